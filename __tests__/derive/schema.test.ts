import Ajv from 'ajv/dist/2020'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import * as Minecraft from 'transcodec/Minecraft'
import * as Time from 'transcodec/Time'
import { overriding } from '../../src/internal/codecs/wrappers/annotate.js'
import { impl } from '../../src/internal/engine/define.js'
import { right } from '../support/results.js'
import { runsOf } from '../support/runs.js'
import * as K from './codecs.js'
import { damaged } from './damage.js'
import { randomCodecs } from './randomCodecs.js'

type Any = C.Codec<any, any>

const ajv = new Ajv({ strict: true })

const bodyOf = (codec: C.SomeCodec, options?: Json.SchemaOptions) => {
  const { $schema, ...body } = Json.schema(codec, options)
  expect($schema).toBe('https://json-schema.org/draft/2020-12/schema')
  return body
}

const expectAgreement = (codec: Any, trees: ReadonlyArray<unknown>, options?: C.Options) => {
  const validate = ajv.compile(Json.schema(codec, options))
  const decode = codec.decode(Json.Transcoder, options)
  const differing = trees.filter((tree) => validate(tree) !== E.isRight(decode(tree)))
  // Keys that read alike are a documented exception.
  expect(
    differing.filter(
      (tree) => !JSON.stringify(decode(tree), ['left', 'message']).includes('distinct')
    )
  ).toEqual([])
}

const treesOf = (codec: Any, count: number, options?: C.Options) =>
  fc.sample(Arbitrary.of(codec, options), count).flatMap((value) => {
    const tree = right(codec.encode(Json.Transcoder, options)(value))
    return [tree, ...fc.sample(damaged(tree), 25)]
  })

const byte = { type: 'integer', minimum: -128, maximum: 127 }

test('a struct reads as it would be written by hand', () => {
  const User = C.struct(
    {
      name: pipe(C.string, C.nonEmpty, C.pattern(/^\w+$/)),
      age: pipe(C.int, C.range(0, 150), C.named('years')),
      role: pipe(
        C.enumName(['admin', 'member']),
        C.withDefault(() => 'member')
      ),
      score: C.optional(pipe(C.double, C.positive))
    },
    { unknownKeys: 'reject' }
  )
  expect(bodyOf(C.label('User')(User))).toEqual({
    title: 'User',
    type: 'object',
    properties: {
      name: { type: 'string', minLength: 1, pattern: '^\\w+$' },
      years: { type: 'integer', minimum: 0, maximum: 150 },
      role: { type: ['string', 'null'], enum: ['admin', 'member', null], default: 'member' },
      score: { type: ['number', 'null'], exclusiveMinimum: 0 }
    },
    required: ['name', 'years'],
    additionalProperties: false
  })
})

test('recursion goes through $defs, named by label wherever it stands', () => {
  const body = (self: Any) => C.struct({ n: C.byte, kids: C.list(self) })
  const Late: Any = C.label('Tree')(body(C.lazy(() => Late)))
  const codecs = [
    C.label('Tree')(C.recursive<any>(body)),
    C.recursive<any>((self) => C.label('Tree')(body(self))),
    Late
  ]
  for (const codec of codecs) {
    expect(bodyOf(codec)).toMatchObject({
      $ref: '#/$defs/Tree',
      $defs: { Tree: { properties: { n: byte, kids: { items: { $ref: '#/$defs/Tree' } } } } }
    })
  }
  const twins = C.tuple(
    ...['a/b', 'a/b'].map((name) => C.label(name)(C.recursive<any>((self) => C.list(self))))
  )
  expect(Object.keys(bodyOf(twins).$defs as object)).toEqual(['a_b', 'a_b2'])
})

test('ends on codecs that unroll or share without end', () => {
  const forking = (n: number): Any =>
    C.struct({
      a: C.optional(C.lazy(() => forking(n + 1))),
      b: C.optional(C.lazy(() => forking(n + 2)))
    })
  const looping = C.recursive<any>((self) =>
    pipe(
      C.int,
      C.alt(() => self)
    )
  )
  expectAgreement(K.endless(), treesOf(K.endless(), 3))
  expectAgreement(looping, [1, 'a'])
  for (const codec of [K.Shared, forking(0)]) {
    expect(JSON.stringify(Json.schema(codec)).length).toBeLessThan(300_000)
  }
})

