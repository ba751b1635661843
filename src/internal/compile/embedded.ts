/** `Cbor.embed` and its like: the code of another format's direction, within that of binary. */
import type { NodeOf } from '../engine/node.js'
import { emit } from './direction.js'
import { itemDirection } from './items/directions.js'
import { beside, type Site } from './site.js'
import type { Code } from './unit.js'

/** Emits the codec that a node embeds, in its own format. A union's case is left to the plain codec. */
export const emitEmbedded = (
  { embedded }: NodeOf<'custom'>,
  way: 'reading' | 'writing',
  site: Site
): Code | undefined =>
  embedded && !site.discriminators
    ? emit(itemDirection(embedded.format, way), embedded.codec, beside(site, site.value))
    : undefined
