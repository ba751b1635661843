/**
 * Choosing among alternatives without taking exponential time.
 *
 * A choice inside another is remembered by its input, so branches that overlap share their work.
 * Where that cannot help (codecs or values made afresh on each visit), a budget stops the search:
 * a choice may cost only so many times the choices that its longest branch holds.
 */
import { drawPath, type Issue } from '../run/errors.js'
import { addErrors, retriesOf, tooAmbiguous } from '../run/issues.js'
import { cut, isMessage, lacksBinaryForm, noAlternative, render } from '../run/messages.js'
import { remember } from '../run/objects.js'
import { extrasOf, FAILED, type Failed, type Outcome, type Run, type Search } from '../run/run.js'
import { tryWithBudget } from '../run/steps.js'
import { hasIdentity } from '../tree/access.js'

/** A choice to make at one place. */
export interface Choice {
  /** The codec that chooses. */
  readonly owner: object
  readonly input: unknown
  /** Whatever else the outcome depends on. */
  readonly context: ReadonlyArray<unknown>
  readonly count: number
  /** Runs a branch. It may return or throw `FAILED`. */
  readonly attempt: (branch: number) => unknown
  /** Whether a branch may fit. The others are only tried, last, for their errors. */
  readonly mayFit?: (branch: number, input: unknown) => boolean
  /** Undoes a branch, where branches leave more behind than their result. */
  readonly rewind?: () => void
  /** Take the first branch that fits, however many keys it drops. */
  readonly takesFirst?: boolean
  /** Report the first branch's errors, all of them, rather than a `noMatch`. */
  readonly reportsFirst?: boolean
}

const reasonOf = ({ path, message }: Issue): string => {
  const reason = isMessage('NoMatch', message) ? message.reasons : render(message)
  return cut(path.length === 0 ? reason : `${drawPath(path)}: ${reason}`, 240)
}

/** One error for all branches, those that got furthest first. */
const noMatch = (firsts: ReadonlyArray<Issue>): Issue => {
  const ranked = [...firsts].sort((a, b) => b.path.length - a.path.length)
  const reasons = [...new Set(ranked.map(reasonOf))]
  const shown = reasons.slice(0, 6).join('; or ') + (reasons.length > 6 ? '; …' : '')
  const message = noAlternative(
    shown,
    firsts.some(({ message }) => lacksBinaryForm(message))
  )
  return { code: 'noMatch', path: [], message }
}

/** Tries branches until one fits and drops no key. Failing that, the one that drops fewest wins. */
const explore = (run: Run, search: Search, choice: Choice): Outcome | Failed => {
  const { input, context, count, mayFit, rewind, reportsFirst } = choice
  const { spent, useful } = search
  const mark = run.issues.length
  const budget = reportsFirst ? run.maxIssues - mark : 1
  const failures: Array<ReadonlyArray<Issue>> = []
  let best: Outcome | undefined
  let longest = useful
  // The first round has the branches that may fit, and the second, if none did, has the rest.
  for (let turn = 0; turn < count * 2; turn++) {
    const branch = turn % count
    if (best && (best.dropped === 0 || choice.takesFirst || turn >= count)) break
    if (turn < count ? mayFit?.(branch, input) === false : failures[branch]) continue
    if (best || failures.length > 0) rewind?.()
    search.useful = useful
    search.dropped = 0
    const result = tryWithBudget(run, budget, choice.attempt, branch)
    if (run.halted) return FAILED
    longest = Math.max(longest, search.useful)
    const { dropped } = search
    if (result === FAILED) failures[branch] = run.issues.splice(mark)
    else if (!best || dropped < best.dropped)
      best = { context, branch, result, dropped, issues: [] }
  }
  search.useful = longest + 1
  search.spent++
  if (search.spent - spent > retriesOf(run) * (search.useful - useful)) return tooAmbiguous(run)
  if (best) return best
  const issues = reportsFirst ? failures[0] : [noMatch(failures.map(([first]) => first))]
  return { context, branch: -1, result: FAILED, dropped: 0, issues }
}

const recall = (known: Outcome | undefined, { context }: Choice): Outcome | undefined =>
  known?.context.every((part, index) => part === context[index]) ? known : undefined

/** The state of a search that has not begun. */
export const newSearch = (): Search => ({ spent: 0, useful: 0, dropped: 0 })

/** The result of the branch that fits. It may return or throw `FAILED`; a passed limit ends it. */
export const choose = (run: Run, choice: Choice): unknown => {
  const { input, rewind } = choice
  const extras = extrasOf(run)
  const outer = extras.search
  const search = (extras.search ??= newSearch())
  const { dropped } = search
  try {
    const memory = extras.exact ? 'exactOutcomes' : 'outcomes'
    const known = recall(search[memory]?.get(choice.owner)?.get(input as object), choice)
    const outcome = known ?? explore(run, search, choice)
    if (outcome === FAILED) return FAILED
    if (outer && hasIdentity(run, input))
      remember((search[memory] ??= new Map()), choice.owner, () => new Map()).set(
        input as object,
        outcome
      )
    if (outcome.result === FAILED) return addErrors(run, outcome.issues)
    // Output of the chosen branch is gone if a later one was tried, or if the outcome is remembered.
    const isUndone = rewind && (known || outcome.dropped > 0)
    if (isUndone) rewind()
    const result = isUndone ? choice.attempt(outcome.branch) : outcome.result
    search.dropped = dropped + outcome.dropped
    return result
  } finally {
    extras.search = outer
  }
}
