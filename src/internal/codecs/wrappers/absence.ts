/**
 * When a tree counts as absent. A missing key always does, and so does null, unless it is in a field
 * whose codec has a null of its own.
 *
 *     struct({ bio: optional(string) }) // {"bio":null} is {}
 *     struct({ bio: optional(nullable(string)) }) // {"bio":null} is { bio: null }
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Transcoder } from '../../../Transcoder.js'
import type { Impl } from '../../engine/define.js'
import {
  isField,
  sharedMapOf,
  undoLater,
  type Place,
  type SharedMap,
  type TreeSide
} from '../../engine/sharedMap.js'
import { left, right } from '../../run/either.js'
import { resolveOptions } from '../../run/limits.js'
import { FAILED, startRun } from '../../run/run.js'
import { attempt } from '../../run/steps.js'
import { isClearKey, isNothing, leafReader, type Reading } from '../../tree/access.js'

/** What an optional's `accept` gives for the absent value. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.absent')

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

/**
 * Whether a codec has a null of its own: as a field, it reads null as a value that it writes as
 * null again. The codec is asked, so this holds through any wrapper and for a user's codecs too.
 * There is no answer where the stack ran out.
 */
export const hasOwnNull = (codec: Impl): boolean | undefined => {
  const result = attempt(startRun(resolveOptions(undefined), nullFormat(), 1), (run) => {
    const value = codec.fromTree(null, run, 0, 'field')
    return value === FAILED ? FAILED : codec.toTree(value, run, 0, 'field')
  })
  if (result._tag === 'Right') return result.right === null
  return result.left[0].code === 'limit' ? undefined : false
}

/** What a null is: absence, the inner codec's if it is a field's and that has one, or always its. */
export type NullRule = 'absent' | 'ifOwn' | 'inner'

/** Reads a flattened value. It is absent if none of its keys is there, or if it refuses their nulls. */
const readFlattened = (
  inner: Impl,
  nulls: NullRule,
  input: unknown,
  run: Reading,
  depth: number,
  shared: SharedMap
): unknown => {
  const mark = run.issues.length
  const ownedBefore = shared.owned.length
  const undo = undoLater(shared)
  const value = inner.fromTree(input, run, depth, shared)
  const names = [
    ...(inner.traits.sharing?.ownKeys ?? []),
    ...shared.owned.slice(ownedBefore).flatMap((names) => [...names])
  ]
  const isAbsent = (name: string): boolean => {
    if (!isClearKey(run, input, name)) return false
    const tree = run.format.getField(input, name)
    return value === FAILED && nulls !== 'inner' ? isNothing(run, tree) : tree === undefined
  }
  if (run.halted || !names.every(isAbsent)) return value
  run.issues.length = mark
  undo()
  // The keys that hold null are neither unknown nor left over.
  shared.owned.push(new Set(names))
  return ABSENT
}

/** Reads a value that may be absent, giving `absent()` if it is. */
export const readPresent = (
  inner: Impl,
  present: (value: unknown) => unknown,
  absent: () => unknown,
  nulls: NullRule
): TreeSide['fromTree'] => {
  let known: boolean | undefined
  const takesNull = (place: Place): boolean | undefined =>
    nulls === 'ifOwn' ? isField(place) && (known ??= hasOwnNull(inner)) : nulls === 'inner'
  return (input, run, depth, place) => {
    if (input === undefined || run.format.isAbsent?.(input)) return absent()
    if (isNothing(run, input) && !takesNull(place)) return absent()
    const shared = sharedMapOf(place)
    const value = shared
      ? readFlattened(inner, nulls, input, run, depth, shared)
      : inner.fromTree(input, run, depth, place)
    return value === ABSENT ? absent() : value === FAILED ? FAILED : present(value)
  }
}
