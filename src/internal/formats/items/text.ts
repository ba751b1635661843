/** Text after a head that gives its size in bytes. */
import { nativeBuffer } from '../../bytes/platform.js'
import { allocate, reserve, type Sink } from '../../bytes/sink.js'
import { encodeUtf8, expectWellFormed, LOOPED } from '../../bytes/utf8.js'
import { correctHead, writeHead, type Heads } from './heads.js'

/** Copies text that is all ASCII, and tells whether it was. */
const putAscii = (bytes: Uint8Array, at: number, text: string): boolean => {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code > 127) return false
    bytes[at + index] = code
  }
  return true
}

/** Puts text where there is room for it, and gives its size. */
const putUtf8 = (sink: Sink, at: number, text: string): number => {
  if (nativeBuffer) return nativeBuffer.utf8Write.call(sink.bytes, text, at, text.length * 3)
  const encoded = encodeUtf8(sink, text)
  sink.bytes.set(encoded, at)
  return encoded.length
}

/** Writes text. Its size is only known afterwards, so the head is first written as for ASCII. */
export const writeText = (sink: Sink, heads: Heads, text: string): void => {
  const start = sink.offset
  const { length } = text
  writeHead(sink, heads, length)
  const at = allocate(sink, length)
  if (length <= LOOPED && putAscii(sink.bytes, at, text)) return
  reserve(sink, length * 2)
  const size = putUtf8(sink, at, text)
  if (size === length) return
  expectWellFormed(sink, text)
  allocate(sink, size - length)
  correctHead(sink, heads, start, length, size)
}

/** The offset of the first byte that is not ASCII, or else `end`. */
export const skipAscii = (bytes: Uint8Array, start: number, end: number): number => {
  let at = start
  while (at + 4 <= end && (bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) < 128) at += 4
  while (at < end && bytes[at] < 128) at++
  return at
}

/** Whether some bytes are well-formed UTF-8. It builds no string, as decoding them would. */
export const isUtf8 = (bytes: Uint8Array, start: number, end: number): boolean => {
  for (let at = start; at < end;) {
    const lead = bytes[at++]
    if (lead < 0x80) continue
    const next = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3)
    if (lead < 0xc2 || lead > 0xf4 || next > end) return false
    // The second byte rules out overlong forms, surrogates, and what lies beyond U+10FFFF.
    if (bytes[at] < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false
    if (bytes[at] > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false
    for (at++; at < next; at++) if ((bytes[at] & 0xc0) !== 0x80) return false
  }
  return true
}
