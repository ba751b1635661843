/** Putting schemas together, with nothing in them that says nothing. */

/** A JSON Schema, as plain data. */
export type Schema = { readonly [keyword: string]: unknown }

/** The schema that nothing passes. */
export const never = (): Schema => ({ not: {} })

const isAny = (schema: Schema): boolean => Object.keys(schema).length === 0

/** Whether a schema is `never()`. */
const isNever = (schema: Schema): boolean => !!schema.not && isAny(schema.not as Schema)

/** A schema of those keywords that have a value. */
export const keywords = (schema: Schema): Schema =>
  Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined))

const spread = (keyword: string, schemas: ReadonlyArray<Schema>): ReadonlyArray<Schema> =>
  schemas.flatMap((schema) =>
    keyword in schema && Object.keys(schema).length === 1
      ? (schema[keyword] as ReadonlyArray<Schema>)
      : [schema]
  )

/** What passes one of these. */
export const anyOf = (schemas: ReadonlyArray<Schema>): Schema => {
  const kept = spread('anyOf', schemas).filter((schema) => !isNever(schema))
  return kept.length > 1 ? { anyOf: kept } : (kept[0] ?? never())
}

/** What passes all of these. */
export const allOf = (schemas: ReadonlyArray<Schema>): Schema => {
  const kept = spread('allOf', schemas).filter((schema) => !isAny(schema))
  if (kept.some(isNever)) return never()
  return kept.length > 1 ? { allOf: kept } : (kept[0] ?? {})
}

/** Exactly these strings, numbers or booleans. */
export const among = (values: ReadonlyArray<unknown>): Schema => {
  if (values.length === 0) return never()
  return values.length === 1 ? { const: values[0] } : { enum: values }
}

/** Strings that are, as a whole, one of these expressions. */
export const spelled = (expressions: ReadonlyArray<string>): Schema =>
  expressions.length === 0 ? never() : { type: 'string', pattern: `^(?:${expressions.join('|')})$` }

/** A pair of size keywords, such as `minItems` and `maxItems`. */
export const sizes = (noun: string, min: number, max: number): Schema =>
  keywords({ [`min${noun}`]: min || undefined, [`max${noun}`]: max < Infinity ? max : undefined })
