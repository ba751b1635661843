/** The types of the combinators for data that other programs write. */
import { expectTypeOf, type PositiveExpectTypeOf } from 'expect-type'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Decoder from 'transcodec/Decoder'

const fields = { id: C.int, name: C.optional(C.string) }
const Plain = C.struct(fields)
const Kept = C.struct(fields, { unknownKeys: 'keep' })

/** Stands for a codec's value, so that its type can be compared. */
declare const valueOf: <A>(codec: C.Codec<A>) => PositiveExpectTypeOf<A>

test('a struct that keeps unknown keys has an index signature beside its fields', () => {
  valueOf(Kept).toEqualTypeOf<{ [key: string]: unknown; id: number; name?: string }>()
  valueOf(Kept).not.toEqualTypeOf<{ id: number; name?: string }>()
  valueOf(Kept).not.toEqualTypeOf<{ [key: string]: unknown; id: string; name?: string }>()
  valueOf(C.struct(fields, { unknownKeys: 'reject' })).toEqualTypeOf<C.TypeOf<typeof Plain>>()
})

test('it keeps both when it is reshaped', () => {
  valueOf(pipe(Kept, C.extend({ on: C.boolean }))).toEqualTypeOf<{
    [key: string]: unknown
    id: number
    name?: string
    on: boolean
  }>()
  valueOf(pipe(Kept, C.pick('id'))).toEqualTypeOf<{ [key: string]: unknown; id: number }>()
  valueOf(pipe(Kept, C.omit('id'))).toEqualTypeOf<{ [key: string]: unknown; name?: string }>()
  valueOf(pipe(Kept, C.partial)).toEqualTypeOf<{
    [key: string]: unknown
    id?: number
    name?: string
  }>()
  valueOf(
    pipe(Kept, C.partial, C.extend({ on: C.boolean }), C.omit('name'), C.pick('on'))
  ).toEqualTypeOf<{ [key: string]: unknown; on: boolean }>()
})

test('extend replaces the type of a key, and whether it is optional', () => {
  const changes = { id: C.optional(C.string), name: C.boolean }
  valueOf(pipe(Plain, C.extend(changes))).toEqualTypeOf<{ id?: string; name: boolean }>()
  valueOf(pipe(Kept, C.extend(changes))).toEqualTypeOf<{
    [key: string]: unknown
    id?: string
    name: boolean
  }>()
})

test('intersect adds fields to each member of a union', () => {
  const Shape = C.union(C.struct({ r: C.int }), C.struct({ w: C.int }))
  const Both = pipe(Shape, C.intersect(Plain))
  valueOf(Both).toEqualTypeOf<
    { r: number; id: number; name?: string } | { w: number; id: number; name?: string }
  >()
  expectTypeOf(Both).toExtend<C.SomeCodec<object, 'struct'>>()
  // @ts-expect-error a number has no fields
  pipe(C.int, C.intersect(Plain))
})

test('the other case of a sum narrows by its tag', () => {
  const Event = C.sum('type')({ ping: C.struct({ n: C.int }) }, C.struct({ id: C.string }))
  valueOf(Event).toEqualTypeOf<
    { type: 'ping'; n: number } | { type: 'other'; code: string; id: string }
  >()
  const summary = (event: C.TypeOf<typeof Event>) => (event.type === 'other' ? event.code : event.n)
  expectTypeOf(summary).returns.toEqualTypeOf<string | number>()

  const Open = C.sum('type')({ ping: Kept }, C.struct({}, { unknownKeys: 'keep' }))
  expectTypeOf(Open).toExtend<C.SomeCodec<object, 'struct'>>()
  const openSummary = (event: C.TypeOf<typeof Open>) =>
    event.type === 'other' ? event.code : event.id
  expectTypeOf(openSummary).returns.toEqualTypeOf<string | number>()
})

test('struct and sum can be passed as functions of one argument', () => {
  const cases = { a: C.struct({ n: C.int }) }
  valueOf([cases].map(C.sum('t'))[0]).toEqualTypeOf<{ t: 'a'; n: number }>()
  valueOf(pipe(cases, C.sum('t'))).toEqualTypeOf<{ t: 'a'; n: number }>()
  valueOf(pipe(fields, C.struct)).toEqualTypeOf<{ id: number; name?: string }>()
})

test('skipInvalid keeps the type, and separated makes a list', () => {
  valueOf(pipe(C.array(C.int), C.skipInvalid)).toEqualTypeOf<Array<number>>()
  valueOf(pipe(C.set(C.int), C.skipInvalid, C.maxSize(2))).toEqualTypeOf<ReadonlySet<number>>()
  expectTypeOf(pipe(C.record(C.int), C.skipInvalid, C.flatten)).toEqualTypeOf(C.record(C.int))
  valueOf(
    pipe(
      C.enumName(['read', 'write']),
      C.separated(' '),
      C.withDefault(() => [])
    )
  ).toEqualTypeOf<ReadonlyArray<'read' | 'write'>>()
})

test('fromGuard has the type that its guard proves', () => {
  const Upload = pipe(
    C.fromGuard((value) => value instanceof Blob, 'Blob'),
    C.refine((blob) => blob.size > 0, 'empty')
  )
  valueOf(Upload).toEqualTypeOf<Blob>()
  // @ts-expect-error a predicate proves no type
  C.fromGuard((value): boolean => value !== 1, 'Other')
})

test('a decoder becomes a field or a case', () => {
  const Numbers = pipe(
    C.string,
    Decoder.map((text) => text.split(' ').map(Number)),
    Decoder.compose(C.list(C.int)),
    Decoder.toCodec
  )
  valueOf(C.struct({ all: Numbers })).toEqualTypeOf<{ all: ReadonlyArray<number> }>()

  const Key = pipe(
    Plain,
    Decoder.map(({ id }) => ({ key: String(id) })),
    Decoder.toCodec
  )
  valueOf(C.sum('t')({ a: Key })).toEqualTypeOf<{ t: 'a'; key: string }>()
})

test('the causes of an error are errors', () => {
  expectTypeOf<NonNullable<C.CodecError['causes']>[number]>().toEqualTypeOf<C.CodecError>()
})
