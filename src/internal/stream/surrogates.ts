/**
 * Chunks of text as UTF-8. Half of a surrogate pair has no UTF-8, and `TextEncoder` would replace it.
 * Here it takes the three bytes that its number would have, so that it reads back as it was.
 */
import { decodeUtf8 } from '../bytes/platform.js'

const HALF = /\p{Surrogate}/gu
const LEAD = 0xed

const isFirstHalf = (unit: number): boolean => unit >> 10 === 0x36

/** Turns the chunks of one stream into bytes. */
export class TextChunks {
  /** Whether a half has come without the other. Only then need `withHalves` read the bytes. */
  hasHalves = false

  /** The end of the last chunk, if that was the first half of a pair. */
  private held = ''
  private readonly utf8 = new TextEncoder()

  /** The bytes of the next chunk, but for a first half at its end. */
  next(chunk: string): Uint8Array {
    const text = this.held + chunk
    this.held = isFirstHalf(text.charCodeAt(text.length - 1)) ? text.slice(-1) : ''
    return this.encode(this.held ? text.slice(0, -1) : text)
  }

  /** The bytes that were held back, if any, now that no text follows. */
  rest(): Uint8Array | undefined {
    const { held } = this
    this.held = ''
    return held ? this.encode(held) : undefined
  }

  private encode(text: string): Uint8Array {
    const bytes = this.utf8.encode(text)
    let from = 0
    let at = 0
    // The replacement character takes three bytes too, which are overwritten.
    for (const { index } of text.matchAll(HALF)) {
      const unit = text.charCodeAt(index)
      if (index > from) at += this.utf8.encode(text.slice(from, index)).length
      bytes[at++] = LEAD
      bytes[at++] = 0x80 | ((unit >> 6) & 0x3f)
      bytes[at++] = 0x80 | (unit & 0x3f)
      from = index + 1
      this.hasHalves = true
    }
    return bytes
  }
}

/** The text of bytes that `TextChunks` made, or `undefined` if they are malformed in another way. */
export const withHalves = (bytes: Uint8Array): string | undefined => {
  const pieces: Array<string | undefined> = []
  let from = 0
  for (let at = bytes.indexOf(LEAD); at >= 0; at = bytes.indexOf(LEAD, at + 1)) {
    if (bytes[at + 1] >> 5 !== 0b101 || bytes[at + 2] >> 6 !== 0b10) continue
    if (at > from) pieces.push(decodeUtf8(bytes, from, at))
    pieces.push(
      String.fromCharCode(0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f))
    )
    from = at + 3
  }
  pieces.push(decodeUtf8(bytes, from, bytes.length))
  return pieces.includes(undefined) ? undefined : pieces.join('')
}
