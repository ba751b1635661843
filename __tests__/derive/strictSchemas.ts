/** Reading a strict schema as a vendor and a model would, with no help from the library. */
import type { Dice } from '../laws/support/dice.js'
import { isPlainObject } from '../laws/support/values.js'

type Schema = Record<string, any>

/** What the documents of both OpenAI and Anthropic list. */
const keywords = [
  ...['type', 'properties', 'required', 'additionalProperties', 'items', 'anyOf', 'enum', 'const'],
  ...['$schema', '$ref', '$defs', 'definitions', 'title', 'description'],
  ...['pattern', 'format', 'minItems']
]
const formats = 'date-time time date duration email hostname ipv4 ipv6 uuid'.split(' ')

const definitionsOf = (root: Schema): Schema => root.$defs ?? root.definitions ?? {}

const partsOf = ({ properties = {}, items = [], anyOf = [] }: Schema): Array<Schema> =>
  [Object.values<Schema>(properties), items, anyOf].flat()

const faultsOf = (schema: Schema): Array<string> => {
  const { type, properties, required, additionalProperties, format, pattern, minItems } = schema
  const isClosed = () =>
    additionalProperties === false &&
    `${Object.keys(properties).sort()}` === `${[...required].sort()}`
  const faults = {
    'an open object': type === 'object' && !isClosed(),
    'not just one of type, anyOf and $ref':
      [type, schema.anyOf, schema.$ref].filter(Boolean).length !== 1,
    'something beside $ref': schema.$ref && Object.keys(schema).length > 1,
    'a format': format && !formats.includes(format),
    'a pattern': /\(\?[=!<]|\\[1-9bB]/.test(pattern ?? ''),
    minItems: minItems > 1
  }
  return [
    ...Object.keys(schema).filter((keyword) => !keywords.includes(keyword)),
    ...Object.entries(faults).flatMap(([fault, holds]) => (holds ? [fault] : [])),
    ...partsOf(schema).flatMap(faultsOf)
  ]
}

/** What either vendor would refuse, recursion aside. */
export const strictFaults = (root: Schema): Array<string> => [
  ...(root.type === 'object' ? [] : ['the root']),
  ...[root, ...Object.values<Schema>(definitionsOf(root))].flatMap(faultsOf)
]

/** A schema and all those that stand for the same value. */
const spread = (root: Schema, schema: Schema): Array<Schema> => {
  const all = new Set([schema])
  for (const { $ref, anyOf = [] } of all)
    for (const next of $ref ? [definitionsOf(root)[$ref.split('/').pop()]] : anyOf) all.add(next)
  return [...all]
}

const MAX_FILLINGS = 500

const combinations = (choices: Array<Array<unknown>>): Array<Array<unknown>> =>
  choices.reduce<Array<Array<unknown>>>(
    (before, next) =>
      before.flatMap((chosen) => next.map((one) => [...chosen, one])).slice(0, MAX_FILLINGS),
    [[]]
  )

/** The ways to give JSON a null for each field that it lacks. Alternatives have other fields. */
export const withNulls = (root: Schema, json: unknown, schema = root): Array<unknown> => {
  if (typeof json !== 'object' || json === null) return [json]
  const all = spread(root, schema).flatMap(({ items, properties }): Array<unknown> => {
    if (Array.isArray(json))
      return items ? combinations(json.map((item) => withNulls(root, item, items))) : []
    if (!properties || Object.keys(json).some((key) => !Object.hasOwn(properties, key))) return []
    const keys = Object.keys(properties)
    const own = (key: string) => (Object.hasOwn(json, key) ? (json as Schema)[key] : null)
    return combinations(keys.map((key) => withNulls(root, own(key), properties[key]))).map(
      (values) => Object.fromEntries(keys.map((key, index) => [key, values[index]]))
    )
  })
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()]
}

const scalars: Record<string, ReadonlyArray<unknown>> = {
  string: ['', 'a', ' a', '1', '{}', 'AQI=', '9007199254740993', '99999999999999999999'],
  integer: [0, 1, 2, -1, 300, 2 ** 40],
  number: [0, 0.5, -1, 1e39],
  boolean: [true, false],
  null: [null]
}

/** Random JSON of a schema's structure, which heeds no description. Too deep, it is `undefined`. */
export const fitting = (root: Schema, dice: Dice, schema = root, depth = 0): unknown => {
  const choices = spread(root, schema).filter(({ type }) => type)
  if (depth > 8 || choices.length === 0) return undefined
  const chosen = dice.pick(choices)
  const inner = (part: Schema) => fitting(root, dice, part, depth + 1)
  if ('const' in chosen) return chosen.const
  if (chosen.type === 'array')
    return Array.from({ length: dice.below(3) }, () => inner(chosen.items))
  if (chosen.type !== 'object') return dice.pick(chosen.enum ?? scalars[chosen.type])
  return Object.fromEntries(
    Object.entries<Schema>(chosen.properties).map(([key, part]) => [key, inner(part)])
  )
}

/** The descriptions on the way to a place, and with `below` those inside it too. */
export const statedAt = (
  root: Schema,
  path: ReadonlyArray<string | number>,
  below?: 'below'
): string => {
  let here = spread(root, root)
  const met = new Set(here)
  for (const key of path) {
    here = here
      .flatMap(({ items, properties }) =>
        isPlainObject(properties) && Object.hasOwn(properties, key)
          ? properties[key]
          : (items ?? [])
      )
      .flatMap((schema) => spread(root, schema))
    for (const schema of here) met.add(schema)
  }
  const inside = new Set(below ? here : [])
  for (const schema of inside)
    for (const part of partsOf(schema).flatMap((each) => spread(root, each))) inside.add(part)
  return [...met, ...inside].flatMap(({ description }) => description ?? []).join('\n')
}
