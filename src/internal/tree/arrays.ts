/** The arrays that a parser fills. */

/** An array that has grown keeps room for about this many more items. */
const SPARE = 16

/** The items without that room, where it would be most of their memory. */
export const trimmed = <A>(items: Array<A>): Array<A> =>
  items.length < SPARE ? items.slice() : items
