/** Two struct codecs as one: the head and then the tail in binary, and one map in trees. */
import type { SomeCodec, StructCodec } from '../../../Codec.js'
import { converting, define, impl, type Accept, type Impl } from '../../engine/define.js'
import { notValueOf } from '../../engine/secrets.js'
import type { Discriminator } from '../../engine/sharedMap.js'
import { right } from '../../run/either.js'
import { isRecord, type Dictionary } from '../../run/objects.js'
import { mapped } from '../wrappers/transform.js'
import { merge, partOf, tailPart } from './parts.js'
import { defineStruct, flatten } from './struct.js'

type Pair = { '#head': unknown; '#tail': unknown }

/** The fields of both structs, in one plain object. */
export const bothStructs = (head: Impl, tail: Impl): Impl => {
  const flat = (codec: Impl): StructCodec<unknown> =>
    flatten(codec as SomeCodec as StructCodec<unknown>)
  const members = { '#head': flat(head), '#tail': flat(tail) }
  const pair = defineStruct<Pair, 'struct'>(
    ['struct', members],
    Object.entries(members).map(([key, codec]) => [key, codec, 'part']),
    'ignore'
  )
  const join = (parts: unknown): Dictionary =>
    merge((parts as Pair)['#head'], (parts as Pair)['#tail'])
  const divide = (value: Dictionary, registries?: object, discriminators?: Discriminator): Pair => {
    const first = partOf(head, value, registries)
    return { '#head': first, '#tail': tailPart(tail, value, first, registries, discriminators) }
  }
  const { origin, node, traits } = impl(
    mapped(['both', head, tail], pair, {
      to: (parts) => right(join(parts)),
      from: (value: Dictionary) => right(divide(value))
    })
  )
  // Unlike a mapping's `from`, this knows the tags that unions have added, which are not the tail's.
  const accept: Accept = (value, run, _, discriminators) =>
    isRecord(value)
      ? divide(value, run.registries, discriminators)
      : notValueOf(run, node, 'an object', value)
  return impl(define(origin, node, traits, converting(impl(pair), join, accept)))
}
