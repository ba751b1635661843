/** Values that stand in for absent or bad input in trees. Binary is the inner codec's. */
import type { Eq } from 'fp-ts/lib/Eq.js'
import { right } from '../base/either.js'
import type { Errors, Result } from '../base/errors.js'
import { caught, FAILED, halted, unwrap } from '../base/run.js'
import type { Codec, SomeCodec } from '../codec/codec.js'
import { define, expectFunction, impl, type Origin } from '../codec/define.js'
import { OMITTED, wrapped } from '../codec/host.js'
import { readPresent } from './optional.js'

/**
 * A combinator that keeps its codec's type. In `pipe` that type is `A`; applied directly, it is any
 * type that the stand-in `B` fits.
 */
export type Keeping<A, B> = unknown extends A
  ? <X>(codec: Codec<X> & ([B] extends [X] ? unknown : never)) => Codec<X>
  : (codec: Codec<A>) => Codec<A>

/**
 * In trees, absent or null gives the default, and a bad value is an error. With an `Eq` as `omit`,
 * a field that equals the default is left out.
 */
export const withDefault = <A, const B extends A = A>(
  value: () => B,
  { omit }: { readonly omit?: Eq<A> } = {}
): Keeping<A, B> =>
  ((codec: SomeCodec) => {
    const inner = impl(codec)
    const omits = omit && ((actual: unknown): boolean => omit.equals(actual as A, value()))
    return define(
      ['withDefault', inner, value, omit?.equals],
      { _tag: 'default', inner, value: expectFunction('withDefault', value), omits },
      {
        ...inner,
        fromTree: readPresent(inner, (found) => found, value),
        toTree: (actual, run, depth, place) => {
          // Written first, so that `omit` only ever sees a value of its type.
          const tree = inner.toTree(actual, run, depth, wrapped(place))
          return tree !== FAILED && place === 'field' && omits?.(actual) ? OMITTED : tree
        }
      },
      inner.traits
    )
  }) as Keeping<A, B>

const recovering = <A, K>(
  origin: Origin,
  codec: SomeCodec,
  f: (errors: Errors) => Result<unknown>
): Codec<A, K> => {
  const inner = impl(codec)
  return define(
    origin,
    { _tag: 'recover', inner },
    {
      ...inner,
      fromTree: (input, run, depth, host) => {
        const { cap } = run
        const mark = run.issues.length
        run.cap = mark + run.limits.maxErrors
        let value: unknown
        try {
          value = inner.fromTree(input, run, depth, host)
        } catch (thrown) {
          value = caught(run, thrown)
        }
        if (halted(run)) return FAILED
        run.cap = cap
        return value === FAILED
          ? unwrap(run, f(run.issues.splice(mark) as unknown as Errors))
          : value
      }
    },
    inner.traits
  )
}

/** Hands a failed tree decode to `f`, which may mend it or change its errors. A `limit` is not. */
export const recover = <A, const B extends A = A>(
  f: (errors: Errors) => Result<B>
): Keeping<A, B> =>
  ((codec: SomeCodec) =>
    recovering(['recover', codec, expectFunction('recover', f)], codec, f)) as Keeping<A, B>

/** In trees, any error but a `limit` gives `f`'s value. In binary, errors stay errors. */
export const fallback = <A, const B extends A = A>(f: (errors: Errors) => B): Keeping<A, B> =>
  ((codec: SomeCodec) =>
    recovering(['fallback', codec, expectFunction('fallback', f)], codec, (errors) =>
      right(f(errors))
    )) as Keeping<A, B>
