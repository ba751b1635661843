import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import * as NumberType from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'
import { samples } from '../support/random.js'
import { right } from '../support/results.js'
import { runsOf } from '../support/runs.js'
import * as K from './codecs.js'

const draw = <A>(codec: C.SomeCodec<A>, numRuns = 40, options?: Arbitrary.ArbitraryOptions) =>
  fc.sample(Arbitrary.of(codec, options), { numRuns })

const expectRoundTrips = (codec: C.Codec<any>, count?: number) => {
  for (const value of draw(codec, count)) {
    const back = right(Binary.decode(codec)(right(Binary.encode(codec)(value))))
    expect(Derive.eq(codec).equals(value, back)).toBe(true)
    expect(Derive.is(codec)(value)).toBe(true)
    right(Json.encode(codec)(value))
  }
}

const matching = (regExp: RegExp) => pipe(C.string, C.pattern(regExp))

const Expression: C.Codec<any> = C.recursive<any>((self) =>
  C.sum('op')({
    add: C.struct({ a: self, b: self, c: self }),
    all: C.struct({ terms: pipe(C.list(self), C.minSize(3)) }),
    one: C.struct({})
  })
)

const sumOf = (bytes: Uint8Array) => bytes.reduce((sum, byte) => sum + byte, 123_456_789)

/** Bytes and their sum, which random fields hardly ever agree on. */
const Summed = pipe(
  C.struct({ body: pipe(C.bytes, C.minSize(32)), sum: C.int }),
  C.refine(({ body, sum }) => sum === sumOf(body), 'a wrong sum'),
  C.imap(
    ({ body }) => body,
    (body) => ({ body, sum: sumOf(body) })
  )
)
const Body = pipe(C.bytes, C.minSize(32))

const Nested: C.StructCodec<any> = C.dispatch<boolean, any>(C.boolean, {
  keyOf: (value) => 'inner' in value,
  codecFor: (has) => O.some(has ? C.struct({ inner: Nested }) : C.struct({}))
})

test.each<[string, C.Codec<any>]>(
  Object.entries({
    'chained ranges': pipe(C.int, C.atLeast(1_000_000), C.atMost(1_000_002.5), C.positive),
    'a range around optional': pipe(C.optional(C.long), C.range(2n ** 62n, 2n ** 62n + 1n)),
    'a range around a mapping': pipe(C.int, C.validate(E.right), C.range(70_000, 70_001)),
    'narrow floats': C.tuple(
      pipe(C.float, C.range(0.1, 0.1)),
      pipe(C.double, C.negative, C.atLeast(-1e-320))
    ),
    'a float under bigint bounds': pipe(C.float, C.range(16_777_217n, 16_777_219n)),
    'fixed sizes': C.tuple(Binary.fixedBytes(100), Binary.listOf(30)(C.byte)),
    'a narrow count': Binary.listOf(pipe(Binary.uint8, C.range(50, 51)))(C.byte),
    'a set of nearly every value': pipe(C.set(C.byte), C.minSize(256)),
    'a map of every key': pipe(C.mapOf(C.enumName(['a', 'b', 'c']), C.int), C.minSize(3)),
    'a large record': pipe(C.record(C.boolean), C.minSize(40)),
    'exact string sizes': pipe(C.string, C.minSize(300), C.maxSize(300)),
    'many C strings': pipe(C.list(Binary.cString), C.minSize(200)),
    'a pattern with a size': pipe(matching(/^0x[0-9a-f]+$/i), C.minSize(66), C.maxSize(66)),
    'several patterns': pipe(matching(/^ab/), C.pattern(/\d{3}/), C.pattern(/yz$/)),
    'a pattern beyond ASCII': matching(/^[^\0-~]{2}$/),
    'look-arounds': matching(/^(?!-)(?=.*\d)[a-z\d-]{3,8}\b$/),
    'a back reference': matching(/^(a*)b\1$/),
    'a pattern around a sample': pipe(C.uri, C.pattern(/^https:\/\/[a-z]{3}\.test$/)),
    'a predicate': pipe(
      C.int,
      C.refine((n) => n % 50 === 7, 'no')
    ),
    'an impossible option': C.list(
      C.optional(
        pipe(
          C.int,
          C.refine(() => false, 'no')
        )
      )
    ),
    'an alt that would round': pipe(
      C.float,
      C.alt(() => C.double)
    ),
    'a split': C.split({ binary: Binary.uint8, tree: C.int }),
    'a split whose binary side checks a sum': C.split({ binary: Summed, tree: Body }),
    'a split whose tree side checks a sum': C.split({ binary: Body, tree: Summed }),
    'a list of such splits': pipe(C.list(C.split({ binary: Summed, tree: Body })), C.minSize(40)),
    bits: Binary.bits({ a: 3, b: 13 }),
    'embedded trees': Json.embed(C.struct({ raw: C.raw })),
    'built-in values': C.tuple(C.uuid, C.url, C.charset, Time.instant, Time.date),
    'a number as text': NumberType.codec(NumberType.bigDecimal),
    'a class': K.PointCodec,
    versions: K.Settings,
    'a registry': K.Registered,
    'dispatch over an enum': K.dispatchOver(C.enumName(['dot', 'box', 'unknown'])),
    'dispatch that holds itself': Nested,
    'recursion whose leaf comes last': Expression,
    'overlapping recursion': K.Overlapping,
    'endless unrolling': K.endless()
  })
)('%s', (_, codec) => expectRoundTrips(codec, 25))

