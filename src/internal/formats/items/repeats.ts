/** Finding a key that a map has twice. Keys may be of any type, and are compared by value. */
import { isUint8Array } from '../../bytes/input.js'
import { expectedText, type Message } from '../../run/messages.js'
import { remember } from '../../run/objects.js'
import { describeItem, integerItem, isList, isWhole, type Item } from './item.js'

/** Up to this many keys, comparing one by one beats a look-up. */
export const FEW_KEYS = 16

/** Gives the item that a part stands for. The items inside that one are parts again. */
type Open = (part: Item) => Item

const asItIs: Open = (item) => item

/** V8 hashes a string of 16,384 characters or more by its length alone. */
const MAX_HASHED = 16_000

/** Whether `===` tells a key from all others. */
const isPlainKey = (key: Item): boolean =>
  typeof key === 'string' ? key.length <= MAX_HASHED : typeof key === 'number' && isWhole(key)

const spellFloat = (value: number): string => `float ${Object.is(value, -0) ? '-0' : value}`

/**
 * A function that gives equal keys one number, however keys nest. It goes by their spellings, as a
 * `Map` is slow with numbers and bigints that were chosen to collide.
 */
const numbering = (open: Open): ((key: Item) => number) => {
  const byPart = new Map<Item, number>()
  const bySpelling = new Map<string, number>()

  const numberOfSpelling = (spelling: string): number => {
    if (spelling.length <= MAX_HASHED) return remember(bySpelling, spelling, () => bySpelling.size)
    const pieces = Array.from({ length: Math.ceil(spelling.length / MAX_HASHED) }, (_, index) =>
      numberOfSpelling(spelling.slice(index * MAX_HASHED, (index + 1) * MAX_HASHED))
    )
    return numberOfSpelling(`pieces ${pieces}`)
  }

  const spell = (item: Item, words: Array<string | number>): unknown => {
    if (typeof item === 'string') return words.push(`text ${item.length}`, item)
    if (typeof item === 'number') return words.push(isWhole(item) ? item : spellFloat(item))
    if (typeof item === 'bigint') {
      const value = integerItem(item)
      return words.push(typeof value === 'number' ? value : `#${value.toString(16)}`)
    }
    if (typeof item !== 'object' || item === null) return words.push(`${item}`)
    if (isUint8Array(item)) return words.push(`bytes ${item}`)
    if (isList(item)) {
      words.push('list', item.length)
      return item.forEach((part) => spell(open(part), words))
    }
    switch (item.type) {
      case 'float':
        return words.push(spellFloat(item.value))
      case 'signed':
        return spell(item.value, words)
      case 'map': {
        const keys = item.keys.map(numberOf)
        words.push('map', keys.length)
        return [...keys.keys()]
          .sort((first, second) => keys[first] - keys[second])
          .forEach((index) => {
            words.push(keys[index])
            spell(open(item.values[index]), words)
          })
      }
      case 'tag':
        words.push(`tag ${item.tag}`)
        return spell(open(item.content), words)
      case 'simple':
        return words.push(`simple ${item.value}`)
      case 'extension':
        return words.push(`extension ${item.code} ${item.data}`)
    }
  }

  const numberOf = (key: Item): number => {
    const known = byPart.get(key)
    if (known !== undefined) return known
    const words: Array<string | number> = []
    spell(open(key), words)
    const number = numberOfSpelling(words.join(';'))
    // A key with parts may hold maps, and be part of a key itself.
    if (words.length > 2) byPart.set(key, number)
    return number
  }
  return numberOf
}

const numberings = /* @__PURE__ */ new WeakMap<object, (key: Item) => number>()

const firstRepeat = (keys: ReadonlyArray<unknown>): number => {
  if (keys.length > FEW_KEYS) {
    const seen = new Set<unknown>()
    return keys.findIndex((key, index) => seen.add(key).size === index)
  }
  for (let index = 1; index < keys.length; index++) {
    for (let before = 0; before < index; before++) if (keys[before] === keys[index]) return index
  }
  return -1
}

/** The keys as items, if all are plain. */
const plainKeys = (keys: ReadonlyArray<Item>, open: Open): ReadonlyArray<Item> | undefined => {
  if (open === asItIs) return keys.every(isPlainKey) ? keys : undefined
  const items: Array<Item> = []
  for (const key of keys) {
    const item = open(key)
    if (!isPlainKey(item)) return undefined
    items.push(item)
  }
  return items
}

const isText = (key: Item): boolean => typeof key === 'string'

const areDistinctNumbers = (keys: ReadonlyArray<Item>): boolean =>
  !keys.some(isText) &&
  new Float64Array(keys as ReadonlyArray<number>)
    .sort()
    .every((key, index, sorted) => index === 0 || key !== sorted[index - 1])

/** The index of the first key that equals an earlier one, or -1. Work is shared within a `scope`. */
export const findRepeat = (scope: object, keys: ReadonlyArray<Item>, open = asItIs): number => {
  if (keys.length < 2) return -1
  const plain = plainKeys(keys, open)
  if (plain && (plain.length <= FEW_KEYS || plain.every(isText))) return firstRepeat(plain)
  if (plain && areDistinctNumbers(plain)) return -1
  return firstRepeat(keys.map(remember(numberings, scope, () => numbering(open))))
}

/** The message for such a key. */
export const repeatedItem = (key: Item): Message =>
  expectedText('distinct keys', `${describeItem(key)} again`)
