/** Maps and records. */
import type { Codec, SomeCodec, StructCodec } from '../../../Codec.js'
import { define, impl, type Accept, type Impl, type Origin } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { itemsReadBack, readBack, tripOf, type ReadBack, type Trip } from '../../engine/readBack.js'
import { notValueOf } from '../../engine/secrets.js'
import { findDiscriminator, type Discriminator } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import type { WireForm } from '../../engine/wrappers.js'
import { tooDeep } from '../../run/issues.js'
import {
  areSame,
  classOf,
  isDictionary,
  once,
  setProperty,
  type Dictionary
} from '../../run/objects.js'
import { FAILED, type Failed } from '../../run/run.js'
import { string } from '../scalars/scalar.js'
import { refuseCollisions } from './collisions.js'
import { refuseRepeat, type Entries, type Entry, type MapParts } from './entries.js'
import { isKeyable, Keys } from './keys.js'
import { mapBytes } from './mapBytes.js'
import { mapTrees } from './mapTrees.js'

/** A kind of value that holds entries. */
interface Collection {
  readonly name: NodeOf<'map'>['collection']
  /** What messages call it. */
  readonly noun: string
  /** The entries of a value, or `undefined` if it is no such collection. */
  readonly toEntries: (value: unknown) => Entries | undefined
  /** The collection of some entries, or the index of the first whose key is repeated. */
  readonly fromEntries: (entries: Entries) => object | number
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
const expectDistinct = (
  codec: Impl,
  entries: Entries,
  trip: Trip,
  depth: number
): Entries | Failed => {
  // Two objects read back as two, whatever they hold.
  const keys = entries.map(([key]) =>
    typeof key === 'object' ? key : readBack(codec, key, trip, depth + 1)
  )
  if (refuseCollisions(trip.run, keys)) return FAILED
  const index = toMap(keys.map((key) => [key, true]))
  if (typeof index !== 'number') return entries
  const name = codec.encode(Keys)(entries[index][0])
  return refuseRepeat(trip.run, codec, name._tag === 'Right' ? name.right : keys[index], {
    path: [index]
  })
}

/** Whether an entry is the tag of a union, whose case the map is. */
const isTag = (discriminators: Discriminator, [key, value]: Entry): boolean => {
  const tag = findDiscriminator(discriminators, key as string)
  return tag !== undefined && tag.key === value
}

const withoutTags = (entries: Entries, tags: Discriminator | undefined): Entries =>
  tags ? entries.filter((entry) => !isTag(tags, entry)) : entries

const mapReadBack = (
  { key, value }: NodeOf<'map'>,
  { toEntries, fromEntries }: Collection
): ReadBack => ({
  of: (map, trip, depth, tags) => {
    const entries =
      tags || key.traits.readBack || value.traits.readBack ? toEntries(map) : undefined
    if (!entries) return map
    const back = withoutTags(entries, tags).map(
      (entry) => itemsReadBack(entry, (side) => (side === 0 ? key : value), trip, depth) as Entry
    )
    const built = areSame(back, entries) ? map : fromEntries(back)
    return typeof built === 'number' ? map : built
  }
})

const dictionary = <A, K>(
  origin: Origin,
  keyCodec: SomeCodec,
  valueCodec: SomeCodec,
  collection: Collection
): Codec<A, K> => {
  const { name, noun, toEntries, fromEntries } = collection
  const key = impl(keyCodec)
  const keyed = once(() => isKeyable(key))
  const node: NodeOf<'map'> = { _tag: 'map', key, value: impl(valueCodec), collection: name, keyed }
  const acceptIn =
    (form: WireForm): Accept<Entries> =>
    (value, run, depth, tags) => {
      const all = toEntries(value)
      if (!all) return notValueOf(run, node, noun, value)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const entries = withoutTags(all, tags)
      return key.traits.readBack ? expectDistinct(key, entries, tripOf(run, form), depth) : entries
    }
  const parts: MapParts = {
    node,
    acceptInBytes: acceptIn('binary'),
    accept: acceptIn('tree'),
    build: (entries, run, keyAt) => {
      if (
        name === 'map' &&
        refuseCollisions(
          run,
          entries.map(([key]) => key)
        )
      )
        return FAILED
      const built = fromEntries(entries)
      return typeof built === 'number'
        ? refuseRepeat(run, key, entries[built][0], { path: [keyAt(built)], isOfKey: true })
        : built
    }
  }
  const tree = once(() => mapTrees(parts))
  const traits = {
    ...noTraits,
    sharesMap: key.node._tag === 'string',
    readBack: mapReadBack(node, collection)
  }
  return define(origin, node, traits, {
    accept: parts.accept,
    ...mapBytes(parts),
    fromTree: (input, run, depth, place) => tree().fromTree(input, run, depth, place),
    toTree: (map, run, depth, place) => tree().toTree(map, run, depth, place)
  })
}

/** A `Map`, in its order. In trees a map where the key is keyable, else a list of `[key, value]`. */
export const mapOf = <K, V>(key: Codec<K>, value: Codec<V>): Codec<ReadonlyMap<K, V>> =>
  dictionary(['mapOf', key, value], key, value, {
    name: 'map',
    noun: 'a Map',
    toEntries: (map) => (classOf(map) === 'Map' ? [...(map as Map<K, V>)] : undefined),
    fromEntries: toMap
  })

/** A plain object with any keys. Flattened, it takes the keys that its struct has no field for. */
export const record = <V>(value: Codec<V>): StructCodec<Readonly<Record<string, V>>> =>
  dictionary(['record', value], string, value, {
    name: 'record',
    noun: 'a plain object',
    toEntries: (object) => (isDictionary(object) ? Object.entries(object) : undefined),
    fromEntries: toRecord
  })
