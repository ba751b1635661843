import { expectTypeOf } from 'expect-type'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Put from 'transcodec/Put'
import * as Stream from 'transcodec/Stream'

type Written = C.Result<Uint8Array<ArrayBuffer>>

test('what is written has a buffer of its own, as web APIs ask', () => {
  expectTypeOf(Binary.encode(C.int)(1)).toEqualTypeOf<Written>()
  expectTypeOf(Put.run(Put.of(1))).toEqualTypeOf<Written>()
  expectTypeOf(Stream.encode(C.int)([])).toEqualTypeOf<AsyncIterable<Written>>()
  expectTypeOf(Stream.encodeJsonLines(C.int)([])).toEqualTypeOf<AsyncIterable<Written>>()
  expectTypeOf(Stream.encoderStream(C.int)).toEqualTypeOf<TransformStream<number, Written>>()
})

test('it is still a plain Uint8Array to code that asks for one', () => {
  expectTypeOf(Binary.encode(C.int)).toExtend<(value: number) => C.Result<Uint8Array>>()
  expectTypeOf(Stream.encoderStream(C.int)).toExtend<
    TransformStream<number, C.Result<Uint8Array>>
  >()
})

test('values, parameters and views of the input may have any buffer', () => {
  const shared = new Uint8Array(new SharedArrayBuffer(4))
  expectTypeOf(C.bytes).toEqualTypeOf<C.Codec<Uint8Array>>()
  expectTypeOf(Binary.decodePrefix(C.int)(shared)).toEqualTypeOf<C.Result<[number, Uint8Array]>>()
  expectTypeOf(Binary.encodeInto(C.int)(1, shared)).toEqualTypeOf<C.Result<number>>()
  expectTypeOf(Put.bytes(shared)).toEqualTypeOf<Put.Put<void>>()
})

test('a tagged codec keeps its type, and cannot be flattened', () => {
  const Tagged = Cbor.tagged(6)(C.struct({ x: C.int, y: Cbor.tagged(7)(C.optional(C.int)) }))
  expectTypeOf<C.TypeOf<typeof Tagged>>().toEqualTypeOf<{ x: number; y?: number | undefined }>()
  // @ts-expect-error A shared map has no place for a tag.
  C.flatten(Tagged)
})
