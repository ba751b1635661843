import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import { formats, treeFormats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, left, right, toHex } from '../support/results.js'
import { boom, codes, misbuilt, tables } from '../support/tables.js'

const Point = C.struct({ x: C.byte, y: C.byte })
const Strict = C.struct({ x: C.byte }, { unknownKeys: 'reject' })
const field = (a: AnyCodec) => C.struct({ a })
const Aliased = field(C.named('now', 'was', 'once')(C.byte))
const Flat = C.struct({ id: C.byte, at: C.flatten(Point) })
const Open = C.struct({ others: C.flatten(C.record(C.byte)), id: C.byte })
const MaybeFlat = C.struct({ at: pipe(Point, C.flatten, C.optional) })
const Port = pipe(
  C.byte,
  C.withDefault(() => 80)
)
const Omitted = pipe(
  C.byte,
  C.withDefault(() => 80, { omit: N.Eq })
)
const Lenient = pipe(
  C.byte,
  C.fallback(() => 9)
)
const point = { x: 1, y: 2 }

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson, badBytes, badValues } = tables(mode)

  describe('struct', () => {
    forms([
      [C.struct({}), {}, '', '{}'],
      [C.struct({ b: C.byte, a: C.string }), { b: 1, a: '' }, '01 00', '{"b":1,"a":""}'],
      [C.struct({ valueOf: C.optional(C.byte) }), {}, '00', '{}'],
      [pipe(Point, C.extend({ z: C.byte })), { ...point, z: 3 }, '010203', '{"x":1,"y":2,"z":3}'],
      [pipe(Point, C.pick('y', 'x')), point, '0102', '{"x":1,"y":2}'],
      [pipe(mode.use(Point), C.label('P'), C.omit('x')), { y: 2 }, '02', '{"y":2}'],
      [C.partial(Point), { y: 2 }, '00 0102', '{"y":2}'],
      [C.partial(C.partial(Aliased)), { a: 2 }, '0102', '{"now":2}']
    ])
    reads([[Point, '{"y":2,"z":3,"x":1}', point]])
    badJson([
      [Point, '[1,2]', 'type | expected a map, found a list'],
      [Point, 'null', 'type | expected a map, found null'],
      [
        Point,
        '{"y":null}',
        'missing | x: expected byte, found nothing',
        'type | y: expected byte, found null'
      ],
      [field(C.list(Point)), '{"a":[{"x":1}]}', 'missing | a[0].y: expected byte, found nothing'],
      [
        C.struct({ toString: C.string }),
        '{}',
        'missing | toString: expected string, found nothing'
      ],
      [
        Strict,
        '{"x":1,"y":2,"z":3}',
        'unknownKey | y: expected no key "y"',
        'unknownKey | z: expected no key "z"'
      ],
      [C.partial(Strict), '{"y":2}', 'unknownKey | y: expected no key "y"']
    ])
    badBytes([
      [field(Point), '01', 'incomplete | a.y: input ended: expected 1 byte, found 0 (offset 1)']
    ])
    badValues([
      [Point, null, 'type | expected an object, found null'],
      [Point, [1, 2], 'type | expected an object, found a list'],
      [
        Point,
        { y: 'b' },
        'missing | x: expected byte, found nothing',
        'type | y: expected byte, found "b"'
      ],
      [Strict, point, 'unknownKey | y: expected no key "y"'],
      [field(C.byte), Object.defineProperty({}, 'a', { get: boom }), 'custom | a: boom']
    ])

    test('an error has a code, a path and a message, and in binary a place', () => {
      expect(left(mode.fromTree(field(C.list(C.byte)), { a: ['x'] }))).toEqual([
        { code: 'type', path: ['a', 0], message: 'expected byte, found "x"' }
      ])
      expect(left(mode.fromBytes(field(C.list(C.int)), '01 00'))).toEqual([
        {
          code: 'incomplete',
          path: ['a', 0],
          message: 'input ended: expected 4 bytes, found 1',
          offset: 1,
          needed: 3
        }
      ])
    })

    test('a field may be an inherited getter', () => {
      class Origin {
        readonly x = 0
        get y() {
          return this.x + 1
        }
      }
      expect(toHex(right(mode.toBytes(Point, new Origin())))).toBe('0001')
      expect(outcome(mode.toText(Point, new Origin()))).toBe('{"x":0,"y":1}')
      expect(outcome(mode.fromTree(Point, new Origin()))).toStrictEqual({ x: 0, y: 1 })
    })

    test('a decoded struct is a copy, and its input may be frozen', () => {
      const input = Object.freeze({ a: Object.freeze([Object.freeze({ ...point })]) })
      const { a } = right(mode.fromTree(field(C.list(Point)), input))
      expect([a === input.a, a[0] === input.a[0], a]).toEqual([false, false, [point]])
    })
  })

  describe('named', () => {
    const named = C.named('b')(C.byte)
    forms([
      [Aliased, { a: 1 }, '01', '{"now":1}'],
      [field(C.named('10')(C.byte)), { a: 1 }, '01', '{"10":1}'],
      [field(C.named('c')(named)), { a: 1 }, '01', '{"c":1}'],
      [field(pipe(named, C.positive, C.label('L'), C.optional)), { a: 1 }, '0101', '{"b":1}'],
      [field(pipe(named, C.imap(BigInt, Number), C.option)), { a: O.some(1n) }, '0101', '{"b":1}'],
      [
        field(
          pipe(
            named,
            C.withDefault(() => 0),
            C.fallback(() => 0),
            C.nullable
          )
        ),
        { a: 1 },
        '0101',
        '{"b":1}'
      ],
      [
        field(
          pipe(
            named,
            C.validate(E.right),
            C.alt(() => C.string),
            mode.use
          )
        ),
        { a: 1 },
        '0001',
        '{"b":1}'
      ],
      [field(Json.embed(named)), { a: 1 }, '0131', '{"b":"1"}'],
      [field(C.list(named)), { a: [1] }, '0101', '{"a":[1]}'],
      [named, 1, '01', '1']
    ])
    reads([
      [Aliased, '{"once":3,"was":2}', { a: 2 }],
      [Aliased, '{"was":2,"now":1}', { a: 1 }],
      [field(pipe(Port, C.named('now', 'was'))), '{"was":2}', { a: 2 }],
      [field(pipe(C.byte, C.named('now', 'was'), C.optional)), '{"was":2}', { a: 2 }],
      [
        C.struct({ a: C.named('now', 'was')(C.byte) }, { unknownKeys: 'reject' }),
        '{"was":2}',
        { a: 2 }
      ]
    ])
    badJson([
      [Aliased, '{"a":1}', 'missing | now: expected byte, found nothing'],
      [Aliased, '{"now":"x","was":2}', 'type | now: expected byte, found "x"'],
      [Aliased, '{"once":"x"}', 'type | once: expected byte, found "x"']
    ])
    badValues([[Aliased, { a: 'x' }, 'type | now: expected byte, found "x"']])
  })

  describe('flatten', () => {
    const Sum = C.sum('is')({ point: Point })
    const Mapped = pipe(
      C.struct({ x: C.byte }),
      C.imap(
        ({ x }) => x,
        (x) => ({ x })
      )
    )
    forms([
      [Flat, { id: 7, at: point }, '07 0102', '{"id":7,"x":1,"y":2}'],
      [field(C.flatten(Flat)), { a: { id: 7, at: point } }, '07 0102', '{"id":7,"x":1,"y":2}'],
      [field(C.flatten(Mapped)), { a: 1 }, '01', '{"x":1}'],
      [field(C.flatten(C.lazy(() => mode.use(Point)))), { a: point }, '0102', '{"x":1,"y":2}'],
      [
        field(C.flatten(Sum)),
        { a: { is: 'point', ...point } },
        '00 0102',
        '{"is":"point","x":1,"y":2}'
      ],
      [
        C.struct({ id: C.byte, s: C.flatten(Strict) }),
        { id: 7, s: { x: 1 } },
        '0701',
        '{"id":7,"x":1}'
      ],
      [Open, { others: { b: 2 }, id: 7 }, '01 0162 02 07', '{"id":7,"b":2}'],
      [MaybeFlat, {}, '00', '{}'],
      [MaybeFlat, { at: point }, '01 0102', '{"x":1,"y":2}'],
      [C.list(C.flatten(Point)), [point], '01 0102', '[{"x":1,"y":2}]']
    ])
    badJson([
      [Flat, '{"id":7,"x":1}', 'missing | y: expected byte, found nothing'],
      [MaybeFlat, '{"x":1}', 'missing | y: expected byte, found nothing'],
      [
        C.struct({ at: C.flatten(Point) }, { unknownKeys: 'reject' }),
        '{"x":1,"y":2,"at":3}',
        'unknownKey | at: expected no key "at"'
      ]
    ])
    badBytes([[Flat, '07 01', 'incomplete | y: input ended: expected 1 byte, found 0 (offset 2)']])

    test('two values never share a key in one map', () => {
      expect(codes(mode.toText(Open, { id: 7, others: { id: 8 } }))).toEqual(['invalid'])
      const clash = C.struct({ x: C.byte, s: C.flatten(Sum) })
      expect(drawn(mode.toText(clash, { x: 1, s: { is: 'point', ...point } }))).toEqual([
        'invalid | x: two fields are named "x"'
      ])
      const shadowed = pipe(MaybeFlat, C.extend({ others: C.flatten(C.record(C.byte)) }))
      expect(codes(mode.toText(shadowed, { others: { x: 1 } }))).toEqual(['invalid'])
    })
  })

  describe('absence', () => {
    forms([
      [field(C.optional(C.byte)), {}, '00', '{}'],
      [field(C.optional(C.byte)), { a: 0 }, '01 00', '{"a":0}'],
      [field(C.nullable(C.byte)), { a: null }, '00', '{"a":null}'],
      [field(C.option(C.byte)), { a: O.none }, '00', '{}'],
      [field(C.option(C.byte)), { a: O.some(1) }, '01 01', '{"a":1}'],
      [field(pipe(C.optional(C.byte), C.positive, C.label('L'))), {}, '00', '{}'],
      [field(C.lazy(() => C.optional(C.byte))), {}, '00', '{}'],
      [C.optional(C.byte), undefined, '00', 'null'],
      [C.tuple(C.nullable(C.byte), C.option(C.byte)), [null, O.none], '00 00', '[null,null]']
    ])
    reads([
      [field(C.optional(C.byte)), '{"a":null}', {}],
      [field(C.nullable(C.byte)), '{}', { a: null }],
      [field(C.option(C.byte)), '{"a":null}', { a: O.none }]
    ])
    badJson([[field(C.optional(C.byte)), '{"a":"x"}', 'type | a: expected byte, found "x"']])
    badValues([
      [field(C.optional(C.byte)), { a: null }, 'type | a: expected byte, found null'],
      [field(C.nullable(C.byte)), {}, 'missing | a: expected byte, found nothing'],
      [C.option(C.byte), 1, 'type | expected an Option, found 1']
    ])

    test('binary tells nested absences apart', () => {
      const Nested = C.option(C.option(C.byte))
      const values = [O.none, O.some(O.none), O.some(O.some(7))]
      expect(values.map((value) => toHex(right(mode.toBytes(Nested, value))))).toEqual([
        '00',
        '0100',
        '010107'
      ])
      expect(outcome(mode.fromBytes(Nested, '0100'))).toEqual(O.some(O.none))
    })
  })

  describe('defaults and fallbacks', () => {
    const Mended = pipe(
      C.byte,
      C.recover((errors) => (errors[0].code === 'range' ? E.right(127) : E.left(errors)))
    )
    forms([
      [field(Port), { a: 80 }, '50', '{"a":80}'],
      [field(Omitted), { a: 80 }, '50', '{}'],
      [field(Omitted), { a: 81 }, '51', '{"a":81}'],
      [C.list(Omitted), [80], '01 50', '[80]'],
      [field(C.optional(Omitted)), { a: 80 }, '01 50', '{"a":80}'],
      [
        field(
          pipe(
            Omitted,
            C.withDefault(() => 5)
          )
        ),
        { a: 80 },
        '50',
        '{"a":80}'
      ],
      [field(C.either(C.optional(C.string), Omitted)), { a: E.right(80) }, '01 50', '{"a":80}'],
      [field(Lenient), { a: 1 }, '01', '{"a":1}']
    ])
    reads([
      [field(Port), '{}', { a: 80 }],
      [field(Port), '{"a":null}', { a: 80 }],
      [
        field(
          pipe(
            Point,
            C.flatten,
            C.withDefault(() => point)
          )
        ),
        '{}',
        { a: point }
      ],
      [field(Lenient), '{}', { a: 9 }],
      [C.list(Lenient), '[1,"x",300,null]', [1, 9, 9, 9]],
      [
        pipe(
          Point,
          C.fallback((errors) => ({ x: errors.length, y: 0 }))
        ),
        '{}',
        { x: 2, y: 0 }
      ],
      [field(Mended), '{"a":300}', { a: 127 }]
    ])
    badJson([
      [field(Port), '{"a":"x"}', 'type | a: expected byte, found "x"'],
      [field(C.atMost(5)(Lenient)), '{"a":"x"}', 'range | a: expected at most 5, found 9'],
      [field(Mended), '{"a":"x"}', 'type | a: expected byte, found "x"'],
      [field(pipe(C.byte, C.withDefault(boom))), '{}', 'custom | a: boom'],
      [field(pipe(C.byte, C.fallback(boom))), '{}', 'custom | a: boom']
    ])
    badBytes([
      [
        pipe(
          C.boolean,
          C.fallback(() => true)
        ),
        '02',
        'invalid | expected 0 or 1, found 2 (offset 0)'
      ],
      [Port, '', 'incomplete | input ended: expected 1 byte, found 0 (offset 0)']
    ])
    badValues([
      [Lenient, 'x', 'type | expected byte, found "x"'],
      [field(Omitted), {}, 'missing | a: expected byte, found nothing']
    ])

    test('each default is made afresh', () => {
      const [first, second] = right(
        mode.fromText(
          C.list(
            pipe(
              C.list(C.int),
              C.withDefault(() => [])
            )
          ),
          '[null,null]'
        )
      )
      expect(first).not.toBe(second)
    })
  })

  describe('under and numbered', () => {
    const id = C.under('id', 'key')(C.byte)
    forms([
      [id, 1, '01', '{"id":1}'],
      [C.struct({ a: C.flatten(id), b: C.byte }), { a: 1, b: 2 }, '01 02', '{"id":1,"b":2}'],
      [C.under('a')(C.optional(C.byte)), undefined, '00', '{}'],
      [C.struct({ a: C.numbered(-1)(C.byte) }), { a: 1 }, '01', '{"-1":1}']
    ])
    reads([[id, '{"key":1}', 1]])
    badJson([[id, '{}', 'missing | id: expected byte, found nothing']])
  })

  test('a key that holds undefined is a missing key', () => {
    for (const input of [{}, { x: undefined }]) {
      expect(right(mode.fromTree(C.struct({ x: C.optional(C.int) }), input))).toStrictEqual({})
      expect(codes(mode.fromTree(C.struct({ x: C.int }), input))).toEqual(['missing'])
    }
  })
})

