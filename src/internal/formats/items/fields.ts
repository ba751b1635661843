/**
 * A map as codecs see it: values under names. A number or a boolean as a key is named by its text.
 * Any other key, such as a list, can be ignored by a struct, but has no value by name.
 */
import { isUint8Array } from '../../bytes/input.js'
import type { ErrorCode } from '../../run/errors.js'
import { repeatedKey, type Message } from '../../run/messages.js'
import {
  describeItem,
  isNode,
  numberOf,
  REFERENCE_TAGS,
  referenceTagOf,
  untagged,
  type Item,
  type NodeOf
} from './item.js'
import { FEW_KEYS } from './repeats.js'

type ItemMap = NodeOf<'map'>

/** The name of a key, if it has one. */
export const nameOf = (key: Item): string | undefined => {
  const bare = untagged(key)
  if (typeof bare === 'string') return bare
  return typeof bare === 'boolean' ? `${bare}` : numberOf(bare)?.toString()
}

/**
 * What stands for the value under a key that has no name: any such key, and then one with each of
 * the `REFERENCE_TAGS`. These are no items, so no codec takes them.
 */
export const UNNAMED = [{}, {}, {}] as unknown as ReadonlyArray<Item>

/** A key as it stands in a path. */
export const labelOf = (key: Item): string => nameOf(key) ?? `(${describeItem(key)})`

const isInteger = (key: Item): boolean =>
  typeof key === 'bigint' || Number.isSafeInteger(key) || isNode('signed', key)

/** The value of an entry, as codecs see it. */
const valueAt = ({ keys, values }: ItemMap, at: number): Item => {
  if (nameOf(keys[at]) !== undefined) return values[at]
  return UNNAMED[1 + REFERENCE_TAGS.indexOf(referenceTagOf(keys[at]) ?? -1)]
}

/** A map by the names of its keys. */
interface Index {
  /** Where a map has both 1 and "1", this has the integer's value. */
  readonly values: Map<string, Item>
  /** The names that two keys have. */
  repeated: Set<string> | undefined
  /** The tag of a key that is a reference, and so may be any name. */
  referenceTag: number | bigint | undefined
}

const indexes = /* @__PURE__ */ new WeakMap<ItemMap, Index>()

const indexOf = (map: ItemMap): Index => {
  const known = indexes.get(map)
  if (known) return known
  const index: Index = { values: new Map(), repeated: undefined, referenceTag: undefined }
  map.keys.forEach((key, at) => {
    const label = labelOf(key)
    const isRepeated = index.values.has(label)
    if (isRepeated) (index.repeated ??= new Set()).add(label)
    if (!isRepeated || isInteger(key)) index.values.set(label, valueAt(map, at))
    index.referenceTag ??= referenceTagOf(key)
  })
  indexes.set(map, index)
  return index
}

/** Why a reference cannot be read. */
const cannotFollow = (tag: number | bigint, what: string): string =>
  `${what} has the tag ${tag}, and references to earlier items are not followed`

/** Why no codec can read an item, if it is a reference or stands under one. */
export const unsupportedItem = (item: Item): string | undefined => {
  const keyTag = REFERENCE_TAGS[UNNAMED.indexOf(item) - 1] as number | undefined
  if (keyTag !== undefined) return cannotFollow(keyTag, 'the key')
  const tag = referenceTagOf(item)
  return tag === undefined ? tag : cannotFollow(tag, 'the value')
}

/** Why the value under a name is in doubt: two keys have the name, or a reference may hide it. */
export const keyFault = (map: ItemMap, name: string): readonly [ErrorCode, Message] | undefined => {
  if (map.keys.length <= FEW_KEYS && map.keys.every((key) => typeof key === 'string'))
    return undefined
  const { values, repeated, referenceTag } = indexOf(map)
  if (repeated?.has(name)) return ['invalid', repeatedKey(name)]
  if (referenceTag === undefined || values.has(name)) return undefined
  return ['unsupported', cannotFollow(referenceTag, 'a key of its map')]
}

/** The value under a name. A few keys of text are searched, and any others are indexed. */
export const fieldOf = (map: ItemMap, name: string): Item | undefined => {
  const { keys, values } = map
  if (keys.length > FEW_KEYS) return indexOf(map).values.get(name)
  let found: Item | undefined
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at]
    if (typeof key !== 'string') return indexOf(map).values.get(name)
    if (found === undefined && key.length === name.length && key === name) found = values[at]
  }
  return found
}

/** The entries of a map, with integer keys as bigints and others by name. */
export const entriesOf = (map: ItemMap): ReadonlyArray<readonly [string | bigint, Item]> =>
  map.keys.map((key, at) => [
    isInteger(key) ? BigInt(labelOf(key)) : labelOf(key),
    valueAt(map, at)
  ])

/** Whether a key is a byte string. */
export const isByteKey = (key: Item): boolean => isUint8Array(untagged(key))
