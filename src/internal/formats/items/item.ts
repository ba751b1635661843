/**
 * Items are the trees of CBOR and of MessagePack, which have nearly one data model. What JavaScript
 * has a value for is that value, and the rest are nodes with a `type`.
 *
 *     { type: 'map', keys: [1, 'a'], values: [true, [null, 1.5]] } // {1: true, "a": [null, 1.5]}
 */
import { isUint8Array } from '../../bytes/input.js'
import { describe } from '../../run/messages.js'

/** A tree. A `number` is an integer where it is a safe one, and else a 64-bit float. */
export type Item =
  null | boolean | number | bigint | string | Uint8Array | ReadonlyArray<Item> | Node

/** The items that JavaScript has no value for. */
type Node =
  /** `nan` has the bytes of a NaN other than the usual one. Only CBOR has floats of 16 bits. */
  | {
      readonly type: 'float'
      readonly bits: 16 | 32 | 64
      readonly value: number
      readonly nan?: Uint8Array
    }
  | {
      readonly type: 'map'
      readonly keys: ReadonlyArray<Item>
      readonly values: ReadonlyArray<Item>
    }
  /** CBOR only. */
  | { readonly type: 'tag'; readonly tag: number | bigint; readonly content: Item }
  /** CBOR only. Its `undefined` is 23. */
  | { readonly type: 'simple'; readonly value: number }
  /** MessagePack only: a positive integer in a signed form, where the unsigned one is no shorter. */
  | { readonly type: 'signed'; readonly value: number | bigint }
  /** MessagePack only. */
  | { readonly type: 'extension'; readonly code: number; readonly data: Uint8Array }

/** The nodes of one type. */
export type NodeOf<Type extends Node['type']> = Extract<Node, { readonly type: Type }>

/** Whether an item is a node of this type. */
export const isNode = <Type extends Node['type']>(type: Type, item: Item): item is NodeOf<Type> =>
  typeof item === 'object' && item !== null && (item as Node).type === type

/** Whether an item is a list. */
export const isList = (item: Item): item is ReadonlyArray<Item> => Array.isArray(item)

/** Whether a number is written as an integer. */
export const isWhole = (value: number): boolean =>
  Number.isSafeInteger(value) && !Object.is(value, -0)

/** An integer as an item: a number where that is exact. */
export const integerItem = (value: bigint): number | bigint => {
  const number = Number(value)
  return Number.isSafeInteger(number) ? number : value
}

/** A float as an item. It needs a node unless it is a double that no one can take for an integer. */
export const floatItem = (value: number, bits: NodeOf<'float'>['bits']): Item =>
  bits === 64 && !Number.isInteger(value) ? value : { type: 'float', bits, value }

/** The tags whose content is the index of an earlier string, and of an earlier shared item. */
export const REFERENCE_TAGS: ReadonlyArray<number | bigint> = [25, 29]

/** Whether an item is a tag that codecs look through, as they do all but references. */
export const isPlainTag = (item: Item): item is NodeOf<'tag'> =>
  isNode('tag', item) && !REFERENCE_TAGS.includes(item.tag)

/** An item without its plain tags. */
export const untagged = (item: Item): Item => (isPlainTag(item) ? untagged(item.content) : item)

/** The tag of an item that refers to an earlier one. */
export const referenceTagOf = (item: Item): number | bigint | undefined => {
  const bare = untagged(item)
  return isNode('tag', bare) ? bare.tag : undefined
}

/** The value of an integer or a float, under any tags. */
export const numberOf = (item: Item): number | bigint | undefined => {
  if (typeof item === 'number' || typeof item === 'bigint') return item
  if (isNode('float', item) || isNode('signed', item)) return item.value
  return isPlainTag(item) ? numberOf(item.content) : undefined
}

/** The value of text, under any tags. */
export const textOf = (item: Item): string | undefined => {
  if (typeof item === 'string') return item
  return isPlainTag(item) ? textOf(item.content) : undefined
}

/** How a message names an item. */
export const describeItem = (item: Item): string => {
  if (isUint8Array(item)) return 'a byte string'
  if (isNode('map', item)) return 'a map'
  if (isNode('tag', item))
    return REFERENCE_TAGS.includes(item.tag) ? `the tag ${item.tag}` : describeItem(item.content)
  if (isNode('simple', item)) return `the simple value ${item.value}`
  if (isNode('extension', item)) return `an extension of type ${item.code}`
  return describe(numberOf(item) ?? item)
}
