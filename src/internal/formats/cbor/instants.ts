/** CBOR's instants: tag 0 on RFC 3339 text, and tag 1 on seconds since 1970. */
import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../../run/either.js'
import { spellInstant, splitInstant } from '../../tree/convert.js'
import { plainDecimal } from '../../tree/decimals.js'
import { integerItem, isPlainTag, numberOf, type Item } from '../items/item.js'

const TEXT_TAG = 0
const SECONDS_TAG = 1

/** A float counts as its shortest decimal. Its exact value may lie just before the millisecond meant. */
const toNanoseconds = (seconds: number | bigint): bigint => {
  const text = typeof seconds === 'bigint' ? `${seconds}` : plainDecimal(seconds)
  const [whole, fraction = ''] = text.split('.')
  return BigInt(whole + fraction.padEnd(9, '0').slice(0, 9))
}

/** The instant of tag 1. The text under tag 0 is left to the codec, which reads plain text too. */
export const getInstant = (item: Item): bigint | undefined => {
  if (!isPlainTag(item)) return undefined
  if (item.tag !== SECONDS_TAG) return getInstant(item.content)
  const seconds = numberOf(item.content) ?? NaN
  return Math.abs(Number(seconds)) <= 2 ** 64 ? toNanoseconds(seconds) : undefined
}

/** Tag 1 for whole seconds, and else tag 0, since a float would round. */
export const createInstant = (nanoseconds: bigint): Either<string, Item> => {
  const [seconds, fraction] = splitInstant(nanoseconds)
  if (fraction === 0) return right({ type: 'tag', tag: SECONDS_TAG, content: integerItem(seconds) })
  const text = spellInstant(nanoseconds) ?? ''
  return /^\d{4}-/.test(text)
    ? right({ type: 'tag', tag: TEXT_TAG, content: text })
    : left('RFC 3339 has only the years 0 to 9999')
}
