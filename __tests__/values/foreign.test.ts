/** Numbers and times as databases and other languages write them in text. */
import Ajv from 'ajv/dist/2020.js'
import Big from 'big.js'
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as N from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { right } from '../support/results.js'
import { codes } from '../support/tables.js'

const bigInteger = N.codec(N.bigInteger)

const times: ReadonlyArray<readonly [AnyCodec, text: string, written: string]> = [
  [Time.localDateTime, '2025-02-03 04:05:06', '2025-02-03T04:05:06'],
  [Time.localDateTime, '2025-02-03 04:05:06.123456', '2025-02-03T04:05:06.123456'],
  [Time.zonedDateTime, '2025-02-03 04:05:06+02', '2025-02-03T04:05:06+02:00'],
  [Time.zonedDateTime, '2025-02-03 04:05:06.5-03:30', '2025-02-03T04:05:06.500-03:30'],
  [Time.zonedDateTime, '2025-02-03T04:05:06+0530', '2025-02-03T04:05:06+05:30'],
  [Time.date, '2025-02-03T04:05:06.123999999999Z', '2025-02-03T04:05:06.123Z'],
  [Time.date, '1969-12-31 23:59:59.9999999999+00', '1969-12-31T23:59:59.999Z']
]

describe.each(modes)('$name', (mode) => {
  const read = (codec: AnyCodec, json: string) => outcome(mode.fromText(codec, json))

  describe.each(times)('%s given %s', (codec, text, written) => {
    test('reads it', () => {
      expect(outcome(mode.toTree(codec, right(mode.fromTree(codec, text))))).toBe(written)
    })

    test('leaves it to a branch that read it before', () => {
      expect(outcome(mode.fromTree(C.either(codec, C.string), text))).toEqual(E.right(text))
      expect(outcome(mode.fromTree(C.either(codec, C.int), text))).toMatchObject({ _tag: 'Left' })
    })
  })

  test("SQL's time with an offset is still a date, where that is a branch too", () => {
    expect(read(C.either(Time.zonedDateTime, Time.date), '"2025-02-03 04:05:06+02"')).toEqual(
      E.right(new Date('2025-02-03T02:05:06Z'))
    )
  })

  test('an instant does not cut its fraction', () => {
    expect(codes(mode.fromTree(Time.instant, '2025-02-03T04:05:06.1234567891Z'))).toEqual([
      'invalid'
    ])
  })

  test.each([
    ['2.000000000000000001', '2'],
    ['0.100000000000000001', '0.1'],
    ['2000000000000000001e-18', '2'],
    ['1e-400', '0']
  ])('decimal does not round %s', (json, rounded) => {
    expect(read(N.decimal(18), json)).toBe(
      `range | expected a decimal in a string, found ${rounded}, which may have lost digits`
    )
  })

  test('decimal reads a number beside long digits that are zeros, text or another number', () => {
    const codec = C.struct({ a: N.decimal(2), b: N.decimal(2) })
    const json =
      '{"a":2,"b":1.500000000000000000,"c":"\\"2.000000000000000001","d":3.000000000000000001}'
    expect(read(codec, json)).toEqual({ a: new Big(2), b: new Big(1.5) })
  })

  test.each(['25000000000000000000001', '-9007199254740993', '7'])(
    'bigInteger reads %s',
    (json) => {
      expect(read(bigInteger, json)).toBe(BigInt(json))
      expect(read(C.list(bigInteger), `[${json},"${json}"]`)).toEqual([BigInt(json), BigInt(json)])
      expect(outcome(mode.fromTree(bigInteger, BigInt(json)))).toBe(BigInt(json))
      expect(outcome(mode.toText(bigInteger, BigInt(json)))).toBe(`"${json}"`)
    }
  )

  test('bigInteger refuses a bare number that is not surely an integer', () => {
    expect(read(bigInteger, '1.5')).toBe('type | expected an integer, found 1.5')
    expect(read(bigInteger, '1.00000000000000000001')).toBe(
      'range | expected an integer in a string, found 1, which may have lost digits'
    )
    expect(codes(mode.fromTree(bigInteger, 2.5e22))).toEqual(['range'])
    expect(codes(mode.fromText(N.codec(N.bigInteger, { maxDigits: 3 }), '1234'))).toEqual(['limit'])
  })

  test('a bare integer goes to bigInteger only if no other branch keeps as much', () => {
    expect(read(C.either(bigInteger, C.int), '7')).toEqual(E.right(7))
    expect(read(C.either(bigInteger, C.int), '25000000000')).toEqual(E.left(25000000000n))
    const codec = C.union(C.struct({ a: C.int }), C.struct({ a: C.int, b: bigInteger }))
    const inAlt = C.alt(() => C.string)(codec)
    const contested = C.alt(() => C.struct({}))(codec)
    for (const each of [codec, inAlt, contested, C.union(C.struct({}), inAlt)])
      expect(read(each, '{"a":1,"b":2}')).toEqual({ a: 1, b: 2n })
  })
})

test('the schemas accept what is read', () => {
  const accepts = (codec: AnyCodec, tree: unknown, side: 'decode' | 'encode' = 'decode') =>
    new Ajv().validate(Json.schema(codec, { side }), tree)
  for (const [codec, text] of times) expect(accepts(codec, text)).toBe(true)
  expect([7, '7', 1.5].map((tree) => accepts(bigInteger, tree))).toEqual([true, true, false])
  expect(accepts(bigInteger, 7, 'encode')).toBe(false)
})
