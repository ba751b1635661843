import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import { Order } from './codecs.js'

const Cat = C.label('Cat')(C.struct({ lives: C.int }))
const Dog = C.label('Dog')(C.struct({ kind: C.literal('dog'), name: C.nullable(C.string) }))
const Pet = C.label('Pet')(C.sum('kind')({ cat: Cat, dog: Dog }))
const Mascot = C.label('Mascot')(C.sum('species')({ feline: Cat, pet: Pet }))
const Tree = C.label('Tree')(
  C.recursive<unknown>((self) => C.struct({ next: C.nullable(self) }) as never)
)

const Event = C.label('Event')(C.sum('type')({ paid: C.struct({ amount: C.int }) }, C.struct({})))

const All = C.label('All')(
  C.struct({
    order: C.label('Order')(Order),
    cat: C.nullable(Cat),
    mascot: Mascot,
    pet: Pet,
    event: Event,
    tree: Tree,
    pair: C.tuple(C.string, C.positive(C.double)),
    scores: C.mapOf(C.int, C.nullable(C.enumName(['low', 'high'])))
  })
)

const documentOf = (openapi: string, target: Json.SchemaOptions['target']) => {
  const refPrefix = '#/components/schemas/'
  const { $defs } = Json.schema(All, { target, refPrefix, side: 'encode', formats: true })
  const content = { 'application/json': { schema: { $ref: `${refPrefix}All` } } }
  return {
    openapi,
    info: { title: 'All', version: '1' },
    paths: { '/all': { get: { responses: { 200: { description: 'All', content } } } } },
    components: { schemas: $defs }
  }
}

/** A program that uses the generated types. Each line compiles only if they are right. */
const client = `
import createClient from 'openapi-fetch'
import type { components, paths } from './api'
type Is<Name extends keyof components['schemas']> = components['schemas'][Name]

export const alone: Is<'Cat'> = { lives: 9 }
export const pets: Array<Is<'Pet'>> = [{ kind: 'cat', lives: 9 }, { kind: 'dog', name: null }]
export const mascots: Array<Is<'Mascot'>> = [
  { species: 'feline', lives: 9 },
  { species: 'pet', kind: 'cat', lives: 9 }
]
// @ts-expect-error a cat has no tag of its own
export const tagged: Is<'Cat'> = { kind: 'cat', lives: 9 }
// @ts-expect-error a pet needs its tag
export const untagged: Is<'Pet'> = { lives: 9 }
// @ts-expect-error and so does a mascot
export const stray: Is<'Mascot'> = { lives: 9 }
// @ts-expect-error the case for other tags takes any string, so the tag does not narrow
export const byTag = (event: Is<'Event'>): number => (event.type === 'paid' ? event.amount : 0)
export const byField = (event: Is<'Event'>): number => ('amount' in event ? event.amount : 0)
export const tree: Is<'Tree'> = { next: { next: null } }

export const read = async () => {
  const { data } = await createClient<paths>().GET('/all')
  if (!data) return []
  const cat: { lives: number } | null = data.cat
  const discount: number | null = data.order.discount
  const id: string | number = data.order.id
  const state: 'open' | 'paid' = data.order.state
  const score: 'low' | 'high' | null = data.scores[1]
  // @ts-expect-error it may be null
  const sure: number = data.order.discount
  return [cat, discount, id, state, score, sure, data.pet.kind === 'cat' ? data.pet.lives : data.pet.name]
}
`

for (const [openapi, target] of [
  ['3.0.3', 'openapi-3.0'],
  ['3.1.0', 'draft-2020-12']
] as const) {
  test(`a document of OpenAPI ${openapi} is valid`, async () => {
    const { Validator } = await import('@seriousme/openapi-schema-validator')
    assert.deepEqual(await new Validator().validate(documentOf(openapi, target)), { valid: true })
  })

  test(`the client that is generated from OpenAPI ${openapi} has the right types`, async (context) => {
    const { default: generate, astToString } = await import('openapi-typescript')
    const folder = fs.mkdtempSync(path.join(__dirname, 'client.tmp.'))
    context.after(() => fs.rmSync(folder, { recursive: true }))
    const types = await generate(JSON.stringify(documentOf(openapi, target)), {
      defaultNonNullable: false
    })
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'preserve',
      target: 'es2022',
      types: []
    }
    fs.writeFileSync(path.join(folder, 'api.ts'), astToString(types))
    fs.writeFileSync(path.join(folder, 'client.ts'), client)
    fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
    const tsc = require.resolve('typescript/bin/tsc')
    const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', folder], {
      encoding: 'utf8'
    })
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '' })
  })
}

test('the validator refuses the other dialect in a document of 3.0', async () => {
  const { Validator } = await import('@seriousme/openapi-schema-validator')
  assert.equal((await new Validator().validate(documentOf('3.0.3', 'draft-2020-12'))).valid, false)
})

test("a request's field with a default is optional only under the recipe's setting", async () => {
  const { default: generate, astToString } = await import('openapi-typescript')
  const Task = C.label('Task')(C.struct({ done: C.withDefault(() => false)(C.boolean) }))
  const { $defs: schemas } = Json.schema(Task, { refPrefix: '#/components/schemas/' })
  const info = { title: 'Tasks', version: '1' }
  const document = JSON.stringify({ openapi: '3.1.0', info, paths: {}, components: { schemas } })
  assert.match(astToString(await generate(document, { defaultNonNullable: false })), /done\?: /)
  assert.match(astToString(await generate(document)), /done: /)
})
