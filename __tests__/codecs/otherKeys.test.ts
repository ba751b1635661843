/** Structs that keep their other keys, structs side by side, and sums that take other tags. */
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import { formats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, right, toHex } from '../support/results.js'
import { codes, tables } from '../support/tables.js'

const keep = { unknownKeys: 'keep' } as const
const user = C.struct(
  { id: C.named('user_id', 'uid')(C.positive(C.byte)), password: C.optional(C.string) },
  keep
)
const shape = C.union(C.struct({ r: C.byte }), C.struct({ w: C.byte, h: C.byte }))
const named = C.struct({ name: C.string })
const event = C.sum('type')({ ping: C.struct({ n: C.byte }) }, C.struct({ id: C.byte }))
const anyEvent = C.sum('type')({ ping: C.struct({ n: C.byte }, keep) }, C.struct({}, keep))

const values: ReadonlyArray<[AnyCodec, unknown]> = [
  [user, { id: 1, more: { deep: ['a'] } }],
  [C.intersect(shape)(named), { name: 'a', w: 1, h: 2 }],
  [C.intersect(named)(shape), { r: 1, name: 'a' }],
  [C.intersect(named)(C.record(C.string)), { name: 'a', more: 'b' }],
  [C.intersect(event)(shape), { r: 1, type: 'other', code: 'x', id: 2 }],
  [
    C.intersect(C.struct({ w: C.byte }))(
      C.union(C.struct({ r: C.byte }), C.struct({ w: C.string }))
    ),
    { r: 1, w: 2 }
  ],
  [C.sum('t')({ a: C.intersect(named)(user) }), { t: 'a', id: 1, name: 'a', more: 'b' }],
  [C.intersect(C.struct({ name: C.string }, keep))(user), { id: 1, name: 'a', more: 'b' }],
  [event, { type: 'other', code: 'other', id: 1 }],
  [anyEvent, { type: 'ping', n: 1, more: 'a' }],
  [anyEvent, { type: 'other', code: 'pong', more: 'a' }]
]

describe.each(formats)('$name', ({ carry, encode }) => {
  test.each(values)('a round trip of %s', (codec, value) =>
    expect(right(carry(codec, value))).toEqual(value)
  )

  test.each(['user_id', 'uid'])('another key named %s is not written', (key) =>
    expect(drawn(encode(user, { id: 1, [key]: -1 }))).toEqual([
      `invalid | ${key}: expected no other key "${key}", since a field has that name`
    ])
  )

  test('__proto__ is an own key', () => {
    const back = right(carry(user, JSON.parse('{"id":1,"__proto__":"a"}')))
    expect(Object.entries(back)).toEqual([
      ['id', 1],
      ['__proto__', 'a']
    ])
  })

  test('a key that omit or pick removes stays dropped, until extend adds it again', () => {
    const value = { id: 1, password: 'a', more: 'b' }
    for (const codec of [
      C.omit('password')(user),
      pipe(user, C.pick('id'), C.partial, C.extend({}))
    ] as Array<AnyCodec>) {
      expect(right(carry(codec, value))).toEqual({ id: 1, more: 'b' })
      expect(right(carry(C.extend({ password: C.string })(codec), value))).toEqual(value)
    }
  })

  test('a check on a case that keeps keys does not see the tag', () => {
    const filled = C.refine((it: object) => Object.keys(it).length > 0, 'empty')(C.struct({}, keep))
    expect(drawn(encode(C.sum('t')({ a: filled }), { t: 'a' }))).toEqual(['custom | empty'])
  })

  test('a known tag is not written as a code', () =>
    expect(drawn(encode(event, { type: 'other', code: 'ping', id: 1 }))).toEqual([
      'invalid | type: expected a tag that no case has, found "ping"'
    ]))

  test('a key in both halves is invalid', () => {
    const codec = C.intersect(C.struct({ r: C.byte }))(shape)
    expect(drawn(encode(codec, { r: 1 }))).toEqual(['invalid | r: two fields are named "r"'])
  })
})

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson } = tables(mode)

  test('a key "code" beside an unknown tag needs a field, and the error says so', () => {
    const tree = { type: 'failed', code: 'declined' }
    for (const other of [C.struct({}, keep), C.record(C.string)] as const)
      expect(drawn(mode.fromTree(C.sum('type')({ named }, other), tree))).toEqual([
        'invalid | code: this key cannot be kept, since "code" holds the unknown tag; give the case ' +
          "for other tags a field for it, such as errorCode: optional(named('code')(unknown))"
      ])
    const errorCode = C.optional(C.named('code')(C.unknown))
    const codec = mode.use(C.sum('type')({ named }, C.struct({ errorCode }, keep)))
    const value = right(Json.fromValue(codec)(tree))
    expect(value).toEqual({ type: 'other', code: 'failed', errorCode: 'declined' })
    expect(right(Json.toValue(codec)(value))).toEqual(tree)
  })

  forms([
    [user, { id: 1, a: true }, '01 00 01 0161 04 01', '{"user_id":1,"a":true}'],
    [C.intersect(shape)(named), { name: 'a', r: 2 }, '0161 00 02', '{"name":"a","r":2}'],
    [event, { type: 'ping', n: 1 }, '00 01', '{"type":"ping","n":1}'],
    [event, { type: 'other', code: 'x', id: 1 }, 'ffffffff0f 0178 01', '{"type":"x","id":1}'],
    [
      C.extend({ a: C.string })(C.struct({ a: C.byte, b: C.byte })),
      { a: 'x', b: 1 },
      '0178 01',
      '{"a":"x","b":1}'
    ]
  ])

  reads([[C.omit('id')(user), '{"user_id":-1,"uid":-1,"id":-1,"a":1}', { a: 1 }]])

  badJson([
    [
      user,
      '{"user_id":1,"id":-1}',
      'invalid | id: expected no other key "id", since a field has that name'
    ],
    [event, '{"type":"ping","id":1}', 'missing | n: expected byte, found nothing'],
    [event, '{"type":5,"id":1}', 'type | type: expected string, found 5'],
    [event, '{"id":1}', 'missing | type: expected string, found nothing'],
    [
      C.intersect(C.struct({ r: C.byte }))(shape),
      '{"r":1}',
      'invalid | r: two fields are named "r"'
    ]
  ])

  test('bytes cannot get round a check either', () => {
    expect(codes(mode.fromBytes(user, `01 00 01 02${toHex(Buffer.from('id'))} 05`))).toEqual([
      'invalid'
    ])
    expect(codes(mode.fromBytes(event, `ffffffff0f 04${toHex(Buffer.from('ping'))} 01`))).toEqual([
      'invalid'
    ])
  })

  test.each(values)('the derivations of %s', (plain, value) => {
    const codec = mode.use(plain)
    expect(outcome(Derive.parse(codec)(value))).toEqual(value)
    expect(Derive.is(codec)(value)).toBe(true)
    expect(Derive.eq(codec).equals(value, structuredClone(value))).toBe(true)
  })

  test('paths and show know nothing of the halves', () => {
    const codec = mode.use(C.intersect(named)(user))
    expect(outcome(Derive.parse(codec)({ id: 1, name: 2 }))).toBe(
      'type | name: expected string, found 2'
    )
    expect(Derive.show(mode.use(anyEvent)).show({ type: 'ping', n: 1, a: 2 })).toBe(
      '{ type: "ping", n: 1, a: 2 }'
    )
  })
})

