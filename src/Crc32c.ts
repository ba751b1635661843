/**
 * The CRC-32C hash that Minecraft sends in place of an item's component values. It is a format whose
 * trees are the hashes of their parts.
 *
 * @module transcodec/Crc32c
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Encoder } from './Codec.js'
import type { NumberArray, TranscoderWriter, Width } from './Transcoder.js'
import { isLong } from './internal/formats/nbt/tag.js'
import { left, right } from './internal/run/either.js'
import type { Result } from './internal/run/errors.js'
import type { Options } from './internal/run/limits.js'
import { describe } from './internal/run/messages.js'
import { allowingAmbiguity } from './internal/tree/access.js'

// The checksum, fed a few bytes at a time. Its state is a signed 32-bit integer.

/** Castagnoli's polynomial, reflected. */
const POLYNOMIAL = 0x82f63b78

const tableEntry = (byte: number): number => {
  let state = byte
  for (let bit = 0; bit < 8; bit++) state = (state >>> 1) ^ (state & 1 ? POLYNOMIAL : 0)
  return state
}

let table: Int32Array | undefined

/** Feeds the low `size` bytes of an integer, at most four, lowest first. */
const feed = (state: number, value: number, size: number): number => {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => tableEntry(byte))
  for (let shift = 0; shift < size * 8; shift += 8) {
    state = (state >>> 8) ^ table[(state ^ (value >> shift)) & 255]
  }
  return state
}

/** Feeds eight bytes, lowest first. */
const feedLong = (state: number, value: bigint): number =>
  feed(feed(state, Number(value & 0xffffffffn), 4), Number(value >> 32n), 4)

/** The state after a first byte. */
const begin = (byte: number): number => feed(-1, byte, 1)

/** The checksum of what was fed. */
const end = (state: number): number => ~state

// The format

/** The byte that opens each kind of value. A container is closed by the next higher one. */
const markers = {
  null: 1,
  map: 2,
  list: 4,
  byte: 6,
  short: 7,
  int: 8,
  long: 9,
  float: 10,
  double: 11,
  string: 12,
  boolean: 13,
  Int8Array: 14,
  Int32Array: 16,
  BigInt64Array: 18
}

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

// Every NaN gets the bits that Java gives it, so that a hash does not depend on the machine.
const floatBits = (value: number): number => {
  scratch.setFloat32(0, value)
  return Number.isNaN(value) ? 0x7fc00000 : scratch.getInt32(0)
}

const doubleBits = (value: number): bigint => {
  scratch.setFloat64(0, value)
  return Number.isNaN(value) ? 0x7ff8000000000000n : scratch.getBigInt64(0)
}

const ofNull = (): number => end(begin(markers.null))

const ofNumber = (value: number, width: Exclude<Width, 'long'>): number => {
  const state = begin(markers[width])
  if (width === 'double') return end(feedLong(state, doubleBits(value)))
  if (width === 'float') return end(feed(state, floatBits(value), 4))
  return end(feed(state, value, width === 'byte' ? 1 : width === 'short' ? 2 : 4))
}

const ofString = (text: string): number => {
  let state = feed(begin(markers.string), text.length, 4)
  for (let index = 0; index < text.length; index++) state = feed(state, text.charCodeAt(index), 2)
  return end(state)
}

const ofContainer = (marker: number, parts: Iterable<number | bigint>, size: number): number => {
  let state = begin(marker)
  for (const part of parts) {
    state = typeof part === 'bigint' ? feedLong(state, part) : feed(state, part, size)
  }
  return end(feed(state, marker + 1, 1))
}

const createArray = (values: NumberArray): Either<string, number> => {
  const name = values[Symbol.toStringTag]
  return name === 'Int8Array' || name === 'Int32Array' || name === 'BigInt64Array'
    ? right(ofContainer(markers[name], values, values.BYTES_PER_ELEMENT))
    : left('the hash has packed arrays of bytes, ints and longs only')
}

const ofMap = (entries: ReadonlyArray<readonly [string, number]>): number => {
  const absent = ofNull()
  const pairs = entries
    .filter(([, value]) => value !== absent)
    .map(([key, value]) => [ofString(key) >>> 0, value >>> 0])
    .sort((first, second) => first[0] - second[0] || first[1] - second[1])
  return ofContainer(markers.map, pairs.flat(), 4)
}

/** Writes each value as its hash. The order of a map's entries, and null ones, do not count. */
export const Transcoder: TranscoderWriter<number> = /* @__PURE__ */ allowingAmbiguity<
  TranscoderWriter<number>
>({
  createNull: () => right(ofNull()),
  createBoolean: (value) => right(end(feed(begin(markers.boolean), value ? 1 : 0, 1))),
  createNumber: (value, width) => right(ofNumber(value, width)),
  createLong: (value) =>
    isLong(value)
      ? right(end(feedLong(begin(markers.long), value)))
      : left(`the hash cannot take ${describe(value)}, which is beyond 64 signed bits`),
  createString: (value) => right(ofString(value)),
  createArray,
  createList: (items) => right(ofContainer(markers.list, items, 4)),
  createMap: (entries) => right(ofMap(entries))
})

/** The hash of a value, as a signed 32-bit integer. */
export const hash = <A>(encoder: Encoder<A>, options?: Options): ((value: A) => Result<number>) =>
  encoder.encode(Transcoder, options)
