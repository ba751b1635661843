/** Typed arrays: a varint count, then the items. In trees, the format's array or else a list. */
import type { Codec } from '../../../Codec.js'
import type { NumberArray } from '../../../Transcoder.js'
import { readArray, writeArray, type ArrayType } from '../../bytes/arrays.js'
import { acceptAttached } from '../../bytes/input.js'
import { readCount, writeVarint } from '../../bytes/varint.js'
import { define, impl } from '../../engine/define.js'
import { mayRead, Spelling } from '../../engine/search.js'
import { noTraits } from '../../engine/traits.js'
import { wrongType } from '../../run/issues.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import { itemsOf, leafReader, mismatch, withFormat, type Reading } from '../../tree/access.js'
import { createArray, widthOf } from '../../tree/convert.js'
import { bytesOf } from '../../tree/natives.js'
import { byte, double, float, int, long, short } from '../scalars/numbers.js'

/** The format whose trees are the items of a packed array. */
const Numbers = /* @__PURE__ */ leafReader<number | bigint>({
  kindOf: () => 'double',
  getNumber: (value) => value
})

/** A NaN spoils any sum, and four additions at a time outrun a test of each item. */
const mayHoldNaN = (values: Float32Array | Float64Array): boolean => {
  let sum = 0
  let at = values.length
  for (; at >= 4; at -= 4)
    sum += values[at - 1] + values[at - 2] + (values[at - 3] + values[at - 4])
  while (at > 0) sum += values[--at]
  return Number.isNaN(sum)
}

const packed = <A extends NumberArray>(
  name: string,
  type: ArrayType<NoInfer<A>>,
  itemCodec: Codec<number> | Codec<bigint>
): Codec<A> => {
  const item = impl(itemCodec)
  const is = (value: unknown): value is A =>
    ArrayBuffer.isView(value) && (value as A)[Symbol.toStringTag] === type.name
  const accept = (value: unknown, run: Run): A | Failed =>
    is(value) ? acceptAttached(run, type.name, value) : wrongType(run, type.name, value)
  const readItems = (run: Reading, items: ArrayLike<unknown>): A | Failed => {
    const values = collect(run, items.length, (index) => item.fromTree(items[index], run, 0))
    if (values === FAILED) return FAILED
    // Handing the list to the constructor takes several times as long.
    const array = new type(values.length as never)
    for (let index = 0; index < values.length; index++) array[index] = values[index] as never
    return array
  }
  return define([name], { _tag: 'packed', width: widthOf(type.name) }, noTraits, {
    accept,
    read: (cursor) => readArray(cursor, type, readCount(cursor)),
    write: (given, sink) => {
      const value = orThrow(accept(given, sink))
      writeVarint(sink, value.length)
      // A copy in bulk would keep the bits of each NaN, which differ between machines.
      if (item.node._tag === 'float' && mayHoldNaN(value as Float64Array)) {
        for (const each of value) item.write(each, sink, 0)
      } else writeArray(sink, value)
    },
    fromTree: (input, run) => {
      const array = input === undefined ? input : run.format.getArray?.(input)
      if (array && is(array)) return new type(array as never)
      if (array) return withFormat(run, Numbers, (run) => readItems(run as Reading, array))
      const items = itemsOf(run, input)
      if (items) return readItems(run, items)
      const bytes = input !== undefined && itemCodec === byte && bytesOf(run.format, input)
      return bytes && mayRead(run, Spelling.since1_2)
        ? new Int8Array(bytes)
        : mismatch(run, name, input)
    },
    toTree: (given, run) => {
      const value = accept(given, run)
      return value === FAILED ? FAILED : createArray(run, value)
    }
  })
}

/** Signed bytes. It also reads a byte string. For a `Uint8Array`, see `bytes`. */
export const byteArray: Codec<Int8Array> = /* @__PURE__ */ packed('byteArray', Int8Array, byte)

/** Shorts. */
export const shortArray: Codec<Int16Array> = /* @__PURE__ */ packed('shortArray', Int16Array, short)

/** Ints. */
export const intArray: Codec<Int32Array> = /* @__PURE__ */ packed('intArray', Int32Array, int)

/** Longs. */
export const longArray: Codec<BigInt64Array> = /* @__PURE__ */ packed(
  'longArray',
  BigInt64Array,
  long
)

/** Floats. */
export const floatArray: Codec<Float32Array> = /* @__PURE__ */ packed(
  'floatArray',
  Float32Array,
  float
)

/** Doubles. */
export const doubleArray: Codec<Float64Array> = /* @__PURE__ */ packed(
  'doubleArray',
  Float64Array,
  double
)
