import assert from 'node:assert/strict'
import { test } from 'node:test'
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
