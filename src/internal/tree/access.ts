/**
 * How codecs look at the trees of any format. An input of `undefined` is an absent field.
 *
 *     itemsOf(run, input) ?? mismatch(run, 'a list', input)
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Transcoder, TranscoderReader, TranscoderWriter } from '../../Transcoder.js'
import type { ErrorCode } from '../run/errors.js'
import { addErrors, exceed, fail } from '../run/issues.js'
import { describe, expectedText, type Message } from '../run/messages.js'
import { extrasOf, startRun, type Failed, type FormatRun, type Run } from '../run/run.js'
import { attempt } from '../run/steps.js'

/** The keys of `ReaderHooks`. Registered, so that the ESM and CommonJS builds agree on them. */
export const IS_BLANK: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.isBlank')
export const MALFORMED: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.malformed')
export const NUMBER_TEXT: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.numberText')
export const DETACH: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.detach')
export const KEY_FAULT: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.keyFault')
export const OUTER_TAG: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.outerTag')
export const BYTE_KEYS: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.byteKeys')
export const IS_ROUNDED: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.isRounded')
export const UNSUPPORTED: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.unsupported')
export const ALL_TEXT: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.allText')

export const IN_MEMORY: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.inMemory')

/** The entries of a map. Those whose key is no byte string are left `undefined`. */
export type ByteKeys<T> = ReadonlyArray<readonly [key: T, value: T] | undefined>

/** What a built-in format may tell codecs besides. */
export interface ReaderHooks<T> {
  /**
   * For a reader whose trees are offsets in the input, which mean nothing after
   * the call: the same tree as one that a user may keep, with the reader of that.
   */
  [DETACH]?(tree: T | undefined): { tree: unknown; transcoder: TranscoderReader<unknown> }
  /** Why `getField` cannot be trusted for a name, as when two keys have that name. */
  [KEY_FAULT]?(map: T, name: string): readonly [ErrorCode, Message] | undefined
  /** For forms: whether a tree is what an input sends when nobody has filled it in. */
  [IS_BLANK]?(tree: T): boolean
  /** For formats that put up with bad syntax where nobody reads it: what is wrong with a tree. */
  [MALFORMED]?(tree: T): string | undefined
  /** For formats whose numbers are text: the text of a leaf, which may be no number. */
  [NUMBER_TEXT]?(tree: T): string | undefined
  /** For formats with tags: a tree's first one, and the tree under it. */
  [OUTER_TAG]?(tree: T): { readonly tag: number | bigint; readonly content: T } | undefined
  /** If a map has byte strings as keys: each such key and its value, by its index in `getKeys`. */
  [BYTE_KEYS]?(map: T): ByteKeys<T> | undefined
  /** For text: whether a number may have been written with digits that it has lost. */
  [IS_ROUNDED]?(tree: T): boolean
  /** Why no codec can read a tree that is well formed. */
  [UNSUPPORTED]?(tree: T): string | undefined
  /** Any string is a tree of the format, which has its own spellings of numbers and booleans. */
  readonly [ALL_TEXT]?: true
  /** The caller's own value at a leaf that is not text, such as a `File`. */
  [IN_MEMORY]?(tree: T): unknown
}

/** A run that reads a tree. */
export type Reading = FormatRun<TranscoderReader<unknown> & ReaderHooks<unknown>>

/** A tree and its reader, as a user may see them. */
export const detached = (
  { format }: Reading,
  tree: unknown
): { readonly tree: unknown; readonly transcoder: TranscoderReader<unknown> } =>
  format[DETACH]?.(tree) ?? { tree, transcoder: format }

/** A run that writes a tree. */
export type Writing = FormatRun<TranscoderWriter<unknown>>

/** See `withPlainValues`. Registered, so that the ESM and CommonJS builds agree on it. */
export const PLAIN_VALUES: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.plainValues')

/**
 * Declares that a format's maps are objects, and its strings, numbers and booleans JavaScript's own,
 * so that codecs may read them without a call. A copy of the format, which may override a method,
 * does not inherit the declaration.
 */
export const withPlainValues = <F extends object>(format: F): F =>
  Object.defineProperty(format, PLAIN_VALUES, { value: format })

/** Whether a format was declared by `withPlainValues`. */
export const hasPlainValues = (format: object): boolean =>
  (format as { [PLAIN_VALUES]?: object })[PLAIN_VALUES] === format

const AMBIGUITY: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.allowingAmbiguity')

/** Lets two values be written alike: the format is never read, as a hash, or it checks that itself. */
export const allowingAmbiguity = <F extends object>(format: F): F =>
  Object.defineProperty(format, AMBIGUITY, { value: true })

/** Whether a format was declared by `allowingAmbiguity`. */
export const allowsAmbiguity = (format: object): boolean => AMBIGUITY in format

/** Whether a tree that has been written is null. */
export const isWrittenNull = ({ format }: Writing, tree: unknown): boolean => {
  const nothing = format.createNull()
  const { kindOf }: Partial<Transcoder<unknown>> = format
  return (
    nothing._tag === 'Right' && (nothing.right === tree || kindOf?.call(format, tree) === 'null')
  )
}

