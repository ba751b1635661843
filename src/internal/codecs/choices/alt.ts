/** Untagged unions. Trees are tried branch by branch; binary writes which branch it was. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Codec, SomeCodec } from '../../../Codec.js'
import { failAt, readFlag } from '../../bytes/cursor.js'
import { writeByte } from '../../bytes/sink.js'
import { readVarint, writeVarint } from '../../bytes/varint.js'
import { choose } from '../../engine/backtracking.js'
import { define, expectFunction, impl, type Engine, type Impl } from '../../engine/define.js'
import { chooseExactFirst } from '../../engine/leniency.js'
import { screen } from '../../engine/outline.js'
import { asInnerField, asUnshared, sharedMapOf, undoLater } from '../../engine/sharedMap.js'
import { inherit, noTraits, readBack, type Rounding } from '../../engine/traits.js'
import { left, right } from '../../run/either.js'
import { wrongType } from '../../run/issues.js'
import { expected } from '../../run/messages.js'
import { isObject } from '../../run/objects.js'
import { FAILED, orThrow, restore, snapshot, type Failed, type Run } from '../../run/run.js'
import { hasPlainValues } from '../../tree/access.js'
import { Discard } from '../../tree/convert.js'
import { lazy } from '../wrappers/lazy.js'

/** How `readOneOf` chooses. */
interface Choosing {
  /** Whether to take the branch that drops fewest keys, and not the first that fits. */
  readonly byFit?: boolean
  /** The codecs behind the readers, where there are any. */
  readonly branches?: ReadonlyArray<Impl>
}

/** Reads a tree with one of `count` readers. */
export const readOneOf = (
  count: number,
  readerAt: (branch: number) => Engine['fromTree'],
  { byFit, branches }: Choosing = {}
): Engine['fromTree'] => {
  const mayFit = branches && screen(branches, 'json')
  return (input, run, depth, place) => {
    const shared = sharedMapOf(place)
    return chooseExactFirst(run, {
      owner: readerAt,
      input,
      context: [run.format, depth, place, run.extras?.countsUnread],
      count,
      takesFirst: !byFit,
      mayFit: !shared && hasPlainValues(run.format) ? mayFit : undefined,
      attempt: (branch) => readerAt(branch)(input, run, depth, place),
      rewind: shared && undoLater(shared)
    })
  }
}

/** A branch's engine. `alt` makes later branches lazy; skipping that wrapper saves a stack frame. */
const engineOf = (branch: Impl, index: number): Engine =>
  index > 0 && branch.node._tag === 'lazy' ? impl(branch.node.force()) : branch

/** A number is rounded by the first branch that takes it. */
const roundingOf = (branches: ReadonlyArray<Impl>): Rounding => {
  const round = <A>(value: A, run?: Run): A => {
    const takes = (branch: Impl): boolean => branch.encode(Discard, run)(value)._tag === 'Right'
    const branch = typeof value === 'number' && branches.find(takes)
    return branch ? (readBack(branch, value, run) as A) : value
  }
  return { readBack: round, bound: round }
}

/** Any of these codecs, the first that fits. */
export const anyOf = <A, K>(codecs: ReadonlyArray<SomeCodec>): Codec<A, K> => {
  const branches = codecs.map(impl)
  const [first] = branches
  const takesRest = branches.some(({ traits }) => traits.sharing?.takesRest)
  const engineAt = (branch: number): Engine => engineOf(branches[branch], branch)
  const count = branches.length
  const mayFit = screen(branches, 'value')
  const traits = inherit(first, {
    field: 'keep',
    sharing: first.traits.sharing && { ownKeys: [], takesRest },
    rounding: roundingOf(branches),
    layout: 'drop'
  })
  return define(['alt', ...branches], { _tag: 'alt', branches }, traits, {
    read: (cursor, depth) => {
      const { offset } = cursor
      const branch = readVarint(cursor)
      if (branch >= 0 && branch < count) return engineAt(branch).read(cursor, depth)
      throw failAt(cursor, offset, 'invalid', expected(`a branch of 0 to ${count - 1}`, branch))
    },
    write: (value, sink, depth, discriminators) => {
      const start = snapshot(sink)
      orThrow(
        choose(sink, {
          owner: branches,
          input: value,
          context: [sink, depth, discriminators],
          count,
          mayFit,
          attempt: (branch) => {
            writeVarint(sink, branch)
            engineAt(branch).write(value, sink, depth, discriminators)
          },
          rewind: () => restore(sink, start)
        })
      )
    },
    fromTree: readOneOf(count, (branch) => engineAt(branch).fromTree, { branches }),
    toTree: (value, run, depth, place) => {
      const shared = sharedMapOf(place)
      return choose(run, {
        owner: branches,
        input: value,
        context: [run.format, depth, place],
        count,
        mayFit,
        attempt: (branch) =>
          engineAt(branch).toTree(value, run, depth, branch > 0 ? asInnerField(place) : place),
        rewind: shared && undoLater(shared)
      })
    }
  })
}

/**
 * The first that fits, in both directions. Encoding prefers a branch that writes all the value's
 * keys. Binary is a varint for the branch, counted along a chain of `alt`s, and then the value.
 */
export const alt =
  <B, L>(that: () => Codec<B, L>) =>
  <A, K>(
    codec: Codec<A, K>
  ): Codec<
    A | B,
    [K, L] extends ['struct', 'struct'] ? 'struct' : K extends 'optional' ? K : unknown
  > => {
    const { node } = impl(codec)
    return anyOf([
      ...(node._tag === 'alt' ? node.branches : [codec]),
      lazy(expectFunction('alt', that))
    ])
  }

/** fp-ts's `Either`. In binary, 0 for left or 1 for right; in trees untagged, and left is tried first. */
export const either = <L, R>(onLeft: Codec<L>, onRight: Codec<R>): Codec<Either<L, R>> => {
  const sides = [impl(onLeft), impl(onRight)] as const
  const reading =
    (side: Impl, wrap: (value: unknown) => unknown): Engine['fromTree'] =>
    (input, run, depth, place) => {
      const value = side.fromTree(input, run, depth, asUnshared(place))
      return value === FAILED ? FAILED : wrap(value)
    }
  const readers = [reading(sides[0], left), reading(sides[1], right)]
  const sideOf = (value: unknown, run: Run): readonly [side: 0 | 1, content: unknown] | Failed => {
    if (isObject(value) && value._tag === 'Left') return [0, value.left]
    return isObject(value) && value._tag === 'Right'
      ? [1, value.right]
      : wrongType(run, 'an Either', value)
  }
  return define(
    ['either', ...sides],
    { _tag: 'either', left: sides[0], right: sides[1] },
    noTraits,
    {
      accept: sideOf,
      read: (cursor, depth) =>
        readFlag(cursor) ? right(sides[1].read(cursor, depth)) : left(sides[0].read(cursor, depth)),
      write: (value, sink, depth) => {
        const chosen = orThrow(sideOf(value, sink))
        writeByte(sink, chosen[0])
        sides[chosen[0]].write(chosen[1], sink, depth)
      },
      fromTree: readOneOf(2, (side) => readers[side], { branches: sides }),
      toTree: (value, run, depth, place) => {
        const chosen = sideOf(value, run)
        if (chosen === FAILED) return FAILED
        return sides[chosen[0]].toTree(chosen[1], run, depth, asUnshared(place))
      }
    }
  )
}
