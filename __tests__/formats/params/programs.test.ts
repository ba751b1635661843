/** Parameters as real programs hand them over. */
import { parseArgs } from 'node:util'
import { sValidator } from '@hono/standard-validator'
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { expectTypeOf } from 'expect-type'
import { Hono } from 'hono'
import qs from 'qs'
import * as C from 'transcodec'
import * as Params from 'transcodec/Params'
import { modes, outcome } from '../../support/modes.js'

const Search = C.struct({
  page: C.withDefault(() => 1)(C.int),
  tag: C.list(C.string),
  price: C.optional(C.struct({ max: C.double })),
  sort: C.list(C.struct({ by: C.string, down: C.boolean }))
})

const search = {
  page: 2,
  tag: ['a b', 'é&'],
  price: { max: 1e-7 },
  sort: [{ by: 'name', down: true }]
}

describe.each(modes)('$name', ({ use }) => {
  describe('Hono', () => {
    const Sent = C.struct({
      version: C.named('If-Match')(C.string),
      retries: C.optional(C.named('X-Retries')(C.int))
    })
    const Form = C.struct({
      name: C.nonEmpty(C.string),
      phone: C.optional(C.minSize(7)(C.string)),
      seats: C.list(C.int),
      news: C.withDefault(() => false)(C.boolean)
    })
    const app = new Hono().post(
      '/orders',
      sValidator('query', Params.standard(use(Search))),
      sValidator('header', Params.standard(use(Sent))),
      sValidator('form', Params.standard(use(Form))),
      ({ req, json }) => {
        expectTypeOf(req.valid('query')).toEqualTypeOf<C.TypeOf<typeof Search>>()
        return json([req.valid('query'), req.valid('header'), req.valid('form')])
      }
    )
    const post = async (query: string, headers: Record<string, string>, body: BodyInit) => {
      const response = await app.request(`/orders?${query}`, { method: 'POST', headers, body })
      return { status: response.status, body: await response.json() }
    }
    const headers = { 'If-Match': 'v3', 'X-Retries': '2' }
    const fields = new URLSearchParams('name=Ann&phone=&seats[]=4&news=on')
    const multipart = new FormData()
    fields.forEach((value, key) => multipart.append(key, value))

    test.each([fields, multipart])('validates the query, the headers and a %s', async (form) =>
      expect(await post(qs.stringify(search), headers, form)).toEqual({
        status: 200,
        body: [search, { version: 'v3', retries: 2 }, { name: 'Ann', seats: [4], news: true }]
      })
    )

    test.each([
      ['price[max]=x', headers, fields, ['price', 'max']],
      ['', {}, fields, ['If-Match']],
      ['', headers, new URLSearchParams('name=Ann&seats=1&seats=x'), ['seats', 1]]
    ])('refuses bad input, with its path: %#', async (query, headers, form, path) =>
      expect(await post(query, headers, form)).toMatchObject({
        status: 400,
        body: { error: [{ path }] }
      })
    )
  })

  const read = (input: Params.Input): unknown => outcome(Params.decode(use(Search))(input))

  test.each([{}, { allowDots: true }, { encode: true, encodeValuesOnly: true }])(
    'what qs writes with %j, and what it parses that to',
    (options) => {
      const query = qs.stringify(search, options)
      expect(read(query)).toEqual(search)
      expect(read(qs.parse(query, options))).toEqual(search)
      expect(read(new URLSearchParams(query))).toEqual(search)
    }
  )

  test.each(['indices', 'brackets', 'repeat'] as const)('lists of qs, as %s', (arrayFormat) => {
    // qs parses a long list to an object with indexes for keys.
    for (const length of [1, 2, 30]) {
      const tag = Array.from({ length }, (_, at) => `t${at}`)
      const query = qs.stringify({ tag }, { arrayFormat })
      for (const input of [query, qs.parse(query), qs.parse(query, { plainObjects: true })])
        expect(read(input)).toEqual({ page: 1, tag, sort: [] })
    }
  })

  test('a form whose file input was left alone', async () => {
    const part = (head: string, value: string): string =>
      `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${value}\r\n`
    const file = 'name="price"; filename=""\r\nContent-Type: application/octet-stream'
    const form = await new Response(`${part('name="page"', '3')}${part(file, '')}--b--\r\n`, {
      headers: { 'Content-Type': 'multipart/form-data; boundary=b' }
    }).formData()
    expect(read(form)).toEqual({ page: 3, tag: [], sort: [] })
  })

  test('util.parseArgs', () => {
    const Arguments = C.struct({
      verbose: C.list(C.boolean),
      force: C.withDefault(() => false)(C.boolean),
      port: C.int,
      include: C.list(C.string)
    })
    const { values } = parseArgs({
      args: ['-vv', '--force', '--port', '8080', '--include=a'],
      options: {
        verbose: { type: 'boolean', short: 'v', multiple: true },
        force: { type: 'boolean' },
        port: { type: 'string' },
        include: { type: 'string', multiple: true }
      }
    })
    expect(outcome(Params.decode(use(Arguments))(values))).toEqual({
      verbose: [true, true],
      force: true,
      port: 8080,
      include: ['a']
    })
  })
})

test('standard takes the options of decode', () => {
  const schema = Params.standard(C.struct({ a: C.optional(C.string) }), { blank: 'missing' })
  expectTypeOf<StandardSchemaV1.InferOutput<typeof schema>>().toEqualTypeOf<{ a?: string }>()
  expect(schema['~standard'].validate({ a: '' })).toEqual({ value: {} })
  expect(schema['~standard'].validate(1)).toMatchObject({ issues: [{ path: [] }] })
})
