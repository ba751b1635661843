/** The parameters in a query string, a `URLSearchParams`, a `FormData`, `Headers` or a record. */
import { exceed, fail, wrongType } from '../run/issues.js'
import { holdsParams, isDictionary } from '../run/objects.js'
import { FAILED, hasEnoughIssues, type Failed, type Run } from '../run/run.js'
import { acceptText, isTooLong } from '../tree/text.js'
import { param, pathOf, type Param } from './keys.js'

type Pair = readonly [key: string, value: unknown]

/** `URLSearchParams` would put U+FFFD in place of bytes that are not UTF-8. */
const unescaped = (text: string): string | undefined => {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '))
  } catch {
    return undefined
  }
}

/** The value is not quoted: no codec has seen it yet, and it may be `sensitive`. */
const malformed = (run: Run, key: string, text: string): Failed => {
  const cause = /%(?![\da-f]{2})/i.test(text)
    ? 'a % without two hexadecimal digits; write it as %25'
    : 'bytes of another encoding'
  return fail(run, 'invalid', `expected percent-encoded UTF-8, found ${cause}`, {
    path: pathOf(key)
  })
}

const parseQuery = (run: Run, input: string): ReadonlyArray<Param> | Failed => {
  const text = acceptText(run, input)
  if (text === FAILED) return FAILED
  const params: Array<Param> = []
  for (const [, rawKey, rawValue] of text
    .replace(/^\?/, '')
    .matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g)) {
    const [key, value] = [unescaped(rawKey), unescaped(rawValue)]
    if (key !== undefined && value !== undefined) params.push(param(key, value))
    else {
      malformed(run, key ?? rawKey, key === undefined ? rawKey : rawValue)
      if (hasEnoughIssues(run)) break
    }
  }
  return run.issues.length > 0 ? FAILED : params
}

function* pairsOfRecord(record: object): Iterable<Pair> {
  for (const [key, member] of Object.entries(record)) {
    if (Array.isArray(member)) for (const item of member) yield [key, item]
    else if (member !== undefined) yield [key, member]
  }
}

const collectPairs = (run: Run, pairs: Iterable<Pair>): ReadonlyArray<Param> | Failed => {
  const { maxBytes } = run.limits
  const params: Array<Param> = []
  let text = ''
  for (const [key, value] of pairs) {
    params.push(param(key, value))
    text += `${key}=${typeof value === 'string' ? value : ''}`
    if (text.length > maxBytes) break
  }
  return isTooLong(text, maxBytes) ? exceed(run, 'maxBytes', 'the input') : params
}

/** The parameters of a caller's input, once it is known to be within `maxBytes`. */
export const acceptParams = (run: Run, input: unknown): ReadonlyArray<Param> | Failed => {
  if (typeof input === 'string') return parseQuery(run, input)
  if (holdsParams(input)) return collectPairs(run, input as Iterable<Pair>)
  return isDictionary(input)
    ? collectPairs(run, pairsOfRecord(input))
    : wrongType(run, 'a query string, URLSearchParams, FormData, Headers or a record', input)
}
