/** What the derivations share as they traverse a codec. */
import type { SomeCodec } from '../../Codec.js'
import type { Transcoder } from '../../Transcoder.js'
import { impl, type Impl } from '../engine/define.js'
import { childrenOf, type Node } from '../engine/node.js'
import { reach } from '../engine/walk.js'
import { Transcoder as Json } from '../formats/json/transcoder.js'
import { right } from '../run/either.js'
import type { Options } from '../run/limits.js'
import { cut } from '../run/messages.js'
import { FAILED } from '../run/run.js'

/** The error of a derivation that cannot see into a codec. `remedy` says what to wrap it in. */
export const cannotDerive = (derivation: string, codec: Impl, remedy: string): Error => {
  const { node } = codec
  const name = cut(String(codec), 120)
  const reason =
    node._tag !== 'sum'
      ? `cannot see into ${name};`
      : node.registry
        ? `needs the registry of ${name}; pass it in options.registries, or`
        : `cannot list the keys of ${name}; use an enum or a small range as its key, or`
  return new Error(`${derivation} ${reason} supply the answer by wrapping it in ${remedy}`)
}

/** Throws if a union in the codec takes its cases from a registry that the options lack. */
export const expectRegistries = (
  derivation: string,
  annotation: 'equals' | 'show' | 'is',
  root: SomeCodec,
  options: Options | undefined
): void => {
  const isSupplied = (node: Node): boolean =>
    node._tag === 'annotated' && !!node.annotations?.[annotation]
  const { codecs } = reach([impl(root)], (node) => (isSupplied(node) ? [] : childrenOf(node)))
  const lacking = codecs.find(
    ({ node }) => node._tag === 'sum' && node.registry && !node.registry(options?.registries)
  )
  if (lacking) throw cannotDerive(derivation, lacking, `C.annotate({ ${annotation} })`)
}

/** JSON's trees with every number and with bigints: a format in which to look at opaque codecs. */
export const plain = (): Transcoder<unknown> => ({
  ...Json,
  getNumber: (tree) => (typeof tree === 'number' || typeof tree === 'bigint' ? tree : undefined),
  createNumber: right,
  createLong: right
})

/** The plain tree that a codec writes for a value, or `FAILED`. */
export const treeOf = (codec: Impl, value: unknown, options: Options): unknown => {
  const tree = impl(codec).encode(plain(), options)(value)
  return tree._tag === 'Right' ? tree.right : FAILED
}
