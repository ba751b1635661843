/**
 * A search is the state that nested choices share: which spellings count, what the current branch
 * has lost, the work done so far, and the outcomes worth keeping. `choosing.ts` drives it, and codecs
 * only use the few functions here.
 */
import type { Issue } from '../run/errors.js'
import { addErrors, addThrown, fail } from '../run/issues.js'
import { areSame, isObject, remember } from '../run/objects.js'
import {
  extrasOf,
  FAILED,
  restore,
  snapshot,
  type Failed,
  type FormatRun,
  type Run
} from '../run/run.js'
import { tryWithBudget } from '../run/steps.js'
import type { Converted } from '../tree/convert.js'
import { addLoss, type Loss } from './loss.js'

declare module '../run/run.js' {
  interface Extras {
    /** Present while alternatives are being tried. */
    search?: Search
  }
}

/**
 * A codec's own spelling is `exact`. It may also read others, each of which some release added. A
 * choice tries them in this order, so that no release takes a value from the branch that read it before.
 */
export const Spelling = { exact: 0, since1_1: 1, since1_2: 2 } as const

/** The leniency at which every spelling is read. */
const ANY_SPELLING = Spelling.since1_2

/** What came of reading or writing one input. */
export interface Outcome {
  readonly result: unknown
  readonly issues: ReadonlyArray<Issue>
  readonly loss: Loss | undefined
  /** The branch of a choice that gave it, and the leniency at which that ran. */
  readonly branch: number
  readonly leniency: number
  /** The earliest spelling that was refused, and might have given a better outcome. */
  readonly refused: number
}

/** What an outcome depends on. */
export interface Question {
  /** Stands for the codec. */
  readonly owner: object
  readonly input: unknown
  /** Whatever else matters, in parts that `===` can compare. */
  readonly context: ReadonlyArray<unknown>
}

interface Answer {
  readonly context: ReadonlyArray<unknown>
  readonly leniency: number
  readonly countsLoss: boolean
  readonly outcome: Outcome
}

interface Source {
  readonly context: ReadonlyArray<unknown>
  readonly source: unknown
}

/** The state of the alternatives being tried. */
export interface Search {
  /** The latest spelling that is read. */
  leniency: number
  /** The earliest spelling that has been refused for that reason, or `Infinity`. */
  refused: number
  /** Whether some choice compares its branches by what they lose. */
  countsLoss: boolean
  /** What the current branch has lost. */
  loss: Loss | undefined
  /** The branches run so far, and those that would have run had no outer branch been abandoned. */
  spent: number
  useful: number
  /** Whether an earlier branch has been over the nested parts that the current one is reading. */
  isRepeating: boolean
  /** The repeated work that no kept outcome covers yet. */
  repeats: number
  /** Whether every outcome is kept, because the same questions will be asked again. */
  keepsAll: boolean
  /** How many failed choices are running a branch again, for all its errors. */
  explaining: number
  answers?: Map<object, Map<unknown, ReadonlyArray<Answer>>>
  memories?: Map<object, Map<unknown, Converted>>
  /** What mappings have made of objects, by mapping and then by object. */
  sources?: Map<object, Map<unknown, Source>>
  /** How many keys lie within each part of the input that has been weighed. */
  weights?: Map<unknown, Map<unknown, number>>
}

/** The state of a search that has not begun. */
export const newSearch = (): Search => ({
  leniency: ANY_SPELLING,
  refused: Infinity,
  countsLoss: false,
  loss: undefined,
  spent: 0,
  useful: 0,
  isRepeating: false,
  repeats: 0,
  keepsAll: false,
  explaining: 0,
  answers: undefined,
  memories: undefined,
  sources: undefined,
  weights: undefined
})

/** Whether alternatives are being tried. */
export const isSearching = (run: Run): boolean => run.extras?.search !== undefined

/** Whether a codec may read a spelling now. If not, the choice will come back to it if need be. */
export const mayRead = (run: Run, spelling: number): boolean => {
  const search = run.extras?.search
  if (!search || spelling <= search.leniency) return true
  search.refused = Math.min(search.refused, spelling)
  return false
}

/** Whether some spelling is refused just now. If none is, a codec need not find out which it has. */
export const refusesSpellings = (run: Run): boolean =>
  (run.extras?.search?.leniency ?? ANY_SPELLING) < ANY_SPELLING

// Outcomes

/** One input is met in few contexts, unless those are made afresh and so never come again. */
const MAX_CONTEXTS = 8

/** The outcome of a question that has been asked before. */
export const recall = (search: Search, { owner, input, context }: Question): Outcome | undefined =>
  search.answers
    ?.get(owner)
    ?.get(input)
    ?.find(
      (answer) =>
        answer.leniency === search.leniency &&
        answer.countsLoss === search.countsLoss &&
        areSame(answer.context, context)
    )?.outcome

/** The repeated work of a choice whose branches overlap. A step of recursion counts 1. */
export const WORTH_KEEPING = 4

/**
 * Keeps an outcome if work within it was repeated, which is how time outgrows the input. Keeping all
 * would take far more memory than the input. `repeats` is the count from before it.
 */
