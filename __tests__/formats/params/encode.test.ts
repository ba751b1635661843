// Jest's own strict equality is misled by a key named `constructor`.
import { deepStrictEqual } from 'node:assert'
import { expectTypeOf } from 'expect-type'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Params from 'transcodec/Params'
import { modes, outcome, type AnyCodec } from '../../support/modes.js'
import { examples } from '../../support/random.js'
import { right } from '../../support/results.js'
import { runsOf } from '../../support/runs.js'

const ints = C.list(C.int)
const lost = (path: string) =>
  `unsupported | ${path}parameters cannot hold this value: it would not read back`

/** The codec of the field `a`, its value, and the query or the errors. */
const rows: ReadonlyArray<readonly [AnyCodec, unknown, string]> = [
  [C.string, 'a b&é', 'a=a+b%26%C3%A9'],
  [C.string, '', 'a='],
  [C.double, 1e21, 'a=1000000000000000000000'],
  [C.double, -0, 'a=-0'],
  [C.float, 0.1, 'a=0.1'],
  [C.long, 2n ** 62n, 'a=4611686018427387904'],
  [C.boolean, false, 'a=false'],
  [C.nullable(C.int), null, ''],
  [ints, [], ''],
  [ints, [1, 2], 'a=1&a=2'],
  [C.list(C.struct({ b: ints })), [{ b: [1, 2] }, { b: [3] }], 'a.0.b=1&a.0.b=2&a.1.b=3'],
  [C.record(ints), { 'b.c': [1] }, 'a%5Bb.c%5D=1'],
  [C.int, 'x', 'type | a: expected int, found "x"'],
  [C.double, NaN, 'unsupported | a: parameters cannot hold NaN'],
  [C.optional(C.nullable(C.int)), null, 'unsupported | a: parameters cannot hold null'],
  [C.exactOptional(C.nullable(C.int)), null, 'unsupported | a: parameters cannot hold null'],
  [C.withDefault((): number | null => 1)(C.nullable(C.int)), null, lost('a: ')],
  [C.optional(ints), [], lost('a: ')],
  [C.list(ints), [[1], []], lost('a[1]: ')],
  [C.list(ints), [[], [1]], lost('a: ')],
  [C.union(C.int, C.string), '1', lost('a: ')],
  [C.either(C.int, C.int), E.right(1), lost('')],
  [C.unknown, { b: 1 }, lost('a.b: ')],
  [C.string, '\ud800', lost('a: ')]
]

describe.each(modes)('$name', ({ use }) => {
  const write = (codec: AnyCodec, value: unknown, options?: C.Options) =>
    String(outcome(Params.encode(use(codec), options)(value)))

  test.each(rows)('a: %s of %p', (codec, a, expected) =>
    expect(write(C.struct({ a: codec }), { a })).toBe(expected)
  )

  test('the top must have keys', () =>
    expect(write(ints, [1])).toBe('unsupported | parameters need a struct or a record at the top'))

  test('a generator is run once', () =>
    expect(write(C.struct({ a: C.iterable(C.int) }), { a: [1, 2].values() })).toBe('a=1&a=2'))

  test('the limits hold', () => {
    expect(write(C.record(C.string), { a: 'éé' }, { limits: { maxBytes: 12 } })).toBe(
      'limit | the output exceeds limits.maxBytes (12)'
    )
    const cycle: any = {}
    cycle.a = cycle
    expect(write(C.unknown, cycle)).toMatch(/^limit \| /)
  })

  test('whatever is written reads back, and most values are written', () => {
    const numRuns = runsOf(500)
    let written = 0
    fc.assert(
      fc.property(examples('json'), ([sample, a]) => {
        const codec = use(C.struct({ a: sample.codec }))
        const params = Params.encode(codec)({ a })
        if (E.isLeft(params)) return
        written++
        deepStrictEqual(right(Params.decode(codec)(String(params.right))).a, a)
      }),
      { numRuns }
    )
    expect(written).toBeGreaterThan(numRuns / 2)
  })
})

test('types', () => {
  const Page = C.struct({ page: C.int })
  expectTypeOf(Params.decode(Page)(process.env)).toEqualTypeOf<C.Result<{ page: number }>>()
  expectTypeOf(Params.encode(Page)({ page: 1 })).toEqualTypeOf<C.Result<URLSearchParams>>()
})
