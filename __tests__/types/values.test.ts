import type Big from 'big.js'
import { expectTypeOf } from 'expect-type'
import { pipe } from 'fp-ts/lib/function.js'
import type { Temporal } from 'temporal-polyfill'
import * as C from 'transcodec'
import * as N from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'

test('names and times have their own types', () => {
  const Entry = C.struct({
    url: C.url,
    uri: pipe(C.uri, C.maxSize(9)),
    day: Time.localDate,
    at: C.optional(Time.date)
  })
  expectTypeOf(Entry).toExtend<C.SomeCodec<object, 'struct'>>()
  expectTypeOf<C.TypeOf<typeof Entry>>().toEqualTypeOf<{
    url: URL
    uri: string
    day: Temporal.PlainDate
    at?: Date
  }>()
})

test('the codecs for an implementation have its types', () => {
  const own = Time.using(Time.Temporal)
  expectTypeOf(own.localDate).toEqualTypeOf<C.Codec<Temporal.PlainDate>>()
  expectTypeOf(own.localTime).toEqualTypeOf<C.Codec<Temporal.PlainTime>>()
  expectTypeOf(own.localDateTime).toEqualTypeOf<C.Codec<Temporal.PlainDateTime>>()
  expectTypeOf(own.zonedDateTime).toEqualTypeOf<C.Codec<Temporal.ZonedDateTime>>()
  expectTypeOf(own.instant).toEqualTypeOf<C.Codec<Time.Temporal.Instant>>()
  expectTypeOf(own.duration).toEqualTypeOf<typeof Time.duration>()
  // @ts-expect-error One class is no implementation.
  Time.using(Time.Temporal.Instant)
})

test('a number type fixes the type of its values', () => {
  expectTypeOf(N.parse(N.byte)(null)).toEqualTypeOf<C.Result<number>>()
  expectTypeOf(N.parseStrict(N.long, 16)('f')).toEqualTypeOf<C.Result<bigint>>()
  expectTypeOf(N.codec(N.bigDecimal)).toEqualTypeOf<C.Codec<Big>>()
  expectTypeOf(pipe(N.codec(N.bigInteger), C.positive)).toEqualTypeOf<C.Codec<bigint>>()
  expectTypeOf(N.parse(N.values[0])('1')).toEqualTypeOf<C.Result<number | bigint | Big>>()
  // @ts-expect-error 3 is no radix
  N.parse(N.byte, 3)
})
