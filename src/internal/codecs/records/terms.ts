/**
 * The codec that `Fields` makes: a struct, and a term that builds the result from its values. The
 * term is data, so that a record is built in one step, and `compile` can spell the calls out.
 *
 *     pipe(of(f), ap(x), ap(y)) // call(call(constant(f), field(0)), field(1))
 */
import type { Codec, SomeCodec } from '../../../Codec.js'
import { impl } from '../../engine/define.js'
import { unusedKey, type Member } from '../../engine/names.js'
import type { FieldNode, NodeOf } from '../../engine/node.js'
import type { Getters, Term } from '../../engine/term.js'
import { right } from '../../run/either.js'
import { refusal } from '../../run/errors.js'
import { getProperty, setProperty, type Dictionary } from '../../run/objects.js'
import { mapped } from '../wrappers/mapping.js'
import { defineStruct } from './struct.js'
import { assign } from './structValues.js'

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
const takeApart = (
  fields: ReadonlyArray<FieldNode>,
  getters: Getters,
  whole: unknown
): Dictionary => {
  const record: Dictionary = {}
  for (let index = 0; index < fields.length; index++) {
    const [key, get] = getters[index]
    try {
      assign(record, fields[index], get(whole as never))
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
const isStructItself = (term: Term, fields: ReadonlyArray<FieldNode>): boolean =>
  term._tag === 'record' &&
  term.members.length === fields.length &&
  term.members.every(([key, part], index) => {
    const isInPlace = part._tag === 'field' && part.index === index && key === fields[index].key
    // A struct leaves out the key of an absent field, and a term does not.
    return isInPlace && !fields[index].optional
  })

/** The function that makes a term's value from the record of its struct. */
const builder = (
  term: Term,
  fields: ReadonlyArray<FieldNode>
): ((record: Dictionary) => unknown) =>
  isStructItself(term, fields)
    ? (record) => record
    : evaluator<Dictionary>(term, (index) => {
        const { key, optional } = fields[index]
        return optional ? (record) => getProperty(record, key) : (record) => record[key]
      })

/** The codec of these fields. `identity` tells it from others for `Eq`. */
export const fromTerm = <A>(
  members: ReadonlyArray<{ readonly codec: SomeCodec; readonly get: (whole: A) => unknown }>,
  term: Term,
  identity: unknown
): Codec<A, 'struct'> => {
  const codecs = members.map(({ codec }) => codec)
  const names = codecs.map((codec) => impl(codec).traits.field.names?.[0])
  const entries = codecs.map((codec, index): Member => {
    const name = names[index]
    // A flattened field's name means nothing, so another field may have it too.
    const isShared =
      impl(codec).traits.field.flattened && names.indexOf(name) !== names.lastIndexOf(name)
    return name === undefined || isShared
      ? [unusedKey(`#${index}`, names), codec, 'part']
      : [name, codec]
  })
  const inner = defineStruct<Dictionary, 'struct'>(['fields', codecs], entries, 'ignore')
  const getters = members.map(({ get }, index) => [entries[index][0], get] as const)
  const fields = (impl(inner).node as NodeOf<'struct'>).fields
  const build = builder(term, fields)
  return mapped<Dictionary, A, 'struct'>([...impl(inner).origin, identity], inner, {
    to: (record) => right(build(record) as A),
    from: (whole) =>
      whole === undefined || whole === null
        ? refusal('type', 'an object', whole)
        : right(takeApart(fields, getters, whole)),
    role: { _tag: 'fields', term, getters },
    mayChange: true
  })
}
