/**
 * Checking that bytes are one well-formed item, without building it. Every fault of the bytes is
 * found here, with its path and offset, before a codec looks at them.
 */
import { catchAtOffset, failAt, type Cursor } from '../../bytes/cursor.js'
import { textAt } from '../../bytes/utf8.js'
import { catchUnderKey, tooDeep } from '../../run/issues.js'
import { labelOf } from './fields.js'
import * as F from './forms.js'
import { KeptTexts } from './keptTexts.js'
import {
  alternate,
  COSTLY,
  levelAt,
  partsAt,
  shallowAt,
  SHORT_LEAF,
  sourceOf,
  tokenAt,
  type Source
} from './offsets.js'
import { findRepeat, repeatedItem } from './repeats.js'
import { Opening, type Syntax } from './syntax.js'
import { isUtf8, skipAscii } from './text.js'
import { expectRoom, hasMore } from './tokens.js'

/** Up to this many keys, comparing their hashes one by one beats a look-up. */
const FEW_HASHES = 128

/** Only short text and unsigned integers have a hash. */
const NO_HASH = -1

const mix = (hash: number, byte: number): number => (hash * 31 + byte) & 0xffffff

/** The offset after a number, a constant or short ASCII text. For all else it is 0. */
const endOfScalar = (
  { bytes, scalarSizes, textSizes }: Source,
  at: number,
  end: number
): number => {
  if (at >= end) return 0
  const size = scalarSizes[bytes[at]]
  if (size > 0) return at + size <= end ? at + size : 0
  const after = at + textSizes[bytes[at]]
  if (after === at || after > end) return 0
  let bits = 0
  for (let next = at + 1; next < after; next++) bits |= bytes[next]
  return bits < 128 ? after : 0
}

/** One check of an item. Each method gives the offset after what it has checked, or throws `FAILED`. */
class Check {
  /** How many steps it would take to pass what has been checked, given `source.ends`. */
  private steps = 0
  /** The hashes of the keys of the maps that are open, up to `hashCount`. */
  private readonly hashes: Array<number> = []
  private hashCount = 0
  /** The hash of the key that was checked last. */
  private hash = NO_HASH

  constructor(private readonly source: Source) {}

  item(at: number, depth: number): number {
    const { bytes, rows, cursor } = this.source
    const { end } = cursor
    if (at >= end) return this.token(at, depth)
    const row = rows[bytes[at]]
    const form = F.formOf(row)
    const body = at + F.headSizeOf(row)
    if (form === F.UNUSUAL || body > end) return this.token(at, depth)
    if (form >= F.UNSIGNED) return body
    const number = F.headNumber(row, bytes, at)
    const size = form === F.MAP ? number * 2 : number
    if (size > end - body) return this.token(at, depth)
    if (form === F.BYTES) return body + size
    if (form === F.TEXT) return this.text(at, body, body + size)
    if (depth >= cursor.limits.maxDepth) return this.token(at, depth)
    return form === F.MAP ? this.map(at, body, size, depth) : this.list(at, body, size, depth)
  }

  /** Unless it is short ASCII, text is checked by decoding it, and kept while there is room. */
  private text(at: number, body: number, end: number): number {
    const { source } = this
    const size = end - body
    const other = size <= SHORT_LEAF ? skipAscii(source.bytes, body, end) : body
    if (other === end) return end
    const texts = (source.texts ??= new KeptTexts())
    const isKept = texts.reserve(size)
    if (!isKept && size <= SHORT_LEAF && isUtf8(source.bytes, other, end)) return end
    // The format says what is wrong with malformed text.
    const text = textAt(source.cursor, body, size) ?? (tokenAt(source, at) as string)
    if (isKept) texts.add(at, text)
    return end
  }

  /** Any item, by way of the format, which says what is wrong with it. A tag is a level of depth. */
  private token(at: number, depth: number): number {
    const { source, steps } = this
    const { cursor } = source
    const token = tokenAt(source, at)
    const body = cursor.offset
    if (!(token instanceof Opening)) return this.passed(at, body, steps, (body - at) >> 3)
    expectRoom(cursor, token)
    if (depth >= cursor.limits.maxDepth) throw catchAtOffset(cursor, at, tooDeep(cursor))
    if (token.type === 'list') return this.list(at, body, token.size, depth)
    if (token.type === 'map') return this.map(at, body, token.size, depth)
    if (token.type === 'tag') return this.passed(at, this.item(body, depth + 1), steps, 1)
    token.readPieces?.(cursor)
    return this.passed(at, cursor.offset, steps, cursor.offset - at)
  }

