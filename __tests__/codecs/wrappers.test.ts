import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Decoder from 'transcodec/Decoder'
import * as Encoder from 'transcodec/Encoder'
import * as Json from 'transcodec/Json'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, left, right } from '../support/results.js'
import { boom, codes, misbuilt, tables } from '../support/tables.js'

const field = (a: AnyCodec) => C.struct({ a })

/** A check on a codec, the values that pass, one that does not, and its error. */
const checks: Array<[(codec: AnyCodec) => AnyCodec, AnyCodec, Array<unknown>, unknown, string]> = [
  [C.range(0, 150), C.int, [0, 150], 200, 'range | a: expected 0 to 150, found 200'],
  [
    C.range(0, 2n ** 60n),
    C.long,
    [2n ** 60n],
    2n ** 60n + 1n,
    'range | a: expected 0 to 1152921504606846976, found 1152921504606846977'
  ],
  [
    C.range(0.1, 0.7),
    C.float,
    [0.1, 0.7].map(Math.fround),
    0.75,
    'range | a: expected 0.1 to 0.7, found 0.75'
  ],
  [C.atLeast(5), C.long, [5n], 4n, 'range | a: expected at least 5, found 4'],
  [C.atMost(5n), C.double, [5], 5.5, 'range | a: expected at most 5, found 5.5'],
  [C.positive, C.double, [0.5, 5e-324], 0, 'range | a: expected more than 0, found 0'],
  [C.positiveOrZero, C.double, [0, -0], -0.5, 'range | a: expected at least 0, found -0.5'],
  [C.negative, C.double, [-0.5], -0, 'range | a: expected less than 0, found -0'],
  [C.negativeOrZero, C.long, [0n], 1n, 'range | a: expected at most 0, found 1'],
  [(c) => C.positive(C.atLeast(5)(c)), C.int, [5], 2, 'range | a: expected at least 5, found 2'],
  [C.positive, C.nullable(C.int), [null, 1], 0, 'range | a: expected more than 0, found 0'],
  [C.minSize(2), C.string, ['😀'], 'é', 'size | a: expected a size of at least 2, found 1'],
  [C.maxSize(2), C.string, ['€€', ''], '😀a', 'size | a: expected a size of at most 2, found 3'],
  [
    C.nonEmpty,
    C.list(C.int),
    [[1], [1, 2]],
    [],
    'size | a: expected a size of at least 1, found 0'
  ],
  [
    C.nonEmpty,
    C.set(C.int),
    [new Set([1])],
    new Set(),
    'size | a: expected a size of at least 1, found 0'
  ],
  [
    C.nonEmpty,
    C.mapOf(C.int, C.int),
    [new Map([[1, 1]])],
    new Map(),
    'size | a: expected a size of at least 1, found 0'
  ],
  [
    C.nonEmpty,
    C.record(C.int),
    [{ length: 0 }],
    {},
    'size | a: expected a size of at least 1, found 0'
  ],
  [
    C.minSize(2),
    C.intArray,
    [Int32Array.of(1, 2)],
    Int32Array.of(1),
    'size | a: expected a size of at least 2, found 1'
  ],
  [
    C.minSize(2),
    C.bytes,
    [Uint8Array.of(1, 2)],
    Uint8Array.of(1),
    'size | a: expected a size of at least 2, found 1'
  ],
  [
    C.pattern(/a/g),
    C.string,
    ['ba', 'ba', 'a'],
    'b',
    'invalid | a: expected a match of /a/, found "b"'
  ],
  [C.refine((n: any) => n % 2 === 0, 'odd') as never, C.int, [2], 1, 'custom | a: odd'],
  [C.validate((n: any) => (n ? E.right(n) : E.left('zero'))), C.int, [1], 0, 'custom | a: zero']
]

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson, badBytes, badValues } = tables(mode)

  describe('checks', () => {
    for (const [check, inner, good, bad, error] of checks) {
      const [checked, unchecked] = [field(check(inner)), field(inner)]
      test(`${check(inner)} holds in both directions`, () => {
        for (const value of good.map((a) => ({ a }))) {
          expect(outcome(mode.fromBytes(checked, right(mode.toBytes(checked, value))))).toEqual(
            value
          )
          expect(outcome(mode.fromText(checked, right(mode.toText(checked, value))))).toEqual(value)
        }
        const value = { a: bad }
        expect(outcome(mode.toBytes(checked, value))).toBe(error)
        expect(outcome(mode.toText(checked, value))).toBe(error)
        expect(outcome(mode.fromText(checked, right(mode.toText(unchecked, value))))).toBe(error)
        expect(outcome(mode.fromBytes(checked, right(mode.toBytes(unchecked, value))))).toBe(
          `${error} (offset 0)`
        )
      })
    }

    badValues([
      [C.atLeast(-Infinity)(C.string as AnyCodec), 1, 'type | expected string, found 1'],
      [C.positive(C.float), 1e-60, 'range | expected more than 0, found 0'],
      [pipe(C.string, C.refine(boom, 'unseen')), 1, 'type | expected string, found 1'],
      [field(pipe(C.int, C.refine(boom, 'unseen'))), { a: 1 }, 'custom | a: boom']
    ])

    test('NaN passes no range', () => {
      for (const check of [
        C.range(-Infinity, Infinity),
        C.atMost(0),
        C.positive,
        C.negativeOrZero
      ]) {
        expect(codes(mode.toBytes(check(C.double), NaN))).toEqual(['range'])
        expect(codes(mode.fromBytes(check(C.float), '7fc00000'))).toEqual(['range'])
      }
    })

    test.each<AnyCodec>([
      C.list(C.int),
      C.set(C.int),
      C.mapOf(C.int, C.int),
      C.record(C.int),
      C.string,
      C.bytes,
      C.longArray,
      C.nonEmpty(C.label('L')(mode.use(C.list(C.int)))),
      C.lazy(() => C.list(C.int)),
      C.split({ binary: C.bytes, tree: C.bytes }),
      Binary.listOf(Binary.uint8)(C.int),
      Binary.stringOf(Binary.uint8)
    ])('maxSize refuses the count of %s before its items', (codec) => {
      expect(left(mode.fromBytes(C.maxSize(3)(codec), '64'))).toMatchObject([
        { code: 'size', offset: 0 }
      ])
    })

    test('maxSize reads no item of too long a list', () => {
      const see = jest.fn(Number.isInteger)
      expect(
        drawn(mode.fromText(pipe(C.int, C.refine(see, ''), C.list, C.maxSize(1)), '[1,"x"]'))
      ).toEqual(['size | expected a size of at most 1, found 2'])
      expect(see).not.toHaveBeenCalled()
    })
  })

  describe('mappings', () => {
    const Half = pipe(
      C.byte,
      C.transform(
        (n) => (n % 2 ? E.left('odd') : E.right(n / 2)),
        (n) => (n > 9 ? E.left('large') : E.right(n * 2))
      )
    )
    const Answer = C.stringResolver(
      (yes: boolean) => (yes ? 'y' : 'n'),
      (text) => O.fromNullable({ y: true, n: false }[text])
    )
    const Throws = field(pipe(C.byte, C.imap<number, number>(boom, boom)))
    const Age = pipe(C.int, C.positive, C.label('Age'))
    forms([
      [
        pipe(
          C.byte,
          C.imap(
            (n) => [n + 1],
            ([n]) => n - 1
          )
        ),
        [2],
        '01',
        '1'
      ],
      [C.Invariant.imap(C.byte, BigInt, Number), 1n, '01', '1'],
      [Half, 2, '04', '4'],
      [Answer, false, '01 6e', '"n"'],
      [C.brand<'Id'>()(C.byte), 1, '01', '1'],
      [
        C.split({ binary: C.varint, tree: pipe(C.string, C.imap(Number, String)) }),
        300,
        'ac02',
        '"300"'
      ]
    ])
    badJson([
      [field(Half), '{"a":3}', 'custom | a: odd'],
      [Answer, '"maybe"', 'invalid | expected a known name, found "maybe"'],
      [C.stringResolver(String, boom), '"a"', 'custom | boom'],
      [Throws, '{"a":1}', 'custom | a: boom'],
      [field(Age), '{"a":"x"}', 'type | a: expected Age, found "x"'],
      [field(Age), '{"a":0}', 'range | a: Age: expected more than 0, found 0'],
      [C.label('User')(field(C.int)), '{}', 'missing | a: expected int, found nothing']
    ])
    badBytes([
      [C.tuple(C.byte, Half), '00 03', 'custom | [1]: odd (offset 1)'],
      [Throws, '01', 'custom | a: boom (offset 0)']
    ])
    badValues([
      [field(Half), { a: 10 }, 'custom | a: large'],
      [Throws, { a: 1 }, 'custom | a: boom'],
      [Age, 'x', 'type | expected Age, found "x"']
    ])

    test.each([undefined, null, 'text', Object.create(null), Symbol('thrown')])(
      'a function that throws %p is a custom error',
      (thrown) => {
        const raise = (): never => {
          throw thrown
        }
        const codec = pipe(C.byte, C.imap<number, number>(raise, raise))
        const results = [
          mode.toBytes(codec, 1),
          mode.fromBytes(codec, '01'),
          mode.toText(codec, 1),
          mode.fromText(codec, '1')
        ]
        expect(results.flatMap(codes)).toEqual(Array(4).fill('custom'))
      }
    )
  })

  describe('codecs of trees alone', () => {
    const Made = C.make(
      pipe(C.int, Decoder.map(String)),
      pipe(C.int, Encoder.contramap(Number)),
      'digits'
    ) as AnyCodec

    test('make joins two halves', () => {
      expect(outcome(mode.toText(field(Made), { a: '1' }))).toBe('{"a":1}')
      expect(outcome(mode.fromText(field(Made), '{"a":1}'))).toEqual({ a: '1' })
      expect(outcome(mode.fromText(field(Made), '{}'))).toBe(
        'missing | a: expected int, found nothing'
      )
    })

    test('raw carries any tree, and exact longs', () => {
      const text = '{"a":[1,1.5,-0,null,true,"x",{},9007199254740993]}'
      expect(outcome(mode.toText(C.raw, right(mode.fromText(C.raw, text))))).toBe(text)
      const tree = { a: [1] }
      expect(outcome(mode.fromTree(C.raw, tree))).toEqual({ tree, transcoder: Json.Transcoder })
      expect(outcome(mode.fromTree(C.raw, { a: boom }))).toBe(
        'type | a: expected a tree, found a function'
      )
      expect(outcome(mode.toTree(C.raw, tree))).toBe('type | expected a RawValue, found an object')
    })

    test.each([Made, C.raw])('%s says how to gain a binary form', (codec) => {
      for (const result of [mode.toBytes(codec, '1'), mode.fromBytes(codec, '00')]) {
        expect(outcome(result)).toMatch(/^unsupported \| .*Json\.embed or Nbt\.embed/)
      }
    })
  })

  describe('quoted', () => {
    const [long, double] = [C.quoted(C.long), C.quoted(C.double)]
    forms([
      [long, 2n ** 53n + 1n, '0020000000000001', '"9007199254740993"'],
      [C.quoted(C.boolean), true, '01', '"true"'],
      [C.quoted(C.float), Math.fround(0.1), '3dcccccd', '"0.1"'],
      [double, 1e21, '444b1ae4d6e2ef50', '"1000000000000000000000"'],
      [double, -1.5e-7, 'be8421f5f40d8376', '"-0.00000015"'],
      [double, -0, '8000000000000000', '"-0"'],
      [C.struct({ a: C.quoted(C.optional(C.byte)) }), {}, '00', '{}'],
      [C.mapOf(C.quoted(C.byte), C.byte), new Map([[1, 2]]), '01 01 02', '{"1":2}']
    ])
    reads([
      [long, '7', 7n],
      [double, '"-.5"', -0.5],
      [C.quoted(C.float), '"1E+3"', 1000],
      [C.union(double, C.string), '"1e-7"', '1e-7'],
      [C.union(double, C.boolean), '"1e-7"', 1e-7],
      [C.either(double, C.fallback(() => 0)(C.int)), '"1e-7"', E.right(0)],
      [C.quoted(C.boolean), 'false', false]
    ])
    badJson([
      ...['0x10', '', ' 1', '4503599627370497.5'].map(
        (text) => [long, `"${text}"`, `type | expected long, found "${text}"`] as const
      ),
      [
        long,
        '"1e3"',
        'type | expected long, found "1e3", which has an exponent; a spreadsheet may have rounded it'
      ],
      [double, '"1e999"', 'range | expected a finite number, found "1e999"'],
      [C.quoted(C.byte), '"300"', 'range | expected -128 to 127, found 300'],
      [C.quoted(C.positive(C.int)), '"0"', 'range | expected more than 0, found 0']
    ])

    test('has no text for NaN', () =>
      expect(codes(mode.toText(double, NaN))).toEqual(['unsupported']))
  })
})

