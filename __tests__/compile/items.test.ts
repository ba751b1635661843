// Generated code that gives up makes the plain codec start over, so a step then runs twice.
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Time from 'transcodec/Time'
import { OffsetReader } from '../../src/internal/formats/items/offsetReader.js'
import type { AnyCodec } from '../support/modes.js'
import { fromHex, left, right } from '../support/results.js'

/** A pair of a step that counts its calls, and then the codec. */
const afterCounter = (codec: AnyCodec) => {
  const see = jest.fn((value: number) => value)
  return { see, pair: C.tuple(pipe(C.int, C.imap(see, see)), codec) }
}

const Point = C.struct({ x: C.int, y: pipe(C.optional(C.double), C.named('y', 'z')) })
const Shape = C.sum('t')({ p: Point })

test.each<[string, AnyCodec, string, unknown]>([
  ['keys in any order', Point, 'a2 617901 617802', { x: 2, y: 1 }],
  ['a wide head, and an alias', Point, 'b90002 617802 617a01', { x: 2, y: 1 }],
  ['unknown keys', Point, 'a3 6161 8101 617802 01f6', { x: 2 }],
  ['undefined, and a tag on a number', Point, 'a2 6178 c121 6179f7', { x: -2 }],
  ["a sum's key at the end", Shape, 'a2 617802 61746170', { t: 'p', x: 2 }],
  ['integer keys', C.mapOf(C.int, C.bytes), 'a1 20 4101', new Map([[-1, Uint8Array.of(1)]])],
  ['a part with no generated code', C.list(Time.date), '81 c101', [new Date(1000)]]
])('one pass reads and writes %s', (_, codec, hex, value) => {
  const { see, pair } = afterCounter(codec)
  expect(right(Cbor.decode(C.compile(pair))(fromHex(`8200 ${hex}`)))).toEqual([0, value])
  right(Cbor.encode(C.compile(pair))([0, value]))
  expect(see).toHaveBeenCalledTimes(2)
})

test("a sum's key is not taken from the bytes after an empty map", () => {
  const Empty = C.compile(C.sum('t')({ p: C.struct({}) }))
  expect(left(Cbor.decodePrefix(Empty)(fromHex('a0 61746170')))).toMatchObject([
    { code: 'missing', path: ['t'] }
  ])
})

test('the plain codec does not run, whether compile stands inside embed or around it', () => {
  const { pair } = afterCounter(Point)
  const getField = jest.spyOn(OffsetReader.prototype, 'getField')
  const bytes = fromHex('8200 a1617802')
  right(Cbor.decode(C.compile(pair))(bytes))
  right(Binary.decode(Cbor.embed(C.compile(pair)))(bytes))
  right(Binary.decode(C.compile(Cbor.embed(pair)))(bytes))
  expect(getField).not.toHaveBeenCalled()
  right(Cbor.decode(pair)(bytes))
  expect(getField).toHaveBeenCalled()
  getField.mockRestore()
})
