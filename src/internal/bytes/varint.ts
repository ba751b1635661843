/** LEB128: seven bits a byte, lowest first, with the top bit set while more follow. */
import { expected, expectedText } from '../run/messages.js'
import type { Failed } from '../run/run.js'
import { failAt, incomplete, type Cursor } from './cursor.js'
import { allocate, writeByte, type Sink } from './sink.js'

const tooWide = (cursor: Cursor, bits: number): Failed =>
  failAt(cursor, cursor.offset, 'invalid', expectedText(`a varint of at most ${bits} bits`, 'more'))

/** Reads the 32-bit pattern of a varint, as a signed number. */
export const readVarint = (cursor: Cursor): number => {
  const { bytes, offset, end } = cursor
  for (let value = 0, size = 0; ; size++) {
    if (offset + size >= end) throw incomplete(cursor, size + 1)
    const byte = bytes[offset + size]
    if (size === 4 && byte > 15) throw tooWide(cursor, 32)
    value |= (byte & 127) << (size * 7)
    if (byte < 128) {
      cursor.offset = offset + size + 1
      return value
    }
  }
}

/** Reads a varint that counts something. */
export const readCount = (cursor: Cursor): number => {
  const { offset } = cursor
  const count = readVarint(cursor)
  if (count < 0) throw failAt(cursor, offset, 'invalid', expected('a count', count))
  return count
}

/** How many bytes a 32-bit pattern takes as a varint. */
export const varintSize = (value: number): number => ((38 - Math.clz32(value | 1)) / 7) | 0

/** Puts a 32-bit pattern where there is room for it. */
export const putVarint = (bytes: Uint8Array, at: number, value: number): void => {
  for (; value >>> 7; value >>>= 7) bytes[at++] = value | 128
  bytes[at] = value
}

/** Writes a 32-bit pattern. */
export const writeVarint = (sink: Sink, value: number): void => {
  const at = allocate(sink, varintSize(value))
  putVarint(sink.bytes, at, value)
}

/** Reads the 64-bit pattern of a varint, as an unsigned number. */
export const readVarlong = (cursor: Cursor): bigint => {
  const { bytes, offset, end } = cursor
  for (let value = 0n, size = 0; ; size++) {
    if (offset + size >= end) throw incomplete(cursor, size + 1)
    const byte = bytes[offset + size]
    if (size === 9 && byte > 1) throw tooWide(cursor, 64)
    value |= BigInt(byte & 127) << BigInt(size * 7)
    if (byte < 128) {
      cursor.offset = offset + size + 1
      return value
    }
  }
}

/** Writes a 64-bit pattern. */
export const writeVarlong = (sink: Sink, value: bigint): void => {
  let rest = BigInt.asUintN(64, value)
  for (; rest > 127n; rest >>= 7n) writeByte(sink, Number(rest & 127n) | 128)
  writeByte(sink, Number(rest))
}

/** Reads a 32-bit varint whose lowest bit is the sign. */
export const readZigzagInt = (cursor: Cursor): number => {
  const bits = readVarint(cursor)
  return (bits >>> 1) ^ -(bits & 1)
}

/** Writes a 32-bit varint whose lowest bit is the sign. */
export const writeZigzagInt = (sink: Sink, value: number): void =>
  writeVarint(sink, (value << 1) ^ (value >> 31))

/** Reads a 64-bit varint whose lowest bit is the sign. */
export const readZigzagLong = (cursor: Cursor): bigint => {
  const bits = readVarlong(cursor)
  return (bits >> 1n) ^ -(bits & 1n)
}

/** Writes a 64-bit varint whose lowest bit is the sign. */
export const writeZigzagLong = (sink: Sink, value: bigint): void =>
  writeVarlong(sink, (value << 1n) ^ (value >> 63n))

/** 2^27. A safe integer is split here, since four bytes hold its sign and 27 bits. */
const LOW = 0x8000000

/** `readZigzagLong`, without a bigint. It reads nothing of a varint that may be no safe integer. */
export const readZigzagNumber = (cursor: Cursor): number | undefined => {
  const { bytes, offset, end } = cursor
  let low = 0
  let high = 0
  for (let size = 0; size < 7 && offset + size < end; size++) {
    const byte = bytes[offset + size]
    if (size < 4) low |= (byte & 127) << (size * 7)
    else high |= (byte & 127) << (size * 7 - 28)
    if (byte < 128) {
      cursor.offset = offset + size + 1
      const magnitude = high * LOW + (low >> 1)
      return low & 1 ? -magnitude - 1 : magnitude
    }
  }
  return undefined
}

/** `writeZigzagLong` for a safe integer, without a bigint. */
export const writeZigzagNumber = (sink: Sink, value: number): void => {
  const magnitude = value < 0 ? -value - 1 : value
  const high = (magnitude / LOW) | 0
  const low = ((magnitude - high * LOW) << 1) | (value < 0 ? 1 : 0)
  if (high === 0) return writeVarint(sink, low)
  const at = allocate(sink, 4 + varintSize(high))
  const { bytes } = sink
  for (let size = 0; size < 4; size++) bytes[at + size] = (low >> (size * 7)) | 128
  putVarint(bytes, at + 4, high)
}
