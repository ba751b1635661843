/** Exact numbers that stand in a tree as numbers, and not as text. */
import { failure, type Result } from '../../run/errors.js'
import { expectedText } from '../../run/messages.js'
import { IS_ROUNDED, OUTER_TAG, type Reading } from '../../tree/access.js'

/** A tree's number, unless it is text. A whole one has all the digits that the format kept. */
export const bareNumber = (input: unknown, { format }: Reading): number | bigint | undefined =>
  format.getString(input) === undefined
    ? (format.getNumber(input, 'long') ?? format.getNumber(input, 'double'))
    : undefined

/** Whether a number is an integer that is surely the one that was written. */
export const isExactInteger = (number: number | bigint, input: unknown, run: Reading): boolean =>
  typeof number === 'bigint' ||
  (Number.isSafeInteger(number) &&
    // Asked for a long, a format gives nothing if it lost a fraction.
    run.format.getNumber(input, 'long') !== undefined &&
    !run.format[IS_ROUNDED]?.(input))

/** The error for a number that is not surely the one that was written. */
export const mayHaveLostDigits = (what: string, number: number | bigint): Result<never> =>
  failure('range', expectedText(`${what} in a string`, `${number}, which may have lost digits`))

/** CBOR's tag on an exponent of ten and a mantissa (RFC 8949, section 3.4.4). */
const DECIMAL_FRACTION = 4

/** The text of a decimal fraction, such as `1990e-2`. */
export const decimalFraction = (input: unknown, run: Reading): string | undefined => {
  const { format } = run
  const outer = format[OUTER_TAG]?.(input)
  if (!outer) return undefined
  if (outer.tag !== DECIMAL_FRACTION) return decimalFraction(outer.content, run)
  const parts = format.getList(outer.content)
  const isInteger = (part: unknown): boolean => /^(int|long)$/.test(format.kindOf(part) ?? '')
  if (parts?.length !== 2 || !parts.every(isInteger)) return undefined
  const [exponent, mantissa] = parts.map((part) => format.getNumber(part, 'long'))
  return `${mantissa}e${exponent}`
}
