/** The schema of one JSON object that several codecs share. */
import { quote } from '../regexp.js'
import { allOf, anyOf, isSame, keywords, never, partsOf, type Schema } from './keywords.js'
import { statementOf } from './statements.js'

/** What one codec asks of the object. */
export interface Claim {
  readonly _tag: 'claim'
  /** The names that are its own. */
  readonly properties?: ReadonlyArray<readonly [name: string, schema: Schema]>
  readonly required?: ReadonlyArray<string>
  readonly conditions?: ReadonlyArray<Schema>
  /** Whether names that are nobody's are refused. */
  readonly strict?: boolean
  /** It takes the names that are nobody else's, and their values pass this. */
  readonly rest?: Schema
  /** Keywords for people, such as `description`. */
  readonly notes?: Schema
}

/** What all the codecs that share an object ask of it. */
export type Share =
  | Claim
  | {
      readonly _tag: 'all' | 'any'
      readonly shares: ReadonlyArray<Share>
      /** Whether the decoder picks among them before it knows which names are left over. */
      readonly isOrdered?: boolean
    }

/** Validators look names up with the prototype chain, so they would find these in every object. */
const isInherited = (name: string): boolean => name in Object.prototype

/** Objects that have this name. */
export const having = (name: string): Schema =>
  isInherited(name)
    ? { type: 'object', not: { propertyNames: { not: { const: name } } } }
    : { type: 'object', properties: { [name]: {} }, required: [name] }

const patternOf = (name: string): string => `^${quote(name)}$`

/**
 * One level of a schema, for a target that has neither `patternProperties` nor `propertyNames`. An
 * inherited name that need not be there has its schema in words, or no object would pass.
 */
export const withPlainNames = (schema: Schema): Schema => {
  const inherited = Object.getOwnPropertyNames(Object.prototype)
  const nameIn = (part: Schema): string | undefined =>
    part.not ? inherited.find((name) => isSame(part.not, having(name).not)) : undefined
  const had = nameIn(schema)
  if (had !== undefined) return keywords({ ...schema, not: undefined, required: [had] })
  const patterns = Object.entries((schema.patternProperties ?? {}) as Schema)
  const names = patterns.flatMap(([key]) => inherited.filter((name) => patternOf(name) === key))
  if (names.length === 0 || names.length < patterns.length) return schema
  const conditions = partsOf(schema, 'allOf')
  const required = conditions.flatMap((part) => nameIn(part) ?? [])
  const properties = names.map((name, index) => {
    const [, own] = patterns[index]
    return [name, required.includes(name) ? own : { description: statementOf('schema', own) }]
  })
  return keywords({
    ...schema,
    properties: { ...(schema.properties as Schema), ...Object.fromEntries(properties) },
    patternProperties: undefined,
    required: nonEmpty([...((schema.required ?? []) as ReadonlyArray<string>), ...required]),
    allOf: nonEmpty(conditions.filter((part) => nameIn(part) === undefined))
  })
}

const nonEmpty = <A>(items: ReadonlyArray<A>): ReadonlyArray<A> | undefined =>
  items.length > 0 ? items : undefined

/** The schema of an object that meets all these claims. */
export const objectSchema = (claims: ReadonlyArray<Claim>): Schema => {
  const byName = new Map<string, Schema>()
  for (const [name, schema] of claims.flatMap((claim) => claim.properties ?? [])) {
    const before = byName.get(name) ?? {}
    // A case may declare its union's tag again.
    const isAgain = 'const' in before && before.const === schema.const
    byName.set(name, isAgain ? before : allOf([before, schema]))
  }
  const required = [...new Set(claims.flatMap((claim) => claim.required ?? []))]
  const members = (inherited: boolean, spell: (name: string) => string): Schema | undefined => {
    const entries = [...byName].filter(([name]) => isInherited(name) === inherited)
    return nonEmpty(entries) && Object.fromEntries(entries.map(([key, is]) => [spell(key), is]))
  }
  const rest = claims.find((claim) => claim.rest)?.rest
  return keywords({
    type: 'object',
    properties: members(false, (name) => name),
    patternProperties: members(true, patternOf),
    required: nonEmpty(required.filter((name) => !isInherited(name))),
    additionalProperties: rest ?? (claims.some((claim) => claim.strict) ? false : undefined),
    allOf: nonEmpty([
      ...required.filter(isInherited).map(having),
      ...claims.flatMap((claim) => claim.conditions ?? [])
    ]),
    ...Object.assign({}, ...claims.map((claim) => claim.notes))
  })
}

/** Whether any claim of a share passes a test. */
export const someClaim = (share: Share, test: (claim: Claim) => unknown): boolean =>
  share._tag === 'claim' ? !!test(share) : share.shares.some((each) => someClaim(each, test))

/** Whether any choice within a share `isOrdered`. */
export const hasOrder = (share: Share): boolean =>
  share._tag !== 'claim' && (!!share.isOrdered || share.shares.some(hasOrder))

/** The claims that hold whichever way a share's choices go, and those choices. */
const gather = (share: Share): ReadonlyArray<Share> =>
  share._tag === 'all' || (share._tag === 'any' && share.shares.length === 1)
    ? share.shares.flatMap(gather)
    : [share]

/** The names that a share is sure to claim. */
export const sureNames = (share: Share): ReadonlyArray<string> =>
  gather(share).flatMap((each) =>
    each._tag === 'claim' ? (each.properties ?? []).map(([name]) => name) : []
  )

/** The schema of a share. */
export const shareSchema = (share: Share): Schema => {
  const parts = gather(share)
  const claims = parts.filter((part) => part._tag === 'claim')
  const [first, ...others] = parts.filter((part) => part._tag !== 'claim')
  if (!first) {
    // Some tools refuse an object that does not list its properties.
    const isEmpty = claims.every(({ properties = [], rest }) => properties.length === 0 && !rest)
    return { ...objectSchema(claims), ...(isEmpty && { properties: {} }) }
  }
  if (first.shares.length === 0) return never()
  // Which names are left over depends on every choice, so then each combination is spelled out.
  if (someClaim(share, (claim) => claim.strict || claim.rest)) {
    return anyOf(
      first.shares.map((chosen) =>
        shareSchema({ _tag: 'all', shares: [...claims, chosen, ...others] })
      )
    )
  }
  const choices = [first, ...others].map(({ shares }) => anyOf(shares.map(shareSchema)))
  return allOf(claims.length > 0 ? [objectSchema(claims), ...choices] : choices)
}
