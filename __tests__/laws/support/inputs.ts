/** Input to read, which need not be clean or valid. */
import * as E from 'fp-ts/lib/Either.js'
import type * as C from 'transcodec'
import { binary, convert, jsonValues, type Format } from './formats.js'
import type { Draw, Model } from './model.js'
import { damaged, withStrangers } from './values.js'

/** What a lax codec writes, as it is, or damaged, or with unknown keys. */
export const roughInput = (lax: Model, format: Format, draw: Draw): C.Result<unknown> => {
  const value = lax.value(draw)
  if (draw.oneIn(2)) return format.encode(lax.codec)(value)
  if (format === binary) {
    return E.map((bytes: Uint8Array) => {
      const at = draw.below(bytes.length + 1)
      return draw.oneIn(4) ? bytes.slice(0, at) : bytes.fill(draw.below(4), at, at + 1)
    })(binary.encode(lax.codec)(value))
  }
  const spoil = draw.pick([damaged, withStrangers])
  return E.flatMap(jsonValues.encode(lax.codec)(value), (tree) =>
    convert(spoil(tree, draw), format)
  )
}
