import Big from 'big.js'
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as N from 'transcodec/NumberType'
import { modes } from '../support/modes.js'
import { drawn, left, right } from '../support/results.js'
import { runsOf } from '../support/runs.js'
import { codes, misbuilt, tables } from '../support/tables.js'
import { expectSoundAnswers, read, rewritten, write } from './support.js'

const code = (result) => left(result)[0].code

test('the types and their members', () => {
  expect(N.values.map(({ name }) => N[name])).toEqual(N.values)
  expect(N.short).toEqual({
    name: 'short',
    bitSize: 16,
    min: -32768,
    max: 32767,
    suffix: 's',
    isFloatingPoint: false,
    isInfinite: false,
    radices: [2, 8, 10, 16]
  })
  expect(N.bigDecimal).toEqual({
    name: 'bigDecimal',
    bitSize: -1,
    min: null,
    max: null,
    suffix: null,
    isFloatingPoint: true,
    isInfinite: true,
    radices: [10, 16]
  })
  expect(['b', 'L', '', '\0'].map(N.bySuffix)).toEqual([
    O.some(N.byte),
    O.some(N.long),
    O.none,
    O.none
  ])
  expect(['bigInteger', 'values'].map(N.byName)).toEqual([O.some(N.bigInteger), O.none])
  expect(N.values.filter((to) => N.canConvert(N.long, to))).toEqual([
    N.long,
    N.bigInteger,
    N.double,
    N.bigDecimal
  ])
})

test('isInRange compares exactly', () => {
  expect([0, -1, 1e39, NaN].map(N.isInRange(N.float))).toEqual([true, true, false, false])
  const edge = [2n ** 63n - 1n, 2 ** 63, -(2 ** 63), new Big('9223372036854775807.1')]
  expect(edge.map(N.isInRange(N.long))).toEqual([true, false, true, false])
  expect(N.isInRange(N.bigInteger)(10n ** 400n)).toBe(true)
})

test('soft and strict parsing', () => {
  expect(
    [null, undefined, ' ', '0b', '10b', '0b11b', '-0x1b'].map((text) =>
      right(N.parse(N.byte)(text))
    )
  ).toEqual([0, 0, 0, 0, 10, 3, -27])
  expect(right(N.parse(N.integer, 16)('0b1'))).toBe(0xb1)
  expect(right(N.parse(N.integer)('017'))).toBe(17)
  expect(right(N.parseStrict(N.double, 16)('-0x1.8p1'))).toBe(-3)
  for (const text of ['', '1i', '0x1', ' 1', '١']) {
    expect(code(N.parseStrict(N.integer, 16)(text))).toBe('invalid')
  }
  expect([null, '', '1f', '1d', 'NaN'].map(N.canParse(N.float, 10))).toEqual([
    false,
    false,
    true,
    false,
    false
  ])
})

test('errors say what was expected', () =>
  expect(
    [
      N.parse(N.byte)('0xff'),
      N.parse(N.integer, 10)('0x10'),
      N.parse(N.float, 8)('1'),
      N.parse(N.long)(1 as never)
    ].flatMap(drawn)
  ).toEqual([
    'range | expected -128 to 127, found "0xff"',
    'invalid | expected integer in radix 10, found "0x10"',
    'unsupported | expected a radix of float (10, 16), found 8',
    'type | expected string, found 1'
  ]))

test.each([
  // Just below and just above a tie: a double lands on the tie itself.
  ['1.00000017881393432617187499', 1 + 2 ** -23],
  ['1.00000005960464477539062501', 1 + 2 ** -23],
  ['1.000000059604644775390625', 1],
  ['0x1.00000100000000000001p0', 1 + 2 ** -23],
  ['3.4028235677973366e38', N.float.max],
  ['0x1p-150', 0],
  ['-0x1.01p-150', -(2 ** -149)]
])('the float %s is rounded once', (text, value) =>
  expect(right(N.parse(N.float)(text))).toBe(value)
)

test('a float that rounds beyond the largest is an error', () => {
  expect(code(N.parse(N.float)('0x1.ffffffp127'))).toBe('range')
  expect(code(N.parse(N.double)('1.7976931348623159e308'))).toBe('range')
})

test('doubles are rounded as the runtime rounds them', () =>
  fc.assert(
    fc.property(
      fc.bigInt(-(10n ** 19n), 10n ** 19n),
      fc.integer({ min: -350, max: 288 }),
      (digits, power) =>
        Object.is(right(N.parse(N.double)(`${digits}e${power}`)), Number(`${digits}e${power}`))
    ),
    { numRuns: runsOf(2000) }
  ))

test('a hexadecimal bigDecimal is exact', () =>
  expect(
    right(N.parse(N.bigDecimal)('0x1p-100'))
      .times(`${2n ** 100n}`)
      .toFixed()
  ).toBe('1'))

