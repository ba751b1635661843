import { deepStrictEqual } from 'node:assert'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'
import * as Time from 'transcodec/Time'
import { transcoderLaws } from '../../support/laws.js'
import type { AnyCodec } from '../../support/modes.js'
import { drawn, fromHex, right, toHex } from '../../support/results.js'
import { itemFormats, itemModes } from './support.js'

describe.each(itemFormats)('$name', ({ format }) => transcoderLaws(format.Transcoder))

const ascii = (text: string) => Buffer.from(text).toString('hex')
const bare = (hex: string) => hex.replaceAll(' ', '')

const Point = C.struct({ x: C.int, y: C.optional(C.int) })
const Key = C.struct({ kind: C.numbered(1)(C.int), curve: C.numbered(-1)(C.int) })
const Shape = C.sum('t')({ a: C.struct({ x: C.int }), b: C.struct({}) })
const ByNumber = C.union(
  C.struct({ kind: C.numbered(1)(C.literal(2)), x: C.int }),
  C.struct({ kind: C.numbered(1)(C.literal(4)) })
)
const Patch = C.struct({ a: C.exactOptional(C.int), b: C.optional(C.nullable(C.int)) })
const letters = [...'abcdefghijklmnopqrstuvwxyz']
const Wide = C.struct(Object.fromEntries(letters.map((key) => [key, C.optional(C.int)])))

const forms: Array<[AnyCodec, value: unknown, cbor: string, messagePack: string]> = [
  [C.int, 23, '17', '17'],
  [C.int, 128, '1880', 'cc80'],
  [C.int, -33, '3820', 'd0df'],
  [C.int, -32769, '398000', 'd2ffff7fff'],
  [C.int, 65536, '1a00010000', 'ce00010000'],
  [C.safeInteger, 2 ** 32, '1b0000000100000000', 'cf0000000100000000'],
  [C.safeInteger, 1 - 2 ** 53, '3b001ffffffffffffe', 'd3ffe0000000000001'],
  [C.long, -(2n ** 53n), '3b001fffffffffffff', 'd3ffe0000000000000'],
  [C.long, 5n, '05', '05'],
  [Binary.uint64, 2n ** 64n - 1n, '1bffffffffffffffff', 'cfffffffffffffffff'],
  [C.float, 1.5, 'fa3fc00000', 'ca3fc00000'],
  [C.float, NaN, 'fa7fc00000', 'ca7fc00000'],
  [C.double, 1, 'fb3ff0000000000000', 'cb3ff0000000000000'],
  [C.double, -0, 'fb8000000000000000', 'cb8000000000000000'],
  [C.double, -Infinity, 'fbfff0000000000000', 'cbfff0000000000000'],
  [C.string, '\ufeffé', '65efbbbfc3a9', 'a5efbbbfc3a9'],
  [C.string, 'é'.repeat(16), `7820${'c3a9'.repeat(16)}`, `d920${'c3a9'.repeat(16)}`],
  [C.bytes, Uint8Array.of(1, 2), '420102', 'c4020102'],
  [C.base64url, Uint8Array.of(255), '41ff', 'c401ff'],
  [Binary.fixedBytes(1), Uint8Array.of(7), '4107', 'c40107'],
  [Binary.rest, Uint8Array.of(), '40', 'c400'],
  [C.intArray, Int32Array.of(1, -1), '820120', '9201ff'],
  [Time.date, new Date(1363896240000), 'c11a514b67b0', 'd6ff514b67b0'],
  [Time.date, new Date(1), `c07818${ascii('1970-01-01T00:00:00.001Z')}`, 'd7ff003d090000000000'],
  [Time.date, new Date(-1000), 'c120', 'c70cff00000000ffffffffffffffff'],
  [
    Time.date,
    new Date('+010000-01-01T00:00:00.001Z'),
    `781a${ascii('+10000-01-01T00:00:00.001Z')}`,
    'c70cff000f42400000003afff44180'
  ],
  [Point, { x: 1, y: 2 }, 'a2 617801 617902', '82 a17801 a17902'],
  [Point, { x: 1 }, 'a1 617801', '81 a17801'],
  [Wide, { z: 1 }, 'a1 617a01', '81 a17a01'],
  [Key, { kind: 2, curve: 1 }, 'a2 0102 2001', '82 0102 ff01'],
  [Shape, { t: 'a', x: 1 }, 'a2 61746161 617801', '82 a174a161 a17801'],
  [ByNumber, { kind: 2, x: 1 }, 'a2 0102 617801', '82 0102 a17801'],
  [Patch, { b: null }, 'a1 6162f6', '81 a162c0'],
  [C.mapOf(C.int, C.boolean), new Map([[-1, true]]), 'a120f5', '81ffc3'],
  [C.record(C.int), JSON.parse('{"1":2}'), 'a1613102', '81a13102'],
  [C.optional(C.int), undefined, 'f6', 'c0'],
  [C.literal(null), null, 'f6', 'c0'],
  [C.literal(2 ** 32), 2 ** 32, '1b0000000100000000', 'cf0000000100000000'],
  [C.enumValue([-7, 'a']), -7, '26', 'f9'],
  [C.quoted(C.long), 12n, '623132', 'a23132'],
  [C.under('a')(C.int), 1, 'a1616101', '81a16101'],
  [C.unknown, [1, 0.5, null], '83 01 fb3fe0000000000000 f6', '93 01 cb3fe0000000000000 c0']
]