  /** Notes the end of an item that is costly to pass: by its `own` steps, and those since `before`. */
  private passed(start: number, end: number, before: number, own: number): number {
    this.steps += own
    if (this.steps - before < COSTLY) return end
    this.source.ends ??= new Map()
    this.source.ends.set(start, end)
    this.steps = before
    return end
  }

  /** Whether an item of indefinite length goes on at an offset. */
  private goesOn(at: number): boolean {
    this.source.cursor.offset = at
    return hasMore(this.source.cursor, Infinity, 0)
  }

  private list(start: number, body: number, size: number, depth: number): number {
    const { source, steps } = this
    const { end } = source.cursor
    let at = body
    let index = 0
    try {
      for (; size === Infinity ? this.goesOn(at) : index < size; index++)
        at = endOfScalar(source, at, end) || this.item(at, depth + 1)
    } catch (thrown) {
      throw catchUnderKey(source.cursor, thrown, index)
    }
    return this.passed(start, size === Infinity ? at + 1 : at, steps, index)
  }

  private map(start: number, body: number, size: number, depth: number): number {
    const { source, steps, hashCount } = this
    const { end } = source.cursor
    let areDistinct = true
    let at = body
    let count = 0
    for (; size === Infinity ? this.goesOn(at) : count < size; count += 2) {
      const key = at
      at = this.asciiKey(key, end)
      if (at === 0) at = this.otherKey(key, depth + 1)
      areDistinct &&= this.isNewHash(hashCount)
      try {
        at = endOfScalar(source, at, end) || this.item(at, depth + 1)
      } catch (thrown) {
        throw catchUnderKey(source.cursor, thrown, labelOf(shallowAt(source, key)))
      }
    }
    this.hashCount = hashCount
    if (!areDistinct && count > 2) this.expectDistinct(start)
    return this.passed(start, size === Infinity ? at + 1 : at, steps, count)
  }

  /** Checks and hashes a key of short ASCII text. For any other it gives 0. */
  private asciiKey(at: number, end: number): number {
    const { bytes, textSizes } = this.source
    const after = at < end ? at + textSizes[bytes[at]] : at
    if (after === at || after > end) return 0
    let hash = after - at - 1
    let bits = 0
    for (let next = at + 1; next < after; next++) {
      bits |= bytes[next]
      hash = mix(hash, bytes[next])
    }
    this.hash = hash
    return bits < 128 ? after : 0
  }

  private otherKey(at: number, depth: number): number {
    const { source } = this
    const { bytes, rows } = source
    const after = this.item(at, depth)
    const row = rows[bytes[at]]
    const form = F.formOf(row)
    source.hasAsciiKeys = false
    this.hash = NO_HASH
    if ((form !== F.TEXT && form !== F.UNSIGNED) || after - at > SHORT_LEAF) return after
    this.hash = F.headNumber(row, bytes, at) & 0xffffff
    for (let next = at + F.headSizeOf(row); next < after; next++)
      this.hash = mix(this.hash, bytes[next])
    return after
  }

  /** Whether the last key surely differs from those of its map, whose hashes start at `first`. */
  private isNewHash(first: number): boolean {
    const { hash, hashes, hashCount } = this
    if (hash === NO_HASH || hashCount - first >= FEW_HASHES) return false
    for (let index = first; index < hashCount; index++) if (hashes[index] === hash) return false
    hashes[this.hashCount++] = hash
    return true
  }

  private expectDistinct(map: number): void {
    const { source } = this
    const keys = alternate(partsAt(source, map), 0)
    const repeat = findRepeat(source, keys, (at) => levelAt(source, at as number))
    if (repeat < 0) return
    const key = shallowAt(source, keys[repeat])
    const failed = failAt(source.cursor, keys[repeat], 'invalid', repeatedItem(key))
    throw catchUnderKey(source.cursor, failed, labelOf(key))
  }
}

/** Checks the item at the cursor and moves past it. Its offsets can then be read in the result. */
export const checkItem = (syntax: Syntax, cursor: Cursor, depth: number): Source => {
  const source = sourceOf(syntax, cursor)
  cursor.offset = new Check(source).item(cursor.offset, depth)
  return source
}
