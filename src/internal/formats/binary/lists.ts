/** Lists as other protocols lay them out. In trees they are as usual. */
import type { Codec } from '../../../Codec.js'
import { advance, bytesLeft, failAt, readParts, type Cursor } from '../../bytes/cursor.js'
import { setSealed, writeBytes, type Sink } from '../../bytes/sink.js'
import { defineList, list } from '../../codecs/collections/list.js'
import { impl, type BinarySide } from '../../engine/define.js'
import { catchUnderKey, fail, tooDeep } from '../../run/issues.js'
import { inputEnded } from '../../run/messages.js'
import { expectBytes, expectCount } from './arguments.js'
import { spaced } from './bytes.js'
import { enclosing } from './enclosure.js'
import { checkOf } from './opaque.js'

/** Items after a count that `count` writes, or exactly `count` items and no count. */
export const listOf = (
  count: Codec<number> | number
): (<A>(item: Codec<A>) => Codec<ReadonlyArray<A>>) => {
  if (typeof count === 'number') expectCount('listOf', count)
  return (item) => defineList(['listOf', item, count], item, count)
}

/** How a list with no count ends. */
interface Ending {
  readonly isAt: (cursor: Cursor) => boolean
  readonly read: (cursor: Cursor) => void
  /** `starts` has the offset of each item. */
  readonly write: (sink: Sink, starts: ReadonlyArray<number>) => void
}

const endOfInput: Ending = {
  isAt: (cursor) => bytesLeft(cursor) === 0,
  read: () => undefined,
  write: (sink) => setSealed(sink, true)
}

const terminator = (mark: Uint8Array): Ending => {
  /** Whether the bytes from `start` are those of the mark, as far as they go before `end`. */
  const matches = (bytes: Uint8Array, start: number, end: number): boolean =>
    mark.every((byte, at) => start + at >= end || bytes[start + at] === byte)
  const name = spaced(mark.subarray(0, 8)) + (mark.length > 8 ? ' …' : '')
  return {
    isAt: (cursor) => {
      const { bytes, offset, end } = cursor
      if (!matches(bytes, offset, end)) return false
      const needed = offset + mark.length - end
      if (needed <= 0) return true
      const message = inputEnded(`: expected an item, or the ${name} that ends the list`)
      throw fail(cursor, 'incomplete', message, { offset, needed })
    },
    read: (cursor) => {
      advance(cursor, mark.length)
      cursor.observer?.note?.(cursor, 'end')
    },
    // An item may be shorter than the mark, so it is judged together with the bytes after it.
    write: (sink, starts) => {
      writeBytes(sink, mark)
      const index = starts.findIndex((start) => matches(sink.bytes, start, sink.offset))
      if (index < 0) return
      const message = `an item cannot start with the ${name} that ends the list`
      throw fail(sink, 'invalid', message, { path: [index] })
    }
  }
}

const EMPTY_ITEM = 'an item of a list with no count must take some bytes'

const readItems = (cursor: Cursor, depth: number, item: BinarySide, ending: Ending): unknown => {
  if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
  const items = readParts(cursor, depth + 1, Infinity, {
    read: (cursor, depth) => {
      const { offset } = cursor
      const value = item.read(cursor, depth)
      if (cursor.offset === offset) throw failAt(cursor, offset, 'invalid', EMPTY_ITEM)
      return value
    },
    key: (index) => index,
    endsAt: ending.isAt
  })
  ending.read(cursor)
  return items
}

/** Writes items, and gives the offset of each. */
const writeItems = (
  items: ReadonlyArray<unknown>,
  sink: Sink,
  depth: number,
  item: BinarySide
): ReadonlyArray<number> =>
  Array.from(items, (value, index) => {
    const { offset } = sink
    try {
      item.write(value, sink, depth + 1)
      if (sink.offset === offset) throw fail(sink, 'invalid', EMPTY_ITEM)
    } catch (thrown) {
      throw catchUnderKey(sink, thrown, index)
    }
    return offset
  })

/**
 * Items with no count. They run to the end of the input or frame, so that nothing may follow; or up
 * to and including the bytes `until`, which are looked for between items.
 */
export const many = <A>(
  item: Codec<A>,
  { until }: { readonly until?: ArrayLike<number> } = {}
): Codec<ReadonlyArray<A>> => {
  const mark = until === undefined ? undefined : expectBytes('until', until)
  if (mark?.length === 0) throw new RangeError('until takes at least one byte')
  const ending = mark ? terminator(mark) : endOfInput
  const tree = list(item)
  const itemsOf = checkOf(tree)
  return enclosing(['many', item, mark && { until: [...mark] }], tree, {
    inner: impl(item),
    isList: true,
    around: (item) => ({
      read: (cursor, depth) => readItems(cursor, depth, item, ending),
      write: (value, sink, depth) =>
        ending.write(sink, writeItems(itemsOf(value, sink, depth), sink, depth, item))
    })
  })
}
