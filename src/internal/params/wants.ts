/**
 * What a codec asks of the key that it reads. Parameters cannot spell null or an empty list, so what
 * an empty or missing value means depends on that.
 *
 *     wantsOf(optional(int)) // { isOptional: true, takesEmptyText: false, … }
 */
import { separatorOf } from '../codecs/collections/separated.js'
import { givesAbsenceValue } from '../engine/absence.js'
import type { Impl } from '../engine/define.js'
import type { Node } from '../engine/node.js'
import { delegatesOf, identityOf, reach, somePart } from '../engine/walk.js'
import { Transcoder as Json } from '../formats/json/transcoder.js'
import { remember } from '../run/objects.js'

/** What a codec asks of one key. */
export interface Wants {
  /** The nodes that may read it, beneath all wrappers and alternatives. */
  readonly nodes: ReadonlyArray<Node>
  /** Whether absence has a meaning of its own: the codec is optional, or has a default. */
  readonly isOptional: boolean
  /** Whether an empty value is a string to it, and so is not absent. */
  readonly takesEmptyText: boolean
  /** What parts the items, if only `separated` reads the key. */
  readonly separator?: string
}

/** The codecs to which one hands a tree that is there. */
const readersIn = (node: Node): ReadonlyArray<Impl> =>
  node._tag === 'optional' ? [node.inner] : delegatesOf(node)

/**
 * A string is wanted even where a check refuses the empty one. Any other codec is asked, a mapping
 * too: a date is written as a string, but an empty one is no date.
 */
const takesEmptyText = (root: Impl): boolean => {
  const next: typeof readersIn = (node) => (node._tag === 'transform' ? [] : readersIn(node))
  const reads = (codec: Impl): boolean =>
    ['', ['']].some((tree) => codec.decode(Json)(tree)._tag === 'Right')
  return somePart([root], next, (codec) => next(codec.node).length === 0 && reads(codec)) === true
}

/** The separator that all have, if they agree. */
export const commonSeparator = (all: ReadonlyArray<string | undefined>): string | undefined =>
  all.every((separator) => separator === all[0]) ? all[0] : undefined

const separatorIn = (root: Impl): string | undefined => {
  const next: typeof readersIn = (node) => (separatorOf(node) ? [] : readersIn(node))
  const ends = reach([root], next).codecs.filter(({ node }) => next(node).length === 0)
  return commonSeparator(ends.map(({ node }) => separatorOf(node)))
}

const known = /* @__PURE__ */ new WeakMap<object, Wants>()

/** What a codec asks of its key. */
export const wantsOf = (codec: Impl): Wants =>
  remember(known, identityOf(codec) as object, () => ({
    nodes: reach([codec], readersIn)
      .codecs.map(({ node }) => node)
      .filter((node) => node._tag !== 'lazy' && readersIn(node).length === 0),
    isOptional: givesAbsenceValue(codec),
    takesEmptyText: takesEmptyText(codec),
    separator: separatorIn(codec)
  }))

/** What is wanted of each part of an opaque codec's tree: that it be as it was given. */
export const anything: Wants = {
  nodes: [{ _tag: 'raw' }],
  isOptional: false,
  takesEmptyText: true
}

const opaque = /* @__PURE__ */ new WeakMap<Impl, Wants>()

/** `anything`, for a decoder that was made from a codec in some way that cannot be seen. */
export const anythingOver = (source: Impl): Wants =>
  remember(opaque, source, (): Wants => ({
    ...anything,
    nodes: [{ _tag: 'custom', name: 'decoder', sides: 'tree', parts: [source] }]
  }))

const optionals = /* @__PURE__ */ new WeakMap<Wants, Wants>()

/** The wants of a codec whose key must stay absent if it is, and so is never taken for an empty list. */
export const asOptional = (wants: Wants): Wants =>
  wants.isOptional ? wants : remember(optionals, wants, () => ({ ...wants, isOptional: true }))

/** Whether a node reads a list. */
export const readsList = (node: Node): boolean =>
  node._tag === 'map' ? !node.keyed() : ['list', 'tuple', 'packed'].includes(node._tag)

/** Whether a node reads a map. */
export const readsMap = (node: Node): boolean =>
  node._tag === 'map' ? node.keyed() : ['struct', 'sum', 'unit'].includes(node._tag)

/** Whether a node may read any tree, for all that can be seen of it. */
export const readsAnything = ({ _tag }: Node): boolean => _tag === 'raw' || _tag === 'custom'

const readsTrue = (node: Node): boolean =>
  node._tag === 'boolean' || (node._tag === 'literal' && node.value === true)

/** Whether a key with no `=` is `true` to a codec, or a list of that. */
export const takesFlag = ({ nodes }: Wants): boolean =>
  nodes.some((node) =>
    node._tag === 'list' ? wantsOf(node.item).nodes.some(readsTrue) : readsTrue(node)
  )

/** Whether a codec has a value that takes no keys: an empty collection, or a struct of such. */
const canBeEmpty = ({ nodes }: Wants, known: Map<Node, boolean>): boolean =>
  nodes.some((node) => {
    if (node._tag === 'tuple') return node.items.length === 0
    if (node._tag !== 'struct') return ['list', 'map', 'packed'].includes(node._tag)
    if (!known.has(node)) {
      // A struct that must hold itself has no end.
      known.set(node, false)
      const fields = node.plan().fields.map(({ codec }) => wantsOf(codec))
      known.set(
        node,
        fields.every((wants) => wants.isOptional || !!wants.separator || canBeEmpty(wants, known))
      )
    }
    return known.get(node)
  })

/** Whether a missing key is an empty list or map to a codec. */
export const takesMissingAsEmpty = (wants: Wants): boolean =>
  !wants.isOptional && canBeEmpty(wants, new Map())
