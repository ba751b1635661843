/**
 * Records as an applicative functor, for classes and for fp-ts's `sequenceS`.
 *
 * @module transcodec/Fields
 */

export * from './internal/combinators/fields.js'
