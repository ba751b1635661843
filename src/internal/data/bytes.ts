/**
 * Plain data in binary: a byte for its kind, and then the value. Every program that uses `struct`
 * ships this, so it is not built from `alt` and `lazy`, which would bring all of choosing with them.
 */
import { writeVarint } from '../bytes/varint.js'
import { list } from '../codecs/collections/list.js'
import { record } from '../codecs/collections/record.js'
import { bytes } from '../codecs/scalars/bytes.js'
import { readBranch } from '../codecs/scalars/count.js'
import { double } from '../codecs/scalars/numbers.js'
import { boolean, string } from '../codecs/scalars/scalar.js'
import { define, impl, type BinarySide } from '../engine/define.js'
import { noTraits } from '../engine/traits.js'
import { wrongType } from '../run/issues.js'
import { hexByte } from '../run/messages.js'
import { once } from '../run/objects.js'
import { readValue, writeValue } from './trees.js'

/** A bigint of any size as bytes: big-endian, with the sign in the lowest bit. */
export const toZigzag = (value: bigint): Uint8Array => {
  const hex = (value < 0n ? ~(value << 1n) : value << 1n).toString(16)
  const pairs = (hex.length % 2 ? `0${hex}` : hex).match(/../g) ?? []
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16))
}

/** The bigint of such bytes. */
export const fromZigzag = (found: Uint8Array): bigint => {
  const bits = BigInt(`0x0${Array.from(found, hexByte).join('')}`)
  return (bits >> 1n) ^ -(bits & 1n)
}

const constant = (value: unknown): BinarySide => ({ read: () => value, write: () => undefined })

const bigint: BinarySide = {
  read: (cursor, depth) => fromZigzag(impl(bytes).read(cursor, depth) as Uint8Array),
  write: (value, sink, depth) => impl(bytes).write(toZigzag(value as bigint), sink, depth)
}

const kinds = ['object', 'array', 'string', 'number', 'boolean', 'null', 'undefined', 'bigint']

/** The binary side of each kind. */
const sides: () => ReadonlyArray<BinarySide> = /* @__PURE__ */ once(() => {
  const node = { _tag: 'custom', name: 'plain data', sides: 'binary' } as const
  const self = define(['plain data'], node, noTraits, {
    ...dataBytes,
    fromTree: readValue,
    toTree: writeValue
  })
  return [
    ...[record(self), list(self), string, double, boolean].map(impl),
    constant(null),
    constant(undefined),
    bigint
  ]
})

/** The binary side of plain data. */
export const dataBytes: BinarySide = {
  read: (cursor, depth) => sides()[readBranch(cursor, kinds.length)].read(cursor, depth),
  write: (value, sink, depth, discriminators) => {
    const kind = kinds.indexOf(
      value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
    )
    if (kind < 0) throw wrongType(sink, 'plain data', value)
    writeVarint(sink, kind)
    sides()[kind].write(value, sink, depth, discriminators)
  }
}
