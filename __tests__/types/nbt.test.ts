import { expectTypeOf } from 'expect-type'
import * as C from 'transcodec'
import * as Crc32c from 'transcodec/Crc32c'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'

test('a tag narrows by its type', () => {
  expectTypeOf<Nbt.TagOf<'long'>['value']>().toEqualTypeOf<bigint>()
  expectTypeOf<Nbt.TagOf<'intArray'>['value']>().toEqualTypeOf<Int32Array>()
  expectTypeOf<Nbt.TagOf<'compound'>['value']>().toEqualTypeOf<ReadonlyMap<string, Nbt.Tag>>()
})

test('embed keeps the kind, and compound can be flattened', () => {
  const codec = C.struct({
    note: Nbt.embed(C.optional(C.string)),
    inner: C.flatten(Nbt.embed(C.struct({ x: C.int }))),
    rest: C.flatten(Nbt.compound)
  })
  expectTypeOf(Nbt.encode(codec)).parameter(0).toEqualTypeOf<{
    note?: string
    inner: { x: number }
    rest: Nbt.TagOf<'compound'>
  }>()
  // @ts-expect-error: a tag need not be a map.
  C.flatten(Nbt.tag)
})

test('a prefix needs its dialect, and comes with the rest', () => {
  const options = { dialect: 'bedrock', repeatedKeys: 'last' } as const
  expectTypeOf(Nbt.readPrefix(options)).returns.toEqualTypeOf<C.Result<[Nbt.File, Uint8Array]>>()
  expectTypeOf(Nbt.decodePrefix(C.int, options)).returns.toEqualTypeOf<
    C.Result<[number, Uint8Array]>
  >()
  // @ts-expect-error: the dialect cannot be detected.
  Nbt.readPrefix({})
})

test('what is written suits web APIs', () => {
  expectTypeOf(Nbt.write()).returns.toEqualTypeOf<C.Result<Uint8Array<ArrayBuffer>>>()
  expectTypeOf(Nbt.encode(C.int)).returns.toEqualTypeOf<C.Result<Uint8Array<ArrayBuffer>>>()
})

test('the verbs give Results', () => {
  expectTypeOf(Nbt.read()).returns.toEqualTypeOf<C.Result<Nbt.File>>()
  expectTypeOf<Nbt.File>().toExtend<Parameters<ReturnType<typeof Nbt.write>>[0]>()
  expectTypeOf(Nbt.decode(C.long)).returns.toEqualTypeOf<C.Result<bigint>>()
  expectTypeOf(Snbt.read()).returns.toEqualTypeOf<C.Result<Nbt.Tag>>()
  expectTypeOf(Snbt.encode(C.int)).toEqualTypeOf<(value: number) => C.Result<string>>()
  expectTypeOf(Crc32c.hash(C.string)).toEqualTypeOf<(value: string) => C.Result<number>>()
  expectTypeOf(Crc32c.Transcoder).toEqualTypeOf<C.TranscoderWriter<number>>()
})
