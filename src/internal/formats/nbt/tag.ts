/** The tree of NBT, which the binary dialects and SNBT share, and the check that a value is one. */
import { isDetached } from '../../bytes/input.js'
import { fail, tooDeep } from '../../run/issues.js'
import { expected, expectedText, oneOf } from '../../run/messages.js'
import { isObject } from '../../run/objects.js'
import { FAILED, type Failed, type Run } from '../../run/run.js'
import { collect } from '../../run/steps.js'

/** A node of an NBT tree. There is no null, and a boolean is a byte. */
export type Tag =
  | { readonly type: 'byte'; readonly value: number }
  | { readonly type: 'short'; readonly value: number }
  | { readonly type: 'int'; readonly value: number }
  | { readonly type: 'long'; readonly value: bigint }
  | { readonly type: 'float'; readonly value: number }
  | { readonly type: 'double'; readonly value: number }
  | { readonly type: 'byteArray'; readonly value: Int8Array }
  | { readonly type: 'string'; readonly value: string }
  | {
      readonly type: 'list'
      /** The items may be of different types. */
      readonly value: ReadonlyArray<Tag>
      /** The type that an empty list is stored with, if any. A list with items ignores it. */
      readonly elementType?: Tag['type']
    }
  | { readonly type: 'compound'; readonly value: ReadonlyMap<string, Tag> }
  | { readonly type: 'intArray'; readonly value: Int32Array }
  | { readonly type: 'longArray'; readonly value: BigInt64Array }

/** The tags of one type, such as `TagOf<'compound'>`. */
export type TagOf<T extends Tag['type']> = Extract<Tag, { readonly type: T }>

/** The types in the order of their ids, which start at 1. */
export const types: ReadonlyArray<Tag['type']> = [
  'byte',
  'short',
  'int',
  'long',
  'float',
  'double',
  'byteArray',
  'string',
  'list',
  'compound',
  'intArray',
  'longArray'
]

const isType = (type: unknown): type is Tag['type'] => types.includes(type as Tag['type'])

const isArrayOf = (value: unknown, name: string): boolean =>
  ArrayBuffer.isView(value) &&
  (value as Int8Array)[Symbol.toStringTag] === name &&
  !isDetached(value)

/** Whether a bigint fits 64 signed bits. */
export const isLong = (value: bigint): boolean => BigInt.asIntN(64, value) === value

/** Whether a value of any origin is a tag. The tags inside it are not looked at. */
export const isTag = (tag: unknown): tag is Tag => {
  if (!isObject(tag)) return false
  const { value } = tag
  switch (tag.type) {
    case 'string':
      return typeof value === 'string'
    case 'compound':
      return (value as Map<string, Tag> | undefined)?.[Symbol.toStringTag] === 'Map'
    case 'list':
      return Array.isArray(value) && (tag.elementType === undefined || isType(tag.elementType))
    case 'byte':
      return typeof value === 'number' && (value << 24) >> 24 === value
    case 'short':
      return typeof value === 'number' && (value << 16) >> 16 === value
    case 'int':
      return typeof value === 'number' && (value | 0) === value
    case 'long':
      return typeof value === 'bigint' && isLong(value)
    case 'float':
      return (
        typeof value === 'number' && Number.isFinite(Math.fround(value)) === Number.isFinite(value)
      )
    case 'double':
      return typeof value === 'number'
    case 'byteArray':
      return isArrayOf(value, 'Int8Array')
    case 'intArray':
      return isArrayOf(value, 'Int32Array')
    case 'longArray':
      return isArrayOf(value, 'BigInt64Array')
    default:
      return false
  }
}

/** What the value of each type must be, for messages. */
const demands: Readonly<Record<Tag['type'], string>> = {
  byte: 'a byte (-128 to 127)',
  short: 'a short (-32768 to 32767)',
  int: 'an int (-2147483648 to 2147483647)',
  long: 'a long (a bigint of 64 signed bits)',
  float: 'a 32-bit float',
  double: 'a double',
  byteArray: 'an Int8Array',
  string: 'a string',
  list: 'an array of tags',
  compound: 'a Map of tags',
  intArray: 'an Int32Array',
  longArray: 'a BigInt64Array'
}

const isOutOfRange = (type: Tag['type'], value: unknown): boolean =>
  type === 'long'
    ? typeof value === 'bigint'
    : Number.isInteger(value) && ['byte', 'short', 'int', 'float'].includes(type)

/** Records why `isTag` refused a value. */
export const notATag = (run: Run, tag: unknown): Failed => {
  if (!isObject(tag)) return fail(run, 'type', expected('a tag', tag))
  const { type, value, elementType } = tag
  if (!isType(type)) return fail(run, 'type', expected(`a tag type, ${oneOf(types)}`, type))
  if (type === 'list' && Array.isArray(value)) {
    return fail(run, 'type', expected(`an elementType, ${oneOf(types)}`, elementType))
  }
  if (isDetached(value)) return fail(run, 'type', expectedText(demands[type], 'a detached array'))
  return fail(run, isOutOfRange(type, value) ? 'range' : 'type', expected(demands[type], value))
}

/** Records that a compound's key is no string. */
export const notAKey = (run: Run, key: unknown): Failed =>
  fail(run, 'type', expected('a string as a key', key))

/** The value, if it and everything in it are tags within `maxDepth`. */
export const checkTag = (run: Run, root: unknown, rootDepth: number): Tag | Failed => {
  // Containers by the depth at which they passed. Shared parts could else take exponential time.
  const passed = new Map<Tag, number>()
  const checkEntries = (entries: ReadonlyArray<[string, Tag]>, depth: number): unknown => {
    const odd = entries.find(([key]) => typeof key !== 'string')
    if (odd) return notAKey(run, odd[0])
    const keyAt = (index: number): string => entries[index][0]
    return collect(run, entries.length, (index) => check(entries[index][1], depth), keyAt)
  }
  const check = (tag: unknown, depth: number): Tag | Failed => {
    if (!isTag(tag)) return notATag(run, tag)
    if (tag.type !== 'list' && tag.type !== 'compound') return tag
    if (depth >= run.limits.maxDepth) return tooDeep(run)
    if (depth <= (passed.get(tag) ?? -1)) return tag
    const parts =
      tag.type === 'list'
        ? collect(run, tag.value.length, (index) => check(tag.value[index], depth + 1))
        : checkEntries([...tag.value], depth + 1)
    if (parts === FAILED) return FAILED
    if ((parts as Array<unknown>).length > 0) passed.set(tag, depth)
    return tag
  }
  return check(root, rootDepth)
}
