/** The state machines of binary messages and of JSON Lines, behind one interface. */
import type { Codec, Decoder } from '../../Codec.js'
import { right } from '../run/either.js'
import type { Result } from '../run/errors.js'
import { resolveOptions, type Options } from '../run/limits.js'
import type { Encoding } from '../tree/text.js'
import { UTF8 } from './characters.js'
import { readLine, splitLines, type Line } from './lines.js'
import { end, readMessages, start, withBytes } from './messages.js'
import { asResult, chunkBytes, type Chunk } from './sources.js'
import { TextChunks } from './surrogates.js'

/** One run of a decoder. */
export interface Consumer<A> {
  /** Gives results in batches, to be used up before the next call. No bytes is the end of input. */
  readonly take: (bytes?: Uint8Array) => Iterable<Iterable<Result<A>>>
  /** `take`, for a chunk of text, if the format is one of text. */
  readonly takeText?: (text: string) => Iterable<Iterable<Result<A>>>
  done: boolean
  offset: number
}

/** Starts consumers of binary messages, which read `batchSize` of them at a time. */
export const messages = <A>(
  codec: Codec<A>,
  batchSize: number,
  options?: Options
): (() => Consumer<A>) => {
  const initial = start(codec, options)
  return () => {
    let state = initial
    const consumer: Consumer<A> = {
      *take(bytes) {
        if (!bytes) return yield end(state)
        state = withBytes(state, bytes)
        for (;;) {
          const [results, next] = readMessages(state, batchSize)
          state = next
          consumer.done = next.done
          yield results
          if (results.length < batchSize) return
        }
      },
      done: false,
      offset: 0
    }
    return consumer
  }
}

/** Starts consumers of JSON Lines. */
export const lines = <A>(decoder: Decoder<A>, options?: Options): (() => Consumer<A>) => {
  const read = readLine(decoder, options)
  const { maxBytes } = resolveOptions(options).limits
  return () => {
    const text = new TextChunks()
    let split: ((chunk?: Uint8Array) => Array<Line>) | undefined
    let isFirst = true
    let hasFailed = false
    // One at a time, since the errors of a chunk's lines may take far more memory than the chunk.
    function* readAll(bytes?: Uint8Array, encoding?: Encoding): Iterable<Result<A>> {
      split ??= splitLines(maxBytes, encoding)
      for (const line of split(bytes)) {
        const result = read(line, { isFirst, hasFailed, hasHalves: text.hasHalves })
        if (!result) continue
        isFirst = false
        hasFailed ||= result._tag === 'Left'
        yield result
      }
    }
    return {
      take: (bytes) => {
        const held = text.rest()
        return held ? [readAll(held), readAll(bytes)] : [readAll(bytes)]
      },
      takeText: (chunk) => [readAll(text.next(chunk), UTF8)],
      done: false,
      offset: 0
    }
  }
}

/** What a consumer takes of a chunk. */
export type Content = Uint8Array | string

/** The content of the next chunk. A chunk that has none ends the run; an encoder's `Left` does not. */
export const accept = (consumer: Consumer<unknown>, chunk: Chunk | string): Result<Content> => {
  const result = asResult(chunk)
  if (result._tag === 'Left') return result
  const content =
    typeof result.right === 'string' && consumer.takeText
      ? right(result.right)
      : chunkBytes(result.right, consumer.offset)
  if (content._tag === 'Left') consumer.done = true
  else consumer.offset += content.right.length
  return content
}

/** A large chunk is taken in slices, so that it is not copied whole. */
const SLICE = 65_536

/** The results that an accepted chunk completes. */
export function* consume<A>(consumer: Consumer<A>, chunk: Result<Content>): Iterable<Result<A>> {
  if (chunk._tag === 'Left') return yield chunk
  const content = chunk.right
  for (let at = 0; at < content.length && !consumer.done; at += SLICE) {
    const batches =
      typeof content === 'string'
        ? consumer.takeText?.(content.slice(at, at + SLICE))
        : consumer.take(content.length > SLICE ? content.subarray(at, at + SLICE) : content)
    for (const batch of batches ?? []) yield* batch
  }
}

/** The results that the end of the input completes. */
export function* conclude<A>(consumer: Consumer<A>): Iterable<Result<A>> {
  for (const batch of consumer.take()) yield* batch
}
