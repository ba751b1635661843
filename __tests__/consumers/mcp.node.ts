import assert from 'node:assert/strict'
import { test, type TestContext } from 'node:test'
import { Client } from '@modelcontextprotocol/client'
import { Client as FirstClient } from '@modelcontextprotocol/sdk/client/index.js'
import { InMemoryTransport as FirstTransport } from '@modelcontextprotocol/sdk/inMemory.js'
import { Server as FirstServer } from '@modelcontextprotocol/sdk/server/index.js'
import { ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js'
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as Time from 'transcodec/Time'
import { json, order, Order, Payment, right } from './codecs.js'

const about = { name: 'test', version: '1' }

/** A client of a server whose one tool answers as `answer` does. */
const connect = async <A>(
  context: TestContext,
  codec: C.Codec<A>,
  answer: (value: A) => unknown
) => {
  const server = new McpServer(about)
  server.registerTool(
    'echo',
    { inputSchema: Json.standard(codec), outputSchema: Json.standard(codec, { output: 'json' }) },
    async (value) => ({ content: [], structuredContent: answer(value) })
  )
  const client = new Client(about)
  const [near, far] = InMemoryTransport.createLinkedPair()
  await Promise.all([server.connect(far), client.connect(near)])
  context.after(() => client.close())
  return client
}

test('a tool gets decoded values, and the client accepts its JSON', async (context) => {
  const client = await connect(context, Order, (value) => {
    assert.deepEqual(value, order)
    return right(Json.toValue(Order)(value))
  })
  // The client checks a result against the schema that it got here.
  const { tools } = await client.listTools()
  assert.ok((tools[0].outputSchema?.required as Array<string>).includes('placed_at'))
  const result = await client.callTool({ name: 'echo', arguments: json })
  assert.deepEqual(result.structuredContent, json)
})

test('the client accepts values that a format would refuse', async (context) => {
  const codec = C.struct({
    url: C.url,
    email: C.email,
    text: C.minSize(2)(C.string),
    times: C.list(Time.date),
    day: C.nullable(Time.localDate)
  })
  const client = await connect(context, codec, (value) => right(Json.toValue(codec)(value)))
  await client.listTools()
  const given = {
    url: 'https://a.example/?q=a|b',
    email: 'root@localhost',
    text: '😀',
    times: ['2025-01-15T10:30:00Z', '+275760-09-13T00:00:00Z', '-0001-01-01T00:00:00Z'],
    day: '+10000-01-01'
  }
  const result = await client.callTool({ name: 'echo', arguments: given })
  assert.deepEqual(result.structuredContent, given)
})

test('bad input and a bad result are errors', async (context) => {
  const client = await connect(context, Order, () => ({ ...json, count: 10 }))
  const textOf = async (given: Record<string, unknown>) => {
    const { isError, content } = await client.callTool({ name: 'echo', arguments: given })
    assert.equal(isError, true)
    return JSON.stringify(content)
  }
  assert.match(await textOf({ ...json, state: 'lost' }), /Input validation error.*state/)
  assert.match(await textOf(json), /Output validation error.*count/)
})

test('a union of structs is a tool too', async (context) => {
  const client = await connect(context, Payment, (value) => value)
  await client.listTools()
  const result = await client.callTool({ name: 'echo', arguments: json.payment })
  assert.deepEqual(result.structuredContent, json.payment)
})

test('version 1 of the SDK, which demands the type "object", lists the tools', async (context) => {
  const tools = [Order, Payment, C.struct({})].map((codec, index) => ({
    name: `tool${index}`,
    inputSchema: Json.schema(codec, { target: 'draft-07' }),
    outputSchema: Json.schema(codec, { target: 'draft-07', side: 'encode' })
  }))
  const server = new FirstServer(about, { capabilities: { tools: {} } })
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools }))
  const client = new FirstClient(about)
  const [near, far] = FirstTransport.createLinkedPair()
  await Promise.all([server.connect(far), client.connect(near)])
  context.after(() => client.close())
  assert.deepEqual((await client.listTools()).tools, tools)
})
