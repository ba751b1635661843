/** Adapters between the engine and the public `Decoder` and `Encoder`, which users may write. */
import type { Decoder, Encoder } from '../../Codec.js'
import { tooDeep, valueOrFail } from '../run/issues.js'
import type { Options } from '../run/limits.js'
import type { Run } from '../run/run.js'
import { detached } from '../tree/access.js'
import { isCodec, toPublic, type Engine, type Impl } from './define.js'

/** The options that carry a run's limits into a call of the user's, which counts as a level. */
const optionsAt = ({ limits, registries }: Run, depth: number): Options => ({
  limits: { ...limits, maxDepth: limits.maxDepth - depth - 1 },
  registries
})

/** A decoder's `fromTree`. A decoder that a user wrote has none, so its `decode` is called. */
export const fromTreeOf = (decoder: Decoder<unknown>): Engine['fromTree'] =>
  (decoder as Partial<Engine>).fromTree ??
  ((input, run, depth) => {
    if (depth >= run.limits.maxDepth) return tooDeep(run)
    const { tree, transcoder } = detached(run, input)
    return valueOrFail(run, decoder.decode(transcoder, optionsAt(run, depth))(tree))
  })

/** An encoder's `toTree`, likewise. */
export const toTreeOf = <A>(encoder: Encoder<A>): Engine['toTree'] =>
  (encoder as Partial<Engine>).toTree ??
  ((value, run, depth) =>
    depth >= run.limits.maxDepth
      ? tooDeep(run)
      : valueOrFail(run, encoder.encode(run.format, optionsAt(run, depth))(value as A)))

/** A decoder or an encoder, which may have been made from a codec by steps of the user's. */
interface Derived {
  readonly source?: Impl
}

/** The codec that a decoder or an encoder is, or was made from. */
export const sourceOf = (half: object & Derived): Impl | undefined =>
  isCodec(half) ? half : half.source

/** A decoder that runs fused with those around it. */
export const decoderOf = <A>(fromTree: Engine['fromTree'], source?: Impl): Decoder<A> => {
  const decoder: Decoder<A> & Partial<Engine> & Derived = {
    decode: toPublic(fromTree),
    fromTree,
    source
  }
  return decoder
}

/** An encoder that runs fused with those around it. */
export const encoderOf = <A>(toTree: Engine['toTree'], source?: Impl): Encoder<A> => {
  const encoder: Encoder<A> & Partial<Engine> & Derived = {
    encode: toPublic(toTree),
    toTree,
    source
  }
  return encoder
}

/** A compiled codec, which can generate the code for a job before that first runs. */
export interface Preparable {
  readonly prepare: (job: 'read' | 'write' | 'readJson' | 'writeJsonText') => void
}

/** Tells a codec that a function has been bound to it. */
export const prepare = (
  codec: object & Partial<Preparable>,
  job: Parameters<Preparable['prepare']>[0]
): void => codec.prepare?.(job)
