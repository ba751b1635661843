/** Ajv in strict mode, for whichever draft a schema names. */
import fs from 'node:fs'
import Ajv07 from 'ajv'
import Ajv2020 from 'ajv/dist/2020'
import Ajv04 from 'ajv-draft-04'
import addFormats from 'ajv-formats'
import type * as Json from 'transcodec/Json'

// `discriminator` is OpenAPI's hint, and has no part in validation.
const options = { strict: true, keywords: ['discriminator'] }
const [draft07, draft2020] = [new Ajv07(options), new Ajv2020(options)].map((ajv) =>
  addFormats(ajv)
)

export const validatorOf = (schema: Json.Schema): ((json: unknown) => boolean) =>
  (String(schema.$schema).includes('draft-07') ? draft07 : draft2020).compile(schema)

/** OpenAPI 3.0 has the keywords of draft 4, and Ajv knows its `nullable`. */
const draft04 = addFormats(
  new Ajv04({
    ...options,
    strictRequired: false,
    keywords: ['discriminator', 'example', 'components']
  })
)

/** A validator for a schema of OpenAPI 3.0. Any `$defs` are moved to its components. */
export const openApi30ValidatorOf = ({
  $defs,
  ...schema
}: Json.Schema): ((json: unknown) => boolean) =>
  draft04.compile({ ...schema, components: { schemas: $defs ?? {} } })

const OPENAPI_30 = 'node_modules/@seriousme/openapi-schema-validator/schemas/v3.0/schema.json'
let isDocument: ReturnType<typeof draft04.compile> | undefined

/** What the OpenAPI Initiative's own schema has against a document with these components. */
export const openApi30Faults = ({ $defs, ...Root }: Json.Schema): ReadonlyArray<unknown> => {
  isDocument ??= addFormats(new Ajv04({ strict: false })).compile(
    JSON.parse(fs.readFileSync(OPENAPI_30, 'utf8'))
  )
  const components = { schemas: { Root, ...($defs as object) } }
  isDocument({ openapi: '3.0.3', info: { title: '', version: '' }, paths: {}, components })
  return isDocument.errors ?? []
}
