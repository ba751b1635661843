/**
 * A struct whose later fields depend on the earlier ones. Its node is that of a union: the head is
 * the key, and each case has the fields of the head and of one tail.
 */
import type { SomeCodec, StructCodec, TypeOf } from '../../../Codec.js'
import { readPart } from '../../bytes/cursor.js'
import { define, expectFunction, impl, type Impl } from '../../engine/define.js'
import type { Node } from '../../engine/node.js'
import { expectMerged, withSharedMap } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import { wrongType } from '../../run/issues.js'
import { describe } from '../../run/messages.js'
import { isRecord, remember, setProperty, type Dictionary } from '../../run/objects.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { tryBody } from '../../run/steps.js'
import { bothStructs } from '../records/both.js'
import { keyedNode, merge, partOf, tailPart } from '../records/parts.js'
import { expectStruct, type Simplify } from '../records/struct.js'

/** The fields of both, as one object type for each member of a union. */
type Both<H, T> = H extends unknown ? (T extends unknown ? Simplify<H & T> : never) : never

/** A head as it will read back, with its floats rounded, so that both directions pick one tail. */
const asRead = (head: Impl, part: Dictionary): Dictionary => {
  const node = keyedNode(head)
  if (node._tag !== 'struct') return part
  const stored = { ...part }
  for (const { key, codec } of node.fields) {
    const { rounding } = impl(codec).traits
    if (rounding && Object.hasOwn(part, key)) setProperty(stored, key, rounding.readBack(part[key]))
  }
  return stored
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
  const { sharing } = first.traits
  if (sharing?.takesRest) throw new Error('the head of a dependent cannot take all other keys')

  const tailOf = (value: unknown): Impl => {
    const codec = impl(tail(value as H))
    expectStruct('the tail of a dependent', codec)
    const twice = codec.traits.sharing?.ownKeys.find((name) => sharing?.ownKeys.includes(name))
    if (twice !== undefined) throw new Error(`two fields are named ${describe(twice)}`)
    return codec
  }
  const accept = (value: unknown, run: Run): Dictionary | Failed =>
    isRecord(value) ? partOf(first, value, run.registries) : wrongType(run, 'an object', value)
  const tailToWrite = (part: unknown): Impl => tailOf(asRead(first, part as Dictionary))

  const cases = new WeakMap<Impl, Impl>()
  const caseOf = (second: Impl): Impl => remember(cases, second, () => bothStructs(first, second))

  const node: Node = {
    _tag: 'sum',
    field: '',
    key: first,
    keyOf: (value) => partOf(first, value as Dictionary),
    caseFor: (part) => caseOf(tailToWrite(part)),
    tail: tailToWrite,
    cases: undefined,
    closed: false,
    tagged: false
  }
  return define(
    ['dependent', head, tail],
    node,
    { ...noTraits, sharing },
    {
      accept,
      read: (cursor, depth) => {
        const part = readPart(cursor, depth, first.read)
        return merge(part, readPart(cursor, depth, tailOf(part).read))
      },
      write: (value, sink, depth, discriminators) => {
        const part = orThrow(accept(value, sink))
        first.write(part, sink, depth, discriminators)
        const second = tailToWrite(part)
        const rest = tailPart(second, value as Dictionary, part, sink.registries, discriminators)
        second.write(rest, sink, depth, discriminators)
      },
      ...withSharedMap({
        fromTree: (input, run, depth, shared) =>
          tryBody(run, () => {
            const part = first.fromTree(input, run, depth, shared)
            if (part === FAILED) {
              // With no tail to claim its keys, none can be called unknown.
              shared.strict = false
              return FAILED
            }
            return merge(part, orThrow(tailOf(part).fromTree(input, run, depth, shared)))
          }),
        toTree: (value, run, depth, shared) =>
          tryBody(run, () => {
            const part = orThrow(accept(value, run))
            orThrow(expectMerged(run, first.toTree(part, run, depth, shared)))
            const second = tailToWrite(part)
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
    }
  )
}
