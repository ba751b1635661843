/**
 * Binary messages, JSON Lines and JSON arrays, from and to streams.
 *
 * @module transcodec/Stream
 */
import * as E from 'fp-ts/lib/Either.js'
import { flow } from 'fp-ts/lib/function.js'
import * as Binary from './Binary.js'
import type { Codec, Decoder, Encoder } from './Codec.js'
import type { Result } from './internal/run/errors.js'
import type { Options } from './internal/run/limits.js'
import { arrayItems } from './internal/stream/array.js'
import {
  accept,
  conclude,
  consume,
  lines,
  messages,
  type Consumer
} from './internal/stream/consumers.js'
import { asMessage } from './internal/stream/messages.js'
import { itemsOf, type Chunk, type Source } from './internal/stream/sources.js'
import { webStream } from './internal/stream/web.js'
import * as Json from './Json.js'

export type { Chunk, Source } from './internal/stream/sources.js'

// The pure state machine

export { end, feed, start } from './internal/stream/messages.js'
export type { State } from './internal/stream/messages.js'

// Iterables

/** Reading a few messages at a time is faster than one by one, and keeps few in memory. */
const BATCH_SIZE = 256

const decoding = <A>(begin: () => Consumer<A>) =>
  async function* (chunks: Source<Chunk | string>): AsyncIterable<Result<A>> {
    const consumer = begin()
    for await (const chunk of itemsOf(chunks)) {
      for (const result of consume(consumer, accept(consumer, chunk))) yield result
      if (consumer.done) return
    }
    yield* conclude(consumer)
  }

const encoding = <A>(write: (value: A) => Result<ReturnType<Uint8Array['slice']>>) =>
  async function* (values: Source<A>): AsyncIterable<Result<ReturnType<Uint8Array['slice']>>> {
    for await (const value of itemsOf(values)) yield write(value)
  }

/** Reads binary messages from any chunking. A malformed one yields its `Left` and ends the stream. */
export const decode = <A>(
  codec: Codec<A>,
  options?: Options
): ((chunks: Source<Chunk>) => AsyncIterable<Result<A>>) =>
  decoding(messages(codec, BATCH_SIZE, options))

/** Reads JSON Lines, from bytes or text. A bad line yields a `Left` with its number, and the stream goes on. */
export const decodeJsonLines = <A>(
  decoder: Decoder<A>,
  options?: Options
): ((chunks: Source<Chunk | string>) => AsyncIterable<Result<A>>) =>
  decoding(lines(decoder, options))

/**
 * Reads the items of one JSON array of any size, from bytes or text. A bad item yields a `Left` whose
 * paths start with its index, and the stream goes on; bad syntax ends it. The limits are for each item.
 */
export const decodeJsonArray = <A>(
  decoder: Decoder<A>,
  options?: Options
): ((chunks: Source<Chunk | string>) => AsyncIterable<Result<A>>) =>
  decoding(arrayItems(decoder, options))

/** Writes a message for each value. A bad value yields a `Left`, and the stream goes on. */
export const encode = <A>(
  codec: Codec<A>,
  options?: Options
): ((values: Source<A>) => AsyncIterable<Result<ReturnType<Uint8Array['slice']>>>) =>
  encoding(Binary.encode(asMessage(codec), options))

/** Writes a line of UTF-8 for each value. A bad value yields a `Left`, and the stream goes on. */
export const encodeJsonLines = <A>(
  encoder: Encoder<A>,
  options?: Options
): ((values: Source<A>) => AsyncIterable<Result<ReturnType<Uint8Array['slice']>>>) => {
  const write = Json.encode(encoder, { limits: options?.limits, registries: options?.registries })
  const utf8 = new TextEncoder()
  return encoding(
    flow(
      write,
      E.map((line) => utf8.encode(`${line}\n`))
    )
  )
}

// Web streams

/** `decode` as a web stream. It reads one message ahead of its reader, however large a chunk is. */
export const decoderStream = <A>(
  codec: Codec<A>,
  options?: Options
): TransformStream<Chunk, Result<A>> => webStream(messages(codec, 1, options)())

/** `encode` as a web stream. */
export const encoderStream = <A>(
  codec: Codec<A>,
  options?: Options
): TransformStream<A, Result<ReturnType<Uint8Array['slice']>>> => {
  const write = Binary.encode(asMessage(codec), options)
  return new TransformStream({ transform: (value, controller) => controller.enqueue(write(value)) })
}
