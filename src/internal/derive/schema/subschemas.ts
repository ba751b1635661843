/** Going through a finished schema, to spell it another way. */
import type { Key } from '../../run/errors.js'
import { isObject } from '../../run/objects.js'
import type { Schema } from './keywords.js'

/** The keywords that hold a schema or a list of them. */
const HOLD_SCHEMAS = [
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'],
  ...['items', 'prefixItems', 'contains', 'additionalProperties', 'propertyNames']
]

/** The keywords that hold schemas by name. */
const HOLD_NAMED_SCHEMAS = ['properties', 'patternProperties', '$defs']

/** Where the references of a document lead, unless `refPrefix` says otherwise. */
export const DEFS = '#/$defs/'

/** An object with each of its values changed. */
export const mapValues = (object: Schema, f: (value: unknown, key: string) => unknown): Schema =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, f(value, key)]))

/**
 * A schema with each schema directly inside it changed. `steps` lead from its value to theirs, where
 * any item is 0 and any key is `*`. What a keyword holds stays as it is if it is among `kept`.
 */
export const mapSubschemas = (
  schema: Schema,
  change: (part: Schema, steps: ReadonlyArray<Key>) => Schema,
  kept?: ReadonlySet<unknown>
): Schema =>
  mapValues(schema, (value, keyword) => {
    const at = (part: unknown, ...steps: ReadonlyArray<Key>): unknown =>
      isObject(part) ? change(part, steps) : part
    if (kept?.has(value)) return value
    if (HOLD_NAMED_SCHEMAS.includes(keyword)) return mapValues(value as Schema, at)
    if (!HOLD_SCHEMAS.includes(keyword)) return value
    if (Array.isArray(value))
      return value.map((part, index) => (keyword === 'prefixItems' ? at(part, index) : at(part)))
    if (keyword === 'items') return at(value, 0)
    return keyword === 'additionalProperties' ? at(value, '*') : at(value)
  })

/** The name in a document's `$defs` that a schema refers to, if any. */
export const referredName = (
  { $ref }: Schema,
  { $defs = {} }: Schema,
  refPrefix = DEFS
): string | undefined => {
  if (typeof $ref !== 'string' || !$ref.startsWith(refPrefix)) return undefined
  const name = $ref.slice(refPrefix.length)
  return Object.hasOwn($defs as Schema, name) ? name : undefined
}

/** The schema of this name in a document's `$defs`. */
export const definitionOf = ({ $defs }: Schema, name: string): Schema =>
  ($defs as Schema)[name] as Schema
