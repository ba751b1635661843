/**
 * CBOR, as RFC 8949 has it.
 *
 *     Cbor.encode(C.struct({ a: C.int }))({ a: 1 }) // Right(a1 61 61 01)
 *
 * @module transcodec/Cbor
 */
import type { CheckedKind, Codec, Decoder, Encoder } from './Codec.js'
import type { Bytes } from './internal/bytes/input.js'
import * as F from './internal/formats/items/format.js'
import { cbor, deterministicCbor } from './internal/formats/cbor/syntax.js'
import { underTag } from './internal/formats/cbor/tagged.js'
import type { Item } from './internal/formats/items/item.js'
import type { Result } from './internal/run/errors.js'
import type { Options } from './internal/run/limits.js'
import type { Transcoder as TranscoderOf } from './Transcoder.js'

const format = /* @__PURE__ */ F.formatOf(cbor)
const deterministic = /* @__PURE__ */ F.formatOf(deterministicCbor)

export type { Item } from './internal/formats/items/item.js'

/** Reads and writes `Item`s, the trees that stand between values and bytes. */
export const Transcoder: TranscoderOf<Item> = format.transcoder

/** What `encode` takes. */
export interface EncodeOptions extends Options {
  /** Whether to sort keys and shorten floats, as section 4.2.1 of the RFC asks for signing. */
  readonly deterministic?: boolean
}

/** Writes a value as one item. The bytes have a buffer of their own, of exactly their size. */
export const encode = <A>(
  encoder: Encoder<A>,
  options?: EncodeOptions
): ((value: A) => Result<ReturnType<Uint8Array['slice']>>) =>
  F.encodeWhole(options?.deterministic ? deterministic : format, encoder, options)

/** Reads a value from one item. Bytes left over are an error. */
export const decode = <A>(decoder: Decoder<A>, options?: Options): ((input: Bytes) => Result<A>) =>
  F.decodeWhole(format, decoder, options)

/** Reads a value from the first item, and gives it with a view of the rest. */
export const decodePrefix = <A>(
  decoder: Decoder<A>,
  options?: Options
): ((input: Bytes) => Result<[A, Uint8Array]>) => F.decodeFirst(format, decoder, options)

/** One item in binary, and the codec as it is in trees. With `Stream` it reads a sequence of items. */
export const embed = <A, K>(codec: Codec<A, K>): Codec<A, CheckedKind<K>> =>
  F.embedItem(format, 'Cbor.embed', codec)

/** In CBOR, the codec under a tag. It is read without a tag too, but not under another one. */
export const tagged = (
  tag: number | bigint
): (<A, K>(codec: Codec<A, K>) => Codec<A, K extends 'optional' ? K : unknown>) =>
  underTag(format.transcoder, tag)
