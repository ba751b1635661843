/** Layouts that put bytes of their own around those of another codec. */
import type { CheckedKind, Codec } from '../../../Codec.js'
import { defineSplit } from '../../codecs/wrappers/custom.js'
import { define, impl, type Origin } from '../../engine/define.js'
import type { Enclosure, Node } from '../../engine/node.js'
import { opaque } from './opaque.js'

/** A codec with the bytes of an enclosure, and the trees of `tree`. */
export const enclosing = <A, K>(
  origin: Origin,
  tree: Codec<A, K>,
  enclosure: Enclosure
): Codec<A, CheckedKind<K>> => {
  const binary = impl(opaque(origin, enclosure.around(enclosure.inner)))
  const node: Node = { _tag: 'custom', name: origin[0], sides: 'binary', enclosure }
  return defineSplit(origin, define<A>(origin, node, binary.traits, binary), tree)
}
