/** JSON in memory: the plain values that `JSON.parse` gives and `JSON.stringify` takes. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Transcoder as TranscoderOf, TreeKind, Width } from '../../../Transcoder.js'
import { left, right } from '../../run/either.js'
import { describe } from '../../run/messages.js'
import {
  getProperty,
  holdsParams,
  isDictionary,
  isRecord,
  setProperty,
  type Dictionary
} from '../../run/objects.js'
import { withPlainValues } from '../../tree/access.js'
import { shortestFloat } from '../../tree/decimals.js'

/** Whether a long is within ±(2^53 − 1), where a number stands for one integer alone. */
export const isSafe = (value: bigint): boolean => Number.isSafeInteger(Number(value))

const kindOf = (tree: unknown): TreeKind | undefined => {
  if (isRecord(tree)) return 'map'
  if (Array.isArray(tree)) return 'list'
  const type = tree === null ? 'null' : typeof tree
  if (type === 'null' || type === 'string' || type === 'boolean') return type
  if (typeof tree !== 'number') return type === 'bigint' ? 'long' : undefined
  if (Object.is(tree | 0, tree)) return 'int'
  return tree && Number.isSafeInteger(tree) ? 'long' : 'double'
}

/** A long as a plain value: a number where that is exact, and else its digits in a string. */
export const toJsonLong = (value: bigint): number | string =>
  isSafe(value) ? Number(value) : `${value}`

/** The long that a string stands for. Only what `toJsonLong` quotes is read: "12" is no number. */
export const quotedLong = (text: string): bigint | undefined => {
  const value = /^-?[1-9]\d{15,19}$/.test(text) ? BigInt(text) : 0n
  return isSafe(value) ? undefined : value
}

const getNumber = (tree: unknown, wanted: Width): number | bigint | undefined => {
  if (typeof tree === 'number') return Number.isFinite(tree) ? tree : undefined
  if (typeof tree === 'bigint') return tree
  return wanted === 'long' && typeof tree === 'string' ? quotedLong(tree) : undefined
}

/** An object of some other class and with no keys, such as a `URL`, is no empty map. */
const getKeys = (tree: unknown): ReadonlyArray<string> | undefined => {
  const keys = isRecord(tree) ? Object.keys(tree) : undefined
  return keys?.length || isDictionary(tree) ? keys : undefined
}

/** A number as JSON holds it. A float gets the fewest digits that read back. */
export const toJsonNumber = (value: number, width: Width): Either<string, number> =>
  Number.isFinite(value)
    ? right(width === 'float' ? shortestFloat(value) : value)
    : left(`JSON cannot hold ${value}`)

/** Reads `unknown`, and writes what `JSON.stringify` takes. A long beyond 2^53 is a string. */
export const Transcoder: TranscoderOf<unknown> = /* @__PURE__ */ withPlainValues<
  TranscoderOf<unknown>
>({
  kindOf,
  getBoolean: (tree) => (typeof tree === 'boolean' ? tree : undefined),
  getNumber,
  getString: (tree) => (typeof tree === 'string' ? tree : undefined),
  getList: (tree) => (Array.isArray(tree) ? tree : undefined),
  getKeys,
  getField: getProperty,
  describe: (tree) => (holdsParams(tree) ? `${describe(tree)}; Params reads that` : undefined),
  createNull: () => right(null),
  createBoolean: right,
  createNumber: toJsonNumber,
  createLong: (value) => right(toJsonLong(value)),
  createString: right,
  createList: right,
  createMap: (entries) => {
    const map: Dictionary = {}
    for (const [key, value] of entries) setProperty(map, key, value)
    return right(map)
  }
})
