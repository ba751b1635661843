/** Values that may be absent. In binary, a presence byte; in trees, a missing key or null. */
import type { Option, Some } from 'fp-ts/lib/Option.js'
import type { Codec, SomeCodec } from '../../../Codec.js'
import { readFlag } from '../../bytes/cursor.js'
import { writeByte } from '../../bytes/sink.js'
import { define, impl, type Impl } from '../../engine/define.js'
import type { Node, NodeOf } from '../../engine/node.js'
import { isField, OMITTED, sharedMapOf } from '../../engine/sharedMap.js'
import { inherit, type Traits } from '../../engine/traits.js'
import { none, right, some } from '../../run/either.js'
import { fail, wrongType } from '../../run/issues.js'
import { isObject } from '../../run/objects.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { orUnsupported } from '../../tree/access.js'
import { ABSENT, readPresent, type NullRule } from './absence.js'
import { mappedTraits } from './transform.js'

/** One way to spell absence. */
interface Flavour {
  readonly absence: NodeOf<'optional'>['absence']
  readonly absent: unknown
  readonly nulls: NullRule
  readonly wrap: (value: unknown) => unknown
  readonly contentOf: (value: unknown, run: Run) => unknown | typeof ABSENT | Failed
  readonly traits: (inner: Impl) => Traits
}

const maybe = <A, K>(name: string, codec: SomeCodec, flavour: Flavour): Codec<A, K> => {
  const inner = impl(codec)
  const { absence, absent, nulls, wrap, contentOf } = flavour
  const traits = flavour.traits(inner)
  const node: Node = {
    _tag: 'optional',
    inner,
    absence,
    ...(nulls === 'inner' && { exact: true })
  }
  return define([name, inner], node, traits, {
    accept: contentOf,
    read: (cursor, depth) => (readFlag(cursor) ? wrap(inner.read(cursor, depth)) : absent),
    write: (value, sink, depth, discriminators) => {
      const content = orThrow(contentOf(value, sink))
      writeByte(sink, content === ABSENT ? 0 : 1)
      if (content !== ABSENT) inner.write(content, sink, depth, discriminators)
    },
    fromTree: readPresent(inner, wrap, () => absent, nulls),
    toTree: (value, run, depth, place) => {
      const content = contentOf(value, run)
      if (content === FAILED) return FAILED
      // As a field, a present value must be written even where it equals a default of its own.
      if (content !== ABSENT) return inner.toTree(content, run, depth, sharedMapOf(place))
      if (!place && nulls === 'inner') return fail(run, 'unsupported', 'only a field can be absent')
      const tree = run.format.createNull()
      sharedMapOf(place)?.owned.push(new Set(inner.traits.sharing?.ownKeys))
      const isKept = isField(place) && absence === 'null' && tree._tag === 'Right'
      return place && !isKept ? OMITTED : orUnsupported(run, tree)
    }
  })
}

const spelledAs = (absent: undefined | null): Flavour => ({
  absence: absent === null ? 'null' : 'undefined',
  absent,
  nulls: absent === null ? 'absent' : 'ifOwn',
  wrap: (value) => value,
  contentOf: (value) => (value === absent ? ABSENT : value),
  traits: (inner) =>
    inherit(inner, {
      field: { ...inner.traits.field, optional: absent === undefined },
      sharing: 'keep',
      rounding: 'keep',
      layout: 'drop'
    })
})

/** `A` or `undefined`. As a field its key is optional, and is left out of trees when absent. */
export const optional = <A>(codec: Codec<A>): Codec<A | undefined, 'optional'> =>
  maybe('optional', codec, spelledAs(undefined))

/** `optional` for which null is not absence: null goes to the inner codec. */
export const exactOptional = <A>(codec: Codec<A>): Codec<A | undefined, 'optional'> =>
  maybe('exactOptional', codec, { ...spelledAs(undefined), nulls: 'inner' })

/** `A` or `null`. As a field it writes null where the format has one, and else leaves the key out. */
export const nullable = <A>(codec: Codec<A>): Codec<A | null> =>
  maybe('nullable', codec, spelledAs(null))

/** fp-ts's `Option`. As a field, `none` leaves the key out of trees. */
export const option = <A>(codec: Codec<A>): Codec<Option<A>> =>
  maybe('option', codec, {
    absence: 'none',
    absent: none,
    nulls: 'ifOwn',
    wrap: some,
    contentOf: (value, run) => {
      if (isObject(value) && value._tag === 'Some') return value.value
      return isObject(value) && value._tag === 'None' ? ABSENT : wrongType(run, 'an Option', value)
    },
    traits: (inner) =>
      mappedTraits(
        inner,
        (content) => right(some(content)),
        (value) => right((value as Some<unknown>).value)
      )
  })
