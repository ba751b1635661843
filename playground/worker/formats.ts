/** Writes a value in each format. */
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'
import type { Encoding } from '../protocol.js'
import { cut } from './cut.js'
import { toHex } from './node.js'

/** How many bytes, or characters of a text, are shown. */
const SHOWN = 1024

type Encode = (codec: C.Codec<unknown>) => (value: unknown) => C.Result<Uint8Array | string>

const formats: Record<string, Encode> = {
  Binary: Binary.encode,
  CBOR: Cbor.encode,
  MessagePack: MessagePack.encode,
  NBT: Nbt.encode,
  SNBT: Snbt.encode,
  JSON: Json.encode
}

const measure = (output: Uint8Array | string): { size: number; text: string } =>
  typeof output === 'string'
    ? { size: new TextEncoder().encode(output).length, text: cut(output, SHOWN) }
    : { size: output.length, text: cut(toHex(output.subarray(0, SHOWN + 1), ' '), 3 * SHOWN - 1) }

/** The value in each format, or that format's own errors. */
export const encodingsOf = (codec: C.Codec<unknown>, value: unknown): Array<Encoding> =>
  Object.entries(formats).map(([format, encode]) => {
    const result = encode(codec)(value)
    return result._tag === 'Left'
      ? { format, error: C.draw(result.left) }
      : { format, ...measure(result.right) }
  })
