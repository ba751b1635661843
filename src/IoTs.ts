/**
 * From io-ts to codecs and back. It needs io-ts.
 *
 * @module transcodec/IoTs
 */

export { fromType } from './internal/interop/fromType.js'
export { toType } from './internal/interop/toType.js'
export type { TypeOptions } from './internal/interop/toType.js'
export { fromCodec, toCodec, toDecoder } from './internal/interop/modules.js'
export { Schemable } from './internal/interop/schemable.js'
