/** What the derivations share as they traverse a codec. */
import type { SomeCodec } from '../../Codec.js'
import type { Transcoder } from '../../Transcoder.js'
import { impl, type Impl } from '../engine/define.js'
import { childrenOf } from '../engine/node.js'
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

/** What stands for a codec in a fold's memory. Lazy codecs of one function are one codec. */
export const identityOf = (codec: Impl): unknown =>
  (codec.node._tag === 'lazy' && impl(codec).origin.find((part) => typeof part === 'function')) ||
  codec

/** Throws if a union in the codec takes its cases from a registry that the options lack. */
export const expectRegistries = (
  derivation: string,
  annotation: 'equals' | 'show' | 'is',
  root: SomeCodec,
  options: Options | undefined
): void => {
  const met = new Set<Impl>([impl(root)])
  for (const codec of met) {
    const { node } = codec
    if (node._tag === 'annotated' && node.annotations?.[annotation]) continue
    if (node._tag === 'sum' && node.registry && !node.registry(options?.registries)) {
      throw cannotDerive(derivation, codec, `C.annotate({ ${annotation} })`)
    }
    for (const part of childrenOf(node)) met.add(part)
  }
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
