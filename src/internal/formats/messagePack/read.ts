/** Reading the tokens of MessagePack. */
import { failAt, readBytes, type Cursor } from '../../bytes/cursor.js'
import * as N from '../../bytes/numbers.js'
import { readUtf8 } from '../../bytes/utf8.js'
import { expectedText, hexByte } from '../../run/messages.js'
import { readHead } from '../items/heads.js'
import { integerItem, type Item } from '../items/item.js'
import { floatJustRead, readUint64 } from '../items/numbers.js'
import { openList, openMap, type Opening } from '../items/syntax.js'
import * as L from './leads.js'

const { unsigned, text, bytes, list, map } = L.heads

const signed = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits)

/** An integer of a signed form. From `least` on it has two shortest forms, and says which it had. */
const signedItem = (value: number | bigint, least: number): Item =>
  value < least ? value : { type: 'signed', value }

const readExtension = (cursor: Cursor, size: number): Item => ({
  type: 'extension',
  code: signed(N.readUint8(cursor), 8),
  data: readBytes(cursor, size)
})

/** Reads an item whose first byte has been read, and is that of a head with a wide number. */
const readWide = (cursor: Cursor, lead: number): Item | Opening => {
  cursor.offset--
  let number: number
  if ((number = readHead(cursor, unsigned)) >= 0) return number
  if ((number = readHead(cursor, text)) >= 0) return readUtf8(cursor, number)
  if ((number = readHead(cursor, list)) >= 0) return openList(number)
  if ((number = readHead(cursor, map)) >= 0) return openMap(number)
  if ((number = readHead(cursor, bytes)) >= 0) return readBytes(cursor, number)
  if ((number = readHead(cursor, L.extensions)) >= 0) return readExtension(cursor, number)
  const message = expectedText('an item', `the byte 0x${hexByte(lead)}`)
  throw failAt(cursor, cursor.offset, 'invalid', message)
}

/** Reads an item that has no others inside it, or else its start. */
export const readToken = (cursor: Cursor): Item | Opening => {
  const lead = N.readUint8(cursor)
  if (lead < map.base) return lead
  if (lead < list.base) return openMap(lead - map.base)
  if (lead < text.base) return openList(lead - list.base)
  if (lead < text.base + text.small) return readUtf8(cursor, lead - text.base)
  if (lead >= L.SMALL_NEGATIVE) return signed(lead, 8)
  switch (lead) {
    case L.leads.float64:
      return floatJustRead(cursor, N.readFloat64(cursor), 64)
    case L.leads.float32:
      return floatJustRead(cursor, N.readFloat32(cursor), 32)
    case L.leads.null:
      return null
    case L.leads.false:
      return false
    case L.leads.true:
      return true
    case L.UINT64:
      return readUint64(cursor)
    case L.INT8:
      return signed(N.readUint8(cursor), 8)
    case L.INT16:
      return signedItem(signed(N.readUint16(cursor), 16), 2 ** 8)
    case L.INT32:
      return signedItem(N.readInt32(cursor), 2 ** 16)
    case L.INT64:
      return signedItem(integerItem(N.load8(cursor).getBigInt64(0)), 2 ** 32)
  }
  const fixed = lead - L.FIXED_EXTENSION
  return fixed >= 0 && fixed < L.fixedSizes.length
    ? readExtension(cursor, L.fixedSizes[fixed])
    : readWide(cursor, lead)
}
