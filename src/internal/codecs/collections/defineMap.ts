/** What maps and records share. */
import type { Codec, SomeCodec } from '../../../Codec.js'
import { define, impl, type Accept, type Origin } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { itemsReadBack, type ReadBack } from '../../engine/readBack.js'
import { notValueOf } from '../../engine/secrets.js'
import { findDiscriminator, type Discriminator, type TreeSide } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import type { WireForm } from '../../engine/wrappers.js'
import { tooDeep } from '../../run/issues.js'
import { areSame, once } from '../../run/objects.js'
import { FAILED, type Failed, type Run } from '../../run/run.js'
import { refuseRepeat, type Entries, type Entry, type KeyRules, type MapParts } from './entries.js'
import { mapBytes } from './mapBytes.js'

/** A kind of value that holds entries. */
export interface MapCollection {
  readonly name: NodeOf<'map'>['collection']
  /** What messages call it. */
  readonly noun: string
  /** The entries of a value, or `undefined` if it is no such collection. */
  readonly toEntries: (value: unknown) => Entries | undefined
  /** The collection of some entries, or the index of the first whose key is repeated. */
  readonly fromEntries: (entries: Entries) => object | number
  readonly keys: KeyRules
  /** Refuses keys that the collection cannot hold. Given a form, they are yet to be written. */
  readonly refuseKeys?: (
    entries: Entries,
    run: Run,
    depth: number,
    form?: WireForm
  ) => Failed | undefined
  readonly inTrees: (parts: MapParts) => TreeSide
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
  { toEntries, fromEntries }: MapCollection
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

/** Every codec of the node `map` is made here. */
export const defineMap = <A, K>(
  origin: Origin,
  keyCodec: SomeCodec,
  valueCodec: SomeCodec,
  collection: MapCollection
): Codec<A, K> => {
  const { name, noun, toEntries, fromEntries, keys, refuseKeys, inTrees } = collection
  const key = impl(keyCodec)
  const { keyed } = keys
  const node: NodeOf<'map'> = { _tag: 'map', key, value: impl(valueCodec), collection: name, keyed }
  const acceptIn =
    (form: WireForm): Accept<Entries> =>
    (value, run, depth, tags) => {
      const all = toEntries(value)
      if (!all) return notValueOf(run, node, noun, value)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const entries = withoutTags(all, tags)
      return refuseKeys?.(entries, run, depth, form) ?? entries
    }
  const parts: MapParts = {
    node,
    keys,
    acceptInBytes: acceptIn('binary'),
    accept: acceptIn('tree'),
    build: (entries, run, keyAt) => {
      if (refuseKeys?.(entries, run, 0)) return FAILED
      const built = fromEntries(entries)
      return typeof built === 'number'
        ? refuseRepeat(run, key, entries[built][0], { path: [keyAt(built)], isOfKey: true })
        : built
    }
  }
  const tree = once(() => inTrees(parts))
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
