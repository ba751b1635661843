import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import { formats, treeFormats } from '../support/formats.js'
import { modes, outcome } from '../support/modes.js'
import { drawn, fromHex, right, toHex } from '../support/results.js'
import { codes, misbuilt, tables } from '../support/tables.js'

const ID = '00112233-4455-6677-8899-aabbccddeeff'
const LONGS = '-9223372036854775808 to 9223372036854775807'
const colours = ['Red', 'GREEN'] as const
const Friendly = C.enumFriendly(
  colours,
  (name) => name[0],
  (name) => (name === 'lime' ? O.some('GREEN') : O.none)
)
enum Level {
  Low = 1,
  High = 5
}
enum Mood {
  Glad = 'glad',
  Sad = 'sad'
}

enum Status {
  Ok = 200,
  Missing = 404,
  // eslint-disable-next-line @typescript-eslint/no-duplicate-enum-values
  Gone = 404
}

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson, badBytes, badValues } = tables(mode)

  describe('numbers and booleans', () => {
    forms([
      [C.boolean, true, '01', 'true'],
      [C.boolean, false, '00', 'false'],
      [C.byte, -128, '80', '-128'],
      [C.short, -2, 'fffe', '-2'],
      [C.int, 0x01020304, '01020304', '16909060'],
      [C.varint, 127, '7f', '127'],
      [C.varint, 300, 'ac02', '300'],
      [C.varint, -1, 'ffffffff0f', '-1'],
      [C.varint, -(2 ** 31), '8080808008', '-2147483648'],
      [C.long, -(2n ** 63n), '8000000000000000', '-9223372036854775808'],
      [C.long, 5n, '0000000000000005', '5'],
      [C.float, Math.fround(0.1), '3dcccccd', '0.1'],
      [C.float, -0, '80000000', '-0'],
      [C.float, 3.4028234663852886e38, '7f7fffff', '3.4028235e+38'],
      [C.double, 0.1, '3fb999999999999a', '0.1'],
      [C.double, -0, '8000000000000000', '-0'],
      [C.double, 5e-324, '0000000000000001', '5e-324']
    ])
    reads([
      [C.int, '-0', 0],
      [C.int, '1.0', 1],
      [C.byte, '1e2', 100],
      [C.double, '3', 3]
    ])
    badJson([
      [C.int, '"12"', 'type | expected int, found "12"'],
      [C.long, '"12"', 'type | expected long, found "12"; quoted reads a number in a string'],
      [C.int, '1.5', 'type | expected int, found 1.5'],
      [C.int, 'true', 'type | expected int, found true'],
      [C.boolean, '1', 'type | expected boolean, found 1'],
      [C.double, 'null', 'type | expected double, found null'],
      [C.double, '[1]', 'type | expected double, found a list'],
      [C.short, '32768', 'range | expected -32768 to 32767, found 32768'],
      [C.float, '1e39', 'range | expected a 32-bit float, found 1e+39'],
      [C.double, '1e999', 'range | expected a finite number, found Infinity']
    ])
    badBytes([
      [C.boolean, '02', 'invalid | expected 0 or 1, found 2 (offset 0)'],
      [C.int, '000000', 'incomplete | input ended: expected 4 bytes, found 3 (offset 0)'],
      [C.varint, 'ffffffff1f', /^invalid \| expected a varint of at most 32 bits.*\(offset 0\)$/]
    ])
    badValues([
      [C.byte, 128, 'range | expected -128 to 127, found 128'],
      [C.varint, 2 ** 31, 'range | expected -2147483648 to 2147483647, found 2147483648'],
      [C.int, 1n, 'type | expected int, found 1'],
      [C.int, NaN, 'type | expected int, found NaN'],
      [C.long, 1, 'type | expected long (a bigint), found 1'],
      [C.long, 2n ** 63n, `range | expected ${LONGS}, found 9223372036854775808`],
      [C.float, -1e39, 'range | expected a 32-bit float, found -1e+39'],
      [C.boolean, 'true', 'type | expected boolean, found "true"']
    ])

    test('a padded varint is read', () => {
      expect(outcome(mode.fromBytes(C.varint, '8180808000'))).toBe(1)
    })

    test('an integer takes -0 as 0, and a float is rounded', () => {
      expect(outcome(mode.toTree(C.int, -0))).toBe(0)
      expect(outcome(mode.toText(C.int, -0))).toBe('0')
      expect(toHex(right(mode.toBytes(C.float, 0.1)))).toBe('3dcccccd')
    })

    test('NaN has the bits that Java gives it, and JSON has none', () => {
      const odd = right(mode.fromBytes(C.double, 'fff8000000000001'))
      expect(toHex(right(mode.toBytes(C.double, odd)))).toBe('7ff8000000000000')
      expect(toHex(right(mode.toBytes(C.float, odd)))).toBe('7fc00000')
      const floats = right(mode.fromBytes(C.floatArray, '01 ffc00001'))
      expect(toHex(right(mode.toBytes(C.floatArray, floats)))).toBe('017fc00000')
      expect(drawn(mode.toText(C.double, NaN))).toEqual(['unsupported | JSON cannot hold NaN'])
      expect(codes(mode.toTree(C.float, -Infinity))).toEqual(['unsupported'])
    })
  })

  describe('strings, bytes and UUIDs', () => {
    forms([
      [C.string, '', '00', '""'],
      [C.string, 'é€😀', '09 c3a9 e282ac f09f9880', '"é€😀"'],
      [C.string, '\ufeffa', '04 efbbbf 61', '"\ufeffa"'],
      [C.string, '\0"\n', '03 00220a', '"\\u0000\\"\\n"'],
      [C.bytes, Uint8Array.of(), '00', '""'],
      [C.bytes, Uint8Array.of(0xfb, 0xff), '02 fbff', '"+/8="'],
      [C.uuid, ID, ID.replaceAll('-', ''), `"${ID}"`]
    ])
    reads([[C.uuid, `"${ID.toUpperCase()}"`, ID]])
    badJson([
      [C.string, '12', 'type | expected string, found 12'],
      [C.bytes, '"+/8"', 'invalid | expected base64, found "+/8", which has no padding'],
      [
        C.bytes,
        '"+/9="',
        'invalid | expected base64, found "+/9=", which has a wrong padding or last character'
      ],
      [C.bytes, '[1]', 'type | expected a base64 string, found a list'],
      [C.uuid, '"1-2-3"', 'invalid | expected a UUID, found "1-2-3"']
    ])
    badBytes([
      [C.string, '05 61', 'incomplete | input ended: expected 5 bytes, found 1 (offset 1)'],
      [C.string, '03 eda080', /^invalid \| expected UTF-8.*\(offset 1\)$/],
      [C.string, 'ffffffff0f', 'invalid | expected a count, found -1 (offset 0)']
    ])
    badValues([
      [C.string, null, 'type | expected string, found null'],
      [C.bytes, Int8Array.of(1), 'type | expected Uint8Array, found an instance of Int8Array'],
      [C.uuid, 'x', 'invalid | expected a lower-case UUID, found "x"']
    ])

    test.each(['a', 'é', '€', '😀'])('%s is counted in bytes at every length', (unit) => {
      for (const count of [...Array(140).keys(), 5461, 5462, 16383, 16384]) {
        const text = unit.repeat(count)
        const bytes = right(mode.toBytes(C.string, text))
        expect(toHex(bytes)).toBe(toHex(right(mode.toBytes(C.bytes, Buffer.from(text)))))
        expect(right(mode.fromBytes(C.string, bytes))).toBe(text)
      }
    })

    test('a long value is cut short in a message', () => {
      expect(outcome(mode.fromTree(C.int, 'x'.repeat(1000)))).toBe(
        `type | expected int, found "${'x'.repeat(40)}…"`
      )
    })
  })

  describe('packed arrays', () => {
    forms([
      [C.byteArray, Int8Array.of(-1, 2), '02 ff02', '[-1,2]'],
      [C.shortArray, Int16Array.of(258), '01 0102', '[258]'],
      [C.intArray, Int32Array.of(9, 1, 9).subarray(1, 2), '01 00000001', '[1]'],
      [C.longArray, BigInt64Array.of(2n ** 62n), '01 4000000000000000', '[4611686018427387904]'],
      [C.floatArray, Float32Array.of(0.1), '01 3dcccccd', '[0.1]'],
      [C.doubleArray, Float64Array.of(), '00', '[]'],
      [C.booleanArray, [true, false], '02 0100', '[true,false]']
    ])
    badJson([
      [
        C.byteArray,
        '[1,200,"a"]',
        'range | [1]: expected -128 to 127, found 200',
        'type | [2]: expected byte, found "a"'
      ],
      [C.intArray, '{}', 'type | expected intArray, found a map']
    ])
    badBytes([
      [C.intArray, '02 00000001', 'incomplete | input ended: expected 8 bytes, found 4 (offset 1)'],
      [C.booleanArray, '02 01 02', 'invalid | [1]: expected 0 or 1, found 2 (offset 2)']
    ])
    badValues([[C.intArray, [1], 'type | expected Int32Array, found a list']])
  })

  describe('what is refused names its cause', () => {
    badJson([
      [
        C.bytes,
        '"AQIDBA"',
        'invalid | expected base64, found "AQIDBA", which has no padding; base64url reads that'
      ],
      [
        C.bytes,
        '"-_8="',
        'invalid | expected base64, found "-_8=", which has the character "-"; base64url reads that'
      ],
      [
        C.bytes,
        '"AQ\\nID"',
        'invalid | expected base64, found "AQ\\nID", which has the character "\\n"'
      ],
      [
        C.long,
        '"1704164645000"',
        'type | expected long, found "1704164645000"; quoted reads a number in a string'
      ],
      [
        C.double,
        '"19.90"',
        'type | expected double, found "19.90"; quoted reads a number in a string'
      ],
      [C.long, '"12a"', 'type | expected long, found "12a"']
    ])
  })

  describe('an array whose buffer was transferred', () => {
    const detached = <A extends { buffer: ArrayBuffer }>(array: A) => {
      structuredClone(array.buffer, { transfer: [array.buffer] })
      return array
    }
    badValues([
      [C.bytes, detached(new Uint8Array(2)), 'type | expected Uint8Array, found a detached array'],
      [
        C.intArray,
        detached(new Int32Array(2)),
        'type | expected Int32Array, found a detached array'
      ],
      [
        C.doubleArray,
        detached(new Float64Array(2)),
        'type | expected Float64Array, found a detached array'
      ]
    ])
  })

  describe('constants', () => {
    forms([
      [C.unit(() => 'only'), 'only', '', '{}'],
      [C.unit(() => ({ fresh: [] })), { fresh: [] }, '', '{}'],
      [C.literal('a'), 'a', '', '"a"'],
      [C.literal(1.5), 1.5, '', '1.5'],
      [C.literal(false), false, '', 'false'],
      [
        pipe(
          C.unit((): ReadonlyArray<number> => []),
          C.alt(() => C.list(C.byte))
        ),
        [1],
        '01 01 01',
        '[1]'
      ]
    ])
    reads([
      [C.unit(() => 1), 'null', 1],
      [C.struct({ a: C.unit(() => 1) }), '{}', { a: 1 }]
    ])
    badJson([
      [C.unit(() => 1), '1', 'type | expected an empty map, found 1'],
      [C.literal('a'), '"b"', 'type | expected "a", found "b"'],
      [C.literal(1), '"1"', 'type | expected 1, found "1"'],
      [C.literal(false), '0', 'type | expected false, found 0']
    ])
    badValues([[C.literal(1), 2, 'type | expected 1, found 2']])

    test.each([
      [1, 2],
      [[], [1]],
      [new Date(0), new Date(5)],
      [new Map(), new Map([[1, 2]])]
    ])('a unit of %p does not swallow %p', (constant, other) => {
      expect(
        codes(
          mode.toBytes(
            C.unit(() => constant),
            other
          )
        )
      ).toEqual(['type'])
    })
  })

  describe('enums of numbers, which JavaScript can pass', () => {
    const of = (...values: Array<unknown>) => C.enumName(values as Array<string>)
    forms([
      [of(1, 5), 1, '00', '1'],
      [of(1, 5), 5, '01', '5'],
      [of('a', 0.5), 0.5, '01', '0.5'],
      [of(7, 'a'), 'a', '01', '"a"'],
      [C.mapOf(of(1, 5), C.byte), new Map([[5, 9]]), '01 01 09', '{"5":9}']
    ])
    badJson([[of(1, 5), '0', 'invalid | expected one of 1, 5, found 0']])
  })

  describe('enums', () => {
    forms([
      [C.enumName(colours), 'GREEN', '01', '"GREEN"'],
      [C.enumOrdinal(colours), 'GREEN', '01', '1'],
      [C.enumLowercase(colours), 'GREEN', '01', '"green"'],
      [C.enumDynamic(colours), 'Red', '00', '"Red"'],
      [Friendly, 'GREEN', '01', '"G"'],
      [C.enumName(Level), Level.High, '01', '"High"'],
      [C.enumOrdinal(Level), Level.High, '01', '1'],
      [C.enumName(Mood), Mood.Sad, '01', '"sad"'],
      [C.enumName(['__proto__', 'toString']), 'toString', '01', '"toString"']
    ])
    reads([
      [C.enumLowercase(colours), '"rED"', 'Red'],
      [C.enumDynamic(colours), '1', 'GREEN'],
      [Friendly, '"lime"', 'GREEN']
    ])
    badJson([
      [C.enumName(colours), '"red"', 'invalid | expected one of "Red", "GREEN", found "red"'],
      [
        C.enumName(colours),
        '"valueOf"',
        'invalid | expected one of "Red", "GREEN", found "valueOf"'
      ],
      [C.enumName(colours), '0', 'type | expected one of "Red", "GREEN", found 0'],
      [C.enumDynamic(colours), '2', 'invalid | expected one of "Red", "GREEN", found 2'],
      [
        C.enumOrdinal(['a']),
        '-1',
        'invalid | expected an index of 0 to 0 for one of "a", found -1'
      ],
      [C.enumOrdinal(['a']), '"0"', 'type | expected an index of 0 to 0 for one of "a", found "0"'],
      [Friendly, '"Red"', 'invalid | expected one of "R", "G", found "Red"']
    ])
    badBytes([
      [
        C.enumName(['a', 'b']),
        '02',
        'invalid | expected an index of 0 to 1 for one of "a", "b", found 2 (offset 0)'
      ]
    ])
    badValues([
      [C.enumLowercase(colours), 'red', 'invalid | expected one of "Red", "GREEN", found "red"'],
      [C.enumName(Level), 'High', 'type | expected one of 1, 5, found "High"']
    ])
  })

  describe('safeInteger', () => {
    forms([
      [C.safeInteger, -1, '01', '-1'],
      [C.safeInteger, 1704164645000, '90e286829963', '1704164645000'],
      [C.safeInteger, 2 ** 53 - 1, 'feffffffffffff1f', '9007199254740991']
    ])
    badJson([
      [C.safeInteger, '1.5', 'type | expected an integer, found 1.5'],
      [
        C.safeInteger,
        '9007199254740992',
        'range | expected a safe integer, found 9007199254740992'
      ],
      [
        C.safeInteger,
        '"7"',
        'type | expected an integer, found "7"; quoted reads a number in a string'
      ]
    ])
    badBytes([
      [
        C.safeInteger,
        '8080808080808020',
        'range | expected a safe integer, found 9007199254740992 (offset 0)'
      ]
    ])
    badValues([[C.safeInteger, 2 ** 53, 'range | expected a safe integer, found 9007199254740992']])

    test('has no fraction, however large it is', () => {
      expect(outcome(mode.fromText(C.safeInteger, '4503599627370497.5'))).toBe(
        'type | expected an integer, found 4503599627370497.5'
      )
    })
  })

  describe('literal(null)', () => {
    const field = C.struct({ a: C.literal(null) })
    forms([
      [field, { a: null }, '', '{"a":null}'],
      [
        C.struct({ a: C.optional(C.union(C.string, C.literal(null))) }),
        { a: null },
        '01 01',
        '{"a":null}'
      ]
    ])
    badJson([
      [field, '{}', 'missing | a: expected null, found nothing'],
      [field, '{"a":0}', 'type | a: expected null, found 0']
    ])
  })

  describe('enumValue', () => {
    forms([
      [C.enumValue(Status), Status.Missing, '9403', '404'],
      [C.enumValue([0, 1, 5]), 5, '05', '5'],
      [C.enumValue(['a', 2]), 2, '01', '2'],
      [C.enumValue([0.5, 2 ** 40]), 2 ** 40, '01', '1099511627776'],
      [C.mapOf(C.enumValue([0.5, 2]), C.byte), new Map([[0.5, 1]]), '01 00 01', '{"0.5":1}']
    ])
    badJson([
      [C.enumValue(Status), '1', 'invalid | expected one of 200, 404, found 1'],
      [C.enumValue([0, 1]), '"0"', 'type | expected one of 0, 1, found "0"']
    ])
    badBytes([
      [C.enumValue(Status), '01', 'invalid | expected one of 200, 404, found 1 (offset 0)']
    ])
    badValues([[C.enumValue(Status), 1, 'invalid | expected one of 200, 404, found 1']])
  })

  describe('base64url and email', () => {
    forms([
      [C.base64url, Uint8Array.of(251, 255), '02 fbff', '"-_8"'],
      [C.email, "o'k+1@a", '07 6f276b2b314061', `"o'k+1@a"`]
    ])
    reads([[C.base64url, '"AQ=="', Uint8Array.of(1)]])
    badJson([
      [
        C.base64url,
        '"+_8"',
        'invalid | expected base64url, found "+_8", which has the character "+"'
      ],
      ...['A', 'AR', 'AQ='].map(
        (text) =>
          [
            C.base64url,
            `"${text}"`,
            `invalid | expected base64url, found "${text}", which has a wrong padding or last character`
          ] as const
      ),
      ...['a', 'a@', 'a b@c', 'a@-b', 'a@b..c', 'é@a', 'a@b\\n'].map(
        (text) =>
          [C.email, `"${text}"`, `invalid | expected an email address, found "${text}"`] as const
      )
    ])
  })

  test.each([C.string, Binary.cString, Binary.stringOf(C.int)])(
    '%s writes no lone surrogate, at any length',
    (codec) => {
      for (const size of [0, 20, 50, 200, 70_000]) {
        for (const end of ['q\udc00', '\ud800', '\ud800q', '\udc00\ud800']) {
          expect(codes(mode.toBytes(codec, 'a'.repeat(size) + end))).toEqual(['invalid'])
        }
      }
    }
  )

  test.each(['c328', 'c0af', 'e080af', 'eda080', 'f4908080', 'e282', '80', 'ff'])(
    'the string bytes %s are malformed, at any length',
    (bad) => {
      for (const size of [0, 20, 50, 200]) {
        const bytes = right(mode.toBytes(C.bytes, fromHex('61'.repeat(size) + bad)))
        expect(codes(mode.fromBytes(C.string, bytes))).toEqual(['invalid'])
      }
    }
  )
})

