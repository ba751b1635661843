/**
 * Lenient spellings: text that a codec reads besides its own. In a union they come last, so that they
 * take nothing away from a branch which reads the same text exactly.
 *
 *     either(Time.date, string) // "2024-01-02 03:04:05Z" is a string
 *     either(Time.date, int) // it is a date
 */
import type { Codec } from '../../Codec.js'
import { extrasOf, FAILED, type Run } from '../run/run.js'
import { mismatch } from '../tree/access.js'
import { choose, type Choice } from './backtracking.js'
import { define, impl } from './define.js'
import type { NodeOf } from './node.js'

/** An annotated codec of text, whose spellings are lenient unless `isExact` holds for them. */
export const lenientUnless = <A, K>(
  isExact: (text: string) => boolean,
  codec: Codec<A, K>
): Codec<A, K> => {
  const inner = impl(codec)
  const node: NodeOf<'annotated'> = { ...(inner.node as NodeOf<'annotated'>), isLenient: true }
  return define(inner.origin, node, inner.traits, {
    ...inner,
    fromTree: (input, run, depth, place) => {
      const value = inner.fromTree(input, run, depth, place)
      const { extras, format } = run
      if (value === FAILED || !extras?.exact || isExact(format.getString(input) ?? '')) return value
      extras.metLenient = true
      return mismatch(run, `${codec} as it is written`, input)
    }
  })
}

/** Runs a step with lenient spellings refused, or allowed, whatever the choices around it ask. */
export const withExactness = <A>(run: Run, exact: boolean, step: () => A): A => {
  const extras = extrasOf(run)
  const outer = extras.exact
  extras.exact = exact
  try {
    return step()
  } finally {
    extras.exact = outer
  }
}

/** `choose`, first without lenient spellings, and with them only if no branch fits. */
export const chooseExactFirst = (run: Run, choice: Choice): unknown => {
  const extras = extrasOf(run)
  if (extras.exact) return choose(run, choice)
  const mark = run.issues.length
  const result = withExactness(run, true, () => choose(run, choice))
  if (result !== FAILED || run.halted || !extras.metLenient) return result
  run.issues.length = mark
  choice.rewind?.()
  return choose(run, choice)
}
