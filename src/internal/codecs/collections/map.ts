/** Maps and records. In binary, a varint count, then each key and its value. */
import type { Codec, SomeCodec, StructCodec } from '../../../Codec.js'
import { catchAtOffset, countEmptyItem, readParts, type Sequence } from '../../bytes/cursor.js'
import { readCount, writeVarint } from '../../bytes/varint.js'
import {
  define,
  impl,
  type Accept,
  type BinarySide,
  type Impl,
  type Origin
} from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import {
  findDiscriminator,
  isOwned,
  OMITTED,
  sharedMapOf,
  unownedKeys,
  type Discriminator,
  type TreeSide
} from '../../engine/sharedMap.js'
import { noTraits, readBack } from '../../engine/traits.js'
import type { Key } from '../../run/errors.js'
import { catchUnderKey, fail, tooDeep, wrongType } from '../../run/issues.js'
import { repeatedKey } from '../../run/messages.js'
import { classOf, isDictionary, once, setProperty, type Dictionary } from '../../run/objects.js'
import { FAILED, hasEnoughIssues, orThrow, type Failed, type Run } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import {
  createMap,
  itemsOf,
  keyFor,
  keysOf,
  mismatch,
  type Entry as TreeEntry
} from '../../tree/access.js'
import { createList } from '../../tree/convert.js'
import { string } from '../scalars/scalar.js'
import { hasNumberKeys, isKeyable, isNewKey, Keys, readKey, writeKey } from './keys.js'
import { tuple } from './tuple.js'

type Entry = readonly [key: unknown, value: unknown]
type Entries = ReadonlyArray<Entry>

/** A kind of value that holds entries. */
interface Collection {
  readonly name: NodeOf<'map'>['collection']
  readonly toEntries: (value: unknown, run: Run) => Entries | Failed
  /** The collection of some entries, or the index of the first whose key is repeated. */
  readonly fromEntries: (entries: Entries) => object | number
}

/** What the two sides of a map's codec share. */
interface Parts {
  readonly key: Impl
  readonly value: Impl
  readonly keyed: () => boolean
  /** The entries of a value to write. */
  readonly accept: Accept<Entries>
  /** The value of the entries that were read. */
  readonly build: (entries: Entries, run: Run, keyAt: (index: number) => Key) => unknown
}

