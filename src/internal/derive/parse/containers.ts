/** Checking structs, lists and maps in memory. */
import { shownKey } from '../../codecs/collections/entries.js'
import { assign } from '../../codecs/records/structValues.js'
import { writeLength } from '../../codecs/scalars/count.js'
import type { Impl } from '../../engine/define.js'
import type { FieldNode, NodeOf } from '../../engine/node.js'
import { keysDeniedTo } from '../../engine/plan.js'
import type { Key } from '../../run/errors.js'
import { addThrown, fail, prependPath } from '../../run/issues.js'
import { repeatedKey } from '../../run/messages.js'
import { getProperty, isObject, type Dictionary } from '../../run/objects.js'
import { extrasOf, FAILED, hasEnoughIssues, type Failed } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import { fitsBytes, type Items, type Parsing, type Step } from './parsing.js'

/** A flattened record must have no key that belongs to another field of its struct. */
const parseFlattened = (
  struct: Impl,
  field: FieldNode,
  member: unknown,
  run: Parsing,
  depth: number
): unknown => {
  const copy = run.parse(field.codec, member, run, depth)
  if (copy === FAILED || !isObject(member)) return copy
  const owned = keysDeniedTo(field, struct).find((key) => Object.hasOwn(member, key))
  return owned === undefined ? copy : fail(run, 'invalid', repeatedKey(owned), { path: [owned] })
}

/** The copy of a struct, with the errors of its fields under their properties. */
export const parseStruct = (
  struct: Impl,
  fields: ReadonlyArray<FieldNode>,
  object: Dictionary,
  run: Parsing,
  depth: number
): Dictionary | Failed => {
  const copy: Dictionary = {}
  const start = run.issues.length
  for (const field of fields) {
    const mark = run.issues.length
    let isAbsent = false
    let result: unknown
    try {
      const member = getProperty(object, field.key)
      isAbsent = member === undefined
      result =
        field.name === undefined
          ? parseFlattened(struct, field, member, run, depth)
          : run.parse(field.codec, member, run, depth + 1)
    } catch (thrown) {
      result = addThrown(run, thrown)
    }
    if (result === FAILED) {
      prependPath(run, mark, field.key, isAbsent)
      if (hasEnoughIssues(run)) break
    } else assign(copy, field, result)
  }
  return run.issues.length > start ? FAILED : copy
}

/** Looking into a generator would use it up, so for the rest of the run it counts as empty. */
export const skipsGenerator = (value: unknown, run: Parsing): boolean => {
  const isGenerator =
    isObject(value) &&
    (value as Partial<Iterable<unknown>>)[Symbol.iterator]?.() === (value as unknown)
  if (isGenerator) (extrasOf(run).drained ??= new Map()).set(value, () => [])
  return isGenerator
}

/** The copy of a list, given its items. */
export const parseList: Step<NodeOf<'list'>> = (
  { item, count, collection },
  content,
  run,
  depth
) => {
  const items = content as Items
  const copies = collect(run, items.length, (at) => run.parse(item, items[at], run, depth + 1))
  if (copies === FAILED) return FAILED
  const fits =
    typeof count === 'number' ||
    count.traits.layout === 'varint' ||
    fitsBytes(run, (sink) => writeLength(sink, depth, count, items.length))
  return !fits ? FAILED : collection === 'set' ? new Set(copies) : copies
}

/** The copy of a map, given its entries. */
export const parseMap: Step<NodeOf<'map'>> = (node, content, run, depth) => {
  const entries = content as ReadonlyArray<Items>
  const sides = [node.key, node.value]
  const keyAt = (at: number): Key => {
    const [key] = entries[at]
    return node.keyed() && Object(key) !== key ? shownKey(node.key, String(key)) : at
  }
  const parseEntry = (at: number): Items | Failed => {
    const parseSide = (side: number): unknown =>
      run.parse(sides[side], entries[at][side], run, depth + 1)
    if (!node.keyed()) return collect(run, 2, parseSide)
    const key = parseSide(0)
    const member = key === FAILED ? FAILED : parseSide(1)
    return member === FAILED ? FAILED : [key, member]
  }
  const copies = collect(run, entries.length, parseEntry, keyAt)
  if (copies === FAILED) return FAILED
  const pairs = copies as Array<[string, unknown]>
  return node.collection === 'map' ? new Map(pairs) : Object.fromEntries(pairs)
}
