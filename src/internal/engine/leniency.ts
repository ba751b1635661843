/**
 * Lenient spellings: text that a codec reads besides its own. In a union they come last, so that they
 * take nothing away from a branch which reads the same text exactly.
 *
 *     either(Time.date, string) // "2024-01-02 03:04:05Z" is a string
 *     either(Time.date, int) // it is a date
 */
import type { Codec } from '../../Codec.js'
import { FAILED } from '../run/run.js'
import { mismatch } from '../tree/access.js'
import { define, impl } from './define.js'
import type { NodeOf } from './node.js'
import { mayRead, refusesSpellings } from './search.js'

/** An annotated codec of text, for which `spellingOf` tells since when each spelling is read. */
export const withSpellings = <A, K>(
  spellingOf: (text: string) => number,
  codec: Codec<A, K>
): Codec<A, K> => {
  const inner = impl(codec)
  const node: NodeOf<'annotated'> = { ...(inner.node as NodeOf<'annotated'>), isLenient: true }
  return define(inner.origin, node, inner.traits, {
    ...inner,
    fromTree: (input, run, depth, place) => {
      const value = inner.fromTree(input, run, depth, place)
      if (value === FAILED || !refusesSpellings(run)) return value
      if (mayRead(run, spellingOf(run.format.getString(input) ?? ''))) return value
      return mismatch(run, `${codec} as it is written`, input)
    }
  })
}
