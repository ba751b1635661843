/**
 * The value as it will read back: rounded, passed through mappings, and without the keys that no
 * field has. That is what a check must judge on writing, or it would pass what reading refuses.
 *
 *     struct({ x: float }) // { x: 0.1, y: 2 } reads back as { x: 0.10000000149011612 }
 */
import { resolveOptions } from '../run/limits.js'
import { areSame, remember, type Dictionary } from '../run/objects.js'
import { extrasOf, startRun, type Run } from '../run/run.js'
import type { Writing } from '../tree/access.js'
import { Discard } from '../tree/convert.js'
import type { Impl } from './define.js'
import { dropProperties } from './loss.js'
import { contextOfTags, type Discriminator } from './sharedMap.js'
import type { WireForm } from './wrappers.js'

declare module '../run/run.js' {
  interface Extras {
    /** What the values of recursive codecs read back as, by codec and then by value. */
    readBacks?: Map<object, Map<unknown, Known>>
  }
}

/** Some keys of an object that no field has, or a list of such. A strict struct `rejects` them. */
export type Dropped =
  | { readonly object: Dictionary; readonly keys: ReadonlyArray<string>; readonly rejects: boolean }
  | ReadonlyArray<Dropped>

/** The way that a value takes. */
export interface Trip {
  readonly run: Run
  readonly form: WireForm
  /** The keys that do not read back. */
  readonly dropped: Array<Dropped>
}

/** How a codec's values change on a trip. */
export interface ReadBack {
  /**
   * Gives the very value where it is none of the codec's, which writing will report, and mostly where
   * nothing changes. `tags` are those of the unions whose case the value is.
   */
  readonly of: (value: unknown, trip: Trip, depth: number, tags?: Discriminator) => unknown
  /** Rounds the bound of a range in the same way, so that the bound itself stays within it. */
  readonly bound?: (bound: number | bigint) => number | bigint
}

/** A part of a value as it will read back. It throws where a user's function or a getter does. */
export const partReadBack = (
  { traits: { readBack } }: Impl,
  value: unknown,
  trip: Trip,
  depth: number,
  tags?: Discriminator
): unknown =>
  readBack && depth <= trip.run.limits.maxDepth ? readBack.of(value, trip, depth, tags) : value

/** A value as it will read back. */
export const readBack = (
  codec: Impl,
  value: unknown,
  trip: Trip,
  depth: number,
  tags?: Discriminator
): unknown => {
  try {
    return partReadBack(codec, value, trip, depth, tags)
  } catch {
    return value
  }
}

/** The trip of a value that is being written in a run. */
export const tripOf = (run: Run, form: WireForm): Trip => ({ run, form, dropped: [] })

/** A run for the functions of a `Shape`, which have none. It leaves generators for the real one. */
export const runAlone = (registries?: object): Run => {
  const run = startRun(resolveOptions({ registries }), undefined)
  extrasOf(run).sparesIterables = true
  return run
}

/** A run that writes nothing and stops at its first issue. It shares what another has learnt. */
export const discarding = (run: Run): Writing => ({
  ...startRun(run, Discard, 1),
  extras: extrasOf(run)
})

/** Items as they will read back, given the codec at each index. */
export const itemsReadBack = (
  items: ReadonlyArray<unknown>,
  codecAt: (index: number) => Impl,
  trip: Trip,
  depth: number
): ReadonlyArray<unknown> => {
  let copy: Array<unknown> | undefined
  for (let index = 0; index < items.length; index++) {
    const back = partReadBack(codecAt(index), items[index], trip, depth + 1)
    if (!Object.is(back, items[index])) (copy ??= Array.from(items))[index] = back
  }
  return copy ?? items
}

interface Known {
  readonly context: ReadonlyArray<unknown>
  readonly result: unknown
  readonly dropped: ReadonlyArray<Dropped>
  readonly earlier: Known | undefined
}

/** For a codec through which recursion passes. A check at each level would else go over all below it. */
export const remembered =
  (of: ReadBack['of']): ReadBack['of'] =>
  (value, trip, depth, tags) => {
    if (typeof value !== 'object' || value === null) return of(value, trip, depth, tags)
    const memory = remember(
      (extrasOf(trip.run).readBacks ??= new Map()),
      of,
      () => new Map<unknown, Known>()
    )
    const context = [trip.form, ...contextOfTags(tags)]
    let known = memory.get(value)
    while (known && !areSame(known.context, context)) known = known.earlier
    if (!known) {
      const note = (subject: unknown, result: unknown, dropped: ReadonlyArray<Dropped>): Known => {
        const entry = { context, result, dropped, earlier: memory.get(subject) }
        memory.set(subject, entry)
        return entry
      }
      // A value that leads back to itself finds this, and ends.
      known = note(value, value, [])
      const own = tripOf(trip.run, trip.form)
      const result = of(value, own, depth, tags)
      if (result !== value) known = note(value, result, own.dropped)
      if (result !== value && typeof result === 'object') note(result, result, [])
    }
    if (known.dropped.length > 0) trip.dropped.push(known.dropped)
    return known.result
  }

/**
 * A value as it will read back, to be written in its place. A choice learns what that has dropped.
 * Where a struct would reject a key it is the value itself, so that writing reports the key.
 */
export const cleanedForWriting = (
  codec: Impl,
  value: unknown,
  trip: Trip,
  depth: number,
  tags: Discriminator | undefined
): unknown => {
  const cleaned = readBack(codec, value, trip, depth, tags)
  const pending = [...trip.dropped]
  for (let each = pending.pop(); each; each = pending.pop()) {
    if (!('object' in each)) for (const inner of each) pending.push(inner)
    else if (each.rejects) return value
    else dropProperties(trip.run, each.object, each.keys)
  }
  return cleaned
}
