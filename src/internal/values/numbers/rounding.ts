/** Rounding to IEEE 754, once. Going by way of a double would round some floats twice, and wrongly. */
import { magnitudeOf, significandOf, type Literal } from './literal.js'

/** The bits of the significand, and the exponent of the least subnormal. */
const FORMATS = { float: [24, -149], double: [53, -1074] } as const

/** Beyond this power of 10, either way, lies no double. */
const MAX_MAGNITUDE = 330

const bitLength = (value: bigint): number => value.toString(2).length

/** The nearest value to a literal's size, ties to even. It may exceed the format's largest. */
export const nearest = (literal: Literal, format: keyof typeof FORMATS): number => {
  const magnitude = magnitudeOf(literal)
  if (literal.digits === '' || magnitude < -MAX_MAGNITUDE) return 0
  if (magnitude > MAX_MAGNITUDE) return Infinity
  const [precision, least] = FORMATS[format]
  const power = (literal.radix === 16 ? 2n : 10n) ** BigInt(Math.abs(literal.exponent))
  const numerator = significandOf(literal) * (literal.exponent > 0 ? power : 1n)
  const denominator = literal.exponent < 0 ? power : 1n

  const inUnitsOf = (exponent: number): number => {
    const top = numerator << BigInt(Math.max(-exponent, 0))
    const bottom = denominator << BigInt(Math.max(exponent, 0))
    const units = top / bottom
    if (bitLength(units) > precision) return inUnitsOf(exponent + 1)
    const twice = (top % bottom) * 2n
    const isUp = twice > bottom || (twice === bottom && units % 2n === 1n)
    return Number(isUp ? units + 1n : units) * 2 ** exponent
  }
  return inUnitsOf(Math.max(bitLength(numerator) - bitLength(denominator) - precision, least))
}
