/** Running steps: alone, in a loop, or as a whole call that ends in an `Either`. */
import { left, right } from './either.js'
import { toError, type Errors, type Issue, type Key, type Result } from './errors.js'
import { addThrown, prependPath } from './issues.js'
import { FAILED, hasEnoughIssues, type Failed, type Run } from './run.js'

/** Issues as the content of a `Left`. Sound: `FAILED` is only yielded after an issue was recorded. */
export const toErrors = (issues: ReadonlyArray<Issue>): Errors =>
  issues.map((issue) => toError(issue)) as unknown as Errors

/** Ends a run. */
export const finish = <A>(run: Run, value: A | Failed): Result<A> =>
  value === FAILED ? left(toErrors(run.issues.slice(0, run.limits.maxErrors || 1))) : right(value)

/** Runs `step` at depth 0 and ends the run, whatever `step` throws. */
export const runToResult = <R extends Run, I, A>(
  run: R,
  step: (input: I, run: R, depth: number) => A | Failed,
  input: I
): Result<A> => {
  try {
    return finish(run, step(input, run, 0))
  } catch (thrown) {
    return finish<A>(run, addThrown(run, thrown))
  }
}

/** `runToResult`, for a body that has its input already. */
export const attempt = <R extends Run, A>(run: R, body: (run: R) => A | Failed): Result<A> =>
  runToResult(run, body, run)

/** Runs a step. What it throws becomes an issue. */
export const tryStep = <I, A>(
  run: Run,
  step: (input: I, run: Run) => A | Failed,
  input: I
): A | Failed => {
  try {
    return step(input, run)
  } catch (thrown) {
    return addThrown(run, thrown)
  }
}

/** `tryStep`, for a body that has its input already. */
export const tryBody = <A>(run: Run, body: () => A | Failed): A | Failed =>
  tryStep(run, body, undefined)

/** Runs a step that may record up to `budget` issues. What it throws becomes an issue too. */
export const tryWithBudget = <I, A>(
  run: Run,
  budget: number,
  step: (input: I) => A | Failed,
  input: I
): A | Failed => {
  const { maxIssues } = run
  run.maxIssues = run.issues.length + budget
  try {
    return step(input)
  } catch (thrown) {
    return addThrown(run, thrown)
  } finally {
    run.maxIssues = maxIssues
  }
}

/** Arrays start at most this long, since a count may come from hostile input. */
export const MAX_RESERVED = 1024

/** The results of `count` steps. Each failure is reported under its key, or else its index. */
export const collect = <A>(
  run: Run,
  count: number,
  step: (index: number) => A | Failed,
  keyAt?: (index: number) => Key
): Array<A> | Failed => {
  const results = new Array<A>(Math.min(count, MAX_RESERVED))
  let mark = run.issues.length
  let hasFailed = false
  for (let index = 0; index < count; index++) {
    let result: A | Failed
    try {
      result = step(index)
    } catch (thrown) {
      result = addThrown(run, thrown)
    }
    if (result === FAILED) {
      prependPath(run, mark, keyAt ? keyAt(index) : index)
      if (hasEnoughIssues(run)) return FAILED
      mark = run.issues.length
      hasFailed = true
    } else results[index] = result
  }
  return hasFailed ? FAILED : results
}
