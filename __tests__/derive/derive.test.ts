import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import { samples } from '../support/random.js'
import { right } from '../support/results.js'
import { runsOf } from '../support/runs.js'
import * as K from './codecs.js'

const equal = (codec: C.SomeCodec, a: unknown, b: unknown) => Derive.eq(codec).equals(a, b)

const cyclic = () => {
  const node: any = {}
  return (node.next = node)
}

describe('eq', () => {
  test('compares sets and maps in any order, by content', () => {
    const points = C.set(C.struct({ x: C.int }))
    const setOf = (...xs: Array<number>) => new Set(xs.map((x) => ({ x })))
    expect(equal(points, setOf(1, 2, 2), setOf(2, 1, 2))).toBe(true)
    expect(equal(points, setOf(1, 2, 2), setOf(2, 1, 1))).toBe(false)
    const xs = Array.from({ length: 5000 }, (_, x) => x)
    expect(equal(points, setOf(...xs), setOf(...xs.reverse()))).toBe(true)
    const map = C.mapOf(C.list(C.int), C.string)
    const mapOf = (...entries: Array<[number, string]>) =>
      new Map(entries.map(([k, v]) => [[k], v]))
    expect(equal(map, mapOf([1, 'a'], [2, 'b']), mapOf([2, 'b'], [1, 'a']))).toBe(true)
    expect(equal(map, mapOf([1, 'a'], [2, 'b']), mapOf([2, 'a'], [1, 'b']))).toBe(false)
    expect(equal(C.record(C.int), { a: 1, b: 2 }, { b: 2, a: 1 })).toBe(true)
  })

  test.each<[C.SomeCodec, unknown, unknown, boolean]>([
    [C.double, NaN, NaN, true],
    [C.double, 0, -0, true],
    [C.float, 0.1, Math.fround(0.1), true],
    [C.doubleArray, Float64Array.of(NaN), Float64Array.of(NaN), true],
    [C.bytes, Buffer.of(1, 2), Uint8Array.of(1, 2), true],
    [C.bytes, Uint8Array.of(1), Uint8Array.of(1, 0), false],
    [C.struct({ a: C.optional(C.int) }), { other: 1 }, { a: undefined }, true],
    [C.option(C.int), O.some(1), O.none, false],
    [C.either(C.int, C.int), E.left(1), E.right(1), false],
    [K.PointCodec, new K.Point(1, 2), new K.Point(1, 2), true],
    [K.PointCodec, new K.Point(1, 2), new K.Point(1, 3), false],
    [K.Settings, { names: ['a'] }, { names: ['b'] }, false],
    [C.sum('t')({ a: C.struct({}), b: C.struct({}) }), { t: 'a' }, { t: 'b' }, false],
    [K.dispatchOver(C.string), { kind: 'box', size: 1 }, { kind: 'box', size: 2 }, false],
    [K.Opaque, 1, 2, false],
    [
      C.raw,
      right(Json.decode(C.raw)('{"a":1,"b":[]}')),
      right(Json.decode(C.raw)('{"b":[],"a":1}')),
      true
    ],
    [C.raw, right(Json.decode(C.raw)('[1]')), right(Json.decode(C.raw)('[2]')), false]
  ])('%s on %p and %p', (codec, a, b, expected) => {
    expect([equal(codec, a, b), equal(codec, b, a)]).toEqual([expected, expected])
  })

  test('an alt compares by the branch that writes all the keys', () => {
    const codec = pipe(
      C.struct({ a: C.int }),
      C.alt(() => C.struct({ a: C.int, b: C.int }))
    )
    expect(equal(codec, { a: 1, b: 1 }, { a: 1, b: 2 })).toBe(false)
    expect(equal(codec, { a: 1, b: 1 }, { a: 1 })).toBe(false)
    expect(equal(K.Overlapping, K.overlappingOf(100, 1), K.overlappingOf(100, 1))).toBe(true)
    expect(equal(K.Overlapping, K.overlappingOf(100, 1), K.overlappingOf(100, 2))).toBe(false)
  })

  test('ends on deep and cyclic values', () => {
    expect(equal(K.Chain, K.chainOf(20_000), K.chainOf(20_000))).toBe(true)
    expect(equal(K.Chain, K.chainOf(20_000), K.chainOf(20_001))).toBe(false)
    expect(equal(K.Chain, cyclic(), cyclic())).toBe(true)
    expect(equal(K.Overlapping, K.overlappingOf(20_000, 1), K.overlappingOf(20_000, 1))).toBe(true)
    expect(equal(K.Overlapping, K.overlappingOf(20_000, 1), K.overlappingOf(20_000, 2))).toBe(false)
  })
})

