/**
 * A run is the private, mutable state of one call, as in Haskell's `ST`. It lets codecs work
 * without an `Either` for each field: a step that fails records an issue on the run and yields
 * `FAILED`, and each container on the way out puts its key in front of the issue's path.
 *
 *     attempt(startRun(settings, format), (run) =>
 *       typeof input === 'string' ? input : fail(run, 'type', expected('string', input))
 *     ) // Either<Errors, string>
 *
 * Steps over trees return `FAILED`, so that their containers can go on and collect more issues.
 * Steps over bytes throw it, since nothing can be read after the first fault.
 */
import type { Issue } from './errors.js'
import type { Settings } from './limits.js'

/** What a failed step yields. Registered, so that the ESM and CommonJS builds agree on it. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.failed')

/** The type of `FAILED`. */
export type Failed = typeof FAILED

/** The result of a step that may have returned `FAILED`, for a step that must throw it instead. */
export const orThrow = <A>(result: A | Failed): A => {
  if (result === FAILED) throw FAILED
  return result
}

/** The state of one call. */
export interface Run extends Settings {
  readonly issues: Array<Issue>
  /** Containers stop once there are this many issues. Only `tryWithBudget` changes it. */
  maxIssues: number
  /** Nothing may recover from a failure any more, usually because a limit was passed. */
  halted: boolean
  extras: Extras | undefined
}

/** A run over a tree format, or over no format at all. */
export interface FormatRun<F> extends Run {
  format: F
}

/** Starts a run. */
export const startRun = <F>(
  { limits, registries }: Settings,
  format: F,
  maxIssues = limits.maxErrors
): FormatRun<F> => ({
  limits,
  registries,
  issues: [],
  maxIssues,
  halted: false,
  extras: undefined,
  format
})

/** Makes the next failure end the run. */
export const halt = (run: Run): void => {
  run.halted = true
}

/** Whether a container should stop looking for more issues. */
export const hasEnoughIssues = (run: Run): boolean =>
  run.halted || run.issues.length >= run.maxIssues

/** A run of any kind. One over bytes has an offset. */
type AnyRun = Run & { offset?: number }

/** All that an abandoned attempt may have changed in a run. */
export interface Snapshot extends Pick<Extras, 'emptyItems' | 'wasted' | 'furthest' | 'sealed'> {
  readonly issueCount: number
  readonly halted: boolean
  readonly offset: number | undefined
}

/** Records the state of a run, for `restore`. */
export const snapshot = ({ issues, halted, offset, extras }: AnyRun): Snapshot => ({
  issueCount: issues.length,
  halted,
  offset,
  emptyItems: extras?.emptyItems,
  wasted: extras?.wasted,
  furthest: extras?.furthest,
  sealed: extras?.sealed
})

/** Takes back everything that has happened in a run since a snapshot. */
export const restore = (run: AnyRun, saved: Snapshot): void => {
  run.issues.length = saved.issueCount
  run.halted = saved.halted
  if (saved.offset !== undefined) run.offset = saved.offset
  const extras = extrasOf(run)
  extras.emptyItems = saved.emptyItems
  extras.wasted = saved.wasted
  extras.furthest = saved.furthest
  extras.sealed = saved.sealed
}

/** Which branch a choice took for one input, and with what result. */
export interface Outcome {
  /** What the choice depended on besides its input. */
  readonly context: ReadonlyArray<unknown>
  readonly branch: number
  readonly result: unknown
  readonly dropped: number
  readonly issues: ReadonlyArray<Issue>
}

type Outcomes = Map<object, Map<object, Outcome>>

/** The bookkeeping of the alternatives being tried. */
export interface Search {
  /** Outcomes by choice, then by input. Those found without lenient spellings are kept apart. */
  outcomes?: Outcomes
  exactOutcomes?: Outcomes
  /** The choices made so far, those in abandoned branches included. */
  spent: number
  /** The choices that would have been made with no branch abandoned. */
  useful: number
  /** How many keys the current branch has left unwritten, or unread. */
  dropped: number
}

/** A stack of the lazy codecs that are running, innermost first. */
export interface LazyFrame {
  readonly codec: object
  readonly depth: number
  readonly outer: LazyFrame | undefined
}

/** The optional state of a run. */
export interface Extras {
  /** Present while alternatives are being tried. */
  search?: Search
  lazyFrame?: LazyFrame
  /** The items of the iterables met so far, since a generator yields them only once. */
  drained?: Map<object, () => ReadonlyArray<unknown> | undefined>
  /** How many list items have taken no bytes. */
  emptyItems?: number
  /** The bytes that `Get.alt` has read in abandoned branches, and the furthest offset reached. */
  wasted?: number
  furthest?: number
  /** `Binary.rest` has been written, so nothing may follow. */
  sealed?: boolean
  /** A `union` is reading, and wants to know how many keys each member leaves unread. */
  countsUnread?: boolean
  /** Alternatives are being tried without their lenient spellings. */
  exact?: boolean
  /** A codec has refused a lenient spelling for that reason. */
  metLenient?: boolean
  /** Runs the read of a `sensitive` value, for a hex dump that must know where that lies. */
  watchSecret?: (read: () => unknown) => unknown
  /** Compiled codecs must run as plain ones. */
  plain?: boolean
}

/** The optional state of a run, allocated if need be. */
export const extrasOf = (run: Run): Extras => (run.extras ??= {})
