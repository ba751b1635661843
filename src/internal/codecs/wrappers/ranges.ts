/** Checks that a value lies between bounds. */
import type { Ord } from 'fp-ts/lib/Ord.js'
import { impl } from '../../engine/define.js'
import { cut, describe, expected, expectedText } from '../../run/messages.js'
import { classOf, isObject, once } from '../../run/objects.js'
import { checked, type CheckOn } from './check.js'

type Numeric = number | bigint

/** Bounds on numbers and bigints. NaN passes none of them. */
const bounded = (
  name: string,
  parameters: ReadonlyArray<Numeric>,
  what: string,
  [low, high]: readonly [Numeric, Numeric],
  exclusive = false
): CheckOn<Numeric> => {
  if (!(low <= high)) {
    throw new RangeError(`${name}(${parameters.map(describe).join(', ')}) admits no number`)
  }
  return (codec) => {
    // A float is judged as it is stored, so its bounds are rounded in the same way. A lazy codec
    // cannot say how until it is used.
    const round = impl(codec).traits.readBack?.bound ?? ((bound) => bound)
    const bounds = once(() => ({ min: round(low), max: round(high) }))
    return checked([name, codec, ...parameters], codec, {
      constraint: {
        _tag: 'range',
        get min() {
          return bounds().min
        },
        get max() {
          return bounds().max
        },
        exclusive
      },
      test: (value: Numeric) => {
        const { min, max } = bounds()
        return value >= min && value <= max && !(exclusive && Number(value) === 0)
      },
      code: 'range',
      message: (value) => expected(what, value)
    })
  }
}

/** From `min` to `max`, inclusive. */
export const range = (min: number | bigint, max: number | bigint): CheckOn<number | bigint> =>
  bounded('range', [min, max], `${min} to ${max}`, [min, max])

/** `min` or more. */
export const atLeast = (min: number | bigint): CheckOn<number | bigint> =>
  bounded('atLeast', [min], `at least ${min}`, [min, Infinity])

/** `max` or less. */
export const atMost = (max: number | bigint): CheckOn<number | bigint> =>
  bounded('atMost', [max], `at most ${max}`, [-Infinity, max])

/** More than zero. */
export const positive: CheckOn<number | bigint> = (codec) =>
  bounded('positive', [], 'more than 0', [0, Infinity], true)(codec)

/** Zero, of either sign, or more. */
export const positiveOrZero: CheckOn<number | bigint> = (codec) =>
  bounded('positiveOrZero', [], 'at least 0', [0, Infinity])(codec)

/** Less than zero. */
export const negative: CheckOn<number | bigint> = (codec) =>
  bounded('negative', [], 'less than 0', [-Infinity, 0], true)(codec)

/** Zero, of either sign, or less. */
export const negativeOrZero: CheckOn<number | bigint> = (codec) =>
  bounded('negativeOrZero', [], 'at most 0', [-Infinity, 0])(codec)

/** The text of an object that has one of its own, as a time or a `Big` does. */
const textOf = (value: unknown): string | undefined => {
  if (classOf(value) === 'Date') return (value as Date).toJSON() ?? 'an invalid Date'
  const hasText =
    isObject(value) &&
    typeof value.toString === 'function' &&
    value.toString !== Object.prototype.toString
  return hasText ? String(value) : undefined
}
const showOrdered = (value: unknown): string => cut(textOf(value) ?? describe(value), 80)

/** From `min` to `max`, inclusive, by an fp-ts `Ord`: for times, a `Big` and the like. */
export const between =
  <T>({ compare, equals }: Ord<T>) =>
  (min: T, max: T): CheckOn<T> => {
    const what = `${showOrdered(min)} to ${showOrdered(max)}`
    // fp-ts compares NaN as 0 with everything, and only `equals` tells.
    const isAtMost = (a: T, b: T): boolean => compare(a, b) < 0 || equals(a, b)
    if (!isAtMost(min, max)) throw new RangeError(`between ${what} there is no value`)
    return (codec) =>
      checked(['between', codec, compare, textOf(min) ?? min, textOf(max) ?? max], codec, {
        constraint: { _tag: 'between', min, max },
        test: (value: T) => isAtMost(min, value) && isAtMost(value, max),
        code: 'range',
        message: (value: T) => expectedText(what, showOrdered(value))
      })
  }