const alsoCbor: Array<[AnyCodec, hex: string, value: unknown]> = [
  [C.int, '1b0000000000000001', 1],
  [C.int, 'f93c00', 1],
  [C.int, 'f98000', 0],
  [C.int, 'c2420001', 1],
  [C.int, 'd9d9f7 c1 01', 1],
  [C.long, 'fb4270000000000000', 2n ** 40n],
  [C.double, 'f90001', 2 ** -24],
  [C.double, '1b0020000000000000', 2 ** 53],
  [C.float, 'fb3fb999999999999a', Math.fround(0.1)],
  [C.string, '7f 6161 60 62c3bc ff', 'aü'],
  [C.bytes, 'd840 420102', Uint8Array.of(1, 2)],
  [C.bytes, '5f 4101 4102 ff', Uint8Array.of(1, 2)],
  [Time.date, 'c1 fb41d452d9ec07df3b', new Date(1363896240123)],
  [Time.date, 'c1 f9b800', new Date(-500)],
  [Time.date, `74${ascii('1970-01-01T00:00:01Z')}`, new Date(1000)],
  [C.list(C.int), '9f0102ff', [1, 2]],
  [Point, 'a2 617902 617801', { x: 1, y: 2 }],
  [Point, 'bf 617801 ff', { x: 1 }],
  [Point, 'b90002 78017801 6179 d820f6', { x: 1 }],
  [Point, 'a3 617a80 617801 410000', { x: 1 }],
  [Key, 'a2 613102 622d3101', { kind: 2, curve: 1 }],
  [Shape, 'a2 617801 61746161', { t: 'a', x: 1 }],
  [Patch, 'a2 6161f7 6162f7', {}],
  [C.unknown, 'a2 6161f7 6162 81f7', { b: [null] }],
  [C.struct({ a: C.unknown }), 'a1 6161f7', { a: undefined }],
  [C.struct({ a: C.withDefault(() => 7)(C.int) }), 'a1 6161f7', { a: 7 }],
  [C.mapOf(C.int, C.int), 'd90103 a1 613102', new Map([[1, 2]])],
  [C.mapOf(C.double, C.int), 'a1 f93e00 02', new Map([[1.5, 2]])],
  [C.mapOf(C.boolean, C.int), 'a1 f5 02', new Map([[true, 2]])]
]

const alsoMessagePack: Array<[AnyCodec, hex: string, value: unknown]> = [
  [C.int, 'd30000000000000001', 1],
  [C.int, 'cb3ff0000000000000', 1],
  [C.string, 'db0000000161', 'a'],
  [Time.date, `b4${ascii('1970-01-01T00:00:01Z')}`, new Date(1000)],
  [Patch, 'de0002 a161d40000 a162c7010000', {}]
]

