/**
 * The reading half of a codec, on its own.
 *
 * @module transcodec/Decoder
 */

export type { Decoder } from './internal/codec/codec.js'
export * from './internal/combinators/decoder.js'
