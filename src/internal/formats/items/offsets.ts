/**
 * Finding one's way in bytes that `checkItem` has passed.
 *
 *     partsAt(source, 0) // [1, 3] for a1 61 61 01, which is {"a": 1}
 */
import type { Cursor } from '../../bytes/cursor.js'
import { remember } from '../../run/objects.js'
import { MAX_RESERVED } from '../../run/steps.js'
import * as F from './forms.js'
import type { Item } from './item.js'
import type { KeptTexts } from './keptTexts.js'
import { BREAK, Opening, type Syntax } from './syntax.js'
import { hasMore } from './tokens.js'

/** The bytes of an item, and what is known of them. Reading them moves the cursor. */
export interface Source extends F.Forms {
  readonly syntax: Syntax
  readonly cursor: Cursor
  readonly bytes: Uint8Array
  /** Where items end that would take `COSTLY` steps to pass. So no depth makes passing slow. */
  ends: Map<number, number> | undefined
  /** Whether every key of every map is bare ASCII text, with a head of one byte. */
  hasAsciiKeys: boolean
  /** The text of a usual form, but for short ASCII. */
  texts: KeptTexts | undefined
  /** Strings and numbers that were costly to read. Each member of a union may ask for them again. */
  leaves: Map<number, Item> | undefined
}

/** The number of steps from which a result is kept rather than worked out again. */
export const COSTLY = 32

/** A source of which nothing is known yet. */
export const sourceOf = (syntax: Syntax, cursor: Cursor): Source => ({
  syntax,
  cursor,
  bytes: cursor.bytes,
  rows: syntax.forms.rows,
  scalarSizes: syntax.forms.scalarSizes,
  textSizes: syntax.forms.textSizes,
  ends: undefined,
  hasAsciiKeys: true,
  texts: undefined,
  leaves: undefined
})

/** The token at an offset. The cursor is left after it. */
export const tokenAt = ({ syntax, cursor }: Source, at: number): Item | Opening => {
  cursor.offset = at
  return syntax.readToken(cursor)
}

/** The offset after `size` items, or after the break that ends an indefinite number of them. */
const endOfParts = (source: Source, start: number, size: number): number => {
  let at = start
  if (size === Infinity) {
    while (source.bytes[at] !== BREAK) at = endOf(source, at)
    return at + 1
  }
  const { bytes, scalarSizes, textSizes } = source
  for (let left = size; left > 0; left--) {
    const fixed = scalarSizes[bytes[at]] | textSizes[bytes[at]]
    at = fixed > 0 ? at + fixed : endOfOther(source, at)
  }
  return at
}

const endOfOther = (source: Source, at: number): number => {
  const row = source.rows[source.bytes[at]]
  const form = F.formOf(row)
  const body = at + F.headSizeOf(row)
  if (form >= F.TEXT) return body + F.headNumber(row, source.bytes, at)
  const known = source.ends?.get(at)
  if (known !== undefined) return known
  if (form === F.UNUSUAL) {
    const token = tokenAt(source, at)
    return endOfParts(source, source.cursor.offset, token instanceof Opening ? token.size : 0)
  }
  const count = F.headNumber(row, source.bytes, at)
  return endOfParts(source, body, form === F.MAP ? count * 2 : count)
}

/** The end of the item at an offset. */
export const endOf = (source: Source, at: number): number => {
  const lead = source.bytes[at]
  const size = source.scalarSizes[lead] | source.textSizes[lead]
  return size > 0 ? at + size : endOfOther(source, at)
}

/** The offsets of `size` items that lie one after another. */
const offsetsFrom = (source: Source, start: number, size: number): Array<number> => {
  let at = start
  if (size === Infinity) {
    const offsets: Array<number> = []
    for (; source.bytes[at] !== BREAK; at = endOf(source, at)) offsets.push(at)
    return offsets
  }
  const offsets = new Array<number>(size)
  const { bytes, scalarSizes, textSizes } = source
  for (let index = 0; index < size; index++) {
    offsets[index] = at
    if (index === size - 1) break
    const fixed = scalarSizes[bytes[at]] | textSizes[bytes[at]]
    at = fixed > 0 ? at + fixed : endOfOther(source, at)
  }
  return offsets
}

