/** Values that may be absent. In binary, a presence byte; in trees, a missing key or null. */
import type { Option } from 'fp-ts/lib/Option.js'
import type { Codec, SomeCodec } from '../../../Codec.js'
import { readFlag } from '../../bytes/cursor.js'
import { writeByte } from '../../bytes/sink.js'
import { absentForm } from '../../engine/absence.js'
import { claimsOf } from '../../engine/claims.js'
import { define, impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { partReadBack, type ReadBack } from '../../engine/readBack.js'
import { notValueOf } from '../../engine/secrets.js'
import { OMITTED, reserveKeys, sharedMapOf } from '../../engine/sharedMap.js'
import { inherit } from '../../engine/traits.js'
import { none, some } from '../../run/either.js'
import { fail } from '../../run/issues.js'
import { isObject } from '../../run/objects.js'
import { FAILED, orThrow, type Run } from '../../run/run.js'
import { orUnsupported } from '../../tree/access.js'
import { ABSENT, readPresent } from './absence.js'

/** One way to spell absence. */
interface Flavour {
  readonly absence: NodeOf<'optional'>['absence']
  readonly absent: unknown
  readonly exact?: true
  readonly wrap: (value: unknown) => unknown
  /** What a value holds: `ABSENT`, or `FAILED` if it is not of this flavour. */
  readonly contentOf: (value: unknown) => unknown
}

const maybe = <A, K>(name: string, codec: SomeCodec, flavour: Flavour): Codec<A, K> => {
  const inner = impl(codec)
  const { absence, absent, exact, wrap, contentOf } = flavour
  const node: NodeOf<'optional'> = { _tag: 'optional', inner, absence, ...(exact && { exact }) }
  const accept = (value: unknown, run: Run): unknown => {
    const content = contentOf(value)
    return content === FAILED ? notValueOf(run, node, 'an Option', value) : content
  }
  const of: ReadBack['of'] = (value, trip, depth, tags) => {
    const content = contentOf(value)
    if (content === FAILED) return value
    return content === ABSENT ? absent : wrap(partReadBack(inner, content, trip, depth, tags))
  }
  const traits = inherit(inner, {
    field: { ...inner.traits.field, optional: absence === 'undefined' },
    sharesMap: 'keep',
    readBack:
      inner.traits.readBack || absence === 'none' ? { ...inner.traits.readBack, of } : undefined,
    layout: 'drop'
  })
  return define([name, inner], node, traits, {
    accept,
    read: (cursor, depth) => (readFlag(cursor) ? wrap(inner.read(cursor, depth)) : absent),
    write: (value, sink, depth, discriminators) => {
      const content = orThrow(accept(value, sink))
      writeByte(sink, content === ABSENT ? 0 : 1)
      if (content !== ABSENT) inner.write(content, sink, depth, discriminators)
    },
    fromTree: readPresent(node, wrap, () => absent),
    toTree: (value, run, depth, place) => {
      const content = accept(value, run)
      if (content === FAILED) return FAILED
      const shared = sharedMapOf(place)
      // As a field, a present value must be written even where it equals a default of its own.
      if (content !== ABSENT) return inner.toTree(content, run, depth, shared)
      if (shared) return reserveKeys(run, shared, claimsOf(inner).keys) ?? OMITTED
      const tree = run.format.createNull()
      const form = absentForm(node, place, tree._tag === 'Right')
      if (form === 'unsupported') return fail(run, form, 'only a field can be absent')
      return form === 'omitted' ? OMITTED : orUnsupported(run, tree)
    }
  })
}

const spelledAs = (absent: undefined | null): Flavour => ({
  absence: absent === null ? 'null' : 'undefined',
  absent,
  wrap: (value) => value,
  contentOf: (value) => (value === absent ? ABSENT : value)
})

/** `A` or `undefined`. As a field its key is optional, and is left out of trees when absent. */
export const optional = <A>(codec: Codec<A>): Codec<A | undefined, 'optional'> =>
  maybe('optional', codec, spelledAs(undefined))

/** `optional` for which null is not absence: null goes to the inner codec. */
export const exactOptional = <A>(codec: Codec<A>): Codec<A | undefined, 'optional'> =>
  maybe('exactOptional', codec, { ...spelledAs(undefined), exact: true })

/** `A` or `null`. As a field it writes null where the format has one, and else leaves the key out. */
export const nullable = <A>(codec: Codec<A>): Codec<A | null> =>
  maybe('nullable', codec, spelledAs(null))

/** fp-ts's `Option`. As a field, `none` leaves the key out of trees. */
export const option = <A>(codec: Codec<A>): Codec<Option<A>> =>
  maybe('option', codec, {
    absence: 'none',
    absent: none,
    wrap: some,
    contentOf: (value) => {
      if (isObject(value) && value._tag === 'Some') return value.value
      return isObject(value) && value._tag === 'None' ? ABSENT : FAILED
    }
  })
