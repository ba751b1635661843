// No vendor is called: their helpers are run, and the AI SDK is given a `fetch` of our own.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createAnthropic } from '@ai-sdk/anthropic'
import { createOpenAI } from '@ai-sdk/openai'
import { jsonSchemaOutputFormat } from '@anthropic-ai/sdk/helpers/json-schema'
import { generateText, Output, type LanguageModel } from 'ai'
import { standardResponseFormat } from 'openai/helpers/standard-schema'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import { validatorOf } from '../derive/validators.js'
import { build } from '../laws/support/build.js'
import { diceOf } from '../laws/support/dice.js'
import { recipesOf } from '../laws/support/recipes.js'
import { json, order, Order } from './codecs.js'

const strict = { strict: true }
const answer = { ...json, note: null, tags: null, count: null }
const text = JSON.stringify(answer)

const assertFits = (schema: unknown) => {
  const validate = validatorOf(schema as Json.Schema)
  assert.deepEqual([validate(answer), validate(json)], [true, false])
}

/** The body that the AI SDK sends for an order, after checking what it makes of the reply. */
const requestOf = async (modelOf: (settings: object) => LanguageModel, reply: object) => {
  const bodies: Array<any> = []
  const fetch = async (_: unknown, { body }: { body: string }) => {
    bodies.push(JSON.parse(body))
    return Response.json(reply)
  }
  const { output } = await generateText({
    model: modelOf({ fetch, apiKey: 'none', baseURL: 'https://vendor.invalid' }),
    prompt: 'An order, please.',
    output: Output.object({ schema: Json.standard(Order, strict) })
  })
  assert.deepEqual(output, order)
  return bodies[0]
}

test('the AI SDK sends OpenAI the strict schema as it is, and decodes the answer', async () => {
  const choices = [
    { index: 0, message: { role: 'assistant', content: text }, finish_reason: 'stop' }
  ]
  const body = await requestOf((settings) => createOpenAI(settings).chat('gpt-4o'), { choices })
  const sent = body.response_format.json_schema
  assert.equal(sent.strict, true)
  assert.deepEqual(sent.schema, Json.schema(Order, { ...strict, target: 'draft-07' }))
  assertFits(sent.schema)
})

test('the AI SDK sends Anthropic a schema that the answer fits, and decodes that', async () => {
  const body = await requestOf((settings) => createAnthropic(settings)('claude-sonnet-4-5'), {
    type: 'message',
    content: [{ type: 'text', text }],
    stop_reason: 'end_turn',
    usage: { input_tokens: 1, output_tokens: 1 }
  })
  assertFits(body.output_config.format.schema)
})

test("OpenAI's helper takes an order only if it is strict, and decodes the answer", () => {
  const format = standardResponseFormat(Json.standard(Order, strict), 'order')
  assertFits(format.json_schema.schema)
  assert.deepEqual(format.$parseRaw(text), order)
  assert.throws(() => standardResponseFormat(Json.standard(Order), 'order'), /strict|not supported/)
})

const forAnthropic = (schema: Json.Schema) =>
  jsonSchemaOutputFormat({ ...schema, type: 'object' }).schema

test("Anthropic's helper takes an order", () => {
  assertFits(forAnthropic(Json.schema(Order, strict)))
})

test("Anthropic's helper sends a pattern only if it does not transform the schema", () => {
  const codec = C.struct({ key: C.pattern(/^[A-Z]+$/)(C.string) })
  const schema = { ...Json.schema(codec, strict), type: 'object' } as const
  assert.deepEqual(jsonSchemaOutputFormat(schema, { transform: false }).schema, schema)
  assert.deepEqual(forAnthropic(schema).properties, {
    key: { type: 'string', description: '{pattern: "^[A-Z]+$"}' }
  })
})

test("on random codecs, OpenAI's helper changes nothing and Anthropic's removes nothing but patterns", () => {
  const { make } = recipesOf()
  // Anthropic's helper moves what it does not send into the description, between braces.
  const moved = /(?:"description":"|\\n\\n)\{(?!pattern: )\w+: /
  let described = 0
  for (let seed = 0; seed < 1000; seed++) {
    const dice = diceOf(seed)
    const { codec } = build(make(dice, 'value', 2 + dice.below(6)))
    const standard = Json.standard(C.struct({ codec }), strict)
    const schemaFor = (target: string) => standard['~standard'].jsonSchema.input({ target })
    try {
      schemaFor('draft-07')
    } catch (error) {
      assert.match(`${error}`, /cannot describe|supply the answer/)
      continue
    }
    described++
    assert.deepEqual(
      standardResponseFormat(standard, 'any').json_schema.schema,
      schemaFor('draft-07')
    )
    assert.doesNotMatch(JSON.stringify(forAnthropic(schemaFor('draft-2020-12'))), moved)
  }
  assert.ok(described > 300, `only ${described} codecs had a strict schema`)
})
