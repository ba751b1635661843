/** Strict UTF-8: malformed bytes and lone surrogates are errors, never U+FFFD. */
import { fail } from '../run/issues.js'
import { expectedText } from '../run/messages.js'
import { advance, failAt, type Cursor } from './cursor.js'
import { decodeUtf8, nativeBuffer } from './platform.js'
import { allocate, reserve, type Sink } from './sink.js'
import { putVarint, readCount, varintSize } from './varint.js'

/** The six bits of a continuation byte. Any other byte gives -1, which makes the code point negative. */
const tail = (byte: number): number => ((byte & 0xc0) === 0x80 ? byte & 0x3f : -1)

const units: Array<number> = []

/** Short text beyond ASCII, which this loop decodes faster than the runtime does. */
const decodeShort = (bytes: Uint8Array, start: number, end: number): string | undefined => {
  let count = 0
  for (let at = start; at < end;) {
    const lead = bytes[at++]
    let point = lead
    if (lead >= 0xf0) {
      point =
        ((lead & 0xf) << 18) |
        (tail(bytes[at++]) << 12) |
        (tail(bytes[at++]) << 6) |
        tail(bytes[at++])
      if (point < 0x10000 || point > 0x10ffff || at > end) return undefined
      units[count++] = 0xd7c0 + (point >> 10)
      point = 0xdc00 | (point & 0x3ff)
    } else if (lead >= 0xe0) {
      point = ((lead & 0xf) << 12) | (tail(bytes[at++]) << 6) | tail(bytes[at++])
      if (point < 0x800 || point >> 11 === 0x1b || at > end) return undefined
    } else if (lead >= 0x80) {
      point = ((lead & 0x1f) << 6) | tail(bytes[at++])
      if (point < 0x80 || lead < 0xc0 || at > end) return undefined
    }
    units[count++] = point
  }
  return String.fromCharCode.apply(null, units.slice(0, count))
}

/** The native method is faster but forgiving, so a replacement character needs a second look. */
const decodeLong = (bytes: Uint8Array, start: number, end: number): string | undefined => {
  const text = nativeBuffer?.utf8Slice.call(bytes, start, end)
  return text?.includes('\ufffd') === false ? text : decodeUtf8(bytes, start, end)
}

/**
 * A call into the runtime costs more than a short string does, so short ASCII strings are cut from
 * one window of text. A string may keep its window alive, which is why windows are small.
 */
const WINDOW = 1024
const SHORT = 512

/** The text of `size` bytes, or `undefined` where they are malformed. */
export const textAt = (cursor: Cursor, start: number, size: number): string | undefined => {
  const { bytes } = cursor
  const end = start + size
  if (size > SHORT) return decodeLong(bytes, start, end)
  let at = start
  while (at + 4 <= end && (bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) < 128) at += 4
  while (at < end && bytes[at] < 128) at++
  return at < end ? decodeShort(bytes, start, end) : asciiAt(cursor, start, size)
}

/** The text of at most 512 bytes that are known to be ASCII. */
export const asciiAt = (cursor: Cursor, start: number, size: number): string | undefined => {
  const { bytes, window } = cursor
  const end = start + size
  if (!nativeBuffer) return decodeShort(bytes, start, end)
  if (window && start >= window.start && end <= window.start + window.text.length) {
    return window.text.substring(start - window.start, end - window.start)
  }
  const text = nativeBuffer.latin1Slice.call(bytes, start, Math.min(start + WINDOW, cursor.end))
  cursor.window = { text, start }
  return text.substring(0, size)
}

/** Reads `size` bytes of text. */
export const readUtf8 = (cursor: Cursor, size: number): string => {
  const start = advance(cursor, size)
  const text = textAt(cursor, start, size)
  if (text !== undefined) return text
  throw failAt(cursor, start, 'invalid', expectedText('UTF-8', 'malformed bytes'))
}

/** Reads text that follows its length in bytes. */
export const readString = (cursor: Cursor): string => readUtf8(cursor, readCount(cursor))

let encoder: TextEncoder | undefined

/** Whether some text has no lone surrogate. */
export const isWellFormed = (text: string & { isWellFormed?: () => boolean }): boolean =>
  text.isWellFormed?.() ?? !/\p{Cs}/u.test(text)

/** Throws `FAILED` if some text has a lone surrogate. */
export const expectWellFormed = (sink: Sink, text: string): void => {
  if (!isWellFormed(text)) throw fail(sink, 'invalid', 'UTF-8 cannot hold a lone surrogate')
}

/** The bytes of some text. */
export const encodeUtf8 = (sink: Sink, text: string): Uint8Array => {
  expectWellFormed(sink, text)
  return (encoder ??= new TextEncoder()).encode(text)
}

/** Up to this length, copying ASCII in a loop beats a call into the runtime. */
export const LOOPED = 40

/** Writes short ASCII after its length, if that is what the text is and there is room for it. */
const writeShort = (sink: Sink, text: string): boolean => {
  const { bytes, offset } = sink
  const { length } = text
  if (length > LOOPED || offset + length >= sink.end) return false
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index)
    if (code > 127) return false
    bytes[offset + 1 + index] = code
  }
  bytes[offset] = length
  sink.offset = offset + 1 + length
  return true
}

/** Writes text after its length in bytes. */
export const writeString = (sink: Sink, text: string): void => {
  if (writeShort(sink, text)) return
  const { length } = text
  const offset = allocate(sink, length)
  // The size is only known afterwards. Room is left for that of ASCII, which is the least it can be.
  reserve(sink, length * 2 + 5)
  const { bytes } = sink
  const start = offset + varintSize(length)
  const size =
    nativeBuffer?.utf8Write.call(bytes, text, start, length * 3) ??
    (encoder ??= new TextEncoder()).encodeInto(text, bytes.subarray(start)).written
  if (size > length) expectWellFormed(sink, text)
  const moved = offset + varintSize(size)
  if (moved > start) bytes.copyWithin(moved, start, start + size)
  putVarint(bytes, offset, size)
  allocate(sink, moved + size - sink.offset)
}
