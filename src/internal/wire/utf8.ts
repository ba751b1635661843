/** Strict UTF-8: malformed bytes and lone surrogates are errors, never U+FFFD. */
import { fail } from '../base/run.js'
import { advance, failAt, type Cursor } from './cursor.js'
import { nativeBuffer } from './platform.js'
import { claim, reserve, type Sink } from './sink.js'
import { putVarint, readCount, varintSize } from './varint.js'

let decoder: TextDecoder | undefined
let encoder: TextEncoder | undefined

/** The text of some bytes, or `undefined` where they are malformed. A leading U+FEFF is kept. */
export const decodeUtf8 = (bytes: Uint8Array, start: number, end: number): string | undefined => {
  // The native method is faster but forgiving, so a replacement character needs a second look.
  const text = nativeBuffer?.utf8Slice.call(bytes, start, end)
  if (text?.includes('\ufffd') === false) return text
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  try {
    return decoder.decode(bytes.subarray(start, end))
  } catch {
    return undefined
  }
}

/**
 * A call into the runtime costs more than a short string does, so short ASCII strings are cut from
 * one window of text. A string may keep its window alive, which is why windows are small.
 */
const WINDOW = 1024
const SHORT = 128

/** `decodeUtf8` for a cursor's bytes. */
export const textAt = (cursor: Cursor, start: number, size: number): string | undefined => {
  const { bytes } = cursor
  const end = start + size
  let at = size > SHORT ? -1 : start
  while (at >= 0 && at < end && bytes[at] < 128) at++

  if (at < end || !nativeBuffer) return decodeUtf8(bytes, start, end)
  if (start < cursor.windowStart || end > cursor.windowStart + cursor.window.length) {
    cursor.window = nativeBuffer.latin1Slice.call(
      bytes,
      start,
      Math.min(start + WINDOW, cursor.end)
    )
    cursor.windowStart = start
  }
  return cursor.window.substring(start - cursor.windowStart, end - cursor.windowStart)
}

/** Reads `size` bytes of text. */
export const readUtf8 = (cursor: Cursor, size: number): string => {
  const start = advance(cursor, size)
  const text = textAt(cursor, start, size)
  if (text !== undefined) return text
  throw failAt(cursor, start, 'invalid', 'expected UTF-8, found malformed bytes')
}

/** Reads text that follows its length in bytes. */
export const readString = (cursor: Cursor): string => readUtf8(cursor, readCount(cursor))

const expectWellFormed = (sink: Sink, text: string & { isWellFormed?: () => boolean }): void => {
  if (text.isWellFormed?.() ?? !/\p{Cs}/u.test(text)) return
  throw fail(sink, 'invalid', 'UTF-8 cannot hold a lone surrogate')
}

/** The bytes of some text. */
export const encodeUtf8 = (sink: Sink, text: string): Uint8Array => {
  expectWellFormed(sink, text)
  return (encoder ??= new TextEncoder()).encode(text)
}

/** Up to this length, copying ASCII in a loop beats a call into the runtime. */
const LOOPED = 32

/** Writes text after its length in bytes. */
export const writeString = (sink: Sink, text: string): void => {
  const { length } = text
  const offset = claim(sink, length + 1)
  let { bytes } = sink
  let size = 0
  if (length <= LOOPED) {
    for (let code; size < length && (code = text.charCodeAt(size)) < 128;)
      bytes[offset + ++size] = code
    bytes[offset] = length
    if (size === length) return
  }
  // The size is only known afterwards. Room is left for that of ASCII, which is the least it can be.
  reserve(sink, length * 2 + 4)
  bytes = sink.bytes
  const start = offset + varintSize(length)
  size =
    nativeBuffer?.utf8Write.call(bytes, text, start, length * 3) ??
    (encoder ??= new TextEncoder()).encodeInto(text, bytes.subarray(start)).written
  if (size > length) expectWellFormed(sink, text)
  const moved = offset + varintSize(size)
  if (moved > start) bytes.copyWithin(moved, start, start + size)
  putVarint(bytes, offset, size)
  claim(sink, moved + size - sink.offset)
}
