/**
 * How a codec is put together. Behind the public `Codec` stands an `Engine` of four functions that
 * work on a run. They take `unknown`, since callers may pass anything.
 *
 *     define(['twice', inner], { _tag: 'tuple', items: [inner, inner] }, noTraits, engine)
 */
import type { Codec, SomeCodec } from '../../Codec.js'
import { catchAtOffset, type Read } from '../bytes/cursor.js'
import type { Sink } from '../bytes/sink.js'
import type { Result } from '../run/errors.js'
import { fail } from '../run/issues.js'
import { resolveOptions, type Options } from '../run/limits.js'
import { describe, treesOnly } from '../run/messages.js'
import { isObject } from '../run/objects.js'
import { FAILED, orThrow, startRun, type Failed, type FormatRun, type Run } from '../run/run.js'
import { runToResult } from '../run/steps.js'
import { shapeOf, type Node } from './node.js'
import { printOrigin } from './print.js'
import { sharedMapOf, type Discriminator, type TreeSide } from './sharedMap.js'
import type { Traits } from './traits.js'

/** Checks a value that is to be written. It gives what writing goes on with, or `FAILED`. */
export type Accept<A = unknown> = (
  value: unknown,
  run: Run,
  depth: number,
  discriminators?: Discriminator
) => A | Failed

/**
 * The four directions of a codec. `depth` counts the containers around the value. A wrapper hands
 * the last argument on unchanged; a container does not.
 */
export interface Engine extends TreeSide {
  /** A fused `Get`. Throws `FAILED`. */
  readonly read: Read<unknown>
  /** A fused `Put`, which may be the case of some unions. Throws `FAILED`. */
  readonly write: (
    value: unknown,
    sink: Sink,
    depth: number,
    discriminators?: Discriminator
  ) => void
  /**
   * The check that both `write` and `toTree` make of a value, without its parts. It gives what they
   * go on with, such as a list's items, or `FAILED`. `Derive.is` asks it, and so cannot disagree.
   */
  readonly accept?: Accept
}

/** The two directions of a codec over bytes. */
export type BinarySide = Pick<Engine, 'read' | 'write'>

/** The call that made a codec, as a name and arguments. `toString` and `Eq` go by it. */
export type Origin = readonly [name: string, ...arguments: ReadonlyArray<unknown>]

/** A codec as the library sees it. */
export interface Impl extends Codec<unknown>, Engine {
  readonly origin: Origin
  readonly node: Node
  readonly traits: Traits
}

/** Whether a value is a codec. */
export const isCodec = (value: unknown): value is Impl =>
  isObject(value) && typeof value.write === 'function' && 'origin' in value

/** A codec with its engine and traits. Anything else throws: that is a mistake in the program. */
export const impl = (codec: SomeCodec): Impl => {
  if (!isCodec(codec)) throw new TypeError(`expected a codec, found ${describe(codec)}`)
  return codec
}

/** A codec's fused read. The codec's type vouches for what it gives. */
export const readOf = <A>(codec: SomeCodec<A>): Read<A> => impl(codec).read as Read<A>

/** Throws where a value was given in place of a function that makes it, which is an easy slip. */
export const expectFunction = <F>(name: string, f: F): F => {
  if (typeof f !== 'function') throw new TypeError(`${name} takes a function, not ${describe(f)}`)
  return f
}

/** Turns one direction of an engine into the public, `Either`-returning function. */
export const toPublic =
  <F>(step: (input: unknown, run: FormatRun<F>, depth: number) => unknown) =>
  <A>(format: F, options?: Options): ((input: unknown) => Result<A>) => {
    const settings = resolveOptions(options)
    return (input) => runToResult(startRun(settings, format), step, input) as Result<A>
  }

/** Makes a codec. The caller's signature vouches for `A` and `K`; the engine checks the values. */
export const define = <A, K = unknown>(
  origin: Origin,
  node: Node,
  traits: Traits,
  { read, write, fromTree, toTree, accept }: Engine
): Codec<A, K> => {
  const codec: Omit<Impl, '_kind'> = {
    shape: shapeOf(node),
    encode: toPublic(toTree),
    decode: toPublic(fromTree),
    toString: () => printOrigin(origin),
    origin,
    node,
    traits,
    read,
    write,
    fromTree,
    toTree,
    accept
  }
  return codec as unknown as Codec<A, K>
}

/** The same codec, printed in a way of its own. */
export const printedAs = <A, K>(toString: () => string, codec: Codec<A, K>): Codec<A, K> => ({
  ...codec,
  toString
})

/** The same codec, under the name of the combinator that composed it. */
export const alias = <A, K>(origin: Origin, codec: Codec<A, K>): Codec<A, K> =>
  define(origin, impl(codec).node, impl(codec).traits, impl(codec))

/** The binary side of a codec that only works in trees. */
export const noBinaryForm = (name: string): BinarySide => {
  const refuse = (run: Run): never => {
    throw fail(run, 'unsupported', treesOnly(name))
  }
  return { read: refuse, write: (_, sink) => refuse(sink) }
}

/** A step between the values of two codecs. It may return `FAILED`. */
export type Conversion = (value: unknown, run: Run) => unknown

/** An engine that converts each value after `inner` has read it, and before `inner` writes it. */
export const converting = (
  inner: Engine,
  afterRead: (value: unknown, run: Run, depth: number) => unknown,
  beforeWrite: Accept
): Engine => ({
  accept: beforeWrite,
  read: (cursor, depth) => {
    const start = cursor.offset
    const value = afterRead(inner.read(cursor, depth), cursor, depth)
    if (value === FAILED) throw catchAtOffset(cursor, start)
    return value
  },
  write: (value, sink, depth, discriminators) =>
    inner.write(
      orThrow(beforeWrite(value, sink, depth, discriminators)),
      sink,
      depth,
      discriminators
    ),
  fromTree: (input, run, depth, place) => {
    const value = inner.fromTree(input, run, depth, place)
    return value === FAILED ? FAILED : afterRead(value, run, depth)
  },
  toTree: (value, run, depth, place) => {
    const source = beforeWrite(value, run, depth, sharedMapOf(place)?.discriminators)
    return source === FAILED ? FAILED : inner.toTree(source, run, depth, place)
  }
})
