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
  type Conversion,
  type Engine,
  type Impl,
  type Origin
} from '../../engine/define.js'
import { dropClass, dropProperties, isCountingLoss } from '../../engine/loss.js'
import type { MappingRole, NodeOf } from '../../engine/node.js'
import {
  cleanedForWriting,
  partReadBack,
  runAlone,
  tripOf,
  type ReadBack
} from '../../engine/readBack.js'
import { outsideSearch } from '../../engine/search.js'
import { unwrittenKeys, type Discriminator } from '../../engine/sharedMap.js'
import { inherit, sameValues, type Traits } from '../../engine/traits.js'
import type { WireForm } from '../../engine/wrappers.js'
import { left, right } from '../../run/either.js'
import { failure, refusal, type Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { usersText } from '../../run/messages.js'
import { isDictionary, isInstance, isObject, type Dictionary } from '../../run/objects.js'
import { FAILED, type Run } from '../../run/run.js'
import { attempt } from '../../run/steps.js'
import type { Reading } from '../../tree/access.js'
import { string } from '../scalars/scalar.js'
import { usersStep } from './annotate.js'

/** A function of the user's as a step of a mapping. Its `Left` is a `custom` error. */
export const customStep =
  <A, B>(f: (a: A) => Either<string, B>) =>
  (value: A): Result<B> => {
    const result = f(value)
    return result._tag === 'Right' ? result : failure('custom', usersText(result.left, value))
  }

type Step = (value: unknown, tags?: Discriminator) => Result<unknown>

/** A step of a mapping as a node shows it. */
const publicStep =
  (step: Step) =>
  (value: unknown, tags?: Discriminator): Either<string, unknown> => {
    // The function is public too, and may be handed to `Array.prototype.map`.
    const result = step(value, typeof tags === 'object' ? tags : undefined)
    return result._tag === 'Right' ? result : left(result.left[0].message)
  }

/** A mapping in both directions. */
export interface Mapping<A, B> {
  /** Runs after reading. */
  readonly to: (a: A) => Result<B>
  /** Runs before writing, on whatever the caller passed. The unions around it have added `tags`. */
  readonly from: (b: B, tags?: Discriminator) => Result<A>
  /** The traits, where they are not those that any mapping keeps. */
  readonly traits?: Traits
  readonly role?: MappingRole
  /** Whether a value may differ once it has been through `from` and `to`, as with a user's functions. */
  readonly mayChange?: boolean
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

/** The keys of an object that a mapping neither hands to its inner codec nor gives back. */
const keysLost = (
  value: unknown,
  source: unknown,
  back: unknown,
  tags: Discriminator | undefined
): ReadonlyArray<string> =>
  isDictionary(value) && isObject(source) && isDictionary(back)
    ? unwrittenKeys(value, (key) => key in back || key in source, tags)
    : []

const mappedReadBack = (
  inner: Impl,
  { to, from, mayChange }: Mapping<unknown, unknown>
): ReadBack | undefined => {
  if (!mayChange && !inner.traits.readBack) return undefined
  return {
    of: (value, trip, depth, tags) => {
      const source = stepOr((value) => from(value, tags), value, FAILED)
      if (source === FAILED) return value
      const stored = partReadBack(inner, source, trip, depth, tags)
      if (!mayChange && Object.is(stored, source)) return value
      const back = stepOr(to, stored, value)
      const keys = keysLost(value, source, back, tags)
      if (keys.length > 0) trip.dropped.push({ object: value as Dictionary, keys, rejects: false })
      return back
    }
  }
}

/**
 * What a mapping loses of an object: the keys that would not read back, and whether its class. The
 * inner codec answers for the keys of `source`.
 */
export const lostInMapping = (
  value: unknown,
  source: unknown,
  to: (value: unknown) => Either<unknown, unknown>,
  discriminators: Discriminator | undefined
): { readonly keys: ReadonlyArray<string>; readonly changesClass: boolean } | undefined => {
  if (!isDictionary(value) || !isObject(source)) return undefined
  const back = stepOr(to, source, undefined)
  if (!isDictionary(back)) return undefined
  const keys = keysLost(value, source, back, discriminators)
  const changesClass =
    isInstance(back) && Object.getPrototypeOf(back) !== Object.getPrototypeOf(value)
  return keys.length > 0 || changesClass ? { keys, changesClass } : undefined
}

type StepInRun = (value: unknown, run: Run, tags?: Discriminator) => unknown

/** The step before writing, which also tells a choice what the mapping loses. */
const acceptThrough =
  (beforeWrite: StepInRun, to: Step): Accept =>
  (value, run, _, discriminators) => {
    const source = beforeWrite(value, run, discriminators)
    const lost =
      source !== FAILED && isCountingLoss(run) && lostInMapping(value, source, to, discriminators)
    if (lost) dropProperties(run, value as Dictionary, lost.keys)
    if (lost && lost.changesClass) dropClass(run)
    return source
  }

/** A step of a mapping within a run. If `isMapped`, it takes other values than those of `inner`. */
const inRun = (inner: Impl, step: Step, isMapped: boolean): StepInRun =>
  usersStep(
    inner,
    (value, run, tags?: Discriminator) => valueOrFail(run, step(value, tags)),
    isMapped
  )

const afterRead = (inner: Impl, to: Step): Conversion =>
  usersStep(inner, (value, run) => valueOrFail(run, to(value)))

/** A codec of one type from a codec of another. */
export const mapped = <A, B, K = unknown>(
  origin: Origin,
  codec: SomeCodec<A>,
  given: Mapping<A, B>
): Codec<B, K> => {
  const inner = impl(codec)
  const mapping = given as Mapping<unknown, unknown>
  const { to, from, role } = mapping
  const traits =
    mapping.traits ??
    inherit(inner, {
      field: { ...inner.traits.field, optional: false },
      sharesMap: 'keep',
      readBack: mappedReadBack(inner, mapping),
      layout: 'drop'
    })
  return define(
    origin,
    { _tag: 'transform', inner, to: publicStep(to), from: publicStep(from), role },
    traits,
    converting(inner, afterRead(inner, to), acceptThrough(inRun(inner, from, true), to))
  )
}

/** A mapping whose `to` runs other codecs, within the limits of the run and apart from any choice. */
export const mappedInRun = <B, K = unknown>(
  origin: Origin,
  inner: Impl,
  to: (value: unknown, run: Reading, depth: number) => unknown,
  rest: Omit<Mapping<unknown, B>, 'to'>
): Codec<B, K> => {
  const toInRun = (value: unknown, run: Run, depth: number): unknown =>
    outsideSearch(run, () => to(value, run as Reading, depth))
  const alone = (value: unknown): Result<B> =>
    attempt(runAlone(), (run) => toInRun(value, run, 0) as B)
  const codec = impl(mapped(origin, inner, { ...rest, to: alone }))
  const node = { ...(codec.node as NodeOf<'transform'>), toInRun }
  return define(
    origin,
    node,
    codec.traits,
    converting(inner, usersStep(inner, toInRun), codec.accept as Accept)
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
    const apply = afterRead(inner, step)
    const accept = acceptThrough(inRun(inner, step, false), step)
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
