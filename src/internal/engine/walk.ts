/**
 * The one walk over a codec's parts. It visits a shared part once, and ends even where lazy codecs
 * go on making new ones.
 *
 *     somePart([codec], partsOf, ({ node }) => node._tag === 'float')
 */
import { remember } from '../run/objects.js'
import type { Impl } from './define.js'
import { childrenOf, isOpenUnion, isReadOnly, isWrapper, MAX_UNROLLED, type Node } from './node.js'
import { innerOf } from './wrappers.js'

/** A codec, or just the node of one that is asking about itself. */
type Walked = Pick<Impl, 'node'>

/** What stands for a codec in a memory. Lazy codecs of one function are one codec. */
export const identityOf = (codec: Walked): unknown =>
  codec.node._tag === 'lazy' ? codec.node.source : codec

/** The codecs that a walk has reached, nearest first. */
export interface Reached<Root> {
  readonly codecs: ReadonlyArray<Root | Impl>
  /** It is not, where lazy codecs never end or one of them throws. */
  readonly isComplete: boolean
}

/** The roots, and every codec that `next` leads to from them. */
export const reach = <Root extends Walked>(
  roots: ReadonlyArray<Root>,
  next: (node: Node, codec: Root | Impl) => ReadonlyArray<Impl>
): Reached<Root> => {
  const met = new Map<unknown, Root | Impl>(roots.map((root) => [identityOf(root), root]))
  let unrolled = 0
  let isComplete = true
  for (const codec of met.values()) {
    try {
      const { node } = codec
      if ((node._tag === 'lazy' || isOpenUnion(node)) && ++unrolled > MAX_UNROLLED)
        isComplete = false
      else for (const part of next(node, codec)) remember(met, identityOf(part), () => part)
    } catch {
      isComplete = false
    }
  }
  return { codecs: [...met.values()], isComplete }
}

/** Whether a test holds for any codec that is reached, or `undefined` if that cannot be told. */
export const somePart = (
  roots: ReadonlyArray<Impl>,
  next: (node: Node, codec: Impl) => ReadonlyArray<Impl>,
  test: (codec: Impl) => boolean
): boolean | undefined => {
  const { codecs, isComplete } = reach(roots, next)
  return codecs.some(test) || (isComplete ? false : undefined)
}

/** For a walk: every codec directly inside one, in either wire form. A lazy one is forced. */
export const partsOf = (node: Node): ReadonlyArray<Impl> => {
  if (node._tag === 'lazy') return [node.force()]
  if (node._tag === 'split') return [node.tree, node.binary]
  if (node._tag === 'custom') return node.parts ?? []
  if (isReadOnly(node) && node.role.next) return [node.inner, node.role.next]
  return node._tag === 'sum' ? [node.key, ...(node.cases?.values() ?? [])] : childrenOf(node)
}

/** For a walk: the codecs to which one hands its whole tree, or its whole value. */
export const delegatesOf = (node: Node): ReadonlyArray<Impl> => {
  if (isWrapper(node)) return [innerOf(node, 'tree')]
  return node._tag === 'alt' || node._tag === 'either' ? childrenOf(node) : []
}
