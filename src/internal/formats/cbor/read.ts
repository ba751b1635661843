/** Reading the tokens of CBOR, by section 3 of RFC 8949. */
import { advance, failAt, readBytes, type Cursor } from '../../bytes/cursor.js'
import { readFloat32, readFloat64, readUint16, readUint8 } from '../../bytes/numbers.js'
import { readUtf8 } from '../../bytes/utf8.js'
import { expectedText, hexByte } from '../../run/messages.js'
import type { Failed } from '../../run/run.js'
import { readUnsigned } from '../items/heads.js'
import { integerItem, type Item } from '../items/item.js'
import { floatJustRead, readUint64 } from '../items/numbers.js'
import { BREAK, Opening, openList, openMap } from '../items/syntax.js'
import { hasMore } from '../items/tokens.js'
import { fromBignum, isBignumTag, MAX_BIGNUM_BYTES, POSITIVE_BIGNUM } from './bignums.js'
import { fromHalf } from './half.js'
import * as M from './majors.js'

/** Records that the byte just read cannot stand there. */
const badLead = (cursor: Cursor, lead: number, what = 'an item'): Failed => {
  const found = lead === BREAK ? 'a break' : `the byte 0x${hexByte(lead)}`
  return failAt(cursor, cursor.offset - 1, 'invalid', expectedText(what, found))
}

const readArgument = (cursor: Cursor, lead: number): number | bigint => {
  const low = lead - M.majorOf(lead)
  if (low < M.FOLLOWS_8) return low
  if (low < M.FOLLOWS_64) return readUnsigned(cursor, 1 << (low - M.FOLLOWS_8))
  if (low === M.FOLLOWS_64) return readUint64(cursor)
  throw badLead(cursor, lead)
}

const readSize = (cursor: Cursor, lead: number): number => Number(readArgument(cursor, lead))

const isIndefinite = (lead: number): boolean => lead === M.majorOf(lead) + M.INDEFINITE

const negated = (argument: number | bigint): number | bigint =>
  typeof argument === 'number' && argument < Number.MAX_SAFE_INTEGER
    ? -1 - argument
    : integerItem(-1n - BigInt(argument))

/** Reads the pieces of a string of indefinite length. Each is a whole string of the same type. */
const readChunks = (cursor: Cursor, major: number, readChunk: (size: number) => void): void => {
  while (hasMore(cursor, Infinity, 0)) {
    const lead = readUint8(cursor)
    if (M.majorOf(lead) !== major || isIndefinite(lead))
      throw badLead(cursor, lead, 'a piece of the string')
    readChunk(readSize(cursor, lead))
  }
}

const readChunkedText = (cursor: Cursor): string => {
  const chunks: Array<string> = []
  readChunks(cursor, M.TEXT, (size) => chunks.push(readUtf8(cursor, size)))
  return chunks.join('')
}

/** It goes over the pieces twice, since an array for each would take far more memory than they do. */
const readChunkedBytes = (cursor: Cursor, afterChunk?: () => void): Uint8Array => {
  const start = cursor.offset
  let length = 0
  readChunks(cursor, M.BYTES, (size) => {
    advance(cursor, size)
    afterChunk?.()
    length += size
  })
  const joined = new Uint8Array(length)
  cursor.offset = start
  length = 0
  readChunks(cursor, M.BYTES, (size) => {
    for (let at = advance(cursor, size); at < cursor.offset; at++)
      joined[length++] = cursor.bytes[at]
  })
  return joined
}

/** Reads the byte string after a bignum's tag. The result is an integer, and so no level of depth. */
const readBignum = (cursor: Cursor, start: number, tag: number | bigint): Item => {
  const lead = readUint8(cursor)
  if (M.majorOf(lead) !== M.BYTES) throw badLead(cursor, lead, "a bignum's bytes")
  const expectShort = (size: number): number => {
    if (size <= MAX_BIGNUM_BYTES) return size
    const message = expectedText(`a bignum of at most ${MAX_BIGNUM_BYTES} bytes`, size)
    throw failAt(cursor, start, 'range', message)
  }
  const bytes = isIndefinite(lead)
    ? readChunkedBytes(cursor, () => expectShort(cursor.offset - start))
    : readBytes(cursor, expectShort(readSize(cursor, lead)))
  const size = fromBignum(bytes)
  return integerItem(tag === POSITIVE_BIGNUM ? size : -1n - size)
}

const readSimple = (cursor: Cursor, lead: number): Item => {
  const low = lead - M.SIMPLE
  switch (low) {
    case M.FALSE:
      return false
    case M.TRUE:
      return true
    case M.NULL:
      return null
    case M.FOLLOWS_16:
      return floatJustRead(cursor, fromHalf(readUint16(cursor)), 16)
    case M.FOLLOWS_32:
      return floatJustRead(cursor, readFloat32(cursor), 32)
    case M.FOLLOWS_64:
      return floatJustRead(cursor, readFloat64(cursor), 64)
  }
  const value = readSize(cursor, lead)
  if (low < M.FOLLOWS_8 || value >= M.FIRST_WIDE_SIMPLE) return { type: 'simple', value }
  const message = expectedText(`a simple value of ${M.FIRST_WIDE_SIMPLE} or more`, value)
  throw failAt(cursor, cursor.offset - 2, 'invalid', message)
}

/** Reads an item that has no others inside it, or else its start. */
export const readToken = (cursor: Cursor): Item | Opening => {
  const start = cursor.offset
  const lead = readUint8(cursor)
  switch (M.majorOf(lead)) {
    case M.UNSIGNED:
      return readArgument(cursor, lead)
    case M.NEGATIVE:
      return negated(readArgument(cursor, lead))
    case M.TEXT:
      return isIndefinite(lead)
        ? new Opening('pieces', Infinity, 0, readChunkedText)
        : readUtf8(cursor, readSize(cursor, lead))
    case M.BYTES:
      return isIndefinite(lead)
        ? new Opening('pieces', Infinity, 0, readChunkedBytes)
        : readBytes(cursor, readSize(cursor, lead))
    case M.LIST:
      return openList(isIndefinite(lead) ? Infinity : readSize(cursor, lead))
    case M.MAP:
      return openMap(isIndefinite(lead) ? Infinity : readSize(cursor, lead))
    case M.TAG: {
      const tag = readArgument(cursor, lead)
      return isBignumTag(tag) ? readBignum(cursor, start, tag) : new Opening('tag', 1, tag)
    }
    default:
      return readSimple(cursor, lead)
  }
}
