/**
 * The reader whose trees are offsets in checked bytes, so that only what a codec asks for is built.
 * It answers for the usual forms itself. Any other it shows to the reader of items, as a shallow item.
 */
import type { TranscoderReader, TreeKind, Width } from '../../../Transcoder.js'
import { float32At, float64At } from '../../bytes/numbers.js'
import { asciiAt, textAt } from '../../bytes/utf8.js'
import {
  BYTE_KEYS,
  DETACH,
  KEY_FAULT,
  OUTER_TAG,
  UNSUPPORTED,
  type ByteKeys,
  type ReaderHooks
} from '../../tree/access.js'
import { isByteKey, keyFault, UNNAMED, unsupportedItem } from './fields.js'
import * as F from './forms.js'
import { numberOf, type Item, type NodeOf } from './item.js'
import * as P from './offsets.js'
import { skipAscii } from './text.js'

/** A map that a codec has looked into. */
interface OpenMap {
  readonly start: number
  /** The offset of its last value. What lies beyond counts as outside, which saves finding its end. */
  readonly last: number
  /** The offsets of its keys and values, in turn. */
  readonly parts: ReadonlyArray<number>
  /** Whether every key is bare text, so that its bytes are its name. */
  readonly hasTextKeys: boolean
  /** The index in `parts` of the key after the one that was found last. */
  next: number
  /** The map as an item, whose keys are shallow and whose values are offsets. */
  level: NodeOf<'map'> | undefined
  keys: ReadonlyArray<string> | undefined
  /** The nearest open map that it lies in, to which codecs will come back. */
  outer: OpenMap | undefined
}

/** From this many parts on, their offsets are kept, since each member of a union may ask for them. */
const MANY_PARTS = 256

const SOME_BYTES = /* @__PURE__ */ new Uint8Array(0)

/** The offset of a value of `OpenMap.level`. Those of `UNNAMED` lie before the bytes: -1, -2, -3. */
const offsetOf = (value: Item): number =>
  typeof value === 'number' ? value : -1 - UNNAMED.indexOf(value)

/** The reader of one item, for one call. */
export class OffsetReader implements TranscoderReader<number>, ReaderHooks<number> {
  private readonly bytes: Uint8Array
  private readonly rows: Uint16Array
  /** The map that was asked about last. */
  private current: OpenMap | undefined = undefined
  private largeMaps: Map<number, OpenMap> | undefined = undefined
  private longLists: Map<number, ReadonlyArray<number>> | undefined = undefined
  private build: ((at: number) => Item) | undefined = undefined

  constructor(
    private readonly source: P.Source,
    private readonly items: TranscoderReader<Item>
  ) {
    this.bytes = source.bytes
    this.rows = source.rows
  }

  /** The row of the table of forms for the item at an offset. */
  private rowAt(at: number): number {
    return at < 0 ? F.UNUSUAL : this.rows[this.bytes[at]]
  }

  private shallow(at: number): Item {
    return at < 0 ? UNNAMED[-1 - at] : P.shallowAt(this.source, at)
  }

  kindOf(at: number): TreeKind | undefined {
    const row = this.rowAt(at)
    switch (F.formOf(row)) {
      case F.MAP:
        return 'map'
      case F.LIST:
        return 'list'
      case F.TEXT:
        return 'string'
      case F.NULL:
        return 'null'
      case F.BYTES:
        return undefined
      case F.UNSIGNED:
        return this.items.kindOf(F.headNumber(row, this.bytes, at))
      default:
        return this.items.kindOf(this.shallow(at))
    }
  }

  isAbsent(at: number): boolean {
    return this.rowAt(at) === F.UNUSUAL && this.items.isAbsent?.(this.shallow(at)) === true
  }

  getBoolean(at: number): boolean | undefined {
    const form = F.formOf(this.rowAt(at))
    if (form === F.UNUSUAL) return this.items.getBoolean(this.shallow(at))
    return form === F.TRUE ? true : form === F.FALSE ? false : undefined
  }

