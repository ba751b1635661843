/**
 * A cursor is a run that reads bytes. It is the state of the `Get` monad, in mutable form.
 *
 *     const readByte: Read<number> = (cursor) => cursor.bytes[advance(cursor, 1)]
 */
import type { ErrorCode, Key, Result } from '../run/errors.js'
import { addThrown, catchUnderKey, exceed, fail } from '../run/issues.js'
import type { Settings } from '../run/limits.js'
import { counted, expected, expectedText, inputEnded, type Message } from '../run/messages.js'
import { extrasOf, FAILED, type Failed, type Run } from '../run/run.js'
import { finish } from '../run/steps.js'
import { acceptBytes } from './input.js'

/** Parts that lie one after another, such as the items of a list or the fields of a struct. */
export interface Sequence {
  read(cursor: Cursor, depth: number, index: number): unknown
  /** The step of the path that leads to a part, given the parts before it. */
  key(index: number, before: ReadonlyArray<unknown>): Key | undefined
  /** Whether the input dictates the number of parts, so that empty ones must be counted. */
  readonly repeated?: boolean
  /** The codecs that each item consists of, where all items are alike. */
  readonly itemParts?: ReadonlyArray<object>
  /** Whether the parts end at the cursor, where no count says how many there are. */
  readonly endsAt?: (cursor: Cursor) => boolean
}

/** Lets a loop save its progress, so that a stream can resume it when more input has come. */
export interface Checkpoint<S> {
  /** What the last attempt saved. The cursor is back where it was then. */
  readonly saved: S | undefined
  readonly save: (state: S) => void
}

/** Watches a read: to explain it, or to take it up again when more input has come. */
export interface Observer {
  /** Stands in for `readParts`. */
  parts(cursor: Cursor, depth: number, count: number, sequence: Sequence): Array<unknown>

  /** Learns that a part begins. The function that it gives takes the part's value, or `FAILED`. */
  enter?(cursor: Cursor, key: Key | undefined): (value: unknown) => void

  /** Learns what the bytes since the last part are for. */
  note?(cursor: Cursor, text: string): void

  /** Runs a loop that can save its place. */
  resume?<S, A>(cursor: Cursor, loop: (checkpoint: Checkpoint<S>) => A): A
}

/** A run that reads `bytes` from `offset` up to `end`. */
export interface Cursor extends Run {
  bytes: Uint8Array
  offset: number
  end: number
  /** In a stream `end` is not the message's end, and while it is `open` more bytes may follow. */
  stream: 'open' | 'ended' | undefined
  observer: Observer | undefined
  /** Some of the bytes as Latin-1 text, from which `textAt` cuts short ASCII strings. */
  window: { readonly text: string; readonly start: number } | undefined
}

/** The fused form of a `Get`: it reads a value or throws `FAILED`. `depth` counts the containers. */
export type Read<A> = (cursor: Cursor, depth: number) => A

const noBytes = /* @__PURE__ */ new Uint8Array(0)

/** A cursor at the start of `bytes`. */
export const startCursor = ({ limits, registries }: Settings, bytes: Uint8Array): Cursor => ({
  limits,
  registries,
  issues: [],
  maxIssues: 1,
  halted: false,
  extras: undefined,
  bytes,
  offset: 0,
  end: bytes.length,
  stream: undefined,
  observer: undefined,
  window: undefined
})

/** Records an issue at an offset. */
export const failAt = (cursor: Cursor, offset: number, code: ErrorCode, message: Message): Failed =>
  fail(cursor, code, message, { offset })

/** Records what was thrown, and gives the issue an offset unless it has one. */
export const catchAtOffset = (cursor: Cursor, offset: number, thrown: unknown = FAILED): Failed => {
  addThrown(cursor, thrown)
  cursor.issues.length = 1
  cursor.issues[0].offset ??= offset
  return FAILED
}

/** Records that the input ends before `size` bytes from the cursor. */
export const incomplete = (cursor: Cursor, size: number): Failed => {
  const { offset, end } = cursor
  const message = inputEnded(`: expected ${counted(size, 'byte')}, found ${end - offset}`)
  return fail(cursor, 'incomplete', message, { offset, needed: offset + size - end })
}

/** Moves past `size` bytes and gives the offset of the first. */
export const advance = (cursor: Cursor, size: number): number => {
  const { offset } = cursor
  if (size > cursor.end - offset) throw incomplete(cursor, size)
  cursor.offset = offset + size
  return offset
}

