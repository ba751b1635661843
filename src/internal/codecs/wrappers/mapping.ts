/** What all mappings share, the user's and the library's own. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Codec, SomeCodec } from '../../../Codec.js'
import { concealFrom } from '../../engine/conceal.js'
import {
  converting,
  define,
  impl,
  type Accept,
  type Impl,
  type Origin
} from '../../engine/define.js'
import { dropClass, dropProperties, isCountingLoss } from '../../engine/loss.js'
import type { MappingRole, NodeOf } from '../../engine/node.js'
import { partReadBack, runAlone, type ReadBack } from '../../engine/readBack.js'
import { isSearching, outsideSearch, stableSource } from '../../engine/search.js'
import { holdsSecret } from '../../engine/secrets.js'
import { contextOfTags, unwrittenKeys, type Discriminator } from '../../engine/sharedMap.js'
import { inherit, type Traits } from '../../engine/traits.js'
import { left } from '../../run/either.js'
import type { Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { isDictionary, isInstance, isObject, type Dictionary } from '../../run/objects.js'
import { FAILED, type Run } from '../../run/run.js'
import { attempt } from '../../run/steps.js'
import type { Reading } from '../../tree/access.js'
import { usersStep } from './annotate.js'

/** One direction of a mapping. */
export type Step = (value: unknown, tags?: Discriminator) => Result<unknown>

/** A step of a mapping as a node shows it. */
export const publicStep =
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
  /**
   * Runs before writing, on whatever the caller passed. The unions around it have added `tags`.
   * While a value is read back it is told the run and the depth too.
   */
  readonly from: (b: B, tags?: Discriminator, run?: Run, depth?: number) => Result<A>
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
      const source = stepOr((value) => from(value, tags, trip.run, depth), value, FAILED)
      if (source === FAILED) return value
      const stored = partReadBack(inner, source, trip, depth, tags)
      // The value has the tags of the unions around it, which `to` does not give.
      if (!mayChange && !tags && Object.is(stored, source)) return value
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
export const acceptThrough =
  (beforeWrite: StepInRun, to: Step): Accept =>
  (value, run, _, discriminators) => {
    if (!isSearching(run)) return beforeWrite(value, run, discriminators)
    const question = { owner: beforeWrite, input: value, context: contextOfTags(discriminators) }
    const source = stableSource(run, question, () => beforeWrite(value, run, discriminators))
    const lost =
      source !== FAILED && isCountingLoss(run) && lostInMapping(value, source, to, discriminators)
    if (lost) dropProperties(run, value as Dictionary, lost.keys)
    if (lost && lost.changesClass) dropClass(run)
    return source
  }

/** Makes a step one that runs within a run. If `isMapped`, it takes other values than those of `inner`. */
type Runner = (inner: Impl, step: Step, isMapped: boolean) => StepInRun

const asItIs: Runner = (_, step) => (value, run, tags) => valueOrFail(run, step(value, tags))

/** The runner for steps that may throw, or quote a secret. */
export const withSecrecy: Runner = (inner, step, isMapped) =>
  usersStep(inner, asItIs(inner, step, isMapped), isMapped)

/** A mapping whose steps neither throw nor quote a value, unless a `runner` sees to that. */
export const defineMapping = <A, B, K>(
  origin: Origin,
  codec: SomeCodec<A>,
  given: Mapping<A, B>,
  runner = asItIs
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
  const afterRead = runner(inner, to, false)
  return define(
    origin,
    { _tag: 'transform', inner, to: publicStep(to), from: publicStep(from), role },
    traits,
    converting(
      inner,
      (value, run) => afterRead(value, run),
      acceptThrough(runner(inner, from, true), to)
    )
  )
}

/** A codec of one type from a codec of another. */
export const mapped = <A, B, K = unknown>(
  origin: Origin,
  codec: SomeCodec<A>,
  mapping: Mapping<A, B>
): Codec<B, K> => defineMapping(origin, codec, mapping, withSecrecy)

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
  const step = usersStep<number>(inner, (value, run, depth = 0) => toInRun(value, run, depth))
  const engine = converting(inner, step, codec.accept as Accept)
  const next = rest.role?._tag === 'readOnly' ? rest.role.next : undefined
  // Neither a hex dump nor an error can tell which bytes were meant for the second decoder's secrets.
  const read: typeof engine.read = (cursor, depth) => {
    if (!next || !holdsSecret(next.node)) return engine.read(cursor, depth)
    const watch = cursor.extras?.watchSecret
    const mark = cursor.issues.length
    try {
      return watch ? watch(next.node, () => engine.read(cursor, depth)) : engine.read(cursor, depth)
    } catch (thrown) {
      concealFrom(cursor, mark, next.node)
      throw thrown
    }
  }
  return define(origin, node, codec.traits, { ...engine, read })
}
