/**
 * Codecs over bytes, and the layouts of other protocols.
 *
 * @module transcodec/Binary
 */

export { decode, decodePrefix, encode, encodeInto } from './internal/formats/binary/run.js'
export { get, of, put } from './internal/formats/binary/monads.js'
export * from './internal/formats/binary/numbers.js'
export {
  cString,
  fixedBytes,
  listOf,
  magic,
  rest,
  stringOf
} from './internal/formats/binary/layouts.js'
export { prefixed } from './internal/formats/binary/prefixed.js'
export { bits } from './internal/formats/binary/bits.js'
export { explain } from './internal/formats/binary/explain.js'

// Lets the declarations of a user's package name the types of these entries.
export type {} from './Get.js'
export type {} from './Put.js'
