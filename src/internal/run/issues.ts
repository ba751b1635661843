/**
 * Recording issues, and changing those that are on their way out. A `mark` is the number of issues
 * that a run had before some step, so the issues from `mark` on are that step's.
 */
import { toIssue, type ErrorCode, type Issue, type Key, type Result } from './errors.js'
import type { Limits } from './limits.js'
import { cut, expected, inputEnded, isMessage, withPrefix, type Message } from './messages.js'
import { FAILED, halt, type Failed, type Run } from './run.js'

/** Records an issue at the current place. A `limit` halts the run. */
export const fail = (
  run: Run,
  code: ErrorCode,
  message: Message,
  place?: Partial<Issue>
): Failed => {
  run.issues.push({ code, path: [], message, ...place })
  if (code === 'limit') halt(run)
  return FAILED
}

/** Records that a value in memory is of the wrong type. */
export const wrongType = (run: Run, what: string, value: unknown): Failed =>
  fail(run, 'type', expected(what, value))

/** Records that a limit was passed, naming the option to raise. */
export const exceed = (
  run: Run,
  limit: keyof Limits,
  what: string,
  place?: Partial<Issue>
): Failed => fail(run, 'limit', `${what} exceeds limits.${limit} (${run.limits[limit]})`, place)

/** Records that a container lies deeper than `maxDepth`. */
export const tooDeep = (run: Run, place?: Partial<Issue>): Failed =>
  exceed(run, 'maxDepth', 'the nesting depth', place)

/** How many times over a run may try its input. It grows with `maxDepth`, as nesting needs more. */
export const retriesOf = (run: Run): number => Math.max(512, run.limits.maxDepth)

/** Records that too much input was tried again and again. */
export const tooAmbiguous = (run: Run): Failed =>
  fail(run, 'limit', 'alternatives overlap too much to try them all; raise limits.maxDepth')

const inspect = (thrown: unknown): { readonly name?: string; readonly text: string } => {
  const error = thrown as Error | undefined
  try {
    // No call here for the usual error: with the stack nearly spent, it would throw one of its own.
    return { name: `${error?.name}`, text: `${error?.message ?? thrown}` }
  } catch {
    return { text: 'an exception' }
  }
}

/** Engines have no type for an exhausted stack, only these: V8's, JavaScriptCore's, SpiderMonkey's. */
const stackOverflows = [
  'RangeError: Maximum call stack size exceeded',
  'RangeError: Maximum call stack size exceeded.',
  'InternalError: too much recursion'
]

/** Records an exception: one from a user's function, or an exhausted stack. */
export const addThrown = (run: Run, thrown: unknown): Failed => {
  if (thrown === FAILED) return FAILED
  const { name, text } = inspect(thrown)
  if (!stackOverflows.includes(`${name}: ${text}`)) return fail(run, 'custom', cut(text, 500))
  return run.halted ? FAILED : fail(run, 'limit', 'the stack ended before limits.maxDepth')
}

/** Records the errors of another call, such as a user's decoder, or copies of issues. */
export const addErrors = (run: Run, errors: ReadonlyArray<Issue>): Failed => {
  if (errors.length === 0) return fail(run, 'custom', 'failed without an error')
  for (const error of errors) {
    const issue = toIssue(error)
    fail(run, issue.code, issue.message, issue)
  }
  return FAILED
}

/** The value of another call's result. The errors of a `Left` are recorded. */
export const valueOrFail = <A>(run: Run, result: Result<A>): A | Failed =>
  result._tag === 'Right' ? result.right : addErrors(run, result.left)

/** For a field that is absent, turns the complaints about its type into `missing`. */
export const markMissing = (run: Run, mark: number): void => {
  for (const issue of run.issues.slice(mark)) {
    if (issue.code === 'type' || issue.code === 'noMatch') issue.code = 'missing'
  }
}

/** Puts `key` in front of the paths of the issues from `mark` on. A flattened field has no key. */
export const prependPath = (
  run: Run,
  mark: number,
  key: Key | undefined,
  isAbsent = false
): Failed => {
  if (key === undefined) return FAILED
  if (isAbsent) markMissing(run, mark)
  // In place, since a copy at each level would take quadratic time. Each issue has a path of its own.
  for (let index = mark; index < run.issues.length; index++)
    (run.issues[index].path as Array<Key>).unshift(key)
  return FAILED
}

/** In a run that stops at its first issue, records what a part threw, under the part's key. */
export const catchUnderKey = (
  run: Run,
  thrown: unknown,
  key: Key | undefined,
  isAbsent?: boolean
): Failed => {
  addThrown(run, thrown)
  return prependPath(run, 0, key, isAbsent)
}

const enclosed = (message: Message): Message => {
  if (isMessage('Prefixed', message)) return withPrefix(message.prefix, enclosed(message.message))
  return isMessage('Ended', message) ? inputEnded(message.detail, 'the enclosed data') : message
}

/**
 * Marks the issues from `mark` on as being about data inside a frame or a string. More input cannot
 * complete such data, so `incomplete` becomes `invalid`.
 */
export const markEnclosed = (run: Run, mark: number): Failed => {
  for (const issue of run.issues.slice(mark)) {
    if (issue.code !== 'incomplete') continue
    issue.code = 'invalid'
    issue.message = enclosed(issue.message)
    delete issue.needed
  }
  return FAILED
}
