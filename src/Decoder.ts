/**
 * The reading half of a codec, on its own.
 *
 * @module transcodec/Decoder
 */
import type { Alt1 } from 'fp-ts/lib/Alt.js'
import type { Either } from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import type { Functor1 } from 'fp-ts/lib/Functor.js'
import type { Decoder } from './Codec.js'
import { readOneOf } from './internal/codecs/choices/alt.js'
import { usersStep } from './internal/codecs/wrappers/annotate.js'
import { customStep } from './internal/codecs/wrappers/transform.js'
import { decoderOf, fromTreeOf, sourceOf } from './internal/engine/adapters.js'
import { isCodec } from './internal/engine/define.js'
import { right } from './internal/run/either.js'
import { valueOrFail } from './internal/run/issues.js'
import { once } from './internal/run/objects.js'
import { FAILED } from './internal/run/run.js'

export type { Decoder } from './Codec.js'

// Constructors

/** A decoder from its function. As an absent field it is given `undefined`. */
export const make = <A>(decode: Decoder<A>['decode']): Decoder<A> =>
  decoderOf(fromTreeOf({ decode }))

// Combinators

/** Goes on from a decoded value, with a step that may fail. */
export const parse =
  <A, B>(f: (a: A) => Either<string, B>) =>
  (decoder: Decoder<A>): Decoder<B> => {
    const fromTree = fromTreeOf(decoder)
    const source = sourceOf(decoder)
    const step = customStep(f)
    const goOn = usersStep(
      source,
      (value, run) => valueOrFail(run, step(value as A)),
      !isCodec(decoder)
    )
    return decoderOf((input, run, depth, place) => {
      const value = fromTree(input, run, depth, place)
      return value === FAILED ? FAILED : goOn(value, run)
    }, source)
  }

/** Changes the decoded value. */
export const map = <A, B>(f: (a: A) => B): ((decoder: Decoder<A>) => Decoder<B>) =>
  parse(flow(f, right))

/** Where the first fails, tries `that`. A `limit` error is never swallowed. */
export const alt =
  <B>(that: () => Decoder<B>) =>
  <A>(decoder: Decoder<A>): Decoder<A | B> => {
    const second = once(() => fromTreeOf(that()))
    const first = fromTreeOf(decoder)
    return decoderOf(
      readOneOf(2, (branch) => (branch === 0 ? first : second()), {
        node: sourceOf(decoder)?.node
      }),
      sourceOf(decoder)
    )
  }

// Instances

/** The name of `Decoder` among fp-ts's higher-kinded types. */
export const URI = 'transcodec/Decoder'

/** The type of `URI`. */
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly [URI]: Decoder<A>
  }
}

/** The fp-ts instance for `map`. */
export const Functor: Functor1<'transcodec/Decoder'> = {
  URI,
  map: (decoder, f) => pipe(decoder, map(f))
}

/** The fp-ts instance for alternatives. */
export const Alt: Alt1<URI> = { ...Functor, alt: (decoder, that) => pipe(decoder, alt(that)) }
