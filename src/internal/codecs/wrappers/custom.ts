/** Codecs from parts of your own. */
import type { CheckedKind, Codec, Decoder, Encoder } from '../../../Codec.js'
import { fromTreeOf, toTreeOf } from '../../engine/adapters.js'
import { define, impl, noBinaryForm, type Impl, type Origin } from '../../engine/define.js'
import { inherit, noTraits, readBack, type Rounding } from '../../engine/traits.js'

/** A codec from two halves. It works in trees; `split` or an `embed` gives it a binary form. */
export const make = <A>(decoder: Decoder<A>, encoder: Encoder<A>, name: string): Codec<A> =>
  define(
    [name, decoder.decode, encoder.encode],
    { _tag: 'custom', name, sides: 'tree' },
    noTraits,
    {
      ...noBinaryForm(name),
      fromTree: fromTreeOf(decoder),
      toTree: toTreeOf(encoder)
    }
  )

/** Each side rounds in its own way. An opaque binary side is taken to round as the tree side does. */
const roundingOf = (binary: Impl, tree: Impl): Rounding | undefined => {
  const inBytes = binary.node._tag === 'custom' ? tree : binary
  if (!inBytes.traits.rounding && !tree.traits.rounding) return undefined
  return {
    ...tree.traits.rounding,
    readBack: (value, run) => readBack(run && 'bytes' in run ? inBytes : tree, value, run)
  }
}

/** `split`, under the name of a codec that is built with it. */
export const defineSplit = <A, K>(
  origin: Origin,
  binary: Codec<A>,
  tree: Codec<A, K>
): Codec<A, CheckedKind<K>> => {
  const { read, write } = impl(binary)
  const { fromTree, toTree } = impl(tree)
  const traits = inherit(impl(tree), {
    field: 'keep',
    sharing: 'keep',
    rounding: roundingOf(impl(binary), impl(tree)),
    layout: 'drop'
  })
  return define(origin, { _tag: 'split', binary: impl(binary), tree: impl(tree) }, traits, {
    read,
    write,
    fromTree,
    toTree
  })
}

/** One codec's bytes and another's trees. */
export const split = <A, K>(sides: {
  readonly binary: Codec<A>
  readonly tree: Codec<A, K>
}): Codec<A, CheckedKind<K>> =>
  defineSplit(['split', { binary: sides.binary, tree: sides.tree }], sides.binary, sides.tree)
