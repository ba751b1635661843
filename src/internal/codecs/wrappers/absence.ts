/** Reading a value that may be absent. */
import { isNullAbsent, type Absentable } from '../../engine/absence.js'
import { claimsOf } from '../../engine/claims.js'
import { dropFields, dropTree } from '../../engine/loss.js'
import { mayRead, Spelling } from '../../engine/search.js'
import {
  isField,
  sharedMapOf,
  undoLater,
  type SharedMap,
  type TreeSide
} from '../../engine/sharedMap.js'
import { FAILED } from '../../run/run.js'
import { tryWithBudget } from '../../run/steps.js'
import { IS_BLANK, isClearKey, isNothing, type Reading } from '../../tree/access.js'

/** What an optional's `accept` gives for the absent value. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.absent')

/** Whether a refused tree is absence, as an input of a form that was left blank. It is never a default. */
const isLeftBlank = (node: Absentable, tree: unknown, run: Reading): boolean =>
  run.format[IS_BLANK]?.(tree) === true &&
  node._tag === 'optional' &&
  !run.halted &&
  mayRead(run, Spelling.since1_2)

/** Reads a flattened value. It is absent if none of its keys is there, or if it refuses their nulls. */
const readFlattened = (
  node: Absentable,
  input: unknown,
  run: Reading,
  depth: number,
  shared: SharedMap
): unknown => {
  const { inner } = node

  const mark = run.issues.length
  const ownedBefore = shared.owned.length
  const undo = undoLater(shared)
  // It goes on after a failure even inside a choice, or which keys it claims would depend on that.
  const read = (): unknown => inner.fromTree(input, run, depth, shared)
  const value = tryWithBudget(run, run.limits.maxErrors, read, undefined)
  const names = [
    ...claimsOf(inner).keys,
    ...shared.owned.slice(ownedBefore).flatMap((names) => [...names])
  ]
  const blanks = new Set<string>()
  const isAbsent = (name: string): boolean => {
    if (!isClearKey(run, input, name)) return false
    const tree = run.format.getField(input, name)
    if (tree === undefined || value !== FAILED) return tree === undefined
    if (isNothing(run, tree) && isNullAbsent(node, shared)) return true
    if (isLeftBlank(node, tree, run)) blanks.add(name)
    return blanks.has(name)
  }
  if (run.halted || !names.every(isAbsent)) return value
  run.issues.length = mark
  undo()
  dropFields(run, input, [...blanks])
  // The keys that hold null are neither unknown nor left over.
  shared.owned.push(new Set(names))
  return ABSENT
}

/** Reads a value that may be absent, giving `absent()` if it is. */
export const readPresent =
  (
    node: Absentable,
    present: (value: unknown) => unknown,
    absent: () => unknown
  ): TreeSide['fromTree'] =>
  (input, run, depth, place) => {
    if (input === undefined || run.format.isAbsent?.(input)) return absent()
    if (isNothing(run, input) && isNullAbsent(node, place)) return absent()
    const shared = sharedMapOf(place)
    const mark = run.issues.length
    const value = shared
      ? readFlattened(node, input, run, depth, shared)
      : node.inner.fromTree(input, run, depth, place)
    if (value !== FAILED) return value === ABSENT ? absent() : present(value)
    if (shared || !isLeftBlank(node, input, run)) return FAILED
    run.issues.length = mark
    dropTree(run, input, isField(place) ? 1 : 0)
    return absent()
  }
