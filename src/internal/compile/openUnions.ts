/**
 * Unions whose cases are only found at run time, as those of `dispatch`. A case that has been met
 * twice gets code of its own: that of a closed union which has no other.
 */
import { define, impl, type Impl } from '../engine/define.js'
import type { NodeOf } from '../engine/node.js'
import { remember } from '../run/objects.js'
import type { Run } from '../run/run.js'
import { fallBack, invoke, type Direction } from './direction.js'
import { generate, GIVES_UP, type Fast } from './fast.js'
import type { Site } from './site.js'
import type { Code, Procedure } from './unit.js'

/** A case that has been met. */
interface Met {
  readonly codec: Impl
  readonly fast: () => Fast
}

/** Keys come from the input, so only so many of one union are kept, and no long one. */
const MAX_CASES = 256
const MAX_KEY_LENGTH = 128

/** By direction, union and key. A union that is inside its own cases thus finds their code again. */
const met = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Map<unknown, Met>>>()

/** A function that finds the procedure for a key, if there is one yet. */
const caseFinder = <Out>(
  direction: Direction<Out>,
  union: Impl,
  node: NodeOf<'sum'>
): ((key: unknown, run: Run) => Procedure | undefined) => {
  const unions = remember(met, direction, () => new WeakMap())
  const cases = remember(unions, node, () => new Map<unknown, Met>())
  return (key, { registries }) => {
    const codec = node.caseFor(key, registries)
    const known = cases.get(key)
    if (known) {
      const fast = known.codec === codec ? known.fast() : GIVES_UP
      return fast === GIVES_UP ? undefined : fast.procedure
    }
    const isConstant =
      typeof key === 'string' ? key.length <= MAX_KEY_LENGTH : Number.isSafeInteger(key)
    if (codec && isConstant && cases.size < MAX_CASES) {
      // A copy, since a part of a string keeps the whole of it in memory.
      const kept = typeof key === 'string' ? [...key].join('') : key
      const only = { ...node, cases: new Map([[kept, codec]]), closed: true }
      cases.set(kept, {
        codec,
        fast: generate(direction, impl(define(union.origin, only, union.traits, union)))
      })
    }
    return undefined
  }
}

/** Emits an open union. `peek` emits code that finds the key, and leaves the input as it was. */
export const emitOpenUnion = <Out>(
  direction: Direction<Out>,
  codec: Impl,
  site: Site,
  peek: () => Code
): Out | undefined => {
  const { unit, discriminators, trial } = site
  const node = codec.node as NodeOf<'sum'>
  if (node.closed || node.tail || discriminators || trial?.exact) return undefined
  const procedure = unit.let(
    unit.call(caseFinder(direction, impl(codec), node), peek(), unit.run())
  )
  return direction.merge(unit, (give) => {
    unit.block(`if (${procedure})`, () => give(invoke(direction, procedure, site)))
    unit.block('else', () => give(fallBack(direction, codec, site)))
  })
}
