import assert from 'node:assert/strict'
import { test } from 'node:test'
import swagger from '@fastify/swagger'
import Fastify, { type FastifyServerOptions } from 'fastify'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import { json, Order, right } from './codecs.js'

const target = 'draft-07'

/** What the handler is given, and what the client gets once the codec has written it back. */
const post = async (codec: C.Codec<unknown>, payload: object, options?: FastifyServerOptions) => {
  const app = Fastify({ bodyLimit: 20_000_000, ...options })
  const schema = {
    body: Json.schema(codec, { target, formats: true }),
    response: { 200: Json.schema(codec, { target, formats: true, side: 'encode' }) }
  }
  let given: unknown
  app.post('/', { schema }, async ({ body }) => {
    given = body
    return right(Json.toValue(codec)(right(Json.fromValue(codec)(body))))
  })
  const response = await app.inject({ method: 'POST', url: '/', payload })
  await app.close()
  return { status: response.statusCode, given, answer: response.json() }
}

const assertUnchanged = async (
  codec: C.SomeCodec,
  payload: object,
  options?: FastifyServerOptions
) =>
  assert.deepEqual(await post(codec as C.Codec<unknown>, payload, options), {
    status: 200,
    given: payload,
    answer: payload
  })

test('an order passes unchanged, with the default settings', () => assertUnchanged(Order, json))

test('so do null and the values that could be taken for it', async () => {
  const cases: ReadonlyArray<[C.Codec<any>, ...Array<unknown>]> = [
    [C.int, 0],
    [C.double, 0],
    [C.boolean, false],
    [C.string, ''],
    [C.long, 0, 5, '9007199254740993'],
    [C.quoted(C.long), '0', '9007199254740993'],
    [C.enumName(['', 'a']), ''],
    [C.list(C.string), []],
    [C.struct({}), {}],
    [C.bytes, '']
  ]
  for (const [codec, ...values] of cases)
    for (const a of [null, ...values])
      await assertUnchanged(C.struct({ a: C.nullable(codec) }), { a })
})

test('other unions need the settings of the recipe', async () => {
  const customOptions = { coerceTypes: false, removeAdditional: false, useDefaults: false }
  const reject = { unknownKeys: 'reject' } as const
  const codec = C.struct({
    id: C.nullable(C.union(C.string, C.int)),
    shape: C.sum('is')({
      dot: C.struct({}, reject),
      box: C.struct({ side: C.withDefault(() => 1)(C.int) }, reject)
    })
  })
  for (const id of [1, '1', null])
    await assertUnchanged(codec, { id, shape: { is: 'box', side: 2 } }, { ajv: { customOptions } })
  const coerced = await post(C.struct({ id: C.union(C.string, C.int) }) as C.Codec<any>, { id: 1 })
  assert.deepEqual(coerced.given, { id: '1' })
})

test('a bad body is refused', async () => {
  const { status, answer } = await post(Order as C.Codec<any>, { ...json, state: 'lost' })
  assert.equal(status, 400)
  assert.match(answer.message, /^body\/state/)
})

test('megabytes of bytes pass', () =>
  assertUnchanged(C.struct({ file: C.bytes }), {
    file: Buffer.alloc(8_000_000).toString('base64')
  }))

/** The response to a handler that returns what the codec writes. */
const respond = async (codec: C.Codec<any>, value: unknown, serializer: 'built-in' | 'recipe') => {
  const app = Fastify()
  if (serializer === 'recipe') app.setSerializerCompiler(() => (json) => JSON.stringify(json))
  const response = { 200: Json.schema(codec, { target, formats: true, side: 'encode' }) }
  app.get('/', { schema: { response } }, async () => right(Json.toValue(codec)(value)))
  const { body } = await app.inject('/')
  await app.close()
  return body
}

test("the recipe's serializer sends what the codec wrote, where Fastify's own changes it", async () => {
  const five = C.withDefault(() => 5, { omit: { equals: (a, b) => a === b } })(C.int)
  const cases: ReadonlyArray<[C.Codec<any>, value: object, written: string, changed: string]> = [
    [
      C.union(C.struct({ a: C.int }), C.struct({ a: C.int, b: C.string })),
      { a: 1, b: 'x' },
      '{"a":1,"b":"x"}',
      '{"a":1}'
    ],
    [
      C.union(C.struct({ a: C.optional(C.int) }), C.struct({ b: C.string })),
      { b: 'x' },
      '{"b":"x"}',
      '{}'
    ],
    [C.struct({ a: five }), { a: 5 }, '{}', '{"a":5}']
  ]
  for (const [codec, value, written, changed] of cases) {
    assert.equal(await respond(codec, value, 'recipe'), written)
    assert.equal(await respond(codec, value, 'built-in'), changed)
  }
})

test("Fastify's own serializer finds the case of a sum for whatever is written", async () => {
  const cases: ReadonlyArray<[C.Codec<any>, unknown]> = [
    [C.url, new URL('https://a.example/?q=a|b')],
    [C.email, 'root@localhost'],
    [C.minSize(2)(C.string), '😀']
  ]
  for (const [s, value] of cases) {
    const codec = C.sum('k')({ a: C.struct({ s }), b: C.struct({}) })
    const sent = { k: 'a', s: value }
    assert.equal(await respond(codec, sent, 'built-in'), JSON.stringify(sent))
  }
})

test('@fastify/swagger keeps the definitions of a shared schema, and not those of a route', async () => {
  const { Validator } = await import('@seriousme/openapi-schema-validator')
  const Tree = C.recursive<any>((self) => C.struct({ next: C.nullable(self) }))
  const schema = Json.schema(C.struct({ a: C.long, b: C.long, tree: Tree }), { target })
  const payload = { a: 1, b: '9007199254740993', tree: { next: { next: null } } }
  const isValid = async (body: object) => {
    const app = Fastify()
    await app.register(swagger, {
      openapi: { openapi: '3.1.0', info: { title: 'A', version: '1' } }
    })
    app.addSchema({ $id: 'Pair', ...schema })
    app.post('/', { schema: { body } }, async (request) => request.body)
    const send = (json: object) => app.inject({ method: 'POST', url: '/', payload: json })
    assert.deepEqual((await send(payload)).json(), payload)
    assert.equal((await send({ ...payload, b: 'x' })).statusCode, 400)
    const { valid } = await new Validator().validate({ ...app.swagger() })
    await app.close()
    return valid
  }
  assert.deepEqual([await isValid({ $ref: 'Pair#' }), await isValid(schema)], [true, false])
})
