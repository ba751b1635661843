/** A choice between two codecs, whose value says which it was. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Codec } from '../../../Codec.js'
import { readFlag } from '../../bytes/cursor.js'
import { writeByte } from '../../bytes/sink.js'
import { define, impl, type Engine, type Impl } from '../../engine/define.js'
import type { Node } from '../../engine/node.js'
import { partReadBack, type ReadBack } from '../../engine/readBack.js'
import { notValueOf } from '../../engine/secrets.js'
import { asUnshared } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import { left, right } from '../../run/either.js'
import { isObject } from '../../run/objects.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { readOneOf } from './alt.js'

type Chosen = readonly [side: 0 | 1, content: unknown]

const sideOf = (value: unknown): Chosen | undefined => {
  if (isObject(value) && value._tag === 'Left') return [0, value.left]
  return isObject(value) && value._tag === 'Right' ? [1, value.right] : undefined
}

/** fp-ts's `Either`. In binary, 0 for left or 1 for right; in trees untagged, and left is tried first. */
export const either = <L, R>(onLeft: Codec<L>, onRight: Codec<R>): Codec<Either<L, R>> => {
  const sides = [impl(onLeft), impl(onRight)] as const
  const node: Node = { _tag: 'either', left: sides[0], right: sides[1] }
  const reading =
    (side: Impl, wrap: (value: unknown) => unknown): Engine['fromTree'] =>
    (input, run, depth, place) => {
      const value = side.fromTree(input, run, depth, asUnshared(place))
      return value === FAILED ? FAILED : wrap(value)
    }
  const readers = [reading(sides[0], left), reading(sides[1], right)]
  const accept = (value: unknown, run: Run): Chosen | Failed =>
    sideOf(value) ?? notValueOf(run, node, 'an Either', value)
  const of: ReadBack['of'] = (value, trip, depth) => {
    const chosen = sideOf(value)
    if (!chosen) return value
    const back = partReadBack(sides[chosen[0]], chosen[1], trip, depth)
    return chosen[0] === 0 ? left(back) : right(back)
  }
  return define(
    ['either', ...sides],
    node,
    { ...noTraits, readBack: { of } },
    {
      accept,
      read: (cursor, depth) =>
        readFlag(cursor) ? right(sides[1].read(cursor, depth)) : left(sides[0].read(cursor, depth)),
      write: (value, sink, depth) => {
        const chosen = orThrow(accept(value, sink))
        writeByte(sink, chosen[0])
        sides[chosen[0]].write(chosen[1], sink, depth)
      },
      fromTree: readOneOf(2, (side) => readers[side], { node, branches: sides }),
      toTree: (value, run, depth, place) => {
        const chosen = accept(value, run)
        if (chosen === FAILED) return FAILED
        return sides[chosen[0]].toTree(chosen[1], run, depth, asUnshared(place))
      }
    }
  )
}
