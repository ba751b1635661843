/** Which of several codecs ends recursion soonest. */
import type { Impl } from '../../engine/define.js'
import { childrenOf, isLeaf, type NodeOf } from '../../engine/node.js'
import { identityOf } from '../../engine/walk.js'
import { remember } from '../../run/objects.js'
import { narrow, unbounded, type Bounds } from '../bounds.js'
import type { Supplied } from './builder.js'

const isSupplied = ({ arbitrary, sample }: Supplied = {}): boolean => !!(arbitrary ?? sample)

const MAX_HEIGHT = 32

/** Codecs that unroll without end may also branch without end. */
const MAX_STEPS = 20_000

/** The index of the codec whose least value passes through the fewest lazy codecs and unions. */
export const shortestOf = (
  codecs: ReadonlyArray<Impl>,
  casesOf: (node: NodeOf<'sum'>) => ReadonlyMap<unknown, Impl> | undefined
): number => {
  const known = new Map<unknown, Map<number, boolean>>()
  let steps = 0

  const endsWithin = (codec: Impl, height: number, bounds: Bounds = unbounded): boolean => {
    if (height < 0 || ++steps > MAX_STEPS) return false
    if (bounds.minSize > 0) return examine(codec, height, bounds)
    const byHeight = remember(known, identityOf(codec), () => new Map())
    return remember(byHeight, height, () => examine(codec, height, bounds))
  }

  const examine = ({ node }: Impl, height: number, bounds: Bounds): boolean => {
    const ends = (part: Impl): boolean => endsWithin(part, height)
    if (isLeaf(node) || (node._tag === 'annotated' && isSupplied(node.annotations))) return true
    switch (node._tag) {
      case 'struct':
      case 'tuple':
        return childrenOf(node).every(ends)
      case 'list':
        return (
          (typeof node.count === 'number' ? node.count : bounds.minSize) === 0 || ends(node.item)
        )
      case 'map':
        return bounds.minSize === 0 || (ends(node.key) && ends(node.value))
      case 'optional':
        return true
      case 'either':
        return ends(node.left) || ends(node.right)
      case 'alt':
        return node.branches.some((branch) => endsWithin(branch, height, bounds))
      case 'sum':
        if (node.tail) return ends(node.key)
        return [...(casesOf(node)?.values() ?? [])].some((each) => endsWithin(each, height - 1))
      case 'lazy':
        return endsWithin(node.force(), height - 1, bounds)
      case 'check':
        return endsWithin(node.inner, height, narrow(bounds, node))
      case 'split':
        return endsWithin(
          node.tree.node._tag === 'custom' ? node.binary : node.tree,
          height,
          bounds
        )
      case 'annotated':
      case 'transform':
      case 'default':
      case 'recover':
      case 'embed':
        return endsWithin(childrenOf(node)[0], height, bounds)
    }
  }

  for (let height = 0; height <= MAX_HEIGHT; height++) {
    const index = codecs.findIndex((codec) => endsWithin(codec, height))
    if (index >= 0) return index
  }
  return 0
}
