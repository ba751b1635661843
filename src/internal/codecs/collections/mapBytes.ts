/** A map in binary: a varint count, then each key and its value. */
import { catchAtOffset, countEmptyItem, readParts, type Sequence } from '../../bytes/cursor.js'
import { readCount, writeVarint } from '../../bytes/varint.js'
import type { BinarySide } from '../../engine/define.js'
import type { Key } from '../../run/errors.js'
import { catchUnderKey, tooDeep } from '../../run/issues.js'
import { FAILED, orThrow } from '../../run/run.js'
import { shownKey, type Entry, type MapParts } from './entries.js'

/** The binary side of a map. */
export const mapBytes = ({
  node: { key, value, keyed },
  keys,
  acceptInBytes,
  build
}: MapParts): BinarySide => {
  /** Paths are those of the tree form, as far as the key is known. */
  const nameOf = (known: unknown): Key | undefined => {
    const name = keyed() ? keys.spell(known) : undefined
    return name === undefined ? name : shownKey(key, name)
  }
  const pair: Sequence = {
    read: (cursor, depth, side) => (side === 0 ? key : value).read(cursor, depth),
    key: (side, before) => (!keyed() ? side : side === 0 ? undefined : nameOf(before[0]))
  }
  const pairs: Sequence = {
    read: (cursor, depth) => readParts(cursor, depth, 2, pair),
    key: (index) => (keyed() ? undefined : index),
    repeated: true,
    itemParts: [key, value]
  }
  return {
    read: (cursor, depth) => {
      if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
      const start = cursor.offset
      const entries = readParts(cursor, depth + 1, readCount(cursor), pairs) as Array<Entry>
      const map = build(entries, cursor, (index) => nameOf(entries[index][0]) ?? index)
      if (map === FAILED) throw catchAtOffset(cursor, start)
      return map
    },
    write: (map, sink, depth, discriminators) => {
      const entries = orThrow(acceptInBytes(map, sink, depth, discriminators))
      writeVarint(sink, entries.length)
      entries.forEach((entry, index) => {
        const start = sink.offset
        let side = 0
        try {
          key.write(entry[0], sink, depth + 1)
          side = 1
          value.write(entry[1], sink, depth + 1)
        } catch (thrown) {
          if (keyed()) throw catchUnderKey(sink, thrown, nameOf(entry[0]) ?? index)
          throw catchUnderKey(sink, catchUnderKey(sink, thrown, side), index)
        }
        if (sink.offset === start) countEmptyItem(sink)
      })
    }
  }
}
