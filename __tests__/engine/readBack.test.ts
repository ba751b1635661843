/** Checks, map keys and `dependent` go by the value as it will read back. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { formats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, right } from '../support/results.js'
import { codes } from '../support/tables.js'

const trim = C.validate((text: string) => E.right(text.trim()))(C.string)
const contact = C.struct({ email: trim, phone: trim })
const isReachable = ({ email, phone }: any) => email !== '' || phone !== ''
const blank = { email: ' ', phone: '' }
const noBlank = C.refine((value: unknown) => !JSON.stringify(value).includes('""'), 'blank')

const refused: ReadonlyArray<[AnyCodec, unknown, string]> = [
  [C.refine(isReachable, 'email or phone')(contact), blank, 'custom'],
  [C.validate<any>(E.fromPredicate(isReachable, () => 'email or phone'))(contact), blank, 'custom'],
  [C.minSize(2)(C.set(trim)), new Set(['a', ' a']), 'size'],
  [C.maxSize(1)(C.set(trim)), new Set(['a', ' a']), 'size'],
  [C.minSize(2)(C.set(C.float)), new Set([0.1, Math.fround(0.1)]), 'size'],
  [noBlank(C.list(C.tuple(C.int, trim))), [[1, ' ']], 'custom'],
  [noBlank(C.record(C.either(C.int, trim))), { a: E.right(' ') }, 'custom'],
  [noBlank(C.struct({ a: C.option(C.lazy(() => trim)) })), { a: O.some(' ') }, 'custom'],
  [noBlank(C.union(C.struct({}), C.struct({ a: trim }))), { a: ' ' }, 'custom'],
  [noBlank(C.sum('t')({ a: C.struct({ a: trim }) })), { t: 'a', a: ' ' }, 'custom'],
  [
    noBlank(C.dependent(C.struct({ a: C.int }), () => C.struct({ b: trim }))),
    { a: 1, b: ' ' },
    'custom'
  ],
  [C.nonEmpty(C.imap((text: string) => text.trim(), String)(C.string)), ' ', 'size'],
  [C.nonEmpty(C.struct({ a: C.optional(C.int) })), { stranger: 1 }, 'size'],
  [C.sum('t')({ a: C.nonEmpty(C.record(C.string)) }), { t: 'a' }, 'size'],
  [
    C.mapOf(C.alt(() => trim)(C.literal('b')), C.int),
    new Map([
      ['a', 1],
      [' a', 2]
    ]),
    'invalid'
  ]
]

describe.each(formats)('$name', ({ encode, carry }) => {
  test.each(refused)('what reading would refuse is not written: %s', (codec, value, code) =>
    expect(codes(encode(codec, value))).toEqual([code])
  )

  test("a case's check sees one value both ways", () => {
    const seen: Array<unknown> = []
    const body = C.refine((value) => seen.push(value) > 0, 'never')(C.struct({ n: C.int }))
    right(carry(C.sum('t')({ a: body }), { t: 'a', n: 1, stranger: 2 }))
    expect(seen).toEqual([{ n: 1 }, { n: 1 }])
  })

  test('a strict struct within validate still rejects a key', () => {
    const strict = C.struct({ a: trim }, { unknownKeys: 'reject' })
    const codec = C.validate<any>((value) => E.right({ ...value }))(C.struct({ inner: strict }))
    expect(drawn(encode(codec, { inner: { a: ' ', b: 1 } }))).toEqual([
      'unknownKey | inner.b: expected no key "b"'
    ])
  })

  test('a dependent picks one tail both ways, however deep its head changes', () => {
    const head = C.struct({ inner: C.struct({ x: C.float, name: trim }) })
    const codec = C.dependent(head, ({ inner: { x, name } }) =>
      C.struct({ n: x === 0.1 || name === ' a' ? C.float : C.int })
    )
    expect(right(carry(codec, { inner: { x: 0.1, name: ' a' }, n: 1 }))).toEqual({
      inner: { x: Math.fround(0.1), name: 'a' },
      n: 1
    })
  })
})

describe.each(modes)('$name', (mode) => {
  test.each(refused)('parse and is refuse it too: %s', (codec, value, code) => {
    expect(codes(Derive.parse(mode.use(codec))(value))).toEqual([code])
    expect(Derive.is(mode.use(codec))(value)).toBe(false)
  })

  test('a check at each level of recursion cleans each level a few times', () => {
    let calls = 0
    const name = C.validate((text: string) => E.right(++calls > 0 ? text.trim() : text))(C.string)
    const codec = C.recursive<any>((self) =>
      pipe(
        C.struct({ name, child: C.optional(self) }),
        C.refine(Boolean, 'never'),
        C.validate<any>(E.right)
      )
    )
    const nest = (depth: number): object => ({
      name: ' a',
      ...(depth > 0 && { child: nest(depth - 1) })
    })
    right(mode.toText(codec, nest(200)))
    expect(calls).toBeLessThanOrEqual(6 * 200)
  })

  test('dependents that are chained by their heads', () => {
    let codec: AnyCodec = C.struct({ k: C.float })
    const value: Record<string, number> = { k: 1 }
    for (let link = 0; link < 30; link++) {
      const tail = C.struct({ [`k${link}`]: C.byte })
      codec = C.dependent(codec, () => tail)
      value[`k${link}`] = link
    }
    expect(outcome(mode.fromBytes(codec, right(mode.toBytes(codec, value))))).toEqual(value)
    expect(outcome(Derive.parse(mode.use(codec))(value))).toEqual(value)
    expect(Derive.is(mode.use(codec))({ ...value, k: 'a' })).toBe(false)
  })
})
