import Big from 'big.js'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Json from 'transcodec/Json'
import * as NumberType from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'
import { modes, type AnyCodec as Any } from '../support/modes.js'
import { right } from '../support/results.js'
import { runsOf } from '../support/runs.js'
import { damaged } from './damage.js'
import { randomCodecs, type Extras } from './randomCodecs.js'
import { validatorOf } from './validators.js'

const bodyOf = (codec: C.SomeCodec, options?: Json.SchemaOptions): any => ({
  ...Json.schema(codec, options),
  $schema: undefined
})

const accepted = (codec: Any, options: Json.SchemaOptions, trees: ReadonlyArray<unknown>) => {
  const validate = validatorOf(Json.schema(codec, options))
  return trees.filter((tree) => validate(tree))
}

const string = { type: 'string' }
const nothing = { type: 'null' }
const byte = { type: 'integer', minimum: -128, maximum: 127 }
const object = (properties: object, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required })
})
const only = (value: string | boolean) => ({ type: typeof value, const: value })
const written = { side: 'encode' } as const

describe.each(modes)('$name', ({ use }) => {
  const safe = Number.MAX_SAFE_INTEGER
  const seconds = { type: 'integer', minimum: -8.64e12, maximum: 8.64e12 }
  const result = [
    object({ ok: only(true), data: byte }),
    object({ ok: only(false), error: string })
  ]

  test.each<[Any, object]>([
    [C.safeInteger, { type: 'integer', minimum: -safe, maximum: safe }],
    [C.unknown, {}],
    [C.literal(null), nothing],
    [C.enumValue(['a', 2, 0.5]), { anyOf: [only('a'), { type: 'number', enum: [2, 0.5] }] }],
    [C.nonEmptyList(C.string), { type: 'array', items: string, minItems: 1 }],
    [C.struct({ a: C.exactOptional(C.string) }), object({ a: string }, [])],
    [
      C.struct({ a: C.optional(C.nullable(C.string)) }),
      object({ a: { type: ['string', 'null'] } }, [])
    ],
    [C.union(C.string, C.byte), { anyOf: [string, byte] }],
    [
      C.union(
        C.struct({ ok: C.literal(true), data: C.byte }),
        C.struct({ ok: C.literal(false), error: C.string })
      ),
      { type: 'object', anyOf: result }
    ],
    [C.struct({}), object({})],
    [C.nullable(C.byte), { ...byte, type: ['integer', 'null'] }],
    [C.union(C.literal(null), C.literal('a')), { type: ['string', 'null'], enum: ['a', null] }],
    [C.nullable(C.list(C.string)), { type: ['array', 'null'], items: string }],
    [C.nullable(C.union(C.string, C.byte)), { anyOf: [string, byte, nothing] }],
    [C.under('n')(C.byte), object({ n: byte })],
    [C.struct({ a: C.numbered(-1)(C.byte) }), object({ '-1': byte })],
    [C.check<string>(() => [])(C.string), string],
    [C.between(N.Ord)(1, 2)(C.enumValue([1, 2, 3])), { type: 'integer', enum: [1, 2] }],
    [Time.epochSeconds, seconds]
  ])('%s has one schema for both sides', (codec, schema) => {
    expect(bodyOf(use(codec))).toEqual(schema)
    expect(bodyOf(use(codec), written)).toEqual(schema)
  })

  test.each<[Any, { both: Array<unknown>; read: Array<unknown>; neither: Array<unknown> }]>([
    [
      pipe(C.int, C.range(-3, 12), C.quoted),
      { both: ['-3', '0', '12'], read: [12, '012', '1.0'], neither: ['13', 13, '1.5', '+1', ''] }
    ],
    [
      C.quoted(C.long),
      { both: ['9223372036854775807'], read: [1], neither: ['9223372036854775808', '1e3'] }
    ],
    [C.quoted(C.double), { both: ['-0.5'], read: [0.5, '1e3', '.5'], neither: ['1e', true] }],
    [C.quoted(C.nullable(C.boolean)), { both: ['true', null], read: [true], neither: ['TRUE'] }],
    [C.quoted(C.enumValue([1, 20])), { both: ['20'], read: [1, '01'], neither: ['2', 2] }],
    [C.base64url, { both: ['-_8', ''], read: ['-_8='], neither: ['+/8='] }],
    [NumberType.decimal(2), { both: ['-19.90'], read: ['19.9', 19.9], neither: ['1.234', '1e2'] }],
    [NumberType.decimal(0), { both: ['19'], read: ['19.0', 19], neither: ['19.5'] }],
    [
      pipe(C.email, C.maxSize(5)),
      { both: ['a@b.c', 'a@b'], read: [], neither: ['a', 'ab@c.d', 'é@b'] }
    ],
    [C.enumLowercase(['A']), { both: ['a'], read: ['A'], neither: ['b'] }],
    [C.listOrSingle(C.byte), { both: [[1]], read: [1], neither: ['1'] }],
    [C.list(C.optional(C.byte)), { both: [[null, 1]], read: [], neither: [['1']] }],
    [
      C.struct({ a: C.optional(Time.date) }),
      { both: [{}], read: [{ a: null }], neither: [{ a: 1 }] }
    ],
    [C.struct({ a: C.nullable(C.byte) }), { both: [{ a: null }], read: [{}], neither: [[]] }],
    [
      C.struct({ a: C.withDefault(() => 1)(C.named('new', 'old')(C.byte)) }),
      { both: [{ new: 1 }], read: [{}, { old: 1 }, { new: null }], neither: [{ old: '1' }] }
    ],
    [
      C.struct({ a: C.withDefault(() => 1, { omit: N.Eq })(C.byte) }),
      { both: [{}, { a: 2 }], read: [{ a: null }], neither: [] }
    ],
    [
      C.mapOf(C.enumValue([0.5, 2]), C.byte),
      { both: [{ 0.5: 1, 2: 1 }], read: [], neither: [{ b: 1 }] }
    ],
    [
      pipe(
        C.version(1, C.struct({}), { implicit: true }),
        C.migrate(2, C.struct({ a: C.byte }), () => ({ a: 0 }))
      ),
      { both: [{ version: 2, a: 1 }], read: [{}, { version: 1 }], neither: [{ version: 2 }] }
    ]
  ])('%s reads more than it writes', (codec, { both, read, neither }) => {
    const all = [...both, ...read, ...neither]
    expect(all.filter((tree) => E.isRight(Json.fromValue(use(codec))(tree)))).toEqual([
      ...both,
      ...read
    ])
    for (const target of ['draft-2020-12', 'draft-07'] as const) {
      expect(accepted(use(codec), { target }, all)).toEqual([...both, ...read])
      expect(accepted(use(codec), { target, ...written }, all)).toEqual(both)
    }
  })
})

