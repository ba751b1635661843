/** Rebuilding a tree of one format in another. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { NumberArray, TranscoderReader, TranscoderWriter, Width } from '../../Transcoder.js'
import { right } from '../run/either.js'
import { toIssue, type Issue } from '../run/errors.js'
import { addErrors, fail, tooDeep } from '../run/issues.js'
import { FAILED, type Failed, type Run } from '../run/run.js'
import { collect } from '../run/steps.js'
import {
  allowingAmbiguity,
  createMap,
  keyFor,
  mismatch,
  orUnsupported,
  type Writing
} from './access.js'
import { standard } from './base64.js'
import { isUsualDate, printUsualDate } from './usualDates.js'

const widths: Readonly<Record<string, Width>> = {
  Int8Array: 'byte',
  Int16Array: 'short',
  Int32Array: 'int',
  BigInt64Array: 'long',
  Float32Array: 'float',
  Float64Array: 'double'
}

/** The width of the items of a packed array, from the name of its class. */
export const widthOf = (name: string): Width => widths[name]

const createNumber = (
  run: Writing,
  value: number | bigint,
  width: Width
): Either<string, unknown> =>
  width === 'long'
    ? run.format.createLong(BigInt(value))
    : run.format.createNumber(Number(value), width)

/** Writes a list whose items were written by `collect`. */
export const createList = (run: Writing, items: ReadonlyArray<unknown> | Failed): unknown =>
  items === FAILED ? FAILED : orUnsupported(run, run.format.createList(items))

/** Writes a packed array as the format's own where it has one, and else as a list. */
export const createArray = (run: Writing, values: NumberArray): unknown => {
  const packed = run.format.createArray?.(values)
  if (packed?._tag === 'Right') return packed.right
  const width = widthOf(values[Symbol.toStringTag])
  return createList(
    run,
    collect(run, values.length, (index) =>
      orUnsupported(run, createNumber(run, values[index], width))
    )
  )
}

const convertNumber = (run: Writing, value: number | bigint, width: Width): unknown => {
  const tree = createNumber(run, value, width)
  // JSON spells 1e20 as an integer. Too large for a long, it is still a double.
  const isDouble = tree._tag === 'Left' && width === 'long' && Number(value) == (value as unknown)
  return orUnsupported(run, isDouble ? createNumber(run, value, 'double') : tree)
}