export const keep = (
  search: Search,
  question: Question,
  outcome: Outcome,
  repeats: number
): void => {
  if (search.repeats - repeats < WORTH_KEEPING && !search.keepsAll) return
  search.repeats = repeats
  const { owner, input, context } = question
  const { leniency, countsLoss } = search
  const byInput = remember((search.answers ??= new Map()), owner, () => new Map())
  const others: ReadonlyArray<Answer> = byInput.get(input)?.slice(1 - MAX_CONTEXTS) ?? []
  byInput.set(input, others.concat({ context, leniency, countsLoss, outcome }))
}

/** Makes an outcome part of the current branch, and gives its result. */
export const adopt = (run: Run, search: Search, outcome: Outcome): unknown => {
  search.loss = addLoss(search.loss, outcome.loss)
  search.refused = Math.min(search.refused, outcome.refused)
  return outcome.result === FAILED ? addErrors(run, outcome.issues) : outcome.result
}

/** Runs a step that is no choice, and keeps its outcome if that is worth it. */
export const remembering = (run: Run, question: Question, step: () => unknown): unknown => {
  const search = run.extras?.search
  if (!search) return step()
  const known = recall(search, question)
  if (known) {
    search.spent++
    search.useful++
    return adopt(run, search, known)
  }
  const { loss, refused, repeats, leniency } = search
  const mark = run.issues.length
  search.loss = undefined
  search.refused = Infinity
  let result: unknown
  try {
    result = step()
  } catch (thrown) {
    result = addThrown(run, thrown)
  }
  if (run.halted) return result
  const issues = result === FAILED ? run.issues.splice(mark) : []
  const outcome = {
    result,
    issues,
    loss: search.loss,
    branch: 0,
    leniency,
    refused: search.refused
  }
  if (search.isRepeating) search.repeats++
  keep(search, question, outcome, repeats)
  search.loss = loss
  search.refused = refused
  return adopt(run, search, outcome)
}

/** Notes a step of recursion, and tells whether it may have been taken before. */
export const noteRecursion = (run: Run): boolean => {
  const search = run.extras?.search
  if (!search) return false
  search.spent++
  search.useful++

  return search.isRepeating
}

/** A memory that lasts as long as the search, for a codec that goes over a whole tree by itself. */
export const memoryFor = (run: FormatRun<unknown>, owner: object): Converted | undefined => {
  const search = run.extras?.search
  if (!search || !noteRecursion(run)) return undefined
  return remember(
    remember((search.memories ??= new Map()), owner, () => new Map()),
    run.format,
    () => new Map()
  )
}

// Steps that stand apart from the current branch

/** Runs a step that a fallback will replace if it fails. It reads any spelling, and then loses nothing. */
export const beforeFallback = (run: Run, step: () => unknown): unknown => {
  const search = run.extras?.search
  if (!search) return step()
  const { leniency, loss } = search
  search.leniency = ANY_SPELLING
  search.loss = undefined
  const result = step()
  search.leniency = leniency
  search.loss = result === FAILED ? loss : addLoss(loss, search.loss)
  return result
}

/**
 * Runs a step only to look ahead: it leaves no issue and loses nothing. Such steps ask about the same
 * parts over and over, so all their outcomes are kept for as long as the search lasts.
 */
export const lookAhead = <A>(run: Run, step: () => A | Failed): A | Failed => {
  const extras = extrasOf(run)
  const outer = extras.search
  const search = (extras.search ??= newSearch())
  const { loss, refused, keepsAll } = search
  const before = snapshot(run)
  search.loss = undefined
  search.keepsAll = true
  const result = tryWithBudget(run, 1, step, undefined)
  Object.assign(search, { loss, refused, keepsAll })
  restore(run, before)
  extras.search = outer
  return result
}

/** Runs a step that stands for a call of its own, of which the choices around it know nothing. */
export const outsideSearch = <A>(run: Run, step: () => A): A => {
  const { extras } = run
  const search = extras?.search
  if (!search) return step()
  extras.search = undefined
  try {
    return step()
  } finally {
    extras.search = search
  }
}

/** Makes one search last for the rest of a run, which will ask about a value and then about its parts. */
export const keepAllOutcomes = (run: Run): void => {
  extrasOf(run).search = { ...newSearch(), keepsAll: true }
}

/** Runs a step as a branch that wins only if it is exact and, if `isLossless`, loses nothing. */
export const asSureWinner = (run: Run, isLossless: boolean, step: () => unknown): unknown => {
  const extras = extrasOf(run)
  const outer = extras.search
  const search: Search = { ...newSearch(), leniency: Spelling.exact, countsLoss: isLossless }
  extras.search = search
  try {
    const result = step()
    const mayKeepMore = isLossless || search.refused < Infinity
    const hasLost = mayKeepMore && result !== FAILED && search.loss !== undefined
    return hasLost ? fail(run, 'invalid', 'another branch may keep more') : result
  } finally {
    extras.search = outer
  }
}

/**
 * What a mapping makes of an object, which is the same each time that branches go over it again.
 * Outcomes are kept by input, so a fresh copy would never find its own.
 */
export const stableSource = (
  run: Run,
  { owner, input, context }: Question,
  make: () => unknown
): unknown => {
  const search = run.extras?.search
  if (!search || !(search.isRepeating || search.keepsAll) || !isObject(input)) return make()
  const byInput = remember((search.sources ??= new Map()), owner, () => new Map())
  const known = byInput.get(input)
  if (known && areSame(known.context, context)) return known.source
  const source = make()
  if (source !== FAILED) byInput.set(input, { context, source })
  return source
}
