/**
 * What a codec asks of the key that it reads. Parameters cannot spell null or an empty list, so what
 * an empty or missing value means depends on that.
 *
 *     wantsOf(optional(int)) // { isOptional: true, takesEmptyText: false, … }
 */
import type { Impl } from '../engine/define.js'
import { childrenOf, isContainer, isLeaf, isWrapper, type Node } from '../engine/node.js'
import { reach } from '../engine/walk.js'
import { innerOf } from '../engine/wrappers.js'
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
}

/** The codecs to which one hands its tree as it is. */
const delegatesOf = ({ node }: Impl): ReadonlyArray<Impl> => {
  if (isLeaf(node) || isContainer(node)) return []
  if (isWrapper(node)) return [innerOf(node, 'tree')]
  switch (node._tag) {
    case 'optional':
    case 'either':
    case 'alt':
      return childrenOf(node)
    case 'sum':
    case 'embed':
      return []
  }
}

const reachBy = (root: Impl, next: typeof delegatesOf): ReadonlyArray<Impl> =>
  reach([root], (_, codec) => next(codec)).codecs

/**
 * A string is wanted even where a check refuses the empty one. Any other codec is asked, a mapping
 * too: a date is written as a string, but an empty one is no date.
 */
const takesEmptyText = (root: Impl): boolean => {
  const next: typeof delegatesOf = (codec) =>
    codec.node._tag === 'transform' ? [] : delegatesOf(codec)
  const reads = (codec: Impl): boolean =>
    ['', ['']].some((tree) => codec.decode(Json)(tree)._tag === 'Right')
  return reachBy(root, next).some((codec) => next(codec).length === 0 && reads(codec))
}

const known = /* @__PURE__ */ new WeakMap<Impl, Wants>()

/** What a codec asks of its key. */
export const wantsOf = (codec: Impl): Wants =>
  remember(known, codec, () => {
    const all = reachBy(codec, delegatesOf)
    return {
      nodes: all.filter((each) => delegatesOf(each).length === 0).map(({ node }) => node),
      isOptional: all.some(({ node }) => ['optional', 'default', 'unit'].includes(node._tag)),
      takesEmptyText: takesEmptyText(codec)
    }
  })

/** Whether a node reads a list. */
export const readsList = (node: Node): boolean =>
  node._tag === 'map' ? !node.keyed() : ['list', 'tuple', 'packed'].includes(node._tag)

/** Whether a node reads a map. */
export const readsMap = (node: Node): boolean =>
  node._tag === 'map' ? node.keyed() : ['struct', 'sum', 'unit'].includes(node._tag)

/** Whether a node may read any tree, for all that can be seen of it. */
export const isOpaque = ({ _tag }: Node): boolean => _tag === 'raw' || _tag === 'custom'

/** What is wanted of each part of an opaque codec's tree: that it be as it was given. */
export const anything: Wants = {
  nodes: [{ _tag: 'raw' }],
  isOptional: false,
  takesEmptyText: true
}

/** Whether it is certain that these codecs only read a single value. */
export const wantSingleValue = (readers: ReadonlyArray<Wants>): boolean =>
  readers.length > 0 &&
  readers.every(({ nodes }) => ![readsList, readsMap, isOpaque].some((test) => nodes.some(test)))

/** Whether a codec has a value that takes no keys: an empty collection, or a struct of such. */
export const canBeEmpty = ({ nodes }: Wants, outer: ReadonlyArray<Node> = []): boolean =>
  nodes.some((node) => {
    if (node._tag === 'tuple') return node.items.length === 0
    if (node._tag !== 'struct') return ['list', 'map', 'packed'].includes(node._tag)
    return (
      !outer.includes(node) &&
      node.fields
        .map(({ codec }) => wantsOf(codec))
        .every((wants) => wants.isOptional || canBeEmpty(wants, [...outer, node]))
    )
  })
