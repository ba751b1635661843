import { expectTypeOf } from 'expect-type'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import type { Publish } from '../../examples/mqtt.js'
import type { Png } from '../../examples/png.js'
import type { Region } from '../../examples/region.js'
import type { Tar } from '../../examples/tar.js'
import type { Wav } from '../../examples/wav.js'

const { uint8 } = Binary
const Point = C.struct({ x: C.int })

/** Stands for a value of the codec. */
const valueOf = <A>(codec: C.Codec<A>) => expectTypeOf(codec as unknown as A)

test('enumOf and sumOf have the names of their tables', () => {
  valueOf(Binary.enumOf(uint8)({ a: 1, 2: 5 })).toEqualTypeOf<'a' | '2'>()
  const sumOf = Binary.sumOf('kind', Binary.stringOf(4))
  valueOf(sumOf({ none: ['NONE', C.struct({})], point: ['PONT', Point] })).toEqualTypeOf<
    { kind: 'none' } | { kind: 'point'; x: number }
  >()
  valueOf(sumOf({ point: ['PONT', Point] }, C.struct({ data: Binary.rest }))).toEqualTypeOf<
    { kind: 'point'; x: number } | { kind: 'other'; code: string; data: Uint8Array }
  >()
  // @ts-expect-error: a code is a value of its codec
  Binary.enumOf(uint8)({ a: 'b' })
  // @ts-expect-error: a case is a struct
  sumOf({ a: ['A', C.int] })
  // @ts-expect-error: a checksum is a value of its codec
  Binary.checksummed(Binary.uint64, () => 1)
})

test('the case for other codes is there only if it was given, inside pipe too', () => {
  const framed = pipe(Binary.sumOf('kind', uint8)({ point: [1, Point] }), Binary.aligned(2))
  valueOf(Binary.many(framed)).toEqualTypeOf<ReadonlyArray<{ kind: 'point'; x: number }>>()
})

test('bits are numbers, booleans and names', () => {
  valueOf(
    Binary.bitsLE({ a: 1, b: 'flag', c: { signed: 4 }, d: [2, { x: 0, y: 1 }] })
  ).toEqualTypeOf<{
    a: number
    b: boolean
    c: number
    d: 'x' | 'y'
  }>()
})

test('bits of widths are numbers to a generic caller too', () => {
  const wrap = <W extends Record<string, number>>(
    widths: W
  ): C.StructCodec<{ -readonly [Name in keyof W]: number }> => Binary.bits(widths)
  valueOf(wrap({ a: 8 })).toEqualTypeOf<{ a: number }>()
  valueOf(Binary.bits({ a: 7, b: 'flag' })).toEqualTypeOf<{ a: number; b: boolean }>()
})

test('a struct with fill or a checksum is still a struct', () => {
  expectTypeOf(
    pipe(
      Point,
      Binary.aligned(4),
      Binary.checksummed(uint8, (bytes) => bytes[0])
    )
  ).toEqualTypeOf<C.StructCodec<{ x: number }>>()
  valueOf(pipe(Binary.stringIn('latin1')(4), Binary.many)).toEqualTypeOf<ReadonlyArray<string>>()
})

test('dependent has the fields of the head with those of each tail', () => {
  valueOf(C.dependent(Point, ({ x }) => C.struct({ name: Binary.stringOf(x) }))).toEqualTypeOf<{
    x: number
    name: string
  }>()
  valueOf(
    C.dependent(Point, ({ x }) => (x > 0 ? C.struct({ a: C.int }) : C.struct({ b: C.string })))
  ).toEqualTypeOf<{ x: number; a: number } | { x: number; b: string }>()
})

test('the examples need no annotation', () => {
  expectTypeOf<C.TypeOf<typeof Png>['chunks'][number]['type']>().toEqualTypeOf<
    'header' | 'palette' | 'gamma' | 'pixels' | 'other'
  >()
  expectTypeOf<C.TypeOf<typeof Wav>['form']['chunks'][number]['id']>().toEqualTypeOf<
    'format' | 'data' | 'other'
  >()
  expectTypeOf<C.TypeOf<typeof Tar>['entries'][number]['data']>().toEqualTypeOf<Uint8Array>()
  expectTypeOf<
    Extract<C.TypeOf<typeof Publish>, { id: number }>['retain']
  >().toEqualTypeOf<boolean>()
  expectTypeOf<C.TypeOf<typeof Region>['timestamps']>().toEqualTypeOf<ReadonlyArray<number>>()
})
