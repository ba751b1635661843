/** Numbers and booleans in strings, as many APIs write their ids and amounts. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Codec } from '../../../Codec.js'
import type { TranscoderReader, TranscoderWriter } from '../../../Transcoder.js'
import { impl } from '../../engine/define.js'
import { mayRead, Spelling } from '../../engine/search.js'
import { left } from '../../run/either.js'
import { ALL_TEXT, leafReader, NUMBER_TEXT, withFormat, type Reading } from '../../tree/access.js'
import { parsePlainDecimal, plainDecimal, shortestFloat } from '../../tree/decimals.js'
import { overriding } from './annotate.js'

/** The format whose trees are the text inside the quotes. */
const Unquoted = /* @__PURE__ */ leafReader<string>({
  kindOf: () => 'string',
  getBoolean: (text) => (text === 'true' ? true : text === 'false' ? false : undefined),
  getNumber: parsePlainDecimal,
  getString: (text) => text,
  [NUMBER_TEXT]: (text) => text
})

/** The reader of some text. Where all is text, the format's own booleans count too, last in a choice. */
const readerOf = (text: string, run: Reading): TranscoderReader<string> => {
  const value = run.format[ALL_TEXT] && run.format.getBoolean(text)
  if (value === undefined || Unquoted.getBoolean(text) !== undefined) return Unquoted
  return { ...Unquoted, getBoolean: () => (mayRead(run, Spelling.since1_2) ? value : undefined) }
}

/** A format that writes its numbers and booleans as strings. */
const quoting = <T>(to: TranscoderWriter<T>): TranscoderWriter<T> => ({
  createNull: () => to.createNull(),
  createBoolean: (value) => to.createString(`${value}`),
  createNumber: (value, width): Either<string, T> =>
    Number.isFinite(value)
      ? to.createString(plainDecimal(width === 'float' ? shortestFloat(value) : value))
      : left(`plain decimal text cannot hold ${value}`),
  createLong: (value) => to.createString(`${value}`),
  createString: (value) => to.createString(value),
  createList: (items) => to.createList(items),
  createMap: (entries) => to.createMap(entries)
})

/** In trees, plain decimal text, or `"true"` and `"false"`. The bare form is read too. */
export const quoted = <A extends number | bigint | boolean | null | undefined, K>(
  codec: Codec<A, K>
): Codec<A, K> => {
  const inner = impl(codec)
  return overriding(
    codec,
    {
      fromTree: (input, run, depth, place) => {
        const text = input === undefined ? input : run.format.getString(input)
        if (text === undefined) return inner.fromTree(input, run, depth, place)
        return withFormat(run, readerOf(text, run) as TranscoderReader<unknown>, (run) =>
          inner.fromTree(text, run, depth, place)
        )
      },
      toTree: (value, run, depth, place) =>
        withFormat(run, quoting(run.format), (run) => inner.toTree(value, run, depth, place))
    },
    { origin: ['quoted', codec], node: { quoted: true } }
  )
}