  getNumber(at: number, wanted: Width): number | bigint | undefined {
    const row = this.rowAt(at)
    const form = F.formOf(row)
    if (form === F.UNSIGNED) return F.headNumber(row, this.bytes, at)
    if (form === F.FLOAT64) return float64At(this.bytes, at + 1)
    if (form === F.FLOAT32) return float32At(this.bytes, at + 1)
    if (form === F.INTEGER) return numberOf(P.tokenAt(this.source, at) as Item)
    return form === F.UNUSUAL ? this.items.getNumber(this.shallow(at), wanted) : undefined
  }

  getString(at: number): string | undefined {
    const row = this.rowAt(at)
    if (F.formOf(row) === F.TEXT) {
      const { cursor, texts } = this.source
      const known = texts?.get(at)
      if (known !== undefined) return known
      const size = F.headNumber(row, this.bytes, at)
      if (!texts || texts.isComplete) return asciiAt(cursor, at + F.headSizeOf(row), size)
      if (size <= P.SHORT_LEAF) return textAt(cursor, at + F.headSizeOf(row), size)
    } else if (row !== F.UNUSUAL) return undefined
    return this.items.getString(this.shallow(at))
  }

  getBytes(at: number): Uint8Array | undefined {
    const row = this.rowAt(at)
    if (F.formOf(row) === F.BYTES) return P.tokenAt(this.source, at) as Uint8Array
    return row === F.UNUSUAL ? this.items.getBytes?.(this.shallow(at)) : undefined
  }

  getInstant(at: number): bigint | undefined {
    return this.rowAt(at) === F.UNUSUAL ? this.items.getInstant?.(this.shallow(at)) : undefined
  }

  describe(at: number): string | undefined {
    return this.items.describe?.(this.shallow(at))
  }

  /** Whether an item is a list or a map, as `form` asks, under any tags. */
  private isContainer(at: number, form: typeof F.LIST | typeof F.MAP): boolean {
    const row = this.rowAt(at)
    if (row !== F.UNUSUAL) return F.formOf(row) === form
    return this.items.kindOf(this.shallow(at)) === (form === F.LIST ? 'list' : 'map')
  }

  getList(at: number): ReadonlyArray<number> | undefined {
    if (!this.isContainer(at, F.LIST)) return undefined
    const known = this.longLists?.get(at)
    if (known) return known
    const parts = P.partsAt(this.source, P.underTags(this.source, at))
    if (parts.length >= MANY_PARTS) (this.longLists ??= new Map()).set(at, parts)
    return parts
  }

  private mapAt(at: number): OpenMap | undefined {
    const { current } = this
    return current !== undefined && current.start === at ? current : this.enter(at)
  }

  private enter(at: number): OpenMap | undefined {
    let outer = this.current
    while (outer !== undefined && (at < outer.start || at > outer.last)) outer = outer.outer
    if (outer?.start === at) return (this.current = outer)
    if (!this.isContainer(at, F.MAP)) return undefined
    const map = this.largeMaps?.get(at) ?? this.openMap(at)
    map.outer = outer
    return (this.current = map)
  }

  private openMap(start: number): OpenMap {
    const { source } = this
    const parts = P.partsAt(source, P.underTags(source, start))
    const hasTextKeys =
      source.hasAsciiKeys ||
      parts.every((at, index) => index % 2 === 1 || F.formOf(this.rowAt(at)) === F.TEXT)
    const last = parts.length > 0 ? parts[parts.length - 1] : start
    const map: OpenMap = {
      start,
      last,
      parts,
      hasTextKeys,
      next: 0,
      level: undefined,
      keys: undefined,
      outer: undefined
    }
    if (hasTextKeys && !source.hasAsciiKeys && !this.hasAsciiKeys(parts)) this.keysOf(map)
    if (parts.length >= MANY_PARTS) (this.largeMaps ??= new Map()).set(start, map)
    return map
  }

  private hasAsciiKeys(parts: ReadonlyArray<number>): boolean {
    for (let index = 0; index < parts.length; index += 2) {
      const end = parts[index + 1]
      if (this.source.textSizes[this.bytes[parts[index]]] === 0) return false
      if (skipAscii(this.bytes, parts[index] + 1, end) < end) return false
    }
    return true
  }

  /** A byte string has no name, so one stands for all: each would take 200 bytes. */
  private keyAt(at: number): Item {
    return F.formOf(this.rowAt(at)) === F.BYTES ? SOME_BYTES : this.shallow(at)
  }

