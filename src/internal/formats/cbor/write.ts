/** Writing the items of CBOR that MessagePack writes in another way, or lacks. */
import { writeInt16 } from '../../bytes/numbers.js'
import { writeByte, writeBytes, type Sink } from '../../bytes/sink.js'
import { tooDeep } from '../../run/issues.js'
import { HEAD_LIMIT, writeHead, type Heads } from '../items/heads.js'
import { integerItem, isNode } from '../items/item.js'
import { writeFloatAfter, writeWide } from '../items/numbers.js'
import type { Syntax } from '../items/syntax.js'
import { writeItem } from '../items/writer.js'
import { isBignumTag, NEGATIVE_BIGNUM, POSITIVE_BIGNUM, toBignum } from './bignums.js'
import { toHalf } from './half.js'
import * as M from './majors.js'

const unsigned = /* @__PURE__ */ M.headsOf(M.UNSIGNED)
const negative = /* @__PURE__ */ M.headsOf(M.NEGATIVE)
const byteStrings = /* @__PURE__ */ M.headsOf(M.BYTES)
const tags = /* @__PURE__ */ M.headsOf(M.TAG)
const simples = /* @__PURE__ */ M.headsOf(M.SIMPLE)

/** Whether a head can hold a number. */
export const isArgument = (value: number | bigint): boolean =>
  value >= 0 && value < 2 ** 64 && Number.isInteger(Number(value))

const writeArgument = (sink: Sink, heads: Heads, argument: number | bigint): void => {
  if (argument < HEAD_LIMIT) writeHead(sink, heads, Number(argument))
  else writeWide(sink, heads.base + M.FOLLOWS_64, argument)
}

/** Writes an integer in its shortest form. */
export const writeInteger: Syntax['writeInteger'] = (sink, given) => {
  const value = typeof given === 'bigint' ? integerItem(given) : given
  const isNegative = value < 0
  const size = !isNegative ? value : typeof value === 'number' ? -1 - value : -1n - value
  if (typeof size === 'number' || BigInt.asUintN(64, size) === size)
    return writeArgument(sink, isNegative ? negative : unsigned, size)
  const bytes = toBignum(size)
  writeHead(sink, tags, isNegative ? NEGATIVE_BIGNUM : POSITIVE_BIGNUM)
  writeHead(sink, byteStrings, bytes.length)
  writeBytes(sink, bytes)
}

/** Writes a float of the given width. */
export const writeFloat: Syntax['writeFloat'] = (sink, value, bits, nan) => {
  const half = bits === 16 ? toHalf(value) : undefined
  if (half === undefined) {
    const lead = M.SIMPLE + (bits === 64 ? M.FOLLOWS_64 : M.FOLLOWS_32)
    return writeFloatAfter(sink, lead, value, bits, nan)
  }
  writeByte(sink, M.SIMPLE + M.FOLLOWS_16)
  if (nan?.length === 2) writeBytes(sink, nan)
  else writeInt16(sink, half)
}

/** Writes a float at the least width that keeps its value. All NaNs are one value. */
export const writeShortestFloat: Syntax['writeFloat'] = (sink, value) =>
  writeFloat(sink, value, toHalf(value) !== undefined ? 16 : Math.fround(value) === value ? 32 : 64)

const isSimple = (value: number): boolean =>
  value === (value & 0xff) &&
  (value < M.FALSE || value === M.UNDEFINED || value >= M.FIRST_WIDE_SIMPLE)

/** Writes a tag or a simple value. A bignum is a bigint in trees, and never a tag. */
export const writeOwn: Syntax['writeOwn'] = (syntax, sink, item, depth) => {
  if (isNode('simple', item) && isSimple(item.value)) {
    writeHead(sink, simples, item.value)
    return true
  }
  if (!isNode('tag', item) || !isArgument(item.tag) || isBignumTag(Number(item.tag))) return false
  if (depth >= sink.limits.maxDepth) throw tooDeep(sink)
  writeArgument(sink, tags, item.tag)
  writeItem(syntax, sink, item.content, depth + 1)
  return true
}
