import { deepStrictEqual } from 'node:assert'
import Ajv from 'ajv/dist/2020'
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import { Blob } from '../support/layouts.js'
import { modes, type AnyCodec } from '../support/modes.js'
import { drawn, fromHex, right } from '../support/results.js'
import { boom, codes, misbuilt, tables } from '../support/tables.js'

const strict = { unknownKeys: 'reject' } as const
const Count = C.struct({ n: C.byte })
const itemsOf = (n: number, options?: C.StructOptions) =>
  C.struct({ items: Binary.listOf(n)(C.byte) }, options)

const Items = C.dependent(Count, ({ n }) => itemsOf(n))
const Strict = C.dependent(C.struct({ n: C.byte }, strict), ({ n }) => itemsOf(n, strict))
const Staged = C.dependent(Strict, ({ items }) =>
  C.struct({ name: Binary.stringOf(items[0] ?? 0) })
)
const Case = C.sum('type')({ list: Strict })
const Flat = C.struct({ list: C.flatten(Items), last: C.byte }, strict)
const Renamed = C.dependent(
  pipe(
    Count,
    C.imap(
      ({ n }) => ({ count: n }),
      ({ count }) => ({ n: count })
    )
  ),
  ({ count }) => itemsOf(count)
)
const Boxed = C.dependent(C.under('head')(Count), ({ n }) => itemsOf(n))
const Coded = C.dependent(Binary.sumOf('op', C.byte)({}, Count), ({ n }) => itemsOf(n))
const Either = pipe(
  Count,
  C.alt(() => Items)
)
const Throwing = C.struct({ at: C.dependent(Count, (): typeof Count => boom()) })

const one = { n: 1, items: [2] }
const oneJson = '{"n":1,"items":[2]}'

const rows: ReadonlyArray<[AnyCodec, unknown, string, string]> = [
  [Items, one, '01 02', oneJson],
  [Strict, one, '01 02', oneJson],
  [Staged, { ...one, name: 'a' }, '01 02 6100', '{"n":1,"items":[2],"name":"a"}'],
  [Case, { type: 'list', ...one }, '00 01 02', '{"type":"list","n":1,"items":[2]}'],
  [Flat, { list: one, last: 3 }, '01 02 03', '{"n":1,"items":[2],"last":3}'],
  [Boxed, one, '01 02', '{"head":{"n":1},"items":[2]}'],
  [
    Coded,
    { op: 'other', code: 5, ...one },
    '05 01 02',
    '{"op":"other","code":5,"n":1,"items":[2]}'
  ],
  [Renamed, { count: 1, items: [2] }, '01 02', oneJson]
]

describe.each(modes)('$name', (mode) => {
  const { forms, badBytes, badJson, badValues } = tables(mode)
  const { toBytes, fromBytes } = mode

  forms(rows)

  badBytes([
    [Items, '02 01', 'incomplete | items[1]: input ended: expected 1 byte, found 0 (offset 2)'],
    [Items, 'ff', 'custom | listOf takes a whole number of 0 or more, not -1 (offset 1)'],
    [Blob, 'ffffffff 00', /^incomplete \| data: input ended: expected 4294967295 bytes/],
    [Throwing, '01', 'custom | at: boom (offset 1)'],
    [C.dependent(Count, () => Count), '01 02', 'custom | two fields are named "n" (offset 1)'],
    [
      C.dependent(Count, () => C.struct({ n: C.named('m')(C.byte) })),
      '01 02',
      /^custom \| two fields/
    ],
    [
      C.dependent(Count, () => C.int as never),
      '01',
      /^custom \| the tail of a dependent must be a struct/
    ]
  ])

  badJson([
    [Strict, '{"n":"a","items":[]}', 'type | n: expected byte, found "a"'],
    [Strict, '{"n":0,"items":[],"x":1}', 'unknownKey | x: expected no key "x"'],
    [Items, '{"n":2,"items":[1]}', 'size | items: expected 2 items, found 1'],
    [Throwing, '{"at":{"n":1}}', 'custom | at: boom']
  ])

  badValues([
    [Items, null, 'type | expected an object, found null'],
    [Items, { items: [] }, 'missing | n: expected byte, found nothing'],
    [Items, { n: 2, items: [1] }, 'size | items: expected 2 items, found 1'],
    [Strict, { ...one, x: 1 }, 'unknownKey | x: expected no key "x"'],
    [Throwing, { at: { n: 1 } }, 'custom | at: boom']
  ])

  test('alternatives count no key of the head or the tail as dropped', () =>
    expect(right(toBytes(Either, one))).toEqual(fromHex('01 01 02')))

  test('the tail is given the head alone, as it will read back', () => {
    const tail = jest.fn(() => Count)
    const codec = C.dependent(C.struct({ scale: C.float }), tail)
    right(fromBytes(codec, right(toBytes(codec, { scale: 0.1, n: 1 }))))
    expect(tail.mock.calls).toEqual(Array(2).fill([{ scale: Math.fround(0.1) }]))
  })

  test('a field may be named __proto__', () => {
    const codec = C.dependent(C.struct({ ['__proto__']: Count }), () => Count)
    const value = { ['__proto__']: { n: 1 }, n: 2 }
    deepStrictEqual(right(fromBytes(codec, right(toBytes(codec, value)))), value)
  })

  test('a tail that leads back to itself is bounded', () => {
    const endless: C.StructCodec<any> = C.dependent(Count, () => C.struct({ next: endless }))
    expect(codes(fromBytes(endless, new Uint8Array(1000)))).toEqual(['limit'])
    expect(drawn(fromBytes(endless, '01'))).toEqual([
      expect.stringMatching(/^incomplete \| next.n/)
    ])
  })
})