test('a check around optional(nullable(…)) sees the null of a field', () => {
  const without = (refused: unknown): Any =>
    C.struct({
      a: pipe(
        C.optional(C.nullable(C.byte)),
        C.refine((value) => value !== refused, 'no')
      )
    })
  const trees = [{}, { a: null }, { a: 1 }]
  expect(accepted(without(null), {}, trees)).toEqual([{}, { a: 1 }])
  expect(accepted(without(undefined), {}, trees)).toEqual([{ a: null }, { a: 1 }])
})

test('a long is written as bare digits in text, and as a string in memory', () => {
  const [text, value] = [Json.encode, Json.toValue].map((to) => right(to(C.long)(2n ** 60n)))
  const trees = [JSON.parse(text as string), value]
  expect(accepted(C.long, written, trees)).toEqual([2 ** 60, '1152921504606846976'])
})

test('a supplied schema stays as it was written', () => {
  const schema = {
    anyOf: [{ type: 'object', properties: { a: { anyOf: [string, nothing] } } }, nothing]
  }
  expect(bodyOf(C.list(C.annotate({ schema })(C.unknown))).items).toEqual(schema)
})

describe('long text', () => {
  const SIZE = 6_000_000
  const base64 = (size: number) => Buffer.alloc(size).toString('base64')

  test.each<[Any, string]>([
    [C.bytes, base64(SIZE + 1)],
    [C.base64url, base64(SIZE)],
    [C.nonEmpty(C.bytes), base64(SIZE + 2)],
    [C.maxSize(SIZE)(C.bytes), base64(SIZE)],
    [C.email, `a@${'a.'.repeat(SIZE)}a`],
    [C.path, 'é/'.repeat(SIZE)],
    [C.quoted(C.int), '0'.repeat(SIZE)],
    [NumberType.decimal(2), '1'.repeat(SIZE)]
  ])('does not overflow the stack with the pattern of %s', (codec, text) => {
    const validate = validatorOf(Json.schema(codec))
    expect([validate(text), validate(`${text}\0`)]).toEqual([true, false])
  })

  test.each([C.bytes, C.base64url])('of %s meets the sizes to the byte', (bytes) => {
    for (const size of [4, 5, 6, 300_000, 300_001, 300_002]) {
      const texts = [-1, 0, 1].map((more) =>
        right(Json.toValue(bytes)(new Uint8Array(size + more)))
      )
      const fits = (codec: Any) => texts.map((text) => accepted(codec, {}, [text]).length === 1)
      expect(fits(C.minSize(size)(bytes))).toEqual([false, true, true])
      expect(fits(C.maxSize(size)(bytes))).toEqual([true, true, false])
    }
  })
})

