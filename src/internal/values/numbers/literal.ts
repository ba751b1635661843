/** The text of a number, taken apart. Every pattern here takes linear time. */
import type { NumberType, Radix } from './types.js'

/** A number as it was written: `digits` in `radix`, times a power of 10, or of 2 in hexadecimal. */
export interface Literal {
  readonly negative: boolean
  readonly radix: Radix
  /** With no leading zero, so empty for zero. */
  readonly digits: string
  readonly exponent: number
  /** How many digits the text has, zeros included. */
  readonly length: number
}

/** The radix that a prefix announces. A leading zero is not one, and `0b` alone is a byte. */
export const detectRadix = (text: string): Radix =>
  /^[+-]?0x/i.test(text) ? 16 : /^[+-]?0b./i.test(text) ? 2 : 10

const WHOLE = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/i }
const DECIMAL = /^(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i
const HEXADECIMAL = /^([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i

const withoutSuffix = (text: string, { suffix }: NumberType, radix: Radix): string => {
  const last = text.at(-1)
  const isDigit = radix === 16 && suffix === 'b'
  return suffix && !isDigit && (last === suffix || last === suffix.toUpperCase())
    ? text.slice(0, -1)
    : text
}

/** Takes text apart. If `soft`, the type's suffix and the radix's prefix may be there. */
export const scan = (
  text: string,
  type: NumberType,
  radix: Radix,
  soft: boolean
): Literal | undefined => {
  const hasPrefix = radix !== 10 && detectRadix(text) === radix && (soft || type.isFloatingPoint)
  const body = (soft ? withoutSuffix(text, type, radix) : text)
    .replace(/^[+-]/, '')
    .slice(hasPrefix ? 2 : 0)
  const parts = (!type.isFloatingPoint ? WHOLE[radix] : radix === 16 ? HEXADECIMAL : DECIMAL).exec(
    body
  )
  if (!parts) return undefined
  const [, whole = body, fraction = '', power = '0'] = parts
  const length = whole.length + fraction.length
  if (length === 0) return undefined
  const digits = (whole + fraction).replace(/^0+/, '')
  const exponent = digits ? Number(power) - fraction.length * (radix === 16 ? 4 : 1) : 0
  return { negative: text.startsWith('-'), radix, digits, exponent, length }
}

/** A power of 10 that the number reaches, and exceeds by less than two. */
export const magnitudeOf = ({ radix, digits, exponent }: Literal): number =>
  (digits.length - 1) * Math.log10(radix) + exponent * (radix === 16 ? Math.log10(2) : 1)

const PREFIXES = { 2: '0b', 8: '0o', 10: '', 16: '0x' }

/** The value of the digits alone. */
export const significandOf = ({ radix, digits }: Literal): bigint =>
  BigInt(`${PREFIXES[radix]}0${digits}`)
