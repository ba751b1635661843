import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import { formats } from './support/formats.js'
import { modes, outcome, type AnyCodec } from './support/modes.js'
import { samples } from './support/random.js'
import { right } from './support/results.js'

const [get, put] = [Binary.get(C.int), Binary.put(C.int)]
const zero = () => 0

/** Each builds a codec that differs from all the others. */
const builders: Array<[() => AnyCodec, string]> = [
  [() => C.int, 'int'],
  [() => C.varint, 'varint'],
  [() => C.uuid, 'uuid'],
  [() => Binary.cString, 'cString'],
  [() => C.literal(1), 'literal(1)'],
  [() => C.literal('1'), 'literal("1")'],
  [() => C.enumName(['a', 'b']), 'enumName(["a", "b"])'],
  [() => C.enumName(['b', 'a']), 'enumName(["b", "a"])'],
  [() => C.enumOrdinal(['a', 'b']), 'enumOrdinal(["a", "b"])'],
  [() => C.list(C.int), 'list(int)'],
  [() => C.set(C.int), 'set(int)'],
  [() => C.listOrSingle(C.int), 'listOrSingle(int)'],
  [() => C.mapOf(C.string, C.int), 'mapOf(string, int)'],
  [() => C.record(C.int), 'record(int)'],
  [() => C.struct({}), 'struct({})'],
  [() => C.struct({}, { unknownKeys: 'reject' }), 'struct({}, { unknownKeys: "reject" })'],
  [() => C.struct({ a: C.int, b: C.int }), 'struct({ a: int, b: int })'],
  [() => C.struct({ b: C.int, a: C.int }), 'struct({ b: int, a: int })'],
  [() => C.optional(C.int), 'optional(int)'],
  [() => C.nullable(C.int), 'nullable(int)'],
  [() => C.named('a', 'b')(C.int), 'named(int, "a", "b")'],
  [() => C.range(0, 9)(C.int), 'range(int, 0, 9)'],
  [() => C.range(0, 8)(C.int), 'range(int, 0, 8)'],
  [() => C.withDefault(zero)(C.int), 'withDefault(int)'],
  [() => pipe(C.int, C.imap(String, Number)), 'imap(int)'],
  [() => pipe(C.int, C.imap(BigInt, Number)), 'imap(int)'],
  [
    () =>
      pipe(
        C.int,
        C.alt(() => C.string)
      ),
    'alt(int, string)'
  ],
  [
    () =>
      pipe(
        C.int,
        C.alt(() => C.long)
      ),
    'alt(int, long)'
  ],
  [() => C.either(C.int, C.string), 'either(int, string)'],
  [() => C.sum('is')({ a: C.struct({}) }), 'sum("is", { a: struct({}) })'],
  [() => C.list(C.label('Age')(C.int)), 'list(Age)'],
  [() => C.recursive<any>((self) => C.list(self)), 'list(…)'],
  [() => C.recursive<any>((self) => C.set(self)), 'set(…)'],
  [() => Json.embed(C.int), 'Json.embed(int)'],
  [() => Binary.prefixed(C.byte)(C.int), 'prefixed(int, byte)'],
  [() => Binary.of(get, put), 'Binary.of']
]

describe.each(modes)('$name', ({ use }) => {
  test.each(builders)('toString and Eq, case %#', (build, text) => {
    const codec = use(build())
    expect(String(codec)).toBe(text)
    const equal = builders.filter(([other]) => C.Eq.equals(codec, other()))
    expect(equal).toEqual([[build, text]])
  })

  test('Eq is reflexive and symmetric, and equal codecs print alike', () =>
    fc.assert(
      fc.property(samples, samples, ({ codec: a }, { codec: b }) => {
        expect(C.Eq.equals(use(a), a)).toBe(true)
        expect(C.Eq.equals(a, b)).toBe(C.Eq.equals(b, a))
        if (C.Eq.equals(a, b)) expect(String(a)).toBe(String(b))
      })
    ))

  test('a shape shows what a codec is made of', () => {
    const { shape } = use(C.struct({ a: pipe(C.list(C.int), C.optional, C.named('b', 'c')) }))
    expect(shape).toMatchObject({
      _tag: 'struct',
      fields: [{ key: 'a', name: 'b', aliases: ['c'], optional: true }]
    })
  })
})

test('a codec keeps no hold on the arguments that it was built from', () => {
  const fields: Record<string, C.Codec<number>> = { a: C.byte }
  const names = ['a', 'b']
  const codec = C.tuple(C.struct(fields), C.enumName(names))
  fields.b = C.byte
  names.reverse()
  expect(Binary.encode(codec)([{ a: 7 }, 'b'])).toMatchObject({ right: Uint8Array.of(7, 1) })
})

describe('draw', () => {
  test.each<[Partial<C.CodecError>, string]>([
    [{}, 'bad'],
    [{ path: ['items', 2, 'größe'] }, 'items[2].größe: bad'],
    [{ path: [0, 'a b', '1', ''] }, '[0]["a b"]["1"][""]: bad'],
    [{ offset: 0 }, 'bad (offset 0)'],
    [{ line: 2, column: 3, offset: 9 }, 'bad (line 2, column 3)'],
    [{ path: ['a\nb'], message: 'two\nlines' }, '["a\\nb"]: two lines']
  ])('%j', (error, line) => {
    const whole: C.CodecError = { code: 'custom', path: [], message: 'bad', ...error }
    expect(C.draw([whole, whole])).toBe(`${line}\n${line}`)
  })
})

describe.each(formats)('$name', ({ encode, decode }) => {
  test('output is not reused', () => {
    const codec = C.struct({ s: C.string })
    const first = right(encode(codec, { s: 'aa' }))
    right(encode(codec, { s: 'bb' }))
    expect(outcome(decode(codec, first))).toEqual({ s: 'aa' })
  })
})
