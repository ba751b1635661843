/** What the two wire forms of a map share. */
import type { Accept, Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { HIDDEN, holdsSecret } from '../../engine/secrets.js'
import type { Issue, Key } from '../../run/errors.js'
import { fail } from '../../run/issues.js'
import { expectedText, repeatedKey } from '../../run/messages.js'
import type { Failed, Run } from '../../run/run.js'

/** A key with its value. One that was read from a tree has its index there. */
export type Entry = readonly [key: unknown, value: unknown, index?: number]

/** The entries of a map, in order. */
export type Entries = ReadonlyArray<Entry>

/** What the two sides of a map's codec share. */
export interface MapParts {
  readonly node: NodeOf<'map'>
  /** The entries of a value that is to be written as bytes. */
  readonly acceptInBytes: Accept<Entries>
  /** The same for trees. */
  readonly accept: Accept<Entries>
  /** The value of the entries that were read. */
  readonly build: (entries: Entries, run: Run, keyAt: (index: number) => Key) => unknown
}

/** A key as a path shows it. */
export const shownKey = (codec: Impl, name: string): string =>
  holdsSecret(codec.node) ? HIDDEN : name

/** Records that a key is there twice. */
export const refuseRepeat = (run: Run, codec: Impl, key: unknown, place?: Partial<Issue>): Failed =>
  fail(
    run,
    'invalid',
    holdsSecret(codec.node) ? expectedText('distinct keys', HIDDEN) : repeatedKey(key),
    place
  )
