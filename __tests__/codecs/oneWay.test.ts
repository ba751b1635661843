/** Codecs that lack some directions: `fromGuard`, and decoders as codecs. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Binary from 'transcodec/Binary'
import * as Decoder from 'transcodec/Decoder'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import { formats, treeFormats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, right } from '../support/results.js'
import { codes } from '../support/tables.js'

describe('fromGuard', () => {
  const blob = new Blob(['a'])
  const upload = C.struct({
    file: C.fromGuard((value): value is Blob => value instanceof Blob, 'Blob')
  })

  test.each(modes)(
    'passes the very value through in memory, $name',
    ({ use, fromTree, toTree }) => {
      const value = { file: blob }
      for (const result of [
        fromTree(upload, value),
        toTree(upload, value),
        Derive.parse(use(upload))(value)
      ])
        expect(right<any>(result).file).toBe(blob)
      expect([value, { file: 'a' }].map(Derive.is(use(upload)))).toEqual([true, false])
      expect(outcome(fromTree(upload, { file: 'a' }))).toBe('type | file: expected Blob, found "a"')
      expect(outcome(fromTree(upload, {}))).toBe('missing | file: expected Blob, found nothing')
      expect(outcome(Derive.parse(use(upload))({ file: 1 }))).toBe(
        'type | file: expected Blob, found 1'
      )
    }
  )

  test.each(formats.filter(({ name }) => !name.endsWith('JSON trees')))(
    'is unsupported, $name',
    ({ encode, carry }) => {
      expect(drawn(encode(upload, { file: blob }))).toEqual([
        'unsupported | file: Blob exists only in memory'
      ])
      expect(codes(carry(C.struct({ file: C.int }), { file: 1 }, upload))).toEqual(['unsupported'])
    }
  )
})

describe('Decoder.toCodec', () => {
  const source = C.named('n')(C.string)
  const length = pipe(
    source,
    Decoder.map((text) => text.length),
    Decoder.toCodec
  )
  const words = pipe(
    source,
    Decoder.map((text) => text.split(' ').map(Number)),
    Decoder.compose(C.list(C.positive(C.int))),
    Decoder.toCodec
  )

  describe.each(formats)('$name', ({ carry, encode }) => {
    const read = (codec: AnyCodec, a: string) =>
      carry(C.struct({ a: source }), { a }, C.struct({ a: codec }))

    test('reads as its codec, under its name', () => {
      expect(right(read(length, 'abc'))).toEqual({ a: 3 })
      expect(right(read(words, '1 2'))).toEqual({ a: [1, 2] })
    })

    test('compose keeps the codes, and goes on with the paths', () =>
      expect(drawn(read(words, '1 0'))[0]).toMatch(
        /^range \| n\[1\]: expected more than 0, found 0/
      ))

    test('does not write', () =>
      expect(drawn(encode(C.struct({ a: length }), { a: 1 }))).toEqual([
        'unsupported | n: a codec made from a decoder cannot write'
      ]))
  })

  test.each(treeFormats)('any decoder can be a case, $name', ({ carry }) => {
    const point = C.struct({ x: C.int })
    const doubled = pipe(
      point,
      Decoder.map(({ x }) => ({ y: 2 * x }))
    )
    for (const decoder of [
      doubled,
      Decoder.make(doubled.decode),
      Decoder.alt(() => doubled)(doubled)
    ]) {
      const codec = C.sum('t')({ a: Decoder.toCodec(decoder) })
      expect(right(carry(C.sum('t')({ a: point }), { t: 'a', x: 2 }, codec))).toEqual({
        t: 'a',
        y: 4
      })
    }
  })

  test.each(modes)('the derivations, and the limits within compose, $name', ({ use, fromTree }) => {
    expect(Derive.is(use(length))(1)).toBe(false)
    expect(codes(Derive.parse(use(length))(1))).toEqual(['unsupported'])
    expect(() => Arbitrary.of(use(length))).toThrow()
    expect(Json.schema(use(length))).toEqual(Json.schema(source))
    expect(codes(fromTree(words, '1', { limits: { maxDepth: 0 } }))).toEqual(['limit'])
    expect(codes(Json.toValue(Decoder.toCodec(C.int))(1))).toEqual(['unsupported'])
    const failing = pipe(
      C.int,
      Decoder.parse(() => E.left('no')),
      Decoder.toCodec
    )
    expect(outcome(fromTree(C.list(failing), [1]))).toBe('custom | [0]: no')
  })
})

test('a secret that only the second half of compose knows is not shown', () => {
  const pin = pipe(C.unknown, Decoder.compose(C.sensitive(C.int)), Decoder.toCodec)
  expect(Derive.show(C.struct({ pin })).show({ pin: 1234 })).toBe('{ pin: (hidden) }')
  const both = pipe(C.unknown, Decoder.compose(C.tuple(C.sensitive(C.int), C.int)), Decoder.toCodec)
  expect(Binary.explain(both)(right(Binary.encode(C.unknown)([1234, 5])))).not.toContain('1234')
})

test('a strict schema says that a decoder, or a list in one string, demands more', () => {
  const fields = {
    parsed: pipe(C.int, Decoder.parse(E.right), Decoder.toCodec),
    composed: pipe(C.string, Decoder.compose(C.uuid), Decoder.toCodec),
    ids: C.separated(',')(C.int)
  }
  expect(Json.schema(C.struct(fields), { strict: true }).properties).toMatchObject({
    parsed: { description: expect.stringContaining('check: it must pass a further check') },
    composed: { description: 'check: it must be a valid uuid' },
    ids: { description: expect.stringMatching(/^check: it must be a valid .*separated/) }
  })
})
