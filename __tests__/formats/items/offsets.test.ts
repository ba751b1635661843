// Codecs read the bytes in place. They must see just what they would see in the item.
import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Decoder from 'transcodec/Decoder'
import type { AnyCodec } from '../../support/modes.js'
import { examples } from '../../support/random.js'
import { drawn, fromHex, left, right, toHex } from '../../support/results.js'
import { itemFormats, itemModes } from './support.js'

const runs = { numRuns: Number(process.env.RUNS ?? 300) }
const Point = C.struct({ x: C.int })
const hex32 = (number: number): string => number.toString(16).padStart(8, '0')

describe.each(itemFormats)('$name', ({ format }) => {
  test('bytes with one changed are read as their item is', () =>
    fc.assert(
      fc.property(examples('json'), fc.nat(), fc.nat(255), ([{ codec }, value], at, byte) => {
        const bytes = right(format.encode(codec)(value))
        bytes[at % bytes.length] = byte
        const item = format.decodePrefix(C.raw)(bytes)
        const viaItem = E.flatMap(item, ([{ tree }]) =>
          codec.decode(format.Transcoder)(tree as Cbor.Item)
        )
        const direct = E.map(([first]: [unknown, Uint8Array]) => first)
        const inPlace = direct(format.decodePrefix(codec)(bytes))
        // The parser hides what it found only where it is given a codec that holds a secret.
        const isHidden = E.isLeft(item) && drawn(inPlace).join().includes('(hidden)')
        const placeOf = (result: C.Result<unknown>) =>
          left(result).map(({ code, offset }) => [code, offset])
        if (isHidden) deepStrictEqual(placeOf(inPlace), placeOf(viaItem))
        else deepStrictEqual(inPlace, viaItem)
      }),
      runs
    ))

  test('fields are found in any order, among few keys and many', () => {
    const long = 'k'.repeat(300)
    const Wanted = C.struct({
      é: C.int,
      k3: C.int,
      [long]: C.int,
      k0: C.int,
      no: C.optional(C.int)
    })
    for (const count of [4, 40, 400]) {
      const others = Array.from({ length: count }, (_, index) => [`k${index}`, index])
      const bytes = right(
        format.encode(C.unknown)({ ...Object.fromEntries(others), [long]: -1, Ã: 0, é: -2 })
      )
      expect(right(format.decode(Wanted)(bytes))).toEqual({ é: -2, k3: 3, [long]: -1, k0: 0 })
    }
  })

  test('text is read in any order, also beyond what the check keeps', () => {
    const Texts = C.list(C.string)
    const texts = Array.from({ length: 900 }, (_, index) =>
      ['a', 'é', '😀'][index % 3].repeat([1, 40, 300, 20_000][index % 4])
    )
    const value = { first: texts.slice(0, 24), second: texts, third: ['é', 'a'] }
    const bytes = right(format.encode(C.record(Texts))(value))
    const Backwards = C.struct({ third: Texts, second: Texts, first: Texts })
    expect(right(format.decode(Backwards)(bytes))).toEqual(value)
    bytes[bytes.length - 3] = 0x41
    expect(left(format.decode(C.struct({}))(bytes))).toMatchObject([
      { code: 'invalid', path: ['third', 0] }
    ])
  })

  test('members of a union that overlap share their work', () => {
    const Chain: AnyCodec = C.recursive((self) =>
      C.union(C.struct({ a: self, b: C.int }), C.struct({ a: self, c: C.int }), C.int)
    )
    let value: unknown = 0
    for (let level = 0; level < 60; level++) value = { a: value, c: level }
    expect(right(format.decode(Chain)(right(format.encode(C.unknown)(value))))).toEqual(value)
  })
})

test('text is refused just where it is not UTF-8, also after more than the check keeps', () => {
  const good = ['c280', 'dfbf', 'e0a080', 'ed9fbf', 'efbfbf', 'f0908080', 'f48fbfbf', '61c3a961']
  const bad = ['80', 'c1bf', 'c2', 'c27f', 'c2c0', 'e09fbf', 'eda080', 'e1807f', 'e180']
  const badOfFour = ['f08fbfbf', 'f4908080', 'f5808080', 'f18080c0', 'f18080']
  for (const size of [0, 2 ** 22]) {
    const start = Buffer.concat([fromHex(`a1 60 82 7a${hex32(size)}`), Buffer.alloc(size)])
    const isRead = (hex: string): boolean => {
      const text = Uint8Array.of(0x60 + hex.length / 2, ...fromHex(hex))
      return E.isRight(Cbor.decode(C.struct({}))(Buffer.concat([start, text])))
    }
    expect([...good, ...bad, ...badOfFour].filter(isRead)).toEqual(good)
  }
})

