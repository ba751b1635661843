/** The schemas of the combinators for other people's data. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Decoder from 'transcodec/Decoder'
import * as IoTs from 'transcodec/IoTs'
import * as Json from 'transcodec/Json'
import { modes, type AnyCodec as Any } from '../support/modes.js'
import { right } from '../support/results.js'
import { strictFaults } from './strictSchemas.js'
import { openApi30Faults, openApi30ValidatorOf, validatorOf } from './validators.js'

const keep = { unknownKeys: 'keep' } as const
const Kept = C.struct({ a: C.named('n')(C.int), b: C.optional(C.string) }, keep)
const Shape = C.sum('is')({ dot: C.struct({}), box: C.struct({ side: C.int }) })
const Both = C.intersect(Shape)(C.struct({ id: C.named('key')(C.int) }))
const Open = C.sum('is')(
  { box: C.label('Box')(C.struct({ side: C.int })) },
  C.struct({ note: C.string })
)
const Length = Decoder.toCodec(
  pipe(
    C.nonEmpty(C.string),
    Decoder.map((text) => text.length)
  )
)
const Legacy = Decoder.toCodec(
  pipe(
    C.struct({ old: C.int }),
    Decoder.map(({ old }) => ({ n: old }))
  )
)

type Trees = Record<'both' | 'read' | 'neither', Array<unknown>>

const cases: Array<[Any, Trees]> = [
  [Kept, { both: [{ n: 1, more: [] }], read: [{ n: 1, b: null }], neither: [{ n: '1' }, {}] }],
  [C.omit('b')(Kept), { both: [{ n: 1, more: 1 }], read: [], neither: [{ more: 1 }] }],
  [
    Both,
    {
      both: [{ key: 1, is: 'box', side: 2 }],
      read: [],
      neither: [{ key: 1, is: 'box' }, { is: 'dot' }]
    }
  ],
  [
    Open,
    {
      both: [
        { is: 'box', side: 1 },
        { is: 'star', note: '' },
        { is: 'other', note: '' }
      ],
      read: [],
      neither: [{ is: 'box', note: '' }, { is: 'star' }, { is: 1, note: '' }, { note: '' }]
    }
  ],
  [
    pipe(C.list(C.int), C.label('Ints'), C.nonEmpty, C.skipInvalid),
    { both: [[1]], read: [[1, 'a', null]], neither: [[], {}] }
  ],
  [
    C.skipInvalid(C.mapOf(C.int, C.int)),
    { both: [{ 1: 1 }], read: [{ a: 1, 2: 'b' }], neither: [[]] }
  ],
  [
    C.struct({ id: C.int, rest: C.flatten(C.skipInvalid(C.record(C.int))) }),
    { both: [{ id: 1, a: 1 }], read: [{ id: 1, a: 'b' }], neither: [{ id: 'a' }] }
  ],
  [C.maxSize(2)(C.separated(',')(C.int)), { both: ['', '10,20'], read: [], neither: [[1], 1] }],
  [C.union(C.boolean, Length), { both: [true], read: ['a'], neither: ['', 1] }],
  [
    C.sum('is')({ now: C.struct({}), old: Legacy }),
    { both: [{ is: 'now' }], read: [{ is: 'old', old: 1 }], neither: [{ is: 'old' }] }
  ],
  [Binary.embed(C.byte), { both: ['AQ=='], read: [], neither: [1, '?'] }]
]

describe.each(modes)('$name', ({ use }) => {
  test.each(cases)(
    '%s has its schema on each side and target',
    (plain, { both, read, neither }) => {
      const codec = use(plain)
      const all = [...both, ...read, ...neither]
      expect(all.filter((tree) => E.isRight(Json.fromValue(codec)(tree)))).toEqual([
        ...both,
        ...read
      ])
      for (const [side, expected] of [
        ['decode', [...both, ...read]],
        ['encode', both]
      ] as const) {
        const openApi = Json.schema(codec, {
          side,
          target: 'openapi-3.0',
          refPrefix: '#/components/schemas/'
        })
        expect(openApi30Faults(openApi)).toEqual([])
        const validators = [
          validatorOf(Json.schema(codec, { side })),
          validatorOf(Json.schema(codec, { side, refPrefix: '#/$defs/' })),
          validatorOf(Json.schema(codec, { side, target: 'draft-07' })),
          openApi30ValidatorOf(openApi)
        ]
        for (const validate of validators)
          expect(all.filter((tree) => validate(tree))).toEqual(expected)
      }
    }
  )
})

test.each<[Any, unknown, unknown]>([
  [Kept, { n: 1, more: [] }, { n: 1 }],
  [C.sum('is')({ kept: Kept }), { is: 'kept', n: 1, more: [] }, { is: 'kept' }],
  [Both, { key: 1, is: 'box', side: 2 }, { id: 1, is: 'box' }],
  [Open, { is: 'star', note: '' }, { is: 'star', note: '' }],
  [C.skipInvalid(C.list(C.int)), [1, 'a'], [1, 'a']],
  [C.separated(',')(C.int), '1,2', '1,2']
])('the values of %s have a schema', (codec, json, noValue) => {
  const validate = validatorOf(
    Json.standard(codec)['~standard'].jsonSchema.output({ target: 'draft-07' })
  )
  expect([validate(right(Json.fromValue(codec)(json))), validate(noValue)]).toEqual([true, false])
})

describe('under strict', () => {
  const fieldOf = (a: Any) => {
    const schema: any = Json.schema(C.struct({ a }), { strict: true })
    expect(strictFaults(schema)).toEqual([])
    return schema.properties.a
  }

  test('a struct that keeps other keys cannot be said', () => {
    expect(() => fieldOf(Kept)).toThrow('an object that may have any keys, such as a record, at a;')
  })

  test('an intersect is one closed object for each case', () => {
    const required = [
      ['key', 'is'],
      ['key', 'is', 'side']
    ]
    expect(fieldOf(Both).anyOf.map((each: any) => each.required)).toEqual(required)
    expect(JSON.stringify(fieldOf(Both))).not.toContain('check')
  })

  test('the tag of the other case says which it must not be', () => {
    expect(fieldOf(Open).anyOf[1].properties.is.description).toBe(
      'check: it must be none of ["box"]'
    )
  })

  test('skipInvalid asks for valid items, and a decoder for what it reads', () => {
    expect(fieldOf(C.skipInvalid(C.list(C.boolean)))).toEqual({
      type: 'array',
      items: { type: 'boolean' }
    })
    expect(fieldOf(Length)).toEqual({
      type: 'string',
      description: 'minLength: 1\ncheck: it must pass a further check'
    })
    expect(fieldOf(C.separated(',')(C.int)).description).toBe(
      'check: it must be a valid separated(int, ",")'
    )
  })
})

test('a guard has no JSON form, unless one is supplied', () => {
  const Upload = C.fromGuard((value): value is Blob => value instanceof Blob, 'Blob')
  const codec = C.struct({ file: Upload })
  for (const options of [
    {},
    { side: 'encode' },
    { strict: true },
    { target: 'openapi-3.0' }
  ] as const)
    expect(() => Json.schema(codec, options)).toThrow(/cannot see into Blob; supply .*, at file$/)
  const { output } = Json.standard(codec)['~standard'].jsonSchema
  expect(() => output({ target: 'draft-07' })).toThrow(
    'the values of Blob are not known to be JSON'
  )
  const schema = { type: 'string', format: 'binary' }
  expect(Json.schema(C.annotate<Blob>({ schema })(Upload), { target: 'openapi-3.0' })).toEqual(
    schema
  )
})

test('an io-ts type with a validate of its own has the schema of its parts', () => {
  const { is, encode, type } = t.array(t.string)
  const own = new t.ArrayType(
    'Own',
    is,
    (input, context) => t.array(t.string).validate(input, context),
    encode,
    type
  )
  expect(Json.schema(IoTs.fromType(own))).toEqual(Json.schema(IoTs.fromType(t.array(t.string))))
})
