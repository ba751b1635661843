/** JSON Lines: a value a line, in any encoding and with any line ending that JSON text may have. */
import type { Decoder } from '../../Codec.js'
import { prepare } from '../engine/adapters.js'
import { parse } from '../formats/json/parser.js'
import { jsonReader } from '../formats/json/read.js'
import type { Issue, Result } from '../run/errors.js'
import { exceed, markEnclosed } from '../run/issues.js'
import { resolveOptions, type Options } from '../run/limits.js'
import { withPrefix } from '../run/messages.js'
import { FAILED, startRun, type Failed } from '../run/run.js'
import { finish, tryWithBudget } from '../run/steps.js'
import { decodeText, detectEncoding, type Encoding } from '../tree/text.js'
import { append, drop, emptyBacklog, sizeOf, viewOf } from './backlog.js'
import { tellsEncoding } from './characters.js'
import { withHalves } from './surrogates.js'

const LF = 0x0a
const CR = 0x0d
const BLANK: unique symbol = /* @__PURE__ */ Symbol('blank')

/** A line without its ending. It has no `bytes` if it was too long to keep. */
export interface Line {
  readonly bytes: Uint8Array | undefined
  readonly encoding: Encoding
  readonly number: number
  readonly offset: number
  readonly isLast: boolean
}

/** The code unit at an offset. */
const unitAt = (bytes: Uint8Array, at: number, { unit, littleEndian }: Encoding): number => {
  let value = 0
  for (let index = 0; index < unit; index++)
    value = value * 256 + bytes[at + (littleEndian ? unit - 1 - index : index)]
  return value
}

/**
 * A function from each chunk to the lines that it ends. No chunk is the end of the input. Unless the
 * encoding is given, the first bytes tell it.
 */
export const splitLines = (
  maxBytes: number,
  given?: Encoding
): ((chunk?: Uint8Array) => Array<Line>) => {
  let backlog = emptyBacklog
  let known = given
  let scanned = 0
  let number = 1
  let afterCr = false
  let tooLong = false
  return (chunk) => {
    if (chunk) backlog = append(backlog, chunk)
    if (!known) {
      if (chunk && !tellsEncoding(viewOf(backlog))) return []
      known = detectEncoding(viewOf(backlog))
      backlog = drop(backlog, known.skip)
      known = { ...known, skip: 0 }
    }
    const encoding = known
    const { unit } = encoding
    const bytes = viewOf(backlog)
    const lines: Array<Line> = []
    let start = 0
    const cut = (end: number, isLast: boolean): void => {
      const kept = tooLong || end - start > maxBytes ? undefined : bytes.subarray(start, end)
      lines.push({
        bytes: kept,
        encoding,
        number: number++,
        offset: backlog.offset + start,
        isLast
      })
      tooLong = false
    }
    for (; scanned + unit <= bytes.length; scanned += unit) {
      const code = unit === 1 ? bytes[scanned] : unitAt(bytes, scanned, encoding)
      if (code === CR || code === LF) {
        if (code === CR || !afterCr) cut(scanned, false)
        start = scanned + unit
      }
      afterCr = code === CR
    }
    if (!chunk) cut(bytes.length, true)
    if (scanned - start > maxBytes) {
      tooLong = true
      start = scanned
    }
    if (sizeOf(backlog) > 0) backlog = drop(backlog, start)
    scanned -= start
    return lines
  }
}

/** Whether an issue is what one JSON array gives: the line ends inside it, or no list is wanted. */
const suggestsArray = (json: string, { code, path }: Issue, isLast: boolean): boolean => {
  const brackets = /^[ \t[]*/.exec(json)?.[0].replace(/[ \t]/g, '').length ?? 0
  if (code === 'incomplete') return brackets > 0 && !isLast
  const isAtBracket = path.length < brackets && path.every((key) => key === 0)
  return isAtBracket && (code === 'type' || code === 'noMatch')
}

const ARRAY = 'this looks like one JSON array, not JSON Lines (read it with Json.decode)'

/** What the stream has brought before a line. */
interface History {
  /** Only blank lines. */
  readonly isFirst: boolean
  /** A bad line. */
  readonly hasFailed: boolean
  /** Text with half of a surrogate pair. */
  readonly hasHalves: boolean
}

/** The native parser is slow to refuse a text, so after a bad line ours checks short ones first. */
const SHORT_LINE = 16

/** A function from a line to its result, or to nothing if it is blank. */
export const readLine = <A>(
  decoder: Decoder<A>,
  options?: Options
): ((line: Line, history: History) => Result<A> | undefined) => {
  const settings = resolveOptions(options)
  prepare(decoder, 'readJson')
  const readJson = jsonReader(decoder)
  const mostChecked = Math.min(SHORT_LINE, settings.limits.maxDepth)
  return ({ bytes, encoding, number, offset, isLast }, { isFirst, hasFailed, hasHalves }) => {
    if (bytes?.length === 0) return undefined
    const run = startRun<unknown>(settings, undefined)
    const read = (bytes: Uint8Array): unknown => {
      const lenient = hasHalves && encoding.unit === 1 ? withHalves(bytes) : undefined
      const text = lenient ?? decodeText(run, bytes, encoding)
      if (text === FAILED) return FAILED
      // Files that were joined have a byte-order mark at the start of each.
      const json = text.replace(/^\ufeff/, '')
      if (/^[ \t]*$/.test(json)) return BLANK
      const isMalformed =
        hasFailed && json.length <= mostChecked && parse(run, json, Infinity) === FAILED
      const value = isMalformed ? FAILED : readJson(run, json, 0)
      const [issue] = run.issues
      if (value === FAILED && isFirst && suggestsArray(json, issue, isLast))
        issue.message = withPrefix(ARRAY, issue.message)
      return value
    }
    const value = bytes
      ? tryWithBudget(run, run.maxIssues, read, bytes)
      : exceed(run, 'maxBytes', 'the line')
    if (value === BLANK) return undefined
    if (!isLast) markEnclosed(run, 0)
    for (const issue of run.issues) {
      issue.line = number
      if (issue.offset !== undefined) issue.offset += offset
    }
    return finish(run, value as A | Failed)
  }
}
