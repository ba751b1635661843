/**
 * A trial is code that may give up on good input, such as the first of two branches that overlap.
 * The plain codec then takes over for that value alone.
 */
import type { Impl } from '../engine/define.js'
import { asSureWinner } from '../engine/search.js'
import { orThrow } from '../run/run.js'
import type { Code } from './unit.js'

/** What a branch must do to win without the later ones being tried. */
export interface Trial {
  /** It must not read a lenient spelling. */
  readonly exact?: boolean
  /** Code for whether it must not drop a key. */
  readonly lossless?: Code
}

/** A plain codec, to be called from within a trial. */
export const onTrial = (codec: Impl, trial: Trial): Impl => ({
  ...codec,
  write: (value, sink, ...rest) =>
    orThrow(asSureWinner(sink, !!trial.lossless, () => codec.write(value, sink, ...rest))),
  fromTree: (tree, run, ...rest) =>
    asSureWinner(run, !!trial.lossless, () => codec.fromTree(tree, run, ...rest)),
  toTree: (value, run, ...rest) =>
    asSureWinner(run, !!trial.lossless, () => codec.toTree(value, run, ...rest))
})
