/** Binary messages, back to back, as a pure state machine. */
import type { Codec } from '../../Codec.js'
import { catchAtOffset, noRest, startCursor, type Cursor, type Read } from '../bytes/cursor.js'
import type { Bytes } from '../bytes/input.js'
import { overriding } from '../codecs/wrappers/annotate.js'
import { prepare } from '../engine/adapters.js'
import { impl, readOf } from '../engine/define.js'
import { left, right } from '../run/either.js'
import { toError, toIssue, type Issue, type Result } from '../run/errors.js'
import { exceed, fail } from '../run/issues.js'
import { resolveOptions, type Options, type Settings } from '../run/limits.js'
import type { Failed, Run } from '../run/run.js'
import { append, drop, emptyBacklog, sizeOf, viewOf, type Backlog } from './backlog.js'
import { resuming, type Bookmark } from './resume.js'
import { chunkBytes } from './sources.js'

/** Where a stream of messages stands. It is immutable: feeding one state twice gives one result. */
export interface State<A> {
  /** Whether an error has ended the stream. */
  readonly done: boolean
  /** Carries `A` for the compiler. It does not exist at run time. */
  readonly _reads?: A
}

/** A message that has begun. */
interface Begun {
  readonly bookmarks: ReadonlyArray<Bookmark>
  /** The size of the backlog at which another attempt is worth making. */
  readonly retryAt: number
}

interface Machine<A> extends State<A> {
  readonly read: Read<A>
  readonly settings: Settings
  readonly backlog: Backlog
  readonly begun: Begun | undefined
}

/** What a step gives: the results that are complete, and the state to go on from. */
type Step<A> = [results: ReadonlyArray<Result<A>>, next: State<A>]

/** Attempts this short cost little, so they are always made, and a bad header is seen at once. */
const SHORT = 64

const takesNoBytes = (run: Run): Failed =>
  fail(
    run,
    'unsupported',
    'a message of no bytes cannot be found in a stream; frame it with Binary.prefixed'
  )

/** The error of a failed attempt, unless more input may mend it. */
const verdict = (cursor: Cursor): Issue | undefined => {
  const [issue] = cursor.issues
  if (issue.code !== 'incomplete') return issue
  if (cursor.end + (issue.needed ?? 1) <= cursor.limits.maxBytes)
    return cursor.stream === 'open' ? undefined : issue
  exceed(cursor, 'maxBytes', 'the message')
  return { ...cursor.issues[1], offset: 0 }
}

/** Reads messages for as long as there are whole ones, but no more than `limit`. */
const drain = <A>(machine: Machine<A>, stream: 'open' | 'ended', limit = Infinity): Step<A> => {
  const { read, settings } = machine
  const results: Array<Result<A>> = []
  let { backlog, begun } = machine
  do {
    const cursor = startCursor(settings, viewOf(backlog))
    const attempt = begun && resuming(begun.bookmarks)
    cursor.end = Math.min(cursor.end, settings.limits.maxBytes)
    cursor.stream = stream
    cursor.observer = attempt?.observer
    try {
      const value = read(cursor, 0)
      if (cursor.offset === 0) throw takesNoBytes(cursor)
      results.push(right(value))
      backlog = drop(backlog, cursor.offset)
      begun = undefined
    } catch (thrown) {
      catchAtOffset(cursor, cursor.offset, thrown)
      const error = verdict(cursor)
      if (error) {
        results.push(
          left([toError({ ...toIssue(error), offset: backlog.offset + (error.offset ?? 0) })])
        )
        return [results, ended(machine)]
      }
      // However much the message claims, it is looked at again each time that it has doubled.
      const wanted = (cursor.issues[0].needed ?? 1) + (attempt?.ahead() ?? 0)
      const retryAt = cursor.end < SHORT ? 0 : cursor.end + Math.min(wanted, cursor.end)
      begun = {
        bookmarks: attempt?.bookmarks ?? [],
        retryAt: Math.min(retryAt, settings.limits.maxBytes)
      }
    }
  } while (!begun && sizeOf(backlog) > 0 && results.length < limit)
  const next: Machine<A> = { ...machine, backlog, begun }
  return [results, next]
}

const ended = <A>(machine: Machine<A>): Machine<A> => ({
  ...machine,
  done: true,
  backlog: emptyBacklog,
  begun: undefined
})

/** The state before the first chunk. */
export const start = <A>(codec: Codec<A>, options?: Options): State<A> => {
  prepare(codec, 'read')
  const machine: Machine<A> = {
    done: false,
    read: readOf(codec),
    settings: resolveOptions(options),
    backlog: emptyBacklog,
    begun: undefined
  }
  return machine
}

/** The state with more bytes, none of which is read yet. */
export const withBytes = <A>(state: State<A>, bytes: Uint8Array): State<A> => {
  const { done, read, settings, backlog, begun } = state as Machine<A>
  const next: Machine<A> = { done, read, settings, backlog: append(backlog, bytes), begun }
  return next
}

/** Reads up to `limit` of the messages that have come. */
export const readMessages = <A>(state: State<A>, limit: number): Step<A> => {
  const machine = state as Machine<A>
  const size = sizeOf(machine.backlog)
  return size === 0 || size < (machine.begun?.retryAt ?? 0)
    ? [[], state]
    : drain(machine, 'open', limit)
}

/** Takes a chunk, and gives the messages that it completes with the next state. */
export const feed =
  (chunk: Bytes) =>
  <A>(state: State<A>): Step<A> => {
    const machine = state as Machine<A>
    if (machine.done) return [[], state]
    const bytes = chunkBytes(chunk, machine.backlog.offset + sizeOf(machine.backlog))
    if (bytes._tag === 'Left') return [[bytes], ended(machine)]
    if (bytes.right.length === 0) return [[], state]
    return readMessages(withBytes(state, bytes.right), Infinity)
  }

/** Ends the stream. If it ends inside a message, that gives one last `incomplete`. */
export const end = <A>(state: State<A>): ReadonlyArray<Result<A>> => {
  const machine: Machine<A> = { ...(state as Machine<A>), begun: undefined }
  if (machine.done) return []
  if (sizeOf(machine.backlog) > 0) return drain(machine, 'ended')[0]
  // A codec that cannot be streamed says so even if nothing came.
  const [results] = machine.backlog.offset === 0 ? drain(machine, 'open') : [[]]
  return results.filter((result) => result._tag === 'Left' && result.left[0].code === 'unsupported')
}

/** The codec of one message of a stream. It refuses to write what a reader could not find again. */
export const asMessage = <A>(codec: Codec<A>): Codec<A> => {
  prepare(codec, 'write')
  const { write } = impl(codec)
  return overriding(codec, {
    write: (value, sink, depth) => {
      write(value, sink, depth)
      if (sink.extras?.sealed) throw noRest(sink)
      if (sink.offset === 0) throw takesNoBytes(sink)
    }
  })
}
