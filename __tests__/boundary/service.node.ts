// Node's own runner takes this file, since Jest cannot load the OpenAPI validator, an ES module.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import Ajv from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { memoryStore, readConfig, service } from '../../examples/service.js'
import { drawn, right } from '../support/results.js'

const API_KEY = 'a-key-for-this-test'

const start = (env: Record<string, string> = {}) => {
  const app = service(right(readConfig({ API_KEY, ...env })), memoryStore())
  return async (method: string, path: string, body?: unknown): Promise<[number, any]> => {
    const response = await app.request(path, {
      method,
      headers: { authorization: `Bearer ${API_KEY}` },
      body: typeof body === 'string' ? body : JSON.stringify(body)
    })
    return [response.status, await response.json()]
  }
}

const meetingOn = (day: number, host = 'a@example.com') => ({
  title: 'Planning',
  host,
  starts: `2025-01-${day}T10:00:00Z`,
  ends: `2025-01-${day}T11:00:00Z`,
  place: { kind: 'call', link: 'https://example.com/call' },
  agenda: [{ title: 'Budget', subtopics: [{ title: 'Travel', subtopics: [] }] }],
  note: 'Bring figures'
})

const meeting = meetingOn(15)

test('the config comes from the environment, and its secret is never quoted', () => {
  assert.deepEqual(right(readConfig({ API_KEY, HOME: '/' })), { apiKey: API_KEY, pageSize: 20 })
  assert.deepEqual(drawn(readConfig({ API_KEY: 'short', PAGE_SIZE: '0' })), [
    'size | API_KEY: expected a size of at least 16, found (hidden)',
    'range | PAGE_SIZE: expected more than 0, found 0'
  ])
})

test('a request without the key is refused', async () => {
  const app = service({ apiKey: API_KEY, pageSize: 1 }, memoryStore())
  assert.equal((await app.request('/meetings')).status, 401)
})

test('a POST stores a meeting', async () => {
  const call = start()
  assert.deepEqual(await call('POST', '/meetings', meeting), [201, { id: 1, ...meeting }])
  assert.deepEqual(await call('GET', '/meetings'), [200, [{ id: 1, ...meeting }]])
})

test('a body beyond maxBytes is refused', async () => {
  const [status, problems] = await start()('POST', '/meetings', {
    ...meeting,
    note: 'a'.repeat(65_536)
  })
  assert.equal(status, 400)
  assert.match(problems[0].message, /maxBytes/)
})

test('a bad body gets every error, each at its key', async () => {
  const call = start()
  const body = { ...meeting, host: 'nobody', place: { kind: 'room' } }
  assert.deepEqual(await call('POST', '/meetings', body), [
    400,
    [
      { path: ['host'], message: 'expected an email address, found "nobody"' },
      { path: ['place', 'room'], message: 'expected string, found nothing' }
    ]
  ])
  assert.equal((await call('POST', '/meetings', '{'))[0], 400)
})

test('the check of two fields names one of them', async () => {
  assert.deepEqual(await start()('POST', '/meetings', { ...meeting, ends: meeting.starts }), [
    400,
    [{ path: ['ends'], message: 'must be after the start' }]
  ])
})

test('the asynchronous check sees the store', async () => {
  const call = start()
  await call('POST', '/meetings', meeting)
  assert.deepEqual(await call('POST', '/meetings', meeting), [
    409,
    [{ path: ['host'], message: 'has another meeting at that time' }]
  ])
})

test('a query filters', async () => {
  const call = start({ PAGE_SIZE: '2' })
  for (const [index, name] of ['a', 'b', 'c'].entries())
    await call('POST', '/meetings', meetingOn(15 + index, `${name}@example.com`))
  const ids = async (query: string) =>
    (await call('GET', `/meetings?${query}`))[1].map(({ id }: { id: number }) => id)
  assert.deepEqual(await ids(''), [1, 2])
  assert.deepEqual(await ids('limit=3'), [1, 2, 3])
  assert.deepEqual(await ids('host=a@example.com&host=c@example.com'), [1, 3])
  assert.deepEqual(await ids('after=2025-01-16T12:00:00Z'), [3])
  assert.deepEqual(await call('GET', '/meetings?limit=0'), [
    400,
    [{ path: ['limit'], message: 'expected 1 to 100, found 0' }]
  ])
})

test('a PATCH keeps what is absent and clears what is null', async () => {
  const call = start()
  await call('POST', '/meetings', meeting)
  const renamed = { id: 1, ...meeting, title: 'Review' }
  assert.deepEqual(await call('PATCH', '/meetings/1', { title: 'Review' }), [200, renamed])
  assert.deepEqual(await call('PATCH', '/meetings/1', { note: null }), [
    200,
    { ...renamed, note: null }
  ])
  assert.deepEqual(await call('PATCH', '/meetings/1', { title: null }), [
    400,
    [{ path: ['title'], message: 'expected string, found null' }]
  ])
  assert.deepEqual(await call('PATCH', '/meetings/2', {}), [
    404,
    [{ path: ['id'], message: 'there is no such meeting' }]
  ])
})

test('a validator accepts the OpenAPI 3.1 document, which has a recursive type', async () => {
  const { Validator } = await import('@seriousme/openapi-schema-validator')
  const [, document] = await start()('GET', '/openapi.json')
  const validator = new Validator()
  assert.deepEqual(await validator.validate(structuredClone(document)), { valid: true })
  assert.equal(validator.version, '3.1')

  const { schemas } = document.components
  const names = 'Call Meeting MeetingPatch NewMeeting Place Problems Room Topic'
  assert.equal(Object.keys(schemas).sort().join(' '), names)
  assert.deepEqual(schemas.Topic.properties.subtopics.items, { $ref: '#/components/schemas/Topic' })
  delete schemas.Topic
  assert.equal((await new Validator().validate(document)).valid, false)
})

test('the document describes what the service takes and gives', async () => {
  const call = start()
  const [, { paths, components }] = await call('GET', '/openapi.json')
  const ajv = addFormats(new Ajv({ strict: true, keywords: ['components', 'discriminator'] }))
  const passes = ({ content }: any, json: unknown) =>
    ajv.validate({ ...content['application/json'].schema, components }, json)
  const { requestBody, responses } = paths['/meetings'].post
  const bad = { ...meeting, agenda: [{ title: 'Budget', subtopics: [{ title: '' }] }] }
  assert.deepEqual([passes(requestBody, meeting), passes(requestBody, bad)], [true, false])
  assert.equal(passes(responses[201], (await call('POST', '/meetings', meeting))[1]), true)
  assert.equal(passes(responses['4XX'], (await call('POST', '/meetings', bad))[1]), true)
})
