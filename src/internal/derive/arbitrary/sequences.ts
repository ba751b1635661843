/** Random values that have several parts. */
import * as fc from 'fast-check'
import type { Impl } from '../../engine/define.js'
import { discard, isFull, isStuck, MAX_TRIES, roomLeft, type Effort, type Stuck } from './effort.js'
import { briefly, deferred } from './search.js'
import { custom, draw, shrinksOf, type Value, type Values } from './shrinking.js'

/** Items that shrink by leaving some out, down to `min`, and then one by one. */
const listed = (items: ReadonlyArray<Value>, min: number): Value =>
  new fc.Value(
    items.map(({ value }) => value),
    function* () {
      for (let count = items.length - min; count > 0; count >>= 1) {
        for (let at = 0; at + count <= items.length; at += count) {
          yield listed([...items.slice(0, at), ...items.slice(at + count)], min)
        }
      }
      for (const [at, item] of items.entries()) {
        for (const simpler of shrinksOf(item)) {
          yield listed([...items.slice(0, at), simpler, ...items.slice(at + 1)], min)
        }
      }
    }
  )

/** A value of each source. */
export const sequence = (effort: Effort, sources: ReadonlyArray<Values>): Values =>
  custom((random, bias) => {
    effort.size += sources.length
    return listed(
      sources.map((source) => draw(source, random, bias)),
      sources.length
    )
  })

/** What a collection's items must be. */
export interface Repetition {
  readonly minSize: number
  readonly maxSize: number
  /** Makes the test that an item is not among those of one collection so far. */
  readonly novelty?: () => (item: unknown) => boolean
}

/** Arrays of up to ten items more than the least. */
export const repeat = (
  effort: Effort,
  codec: Impl,
  source: Values,
  { minSize, maxSize, novelty }: Repetition
): Values =>
  custom((random, bias) => {
    if (minSize > Math.min(maxSize, roomLeft(effort))) throw { stuck: codec } satisfies Stuck
    const spare = Math.min(maxSize - minSize, Math.ceil(10 / (1 + effort.depth)))
    const length = minSize + random.nextInt(0, spare)
    const isNew = novelty?.()
    const items: Array<Value> = []
    let repeats = 0
    while (items.length < (isFull(effort) ? minSize : length)) {
      const size = ++effort.size
      const isEnough = items.length >= minSize
      try {
        const item = draw(source, random, repeats === 0 ? bias : undefined)
        if (!isNew || isNew(item.value)) items.push(item)
        else if (isEnough) break
        else {
          // The last few of a small type's values take many draws to find.
          effort.size = size - 1
          if (++repeats > 1000 + 30 * minSize) throw { stuck: codec } satisfies Stuck
        }
      } catch (thrown) {
        if (!isStuck(thrown) || !isEnough) throw thrown
        break
      }
    }
    return listed(items, minSize)
  })

/** A value, shrunk as far as some steps take it. Its counts are then zero, which ends recursion. */
const simplest = (value: Value, steps = 32): Value => {
  const [simpler] = steps > 0 ? shrinksOf(value) : []
  return simpler ? simplest(simpler, steps - 1) : value
}

/** How many more parts a second value may have with each first one that was passed over. */
const ROOM_A_TRY = 500

/**
 * A value of `source`, with a value of the source that it leads to. The first may be a count of
 * billions, so one that asks for much is passed over.
 */
export const chain = (
  effort: Effort,
  codec: Impl,
  source: Values,
  next: (first: unknown) => Values
): Values =>
  custom((random, bias) => {
    const follow = (first: Value, room: number, random: fc.Random): Value | undefined => {
      const { ceiling } = effort
      const again = random.clone()
      effort.ceiling = effort.size + Math.min(room, roomLeft(effort))
      try {
        const seconds = deferred(effort, codec, () => next(first.value))
        return pair(first, draw(briefly(effort, codec, seconds), random, bias), room, again)
      } catch (thrown) {
        if (isStuck(thrown)) return undefined
        throw thrown
      } finally {
        effort.ceiling = ceiling
      }
    }
    const pair = (first: Value, second: Value, room: number, random: fc.Random): Value =>
      new fc.Value([first.value, second.value], function* () {
        for (const simpler of shrinksOf(first)) {
          Object.assign(effort, { size: 0, wasted: 0 })
          const followed = follow(simpler, room, random.clone())
          if (followed) yield followed
        }
        const settled = new fc.Value(first.value, undefined)
        for (const simpler of shrinksOf(second)) yield pair(settled, simpler, room, random)
      })
    const { size } = effort
    for (let tries = 1; tries <= MAX_TRIES; tries++) {
      // The strongest bias makes most numbers small.
      const drawn = draw(source, random, tries > 1 ? 1 : bias)
      const first = tries === 1 && isFull(effort) ? simplest(drawn) : drawn
      const found = follow(first, tries * ROOM_A_TRY, random)
      if (found) return found
      if (!discard(effort, size)) break
    }
    throw { stuck: codec } satisfies Stuck
  })
