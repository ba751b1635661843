/** Reading tags from bytes. By default it refuses whatever could not be written back as it was. */
import { readArray } from '../../bytes/arrays.js'
import { advance, failAt, incomplete, type Cursor } from '../../bytes/cursor.js'
import { readVarint, readZigzagInt, readZigzagLong } from '../../bytes/varint.js'
import type { Key } from '../../run/errors.js'
import { catchUnderKey, exceed, tooDeep } from '../../run/issues.js'
import { expected, expectedText, repeatedKey } from '../../run/messages.js'
import { FAILED, type Failed } from '../../run/run.js'
import { COMPOUND, END, MAX_STRING, type Layout } from './dialects.js'
import { Empties } from './empties.js'
import { unwrapped, withQuirk } from './stored.js'
import { decodeWithStrays } from './strayBytes.js'
import { readText, STRING_TOO_LONG } from './strings.js'
import { types, type Tag } from './tag.js'

/** The fewest bytes that a payload takes, by type id, without varints and with them. */
const leastFixed = [0, 1, 2, 4, 8, 4, 8, 4, 2, 5, 1, 4, 4]
const leastVarying = [0, 1, 2, 1, 1, 4, 8, 1, 1, 2, 1, 1, 1]

/** Roughly the bytes of memory that a number in a list, another item and an entry take. */
const NUMBER_COST = 48
const ITEM_COST = 256
const ENTRY_COST = 128

/** The most memory that a byte of input can take, which it does as an empty compound in a list. */
export const MOST_COST_PER_BYTE = ITEM_COST

/** Up to this many ints, such as a position or a UUID, a loop beats a copy in bulk. */
const FEW = 16

/** How much a reader lets pass. */
export interface Tolerance {
  /** The memory that the tags may take, in bytes. There is no bound by default. */
  readonly room?: number
  /** Whether a Bedrock string must be UTF-8. */
  readonly strictText?: boolean
  /** Whether a key may come again, and replace its value. It may not by default. */
  readonly repeatedKeys?: 'reject' | 'last'
  /** Whether the tags are only read for a codec, so that empty ones may share their content. */
  readonly mayShare?: boolean
}

/** Reads the parts of one document. Every method throws `FAILED`. */
export class TagReader {
  /** The names that looked like names, less the text that looked wrong: a sign of the dialect. */
  likelihood = 0

  /** Whether `strictText` is what made it fail. */
  refusedText = false

  private room: number
  private readonly empties: Empties
  private readonly view: DataView
  private readonly little: boolean
  private readonly least: ReadonlyArray<number>

  constructor(
    private readonly cursor: Cursor,
    private readonly layout: Layout,
    private readonly tolerance: Tolerance = {}
  ) {
    this.room = tolerance.room ?? Infinity
    this.empties = new Empties(tolerance.mayShare ?? false)
    const { buffer, byteOffset, length } = cursor.bytes
    this.view = new DataView(buffer, byteOffset, length)
    this.little = layout.bedrock
    this.least = layout.varints ? leastVarying : leastFixed
  }

  /** A type id, which may be `END`. */
  id(): number {
    const at = advance(this.cursor, 1)
    const id = this.cursor.bytes[at]
    if (id <= types.length) return id
    throw failAt(this.cursor, at, 'invalid', expected('a tag type of 0 to 12', id))
  }

  /** A key, or the name of the root. */
  name(): string {
    const name = this.string()
    if (name !== '') this.likelihood += name.charCodeAt(0) < 32 ? -1 : 1
    return name
  }

  int(): number {
    if (this.layout.varints) return this.unpadded(readZigzagInt)
    return this.view.getInt32(advance(this.cursor, 4), this.little)
  }

  /** The type id of a list's items, and their count. */
  listHead(): readonly [id: number, count: number] {
    const start = this.cursor.offset
    const id = this.id()
    const count = this.count(this.least[id])
    if (id !== END || count === 0) return [id, count]
    throw failAt(
      this.cursor,
      start,
      'invalid',
      expectedText(`a type for a list of ${count}`, 'none')
    )
  }

  /** The payload of a type other than `END`. `depth` counts the containers around it. */
  tag(id: number, depth: number): Tag {
    const { cursor, view, little } = this
    switch (id) {
      case 1:
        return { type: 'byte', value: view.getInt8(advance(cursor, 1)) }
      case 2:
        return { type: 'short', value: view.getInt16(advance(cursor, 2), little) }
      case 3:
        return { type: 'int', value: this.int() }
      case 4:
        return { type: 'long', value: this.long() }
      case 5:
        return this.float()
      case 6:
        return this.double()
      case 7:
        return { type: 'byteArray', value: this.bytes() }
      case 8:
        return { type: 'string', value: this.string() }
      case 9:
        return this.list(depth)
      case 10:
        return this.compound(depth)
      case 11:
        return { type: 'intArray', value: this.ints() }
      default:
        return { type: 'longArray', value: this.longs() }
    }
  }

  private unpadded<A>(read: (cursor: Cursor) => A): A {
    const { cursor } = this
    const start = cursor.offset
    const value = read(cursor)
    if (cursor.offset === start + 1 || cursor.bytes[cursor.offset - 1] !== 0) return value
    throw failAt(cursor, start, 'invalid', expectedText('a varint in its shortest form', 'padding'))
  }

