/** `Map`s with keys of any codec. */
import type { Codec } from '../../../Codec.js'
import { impl, type Impl } from '../../engine/define.js'
import { readBack, tripOf, type Trip } from '../../engine/readBack.js'
import { notTreeOf } from '../../engine/secrets.js'
import type { TreeSide } from '../../engine/sharedMap.js'
import { tooDeep } from '../../run/issues.js'
import { classOf, once } from '../../run/objects.js'
import { FAILED, type Failed } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import { itemsOf } from '../../tree/access.js'
import { createList } from '../../tree/convert.js'
import { refuseCollisions } from './collisions.js'
import { defineMap, type MapCollection } from './defineMap.js'
import { refuseRepeat, type Entries, type Entry, type KeyRules, type MapParts } from './entries.js'
import { hasNumberKeys, isKeyable, isNewKey, Keys, readKey, writeKey } from './keys.js'
import { asMap } from './mapTrees.js'
import { gather } from './skipping.js'
import { tuple } from './tuple.js'

const toMap: MapCollection['fromEntries'] = (entries) => {
  const map = new Map<unknown, unknown>()
  for (let index = 0; index < entries.length; index++)
    if (map.set(entries[index][0], entries[index][1]).size === index) return index
  return map
}

/** Fails if two keys would read back alike, as two numbers do that round to one float. */
const expectDistinct = (
  codec: Impl,
  entries: Entries,
  trip: Trip,
  depth: number
): Failed | undefined => {
  // Two objects read back as two, whatever they hold.
  const keys = entries.map(([key]) =>
    typeof key === 'object' ? key : readBack(codec, key, trip, depth + 1)
  )
  if (refuseCollisions(trip.run, keys)) return FAILED
  const index = toMap(keys.map((key) => [key, true]))
  if (typeof index !== 'number') return undefined
  const name = codec.encode(Keys)(entries[index][0])
  return refuseRepeat(trip.run, codec, name._tag === 'Right' ? name.right : keys[index], {
    path: [index]
  })
}

const keyRulesOf = (codec: Impl): KeyRules => {
  const encode = codec.encode(Keys)
  return {
    keyed: once(() => isKeyable(codec)),
    spell: (key) => {
      const name = encode(key)
      return name._tag === 'Right' ? name.right : undefined
    },
    reader: (run, depth) => {
      let seen: Set<string> | undefined
      return (name, tree) => {
        const key =
          tree === undefined ? readKey(codec, name, run, depth) : codec.fromTree(tree, run, depth)
        const isRepeat = typeof key === 'object' && !isNewKey(codec, key, (seen ??= new Set()), run)
        return isRepeat ? refuseRepeat(run, codec, name) : key
      }
    },
    write: (key, run, depth) => writeKey(codec, key, run, depth),
    isNumeric: () => hasNumberKeys(codec)
  }
}

/** As a list of pairs. */
const asPairs = ({ node, accept, build }: MapParts): TreeSide => {
  // The map counts as one level, as it does in binary, so a pair is run at the map's depth.
  const pair = impl(tuple(node.key, node.value))
  return {
    fromTree: (input, run, depth) => {
      const trees = itemsOf(run, input)
      if (!trees) return notTreeOf(run, node, 'a list of pairs', input)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const read = (index: number): Entry | Failed => {
        const entry = pair.fromTree(trees[index], run, depth) as Entry | Failed
        return entry === FAILED ? FAILED : [entry[0], entry[1], index]
      }
      const entries = gather(run, node, depth, {
        count: trees.length,
        read,
        treeAt: (index) => trees[index]
      })
      return entries === FAILED ? FAILED : build(entries, run, (at) => entries[at][2] ?? at)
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

/** A `Map`, in its order. In trees a map where the key is keyable, else a list of `[key, value]`. */
export const mapOf = <K, V>(key: Codec<K>, value: Codec<V>): Codec<ReadonlyMap<K, V>> =>
  defineMap(['mapOf', key, value], key, value, {
    name: 'map',
    noun: 'a Map',
    toEntries: (map) => (classOf(map) === 'Map' ? [...(map as Map<K, V>)] : undefined),
    fromEntries: toMap,
    keys: keyRulesOf(impl(key)),
    refuseKeys: (entries, run, depth, form) => {
      if (!form)
        return refuseCollisions(
          run,
          entries.map(([key]) => key)
        )
      return (
        impl(key).traits.readBack && expectDistinct(impl(key), entries, tripOf(run, form), depth)
      )
    },
    inTrees: (parts) => (parts.node.keyed() ? asMap(parts) : asPairs(parts))
  })
