/**
 * How a codec is put together. Behind the public `Codec` stands an `Engine` of four functions that
 * work on a run, and on `unknown`, since callers may pass anything.
 */
import { describe } from '../base/describe.js'
import type { Result } from '../base/errors.js'
import { settle, type Options } from '../base/limits.js'
import { isObject } from '../base/objects.js'
import { caught, finish, startRun, type FormatRun, type Run } from '../base/run.js'
import type { Cursor } from '../wire/cursor.js'
import type { Sink } from '../wire/sink.js'
import type { Reading, Writing } from '../wire/tree.js'
import type { Codec, Shape, SomeCodec } from './codec.js'
import type { Host, Place, Tags } from './host.js'

/**
 * The four directions of a codec. `depth` counts the containers around the value. A wrapper hands
 * the last argument on unchanged; a container does not.
 */
export interface Engine {
  /** Throws `FAILED`. */
  readonly read: (cursor: Cursor, depth: number) => unknown
  /** Throws `FAILED`. */
  readonly write: (value: unknown, sink: Sink, depth: number, tags?: Tags) => void
  /** Returns `FAILED`. The input is `undefined` for an absent field. */
  readonly fromTree: (input: unknown, run: Reading, depth: number, host?: Host) => unknown
  /** Returns `FAILED`, or `OMITTED` where the place allows it. */
  readonly toTree: (value: unknown, run: Writing, depth: number, place?: Place) => unknown
}

/** What the codecs around this one need to know of it. Wrappers pass it on. */
export interface Traits {
  /** As a field: its name on the wire, then its aliases. */
  readonly names?: ReadonlyArray<string>
  /** As a field: it shares its parent's map. */
  readonly flattened?: boolean
  /** As a field: `undefined` means that the value has no such key. */
  readonly optional?: boolean
  /** It can share a map, and is sure to claim these names there. */
  readonly claims?: ReadonlyArray<string>
  /** In a shared map it takes every name that nobody else has claimed. */
  readonly greedy?: boolean
  /** Two values may be written alike, as numbers that round to one float are. */
  readonly lossy?: boolean
  /** The value as it will read back, which is what a check must judge. */
  readonly normalize?: (value: unknown, run?: Run) => unknown
}

/** The call that made a codec, as a name and arguments. `toString` and `Eq` go by it. */
export type Origin = readonly [name: string, ...arguments: ReadonlyArray<unknown>]

/** A codec as the library sees it. */
export interface Impl extends Codec<unknown>, Engine {
  readonly origin: Origin
  readonly traits: Traits
}

/** Whether a value is a codec. */
export const isCodec = (value: unknown): value is Impl =>
  isObject(value) && typeof value.write === 'function' && 'origin' in value

/** A codec's inside. Anything else throws, as that is a codec built wrongly. */
export const impl = (codec: SomeCodec): Impl => {
  if (!isCodec(codec)) throw new TypeError(`expected a codec, found ${describe(codec)}`)
  return codec
}

/** Throws where a value was given in place of a function that makes it, which is an easy slip. */
export const expectFunction = <F>(name: string, f: F): F => {
  if (typeof f !== 'function') throw new TypeError(`${name} takes a function, not ${describe(f)}`)
  return f
}

/** `open` holds the lazy codecs being printed, which may recur or unroll without end. */
const print = (part: unknown, open: ReadonlyArray<Impl>): string => {
  const all = (parts: ReadonlyArray<unknown>): string =>
    parts
      .filter((each) => typeof each !== 'function' && each !== undefined)
      .map((each) => print(each, open))
      .join(', ')
  if (Array.isArray(part)) return `[${all(part)}]`
  if (!isObject(part)) return describe(part)
  if (!isCodec(part)) {
    const members = Object.entries(part).map(([key, value]) => `${key}: ${print(value, open)}`)
    return members.length > 0 ? `{ ${members.join(', ')} }` : '{}'
  }
  const { shape, origin } = part
  if (shape._tag === 'annotated' && shape.label) return shape.label
  if (shape._tag === 'custom') return shape.name
  if (shape._tag === 'lazy') {
    return open.includes(part) || open.length > 3 ? '…' : print(shape.force(), [...open, part])
  }
  const inside = all(origin.slice(1))
  return inside ? `${origin[0]}(${inside})` : origin[0]
}

/** Turns one direction of an engine into the public, `Either`-returning function. */
export const runner =
  <F>(step: (input: unknown, run: FormatRun<F>, depth: number) => unknown) =>
  <A>(format: F, options?: Options): ((input: unknown) => Result<A>) => {
    const settings = settle(options)
    return (input) => {
      const run = startRun(settings, format)
      try {
        return finish(run, step(input, run, 0) as A)
      } catch (thrown) {
        return finish<A>(run, caught(run, thrown))
      }
    }
  }

/** Makes a codec. The caller's signature vouches for `A` and `K`; the engine checks the values. */
export const define = <A, K = unknown>(
  origin: Origin,
  shape: Shape,
  { read, write, fromTree, toTree }: Engine,
  traits: Traits = {}
): Codec<A, K> => {
  const codec: Omit<Impl, '_kind'> = {
    shape,
    encode: runner(toTree),
    decode: runner(fromTree),
    toString: () => print(codec, []),
    origin,
    traits,
    read,
    write,
    fromTree,
    toTree
  }
  return codec as unknown as Codec<A, K>
}

/** The same codec, under the name of the combinator that composed it. */
export const alias = <A, K>(origin: Origin, codec: Codec<A, K>): Codec<A, K> =>
  define(origin, codec.shape, impl(codec), impl(codec).traits)

/** The traits that outlive a change of the value's type. */
export const placement = ({ names, flattened, claims, greedy, lossy }: Traits): Traits => ({
  names,
  flattened,
  claims,
  greedy,
  lossy
})