  private long(): bigint {
    if (this.layout.varints) return this.unpadded(readZigzagLong)
    return this.view.getBigInt64(advance(this.cursor, 8), this.little)
  }

  private float(): Tag {
    const at = advance(this.cursor, 4)
    const tag: Tag = { type: 'float', value: this.view.getFloat32(at, this.little) }
    if (!Number.isNaN(tag.value)) return tag
    return withQuirk(tag, BigInt(this.view.getInt32(at, this.little)))
  }

  private double(): Tag {
    const at = advance(this.cursor, 8)
    const tag: Tag = { type: 'double', value: this.view.getFloat64(at, this.little) }
    return Number.isNaN(tag.value) ? withQuirk(tag, this.view.getBigInt64(at, this.little)) : tag
  }

  private string(): string {
    const { cursor, layout } = this
    const start = cursor.offset
    const size = layout.varints
      ? this.unpadded(readVarint) >>> 0
      : this.view.getUint16(advance(cursor, 2), this.little)
    if (size > MAX_STRING) throw failAt(cursor, start, 'invalid', STRING_TOO_LONG)
    return readText(cursor, size, layout) ?? this.withStrays(cursor.offset - size)
  }

  /** The Bedrock string from `start` to the cursor, which is not all UTF-8. */
  private withStrays(start: number): string {
    const { cursor } = this
    this.likelihood--
    if (!this.tolerance.strictText) return decodeWithStrays(cursor, start, cursor.offset)
    this.refusedText = true
    throw failAt(cursor, start, 'invalid', expectedText('UTF-8', 'malformed bytes'))
  }

  /** A count of items that take at least `least` bytes each, which the input must still have. */
  private count(least: number): number {
    const { cursor } = this
    const start = cursor.offset
    const count = this.int()
    if (count < 0) throw failAt(cursor, start, 'invalid', expected('a count', count))
    if (count * least > cursor.end - cursor.offset) throw incomplete(cursor, count * least)
    return count
  }

  private bytes(): Int8Array {
    const count = this.count(1)
    if (count === 0) return this.empties.of('byteArray', Int8Array)
    return readArray<Int8Array>(this.cursor, Int8Array, count)
  }

  private ints(): Int32Array {
    const count = this.count(this.least[3])
    if (count === 0) return this.empties.of('intArray', Int32Array)
    if (count > FEW && !this.layout.varints) {
      return readArray<Int32Array>(this.cursor, Int32Array, count, this.little)
    }
    const values = new Int32Array(count)
    for (let index = 0; index < count; index++) values[index] = this.int()
    return values
  }

  private longs(): BigInt64Array {
    const count = this.count(this.least[4])
    if (count === 0) return this.empties.of('longArray', BigInt64Array)
    if (this.layout.varints) return new BigInt64Array(count).map(() => this.long())
    return readArray<BigInt64Array>(this.cursor, BigInt64Array, count, this.little)
  }

  private spend(bytes: number): void {
    this.room -= bytes
    if (this.room < 0) throw exceed(this.cursor, 'maxBytes', 'the memory for the decompressed tags')
  }

  /** Records what a part threw. If input ended, the `rest` bytes of its container are needed too. */
  private leave(thrown: unknown, key: Key | undefined, rest: number): Failed {
    catchUnderKey(this.cursor, thrown, key)
    const [issue] = this.cursor.issues
    if (issue.needed !== undefined) issue.needed += rest
    return FAILED
  }

  private list(depth: number): Tag {
    const { cursor } = this
    if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
    const [id, count] = this.listHead()
    if (id === END) return { type: 'list', value: [] }
    if (count === 0) return { type: 'list', value: [], elementType: types[id - 1] }
    this.spend(count * (id <= 6 ? NUMBER_COST : ITEM_COST))
    // The counts of nested lists may all refer to the same bytes, so little memory is reserved.
    const items = new Array<Tag>(Math.min(count, 64))
    let index = 0
    try {
      for (; index < count; index++) items[index] = this.tag(id, depth + 1)
    } catch (thrown) {
      throw this.leave(thrown, index, (count - index - 1) * this.least[id])
    }
    return id === COMPOUND ? unwrapped(items) : { type: 'list', value: items }
  }

  private compound(depth: number): Tag {
    const { cursor } = this
    if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
    let id = this.id()
    if (id === END)
      return { type: 'compound', value: this.empties.of('compound', Map<string, Tag>) }
    const entries = new Map<string, Tag>()
    for (; id !== END; id = this.id()) {
      const start = cursor.offset
      const { size } = entries
      let key: string | undefined
      try {
        key = this.name()
        entries.set(key, this.tag(id, depth + 1))
        if (entries.size === size && this.tolerance.repeatedKeys !== 'last') {
          throw failAt(cursor, start, 'invalid', repeatedKey(key))
        }
      } catch (thrown) {
        throw this.leave(thrown, key, 1)
      }
    }
    this.spend(entries.size * ENTRY_COST)
    return { type: 'compound', value: entries }
  }
}
