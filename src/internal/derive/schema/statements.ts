/** Saying in words what a target has no keyword for, or else refusing the codec. */
import { drawPath, type Key } from '../../run/errors.js'
import type { Schema } from './keywords.js'

/** Where in the JSON something stands. Any item of a list is 0, and any key of a record `*`. */
export type Path = ReadonlyArray<Key>

/** A place, as errors name it. */
export const placeOf = (path: Path): string => `at ${drawPath(path) || 'the root'}`

/** The error for what a target cannot say. */
export const cannotSay = (target: string, what: string, path: Path, remedy: string): Error =>
  new Error(`${target} cannot describe ${what}, ${placeOf(path)}; ${remedy}`)

/** A keyword as a line of a description: `minimum: 0`. */
export const statementOf = (keyword: string, value: unknown): string => {
  const isData = typeof value !== 'string' || ['default', 'const'].includes(keyword)
  return `${keyword}: ${isData ? JSON.stringify(value) : value}`
}

/** A schema whose description goes on with these lines. */
export const stating = (schema: Schema, lines: ReadonlyArray<string>): Schema =>
  lines.length === 0
    ? schema
    : { ...schema, description: [schema.description ?? [], ...new Set(lines)].flat().join('\n') }
