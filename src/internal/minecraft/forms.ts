/**
 * Minecraft reads more forms than it writes, and tells them apart by a tree's kind or by its keys.
 * These wrappers do the same, so nothing is tried twice and an error is about the form that was
 * meant. Each keeps its codec's shape, which describes the values to the derivations.
 */
import type { Codec, Decoder } from '../../Codec.js'
import type { TreeKind } from '../../Transcoder.js'
import { overriding } from '../codecs/wrappers/annotate.js'
import { make } from '../codecs/wrappers/custom.js'
import { encoderOf, fromTreeOf } from '../engine/adapters.js'
import { impl, type Engine } from '../engine/define.js'
import { fail } from '../run/issues.js'
import { FAILED, type Run } from '../run/run.js'
import { isMap, isNothing, mismatch, overTree, withFormat, type Reading } from '../tree/access.js'
import { Discard } from '../tree/convert.js'
import { shortestFloat } from '../tree/decimals.js'

/** `overriding`, where the tree need not be a map, so that it cannot be flattened. */
export const standalone = <A>(codec: Codec<A>, engine: Partial<Engine>): Codec<A> =>
  overriding(codec, engine, { sharesMap: 'drop', node: { hasInnerSchema: true } })

/** A decoder as a field of a struct that is never written. */
export const readOnly = <A>(decoder: Decoder<A>): Codec<A> =>
  make<A>(
    decoder,
    encoderOf((_, run) => fail(run, 'unsupported', 'a legacy form is only read')),
    'legacy'
  )

/** The tree under a key of a map, unless it is absent or null. */
export const fieldOf = (run: Reading, input: unknown, key: string): unknown => {
  const tree = isMap(run, input) ? run.format.getField(input, key) : undefined
  return isNothing(run, tree) ? undefined : tree
}

/** The decoder for each kind of tree that has one. */
export type Forms<A> = { readonly [Kind in TreeKind | 'number']?: Decoder<A> }

const numberKinds: ReadonlyArray<TreeKind> = ['byte', 'short', 'int', 'long', 'float', 'double']

/** The number that a tree is, if it is one. A float has the fewest digits that spell it. */
export const numberOf = (run: Reading, input: unknown): number | bigint | undefined => {
  const kind = input === undefined ? input : run.format.kindOf(input)
  if (!kind || !numberKinds.includes(kind)) return undefined
  const value = run.format.getNumber(input, kind === 'long' ? 'long' : 'double')
  return kind === 'float' && value !== undefined ? shortestFloat(Number(value)) : value
}

/** Reads a tree with the decoder for its kind. `what` names the forms, for a tree of another. */
export const byKind =
  <A>(what: string, forms: Forms<A>): Engine['fromTree'] =>
  (input, run, depth) => {
    const kind = input === undefined ? input : run.format.kindOf(input)
    const form = kind && (forms[kind] ?? (numberKinds.includes(kind) && forms.number))
    return form ? fromTreeOf(form)(input, run, depth) : mismatch(run, what, input)
  }

/** `model`'s values in `wire`'s forms. `wire` only ever writes a value that `model` has passed. */
export const storedAs = <A>(model: Codec<A>, wire: Codec<A>): Codec<A> => {
  const { read, write, fromTree, toTree } = impl(wire)
  const check = impl(model).toTree
  const passes = (value: unknown, outer: Run, depth: number): boolean =>
    overTree(outer, Discard, (run) => check(value, run, depth)) !== FAILED
  return standalone(model, {
    read,
    fromTree,
    write: (value, sink, depth) => {
      if (!passes(value, sink, depth)) throw FAILED
      write(value, sink, depth)
    },
    toTree: (value, run, depth) =>
      withFormat(run, Discard, (run) => check(value, run, depth)) === FAILED
        ? FAILED
        : toTree(value, run, depth)
  })
}
