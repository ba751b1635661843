/** Numbers as other protocols lay them out. In trees each has the least width that holds it. */
import type { Codec } from '../../../Codec.js'
import * as N from '../../bytes/numbers.js'
import { writeByte } from '../../bytes/sink.js'
import * as V from '../../bytes/varint.js'
import { floating, int32, int64, integer } from '../../codecs/scalars/numbers.js'
import type { IntegerLayout } from '../../engine/node.js'

/** One byte, 0 to 255. */
export const uint8: Codec<number> = /* @__PURE__ */ integer('uint8', 'short', 0, 0xff, {
  layout: 'bigEndian',
  read: (cursor) => N.readUint8(cursor),
  write: (sink, value) => writeByte(sink, value)
})

const byteOrder = (little: boolean): IntegerLayout => (little ? 'littleEndian' : 'bigEndian')

const unsigned16 = (name: string, little: boolean): Codec<number> =>
  integer(name, 'int', 0, 0xffff, {
    layout: byteOrder(little),
    read: (cursor) => N.readUint16(cursor, little),
    write: (sink, value) => N.writeInt16(sink, value, little)
  })

const threeBytes = (name: string, signed: boolean, little: boolean): Codec<number> =>
  integer(name, 'int', signed ? -0x800000 : 0, signed ? 0x7fffff : 0xffffff, {
    layout: byteOrder(little),
    read: (cursor) => {
      const bits = N.readUint24(cursor, little)
      return signed ? (bits << 8) >> 8 : bits
    },
    write: (sink, value) => N.writeInt24(sink, value, little)
  })

const unsigned32 = (name: string, little: boolean): Codec<number> =>
  integer(name, 'long', 0, 0xffffffff, {
    layout: byteOrder(little),
    read: (cursor) => N.load4(cursor).getUint32(0, little),
    write: (sink, value) => N.writeInt32(sink, value, little)
  })

const unsigned64 = (name: string, little: boolean): Codec<bigint> =>
  int64(name, false, {
    layout: byteOrder(little),
    read: (cursor) => N.load8(cursor).getBigUint64(0, little),
    write: (sink, value) => N.writeInt64(sink, value, little)
  })

/** Two bytes, unsigned, big-endian. */
export const uint16: Codec<number> = /* @__PURE__ */ unsigned16('uint16', false)

/** Three bytes, unsigned, big-endian. */
export const uint24: Codec<number> = /* @__PURE__ */ threeBytes('uint24', false, false)

/** Three bytes, signed, big-endian. */
export const int24: Codec<number> = /* @__PURE__ */ threeBytes('int24', true, false)

/** Four bytes, unsigned, big-endian. */
export const uint32: Codec<number> = /* @__PURE__ */ unsigned32('uint32', false)

/** Eight bytes, unsigned, big-endian. Beyond a tree format's longs it is a string of digits. */
export const uint64: Codec<bigint> = /* @__PURE__ */ unsigned64('uint64', false)

/** Two bytes, unsigned, little-endian. */
export const uint16LE: Codec<number> = /* @__PURE__ */ unsigned16('uint16LE', true)

/** Three bytes, unsigned, little-endian. */
export const uint24LE: Codec<number> = /* @__PURE__ */ threeBytes('uint24LE', false, true)

/** Four bytes, unsigned, little-endian. */
export const uint32LE: Codec<number> = /* @__PURE__ */ unsigned32('uint32LE', true)

/** Eight bytes, unsigned, little-endian. */
export const uint64LE: Codec<bigint> = /* @__PURE__ */ unsigned64('uint64LE', true)

/** Two bytes, signed, little-endian. */
export const int16LE: Codec<number> = /* @__PURE__ */ integer('int16LE', 'short', -32768, 32767, {
  layout: 'littleEndian',
  read: (cursor) => (N.readUint16(cursor, true) << 16) >> 16,
  write: (sink, value) => N.writeInt16(sink, value, true)
})

/** Three bytes, signed, little-endian. */
export const int24LE: Codec<number> = /* @__PURE__ */ threeBytes('int24LE', true, true)

/** Four bytes, signed, little-endian. */
export const int32LE: Codec<number> = /* @__PURE__ */ int32('int32LE', {
  layout: 'littleEndian',
  read: (cursor) => N.load4(cursor).getInt32(0, true),
  write: (sink, value) => N.writeInt32(sink, value, true)
})

/** Eight bytes, signed, little-endian. */
export const int64LE: Codec<bigint> = /* @__PURE__ */ int64('int64LE', true, {
  layout: 'littleEndian',
  read: (cursor) => N.load8(cursor).getBigInt64(0, true),
  write: (sink, value) => N.writeInt64(sink, value, true)
})

/** A 32-bit float, little-endian. */
export const floatLE: Codec<number> = /* @__PURE__ */ floating('floatLE', 'float', {
  read: (cursor) => N.load4(cursor).getFloat32(0, true),
  write: (sink, value) => N.writeFloat32(sink, value, true)
})

/** A 64-bit float, little-endian. */
export const doubleLE: Codec<number> = /* @__PURE__ */ floating('doubleLE', 'double', {
  read: (cursor) => N.load8(cursor).getFloat64(0, true),
  write: (sink, value) => N.writeFloat64(sink, value, true)
})

/** A signed 64-bit integer in LEB128: ten bytes when negative. */
export const varlong: Codec<bigint> = /* @__PURE__ */ int64('varlong', true, {
  layout: 'varint',
  read: (cursor) => BigInt.asIntN(64, V.readVarlong(cursor)),
  write: (sink, value) => V.writeVarlong(sink, value)
})

/** A 32-bit varint in which small negative numbers are short too: 0, -1, 1, -2 are 0, 1, 2, 3. */
export const zigzagInt: Codec<number> = /* @__PURE__ */ int32('zigzagInt', {
  layout: 'zigzag',
  read: (cursor) => V.readZigzagInt(cursor),
  write: (sink, value) => V.writeZigzagInt(sink, value)
})

/** `zigzagInt` for 64 bits. */
export const zigzagLong: Codec<bigint> = /* @__PURE__ */ int64('zigzagLong', true, {
  layout: 'zigzag',
  read: (cursor) => V.readZigzagLong(cursor),
  write: (sink, value) => V.writeZigzagLong(sink, value)
})
