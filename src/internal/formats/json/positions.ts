/**
 * The lines and columns of a failure's issues. Trees have no places, so once reading has failed the
 * text is walked along the issues' paths.
 */
import type { Issue, Key } from '../../run/errors.js'
import { FAILED, type Failed, type Run } from '../../run/run.js'
import { placeFrom, placeIn, type Place } from '../../tree/text.js'
import { endOfString } from './comments.js'
import { isJson } from './native.js'

/** The paths that are looked for, as a tree. */
type Wanted = Map<Key, Wanted>

/** The indexes at which a value and its key start, and those of its parts that were wanted. */
interface Found {
  readonly keyAt: number
  readonly valueAt: number
  readonly parts: Map<Key, Found>
}

const wantedBy = (issues: ReadonlyArray<Issue>, root: Wanted = new Map()): Wanted => {
  for (const { path, causes } of issues) {
    let wanted = root
    for (const key of path) {
      const inner: Wanted = wanted.get(key) ?? new Map()
      wanted.set(key, inner)
      wanted = inner
    }
    if (causes) wantedBy(causes, wanted)
  }
  return root
}

/** Walks text that is known to be JSON. */
const find = (text: string, root: Wanted): Found => {
  let at = 0

  const skipAny = (characters: string): void => {
    while (at < text.length && characters.includes(text[at])) at++
  }
  const toNextToken = (): void => skipAny(' \t\r\n,:')

  // No recursion here: what the codec never looked into may be of any depth.
  const skipValue = (): void => {
    let depth = 0
    do {
      const character = text[at]
      if (character === '[' || character === '{') depth++
      else if (character === ']' || character === '}') depth--
      else if (character !== '"' && depth === 0) return skipAny('+-.0123456789Eaeflnrstu')
      at = character === '"' ? endOfString(text, at) : at + 1
    } while (depth > 0)
  }

  const readKey = (): string => {
    const start = at
    at = endOfString(text, start)
    const key = JSON.parse(text.slice(start, at)) as string
    toNextToken()
    return key
  }

  const walk = (wanted: Wanted, keyAt: number): Found => {
    const found: Found = { keyAt, valueAt: at, parts: new Map() }
    const isObject = text[at] === '{'
    if (wanted.size === 0 || !(isObject || text[at] === '[')) {
      skipValue()
      return found
    }
    at++
    toNextToken()
    for (let index = 0; text[at] !== ']' && text[at] !== '}'; index++) {
      const start = at
      const key = isObject ? readKey() : index
      const inner = wanted.get(key)
      // Of a key that is there twice the last counts, as it does for the parser.
      if (inner) found.parts.set(key, walk(inner, start))
      else skipValue()
      toNextToken()
    }
    at++
    return found
  }

  toNextToken()
  return walk(root, at)
}

/** The value or the key at `index`, with no parts to go on to. */
const endAt = (index: number): Found => ({ keyAt: index, valueAt: index, parts: new Map() })

/** A path may lead further than the text: to a missing field, into embedded text, or by a hidden key. */
const follow = (start: Found, { path, isOfKey }: Issue): Found => {
  let found = start
  for (const key of path) {
    const part = found.parts.get(key)
    if (!part) return endAt(found.valueAt)
    found = part
  }
  return isOfKey ? endAt(found.keyAt) : found
}

/** Issues and all their causes, each with its index. Causes may be shared, so they are copied. */
function* located(
  issues: ReadonlyArray<Issue>,
  start: Found
): Iterable<{ readonly issue: Issue; readonly index: number }> {
  const waiting = issues.map((issue) => ({ issue, start }))
  for (const { issue, start } of waiting) {
    const found = follow(start, issue)
    yield { issue, index: found.valueAt }
    if (!issue.causes) continue
    issue.causes = issue.causes.map((cause) => ({ ...cause }))
    for (const cause of issue.causes) waiting.push({ issue: cause, start: found })
  }
}

/** Gives a line and a column to each issue of a run that failed to read `text`. */
export const addPositions = (run: Run, text: string): Failed => {
  // An error of syntax has its place already.
  if (!isJson(text)) return FAILED
  const { issues } = run
  const root = find(text, wantedBy(issues))
  const inOrder = [...located(issues, root)].sort((a, b) => a.index - b.index)
  let place: Place = { line: 1, column: 1 }
  let passed = 0
  for (const { issue, index } of inOrder) {
    place = placeFrom(place, placeIn(text.slice(passed, index), index - passed))
    passed = index
    Object.assign(issue, place)
  }
  return FAILED
}
