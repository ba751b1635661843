/** What callers hand to a stream. Merely looking at an item may throw, as with a revoked proxy. */
import { asBytes, type Bytes } from '../bytes/input.js'
import { left, right } from '../run/either.js'
import type { Result } from '../run/errors.js'
import { fail } from '../run/issues.js'
import { resolveOptions } from '../run/limits.js'
import { expected } from '../run/messages.js'
import { isObject } from '../run/objects.js'
import { startRun, type Failed, type Run } from '../run/run.js'
import { finish, tryWithBudget } from '../run/steps.js'

/** Anything that `for await` takes: an array, a generator, a Node stream, a web stream. */
export type Source<A> = Iterable<A> | AsyncIterable<A>

/** Bytes, or what an encoder gives, so that the two can be joined. A `Left` is passed on. */
export type Chunk = Bytes | Result<Bytes>

const isAsync = <A>(source: Source<A>): source is AsyncIterable<A> =>
  (source as Partial<AsyncIterable<A>>)[Symbol.asyncIterator] !== undefined

const isPromiseLike = (item: unknown): boolean => {
  try {
    return typeof (item as Partial<PromiseLike<unknown>> | undefined)?.then === 'function'
  } catch {
    return false
  }
}

/**
 * The items of a source, for `for await`. Given a plain iterable, that loop reads `then` of each
 * item and rejects if this throws. Here such an item is handed on, for its reader to refuse.
 */
export const itemsOf = <A>(source: Source<A>): AsyncIterable<A> => {
  if (isAsync(source)) return source
  const items = (function* () {
    yield* source
  })()
  const iterator: AsyncIterator<A> = {
    next: async () => {
      const next = items.next()
      return isPromiseLike(next.value) ? { value: (await next.value) as A } : next
    },
    return: async () => items.return()
  }
  return { [Symbol.asyncIterator]: () => iterator }
}

/** A plain view, on which nothing of the caller's can run later. It throws for a detached buffer. */
const viewOf = (run: Run, chunk: unknown): Uint8Array | Failed => {
  const bytes = asBytes(chunk)
  return bytes
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
    : fail(run, 'type', expected('a chunk of bytes', chunk))
}

/** A chunk's bytes, or an error at the offset that the stream has reached. */
export const chunkBytes = (chunk: unknown, offset: number): Result<Uint8Array> => {
  const run = startRun(resolveOptions(undefined), undefined)
  const bytes = tryWithBudget(run, 1, (input) => viewOf(run, input), chunk)
  for (const issue of run.issues) issue.offset = offset
  return finish(run, bytes)
}

/** A chunk as an encoder would have given it. Whatever is no `Result` is a `Right` of itself. */
export const asResult = (chunk: Chunk | string): Result<unknown> => {
  try {
    const result = chunk as Result<Bytes>
    if (isObject(chunk) && result._tag === 'Left') return left(result.left)
    if (isObject(chunk) && result._tag === 'Right') return right(result.right)
  } catch {
    // `chunkBytes` says what is wrong with it.
  }
  return right(chunk)
}
