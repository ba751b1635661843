/**
 * A consumer as a web stream. A plain `TransformStream` must queue all of a chunk's results at once,
 * which gives no back-pressure and takes quadratic time on Node 20. So this one queues a lazy
 * iterable for each chunk, and shows a readable side that pulls one result at a time from those.
 */
import * as E from 'fp-ts/lib/Either.js'
import type { Result } from '../run/errors.js'
import { accept, conclude, consume, type Consumer, type Content } from './consumers.js'
import type { Chunk } from './sources.js'

/** The items of the iterables. Once `isOver`, the end of an iterable is the end of the stream. */
const flattened = <A>(
  iterables: ReadableStream<Iterable<A>>,
  isOver: () => boolean
): ReadableStream<A> => {
  const reader = iterables.getReader()
  let items: Iterator<A> = [].values()
  return new ReadableStream({
    pull: async (controller) => {
      let item = items.next()
      while (item.done) {
        if (isOver()) await reader.cancel(new TypeError('an error has ended the stream'))
        const next = await reader.read()
        if (next.done) return controller.close()
        items = next.value[Symbol.iterator]()
        item = items.next()
      }
      controller.enqueue(item.value)
    },
    cancel: (reason) => reader.cancel(reason)
  })
}

/** A writer may reuse its buffer once `write` has resolved, which is before the chunk is read. */
const copied = /* @__PURE__ */ E.map((content: Content) => content.slice())

/** The web stream that a consumer makes. */
export const webStream = <A>(consumer: Consumer<A>): TransformStream<Chunk, Result<A>> => {
  const stream = new TransformStream<Chunk, Iterable<Result<A>>>({
    transform: (chunk, queue) => queue.enqueue(consume(consumer, copied(accept(consumer, chunk)))),
    flush: (queue) => queue.enqueue(conclude(consumer))
  })
  const readable = flattened(stream.readable, () => consumer.done)
  // Sound: the results are all that the stream shows.
  return Object.defineProperty(stream, 'readable', { value: readable }) as never
}
