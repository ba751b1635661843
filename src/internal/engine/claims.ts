/**
 * Who owns which keys of a map that several codecs share.
 *
 *     claimsOf(sum('type')({ a: record(int) })) // the key "type", and the rest
 */
import { remember } from '../run/objects.js'
import type { Reading } from '../tree/access.js'
import type { Impl } from './define.js'
import { isOpenUnion, isWrapper, type FieldNode, type Node } from './node.js'
import { reach, type Reached } from './walk.js'
import { innerOf } from './wrappers.js'

/** What a codec asks of its map. */
export interface Claims {
  /** The keys that it owns, whatever its value. */
  readonly keys: ReadonlyArray<string>
  /** The kept names of its fields, which it would like to own too. */
  readonly keptNames: ReadonlyArray<string>
  /** Whether some branch of it takes the keys that no other codec owns. With an open union, `maybe`. */
  readonly takesRest: 'no' | 'maybe' | 'yes'
}

/** The names that a field has whatever other codecs want. A flattened one has none. */
const declaredNames = ({ key, name, codec }: FieldNode): ReadonlyArray<string> =>
  name === undefined ? [] : (codec.traits.field.names ?? [key])

const keptNamesOf = ({ key, name, codec }: FieldNode): ReadonlyArray<string> =>
  (name !== undefined && codec.traits.field.keptNames?.filter((kept) => kept !== key)) || []

/** The codecs that use a codec's map whatever its value. */
const sureSharers = (node: Node): ReadonlyArray<Impl> => {
  if (isWrapper(node)) return [innerOf(node, 'tree')]
  if (node._tag === 'struct')
    return node.fields.filter(({ name }) => name === undefined).map(({ codec }) => codec)
  if (node._tag === 'sum') return node.tail ? [node.key] : []
  return node._tag === 'optional' ? [node.inner] : []
}

/** Those, and the branches and cases that are known. */
const knownSharers = (node: Node): ReadonlyArray<Impl> => {
  if (node._tag === 'alt') return node.branches
  return node._tag === 'sum' && node.cases ? [...node.cases.values()] : sureSharers(node)
}

const sharersOf = (codec: Impl, next: typeof sureSharers): Reached<Impl> =>
  reach([codec], (node, { traits }) => (traits.sharesMap ? next(node) : []))

const takesRest = ({ node, traits }: Impl): boolean => node._tag === 'map' && traits.sharesMap

const gather = (codec: Impl, isVisible: (node: Node) => boolean): Claims => {
  const nodes = sharersOf(codec, (node) => (isVisible(node) ? sureSharers(node) : [])).codecs.map(
    ({ node }) => node
  )
  const fields = nodes.flatMap((node) => (node._tag === 'struct' ? node.fields : []))
  const tags = nodes.flatMap((node) => (node._tag === 'sum' && !node.tail ? [node.field] : []))
  const all = sharersOf(codec, (node) => (isVisible(node) ? knownSharers(node) : []))
  const isOpen = !all.isComplete || all.codecs.some(({ node }) => isOpenUnion(node))
  return {
    keys: [...fields.flatMap(declaredNames), ...tags],
    keptNames: fields.flatMap(keptNamesOf),
    takesRest: all.codecs.some(takesRest) ? 'yes' : isOpen ? 'maybe' : 'no'
  }
}

const known = /* @__PURE__ */ new WeakMap<Impl, Claims>()

/** What a codec asks of its map. It forces lazy codecs. */
export const claimsOf = (codec: Impl): Claims =>
  remember(known, codec, () => gather(codec, () => true))

/** As much of that as can be seen while a codec is being built, when it is too early for lazy ones. */
export const earlyClaimsOf = (codec: Impl): Claims => gather(codec, ({ _tag }) => _tag !== 'lazy')

/** `earlyClaimsOf`, for one field of a struct. */
export const earlyClaimsOfField = (field: FieldNode): Claims =>
  field.name === undefined
    ? earlyClaimsOf(field.codec)
    : { keys: declaredNames(field), keptNames: keptNamesOf(field), takesRest: 'no' }

/** Whether a codec takes the rest of this very map, given the cases that the map names. */
export const takesRestOf = (codec: Impl, input: unknown, run: Reading, depth: number): boolean =>
  sharersOf(codec, (node) => {
    const chosen = node._tag === 'sum' && node.caseIn(input, run, depth)
    return chosen ? [chosen] : knownSharers(node)
  }).codecs.some(takesRest)
