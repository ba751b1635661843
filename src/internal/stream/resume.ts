/**
 * Taking up a read that ran out of input. Each loop that was under way saves its place, and the next
 * attempt starts it from there. A large message in small chunks is thus read once, not once a chunk.
 */
import {
  hasPart,
  readNextPart,
  type Checkpoint,
  type Cursor,
  type Observer
} from '../bytes/cursor.js'
import { impl, type Impl } from '../engine/define.js'
import { childrenOf, isLeaf, isWrapper } from '../engine/node.js'
import { isReplaced, unwrap } from '../engine/wrappers.js'
import { extrasOf } from '../run/run.js'

/** Where a loop stood, and where those stood that it has started since. */
export interface Bookmark {
  saved: unknown
  offset: number
  emptyItems: number | undefined
  inner: Array<Bookmark>
}

/** The parts read so far. Attempts share the array, so one that finds it longer takes a copy. */
interface Parts {
  readonly values: Array<unknown>
  readonly length: number
}

/** At least how many bytes a value takes. It looks no more than three levels deep. */
const leastSize = (codec: Impl, depth = 0): number => {
  const { node, traits } = impl(unwrap(codec, 'binary', (each) => isReplaced(each, 'read')))
  const sum = (codecs: ReadonlyArray<Impl>): number =>
    depth > 2 ? 0 : codecs.reduce((size, codec) => size + leastSize(codec, depth + 1), 0)
  // A string of a fixed width has no length, and may take no bytes.
  if (node._tag === 'string' && !traits.layout) return sum(node.length ? [node.length] : [])
  if (isWrapper(node)) return 0
  if (isLeaf(node)) return ['unit', 'literal', 'bytes', 'raw', 'custom'].includes(node._tag) ? 0 : 1
  switch (node._tag) {
    case 'struct':
    case 'tuple':
      return sum(childrenOf(node))
    case 'list':
      return typeof node.count === 'number' ? 0 : sum([node.count])
    case 'sum':
      return sum([node.key])
    case 'map':
    case 'optional':
    case 'either':
    case 'alt':
    case 'embed':
      return 1
  }
}

/** One attempt at a message. */
export interface Attempt {
  readonly observer: Observer
  /** Where it got to, for the next attempt. */
  readonly bookmarks: ReadonlyArray<Bookmark>
  /** At least how many bytes the items that it has not begun will take. */
  readonly ahead: () => number
}

/** Starts an attempt from the bookmarks of the last, which it leaves as they are. */
export const resuming = (earlier: ReadonlyArray<Bookmark>): Attempt => {
  const bookmarks: Array<Bookmark> = []
  let scope = { earlier, bookmarks }
  let ahead = 0

  // Reading is deterministic, so the nth loop of a scope is the same loop in every attempt.
  const resume = <S, A>(cursor: Cursor, loop: (checkpoint: Checkpoint<S>) => A): A => {
    if (cursor.stream !== 'open') return loop({ saved: undefined, save: () => undefined })
    const extras = extrasOf(cursor)
    const outer = scope
    const last: Bookmark = outer.earlier[outer.bookmarks.length] ?? {
      saved: undefined,
      offset: cursor.offset,
      emptyItems: extras.emptyItems,
      inner: []
    }
    const mark: Bookmark = { ...last, inner: [] }
    outer.bookmarks.push(mark)
    cursor.offset = last.offset
    extras.emptyItems = last.emptyItems
    scope = { earlier: last.inner, bookmarks: mark.inner }
    const save = (state: S): void => {
      mark.saved = state
      mark.offset = cursor.offset
      mark.emptyItems = extras.emptyItems
      mark.inner = []
      scope = { earlier: [], bookmarks: mark.inner }
    }
    try {
      return loop({ saved: last.saved as S | undefined, save })
    } finally {
      scope = outer
    }
  }

  const parts: Observer['parts'] = (cursor, depth, count, sequence) =>
    resume<Parts, Array<unknown>>(cursor, ({ saved = { values: [], length: 0 }, save }) => {
      const values =
        saved.values.length === saved.length ? saved.values : saved.values.slice(0, saved.length)
      try {
        while (hasPart(cursor, sequence, values.length, count)) {
          readNextPart(cursor, depth, sequence, values)
          save({ values, length: values.length })
        }
      } catch (thrown) {
        if (cursor.issues[0]?.code === 'incomplete') {
          for (const part of sequence.itemParts ?? [])
            ahead += (count - values.length - 1) * leastSize(part as Impl)
        }
        throw thrown
      }
      return values.slice()
    })

  return { observer: { parts, resume }, bookmarks, ahead: () => ahead }
}
