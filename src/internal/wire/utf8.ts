/** Strict UTF-8: malformed bytes and lone surrogates are errors, never U+FFFD. */
import { fail } from '../base/run.js'
import { advance, failAt, type Cursor } from './cursor.js'
import { claim, writeBytes, type Sink } from './sink.js'
import { putVarint, readCount, varintSize, writeVarint } from './varint.js'

let decoder: TextDecoder | undefined
let encoder: TextEncoder | undefined

/** The text of some bytes, or `undefined` where they are malformed. A leading U+FEFF is kept. */
export const decodeUtf8 = (bytes: Uint8Array, start: number, end: number): string | undefined => {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  try {
    return decoder.decode(bytes.subarray(start, end))
  } catch {
    return undefined
  }
}

/** Reads `size` bytes of text. */
export const readUtf8 = (cursor: Cursor, size: number): string => {
  const start = advance(cursor, size)
  const text = decodeUtf8(cursor.bytes, start, start + size)
  if (text === undefined)
    throw failAt(cursor, start, 'invalid', 'expected UTF-8, found malformed bytes')
  return text
}

/** Reads text that follows its length in bytes. */
export const readString = (cursor: Cursor): string => readUtf8(cursor, readCount(cursor))

/** The bytes of some text. */
export const encodeUtf8 = (sink: Sink, text: string): Uint8Array => {
  if (/\p{Cs}/u.test(text)) throw fail(sink, 'invalid', 'UTF-8 cannot hold a lone surrogate')
  return (encoder ??= new TextEncoder()).encode(text)
}

/** Writes text after its length in bytes. */
export const writeString = (sink: Sink, text: string): void => {
  void [claim, putVarint, varintSize]
  const bytes = encodeUtf8(sink, text)
  writeVarint(sink, bytes.length)
  writeBytes(sink, bytes)
}
