import * as C from 'transcodec'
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
