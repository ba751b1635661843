/** Who owns a key, and what a null or a missing key means. */
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Crc32c from 'transcodec/Crc32c'
import * as Decoder from 'transcodec/Decoder'
import * as Derive from 'transcodec/Derive'
import * as Fields from 'transcodec/Fields'
import { formats, treeFormats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, right } from '../support/results.js'
import { codes } from '../support/tables.js'

const rest = C.record(C.int)
const point = C.struct({ x: C.int })
const open = (field: string, codec: AnyCodec): AnyCodec =>
  C.dispatch<string, any>(C.string, { keyOf: () => 'a', codecFor: () => O.some(codec), field })

const rests: ReadonlyArray<AnyCodec> = [
  C.lazy(() => rest),
  C.alt(() => rest)(C.struct({ never: C.literal('never') })),
  open('kind', rest),
  C.dependent(C.struct({}), () => rest),
  C.lazy(() =>
    open(
      'kind',
      C.lazy(() => rest)
    )
  )
]

const siblings: ReadonlyArray<AnyCodec> = [point, C.lazy(() => point), open('type', point)]

describe.each(treeFormats)('$name', ({ carry, encode, family }) => {
  describe.each(rests)("a rest leaves a sibling's keys alone: %s", (more) => {
    test.each(siblings)('beside %s', (sibling) => {
      const codec = C.struct({ more: C.flatten(more), at: C.flatten(sibling) })
      for (const value of [
        { more: {}, at: { x: 1 } },
        { more: { y: 2 }, at: { x: 1 } }
      ])
        expect(right(carry(codec, value))).toEqual(value)
      expect(encode(codec, { more: { x: 2 }, at: { x: 1 } })._tag).toBe('Left')
    })

    test('or those of one that is absent', () => {
      const codec = C.struct({
        more: C.flatten(more),
        at: C.optional(C.flatten(C.lazy(() => point)))
      })
      expect(encode(codec, { more: { x: 2 } })._tag).toBe('Left')
    })
  })

  test('a second rest can hold nothing', () => {
    const codec = C.struct({
      one: C.flatten(C.lazy(() => rest)),
      two: C.flatten(C.lazy(() => rest))
    })
    expect(right(carry(codec, { one: { a: 1 }, two: {} }))).toEqual({ one: { a: 1 }, two: {} })
    expect(codes(encode(codec, { one: {}, two: { a: 1 } }))).toEqual(['invalid'])
  })

  describe('a default does not replace absence', () => {
    const five = pipe(
      C.option(C.int),
      C.withDefault(() => O.some(5))
    )

    test('none is refused, unless it is the default', () => {
      expect(drawn(encode(C.struct({ a: five }), { a: O.none }))).toEqual([
        'unsupported | a: this value is written as absent, and would read back as the default'
      ])
      expect(codes(encode(C.list(five), [O.none]))).toEqual(['unsupported'])
      const codec = C.struct({
        a: pipe(
          C.option(C.int),
          C.withDefault<O.Option<number>>(() => O.none)
        )
      })
      expect(right(carry(codec, { a: O.none }))).toEqual({ a: O.none })
    })

    test('null is kept, where the format has it', () => {
      const codec = C.record(
        pipe(
          C.nullable(C.int),
          C.withDefault<number | null>(() => 5)
        )
      )
      if (family === 'json') expect(right(carry(codec, { a: null }))).toEqual({ a: null })
      else expect(codes(encode(codec, { a: null }))).toEqual(['unsupported'])
    })

    test('a flattened struct that writes no key is refused', () => {
      const flat = C.flatten(C.struct({ x: C.optional(C.int) }))
      const codec = C.struct({
        at: pipe(
          flat,
          C.withDefault<any>(() => ({ x: 1 }))
        )
      })
      expect(codes(encode(codec, { at: {} }))).toEqual(['unsupported'])
    })

    test('a hash is never read, so it takes such a value', () =>
      expect(Crc32c.hash(C.struct({ a: five }))({ a: O.none })).toEqual(
        Crc32c.hash(C.struct({}))({})
      ))
  })
})

describe('any key is ordinary', () => {
  const fields = pipe(
    Fields.Do,
    Fields.apS(
      'a',
      Fields.field('#1', C.int, (whole: any) => whole.a)
    ),
    Fields.apS('at', Fields.getter((whole: any) => whole.at)(C.flatten(point))),
    Fields.toCodec
  )

  test.each(formats)('a field of Fields named #1, $name', ({ carry }) =>
    expect(right(carry(fields, { a: 1, at: { x: 2 } }))).toEqual({ a: 1, at: { x: 2 } })
  )

  test.each(modes)('in paths and in show, $name', ({ use }) => {
    const copy = (value: any) => ({ ...value })
    const codec = use(C.imap(copy, copy)(C.struct({ '#text': C.string, '...': C.flatten(point) })))
    expect(outcome(Derive.parse(codec)({ '#text': 1, '...': { x: 1 } }))).toBe(
      'type | ["#text"]: expected string, found 1'
    )
    expect(Derive.show(codec).show({ '#text': 'a', '...': { x: 1 } })).toBe(
      '{ "#text": "a", "...": { x: 1 } }'
    )
  })
})

test.each(formats)('a flattened union leaves the keys of a later struct, $name', ({ carry }) => {
  const either = C.union(point, C.struct({ x: C.int, y: C.int }))
  const codec = C.struct({ first: C.flatten(either), second: C.flatten(C.struct({ y: C.int })) })
  const value = { first: { x: 1 }, second: { y: 2 } }
  expect(right(carry(codec, value))).toEqual(value)
})

test.each(modes)('a codec that only reads keeps the null of its source, $name', ({ fromTree }) => {
  const oneWay = (source: C.Codec<string | null>): AnyCodec =>
    Decoder.toCodec(Decoder.map((text: string | null) => text?.trim() ?? null)(source))
  const nullable = oneWay(C.nullable(C.string))
  const patch = C.struct({
    a: C.optional(nullable),
    b: C.withDefault(() => 'none')(C.union(C.int, nullable)),
    c: C.optional(oneWay(C.string as AnyCodec))
  })
  expect(right(fromTree(patch, { a: null, b: null, c: null }))).toEqual({ a: null, b: null })
})
