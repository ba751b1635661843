/** Data components: the typed properties of an item, each under a key. */
import { pipe } from 'fp-ts/lib/function.js'
import type { Codec, SomeCodec, TypeOf } from '../../Codec.js'
import { catchAtOffset, failAt, readParts } from '../bytes/cursor.js'
import { readVarint, writeVarint } from '../bytes/varint.js'
import { struct, type Simplify } from '../codecs/records/struct.js'
import { unit } from '../codecs/scalars/constants.js'
import { annotated, named } from '../codecs/wrappers/annotate.js'
import { mapped } from '../codecs/wrappers/mapping.js'
import { optional } from '../codecs/wrappers/optional.js'
import { alias, impl, type Engine, type Impl } from '../engine/define.js'
import { rejectKeys } from '../engine/sharedMap.js'
import { right } from '../run/either.js'
import { failure, type Result } from '../run/errors.js'
import { catchUnderKey, fail, tooDeep, valueOrFail, wrongType } from '../run/issues.js'
import { describe, expected, expectedText, oneOf, render, type Message } from '../run/messages.js'
import { isDictionary, type Dictionary } from '../run/objects.js'
import { FAILED, orThrow, type Failed, type Run } from '../run/run.js'
import { collect } from '../run/steps.js'
import { keysOf, mismatch } from '../tree/access.js'
import { standalone } from './forms.js'
import { parseKey, parsePatchKey, type FullKey } from './key.js'

/** A codec with the key that its values are kept under. */
export interface DataComponent<K extends string, A> extends Codec<A> {
  /** The key in full. */
  readonly key: K
}

/** Any data component, seen from its reading side. */
export interface SomeDataComponent extends SomeCodec {
  readonly key: string
}

/** The values of some components by key. `'!key': true` says that a patch removes one. */
export type DataComponentMap<C extends SomeDataComponent> = Simplify<
  { readonly [Each in C as Each['key']]?: TypeOf<Each> } & {
    readonly [Each in C as `!${Each['key']}`]?: true
  }
>

/** A data component, which is also the codec of its values. The namespace defaults to `minecraft`. */
export const dataComponent = <K extends string, A>(
  key: K,
  codec: Codec<A>
): DataComponent<FullKey<K>, A> => {
  const full = parseKey(key)
  if (full._tag === 'Left') throw new Error(full.left[0].message)
  const component = annotated<A, unknown>(['dataComponent', full.right, codec], codec, {})
  return { ...component, key: full.right as FullKey<K> }
}

/** One of the two keys that a component has in a map. */
interface FieldNode {
  readonly name: string
  readonly id: number
  readonly removes: boolean
  readonly codec: Impl
}

/** The slots by name: first those that set, in the order of their ids, then those that remove. */
type Slots = ReadonlyMap<string, FieldNode>

const repeated = (name: string): Message =>
  expectedText('each component once', `${describe(name.replace('!', ''))} again`)

/** Notes that a map has a slot's component, which it may have only once. */
const admit = (run: Run, seen: Set<number>, slot: FieldNode): FieldNode | Failed => {
  if (seen.has(slot.id)) return fail(run, 'invalid', repeated(slot.name))
  seen.add(slot.id)
  return slot
}

const readingTrees =
  (slots: Slots): Engine['fromTree'] =>
  (input, run, depth) => {
    const names = keysOf(run, input)
    if (!names) return mismatch(run, 'a map', input)
    if (depth >= run.limits.maxDepth) return tooDeep(run)
    const seen = new Set<number>()
    const readEntry = (index: number): readonly [string, unknown] | Failed => {
      const full = parsePatchKey(names[index])
      const slot = full._tag === 'Right' && slots.get(full.right)
      if (!slot) {
        const known = [...slots.keys()].slice(0, slots.size / 2)
        return fail(run, 'unknownKey', expected(oneOf(known), names[index]))
      }
      if (admit(run, seen, slot) === FAILED) return FAILED
      const value = slot.codec.fromTree(run.format.getField(input, names[index]), run, depth + 1)
      return value === FAILED ? FAILED : [slot.name, value]
    }
    const entries = collect(run, names.length, readEntry, (index) => names[index])
    return entries === FAILED ? FAILED : Object.fromEntries(entries)
  }

