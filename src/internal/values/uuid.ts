/** UUIDs. */
import type { Codec } from '../../Codec.js'
import { advance } from '../bytes/cursor.js'
import { allocate } from '../bytes/sink.js'
import { text } from '../codecs/scalars/scalar.js'
import { described } from '../codecs/wrappers/annotate.js'
import { mapped } from '../codecs/wrappers/mapping.js'
import { withOtherForm, type OtherForm } from '../engine/leniency.js'
import { right } from '../run/either.js'
import { refusal } from '../run/errors.js'
import { fail } from '../run/issues.js'
import { counted, expectedText } from '../run/messages.js'
import { bytesOf } from '../tree/natives.js'

const FORM = '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'
/** Spelled out, since a group that repeats is slower. */
const lowerCase = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/

const DASH = 0x2d

/** The character code of a hexadecimal digit, and its way back. */
const codeOf = (digit: number): number => digit + (digit < 10 ? 0x30 : 0x57)
const digitOf = (code: number): number => (code & 15) + (code >> 6) * 9

/** Where the digits of each byte stand in the text. */
const PLACES = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34]

/** Text is made from character codes in one piece, which is quicker than joining 20. */
const codes: Array<number> = /* @__PURE__ */ Array.from({ length: 36 }, () => DASH)

/** The text of a UUID, from a function that gives each of its 16 bytes. */
export const spellUuid = (byteAt: (index: number) => number): string => {
  for (let index = 0; index < 16; index++) {
    const byte = byteAt(index)
    codes[PLACES[index]] = codeOf(byte >> 4)
    codes[PLACES[index] + 1] = codeOf(byte & 15)
  }
  return String.fromCharCode.apply(null, codes)
}

/** As Python writes a UUID to CBOR, and as databases without a type for them hold one. */
const asBytes: OtherForm<Uint8Array> = {
  kinds: ['other'],
  find: (input, { format }) => bytesOf(format, input),
  read: (bytes, run) =>
    bytes.length === 16
      ? spellUuid((index) => bytes[index])
      : fail(run, 'invalid', expectedText('a UUID of 16 bytes', counted(bytes.length, 'byte')))
}

const makeUuid = (): Codec<string> => {
  const sixteenBytes = text(['uuid'], {
    read: (cursor) => {
      const start = advance(cursor, 16)
      return spellUuid((index) => cursor.bytes[start + index])
    },
    write: (sink, uuid) => {
      const start = allocate(sink, 16)
      const { bytes } = sink
      for (let index = 0; index < 16; index++) {
        const at = PLACES[index]
        bytes[start + index] =
          (digitOf(uuid.charCodeAt(at)) << 4) | digitOf(uuid.charCodeAt(at + 1))
      }
    }
  })
  const codec = mapped(['uuid'], sixteenBytes, {
    to: (found) => {
      if (lowerCase.test(found)) return right(found)
      const uuid = found.length === 36 ? found.toLowerCase() : ''
      return lowerCase.test(uuid) ? right(uuid) : refusal('invalid', 'a UUID', found)
    },
    // What is no string goes on to the inner codec, whose error is a `type` error.
    from: (uuid: string) =>
      typeof uuid !== 'string' || lowerCase.test(uuid)
        ? right(uuid)
        : refusal('invalid', 'a lower-case UUID', uuid)
  })
  const asText = described(
    ['uuid'],
    codec,
    {
      is: (value) => typeof value === 'string' && lowerCase.test(value),
      schema: { type: 'string', pattern: FORM },
      formatSchema: { type: 'string', format: 'uuid' },
      sample: (integer) => spellUuid(() => integer(0, 255))
    },
    'string'
  )
  return withOtherForm(asBytes, asText)
}

/** A lower-case UUID: 16 bytes in binary, text in trees, where either case and 16 bytes are read. */
export const uuid: Codec<string> = /* @__PURE__ */ makeUuid()
