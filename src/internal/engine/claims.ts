/**
 * Who owns which keys of a map that several codecs share.
 *
 *     claimsOf(sum('type')({ a: record(int) })) // the key "type", and the rest
 */
import { remember } from '../run/objects.js'
import type { Reading } from '../tree/access.js'
import type { Impl } from './define.js'
import { hasTagIn, isOpenUnion, isWrapper, type FieldNode, type Node } from './node.js'
import { unownedKeys, type SharedMap } from './sharedMap.js'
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

/** What can be told besides, once lazy codecs are forced. */
export interface FullClaims extends Claims {
  /** The keys that some known branch or case of it may own. */
  readonly possibleKeys: ReadonlySet<string>
  /** Whether it rejects unknown keys, whatever its value. */
  readonly isStrict: boolean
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

const fieldsOf = (codecs: ReadonlyArray<Impl>): ReadonlyArray<FieldNode> =>
  codecs.flatMap(({ node }) => (node._tag === 'struct' ? node.fields : []))

const keysOfAll = (codecs: ReadonlyArray<Impl>): ReadonlyArray<string> => [
  ...fieldsOf(codecs).flatMap(declaredNames),
  ...codecs.flatMap(({ node }) => (node._tag === 'sum' && !node.tail ? [node.field] : []))
]

const gather = (codec: Impl, isVisible: (node: Node) => boolean): FullClaims => {
  const sure = sharersOf(codec, (node) => (isVisible(node) ? sureSharers(node) : [])).codecs
  const { codecs: all, isComplete } = sharersOf(codec, (node) =>
    isVisible(node) ? knownSharers(node) : []
  )
  const isOpen = !isComplete || all.some(({ node }) => isOpenUnion(node))
  return {
    keys: keysOfAll(sure),
    keptNames: fieldsOf(sure).flatMap(keptNamesOf),
    takesRest: all.some(takesRest) ? 'yes' : isOpen ? 'maybe' : 'no',
    possibleKeys: new Set([...keysOfAll(all), ...fieldsOf(all).flatMap(keptNamesOf)]),

    isStrict:
      !sure.some(({ node }) => hasTagIn(['optional', 'default', 'recover'], node)) &&
      sure.some(({ node }) => node._tag === 'struct' && node.unknownKeys === 'reject')
  }
}

const known = /* @__PURE__ */ new WeakMap<Impl, FullClaims>()

/** What a codec asks of its map. It forces lazy codecs. */
export const claimsOf = (codec: Impl): FullClaims =>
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

/** What the flattened fields that will read a map later ask of it, unless some are not known yet. */
const laterClaims = (shared: SharedMap): ReadonlyArray<FullClaims> | undefined => {
  const later: Array<FullClaims> = []
  for (let pending = shared.pending; pending; pending = pending.outer) {
    if (!pending.fields) return undefined
    for (const { name, codec } of pending.fields.slice(pending.from))
      if (name === undefined) later.push(claimsOf(codec))
  }
  return later
}

/** The keys of a map that nobody owns yet, and that no later field is sure to own. */
export const leftOver = (
  run: Reading,
  input: unknown,
  shared: SharedMap
): ReadonlyArray<string> => {
  const later = laterClaims(shared) ?? []
  return unownedKeys(run, input, shared).filter(
    (key) => !later.some(({ keys }) => keys.includes(key))
  )
}

/** Whether a map, as it has been read so far, is sure to be rejected for a key that nobody will own. */
export const isDoomed = (run: Reading, input: unknown, shared: SharedMap): boolean => {
  const later = laterClaims(shared)
  if (!later) return false
  const isStrict = shared.strict || later.some(({ isStrict }) => isStrict)
  if (!isStrict || later.some(({ takesRest }) => takesRest !== 'no')) return false
  return unownedKeys(run, input, shared).some(
    (key) => !later.some(({ possibleKeys }) => possibleKeys.has(key))
  )
}
