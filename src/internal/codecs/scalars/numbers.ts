/** Integers and floats. Nothing wraps or is clamped: what does not fit is a `range` error. */
import type { Codec } from '../../../Codec.js'
import type { Width } from '../../../Transcoder.js'
import { catchAtOffset } from '../../bytes/cursor.js'
import * as N from '../../bytes/numbers.js'
import { writeByte } from '../../bytes/sink.js'
import {
  readVarint,
  readZigzagLong,
  readZigzagNumber,
  writeVarint,
  writeZigzagNumber
} from '../../bytes/varint.js'
import type { IntegerLayout, NodeOf } from '../../engine/node.js'
import type { ReadBack } from '../../engine/readBack.js'
import { fail, wrongType } from '../../run/issues.js'
import { describe, expected, expectedText } from '../../run/messages.js'
import { FAILED, type Failed, type Run } from '../../run/run.js'
import { mismatch, type Reading } from '../../tree/access.js'
import { parsePlainDecimal } from '../../tree/decimals.js'
import { looseDecimalOf, refuseExponent } from './numberText.js'
import { scalar, type Layout } from './scalar.js'

const outOfRange = (run: Run, what: string, value: unknown): Failed =>
  fail(run, 'range', expected(what, value))

const getNumber = (run: Reading, input: unknown, width: Width): number | bigint | undefined =>
  input === undefined ? input : run.format.getNumber(input, width)

/** Says why a tree gave no number. It may be one and yet have no value, as JSON's `1e999`. */
const noNumber = (run: Reading, name: string, input: unknown): Failed => {
  if (input === undefined) return mismatch(run, name, input)
  if (run.format.kindOf(input) === 'double' && getNumber(run, input, 'double') === undefined)
    return outOfRange(run, 'a finite number', input)
  const text = run.format.getString(input)
  const isQuoted = text !== undefined && parsePlainDecimal(text, 'double') !== undefined
  return isQuoted && getNumber(run, input, 'double') === undefined
    ? fail(run, 'type', expectedText(name, `${describe(text)}; quoted reads a number in a string`))
    : mismatch(run, name, input)
}

/** An integer's bytes, with the name of their layout. */
interface IntegerBytes<A> extends Layout<A> {
  readonly layout: IntegerLayout
}

/** An integer that is held in a number. `width` is that in trees. */
export const integer = (
  name: string,
  width: NodeOf<'integer'>['width'],
  min: number,
  max: number,
  bytes: IntegerBytes<number>
): Codec<number> => {
  const accept = (value: unknown, run: Run): number | Failed => {
    if (typeof value !== 'number' || !Number.isInteger(value)) return wrongType(run, name, value)
    // Adding 0 turns -0 into 0.
    return value >= min && value <= max ? value + 0 : outOfRange(run, `${min} to ${max}`, value)
  }
  return scalar([name], {
    node: { _tag: 'integer', width, min, max, layout: bytes.layout },
    ...bytes,
    accept,
    fromTree: (input, run) => {
      const value = getNumber(run, input, 'int')
      if (value !== undefined) return accept(Number(value), run)
      return refuseExponent(run, name, input) ?? mismatch(run, name, input)
    },
    create: (to, value) =>
      width === 'long' ? to.createLong(BigInt(value)) : to.createNumber(value, width)
  })
}

/** Whether a value is a signed 32-bit integer other than -0. */
export const isInt32 = (value: unknown): value is number =>
  typeof value === 'number' && Object.is(value | 0, value)

/** A signed 32-bit integer in any layout. */
export const int32 = (name: string, bytes: IntegerBytes<number>): Codec<number> =>
  integer(name, 'int', -0x80000000, 0x7fffffff, bytes)

/** A signed byte. */
export const byte: Codec<number> = /* @__PURE__ */ integer('byte', 'byte', -128, 127, {
  name: 'int8',
  layout: 'bigEndian',
  read: (cursor) => (N.readUint8(cursor) << 24) >> 24,
  write: writeByte
})

/** Two bytes, signed. */
export const short: Codec<number> = /* @__PURE__ */ integer('short', 'short', -32768, 32767, {
  name: 'int16',
  layout: 'bigEndian',
  read: (cursor) => (N.readUint16(cursor) << 16) >> 16,
  write: (sink, value) => N.writeInt16(sink, value)
})

/** Four bytes, signed. */
export const int: Codec<number> = /* @__PURE__ */ int32('int', {
  name: 'int32',
  layout: 'bigEndian',
  read: N.readInt32,
  write: N.writeInt32
})

/** A signed 32-bit integer in LEB128: one byte up to 127, five when negative. */
export const varint: Codec<number> = /* @__PURE__ */ int32('varint', {
  name: 'varint',
  layout: 'varint',
  read: readVarint,
  write: writeVarint
})

