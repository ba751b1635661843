/**
 * Puts a `type` where tools look for one. This comes after the fold, which takes alternatives apart.
 *
 *     { anyOf: [{ type: 'integer' }, { type: 'null' }] } // { type: ['integer', 'null'] }
 */
import { isNull, keywords, partsOf, type Schema } from './keywords.js'
import { definitionOf, mapSubschemas, referredName } from './subschemas.js'

/** The keywords that may refuse null whatever the `type` beside them says. */
const MAY_REFUSE_NULL = ['anyOf', 'oneOf', 'not', 'if', '$ref']

const passesNull = (schema: Schema): boolean =>
  ![...MAY_REFUSE_NULL, 'type', 'enum', 'const', 'allOf'].some((keyword) => keyword in schema)

/** A schema of one type that takes null too, if its `type` can say so. */
export const withNullType = (schema: Schema): Schema | undefined => {
  const { type } = schema
  if (Array.isArray(type)) return type.includes('null') ? schema : undefined
  if (type === undefined || MAY_REFUSE_NULL.some((keyword) => keyword in schema)) return undefined
  if (!partsOf(schema, 'allOf').every(passesNull)) return undefined
  const values = 'const' in schema ? [schema.const] : (schema.enum as Array<unknown> | undefined)
  return keywords({
    ...schema,
    type: [type, 'null'],
    const: undefined,
    enum: values && [...values, null]
  })
}

/** A validator that coerces, as Fastify's does, would turn null into a value of the first branch. */
const joinNull = (schema: Schema): Schema => {
  const branches = partsOf(schema, 'anyOf')
  const others = branches.filter((branch) => !isNull(branch))
  const joined = others.length === 1 && branches.length > 1 && withNullType(others[0])
  return joined ? { ...joined, ...keywords({ ...schema, anyOf: undefined }) } : schema
}

/** A document with those types. `supplied` holds what the keywords of supplied schemas hold. */
export const withTypes = (
  document: Schema,
  refPrefix: string | undefined,
  supplied: ReadonlySet<unknown>
): Schema => {
  const known = new Map<string, boolean>()
  const isObjects = (schema: Schema): boolean => {
    if ('type' in schema) return schema.type === 'object'
    const name = referredName(schema, document, refPrefix)
    if (name !== undefined) {
      if (!known.has(name)) {
        // It may lead back to itself, and then nothing is claimed.
        known.set(name, false)
        known.set(name, isObjects(definitionOf(document, name)))
      }
      return known.get(name) === true
    }
    return ['anyOf', 'oneOf', 'allOf'].some(
      (keyword) => keyword in schema && partsOf(schema, keyword).every(isObjects)
    )
  }
  const retype = (schema: Schema): Schema => {
    const deep = mapSubschemas(schema, retype, supplied)
    const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf
    if (choices === undefined || supplied.has(choices) || 'type' in schema) return deep
    return isObjects(schema) ? { type: 'object', ...deep } : joinNull(deep)
  }
  return retype(document)
}