test('random codecs, unless a part is opaque', () => {
  const isVisible = (codec: C.SomeCodec) =>
    pipe(
      // The tail of a `dependent` is only met once a head has been drawn.
      E.tryCatch(() => draw(codec, 4), String),
      E.match(
        (message) => !/cannot see into|cannot list the keys/.test(message),
        () => true
      )
    )
  // A label hides its codec from `toString`, so the search goes by the calls that made it.
  const hasResolver = (part: any, seen = new Set()): boolean => {
    if (typeof part !== 'object' || part === null || seen.has(part))
      return part === 'stringResolver'
    const parts =
      part.shape?._tag === 'lazy' ? [part.shape.force()] : (part.origin ?? Object.values(part))
    seen.add(part)
    return parts.some((each) => hasResolver(each, seen))
  }
  const visible = samples.filter(
    ({ binary, json, codec }) => binary && json && !hasResolver(codec) && isVisible(codec)
  )
  fc.assert(
    fc.property(visible, ({ codec }) => expectRoundTrips(codec, 4)),
    { numRuns: runsOf(150) }
  )
})

test('reaches every case, and nests', () => {
  expect(new Set(draw(K.Pet).map(({ type }) => type))).toEqual(new Set(['cat', 'dog']))
  expect(draw(K.Chain, 100).some((value) => value.next?.next?.next)).toBe(true)
  const kinds = draw(K.Selected, 40, { registries: { shapes: K.shapes } }).map(({ kind }) => kind)
  expect(new Set(kinds)).toEqual(new Set(['dot', 'box']))
  expect(draw(K.Shared, 5)).toHaveLength(5)
})

test('numbers are finite unless json is false', () => {
  expect(draw(C.double, 200).every(Number.isFinite)).toBe(true)
  expect(draw(C.double, 200, { json: false })).toContainEqual(NaN)
})

test('shrinks to the least valid counterexample', () => {
  const codec = C.struct({
    note: C.optional(C.string),
    items: pipe(C.list(pipe(C.int, C.range(10, 1000))), C.minSize(2))
  })
  const { counterexample } = fc.check(
    fc.property(Arbitrary.of(codec), ({ items }) => items[0] < 500)
  )
  expect(counterexample).toEqual([{ items: [500, 10] }])
})

test('one seed gives the same values', () => {
  const arbitrary = Arbitrary.of(Expression)
  expect(fc.sample(arbitrary, { seed: 7, numRuns: 9 })).toEqual(
    fc.sample(arbitrary, { seed: 7, numRuns: 9 })
  )
})

test.each<[string, C.SomeCodec]>(
  Object.entries({
    predicate: pipe(
      C.list(C.string),
      C.refine(() => false, 'no')
    ),
    transform: pipe(
      C.int,
      C.transform(() => E.left('no'), E.right)
    ),
    ranges: pipe(C.int, C.range(0, 5), C.range(7, 9)),
    set: pipe(C.set(C.boolean), C.minSize(3)),
    pattern: matching(/^[^\s\S]$/),
    recursion: C.recursive<any>((self) => C.tuple(self, self))
  })
)('gives up on an unsatisfiable %s', (_, codec) => {
  expect(() => draw(codec, 1)).toThrow(/found no value of .*Arbitrary\.using/)
})

test('an opaque codec is named, and can be given its values', () => {
  expect(() => Arbitrary.of(C.lazy(() => C.list(K.Opaque)))).toThrow(
    'Arbitrary.of cannot see into numeral; supply the answer by wrapping it in ' +
      'Arbitrary.using(arbitrary) or C.annotate({ sample })'
  )
  expect(() => Arbitrary.of(K.dispatchOver(C.string))).toThrow('cannot list the keys of dispatch')
  expect(() => Arbitrary.of(K.Selected)).toThrow('options.registries')
  expect(draw(Arbitrary.using(fc.constant(4))(K.Opaque), 2)).toEqual([4, 4])
  expect(draw(pipe(K.Opaque, C.annotate({ sample: (integer) => integer(5, 5) })), 1)).toEqual([5])
})
