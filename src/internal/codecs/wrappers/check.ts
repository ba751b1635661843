/** Checks on values. They hold in both directions, on map keys too, and all of a chain apply. */
import type { CheckedKind, Codec, Constraint, SomeCodec } from '../../../Codec.js'
import {
  converting,
  define,
  expectFunction,
  impl,
  type Accept,
  type Conversion,
  type Impl,
  type Origin
} from '../../engine/define.js'
import type { Node, NodeOf } from '../../engine/node.js'
import { readBack, tripOf } from '../../engine/readBack.js'
import { sharedMapOf } from '../../engine/sharedMap.js'
import { sameValues } from '../../engine/traits.js'
import { unwrap, type WireForm } from '../../engine/wrappers.js'
import type { ErrorCode, Issue } from '../../run/errors.js'
import { fail } from '../../run/issues.js'
import { expected, usersText, type Message as IssueMessage } from '../../run/messages.js'
import { once } from '../../run/objects.js'
import { FAILED, hasEnoughIssues, orThrow, type Failed, type Run } from '../../run/run.js'
import { usersStep } from './annotate.js'

/** What makes a check. */
export interface Check {
  readonly constraint: Constraint
  readonly test: (value: never) => boolean
  readonly code: ErrorCode
  /** What is wrong with a value that fails: one message, or several with their paths. */
  readonly message: (value: never) => IssueMessage | ReadonlyArray<Pick<Issue, 'message' | 'path'>>
}

const sizedNode = (codec: Impl): Node => {
  const { node } = unwrap(codec, 'tree', ({ _tag }) => _tag === 'transform')
  return node._tag === 'optional' && node.absence !== 'none' ? sizedNode(node.inner) : node
}

/** Whether a check may judge a value that has no tags as it is, since it reads back alike for the check. */
export const judgesAsGiven = ({ inner, constraint }: NodeOf<'check'>): boolean => {
  if (!inner.traits.readBack) return true
  if (constraint._tag !== 'size') return false
  const node = sizedNode(inner)
  // Reading refuses too many items before any is read, and so before a set merges them.
  if (node._tag === 'list' && node.collection === 'set') return constraint.min === 0
  return node._tag === 'map' || (node._tag === 'list' && node.collection === 'array')
}

/** A codec whose values must pass a check. Every codec of the node `check` is made here. */
export const checked = <A, K>(origin: Origin, codec: SomeCodec, check: Check): Codec<A, K> => {
  const inner = impl(codec)
  const { constraint, code } = check
  const isBuiltIn = constraint._tag !== 'predicate'
  // Sound: a check only ever sees a value that `inner` has read or written.
  const passes = check.test as (value: unknown) => boolean
  const test = isBuiltIn
    ? (value: unknown): boolean => value === undefined || value === null || passes(value)
    : passes
  const report = (value: unknown, run: Run): Failed => {
    const found = check.message(value as never)
    if (!Array.isArray(found))
      return fail(run, code, found as IssueMessage, isBuiltIn ? { constraint } : {})
    for (const { message, path } of found) {
      fail(run, code, message, { path })
      if (hasEnoughIssues(run)) break
    }
    return found.length > 0 ? FAILED : fail(run, code, 'the check gave errors only the first time')
  }
  const verify: Conversion = usersStep(inner, (value, run) =>
    test(value) ? value : report(value, run)
  )
  const node: NodeOf<'check'> = { _tag: 'check', inner, constraint, test }
  const isAsGiven = once(() => judgesAsGiven(node))
  const verifyIn =
    (form: WireForm): Accept =>
    (value, run, depth, tags) =>
      verify(
        isAsGiven() && !tags ? value : readBack(inner, value, tripOf(run, form), depth, tags),
        run
      )
  const [verifyInBytes, verifyInTrees] = [verifyIn('binary'), verifyIn('tree')]
  return define(origin, node, sameValues(inner), {
    // A value is checked after it was written, since only then is it known to be of its type.
    ...converting(inner, verify, verifyInTrees),
    write: (value, sink, depth, discriminators) => {
      inner.write(value, sink, depth, discriminators)
      orThrow(verifyInBytes(value, sink, depth, discriminators))
    },
    toTree: (value, run, depth, place) => {
      const tree = inner.toTree(value, run, depth, place)
      const tags = sharedMapOf(place)?.discriminators
      return tree === FAILED || verifyInTrees(value, run, depth, tags) === FAILED ? FAILED : tree
    }
  })
}

