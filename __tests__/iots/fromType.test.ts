import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as IoTs from 'transcodec/IoTs'
import * as Json from 'transcodec/Json'
import * as Nbt from 'transcodec/Nbt'
import { damaged } from '../derive/damage.js'
import { drawn, fromHex, right, toHex } from '../support/results.js'
import { DateFromString, typesOf } from './types.js'

// Always the full sample: 500 levels, further down, only fit the stack once the engine is optimised.
const numRuns = Number(process.env.RUNS ?? 1500)

const inputs = typesOf(2).chain(({ type, inputs }) =>
  fc.tuple(
    fc.constant(Object.assign(type, { [fc.toStringMethod]: () => type.name })),
    inputs.chain((input) => fc.oneof(fc.constant(input), damaged(input, [undefined, NaN, 1n])))
  )
)

/** io-ts assigns this key, which sets the prototype. */
const hasProto = (input: unknown) => fc.stringify(input).includes('["__proto__"]')

const formats = {
  binary: (codec: C.Codec<any>, value: unknown) =>
    Binary.decode(codec)(right(Binary.encode(codec)(value))),
  json: (codec: C.Codec<any>, value: unknown) =>
    Json.decode(codec)(right(Json.encode(codec)(value))),
  nbt: (codec: C.Codec<any>, value: unknown) =>
    codec.decode(Nbt.Transcoder)(right(codec.encode(Nbt.Transcoder)(value)))
}

test('accepts what io-ts accepts, gives the same value, and carries it through binary', () => {
  fc.assert(
    fc.property(inputs, ([type, input]) => {
      fc.pre(!hasProto(input))
      const codec = IoTs.fromType(type)
      const [ours, theirs] = [codec.decode(Json.Transcoder)(input), type.decode(input)]
      expect(ours._tag).toBe(theirs._tag)
      if (E.isLeft(theirs) || !type.is(theirs.right)) return
      expect(right(ours)).toEqual(theirs.right)
      expect(Derive.is(codec)(theirs.right)).toBe(true)
      // Where io-ts's own encoder loses something, the type's members overlap.
      fc.pre(
        E.exists((back) => fc.stringify(back) === fc.stringify(theirs.right))(
          type.decode(type.encode(theirs.right))
        )
      )
      expect(right(formats.binary(codec, theirs.right))).toEqual(theirs.right)
    }),
    { numRuns }
  )
})

test('compiled, it gives the same results', () => {
  fc.assert(
    fc.property(inputs, ([type, input]) => {
      const results = (codec: C.Codec<any>) => [
        codec.decode(Json.Transcoder)(input),
        codec.encode(Json.Transcoder)(input),
        Json.encode(codec)(input),
        Binary.encode(codec)(input)
      ]
      expect(results(C.compile(IoTs.fromType(type)))).toEqual(results(IoTs.fromType(type)))
    }),
    { numRuns: Math.ceil(numRuns / 3) }
  )
})

const Maybe = t.union([t.number, t.boolean, t.null, t.undefined])
const Pet = t.union([
  t.strict({ kind: t.literal('cat'), lives: t.Int }),
  t.strict({ kind: t.literal('dog'), name: t.string })
])
const Folder: t.Mixed = t.recursion('Folder', () => t.type({ entries: t.array(Entry) }))
const Entry: t.Mixed = t.recursion('Entry', () => t.union([t.string, Folder]))

describe.each(Object.entries(formats))('round trips in %s', (_, trip) => {
  test.each<[t.Mixed, unknown]>([
    ...[1, true, null, undefined].map((a): [t.Mixed, unknown] => [t.type({ a: Maybe }), { a }]),
    [t.array(t.partial({ a: t.null })), [{}, { a: null }]],
    [t.array(t.union([t.record(t.string, t.boolean), t.null])), [null, {}, { a: true }]],
    [t.type({ 2: t.string, b: t.bigint }), { 2: '', b: -(2n ** 62n), other: [null, 1, true] }],
    [t.type({ at: DateFromString }), { at: new Date(5) }],
    [t.UnknownRecord, { a: [0, 1.5, 1e21, 123456789012345680000, false, 'x'], b: { c: null } }],
    [t.intersection([t.type({ id: t.string }), Pet]), { id: 'a', kind: 'cat', lives: 9 }],
    [Folder, { entries: ['a', { entries: [] }] }]
  ])('%#', (type, value) => {
    expect(right(trip(IoTs.fromType(type), value))).toStrictEqual(value)
  })
})

test.each<[t.Mixed, unknown, string]>([
  [t.strict({ a: t.string, b: t.boolean }), { a: 'x', b: true }, '01 78 01'],
  [t.type({ a: t.string }), { a: 'x' }, '01 78 00'],
  [t.exact(t.partial({ a: t.string, b: t.boolean })), { b: false }, '00 01 00'],
  [t.union([t.literal('a'), t.keyof({ b: null, c: null })]), 'c', '02'],
  [Pet, { kind: 'dog', name: 'x' }, '01 01 78'],
  [t.intersection([t.strict({ kind: t.string }), Pet]), { kind: 'dog', name: 'x' }, '01 01 78'],
  [t.bigint, -129n, '02 01 01']
])('binary form %#', (type, value, hex) => {
  expect(toHex(right(Binary.encode(IoTs.fromType(type))(value)))).toBe(hex.replaceAll(' ', ''))
})