/** Reads a byte that must be 0 or 1: a boolean, a presence byte or the side of an `either`. */
export const readFlag = (cursor: Cursor): boolean => {
  const at = advance(cursor, 1)
  const flag = cursor.bytes[at]
  if (flag > 1) throw failAt(cursor, at, 'invalid', expected('0 or 1', flag))
  return flag === 1
}

/** Reads `count` bytes, as a copy. `slice` will not do: on a Node `Buffer` it gives a view. */
export const readBytes = (cursor: Cursor, count: number): Uint8Array => {
  const start = advance(cursor, count)
  return new Uint8Array(cursor.bytes.subarray(start, start + count))
}

/** How many bytes are left. In a stream that is only known inside a frame. */
export const bytesLeft = (cursor: Cursor): number => {
  if (cursor.stream) throw noRest(cursor)
  return cursor.end - cursor.offset
}

/** Records that a codec which runs to the end of its input was put in a stream. */
export const noRest = (run: Run): Failed =>
  fail(run, 'unsupported', 'a stream has no rest; frame the message with Binary.prefixed')

/** Fails unless every byte was read. */
export const expectEnd = (cursor: Cursor): void => {
  const { offset, end } = cursor
  if (offset < end) {
    const message = expectedText('the end', counted(end - offset, 'more byte'))
    throw failAt(cursor, offset, 'trailing', message)
  }
}

/** Runs `read` over a caller's input. */
export const runRead = <A>(settings: Settings, input: unknown, read: Read<A>): Result<A> => {
  const cursor = startCursor(settings, noBytes)
  try {
    const bytes = acceptBytes(cursor, input)
    if (bytes === FAILED) return finish<A>(cursor, FAILED)
    cursor.bytes = bytes
    cursor.end = bytes.length
    return finish(cursor, read(cursor, 0))
  } catch (thrown) {
    return finish<A>(cursor, catchAtOffset(cursor, cursor.offset, thrown))
  }
}

/** A read that also gives the bytes that it left, as a view. */
export const withRest =
  <A>(read: Read<A>): Read<[A, Uint8Array]> =>
  (cursor, depth) => {
    const value = read(cursor, depth)
    const { bytes, offset, end } = cursor
    return [value, new Uint8Array(bytes.buffer, bytes.byteOffset + offset, end - offset)]
  }

/** Counts an item that took no bytes. Otherwise a few bytes could ask for billions of them. */
export const countEmptyItem = (run: Run): void => {
  const extras = extrasOf(run)
  extras.emptyItems = (extras.emptyItems ?? 0) + 1
  if (extras.emptyItems > run.limits.maxEmptyItems) {
    throw exceed(run, 'maxEmptyItems', 'the number of items that take no bytes')
  }
}

/** Whether a sequence of at most `count` parts has one at `index`. */
export const hasPart = (
  cursor: Cursor,
  sequence: Sequence,
  index: number,
  count: number
): boolean => index < count && !sequence.endsAt?.(cursor)

/** Reads the part that follows `values`, and appends it. */
export const readNextPart = (
  cursor: Cursor,
  depth: number,
  sequence: Sequence,
  values: Array<unknown>
): void => {
  const start = cursor.offset
  let value: unknown
  try {
    value = sequence.read(cursor, depth, values.length)
  } catch (thrown) {
    throw catchUnderKey(cursor, thrown, sequence.key(values.length, values))
  }
  if (cursor.offset === start && sequence.repeated) countEmptyItem(cursor)
  values.push(value)
}

/** Reads `count` parts. The count may come from hostile input, so no memory is reserved for it. */
export const readParts = (
  cursor: Cursor,
  depth: number,
  count: number,
  sequence: Sequence
): Array<unknown> => {
  if (cursor.observer) return cursor.observer.parts(cursor, depth, count, sequence)
  const values: Array<unknown> = []
  while (hasPart(cursor, sequence, values.length, count))
    readNextPart(cursor, depth, sequence, values)
  return values
}

/** Reads a value as a part with no key: a hex dump shows it by itself, and a stream reads it once. */
export const readPart = (cursor: Cursor, depth: number, read: Read<unknown>): unknown =>
  cursor.observer
    ? readParts(cursor, depth, 1, { read, key: () => undefined })[0]
    : read(cursor, depth)
