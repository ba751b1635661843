/** Codecs that refer to themselves, or to codecs that are defined later. */
import { notesOf } from '../base/notes.js'
import { once } from '../base/objects.js'
import { FAILED, tooDeep, type Run } from '../base/run.js'
import type { CheckedKind, Codec, SomeCodec, StructCodec } from '../codec/codec.js'
import { define, expectFunction, impl, type Impl, type Origin } from '../codec/define.js'

const deferred = <A, K>(origin: Origin, make: () => SomeCodec): Codec<A, K> => {
  const force = once(() => impl(make()))
  /** Recursion that passes through no container must count against `maxDepth` all the same. */
  const enter = (
    run: Run,
    depth: number,
    step: (inner: Impl, depth: number) => unknown
  ): unknown => {
    const notes = notesOf(run)
    const outer = notes.unrolling
    let around = outer
    while (around?.depth === depth && around.codec !== force) around = around.outer
    const level = around?.depth === depth ? depth + 1 : depth
    if (level > run.limits.maxDepth) return tooDeep(run)
    notes.unrolling = { codec: force, depth: level, outer }
    try {
      return step(force(), level)
    } finally {
      notes.unrolling = outer
    }
  }
  const raise = (result: unknown): unknown => {
    if (result === FAILED) throw FAILED
    return result
  }
  return define(
    origin,
    { _tag: 'lazy', force },
    {
      read: (cursor, depth) =>
        raise(enter(cursor, depth, (inner, depth) => inner.read(cursor, depth))),
      write: (value, sink, depth, tags) =>
        raise(enter(sink, depth, (inner, depth) => inner.write(value, sink, depth, tags))),
      fromTree: (input, run, depth, host) =>
        enter(run, depth, (inner, depth) => inner.fromTree(input, run, depth, host)),
      toTree: (value, run, depth, place) =>
        enter(run, depth, (inner, depth) => inner.toTree(value, run, depth, place))
    },
    // What it stands for is not known yet, and may be either.
    { optional: true, claims: [] }
  )
}

/** A codec that is made once, when it is first needed. */
export const lazy = <A, K>(make: () => Codec<A, K>): Codec<A, CheckedKind<K>> =>
  deferred(['lazy', expectFunction('lazy', make)], make)

/** A codec in terms of itself. Name its type: `recursive<Tree>((self) => …)`. */
export function recursive<A>(make: (self: Codec<A>) => StructCodec<A>): StructCodec<A>
export function recursive<A>(make: (self: Codec<A>) => Codec<A>): Codec<A>
export function recursive<A>(make: (self: Codec<A>) => Codec<A>): Codec<A> {
  const self: Codec<A> = deferred(['lazy', expectFunction('recursive', make)], () => make(self))
  return self
}
