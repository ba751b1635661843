/** Collections that leave out what they cannot read. */
import type { Codec } from '../../../Codec.js'
import { impl, type Engine } from '../../engine/define.js'
import { dropTree } from '../../engine/loss.js'
import type { Node } from '../../engine/node.js'
import { beforeFallback } from '../../engine/search.js'
import { allBut, unwrap } from '../../engine/wrappers.js'
import { prependPath } from '../../run/issues.js'
import { extrasOf, FAILED, type Failed } from '../../run/run.js'
import { tryWithBudget } from '../../run/steps.js'
import type { Reading } from '../../tree/access.js'
import { overriding } from '../wrappers/annotate.js'
import { separatorOf } from './separated.js'
import type { Gather, Items } from './skipping.js'

const gather: Gather = <A>(run: Reading, { count, read, treeAt, keyAt }: Items<A>) => {
  const kept: Array<A> = []
  const mark = run.issues.length
  for (let index = 0; index < count; index++) {
    const item = beforeFallback(run, () => tryWithBudget(run, 1, read, index)) as A | Failed
    if (item !== FAILED) kept.push(item)
    else if (run.halted) return prependPath(run, mark, keyAt ? keyAt(index) : index)
    else {
      run.issues.length = mark
      dropTree(run, treeAt(index), keyAt ? 1 : 0)
    }
  }
  return kept
}

/** What to do instead, for the lists that cannot skip. */
const adviceFor = (node: Node): string => {
  if (node._tag === 'list') return '; use union(skipInvalid(list(item)), listOrSingle(item))'
  return node._tag === 'split' && separatorOf(node.tree.node)
    ? '; read the items as strings, and keep those that fromKey(item) reads'
    : ''
}

/**
 * For a `list`, `array`, `set`, `record` or `mapOf`: reading a tree leaves out the items that fail,
 * unless by a `limit`. Writing, and binary, are as they were.
 */
export const skipInvalid = <A, K>(codec: Codec<A, K>): Codec<A, K> => {
  const inner = impl(codec)
  const { node } = unwrap(inner, 'tree', allBut('annotated', 'check'))
  if (node._tag !== 'map' && (node._tag !== 'list' || node.orSingle))
    throw new TypeError(
      `skipInvalid takes a list, an array, a set, a record or a map, not ${codec}${adviceFor(node)}`
    )
  const fromTree: Engine['fromTree'] = (input, run, depth, place) => {
    const extras = extrasOf(run)
    const outer = extras.skipping
    extras.skipping = { node, depth, gather }
    try {
      return inner.fromTree(input, run, depth, place)
    } finally {
      extras.skipping = outer
    }
  }
  return overriding(
    codec,
    { fromTree },
    { origin: ['skipInvalid', codec], node: { effect: 'skipsInvalid' } }
  )
}
