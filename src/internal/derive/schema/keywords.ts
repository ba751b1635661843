/** Putting schemas together, with nothing in them that says nothing. */

/** A JSON Schema, as plain data. */
export type Schema = { readonly [keyword: string]: unknown }

/** The schema that nothing passes. */
export const never = (): Schema => ({ not: {} })

const isAny = (schema: Schema): boolean => Object.keys(schema).length === 0

/** Whether a schema is `never()`. */
export const isNever = (schema: Schema): boolean => !!schema.not && isAny(schema.not as Schema)

/** Whether two schemas, or what two keywords hold, are written alike. */
export const isSame = (first: unknown, second: unknown): boolean =>
  JSON.stringify(first) === JSON.stringify(second)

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

/** The schemas that a keyword such as `anyOf` lists, if it is there. */
export const partsOf = (schema: Schema, keyword: string): ReadonlyArray<Schema> =>
  (schema[keyword] as ReadonlyArray<Schema> | undefined) ?? []

const branchesOf = (schema: Schema): ReadonlyArray<Schema> => partsOf(schema, 'anyOf')

/** Whether only null passes a schema. */
export const isNull = ({ type }: Schema): boolean => type === 'null'

/** What passes a schema, and null. */
export const orNull = (schema: Schema): Schema => {
  if (isNull(schema) || branchesOf(schema).some(isNull)) return schema
  return anyOf([schema, { type: 'null' }])
}

/** A schema less those of its alternatives that are null. Null may still pass another. */
export const withoutNullBranch = (schema: Schema): Schema => {
  const branches = branchesOf(schema)
  if (!branches.some(isNull)) return schema
  const others = keywords({ ...schema, anyOf: undefined })
  return { ...anyOf(branches.filter((branch) => !isNull(branch))), ...others }
}

/** A schema that lists null among its alternatives once at most. */
export const withOneNull = (schema: Schema): Schema => {
  const branches = branchesOf(schema)
  const first = branches.findIndex(isNull)
  const kept = branches.filter((branch, index) => index === first || !isNull(branch))
  return kept.length < branches.length ? { ...schema, anyOf: kept } : schema
}

/** What passes a schema, but for null. */
export const withoutNull = (schema: Schema): Schema => {
  const isPlain = (branch: Schema): boolean =>
    'type' in branch || 'const' in branch || 'enum' in branch
  return 'anyOf' in schema && Object.keys(schema).length === 1 && branchesOf(schema).every(isPlain)
    ? withoutNullBranch(schema)
    : allOf([schema, { not: { type: 'null' } }])
}

const typeOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value

/** Exactly these values, with an alternative for each of their types. */
export const among = (values: ReadonlyArray<unknown>): Schema =>
  anyOf(
    [...new Set(values.map(typeOf))].map((kind) => {
      if (kind === 'null') return { type: kind }
      const own = values.filter((value) => typeOf(value) === kind)
      const type = own.every(Number.isInteger) ? 'integer' : kind
      return own.length === 1 ? { type, const: own[0] } : { type, enum: own }
    })
  )

/** Strings that are, as a whole, one of these expressions. */
export const spelled = (expressions: ReadonlyArray<string>): Schema =>
  expressions.length === 0 ? never() : { type: 'string', pattern: `^(?:${expressions.join('|')})$` }

/** A pair of size keywords, such as `minItems` and `maxItems`. */
export const sizes = (noun: string, min: number, max: number): Schema =>
  keywords({ [`min${noun}`]: min || undefined, [`max${noun}`]: max < Infinity ? max : undefined })
