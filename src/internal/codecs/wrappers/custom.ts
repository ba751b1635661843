/** Codecs from parts of your own. */
import type { CheckedKind, Codec, Decoder, Encoder } from '../../../Codec.js'
import { fromTreeOf, sourceOf, toTreeOf } from '../../engine/adapters.js'
import { define, impl, noBinaryForm, type Impl, type Origin } from '../../engine/define.js'
import { partReadBack, type ReadBack } from '../../engine/readBack.js'
import { inherit, noTraits } from '../../engine/traits.js'

/** A codec from two halves. It works in trees; `split` or an `embed` gives it a binary form. */
export const make = <A>(decoder: Decoder<A>, encoder: Encoder<A>, name: string): Codec<A> =>
  define(
    [name, decoder.decode, encoder.encode],
    {
      _tag: 'custom',
      name,
      sides: 'tree',
      parts: [decoder, encoder].flatMap((half) => sourceOf(half) ?? [])
    },
    {
      ...noTraits,
      readBack: Object.is(decoder, encoder) ? sourceOf(decoder)?.traits.readBack : undefined
    },
    {
      ...noBinaryForm(name),
      fromTree: fromTreeOf(decoder),
      toTree: toTreeOf(encoder)
    }
  )

/** Each side reads back in its own way. An opaque binary side is taken to hold the tree side. */
const splitReadBack = (binary: Impl, tree: Impl): ReadBack | undefined => {
  const { node } = binary
  const inBytes = node._tag === 'custom' ? tree : binary
  if (!inBytes.traits.readBack && !tree.traits.readBack) return undefined
  const holdsTree = node._tag === 'custom' && !node.enclosure
  return {
    ...tree.traits.readBack,
    of: (value, trip, depth, tags) =>
      trip.form === 'binary' && !holdsTree
        ? partReadBack(inBytes, value, trip, depth, tags)
        : partReadBack(tree, value, { ...trip, form: 'tree' }, depth, tags)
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
    sharesMap: 'keep',
    readBack: splitReadBack(impl(binary), impl(tree)),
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
