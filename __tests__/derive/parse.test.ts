// Jest's own strict equality is misled by a key named `constructor`.
import { deepStrictEqual } from 'node:assert'
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { expectTypeOf } from 'expect-type'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { identity, pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Fields from 'transcodec/Fields'
import * as IoTs from 'transcodec/IoTs'
import * as Time from 'transcodec/Time'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { examples, samples } from '../support/random.js'
import { left, right } from '../support/results.js'
import { runsOf } from '../support/runs.js'

const point = C.struct({ x: C.named('wire_x')(C.int) })
const trimmed = C.validate((text: string) => E.right(text.trim()))(C.string)
const strict = C.struct({ x: C.int }, { unknownKeys: 'reject' })
const pet = C.sum('type')({ cat: point, dog: C.record(C.int) })
const result = C.union(
  C.struct({ ok: C.named('is_ok')(C.literal(true)), at: point }),
  C.struct({ ok: C.named('is_ok')(C.literal(false)) })
)

class Person {
  constructor(
    readonly firstName: string,
    readonly home: { x: number }
  ) {}
}
const person = Fields.toCodec(
  pipe(
    Fields.of((name: string) => (home: { x: number }) => new Person(name, home)),
    Fields.ap(Fields.field('first_name', C.string, (p: Person) => p.firstName)),
    Fields.ap(Fields.getter((p: Person) => p.home)(C.flatten(point)))
  )
)
const renamed = pipe(
  C.struct({ min_size: C.int, max_size: C.int }),
  C.imap(
    ({ min_size, max_size }) => ({ min: min_size, max: max_size }),
    ({ min, max }) => ({ min_size: min, max_size: max })
  )
)
const sized = C.dependent(C.struct({ unit: C.string }), ({ unit }) =>
  unit.length > 0 ? point : C.struct({})
)
const notInt = (path: string) => `type | ${path}: expected int, found "a"`

const rows: ReadonlyArray<readonly [AnyCodec, value: unknown, outcome: unknown]> = [
  [point, { x: 1, y: 2 }, { x: 1 }],
  [C.struct({ a: C.optional(trimmed) }), { a: undefined }, {}],
  [C.struct({ a: C.list(trimmed) }), { a: [' b '] }, { a: ['b'] }],
  [C.set(point), new Set([{ x: 1, y: 2 }]), new Set([{ x: 1 }])],
  [C.mapOf(trimmed, point), new Map([[' a', { x: 1, y: 2 }]]), new Map([['a', { x: 1 }]])],
  [C.either(C.int, point), E.right({ x: 1, y: 2 }), E.right({ x: 1 })],
  [pet, { type: 'cat', x: 1, y: 2 }, { type: 'cat', x: 1 }],
  [pet, { type: 'dog', y: 2 }, { type: 'dog', y: 2 }],
  [C.union(point, C.struct({ x: C.int, y: C.int })), { x: 1, y: 2, z: 3 }, { x: 1, y: 2 }],
  [person, new Person('A', { x: 1, y: 2 } as never), new Person('A', { x: 1 })],
  [C.imap(identity, identity)(C.iterable(C.int)), new Set([1]), [1]],
  [C.unknown, { a: [1n] }, { a: [1n] }],
  [C.annotate({ is: () => true })(point), { x: 1, y: 2 }, { x: 1 }],
  [C.annotate({ is: () => true })(C.int), 0.5, 0.5],

  [point, { x: 'a' }, notInt('x')],
  [point, {}, 'missing | x: expected int, found nothing'],
  [strict, { x: 'a', y: 1 }, `unknownKey | y: expected no key "y"\n${notInt('x')}`],
  [strict, { x: 1, y: 1 }, 'unknownKey | y: expected no key "y"'],
  [C.struct({ at: C.flatten(point) }), { at: { x: 'a' } }, notInt('at.x')],
  [C.list(C.tuple(point)), [[{ x: 1 }], [{ x: 'a' }]], notInt('[1][0].x')],
  [C.record(point), { k: { x: 'a' } }, notInt('k.x')],
  [C.mapOf(point, C.int), new Map([[{ x: 'a' }, 1]]), notInt('[0][0].x')],
  [sized, { unit: 'm', x: 1, y: 2 }, { unit: 'm', x: 1 }],
  [sized, { unit: 'm', x: 'a' }, notInt('x')],
  [sized, {}, 'missing | unit: expected string, found nothing'],
  [C.under('value')(point), { x: 'a' }, notInt('x')],
  [renamed, { min: 'a', max: 'a' }, `${notInt('min')}\n${notInt('max')}`],
  [
    person,
    { home: { x: 'a' } },
    `missing | firstName: expected string, found nothing\n${notInt('home.x')}`
  ],
  [pet, { type: 'eel' }, 'noMatch | type: expected one of "cat", "dog", found "eel"'],
  [result, { ok: 1 }, 'noMatch | ok: expected one of true, false, found 1'],
  [result, { ok: true, at: { x: 'a' } }, notInt('at.x')],
  [Time.date, '2020-01-01', 'type | expected a Date, found "2020-01-01"'],
  [C.label('Age')(C.int), 'a', 'type | expected Age, found "a"'],
  [C.struct({ a: C.withMessage(({ code }) => code)(C.int) }), {}, 'missing | a: missing'],
  [C.sensitive(point), { x: 'hunter2' }, expect.not.stringContaining('hunter2')],
  [C.annotate({ is: () => false })(C.int), 1, 'type | expected annotate(int), found 1'],
  [C.check(() => [{ message: 'no', path: ['x'] }])(point), { x: 1 }, 'custom | x: no'],
  [
    Binary.listOf(Binary.uint8)(C.int),
    Array(256).fill(0),
    'size | the size does not fit its prefix: expected 0 to 255, found 256'
  ],
  [
    IoTs.fromType(t.union([t.null, t.type({ a: t.string })])),
    { a: 1 },
    'type | a: expected string, found 1'
  ]
]

describe.each(modes)('$name', ({ use }) => {
  const parse = (codec: AnyCodec, value: unknown, options?: C.Options) =>
    Derive.parse(use(codec), options)(value)

  test.each(rows)('%s of %p', (codec, value, expected) => {
    const parsed = parse(codec, value)
    expect(outcome(parsed)).toStrictEqual(expected)
    expect(Derive.is(use(codec))(value)).toBe(E.isRight(parsed))
  })

  test('the copy shares nothing with the value', () => {
    const codec = C.struct({ at: Time.date, bytes: C.bytes, ints: C.intArray, any: C.unknown })
    const value = { at: new Date(1), bytes: Buffer.of(1), ints: Int32Array.of(1), any: [1] }
    const copy = right(parse(codec, value))
    value.at.setTime(2)
    value.bytes[0] = value.ints[0] = value.any[0] = 2
    expect([+copy.at, copy.bytes[0], copy.ints[0], copy.any[0]]).toEqual([1, 1, 1, 1])
  })

  test('a built-in check keeps its constraint', () => {
    const [error] = left(parse(C.struct({ a: C.label('A')(C.range(1, 2)(C.int)) }), { a: 3 }))
    expect(error.constraint).toMatchObject({ _tag: 'range', min: 1, max: 2 })
  })

  test('a generator is run once', () =>
    expect(parse(pipe(C.iterable(C.int), C.maxSize(2)), [1, 2].values())).toEqual(E.right([1, 2])))

  test('the limits hold, and an exception is an error at its path', () => {
    const limits = { maxErrors: 2 }
    expect(left(parse(C.list(C.int), ['a', 'b', 'c'], { limits }))).toHaveLength(2)
    const chain = C.recursive<any>((self) => C.union(C.struct({ next: self }), C.int))
    const nested = (depth: number): unknown => (depth === 0 ? 0 : { next: nested(depth - 1) })
    expect(parse(chain, nested(500))._tag).toBe('Right')
    const cycle: any = {}
    cycle.next = cycle
    expect(left(parse(chain, cycle)).map(({ code }) => code)).toEqual(['limit'])
    const throwing = {
      get x() {
        throw new Error('no')
      }
    }
    expect(outcome(parse(C.list(point), [throwing]))).toBe('custom | [0].x: no')
  })

  test('random values are copied as they are', () =>
    fc.assert(
      fc.property(examples('json'), ([{ codec }, value]) =>
        deepStrictEqual(right(parse(codec, value)), value)
      ),
      { numRuns: runsOf(500) }
    ))

  test('is agrees on the values of other codecs', () =>
    fc.assert(
      fc.property(samples, examples(), ({ codec }, [, value]) => {
        const parsed = parse(codec, value)
        expect(Derive.is(use(codec))(value)).toBe(E.isRight(parsed))
        if (E.isLeft(parsed)) expect(parsed.left[0].message).toMatch(/\S/)
      }),
      { numRuns: runsOf(500) }
    ))

  test('standard takes and gives the type of the values', () => {
    const Event = Derive.standard(use(C.struct({ at: Time.date })))
    expectTypeOf<StandardSchemaV1.InferInput<typeof Event>>().toEqualTypeOf<{ at: Date }>()
    expectTypeOf<StandardSchemaV1.InferOutput<typeof Event>>().toEqualTypeOf<{ at: Date }>()
    expectTypeOf(Derive.parse(C.int)).toEqualTypeOf<(value: unknown) => C.Result<number>>()
    const { validate } = Event['~standard']
    expect(validate({ at: new Date(1), b: 1 })).toEqual({ value: { at: new Date(1) } })
    expect(validate({ at: 1 })).toEqual({
      issues: [{ code: 'type', path: ['at'], message: 'expected a Date, found 1' }]
    })
  })
})
