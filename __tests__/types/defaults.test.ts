// The package's tests also give this file to the oldest and the newest compiler.
import { expectTypeOf } from 'expect-type'
import * as A from 'fp-ts/lib/Array.js'
import * as E from 'fp-ts/lib/Either.js'
import type { Eq } from 'fp-ts/lib/Eq.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as S from 'fp-ts/lib/string.js'
import * as C from 'transcodec'

const valueOf = <A>(codec: C.Decoder<A>) => expectTypeOf<A>(codec as never)

type Role = 'a' | 'b'
const Role = C.enumName(['a', 'b'])
const Names = C.array(C.string)
const Tags = C.set(C.string)
type Team = { lead: Role; roles: Role[]; inner: { names: string[] } }
const Team = C.struct({ lead: Role, roles: C.array(Role), inner: C.struct({ names: Names }) })

// prettier-ignore
test("in a pipe, a default is read as the codec's type", () => {
  valueOf(pipe(C.array(C.string), C.withDefault(() => []))).toEqualTypeOf<string[]>()
  valueOf(pipe(C.set(C.string), C.withDefault(() => new Set()))).toEqualTypeOf<ReadonlySet<string>>()
  valueOf(pipe(C.set(Role), C.withDefault(() => new Set(['a'])))).toEqualTypeOf<ReadonlySet<Role>>()
  valueOf(pipe(C.enumName(['a', 'b']), C.withDefault(() => 'a'))).toEqualTypeOf<Role>()
  valueOf(pipe(C.literal(true), C.withDefault(() => true))).toEqualTypeOf<true>()
  valueOf(pipe(C.mapOf(Role, C.int), C.withDefault(() => new Map()))).toEqualTypeOf<ReadonlyMap<Role, number>>()
  valueOf(pipe(C.mapOf(Role, Names), C.withDefault(() => new Map([['a', []]])))).toEqualTypeOf<ReadonlyMap<Role, string[]>>()
  valueOf(pipe(C.record(Names), C.withDefault(() => ({})))).toEqualTypeOf<Readonly<Record<string, string[]>>>()
  valueOf(pipe(C.tuple(Role, Names), C.withDefault(() => ['a', []]))).toExtend<readonly [Role, string[]]>()
  valueOf(pipe(C.option(Role), C.withDefault(() => O.some('a')))).toEqualTypeOf<O.Option<Role>>()
  valueOf(pipe(C.nullable(Names), C.withDefault(() => []))).toEqualTypeOf<string[] | null>()
  valueOf(pipe(Team, C.withDefault(() => ({ lead: 'a', roles: ['b'], inner: { names: [] } })))).toEqualTypeOf<Team>()
  valueOf(C.struct({ tags: pipe(Tags, C.withDefault(() => new Set()), C.named('t')) })).toEqualTypeOf<{ tags: ReadonlySet<string> }>()
})

// prettier-ignore
test('so is a fallback, and what recover gives', () => {
  valueOf(pipe(Names, C.fallback(() => []))).toEqualTypeOf<string[]>()
  valueOf(pipe(Tags, C.fallback(() => new Set()))).toEqualTypeOf<ReadonlySet<string>>()
  valueOf(pipe(Role, C.fallback((errors) => (errors.length > 1 ? 'a' : 'b')))).toEqualTypeOf<Role>()
  valueOf(pipe(C.array(Role), C.recover(() => E.right(['a'])))).toEqualTypeOf<Role[]>()
  valueOf(pipe(Tags, C.recover((errors) => (errors.length > 1 ? E.left(errors) : E.right(new Set()))))).toEqualTypeOf<ReadonlySet<string>>()
})

// prettier-ignore
test('omit takes an Eq of the type, or of a wider one', () => {
  valueOf(pipe(Names, C.withDefault(() => [], { omit: A.getEq(S.Eq) }))).toEqualTypeOf<string[]>()
  valueOf(pipe(Tags, C.withDefault(() => new Set(), { omit: { equals: (a, b) => a.size === b.size } }))).toEqualTypeOf<ReadonlySet<string>>()
  valueOf(C.withDefault(() => 'a', { omit: S.Eq })(Role)).toEqualTypeOf<Role>()
  valueOf(C.withDefault(() => [], { omit: A.getEq(S.Eq) })(Names)).toEqualTypeOf<string[]>()
})

