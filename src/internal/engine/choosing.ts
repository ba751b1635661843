/**
 * Which branch of a choice wins. Every untagged choice asks `choose`, in every direction.
 *
 * Time stays linear because outcomes are kept where branches overlap. Where that cannot help (codecs
 * or values made afresh on each visit), a budget ends the search: a choice may run only so many
 * times the branches that it would have run had none been abandoned.
 */
import type { Issue } from '../run/errors.js'
import { addThrown, retriesOf, tooAmbiguous } from '../run/issues.js'
import { extrasOf, FAILED, restore, snapshot, type Failed, type Run } from '../run/run.js'
import type { Reading } from '../tree/access.js'
import { weigh, weighFields } from './loss.js'
import { furthestBranch, noMatch } from './noMatch.js'
import type { Node } from './node.js'
import {
  adopt,
  keep,
  newSearch,
  recall,
  Spelling,
  WORTH_KEEPING,
  type Outcome,
  type Question,
  type Search
} from './search.js'

/** What a choice in a shared map asks after a branch. A choice that writes has nothing to ask. */
export interface Sharing {
  /** The keys that nobody owns yet. Others may still read them, so they only rank the branch. */
  readonly leftOver?: () => ReadonlyArray<string>
  /** Whether the map will be rejected for one of them. Any other branch is then better. */
  readonly isDoomed?: () => boolean
}

/** A choice to make at one place. */
export interface Choice extends Question {
  readonly count: number
  /** Runs a branch. It may return or throw `FAILED`. */
  readonly attempt: (branch: number) => unknown
  /** The first that fits; or the first that loses nothing, and failing that the first that keeps most. */
  readonly wins: 'first' | 'keepsMost'
  /** Whether a lenient spelling only counts where no branch does as well without it. */
  readonly prefersExact?: boolean
  /** Whether a branch may fit. The others are only tried, last, for their errors. */
  readonly mayFit?: (branch: number, input: unknown) => boolean
  /** Undoes a branch, where branches leave more behind than their result. */
  readonly rewind?: () => void
  /** For one of several codecs in a map. Whoever made that map keeps the outcome for them all. */
  readonly sharing?: Sharing
  /** Report the first branch's errors, all of them, rather than a `noMatch`. */
  readonly reportsFirst?: boolean
  /** What tells whether the errors may quote the input. */
  readonly node?: Node
}

/** One run of a branch. */
interface Attempt extends Outcome {
  readonly leftOver: ReadonlyArray<string>
  readonly isDoomed: boolean
}

/** A choice that is being made. Recursion passes through it, so what would be local is kept off the stack. */
interface Choosing {
  readonly run: Run
  readonly search: Search
  readonly choice: Choice
  /** The search around it, and its state at the start. */
  readonly outer: Search | undefined
  readonly before: Omit<Search, 'answers' | 'weights' | 'keepsAll' | 'explaining'>
  readonly mark: number
  readonly maxIssues: number
  readonly known: Outcome | undefined
  /** The most that a branch has brought `search.useful` to. */
  mostUseful: number
  /** How many branches have run, and how many of those had choices or recursion within them. */
  runs: number
  nestedRuns: number
  /** `search.spent` when the current branch began. */
  spent: number
  /** How far it has come in trying the branches at the current leniency. */
  turn: number
  latest: Attempt | undefined
  /** Those that fit, but lose something. */
  lossy: Array<Attempt>
  /** By branch, those that have failed at the current leniency. */
  failures: Array<Attempt>
}

const begin = (run: Run, choice: Choice): Choosing => {
  const extras = extrasOf(run)
  const outer = extras.search
  const search = (extras.search ??= newSearch())
  const { leniency, refused, countsLoss, loss, spent, useful, isRepeating, repeats } = search
  const known = choice.sharing ? undefined : recall(search, choice)
  search.countsLoss ||= choice.wins === 'keepsMost'
  search.refused = Infinity
  if (choice.prefersExact) search.leniency = Spelling.exact
  return {
    run,
    search,
    choice,
    outer,
    before: { leniency, refused, countsLoss, loss, spent, useful, isRepeating, repeats },
    mark: run.issues.length,
    maxIssues: run.maxIssues,
    known,
    mostUseful: useful,
    runs: 0,
    nestedRuns: 0,
    spent,
    turn: 0,
    latest: undefined,
    lossy: [],
    failures: []
  }
}

