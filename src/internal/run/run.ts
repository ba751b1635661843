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
export interface Snapshot extends ByteCounts {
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

/** What a run over bytes counts. */
export interface ByteCounts {
  /** How many list items have taken no bytes. */
  emptyItems?: number
  /** The bytes that `Get.alt` has read in abandoned branches, and the furthest offset reached. */
  wasted?: number
  furthest?: number
  /** `Binary.rest` has been written, so nothing may follow. */
  sealed?: boolean
}

/** The optional state of a run. A module of a higher layer declares the members that it owns. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Extras extends ByteCounts {}

/** The optional state of a run, allocated if need be. */
export const extrasOf = (run: Run): Extras => (run.extras ??= {})
