/** Records. In binary, the fields in order with no names; in trees, a map. */
import type { Codec, SomeCodec, StructCodec, TypeOf } from '../../../Codec.js'
import { define, impl, type Origin } from '../../engine/define.js'
import { nameFields, type Member } from '../../engine/names.js'
import type { NodeOf } from '../../engine/node.js'
import { planner } from '../../engine/plan.js'
import { inherit, noTraits } from '../../engine/traits.js'
import { right } from '../../run/either.js'
import { getProperty, isIntegerLike, type Dictionary } from '../../run/objects.js'
import { annotated } from '../wrappers/annotate.js'
import { mapped } from '../wrappers/mapping.js'
import { structBytes } from './structBytes.js'
import { structTrees } from './structTrees.js'
import { acceptRecord, structReadBack } from './structValues.js'

/** The codecs of a struct's fields, by key. */
export type Properties = { readonly [key: string]: SomeCodec }

/** The kind of a struct that can be taken apart by `pick`, `omit`, `extend` and `partial`. */
export type PropertiesKind = 'struct' & { readonly properties: true }

/** The kind of such a struct that keeps its unknown keys. */
export type KeepingKind = PropertiesKind & { readonly keepsKeys: true }

// Ending a type with `& {}` changes nothing but how it is shown: by its members, not by its name.

/** An intersection as the one object type that it is. */
export type Simplify<A> = { [K in keyof A]: A[K] } & {}

type OptionalKeys<P extends Properties> = {
  [K in keyof P]: P[K] extends SomeCodec<unknown, 'optional'> ? K : never
}[keyof P]

type Members<P extends Properties> = {
  -readonly [K in keyof P as Exclude<K, OptionalKeys<P>>]: TypeOf<P[K]>
} & {
  -readonly [K in keyof P as Extract<K, OptionalKeys<P>>]?: Exclude<TypeOf<P[K]>, undefined>
}

/** The value of a struct of these fields. */
export type StructOf<P extends Properties> = { [K in keyof Members<P>]: Members<P>[K] } & {}

/** What a struct takes besides its fields. */
export interface StructOptions<
  UnknownKeys extends 'ignore' | 'reject' | 'keep' = 'ignore' | 'reject'
> {
  /** What to do with a key that no field has, in either direction. The default is `'ignore'`. */
  readonly unknownKeys?: UnknownKeys
}

/** A struct of fields in this order. Every codec of the node `struct` is made here. */
export const defineStruct = <A, K>(
  origin: Origin,
  members: ReadonlyArray<Member>,
  unknownKeys: 'ignore' | 'reject'
): Codec<A, K> => {
  const naming = nameFields(members)
  const { fields, contested } = naming
  const plan = planner(naming, unknownKeys === 'reject')
  const node: NodeOf<'struct'> = { _tag: 'struct', fields, unknownKeys, plan }
  const accept = acceptRecord(node)
  return define(
    origin,
    node,
    { ...noTraits, sharesMap: true, readBack: structReadBack(node) },
    { accept, ...structBytes(fields, accept), ...structTrees(node, accept, contested) }
  )
}

/** Throws where JavaScript would reorder a key, which would change the binary layout unseen. */
export const expectOrdered = (object: object, advice: string): void => {
  const key = Object.keys(object).find(isIntegerLike)
  if (key) throw new Error(`JavaScript reorders the integer-like key "${key}"; ${advice}`)
}

/** A struct that ignores or rejects unknown keys. */
export const struct = <P extends Properties>(
  fields: P,
  { unknownKeys = 'ignore' }: StructOptions = {}
): Codec<StructOf<P>, PropertiesKind> => {
  expectOrdered(fields, 'use named')
  const origin: Origin = [
    'struct',
    { ...fields },
    unknownKeys === 'reject' ? { unknownKeys } : undefined
  ]
  return defineStruct(origin, Object.entries(fields), unknownKeys)
}

/** Throws unless a codec can share a map. */
export const expectStruct = (what: string, codec: SomeCodec): void => {
  if (!impl(codec).traits.sharesMap)
    throw new TypeError(`${what} must be a struct codec, not ${codec}`)
}

/** A field whose own fields sit in its parent's map. In binary it is the field as it was. */
export const flatten = <A>(codec: StructCodec<A>): StructCodec<A> => {
  expectStruct('a flattened field', codec)
  return annotated(['flatten', codec], codec, { field: { flattened: true } })
}

/** A value under one key of a map, so that it can be flattened or be a case. In binary, the value. */
export const under =
  (name: string, ...aliases: ReadonlyArray<string>) =>
  <A>(codec: Codec<A>): StructCodec<A> => {
    const origin: Origin = ['under', codec, name, ...aliases]
    const field = annotated(origin, codec, {
      field: { names: [name, ...aliases], flattened: false }
    })
    const { readBack } = impl(codec).traits
    const box = impl(defineStruct(origin, [[name, field]], 'ignore'))
    return mapped<Dictionary, A, 'struct'>(origin, box as never, {
      to: (record) => right(getProperty(record, name) as A),
      from: (value) => right({ [name]: value }),
      role: { _tag: 'under', codec: impl(codec) },
      traits: inherit(impl(codec), {
        field: 'drop',
        sharesMap: true,
        // The tags of unions stand beside the key, and are none of the value's business.
        readBack: readBack && {
          ...readBack,
          of: (value, trip, depth) => readBack.of(value, trip, depth + 1)
        },
        layout: 'drop'
      })
    })
  }