/** Readies the run for a branch, and charges that to the budget. It records its first issue, or all. */
const beginBranch = (choosing: Choosing, wantsAllIssues = false): void => {
  const { run, search, choice } = choosing
  if (choosing.runs++ > 0) choice.rewind?.()
  choosing.spent = ++search.spent
  search.isRepeating ||= choosing.nestedRuns > 0
  search.useful = choosing.before.useful
  search.loss = undefined
  run.maxIssues = wantsAllIssues ? choosing.maxIssues : choosing.mark + 1
}

const nothing: ReadonlyArray<never> = []

/** Takes a branch's issues and its loss off the run. It throws `FAILED` if a limit was passed. */
const endBranch = (choosing: Choosing, branch: number, result: unknown): Attempt => {
  const { run, search, choice } = choosing
  if (run.halted) throw FAILED
  if (search.spent > choosing.spent) choosing.nestedRuns++
  choosing.mostUseful = Math.max(choosing.mostUseful, search.useful)
  const { loss, leniency } = search
  const issues = result === FAILED ? run.issues.splice(choosing.mark) : nothing
  const sharing = result === FAILED ? undefined : choice.sharing
  const leftOver = (choice.wins === 'keepsMost' && sharing?.leftOver?.()) || nothing
  const isDoomed = sharing?.isDoomed?.() === true
  return (choosing.latest = {
    result,
    issues,
    loss,
    branch,
    leniency,
    refused: Infinity,
    leftOver,
    isDoomed
  })
}

const runBranch = (choosing: Choosing, branch: number, wantsAllIssues?: boolean): Attempt => {
  beginBranch(choosing, wantsAllIssues)
  let result: unknown
  try {
    result = choosing.choice.attempt(branch)
  } catch (thrown) {
    result = addThrown(choosing.run, thrown)
  }
  return endBranch(choosing, branch, result)
}

/** The first of the branches that keep most. */
const bestOf = ({ run, search, choice, lossy }: Choosing): Attempt => {
  const viable = lossy.filter(({ isDoomed }) => !isDoomed)
  const rivals = viable.length > 0 ? viable : lossy
  if (rivals.length === 1 || choice.wins === 'first') return rivals[0]
  // What all of them leave over makes no difference, and is mostly for the codecs that come next.
  const left = rivals.map(({ leftOver }) => new Set(leftOver))
  const weights = rivals.map(({ loss, leftOver }) => {
    const own = leftOver.filter((key) => !left.every((keys) => keys.has(key)))
    return weigh(search, loss) + weighFields(run as Reading, search, choice.input, own)
  })
  return rivals[weights.indexOf(Math.min(...weights))]
}

const isFlawless = ({ wins }: Choice, { loss, leftOver, isDoomed }: Attempt): boolean =>
  !isDoomed && (wins === 'first' || (!loss && leftOver.length === 0))

/** Weighing waits, since a later branch may spare it. But no more results than this are held for it. */
const MAX_WAITING = 8

/** Notes a branch, and tells whether it wins whatever the later ones do. */
const settles = (choosing: Choosing, attempt: Attempt): boolean => {
  if (attempt.result === FAILED) choosing.failures[attempt.branch] = attempt
  else if (isFlawless(choosing.choice, attempt)) return true
  else if (choosing.lossy.push(attempt) > MAX_WAITING) choosing.lossy = [bestOf(choosing)]
  return false
}

/** The next branch to try, or -1. */
const nextBranch = (choosing: Choosing): number => {
  const { search, choice, before } = choosing
  const { input, count, mayFit } = choice
  // The first round has the branches that may fit, and the second, if none did, has the rest.
  while (choosing.turn < (choosing.lossy.length > 0 ? count : count * 2)) {
    const branch = choosing.turn % count
    const isFirstRound = choosing.turn++ < count
    if (isFirstRound ? mayFit?.(branch, input) !== false : !choosing.failures[branch]) return branch
  }
  if (search.refused > before.leniency) return -1
  // A later spelling might do better, so all are tried again with that.
  search.leniency = search.refused
  search.refused = Infinity
  choosing.turn = 0
  choosing.failures = []
  return nextBranch(choosing)
}