/** A check that fits any codec of `T`. An absent value passes it. */
export type CheckOn<T> = <A extends T | null | undefined, K>(
  codec: Codec<A, K>
) => Codec<A, CheckedKind<K>>

/** The kind that is left after a guard for `B`. */
type NarrowedKind<B, K> = K extends 'optional'
  ? undefined extends B
    ? K
    : unknown
  : CheckedKind<K>

/** The error's message, or a function that makes it from the value. */
type Message<A> = string | ((value: A) => string)

/** Keeps the values that pass. A type guard narrows the codec's type. */
export function refine<A, B extends A>(
  guard: (value: NoInfer<A>) => value is B,
  message: Message<NoInfer<A>>
): <K>(codec: Codec<A, K>) => Codec<B, NarrowedKind<B, K>>
export function refine<A>(
  predicate: (value: NoInfer<A>) => boolean,
  message: Message<NoInfer<A>>
): <K>(codec: Codec<A, K>) => Codec<A, CheckedKind<K>>
// Outside `pipe` the codec's type is not known yet, and the predicate's is all there is to go by.
export function refine<A, B extends A>(
  guard: (value: A) => value is B,
  message: Message<A>
): <X extends A, K>(codec: Codec<X, K>) => Codec<X & B, NarrowedKind<B, K>>
export function refine<A>(
  predicate: (value: A) => boolean,
  message: Message<A>
): <X extends A, K>(codec: Codec<X, K>) => Codec<X, CheckedKind<K>>
export function refine<A>(test: (value: A) => boolean, message: Message<A>): unknown {
  return (codec: SomeCodec) =>
    checked(['refine', codec, test, message], codec, {
      constraint: { _tag: 'predicate' },
      test,
      code: 'custom',
      message: (value: A) =>
        typeof message === 'string'
          ? usersText(message, undefined)
          : usersText(message(value), value)
    })
}

/** One thing that `check`'s function finds wrong. */
export interface Problem {
  readonly message: string
  /** The way from the checked value to the part at fault. */
  readonly path?: ReadonlyArray<string | number>
}

/** Keeps the values in which `f` finds no problem. Each is a `custom` error, under its path. */
export function check<A>(
  f: (value: NoInfer<A>) => ReadonlyArray<Problem>
): <K>(codec: Codec<A, K>) => Codec<A, CheckedKind<K>>
export function check<A>(
  f: (value: A) => ReadonlyArray<Problem>
): <X extends A, K>(codec: Codec<X, K>) => Codec<X, CheckedKind<K>>
export function check<A>(f: (value: A) => ReadonlyArray<Problem>): unknown {
  expectFunction('check', f)
  return (codec: SomeCodec) =>
    checked(['check', codec, f], codec, {
      constraint: { _tag: 'predicate' },
      test: (value: A) => f(value).length === 0,
      code: 'custom',
      message: (value: A) =>
        f(value).map(({ message, path = [] }) => ({
          message: usersText(message, value),
          path: [...path]
        }))
    })
}

/** Strings in which the expression finds a match. */
export const pattern = (source: RegExp): CheckOn<string> => {
  // A copy, and one that keeps no `lastIndex` between calls.
  const regExp = new RegExp(source.source, source.flags.replace('g', ''))
  return (codec) =>
    checked(['pattern', codec, String(regExp)], codec, {
      constraint: { _tag: 'pattern', regExp },
      test: (text: string) => text.search(regExp) >= 0,
      code: 'invalid',
      message: (text) => expected(`a match of ${regExp}`, text)
    })
}
