// An application has many codecs, so the library's own call sites meet many kinds of object. A race
// of one codec alone would flatter them. This runs a dozen others first, in every format.
import { pipe } from 'fp-ts/lib/function.js'
import { Binary, C, Cbor, Json, MessagePack, right } from './transcodec.mjs'

const parts = [
  [C.int, 7],
  [C.string, 'text'],
  [C.double, 1.5],
  [C.long, 7n],
  [C.optional(C.boolean), true],
  [C.list(C.varint), [1, 2]],
  [C.record(C.string), { key: 'text' }],
  [C.tuple(C.int, C.string), [1, 'text']],
  [pipe(C.string, C.maxSize(9), C.pattern(/t/)), 'text'],
  [pipe(C.short, C.range(0, 9), C.imap(String, Number)), '7'],
  [C.union(C.boolean, C.string), 'text'],
  [C.sum('type')({ one: C.struct({ n: C.byte }), none: C.struct({}) }), { type: 'one', n: 1 }]
]

/** A struct of three neighbouring parts, under keys of its own. */
const structAt = (index) => {
  const members = (side) =>
    Object.fromEntries(
      [0, 1, 2].map((at) => [`key${index}${at}`, parts[(index + at) % parts.length][side]])
    )
  return { codec: C.struct(members(0)), value: members(1) }
}

const trees = {
  encode: (codec) => codec.encode(Json.Transcoder),
  decode: (codec) => codec.decode(Json.Transcoder)
}

export const warmUp = () => {
  const roundTrips = parts.flatMap((_, index) => {
    const { codec, value } = structAt(index)
    return [codec, C.compile(codec)].flatMap((codec) =>
      [trees, Binary, Json, Cbor, MessagePack].map((format) => {
        const [encode, decode] = [format.encode(codec), format.decode(codec)]
        return () => right(decode(right(encode(value))))
      })
    )
  })
  for (let round = 0; round < 1000; round++) roundTrips.forEach((roundTrip) => roundTrip())
}
