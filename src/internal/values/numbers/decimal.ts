/** Amounts with a fixed number of decimal places, such as prices. */
import Big from 'big.js'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Codec } from '../../../Codec.js'
import { looseDecimalOf } from '../../codecs/scalars/numberText.js'
import { overriding } from '../../codecs/wrappers/annotate.js'
import { impl, type Engine } from '../../engine/define.js'
import { mayRead, Spelling } from '../../engine/search.js'
import { right } from '../../run/either.js'
import { failure, refusal, type Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { counted, describe, expectedText } from '../../run/messages.js'
import { IS_ROUNDED, type Reading } from '../../tree/access.js'
import { isPlainDecimal, plainDecimal, shortestFloat } from '../../tree/decimals.js'
import { textual } from '../textual.js'
import { bareNumber, decimalFraction, isExactInteger, mayHaveLostDigits } from './bare.js'
import { fitsDigits, maxDigitsOf, tooLong } from './parse.js'
import { isBig } from './types.js'

/** A double keeps every decimal of up to this many digits. */
const EXACT_DIGITS = 15

/** Spelled from the digits, since big.js's `toFixed` follows its global settings. */
const spell = ({ s, c, e }: Big, scale: number): string => {
  const digits = ('0'.repeat(Math.max(-e, 0)) + c.join('')).padEnd(Math.max(e, 0) + 1 + scale, '0')
  const point = digits.length - scale
  return (s < 0 ? '-' : '') + digits.slice(0, point) + (scale > 0 ? `.${digits.slice(point)}` : '')
}

/**
 * A `Big` as a string of plain digits with exactly `scale` places: `"19.90"`. It also reads fewer
 * places, CBOR's decimal fractions, and a bare number unless that may have lost digits. More places
 * are an error.
 */
export const decimal = (scale: number): Codec<Big> => {
  const maxDigits = maxDigitsOf(undefined)
  if (!Number.isInteger(scale) || scale < 0 || scale >= maxDigits)
    throw new RangeError(`decimal takes 0 to ${maxDigits - 1} places, not ${describe(scale)}`)
  const print = (value: Big): Result<string> => {
    if (!fitsDigits(value, maxDigits) || value.e + scale >= maxDigits) return tooLong(maxDigits)
    const places = value.c.length - 1 - value.e
    if (places > scale)
      return failure('range', expectedText(`at most ${counted(scale, 'decimal place')}`, places))
    const text = spell(value, scale)
    return isPlainDecimal(text) ? right(text) : refusal('type', 'a Big', value)
  }
  const parseNumber = (text: string): Result<Big> => {
    if (text.length > maxDigits + 2) return tooLong(maxDigits)
    const value = new Big(text)
    return pipe(print(value), E.as(value))
  }
  const parse = (text: string): Result<Big> =>
    isPlainDecimal(text) ? parseNumber(text) : refusal('invalid', 'a plain decimal number', text)
  const text = textual<Big>(['NumberType.decimal', scale], {
    type: 'a Big',
    is: isBig,
    parse,
    print,
    sample: (random) => new Big(`${random(-99_999_999, 99_999_999)}e-${scale}`)
  })
  const quotedOnly = impl(text)
  const fromNumber = (number: number | bigint, input: unknown, run: Reading): Result<Big> => {
    if (isExactInteger(number, input, run)) return parse(`${number}`)
    const isSingle = run.format.kindOf(input) === 'float'
    const float = Number(number)
    const digits = Number.isFinite(float)
      ? plainDecimal(isSingle ? shortestFloat(float) : float)
      : ''
    const isExact =
      digits !== '' &&
      digits.replace(/^[-0.]*|\./g, '').length <= (isSingle ? 6 : EXACT_DIGITS) &&
      !run.format[IS_ROUNDED]?.(input)
    return isExact ? parse(digits) : mayHaveLostDigits('a decimal', number)
  }
  const fromTree: Engine['fromTree'] = (input, run, depth, place) => {
    if (input === undefined) return quotedOnly.fromTree(input, run, depth, place)
    const loose = looseDecimalOf(run, input)
    if (loose !== undefined) return valueOrFail(run, parseNumber(loose))
    const number = bareNumber(input, run)
    if (number !== undefined) return valueOrFail(run, fromNumber(number, input, run))
    const fraction = decimalFraction(input, run)
    return fraction !== undefined && mayRead(run, Spelling.since1_2)
      ? valueOrFail(run, parseNumber(fraction))
      : quotedOnly.fromTree(input, run, depth, place)
  }
  const places = scale > 0 ? `\\d{1,${scale}}0*` : '0+'
  const schema = {
    anyOf: [{ type: 'string', pattern: `^-?\\d+(?:\\.${places})?$` }, { type: 'number' }]
  }
  const fraction = scale > 0 ? `\\.\\d{${scale}}` : ''
  const annotations = { schema, writtenSchema: { type: 'string', pattern: `^-?\\d+${fraction}$` } }
  return overriding(text, { fromTree }, { node: { annotations } })
}
