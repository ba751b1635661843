/** Floating-point numbers to and from decimal text, as Java converts them. */
import type { Width } from '../../Transcoder.js'

/** The number with the fewest digits that rounds to this 32-bit float: 0.1 for `fround(0.1)`. */
export const shortestFloat = (float: number): number => {
  const size = Math.abs(float)
  // In this range the arithmetic is exact enough to do without text, which is many times slower.
  for (let scale = 1; size > 1e-3 && size < 1e7 && scale < 1e13; scale *= 10) {
    const decimal = Math.round(size * scale) / scale
    if (Math.fround(decimal) === size) return Math.sign(float) * decimal
  }
  for (let digits = 1; size > 0 && digits < 10; digits++) {
    // Above a power of two the floats lie twice as far apart, so a decimal further up may fit too.
    for (const near of [float, float * (1 + 2 ** -26)]) {
      const decimal = Number(near.toPrecision(digits))
      if (Math.fround(decimal) === float) return decimal
    }
  }
  return float
}

/** A number as Java's `Double.toString` writes it: `1.0`, `0.001`, `1.0E10`. */
export const javaDecimal = (value: number): string => {
  if (!Number.isFinite(value)) return String(value)
  if (Object.is(value, -0)) return '-0.0'
  const pointed = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`)
  const size = Math.abs(value)
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return pointed(String(value))
  const [mantissa, exponent] = value.toExponential().split('e')
  return `${pointed(mantissa)}E${Number(exponent)}`
}

/** Where the float after the largest would be. */
const BEYOND = 2 ** 128

const significantDigits = (decimal: string): string =>
  decimal.replace(/e.*/i, '').replace('.', '').replace(/^0+/, '')

/** Every digit of a number that lies halfway between two floats, and so is a multiple of 2^-150. */
const exactDigits = (halfway: number): string => `${BigInt(halfway * 2 ** 150) * 5n ** 150n}`

/**
 * The float nearest to an unsigned decimal. Going by way of a double errs where that double lies
 * halfway between two floats and the decimal does not, so there the digits decide.
 */
export const nearestFloat = (decimal: string): number => {
  const double = Number(decimal)
  const float = Math.fround(double)
  if (float === double || double >= BEYOND) return float
  const other = 2 * double - Math.min(float, BEYOND)
  if (Math.fround(other) !== other) return float
  const given = significantDigits(decimal)
  const halfway = exactDigits(double)
  const first = given.padEnd(halfway.length, '0')
  const second = halfway.padEnd(given.length, '0')
  if (first === second) return float
  return first > second ? Math.max(float, other) : Math.min(float, other)
}

/** A short decimal that reads back as this finite float. */
export const spellFloat = (float: number): string => {
  const short = shortestFloat(float)
  const readsBack = nearestFloat(`${Math.abs(short)}`) === Math.abs(float)
  return javaDecimal(readsBack ? short : Number(float.toPrecision(9)))
}

/** Whether text is digits, with perhaps a minus before them and a fraction after them. */
export const isPlainDecimal = (text: string): boolean => /^-?\d+(\.\d+)?$/.test(text)

/** Whether text is a number as HTML spells them, but no plain decimal: `.5` or `1e-7`. */
export const isLooseDecimal = (text: string): boolean =>
  /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && !isPlainDecimal(text)

/** The number of plain decimal text. Where an integer is wanted, no digit and no fraction is lost. */
export const parsePlainDecimal = (text: string, wanted: Width): number | bigint | undefined => {
  const value = isPlainDecimal(text) ? Number(text) : NaN
  if (!Number.isFinite(value)) return undefined
  if (wanted === 'float' || wanted === 'double' || !Number.isInteger(value)) return value
  const [whole, fraction = ''] = text.split('.')
  if (/[1-9]/.test(fraction)) return undefined
  return Number.isSafeInteger(value) ? value : BigInt(whole.replace(/^(-?)0+/, '$1'))
}

/** A finite number as plain decimal text, with no exponent. */
export const plainDecimal = (value: number): string => {
  const sign = value < 0 || Object.is(value, -0) ? '-' : ''
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e')
  const digits = mantissa.replace('.', '')
  const point = Number(exponent) + 1
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`
  return (
    sign +
    (digits.length > point
      ? `${digits.slice(0, point)}.${digits.slice(point)}`
      : digits.padEnd(point, '0'))
  )
}
