/** CBOR and MessagePack as Python writes them, from fixed bytes. */
import { deepStrictEqual } from 'node:assert'
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Cbor from 'transcodec/Cbor'
import * as MessagePack from 'transcodec/MessagePack'
import * as N from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { fromHex, right, toHex } from '../support/results.js'
import * as samples from './samples.js'

describe.each(modes)('$name', ({ use }) => {
  describe.each([
    ['CBOR', Cbor, samples.cbor],
    ['MessagePack', MessagePack, samples.messagePack]
  ] as const)('%s', (_, format, rows) => {
    test.each(rows)('%s is %s, which %s reads', (_, hex, codec, value) => {
      const read = (codec: AnyCodec) => right(format.decode(use(codec))(fromHex(hex)))
      deepStrictEqual(read(codec), value)
      deepStrictEqual(read(C.either(C.boolean, codec)), E.right(value))
      const { tree, transcoder } = read(C.raw)
      deepStrictEqual(right(use(codec).decode(transcoder)(tree)), value)
    })
  })

  const read = (codec: AnyCodec, hex: string) => outcome(Cbor.decode(use(codec))(fromHex(hex)))
  const byBytes = C.mapOf(C.bytes, C.int)

  test.each<[AnyCodec, string, string]>([
    [N.decimal(1), 'c4 82 21 19 07c7', 'range | expected at most 1 decimal place, found 2'],
    [N.decimal(2), '82 21 01', 'type | expected string, found a list'],
    [N.decimal(2), 'c5 82 21 01', 'type | expected string, found a list'],
    [N.decimal(2), 'c4 82 21 f9 3e00', 'type | expected string, found a list'],
    [
      N.codec(N.bigDecimal),
      'c4 82 1b 7fffffffffffffff 01',
      "limit | the number's length in digits exceeds the option maxDigits (10000)"
    ],
    [C.uuid, 'd825 41 00', 'invalid | expected a UUID of 16 bytes, found 1 byte'],
    [
      Time.epochSeconds,
      'c1 f9 3e00',
      'range | expected whole seconds, found 1970-01-01T00:00:01.500Z'
    ],
    [
      Time.epochMillis,
      'c1 1b 0000100000000000',
      'range | expected a value that Date can hold, found 17592186044416000000000 nanoseconds'
    ],
    [byBytes, 'a2 4101 01 4102 f5', 'type | [1]: expected int, found true']
  ])('%s refuses %s', (codec, hex, error) => expect(read(codec, hex)).toBe(error))

  test('a key that is there as bytes and as base64 is there twice', () => {
    expect(read(byBytes, 'a2 4101 01 64 41513d3d 02')).toMatch(/^invalid .* distinct keys/)
  })

  test.each<[AnyCodec, AnyCodec, string]>([
    [C.uuid, C.bytes, `50 ${'00'.repeat(16)}`],
    [C.byteArray, C.bytes, '41 01'],
    [N.decimal(2), C.list(C.int), 'c4 82 21 01'],
    [N.codec(N.bigDecimal), C.list(C.int), 'c4 82 21 01'],
    [N.codec(N.bigInteger), C.long, '07'],
    [Time.epochMillis, C.double, 'c1 f9 3e00'],
    [byBytes, C.struct({}), 'a1 4101 01']
  ])('%s leaves to %s what that has always read', (codec, other, hex) => {
    expect(read(C.either(codec, other), hex)).toEqual(E.right(read(other, hex)))
  })

  test('whole seconds under the tag keep their branch, and no tag means the own unit', () => {
    expect(read(C.either(Time.epochMillis, C.int), 'c1 02')).toEqual(E.left(new Date(2000)))
    expect(read(Time.epochMillis, '02')).toEqual(new Date(2))
  })

  test.each<[AnyCodec, unknown, string]>([
    [Time.epochMillis, new Date(2), '02'],
    [N.codec(N.bigInteger), 7n, '6137'],
    [C.byteArray, Int8Array.of(1), '8101'],
    [byBytes, new Map([[Uint8Array.of(1), 1]]), 'a16441513d3d01']
  ])('%s is written as ever', (codec, value, hex) => {
    expect(toHex(right(Cbor.encode(use(codec))(value)))).toBe(hex)
  })
})
