import { initTRPC } from '@trpc/server'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Derive from 'transcodec/Derive'
import * as IoTs from 'transcodec/IoTs'
import * as Json from 'transcodec/Json'
import * as NumberType from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'
import { right } from '../support/results.js'
import { runsOf } from '../support/runs.js'
import { randomCodecs } from './randomCodecs.js'
import { validatorOf } from './validators.js'

const Order = C.struct({ id: C.long, items: C.list(pipe(C.int, C.positive)) })

const trpc = initTRPC.create()
const caller = trpc
  .router({ next: trpc.procedure.input(Json.standard(Order)).query(({ input }) => input.id + 1n) })
  .createCaller({})

test('tRPC hands a procedure the decoded value', async () => {
  expect(await caller.next({ id: '9007199254740993', items: [] })).toBe(9007199254740994n)
})

test('tRPC refuses bad input with every issue', async () => {
  await expect(caller.next({ items: [1, 0] })).rejects.toMatchObject({
    code: 'BAD_REQUEST',
    cause: {
      issues: [
        { path: ['id'], code: 'missing' },
        { path: ['items', 1], message: 'expected more than 0, found 0' }
      ]
    }
  })
})

test('it is still the codec, and the original is left alone', () => {
  const outer = C.struct({ order: C.flatten(C.pick('id')(Json.standard(Order))) })
  expect(right(Json.encode(outer)({ order: { id: 1n } }))).toBe('{"id":1}')
  expect(C.Eq.equals(Json.standard(Order), Order)).toBe(true)
  expect('~standard' in Order).toBe(false)
})

test('validate takes the options', () => {
  const { validate, vendor, version } = Json.standard(Order, { limits: { maxErrors: 1 } })[
    '~standard'
  ]
  expect([vendor, version]).toEqual(['transcodec', 1])
  expect(validate({})).toEqual({ issues: [expect.objectContaining({ path: ['id'] })] })
})

describe.each([
  ['Json', Json.standard],
  ['Derive', Derive.standard]
])('the issues of alternatives, by %s.standard', (_, standard) => {
  const Address = C.struct({ city: C.nonEmpty(C.string), zip: C.int })
  const Place = C.union(C.string, Address)
  const issuesOf = (codec: C.Codec<any>, to: unknown, options?: C.Options) => {
    const result: any = standard(C.struct({ to: codec }), options)['~standard'].validate({ to })
    return result.issues.map(({ code, path }: C.CodecError) => `${path.join('.')} ${code}`)
  }
  const bad = { city: '', zip: 'x' }

  test('are those of the only branch that takes the type, at any depth and under a label', () => {
    for (const codec of [Place, C.label('Place')(Place)])
      expect(issuesOf(codec, bad)).toEqual(['to.city size', 'to.zip type'])
    expect(issuesOf(C.union(C.int, C.list(Place)), ['home', bad])).toEqual([
      'to.1.city size',
      'to.1.zip type'
    ])
  })

  test('are one noMatch where no branch takes the type, or two do', () => {
    expect(issuesOf(Place, 1)).toEqual(['to noMatch'])
    expect(issuesOf(C.union(Address, C.struct({ lat: C.int })), bad)).toEqual(['to noMatch'])
  })

  test("keep a withMessage's words", () => {
    const { validate } = standard(C.withMessage('Where to?')(Place))['~standard']
    expect(validate(bad)).toEqual({ issues: [{ code: 'noMatch', path: [], message: 'Where to?' }] })
  })

  test('stay within maxErrors', () => {
    expect(issuesOf(C.list(Place), [bad, bad], { limits: { maxErrors: 3 } })).toHaveLength(3)
  })
})

describe("output: 'json'", () => {
  const Event = C.struct({
    at: pipe(Time.date, C.named('starts_at')),
    seats: C.withDefault(() => 2)(C.int)
  })
  const { validate, jsonSchema } = Json.standard(Event, { output: 'json' })['~standard']

  test('checks JSON and gives it back as it is written', () => {
    expect(validate({ starts_at: '2025-01-15 12:00+02:00', other: 1 })).toEqual({
      value: { starts_at: '2025-01-15T10:00:00Z', seats: 2 }
    })
    expect(validate({})).toMatchObject({ issues: [{ path: ['starts_at'], code: 'missing' }] })
  })

  test('has the schemas of the two sides', () => {
    const options = { target: 'openapi-3.0', formats: true } as const
    expect(jsonSchema.input(options)).toEqual(Json.schema(Event, options))
    const written: any = Json.schema(Event, { ...options, side: 'encode' })
    const anyYear = { type: 'string', anyOf: [{ format: 'date-time' }, { pattern: '^[+-]\\d{4}' }] }
    expect(jsonSchema.output(options)).toEqual({
      ...written,
      properties: { ...written.properties, starts_at: anyYear }
    })
  })

  test('is the only output there is', () => {
    expect(() => Json.standard(Event, { output: 'text' as never })).toThrow(
      'output must be "json", not "text"'
    )
  })
})

