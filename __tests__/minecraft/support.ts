import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import * as Nbt from 'transcodec/Nbt'
import { right } from '../support/results.js'

/** A value after a trip through each format: JSON in memory and as text, NBT, and binary. */
export const trips = (codec, value) => [
  right(codec.decode(Json.Transcoder)(right(codec.encode(Json.Transcoder)(value)))),
  right(Json.decode(codec)(right(Json.encode(codec)(value)))),
  right(codec.decode(Nbt.Transcoder)(right(codec.encode(Nbt.Transcoder)(value)))),
  right(Binary.decode(codec)(right(Binary.encode(codec)(value))))
]

/** Reads JSON, checks that the value survives every format, and gives the JSON that it writes. */
export const normalised = (codec, json) => {
  const value = right(Json.decode(codec)(JSON.stringify(json)))
  for (const each of trips(codec, value)) expect(each).toEqual(value)
  return JSON.parse(right(Json.encode(codec)(value)))
}
