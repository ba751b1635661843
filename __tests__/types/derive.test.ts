import type { StandardSchemaV1 } from '@standard-schema/spec'
import { expectTypeOf } from 'expect-type'
import fc from 'fast-check'
import type { Eq } from 'fp-ts/lib/Eq.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Show } from 'fp-ts/lib/Show.js'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'

const User = C.struct({ name: C.string, age: C.optional(C.int) })
type User = { name: string; age?: number }

test("derivations have the codec's type", () => {
  expectTypeOf(Derive.eq(User)).toEqualTypeOf<Eq<User>>()
  expectTypeOf(Derive.show(User)).toEqualTypeOf<Show<User>>()
  expectTypeOf(Derive.is(User)).guards.toEqualTypeOf<User>()
  expectTypeOf(Arbitrary.of(User)).toEqualTypeOf<fc.Arbitrary<User>>()
})

test('using keeps the type and the kind, and takes a narrower arbitrary', () => {
  const age = pipe(C.optional(C.int), Arbitrary.using(fc.constantFrom(1, 2)))
  expectTypeOf(age).toEqualTypeOf<C.Codec<number | undefined, 'optional'>>()
  // @ts-expect-error strings are no numbers
  Arbitrary.using(fc.string())(C.int)
})

test("Json.standard gives the codec's type, unless its output is JSON", () => {
  const outputOf = <A>(schema: StandardSchemaV1<unknown, A>) =>
    schema['~standard'].types?.output as A
  expectTypeOf(outputOf(pipe(User, Json.standard))).toEqualTypeOf<User>()
  expectTypeOf(outputOf(Json.standard(User, {} as C.Options))).toEqualTypeOf<User>()
  expectTypeOf(outputOf(Json.standard(User, { strict: true }))).toEqualTypeOf<User>()
  expectTypeOf(outputOf(Json.standard(User, { output: 'json' }))).toBeUnknown()
})
