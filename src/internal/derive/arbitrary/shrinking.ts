/** Arbitraries whose values know how they shrink, for fast-check 4 and 5 alike. */
import * as fc from 'fast-check'

/** An arbitrary of any codec's values. */
export type Values = fc.Arbitrary<unknown>

/** A value with what fast-check keeps about it. */
export type Value = fc.Value<unknown>

type Generate = (random: fc.Random, bias: number | undefined) => Value

type Shrinks = () => IterableIterator<Value>

/** What `shrink` gives: a `Stream` in fast-check 4, and a native iterator in 5, which has no `Stream`. */
type Shrunk = ReturnType<Values['shrink']>

/** Both kinds have `flatMap`, so this starts from one that fast-check made: 1 shrinks to just 0. */
const toShrunk = (shrinks: Shrinks): Shrunk => fc.nat(1).shrink(1, undefined).flatMap(shrinks)

class Custom extends fc.Arbitrary<unknown> {
  constructor(readonly generate: Generate) {
    super()
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a type guard must name its subject
  canShrinkWithoutContext(value: unknown): value is unknown {
    return false
  }

  shrink(_: unknown, context: unknown): Shrunk {
    return toShrunk((context as Shrinks | undefined) ?? (() => [].values()))
  }
}

/** An arbitrary whose values each carry the function that lists their simpler forms. */
export const custom = (generate: Generate): Values => new Custom(generate)

/** A value of `source`, which knows how it shrinks. */
export const own = (source: Values, { value, context }: Value): Value =>
  new fc.Value(value, () => source.shrink(value, context).map((each) => own(source, each)))

/** A random value of a source. */
export const draw = (source: Values, random: fc.Random, bias: number | undefined): Value =>
  own(source, source.generate(random, bias))

/** The simpler forms of a value. */
export const shrinksOf = ({ context }: Value): Iterable<Value> =>
  (context as Shrinks | undefined)?.() ?? []
