/** What the two wire forms of a map share. */
import type { Accept, Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { HIDDEN, holdsSecret } from '../../engine/secrets.js'
import type { Issue, Key } from '../../run/errors.js'
import { fail } from '../../run/issues.js'
import { expectedText, repeatedKey } from '../../run/messages.js'
import type { Failed, Run } from '../../run/run.js'
import type { Reading, Writing } from '../../tree/access.js'

/** A key with its value. One that was read from a tree has its index there. */
export type Entry = readonly [key: unknown, value: unknown, index?: number]

/** The entries of a map, in order. */
export type Entries = ReadonlyArray<Entry>

/** What a map must know of its keys. A record's are plain strings, which takes far less code. */
export interface KeyRules {
  /** Whether they are the keys of a map in trees. It forces lazy codecs. */
  readonly keyed: () => boolean
  /** A key's name in a tree, if it has one. */
  readonly spell: (key: unknown) => string | undefined
  /** A function that reads the keys of one map in turn. */
  readonly reader: (run: Reading, depth: number) => (name: string, tree?: unknown) => unknown
  readonly write: (key: unknown, run: Writing, depth: number) => unknown
  /** Whether a name that is digits stands for an integer. */
  readonly isNumeric: () => boolean
}

/** What the two sides of a map's codec share. */
export interface MapParts {
  readonly node: NodeOf<'map'>
  readonly keys: KeyRules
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
