/** Comparing, searching and spoiling values and JSON trees, with no help from the library. */
import type { Dice } from './dice.js'

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]'

/** One text for equal values. The order of keys and members, and undefined properties, play no part. */
export const spell = (value: unknown, depth = 0): string => {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : `${value}`
  if (depth > 40) return '…'
  const inner = (part: unknown) => spell(part, depth + 1)
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`
  if (value instanceof Uint8Array) return `bytes(${Buffer.from(value).toString('hex')})`
  if (value instanceof Set || value instanceof Map)
    return `${value.constructor.name}(${[...value].map(inner).sort().join(', ')})`
  const properties: Array<string> = []
  for (const key of Object.keys(value).sort()) {
    const { get, value: part } = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor
    if (get || part !== undefined) properties.push(`${key}: ${get ? '(getter)' : inner(part)}`)
  }
  return `{${properties.join(', ')}}`
}

/** What a mapping has put under a key. It throws for any other value, so that choices can tell. */
export const unbox = (box: any, key: string): unknown => {
  if (!Object.hasOwn(box, key)) throw new Error('this is no box')
  return box[key]
}

export const withoutKeys = (value: unknown, keys: ReadonlyArray<string>): unknown =>
  isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key)))
    : value

/** A copy, in which `change` has had each part after that part's own parts. */
export const rebuild = (value: unknown, change: (part: unknown) => unknown): unknown => {
  const inner = (part: unknown) => rebuild(part, change)
  if (Array.isArray(value)) return change(value.map(inner))
  if (value instanceof Set) return change(new Set([...value].map(inner)))
  if (value instanceof Map)
    return change(new Map([...value].map(([key, part]) => [inner(key), inner(part)])))
  if (!isPlainObject(value)) return change(value)
  return change(Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part)])))
}

/** A copy in which one part, of those that `suits` accepts, is changed. */
export const changeOne = (
  value: unknown,
  dice: Dice,
  change: (part: any) => unknown,
  suits: (part: unknown) => boolean = () => true
): unknown => {
  let count = 0
  rebuild(value, (part) => {
    if (suits(part)) count++
    return part
  })
  let before = dice.below(Math.max(count, 1))
  return rebuild(value, (part) => (suits(part) && before-- === 0 ? change(part) : part))
}

/** The start of each key that no codec knows. */
export const STRANGER = 'stranger'

/** A copy with unknown keys in some of its objects. */
export const withStrangers = (value: unknown, dice: Dice): unknown => {
  const added = () => [STRANGER + dice.below(3), dice.pick([1, 'x', { [STRANGER]: 1 }])] as const
  const add = (part: object) => ({ ...part, ...Object.fromEntries([added(), added()]) })
  const once = changeOne(value, dice, add, isPlainObject)
  return rebuild(once, (part) => (isPlainObject(part) && dice.oneIn(3) ? add(part) : part))
}

const misfits = [null, true, 0, 0.1, -1, '', ' ', ' a', [], [1], {}, { a: 1 }, { b: null }]

/** A copy in which one part is replaced, or has lost a key. */
export const damaged = (value: unknown, dice: Dice): unknown =>
  changeOne(value, dice, (part) => {
    if (!isPlainObject(part) || dice.oneIn(3)) return dice.pick(misfits)
    const lost = dice.below(Object.keys(part).length || 1)
    return Object.fromEntries(Object.entries(part).filter((_, index) => index !== lost))
  })

/** Every string of a secret starts with this. */
export const SECRET_TEXT = 'Zq9'

/** The key that a secret struct does not know. */
export const SECRET_KEY = `${SECRET_TEXT}s`

/** Every number of a secret has these digits. */
export const SECRET_NUMBER = 73917
