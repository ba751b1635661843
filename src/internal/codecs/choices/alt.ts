/** Untagged unions. Trees are tried branch by branch; binary writes which branch it was. */
import type { Codec, SomeCodec } from '../../../Codec.js'
import { writeVarint } from '../../bytes/varint.js'
import { choose, type Choice } from '../../engine/choosing.js'
import { isDoomed, leftOver } from '../../engine/claims.js'
import { define, expectFunction, impl, type Engine, type Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { screen } from '../../engine/outline.js'
import { discarding, partReadBack, runAlone, tripOf, type ReadBack } from '../../engine/readBack.js'
import { lookAhead } from '../../engine/search.js'
import {
  asInnerField,
  contextOfTags,
  newSharedMap,
  sharedMapOf,
  undoLater
} from '../../engine/sharedMap.js'
import { inherit } from '../../engine/traits.js'
import { remember } from '../../run/objects.js'
import { FAILED, orThrow, restore, snapshot, type Failed } from '../../run/run.js'
import { hasPlainValues } from '../../tree/access.js'

import { readBranch } from '../scalars/count.js'
import { lazy } from '../wrappers/lazy.js'

/** How `readOneOf` chooses. */
interface Rules extends Partial<Pick<Choice, 'wins' | 'node'>> {
  /** The codecs behind the readers, where there are any. */
  readonly branches?: ReadonlyArray<Impl>
}

/** Reads a tree with one of `count` readers, by default the first that fits. */
export const readOneOf = (
  count: number,
  readerAt: (branch: number) => Engine['fromTree'],
  { wins = 'first', node, branches }: Rules = {}
): Engine['fromTree'] => {
  const mayFit = branches && screen(branches, 'json')
  return (input, run, depth, place) => {
    const shared = sharedMapOf(place)
    return choose(run, {
      owner: readerAt,
      input,
      context: [run.format, depth, place],
      count,
      wins,
      node,
      prefersExact: true,
      mayFit: !shared && hasPlainValues(run.format) ? mayFit : undefined,
      attempt: (branch) => readerAt(branch)(input, run, depth, place),
      rewind: shared && undoLater(shared),
      sharing: shared && {
        leftOver: () => leftOver(run, input, shared),
        isDoomed: () => isDoomed(run, input, shared)
      }
    })
  }
}

/** A branch's engine. `alt` makes later branches lazy; skipping that wrapper saves a stack frame. */
const engineOf = (branch: Impl, index: number): Engine =>
  index > 0 && branch.node._tag === 'lazy' ? impl(branch.node.force()) : branch

/** What a choice needs to find the branch that writes a value, in any form. */
export const writingRules = (
  node: NodeOf<'alt'>
): Pick<Choice, 'count' | 'wins' | 'node' | 'mayFit'> =>
  remember(rules, node, () => ({
    count: node.branches.length,
    wins: 'keepsMost',
    node,
    mayFit: screen(node.branches, 'value')
  }))

const rules = /* @__PURE__ */ new WeakMap<object, ReturnType<typeof writingRules>>()

/** A value reads back as it does with the branch that writes it. */
const altReadBack = (node: NodeOf<'alt'>): ReadBack => {
  const { branches } = node
  const of: ReadBack['of'] = (value, trip, depth, tags) => {
    const { mayFit } = writingRules(node)
    const candidates = branches.filter((_, branch) => mayFit?.(branch, value))
    if (candidates.length === 1) return partReadBack(candidates[0], value, trip, depth, tags)
    const run = discarding(trip.run)
    const attempt = (index: number): Impl | Failed => {
      const branch = branches[index]
      const place = tags && branch.traits.sharesMap ? newSharedMap(tags) : undefined
      return branch.toTree(value, run, depth, place) === FAILED ? FAILED : branch
    }
    const back = lookAhead(run, () => {
      const context = [depth, ...contextOfTags(tags)]
      const branch = choose(run, {
        ...writingRules(node),
        owner: of,
        input: value,
        context,
        attempt
      })
      return branch === FAILED ? FAILED : partReadBack(branch as Impl, value, trip, depth, tags)
    })
    return back === FAILED ? value : back
  }
  return {
    of,
    bound: (bound) =>
      typeof bound === 'number' ? (of(bound, tripOf(runAlone(), 'tree'), 0) as number) : bound
  }
}

/** Any of these codecs, the first that fits. */
export const anyOf = <A, K>(codecs: ReadonlyArray<SomeCodec>): Codec<A, K> => {
  const branches = codecs.map(impl)
  const node: NodeOf<'alt'> = { _tag: 'alt', branches }
  const engineAt = (branch: number): Engine => engineOf(branches[branch], branch)
  const { count, wins, mayFit } = writingRules(node)
  const traits = inherit(branches[0], {
    field: 'keep',
    sharesMap: 'keep',
    readBack: branches.some(({ traits }) => traits.readBack) ? altReadBack(node) : undefined,
    layout: 'drop'
  })
  return define(['alt', ...branches], node, traits, {
    read: (cursor, depth) => engineAt(readBranch(cursor, count)).read(cursor, depth),
    write: (value, sink, depth, discriminators) => {
      const start = snapshot(sink)
      orThrow(
        choose(sink, {
          owner: branches,
          input: value,
          context: [sink, depth, ...contextOfTags(discriminators)],
          count,
          wins,
          node,
          mayFit,
          attempt: (branch) => {
            writeVarint(sink, branch)
            engineAt(branch).write(value, sink, depth, discriminators)
          },
          rewind: () => restore(sink, start)
        })
      )
    },
    fromTree: readOneOf(count, (branch) => engineAt(branch).fromTree, { node, branches }),
    toTree: (value, run, depth, place) => {
      const shared = sharedMapOf(place)
      return choose(run, {
        owner: branches,
        input: value,
        context: [run.format, depth, place],
        count,
        wins,
        node,
        mayFit,
        sharing: shared && {},
        attempt: (branch) =>
          engineAt(branch).toTree(value, run, depth, branch > 0 ? asInnerField(place) : place),
        rewind: shared && undoLater(shared)
      })
    }
  })
}

/**
 * The first that fits, in both directions. Encoding takes the branch that keeps most of the
 * value's keys. Binary is a varint for the branch, counted along a chain of `alt`s, and then the value.
 */
export const alt =
  <B, L>(that: () => Codec<B, L>) =>
  <A, K>(
    codec: Codec<A, K>
  ): Codec<
    A | B,
    [K, L] extends ['struct', 'struct'] ? 'struct' : K extends 'optional' ? K : unknown
  > => {
    const { node } = impl(codec)
    return anyOf([
      ...(node._tag === 'alt' ? node.branches : [codec]),
      lazy(expectFunction('alt', that))
    ])
  }
