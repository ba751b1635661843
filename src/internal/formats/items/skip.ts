/** Moving past an item for generated code, which reads the bytes in one pass. */
import type { Cursor } from '../../bytes/cursor.js'
import { FAILED } from '../../run/run.js'
import { checkItem } from './check.js'
import type { Item } from './item.js'
import { COSTLY, shallowAt } from './offsets.js'
import { Opening, type Syntax } from './syntax.js'

/** How many times over the input may be skipped. Nested unions and rests each skip their parts. */
const MAX_PASSES = 4

const skipped = /* @__PURE__ */ new WeakMap<Cursor, number>()

/**
 * Checks and passes the next item, and gives it with any list or map left empty. It throws `FAILED`
 * once too much was skipped, which leaves the input to the plain codec.
 */
export const readShallow = (syntax: Syntax, cursor: Cursor, depth: number): Item => {
  const start = cursor.offset
  const token = syntax.readToken(cursor)
  if (typeof token !== 'object' || !(token instanceof Opening)) return token
  if ((skipped.get(cursor) ?? 0) > MAX_PASSES * cursor.end) throw FAILED
  cursor.offset = start
  const source = checkItem(syntax, cursor, depth)
  const end = cursor.offset
  if (end - start > COSTLY) skipped.set(cursor, (skipped.get(cursor) ?? 0) + end - start)
  const item = shallowAt(source, start)
  cursor.offset = end
  return item
}
