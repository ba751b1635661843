/** A codec's bytes inside other data. */
import type { Codec } from '../../../Codec.js'
import { bytes } from '../../codecs/scalars/bytes.js'
import { varint } from '../../codecs/scalars/numbers.js'
import { sensitive } from '../../codecs/wrappers/sensitive.js'
import { define, impl, type Origin } from '../../engine/define.js'
import { partReadBack, type ReadBack } from '../../engine/readBack.js'
import { mayHoldSecret } from '../../engine/secrets.js'
import type { TreeSide } from '../../engine/sharedMap.js'
import { inherit } from '../../engine/traits.js'
import { extrasOf } from '../../run/run.js'
import { prefixed } from './frames.js'
import { opaque, type Join } from './opaque.js'

/** The bytes are part of the outer run, so that a union around them learns what they drop. */
const together: Join = (outer, inner, body) => {
  const extras = (inner.extras = extrasOf(outer))
  // A `rest` inside ends only these bytes.
  const { sealed } = extras
  extras.sealed = false
  try {
    return body()
  } finally {
    extras.sealed = sealed
  }
}

/** A value's bytes, stored as `bytes` is in every format: counted, a byte string, or base64. */
export const embed = <A>(codec: Codec<A>): Codec<A> => {
  const inner = impl(codec)
  const origin: Origin = ['Binary.embed', inner]
  const [open, hidden] = [bytes, sensitive(bytes)].map(impl)
  const carrier: TreeSide = {
    fromTree: (input, run, depth) =>
      (mayHoldSecret(inner.node) ? hidden : open).fromTree(input, run, depth),
    toTree: open.toTree
  }
  const binary = impl(prefixed(varint)(codec))
  const tree = impl(opaque(origin, inner, together, carrier))
  const of: ReadBack['of'] = (value, trip, depth) =>
    partReadBack(inner, value, { ...trip, form: 'binary' }, depth)
  const traits = inherit(inner, {
    field: { ...inner.traits.field, flattened: false, optional: false },
    sharesMap: 'drop',
    readBack: inner.traits.readBack && { ...inner.traits.readBack, of },
    layout: 'drop'
  })
  return define(origin, { _tag: 'split', binary, tree }, traits, {
    read: binary.read,
    write: binary.write,
    fromTree: tree.fromTree,
    toTree: tree.toTree
  })
}
