/** Tuples. In binary, the items in order; in trees, a list. */
import type { Codec, SomeCodec, TypeOf } from '../../../Codec.js'
import { readParts, type Sequence } from '../../bytes/cursor.js'
import { define, impl } from '../../engine/define.js'
import type { Node } from '../../engine/node.js'
import { itemsReadBack, type ReadBack } from '../../engine/readBack.js'
import { notTreeOf, notValueOf } from '../../engine/secrets.js'
import { noTraits } from '../../engine/traits.js'
import { catchUnderKey, fail, tooDeep } from '../../run/issues.js'
import { counted, expectedText } from '../../run/messages.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import { itemsOf } from '../../tree/access.js'
import { createList } from '../../tree/convert.js'

/** Records that a list has the wrong number of items. */
export const wrongCount = (run: Run, count: number, found: number): Failed =>
  fail(run, 'size', expectedText(counted(count, 'item'), found))

/** A fixed number of items, each with its own codec. */
export const tuple = <const Items extends ReadonlyArray<SomeCodec>>(
  ...codecs: Items
): Codec<{ readonly [I in keyof Items]: TypeOf<Items[I]> }> => {
  const items = codecs.map(impl)
  const count = items.length
  const node: Node = { _tag: 'tuple', items }
  const sequence: Sequence = {
    read: (cursor, depth, index) => items[index].read(cursor, depth),
    key: (index) => index
  }
  const accept = (value: unknown, run: Run, depth: number): ReadonlyArray<unknown> | Failed => {
    if (!Array.isArray(value)) return notValueOf(run, node, 'a list', value)
    if (value.length !== count) return wrongCount(run, count, value.length)
    return depth >= run.limits.maxDepth ? tooDeep(run) : value
  }
  const of: ReadBack['of'] = (value, trip, depth) =>
    Array.isArray(value) && value.length === count
      ? itemsReadBack(value, (index) => items[index], trip, depth)
      : value
  const readBack = items.some(({ traits }) => traits.readBack) ? { of } : undefined
  return define(
    ['tuple', ...items],
    node,
    { ...noTraits, readBack },
    {
      accept,
      read: (cursor, depth) => {
        if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
        return readParts(cursor, depth + 1, count, sequence)
      },
      write: (value, sink, depth) => {
        const values = orThrow(accept(value, sink, depth))
        items.forEach((item, index) => {
          try {
            item.write(values[index], sink, depth + 1)
          } catch (thrown) {
            throw catchUnderKey(sink, thrown, index)
          }
        })
      },
      fromTree: (input, run, depth) => {
        const list = itemsOf(run, input)
        const trees = list ? accept(list, run, depth) : notTreeOf(run, node, 'a list', input)
        if (trees === FAILED) return FAILED
        return collect(run, count, (index) => items[index].fromTree(trees[index], run, depth + 1))
      },
      toTree: (value, run, depth) => {
        const values = accept(value, run, depth)
        if (values === FAILED) return FAILED
        return createList(
          run,
          collect(run, count, (index) => items[index].toTree(values[index], run, depth + 1))
        )
      }
    }
  )
}
