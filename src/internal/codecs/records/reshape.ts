/** New structs from one made by `struct`. They keep its `unknownKeys` policy, name and secrecy. */
import type { Codec, SomeCodec } from '../../../Codec.js'
import { impl } from '../../engine/define.js'
import type { Member } from '../../engine/names.js'
import type { NodeOf } from '../../engine/node.js'
import { allBut, bareNode, unwrap } from '../../engine/wrappers.js'
import { describe } from '../../run/messages.js'
import { keepingName, keepingSecrecy } from '../wrappers/annotate.js'
import { optional } from '../wrappers/optional.js'
import {
  struct,
  type Properties,
  type PropertiesKind,
  type Simplify,
  type StructOf
} from './struct.js'

const structOf = (codec: SomeCodec): NodeOf<'struct'> => {
  const node = bareNode(impl(codec))
  if (node._tag !== 'struct') throw new TypeError(`expected a codec made by struct, found ${codec}`)
  return node
}

const rebuild = <A>(
  codec: SomeCodec,
  change: (members: ReadonlyArray<Member>) => ReadonlyArray<Member>
): Codec<A, PropertiesKind> => {
  const { fields, unknownKeys } = structOf(codec)
  const members = change(fields.map(({ key, codec }) => [key, codec]))
  return keepingSecrecy(
    codec,
    keepingName(codec, struct(Object.fromEntries(members), { unknownKeys }))
  ) as never
}

const keeping = <A>(
  codec: SomeCodec,
  keys: ReadonlyArray<string>,
  listed: boolean
): Codec<A, PropertiesKind> =>
  rebuild(codec, (members) => {
    const unknown = keys.find((key) => !members.some(([known]) => known === key))
    if (unknown !== undefined) throw new Error(`the struct has no field ${describe(unknown)}`)
    return members.filter(([key]) => keys.includes(key) === listed)
  })

/** Demands that `K` are keys of `A`. */
type Having<A, K> = [K] extends [keyof A] ? unknown : { readonly unknownKeys: Exclude<K, keyof A> }

/** Adds fields at the end. A key that the struct has already throws: `omit` it first. */
export const extend =
  <P extends Properties>(fields: P) =>
  <A>(codec: Codec<A, PropertiesKind>): Codec<Simplify<A & StructOf<P>>, PropertiesKind> =>
    rebuild(codec, (members) => {
      const twice = members.find(([key]) => Object.hasOwn(fields, key))
      if (twice)
        throw new Error(`two fields are named ${describe(twice[0])}; omit the old one first`)
      return [...members, ...Object.entries(fields)]
    })

/** Keeps these fields, in their declared order. */
export const pick =
  <const K extends string>(...keys: ReadonlyArray<K>) =>
  <A>(
    codec: Codec<A, PropertiesKind> & Having<A, K>
  ): Codec<Simplify<Pick<A, K & keyof A>>, PropertiesKind> =>
    keeping(codec, keys, true)

/** Leaves these fields out. */
export const omit =
  <const K extends string>(...keys: ReadonlyArray<K>) =>
  <A>(
    codec: Codec<A, PropertiesKind> & Having<A, K>
  ): Codec<Simplify<Omit<A, K>>, PropertiesKind> =>
    keeping(codec, keys, false)

const isOptional = (codec: SomeCodec): boolean => {
  const { node } = unwrap(impl(codec), 'tree', allBut('annotated', 'check'))
  return node._tag === 'optional' && node.absence === 'undefined'
}

/** Makes every field optional. */
export const partial = <A>(
  codec: Codec<A, PropertiesKind>
): Codec<Simplify<Partial<A>>, PropertiesKind> =>
  rebuild(codec, (members) =>
    members.map(([key, field]) => [key, isOptional(field) ? field : optional(impl(field))])
  )
