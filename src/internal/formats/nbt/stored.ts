/**
 * How tags are stored, where that is not plain from their values.
 *
 * A stored list has one element type, so a mixed list is a list of compounds in which every other
 * item is wrapped as `{"": item}`. A compound that looks like such a wrapper is wrapped too.
 *
 * Some bytes say what others say as well: a needless wrapper, a NaN with unusual bits. So that they
 * are rewritten as they were, their tag carries a quirk. It is not enumerable: comparisons do not
 * see it, and a copy of the tag is stored in the usual way.
 */
import type { Tag, TagOf } from './tag.js'

const QUIRK: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.nbt.quirk')

/** A NaN's bits; that a compound was wrapped; or that the items of a list of one type were. */
type Quirk = bigint | 'innerField' | 'wrapping'

/** Gives a tag its quirk. */
export const withQuirk = (tag: Tag, quirk: Quirk): Tag =>
  Object.defineProperty(tag, QUIRK, { value: quirk })

/** The quirk of a tag, which few have. */
export const quirkOf = (tag: Tag): Quirk | undefined => (tag as { [QUIRK]?: Quirk })[QUIRK]

const contentOf = (tag: Tag): Tag | undefined =>
  tag.type === 'compound' && tag.value.size === 1 ? tag.value.get('') : undefined

/** Whether an item of a stored list of compounds goes into a wrapper. */
export const needsWrapper = (item: Tag): boolean =>
  item.type !== 'compound' || contentOf(item) !== undefined || quirkOf(item) === 'innerField'

/** Whether some items, which are not yet known to be tags, differ in type. */
const isMixed = (items: ReadonlyArray<Tag | undefined>): boolean => {
  const type = items[0]?.type
  for (let index = 1; index < items.length; index++) if (items[index]?.type !== type) return true
  return false
}

/** The element type that a list is stored with. */
export const storedType = (list: TagOf<'list'>): Tag['type'] | undefined => {
  const items = list.value
  if (items.length === 0) return list.elementType
  return isMixed(items) || quirkOf(list) === 'wrapping' ? 'compound' : items[0]?.type
}

/** The list that some freshly read compounds stand for. It takes over their array. */
export const unwrapped = (items: Array<Tag>): Tag => {
  for (let index = 0; index < items.length; index++) {
    const content = contentOf(items[index])
    if (content) items[index] = needsWrapper(content) ? content : withQuirk(content, 'innerField')
  }
  const list: Tag = { type: 'list', value: items }
  return items[0].type === 'compound' || isMixed(items) ? list : withQuirk(list, 'wrapping')
}
