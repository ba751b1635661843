/** io-ts's object types, tuples and records, which take more than the root entry's do. */
import type { SomeCodec } from '../../Codec.js'
import { record } from '../codecs/collections/record.js'
import { tuple } from '../codecs/collections/tuple.js'
import { defineStruct, flatten } from '../codecs/records/struct.js'
import { annotated, described, hasNames, unnamed } from '../codecs/wrappers/annotate.js'
import { mapped } from '../codecs/wrappers/mapping.js'
import { optional } from '../codecs/wrappers/optional.js'
import { adapted } from '../data/primitives.js'
import { impl, type Impl } from '../engine/define.js'
import { unusedKey } from '../engine/names.js'
import { newSharedMap, sharedMapOf, type TreeSide } from '../engine/sharedMap.js'
import { noTraits } from '../engine/traits.js'
import { right } from '../run/either.js'
import { failure, type Result } from '../run/errors.js'
import { tooDeep } from '../run/issues.js'
import { repeatedKey } from '../run/messages.js'
import {
  getProperty,
  isDictionary,
  isRecord,
  once,
  setProperty,
  type Dictionary
} from '../run/objects.js'
import { FAILED, hasEnoughIssues } from '../run/run.js'
import { collect } from '../run/steps.js'
import { expectClearKey, itemsOf, keysOf, mismatch } from '../tree/access.js'
import { nameOf, unknown } from './opaque.js'
import { withShortcuts } from './primitives.js'
import type { Convert, Outline, Type } from './types.js'

/** A property of a `partial`. Null is not absence, and the type may have a value for absence. */
const partial = (type: Type, inner: Impl): Impl => {
  const isFilled = once(() => type.decode(undefined)._tag === 'Right')
  return adapted(`optional(${nameOf(type)})`, optional(inner), {
    fromTree: (input, run, depth) =>
      input !== undefined || isFilled() ? inner.fromTree(input, run, depth) : undefined
  })
}

/** A property has its own key, and a required one always has it, whatever its codec would do. */
const placed = (codec: Impl, required: boolean): SomeCodec => {
  const { flattened, optional } = codec.traits.field
  return hasNames(codec) || flattened || (optional && required)
    ? annotated(codec.origin, codec, {
        field: { ...unnamed, flattened: false, optional: !required }
      })
    : codec
}

/** Sharing a map with the other keys costs time and stack, so it is done only where it must be. */
const shortcuts = ({ properties }: Outline, declared: Impl, general: Impl): TreeSide => {
  const isOther = (key: string): boolean => !properties.has(key)
  return {
    fromTree: (input, run, depth, place) => {
      if (sharedMapOf(place)) return general.fromTree(input, run, depth, place)
      const value = declared.fromTree(input, run, depth)
      const keys =
        value === FAILED && hasEnoughIssues(run) ? [] : keysOf(run, input)?.filter(isOther)
      if (!keys?.length) return value
      const readOther = (at: number): unknown => {
        expectClearKey(run, input, keys[at])
        return unknown().fromTree(run.format.getField(input, keys[at]), run, depth + 1)
      }
      const others = collect(run, keys.length, readOther, (at) => keys[at])
      if (value === FAILED || others === FAILED) return FAILED
      keys.forEach((key, at) => setProperty(value as Dictionary, key, others[at]))
      return value
    },
    toTree: (value, run, depth, place) => {
      const isDeclared = !sharedMapOf(place) && isRecord(value) && !Object.keys(value).some(isOther)
      return (isDeclared ? declared : general).toTree(value, run, depth, place)
    }
  }
}

/** The codec of an object type: its properties in order, then a map of any others. */
export const object = (name: string, outline: Outline, convert: Convert): Impl => {
  const { properties, exact } = outline
  const members = [...properties].map(
    ([key, { type, required }]) =>
      [key, placed(required ? convert(type) : partial(type, convert(type)), required)] as const
  )
  // `C.Eq` goes by the origin, and two types may have one name.
  const declared = impl(defineStruct([name, () => outline], members, 'ignore'))
  if (exact) return declared
  const others = unusedKey('...', [...properties.keys()])
  const rest = flatten(described(['unknownKeys'], record(unknown()), { sample: () => ({}) }))
  const fields = defineStruct<Dictionary, 'struct'>(
    [name],
    [...members, [others, rest, 'otherKeys']],
    'ignore'
  )
  const to = (parts: Dictionary): Result<Dictionary> => {
    const value: Dictionary = {}
    properties.forEach(({ required }, key) => {
      const member = getProperty(parts, key)
      if (required || member !== undefined) setProperty(value, key, member)
    })
    for (const [key, member] of Object.entries(parts[others] as Dictionary)) {
      // Only bytes can say such a thing.
      if (properties.has(key)) return failure('invalid', repeatedKey(key))
      setProperty(value, key, member)
    }
    return right(value)
  }
  const from = (value: Dictionary): Result<Dictionary> => {
    // What is no object goes on to the struct, whose error is a `type` error.
    if (!isRecord(value)) return right(value)
    const parts: Dictionary = {}
    properties.forEach((_, key) => setProperty(parts, key, getProperty(value, key)))
    parts[others] = Object.fromEntries(
      Object.entries(value).filter(([key, member]) => !properties.has(key) && member !== undefined)
    )
    return right(parts)
  }
  const general = impl(mapped([name, to], fields, { to, from }))
  return withShortcuts(general, shortcuts(outline, declared, general))
}

/** A tuple that drops extra items, and reads those that are missing as `undefined`. */
export const looseTuple = (name: string, items: ReadonlyArray<Impl>): Impl =>
  adapted(name, tuple(...items), {
    fromTree: (input, run, depth) => {
      const trees = itemsOf(run, input)
      if (!trees) return mismatch(run, 'a list', input)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      return collect(run, items.length, (at) => items[at].fromTree(trees[at], run, depth + 1))
    }
  })

/** A record that drops the keys outside its domain, without a look at their values. */
export const recordOver = (name: string, domain: Type, values: Impl): Impl => {
  const all = impl(record(values))
  const inDomain = adapted(name, all, {
    fromTree: (input, run, depth) => {
      const keys = keysOf(run, input)
      if (!keys) return mismatch(run, 'a map', input)
      // A record passes over the keys that another codec owns.
      const shared = newSharedMap()
      shared.owned.push(new Set(keys.filter((key) => domain.decode(key)._tag === 'Left')))
      return all.fromTree(input, run, depth, shared)
    }
  })
  const rekey = (object: unknown, keysFor: (key: string) => ReadonlyArray<unknown>): unknown =>
    isDictionary(object)
      ? (Object.fromEntries(
          Object.entries(object).flatMap(([key, value]) => keysFor(key).map((to) => [to, value]))
        ) as Dictionary)
      : object
  const decodeKey = (key: string): ReadonlyArray<unknown> => {
    const result = domain.decode(key)
    return result._tag === 'Right' ? [result.right] : []
  }
  return impl(
    mapped([name, decodeKey], inDomain, {
      to: (object) => right(rekey(object, decodeKey)),
      from: (object) => right(rekey(object, (key) => (domain.is(key) ? [domain.encode(key)] : []))),
      traits: noTraits
    })
  )
}
