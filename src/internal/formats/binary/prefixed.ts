/** Frames: a value after its length in bytes. */
import { enclose } from '../../base/run.js'
import type { CheckedKind, Codec } from '../../codec/codec.js'
import { impl, type Engine, type Impl } from '../../codec/define.js'
import { readLength, writeLength } from '../../combinators/count.js'
import { joined } from '../../combinators/custom.js'
import { expectEnd, incomplete, placeAt } from '../../wire/cursor.js'
import { setSealed } from '../../wire/sink.js'
import { opaque } from './monads.js'

const framing = (counter: Impl, inner: Impl): Pick<Engine, 'read' | 'write'> => ({
  read: (cursor, depth) => {
    const size = readLength(cursor, depth, counter)
    const { offset, end, stream } = cursor
    if (size > end - offset) throw incomplete(cursor, size)
    cursor.end = offset + size
    cursor.stream = undefined
    try {
      const value = inner.read(cursor, depth)
      expectEnd(cursor)
      return value
    } catch (thrown) {
      placeAt(cursor, cursor.offset, thrown)
      throw enclose(cursor, 0)
    } finally {
      cursor.end = end
      cursor.stream = stream
    }
  },
  // The length is only known afterwards, so it is written behind the value and the two trade places.
  write: (value, sink, depth, tags) => {
    const start = sink.offset
    const sealed = sink.notes?.sealed
    inner.write(value, sink, depth, tags)
    if (sink.notes?.sealed && !sealed) setSealed(sink, false)
    const middle = sink.offset
    writeLength(sink, depth, counter, middle - start)
    const prefix = sink.bytes.slice(middle, sink.offset)
    sink.bytes.copyWithin(start + prefix.length, start, middle)
    sink.bytes.set(prefix, start)
  }
})

/** A value after its length in bytes, which it must fill exactly. In trees it is the value. */
export const prefixed =
  (length: Codec<number>) =>
  <A, K>(codec: Codec<A, K>): Codec<A, CheckedKind<K>> => {
    const origin = ['prefixed', codec, length] as const
    return joined(origin, opaque<A>(origin, framing(impl(length), impl(codec))), codec)
  }
