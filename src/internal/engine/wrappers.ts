/**
 * Looking through wrappers.
 *
 *     unwrap(named('n')(range(0, 9)(int)), 'tree') // int
 */
import type { Engine, Impl } from './define.js'
import {
  hasTagIn,
  isWrapper,
  MAX_UNROLLED,
  type FieldNode,
  type Node,
  type NodeOf,
  type Wrapper
} from './node.js'

/** The two wire forms of a codec, which a `split` takes from different codecs. */
export type WireForm = 'binary' | 'tree'

/** The codec inside a wrapper. A lazy one is forced. */
export const innerOf = (node: Wrapper, form: WireForm): Impl => {
  if (node._tag === 'lazy') return node.force()
  return node._tag === 'split' ? node[form] : node.inner
}

/**
 * The codec beneath all wrappers. The result is itself a wrapper where `stopAt` holds for it, or
 * where lazy codecs never end. While a codec is being built, stop at lazy ones: it is too early.
 */
export const unwrap = (
  codec: Impl,
  form: WireForm,
  stopAt?: (wrapper: Wrapper) => boolean
): Impl => {
  let forced = 0
  while (isWrapper(codec.node) && !stopAt?.(codec.node)) {
    if (codec.node._tag === 'lazy' && ++forced > MAX_UNROLLED) break
    codec = innerOf(codec.node, form)
  }
  return codec
}

/** For `unwrap`: stops at any wrapper but these. */
export const allBut =
  (...tags: ReadonlyArray<Wrapper['_tag']>) =>
  (wrapper: Wrapper): boolean =>
    !hasTagIn(tags, wrapper)

/** A codec's node beneath its annotations. */
export const bareNode = (codec: Impl): Node => unwrap(codec, 'tree', allBut('annotated')).node

/** Whether an annotation gives other results than its codec in this direction. */
export const isReplaced = (node: Node, direction: keyof Engine): boolean =>
  node._tag === 'annotated' &&
  node.replaces.includes(direction) &&
  node.effect !== 'messages' &&
  node.effect !== 'keys'

/** Whether nothing is known of what an annotation does in this direction. */
export const isOpaque = (node: Node, direction: keyof Engine): boolean =>
  node._tag === 'annotated' && node.replaces.includes(direction) && !node.effect

/** A codec's node beneath wrappers of these kinds, unless one reads trees in a way of its own. */
export const nodeAsRead = (codec: Impl, ...through: ReadonlyArray<Wrapper['_tag']>): Node =>
  unwrap(codec, 'tree', (wrapper) => !hasTagIn(through, wrapper) || isReplaced(wrapper, 'fromTree'))
    .node

/** The side of a split that tells what its values are. */
export const valueSideOf = ({ binary, tree }: NodeOf<'split'>): Impl => {
  const { node } = tree
  const isText = node._tag === 'transform' && node.role?._tag === 'text'
  return node._tag === 'custom' || isText ? binary : tree
}

/** The fields of a struct, also of one that keeps other keys. Any other codec has none. */
export const declaredFields = (node: Node): ReadonlyArray<FieldNode> | undefined => {
  if (node._tag === 'struct') return node.fields
  return node._tag === 'transform' && node.role?._tag === 'keepsKeys' ? node.role.fields : undefined
}
