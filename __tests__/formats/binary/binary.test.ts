import { runInNewContext } from 'node:vm'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Put from 'transcodec/Put'
import { modes, outcome } from '../../support/modes.js'
import { drawn, fromHex, left, right, toHex } from '../../support/results.js'
import { boom, codes, misbuilt, tables } from '../../support/tables.js'

const framed = Binary.prefixed(Binary.uint8)
const File = C.struct({ magic: Binary.magic([0xca, 0xfe]), n: C.byte })
const Flags = Binary.bits({ a: 1, b: 3, c: 12 })
const Flag = Binary.of(Binary.get(C.boolean), Binary.put(C.boolean))

describe.each(modes)('$name', (mode) => {
  const { use } = mode
  const { forms, badJson, badBytes, badValues } = tables(mode)

  describe('numbers', () => {
    forms([
      [Binary.uint8, 255, 'ff', '255'],
      [Binary.uint16, 65534, 'fffe', '65534'],
      [Binary.uint32, 2 ** 32 - 2, 'fffffffe', '4294967294'],
      [Binary.uint64, 2n ** 64n - 2n, 'fffffffffffffffe', '18446744073709551614'],
      [Binary.int16LE, -2, 'feff', '-2'],
      [Binary.int32LE, -2, 'feffffff', '-2'],
      [Binary.int64LE, -2n, 'feffffffffffffff', '-2'],
      [Binary.uint16LE, 65534, 'feff', '65534'],
      [Binary.uint32LE, 2 ** 32 - 2, 'feffffff', '4294967294'],
      [Binary.uint64LE, 2n ** 63n, '0000000000000080', '9223372036854775808'],
      [Binary.floatLE, 1.5, '0000c03f', '1.5'],
      [Binary.doubleLE, -2, '00000000000000c0', '-2'],
      [Binary.varlong, 300n, 'ac02', '300'],
      [Binary.varlong, -1n, 'ffffffffffffffffff01', '-1'],
      [Binary.varlong, 2n ** 63n - 1n, 'ffffffffffffffff7f', '9223372036854775807'],
      [C.list(Binary.zigzagInt), [0, -1, 1, -2], '04 00010203', '[0,-1,1,-2]'],
      [Binary.zigzagInt, -(2 ** 31), 'ffffffff0f', '-2147483648'],
      [Binary.zigzagInt, 2 ** 31 - 1, 'feffffff0f', '2147483647'],
      [Binary.zigzagLong, -(2n ** 63n), 'ffffffffffffffffff01', '-9223372036854775808']
    ])
    badBytes([
      [
        Binary.varlong,
        'ffffffffffffffffff02',
        /^invalid \| expected a varint of at most 64 bits.*\(offset 0\)$/
      ],
      [Binary.zigzagLong, '8080808080808080808000', /^invalid/],
      [Binary.zigzagInt, 'ffffffff10', /^invalid/]
    ])
    badValues([
      [Binary.uint16LE, -1, 'range | expected 0 to 65535, found -1'],
      [Binary.uint32, 2 ** 32, 'range | expected 0 to 4294967295, found 4294967296'],
      [Binary.uint64, -1n, 'range | expected 0 to 18446744073709551615, found -1']
    ])
  })

  describe('layouts', () => {
    forms([
      [File, { n: 1 }, 'cafe 01', '{"n":1}'],
      [Binary.fixedBytes(2), Uint8Array.of(1, 2), '0102', '"AQI="'],
      [C.tuple(C.byte, Binary.rest), [1, Uint8Array.of(2, 3)], '01 0203', '[1,"AgM="]'],
      [C.list(Binary.cString), ['é', ''], '02 c3a900 00', '["é",""]'],
      [Binary.stringOf(Binary.uint16LE), 'é', '0200 c3a9', '"é"'],
      [Binary.listOf(Binary.uint16)(C.byte), [7], '0001 07', '[7]'],
      [Binary.listOf(2)(C.byte), [7, 8], '0708', '[7,8]'],
      [framed(framed(C.short)), 1, '03 02 0001', '1'],
      [C.tuple(framed(Binary.rest), C.byte), [Uint8Array.of(9), 1], '01 09 01', '["CQ==",1]'],
      [C.struct({ a: pipe(C.byte, C.named('b'), C.optional, framed) }), {}, '01 00', '{}'],
      [Flags, { a: 1, b: 2, c: 0xbcd }, 'abcd', '{"a":1,"b":2,"c":3021}'],
      [Binary.bits({ wide: 40 }), { wide: 2 ** 39 + 1 }, '8000000001', '{"wide":549755813889}'],
      [C.struct({ f: C.flatten(Binary.bits({ x: 8 })) }), { f: { x: 1 } }, '01', '{"x":1}'],
      [Flag, true, '01', '"AQ=="']
    ])
    badBytes([
      [File, 'cabb 01', 'invalid | magic: expected ca fe, found ca bb (offset 0)'],
      [File, 'ca', 'incomplete | magic: input ended: expected 2 bytes, found 1 (offset 0)'],
      [File, '00', 'invalid | magic: expected ca fe, found 00 (offset 0)'],
      [
        Binary.cString,
        '6162',
        'incomplete | input ended: expected the zero byte that ends a cString, found none (offset 0)'
      ],
      [
        Binary.prefixed(C.byte)(Binary.cString),
        '02 6162 00',
        'invalid | the enclosed data ended: expected the zero byte that ends a cString, found none (offset 1)'
      ],
      [Binary.cString, 'c300', /^invalid \| expected UTF-8/],
      [Binary.listOf(C.byte)(C.byte), 'ff', 'invalid | expected a count, found -1 (offset 0)'],
      [framed(C.byte), '02 0101', 'trailing | expected the end, found 1 more byte (offset 2)'],
      [framed(C.short), '02 00', 'incomplete | input ended: expected 2 bytes, found 1 (offset 1)'],
      [
        C.tuple(framed(C.short), C.byte),
        '01 00 07',
        'invalid | [0]: the enclosed data ended: expected 2 bytes, found 1 (offset 1)'
      ]
    ])
    badJson([
      [Binary.fixedBytes(2), '"AQ=="', 'size | expected 2 bytes, found 1'],
      [Binary.listOf(2)(C.byte), '[1]', 'size | expected 2 items, found 1'],
      [Flags, '{"a":2,"b":0,"c":0}', 'range | a: expected 0 to 1, found 2'],
      [Flag, '"Ag=="', 'invalid | expected 0 or 1, found 2 (offset 0)'],
      [Flag, '"AQE="', 'trailing | expected the end, found 1 more byte (offset 1)']
    ])
    badValues([
      [Binary.fixedBytes(2), Uint8Array.of(1), 'size | expected 2 bytes, found 1'],
      [Binary.listOf(1)(C.byte), [1, 2], 'size | expected 1 item, found 2'],
      [Flags, { a: 0, b: 8, c: 0 }, 'range | b: expected 0 to 7, found 8'],
      [Binary.of(Binary.get(C.byte), boom), 1, 'custom | boom']
    ])

    test.each([
      ['size', Binary.stringOf(Binary.uint8), 'é'.repeat(128)],
      ['size', Binary.listOf(C.byte)(C.byte), Array(128).fill(0)],
      ['size', framed(Binary.rest), new Uint8Array(256)],
      ['invalid', Binary.cString, 'a\0b'],
      ['unsupported', C.tuple(Binary.rest, C.byte), [Uint8Array.of(), 1]],
      ['unsupported', C.list(Binary.rest), [Uint8Array.of(1), Uint8Array.of(2)]]
    ])('%s: %s writes no bytes that it could not read', (code, codec, value) => {
      expect(codes(mode.toBytes(codec, value))).toEqual([code])
    })

    test('a frame longer than the first buffer has a prefix of several bytes', () => {
      const data = Uint8Array.from({ length: 20_000 }, (_, at) => at)
      const bytes = right(
        mode.toBytes(C.tuple(C.byte, Binary.prefixed(C.varint)(Binary.rest)), [7, data])
      )
      expect(toHex(bytes)).toBe(`07a09c01${toHex(data)}`)
    })
  })

  describe('running a codec', () => {
    test('decodePrefix gives the value and the rest', () => {
      const decode = Binary.decodePrefix(use(C.short))
      expect(outcome(decode(fromHex('09 0102 03').subarray(1)))).toEqual([258, Uint8Array.of(3)])
      expect(outcome(decode(fromHex('0102')))).toEqual([258, Uint8Array.of()])
      expect(left(decode(fromHex('01')))).toMatchObject([{ code: 'incomplete', needed: 1 }])
    })

    test('encodeInto writes at the offset of a view, and nowhere else', () => {
      const whole = new Uint8Array(6).fill(0xee)
      const into = Binary.encodeInto(use(C.short))
      expect(outcome(into(0x0102, whole.subarray(1)))).toBe(2)
      expect(outcome(into(0x0304, whole.subarray(1, 5), 2))).toBe(4)
      expect(toHex(whole)).toBe('ee01020304ee')
    })

    test('a failed encodeInto leaves its target as it was', () => {
      const target = new Uint8Array(3)
      const into = Binary.encodeInto(use(C.tuple(C.byte, C.byte)))
      expect(drawn(into([1, 1], target, 2))).toEqual([
        'size | expected room for 2 bytes, found 1 (offset 2)'
      ])
      expect(codes(into([1, 300], target))).toEqual(['range'])
      for (const offset of [-1, 0.5, 4, NaN])
        expect(codes(into([1, 1], target, offset))).toEqual(['range'])
      expect(codes(into([1, 1], [] as never))).toEqual(['type'])
      expect(toHex(target)).toBe('000000')
    })

    test('input is bytes', () => {
      const decode = Binary.decode(use(C.short))
      expect(outcome(decode(Uint8Array.of(1, 2).buffer))).toBe(258)
      for (const input of [undefined, '12', [1, 2], Uint16Array.of(1)])
        expect(codes(decode(input as never))).toEqual(['type'])
    })

    test('output has a buffer of its own, of its exact size', () => {
      for (const size of [0, 5, 5000, 2_000_000]) {
        const bytes = right(mode.toBytes(Binary.rest, new Uint8Array(size)))
        expect([bytes.byteOffset, bytes.buffer.byteLength]).toEqual([0, size])
      }
    })

    test.each([C.bytes, C.byteArray, Binary.rest, Binary.fixedBytes(3)])(
      '%s copies what it reads',
      (codec) => {
        const input = Buffer.of(2, 7, 7)
        const value = right(mode.fromBytes(codec, input))
        input.fill(0)
        expect(value.at(-1)).toBe(7)
      }
    )

    test('a packed array is read from any alignment, and left as it was when written', () => {
      const values = Float64Array.from({ length: 100 }, (_, at) => at / 3)
      const bytes = right(mode.toBytes(C.doubleArray, values))
      const shifted = Uint8Array.of(0, 0, ...bytes).subarray(2)
      expect(right(mode.fromBytes(C.doubleArray, shifted))).toEqual(values)
      expect([values[3], toHex(shifted)]).toEqual([1, toHex(bytes)])
    })

    test('values of another realm are accepted', () => {
      const codec = C.tuple(C.bytes, C.intArray, C.set(C.byte), C.mapOf(C.byte, C.record(C.byte)))
      const value = runInNewContext(
        '[Uint8Array.of(1), Int32Array.of(2), new Set([3]), new Map([[4, { a: 5 }]])]'
      )
      expect(toHex(right(mode.toBytes(codec, value)))).toBe(
        '0101' + '0100000002' + '0103' + '010401016105'
      )
      expect(outcome(mode.toText(codec, value))).toBe('["AQ==",[2],[3],{"4":{"a":5}}]')
      expect(outcome(mode.fromBytes(C.byte, runInNewContext('Uint8Array.of(1).buffer')))).toBe(1)
    })

    test('a call may run inside another', () => {
      const Inner = use(C.tuple(C.string, C.double))
      const Nested = pipe(
        C.bytes,
        C.imap(
          (bytes) => right(Binary.decode(Inner)(bytes)),
          (value) => right(Binary.encode(Inner)(value))
        )
      )
      const codec = C.tuple(C.string, Nested, C.double)
      const value = ['outer', ['inner', 1.5], 2.5]
      expect(outcome(mode.fromBytes(codec, right(mode.toBytes(codec, value))))).toEqual(value)
    })

    test("a codec's put writes its bytes", () => {
      expect(toHex(right(Put.run(Binary.put(use(File))({ n: 1 }))))).toBe('cafe01')
    })
  })

  test("a view's byteOffset and length are honoured", () => {
    const view = Uint8Array.of(9, 9, 1, 2, 9, 9).subarray(2, 4)
    expect(outcome(mode.fromBytes(Binary.uint16, view))).toBe(258)
    for (const codec of [
      Binary.uint32,
      C.float,
      C.shortArray,
      Binary.cString,
      Binary.fixedBytes(3)
    ]) {
      expect(codes(mode.fromBytes(codec, view))).toEqual(['incomplete'])
    }
    expect(outcome(mode.fromText(C.int, Buffer.from('91289').subarray(1, 3)))).toBe(12)
  })

  test('a failure does not spoil later calls', () => {
    const decode = Binary.decode(use(C.string))
    expect(codes(decode(fromHex('05 61')))).toEqual(['incomplete'])
    expect(outcome(decode(fromHex('01 61')))).toBe('a')
    const encode = Binary.encode(use(C.list(C.byte)))
    expect(codes(encode([1, 300]))).toEqual(['range'])
    expect(toHex(right(encode([2])))).toBe('0102')
  })

  test('a Buffer and a Uint8Array read alike', () => {
    for (const input of [Buffer.from('026869', 'hex'), fromHex('026869')]) {
      expect(outcome(mode.fromBytes(C.string, input))).toBe('hi')
      expect(right(mode.fromBytes(C.bytes, input))).toStrictEqual(Uint8Array.of(0x68, 0x69))
    }
  })

  test.each([
    ['invalid', C.enumName(['a', 'b', 'c']), '03'],
    ['invalid', C.enumOrdinal(['a', 'b', 'c']), 'ffffffff0f'],
    ['invalid', C.varint, 'ffffffff1f'],
    ['invalid', C.varint, '808080808001'],
    ['incomplete', Binary.varlong, '808080'],
    ['incomplete', C.varint, '808080'],
    ['invalid', C.boolean, '02'],
    ['invalid', C.option(C.byte), '0200'],
    ['invalid', C.struct({ a: C.optional(C.byte) }), '0200'],
    ['invalid', C.either(C.byte, C.byte), '0200']
  ])('%s: %s from %s', (code, codec, hex) =>
    expect(codes(mode.fromBytes(codec, hex))).toEqual([code])
  )

  test('a varint may use all 32 bits', () =>
    expect(outcome(mode.fromBytes(C.varint, 'ffffffff0f'))).toBe(-1))

  test('leftover bytes are noticed, and another call returns them', () => {
    expect(left(mode.fromBytes(Binary.uint8, '0102'))).toMatchObject([
      { code: 'trailing', offset: 1 }
    ])
    expect(outcome(Binary.decodePrefix(use(Binary.uint8))(fromHex('0102')))).toEqual([
      1,
      Uint8Array.of(2)
    ])
  })
})

misbuilt([
  [() => Binary.bits({ a: 3 }), 'bits must fill whole bytes, not 3 bits'],
  [() => Binary.bits({ a: 0, b: 8 }), 'a must be 1 to 53 bits wide, not 0'],
  [() => Binary.bits({ b: 4, 0: 4 }), 'integer-like key'],
  [() => Binary.magic([256]), 'magic takes bytes of 0 to 255'],
  [() => Binary.fixedBytes(-1), 'fixedBytes takes a whole number of 0 or more, not -1'],
  [() => Binary.listOf(1.5), 'listOf takes a whole number of 0 or more, not 1.5']
])