test('what cannot work throws when it is built', () => {
  expect(() => C.intersect(named)(named)).toThrow('two fields are named "name"')
  expect(() => C.intersect(C.struct({ id: C.int }))(user)).toThrow('two fields are named "id"')
  expect(() => C.intersect(C.record(C.int))(C.record(C.int))).toThrow('only one side')
  expect(() => C.intersect(C.int as any)(named)).toThrow('must be a struct codec')
  expect(() => C.sum('t')({ other: named }, named)).toThrow('no case may be named "other"')
  expect(() => C.sum('t')({ a: named }, C.struct({ code: C.int }))).toThrow('"code"')
})

test('sum may still be handed to map', () =>
  expect([{ a: named }, { b: named }].map(C.sum('t') as any).map(String)).toEqual([
    'sum("t", { a: struct({ name: string }) })',
    'sum("t", { b: struct({ name: string }) })'
  ]))

test('a record beside another struct does not take the tag of their sum', () => {
  const scores = C.record(C.byte)
  const cases: ReadonlyArray<[AnyCodec, unknown, string]> = [
    [C.sum('t')({ a: named }, scores), { t: 'other', code: 'b', x: 7 }, 'ffffffff0f016201017807'],
    [C.sum('t')({ a: C.intersect(scores)(named) }), { t: 'a', name: 'b', x: 7 }, '00016201017807']
  ]
  for (const [codec, value, hex] of cases) {
    for (const { use } of modes) {
      expect(toHex(right(Binary.encode(use(codec))(value)))).toBe(hex)
      expect(right(Derive.parse(use(codec))(value))).toEqual(value)
    }
  }
})

test.each(formats)(
  'a branch whose mapping fails takes no keys of the other side, $name',
  ({ carry }) => {
    const boxed = C.imap(
      (box: { z: number }) => ({ box }),
      ({ box }) => ({ z: box.z })
    )(C.struct({ z: C.int }))
    const codec = C.intersect(C.union(C.struct({ c: C.int }), boxed))(C.struct({ a: C.int }, keep))
    expect(right(carry(codec, { a: 1, c: 2 }))).toEqual({ a: 1, c: 2 })
  }
)

test.each(formats)('a key that only another branch has is kept, $name', ({ carry }) => {
  const either = C.union(C.struct({ b: C.string }), C.struct({}))
  const rest = C.struct({ a: C.int }, keep)
  for (const codec of [C.intersect(either)(rest), C.intersect(rest)(either)] as Array<AnyCodec>)
    for (const b of [7, 'text']) expect(right(carry(codec, { a: 1, b }))).toEqual({ a: 1, b })
})
