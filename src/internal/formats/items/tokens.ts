/** The steps that every walk over the tokens of an item takes. */
import { advance, incomplete, type Cursor } from '../../bytes/cursor.js'
import { BREAK, type Opening } from './syntax.js'

/** Each item takes a byte at least, so a false count fails before any is read. */
export const expectRoom = (cursor: Cursor, { size }: Opening): void => {
  if (size !== Infinity && size > cursor.end - cursor.offset) throw incomplete(cursor, size)
}

/** Whether an item of this `size` goes on after `count` items. It moves past a break. */
export const hasMore = (cursor: Cursor, size: number, count: number): boolean => {
  if (size !== Infinity) return count < size
  if (cursor.bytes[advance(cursor, 1)] === BREAK) return false
  cursor.offset--
  return true
}
