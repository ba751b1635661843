/**
 * A schema of draft 2020-12, respelled for OpenAPI 3.0. What the fold makes and that dialect lacks is
 * stated in the description. Any other keyword that it lacks is refused.
 */
import { isolateRef } from './draft07.js'
import { anyOf, isNull, isSame, keywords, partsOf, type Schema } from './keywords.js'
import { withPlainNames } from './objects.js'
import { cannotSay, statementOf, stating, type Path } from './statements.js'
import { mapSubschemas, referredName } from './subschemas.js'
import { withNullType } from './types.js'

/** The fields of its Schema Object, and `$ref`. */
const KNOWN = [
  ...['$ref', 'type', 'nullable', 'enum', 'format', 'pattern', 'minLength', 'maxLength'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['items', 'minItems', 'maxItems', 'uniqueItems', 'allOf', 'anyOf', 'oneOf', 'not'],
  ...['properties', 'required', 'additionalProperties', 'minProperties', 'maxProperties'],
  ...['title', 'description', 'default', 'example', 'deprecated', 'readOnly', 'writeOnly'],
  ...['discriminator', 'externalDocs', 'xml']
]

/** The keywords that go into the description. */
const STATED = ['propertyNames', 'contentEncoding', 'contentMediaType', 'examples', '$comment']

const distinct = (schemas: ReadonlyArray<Schema>): ReadonlyArray<Schema> => [
  ...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()
]

/** A tuple is a list of any of its items. */
const respellTuple = (schema: Schema): Schema => {
  if (!('prefixItems' in schema)) return schema
  const { prefixItems, items = true, ...others } = schema
  const { length } = prefixItems as ReadonlyArray<Schema>
  const isClosed = items === false || others.maxItems === length
  const all = [
    ...partsOf(schema, 'prefixItems'),
    ...(isClosed ? [] : [items === true ? {} : items])
  ]
  const choices = distinct(all as ReadonlyArray<Schema>)
  const list = {
    ...others,
    items: choices.length > 1 ? { anyOf: choices } : anyOf(choices),
    ...(items === false && { maxItems: others.maxItems ?? length })
  }
  if (choices.length <= 1) return list
  const order = all.map((item) => choices.findIndex((choice) => isSame(choice, item)) + 1)
  return stating(list, [`The items fit these alternatives, in this order: ${order.join(', ')}.`])
}

/** There is no type null, so the first alternative that can take it does. */
const moveNull = (schema: Schema): Schema => {
  const branches = partsOf(schema, 'anyOf')
  const others = branches.filter((branch) => !isNull(branch))
  const host = others.length < branches.length && others.find(withNullType)
  if (!host) return schema
  return { ...schema, anyOf: others.map((each) => (each === host ? withNullType(each) : each)) }
}

const respellType = (schema: Schema): Schema => {
  if (schema.type === undefined) return schema
  const all = [schema.type].flat()
  const types = all.filter((type) => type !== 'null')
  const nullable = types.length < all.length || undefined
  const typed = (type: unknown): Schema =>
    keywords({ type, nullable, items: type === 'array' ? (schema.items ?? {}) : undefined })
  if (types.length === 0) return { ...schema, ...typed('object'), enum: [null] }
  if (types.length === 1) return { ...schema, ...typed(types[0]) }
  const allOf = [...partsOf(schema, 'allOf'), { anyOf: types.map(typed) }]
  return keywords({ ...schema, type: undefined, allOf })
}

const respellBound = (schema: Schema, bound: string, exclusive: string, inward: 1 | -1): Schema => {
  const [limit, other] = [schema[exclusive], schema[bound]]
  if (typeof limit !== 'number') return schema
  return typeof other === 'number' && inward * other > inward * limit
    ? keywords({ ...schema, [exclusive]: undefined })
    : { ...schema, [bound]: limit, [exclusive]: true }
}

const respellValues = ({ const: only, examples = [], ...others }: Schema): Schema => {
  const [example, ...more] = examples as ReadonlyArray<unknown>
  return keywords({
    ...others,
    ...(only !== undefined && { enum: [only] }),
    ...(example !== undefined && { example }),
    examples: more.length > 0 ? more : undefined
  })
}

/** Ajv takes the property `__proto__` for an additional one, and so might refuse every object. */
const spareProto = (schema: Schema): Schema => {
  const { additionalProperties, ...open } = schema
  return additionalProperties !== undefined && Object.hasOwn(schema.properties ?? {}, '__proto__')
    ? stating(open, [statementOf('additionalProperties', additionalProperties)])
    : schema
}

/** One level of a schema, with none of the keywords that the dialect lacks. */
const respellLevel = (given: Schema, path: Path): Schema => {
  let schema = respellValues(moveNull(respellTuple(spareProto(withPlainNames(given)))))
  schema = respellBound(schema, 'minimum', 'exclusiveMinimum', 1)
  schema = respellBound(schema, 'maximum', 'exclusiveMaximum', -1)
  const lacking = Object.keys(schema).filter((key) => !KNOWN.includes(key) && !key.startsWith('x-'))
  const refused = lacking.find((keyword) => !STATED.includes(keyword))
  if (refused !== undefined) {
    const remedy = 'supply a schema without it, or use OpenAPI 3.1'
    throw cannotSay('OpenAPI 3.0', `the keyword "${refused}"`, path, remedy)
  }
  return stating(
    Object.fromEntries(Object.entries(schema).filter(([keyword]) => !lacking.includes(keyword))),
    lacking.map((keyword) => statementOf(keyword, schema[keyword]))
  )
}

const respell = (schema: Schema, path: Path): Schema => {
  const level = respellLevel(schema, path)
  return isolateRef(
    respellType(mapSubschemas(level, (part, steps) => respell(part, [...path, ...steps])))
  )
}

const respellDocument = ({ $defs, ...body }: Schema): Schema => ({
  ...respell(body, []),
  ...($defs !== undefined && mapSubschemas({ $defs }, respell))
})

/** A schema that refers to none of a document's `$defs`. Any other throws. */
const selfContained = (schema: Schema, document: Schema, path: Path): Schema => {
  if (referredName(schema, document) !== undefined) {
    const remedy = 'give Json.schema a refPrefix, and move its $defs to the components'
    throw cannotSay('OpenAPI 3.0', 'a recursive or very large repeated part in place', path, remedy)
  }
  return mapSubschemas(schema, (part, steps) => selfContained(part, document, [...path, ...steps]))
}

/** A whole document. The dialect has no place for `$defs`, unless they are for the caller to move. */
export const toOpenApi30 = (document: Schema, keepsDefs: boolean): Schema =>
  respellDocument(
    keepsDefs ? document : selfContained(keywords({ ...document, $defs: undefined }), document, [])
  )