/** A short description of a tree, for the "found" half of a message. */
export const describeTree = ({ format }: Reading, input: unknown): string => {
  const kind = input === undefined ? undefined : format.kindOf(input)
  if (kind === 'list' || kind === 'map') return `a ${kind}`
  if (kind === 'array') return 'an array'
  if (kind === 'null') return kind
  if (!kind) return (input !== undefined && format.describe?.(input)) || describe(input)
  return describe(
    format.getString(input) ?? format.getNumber(input, 'long') ?? format.getBoolean(input) ?? input
  )
}

/** Records that the input is something that no codec can read, if it is. */
export const refuseUnsupported = (run: Reading, input: unknown): Failed | undefined => {
  if (input === undefined) return undefined
  const fault = run.format[MALFORMED]?.(input)
  if (fault !== undefined) return fail(run, 'invalid', fault)
  const reason = run.format[UNSUPPORTED]?.(input)
  return reason === undefined ? reason : fail(run, 'unsupported', reason)
}

/** Whether a map has just one value under a name, or surely none. */
export const isClearKey = ({ format }: Reading, map: unknown, name: string): boolean =>
  format[KEY_FAULT]?.(map, name) === undefined

/** Throws `FAILED` unless `isClearKey` holds. Whoever reads a field by its name must ask. */
export const expectClearKey = (run: Reading, map: unknown, name: string): void => {
  const fault = run.format[KEY_FAULT]?.(map, name)
  if (fault) throw fail(run, ...fault)
}

/** Records that the input is of the wrong kind. */
export const mismatch = (run: Reading, what: string, input: unknown): Failed =>
  refuseUnsupported(run, input) ?? fail(run, 'type', expectedText(what, describeTree(run, input)))

/** Whether the input is absent or null. */
export const isNothing = (run: Reading, input: unknown): boolean =>
  input === undefined || run.format.kindOf(input) === 'null'

/** Whether the input is a map. */
export const isMap = (run: Reading, input: unknown): boolean =>
  input !== undefined && run.format.kindOf(input) === 'map'

/** The items of the input, if it is a list. */
export const itemsOf = (run: Reading, input: unknown): ReadonlyArray<unknown> | undefined =>
  input === undefined ? undefined : run.format.getList(input)

/** The keys of the input, if it is a map. */
export const keysOf = (run: Reading, input: unknown): ReadonlyArray<string> | undefined =>
  input === undefined ? undefined : run.format.getKeys(input)

/** The tree that a format created, or its refusal as an issue. */
export const orUnsupported = <T>(run: Writing, tree: Either<string, T>): T | Failed =>
  tree._tag === 'Right' ? tree.right : fail(run, 'unsupported', tree.left)

/** An entry of a map that is being written. Its key is only a bigint if the format has such keys. */
export type Entry = readonly [key: string | bigint, tree: unknown]

/** The key to write for a name: its digits as an integer if `isInteger`, where the format can. */
export const keyFor = (
  { format }: Writing,
  name: string,
  isInteger: boolean | undefined
): string | bigint => (isInteger && format.createEntries ? BigInt(name) : name)

/** Writes a map. */
export const createMap = (run: Writing, entries: ReadonlyArray<Entry>): unknown =>
  orUnsupported(
    run,
    run.format.createEntries?.(entries) ??
      run.format.createMap(entries as ReadonlyArray<[string, unknown]>)
  )

/** Runs `body` over another format, within the same run and its limits. */
export const withFormat = <F, A>(
  run: FormatRun<unknown>,
  format: F,
  body: (run: FormatRun<F>) => A
): A => {
  const outer = run.format
  run.format = format
  try {
    return body(run as FormatRun<F>)
  } finally {
    run.format = outer
  }
}

/** Runs `body` over a tree format from within a run over bytes, which keeps only its first issue. */
export const overTree = <F, A>(
  outer: Run,
  format: F,
  body: (run: FormatRun<F>) => A | Failed
): A | Failed => {
  const run = startRun(outer, format, 1)
  run.extras = extrasOf(outer)
  const result = attempt(run, body)
  return result._tag === 'Right' ? result.right : addErrors(outer, result.left.slice(0, 1))
}

/**
 * A function that counts output while it is still a tree, and throws `FAILED` beyond `maxBytes` or
 * `ceiling`. A value whose parts are shared could otherwise fill the memory before its size in bytes
 * is known. Abandoned alternatives are counted too, which is why it allows twice the limit.
 */
export const outputMeter = (run: Run, ceiling = Infinity): ((size: number) => void) => {
  let room = Math.min(run.limits.maxBytes * 2 + 65_536, ceiling)
  return (size) => {
    room -= size
    if (room < 0) throw exceed(run, 'maxBytes', 'the output')
  }
}

const nothing = (): undefined => undefined

/** The reader of a format that has only leaves, and only those that `members` read. */
export const leafReader = <T>(
  members: Pick<TranscoderReader<T>, 'kindOf'> & Partial<TranscoderReader<T>> & ReaderHooks<T>
): TranscoderReader<T> => ({
  getBoolean: nothing,
  getNumber: nothing,
  getString: nothing,
  getList: nothing,
  getKeys: nothing,
  getField: nothing,
  ...members
})
