/**
 * Plain data in trees. JavaScript values are the trees of `Json.Transcoder` already; this module
 * carries them to and from every other format.
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { TranscoderReader, TranscoderWriter } from '../../Transcoder.js'
import { memoryFor } from '../engine/search.js'
import { OMITTED, type Place } from '../engine/sharedMap.js'
import { isSafe, Transcoder as Json } from '../formats/json/transcoder.js'
import { left, right } from '../run/either.js'
import { fail } from '../run/issues.js'
import { isDictionary, once, type Dictionary } from '../run/objects.js'
import type { FormatRun } from '../run/run.js'
import { hasPlainValues, isMap, withFormat, type Reading, type Writing } from '../tree/access.js'
import { standard } from '../tree/base64.js'
import { convert, Discard } from '../tree/convert.js'
import { shortestFloat } from '../tree/decimals.js'
import { isValidBytes, isValidDate } from '../tree/natives.js'

/** Whether a run's trees are JavaScript values, which must then be treated as io-ts treats them. */
export const isInMemory = (run: FormatRun<unknown>): boolean => run.format === Json

/** To io-ts null is not absence, so a format without null gets a map that has only this key. */
const NULL_KEY = '$null'

const lacksNull = (format: object): boolean =>
  (format as Partial<TranscoderWriter<unknown>>).createNull?.()._tag === 'Left'

/** Null, or what stands for it. */
export const createNull = (to: TranscoderWriter<unknown>): Either<string, unknown> => {
  if (!lacksNull(to)) return to.createNull()
  const mark = to.createBoolean(true)
  return mark._tag === 'Left' ? mark : to.createMap([[NULL_KEY, mark.right]])
}

/** Whether the input is null, or what stands for it. */
export const isNull = (run: Reading, input: unknown): boolean => {
  const { format } = run
  if (!isMap(run, input)) return input !== undefined && format.kindOf(input) === 'null'
  return (
    format.getField(input, NULL_KEY) !== undefined &&
    lacksNull(format) &&
    format.getKeys(input)?.length === 1
  )
}

/** Writes `undefined`, for which text and NBT have no form but a field's absence. */
export const writeUndefined = (run: Writing, place: Place): unknown => {
  if (place) return OMITTED
  return isInMemory(run) ? undefined : fail(run, 'unsupported', 'only a field can be undefined')
}

/** An integer of a format that tells integers from floats. Beyond 2^53 it stays a bigint. */
const fromInteger = (long: bigint): number | bigint => (isSafe(long) ? Number(long) : long)

/** Digits in JSON text, which numbers are written as too. They are a number only if it prints as them. */
const fromDigits = (long: bigint): number | bigint =>
  `${Number(long)}` === `${long}` ? Number(long) : long

/** The writer of JavaScript values. `hasMarks` is for those of a format that has no null. */
const valueWriter = (
  fromLong: (long: bigint) => number | bigint,
  hasMarks: boolean
): TranscoderWriter<unknown> => ({
  ...Json,
  createNumber: (value, width) => {
    if (width === 'byte' && (value === 0 || value === 1)) return right(value === 1)
    return right(width === 'float' ? shortestFloat(value) : value)
  },
  createLong: (value) => right(fromLong(value)),
  createArray: (items) => right(Array.from<number | bigint>(items)),
  createMap: (entries) =>
    hasMarks && entries.length === 1 && entries[0][0] === NULL_KEY
      ? right(null)
      : Json.createMap(entries)
})

const valueWriters = /* @__PURE__ */ once(() => ({
  jsonText: valueWriter(fromDigits, false),
  marked: valueWriter(fromInteger, true),
  unmarked: valueWriter(fromInteger, false)
}))

/** The writer of the values of a format. Plain values that are not in memory came from JSON text. */
const valueWriterFor = (from: object): TranscoderWriter<unknown> =>
  valueWriters()[hasPlainValues(from) ? 'jsonText' : lacksNull(from) ? 'marked' : 'unmarked']

/** The JavaScript value of a tree. A byte of 0 or 1 is taken for a boolean. */
export const readValue = (input: unknown, run: Reading, depth: number, place?: Place): unknown => {
  if (input === undefined || isInMemory(run)) return input
  const from = run.format
  if (place && from.isAbsent?.(input)) return undefined
  const known = memoryFor(run, readValue)
  return withFormat(run, valueWriterFor(from), (run) => convert(from, input, run, depth, known))
}

/** Plain data as a tree. A `Date` or a function is none, and an `undefined` property is absent. */
const plainData = /* @__PURE__ */ once((): TranscoderReader<unknown> => ({
  ...Json,
  kindOf: (value) => {
    const kind = typeof value === 'number' ? 'double' : Json.kindOf(value)
    return kind === 'map' && !isDictionary(value) ? undefined : kind
  },
  getNumber: (value) => value as number | bigint,
  getKeys: (map) => Json.getKeys(map)?.filter((key) => (map as Dictionary)[key] !== undefined)
}))

/** Fails unless a value is plain data, or absent. */
export const checkData = (value: unknown, run: FormatRun<unknown>): unknown => {
  if (value === undefined) return value
  const known = memoryFor(run, checkData)
  return withFormat(run, Discard, (run) => convert(plainData(), value, run, 0, known))
}

/** The text of a date or of bytes, as other formats' instants and byte strings are read. */
const nativeText = (value: unknown): string | undefined => {
  if (isValidBytes(value)) return standard.encode(value)
  return isValidDate(value) ? value.toISOString().replace('.000Z', 'Z') : undefined
}

const withNatives = /* @__PURE__ */ once((): TranscoderReader<unknown> => ({
  ...plainData(),
  kindOf: (value) =>
    plainData().kindOf(value) ?? (isValidBytes(value) || isValidDate(value) ? 'string' : undefined),
  getString: (value) => Json.getString(value) ?? nativeText(value)
}))

const copying = /* @__PURE__ */ once((): TranscoderWriter<unknown> => ({
  ...Json,
  createNumber: right,
  createLong: right
}))

/** A copy of a value that is plain data but for its dates and bytes, which become text. */
export const copyAsData = (value: unknown, run: FormatRun<unknown>): unknown =>
  withFormat(run, copying(), (run) => convert(withNatives(), value, run, 0))

/** Writes a JavaScript value, unless the format would change it. */
export const writeValue = (value: unknown, run: Writing, depth: number, place?: Place): unknown => {
  if (value === undefined) return writeUndefined(run, place)
  const to = run.format
  const inMemory = isInMemory(run)
  const exact: TranscoderWriter<unknown> = {
    createNull: () => createNull(to),
    createBoolean: (boolean) => to.createBoolean(boolean),
    createNumber: (number, width) => to.createAnyNumber?.(number) ?? to.createNumber(number, width),
    createLong: (long) => {
      if (inMemory) return right(long)
      const tree = isSafe(long) ? left(`${long}n would read back as a number`) : to.createLong(long)
      // On a `Left`, `convert` would write the double instead.
      if (tree._tag === 'Left') throw fail(run, 'unsupported', tree.left)
      return tree
    },
    createString: (text) => to.createString(text),
    createList: (items) => to.createList(items),
    createMap: (entries) =>
      entries.length === 1 && entries[0][0] === NULL_KEY && lacksNull(to)
        ? left(`an object whose only key is ${NULL_KEY} would read back as null`)
        : to.createMap(entries)
  }
  const known = memoryFor(run, writeValue)
  return withFormat(run, exact, (run) => convert(plainData(), value, run, depth, known))
}