describe.each(itemModes)('$name', ({ use, cbor, messagePack }) => {
  test('a raw value has an item, which outlives the bytes', () => {
    const bytes = fromHex('a1 6172 82 c6 420102 6161')
    const { r } = right(cbor.read(C.struct({ r: C.raw }), bytes))
    bytes.fill(0)
    expect(r.transcoder).toBe(Cbor.Transcoder)
    expect(r.tree).toEqual([{ type: 'tag', tag: 6, content: Uint8Array.of(1, 2) }, 'a'])
  })

  test("a user's decoder is given items and the public transcoder", () => {
    const decode: C.Decoder<unknown>['decode'] = (from) => (tree) => E.right([from, tree])
    const Own = C.make(Decoder.make(decode), C.unknown, 'own')
    const seen = [Cbor.Transcoder, { type: 'tag', tag: 6, content: [1] }]
    expect(right(cbor.read(C.struct({ a: Own, b: Own }), 'a1 6161 c68101'))).toEqual({
      a: seen,
      b: [Cbor.Transcoder, undefined]
    })
    expect(right(Cbor.decode({ decode })(fromHex('c68101')))).toEqual(seen)
  })

  test('millions of items that no codec reads are skipped', () => {
    const count = 3_000_000
    const bytesOf = (start: string, item: number) =>
      Buffer.concat([fromHex(start + hex32(count)), Buffer.alloc(count, item)])
    const inCbor = bytesOf('a2 617801 617a 9a', 0x40)
    expect(right(cbor.read(Point, inCbor))).toEqual({ x: 1 })
    expect(right(Binary.decode(use(Cbor.embed(Point)))(inCbor))).toEqual({ x: 1 })
    expect(right(messagePack.read(Point, bytesOf('82 a17801 a17a dd', 0x80)))).toEqual({ x: 1 })
    expect(left(cbor.read(Point, bytesOf('a1 6178 9a', 0x40)))).toMatchObject([{ code: 'type' }])
  })

  test('keys that differ only in their high bits are told apart', () => {
    const entry = (high: number): string => `c24c${hex32(high << 8)}${'00'.repeat(8)}00`
    const entries = Array.from({ length: 1000 }, (_, index) => entry(0x10000 + index)).join('')
    const hex = `b903e8${entries}`
    expect(toHex(right(cbor.write(C.raw, right(cbor.read(C.raw, hex)))))).toBe(hex)
    expect(Object.keys(right(cbor.read(C.unknown, hex)))).toHaveLength(1000)
    expect(left(cbor.read(C.struct({}), `b903e9${entries}${entry(0x10007)}`))).toMatchObject([
      { code: 'invalid', offset: 15_003 }
    ])
  })

  test('very long keys are compared to their ends', () => {
    const key = (last: string): string => `7a${hex32(40_001)}${'61'.repeat(40_000)}${last}00`
    expect(right(cbor.read(C.struct({}), `a2${key('61')}${key('62')}`))).toEqual({})
    expect(left(cbor.read(C.struct({}), `a2${key('61')}${key('61')}`))).toMatchObject([
      { code: 'invalid', offset: 40_008 }
    ])
  })

  describe('a name that two keys have', () => {
    const One = C.struct({ n: C.numbered(1)(C.int) })
    const again = (name: string, path = name) => [
      `invalid | ${path}: expected distinct keys, found "${name}" again`
    ]

    test('is refused where a struct or a sum reads it', () => {
      expect(drawn(cbor.read(One, 'a2 0105 613106'))).toEqual(again('1', '["1"]'))
      expect(drawn(cbor.read(One, 'a2 613106 0105'))).toEqual(again('1', '["1"]'))
      expect(drawn(messagePack.read(One, '82 0105 a13106'))).toEqual(again('1', '["1"]'))
      expect(drawn(cbor.read(Point, 'a2 617801 c6617802'))).toEqual(again('x'))
      const Aliased = C.struct({ a: C.named('a', 'x')(C.int) })
      expect(drawn(cbor.read(Aliased, 'a2 617801 c6617802'))).toEqual(again('x'))
      const Flat = C.struct({ p: C.optional(C.flatten(Point)) })
      expect(drawn(cbor.read(Flat, 'a2 6178f6 c6617802'))).toEqual(again('x'))
      for (const Case of [C.struct({}), C.record(C.string)]) {
        const Sum = C.sum('t')({ a: Case })
        expect(drawn(cbor.read(Sum, 'a2 61746161 c661746162'))).toEqual(again('t'))
      }
    })

    test('is refused when embedded, and in an item', () => {
      const embedded = Binary.decode(use(Cbor.embed(One)))(fromHex('a2 0105 613106'))
      expect(left(embedded)).toMatchObject([{ code: 'invalid', path: ['1'], offset: 0 }])
      const item: Cbor.Item = { type: 'map', keys: [1, '1'], values: [5, 6] }
      expect(drawn(use(One).decode(Cbor.Transcoder)(item))).toEqual(again('1', '["1"]'))
    })

    test('is ignored elsewhere', () =>
      expect(right(cbor.read(Point, 'a3 0105 613106 617801'))).toEqual({ x: 1 }))
  })
})
