/**
 * Equality, display, type guards and checks of values in memory, derived from a codec.
 *
 * @module transcodec/Derive
 */
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Eq } from 'fp-ts/lib/Eq.js'
import type { Show } from 'fp-ts/lib/Show.js'
import type { Codec, SomeCodec } from './Codec.js'
import { equality } from './internal/derive/eq.js'
import { guard } from './internal/derive/is.js'
import { parse as parseValue, startParsing } from './internal/derive/parse/fold.js'
import { display } from './internal/derive/show.js'
import { withStandard } from './internal/derive/standard.js'
import { expectRegistries } from './internal/derive/traverse.js'
import { impl } from './internal/engine/define.js'
import type { Result } from './internal/run/errors.js'
import { resolveOptions, type Options } from './internal/run/limits.js'
import { attempt } from './internal/run/steps.js'

/**
 * Equality of what the codec describes. Sets and maps compare in any order, NaN equals NaN, and a
 * mapped value is compared by what it is mapped from.
 */
export const eq = <A>(codec: SomeCodec<A>, options: Options = {}): Eq<A> => {
  expectRegistries('Derive.eq', 'equals', codec, options)
  return { equals: equality(impl(codec), options) }
}

/** Values as JavaScript-like text. A cycle, and whatever lies below `maxDepth`, is shown as `…`. */
export const show = <A>(codec: SomeCodec<A>, options: Options = {}): Show<A> => {
  expectRegistries('Derive.show', 'show', codec, options)
  return { show: display(impl(codec), options) }
}

/** A type guard that honours the codec's checks and limits. It never throws. That of a compiled codec is generated. */
export const is = <A>(codec: SomeCodec<A>, options?: Options): ((value: unknown) => value is A) => {
  expectRegistries('Derive.is', 'is', codec, options)
  return guard(codec, options)
}

/**
 * Checks a value in memory, such as a form's state. It gives a clean copy, or the errors that
 * encoding would give, with paths by property. It never throws.
 */
export const parse = <A>(
  codec: SomeCodec<A>,
  options?: Options
): ((value: unknown) => Result<A>) => {
  expectRegistries('Derive.parse', 'is', codec, options)
  const settings = resolveOptions(options)
  const root = impl(codec)
  return (value) => attempt(startParsing(settings), (run) => parseValue(root, value, run, 0) as A)
}

/** The same codec, which is also a Standard Schema that runs `parse`. Its input type is `A` too. */
export const standard = <A, K>(
  codec: Codec<A, K>,
  options?: Options
): Codec<A, K> & StandardSchemaV1<A, A> & StandardJSONSchemaV1<A, A> =>
  withStandard<A, A, K>(codec, 'value', parse(codec, options), options)