test('patterns keep their flags', () => {
  const texts = ['ab', 'AB', 'a-b', 'x\nab', 'a\nb', 'xab', 'Z', '-', '_']
  // eslint-disable-next-line no-useless-escape
  for (const regExp of [/^[a-b]+$/i, /^[^a-b]$/i, /^[-z]$/i, /^ab$/m, /a.b/s, /ab/y, /a\-b|\_/]) {
    expectAgreement(pipe(C.string, C.pattern(regExp)), texts)
  }
})

test("a float's bounds take in what rounds to them", () => {
  const near = [0.1, 0.2, 0.099999998, 0.099999997, 0.20000001, 0.200000011, -1e-46, 1e-46, 1e-45]
  for (const check of [C.range(0.1, 0.2), C.positive, C.positiveOrZero]) {
    expectAgreement(check(C.float), [...near, 3.4028235e38, 3.4028236e38])
  }
})

test('an opaque codec is named, and can be given its schema', () => {
  expect(() => Json.schema(C.list(K.Opaque))).toThrow(
    'Json.schema cannot see into numeral; supply the answer by wrapping it in C.annotate({ schema })'
  )
  expect(() => Json.schema(K.dispatchOver(C.string))).toThrow('cannot list the keys of dispatch')
  expect(() => Json.schema(K.Selected)).toThrow('options.registries')
  expect(bodyOf(pipe(K.Opaque, C.annotate({ schema: { type: 'string' } })))).toEqual({
    type: 'string'
  })
  const packed = Binary.of(Binary.get(C.int), Binary.put(C.int))
  expect(bodyOf(packed)).toMatchObject({ type: 'string', contentEncoding: 'base64' })
})

test('a codec that reads in a way of its own is not taken for the codec inside it', () => {
  const { fromTree } = impl(C.string)
  const codec = C.struct({ id: overriding(C.int, { fromTree }) })
  expect(() => Json.schema(codec)).toThrow(/^Json.schema cannot see into int; supply .*, at id$/)
  expect(bodyOf(codec, { side: 'encode' })).toHaveProperty('properties.id.type', 'integer')
  expect(() => Json.schema(C.sum('type')({ a: overriding(C.struct({}), { fromTree }) }))).toThrow(
    'cannot see into'
  )
})

test("Minecraft's codecs have schemas on both sides", () => {
  const item = Minecraft.dataComponents([Minecraft.dataComponent('damage', C.int)])
  const codecs = [...Object.values(Minecraft), item].filter((each) => 'shape' in each) as Array<Any>
  expect(codecs).toContain(Minecraft.style)
  for (const codec of codecs)
    for (const side of ['decode', 'encode'] as const) ajv.compile(Json.schema(codec, { side }))
})

test('unions of every kind agree with the decoder', () => {
  const options = { registries: { shapes: K.shapes } }
  const lowercase = K.dispatchOver(C.enumLowercase(['dot', 'box', 'none']))
  for (const codec of [K.Pet, K.Settings, K.Registered, K.Selected, lowercase, K.Overlapping]) {
    expectAgreement(
      codec,
      [{ name: 'a' }, { version: null, name: 'a' }, ...treesOf(codec, 12, options)],
      options
    )
  }
})

test('the schemas of built-in values take what those write', () => {
  const times = [Time.date, ...Object.values(Time.using(Time.Temporal))]
  const codec: Any = C.tuple(C.uuid, C.url, C.uri, C.path, C.charset, ...times)
  const validate = ajv.compile(Json.schema(codec))
  for (const value of fc.sample(Arbitrary.of(codec), 30)) {
    expect(validate(right(codec.encode(Json.Transcoder)(value)))).toBe(true)
  }
})

describe('random codecs', () => {
  test('compile in strict mode and agree with the decoder on damaged trees', () => {
    fc.assert(
      fc.property(randomCodecs(2), (codec) => expectAgreement(codec, treesOf(codec, 4))),
      { numRuns: runsOf(150) }
    )
  })
})

test.each([
  new RegExp('^[\\p{L}--[a-z]]+$', 'v'),
  new RegExp('^[[a-c][x-z]]$', 'v'),
  new RegExp('^\\p{L}$'),
  /^[\ud800-\udbff][\udc00-\udfff]$/
])('a pattern that JSON Schema would read in another way is left out: %s', (regExp) => {
  expect(Json.schema(C.pattern(regExp)(C.string))).toEqual(Json.schema(C.string))
})
