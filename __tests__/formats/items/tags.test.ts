import * as cborX from 'cbor-x'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import { drawn, right, toHex } from '../../support/results.js'
import { itemModes } from './support.js'

const Point = C.struct({ x: C.int })

describe.each(itemModes)('$name', ({ cbor }) => {
  describe.each([
    [25, 'd81900'],
    [29, 'd81d00']
  ])('a reference of tag %d', (tag, reference) => {
    const refusal = (what: string, path = '') => [
      `unsupported | ${path}${what} has the tag ${tag}, and references to earlier items are not followed`
    ]

    test('is not read as its index', () => {
      const codecs = [C.int, C.long, C.double, C.string, C.unknown, C.literal(0), Point]
      for (const codec of [...codecs, C.enumName(['a']), C.nullable(C.int), C.list(C.int)]) {
        expect(drawn(cbor.read(codec, reference))).toEqual(refusal('the value'))
        expect(drawn(cbor.read(codec, `c6${reference}`))).toEqual(refusal('the value'))
      }
      const Either = C.union(C.struct({ t: C.literal(0) }), C.struct({ t: C.literal(1) }))
      expect(drawn(cbor.read(Either, `a16174${reference}`))).toEqual(refusal('the value', 't: '))
    })

    test('is not read as a key, and may hide a field', () => {
      const hex = `a1${reference}01`
      for (const codec of [C.record(C.int), C.record(C.raw), C.unknown])
        expect(drawn(cbor.read(codec, hex))).toEqual(refusal('the key', `["(the tag ${tag})"]: `))
      expect(drawn(cbor.read(C.struct({ x: C.optional(C.int) }), hex))).toEqual(
        refusal('a key of its map', 'x: ')
      )
    })

    test('is kept by raw, and may be skipped', () => {
      const hex = `a3617801617a${reference}${reference}00`
      expect(toHex(right(cbor.write(C.raw, right(cbor.read(C.raw, hex)))))).toBe(hex)
      expect(right(cbor.read(Point, hex))).toEqual({ x: 1 })
    })
  })
})

describe.each(itemModes)('tagged, $name', ({ use, cbor, messagePack }) => {
  const Tagged = Cbor.tagged(1000)(Point)
  const point = { x: 1 }

  test('cbor-x reads what it writes, and the other way round', () => {
    const peer = new cborX.Encoder({ useRecords: false })
    const read = peer.decode(right(cbor.write(Tagged, point)))
    expect([read.tag, read.value]).toEqual([1000, point])
    expect(right(cbor.read(Tagged, peer.encode(new cborX.Tag(point, 1000))))).toEqual(point)
    const Numbers = Cbor.tagged(258)(C.set(C.int))
    expect([...peer.decode(right(cbor.write(Numbers, new Set([1, 2]))))]).toEqual([1, 2])
  })

  test('reads a value without a tag, and none under another', () => {
    for (const tags of ['', 'd903e8', 'da000003e8', 'd9d9f7', 'd9d9f7d903e8'])
      expect(right(cbor.read(Tagged, `${tags}a1617801`))).toEqual(point)
    expect(drawn(cbor.read(C.list(Tagged), '81c6a1617801'))).toEqual([
      'invalid | [0]: expected the tag 1000, found the tag 6'
    ])
    const item: Cbor.Item = { type: 'tag', tag: 6, content: 1 }
    expect(drawn(use(Cbor.tagged(7)(C.int)).decode(Cbor.Transcoder)(item))).toEqual([
      'invalid | expected the tag 7, found the tag 6'
    ])
  })

  const Case = (tag: number, t: string) => Cbor.tagged(tag)(C.struct({ t: C.literal(t) }))
  const Fields = C.struct({
    a: Cbor.tagged(6)(C.optional(C.int)),
    b: C.optional(Cbor.tagged(7)(C.nullable(C.int))),
    c: Cbor.tagged(8)(C.numbered(1)(C.int))
  })
  test.each([
    [Cbor.tagged(6)(Cbor.tagged(7)(C.int)), 1, 'c6c701'],
    [Cbor.tagged(2n ** 64n - 1n)(C.int), 1, 'dbffffffffffffffff01'],
    [Cbor.tagged(25)(C.int), 1, 'd81901'],
    [Fields, { c: 1 }, 'a101c801'],
    [Fields, { a: 1, b: null, c: 1 }, 'a36161c6016162c7f601c801'],
    [C.union(Case(6, 'a'), Case(7, 'b')), { t: 'b' }, 'c7a161746162'],
    [C.either(Cbor.tagged(6)(C.int), Cbor.tagged(7)(C.int)), { _tag: 'Right', right: 1 }, 'c701']
  ] as Array<[C.Codec<any>, unknown, string]>)('%s makes a round trip', (codec, value, hex) => {
    expect(toHex(right(cbor.write(codec, value)))).toBe(hex)
    expect(right(cbor.read(codec, hex))).toEqual(value)
    const embedded = use(Cbor.embed(codec))
    expect(toHex(right(Binary.encode(embedded)(value)))).toBe(hex)
    expect(right(Binary.decode(embedded)(Buffer.from(hex, 'hex')))).toEqual(value)
  })

  test('leaves other formats as they are', () => {
    expect(toHex(right(messagePack.write(Tagged, point)))).toBe('81a17801')
    expect(right(messagePack.read(Tagged, '81a17801'))).toEqual(point)
    expect(right(Json.encode(use(Tagged))(point))).toBe('{"x":1}')
    expect(right(Json.decode(use(Tagged))('{"x":1}'))).toEqual(point)
    expect(Json.schema(use(Tagged))).toEqual(Json.schema(Point))
    expect(right(Derive.parse(use(Tagged))({ x: 1, y: 2 }))).toEqual(point)
  })
})

test.each([-1, 1.5, NaN, 2 ** 53, 2n ** 64n, 2, 3n])('%s is no tag to write', (tag) =>
  expect(() => Cbor.tagged(tag)).toThrow(RangeError)
)
