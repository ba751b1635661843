/** What a parameter's value may be besides text. */
import { isDictionary, isFile, isInstance } from '../run/objects.js'

/** The value of a key that has no `=`, as in `?verbose`. */
export const FLAG: unique symbol = /* @__PURE__ */ Symbol('flag')

/** The value of a pair whose percent-encoding is wrong. It is not quoted, as it may be `sensitive`. */
export class Malformed {
  readonly message: string

  constructor(cause: string) {
    this.message = `expected percent-encoded UTF-8, found ${cause}`
  }
}

/** Whether a value is a list or a plain object, as `qs` gives them. */
export const isNested = (value: unknown): value is object =>
  typeof value === 'object' && (Array.isArray(value) || (isDictionary(value) && !isInstance(value)))

/** The items of such a list under their indexes, or the members of such an object. */
export const partsOf = (nested: unknown): ReadonlyArray<readonly [string, unknown]> =>
  Object.entries(nested as object).filter(([, part]) => part !== undefined || Array.isArray(nested))

/** Whether a value is null, a boolean or a number, which some other program has parsed. */
export const isScalar = (value: unknown): boolean =>
  value === null || ['boolean', 'number', 'bigint'].includes(typeof value)

/** A file input with no file chosen sends one that has neither a name nor content. */
const isUntouchedFile = (value: unknown): boolean =>
  isFile(value) && (value as File).size === 0 && (value as File).name === ''

/** Whether a single value is what an input sends when nobody has filled it in. */
export const isBlank = (value: unknown): boolean =>
  typeof value === 'string' ? value === '' : value === FLAG || isUntouchedFile(value)

/** Whether a value is blank, or holds only blanks. `known` spares a second look, and ends a cycle. */
export const isAllBlank = (value: unknown, known: Map<object, boolean>): boolean => {
  if (!isNested(value)) return isBlank(value)
  if (!known.has(value)) {
    known.set(value, false)
    const parts = partsOf(value)
    known.set(value, parts.length > 0 && parts.every(([, part]) => isAllBlank(part, known)))
  }
  return known.get(value) === true
}
