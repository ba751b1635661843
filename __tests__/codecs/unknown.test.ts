/** Plain data of any shape. */
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as Cbor from 'transcodec/Cbor'
import * as Derive from 'transcodec/Derive'
import * as IoTs from 'transcodec/IoTs'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'
import { formats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, fromHex, right, toHex } from '../support/results.js'
import { codes, tables } from '../support/tables.js'

describe.each(modes)('$name', (mode) => {
  const { reads } = tables(mode)

  const data = { a: [1.5, 'b', true, null], c: {} }

  test('is itself in trees, and in binary what io-ts’s unknown is', () => {
    expect(outcome(mode.fromTree(C.unknown, data))).toEqual(data)
    expect(outcome(mode.toText(C.unknown, data))).toBe(JSON.stringify(data))
    expect(mode.toBytes(C.unknown, data)).toEqual(mode.toBytes(IoTs.fromType(t.unknown), data))
  })

  test('is plain data in both directions', () => {
    const cycle: any = {}
    cycle.self = cycle
    for (const [value, code] of [
      [{ a: new Map() }, 'type'],
      [[() => 1], 'type'],
      [cycle, 'limit']
    ]) {
      for (const run of [mode.fromTree, mode.toText, mode.toBytes])
        expect(codes(run(C.unknown, value))).toEqual([code])
      expect(Derive.is(C.unknown)(value)).toBe(false)
    }
  })

  reads([[C.struct({ a: C.optional(C.unknown) }), '{"a":null}', { a: null }]])
})

describe.each([
  ['unknown', C.struct({ id: C.unknown })],
  ['t.unknown', IoTs.fromType(t.type({ id: t.unknown }))],
  ['t.UnknownRecord', IoTs.fromType(t.UnknownRecord)]
] as Array<[string, AnyCodec]>)('integers beyond 2^53 in %s', (_, codec) => {
  /** A double is equal to the first, and prints as the second. None is either to the third. */
  const [equal, printed, between] = [1541815603606036480n, 1234567890123456800n, 2n ** 53n + 1n]

  describe.each(modes)('$name', ({ use, fromText, toText, toTree, fromTree }) => {
    test.each([
      ['9007199254740991', 2 ** 53 - 1],
      ['9007199254740992', 2 ** 53],
      ['9007199254740993', between],
      ['1541815603606036480', equal],
      ['-1541815603606036480', -equal],
      ['1541815603606036500', Number(equal)],
      ['18446744073709551616', 2n ** 64n],
      ['100000000000000000000', 1e20],
      ['1000000000000000000000', 10n ** 21n],
      ['1e+21', 1e21]
    ])('JSON text keeps %s', (digits, id) => {
      const text = `{"id":${digits}}`
      expect(outcome(fromText(codec, text))).toEqual({ id })
      expect(outcome(toText(codec, { id }))).toBe(text)
    })

    test('a bigint whose digits a number prints reads back from JSON text as that number', () => {
      const text = right(toText(codec, { id: printed }))
      expect(text).toBe('{"id":1234567890123456800}')
      expect(outcome(fromText(codec, text))).toEqual({ id: Number(printed) })
    })

    test.each([equal, printed, Number(equal)])('%p stays what it is in memory', (id) => {
      expect(outcome(toTree(codec, { id }))).toEqual({ id })
      expect(outcome(fromTree(codec, { id }))).toEqual({ id })
    })

    test.each([
      ['CBOR', Cbor, 'a16269641b112210f47de98120', 'a1626964fb43b12210f47de981'],
      ['MessagePack', MessagePack, '81a26964cf112210f47de98120', '81a26964cb43b12210f47de981']
    ])('%s keeps an integer and a float apart', (_, format, integer, float) => {
      for (const [hex, id] of [
        [integer, printed],
        [float, Number(printed)]
      ] as const) {
        expect(outcome(format.decode(use(codec))(fromHex(hex)))).toEqual({ id })
        expect(toHex(right(format.encode(use(codec))({ id })))).toBe(hex)
      }
    })

    test('SNBT has the digits of a long', () => {
      expect(outcome(Snbt.encode(use(codec))({ id: equal }))).toBe('{id:1541815603606036480L}')
    })

    test('one that a format cannot hold does not become a float', () => {
      expect(drawn(Nbt.encode(use(codec))({ id: 2n ** 63n }))).toEqual([
        'unsupported | id: NBT cannot hold 9223372036854775808, which is beyond 64 signed bits'
      ])
      expect(drawn(MessagePack.encode(use(codec))({ id: 2n ** 64n }))).toEqual([
        'unsupported | id: MessagePack cannot hold 18446744073709551616'
      ])
    })
  })

  test.each(formats)('bigints and numbers come back: $name', ({ name, carry }) => {
    const id = [equal, -equal, between, -(2n ** 63n), 2 ** 53, Number(equal), 1e20, 1e300]
    expect(outcome(carry(codec, { id }))).toEqual({ id })
    if (!name.endsWith('JSON text'))
      expect(outcome(carry(codec, { id: printed }))).toEqual({ id: printed })
  })

  test.each(formats)('JSON text that is embedded keeps its digits: $name', ({ carry }) => {
    const value = { text: { id: [equal, Number(equal)] } }
    expect(outcome(carry(C.struct({ text: Json.embed(codec) }), value))).toEqual(value)
  })
})