// prettier-ignore
test('before its codec, a default keeps its literals, and its arrays are mutable', () => {
  const orEmpty = C.withDefault(() => [])
  valueOf(orEmpty(Names)).toEqualTypeOf<string[]>()
  valueOf(orEmpty(C.list(C.int))).toEqualTypeOf<ReadonlyArray<number>>()
  valueOf(C.withDefault(() => 'a')(Role)).toEqualTypeOf<Role>()
  valueOf(C.withDefault(() => new Set<string>())(Tags)).toEqualTypeOf<ReadonlySet<string>>()
  valueOf(C.withDefault(() => ({ lead: 'a', roles: ['b'], inner: { names: [] } }))(Team)).toEqualTypeOf<Team>()
  valueOf(C.fallback((errors) => [C.draw(errors)])(Names)).toEqualTypeOf<string[]>()
  valueOf(C.recover(() => E.right([]))(Names)).toEqualTypeOf<string[]>()
  valueOf(C.recover(E.left)(Role)).toEqualTypeOf<Role>()
})

// prettier-ignore
test('a generic function may give a default', () => {
  const many = <A>(codec: C.Codec<A>) => pipe(C.array(codec), C.withDefault(() => []))
  const distinct = <A>(codec: C.Codec<A>) => pipe(C.set(codec), C.fallback(() => new Set()))
  const or = <A>(codec: C.Codec<A>, value: () => A, omit: Eq<A>) => C.withDefault(value, { omit })(codec)
  valueOf(many(Role)).toEqualTypeOf<Role[]>()
  valueOf(distinct(Role)).toEqualTypeOf<ReadonlySet<Role>>()
  valueOf(or(C.string, () => '', S.Eq)).toEqualTypeOf<string>()
})

// prettier-ignore
test('a default may come from a function that gives whatever type is asked of it', () => {
  const setting = <T = never>(): T => JSON.parse('1')
  const Query = C.struct({ sort: C.int, link: C.int, pages: C.list(C.int) })
  type Query = C.TypeOf<typeof Query>
  valueOf(C.withDefault(() => setting())(C.int)).toEqualTypeOf<number>()
  valueOf(C.withDefault(() => ({ sort: setting(), link: setting(), pages: [setting()] }))(Query)).toEqualTypeOf<Query>()
  valueOf(pipe(Query, C.fallback(() => ({ sort: setting(), link: setting(), pages: [setting()] })))).toEqualTypeOf<Query>()
})

test('the types may be given', () => {
  valueOf(C.withDefault<string[]>(() => [])(Names)).toEqualTypeOf<string[]>()
  valueOf(C.withDefault<Role, 'a'>(() => 'a')(Role)).toEqualTypeOf<Role>()
  valueOf(C.withDefault<'a', string>(() => 'a', { omit: S.Eq })(Role)).toEqualTypeOf<Role>()
  valueOf(C.fallback<Role, 'a'>(() => 'a')(Role)).toEqualTypeOf<Role>()
  valueOf(C.recover<Role>(() => E.right('a'))(Role)).toEqualTypeOf<Role>()
})

// prettier-ignore
test('a default of another type is refused', () => {
  const frozen: ReadonlyArray<string> = []
  // @ts-expect-error: not a string
  pipe(Names, C.withDefault(() => [1]))
  // @ts-expect-error: not mutable
  pipe(Names, C.withDefault(() => frozen))
  // @ts-expect-error: not a role
  pipe(C.set(Role), C.fallback(() => new Set(['c'])))
  // @ts-expect-error: it may hold anything
  pipe(Tags, C.withDefault(() => new Set<unknown>()))
  // @ts-expect-error: empty
  pipe(C.nonEmptyList(C.int), C.recover(() => E.right([])))
  // @ts-expect-error: not a role
  C.withDefault(() => 'c')(Role)
  // @ts-expect-error: not an Eq of arrays
  pipe(Names, C.withDefault(() => [], { omit: S.Eq }))
})
