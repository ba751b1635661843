/**
 * One object that has the fields of two struct codecs, a head and a tail. Each codec is shown only
 * its own part, or it would take the other's keys for unknown ones.
 */
import { claimsOf } from '../../engine/claims.js'
import type { Impl } from '../../engine/define.js'
import type { Node, NodeOf } from '../../engine/node.js'
import { findDiscriminator, unwrittenKeys, type Discriminator } from '../../engine/sharedMap.js'
import { unwrap } from '../../engine/wrappers.js'
import { describe, expected, render } from '../../run/messages.js'
import {
  getProperty,
  isDictionary,
  isObject,
  setProperty,
  type Dictionary
} from '../../run/objects.js'

type Keys = ReadonlyArray<string>

/** The members of a value that are there under these keys. */
export const pickKeys = (value: Dictionary, keys: Keys): Dictionary => {
  const part: Dictionary = {}
  for (const key of keys) {
    const member = getProperty(value, key)
    if (member !== undefined) setProperty(part, key, member)
  }
  return part
}

/** A struct codec's node beneath the wrappers that leave its keys alone. */
export const keyedNode = (codec: Impl): Node =>
  unwrap(
    codec,
    'tree',
    (wrapper) => wrapper._tag === 'transform' && wrapper.role?._tag !== 'validate'
  ).node

/**
 * What a mapping's inner codec writes of `source`. The keys of the mapped `value` may lie one level
 * down there: in a flattened field, or in the only field, as `under` has them.
 */
const sourcePart = (
  inner: Impl,
  source: Dictionary,
  value: Dictionary,
  registries: object | undefined
): Dictionary => {
  const part = partOf(inner, source, registries)
  const node = keyedNode(inner)
  const fields = node._tag === 'struct' ? node.fields : []
  for (const { key, name, codec } of fields) {
    const member = getProperty(part, key)
    const holdsKeys = name === undefined || (fields.length === 1 && member === value)
    if (holdsKeys && isDictionary(member)) setProperty(part, key, partOf(codec, member, registries))
  }
  return part
}

/** The keys that a mapping gives back of a value, unless it fails. */
const mappedKeys = (
  { inner, to, from }: NodeOf<'transform'>,
  value: Dictionary,
  registries: object | undefined
): Keys | undefined => {
  try {
    const source = from(value)
    if (source._tag === 'Left' || !isObject(source.right)) return undefined
    const back = to(sourcePart(inner, source.right, value, registries))
    return back._tag === 'Right' && isObject(back.right) ? Object.keys(back.right) : undefined
  } catch {
    return undefined
  }
}

/** The keys of the case that a value belongs to, with the tag, unless it has no case. */
const caseKeys = (
  node: NodeOf<'sum'>,
  value: Dictionary,
  registries: object | undefined
): Keys | undefined => {
  try {
    const key = node.keyOf(value)
    const keysIn = (codec: Impl): Keys => keysOf(codec, value, registries)
    if (node.tail) return [...Object.keys(key as Dictionary), ...keysIn(node.tail(key))]
    const chosen = node.caseFor(key, registries)
    return chosen && [...(node.tagged ? [node.field] : []), ...keysIn(chosen)]
  } catch {
    return undefined
  }
}

/** The keys of a value that a codec writes, unless it fails on the value before it can tell. */
const knownKeys = (
  codec: Impl,
  value: Dictionary,
  registries: object | undefined
): Keys | undefined => {
  const node = keyedNode(codec)
  switch (node._tag) {
    case 'struct':
      return node.fields.map(({ key }) => key)
    case 'alt': {
      const known = node.branches.map((branch) => knownKeys(branch, value, registries))
      const keys = known.flatMap((each) => each ?? [])
      // The value is meant for a branch that has failed only if the others want none of it.
      const isWanted = keys.some((key) => getProperty(value, key) !== undefined)
      return isWanted || !known.includes(undefined) ? keys : undefined
    }
    case 'sum':
      return caseKeys(node, value, registries)
    case 'transform':
      return mappedKeys(node, value, registries)
    default:
      return Object.keys(value)
  }
}

/** The keys of a value that a codec writes. One that cannot tell is given all, and reports why. */
const keysOf = (codec: Impl, value: Dictionary, registries: object | undefined): Keys =>
  knownKeys(codec, value, registries) ?? Object.keys(value)

/** The part of a value that a struct codec writes. */
export const partOf = (codec: Impl, value: Dictionary, registries?: object): Dictionary =>
  pickKeys(value, keysOf(codec, value, registries))

/** The tail's part of a value. Keys that are nobody's go there too, for it to ignore or reject. */
export const tailPart = (
  tail: Impl,
  value: Dictionary,
  head: Dictionary,
  registries?: object,
  discriminators?: Discriminator
): Dictionary => {
  // A record would take the tag of a union for one of its entries.
  const isTag = (key: string): boolean =>
    findDiscriminator(discriminators, key) !== undefined &&
    claimsOf(tail).takesRest === 'yes' &&
    !claimsOf(tail).possibleKeys.has(key)
  const own = keysOf(tail, value, registries).filter(
    (key) => !Object.hasOwn(head, key) && !isTag(key)
  )
  const isTaken = (key: string): boolean => own.includes(key) || Object.hasOwn(head, key)
  return pickKeys(value, own.concat(unwrittenKeys(value, isTaken, discriminators)))
}

/** A plain object with the fields of both parts. It throws rather than lose one. */
export const merge = (head: unknown, tail: unknown): Dictionary => {
  const whole: Dictionary = {}
  for (const part of [head, tail]) {
    if (!isObject(part)) throw new TypeError(render(expected('a struct to give an object', part)))
    for (const key of Object.keys(part)) {
      if (Object.hasOwn(whole, key)) throw new Error(`two fields are named ${describe(key)}`)
      setProperty(whole, key, part[key])
    }
  }
  return whole
}