test('the default of a secret is left out', () => {
  const orDefault = C.withDefault(() => 'secret')
  for (const codec of [C.sensitive(orDefault(C.string)), orDefault(C.sensitive(C.string))])
    expect(bodyOf(codec)).toEqual({ type: ['string', 'null'] })
})

test("a dependent has its head's schema, with any option", () => {
  const codec = C.dependent(C.struct({ n: C.byte }), () => C.struct({ text: C.string }))
  for (const options of [{}, written, { refPrefix: '#/$defs/' }])
    expect(bodyOf(codec, options)).toEqual({ ...object({ n: byte }), additionalProperties: {} })
})

test('an unknown target or side throws', () => {
  expect(() => Json.schema(C.int, { target: 'draft-04' as never })).toThrow(
    'target must be "draft-2020-12", "draft-07" or "openapi-3.0", not "draft-04"'
  )
  expect(() => Json.schema(C.int, { side: 'output' as never })).toThrow(
    'side must be "decode" or "encode", not "output"'
  )
})

test('a written string may reach its least size with half as many characters', () => {
  const codec = pipe(C.string, C.minSize(3), C.maxSize(4))
  expect(bodyOf(codec, written)).toEqual({ ...string, minLength: 2, maxLength: 4 })
  expect(accepted(codec, written, [right(Json.toValue(codec)('😀a')), 'a'])).toEqual(['😀a'])
  expect(bodyOf(codec)).toEqual({ ...string, minLength: 3, maxLength: 4 })
})

