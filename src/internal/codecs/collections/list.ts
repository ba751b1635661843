/** Collections of like items. In binary, a count and the items; in trees, a list. */
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { Codec, SomeCodec } from '../../../Codec.js'
import { countEmptyItem, readParts, type Sequence } from '../../bytes/cursor.js'
import { choose } from '../../engine/choosing.js'
import { alias, define, impl, type Origin } from '../../engine/define.js'
import type { Node, NodeOf } from '../../engine/node.js'
import { itemsReadBack, type ReadBack } from '../../engine/readBack.js'
import { notTreeOf, notValueOf } from '../../engine/secrets.js'
import { noTraits } from '../../engine/traits.js'
import { catchUnderKey, exceed, tooDeep } from '../../run/issues.js'
import type { Limits } from '../../run/limits.js'
import { classOf, remember } from '../../run/objects.js'
import { extrasOf, FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import { itemsOf } from '../../tree/access.js'
import { createList } from '../../tree/convert.js'
import { readLength, writeLength } from '../scalars/count.js'
import { varint } from '../scalars/numbers.js'
import { boolean } from '../scalars/scalar.js'
import { nonEmpty } from '../wrappers/sizes.js'
import { refuseCollisions } from './collisions.js'
import { gather } from './skipping.js'
import { wrongCount } from './tuple.js'

declare module '../../run/run.js' {
  interface Extras {
    /** The items of the iterables met so far, since a generator yields them only once. */
    drained?: Map<object, () => Items | undefined>
    /** Another run will need those items, so to this one every such iterable is empty. */
    sparesIterables?: boolean
  }
}

type Items = ReadonlyArray<unknown>

/** A kind of value that holds items. */
interface Collection {
  readonly name: NodeOf<'list'>['collection']
  /** What messages call it. */
  readonly noun: string
  /** The items of a value, or `undefined` if it is no such collection. */
  readonly toItems: (value: unknown, run: Run) => Items | Failed | undefined
  readonly fromItems: (items: Items, run: Run) => unknown
}

const arrays: Collection = {
  name: 'array',
  noun: 'a list',
  toItems: (value) => (Array.isArray(value) ? value : undefined),
  fromItems: (items) => items
}

/** Every codec of the node `list` is made here. `count` is its codec, or a fixed number. */
export const defineList = <A>(
  origin: Origin,
  codec: SomeCodec,
  count: SomeCodec | number,
  { name, noun, toItems, fromItems }: Collection = arrays
): Codec<A> => {
  const item = impl(codec)
  const counter = typeof count === 'number' ? count : impl(count)
  const sequence: Sequence = {
    read: item.read,
    key: (index) => index,
    repeated: true,
    itemParts: [item]
  }
  const admit = (items: Items | Failed, run: Run, depth: number): Items | Failed => {
    if (items === FAILED) return FAILED
    if (typeof count === 'number' && items.length !== count)
      return wrongCount(run, count, items.length)
    return depth >= run.limits.maxDepth ? tooDeep(run) : items
  }
  const accept = (value: unknown, run: Run, depth: number): Items | Failed =>
    admit(toItems(value, run) ?? notValueOf(run, node, noun, value), run, depth)
  const node: Node = { _tag: 'list', item, collection: name, count: counter, orSingle: false }
  const of: ReadBack['of'] = (value, trip, depth) => {
    const items = toItems(value, trip.run)
    if (!items || items === FAILED || (name === 'iterable' && trip.run.extras?.sparesIterables))
      return value
    const back = item.traits.readBack ? itemsReadBack(items, () => item, trip, depth) : items
    if (name === 'set') return back === items ? value : new Set(back)
    return back
  }
  const mayChange = item.traits.readBack || name === 'iterable'
  return define(
    origin,
    node,
    { ...noTraits, readBack: mayChange ? { of } : undefined },
    {
      accept,
      read: (cursor, depth) => {
        if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
        const length = typeof counter === 'number' ? counter : readLength(cursor, depth, counter)
        return orThrow(fromItems(readParts(cursor, depth + 1, length, sequence), cursor))
      },
      write: (value, sink, depth) => {
        const items = orThrow(accept(value, sink, depth))
        const { length } = items
        if (typeof counter !== 'number') writeLength(sink, depth, counter, length)
        for (let index = 0; index < length; index++) {
          const start = sink.offset
          try {
            item.write(items[index], sink, depth + 1)
          } catch (thrown) {
            throw catchUnderKey(sink, thrown, index)
          }
          if (sink.offset === start) countEmptyItem(sink)
        }
      },
      fromTree: (input, run, depth) => {
        const trees = admit(
          itemsOf(run, input) ?? notTreeOf(run, node, 'a list', input),
          run,
          depth
        )
        if (trees === FAILED) return FAILED
        const read = (index: number): unknown => item.fromTree(trees[index], run, depth + 1)
        const items = gather(run, node, depth, {
          count: trees.length,
          read,
          treeAt: (index) => trees[index]
        })
        return items === FAILED ? FAILED : fromItems(items, run)
      },
      toTree: (value, run, depth) => {
        const items = accept(value, run, depth)
        if (items === FAILED) return FAILED
        return createList(
          run,
          collect(run, items.length, (index) => item.toTree(items[index], run, depth + 1))
        )
      }
    }
  )
}

/** A varint count, then the items. */
export const list = <A>(item: Codec<A>): Codec<ReadonlyArray<A>> =>
  defineList(['list', item], item, varint)

/** `list`, whose type is a mutable array. */
export const array = <A>(item: Codec<A>): Codec<Array<A>> =>
  defineList(['array', item], item, varint)

/** `list` of one item or more, as its type says. */
export const nonEmptyList = <A>(item: Codec<A>): Codec<ReadonlyNonEmptyArray<A>> =>
  alias(['nonEmptyList', item], nonEmpty(list(item))) as never

/** A varint count, then a byte for each. */
export const booleanArray: Codec<ReadonlyArray<boolean>> = /* @__PURE__ */ alias(
  ['booleanArray'],
  /* @__PURE__ */ list(boolean)
)

/** A list that is a `Set`. Repeated items are merged, as `Set` compares them. */
export const set = <A>(item: Codec<A>): Codec<ReadonlySet<A>> =>
  defineList(['set', item], item, varint, {
    name: 'set',
    noun: 'a Set',
    toItems: (value) => (classOf(value) === 'Set' ? [...(value as Set<unknown>)] : undefined),
    fromItems: (items, run) => refuseCollisions(run, items) ?? new Set(items)
  })

const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value

/** What an item costs while it waits for the count to be written. It ends endless iterables. */
const BYTES_PER_ITEM = 32

/** Runs an iterable. The result replays how that ended: its items, none if too many, or its throw. */
const exhaust = (iterable: Iterable<unknown>, { maxBytes }: Limits): (() => Items | undefined) => {
  const most = Math.max(maxBytes / BYTES_PER_ITEM, Math.min(maxBytes, 65_536))
  const items: Array<unknown> = []
  try {
    for (const item of iterable) {
      items.push(item)
      if (items.length > most) return () => undefined
    }
    return () => items
  } catch (thrown) {
    return () => {
      throw thrown
    }
  }
}

/** The items of an iterable, which is only run once however often the run asks. */
const drain = (value: unknown, run: Run): Items | Failed | undefined => {
  if (Array.isArray(value)) return value
  if (!isIterable(value)) return undefined
  if (run.extras?.sparesIterables) return []
  const drained = (extrasOf(run).drained ??= new Map())
  const replay = remember(drained, value, () => exhaust(value, run.limits))
  return replay() ?? exceed(run, 'maxBytes', 'an iterable')
}

/** A list that writes any iterable, such as a generator, and reads an array. */
export const iterable = <A>(item: Codec<A>): Codec<Iterable<A>> =>
  defineList(['iterable', item], item, varint, {
    ...arrays,
    name: 'iterable',
    noun: 'an iterable',
    toItems: drain
  })

/** A list that also reads a bare item from a tree. It always writes a list. */
export const listOrSingle = <A>(codec: Codec<A>): Codec<ReadonlyArray<A>> => {
  const item = impl(codec)
  const many = impl(list(codec))
  const node: NodeOf<'list'> = { ...(many.node as NodeOf<'list'>), orSingle: true }
  return define(['listOrSingle', item], node, many.traits, {
    ...many,
    fromTree: (input, run, depth) => {
      const one = (): unknown => {
        if (depth >= run.limits.maxDepth) return tooDeep(run)
        const value = item.fromTree(input, run, depth + 1)
        return value === FAILED ? FAILED : [value]
      }
      if (input === undefined) return many.fromTree(input, run, depth)
      if (!itemsOf(run, input)) return one()
      // The one item may be a list itself.
      return choose(run, {
        owner: node,
        input,
        context: [run.format, depth],
        count: 2,
        attempt: (branch) => (branch === 0 ? many.fromTree(input, run, depth) : one()),
        wins: 'first',
        reportsFirst: true
      })
    }
  })
}
