/**
 * Random values of a codec, for property tests. It needs fast-check.
 *
 * @module transcodec/Arbitrary
 */

export { of, using } from './internal/derive/arbitrary/of.js'
export type { ArbitraryOptions } from './internal/derive/arbitrary/of.js'
