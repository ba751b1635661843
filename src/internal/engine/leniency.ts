/**
 * Lenient spellings: trees that a codec reads besides its own. In a union they come last, so that they
 * take nothing away from a branch which reads the same tree exactly.
 *
 *     either(Time.date, string) // "2024-01-02 03:04:05Z" is a string
 *     either(Time.date, int) // it is a date
 */
import type { Codec } from '../../Codec.js'
import { FAILED } from '../run/run.js'
import { mismatch, type Reading } from '../tree/access.js'
import { define, impl } from './define.js'
import type { ExtraKind, NodeOf } from './node.js'
import { mayRead, refusesSpellings, Spelling } from './search.js'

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

/** A form in which other programs hold a codec's values. */
export interface OtherForm<Found> {
  /** The kinds of tree that may have it. A tree with a tag need not be listed. */
  readonly kinds: ReadonlyArray<ExtraKind>
  /** What a tree holds, if it has this form. */
  readonly find: (input: unknown, run: Reading) => Found | undefined
  /** The value of that. It may return `FAILED`. */
  readonly read: (found: Found, run: Reading) => unknown
  /** Since when a tree of this form is read, if that is not 1.2. */
  readonly spellingOf?: (input: unknown, run: Reading) => number
}

/** An annotated codec that also reads another form. What it writes stays. */
export const withOtherForm = <A, K, Found>(
  { kinds, find, read, spellingOf }: OtherForm<Found>,
  codec: Codec<A, K>
): Codec<A, K> => {
  const inner = impl(codec)
  const node: NodeOf<'annotated'> = {
    ...(inner.node as NodeOf<'annotated'>),
    replaces: ['fromTree'],
    effect: 'spellings',
    alsoReads: kinds
  }
  return define(inner.origin, node, inner.traits, {
    ...inner,
    fromTree: (input, run, depth, place) => {
      // Text is the usual case, and no format has another form in it.
      const found = input === undefined || typeof input === 'string' ? undefined : find(input, run)
      return found !== undefined && mayRead(run, spellingOf?.(input, run) ?? Spelling.since1_2)
        ? read(found, run)
        : inner.fromTree(input, run, depth, place)
    }
  })
}
