/** Codecs of one type from codecs of another. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Invariant1 } from 'fp-ts/lib/Invariant.js'
import type { Option } from 'fp-ts/lib/Option.js'
import {
  URI,
  type CheckedKind,
  type Codec,
  type MappedKind,
  type SomeCodec
} from '../../../Codec.js'
import {
  converting,
  define,
  impl,
  type Accept,
  type Impl,
  type Origin
} from '../../engine/define.js'
import type { MappingRole } from '../../engine/node.js'
import { unwrittenKeys, type Discriminator } from '../../engine/sharedMap.js'
import { inherit, readBack, type Rounding, type Traits } from '../../engine/traits.js'
import { left, right } from '../../run/either.js'
import { failure, refusal, type Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { usersText } from '../../run/messages.js'
import { isDictionary, isInstance, isObject } from '../../run/objects.js'
import { FAILED } from '../../run/run.js'
import { string } from '../scalars/scalar.js'
import { usersStep } from './annotate.js'

/** A function of the user's as a step of a mapping. Its `Left` is a `custom` error. */
export const customStep =
  <A, B>(f: (a: A) => Either<string, B>) =>
  (value: A): Result<B> => {
    const result = f(value)
    return result._tag === 'Right' ? result : failure('custom', usersText(result.left, value))
  }

type Step = (value: unknown) => Result<unknown>

/** A step of a mapping as a node shows it. */
const publicStep =
  (step: Step) =>
  (value: unknown): Either<string, unknown> => {
    const result = step(value)
    return result._tag === 'Right' ? result : left(result.left[0].message)
  }

/** A mapping in both directions. */
export interface Mapping<A, B> {
  /** Runs after reading. */
  readonly to: (a: A) => Result<B>
  /** Runs before writing, on whatever the caller passed. */
  readonly from: (b: B) => Result<A>
  /** The traits, where they are not those that any mapping keeps. */
  readonly traits?: Traits
  readonly role?: MappingRole
}

/** What a step gives, or `otherwise` if it fails. */
export const stepOr = (
  step: (value: unknown) => Either<unknown, unknown>,
  value: unknown,
  otherwise: unknown
): unknown => {
  try {
    const result = step(value)
    return result._tag === 'Right' ? result.right : otherwise
  } catch {
    return otherwise
  }
}

/** The traits that outlive a change of the value's type. */
export const mappedTraits = (inner: Impl, to: Step, from: Step): Traits =>
  inherit(inner, {
    field: { ...inner.traits.field, optional: false },
    sharing: 'keep',
    rounding: inner.traits.rounding && {
      readBack: (value, run) => {
        const source = stepOr(from, value, FAILED)
        const stored = source === FAILED ? source : readBack(inner, source, run)
        return Object.is(stored, source) ? value : stepOr(to, stored, value)
      }
    },
    layout: 'drop'
  })

/**
 * How much of an object a mapping loses, so that alternatives can prefer the branch that loses
 * least: each key that would not read back, and its class. The inner codec counts those of `source`.
 */
export const countLost = (
  value: unknown,
  source: unknown,
  to: (value: unknown) => Either<unknown, unknown>,
  discriminators: Discriminator | undefined
): number => {
  if (!isDictionary(value) || !isObject(source)) return 0
  const back = stepOr(to, source, undefined)
  if (!isDictionary(back)) return 0
  const lost = unwrittenKeys(value, (key) => key in back || key in source, discriminators)
  const changesClass =
    isInstance(back) && Object.getPrototypeOf(back) !== Object.getPrototypeOf(value)
  return lost.length + (changesClass ? 1 : 0)
}

/** A codec of one type from a codec of another. Every codec of the node `transform` is made here. */
export const mapped = <A, B, K = unknown>(
  origin: Origin,
  codec: SomeCodec<A>,
  mapping: Mapping<A, B>
): Codec<B, K> => {
  const inner = impl(codec)
  const {
    to,
    from,
    role,
    traits = mappedTraits(inner, to, from)
  } = mapping as Mapping<unknown, unknown>
  const [afterRead, beforeWrite] = [to, from].map((step) =>
    usersStep(inner, (value, run) => valueOrFail(run, step(value)))
  )
  const accept: Accept = (value, run, _, discriminators) => {
    const source = beforeWrite(value, run)
    const search = run.extras?.search
    if (search && source !== FAILED) search.dropped += countLost(value, source, to, discriminators)
    return source
  }
  return define(
    origin,
    { _tag: 'transform', inner, to: publicStep(to), from: publicStep(from), role },
    traits,
    converting(inner, afterRead, accept)
  )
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
    mapped(['transform', codec, to, from], codec, { to: customStep(to), from: customStep(from) })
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
      from: (b: B) => right(from(b))
    })
}

/** Passes the value through `f` in both directions. Its `Left` is the error's message. */
export const validate =
  <A>(f: (a: A) => Either<string, A>) =>
  <K>(codec: Codec<A, K>): Codec<A, CheckedKind<K>> => {
    const inner = impl(codec)
    const step = customStep(f)
    const rounding: Rounding = {
      ...inner.traits.rounding,
      readBack: (value, run) => stepOr(step as Step, readBack(inner, value, run), value)
    }
    return mapped<A, A, CheckedKind<K>>(['validate', codec, f], codec, {
      to: step,
      from: (value) => step(readBack(inner, value) as A),
      traits: inherit(inner, { field: 'keep', sharing: 'keep', rounding, layout: 'drop' })
    })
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
    from: (a: A) => right(toText(a))
  })

/** The fp-ts instance. */
export const Invariant: Invariant1<'transcodec/Codec'> = {
  URI,
  imap: (codec, to, from) => imap(to, from)(codec)
}
