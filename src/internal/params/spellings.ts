/** When a choice may read the spellings that release 1.2 added. Outside a choice they are always read. */
import { isCountingLoss } from '../engine/loss.js'
import { mayRead, Spelling } from '../engine/search.js'
import type { Run } from '../run/run.js'

/** For a spelling that was refused before. It is tried last. */
export const mayReadNew = (run: Run): boolean => mayRead(run, Spelling.since1_2)

/**
 * For a spelling that an optional field overlooked before. A choice that takes its first match would
 * never come back to it, so only one that compares its branches puts it last.
 */
export const mayCorrect = (run: Run): boolean => !isCountingLoss(run) || mayReadNew(run)

/** One of two trees: the one that was read before, or the one with the later spelling. */
export class Respelled<T> {
  constructor(readonly current: () => T) {}
}