describe('Decoder and Encoder', () => {
  const decode = <A>(decoder: C.Decoder<A>, tree: unknown) =>
    outcome(decoder.decode(Json.Transcoder)(tree))

  test('map, parse and alt', () => {
    const Count = pipe(
      C.string,
      Decoder.parse((text) => (text ? E.right(text.length) : E.left('empty'))),
      Decoder.alt(() => Decoder.Functor.map(C.int, (n) => -n))
    )
    expect([decode(Count, 'ab'), decode(Count, 3)]).toEqual([2, -3])
    expect(decode(Count, '')).toBe(
      'noMatch | no alternative fits: empty; or expected int, found ""'
    )
    expect(outcome(Json.decode(Count)('"abc"'))).toBe(3)
  })

  test('contramap', () => {
    const Length = Encoder.Contravariant.contramap(C.int, (text: string) => text.length)
    expect(outcome(Json.encode(Length)('ab'))).toBe('2')
    expect(outcome(Json.encode(pipe(C.int, Encoder.contramap(boom)))(1))).toBe('custom | boom')
  })

  test("a half of the user's gets the format and the options, and its errors get their path", () => {
    const seen: Array<unknown> = []
    const decoder = Decoder.make<ReadonlyArray<number>>((from, options) => {
      seen.push(options?.registries)
      return C.list(C.int).decode(from, options)
    })
    const encoder = Encoder.make<ReadonlyArray<number>>(() => boom)
    const codec = field(C.make(decoder, encoder, 'mine'))
    const registries = {}
    expect(outcome(codec.decode(Json.Transcoder, { registries })({ a: ['x'] }))).toBe(
      'type | a[0]: expected int, found "x"'
    )
    expect(seen[0]).toBe(registries)
    expect(outcome(Json.encode(codec)({ a: [] }))).toBe('custom | a: boom')
  })
})

misbuilt([
  [() => C.range(5, 1), 'range(5, 1) admits no number'],
  [() => C.atLeast(NaN), 'atLeast(NaN) admits no number'],
  [() => C.minSize(-1), 'minSize takes a whole number of 0 or more, not -1'],
  [() => C.maxSize(1.5), 'maxSize takes a whole number of 0 or more, not 1.5']
])
