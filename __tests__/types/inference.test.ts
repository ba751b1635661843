import { expectTypeOf } from 'expect-type'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as S from 'fp-ts/lib/string.js'
import * as C from 'transcodec'

const valueOf = <A>(codec: C.Decoder<A>) => expectTypeOf<A>(codec as never)

test('each step of a pipe sees the type that the steps before it give', () => {
  const Role = C.enumName(['admin', 'member'])
  const role = pipe(
    C.struct({ role: Role }),
    C.label('User'),
    C.validate(({ role }) => E.right({ role })),
    C.refine(({ role }) => role.length > 0, 'empty'),
    C.imap(
      ({ role }) => role,
      (role) => ({ role })
    ),
    C.named('r'),
    C.withDefault(() => 'member', { omit: S.Eq }),
    C.fallback(() => 'admin'),
    C.transform(
      (role) => E.right([role] as const),
      ([role]) => E.right(role)
    ),
    C.recover((errors) => E.left(errors))
  )
  valueOf(role).toEqualTypeOf<readonly ['admin' | 'member']>()
  valueOf(pipe(C.nullable(C.string), C.refine(S.isString, 'null'))).toEqualTypeOf<string>()
})

test('combinators work inside generic functions', () => {
  const boxed = <A>(
    codec: C.Codec<A>,
    initial: A,
    isGood: (a: A) => boolean
  ): C.Codec<{ box: A }> =>
    pipe(
      codec,
      C.withDefault(() => initial),
      C.fallback(() => initial),
      C.refine(isGood, 'bad'),
      C.imap(
        (box) => ({ box }),
        ({ box }) => box
      )
    )
  valueOf(boxed(C.int, 0, () => true)).toEqualTypeOf<{ box: number }>()
})

test('combinators can be made before their codec is known', () => {
  const even = C.refine((n: number) => n % 2 === 0, 'odd')
  const flag = C.imap(
    (n: number) => n > 0,
    (on: boolean) => Number(on)
  )
  const orZero = C.withDefault(() => 0)
  valueOf(pipe(C.int, even, orZero, flag)).toEqualTypeOf<boolean>()
  valueOf(
    C.imap(
      (n) => `${n}`,
      (text: string) => Number(text)
    )(C.int)
  ).toEqualTypeOf<string>()
  valueOf(
    C.imap(
      (n: number) => [n],
      ([n]) => n
    )(C.int)
  ).toEqualTypeOf<number[]>()
  valueOf(
    C.imap<number, boolean>(
      (n) => n > 0,
      (on) => (on ? 1 : 0)
    )(C.int)
  ).toEqualTypeOf<boolean>()
  valueOf(C.refine((s: string): s is 'a' => s === 'a', 'other')(C.string)).toEqualTypeOf<'a'>()
  valueOf(C.withDefault(() => 'a', { omit: S.Eq })(C.string)).toEqualTypeOf<string>()
})
