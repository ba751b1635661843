import { generateKeyPairSync, sign, verify } from 'node:crypto'
import { expectTypeOf } from 'expect-type'
import fc from 'fast-check'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import * as Stream from 'transcodec/Stream'
import { formats } from '../../support/formats.js'
import { modes } from '../../support/modes.js'
import { drawn, fromHex, left, right, toHex } from '../../support/results.js'
import { tables } from '../../support/tables.js'

const Point = C.struct({ x: C.byte, y: C.short })
const Embedded = Binary.embed(Point)
const point = { x: 1, y: 2 }

test.each(formats)('in $name it is stored as bytes are', ({ carry }) => {
  expect(toHex(right(carry(Embedded, point, C.bytes)))).toBe('010002')
  expect(right(carry(C.bytes, fromHex('010002'), Embedded))).toEqual(point)
})

describe.each(modes)('$name', (mode) => {
  const { forms, badJson, badBytes, badValues } = tables(mode)
  const { use } = mode

  forms([
    [Embedded, point, '03 01 0002', '"AQAC"'],
    [C.tuple(Binary.embed(Binary.rest), C.byte), [Uint8Array.of(9), 7], '01 09 07', '["CQ==",7]'],
    [C.struct({ a: Binary.embed(C.nullable(C.byte)) }), { a: null }, '01 00', '{"a":"AA=="}'],
    [C.mapOf(Binary.embed(C.byte), C.byte), new Map([[1, 2]]), '01 0101 02', '{"AQ==":2}'],
    // The member that drops nothing writes the value.
    [C.union(Binary.embed(C.struct({ x: C.byte })), Embedded), point, '01 03 01 0002', '"AQAC"']
  ])

  badJson([
    [Embedded, '1', 'type | expected a base64 string, found 1'],
    [
      Embedded,
      '"AQA="',
      'invalid | y: the enclosed data ended: expected 2 bytes, found 1 (offset 1)'
    ]
  ])
  badBytes([
    [Embedded, '02 01 00', /^invalid \| y: the enclosed data ended/],
    [Embedded, '04 01 0002 00', /^trailing/],
    [Embedded, '03 01', /^incomplete/]
  ])
  badValues([[Embedded, { x: 300, y: 0 }, 'range | x: expected -128 to 127, found 300']])

  test('a stream reads it in any chunks', async () => {
    const chunks = Array.from(fromHex('03010002 03010002'), (byte) => Uint8Array.of(byte))
    const values: Array<unknown> = []
    for await (const result of Stream.decode(use(Embedded))(chunks)) values.push(right(result))
    expect(values).toEqual([point, point])
  })

  test('a secret inside it stays hidden', () => {
    const Login = Binary.embed(C.struct({ password: C.sensitive(C.maxSize(7)(C.string)) }))
    const tooLong = right(Binary.encode(C.string)('hunter22'))
    const value = { password: 'hunter2' }
    const shown = [
      Derive.show(use(Login)).show(value),
      JSON.stringify(Binary.explain(use(Login))(right(mode.toBytes(Login, value)))),
      JSON.stringify(left(mode.fromTree(Login, 'hunter2 !'))),
      JSON.stringify(left(mode.fromTree(Login, 20242024))),
      JSON.stringify(left(mode.fromTree(Login, tooLong))),
      JSON.stringify(left(mode.toTree(Login, 'hunter2')))
    ]
    for (const text of shown) expect(text).not.toMatch(/hunter|68 75 6e|20242024/)
    expect(shown[0]).toContain('(hidden)')
  })

  describe("COSE's protected header", () => {
    const Header = C.struct({ alg: C.numbered(1)(C.int) })
    const sign1 = <A>(header: C.Codec<A>) =>
      use(Cbor.tagged(18)(C.tuple(header, C.struct({}), C.bytes, C.bytes)))
    const Message = sign1(Binary.embed(Cbor.embed(Header)))

    test('is a map in a byte string', () => {
      const hex = 'd28443a10126a0416140'
      const message = right(Cbor.decode(Message)(fromHex(hex)))
      expect(message[0]).toEqual({ alg: -7 })
      expect(toHex(right(Cbor.encode(Message)(message)))).toBe(hex)
      expect(drawn(Cbor.decode(Message)(fromHex('d28443a10160a0416140')))).toEqual([
        'type | [0]["1"]: expected int, found "" (offset 0)'
      ])
    })

    test('has the bytes that were signed', () => {
      const { publicKey, privateKey } = generateKeyPairSync('ed25519')
      const payload = Uint8Array.of(1, 2, 3)
      const signed = <A>(header: C.Codec<A>, value: A) =>
        right(
          Cbor.encode(C.tuple(C.string, header, C.bytes, C.bytes))([
            'Signature1',
            value,
            new Uint8Array(0),
            payload
          ])
        )
      const header = { alg: -8 }
      const signature = sign(null, signed(Binary.embed(Cbor.embed(Header)), header), privateKey)
      const message = right(Cbor.encode(Message)([header, {}, payload, signature]))
      const [bytes, , , found] = right(Cbor.decode(sign1(C.bytes))(message))
      expect(toHex(bytes)).toBe('a10127')
      expect(verify(null, signed(C.bytes, bytes), publicKey, found)).toBe(true)
    })
  })
})

test('the derivations see its value, and the schema its base64', () => {
  expectTypeOf<C.TypeOf<typeof Embedded>>().toEqualTypeOf<C.TypeOf<typeof Point>>()
  expect(String(Binary.embed(C.int))).toBe('Binary.embed(int)')
  expect(Derive.show(Embedded).show(point)).toBe(Derive.show(Point).show(point))
  expect(Derive.eq(Embedded).equals(point, { ...point })).toBe(true)
  expect(Derive.eq(Embedded).equals(point, { ...point, y: 3 })).toBe(false)
  expect([point, { x: 300, y: 0 }].map((it) => Derive.is(Embedded)(it))).toEqual([true, false])
  expect(right(Derive.parse(Embedded)({ ...point, z: 3 }))).toEqual(point)
  expect(Json.schema(Embedded)).toEqual(Json.schema(C.bytes))
})

test('an arbitrary finds the end of a recursion through it', () => {
  const Chain = C.recursive<any>((self) => C.either(Binary.embed(C.tuple(self, self)), C.byte))
  for (const value of fc.sample(Arbitrary.of(Chain), { seed: 1, numRuns: 20 }))
    expect(right(Binary.decode(Chain)(right(Binary.encode(Chain)(value))))).toEqual(value)
})