  private levelOf(map: OpenMap): NodeOf<'map'> {
    if (map.level) return map.level
    const names = map.hasTextKeys ? (map.keys ?? this.keysOf(map)) : undefined
    const keys = names ?? P.alternate(map.parts, 0).map((key) => this.keyAt(key))
    return (map.level = { type: 'map', keys, values: P.alternate(map.parts, 1) })
  }

  getKeys(at: number): ReadonlyArray<string> | undefined {
    const map = this.mapAt(at)
    return map && (map.keys ?? this.keysOf(map))
  }

  private keysOf(map: OpenMap): ReadonlyArray<string> | undefined {
    if (!map.hasTextKeys) return (map.keys = this.items.getKeys(this.levelOf(map)))
    const keys = new Array<string>(map.parts.length / 2)
    for (let index = 0; index < keys.length; index++)
      keys[index] = this.getString(map.parts[index * 2]) as string
    return (map.keys = keys)
  }

  getEntries(at: number): ReadonlyArray<readonly [string | bigint, number]> | undefined {
    const map = this.mapAt(at)
    if (map?.hasTextKeys)
      return this.getKeys(at)?.map((key, index) => [key, map.parts[index * 2 + 1]])
    const entries = map && this.items.getEntries?.(this.levelOf(map))
    return entries?.map(([key, value]) => [key, offsetOf(value)])
  }

  getField(at: number, name: string): number | undefined {
    const map = this.mapAt(at)
    if (map === undefined) return undefined
    // Keys mostly come in the order in which they are asked for.
    const { parts, next } = map
    if (next >= parts.length || !this.isNamed(map, next, name)) return this.search(map, name)
    map.next = next + 2
    return parts[next + 1]
  }

  /** Whether a key is text that spells a name. Keys that are not in `keys` yet are short ASCII. */
  private isNamed({ parts, keys, hasTextKeys }: OpenMap, index: number, name: string): boolean {
    if (!hasTextKeys) return false
    if (keys !== undefined) return keys[index >> 1] === name
    const { bytes } = this
    const { length } = name
    const start = parts[index] + 1
    if (this.source.textSizes[bytes[start - 1]] !== length + 1) return false
    for (let at = 0; at < length; at++) if (name.charCodeAt(at) !== bytes[start + at]) return false
    return true
  }

  private search(map: OpenMap, name: string): number | undefined {
    const { parts } = map
    if (map.hasTextKeys && parts.length < MANY_PARTS) {
      for (let index = 0; index < parts.length; index += 2) {
        if (!this.isNamed(map, index, name)) continue
        map.next = index + 2
        return parts[index + 1]
      }
      return undefined
    }
    const value = this.items.getField(this.levelOf(map), name)
    return value === undefined ? undefined : offsetOf(value)
  }

  [KEY_FAULT](at: number, name: string): ReturnType<typeof keyFault> {
    // The check has found bare text keys to be distinct.
    const map = this.source.hasAsciiKeys ? undefined : this.mapAt(at)
    return !map || map.hasTextKeys ? undefined : keyFault(this.levelOf(map), name)
  }

  [BYTE_KEYS](at: number): ByteKeys<number> | undefined {
    const map = this.mapAt(at)
    if (!map || map.hasTextKeys) return undefined
    const { parts } = map
    const { keys } = this.levelOf(map)
    if (!keys.some(isByteKey)) return undefined
    return keys.map((key, index) =>
      isByteKey(key) ? [parts[index * 2], parts[index * 2 + 1]] : undefined
    )
  }

  [OUTER_TAG](at: number): { tag: number | bigint; content: number } | undefined {
    return at < 0 ? undefined : P.tagAt(this.source, at)
  }

  [UNSUPPORTED](at: number): string | undefined {
    return this.rowAt(at) === F.UNUSUAL ? unsupportedItem(this.shallow(at)) : undefined
  }

  /** The whole item at an offset. It shares nothing with the bytes. */
  itemAt(at: number): Item {
    return at < 0 ? UNNAMED[-1 - at] : (this.build ??= P.itemBuilder(this.source))(at)
  }

  [DETACH](at: number | undefined): { tree: unknown; transcoder: TranscoderReader<Item> } {
    return { tree: at === undefined ? at : this.itemAt(at), transcoder: this.items }
  }
}
