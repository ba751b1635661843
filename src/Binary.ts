/**
 * Codecs over bytes, and the layouts of other protocols.
 *
 * @module transcodec/Binary
 */
import type { Codec } from './Codec.js'
import type { Get } from './Get.js'
import type { Put } from './Put.js'
import { expectEnd, runRead, withRest, type Read } from './internal/bytes/cursor.js'
import { isUint8Array, type Bytes } from './internal/bytes/input.js'
import { fromRead, fromWrite, runPut, toRead } from './internal/bytes/monads.js'
import { runWrite, written, type Sink } from './internal/bytes/sink.js'
import { prepare } from './internal/engine/adapters.js'
import { impl, printedAs, readOf } from './internal/engine/define.js'
import { opaque } from './internal/formats/binary/opaque.js'
import type { Result } from './internal/run/errors.js'
import { fail, tooDeep } from './internal/run/issues.js'
import { resolveOptions, type Options } from './internal/run/limits.js'
import { counted, expected, expectedText } from './internal/run/messages.js'
import type { Failed } from './internal/run/run.js'

// Writing and reading

/**
 * Writes a value. The bytes have a buffer of their own, of exactly their size. Their type is
 * `Uint8Array<ArrayBuffer>`, which web APIs ask for, in a spelling that TypeScript 5.4 reads too.
 */
export const encode = <A>(
  codec: Codec<A>,
  options?: Options
): ((value: A) => Result<ReturnType<Uint8Array['slice']>>) => {
  const settings = resolveOptions(options)
  prepare(codec, 'write')
  const { write } = impl(codec)
  const body = (value: A, sink: Sink): ReturnType<Uint8Array['slice']> => {
    write(value, sink, 0)
    return written(sink)
  }
  return (value) => runWrite(settings, value, body)
}

/** Writes a value into `target` and gives the offset of its end. A `Left` leaves `target` as it was. */
export const encodeInto = <A>(
  codec: Codec<A>,
  options?: Options
): ((value: A, target: Uint8Array, offset?: number) => Result<number>) => {
  const settings = resolveOptions(options)
  prepare(codec, 'write')
  const { write } = impl(codec)
  return (value, target, offset = 0) =>
    runWrite(settings, value, (value, sink): number | Failed => {
      if (!isUint8Array(target))
        return fail(sink, 'type', expected('a Uint8Array to write into', target))
      if (!Number.isInteger(offset) || offset < 0 || offset > target.length) {
        return fail(sink, 'range', expected(`an offset of 0 to ${target.length}`, offset))
      }
      write(value, sink, 0)
      const { bytes, offset: size } = sink
      const needed = offset + size - target.length
      if (needed > 0) {
        const message = expectedText(`room for ${counted(size, 'byte')}`, size - needed)
        return fail(sink, 'size', message, { offset, needed })
      }
      // A view of a few bytes costs more than copying them.
      if (size > 48) target.set(bytes.subarray(0, size), offset)
      else for (let at = 0; at < size; at++) target[offset + at] = bytes[at]
      return offset + size
    })
}

/** Reads a value from the whole input. Bytes left over are an error. */
export const decode = <A>(codec: Codec<A>, options?: Options): ((input: Bytes) => Result<A>) => {
  const settings = resolveOptions(options)
  prepare(codec, 'read')
  const read = readOf(codec)
  const whole: Read<A> = (cursor) => {
    const value = read(cursor, 0)
    expectEnd(cursor)
    return value
  }
  return (input) => runRead(settings, input, whole)
}

/** Reads a value from the start of the input, and gives it with a view of the rest. */
export const decodePrefix = <A>(
  codec: Codec<A>,
  options?: Options
): ((input: Bytes) => Result<[A, Uint8Array]>) => {
  const settings = resolveOptions(options)
  prepare(codec, 'read')
  const read = withRest(readOf(codec))
  return (input) => runRead(settings, input, read)
}

export { explain } from './internal/formats/binary/explain.js'

// From codecs to `Get` and `Put`, and back

/** A codec's reading side. */
export const get = <A>(codec: Codec<A>): Get<A> => fromRead(readOf(codec))

/** A codec's writing side. */
export const put = <A>(codec: Codec<A>): ((value: A) => Put<void>) => {
  const { write } = impl(codec)
  return (value) =>
    fromWrite((sink, depth) => {
      write(value, sink, depth)
    })
}

/** A codec from a `Get` and a `Put`. In trees it is those bytes, in base64. */
export const of = <A>(get: Get<A>, put: (value: A) => Put<unknown>): Codec<A> => {
  const read = toRead(get)
  const codec = opaque<A>(['Binary.of', get, put], {
    read: (cursor, depth) => {
      if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
      return read(cursor, depth + 1)
    },
    write: (value, sink, depth) => {
      if (depth >= sink.limits.maxDepth) throw tooDeep(sink)
      runPut(put(value as A), sink, depth + 1)
    }
  })
  return printedAs(() => 'Binary.of', codec)
}

// Layouts

export * from './internal/formats/binary/numbers.js'
export { bits, bitsLE } from './internal/formats/binary/bits.js'
export { fixedBytes, magic, rest } from './internal/formats/binary/bytes.js'
export { enumOf, sumOf } from './internal/formats/binary/codes.js'
export { embed } from './internal/formats/binary/embed.js'
export { aligned, checksummed, prefixed } from './internal/formats/binary/frames.js'
export { listOf, many } from './internal/formats/binary/lists.js'
export { cString, stringIn, stringOf } from './internal/formats/binary/strings.js'
export type { EncodingName } from './internal/bytes/encodings.js'