describe('show', () => {
  test.each<[C.SomeCodec, unknown, string]>([
    [
      C.tuple(C.string, C.long, C.float, C.double),
      ['a"', 1n, Math.fround(0.1), -0],
      '["a\\"", 1n, 0.1, -0]'
    ],
    [
      C.struct({ a: C.optional(C.int), 'b c': C.nullable(C.int) }),
      { 'b c': null },
      '{ "b c": null }'
    ],
    [
      C.list(C.option(C.either(C.int, C.int))),
      [O.none, O.some(E.left(1))],
      '[none, some(left(1))]'
    ],
    [C.mapOf(C.int, C.set(C.int)), new Map([[1, new Set([2])]]), 'new Map([[1, new Set([2])]])'],
    [C.bytes, Uint8Array.of(1, 2), 'new Uint8Array([1, 2])'],
    [K.Pet, { type: 'cat', lives: 9 }, '{ type: "cat", lives: 9 }'],
    [K.PointCodec, new K.Point(1, 2), '{ x: 1, y: 2 }'],
    [K.Settings, { names: [] }, '{ names: [] }'],
    [K.Chain, cyclic(), '{ next: { next: … } }']
  ])('%s', (codec, value, text) => {
    expect(Derive.show(codec).show(value)).toBe(text)
  })

  test('stops at maxDepth', () => {
    const { show } = Derive.show(K.Chain, { limits: { maxDepth: 1 } })
    expect(show(K.chainOf(20_000))).toBe('{ next: { next: … } }')
    expect(Derive.show(K.Chain).show(K.chainOf(20_000))).toContain('…')
  })
})

describe('is', () => {
  test.each<[C.SomeCodec, unknown, unknown]>([
    [pipe(C.int, C.range(0, 9)), 9, 10],
    [pipe(C.float, C.atMost(0.1)), 0.1, 0.2],
    [C.long, 1n, 1],
    [pipe(C.optional(C.string), C.nonEmpty), undefined, ''],
    [
      pipe(
        C.int,
        C.withDefault(() => 1)
      ),
      1,
      undefined
    ],
    [C.struct({ a: C.int }, { unknownKeys: 'reject' }), { a: 1 }, { a: 1, b: 2 }],
    [Binary.listOf(2)(C.int), [1, 2], [1]],
    [C.list(C.int), [1], new Array(1)],
    [C.uuid, '00000000-0000-0000-0000-000000000000', 'no'],
    [pipe(C.string, C.imap(Number, String)), 1, '1'],
    [K.PointCodec, new K.Point(1, 2), { x: 1, y: 2 }],
    [K.Opaque, 1, '1'],
    [K.Pet, { type: 'dog', good: true }, { type: 'dog', lives: 1 }],
    [K.Settings, { names: [] }, { name: 'old' }],
    [C.split({ binary: Binary.uint8, tree: C.int }), 255, 256],
    [K.Chain, K.chainOf(500), K.chainOf(20_000)],
    [K.Chain, {}, cyclic()],
    [K.Overlapping, K.overlappingOf(100, 1), K.overlappingOf(100, true)],
    [K.endless(), { level: 0, kids: [{ level: 1, kids: [] }] }, { level: 1, kids: [] }]
  ])('%s', (codec, good, bad) => {
    expect([good, bad].map(Derive.is(codec))).toEqual([true, false])
  })

  test('is false for a getter that throws, and leaves a generator unread', () => {
    const trap = Object.defineProperty({}, 'next', { get: () => JSON.parse('') })
    expect(Derive.is(K.Chain)(trap)).toBe(false)
    const items = [1, 2].values()
    expect(Derive.is(C.iterable(C.int))(items)).toBe(true)
    expect([...items]).toEqual([1, 2])
  })
})

test('annotations win over the shape', () => {
  const word = pipe(
    C.string,
    C.annotate({
      equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
      show: (text) => `<${text}>`,
      is: (value) => value === 'a'
    })
  )
  const words = C.set(word)
  expect(equal(words, new Set(['a', 'B']), new Set(['b', 'A']))).toBe(true)
  expect(Derive.show(words).show(new Set(['a']))).toBe('new Set([<a>])')
  expect([new Set('a'), new Set('b')].map(Derive.is(words))).toEqual([true, false])
})

test('a selected registry must be in the options', () => {
  for (const derive of [Derive.eq, Derive.show, Derive.is]) {
    expect(() => derive(C.list(K.Selected))).toThrow(
      /registryUnion.*options\.registries.*C\.annotate/
    )
  }
  const is = Derive.is(K.Selected, { registries: { shapes: K.shapes } })
  expect([{ kind: 'dot' }, { kind: 'box' }].map(is)).toEqual([true, false])
})

test('a codec whose parts are shared costs no more than its definition', () => {
  expect(Derive.is(K.Shared)({ a: {} })).toBe(true)
  expect(equal(K.Shared, { a: {} }, { b: {} })).toBe(false)
})

test('for random codecs, a value passes is and equals what its bytes read back as', () => {
  const cases = samples
    .filter(({ binary }) => binary)
    .chain((sample) => fc.tuple(fc.constant(sample.codec), sample.values, sample.values))
  fc.assert(
    fc.property(cases, fc.anything(), ([codec, a, b], junk) => {
      const bytes = (value: unknown) => right(Binary.encode(codec)(value))
      expect(Derive.is(codec)(a)).toBe(true)
      expect(equal(codec, a, right(Binary.decode(codec)(bytes(a))))).toBe(true)
      expect(equal(codec, a, b)).toBe(equal(codec, b, a))
      if (equal(codec, a, b)) expect(bytes(a).length).toBe(bytes(b).length)
      expect(Derive.show(codec).show(a)).not.toBe('')
      if (Derive.is(codec)(junk)) expect(equal(codec, junk, junk)).toBe(true)
    }),
    { numRuns: runsOf(400) }
  )
})
