/**
 * The writing half of a codec, on its own.
 *
 * @module transcodec/Encoder
 */
import type { Contravariant1 } from 'fp-ts/lib/Contravariant.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Encoder } from './Codec.js'
import { encoderOf, sourceOf, toTreeOf } from './internal/engine/adapters.js'

export type { Encoder } from './Codec.js'

// Constructors

/** An encoder from its function. */
export const make = <A>(encode: Encoder<A>['encode']): Encoder<A> => encoderOf(toTreeOf({ encode }))

// Combinators

/** Changes the value before it is encoded. */
export const contramap =
  <A, B>(f: (b: B) => A) =>
  (encoder: Encoder<A>): Encoder<B> => {
    const toTree = toTreeOf(encoder)
    return encoderOf(
      (value, run, depth, place) => toTree(f(value as B), run, depth, place),
      sourceOf(encoder)
    )
  }

// Instances

/** The name of `Encoder` among fp-ts's higher-kinded types. */
export const URI = 'transcodec/Encoder'

/** The type of `URI`. */
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly [URI]: Encoder<A>
  }
}

/** The fp-ts instance. */
export const Contravariant: Contravariant1<'transcodec/Encoder'> = {
  URI,
  contramap: (encoder, f) => pipe(encoder, contramap(f))
}
