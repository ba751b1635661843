/** How a collection learns that it is within `skipInvalid`, whatever checks and names lie between. */
import type { Node } from '../../engine/node.js'
import type { Key } from '../../run/errors.js'
import type { Failed } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import type { Reading } from '../../tree/access.js'

declare module '../../run/run.js' {
  interface Extras {
    /** The collection that `skipInvalid` is reading. The same one deeper down skips nothing. */
    skipping?: { readonly node: Node; readonly depth: number; readonly gather: Gather }
  }
}

/** The items of a tree that is to be read. */
export interface Items<A> {
  readonly count: number
  readonly read: (index: number) => A | Failed
  readonly treeAt: (index: number) => unknown
  /** For the entries of a map. */
  readonly keyAt?: (index: number) => Key
}

/** Reads some items, and gives those that it keeps. */
export type Gather = <A>(run: Reading, items: Items<A>) => Array<A> | Failed

/** Reads the items of a collection: all of them, or within `skipInvalid` those that it keeps. */
export const gather = <A>(
  run: Reading,
  node: Node,
  depth: number,
  items: Items<A>
): Array<A> | Failed => {
  const skipping = run.extras?.skipping
  return skipping?.node === node && skipping.depth === depth
    ? skipping.gather(run, items)
    : collect(run, items.count, items.read, items.keyAt)
}
