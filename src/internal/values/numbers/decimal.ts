/** Amounts with a fixed number of decimal places, such as prices. */
import Big from 'big.js'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Codec } from '../../../Codec.js'
import { looseDecimalOf } from '../../codecs/scalars/numberText.js'
import { overriding } from '../../codecs/wrappers/annotate.js'
import { impl, type Engine } from '../../engine/define.js'
import { right } from '../../run/either.js'
import { failure, refusal, type Result } from '../../run/errors.js'
import { fail, valueOrFail } from '../../run/issues.js'
import { counted, describe, expectedText } from '../../run/messages.js'
import { isPlainDecimal, plainDecimal, shortestFloat } from '../../tree/decimals.js'
import { textual } from '../textual.js'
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
 * places, and a bare number unless that may have lost digits. More places are an error.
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
  const fromTree: Engine['fromTree'] = (input, run, depth, place) => {
    const loose = looseDecimalOf(run, input)
    if (loose !== undefined) return valueOrFail(run, parseNumber(loose))
    const { format } = run
    const isBare = input !== undefined && format.getString(input) === undefined
    // Asked for a long, a format gives every digit of a whole number, and nothing if it lost a fraction.
    const exact = isBare ? format.getNumber(input, 'long') : undefined
    const number = exact ?? (isBare ? format.getNumber(input, 'double') : undefined)
    if (number === undefined) return quotedOnly.fromTree(input, run, depth, place)
    if (typeof number === 'bigint' || Number.isSafeInteger(exact))
      return valueOrFail(run, parse(`${number}`))
    const isSingle = format.kindOf(input) === 'float'
    const digits = Number.isFinite(number)
      ? plainDecimal(isSingle ? shortestFloat(number) : number)
      : ''
    if (!digits || digits.replace(/^[-0.]*|\./g, '').length > (isSingle ? 6 : EXACT_DIGITS))
      return fail(
        run,
        'range',
        expectedText('a decimal in a string', `${number}, which may have lost digits`)
      )
    return valueOrFail(run, parse(digits))
  }
  const places = scale > 0 ? `\\d{1,${scale}}0*` : '0+'
  const schema = {
    anyOf: [{ type: 'string', pattern: `^-?\\d+(?:\\.${places})?$` }, { type: 'number' }]
  }
  const fraction = scale > 0 ? `\\.\\d{${scale}}` : ''
  const annotations = { schema, writtenSchema: { type: 'string', pattern: `^-?\\d+${fraction}$` } }
  return overriding(text, { fromTree }, { node: { annotations } })
}