describe('giant numbers', () => {
  const million = '7'.repeat(1e6)

  test.each(N.values)('$name refuses a million digits', (type) =>
    expect(code(N.parse(type)(million))).toBe(type.isInfinite ? 'limit' : 'range')
  )

  test('so is a giant exponent or fraction', () => {
    for (const text of ['1e-999999999', `1e-${million}`, '0x1p-999999999', `0.${million}`]) {
      expect(code(N.parse(N.bigDecimal)(text))).toBe('limit')
      expect(code(N.parse(N.double)(text))).toBe('limit')
    }
    expect(code(N.parse(N.bigDecimal)(`1e${million}`))).toBe('limit')
    expect(code(N.parse(N.double)(`1e${million}`))).toBe('range')
    expect(right(N.parse(N.double)(`0e${million}`))).toBe(0)
  })

  test('maxDigits holds both ways, and can be raised', () => {
    const Short = N.codec(N.bigInteger, { maxDigits: 3 })
    const error = ["limit | the number's length in digits exceeds the option maxDigits (3)"]
    expect(rewritten(Short, '-999')).toBe('-999')
    expect(drawn(read(Short, '0x3e8'))).toEqual(error)
    expect(drawn(write(Short, 1000n))).toEqual(error)
    expect(code(write(N.codec(N.bigInteger), 1n << 40_000_000n))).toBe('limit')
    expect(code(write(N.codec(N.bigDecimal), new Big('1e999999')))).toBe('limit')
    expect(right(N.parse(N.bigDecimal, 10, { maxDigits: 1e6 })('1e999999')).e).toBe(999999)
    expect(
      code(
        read(
          pipe(
            Short,
            C.fallback(() => 0n)
          ),
          '1000'
        )
      )
    ).toBe('limit')
  })
})

describe('codec', () => {
  test.each(N.values)('$name describes its values', (type) => expectSoundAnswers(N.codec(type)))

  test.each([
    ['integer', '0x1F', '31'],
    ['long', '9007199254740993L', '9007199254740993'],
    ['float', '.1f', '0.1'],
    ['double', '1e10', '1.0E10'],
    ['double', '-0', '-0.0'],
    ['bigDecimal', '1200.00', '1200'],
    ['bigDecimal', '-.00120', '-0.0012'],
    ['bigDecimal', '15e29', '1.5E+30'],
    ['bigDecimal', '1e-7', '1E-7']
  ])('%s reads %s and writes %s', (name, text, written) =>
    expect(rewritten(N.codec(N[name]), text)).toBe(written)
  )

  test('refuses blank text, and what its type cannot hold', () => {
    expect(code(read(N.codec(N.integer), ''))).toBe('invalid')
    expect(code(write(N.codec(N.byte), 1.5))).toBe('type')
    expect(code(write(N.codec(N.byte), 128))).toBe('range')
    expect(code(write(N.codec(N.long), 2n ** 63n))).toBe('range')
    for (const value of [NaN, Infinity, 1e39])
      expect(code(write(N.codec(N.float), value))).toBe('range')
  })

  test('every float reads back', () =>
    fc.assert(
      fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) =>
        Object.is(right(read(N.codec(N.float), right(write(N.codec(N.float), value)))), value)
      ),
      { numRuns: runsOf(1000), examples: [[Math.fround(7.038531e-26)]] }
    ))

  test('big.js’s settings neither matter nor change', () => {
    const { DP, RM, NE, PE, strict } = Big
    const odd = { DP: 0, RM: 0, NE: 0, PE: 0, strict: true }
    Object.assign(Big, odd)
    try {
      expect(rewritten(N.codec(N.bigDecimal), '0x1.1p4')).toBe('17')
      expect(rewritten(N.codec(N.bigDecimal), '0x1p-4')).toBe('0.0625')
      expect(N.isInRange(N.byte)(new Big('12.5'))).toBe(true)
      expect({ ...Big }).toMatchObject(odd)
    } finally {
      Object.assign(Big, { DP, RM, NE, PE, strict })
    }
  })
})

describe.each(modes)('decimal, $name', (mode) => {
  const { forms, reads, badJson, badValues } = tables(mode)

  const price = N.decimal(2)
  forms([
    [price, new Big('19.9'), '05 31392e3930', '"19.90"'],
    [price, new Big('-0.05'), '05 2d302e3035', '"-0.05"'],
    [N.decimal(0), new Big('1e21'), `16 31${'30'.repeat(21)}`, `"1${'0'.repeat(21)}"`]
  ])
  reads([
    [price, '"7"', new Big(7)],
    [price, '19.9', new Big('19.9')],
    [price, '9007199254740991', new Big('9007199254740991')]
  ])
  badJson([
    [price, '"19.901"', 'range | expected at most 2 decimal places, found 3'],
    [price, '0.001', 'range | expected at most 2 decimal places, found 3'],
    [price, '"1e3"', 'invalid | expected a plain decimal number, found "1e3"'],
    [
      price,
      '123456789012345.67',
      'range | expected a decimal in a string, found 123456789012345.67, which may have lost digits'
    ]
  ])
  test('does not round a large amount', () => {
    expect(codes(mode.fromText(price, '4503599627370497.5'))).toEqual(['range'])
  })

  badValues([
    [price, new Big('0.125'), 'range | expected at most 2 decimal places, found 3'],
    [price, 19.9, 'type | expected a Big, found 19.9']
  ])
})

misbuilt([[() => N.decimal(-1), 'decimal takes 0 to']])
