import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import { treeFormats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, right, toHex } from '../support/results.js'
import { boom, codes, misbuilt, tables } from '../support/tables.js'

const anyOf = (first: AnyCodec, ...others: Array<AnyCodec>) =>
  others.reduce((codec, other) => C.alt(() => other)(codec), first)

const Age = C.struct({ age: C.byte })
const Pet = C.sum('type')({ cat: C.struct({}), dog: Age })
const Circle = C.struct({ type: C.literal('circle'), r: C.byte })
const Square = C.struct({ type: C.literal('square'), side: C.byte })
type Shape = C.TypeOf<typeof Circle> | C.TypeOf<typeof Square>
const shapes = new Map<string, C.Case<Shape>>([
  ['circle', Circle],
  ['square', Square]
])
const keyOf = (shape: Shape): string => shape.type
const Dispatched = C.dispatch(C.string, {
  keyOf,
  codecFor: (key) => O.fromNullable(shapes.get(key))
})
const Registered = C.registryUnion(shapes, { keyOf })
const circle = { type: 'circle', r: 1 }

class Dog {
  constructor(readonly age: number) {}
}

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson, badBytes, badValues } = tables(mode)

  describe('either and alt', () => {
    const Either = C.either(C.byte, C.string)
    const Scalar = anyOf(C.byte, C.int, C.string)
    const Grows = anyOf(Age, C.extend({ name: C.string })(Age))
    const Empty = C.struct({ a: C.optional(C.byte) })
    forms([
      [Either, E.left(1), '00 01', '1'],
      [Either, E.right('a'), '01 0161', '"a"'],
      [Scalar, 1, '00 01', '1'],
      [Scalar, 300, '01 0000012c', '300'],
      [Scalar, 'a', '02 0161', '"a"'],
      [
        C.tuple(anyOf(C.list(C.byte), C.list(C.short)), C.byte),
        [[1, 300], 7],
        '01 02 0001 012c 07',
        '[[1,300],7]'
      ],
      [anyOf(Empty, C.mapOf(C.tuple(), C.byte)), new Map([[[], 1]]), '01 01 01', '[[[],1]]'],
      [anyOf(Empty, C.bytes), Uint8Array.of(), '01 00', '""'],
      [
        C.struct({ s: C.flatten(anyOf(Circle, Square)) }),
        { s: { type: 'square', side: 2 } },
        '01 02',
        '{"type":"square","side":2}'
      ]
    ])
    reads([[C.either(C.int, C.double), '1', E.left(1)]])
    badJson([
      [
        Either,
        'null',
        'noMatch | no alternative fits: expected byte, found null; or expected string, found null'
      ],
      [
        anyOf(C.string, Age),
        '{"age":"x"}',
        'noMatch | no alternative fits: age: expected byte, found "x"; or expected string, found a map'
      ],
      [
        C.struct({ a: anyOf(C.int, C.int) }),
        '{}',
        'missing | a: no alternative fits: expected int, found nothing'
      ]
    ])
    badBytes([
      [Either, '02 01', 'invalid | expected 0 or 1, found 2 (offset 0)'],
      [Scalar, '03 01', 'invalid | expected a branch of 0 to 2, found 3 (offset 0)'],
      [Scalar, '01 00', 'incomplete | input ended: expected 4 bytes, found 1 (offset 1)']
    ])
    badValues([
      [Either, 1, 'type | expected an Either, found 1'],
      [Either, E.left('a'), 'type | expected byte, found "a"'],
      [
        anyOf(C.byte, C.string),
        true,
        'noMatch | no alternative fits: expected byte, found true; or expected string, found true'
      ]
    ])

    test("encoding prefers a branch that writes all the value's keys", () => {
      const named = { age: 1, name: 'a' }
      expect(toHex(right(mode.toBytes(Grows, named)))).toBe('01010161')
      expect(toHex(right(mode.toBytes(Grows, { age: 1 })))).toBe('0001')
      expect(outcome(mode.toText(Grows, { ...named, other: 0 }))).toBe('{"age":1,"name":"a"}')
      const Deep = anyOf(C.list(Age), C.list(C.extend({ name: C.string })(Age)))
      expect(outcome(mode.toTree(Deep, [named]))).toEqual([named])
    })

    test('a branch that throws gives way to the next', () => {
      const Throws = anyOf(pipe(C.byte, C.imap<number, number>(boom, boom)), C.short)
      expect(outcome(mode.fromText(Throws, '1'))).toBe(1)
      expect(toHex(right(mode.toBytes(Throws, 1)))).toBe('010001')
    })
  })

  describe('sum', () => {
    const Strict = C.sum('type')({ dog: C.struct({ age: C.byte }, { unknownKeys: 'reject' }) })
    const Nested = C.sum('realm')({ plant: C.struct({}), animal: Pet })
    forms([
      [Pet, { type: 'cat' }, '00', '{"type":"cat"}'],
      [Pet, { type: 'dog', age: 3 }, '01 03', '{"type":"dog","age":3}'],
      [
        C.sum('type')({ square: Square, circle: Circle }),
        circle,
        '01 01',
        '{"type":"circle","r":1}'
      ],
      [Strict, { type: 'dog', age: 3 }, '00 03', '{"type":"dog","age":3}'],
      [Nested, { realm: 'animal', type: 'cat' }, '01 00', '{"realm":"animal","type":"cat"}'],
      [
        C.sum('type')({ dog: C.lazy(() => mode.use(Age)) }),
        { type: 'dog', age: 3 },
        '00 03',
        '{"type":"dog","age":3}'
      ],
      [
        C.sum('type')({ any: C.record(C.byte) }),
        { type: 'any', a: 1 },
        '00 01 0161 01',
        '{"type":"any","a":1}'
      ]
    ])
    badJson([
      [Pet, '{"type":"dog","age":"x"}', 'type | age: expected byte, found "x"'],
      [Pet, '{"type":"cow"}', 'noMatch | type: expected one of "cat", "dog", found "cow"'],
      [
        Pet,
        '{"type":"toString"}',
        'noMatch | type: expected one of "cat", "dog", found "toString"'
      ],
      [Pet, '{"age":3}', 'missing | type: expected one of "cat", "dog", found nothing'],
      [Pet, '"cat"', 'type | expected a map, found "cat"'],
      [Strict, '{"type":"dog","age":3,"x":1}', 'unknownKey | x: expected no key "x"']
    ])
    badBytes([
      [
        Pet,
        '02',
        'invalid | type: expected an index of 0 to 1 for one of "cat", "dog", found 2 (offset 0)'
      ],
      [Pet, '01', 'incomplete | age: input ended: expected 1 byte, found 0 (offset 1)']
    ])
    badValues([
      [Pet, { type: 'cow' }, 'noMatch | type: expected one of "cat", "dog", found "cow"'],
      [Pet, {}, 'missing | type: expected one of "cat", "dog", found nothing'],
      [Pet, null, 'type | expected an object, found null']
    ])

    test('a mapped case keeps its class', () => {
      const Classy = C.sum('type')({
        dog: pipe(
          Age,
          C.imap(
            ({ age }) => new Dog(age),
            (dog) => dog
          )
        )
      })
      for (const read of [
        mode.fromBytes(Classy, '0003'),
        mode.fromText(Classy, '{"type":"dog","age":3}')
      ]) {
        expect(right(read)).toBeInstanceOf(Dog)
        expect(right(read)).toEqual({ type: 'dog', age: 3 })
      }
    })
  })

  describe('open unions', () => {
    const ById = C.dispatch(C.byte, {
      field: 'id',
      keyOf: ({ age }: { age: number }) => age + 4,
      codecFor: () => O.some(Age)
    })
    forms([
      [Dispatched, circle, '06 636972636c65 01', '{"type":"circle","r":1}'],
      [Registered, circle, '06 636972636c65 01', '{"type":"circle","r":1}'],
      [ById, { age: 3 }, '07 03', '{"id":7,"age":3}']
    ])
    badJson([
      [Dispatched, '{"type":"dot"}', 'noMatch | type: expected a known key, found "dot"'],
      [
        Registered,
        '{"type":"dot"}',
        'noMatch | type: expected one of "circle", "square", found "dot"'
      ],
      [Registered, '{}', 'missing | type: expected string, found nothing'],
      [Dispatched, '{"type":"circle"}', 'missing | r: expected byte, found nothing'],
      [C.dispatch(C.string, { keyOf, codecFor: boom }), '{"type":"dot"}', 'custom | type: boom']
    ])
    badBytes([[Dispatched, '01 78', 'noMatch | type: expected a known key, found "x" (offset 0)']])
    badValues([
      [Dispatched, { type: 'dot' }, 'noMatch | type: expected a known key, found "dot"'],
      [C.registryUnion(shapes, { keyOf: boom }), circle, 'custom | boom']
    ])

    test("a selector finds its registry in each call's options", () => {
      const Selected = C.list(
        C.registryUnion((all: { shapes: typeof shapes }) => all.shapes, { keyOf })
      )
      const options = { registries: { shapes } }
      const bytes = right(mode.toBytes(Selected, [circle], options))
      expect(outcome(mode.fromBytes(Selected, bytes, options))).toEqual([circle])
      expect(outcome(mode.fromTree(Selected, [circle], options))).toEqual([circle])
      expect(
        codes(mode.fromTree(Selected, [circle], { registries: { shapes: new Map() } }))
      ).toEqual(['noMatch'])
      expect(drawn(mode.toText(Selected, [circle]))).toEqual([
        'unsupported | [0].type: this union needs its registry in options.registries'
      ])
    })

    test('a case may be registered after the union was built', () => {
      const later = new Map<string, C.Case<Shape>>()
      const Later = mode.use(C.registryUnion(later, { keyOf }))
      expect(codes(mode.toText(Later, circle))).toEqual(['noMatch'])
      later.set('circle', Circle)
      expect(outcome(mode.toText(Later, circle))).toBe('{"type":"circle","r":1}')
    })
  })

  describe('lazy and recursive', () => {
    const Tree = C.recursive<any>((self) => C.struct({ kids: C.list(self) }))
    forms([[Tree, { kids: [{ kids: [] }] }, '01 00', '{"kids":[{"kids":[]}]}']])
    badJson([[Tree, '{"kids":[{"kids":[1]}]}', 'type | kids[0].kids[0]: expected a map, found 1']])

    test('a lazy codec is forced once, on need', () => {
      const make = jest.fn(() => C.byte)
      const Lazy = C.list(C.lazy(make))
      expect(make).not.toHaveBeenCalled()
      expect([mode.fromBytes(Lazy, '020102'), mode.fromText(Lazy, '[1,2]')].map(right)).toEqual([
        [1, 2],
        [1, 2]
      ])
      expect(make).toHaveBeenCalledTimes(1)
    })

    test('a codec may unroll without end', () => {
      const from = (n: number): AnyCodec =>
        C.struct({ n: C.literal(n), next: C.optional(C.lazy(() => from(n + 1))) })
      expect(outcome(mode.fromBytes(from(0), '010100'))).toEqual({
        n: 0,
        next: { n: 1, next: { n: 2 } }
      })
      expect(String(from(0)).length).toBeLessThan(1000)
    })

    test('a lazy codec that throws is a custom error', () => {
      expect(drawn(mode.fromText(C.list(C.lazy<number, unknown>(boom)), '[1]'))).toEqual([
        'custom | [0]: boom'
      ])
    })
  })
})

describe.each(treeFormats)('$name', ({ carry }) => {
  const Text = C.record(C.string)

  test('a union reports only the chosen case', () => {
    const Age = C.struct({ age: C.int })
    const Pet = C.sum('type')({ cat: Age, dog: Age, fish: Age })
    expect(drawn(carry(Text, { type: 'dog', age: 'x' }, Pet))).toEqual([
      'type | age: expected int, found "x"'
    ])
    expect(outcome(carry(Text, { type: 'cow' }, Pet))).toContain(
      'one of "cat", "dog", "fish", found "cow"'
    )
  })
})

misbuilt([
  [() => C.sum('type')({}), 'sum needs at least one case'],
  [() => C.sum('type')({ a: C.int as never }), 'the case "a" must be a struct codec, not int'],
  [() => C.sum('type')({ b: Age, 1: Age }), 'integer-like key "1"'],
  [() => C.sum('type')({ square: Circle }), 'the case "square" has another field named "type"'],
  [
    () => C.sum('type')({ dot: C.label('Dot')(Circle) }),
    'the case "dot" has another field named "type"'
  ],
  [() => C.alt(C.int as never)(C.string), 'function'],
  [() => C.lazy(C.int as never), 'lazy']
])
