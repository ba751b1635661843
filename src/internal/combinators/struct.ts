/** Records. In binary, the fields in order with no names; in trees, a map. */
import { describe } from '../base/describe.js'
import {
  getProperty,
  isIntegerLike,
  isRecord,
  setProperty,
  type Dictionary
} from '../base/objects.js'
import { blame, caught, FAILED, full, tooDeep, type Run } from '../base/run.js'
import type { Codec, Field, SomeCodec, TypeOf } from '../codec/codec.js'
import { define, impl, type Engine, type Impl, type Origin } from '../codec/define.js'
import * as H from '../codec/host.js'
import { within, type Sequence } from '../wire/cursor.js'
import { created, isMap, mismatch } from '../wire/tree.js'
import { wrongType } from './scalar.js'

/** The codecs of a struct's fields, by key. */
export type Properties = { readonly [key: string]: SomeCodec }

/** The kind of a struct that can be taken apart by `pick`, `omit`, `extend` and `partial`. */
export type PropertiesKind = 'struct' & { readonly properties: true }

/** An intersection as the one object type that it is. */
export type Simplify<A> = { [K in keyof A]: A[K] } & {}

type OptionalKeys<P extends Properties> = {
  [K in keyof P]: P[K] extends SomeCodec<unknown, 'optional'> ? K : never
}[keyof P]

/** The value of a struct of these fields. */
export type StructOf<P extends Properties> = Simplify<
  { -readonly [K in keyof P as Exclude<K, OptionalKeys<P>>]: TypeOf<P[K]> } & {
    -readonly [K in keyof P as Extract<K, OptionalKeys<P>>]?: Exclude<TypeOf<P[K]>, undefined>
  }
>

/** What a struct takes besides its fields. */
export interface StructOptions {
  /** What to do with a key that no field has, in either direction. The default is `'ignore'`. */
  readonly unknownKeys?: 'ignore' | 'reject'
}

interface Slot extends Field {
  readonly codec: Impl
}

const toSlot = ([key, property]: readonly [string, SomeCodec]): Slot => {
  const codec = impl(property)
  const { names: [name, ...aliases] = [key], flattened, optional = false } = codec.traits
  return { key, name: flattened ? undefined : name, aliases, optional, codec }
}

const namesOf = ({ name, aliases }: Slot): ReadonlyArray<string> =>
  name === undefined ? [] : [name, ...aliases]

const isGreedy = (slot: Slot): boolean => slot.name === undefined && !!slot.codec.traits.greedy

const assign = (object: Dictionary, slot: Slot, value: unknown): void => {
  if (value !== undefined || !slot.optional) setProperty(object, slot.key, value)
}

/** Deals with the keys of a value that no field will write, and tells whether they are errors. */
type Screen = (value: Dictionary, run: Run, tags: H.Tags | undefined) => boolean

const screening = (slots: ReadonlyArray<Slot>, strict: boolean): Screen => {
  const keys = new Set(slots.map(({ key }) => key))
  return (value, run, tags) => {
    const search = run.notes?.search
    if (!strict && !search) return false
    const extra = Object.keys(value).filter(
      (key) => !keys.has(key) && !H.findTag(tags, key) && value[key] !== undefined
    )
    if (search) search.dropped += extra.length
    return strict && H.rejectKeys(run, extra)
  }
}

const binarySide = (slots: ReadonlyArray<Slot>, screen: Screen): Pick<Engine, 'read' | 'write'> => {
  const sequence: Sequence = {
    read: (cursor, depth, index) => {
      const { name, codec } = slots[index]
      return codec.read(cursor, name === undefined ? depth : depth + 1)
    },
    key: (index) => slots[index].name
  }
  return {
    read: (cursor, depth) => {
      if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
      const observed = cursor.observer?.parts(cursor, depth, slots.length, sequence)
      const object: Dictionary = {}
      let index = 0
      try {
        for (; index < slots.length; index++) {
          assign(
            object,
            slots[index],
            observed ? observed[index] : sequence.read(cursor, depth, index)
          )
        }
      } catch (thrown) {
        throw within(cursor, thrown, slots[index].name)
      }
      return object
    },
    write: (value, sink, depth, tags) => {
      if (!isRecord(value)) throw wrongType(sink, 'an object', value)
      if (depth >= sink.limits.maxDepth) throw tooDeep(sink)
      if (screen(value, sink, tags)) throw FAILED
      for (let index = 0; index < slots.length; index++) {
        const { key, name, codec } = slots[index]
        let member: unknown = null
        try {
          member = getProperty(value, key)
          codec.write(member, sink, name === undefined ? depth : depth + 1)
        } catch (thrown) {
          throw within(sink, thrown, name, member === undefined)
        }
      }
    }
  }
}

