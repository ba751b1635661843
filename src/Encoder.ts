/**
 * The writing half of a codec, on its own.
 *
 * @module transcodec/Encoder
 */

export type { Encoder } from './internal/codec/codec.js'
export * from './internal/combinators/encoder.js'
