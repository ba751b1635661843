/** The behaviour suite runs twice, on plain and on compiled codecs: `describe.each(modes)`. */
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import { drawn, fromHex } from './results.js'

/** Tests hand codecs values that their types forbid. */
export type AnyCodec = C.Codec<any, any>

const modeOf = (name: string, use: <A, K>(codec: C.Codec<A, K>) => C.Codec<A, K>) => ({
  name,
  /** The codec to test in this mode. */
  use,
  toBytes: (codec: AnyCodec, value: unknown, options?: C.Options) =>
    Binary.encode(use(codec), options)(value),
  /** A string is read as hex. */
  fromBytes: (codec: AnyCodec, input: Uint8Array | string, options?: C.Options) =>
    Binary.decode(use(codec), options)(typeof input === 'string' ? fromHex(input) : input),
  toText: (codec: AnyCodec, value: unknown, options?: Json.EncodeOptions) =>
    Json.encode(use(codec), options)(value),
  fromText: (codec: AnyCodec, input: Uint8Array | string, options?: C.Options) =>
    Json.decode(use(codec), options)(input),
  toTree: (codec: AnyCodec, value: unknown, options?: C.Options) =>
    use(codec).encode(Json.Transcoder, options)(value),
  fromTree: (codec: AnyCodec, input: unknown, options?: C.Options) =>
    use(codec).decode(Json.Transcoder, options)(input)
})

export type Mode = ReturnType<typeof modeOf>

export const plain = modeOf('plain', (codec) => codec)

export const compiled = modeOf('compiled', (codec) => C.compile(codec) as typeof codec)

export const modes = [plain, compiled]

/** A `Right`'s value, or a `Left`'s errors as `code | drawn line`, one to a line. */
export const outcome = (result: C.Result<unknown>): unknown =>
  result._tag === 'Right' ? result.right : drawn(result).join('\n')
