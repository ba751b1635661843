import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as IoTs from 'transcodec/IoTs'
import * as Json from 'transcodec/Json'
import * as NumberType from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'
import type { AnyCodec as Any } from '../support/modes.js'
import { strictFaults } from './strictSchemas.js'
import { validatorOf } from './validators.js'

const strictOf = (codec: C.SomeCodec, options?: Json.SchemaOptions): any => {
  const schema = Json.schema(codec, { strict: true, ...options })
  expect(strictFaults(schema)).toEqual([])
  return schema
}

const fieldOf = (codec: Any) => strictOf(C.struct({ a: codec })).properties.a

const string = { type: 'string' }
const orNull = (schema: object) => ({ anyOf: [schema, { type: 'null' }] })
const closed = (properties: object) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false
})
const stated = (schema: object, ...lines: Array<string>) => ({
  ...schema,
  description: lines.join('\n')
})

test.each<[Any, object]>([
  [C.optional(C.string), orNull(string)],
  [C.nullable(C.string), orNull(string)],
  [C.option(C.list(C.string)), orNull({ type: 'array', items: string })],
  [C.withDefault(() => 'x')(C.string), orNull(stated(string, 'default: "x"'))],
  [C.sensitive(C.withDefault(() => 'x')(C.string)), orNull(string)],
  [
    C.withDefault<string | null>(() => null)(C.nullable(C.string)),
    stated(orNull(string), 'default: null')
  ],
  [C.fallback(() => 'x')(C.string), string],
  [C.named('a', 'old')(C.string), string],
  [C.listOrSingle(C.string), { type: 'array', items: string }],
  [C.enumLowercase(['A', 'B']), { ...string, enum: ['a', 'b'] }],
  [C.struct({}), closed({})],
  [C.struct({ constructor: C.string }), closed({ constructor: string })],
  [Time.date, { ...string, format: 'date-time' }],
  [C.pattern(/^[a-z]+$/)(C.string), { ...string, pattern: '^[a-z]+$' }],
  [C.nonEmptyList(C.string), { type: 'array', items: string, minItems: 1 }],
  [
    C.sum('is')({ a: C.struct({}), b: C.struct({ n: C.optional(C.string) }) }),
    {
      anyOf: [
        closed({ is: { ...string, const: 'a' } }),
        closed({ is: { ...string, const: 'b' }, n: orNull(string) })
      ]
    }
  ]
])('a field of %s', (codec, schema) => {
  expect(fieldOf(codec)).toEqual(schema)
})

test.each<[Any, string]>([
  [
    pipe(C.int, C.range(0, 150), C.describe({ description: 'Age' })),
    'Age\nminimum: 0\nmaximum: 150'
  ],
  [C.positive(C.double), 'exclusiveMinimum: 0'],
  [pipe(C.string, C.minSize(2), C.maxSize(5)), 'minLength: 2\nmaxLength: 5'],
  [pipe(C.list(C.string), C.minSize(2), C.maxSize(5)), 'minItems: 2\nmaxItems: 5'],
  [pipe(C.string, C.pattern(/a/), C.pattern(/b/)), 'pattern: a'],
  [C.pattern(/^(?!a)/)(C.string), 'pattern: ^(?!a)'],
  [C.pattern(/\bé/i)(C.string), 'pattern: /\\bé/i'],
  [C.pattern(/a{1,500}/)(C.string), 'pattern: a{1,500}'],
  [C.url, 'format: uri'],
  [C.uri, 'check: it must be a valid uri'],
  [C.bytes, 'contentEncoding: base64'],
  [C.maxSize(9)(C.email), 'maxLength: 9'],
  [
    Time.epochSeconds,
    'minimum: -8640000000000\nmaximum: 8640000000000\nunit: seconds since 1970-01-01T00:00:00Z'
  ],
  [
    Time.epochMillis,
    'minimum: -8640000000000000\nmaximum: 8640000000000000\nunit: milliseconds since 1970-01-01T00:00:00Z'
  ],
  [C.maxSize(4)(C.bytes), 'contentEncoding: base64\nmaxSize, once decoded: 4'],
  [C.quoted(C.long), 'minimum: -9223372036854775808\nmaximum: 9223372036854775807'],
  [C.refine((text: string) => text !== 'a', 'expected no a')(C.string), 'check: expected no a'],
  [C.between(N.Ord)(1, 2)(C.double), 'between: 1 and 2'],
  [C.validate<string>(E.right)(C.string), 'check: it must pass a further check'],
  [
    Json.embed(C.list(C.int)),
    'contentMediaType: application/json\ncheck: it must be a valid list(int)'
  ],
  [C.describe({ examples: ['a'], deprecated: true })(C.string), 'examples: ["a"]\ndeprecated: true']
])('the description of %s states the rest', (codec, description) => {
  expect(fieldOf(codec).description).toBe(description)
})