/** A 64-bit integer in any layout. Beyond a tree format's longs it is written as its digits. */
export const int64 = (
  name: string,
  signed: boolean,
  bytes: IntegerBytes<bigint>
): Codec<bigint> => {
  const min = signed ? -(2n ** 63n) : 0n
  const max = min + 2n ** 64n - 1n
  const accept = (value: unknown, run: Run): bigint | Failed => {
    if (typeof value !== 'bigint') return wrongType(run, `${name} (a bigint)`, value)
    return value >= min && value <= max ? value : outOfRange(run, `${min} to ${max}`, value)
  }
  const digits = (run: Reading, input: unknown): bigint | undefined => {
    const text = (!signed && input !== undefined && run.format.getString(input)) || ''
    return /^[1-9]\d{18,19}$/.test(text) && BigInt(text) >= 2n ** 63n ? BigInt(text) : undefined
  }
  return scalar([name], {
    node: { _tag: 'integer', width: 'long', min, max, layout: bytes.layout },
    ...bytes,
    accept,
    fromTree: (input, run) => {
      const value = getNumber(run, input, 'long') ?? digits(run, input)
      if (value === undefined) return refuseExponent(run, name, input) ?? noNumber(run, name, input)
      if (typeof value === 'bigint') return accept(value, run)
      if (Number.isSafeInteger(value)) return accept(BigInt(value), run)
      if (!Number.isInteger(value)) return wrongType(run, name, value)
      return fail(run, 'range', expectedText(name, `${value}, which may have lost digits`))
    },
    create: (to, value) => {
      const tree = to.createLong(value)
      return tree._tag === 'Left' && value >= 2n ** 63n ? to.createString(`${value}`) : tree
    }
  })
}

/** Eight bytes, signed, as a bigint. */
export const long: Codec<bigint> = /* @__PURE__ */ int64('long', true, {
  name: 'int64',
  layout: 'bigEndian',
  read: (cursor) => N.load8(cursor).getBigInt64(0),
  write: (sink, value) => N.writeInt64(sink, value)
})

const acceptSafe = (value: unknown, run: Run): number | Failed => {
  if (Number.isSafeInteger(value)) return (value as number) + 0
  return Number.isInteger(value)
    ? outOfRange(run, 'a safe integer', value)
    : wrongType(run, 'an integer', value)
}

const toSafe = (value: bigint, run: Run): number | Failed =>
  Number.isSafeInteger(Number(value)) ? Number(value) : outOfRange(run, 'a safe integer', value)

/** Any integer that a number holds exactly, such as `Date.now()`. In binary, a zigzag varlong. */
export const safeInteger: Codec<number> = /* @__PURE__ */ scalar<number>(['safeInteger'], {
  node: {
    _tag: 'integer',
    width: 'long',
    min: -9007199254740991,
    max: 9007199254740991,
    layout: 'zigzag'
  },
  accept: acceptSafe,
  read: (cursor) => {
    const { offset } = cursor
    const value = readZigzagNumber(cursor) ?? toSafe(readZigzagLong(cursor), cursor)
    if (value === FAILED) throw catchAtOffset(cursor, offset)
    return value
  },
  write: writeZigzagNumber,
  fromTree: (input, run) => {
    const value = getNumber(run, input, 'long')
    if (value === undefined)
      return refuseExponent(run, 'an integer', input) ?? noNumber(run, 'an integer', input)
    return typeof value === 'bigint' ? toSafe(value, run) : acceptSafe(value, run)
  },
  create: (to, value) => to.createLong(BigInt(value))
})

const overflows = (value: number): boolean =>
  Number.isFinite(value) && !Number.isFinite(Math.fround(value))

const roundToFloat = <A>(value: A): A | number =>
  typeof value !== 'number' || overflows(value) ? value : Math.fround(value)

/** A 32-bit float reads back rounded. */
export const floatReadBack: ReadBack = { of: roundToFloat, bound: roundToFloat }

/** A float of either width, in any layout. */
export const floating = (
  name: string,
  width: 'float' | 'double',
  layout: Layout<number>
): Codec<number> => {
  const single = width === 'float'
  const accept = (value: unknown, run: Run): number | Failed => {
    if (typeof value !== 'number') return wrongType(run, name, value)
    if (!single) return value
    return overflows(value) ? outOfRange(run, 'a 32-bit float', value) : Math.fround(value)
  }
  const readLoose = (input: unknown, run: Reading): number | Failed => {
    const text = looseDecimalOf(run, input)
    if (text === undefined) return noNumber(run, name, input)
    return Number.isFinite(Number(text))
      ? accept(Number(text), run)
      : outOfRange(run, 'a finite number', text)
  }
  return scalar([name], {
    node: { _tag: 'float', width },
    readBack: single ? floatReadBack : undefined,
    ...layout,
    accept,
    fromTree: (input, run) => {
      const value = getNumber(run, input, width)
      if (value === undefined) return readLoose(input, run)
      if (typeof value === 'number') return accept(value, run)
      const fits = single ? Number.isFinite(Number(value)) : Number(value) == (value as unknown)
      return fits ? accept(Number(value), run) : outOfRange(run, `an exact ${name}`, value)
    },
    create: (to, value) => to.createNumber(value, width)
  })
}

/** Four bytes, IEEE 754. A number is rounded to 32 bits; a finite one beyond them is an error. */
export const float: Codec<number> = /* @__PURE__ */ floating('float', 'float', {
  name: 'float32',
  read: (cursor) => N.readFloat32(cursor),
  write: (sink, value) => N.writeFloat32(sink, value)
})

/** Eight bytes, IEEE 754. */
export const double: Codec<number> = /* @__PURE__ */ floating('double', 'double', {
  name: 'float64',
  read: (cursor) => N.readFloat64(cursor),
  write: (sink, value) => N.writeFloat64(sink, value)
})