test('strict is for the input, since the output leaves absent fields out', () => {
  const codec = C.struct({ note: C.optional(C.string) })
  const { input, output } = Json.standard(codec, { strict: true })['~standard'].jsonSchema
  const target = 'draft-07'
  expect(input({ target })).toEqual(Json.schema(codec, { target, strict: true }))
  expect(output({ target })).not.toHaveProperty('required')
})

describe('Standard JSON Schema', () => {
  const target = 'draft-2020-12'
  const schemasOf = (codec: C.Codec<any>) => Json.standard(codec)['~standard'].jsonSchema
  const byte = { type: 'integer', minimum: -128, maximum: 127 }

  test('the input is what is read, with formats', () => {
    const codec = C.struct({ at: Time.date })
    for (const target of ['draft-2020-12', 'draft-07'] as const)
      expect(schemasOf(codec).input({ target })).toEqual(
        Json.schema(codec, { target, formats: true })
      )
  })

  test('the output is the value, and not what is written', () => {
    const codec = C.struct({
      count: pipe(
        C.quoted(C.byte),
        C.withDefault(() => 1),
        C.named('n'),
        C.describe({ examples: [2, '3'] })
      ),
      id: C.optional(C.uuid),
      mode: C.enumOrdinal(['on', 'off']),
      inner: C.flatten(C.struct({ a: C.nullable(C.under('b')(C.byte)) }))
    })
    expect(schemasOf(codec).output({ target })).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        count: { ...byte, examples: [2, 3] },
        id: { type: 'string', format: 'uuid' },
        mode: { type: 'string', enum: ['on', 'off'] },
        inner: {
          type: 'object',
          properties: { a: { ...byte, type: ['integer', 'null'] } },
          required: ['a']
        }
      },
      required: ['count', 'mode', 'inner']
    })
  })

  test('the output of an io-ts object is that object', () => {
    const codec = IoTs.fromType(t.intersection([t.type({ a: t.Int }), t.partial({ b: t.string })]))
    const validate = validatorOf(schemasOf(codec).output({ target }))
    const values = [{ a: 1 }, { a: 1, b: '', c: 1 }, { a: 1.5 }, { a: 1, b: 1 }, {}]
    expect(values.map((value) => validate(value))).toEqual([true, true, false, false, false])
  })

  test.each<C.Codec<any>>([
    ...[Time.date, Time.epochMillis, C.url, C.long, C.bytes, NumberType.decimal(2)],
    ...[C.set(C.int), C.mapOf(C.string, C.int), C.imap(Number, String)(C.string)]
  ])('the output throws for %s', (codec) => {
    expect(() => schemasOf(C.struct({ a: C.list(codec) })).output({ target })).toThrow(
      `the values of ${codec} are not known to be JSON`
    )
  })

  test('the output of a random codec takes its values, or throws', () => {
    let described = 0
    fc.assert(
      fc.property(randomCodecs(2), (codec) => {
        const schema = E.tryCatch(() => schemasOf(codec).output({ target }), String)
        if (E.isLeft(schema)) return expect(schema.left).toMatch('not known to be JSON')
        described++
        const validate = validatorOf(schema.right)
        // A list may hold `undefined`, and such a value is no JSON.
        const isJson = (value: unknown): boolean =>
          typeof value === 'object' && value
            ? Object.values(value).every(isJson)
            : value !== undefined
        const values = fc.sample(Arbitrary.of(codec), 5).filter(isJson)
        expect(values.filter((value) => !validate(value))).toEqual([])
      }),
      { numRuns: runsOf(150) }
    )
    expect(described).toBeGreaterThan(0)
  })

  test('an unknown target throws', () => {
    for (const side of Object.values(schemasOf(C.int)))
      expect(() => side({ target: 'draft-04' })).toThrow(
        'target must be "draft-2020-12", "draft-07" or "openapi-3.0", not "draft-04"'
      )
  })

  test('a codec with no schema still validates', () => {
    const { validate } = Json.standard(C.make(C.string, C.string, 'opaque'))['~standard']
    expect(validate('a')).toEqual({ value: 'a' })
  })
})
