/** Codecs that are made from decoders, and only read. A lax one writes, so that there is input. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Decoder from 'transcodec/Decoder'
import * as Json from 'transcodec/Json'
import { digest } from '../dice.js'
import type { AnyCodec } from '../formats.js'
import type { Row, Site } from '../model.js'
import { spell } from '../values.js'

const oneWay = (
  decoderOf: (part: AnyCodec, site: Site) => C.Decoder<unknown>,
  writerOf: (part: AnyCodec) => AnyCodec,
  rest?: Partial<Row>
): Row => ({
  sorts: ['field', 'value', 'map', 'key'],
  parts: ['same'],
  weight: 0.3,
  build: (site) => {
    const { codec, value } = site.same()
    const noted = (read: unknown) => {
      site.unwritable()
      return read
    }
    const decoder = pipe(decoderOf(codec, site), Decoder.map(noted))
    return { codec: site.isLax ? writerOf(codec) : Decoder.toCodec(decoder), value }
  },
  ...rest
})

const itself = (part: AnyCodec) => part

const refusingSome = (value: unknown) =>
  digest(spell(value)) % 4 === 0 ? E.left(`${spell(value)} will not do`) : E.right(value)

/** The part, stored as the plain data that it makes in JSON. */
const asPlainData = (part: AnyCodec): AnyCodec => {
  const orRefuse = E.mapLeft(() => 'refused')
  return C.transform(
    (data: unknown) => orRefuse(Json.fromValue(part)(data)),
    (value) => orRefuse(Json.toValue(part)(value))
  )(C.unknown)
}

export const oneWays: Record<string, Row> = {
  decoderMap: oneWay(itself, itself),
  decoderParse: oneWay(Decoder.parse(refusingSome), itself, { traits: ['judges'] }),
  decoderCompose: oneWay((part) => Decoder.compose(part)(C.unknown), asPlainData, {
    sorts: ['value'],
    traits: ['embeds']
  })
}
