/** Numbers that are written as text. */
import Big from 'big.js'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Codec } from '../../../Codec.js'
import { floatReadBack } from '../../codecs/scalars/numbers.js'
import { withOtherForm, type OtherForm } from '../../engine/leniency.js'
import { right } from '../../run/either.js'
import { refusal, type Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { javaDecimal, spellFloat } from '../../tree/decimals.js'
import { sampleOf, sampleText, textual, type Random, type TextForm } from '../textual.js'
import { bareNumber, decimalFraction, isExactInteger, mayHaveLostDigits } from './bare.js'
import {
  fitsDigits,
  maxDigitsOf,
  outOfRange,
  parser,
  tooLong,
  type NumberOptions
} from './parse.js'
import { isBig, isInRange, type NumberType, type Numeric } from './types.js'

type Form<A> = Omit<TextForm<A>, 'parse'>

const sampleDigits = (random: Random, most: number): string =>
  sampleOf(random, ['', '-']) + sampleText(random, '0123456789', 1, most)

const smallIntegers = (type: NumberType): Form<number> => ({
  type: type.name,
  is: (value): value is number => Number.isInteger(value),
  print: (value) => (isInRange(type)(value) ? right(`${value}`) : outOfRange(type, value)),
  sample: (random) => random(Number(type.min), Number(type.max))
})

const bigIntegers = (type: NumberType, maxDigits: number): Form<bigint> => ({
  type: `${type.name} (a bigint)`,
  is: (value) => typeof value === 'bigint',
  print: (value) => {
    if (fitsDigits(value, maxDigits))
      return isInRange(type)(value) ? right(`${value}`) : outOfRange(type, value)
    return tooLong(maxDigits)
  },
  sample: (random) => BigInt(sampleDigits(random, Math.min(type.isInfinite ? 40 : 18, maxDigits))),
  bareType: type.isInfinite ? 'integer' : undefined
})

const floats = (type: NumberType, parse: (text: string) => Result<Numeric>): Form<number> => {
  const single = type.bitSize === 32
  const round = single ? Math.fround : Number
  return {
    type: type.name,
    is: (value) => typeof value === 'number',
    print: (given) => {
      const value = round(given)
      if (!Number.isFinite(value)) return outOfRange(type, given)
      const text = single ? spellFloat(value) : javaDecimal(value)
      // Reading it again applies the option `maxDigits`.
      return pipe(parse(text), E.as(text))
    },
    sample: (random) => round(Number(`${sampleDigits(random, 9)}e${random(-20, 20)}`)),
    readBack: single ? floatReadBack : undefined
  }
}

/** Spelled from the digits, since big.js's `toString` follows its global settings. */
const printBig = ({ s, c, e }: Big): string => {
  const sign = s < 0 ? '-' : ''
  const digits = c.join('')
  const pointed = (text: string, at: number): string =>
    text.length > at ? `${text.slice(0, at)}.${text.slice(at)}` : text.padEnd(at, '0')
  if (e < -6 || e > 20) return `${sign}${pointed(digits, 1)}E${e < 0 ? '' : '+'}${e}`
  return sign + (e < 0 ? pointed('0'.repeat(-e) + digits, 1) : pointed(digits, e + 1))
}

const bigDecimals = (maxDigits: number): Form<Big> => ({
  type: 'bigDecimal (a Big)',
  is: isBig,
  print: (value) => {
    if (!fitsDigits(value, maxDigits)) return tooLong(maxDigits)
    const isSound = value.c.length > 0 && value.c.every((digit) => /^\d$/.test(`${digit}`))
    return isSound ? right(printBig(value)) : refusal('type', 'bigDecimal (a Big)', value)
  },
  sample: (random) => {
    const most = Math.min(Math.ceil(maxDigits / 2), 30)
    return new Big(`${sampleDigits(random, most)}e${random(1 - most, most - 1)}`)
  }
})

/** An integer without quotes, as Python writes one of any size. */
const asBareInteger = (maxDigits: number): OtherForm<Result<bigint>> => ({
  kinds: ['number'],
  find: (input, run) => {
    const number = bareNumber(input, run)
    if (number === undefined) return undefined
    if (isExactInteger(number, input, run))
      return fitsDigits(BigInt(number), maxDigits) ? right(BigInt(number)) : tooLong(maxDigits)
    return Number.isInteger(number)
      ? mayHaveLostDigits('an integer', number)
      : refusal('type', 'an integer', number)
  },
  read: (found, run) => valueOrFail(run, found)
})

const asDecimalFraction = (parse: (text: string) => Result<Numeric>): OtherForm<string> => ({
  kinds: [],
  find: decimalFraction,
  read: (text, run) => valueOrFail(run, parse(text))
})

/**
 * A number as a string, in every format. It reads what `parse` reads, except blank text, and writes
 * decimal digits. A float is spelled as Java spells it; NaN and the infinities are refused.
 * `bigInteger` also reads a bare integer, and `bigDecimal` CBOR's decimal fractions.
 */
export const codec = <A extends Numeric>(
  type: NumberType<A>,
  options?: NumberOptions
): Codec<A> => {
  const maxDigits = maxDigitsOf(options)
  const parse = parser('lenient', type, undefined, options)
  const whole = typeof type.max === 'number' ? smallIntegers(type) : bigIntegers(type, maxDigits)
  const floating = type.isInfinite ? bigDecimals(maxDigits) : floats(type, parse)
  // Sound: the form is chosen by the same members of the type that fix `A`.
  const form = (type.isFloatingPoint ? floating : whole) as unknown as Form<A>
  const text = textual(['NumberType.codec', type.name, options?.maxDigits], { ...form, parse })
  if (!type.isInfinite) return text
  return type.isFloatingPoint
    ? withOtherForm(asDecimalFraction(parse), text)
    : withOtherForm(asBareInteger(maxDigits), text)
}
