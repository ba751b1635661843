/** `Cbor.embed` and its like: the code of another format's direction, within that of binary. */
import type { SomeCodec } from '../../Codec.js'
import type { ShapeOf } from '../engine/shapes.js'
import { emit, type Direction } from './direction.js'
import { beside, type Site } from './site.js'
import type { Code } from './unit.js'

/** An opaque shape whose bytes are those of a codec in another format, as of `Cbor.embed`. */
export interface Embedding extends ShapeOf<'custom'> {
  /** The directions work on the same cursor or sink as `read.ts` and `write.ts`, with the same `at`. */
  readonly embedded?: {
    readonly codec: SomeCodec
    readonly reading: Direction<Code>
    readonly writing: Direction<Code>
  }
}

/** Emits the codec that a shape embeds, in its own format. A union's case is left to the plain codec. */
export const emitEmbedded = (
  { embedded }: Embedding,
  way: 'reading' | 'writing',
  site: Site
): Code | undefined =>
  embedded && !site.discriminators
    ? emit(embedded[way], embedded.codec, beside(site, site.value))
    : undefined
