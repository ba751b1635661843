/** A value with a length before it, or with fill or a checksum after it. In trees it is the value. */
import type { CheckedKind, Codec } from '../../../Codec.js'
import {
  advance,
  catchAtOffset,
  expectEnd,
  failAt,
  incomplete,
  readPart,
  type Cursor
} from '../../bytes/cursor.js'
import { runWrite, setSealed, writeFill, written, type Sink } from '../../bytes/sink.js'
import { readLength, writeLength } from '../../codecs/scalars/count.js'
import { expectFunction, impl, type BinarySide, type Impl } from '../../engine/define.js'
import { markEnclosed } from '../../run/issues.js'
import { cut, describe, expectedText } from '../../run/messages.js'
import type { Run } from '../../run/run.js'
import { expectBytes, expectCount } from './arguments.js'
import { spaced } from './bytes.js'
import { enclosing } from './enclosure.js'

/** A combinator that changes only a codec's bytes. */
type Frame = <A, K>(codec: Codec<A, K>) => Codec<A, CheckedKind<K>>

const framing = (counter: Impl, inner: BinarySide): BinarySide => ({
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
      catchAtOffset(cursor, cursor.offset, thrown)
      throw markEnclosed(cursor, 0)
    } finally {
      cursor.end = end
      cursor.stream = stream
    }
  },
  // The length is only known afterwards, so it is written after the value and then moved before it.
  write: (value, sink, depth, discriminators) => {
    const start = sink.offset
    const sealed = sink.extras?.sealed
    inner.write(value, sink, depth, discriminators)
    if (sink.extras?.sealed && !sealed) setSealed(sink, false)
    const middle = sink.offset
    writeLength(sink, depth, counter, middle - start)
    const prefix = sink.bytes.slice(middle, sink.offset)
    sink.bytes.copyWithin(start + prefix.length, start, middle)
    sink.bytes.set(prefix, start)
  }
})

/** A value after its length in bytes, which it must fill exactly. */
export const prefixed =
  (length: Codec<number>): Frame =>
  (codec) =>
    enclosing(['prefixed', codec, length], codec, {
      inner: impl(codec),
      around: (inner) => framing(impl(length), inner)
    })

const filling = (multiple: number, fill: number, inner: BinarySide): BinarySide => {
  const gapAfter = (size: number): number => (multiple - (size % multiple)) % multiple
  return {
    read: (cursor, depth) => {
      const start = cursor.offset
      const value = readPart(cursor, depth, inner.read)
      const gap = gapAfter(cursor.offset - start)
      advance(cursor, cursor.stream === 'open' ? gap : Math.min(gap, cursor.end - cursor.offset))
      cursor.observer?.note?.(cursor, 'fill')
      return value
    },
    write: (value, sink, depth, discriminators) => {
      const start = sink.offset
      inner.write(value, sink, depth, discriminators)
      writeFill(sink, gapAfter(sink.offset - start), fill)
    }
  }
}

/**
 * A value, filled to a multiple of `multiple` bytes from its own start. Any fill is read. It may be
 * missing at the end of the input or frame.
 */
export const aligned = (multiple: number, fill = 0): Frame => {
  expectCount('aligned', multiple, 1)
  expectBytes('the fill of aligned', [fill])
  return (codec) =>
    enclosing(['aligned', codec, multiple, fill], codec, {
      inner: impl(codec),
      around: (inner) => filling(multiple, fill, inner)
    })
}

/** A checksum as text by which to compare it. One that is an object, such as a digest, is its bytes. */
const spell = (run: Run, sum: Impl, value: unknown): string => {
  if (typeof value !== 'object')
    return typeof value === 'string' ? JSON.stringify(value) : `${value}`
  const bytes = runWrite(run, value, (value, sink) => {
    sum.write(value, sink, 0)
    return written(sink)
  })
  return bytes._tag === 'Right' ? spaced(bytes.right) : describe(value)
}

const summing = (
  sum: Impl,
  compute: (bytes: Uint8Array) => unknown,
  inner: BinarySide
): BinarySide => {
  // `compute` gets a copy: the bytes are the caller's, or lie in a buffer that is used again.
  const sumFrom = (start: number, { bytes, offset }: Cursor | Sink): unknown =>
    compute(new Uint8Array(bytes.subarray(start, offset)))
  return {
    read: (cursor, depth) => {
      const start = cursor.offset
      const value = readPart(cursor, depth, inner.read)
      const { offset } = cursor
      const wanted = spell(cursor, sum, sumFrom(start, cursor))
      const found = spell(cursor, sum, sum.read(cursor, depth))
      if (found !== wanted) {
        const message = expectedText(`the checksum ${cut(wanted, 96)}`, cut(found, 96))
        throw failAt(cursor, offset, 'invalid', message)
      }
      cursor.observer?.note?.(cursor, 'checksum')
      return value
    },
    write: (value, sink, depth, discriminators) => {
      const start = sink.offset
      inner.write(value, sink, depth, discriminators)
      sum.write(sumFrom(start, sink), sink, depth)
    }
  }
}

/** A value, then what `compute` makes of its bytes, which `sum` writes. A mismatch is `invalid`. */
export const checksummed = <S>(
  sum: Codec<S>,
  compute: (bytes: Uint8Array) => NoInfer<S>
): Frame => {
  expectFunction('checksummed', compute)
  return (codec) =>
    enclosing(['checksummed', codec, sum, compute], codec, {
      inner: impl(codec),
      around: (inner) => summing(impl(sum), compute, inner)
    })
}