describe.each(itemModes)('$name', ({ use, cbor, messagePack }) => {
  test.each(forms.map((row) => [`${row[0]}`.slice(0, 60), row[2], row] as const))(
    '%s is %s',
    (_, __, [codec, value, ...hexes]) =>
      [cbor, messagePack].forEach(({ write, read }, at) => {
        expect(toHex(right(write(codec, value)))).toBe(bare(hexes[at]))
        deepStrictEqual(right(read(codec, hexes[at])), value)
      })
  )

  for (const [{ read }, rows] of [
    [cbor, alsoCbor],
    [messagePack, alsoMessagePack]
  ] as const) {
    for (const [codec, hex, value] of rows)
      test(`${codec} also reads ${hex}`, () => deepStrictEqual(right(read(codec, hex)), value))
  }

  test('all errors of a tree are reported, with their paths', () => {
    const Pair = C.struct({ a: C.int, b: C.list(C.bytes), c: C.string })
    expect(drawn(cbor.read(Pair, 'a2 6161 4100 6162 8101'))).toEqual([
      'type | a: expected int, found a byte string',
      'type | b[0]: expected a byte string, found 1',
      'missing | c: expected string, found nothing'
    ])
    expect(drawn(messagePack.write(Pair, { a: 0.5, b: [], c: 1 }))).toEqual([
      'type | a: expected int, found 0.5',
      'type | c: expected string, found 1'
    ])
  })

  test('nothing is changed to make it fit', () => {
    expect(
      [
        cbor.read(C.int, 'f93e00'),
        cbor.read(C.long, 'fa5f000000'),
        cbor.read(C.double, '1b0020000000000001'),
        cbor.read(C.record(C.optional(C.int)), 'a1 4100 01'),
        cbor.read(C.record(C.raw), 'a1 80 01'),
        cbor.read(C.record(C.int), 'a2 0101 613102'),
        cbor.write(Point, { x: 2 ** 31 }),
        cbor.write(C.list(C.string), ['\ud800']),
        messagePack.write(C.unknown, 2n ** 64n + 1n),
        messagePack.read(Time.date, 'd7ff ffffffff00000000')
      ].flatMap(drawn)
    ).toEqual([
      'type | expected int, found 1.5',
      'range | expected long, found 9223372036854776000, which may have lost digits',
      'range | expected an exact double, found 9007199254740993',
      'type | ["(a byte string)"]: expected int, found a key that only raw can keep',
      'type | ["(a list)"]: expected a tree, found a key that only raw can keep',
      'invalid | ["1"]: expected distinct keys, found "1" again',
      'range | x: expected -2147483648 to 2147483647, found 2147483648',
      'invalid | [0]: UTF-8 cannot hold a lone surrogate',
      'unsupported | MessagePack cannot hold 18446744073709551617',
      'type | expected string, found an extension of type -1'
    ])
  })

  test('CBOR has bignums', () => {
    expect(toHex(right(cbor.write(C.unknown, -(2n ** 64n) - 3n)))).toBe('c349010000000000000002')
    expect(right(cbor.read(C.unknown, 'c249010000000000000001'))).toBe(2n ** 64n + 1n)
  })

  test('raw keeps what only its own format has', () => {
    const Holder = C.struct({ a: C.raw })
    for (const hex of [
      'f7',
      'f0',
      'f97e01',
      'dbffffffffffffffff00',
      'a3 0100 613100 8101 f93c00'
    ]) {
      const bytes = bare(`a16161 ${hex}`)
      expect(toHex(right(cbor.write(Holder, right(cbor.read(Holder, bytes)))))).toBe(bytes)
    }
    for (const hex of ['d10100', 'cd0100', '81 d37fffffffffffffff cb7ff8000000000001'])
      expect(toHex(right(messagePack.write(C.raw, right(messagePack.read(C.raw, hex)))))).toBe(
        bare(hex)
      )
    const extension = right(messagePack.read(C.raw, 'd40507'))
    expect(toHex(right(messagePack.write(C.raw, extension)))).toBe('d40507')
    expect(drawn(cbor.write(C.raw, extension))).toEqual([
      'type | expected a tree, found an extension of type 5'
    ])
  })

  test('raw carries bytes, instants and integer keys to other formats', () => {
    const value = right(cbor.read(C.raw, 'a2 01 4101 02 c101'))
    expect(toHex(right(messagePack.write(C.raw, value)))).toBe(bare('82 01 c40101 02 d6ff00000001'))
    expect(right(Json.encode(C.raw)(value))).toBe('{"1":"AQ==","2":"1970-01-01T00:00:01Z"}')
  })

  test('the deterministic encoding sorts keys by their bytes, and shortens floats', () => {
    const write = (codec: AnyCodec, value: unknown) =>
      toHex(right(cbor.write(codec, value, { deterministic: true })))
    const Mixed = C.struct({
      aa: C.int,
      z: Key,
      m: C.numbered(-1)(C.int),
      n: C.numbered(100)(C.int)
    })
    expect(write(Mixed, { aa: 1, z: { kind: 2, curve: 1 }, m: 3, n: 4 })).toBe(
      bare('a4 186404 2003 617a a201022001 62616101')
    )
    expect(write(C.list(C.double), [1.5, 1000000.5, 1.1, NaN, -0, 65504, 65536, 2 ** -25])).toBe(
      bare('88 f93e00 fa49742408 fb3ff199999999999a f97e00 f98000 f97bff fa47800000 fa33000000')
    )
    expect(write(C.raw, right(cbor.read(C.raw, 'bf 6162 1801 6161 fa3f800000 ff')))).toBe(
      bare('a2 6161f93c00 616201')
    )
  })

  test('decodePrefix gives the rest', () => {
    expect(right(Cbor.decodePrefix(use(C.int))(fromHex('010203')))).toEqual([1, fromHex('0203')])
    expect(drawn(MessagePack.decodePrefix(use(C.int))(fromHex('c002')))).toEqual([
      'type | expected int, found null'
    ])
  })

  test('embed is one item in binary, and the codec itself in trees', () => {
    const Packet = use(C.tuple(C.byte, Cbor.embed(Point), MessagePack.embed(use(Point))))
    const value = [7, { x: 1 }, { x: 2 }] as const
    expect(toHex(right(Binary.encode(Packet)(value)))).toBe(bare('07 a1617801 81a17802'))
    expect(right(Binary.decode(Packet)(fromHex('07 a1617801 81a17802')))).toEqual(value)
    expect(right(Json.encode(Packet)(value))).toBe('[7,{"x":1},{"x":2}]')
    expect(drawn(Binary.decode(Packet)(fromHex('07 a16178f5')))).toEqual([
      'type | [1].x: expected int, found true (offset 1)'
    ])
  })

  test('an embedded case leaves the tag to its union', () => {
    const Cases = pipe({ p: Cbor.embed(Point) }, C.sum('t'), use)
    expect(toHex(right(Binary.encode(Cases)({ t: 'p', x: 1 })))).toBe('00a1617801')
    expect(right(Binary.decode(Cases)(fromHex('00a1617801')))).toEqual({ t: 'p', x: 1 })
  })
})

test('every float of 16 bits is rewritten as it was', () => {
  const halves = new Uint8Array(5 + 3 * 65536)
  halves.set([0x9a, 0, 1, 0, 0])
  for (let bits = 0; bits < 65536; bits++) halves.set([0xf9, bits >> 8, bits & 255], 5 + 3 * bits)
  expect(toHex(right(Cbor.encode(C.raw)(right(Cbor.decode(C.raw)(halves)))))).toBe(toHex(halves))
})

test.each<[Cbor.Item, string]>([
  [
    { type: 'map', keys: [1, 1n], values: [0, 0] },
    'invalid | ["1"]: expected distinct keys, found 1 again'
  ],
  [[{ type: 'simple', value: 24 }], 'unsupported | [0]: CBOR cannot hold the simple value 24'],
  [{ type: 'tag', tag: -1, content: 0 }, 'unsupported | CBOR cannot hold the tag -1'],
  [[undefined as never], 'unsupported | [0]: CBOR cannot hold nothing']
])('a tree of your own that could not be read again is refused: %#', (tree, error) =>
  expect(drawn(Cbor.encode(C.raw)({ tree, transcoder: Cbor.Transcoder }))).toEqual([error])
)
