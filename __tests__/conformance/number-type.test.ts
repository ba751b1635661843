import * as N from 'transcodec/NumberType'
import { right } from '../support/results.js'
import { sharedJson } from './shared.js'

const cases = ['', '-corrected'].flatMap((name) => sharedJson(`vectors/number-type${name}.json`))
const conversions = sharedJson('vectors/number-type-convert.json')

test('every recorded case is here', () =>
  expect([cases.length, conversions.length]).toEqual([326, 64]))

test.each(cases)('$op($type, $radix) of $text', ({ type, op, text, radix, result }) => {
  const actual = N[op](N[type], radix)(text)
  if (op === 'canParse') expect(actual).toBe(result)
  else if (result.error) expect(actual._tag).toBe('Left')
  else if (type === 'bigDecimal') expect(right<any>(actual).toFixed()).toBe(result.ok)
  else expect(right(actual)).toBe((/long|big/.test(type) ? BigInt : Number)(result.ok))
})

test.each(conversions)('canConvert($from, $to)', ({ from, to, result }) =>
  expect(N.canConvert(N[from], N[to])).toBe(result)
)
