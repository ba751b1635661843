/**
 * What null and a missing key mean. A missing key is always absence, and so is null, unless the codec
 * inside has a null of its own that can be told from absence.
 *
 *     struct({ bio: optional(string) }) // {"bio":null} is {}
 *     struct({ bio: optional(nullable(string)) }) // {"bio":null} is { bio: null }
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Transcoder } from '../../Transcoder.js'
import { left, right } from '../run/either.js'
import { resolveOptions } from '../run/limits.js'
import { FAILED, startRun } from '../run/run.js'
import { attempt } from '../run/steps.js'
import { leafReader } from '../tree/access.js'
import type { Impl } from './define.js'
import { childrenOf, hasTagIn, isReadOnly, type Node, type NodeOf } from './node.js'
import { isField, type Place } from './sharedMap.js'
import { delegatesOf, somePart } from './walk.js'
import { isOpaque, unwrap } from './wrappers.js'

/** A codec that gives absence a value. */
export type Absentable = NodeOf<'optional' | 'default'>

/** Where a tree stands, for those who have no shared map at hand. */
export type Standing = Place | 'flattened'

const isInField = (place: Standing): boolean => place !== 'flattened' && isField(place)

const isFlattened = (place: Standing): boolean => place !== undefined && !isInField(place)

// Reading

const refuse = (): Either<string, never> => left('expected null')

/** The format whose only tree is null. */
const nullFormat = (): Transcoder<null> => ({
  ...leafReader({ kindOf: () => 'null' }),
  createNull: () => right(null),
  createBoolean: refuse,
  createNumber: refuse,
  createLong: refuse,
  createString: refuse,
  createList: refuse,
  createMap: refuse
})

/** A codec that only reads cannot be asked what it writes, so the codec that it reads with answers. */
const readsOwnNullOneWay = ({ node }: Impl): boolean => isReadOnly(node) && hasOwnNull(node.inner)

const ownNulls = /* @__PURE__ */ new WeakMap<Impl, boolean>()

/**
 * Whether a codec has a null of its own: as a field, it reads null as a value that it writes as
 * null again. The codec is asked, so this holds through any wrapper and for a user's codecs too.
 */
const hasOwnNull = (codec: Impl): boolean => {
  const known = ownNulls.get(codec)
  if (known !== undefined) return known
  const result = attempt(startRun(resolveOptions(undefined), nullFormat(), 1), (run) => {
    const value = codec.fromTree(null, run, 0, 'field')
    return value === FAILED ? FAILED : codec.toTree(value, run, 0, 'field')
  })
  const answer =
    (result._tag === 'Right' && result.right === null) ||
    somePart([codec], delegatesOf, readsOwnNullOneWay) === true
  // Where the stack ran out there is no answer to keep.
  if (result._tag === 'Right' || result.left[0].code !== 'limit') ownNulls.set(codec, answer)
  return answer
}

/** Whether a null is absence, and so does not go to the inner codec. Flattened, it is asked of each key. */
export const isNullAbsent = (node: Absentable, place: Standing): boolean => {
  if (node._tag === 'optional' && (node.exact || node.absence === 'null')) return !node.exact
  // Outside a field an optional writes its own absence as null. A default never does.
  const canTellApart = node._tag === 'default' ? !isFlattened(place) : isInField(place)
  return !canTellApart || !hasOwnNull(node.inner)
}

/** Whether a codec gives a missing key a value of its own: it is optional, a unit, or has a default. */
export const givesAbsenceValue = (codec: Impl): boolean =>
  somePart([codec], delegatesOf, ({ node }) => hasTagIn(['optional', 'default', 'unit'], node)) ===
  true

// Writing

/** How an optional's absent value is written: as null, by leaving its keys out, or not at all. */
export const absentForm = (
  { absence, exact }: NodeOf<'optional'>,
  place: Standing,
  formatHasNull = true
): 'null' | 'omitted' | 'unsupported' => {
  if (!place) return exact ? 'unsupported' : 'null'
  return isInField(place) && absence === 'null' && formatHasNull ? 'null' : 'omitted'
}

/** What to assume of a codec whose node does not tell what it writes. */
export type Guess = (opaque: Impl) => boolean

const writesUnseen = (node: Node): boolean =>
  node._tag === 'custom' ||
  node._tag === 'raw' ||
  (node._tag === 'annotated' && isOpaque(node, 'toTree') && !node.quoted)

const someWriter = (codec: Impl, guess: Guess, test: (writer: Impl) => boolean): boolean =>
  somePart([codec], delegatesOf, (writer) =>
    writesUnseen(writer.node) ? guess(writer) : test(writer)
  ) !== false

/** Whether a field may be left out of a format that has null. */
export const mayOmit = (codec: Impl, guess: Guess = () => true): boolean =>
  someWriter(codec, guess, ({ node, traits }) => {
    if (node._tag === 'optional') return absentForm(node, 'field') === 'omitted'
    // A unit that is optional, such as `Binary.magic`, has no key.
    return node._tag === 'unit' ? !!traits.field.optional : node._tag === 'default' && !!node.omits
  })

/** Whether a codec may write null. */
export const mayWriteNull = (codec: Impl, place: Standing, guess: Guess = () => true): boolean =>
  someWriter(codec, guess, ({ node }) => {
    if (node._tag === 'literal') return node.value === null
    if (node._tag === 'either' && place)
      return childrenOf(node).some((side) => mayWriteNull(side, undefined, guess))
    if (node._tag !== 'optional') return false
    return (
      !place || absentForm(node, place) === 'null' || mayWriteNull(node.inner, undefined, guess)
    )
  })

/** Whether the codec inside a default may write a value in a way that reads back as the default. */
export const mayReadAsDefault = (node: NodeOf<'default'>, place: Standing): boolean => {
  const { inner } = node
  if (isFlattened(place)) {
    const struct = unwrap(inner, 'tree').node
    return (
      struct._tag !== 'struct' ||
      struct.fields.every(({ name, codec }) => name === undefined || mayOmit(codec))
    )
  }
  return (
    (isInField(place) && mayOmit(inner)) ||
    (mayWriteNull(inner, place) && isNullAbsent(node, place))
  )
}