describe('describe', () => {
  test('is merged in, and its title wins over a label', () => {
    const notes = { title: 'Name', description: 'Yours', deprecated: true, format: 'hostname' }
    expect(bodyOf(pipe(C.string, C.describe(notes), C.nonEmpty, C.label('L')))).toEqual({
      ...string,
      minLength: 1,
      ...notes
    })
  })

  test('writes an example that is a value, and keeps one that is JSON', () => {
    const examples = [new Big('1.5'), '2.5']
    expect(bodyOf(C.describe({ examples })(NumberType.decimal(2))).examples).toEqual([
      '1.50',
      '2.5'
    ])
  })

  test('leaves out the examples that hold a secret', () => {
    const Login = C.struct({ p: C.named('pass')(C.sensitive(C.string)) })
    const codecs: ReadonlyArray<Any> = [
      C.describe({ examples: [{ p: 'SEKRET' }, { pass: 'SEKRET' }] })(Login),
      C.describe({ examples: ['SEKRET'] })(C.sensitive(C.string)),
      C.sensitive(C.struct({ p: C.describe({ examples: ['SEKRET'] })(C.string) })),
      C.skipInvalid(C.describe({ examples: [[{ p: 'SEKRET' }]] })(C.list(Login)))
    ]
    const open = C.describe({ examples: ['shown'] })(C.string)
    for (const secret of codecs)
      for (const options of [{}, written, { strict: true }, { target: 'openapi-3.0' } as const]) {
        const text = JSON.stringify(Json.schema(C.struct({ secret, open }), options))
        expect(text.match(/SEKRET|shown/g)).toEqual(['shown'])
      }
  })

  test('reaches the case of a union', () => {
    const cat = C.describe({ description: 'Purrs' })(C.struct({}))
    expect(bodyOf(C.sum('type')({ cat }))).toEqual({
      ...object({ type: only('cat') }),
      description: 'Purrs'
    })
  })
})

