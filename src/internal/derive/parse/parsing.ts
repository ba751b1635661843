/** The run that checks a value in memory, and the questions that it puts to a codec's writers. */
import { runWrite, type Sink } from '../../bytes/sink.js'
import type { Impl } from '../../engine/define.js'
import { notValueOf } from '../../engine/secrets.js'
import type { Discriminator } from '../../engine/sharedMap.js'
import { messageOf } from '../../run/errors.js'
import { addErrors } from '../../run/issues.js'
import { cut, lacksBinaryForm } from '../../run/messages.js'
import { FAILED, type Failed } from '../../run/run.js'
import type { Writing } from '../../tree/access.js'

/** A run that checks a value, and keeps nothing that it writes. */
export interface Parsing extends Writing {
  /** The fold, for the parts of a value. */
  readonly parse: Step<Impl>
  /** Only the verdict is wanted, so work on the copy or on the errors may be left undone. */
  readonly isGuard?: boolean
  /** The codec at hand is only ever used for trees, so what its bytes can hold does not matter. */
  inTree?: boolean
}

/** The items of a list, or the two sides of an entry. */
export type Items = ReadonlyArray<unknown>

/** A step for codecs of one shape. `tags` are those of the unions whose case the value is. */
export type Step<S, A = unknown> = (
  node: S,
  value: unknown,
  run: Parsing,
  depth: number,
  tags?: Discriminator
) => A | Failed

/** Records that a value is none of a codec's. */
export const notOf = (codec: Impl, value: unknown, run: Parsing): Failed =>
  notValueOf(run, codec.node, cut(`${codec}`, 80), value)

/** Runs a step on a codec that is only used for trees. */
export const inTree = <A>(run: Parsing, step: () => A): A => {
  const outer = run.inTree
  run.inTree = true
  try {
    return step()
  } finally {
    run.inTree = outer
  }
}

/** Whether bytes can hold something; if not, it records why. A codec without bytes objects to nothing. */
export const fitsBytes = (run: Parsing, write: (sink: Sink) => void): boolean => {
  if (run.inTree) return true
  const result = runWrite(run, undefined, (_, sink) => {
    sink.extras = { drained: run.extras?.drained }
    write(sink)
  })
  if (result._tag === 'Right') return true
  const [error] = result.left
  if (error.code === 'unsupported' || lacksBinaryForm(messageOf(error))) return true
  addErrors(run, result.left)
  return false
}

/** Replaces the issues from `mark` on with those that writing the value gives, if it gives any. */
export const failAsWritten = (
  codec: Impl,
  value: unknown,
  run: Parsing,
  depth: number,
  mark: number
): Failed => {
  if (run.isGuard || run.halted) return FAILED
  const own = run.issues.splice(mark)
  return codec.toTree(value, run, depth, 'field') === FAILED ? FAILED : addErrors(run, own)
}
