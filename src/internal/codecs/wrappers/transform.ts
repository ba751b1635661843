/** Codecs of one type from codecs of another. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Invariant1 } from 'fp-ts/lib/Invariant.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { URI, type CheckedKind, type Codec, type MappedKind } from '../../../Codec.js'
import { converting, define, impl, type Conversion, type Engine } from '../../engine/define.js'
import {
  cleanedForWriting,
  partReadBack,
  runAlone,
  tripOf,
  type ReadBack
} from '../../engine/readBack.js'
import { sameValues } from '../../engine/traits.js'
import type { WireForm } from '../../engine/wrappers.js'
import { right } from '../../run/either.js'
import { failure, refusal, type Result } from '../../run/errors.js'
import { usersText } from '../../run/messages.js'
import { string } from '../scalars/scalar.js'
import { acceptThrough, mapped, publicStep, stepOr, withSecrecy, type Step } from './mapping.js'

/** A function of the user's as a step of a mapping. Its `Left` is a `custom` error. */
export const customStep =
  <A, B>(f: (a: A) => Either<string, B>) =>
  (value: A): Result<B> => {
    const result = f(value)
    return result._tag === 'Right' ? result : failure('custom', usersText(result.left, value))
  }

/** A combinator from codecs of `A` to codecs of `B`. */
type Mapper<A, B> = <K>(codec: Codec<A, K>) => Codec<B, MappedKind<K>>

// The first signatures serve `pipe`, where `A` is the codec's type and the way back may give any
// part of it. Elsewhere their `A` is `never`, so the second ones infer it from the functions.

/** A mapping that may fail, both ways. `to` runs on decoding. */
export function transform<A = never, B = unknown, const R extends A = A>(
  to: (a: NoInfer<A>) => Either<string, B>,
  from: (b: B) => Either<string, R>
): Mapper<A, B>
export function transform<A, B>(
  to: (a: A) => Either<string, B>,
  from: (b: B) => Either<string, A>
): Mapper<A, B>
export function transform<A, B>(
  to: (a: A) => Either<string, B>,
  from: (b: B) => Either<string, A>
): Mapper<A, B> {
  return (codec) =>
    mapped(['transform', codec, to, from], codec, {
      to: customStep(to),
      from: customStep(from),
      mayChange: true
    })
}

/** A total mapping. `to` runs on decoding. */
export function imap<A = never, B = unknown, const R extends A = A>(
  to: (a: NoInfer<A>) => B,
  from: (b: B) => R
): Mapper<A, B>
export function imap<A, B>(to: (a: A) => B, from: (b: B) => A): Mapper<A, B>
export function imap<A, B>(to: (a: A) => B, from: (b: B) => A): Mapper<A, B> {
  return (codec) =>
    mapped(['imap', codec, to, from], codec, {
      to: (a: A) => right(to(a)),
      from: (b: B) => right(from(b)),
      mayChange: true
    })
}

/** Passes the value through `f` in both directions. Its `Left` is the error's message. */
export const validate =
  <A>(f: (a: A) => Either<string, A>) =>
  <K>(codec: Codec<A, K>): Codec<A, CheckedKind<K>> => {
    const inner = impl(codec)
    const step = customStep(f) as Step
    const inRun = withSecrecy(inner, step, false)
    const apply: Conversion = (value, run) => inRun(value, run)
    const accept = acceptThrough(inRun, step)
    const engineFor = (form: WireForm): Engine =>
      converting(inner, apply, (value, run, depth, tags) =>
        accept(
          inner.traits.readBack
            ? cleanedForWriting(inner, value, tripOf(run, form), depth, tags)
            : value,
          run,
          depth,
          tags
        )
      )
    const from: Step = (value) =>
      step(
        inner.traits.readBack
          ? cleanedForWriting(inner, value, tripOf(runAlone(), 'tree'), 0, undefined)
          : value
      )
    const of: ReadBack['of'] = (value, trip, depth, tags) =>
      stepOr(step, partReadBack(inner, value, trip, depth, tags), value)
    return define(
      ['validate', codec, f],
      {
        _tag: 'transform',
        inner,
        to: publicStep(step),
        from: publicStep(from),
        role: { _tag: 'validate' }
      },
      { ...sameValues(inner), readBack: { ...inner.traits.readBack, of } },
      { ...engineFor('tree'), write: engineFor('binary').write }
    )
  }

/** A value that is written as text. `fromText` gives `none` for text that it does not know. */
export const stringResolver = <A>(
  toText: (a: A) => string,
  fromText: (text: string) => Option<A>
): Codec<A> =>
  mapped(['stringResolver', toText, fromText], string, {
    to: (text) => {
      const found = fromText(text)
      return found._tag === 'Some' ? right(found.value) : refusal('invalid', 'a known name', text)
    },
    from: (a: A) => right(toText(a)),
    mayChange: true
  })

/** The fp-ts instance. */
export const Invariant: Invariant1<'transcodec/Codec'> = {
  URI,
  imap: (codec, to, from) => imap(to, from)(codec)
}
