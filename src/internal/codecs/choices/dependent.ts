/**
 * A struct whose later fields depend on the earlier ones. Its node is that of a union: the head is
 * the key, and each case has the fields of the head and of one tail.
 */
import type { SomeCodec, StructCodec, TypeOf } from '../../../Codec.js'
import { readPart } from '../../bytes/cursor.js'
import { earlyClaimsOf } from '../../engine/claims.js'
import { define, expectFunction, impl, type Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import {
  partReadBack,
  readBack,
  remembered,
  runAlone,
  tripOf,
  type ReadBack,
  type Trip
} from '../../engine/readBack.js'
import { lookAhead } from '../../engine/search.js'
import { notTreeOf, notValueOf } from '../../engine/secrets.js'
import { expectMerged, newSharedMap, withSharedMap } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import { unwrap } from '../../engine/wrappers.js'
import { describe } from '../../run/messages.js'
import { isRecord, once, remember, type Dictionary } from '../../run/objects.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { tryBody } from '../../run/steps.js'
import { isMap } from '../../tree/access.js'
import { bothStructs } from '../records/both.js'
import { merge, partOf, pickKeys, tailPart } from '../records/parts.js'
import { expectStruct, type Simplify } from '../records/struct.js'
import { usersStep } from '../wrappers/annotate.js'

/** The fields of both, as one object type for each member of a union. */
type Both<H, T> = H extends unknown ? (T extends unknown ? Simplify<H & T> : never) : never

/** The head's part of a value as it will read back, so that both directions pick one tail. */
const headReadBack = (head: Impl, value: Dictionary, trip: Trip, depth: number): Dictionary => {
  // A `dependent` picks its own keys. Doing that here too would double the work at each link of a chain.
  const { node } = unwrap(head, 'tree')
  return (
    node._tag === 'sum' && node.tail
      ? readBack(head, value, tripOf(trip.run, trip.form), depth)
      : readBack(head, partOf(head, value, trip.run.registries), trip, depth)
  ) as Dictionary
}

/**
 * The fields of `head`, then those of the struct that `tail` gives for them, in one plain object and
 * in one map. `tail` runs for each value, and must give the same struct for the same head.
 */
export const dependent = <H, Tail extends SomeCodec<unknown, 'struct'>>(
  head: StructCodec<H>,
  tail: (head: NoInfer<H>) => Tail
): StructCodec<Both<H, TypeOf<Tail>>> => {
  expectStruct('the head of a dependent', head)
  expectFunction('dependent', tail)
  const first = impl(head)
  const claims = earlyClaimsOf(first)
  if (claims.takesRest === 'yes')
    throw new Error('the head of a dependent cannot take all other keys')

  const cases = new WeakMap<Impl, () => Impl>()
  /** Checks a tail when it is first met, and gives a function for the struct of both. */
  const caseOf = (second: Impl): (() => Impl) =>
    remember(cases, second, () => {
      expectStruct('the tail of a dependent', second)
      const twice = earlyClaimsOf(second).keys.find((name) => claims.keys.includes(name))
      if (twice !== undefined) throw new Error(`two fields are named ${describe(twice)}`)
      return once(() => bothStructs(first, second))
    })
  const tailOf = (part: unknown): Impl => {
    const second = impl(tail(part as H))
    caseOf(second)
    return second
  }
  const tailToWrite = (part: unknown, trip = tripOf(runAlone(), 'tree'), depth = 0): Impl =>
    tailOf(readBack(first, part, trip, depth))

  /** Runs a step that has the head in hand, and so may give its secrets away. It throws `FAILED`. */
  const afterHead = <A>(run: Run, part: unknown, step: () => A | Failed): A =>
    orThrow(usersStep(first, step)(part, run)) as A

  const node: NodeOf<'sum'> = {
    _tag: 'sum',
    field: '',
    key: first,
    keyOf: (value) => partOf(first, value as Dictionary),
    caseFor: (part) => caseOf(tailToWrite(part))(),
    tail: (part) => tailToWrite(part),
    caseIn: (input, run, depth) => {
      const found = lookAhead(run, () =>
        tailOf(orThrow(first.fromTree(input, run, depth, newSharedMap())))
      )
      return found === FAILED ? undefined : found
    },
    cases: undefined,
    closed: false,
    tagged: false
  }
  const accept = (value: unknown, run: Run): Dictionary | Failed =>
    isRecord(value)
      ? partOf(first, value, run.registries)
      : notValueOf(run, node, 'an object', value)

  const of: ReadBack['of'] = (value, trip, depth, tags) => {
    if (!isRecord(value)) return value
    const head = headReadBack(first, value, trip, depth)
    const rest = pickKeys(
      value,
      Object.keys(value).filter((key) => !Object.hasOwn(head, key))
    )
    return merge(head, partReadBack(tailOf(head), rest, trip, depth, tags))
  }

  return define(
    ['dependent', head, tail],
    node,
    { ...noTraits, sharesMap: true, readBack: { of: remembered(of) } },
    {
      accept,
      read: (cursor, depth) => {
        const part = readPart(cursor, depth, first.read)
        return afterHead(cursor, part, () => {
          const second = tailOf(part)
          cursor.extras?.watchCase?.(node, second.node)
          return merge(part, readPart(cursor, depth, second.read))
        })
      },
      write: (value, sink, depth, tags) => {
        const part = orThrow(accept(value, sink))
        first.write(part, sink, depth, tags)
        afterHead(sink, part, () => {
          const second = tailToWrite(part, tripOf(sink, 'binary'), depth)
          second.write(
            tailPart(second, value as Dictionary, part, sink.registries, tags),
            sink,
            depth,
            tags
          )
        })
      },
      ...withSharedMap({
        fromTree: (input, run, depth, shared) =>
          tryBody(run, () => {
            if (!isMap(run, input)) return notTreeOf(run, node, 'a map', input)
            const outer = shared.pending
            shared.pending = { fields: undefined, from: 0, outer }
            const part = first.fromTree(input, run, depth, shared)
            shared.pending = outer
            if (part === FAILED) {
              // With no tail to claim its keys, none can be called unknown.
              shared.strict = false
              return FAILED
            }
            return afterHead(run, part, () =>
              merge(part, orThrow(tailOf(part).fromTree(input, run, depth, shared)))
            )
          }),
        toTree: (value, run, depth, shared) =>
          tryBody(run, () => {
            const part = orThrow(accept(value, run))
            orThrow(expectMerged(run, first.toTree(part, run, depth, shared)))
            return afterHead(run, part, () => {
              const second = tailToWrite(part, tripOf(run, 'tree'), depth)
              const rest = tailPart(
                second,
                value as Dictionary,
                part,
                run.registries,
                shared.discriminators
              )
              return expectMerged(run, second.toTree(rest, run, depth, shared))
            })
          })
      })
    }
  )
}
