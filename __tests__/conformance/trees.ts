// The typed trees of the corpus, as tags.
import type { Tag } from 'transcodec/Nbt'

const conversions = {
  long: BigInt,
  byteArray: (items) => Int8Array.from(items),
  intArray: (items) => Int32Array.from(items),
  longArray: (items) => BigInt64Array.from(items, BigInt),
  list: (items) => items.map(toTag),
  compound: (pairs) => new Map(pairs.map(([key, tree]) => [key, toTag(tree)]))
}

export const toTag = ({ type, value }): Tag => ({
  type,
  value: type in conversions ? conversions[type](value) : value
})

/** All tags, counting the root and the items of lists. */
export const countTags = (tag: Tag): number =>
  tag.type === 'list' || tag.type === 'compound'
    ? [...tag.value.values()].reduce((sum, each) => sum + countTags(each), 1)
    : 1
