/** Opaque bytes, which are base64 in trees that have no byte strings. */
import type { Codec } from '../../../Codec.js'
import { readBytes } from '../../bytes/cursor.js'
import { acceptAttached, isUint8Array } from '../../bytes/input.js'
import { writeBytes } from '../../bytes/sink.js'
import { readCount, writeVarint } from '../../bytes/varint.js'
import type { Origin } from '../../engine/define.js'
import { mayRead, Spelling } from '../../engine/search.js'
import { fail, wrongType } from '../../run/issues.js'
import { mismatch } from '../../tree/access.js'
import { standard, urlSafe, type Base64 } from '../../tree/base64.js'
import { bytesInMemory } from '../../tree/natives.js'
import { scalar, type Layout } from './scalar.js'

/** Bytes in any layout. */
export const blob = (
  origin: Origin,
  layout: Layout<Uint8Array>,
  base64: Base64 = standard
): Codec<Uint8Array> =>
  scalar<Uint8Array>(origin, {
    node: base64 === standard ? { _tag: 'bytes' } : { _tag: 'bytes', urlSafe: true },
    ...layout,
    accept: (value, run) =>
      isUint8Array(value)
        ? acceptAttached(run, 'Uint8Array', value)
        : wrongType(run, 'Uint8Array', value),
    fromTree: (input, run) => {
      const { format } = run
      const text =
        input === undefined ? input : (format.getBytes?.(input) ?? format.getString(input))
      if (typeof text === 'string')
        return base64.decode(text) ?? fail(run, 'invalid', base64.complain(text))
      if (text) return text
      const given = bytesInMemory(format, input)
      if (given && mayRead(run, Spelling.since1_2)) return given
      return mismatch(run, format.getBytes ? 'a byte string' : `a ${base64.name} string`, input)
    },
    create: (to, value) => to.createBytes?.(value) ?? to.createString(base64.encode(value))
  })

const counted: Layout<Uint8Array> = {
  name: 'bytes',
  read: (cursor) => readBytes(cursor, readCount(cursor)),
  write: (sink, value) => {
    writeVarint(sink, value.length)
    writeBytes(sink, value)
  }
}

/** A varint count, then the bytes. In trees, padded base64. */
export const bytes: Codec<Uint8Array> = /* @__PURE__ */ blob(['bytes'], counted)

/** `bytes`, which in trees are URL-safe base64 with no padding. Padding is read. */
export const base64url: Codec<Uint8Array> = /* @__PURE__ */ blob(['base64url'], counted, urlSafe)
