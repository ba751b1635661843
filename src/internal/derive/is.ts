/** Whether a value is one of a codec's, and which of its alternatives it belongs to. */
import type { SomeCodec } from '../../Codec.js'
import { impl, type Impl } from '../engine/define.js'
import type { NodeOf } from '../engine/node.js'
import { keepAllOutcomes } from '../engine/search.js'
import { resolveOptions, type Options } from '../run/limits.js'
import { FAILED } from '../run/run.js'
import { chooseBranch } from './parse/choices.js'
import { parse, startGuarding } from './parse/fold.js'
import type { Parsing } from './parse/parsing.js'

/** A codec that brings its own guard, as a compiled one does. So `is` need not bundle the compiler. */
export interface Guarded {
  readonly guard: (options?: Options) => (value: unknown) => boolean
}

/** `is`, for a codec whose registries may be missing: no value of such a union passes. */
export const guard = <A>(
  codec: SomeCodec<A> & Partial<Guarded>,
  options?: Options
): ((value: unknown) => value is A) => {
  if (codec.guard) return codec.guard(options) as (value: unknown) => value is A
  const settings = resolveOptions(options)
  const root = impl(codec)
  return (value): value is A => {
    try {
      return parse(root, value, startGuarding(settings), 0) !== FAILED
    } catch {
      return false
    }
  }
}

/** Finds the branch of an `alt` that writes a value, if any does. */
export type BranchOf = (node: NodeOf<'alt'>, value: unknown) => Impl | undefined

/** A `BranchOf` for one walk over a value. It remembers, so nested alternatives are tried once. */
export const branchFinder = (options: Options): BranchOf => {
  let run: Parsing | undefined
  return (node, value) => {
    if (!run) keepAllOutcomes((run = startGuarding(resolveOptions(options))))
    const chosen = chooseBranch(node, value, run, 0)
    if (chosen !== FAILED) return chosen.branch
    run = undefined
    return undefined
  }
}