const readingBytes = (slots: Slots): Engine['read'] => {
  const all = [...slots.values()]
  const count = all.length / 2
  return (cursor, depth) => {
    if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
    const readUpTo = (max: number, what: string): number => {
      const { offset } = cursor
      const value = readVarint(cursor)
      if (value >= 0 && value <= max) return value
      throw failAt(cursor, offset, 'invalid', expected(`${what} of 0 to ${max}`, value))
    }
    const added = readUpTo(count, 'a count')
    const total = added + readUpTo(count - added, 'a count')
    const seen = new Set<number>()
    const map: Dictionary = {}
    for (let index = 0; index < total; index++) {
      const { offset } = cursor
      const slot = all[readUpTo(count - 1, 'a component id') + (index < added ? 0 : count)]
      if (admit(cursor, seen, slot) === FAILED) throw catchAtOffset(cursor, offset)
      map[slot.name] = readParts(cursor, depth + 1, 1, {
        read: slot.codec.read,
        key: () => slot.name
      })[0]
    }
    return map
  }
}

const isContradicted = (map: Dictionary, name: string): boolean =>
  name.startsWith('!') && map[name] !== undefined && map[name.slice(1)] !== undefined

const consistent = (map: Dictionary): Result<Dictionary> => {
  const name = isDictionary(map) && Object.keys(map).find((name) => isContradicted(map, name))
  return name ? failure('invalid', repeated(name)) : right(map)
}

const writingBytes =
  (slots: Slots): Engine['write'] =>
  (map, sink, depth) => {
    if (!isDictionary(map)) throw wrongType(sink, 'an object', map)
    if (depth >= sink.limits.maxDepth) throw tooDeep(sink)
    orThrow(valueOrFail(sink, consistent(map)))
    const unknown = Object.keys(map).filter((name) => !slots.has(name) && map[name] !== undefined)
    if (rejectKeys(sink, unknown)) throw FAILED
    const present = [...slots.values()].filter(({ name }) => map[name] !== undefined)
    const removed = present.filter(({ removes }) => removes).length
    writeVarint(sink, present.length - removed)
    writeVarint(sink, removed)
    for (const { name, id, codec } of present) {
      writeVarint(sink, id)
      try {
        codec.write(map[name], sink, depth + 1)
      } catch (thrown) {
        throw catchUnderKey(sink, thrown, name)
      }
    }
  }

/** The map as a struct. That writes its trees, and is what the derivations see. */
const asStruct = (slots: Slots): Codec<Dictionary> => {
  const fields = [...slots.values()].map(({ name, codec }) => {
    const short = name.replace(/^(!?)minecraft:/, '$1')
    return [name, pipe(codec, optional, named(name, ...(short === name ? [] : [short])))] as const
  })
  const record = struct(Object.fromEntries(fields), { unknownKeys: 'reject' })
  return mapped<Dictionary, Dictionary>(['dataComponents'], record, {
    // Only made-up values pass this way, since reading refuses a contradiction.
    to: (map) =>
      right(Object.fromEntries(Object.entries(map).filter(([name]) => !isContradicted(map, name)))),
    from: consistent
  })
}

/**
 * A map or a patch of these components; any other key is an error. In trees, a removal is
 * `"!key": {}`. Binary is laid out as the game's patches are: the counts of set and of removed
 * components, each id with its value, then the removed ids. An id is an index into `components`.
 */
export const dataComponents = <C extends SomeDataComponent>(
  components: ReadonlyArray<C>
): Codec<DataComponentMap<C>> => {
  const removal = impl(unit(() => true))
  const slots = new Map<string, FieldNode>()
  for (const removes of [false, true]) {
    components.forEach((component, id) => {
      if (typeof component.key !== 'string')
        throw new TypeError(`expected a dataComponent, found ${component}`)
      const name = (removes ? '!' : '') + component.key
      if (slots.has(name)) throw new Error(render(repeated(name)))
      slots.set(name, { name, id, removes, codec: removes ? removal : impl(component) })
    })
  }
  const codec = standalone(asStruct(slots), {
    read: readingBytes(slots),
    write: writingBytes(slots),
    fromTree: readingTrees(slots)
  })
  // Sound: the slots are the keys of that type, each with its component's codec.
  return alias(['dataComponents', [...components]], codec) as unknown as Codec<DataComponentMap<C>>
}