describe.each(formats)('$name', ({ family, encode, carry }) => {
  test('a key named __proto__ is an own key', () => {
    const Admin = C.struct({ admin: C.boolean })
    const value = JSON.parse('{"__proto__":{"admin":true}}')
    const struct = C.struct({ ['__proto__']: Admin })
    for (const codec of [C.record(Admin), struct, C.sum('is')({ a: struct })]) {
      const read = right(carry(codec, codec.shape._tag === 'sum' ? { ...value, is: 'a' } : value))
      expect(Object.entries(read)).toContainEqual(['__proto__', { admin: true }])
      expect([read.admin, Object.getPrototypeOf(read)]).toEqual([undefined, Object.prototype])
    }
  })

  test('an omitted field round-trips, and no key is invented', () => {
    const codec = C.struct({ a: C.optional(Binary.uint8), b: Binary.uint8 })
    for (const value of [{ b: 7 }, { a: undefined, b: 7 }])
      expect(right(carry(codec, value))).toStrictEqual({ b: 7 })
    if (family === 'binary') expect(toHex(right(encode(codec, { b: 7 })))).toBe('0007')
  })
})

describe.each(treeFormats)('$name', ({ carry }) => {
  const Text = C.record(C.string)

  test('a default does not hide a bad value', () => {
    const Config = C.struct({
      port: pipe(
        C.int,
        C.withDefault(() => 80)
      )
    })
    expect(drawn(carry(Text, { port: 'abc' }, Config))).toEqual([
      'type | port: expected int, found "abc"'
    ])
    expect(outcome(carry(Text, {}, Config))).toEqual({ port: 80 })
  })
})

