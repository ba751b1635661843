/**
 * Arbitraries that give up. fast-check's own `filter` and `uniqueArray` try for ever, and its
 * recursion needs to be told where the leaves are. These share one budget for each value instead.
 */
import * as fc from 'fast-check'
import type { Impl } from '../../engine/define.js'
import { FAILED } from '../../run/run.js'

/** An arbitrary of any codec's values. */
export type Values = fc.Arbitrary<unknown>

type Value = fc.Value<unknown>

/** Thrown where no value could be found for a codec. The choices around it try something else. */
export interface Stuck {
  readonly stuck: Impl
}

/** Whether something that was thrown is `Stuck`. */
export const isStuck = (thrown: unknown): thrown is Stuck =>
  typeof thrown === 'object' && thrown !== null && 'stuck' in thrown

/** The cost of the value that is being made. */
export interface Effort {
  /** Its parts so far. */
  size: number
  /** The lazy codecs around the part in hand. */
  depth: number
  /** The parts that were made and thrown away. */
  wasted: number
  /** The filters that have given up once, and are not worth another long search. */
  barren: Set<unknown>
  /** The size that it must stay under, while drawn values dictate how large its parts are. */
  ceiling?: number
}

const ROOMY_SIZE = 200
const ROOMY_DEPTH = 8
const MAX_DEPTH = 128
const MAX_TRIES = 5000
const MAX_WASTED = 100_000
const MAX_WASTED_BRIEFLY = 1000

/** Whether the value is large enough, and should be finished in the shortest way. */
const isFull = ({ size, depth }: Effort): boolean => size > ROOMY_SIZE || depth > ROOMY_DEPTH

/** How many more parts the value may have. */
export const roomLeft = ({ size, ceiling = Infinity }: Effort): number =>
  Math.max(0, ceiling - size)

/** Forgets the parts made since the value had this size, and tells whether to go on. */
const discard = (effort: Effort, size: number): boolean => {
  effort.wasted += effort.size - size + 1
  effort.size = size
  return effort.wasted < MAX_WASTED
}

type Generate = (random: fc.Random, bias: number | undefined) => Value

type Shrinks = () => IterableIterator<Value>

/** What `shrink` gives: a `Stream` in fast-check 4, and a native iterator in 5, which has no `Stream`. */
type Shrunk = ReturnType<Values['shrink']>

/** Both kinds have `flatMap`, so this starts from one that fast-check made: 1 shrinks to just 0. */
const toShrunk = (shrinks: Shrinks): Shrunk => fc.nat(1).shrink(1, undefined).flatMap(shrinks)

class Custom extends fc.Arbitrary<unknown> {
  constructor(readonly generate: Generate) {
    super()
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a type guard must name its subject
  canShrinkWithoutContext(value: unknown): value is unknown {
    return false
  }

  shrink(_: unknown, context: unknown): Shrunk {
    return toShrunk((context as Shrinks | undefined) ?? (() => [].values()))
  }
}

/** An arbitrary whose values each carry the function that lists their simpler forms. */
export const custom = (generate: Generate): Values => new Custom(generate)

/** A value of `source`, which knows how it shrinks. */
const own = (source: Values, { value, context }: Value): Value =>
  new fc.Value(value, () => source.shrink(value, context).map((each) => own(source, each)))

const draw = (source: Values, random: fc.Random, bias: number | undefined): Value =>
  own(source, source.generate(random, bias))

const shrinksOf = ({ context }: Value): Iterable<Value> =>
  (context as Shrinks | undefined)?.() ?? []

/** No value at all. */
export const nothing = (codec: Impl): Values =>
  custom(() => {
    throw { stuck: codec } satisfies Stuck
  })

/** Maps values, and drops those for which `f` throws or gives `FAILED`. */
export const select = (
  effort: Effort,
  codec: Impl,
  source: Values,
  f: (value: unknown) => unknown
): Values => {
  const accept = (drawn: Value): Value | undefined => {
    let result: unknown
    try {
      result = f(drawn.value)
    } catch {
      return undefined
    }
    if (result === FAILED) return undefined
    return new fc.Value(result, function* () {
      for (const simpler of shrinksOf(drawn)) {
        const accepted = accept(simpler)
        if (accepted) yield accepted
      }
    })
  }
  return custom((random, bias) => {
    const { size, barren } = effort
    for (let tries = 0; tries < (barren.has(accept) ? 4 : MAX_TRIES); tries++) {
      // Biased draws are few and alike, so every other try goes without.
      const accepted = accept(draw(source, random, tries % 2 === 0 ? bias : undefined))
      if (accepted) return accepted
      if (!discard(effort, size)) break
    }
    barren.add(accept)
    throw { stuck: codec } satisfies Stuck
  })
}

/** A value of one of the sources, and of the one at `shortest()` once the value is large. */
export const choice = (
  effort: Effort,
  sources: ReadonlyArray<Values>,
  shortest?: () => number
): Values =>
  custom((random, bias) => {
    const size = ++effort.size
    const start = shortest && isFull(effort) ? shortest() : random.nextInt(0, sources.length - 1)
    for (let step = 0; ; step++) {
      try {
        return draw(sources[(start + step) % sources.length], random, bias)
      } catch (thrown) {
        if (!isStuck(thrown) || step === sources.length - 1 || !discard(effort, size)) throw thrown
      }
    }
  })

/** A source that is given up on early, and without spoiling a longer search of it later. */
const briefly = (effort: Effort, codec: Impl, source: Values): Values =>
  custom((random, bias) => {
    const { wasted, barren } = effort
    if (barren.has(source)) throw { stuck: codec } satisfies Stuck
    const withheld = Math.max(0, MAX_WASTED - MAX_WASTED_BRIEFLY - wasted)
    effort.wasted += withheld
    effort.barren = new Set(barren)
    try {
      return draw(source, random, bias)
    } catch (thrown) {
      barren.add(source)
      throw thrown
    } finally {
      effort.wasted -= withheld
      effort.barren = barren
    }
  })

/** As `choice`, but each source is first tried briefly, so that a barren one cannot use up the budget. */
export const fairChoice = (effort: Effort, codec: Impl, sources: ReadonlyArray<Values>): Values => {
  const quick = choice(
    effort,
    sources.map((source) => briefly(effort, codec, source))
  )
  const thorough = choice(effort, sources)
  return custom((random, bias) => {
    const { size } = effort
    try {
      return draw(quick, random, bias)
    } catch (thrown) {
      if (!isStuck(thrown) || !discard(effort, size)) throw thrown
      return draw(thorough, random, bias)
    }
  })
}

/** The absent value or, more often, a present one, which shrinks to it. */
export const maybe = (effort: Effort, absent: unknown, present: Values): Values => {
  const none = new fc.Value(absent, undefined)
  const some = custom((random, bias) => {
    const drawn = draw(present, random, bias)
    return new fc.Value(drawn.value, function* () {
      yield none
      yield* shrinksOf(drawn)
    })
  })
  return choice(effort, [custom(() => none), some, some], () => 0)
}

/** A source that is only made when it is needed, and may contain itself. */
export const deferred = (effort: Effort, codec: Impl, source: () => Values): Values =>
  custom((random, bias) => {
    if (effort.depth >= MAX_DEPTH) throw { stuck: codec } satisfies Stuck
    effort.depth++
    try {
      return draw(source(), random, bias)
    } finally {
      effort.depth--
    }
  })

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
