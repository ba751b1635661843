/**
 * Runs a law on random codecs. `RUNS` is their number for each law, and `SEED` picks the sample.
 *
 *     RUNS=100000 SEED=7 npx jest __tests__/laws
 */
import fc from 'fast-check'
import * as C from 'transcodec'
import { runsOf } from '../../support/runs.js'
import { build } from './build.js'
import { diceOf, type Dice } from './dice.js'
import { formats, type AnyCodec, type Format } from './formats.js'
import type { Draw, Model, Recipe } from './model.js'
import { recipesOf, simpler } from './recipes.js'
import { isPlainObject, spell } from './values.js'

const RUNS = runsOf(1500)

/** A simpler codec needs other values, so shrinking tries this many seeds for each. */
const SEEDS_TO_SHRINK = 12

/** What a law is given. */
export interface Trial {
  readonly recipe: Recipe
  readonly model: Model
  readonly format: Format
  /** Compiles a codec, in the trials that are of compiled codecs. */
  readonly inMode: (codec: AnyCodec) => AnyCodec
  readonly draw: () => Draw
  /** Counts a case under a name. */
  readonly count: (name: string) => void
  /** Ends the trial with a counterexample. */
  readonly fail: (complaint: string, facts: Record<string, unknown>) => never
}

export interface Law {
  readonly recipe?: (dice: Dice) => Recipe
  /** Which simpler recipes the law still speaks of. */
  readonly admits?: (recipe: Recipe) => boolean
  /** The part of `RUNS` that it takes, where each codec costs much. */
  readonly share?: number
  readonly formats?: ReadonlyArray<Format>
  /** The fewest cases of each name, for each codec on average. Skipping too many fails the law. */
  readonly atLeast: Record<string, number>
  /** The same for the most, so that exemptions stay rare. */
  readonly atMost?: Record<string, number>
  readonly check: (trial: Trial) => void
}

interface Case {
  readonly recipe: Recipe
  readonly format: Format
  readonly isCompiled: boolean
  readonly seed: number
}

const { make } = recipesOf()

class Cases extends fc.Arbitrary<Case> {
  constructor(private readonly law: Law) {
    super()
  }

  generate(random: fc.Random): fc.Value<Case> {
    const dice = diceOf(random.nextInt(0, 2 ** 31 - 1))
    const recipe = this.law.recipe?.(dice) ?? make(dice, 'value', 3 + dice.below(8))
    const format = dice.pick(this.law.formats ?? formats)
    const seed = dice.below(2 ** 30)
    return new fc.Value({ recipe, format, isCompiled: dice.oneIn(6), seed }, undefined)
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return isPlainObject(value) && 'recipe' in value
  }

  shrink(failed: Case): fc.Stream<fc.Value<Case>> {
    const { admits = () => true } = this.law
    function* candidates() {
      if (failed.isCompiled) yield { ...failed, isCompiled: false }
      for (const recipe of simpler(failed.recipe)) {
        if (!admits(recipe)) continue
        for (let more = 0; more < SEEDS_TO_SHRINK; more++)
          yield { ...failed, recipe, seed: failed.seed + more }
      }
    }
    return new fc.Stream(candidates()).map((next) => new fc.Value(next, undefined))
  }
}

/** A result as text that is the same for equal results. */
export const spellResult = (result: C.Result<unknown>): string =>
  result._tag === 'Right' ? spell(result.right) : `errors ${spell(result.left)}`

const runCase = (law: Law, { recipe, format, isCompiled, seed }: Case, count: Trial['count']) => {
  const model = build(recipe)
  const dice = diceOf(seed)
  law.check({
    recipe,
    model,
    format,
    inMode: (codec) => (isCompiled ? C.compile(codec) : codec),
    draw: () => ({ ...dice, fuel: dice.below(4) }),
    count,
    fail: (complaint, facts) => {
      const lines = Object.entries(facts).map(
        ([name, fact]) => `  ${name}: ${typeof fact === 'string' ? fact : spell(fact)}`
      )
      throw new Error([complaint, ...lines].join('\n'))
    }
  })
}

/** Declares the test of a law. */
export const law = (name: string, rule: Law): void =>
  test(name, () => {
    const runs = Math.ceil(RUNS * (rule.share ?? 1))
    const counts: Record<string, number> = {}
    const count = (what: string) => (counts[what] = (counts[what] ?? 0) + 1)
    const property = fc.property(new Cases(rule), (each) => runCase(rule, each, count))
    const { counterexample, errorInstance, numRuns, seed } = fc.check(property, { numRuns: runs })
    if (counterexample) {
      const [{ recipe, format, isCompiled }] = counterexample
      const lines = [
        errorInstance instanceof Error ? errorInstance.message : `${errorInstance}`,
        `  codec: ${build(recipe).text()}`,
        `  format: ${format.name}, ${isCompiled ? 'compiled' : 'plain'}`,
        `  found by: SEED=${seed} RUNS=${Math.ceil(numRuns / (rule.share ?? 1))}`
      ]
      throw new Error(lines.join('\n'))
    }
    const rate = (what: string) => (counts[what] ?? 0) / runs
    const tooFew = Object.entries(rule.atLeast).filter(([what, least]) => rate(what) < least)
    const tooMany = Object.entries(rule.atMost ?? {}).filter(([what, most]) => rate(what) > most)
    expect([...tooFew, ...tooMany].map(([what]) => `${what}: ${rate(what)}`)).toEqual([])
  })