test.each(formats)('under passes rounding on: $name', ({ carry }) => {
  expect(right(carry(pipe(C.float, C.under('a'), C.atMost(0.1)), 0.1))).toBe(Math.fround(0.1))
})

misbuilt([
  [() => C.numbered(1.5), 'numbered takes an integer, not 1.5'],
  [() => C.struct({ b: C.int, 10: C.int }), 'integer-like key "10"; use named'],
  [() => C.struct({ 0: C.int }), 'integer-like key "0"'],
  [() => C.struct({ a: C.int, b: C.named('a')(C.int) }), 'two fields are named "a"'],
  [() => C.struct({ b: C.int, c: C.named('c', 'b')(C.int) }), 'two fields are named "b"'],
  [() => C.struct({ x: C.int, at: C.flatten(Point) }), 'two fields are named "x"'],
  [() => C.extend({ z: C.named('y')(C.int) })(Point), 'two fields are named "y"'],
  [() => C.extend({ more: C.flatten(C.record(C.int)) })(Open), 'only one flattened field'],
  [() => C.flatten(C.int as never), 'must be a struct codec, not int'],
  [() => C.pick('z')(Point as never), 'the struct has no field "z"'],
  [() => C.partial(C.record(C.int) as never), 'expected a codec made by struct'],
  [() => C.withDefault(80 as never)(C.int as never), 'withDefault'],
  [() => C.fallback(0 as never)(C.int as never), 'fallback']
])
