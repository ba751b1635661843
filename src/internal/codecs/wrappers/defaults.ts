/** Values that stand in for absent or bad input in trees. Binary is the inner codec's. */
import type { Eq } from 'fp-ts/lib/Eq.js'
import type { Codec, SomeCodec } from '../../../Codec.js'
import { mayReadAsDefault } from '../../engine/absence.js'
import { define, expectFunction, impl, type Origin } from '../../engine/define.js'
import { dropReplaced } from '../../engine/loss.js'
import type { NodeOf } from '../../engine/node.js'
import { beforeFallback } from '../../engine/search.js'
import { asInnerField, isField, OMITTED, sharedMapOf } from '../../engine/sharedMap.js'
import { sameValues } from '../../engine/traits.js'
import { right } from '../../run/either.js'
import type { Errors, Result } from '../../run/errors.js'
import { fail, markMissing, valueOrFail } from '../../run/issues.js'
import { once } from '../../run/objects.js'
import { FAILED } from '../../run/run.js'
import { toErrors, tryWithBudget } from '../../run/steps.js'
import { allowsAmbiguity, isWrittenNull } from '../../tree/access.js'
import { isSameConstant } from '../scalars/constants.js'
import { readPresent } from './absence.js'

// Each combinator has two signatures. The first serves `pipe`, which says what `A` is: there
// `NoInfer<() => B>` makes the compiler read the stand-in as an `A`, so `new Set()` has `A`'s
// elements. The second serves a call that comes before its codec, and keeps the stand-in's own type.

/** `never` for `never`, else `unknown`. As `this`, it rules a signature out where `A` is not known. */
type Known<A> = A extends unknown ? unknown : unknown

/** A `T` that suggests no type for a property named like one of its own, such as `length`. */
type Memberless<T> = T extends unknown ? T & Record<keyof T, never> : never

/**
 * Always `never`, so it admits nothing. But the compiler reads a stand-in with the other branch in
 * mind, and so keeps `'a'` a literal and `[]` mutable, at any depth. `W` is any type parameter
 * but `A`, which TypeScript 5.4 would mix up with that of a surrounding call.
 */
type AsWritten<W> = W extends never
  ? Memberless<string | number | bigint | never[]> | boolean | { [key: string]: AsWritten<W> }
  : never

/**
 * A combinator for any codec of `Q` whose type the stand-in `B` fits. For another codec, the
 * compiler's error shows both types.
 */
type Admitting<B, Q = unknown> = <A extends Q>(
  codec: Codec<A> & ([B] extends [A] ? unknown : { expected: A; found: B })
) => Codec<A>

/**
 * In trees, absence gives the default, and a bad value is an error. With an `Eq` as `omit`,
 * a field that equals the default is left out.
 */
export function withDefault<A = never, const B extends A = A, W = never>(
  this: Known<A>,
  value: NoInfer<() => B> | (() => B | AsWritten<W>),
  options?: { readonly omit?: Eq<NoInfer<A>> }
): (codec: Codec<A>) => Codec<A>
export function withDefault<const B, Q = unknown>(
  value: () => B | AsWritten<B>,
  options?: { readonly omit?: Eq<Q> }
): Admitting<B, Q>
export function withDefault(
  value: () => unknown,
  { omit }: { readonly omit?: Eq<unknown> } = {}
): unknown {
  expectFunction('withDefault', value)
  const omits = omit && ((actual: unknown): boolean => omit.equals(actual, value()))
  return (codec: SomeCodec) =>
    defineDefault(['withDefault', codec, value, omit?.equals], {
      _tag: 'default',
      inner: impl(codec),
      value,
      omits
    })
}

const defineDefault = (origin: Origin, node: NodeOf<'default'>): Codec<unknown> => {
  const { inner, value, omits } = node
  const mayBeNull = once(() => mayReadAsDefault(node, undefined))
  const isDefault = (actual: unknown): boolean => omits?.(actual) || isSameConstant(value(), actual)
  return define(origin, node, sameValues(inner), {
    ...inner,
    fromTree: readPresent(node, (found) => found, value),
    toTree: (actual, run, depth, place) => {
      const shared = sharedMapOf(place)
      const entriesBefore = shared?.entries.length
      // Written first, so that `omit` only ever sees a value of its type.
      const tree = inner.toTree(actual, run, depth, asInnerField(place))
      if (tree === FAILED) return FAILED
      if (place === 'field' && omits?.(actual)) return OMITTED
      const looksAbsent = shared
        ? shared.entries.length === entriesBefore
        : tree === OMITTED || (mayBeNull() && isWrittenNull(run, tree))
      return looksAbsent && !allowsAmbiguity(run.format) && !isDefault(actual)
        ? fail(
            run,
            'unsupported',
            'this value is written as absent, and would read back as the default'
          )
        : tree
    }
  })
}

const recovering = <A, K>(
  origin: Origin,
  codec: SomeCodec,
  f: (errors: Errors) => Result<unknown>
): Codec<A, K> => {
  const inner = impl(codec)
  const traits = sameValues(inner)
  return define(origin, { _tag: 'recover', inner }, traits, {
    ...inner,
    fromTree: (input, run, depth, place) => {
      const mark = run.issues.length
      const read = (): unknown => inner.fromTree(input, run, depth, place)
      // A choice that puts lenient spellings last must not have them replaced by the fallback.
      const value = beforeFallback(run, () =>
        tryWithBudget(run, run.limits.maxErrors, read, undefined)
      )
      if (run.halted) return FAILED
      if (value !== FAILED) return value
      // The struct would do this on the way out, and `f` must see what the caller would.
      if (input === undefined && isField(place)) markMissing(run, mark)
      const mended = valueOrFail(run, f(toErrors(run.issues.splice(mark))))
      // In a shared map the keys that it leaves are dropped with all the others.
      if (mended !== FAILED && !sharedMapOf(place)) dropReplaced(run, input)
      return mended
    }
  })
}

/** Hands a failed tree decode, unless by a `limit`, to `f`, which may mend it or change its errors. */
export function recover<A = never, const B extends A = A>(
  this: Known<A>,
  f: NoInfer<(errors: Errors) => Result<B>>
): (codec: Codec<A>) => Codec<A>
export function recover<const B>(f: (errors: Errors) => Result<B>): Admitting<B>
export function recover(f: (errors: Errors) => Result<unknown>): unknown {
  expectFunction('recover', f)
  return (codec: SomeCodec) => recovering(['recover', codec, f], codec, f)
}

/** In trees, any error but a `limit` gives `f`'s value. In binary, errors stay errors. */
export function fallback<A = never, const B extends A = A, W = never>(
  this: Known<A>,
  f: NoInfer<(errors: Errors) => B> | ((errors: Errors) => B | AsWritten<W>)
): (codec: Codec<A>) => Codec<A>
export function fallback<const B>(f: (errors: Errors) => B | AsWritten<B>): Admitting<B>
export function fallback(f: (errors: Errors) => unknown): unknown {
  expectFunction('fallback', f)
  return (codec: SomeCodec) =>
    recovering(['fallback', codec, f], codec, (errors) => right(f(errors)))
}