/** The offsets of a list's items, or of a map's keys and values in turn. */
export const partsAt = (source: Source, at: number): Array<number> => {
  const row = source.rows[source.bytes[at]]
  const form = F.formOf(row)
  if (form === F.UNUSUAL) {
    const { size } = tokenAt(source, at) as Opening
    return offsetsFrom(source, source.cursor.offset, size)
  }
  const count = F.headNumber(row, source.bytes, at)
  return offsetsFrom(source, at + F.headSizeOf(row), form === F.MAP ? count * 2 : count)
}

/** The first tag of the item at an offset, and the offset of what stands under it. */
export const tagAt = (
  source: Source,
  at: number
): { tag: number | bigint; content: number } | undefined => {
  if (source.rows[source.bytes[at]] !== F.UNUSUAL || source.leaves?.has(at)) return undefined
  const token = tokenAt(source, at)
  return token instanceof Opening && token.type === 'tag'
    ? { tag: token.tag, content: source.cursor.offset }
    : undefined
}

/** The offset of what stands under all the tags of an item. */
export const underTags = (source: Source, at: number): number => {
  const outer = tagAt(source, at)
  return outer ? underTags(source, outer.content) : at
}

/** Up to this many bytes, an item that has no parts is cheap to read again. */
export const SHORT_LEAF = 256

/** An item that has no parts, or else its start. Unlike a token, a string in pieces is whole. */
const leafOrOpening = (source: Source, at: number): Item | Opening => {
  const known = source.texts?.get(at) ?? source.leaves?.get(at)
  if (known !== undefined) return known
  const { cursor } = source
  const token = tokenAt(source, at)
  const leaf = token instanceof Opening && token.readPieces ? token.readPieces(cursor) : token
  if (cursor.offset - at > SHORT_LEAF) (source.leaves ??= new Map()).set(at, leaf as Item)
  return leaf
}

const SOME_LIST: Item = []
const SOME_MAP: Item = { type: 'map', keys: [], values: [] }

/** The item at an offset, with its tags, but with any list or map left empty. */
export const shallowAt = (source: Source, at: number): Item => {
  const found = leafOrOpening(source, at)
  if (!(found instanceof Opening)) return found
  if (found.type !== 'tag') return found.type === 'list' ? SOME_LIST : SOME_MAP
  return { type: 'tag', tag: found.tag, content: shallowAt(source, source.cursor.offset) }
}

/** Every other part, from the one at `first`: a map's keys, or its values. */
export const alternate = <A>(parts: ReadonlyArray<A>, first: 0 | 1): Array<A> => {
  const half = new Array<A>(parts.length / 2)
  for (let index = 0; index < half.length; index++) half[index] = parts[index * 2 + first]
  return half
}

/** The item at an offset, with offsets standing for the items inside it. */
export const levelAt = (source: Source, at: number): Item => {
  const found = leafOrOpening(source, at)
  if (!(found instanceof Opening)) return found
  if (found.type === 'tag') return { type: 'tag', tag: found.tag, content: source.cursor.offset }
  const parts = partsAt(source, at)
  if (found.type === 'list') return parts
  return { type: 'map', keys: alternate(parts, 0), values: alternate(parts, 1) }
}

const reserved = (size: number): Array<Item> => new Array(size <= MAX_RESERVED ? size : 0)

/** Builds whole items. It keeps the large ones, since an item in or around them may be next. */
export const itemBuilder = (source: Source): ((at: number) => Item) => {
  const { syntax, cursor } = source
  const large = new Map<number, Item>()

  const readRest = (opening: Opening): Item => {
    const { type, size } = opening
    if (opening.readPieces) return opening.readPieces(cursor)
    if (type === 'tag') return { type, tag: opening.tag, content: readNext() }
    if (type === 'list') {
      const items = reserved(size)
      for (let index = 0; hasMore(cursor, size, index); index++) items[index] = readNext()
      return items
    }
    const keys = reserved(size / 2)
    const values = reserved(size / 2)
    for (let index = 0; hasMore(cursor, size, index * 2); index++) {
      keys[index] = readNext()
      values[index] = readNext()
    }
    return { type: 'map', keys, values }
  }

  const readNext = (): Item => {
    const start = cursor.offset
    const token = syntax.readToken(cursor)
    if (typeof token !== 'object' || !(token instanceof Opening)) return token
    const end = source.ends?.get(start)
    if (end === undefined) return readRest(token)
    const item = remember(large, start, () => readRest(token))
    cursor.offset = end
    return item
  }

  return (at) => {
    const found = leafOrOpening(source, at)
    if (!(found instanceof Opening)) return found
    cursor.offset = at
    return readNext()
  }
}