test('a default that is new each time is still what null gives', () => {
  let count = 0
  expect(fieldOf(C.withDefault(() => `${count++}`)(C.string)).anyOf).toContainEqual({
    type: 'null'
  })
})

test.each<[Any, string]>([
  [
    C.record(C.int),
    'an object that may have any keys, such as a record, at list[0].a; use a struct'
  ],
  [C.struct({ rest: C.flatten(C.record(C.int)) }), 'any keys, such as a record, at list[0].a;'],
  [C.tuple(C.int, C.int), 'a tuple, at list[0].a; use a struct'],
  [C.mapOf(C.list(C.int), C.int), 'a tuple, at list[0].a[0];'],
  [C.unknown, 'a value of any type, at list[0].a; use a codec that says which'],
  [C.optional(C.nullable(C.int)), 'null differs from absence, at list[0].a; use just one of'],
  [
    C.exactOptional(C.int),
    'at list[0].a; a model sends null for an absent field, which this one refuses, so use C.optional'
  ],
  [
    C.withDefault<number | null>(() => 1)(C.nullable(C.int)),
    'null differs from absence, at list[0].a;'
  ],
  [IoTs.fromType(t.partial({ b: t.string })), 'null differs from absence, at list[0].a.b;'],
  [
    C.annotate({ schema: { ...closed({ b: string }), required: [] } })(C.unknown),
    'not required, at list[0].a.b;'
  ]
])('%s is refused, with the path and a remedy', (a, message) => {
  expect(() => strictOf(C.struct({ list: C.list(C.struct({ a })) }))).toThrow(message)
})

test.each<Any>([
  C.string,
  C.list(C.int),
  C.nullable(C.struct({})),
  C.sum('is')({ a: C.struct({}), b: C.struct({}) })
])('%s is refused as the root', (codec) => {
  expect(() => strictOf(codec)).toThrow(
    'a strict schema cannot describe anything but one struct, at the root; put it in a field'
  )
})

test.each<Any>([
  C.optional(C.flatten(C.struct({ x: C.int, y: C.string }))),
  C.flatten(C.sum('is')({ x: C.struct({}), y: C.struct({}) }))
])('%s is named as the field that makes the root a choice', (a) => {
  const codec = C.struct({ id: C.flatten(C.struct({ id: C.int })), a })
  expect(() => strictOf(codec)).toThrow(
    'the alternatives of the flattened field "a", at the root; do not flatten it, or put its struct in a field'
  )
  expect(strictOf(C.under('value')(codec)).properties.value.anyOf).toHaveLength(2)
})

test.each<Json.SchemaOptions>([{}, { target: 'draft-07' }, { refPrefix: '#/$defs/' }])(
  'recursion stays, under a root that is an object: %j',
  (options) => {
    const Tree = C.recursive<any>((self) =>
      C.struct({ first: C.optional(C.describe({ description: 'The eldest' })(self)) })
    )
    const validate = validatorOf(strictOf(C.label('Tree')(Tree), options))
    expect([{ first: { first: null } }, { first: {} }].map((json) => validate(json))).toEqual([
      true,
      false
    ])
  }
)

test('what a model answers decodes', () => {
  const Order = C.struct({
    id: C.long,
    price: NumberType.decimal(2),
    at: C.optional(Time.date),
    count: C.withDefault(() => 1)(C.int),
    address: C.optional(C.flatten(C.struct({ city: C.string })))
  })
  const codec = C.struct({ order: Order })
  const json = {
    order: { id: '9007199254740993', price: '1.50', at: null, count: null, city: null }
  }
  expect(validatorOf(strictOf(codec))(json)).toBe(true)
  expect(Json.fromValue(codec)(json)).toMatchObject({
    right: { order: { id: 9007199254740993n, count: 1 } }
  })
})