const binarySide = ({ key, value, keyed, accept, build }: Parts): BinarySide => {
  const spell = key.encode(Keys)
  /** Paths are those of the tree form, as far as the key is known. */
  const nameOf = (known: unknown): Key | undefined => {
    const name = keyed() ? spell(known) : undefined
    return name?._tag === 'Right' ? name.right : undefined
  }
  const pair: Sequence = {
    read: (cursor, depth, side) => (side === 0 ? key : value).read(cursor, depth),
    key: (side, before) => (!keyed() ? side : side === 0 ? undefined : nameOf(before[0]))
  }
  const pairs: Sequence = {
    read: (cursor, depth) => readParts(cursor, depth, 2, pair),
    key: (index) => (keyed() ? undefined : index),
    repeated: true,
    item: tuple(key, value)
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
      const entries = orThrow(accept(map, sink, depth, discriminators))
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

/** As a map of the format. In a shared map it has the keys that no other codec owns. */
const asMap = ({ key, value, accept, build }: Parts, isNumeric = hasNumberKeys(key)): TreeSide => ({
  fromTree: (input, run, depth, place) => {
    const shared = sharedMapOf(place)
    const names = shared ? unownedKeys(run, input, shared) : keysOf(run, input)
    if (!names) return mismatch(run, 'a map', input)
    if (depth >= run.limits.maxDepth) return tooDeep(run)
    shared?.owned.push(new Set(names))
    const nameAt = (index: number): string => names[index]
    let seen: Set<string> | undefined
    const readEntry = (index: number): Entry | Failed => {
      const name = names[index]
      let k = readKey(key, name, run, depth + 1)
      if (typeof k === 'object' && !isNewKey(key, k, (seen ??= new Set()), run))
        k = fail(run, 'invalid', repeatedKey(name))
      if (k === FAILED && hasEnoughIssues(run)) return FAILED
      const v = value.fromTree(run.format.getField(input, name), run, depth + 1)
      return k === FAILED || v === FAILED ? FAILED : [k, v]
    }
    const entries = collect(run, names.length, readEntry, nameAt)
    return entries === FAILED ? FAILED : build(entries, run, nameAt)
  },
  toTree: (map, run, depth, place) => {
    const shared = sharedMapOf(place)
    const entries = accept(map, run, depth, shared?.discriminators)
    if (entries === FAILED) return FAILED
    const names = new Set<string>()
    let name: unknown
    const writeEntry = (index: number): TreeEntry | Failed => {
      const [k, v] = entries[index]
      // Reset first, so that `nameAt` does not see the previous name if this key throws.
      name = undefined
      name = writeKey(key, k, run, depth + 1)
      if (typeof name !== 'string') return FAILED
      if (names.has(name) || (shared && isOwned(shared, name))) {
        return fail(run, 'invalid', repeatedKey(name))
      }
      names.add(name)
      const tree = value.toTree(v, run, depth + 1)
      return tree === FAILED ? FAILED : [keyFor(run, name, isNumeric && /^-?\d+$/.test(name)), tree]
    }
    const nameAt = (index: number): Key => {
      const known = typeof name === 'string' ? name : entries[index][0]
      return typeof known === 'object' || typeof known === 'function' ? index : String(known)
    }
    const trees = collect(run, entries.length, writeEntry, nameAt)
    if (trees === FAILED) return FAILED
    if (!shared) return createMap(run, trees)
    shared.owned.push(names)
    for (const entry of trees) shared.entries.push(entry)
    return OMITTED
  }
})

/** As a list of pairs. */
const asPairs = ({ key, value, accept, build }: Parts): TreeSide => {
  // The map counts as one level, as it does in binary, so a pair is run at the map's depth.
  const pair = impl(tuple(key, value))
  return {
    fromTree: (input, run, depth) => {
      const trees = itemsOf(run, input)
      if (!trees) return mismatch(run, 'a list of pairs', input)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const entries = collect(run, trees.length, (index) => pair.fromTree(trees[index], run, depth))
      return entries === FAILED ? FAILED : build(entries as Entries, run, (index) => index)
    },
    toTree: (map, run, depth) => {
      const entries = accept(map, run, depth)
      if (entries === FAILED) return FAILED
      return createList(
        run,
        collect(run, entries.length, (index) => pair.toTree(entries[index], run, depth))
      )
    }
  }
}

const toMap: Collection['fromEntries'] = (entries) => {
  const map = new Map<unknown, unknown>()
  for (let index = 0; index < entries.length; index++)
    if (map.set(entries[index][0], entries[index][1]).size === index) return index
  return map
}

const toRecord: Collection['fromEntries'] = (entries) => {
  const record: Dictionary = {}
  for (let index = 0; index < entries.length; index++) {
    const key = entries[index][0] as string
    if (Object.hasOwn(record, key)) return index
    setProperty(record, key, entries[index][1])
  }
  return record
}

/** Fails if two keys would read back alike, as two numbers do that round to one float. */
const expectDistinct = (codec: Impl, entries: Entries, run: Run): Entries | Failed => {
  const stored = new Set<unknown>()
  for (const [key] of entries) {
    const back = readBack(codec, key, run)
    if (stored.has(back)) {
      const name = codec.encode(Keys)(key)
      const shown = name._tag === 'Right' ? name.right : back
      return fail(run, 'invalid', repeatedKey(shown), { path: [stored.size] })
    }
    stored.add(back)
  }
  return entries
}

/** Whether an entry is the tag of a union, whose case the map is. */
const isTag = (discriminators: Discriminator, [key, value]: Entry): boolean => {
  const tag = findDiscriminator(discriminators, key as string)
  return tag !== undefined && tag.key === value
}

const dictionary = <A, K>(
  origin: Origin,
  keyCodec: SomeCodec,
  valueCodec: SomeCodec,
  { name, toEntries, fromEntries }: Collection
): Codec<A, K> => {
  const key = impl(keyCodec)

  const parts: Parts = {
    key,
    value: impl(valueCodec),
    keyed: once(() => isKeyable(key)),
    accept: (value, run, depth, discriminators) => {
      const all = toEntries(value, run)
      if (all === FAILED) return FAILED
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const entries = discriminators ? all.filter((entry) => !isTag(discriminators, entry)) : all
      return key.traits.rounding ? expectDistinct(key, entries, run) : entries
    },
    build: (entries, run, keyAt) => {
      const built = fromEntries(entries)
      return typeof built === 'number'
        ? fail(run, 'invalid', repeatedKey(entries[built][0]), { path: [keyAt(built)] })
        : built
    }
  }
  const { value, keyed } = parts
  const tree = once(() => (keyed() ? asMap(parts) : asPairs(parts)))
  const traits = {
    ...noTraits,
    sharing: key.node._tag === 'string' ? { ownKeys: [], takesRest: true } : undefined
  }
  return define(origin, { _tag: 'map', key, value, collection: name, keyed }, traits, {
    accept: parts.accept,
    ...binarySide(parts),
    fromTree: (input, run, depth, place) => tree().fromTree(input, run, depth, place),
    toTree: (map, run, depth, place) => tree().toTree(map, run, depth, place)
  })
}

/** A `Map`, in its order. In trees a map where the key is keyable, else a list of `[key, value]`. */
export const mapOf = <K, V>(key: Codec<K>, value: Codec<V>): Codec<ReadonlyMap<K, V>> =>
  dictionary(['mapOf', key, value], key, value, {
    name: 'map',
    toEntries: (map, run) =>
      classOf(map) === 'Map' ? [...(map as Map<K, V>)] : wrongType(run, 'a Map', map),
    fromEntries: toMap
  })

/** A plain object with any keys. Flattened, it takes the keys that its struct has no field for. */
export const record = <V>(value: Codec<V>): StructCodec<Readonly<Record<string, V>>> =>
  dictionary(['record', value], string, value, {
    name: 'record',
    toEntries: (object, run) =>
      isDictionary(object) ? Object.entries(object) : wrongType(run, 'a plain object', object),
    fromEntries: toRecord
  })
