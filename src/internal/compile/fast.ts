/** Generating the code of one direction, and trying it before the plain codec. */
import { isForcing } from '../codecs/wrappers/lazy.js'
import type { Impl } from '../engine/define.js'
import { isSearching } from '../engine/search.js'
import { partsOf, reach } from '../engine/walk.js'
import { once } from '../run/objects.js'
import { extrasOf, FAILED, restore, snapshot, type Run } from '../run/run.js'
import { procedureOf, type Direction } from './direction.js'
import { Unit, type Procedure } from './unit.js'

declare module '../run/run.js' {
  interface Extras {
    /** Compiled codecs must run as plain ones. */
    plain?: boolean
  }
}

/** Generated code needs less stack. Deeper input goes to the plain codec, so both run out alike. */
export const MAX_DEPTH = 512

/** A direction's generated code. */
export interface Fast {
  readonly procedure: Procedure
  readonly usesRun: boolean
  readonly fallsBack: boolean
}

/** What stands for code that could not be generated. */
export const GIVES_UP: Fast = { procedure: () => FAILED, usesRun: false, fallsBack: false }

/** Generates a direction when it is first used, by when lazy codecs can be forced. */
export const generate = <Out>(
  direction: Direction<Out>,
  codec: Impl,
  place?: 'field'
): (() => Fast) =>
  once(() => {
    try {
      const unit = new Unit()
      const procedure = unit.link<Procedure>(`${procedureOf(direction, codec, { unit, place })}`)
      return { procedure, usesRun: unit.usesRun, fallsBack: unit.fallsBack }
    } catch {
      // The host refuses code, the code is too long, or a lazy codec threw. The plain codec will do.
      return GIVES_UP
    }
  })

/**
 * Generates a direction now, unless some lazy codec cannot be forced yet. Some hosts only allow new
 * code while a program starts, which is when its functions are bound.
 */
export const preparer = (codec: Impl): ((generated: () => Fast) => void) => {
  let isReady = false
  return (generated) => {
    isReady ||= !isForcing() && reach([codec], partsOf).isComplete
    if (isReady) generated()
  }
}

/** Alternatives count the keys that a struct drops, which generated code does not. */
export const mustBePlain = (run: Run): boolean => run.extras?.plain === true || isSearching(run)

/**
 * Runs generated code. Where that gives up, it leaves no trace on the run.
 * Compiled codecs further in stay plain meanwhile, or each would start over in turn.
 */
export const tryFast = (
  { procedure, fallsBack }: Fast,
  value: unknown,
  run: Run,
  depth: number
): unknown => {
  const start = snapshot(run)
  let result: unknown = FAILED
  if (fallsBack) extrasOf(run).plain = true
  try {
    result = procedure(value, run, depth, Math.min(run.limits.maxDepth, MAX_DEPTH))
  } catch {
    // The plain codec will meet the same fault, and knows where it is.
  }
  if (fallsBack) extrasOf(run).plain = false
  if (result === FAILED) restore(run, start)
  return result
}
