/** Waiting for an item in a stream, by a walk over its tokens. */
import { awaitWalk } from '../../bytes/awaitWalk.js'
import type { Cursor } from '../../bytes/cursor.js'
import { Opening, type Syntax } from './syntax.js'
import { expectRoom, hasMore } from './tokens.js'

/** An item that the walk is in, and how many items it still has to come. */
interface Open {
  readonly left: number
  readonly depth: number
  readonly outer: Open | undefined
}

/** Throws `FAILED`, as `incomplete`, while a stream has yet to bring the end of an item. */
export const awaitItem = (syntax: Syntax, cursor: Cursor, depth: number): void =>
  awaitWalk<Open>(cursor, { left: 1, depth, outer: undefined }, (open) => {
    if (!hasMore(cursor, open.left, 0)) return open.outer
    const token = syntax.readToken(cursor)
    const outer = { ...open, left: open.left - 1 }
    if (!(token instanceof Opening)) return outer
    expectRoom(cursor, token)
    if (open.depth >= cursor.limits.maxDepth) return undefined
    return { left: token.size, depth: open.depth + 1, outer }
  })