test('errors have true paths', () => {
  const errorsOf = (type: t.Mixed, input: unknown) =>
    drawn(IoTs.fromType(type).decode(Json.Transcoder)(input))
  expect(errorsOf(t.array(Pet), [{ kind: 'cat', lives: 1.5 }, { kind: 'fish' }])).toEqual([
    'invalid | [0].lives: expected Int, found 1.5',
    'noMatch | [1].kind: expected one of "cat", "dog", found "fish"'
  ])
  expect(
    errorsOf(t.union([t.null, t.type({ a: t.string, at: DateFromString })]), { at: 'x' })
  ).toEqual([
    'missing | a: expected string, found nothing',
    'invalid | at: expected DateFromString, found "x"'
  ])
  const piped = t.unknown.pipe(t.intersection([t.type({ a: t.array(t.string) }), t.type({})]))
  expect(errorsOf(piped, { a: ['', 1] })).toEqual(['invalid | a[1]: expected string, found 1'])
})

test('refuses to write what would not read back', () => {
  const written = (type: t.Mixed, value: unknown) => drawn(Json.encode(IoTs.fromType(type))(value))
  expect(written(t.number, NaN)).toEqual(['unsupported | JSON cannot hold NaN'])
  expect(written(t.array(Maybe), [undefined])[0]).toContain('only a field can be undefined')
  expect(written(t.unknown, { at: new Date(0) })[0]).toMatch(/^type \| at: /)
  expect(written(t.unknown, 1n)).toEqual(['unsupported | 1n would read back as a number'])
  expect(written(DateFromString, 'x')).toEqual(['type | expected DateFromString, found "x"'])
  expect(Binary.encode(IoTs.fromType(t.unknown))(new Date(0))._tag).toBe('Left')
})

test('hostile input is a Left', () => {
  const cyclic: any = { entries: [] }
  cyclic.entries.push(cyclic)
  const codec = IoTs.fromType(Folder)
  expect(drawn(codec.decode(Json.Transcoder)(cyclic))[0]).toMatch(/^limit/)
  expect(drawn(Binary.encode(IoTs.fromType(t.unknown))(cyclic))[0]).toMatch(/^limit/)
  const twice = Binary.decode(IoTs.fromType(t.type({ a: t.boolean })))(fromHex('01 01 01 61 04 00'))
  expect(drawn(twice)[0]).toContain('expected distinct keys')
  const value: any = right(Json.decode(codec)('{"entries":[],"__proto__":{"admin":true}}'))
  expect([value.admin, Object.keys(value)]).toEqual([undefined, ['entries', '__proto__']])
})

test('a copy of a type that decodes differently is run as it is', () => {
  const copy = Object.assign(Object.create(Object.getPrototypeOf(t.number)), t.number)
  copy.validate = (input: unknown) => t.success(typeof input === 'number' ? input : 0)
  copy.decode = (input: unknown) => copy.validate(input, [])
  expect(right(Json.decode(IoTs.fromType(t.partial({ a: copy, b: copy })))('{"a":"x"}'))).toEqual({
    a: 0,
    b: 0
  })
})

test('a type made by toType gets its codec back', () => {
  const type = t.strict({ n: IoTs.toType(C.named('other')(C.varint)) })
  expect(toHex(right(Binary.encode(IoTs.fromType(type))({ n: 1 })))).toBe('01')
  expect(right(Json.encode(IoTs.fromType(type))({ n: 1 }))).toBe('{"n":1}')
})

test('the derivations see into it', () => {
  const type = t.intersection([
    t.type({ pet: Pet, root: Folder, a: Maybe }),
    t.partial({ note: t.string })
  ])
  const codec = IoTs.fromType(type)
  fc.assert(fc.property(Arbitrary.of(codec), type.is))
  expect(Json.schema(codec)).toMatchObject({
    properties: { note: { type: 'string' }, root: { $ref: '#/$defs/Folder' } },
    required: ['pet', 'root']
  })
  expect(Derive.show(IoTs.fromType(t.type({ a: t.Int }))).show({ a: 1, b: [2] } as any)).toBe(
    '{ a: 1, b: [2] }'
  )
})

describe('a recursive untagged union', () => {
  const Data: t.Type<unknown> = t.recursion<unknown>(
    'Data',
    () => t.union([t.null, t.string, t.array(Data), t.type({ next: Data })]) as t.Mixed
  )
  const codec = IoTs.fromType(Data)
  const nested = (levels: number, wrap: (inner: unknown) => unknown): unknown =>
    Array.from({ length: levels }).reduce(wrap, 'end')

  test.each<[string, (inner: unknown) => unknown]>([
    ['lists', (inner) => [inner]],
    ['objects', (next) => ({ next })]
  ])('of %s goes 500 levels deep', (_, wrap) => {
    const value = nested(500, wrap)
    const results = [
      codec.decode(Json.Transcoder)(value),
      E.flatMap(Json.encode(codec)(value), Json.decode(codec)),
      E.flatMap(Binary.encode(codec)(value), Binary.decode(codec)),
      E.flatMap(Nbt.encode(codec)(value), Nbt.decode(codec))
    ]
    for (const result of results) expect(JSON.stringify(right(result))).toBe(JSON.stringify(value))
  })
})

test('an unknown key whose getter throws is an error at that key', () => {
  const input = {
    id: 'a',
    get other(): never {
      throw new Error('no')
    }
  }
  const codec = IoTs.fromType(t.type({ id: t.string }))
  expect(drawn(codec.decode(Json.Transcoder)(input))).toEqual(['custom | other: no'])
})

test('the schema of a bigint with a default is JSON', () => {
  const codec = C.withDefault<bigint>(() => 1n)(IoTs.fromType(t.bigint))
  expect(Json.schema(codec).default).toBe(1)
})

test('fromCodec refuses a Type and a codec at once', () => {
  for (const wrong of [t.string, C.string]) {
    expect(() => IoTs.fromCodec(wrong as never)).toThrow('for an io-ts Type, use fromType')
  }
})