/** Choices inside one another each run a branch again for its errors, up to this many. */
const MAX_EXPLAINING = 4

/** All the errors of a branch that has only given its first, where the caller has room for them. */
const allErrorsOf = (choosing: Choosing, { branch, issues }: Attempt): ReadonlyArray<Issue> => {
  const { run, search, choice } = choosing
  // The keys that the last branch has claimed must stay as they are.
  if (choice.sharing) return issues
  const room = choosing.maxIssues - choosing.mark
  if (room <= 1 || issues[0].path.length === 0 || search.explaining >= MAX_EXPLAINING) return issues
  const before = snapshot(run)
  search.explaining++
  try {
    const again = runBranch(choosing, branch, true)
    return again.result === FAILED ? again.issues : issues
  } catch {
    // A limit lay beyond the first error, which is then all that can be told.
    restore(run, before)
    return issues
  } finally {
    search.explaining--
  }
}

const failure = (choosing: Choosing): Outcome => {
  const { search, choice, failures } = choosing
  const { refused } = search
  const firsts = failures.map(({ issues }) => issues[0])
  const issues = choice.reportsFirst
    ? failures[0].issues
    : [noMatch(firsts, allErrorsOf(choosing, failures[furthestBranch(firsts)]), choice.node)]
  return { ...failures[0], issues, loss: undefined, refused }
}

/** The winner's outcome. It runs again if it left output behind that is gone by now. */
const withOutput = (choosing: Choosing, winner: Outcome, refused: number): Outcome => {
  if (!choosing.choice.rewind || winner === choosing.latest || winner.result === FAILED)
    return { ...winner, refused }
  choosing.search.leniency = winner.leniency
  return { ...runBranch(choosing, winner.branch), refused }
}

/** A branch that wins by coming first may hold a choice that would lose less with a later spelling. */
const keepingMost = (choosing: Choosing, winner: Attempt): Outcome => {
  const { search, before } = choosing
  if (!winner.loss || search.refused === Infinity) return winner
  if (search.refused > before.leniency) return { ...winner, refused: search.refused }
  search.leniency = before.leniency
  search.refused = Infinity
  const again = runBranch(choosing, winner.branch)
  return withOutput(choosing, again.result === FAILED ? winner : again, search.refused)
}

/** The outcome of a choice that no branch has settled at once. */
const conclude = (choosing: Choosing): Outcome => {
  const { known, lossy, search } = choosing
  if (known) return withOutput(choosing, known, known.refused)
  return lossy.length > 0
    ? withOutput(choosing, bestOf(choosing), search.refused)
    : failure(choosing)
}

/** Puts the search back as it was, with the outcome added. There is none if a limit was passed. */
const end = (choosing: Choosing, outcome: Outcome | Failed): unknown => {
  const { run, search, choice, outer, before, known } = choosing
  search.leniency = before.leniency
  search.refused = before.refused
  search.countsLoss = before.countsLoss
  search.loss = before.loss
  search.isRepeating = before.isRepeating
  run.maxIssues = choosing.maxIssues
  extrasOf(run).search = outer
  if (outcome === FAILED) return FAILED
  if (known) search.spent++
  search.useful = choosing.mostUseful + Math.max(choosing.runs, 1)
  if (search.spent - before.spent > retriesOf(run) * (search.useful - before.useful))
    return tooAmbiguous(run)
  if (choosing.nestedRuns > 1) search.repeats += WORTH_KEEPING
  if (outer && !known && !choice.sharing) keep(search, choice, outcome, before.repeats)
  return adopt(run, search, outcome)
}

/** The result of the branch that wins. It gives `FAILED` if none fits, or if a limit was passed. */
export const choose = (run: Run, choice: Choice): unknown => {
  const choosing = begin(run, choice)
  let outcome: Outcome | Failed | undefined
  try {
    while (!outcome) {
      const branch = choosing.known ? -1 : nextBranch(choosing)
      if (branch < 0) outcome = conclude(choosing)
      else if (settles(choosing, runBranch(choosing, branch, choice.reportsFirst)))
        outcome = keepingMost(choosing, choosing.latest as Attempt)
    }
  } catch (thrown) {
    outcome = addThrown(run, thrown)
  }
  return end(choosing, outcome)
}