describe('formats', () => {
  const times = Time.using(Time.Temporal)

  test.each<[Any, string, string]>([
    [C.uuid, 'uuid', '123e4567-e89b-12d3-a456-426614174000'],
    [C.email, 'email', 'a@example.com'],
    [C.url, 'uri', 'https://example.com/a?b'],
    [Time.date, 'date-time', '2025-01-15T10:30:00.250Z'],
    [times.instant, 'date-time', '2025-01-15T10:30:00Z'],
    [times.localDate, 'date', '2024-02-29']
  ])('%s is a %s', (codec, format, text) => {
    expect(bodyOf(codec, { formats: true })).toEqual({ ...string, format })
    expect(bodyOf(codec)).not.toHaveProperty('format')
    const again = right(Json.toValue(codec)(right(Json.fromValue(codec)(text))))
    expect(accepted(codec, { formats: true }, [again, '?'])).toEqual([text])
  })

  test.each<[Any, string]>([
    [C.email, 'root@localhost'],
    [C.url, 'https://a.example/?q=a|b']
  ])('what %s writes has no format, which would refuse %s', (codec, text) => {
    const json = right(Json.toValue(codec)(right(Json.fromValue(codec)(text))))
    expect(accepted(codec, { formats: true }, [json])).toEqual([])
    expect(accepted(codec, { formats: true, ...written }, [json])).toEqual([text])
    expect(bodyOf(codec, { formats: true, ...written })).toEqual(bodyOf(codec, written))
  })

  test('other times have no format, and a pattern with no look-around', () => {
    const { localTime, localDateTime, zonedDateTime, duration } = times
    const codec: Any = C.tuple(localTime, localDateTime, zonedDateTime, duration)
    expect(JSON.stringify(Json.schema(codec, { formats: true }))).not.toMatch(/format|\(\?[=!<]/)
    const trees = fc.sample(Arbitrary.of(codec), 30).map((each) => right(Json.toValue(codec)(each)))
    expect(accepted(codec, { formats: true }, [...trees, ['', '', '', '']])).toEqual(trees)
  })

  test('long patterns of digits give way to short ones', () => {
    const safe = Number.MAX_SAFE_INTEGER
    expect(bodyOf(C.long, { formats: true }).anyOf).toEqual([
      { ...string, pattern: '^(?:-?[1-9]\\d{15,19})$' },
      { type: 'integer', format: 'int64', minimum: -safe, maximum: safe }
    ])
    expect(bodyOf(C.quoted(C.long), { formats: true, ...written })).toEqual({
      ...string,
      pattern: '^(?:\\d+|-\\d+)$'
    })
  })

  test('a size stands beside a format', () => {
    expect(bodyOf(C.maxSize(254)(C.email), { formats: true })).toEqual({
      ...string,
      format: 'email',
      maxLength: 254
    })
  })
})

describe('draft-07', () => {
  const target = 'draft-07'

  test('has its own tuples and definitions, and nothing beside a $ref', () => {
    const Tree = C.recursive<any>((self) =>
      C.struct({
        prefixItems: C.tuple(C.string),
        $ref: C.exactOptional(C.describe({ description: 'Next' })(self))
      })
    )
    const tree = object(
      {
        prefixItems: { type: 'array', items: [string], minItems: 1, maxItems: 1 },
        $ref: { description: 'Next', allOf: [{ $ref: '#/definitions/Tree' }] }
      },
      ['prefixItems']
    )
    expect(Json.schema(C.label('Tree')(Tree), { target })).toEqual({
      $schema: 'http://json-schema.org/draft-07/schema#',
      ...tree,
      definitions: { Tree: tree }
    })
  })

  test('respells a supplied schema, and leaves its data alone', () => {
    const data = { prefixItems: [1] }
    const schema = { prefixItems: [string], items: false, default: data }
    expect(bodyOf(C.annotate({ schema })(C.unknown), { target })).toEqual({
      items: [string],
      additionalItems: false,
      default: data
    })
  })
})

describe('refPrefix', () => {
  const options = { refPrefix: '#/components/schemas/' }
  const ref = (name: string) => ({ $ref: options.refPrefix + name })

  test('makes each labelled part one reference, whatever is around it', () => {
    const id = () => C.label('Id')(C.byte)
    const codec = C.struct({
      a: id(),
      b: C.list(id()),
      c: C.describe({ description: 'C' })(id()),
      d: C.atLeast(0)(id())
    })
    expect(bodyOf(C.label('A row')(codec), options)).toEqual({
      ...ref('A_row'),
      $defs: {
        Id: { ...byte, title: 'Id' },
        A_row: {
          title: 'A row',
          ...object({
            a: ref('Id'),
            b: { type: 'array', items: ref('Id') },
            c: { ...ref('Id'), description: 'C' },
            d: { allOf: [ref('Id'), { ...byte, minimum: 0 }] }
          })
        }
      }
    })
  })

  test('numbers different parts of one label', () => {
    const codec = C.tuple(C.label('A')(C.byte), C.label('A')(C.string))
    expect(bodyOf(codec, options).prefixItems).toEqual([ref('A'), ref('A2')])
  })

  test('closes a recursion at its label, wherever that stands', () => {
    const body = (self: Any) => C.struct({ kids: C.list(self) })
    const Late: Any = C.label('Tree')(body(C.lazy(() => Late)))
    const Tree = { title: 'Tree', ...object({ kids: { type: 'array', items: ref('Tree') } }) }
    for (const codec of [
      C.label('Tree')(C.recursive<any>(body)),
      C.recursive<any>((self) => C.label('Tree')(body(self))),
      Late
    ]) {
      expect(bodyOf(codec, options)).toEqual({ ...ref('Tree'), $defs: { Tree } })
    }
  })

  test('closes a recursion that passes through another label', () => {
    const Chain = C.recursive<any>((self) =>
      C.union(C.string, C.label('Link')(C.struct({ next: self })))
    )
    expect(bodyOf(C.label('Chain')(Chain), options).$defs).toEqual({
      Chain: { title: 'Chain', anyOf: [string, ref('Link')] },
      Link: { title: 'Link', ...object({ next: ref('Chain') }) }
    })
  })

  test('gives a tagged union oneOf and a discriminator', () => {
    const Cat = C.label('Cat')(C.struct({ type: C.literal('cat') }))
    const Dog = C.label('Dog')(C.struct({ type: C.literal('dog') }))
    expect(bodyOf(C.union(Cat, Dog), options)).toEqual({
      type: 'object',
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: {
        propertyName: 'type',
        mapping: { cat: ref('Cat').$ref, dog: ref('Dog').$ref }
      },
      $defs: {
        Cat: { title: 'Cat', ...object({ type: only('cat') }) },
        Dog: { title: 'Dog', ...object({ type: only('dog') }) }
      }
    })
  })

  test("puts a sum's tag beside the reference to its case", () => {
    const Pet = C.sum('type')({ cat: C.label('Cat')(C.struct({ n: C.byte })), dog: C.struct({}) })
    expect(bodyOf(Pet, options)).toEqual({
      type: 'object',
      oneOf: [
        { type: 'object', allOf: [ref('Cat'), object({ type: only('cat') })] },
        object({ type: only('dog') })
      ],
      discriminator: { propertyName: 'type' },
      $defs: { Cat: { title: 'Cat', ...object({ n: byte }) } }
    })
  })

  test('has no discriminator for a tag that is no string', () => {
    const codec = C.union(C.struct({ ok: C.literal(true) }), C.struct({ ok: C.literal(false) }))
    expect(bodyOf(codec, options)).toEqual({
      type: 'object',
      oneOf: [object({ ok: only(true) }), object({ ok: only(false) })]
    })
  })
})

describe('random codecs', () => {
  const tagged = (tag: string | boolean | null, codec: Any, options?: C.StructOptions): Any =>
    C.struct({ tag: C.literal(tag), value: codec }, options)
  const strict = { unknownKeys: 'reject' } as const
  const extras: Extras = {
    leaves: [
      ...[C.safeInteger, C.unknown, C.literal(null), C.enumValue(['a', 1, 0.5]), C.base64url],
      ...[C.email, Time.epochMillis, Time.epochSeconds, NumberType.decimal(2)],
      ...[C.byte, C.long, C.float, C.boolean, C.literal(-1.5), C.optional(C.int)].map((codec) =>
        C.quoted(codec as Any)
      ),
      C.between(N.Ord)(1, 100)(C.byte)
    ],
    wraps: [
      ...[C.exactOptional, C.nonEmptyList, C.under('u', 'old'), C.sensitive],
      C.describe({ description: 'D' }),
      (codec) => C.struct({ a: C.numbered(1)(C.optional(C.nullable(codec))) }),
      (codec) => C.struct({ a: C.option(C.optional(codec)) }),
      (codec) => C.union(codec, C.string),
      (codec) => C.union(tagged(true, codec), tagged(null, C.byte)),
      (codec) => C.union(C.label('A')(tagged('a', codec, strict)), tagged('b', C.byte)),
      (codec) =>
        C.sum('type')({
          a: C.label('A')(C.struct({ codec })),
          b: C.label('B')(C.struct({ codec }, strict))
        })
    ]
  }
  const options = fc.record({
    target: fc.constantFrom('draft-2020-12', 'draft-07'),
    formats: fc.boolean(),
    refPrefix: fc.constantFrom(undefined, '#/$defs/')
  })
  const numRuns = runsOf(100)
  const writtenTrees = (codec: Any) =>
    fc.sample(Arbitrary.of(codec), 6).flatMap((value) => {
      const [tree, text] = [Json.toValue(codec)(value), Json.encode(codec)(value)]
      return E.isRight(tree) ? [tree.right, JSON.parse(right(text))] : []
    })

  test('what is written passes the writing side', () => {
    fc.assert(
      fc.property(randomCodecs(2, extras), options, (codec, options) => {
        const trees = writtenTrees(codec)
        expect(accepted(codec, { ...options, ...written }, trees)).toEqual(trees)
      }),
      { numRuns }
    )
  })

  test('what decodes passes the reading side', () => {
    fc.assert(
      fc.property(randomCodecs(2, extras), options, (codec, options) => {
        const trees = writtenTrees(codec)
          .flatMap((tree) => [tree, ...fc.sample(damaged(tree), 10)])
          .filter((tree) => E.isRight(Json.fromValue(codec)(tree)))
        expect(accepted(codec, options, trees)).toEqual(trees)
      }),
      { numRuns }
    )
  })
})
