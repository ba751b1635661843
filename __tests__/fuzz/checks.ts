/** What a target is, and what must hold of every result. */
import { inspect, isDeepStrictEqual } from 'node:util'
import * as C from 'transcodec'
import { mutate, oneOf, type Input, type Random } from './mutate.js'

/** A parser with its samples. `check` throws on a fault, and else says whether the input was read. */
export interface Subject<I extends Input = any> {
  readonly name: string
  readonly samples: ReadonlyArray<I>
  readonly check: (input: I, random: Random) => boolean | Promise<boolean>
}

/** Subjects of one kind. `weight` is their share of the inputs, and is less where they are slow. */
export interface Target {
  readonly name: string
  readonly weight: number
  readonly subjects: ReadonlyArray<Subject>
}

/** A subject of the target, and a damaged sample for it. */
export const draw = (random: Random, target: Target): [Subject, Input] => {
  const subject = oneOf(random, target.subjects)
  return [subject, mutate(random, oneOf(random, subject.samples), oneOf(random, subject.samples))]
}

const show = (value: unknown) => inspect(value, { depth: 8, breakLength: Infinity }).slice(0, 600)

export const ensure = (holds: boolean, what: string, ...evidence: Array<unknown>): void => {
  if (!holds) throw new Error([what, ...evidence.map(show)].join('\n  '))
}

const inFull = (value: unknown) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null })

/** Deep equality compares typed arrays by their bits, but one NaN is as good as another. */
const differInNaNs = (a: unknown, b: unknown) =>
  inFull(a).includes('NaN') && inFull(a) === inFull(b)

export const same = (what: string, a: unknown, b: unknown): void =>
  ensure(isDeepStrictEqual(a, b) || differInNaNs(a, b), what, a, b)

/** All but `custom`: no function of ours may throw, and that is how a run reports one that did. */
const codes = new Set(
  'type missing unknownKey range size invalid incomplete trailing limit noMatch unsupported'.split(
    ' '
  )
)

const isFrom = (least: number, value: number | undefined) =>
  value === undefined || (Number.isInteger(value) && value >= least)

const isWellFormed = (error: C.CodecError): boolean =>
  codes.has(error.code) &&
  error.path.every((key) => typeof key === 'string' || isFrom(0, key)) &&
  error.message.length > 0 &&
  error.message.length < 2000 &&
  isFrom(0, error.offset) &&
  isFrom(1, error.line) &&
  isFrom(1, error.column) &&
  isFrom(1, error.needed)

/** Whether a result is a `Right`. A `Left` must be well formed. */
export const accepted = <A>(result: C.Result<A>): result is { _tag: 'Right'; right: A } => {
  if (result._tag === 'Right') return true
  const errors = result.left
  const isBounded = errors.length > 0 && errors.length <= C.defaultLimits.maxErrors + 1
  ensure(isBounded && errors.every(isWellFormed), 'a malformed Left', errors)
  return false
}

/** The value of a step that must succeed. */
export const must = <A>(what: string, result: C.Result<A>): A => {
  ensure(result._tag === 'Right', what, result)
  return (result as { right: A }).right
}

/** A value that was read can be written, and then reads back equal and writes the same again. */
export const survives = <A, W>(
  value: A,
  write: (value: A) => C.Result<W>,
  read: (written: W) => C.Result<A>
): W => {
  const written = must('what was read cannot be written', write(value))
  const again = must('what was written cannot be read', read(written))
  same('the value changed on its way back', again, value)
  // Deep equality sees neither the order of keys nor the inside of a Temporal value.
  same('the second writing differs', must('the second writing failed', write(again)), written)
  return written
}
