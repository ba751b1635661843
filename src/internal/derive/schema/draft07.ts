/** A schema of draft 2020-12, respelled for draft-07. The schemas that users supply are too. */
import { keywords, type Schema } from './keywords.js'
import { definitionOf, DEFS, mapSubschemas, referredName } from './subschemas.js'

const respellTuple = ({ prefixItems, items, ...others }: Schema): Schema =>
  keywords({ ...others, items: prefixItems, additionalItems: items })

/** The older dialects ignore whatever stands beside a `$ref`. */
export const isolateRef = (schema: Schema): Schema => {
  const { $ref, allOf = [], ...others } = schema
  if ($ref === undefined || Object.keys(schema).length === 1) return schema
  return { ...others, allOf: [{ $ref }, ...(allOf as ReadonlyArray<unknown>)] }
}

const respell = (schema: Schema): Schema => {
  const deep = mapSubschemas(schema, respell)
  return isolateRef('prefixItems' in deep ? respellTuple(deep) : deep)
}

const redirect = (schema: Schema): Schema => {
  const deep = mapSubschemas(schema, redirect)
  return typeof deep.$ref === 'string'
    ? { ...deep, $ref: deep.$ref.replace(DEFS, '#/definitions/') }
    : deep
}

/** A document, respelled by `spell`, with `definitions` in place of `$defs`. */
const withDefinitions = (document: Schema, spell: (schema: Schema) => Schema): Schema => {
  // Tools want to see an object at the root, and not a reference to one.
  const name = Object.keys(document).length === 2 ? referredName(document, document) : undefined
  const whole = name ? { ...definitionOf(document, name), $defs: document.$defs } : document
  const { $defs: definitions, ...root } = redirect(spell(whole))
  return keywords({ ...root, definitions })
}

/** A whole document. Its `$defs` become `definitions`, unless they are for the caller to move. */
export const toDraft07 = (document: Schema, keepsDefs: boolean): Schema => {
  const spell = (schema: Schema): Schema =>
    respell({ $schema: 'http://json-schema.org/draft-07/schema#', ...schema })
  return keepsDefs ? spell(document) : withDefinitions(document, spell)
}
