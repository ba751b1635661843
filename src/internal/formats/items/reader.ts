/** From bytes to items. The format reads each token, and this module what lies inside it. */
import { advance, catchAtOffset, failAt, incomplete, type Cursor } from '../../bytes/cursor.js'
import { catchUnderKey, tooDeep } from '../../run/issues.js'
import { MAX_RESERVED } from '../../run/steps.js'
import { labelOf } from './fields.js'
import type { Item } from './item.js'
import { findRepeat, repeatedItem } from './repeats.js'
import { BREAK, Opening, type ReadRest, type Syntax } from './syntax.js'

/** Each item takes a byte at least, so a false count fails before any is read. */
export const expectRoom = (cursor: Cursor, { size }: Opening): void => {
  if (size !== Infinity && size > cursor.end - cursor.offset) throw incomplete(cursor, size)
}

/** Reads one whole item. A tag is a level of depth, as a container is. */
export const readItem = (syntax: Syntax, cursor: Cursor, depth: number): Item => {
  const { offset } = cursor
  const token = syntax.readToken(cursor)
  if (typeof token !== 'object' || !(token instanceof Opening)) return token
  expectRoom(cursor, token)
  if (depth >= cursor.limits.maxDepth) throw catchAtOffset(cursor, offset, tooDeep(cursor))
  return token.readRest(syntax, cursor, token.size, depth + 1)
}

/** Whether an item of this `size` goes on after `count` items. It moves past a break. */
export const hasMore = (cursor: Cursor, size: number, count: number): boolean => {
  if (size !== Infinity) return count < size
  if (cursor.bytes[advance(cursor, 1)] === BREAK) return false
  cursor.offset--
  return true
}

/** Nested counts may all claim the same bytes, so a large one is not believed. */
const reserved = (size: number): Array<Item> => new Array(size <= MAX_RESERVED ? size : 0)

const readList: ReadRest = (syntax, cursor, size, depth) => {
  const items = reserved(size)
  let index = 0
  try {
    for (; hasMore(cursor, size, index); index++) items[index] = readItem(syntax, cursor, depth)
  } catch (thrown) {
    throw catchUnderKey(cursor, thrown, index)
  }
  return items
}

const readMap: ReadRest = (syntax, cursor, size, depth) => {
  const start = cursor.offset
  const keys = reserved(size / 2)
  const values = reserved(size / 2)
  for (let index = 0; hasMore(cursor, size, index * 2); index++) {
    keys[index] = readItem(syntax, cursor, depth)
    try {
      values[index] = readItem(syntax, cursor, depth)
    } catch (thrown) {
      throw catchUnderKey(cursor, thrown, labelOf(keys[index]))
    }
  }
  const repeat = findRepeat(cursor, keys)
  if (repeat < 0) return { type: 'map', keys, values }

  // Offsets are not kept, so the entries before that key are read again.
  cursor.offset = start
  for (let count = 0; count < repeat * 2; count++) readItem(syntax, cursor, depth)
  const failed = failAt(cursor, cursor.offset, 'invalid', repeatedItem(keys[repeat]))
  throw catchUnderKey(cursor, failed, labelOf(keys[repeat]))
}

/** The start of a list of `count` items. */
export const openList = (count: number): Opening => new Opening(count, readList)

/** The start of a map of `count` entries. */
export const openMap = (count: number): Opening => new Opening(count * 2, readMap)
