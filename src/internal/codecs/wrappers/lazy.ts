/** Codecs that refer to themselves, or to codecs that are defined later. */
import type { CheckedKind, Codec, SomeCodec, StructCodec } from '../../../Codec.js'
import type { Cursor } from '../../bytes/cursor.js'
import {
  define,
  expectFunction,
  impl,
  printedAs,
  type Impl,
  type Origin
} from '../../engine/define.js'
import { partReadBack, remembered } from '../../engine/readBack.js'
import { noteRecursion, remembering } from '../../engine/search.js'
import { sharedMapOf, type Place } from '../../engine/sharedMap.js'
import type { Traits } from '../../engine/traits.js'
import { tooDeep } from '../../run/issues.js'
import { once } from '../../run/objects.js'
import { extrasOf, type FormatRun, type Run } from '../../run/run.js'

/** A stack of the lazy codecs that are running, innermost first. */
interface LazyFrame {
  readonly codec: object
  readonly depth: number
  readonly outer: LazyFrame | undefined
}

declare module '../../run/run.js' {
  interface Extras {
    lazyFrame?: LazyFrame
  }
}

/** The lazy codecs that are being printed. They may recur, or unroll without end. */
const printing: Array<unknown> = []

const print = (force: () => Impl): string => {
  if (printing.includes(force) || printing.length > 3) return '…'
  printing.push(force)
  try {
    return `${force()}`
  } finally {
    printing.pop()
  }
}

/** Notes that a lazy codec is being run, and gives the depth inside it. */
const enter = (run: Run, codec: object, depth: number): number => {
  const extras = extrasOf(run)
  const outer = extras.lazyFrame
  let around = outer
  while (around?.depth === depth && around.codec !== codec) around = around.outer
  // Recursion that passes through no container counts as a level all the same.
  const inside = around?.depth === depth ? depth + 1 : depth
  if (inside > run.limits.maxDepth) throw tooDeep(run)
  extras.lazyFrame = { codec, depth: inside, outer }
  return inside
}

/** One direction of a lazy codec. It takes a single frame, since recursion pays for each. */
const unrolling =
  <R extends Run, Extra>(
    force: () => Impl,
    pick: (
      inner: Impl,
      run: R,
      extra?: Extra
    ) => (subject: unknown, run: R, depth: number, extra?: Extra) => unknown
  ) =>
  (subject: unknown, run: R, depth: number, extra?: Extra): unknown => {
    const outer = run.extras?.lazyFrame
    try {
      return pick(force(), run, extra)(subject, run, enter(run, force, depth), extra)
    } finally {
      extrasOf(run).lazyFrame = outer
    }
  }

/** `unrolling`, which keeps its outcome where the branches of a choice go over the same input. */
const overTrees = <R extends FormatRun<unknown>>(
  force: () => Impl,
  pick: (inner: Impl) => (subject: unknown, run: R, depth: number, place?: Place) => unknown
): ReturnType<typeof pick> => {
  const kept: typeof pick = (inner) => (input, run, depth, place) =>
    remembering(run, { owner: pick, input, context: [run.format, depth, place] }, () =>
      pick(inner)(input, run, depth, place)
    )
  return unrolling<R, Place>(force, (inner, run, place) =>
    (noteRecursion(run) && !sharedMapOf(place) ? kept : pick)(inner)
  )
}

let forcing = 0

/** Whether some lazy codec is being made just now. Forcing another could then lead back to it. */
export const isForcing = (): boolean => forcing > 0

const deferred = <A, K>(origin: Origin, make: () => SomeCodec): Codec<A, K> => {
  const force = once(() => {
    forcing++
    try {
      return impl(make())
    } finally {
      forcing--
    }
  })
  const read = unrolling<Cursor, never>(
    force,
    (inner) => (_, cursor, depth) => inner.read(cursor, depth)
  )
  // The codec that it stands for is not known yet. It may be optional, a struct or a float.
  const traits: Traits = {
    field: { optional: true },
    sharesMap: true,
    readBack: {
      of: remembered((value, trip, depth, tags) => partReadBack(force(), value, trip, depth, tags)),
      bound: (bound) => force().traits.readBack?.bound?.(bound) ?? bound
    },
    layout: undefined
  }
  const codec = define<A, K>(origin, { _tag: 'lazy', force, source: origin[1] }, traits, {
    read: (cursor, depth) => read(undefined, cursor, depth),
    write: unrolling(force, (inner) => inner.write),
    fromTree: overTrees(force, (inner) => inner.fromTree),
    toTree: overTrees(force, (inner) => inner.toTree)
  })
  return printedAs(() => print(force), codec)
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
