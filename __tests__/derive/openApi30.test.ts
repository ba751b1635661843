import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import type { AnyCodec as Any } from '../support/modes.js'
import { openApi30Faults, openApi30ValidatorOf } from './validators.js'

const target = 'openapi-3.0'
const refPrefix = '#/components/schemas/'

const string = { type: 'string' }
const boolean = { type: 'boolean' }
const onlyNull = { type: 'object', nullable: true, enum: [null] }
const Name = C.label('Name')(C.string)
const name = { $ref: `${refPrefix}Name` }
const $defs = { Name: { ...string, title: 'Name' } }
const supplied = (schema: Json.Schema) => C.annotate({ schema })(C.unknown)

test.each<[Any, object]>([
  [C.nullable(C.string), { ...string, nullable: true }],
  [C.nullable(C.enumName(['a', 'b'])), { ...string, nullable: true, enum: ['a', 'b', null] }],
  [C.nullable(C.union(C.string, C.boolean)), { anyOf: [{ ...string, nullable: true }, boolean] }],
  [C.nullable(Name), { anyOf: [name, onlyNull], $defs }],
  [C.literal(null), onlyNull],
  [C.literal('a'), { ...string, enum: ['a'] }],
  [C.positive(C.double), { type: 'number', minimum: 0, exclusiveMinimum: true }],
  [Name, { ...name, $defs }],
  [C.describe({ description: 'Yours' })(Name), { description: 'Yours', allOf: [name], $defs }],
  [
    C.describe({ examples: ['a', 'b'] })(C.string),
    { ...string, example: 'a', description: 'examples: ["b"]' }
  ],
  [C.tuple(C.string, C.string), { type: 'array', items: string, minItems: 2, maxItems: 2 }],
  [
    C.tuple(C.string, C.boolean, C.string),
    {
      type: 'array',
      items: { anyOf: [string, boolean] },
      minItems: 3,
      maxItems: 3,
      description: 'The items fit these alternatives, in this order: 1, 2, 1.'
    }
  ],
  [C.tuple(), { type: 'array', items: {}, maxItems: 0 }],
  [C.bytes, { ...string, pattern: expect.any(String), description: 'contentEncoding: base64' }],
  [
    C.mapOf(C.nonEmpty(C.string), C.boolean),
    {
      type: 'object',
      additionalProperties: boolean,
      description: 'propertyNames: {"type":"string","minLength":1}'
    }
  ],
  [
    C.struct({ constructor: C.string }),
    { type: 'object', properties: { constructor: string }, required: ['constructor'] }
  ],
  [supplied({ type: ['string', 'boolean'] }), { allOf: [{ anyOf: [string, boolean] }] }],
  [supplied({ type: 'number', minimum: 2, exclusiveMinimum: 1 }), { type: 'number', minimum: 2 }]
])('%s', (codec, expected) => {
  const schema = Json.schema(codec, { target, refPrefix })
  expect(schema).toEqual(expected)
  expect(openApi30Faults(schema)).toEqual([])
})

test('a keyword that the dialect lacks is refused, with the path and a remedy', () => {
  const tags = C.label('Tags')(C.struct({ tags: supplied({ type: 'array', contains: string }) }))
  expect(() => Json.schema(C.list(tags), { target })).toThrow(
    'OpenAPI 3.0 cannot describe the keyword "contains", at [0].tags; supply a schema without it'
  )
  expect(() => Json.schema(C.list(tags), { target, refPrefix })).toThrow('at Tags.tags;')
})

test('a closed struct with the field __proto__ takes what it writes', () => {
  const codec = C.struct({ ['__proto__']: C.int }, { unknownKeys: 'reject' })
  const schema = Json.schema(codec, { target })
  expect(openApi30ValidatorOf(schema)(JSON.parse('{"__proto__":1}'))).toBe(true)
  expect(schema.description).toBe('additionalProperties: false')
})

test('recursion is refused where there is no refPrefix', () => {
  const Tree = C.recursive<any>((self) => C.struct({ next: C.nullable(self) }))
  const codec = C.struct({ tree: Tree })
  const message = /cannot describe a recursive .*, at tree; give Json.schema a refPrefix/
  expect(() => Json.schema(codec, { target })).toThrow(message)
  expect(() => Json.standard(codec)['~standard'].jsonSchema.input({ target })).toThrow(message)
  expect(openApi30Faults(Json.schema(codec, { target, refPrefix }))).toEqual([])
})

test('a repeated part is written out where there is no refPrefix', () => {
  const schema = Json.schema(C.struct({ a: C.long, b: C.long, c: C.long }), { target })
  const long = Json.schema(C.long, { target })
  expect(schema).toEqual({
    type: 'object',
    properties: { a: long, b: long, c: long },
    required: ['a', 'b', 'c']
  })
  expect(openApi30Faults(schema)).toEqual([])
})
