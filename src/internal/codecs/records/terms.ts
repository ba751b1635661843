/**
 * The codec that `Fields` makes: a struct, and a term that builds the result from its values. The
 * term is data, so that a record is built in one step, and `compile` can spell the calls out.
 *
 *     pipe(of(f), ap(x), ap(y)) // call(call(constant(f), field(0)), field(1))
 */
import type { Codec, SomeCodec } from '../../../Codec.js'
import { impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import type { Getters, Term } from '../../engine/term.js'
import { right } from '../../run/either.js'
import { refusal } from '../../run/errors.js'
import { getProperty, setProperty, type Dictionary } from '../../run/objects.js'
import { mapped } from '../wrappers/transform.js'
import { assign, type Slot } from './slots.js'
import { defineStruct } from './struct.js'

/** The term that is this value. */
export const constant = (value: unknown): Term => ({ _tag: 'constant', value })

/** The term that calls `f`. */
export const call = (f: Term, ...parts: ReadonlyArray<Term>): Term => ({ _tag: 'call', f, parts })

/** The same term, for fields that have `count` others before them. */
export const shifted = (term: Term, count: number): Term => {
  switch (term._tag) {
    case 'field':
      return { ...term, index: term.index + count }
    case 'constant':
      return term
    case 'call':
      return call(shifted(term.f, count), ...term.parts.map((part) => shifted(part, count)))
    case 'record':
      return { ...term, members: term.members.map(([key, part]) => [key, shifted(part, count)]) }
  }
}

/** The function that evaluates a term. `field` gives the function that finds a field's value. */
export const evaluator = <S>(
  term: Term,
  field: (index: number) => (source: S) => unknown
): ((source: S) => unknown) => {
  switch (term._tag) {
    case 'field':
      return field(term.index)
    case 'constant':
      return () => term.value
    case 'call': {
      const f = evaluator(term.f, field) as (source: S) => (...parts: Array<unknown>) => unknown
      const parts = term.parts.map((part) => evaluator(part, field))
      const [only] = parts
      return parts.length === 1
        ? (source) => f(source)(only(source))
        : (source) => f(source)(...parts.map((part) => part(source)))
    }
    case 'record': {
      const members = term.members.map(([key, part]) => ({ key, of: evaluator(part, field) }))
      return (source) => {
        const record: Dictionary = {}
        for (const { key, of } of members) setProperty(record, key, of(source))
        return record
      }
    }
  }
}

/** The values of the fields. A getter's exception waits there for the struct, which knows its path. */
const takeApart = (slots: ReadonlyArray<Slot>, getters: Getters, whole: unknown): Dictionary => {
  const record: Dictionary = {}
  for (let index = 0; index < slots.length; index++) {
    const [key, get] = getters[index]
    try {
      assign(record, slots[index], get(whole as never))
    } catch (thrown) {
      Object.defineProperty(record, key, {
        get: () => {
          throw thrown
        }
      })
    }
  }
  return record
}

/** Whether a term makes the very record that its struct does, as `Do` and `apS` mostly will. */
const isStructItself = (term: Term, slots: ReadonlyArray<Slot>): boolean =>
  term._tag === 'record' &&
  term.members.length === slots.length &&
  term.members.every(([key, part], index) => {
    const isInPlace = part._tag === 'field' && part.index === index && key === slots[index].key
    // A struct leaves out the key of an absent field, and a term does not.
    return isInPlace && !slots[index].optional
  })

/** The function that makes a term's value from the record of its struct. */
const builder = (term: Term, slots: ReadonlyArray<Slot>): ((record: Dictionary) => unknown) =>
  isStructItself(term, slots)
    ? (record) => record
    : evaluator<Dictionary>(term, (index) => {
        const { key, optional } = slots[index]
        return optional ? (record) => getProperty(record, key) : (record) => record[key]
      })

/** The codec of these fields. `identity` tells it from others for `Eq`. */
export const fromTerm = <A>(
  members: ReadonlyArray<{ readonly codec: SomeCodec; readonly get: (whole: A) => unknown }>,
  term: Term,
  identity: unknown
): Codec<A, 'struct'> => {
  const codecs = members.map(({ codec }) => codec)
  const keys = codecs.map((codec, index) => impl(codec).traits.field.names?.[0] ?? `#${index}`)
  const entries = codecs.map((codec, index) => [keys[index], codec] as const)
  const inner = defineStruct<Dictionary, 'struct'>(['fields', codecs], entries, 'ignore')
  const getters = members.map(({ get }, index) => [keys[index], get] as const)
  const slots = (impl(inner).node as NodeOf<'struct'>).fields as ReadonlyArray<Slot>
  const build = builder(term, slots)
  return mapped<Dictionary, A, 'struct'>([...impl(inner).origin, identity], inner, {
    to: (record) => right(build(record) as A),
    from: (whole) =>
      whole === undefined || whole === null
        ? refusal('type', 'an object', whole)
        : right(takeApart(slots, getters, whole)),
    role: { _tag: 'fields', term, getters }
  })
}
