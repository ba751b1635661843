/**
 * A schema for the structured output of language models. It keeps the keywords that both OpenAI and
 * Anthropic take, and states the others in the description. The fold has closed its objects.
 */
import { tokensOf } from '../regexp.js'
import { isNever, isSame, keywords, partsOf, type Schema } from './keywords.js'
import { withPlainNames } from './objects.js'
import { cannotSay, statementOf, stating, type Path } from './statements.js'
import { definitionOf, mapSubschemas, referredName } from './subschemas.js'

/** The error for what a strict schema cannot say. */
export const notStrict = (what: string, path: Path, remedy: string): Error =>
  cannotSay('a strict schema', what, path, remedy)

/** The keywords that give a value its structure. */
const STRUCTURE = [
  'type',
  'properties',
  'required',
  'additionalProperties',
  'items',
  'anyOf',
  '$ref'
]

const TAKEN = [...STRUCTURE, 'enum', 'const', 'title', 'description']

/** Anthropic has `uri` too, and OpenAI has not. */
const FORMATS = 'date-time time date duration email hostname ipv4 ipv6 uuid'.split(' ')

/** Anthropic refuses "large" counts in a pattern, and names no limit. */
const LARGE_COUNT = /\{(?:\d+,)?\d{3}/

/** Look-arounds, named groups, back references, word boundaries and the escapes of Unicode. */
const UNUSUAL_TOKEN = /^\(\?[^:]|\\[1-9bBkpPuc]/

const isSimplePattern = (pattern: string): boolean =>
  !LARGE_COUNT.test(pattern) && !tokensOf(pattern).some((token) => UNUSUAL_TOKEN.test(token))

const isTaken = (keyword: string, value: unknown): boolean => {
  if (keyword === 'format') return FORMATS.includes(value as string)
  if (keyword === 'pattern') return isSimplePattern(value as string)
  return keyword === 'minItems' ? (value as number) <= 1 : TAKEN.includes(keyword)
}

/** The keywords of a schema, with those of its `allOf`. */
const entriesOf = (schema: Schema): ReadonlyArray<readonly [string, unknown]> => [
  ...Object.entries(keywords({ ...schema, allOf: undefined })),
  ...partsOf(schema, 'allOf').flatMap(entriesOf)
]

const SUPPLY = 'supply a simpler schema with C.annotate({ schema })'

/** A keyword as a line of the description. A list of refused values is put plainly. */
const inWords = (keyword: string, value: unknown): string => {
  const { type, enum: refused, ...others } = keyword === 'not' ? (value as Schema) : ({} as Schema)
  return refused && type === 'string' && Object.keys(others).length === 0
    ? `check: it must be none of ${JSON.stringify(refused)}`
    : statementOf(keyword, value)
}

/** One level of a schema, with only the keywords that are taken. */
const reduce = (schema: Schema, path: Path): Schema => {
  const kept: Record<string, unknown> = {}
  const lines: Array<string> = []
  for (const [keyword, value] of entriesOf(withPlainNames(schema))) {
    if (keyword === '$checks') lines.push(...(value as ReadonlyArray<string>))
    else if (keyword === 'prefixItems') throw notStrict('a tuple', path, TUPLE_REMEDY)
    else if (keyword === 'oneOf') throw notStrict('"oneOf"', path, 'supply "anyOf" in its place')
    else if (!(keyword in kept) && isTaken(keyword, value)) kept[keyword] = value
    else if (isSame(kept[keyword], value)) continue
    else if (STRUCTURE.includes(keyword)) throw notStrict('two schemas at once', path, SUPPLY)
    else if (keyword !== 'maxProperties' || value !== 0) lines.push(inWords(keyword, value))
    else Object.assign(kept, { properties: {}, additionalProperties: false })
    if (keyword === 'minItems' && (value as number) > 1) kept.minItems = 1
  }
  return stating(kept, lines)
}

const TUPLE_REMEDY = 'use a struct, and for a map a list of structs'

const completeObject = (schema: Schema, path: Path): Schema => {
  const { properties = {}, required = [], additionalProperties } = schema
  if (additionalProperties !== false) {
    const remedy =
      'use a struct that names all its keys, or a list of structs with a key and a value'
    throw notStrict('an object that may have any keys, such as a record', path, remedy)
  }
  for (const name of Object.keys(properties as Schema)) {
    if (name === '__proto__')
      throw notStrict('this name', [...path, name], 'change it with C.named')
    if (!(required as ReadonlyArray<string>).includes(name))
      throw notStrict('a property that is not required', [...path, name], SUPPLY)
  }
  return { ...schema, properties, required }
}

/** One level of a strict schema. */
const strictLevel = (given: Schema, path: Path): Schema => {
  if (isNever(given)) throw notStrict('a codec that has no JSON', path, 'leave it out')
  const schema = reduce(given, path)
  const { $ref, ...beside } = schema
  const structure = STRUCTURE.filter((keyword) => keyword in schema)
  if (structure.length === 0)
    throw notStrict('a value of any type', path, 'use a codec that says which, or Json.embed')
  if ($ref !== undefined || 'anyOf' in schema) {
    if (structure.length > 1) throw notStrict('two schemas at once', path, SUPPLY)
    // OpenAI takes nothing beside a reference.
    return $ref && Object.keys(beside).length > 0 ? { anyOf: [{ $ref }], ...beside } : schema
  }
  const types = [schema.type].flat()
  if (types.includes('array') && !schema.items)
    throw notStrict('a list with no type of item', path, 'use C.list')
  return types.includes('object') ? completeObject(schema, path) : schema
}

/** A whole document. It throws for what cannot be said. */
export const toStrict = (document: Schema, refPrefix: string | undefined): Schema => {
  const definitions = new Map<string, Schema>()
  const convert = (schema: Schema, path: Path): Schema => {
    const level = strictLevel(schema, path)
    const name = referredName(level, document, refPrefix)
    if (name !== undefined && !definitions.has(name)) {
      // It may refer to itself.
      definitions.set(name, {})
      definitions.set(name, convert(definitionOf(document, name), path))
    }
    return mapSubschemas(level, (part, steps) => convert(part, [...path, ...steps]))
  }
  const inline = (schema: Schema): Schema => {
    const name = referredName(schema, document, refPrefix)
    if (name === undefined) return schema
    const { $checks = [], ...beside } = keywords({ ...schema, $ref: undefined })
    const target = inline(definitionOf(document, name))
    return { ...target, ...beside, $checks: [target.$checks ?? [], $checks].flat() }
  }
  const root = inline(keywords({ ...document, $defs: undefined }))
  if (root.type !== 'object')
    throw notStrict('anything but one struct', [], 'put it in a field, as C.under(name) does')
  const body = convert(root, [])
  return definitions.size > 0 ? { ...body, $defs: Object.fromEntries(definitions) } : body
}