test.each(rows)('the derivations see both parts of %s', (codec, value, hex, json) => {
  const other = right(Json.decode(codec)(json.replace('[2]', '[3]')))
  expect(
    [value, other, { ...(value as object), items: 'a', list: 1 }].map(Derive.is(codec))
  ).toEqual([true, true, false])
  const { equals } = Derive.eq(codec)
  expect([equals(value, right(Binary.decode(codec)(fromHex(hex)))), equals(value, other)]).toEqual([
    true,
    false
  ])
  expect(new Ajv({ strict: true }).validate(Json.schema(codec), JSON.parse(json))).toBe(true)
  fc.assert(fc.property(Arbitrary.of(codec), Derive.is(codec)), { numRuns: 30 })
})

test('show has the fields of both, and the schema those of the head', () => {
  expect(Derive.show(Case).show({ type: 'list', ...one })).toBe(
    '{ type: "list", n: 1, items: [2] }'
  )
  expect(Json.schema(Strict)).toMatchObject({ required: ['n'], additionalProperties: {} })
})

test('the hex dump has the fields of both', () =>
  expect(Binary.explain(Items)(fromHex('01 02')).split('\n')).toEqual([
    '0  01  n         1',
    '1  02  items[0]  2'
  ]))

test('arbitraries pass over heads that ask for too much, and shrink', () => {
  const Grid = C.dependent(C.struct({ w: Binary.uint32, h: Binary.uint16 }), ({ w, h }) =>
    C.struct({ name: Binary.stringOf(w), rows: Binary.listOf(h)(Binary.fixedBytes(w)) })
  )
  const Chain: C.StructCodec<any> = C.dependent(Count, ({ n }) =>
    C.struct({ next: Binary.listOf(n)(Chain) })
  )
  for (const codec of [Grid, Chain] as Array<AnyCodec>)
    fc.assert(fc.property(Arbitrary.of(codec), Derive.is(codec)), { numRuns: 10 })
  const found = fc.check(fc.property(Arbitrary.of(Items), ({ n }) => n < 2))
  expect(found.counterexample).toEqual([{ n: 2, items: [0, 0] }])
})

misbuilt([
  [
    () => C.dependent(C.int as never, () => Count),
    'the head of a dependent must be a struct codec'
  ],
  [() => C.dependent(Count, Count as never), 'dependent takes a function, not an object'],
  [
    () => C.dependent(C.struct({ all: C.flatten(C.record(C.int)) }), () => Count),
    'the head of a dependent cannot take all other keys'
  ]
])

test('the empty key is an ordinary one in the tail of a dependent', () => {
  const codec = C.dependent(C.struct({ a: C.byte }), () => C.record(C.byte))
  expect(right(Derive.parse(codec)({ a: 1, '': 2 }))).toEqual({ a: 1, '': 2 })
})
