/** Results and their errors. Errors are data: this module has their types, and renders them. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { left } from './either.js'
import { describe, expected, render, type Message } from './messages.js'
import { once } from './objects.js'

/** The kind of an error. */
export type ErrorCode =
  | 'type'
  | 'missing'
  | 'unknownKey'
  | 'range'
  | 'size'
  | 'invalid'
  | 'incomplete'
  | 'trailing'
  | 'limit'
  | 'noMatch'
  | 'unsupported'
  | 'custom'

/** A step of a path: a name on the wire, or an index. */
export type Key = string | number

/** What a check demands. Absent values (`null` and `undefined`) pass all but a predicate. */
export type Constraint =
  | {
      readonly _tag: 'range'
      readonly min: number | bigint
      readonly max: number | bigint
      /** Whether the finite bound itself is refused, as in `positive`. */
      readonly exclusive: boolean
    }
  | { readonly _tag: 'size'; readonly min: number; readonly max: number }
  | { readonly _tag: 'pattern'; readonly regExp: RegExp }
  | { readonly _tag: 'between'; readonly min: unknown; readonly max: unknown }
  | { readonly _tag: 'predicate' }

/** One thing that is wrong, and where. */
export interface CodecError {
  readonly code: ErrorCode
  /** The way from the root to the bad value, by the names on the wire. */
  readonly path: ReadonlyArray<string | number>
  /** What was expected and what was found. */
  readonly message: string
  /** In bytes, from 0. */
  readonly offset?: number
  /** In text, from 1. */
  readonly line?: number
  /** In text, from 1, in UTF-16 units. */
  readonly column?: number
  /** On `incomplete`: at least this many further bytes are needed. */
  readonly needed?: number
  /** From a built-in check, what it demands. It is not enumerable, since it may hold bigints. */
  readonly constraint?: Constraint
  /** On a `noMatch` of alternatives, the errors of the branch that got furthest. It is not enumerable. */
  readonly causes?: ReadonlyArray<CodecError>
}

/** What a `Left` holds. */
export type Errors = ReadonlyNonEmptyArray<CodecError>

/** The outcome of reading or writing. */
export type Result<A> = Either<Errors, A>

/** An error inside a run. Its path grows, and its message may change, until the run ends. */
export type Issue = {
  -readonly [K in keyof CodecError as Exclude<K, 'message' | 'causes'>]: CodecError[K]
} & {
  message: Message
  /** Their paths go on from this issue's. They may be shared, so they are never changed in place. */
  causes?: ReadonlyArray<Issue>
  /** Whether it is about the key at the end of its path, and not about that key's value. */
  isOfKey?: boolean
}

/** Registered, so that the ESM and CommonJS builds agree on it. */
const ISSUE: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.issue')

/**
 * An issue as users see it. The issue stays in a property that is not enumerable, because an error
 * may come back into a run through a user's decoder.
 */
export const toError = (issue: Issue): CodecError => {
  const { code, path, message, constraint, causes } = issue
  const error: { -readonly [K in keyof CodecError]: CodecError[K] } = {
    code,
    path: [...path],
    message: render(message)
  }
  for (const member of PLACE) if (issue[member] !== undefined) error[member] = issue[member]
  Object.defineProperty(error, ISSUE, { value: issue })
  if (constraint) Object.defineProperty(error, 'constraint', { value: constraint })
  if (causes) {
    // Choices nest deep, and few callers look.
    const whole = (cause: Issue): CodecError =>
      toError({ ...cause, path: [...error.path, ...cause.path] })
    Object.defineProperty(error, 'causes', { get: once(() => causes.map(whole)) })
  }
  return error
}

const PLACE = ['offset', 'line', 'column', 'needed'] as const

/** An error as an issue again, in parts if it is one of ours. An issue is copied. */
export const toIssue = (error: Issue & { readonly [ISSUE]?: Issue }): Issue => ({
  ...(error[ISSUE] ?? error),
  path: [...error.path]
})

/** The message of an error, in parts if the error is one of ours. */
export const messageOf = (error: Issue): Message => toIssue(error).message

/** A `Left` of one error. */
export const failure = (code: ErrorCode, message: Message): Result<never> =>
  left([toError({ code, path: [], message })])

/** A `Left` that says what was expected and what was found. */
export const refusal = (code: ErrorCode, what: string, found: unknown): Result<never> =>
  failure(code, expected(what, found))

const drawKey = (key: Key, index: number): string =>
  typeof key === 'string' && /^[\p{L}_$][\p{L}\d_$]{0,63}$/u.test(key)
    ? (index === 0 ? '' : '.') + key
    : `[${describe(key)}]`

/** A path as it would be written in JavaScript: `items[2].sku`. */
export const drawPath = (path: ReadonlyArray<Key>): string =>
  path.length > 24
    ? `${drawPath(path.slice(0, 8))} … ${drawPath(path.slice(-8))}`
    : path.map(drawKey).join('')

const drawPlace = ({ offset, line, column }: CodecError): string => {
  if (line !== undefined) {
    return column === undefined ? ` (line ${line})` : ` (line ${line}, column ${column})`
  }
  return offset === undefined ? '' : ` (offset ${offset})`
}

const drawError = (error: CodecError): string =>
  (error.path.length === 0 ? '' : `${drawPath(error.path)}: `) +
  error.message.replace(/[\r\n]+/g, ' ') +
  drawPlace(error)

/** Renders a line for each error, such as `age: expected 0 to 150, found 200`. */
export const draw = (errors: ReadonlyArray<CodecError>): string => errors.map(drawError).join('\n')
