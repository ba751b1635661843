/** The parameters in a query string, a URL, a `URLSearchParams`, a `FormData`, `Headers` or a record. */
import { exceed, wrongType } from '../run/issues.js'
import { classOf, holdsParams, isDictionary } from '../run/objects.js'
import { FAILED, type Failed, type Run } from '../run/run.js'
import { acceptText, isTooLong } from '../tree/text.js'
import { param, type Param, type Params } from './keys.js'
import { parseQuery } from './query.js'
import { isNested, isScalar } from './values.js'

type Pair = readonly [key: string, value: unknown]

/** Frameworks give the values of a repeated key as a list, even where there is only one. */
const isRepeated = (member: unknown): member is ReadonlyArray<unknown> =>
  Array.isArray(member) && !member.some((item) => isNested(item) || isScalar(item))

function* pairsOfRecord(record: object): Iterable<Pair> {
  for (const [key, member] of Object.entries(record)) {
    if (isRepeated(member)) for (const item of member) yield [key, item]
    else if (member !== undefined) yield [key, member]
  }
}

const collectPairs = (run: Run, pairs: Iterable<Pair>): Params | Failed => {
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

const acceptQuery = (run: Run, input: string): Params | Failed => {
  const text = acceptText(run, input)
  return text === FAILED ? FAILED : parseQuery(text)
}

/** The parameters of a caller's input, once it is known to be within `maxBytes`. */
export const acceptParams = (run: Run, input: unknown): Params | Failed => {
  if (typeof input === 'string') return acceptQuery(run, input)
  if (isDictionary(input)) return collectPairs(run, pairsOfRecord(input))
  if (holdsParams(input)) return collectPairs(run, input as Iterable<Pair>)
  return classOf(input) === 'URL'
    ? acceptQuery(run, (input as URL).search)
    : wrongType(run, 'a query string, URL, URLSearchParams, FormData, Headers or a record', input)
}
