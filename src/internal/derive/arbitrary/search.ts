/**
 * Arbitraries that give up. fast-check's own `filter` and `uniqueArray` try for ever, and its
 * recursion needs to be told where the leaves are. These share one budget for each value instead.
 */
import * as fc from 'fast-check'
import type { Impl } from '../../engine/define.js'
import { FAILED } from '../../run/run.js'
import {
  discard,
  isFull,
  isStuck,
  MAX_DEPTH,
  MAX_TRIES,
  MAX_WASTED,
  MAX_WASTED_BRIEFLY,
  type Effort,
  type Stuck
} from './effort.js'
import { custom, draw, shrinksOf, type Value, type Values } from './shrinking.js'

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
export const briefly = (effort: Effort, codec: Impl, source: Values): Values =>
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
