/**
 * Random values of a codec, for property tests. It needs fast-check.
 *
 * @module transcodec/Arbitrary
 */
import type { Arbitrary } from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { flow } from 'fp-ts/lib/function.js'
import type { Codec, SomeCodec } from './Codec.js'
import * as Json from './Json.js'
import { annotated } from './internal/codecs/wrappers/annotate.js'
import { kept, written, type Builder, type Supplied } from './internal/derive/arbitrary/builder.js'
import { writableCases } from './internal/derive/arbitrary/choices.js'
import { isStuck, type Effort } from './internal/derive/arbitrary/effort.js'
import { fold } from './internal/derive/arbitrary/fold.js'
import { custom } from './internal/derive/arbitrary/shrinking.js'
import { unbounded } from './internal/derive/bounds.js'
import { impl } from './internal/engine/define.js'
import type { Options } from './internal/run/limits.js'
import { cut } from './internal/run/messages.js'
import { remember } from './internal/run/objects.js'

/** What `Arbitrary.of` takes. */
export interface ArbitraryOptions extends Options {
  /** Whether JSON must be able to hold the values. `false` lets NaN and the infinities in. */
  readonly json?: boolean
}

/** So many lazy parts are made at once, so that an opaque codec in one is reported early. */
const EAGER_PARTS = 256

/** An arbitrary of values that the codec writes. It shrinks to such values only. */
export const of = <A>(codec: SomeCodec<A>, options: ArbitraryOptions = {}): Arbitrary<A> => {
  const { json = true, registries } = options
  const effort: Effort = { size: 0, depth: 0, wasted: 0, barren: new Set() }
  const cases = new Map()
  const builder: Omit<Builder, 'valuesOf'> = {
    options,
    finite: json,
    effort,
    pending: [],
    casesOf: (node) => remember(cases, node, () => writableCases(node, registries))
  }
  const shaped = fold(builder)(impl(codec), unbounded)
  for (let index = 0; index < EAGER_PARTS; index++) builder.pending[index]?.()

  const toText = Json.encode(impl(codec), options)
  const inBinary = written(builder, impl(codec), shaped)
  const values = json ? kept(builder, impl(codec), inBinary, flow(toText, E.isRight)) : inBinary
  return custom((random, bias) => {
    Object.assign(effort, { size: 0, depth: 0, wasted: 0, barren: new Set() })
    try {
      return values.generate(random, bias)
    } catch (thrown) {
      if (!isStuck(thrown)) throw thrown
      throw new Error(
        `Arbitrary.of found no value of ${cut(String(thrown.stuck), 120)}; ` +
          'if it has any, supply them by wrapping it in Arbitrary.using(arbitrary)',
        { cause: thrown }
      )
    }
  }) as Arbitrary<A>
}

/** Gives `Arbitrary.of` the values of a codec that it cannot see into, or that has few valid ones. */
export const using =
  <B>(arbitrary: Arbitrary<B>) =>
  <A, K>(codec: Codec<A, K> & ([B] extends [A] ? unknown : never)): Codec<A, K> => {
    const annotations: Supplied = { arbitrary }
    return annotated(['using', codec, () => arbitrary], codec, { node: { annotations } })
  }
