/** Fields that share their parent's map. */
import type { SomeCodec, StructCodec } from '../codec/codec.js'
import { impl, type Flattening } from '../codec/define.js'
import { hosting } from '../codec/host.js'
import { annotated } from './annotate.js'

/** Throws unless a codec can share a map. */
export const expectStruct = (what: string, codec: SomeCodec): void => {
  if (!impl(codec).traits.claims)
    throw new TypeError(`${what} must be a struct codec, not ${codec}`)
}

/** A field that takes the keys left over must come after all that claim theirs. */
const flattened: Flattening = (fields, treeSide) => {
  const greedy = fields.filter(({ name, codec }) => name === undefined && impl(codec).traits.greedy)
  if (greedy.length > 1) throw new Error('only one flattened field can take the other keys')
  const ordered = [...fields.filter((field) => field !== greedy[0]), ...greedy]
  return { ...hosting(treeSide(ordered)), greedy: greedy.length > 0 }
}

/** A field whose own fields sit in its parent's map. In binary it is the field as it was. */
export const flatten = <A>(codec: StructCodec<A>): StructCodec<A> => {
  expectStruct('a flattened field', codec)
  return annotated(['flatten', codec], codec, { traits: { flattened } })
}
