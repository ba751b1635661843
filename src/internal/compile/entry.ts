/** Calling generated code straight from a public function. A run costs more than a small record does. */
import { remember } from '../run/objects.js'
import { MAX_DEPTH, type Fast } from './fast.js'
import { Unit } from './unit.js'

/** What a public function does with each outcome of its generated code. */
export interface Exits<A> {
  readonly succeeded: (result: unknown) => A
  /** Is given the input, when the code gives up or throws. */
  readonly gaveUp: (input: unknown) => A
  /** Is given the input, in place of code that needs a run. */
  readonly withRun: (input: unknown) => A
}

type Entry = <A>(max: number, exits: Exits<A>) => (input: unknown) => A

/** It is generated too, since engines only inline a call that always has the same target. */
const linkEntry = (generated: () => Fast): Entry => {
  const unit = new Unit()
  try {
    return unit.link(`((fast) => (max, { succeeded, gaveUp, withRun }) => (input) => {
      fast ??= ${unit.call(generated)}
      if (fast.usesRun) return withRun(input)
      let result = FAILED
      try { result = fast.procedure(input, undefined, 0, max) } catch {}
      return result === FAILED ? gaveUp(input) : succeeded(result)
    })()`)
  } catch {
    // The host no longer allows new code. What was generated before still runs this way.
    return (_, { withRun }) => withRun
  }
}

const entries = /* @__PURE__ */ new WeakMap<object, Entry>()

/** A public function that starts with generated code. */
export const entryOf = <A>(
  generated: () => Fast,
  maxDepth: number,
  exits: Exits<A>
): ((input: unknown) => A) =>
  remember(entries, generated, () => linkEntry(generated))(Math.min(maxDepth, MAX_DEPTH), exits)