describe.each(formats)('$name', ({ encode, carry }) => {
  test('encoding checks ranges', () => {
    const results = [256, -1, 1.5, NaN].map((n) => encode(C.struct({ n: Binary.uint8 }), { n }))
    expect(results.flatMap(codes)).toEqual(['range', 'range', 'type', 'type'])
  })

  test('-0 and a leading U+FEFF survive', () => {
    const value = { f: -0, d: -0, s: '\ufeffa' }
    expect(outcome(carry(C.struct({ f: C.float, d: C.double, s: C.string }), value))).toEqual(value)
  })
})

describe.each(treeFormats)('$name', ({ carry }) => {
  test('an integer does not wrap', () => {
    expect(codes(carry(C.record(C.int), { n: 300 }, C.record(C.byte)))).toEqual(['range'])
    expect(codes(carry(C.record(C.long), { n: 2n ** 31n }, C.record(C.int)))).toEqual(['range'])
  })
})

misbuilt([
  [() => C.enumValue([1, NaN]), 'enumValue takes strings and finite numbers, not NaN'],
  [() => C.enumValue([1, 1]), 'enumValue has 1 twice'],
  [() => C.enumName([]), 'enumName needs at least one value'],
  [() => C.enumOrdinal(['a', 'a']), 'enumOrdinal has "a" twice'],
  [() => C.enumLowercase(['a', 'A']), 'enumLowercase has "a" twice'],
  [() => C.enumFriendly(colours, () => 'x'), 'enumFriendly has "x" twice'],
  [() => C.literal(NaN), 'not NaN'],
  [() => C.unit(null as never), 'function']
])
