/** Every format behind the same two verbs. */
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'

export type AnyCodec = C.Codec<any, any>

export interface Format {
  readonly name: string
  readonly encode: (codec: AnyCodec) => (value: unknown) => C.Result<any>
  readonly decode: (codec: AnyCodec) => (input: any) => C.Result<any>
}

const format = (name: string, { encode, decode }: Omit<Format, 'name'>): Format => ({
  name,
  encode,
  decode
})

export const binary = format('binary', Binary)
export const jsonText = format('JSON text', Json)
export const jsonValues = format('JSON values', { encode: Json.toValue, decode: Json.fromValue })
export const cbor = format('CBOR', Cbor)
export const messagePack = format('MessagePack', MessagePack)
export const nbt = format('NBT', {
  encode: (codec) => Nbt.encode(codec, { dialect: 'javaNetwork' }),
  decode: (codec) => Nbt.decode(codec, { dialect: 'javaNetwork', compression: 'none' })
})
export const snbt = format('SNBT', Snbt)

export const treeFormats = [jsonText, jsonValues, cbor, messagePack, nbt, snbt]

/** Binary is there twice, since it shares the least with the others. */
export const formats = [binary, binary, ...treeFormats]

/** A JSON tree as input for a tree format. */
export const convert = (tree: unknown, to: Format): C.Result<unknown> =>
  to.encode(C.raw)({ tree, transcoder: Json.Transcoder })