const treeSide = (
  declared: ReadonlyArray<Slot>,
  screen: Screen,
  strict: boolean
): Pick<Engine, 'fromTree' | 'toTree'> => {
  // A field that takes the keys left over must come after all that claim theirs.
  const slots = [...declared].sort((a, b) => +isGreedy(a) - +isGreedy(b))
  const names = new Set(slots.flatMap(namesOf))
  const needsHost = strict || slots.some(({ name }) => name === undefined)
  return {
    fromTree: (input, run, depth, outer) => {
      if (!isMap(run, input)) return mismatch(run, 'a map', input)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const host = outer ?? (needsHost ? H.newHost() : undefined)
      if (host) {
        host.claimed.push(names)
        host.strict ||= strict
      }
      const object: Dictionary = {}
      const start = run.issues.length
      let mark = start
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index]
        let { name } = slot
        let tree: unknown = input
        let value: unknown
        try {
          if (name === undefined) value = slot.codec.fromTree(input, run, depth, host)
          else {
            tree = run.format.getField(input, name)
            for (let at = 0; tree === undefined && at < slot.aliases.length; at++) {
              tree = run.format.getField(input, slot.aliases[at])
              if (tree !== undefined) name = slot.aliases[at]
            }
            value = slot.codec.fromTree(tree, run, depth + 1)
          }
        } catch (thrown) {
          value = caught(run, thrown)
        }
        if (value === FAILED) {
          blame(run, mark, name, tree === undefined)
          if (full(run)) return FAILED
          mark = run.issues.length
        } else assign(object, slot, value)
      }
      const rejected = !outer && host?.strict && H.rejectKeys(run, H.unclaimed(run, input, host))
      return rejected || mark > start ? FAILED : object
    },
    toTree: (value, run, depth, place) => {
      if (!isRecord(value)) return wrongType(run, 'an object', value)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const outer = H.hostOf(place)
      const host = outer ?? H.newHost()
      const { tags } = host
      const taken =
        outer && [...names].find((name) => H.isClaimed(host, name) && !H.findTag(tags, name))
      if (taken !== undefined) return H.collide(run, taken)
      host.claimed.push(names)
      const start = run.issues.length
      if (screen(value, run, tags) && full(run)) return FAILED
      for (const { key, name, codec } of slots) {
        const mark = run.issues.length
        let member: unknown = null
        let tree: unknown
        try {
          member = getProperty(value, key)
          tree =
            name === undefined
              ? H.merged(run, codec.toTree(member, run, depth, host))
              : codec.toTree(member, run, depth + 1, 'field')
        } catch (thrown) {
          tree = caught(run, thrown)
        }
        if (tree === FAILED) blame(run, mark, name, member === undefined)
        else if (tree !== H.OMITTED && name !== undefined) H.addEntry(run, host, name, member, tree)
        if (run.issues.length > mark && full(run)) return FAILED
      }
      if (run.issues.length > start) return FAILED
      return outer ? H.OMITTED : created(run, run.format.createMap(host.entries))
    }
  }
}

/** A struct of fields in this order. `struct` and `Fields` both come down to it. */
export const product = <A, K>(
  origin: Origin,
  members: ReadonlyArray<readonly [key: string, codec: SomeCodec]>,
  unknownKeys: 'ignore' | 'reject'
): Codec<A, K> => {
  const slots = members.map(toSlot)
  const claims = slots.flatMap((slot) =>
    slot.name === undefined ? (slot.codec.traits.claims ?? []) : namesOf(slot)
  )
  const seen = new Set<string>()
  const twice = claims.find((name) => seen.size === seen.add(name).size)
  if (twice !== undefined) throw new Error(`two fields are named ${describe(twice)}`)
  const greedy = slots.filter(isGreedy).length
  if (greedy > 1) throw new Error('only one flattened field can take the other keys')
  const strict = unknownKeys === 'reject'
  const screen = screening(slots, strict)
  return define(
    origin,
    { _tag: 'struct', fields: slots, unknownKeys },
    { ...binarySide(slots, screen), ...treeSide(slots, screen, strict) },
    { claims, greedy: greedy > 0 }
  )
}

/** Throws where JavaScript would reorder a key, which would change the binary layout unseen. */
export const expectOrdered = (object: object, advice: string): void => {
  const key = Object.keys(object).find(isIntegerLike)
  if (key) throw new Error(`JavaScript reorders integer-like keys such as "${key}"; ${advice}`)
}

/** A record of fields, in declared order. An `optional` field's key is optional in the type too. */
export const struct = <P extends Properties>(
  fields: P,
  { unknownKeys = 'ignore' }: StructOptions = {}
): Codec<StructOf<P>, PropertiesKind> => {
  expectOrdered(fields, 'use named')
  const origin: Origin = [
    'struct',
    { ...fields },
    unknownKeys === 'reject' ? { unknownKeys } : undefined
  ]
  return product(origin, Object.entries(fields), unknownKeys)
}
