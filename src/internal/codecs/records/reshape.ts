/** New structs from one made by `struct`. They keep its `unknownKeys` policy, name and secrecy. */
import type { Codec, SomeCodec } from '../../../Codec.js'
import { impl } from '../../engine/define.js'
import type { Member } from '../../engine/names.js'
import type { Reshapable } from '../../engine/node.js'
import { allBut, bareNode, unwrap } from '../../engine/wrappers.js'
import { describe } from '../../run/messages.js'
import { keepingName, keepingSecrecy } from '../wrappers/annotate.js'
import { optional } from '../wrappers/optional.js'
import {
  struct,
  type KeepingKind,
  type Properties,
  type PropertiesKind,
  type Simplify,
  type StructOf
} from './struct.js'

const reshapable = (codec: SomeCodec): Reshapable => {
  const node = bareNode(impl(codec))
  if (node._tag === 'transform' && node.role?._tag === 'keepsKeys') return node.role
  if (node._tag !== 'struct') throw new TypeError(`expected a codec made by struct, found ${codec}`)
  return {
    fields: node.fields,
    withFields: (fields) => struct(fields, { unknownKeys: node.unknownKeys })
  }
}

const rebuild = <A, K>(
  codec: SomeCodec,
  change: (members: ReadonlyArray<Member>) => ReadonlyArray<Member>
): Codec<A, K> => {
  const { fields, withFields } = reshapable(codec)
  const members = Object.fromEntries(change(fields.map(({ key, codec }) => [key, codec])))
  const rebuilt = withFields(
    members,
    fields.filter(({ key }) => !Object.hasOwn(members, key))
  )
  return keepingSecrecy(codec, keepingName(codec, rebuilt as Codec<A, K>))
}

const keeping = <A, K>(
  codec: SomeCodec,
  keys: ReadonlyArray<string>,
  listed: boolean
): Codec<A, K> =>
  rebuild(codec, (members) => {
    const unknown = keys.find((key) => !members.some(([known]) => known === key))
    if (unknown !== undefined) throw new Error(`the struct has no field ${describe(unknown)}`)
    return members.filter(([key]) => keys.includes(key) === listed)
  })

/** Demands that `K` are keys of `A`. */
type Having<A, K> = [K] extends [keyof A] ? unknown : { readonly unknownKeys: Exclude<K, keyof A> }

/** The kind of a struct that was made from one of this kind. */
type Reshaped<Kind> = Kind extends KeepingKind ? KeepingKind : PropertiesKind

/** `A` without some keys. Unlike `Omit`, it keeps the others apart from an index signature. */
type Without<A, Keys> = { [K in keyof A as K extends Keys ? never : K]: A[K] }

/** `A` with just some keys, and its index signature. */
type Only<A, Keys> = { [K in keyof A as K extends Keys ? K : string extends K ? K : never]: A[K] }

/** Adds fields at the end. One that the struct has already is replaced where it stands. */
export const extend =
  <P extends Properties>(fields: P) =>
  <A, Kind extends PropertiesKind = PropertiesKind>(
    codec: Codec<A, Kind>
  ): Codec<Simplify<Without<A, keyof P> & StructOf<P>>, Reshaped<Kind>> =>
    // An object keeps a repeated key where it first stood.
    rebuild(codec, (members) => [...members, ...Object.entries(fields)])

/** Keeps these fields, in their declared order. */
export const pick =
  <const K extends string>(...keys: ReadonlyArray<K>) =>
  <A, Kind extends PropertiesKind = PropertiesKind>(
    codec: Codec<A, Kind> & Having<A, K>
  ): Codec<
    Simplify<Kind extends KeepingKind ? Only<A, K> : Pick<A, K & keyof A>>,
    Reshaped<Kind>
  > =>
    keeping(codec, keys, true)

/** Leaves these fields out. A struct that keeps unknown keys drops theirs. */
export const omit =
  <const K extends string>(...keys: ReadonlyArray<K>) =>
  <A, Kind extends PropertiesKind = PropertiesKind>(
    codec: Codec<A, Kind> & Having<A, K>
  ): Codec<Simplify<Kind extends KeepingKind ? Without<A, K> : Omit<A, K>>, Reshaped<Kind>> =>
    keeping(codec, keys, false)

const isOptional = (codec: SomeCodec): boolean => {
  const { node } = unwrap(impl(codec), 'tree', allBut('annotated', 'check'))
  return node._tag === 'optional' && node.absence === 'undefined'
}

/** Makes every field optional. */
export const partial = <A, Kind extends PropertiesKind = PropertiesKind>(
  codec: Codec<A, Kind>
): Codec<Simplify<Partial<A>>, Reshaped<Kind>> =>
  rebuild(codec, (members) =>
    members.map(([key, field]) => [key, isOptional(field) ? field : optional(impl(field))])
  )
