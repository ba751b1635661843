/** Bytes with no count before them. */
import type { Codec } from '../../../Codec.js'
import { advance, bytesLeft, failAt, readBytes } from '../../bytes/cursor.js'
import { setSealed, writeBytes } from '../../bytes/sink.js'
import { blob } from '../../codecs/scalars/bytes.js'
import { unit } from '../../codecs/scalars/constants.js'
import { checked } from '../../codecs/wrappers/check.js'
import { define, impl } from '../../engine/define.js'
import { isField, OMITTED } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import { counted, expectedText, hexByte } from '../../run/messages.js'
import { expectBytes, expectCount } from './arguments.js'

/** Bytes as a message shows them: `50 4b`. */
export const spaced = (bytes: Uint8Array): string => Array.from(bytes, hexByte).join(' ')

/** Exactly these bytes. It has no value, so as a field it has no key, in values or in trees. */
export const magic = (bytes: ArrayLike<number>): Codec<undefined, 'optional'> => {
  const mark = expectBytes('magic', bytes)
  const nothing = impl(unit(() => undefined))
  const traits = { ...noTraits, field: { optional: true } }
  return define(['magic', [...mark]], nothing.node, traits, {
    ...nothing,
    read: (cursor) => {
      const { offset } = cursor
      const found = cursor.bytes.subarray(offset, Math.min(offset + mark.length, cursor.end))
      const wrong = found.findIndex((byte, at) => byte !== mark[at])
      if (wrong >= 0) {
        // Later bytes are left out, since in a stream they may not have arrived.
        const shown = spaced(found.subarray(0, wrong + 1))
        throw failAt(cursor, offset, 'invalid', expectedText(spaced(mark), shown))
      }
      advance(cursor, mark.length)
    },
    write: (value, sink, depth) => {
      nothing.write(value, sink, depth)
      writeBytes(sink, mark)
    },
    toTree: (value, run, depth, place) =>
      isField(place) && value === undefined ? OMITTED : nothing.toTree(value, run, depth)
  })
}

/** Exactly `count` bytes, with no count before them. */
export const fixedBytes = (count: number): Codec<Uint8Array> => {
  expectCount('fixedBytes', count)
  const bytes = blob(['fixedBytes', count], {
    read: (cursor) => readBytes(cursor, count),
    write: writeBytes
  })
  return checked(['fixedBytes', count], bytes, {
    constraint: { _tag: 'size', min: count, max: count },
    test: ({ length }: Uint8Array) => length === count,
    code: 'size',
    message: ({ length }: Uint8Array) => expectedText(counted(count, 'byte'), length)
  })
}

/** All bytes to the end of the input, or of the `prefixed` frame around it. Nothing may follow. */
export const rest: Codec<Uint8Array> = /* @__PURE__ */ blob(['rest'], {
  read: (cursor) => readBytes(cursor, bytesLeft(cursor)),
  write: (sink, bytes) => {
    writeBytes(sink, bytes)
    setSealed(sink, true)
  }
})
