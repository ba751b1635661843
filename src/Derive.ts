/**
 * Equality, display and type guards, derived from a codec.
 *
 * @module transcodec/Derive
 */

export { eq } from './internal/derive/eq.js'
export { is } from './internal/derive/is.js'
export { show } from './internal/derive/show.js'
