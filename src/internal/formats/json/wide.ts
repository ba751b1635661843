/** Telling beforehand that the native parser would round a long, which saves parsing with it in vain. */
import type { Decoder } from '../../../Codec.js'
import { isCodec, type Impl } from '../../engine/define.js'
import { childrenOf } from '../../engine/node.js'
import { somePart } from '../../engine/walk.js'
import { remember } from '../../run/objects.js'
import { isDigit } from './parser.js'

/** Whether a codec reads longs, or cannot be seen into without running it. */
const mayBeLong = ({ node }: Impl): boolean => {
  if (node._tag === 'integer') return typeof node.min === 'bigint'
  if (node._tag === 'packed') return node.width === 'long'
  return node._tag === 'sum' ? !node.closed : ['lazy', 'custom', 'raw'].includes(node._tag)
}

const known = /* @__PURE__ */ new WeakMap<object, boolean>()

/** Whether it is worth looking for wide integers in a decoder's text. */
export const mayReadLongs = (decoder: Decoder<unknown>): boolean =>
  isCodec(decoder) &&
  remember(known, decoder, () => somePart([decoder], childrenOf, mayBeLong) !== false)

/** 2^53 has this many digits. */
const WIDE = 16

const isDigitAt = (text: string, at: number): boolean => isDigit(text.charCodeAt(at))

/** Whether some text seems to have an integer beyond 2^53. A wrong guess only costs time. */
export const seemsWide = (text: string): boolean => {
  // Such an integer covers one of these places.
  for (let at = WIDE - 1; at < text.length; at += WIDE) {
    if (!isDigitAt(text, at)) continue
    let start = at
    while (start > 0 && isDigitAt(text, start - 1)) start--
    while (at + 1 < text.length && isDigitAt(text, at + 1)) at++
    if (at + 1 - start < WIDE) continue
    // After anything else, they are the digits of a fraction or of a string.
    const startsNumber = start === 0 || ' \t\r\n:,[-'.includes(text[start - 1])
    if (startsNumber && Number(text.slice(start, at + 1)) >= 2 ** 53) return true
  }
  return false
}