/** An instant as whole seconds since 1970, and the nanoseconds after them. */
export const splitInstant = (nanoseconds: bigint): [seconds: bigint, fraction: number] => {
  const fraction = ((nanoseconds % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n
  return [(nanoseconds - fraction) / 1_000_000_000n, Number(fraction)]
}

/** An instant as text in UTC, if it is within the range of `Date`. */
export const spellInstant = (nanoseconds: bigint): string | undefined => {
  const [seconds, fraction] = splitInstant(nanoseconds)
  const date = new Date(Number(seconds) * 1000)
  if (fraction % 1e6 === 0 && isUsualDate(date))
    return printUsualDate(new Date(+date + fraction / 1e6))
  if (Number.isNaN(date.getTime())) return undefined
  const digits = `.${`${fraction}`.padStart(9, '0')}`.replace(/\.?(000)+$/, '')
  return date.toISOString().replace('.000', digits)
}

/** An instant as the format's own, and else as text. */
const convertInstant = (run: Writing, nanoseconds: bigint): unknown => {
  const own = run.format.createInstant?.(nanoseconds)
  if (own?._tag === 'Right') return own.right
  const text = spellInstant(nanoseconds)
  return text === undefined
    ? fail(run, 'range', 'expected an instant that Date can hold')
    : orUnsupported(run, run.format.createString(text))
}

/** A `Set` is slow with bigints that differ only in their high bits, so those go by their digits. */
const hasRepeats = (keys: ReadonlyArray<string | bigint>): boolean => {
  const names = keys.filter((key) => typeof key === 'string')
  const digits = keys.filter((key) => typeof key === 'bigint').map((key) => `${key}n`)
  return new Set(names).size + new Set(digits).size < keys.length
}

/** What has come of rebuilding lists and maps: a tree, or issues. */
export type Converted = Map<
  unknown,
  { readonly result: unknown; readonly issues: ReadonlyArray<Issue> }
>

const noted = (
  known: Converted | undefined,
  tree: unknown,
  run: Run,
  mark: number,
  result: unknown
): unknown => {
  known?.set(tree, { result, issues: run.issues.slice(mark).map(toIssue) })
  return result
}

/**
 * Rebuilds a tree of the format `from` in the run's format, within the run's limits. `known` has the
 * lists and maps that have been rebuilt before, and gains those of this tree.
 */
export const convert = <T>(
  from: TranscoderReader<T>,
  tree: T | undefined,
  run: Writing,
  depth: number,
  known?: Converted
): unknown => {
  const before = known?.get(tree)
  if (before) return before.result === FAILED ? addErrors(run, before.issues) : before.result
  const mark = run.issues.length
  const refuse = (): Failed => mismatch({ ...run, format: from }, 'a tree', tree)
  if (tree === undefined) return refuse()
  const to = run.format
  const bytes = from.getBytes?.(tree)
  if (bytes)
    return orUnsupported(run, to.createBytes?.(bytes) ?? to.createString(standard.encode(bytes)))
  const instant = from.getInstant?.(tree)
  if (instant !== undefined) return convertInstant(run, instant)
  const kind = from.kindOf(tree)
  switch (kind) {
    case undefined:
      return refuse()
    case 'null':
      return orUnsupported(run, to.createNull())
    case 'boolean':
      return orUnsupported(run, to.createBoolean(from.getBoolean(tree) === true))
    case 'string': {
      const text = from.getString(tree)
      return text === undefined ? refuse() : orUnsupported(run, to.createString(text))
    }
    case 'array': {
      const values = from.getArray?.(tree)
      return values ? createArray(run, values) : refuse()
    }
    case 'list': {
      const items = from.getList(tree)
      if (!items) return refuse()
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const parts = collect(run, items.length, (index) =>
        convert(from, items[index], run, depth + 1, known)
      )
      return noted(known, tree, run, mark, createList(run, parts))
    }
    case 'map': {
      const entries = from.getEntries?.(tree)?.filter(([, value]) => !from.isAbsent?.(value))
      const names = entries?.map(([key]) => key) ?? from.getKeys(tree)
      if (!names) return refuse()
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const keys = names.map((key) => keyFor(run, `${key}`, typeof key === 'bigint'))
      // Only a format of integer keys can have both 1 and "1".
      if (entries && hasRepeats(keys))
        return fail(run, 'unsupported', 'the format cannot tell an integer key from its digits')
      const values = collect(
        run,
        keys.length,
        (index) =>
          convert(
            from,
            entries ? entries[index][1] : from.getField(tree, `${keys[index]}`),
            run,
            depth + 1,
            known
          ),
        (index) => `${keys[index]}`
      )
      const map =
        values === FAILED
          ? FAILED
          : createMap(
              run,
              keys.map((key, index) => [key, values[index]])
            )
      return noted(known, tree, run, mark, map)
    }
    default: {
      const value = from.getNumber(tree, kind)
      return value === undefined
        ? fail(run, 'range', 'expected a number that the format can hold')
        : convertNumber(run, value, kind)
    }
  }
}

const accept = (): Either<string, null> => right(null)

/** A format that takes everything and keeps nothing: writing to it only checks. */
export const Discard: TranscoderWriter<null> = /* @__PURE__ */ allowingAmbiguity({
  createNull: accept,
  createBoolean: accept,
  createNumber: accept,
  createLong: accept,
  createString: accept,
  createArray: accept,
  createBytes: accept,
  createInstant: accept,
  createList: accept,
  createMap: accept,
  createEntries: accept,
  sharesTrees: () => true
})
