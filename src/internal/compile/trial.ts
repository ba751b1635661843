/**
 * A trial is code that may give up on good input, such as the first of two branches that overlap.
 * The plain codec then takes over for that value alone.
 */
import { newSearch } from '../engine/backtracking.js'
import type { Impl } from '../engine/define.js'
import { fail } from '../run/issues.js'
import { extrasOf, FAILED, orThrow, type Run } from '../run/run.js'
import type { Code } from './unit.js'

/** What a branch must do to win without the later ones being tried. */
export interface Trial {
  /** It must not read a lenient spelling. */
  readonly exact?: boolean
  /** Code for whether it must not drop a key. */
  readonly lossless?: Code
}

/** Runs a step of a plain codec as a choice would. It fails if it does not do what the trial asks. */
const judged = (run: Run, trial: Trial, step: () => unknown): unknown => {
  const extras = extrasOf(run)
  const { search, exact, countsUnread } = extras
  const own = newSearch()
  Object.assign(extras, { search: own, exact: trial.exact, countsUnread: !!trial.lossless })
  try {
    const result = step()
    const hasLost = trial.lossless && result !== FAILED && own.dropped > 0
    return hasLost ? fail(run, 'invalid', 'another branch may drop fewer keys') : result
  } finally {
    Object.assign(extras, { search, exact, countsUnread })
  }
}

/** A plain codec, to be called from within a trial. */
export const onTrial = (codec: Impl, trial: Trial): Impl => ({
  ...codec,
  write: (value, sink, ...rest) =>
    orThrow(judged(sink, trial, () => codec.write(value, sink, ...rest))),
  fromTree: (tree, run, ...rest) => judged(run, trial, () => codec.fromTree(tree, run, ...rest)),
  toTree: (value, run, ...rest) => judged(run, trial, () => codec.toTree(value, run, ...rest))
})
