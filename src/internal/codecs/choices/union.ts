/**
 * `union`, which works out for itself how to tell its members apart: by a literal that they all have
 * under one key, or else by which of them fits best. In binary, a varint index and the value.
 *
 *     union(struct({ ok: literal(true), data: int }), struct({ ok: literal(false), error: string }))
 */
import type { Codec, Field, SomeCodec, TypeOf } from '../../../Codec.js'
import { writeVarint } from '../../bytes/varint.js'
import { impl, type Engine, type Impl, type Origin } from '../../engine/define.js'
import { allBut, declaredFields, nodeAsRead, unwrap } from '../../engine/wrappers.js'
import { fail } from '../../run/issues.js'
import { describe, expected, expectedText, oneOf } from '../../run/messages.js'
import { getProperty, isObject } from '../../run/objects.js'
import { FAILED, orThrow, startRun, type Failed, type Run } from '../../run/run.js'
import { describeTree, refuseUnsupported } from '../../tree/access.js'
import { literal } from '../scalars/constants.js'
import { overriding } from '../wrappers/annotate.js'
import { lazy } from '../wrappers/lazy.js'
import { anyOf, readOneOf } from './alt.js'
import { taggedUnion } from './taggedUnion.js'

/** A member's field that is a literal. */
interface Tag {
  readonly field: Field
  readonly value: unknown
}

const tagsOf = (member: Impl): ReadonlyArray<Tag> => {
  const node = nodeAsRead(member, 'annotated', 'check', 'lazy')
  return (declaredFields(node) ?? []).flatMap((field) => {
    const own = nodeAsRead(field.codec, 'annotated')
    return own._tag === 'literal' && field.aliases.length === 0 ? [{ field, value: own.value }] : []
  })
}

/** Each member's literal under the first key where all have one, and no two are alike. */
const findTags = (members: ReadonlyArray<Impl>): ReadonlyArray<Tag> | undefined => {
  const all = members.map(tagsOf)
  return all[0]
    .map(({ field: { key, name } }) =>
      all.flatMap((tags) => tags.filter(({ field }) => field.key === key && field.name === name))
    )
    .find((tags) => new Set(tags.map(({ value }) => value)).size === members.length)
}

/** The codec of the tag: its index in binary, and itself in trees. */
const tagCodec = (values: ReadonlyArray<unknown>): SomeCodec => {
  const literals = values.map((value) => impl(literal(value as string)))
  const refuse = (run: Run, found: string): Failed =>
    fail(run, 'noMatch', expectedText(oneOf(values), found))
  const indexOf = (value: unknown, run: Run): number | Failed =>
    values.includes(value) ? values.indexOf(value) : refuse(run, describe(value))
  // Strings are the usual tags, and one of them is found without asking each literal.
  const areStrings = values.every((value) => typeof value === 'string')
  const engine: Partial<Engine> = {
    write: (value, sink) => writeVarint(sink, orThrow(indexOf(value, sink))),
    toTree: (value, run, depth) => {
      const index = indexOf(value, run)
      return index === FAILED ? FAILED : literals[index].toTree(value, run, depth)
    },
    fromTree: (input, run) => {
      const text = areStrings && input !== undefined ? run.format.getString(input) : undefined
      if (text !== undefined && values.includes(text)) return text
      // Each refusal would be dropped again, so the literals are asked in a run of their own.
      const aside = startRun(run, run.format)
      const index = literals.findIndex(({ fromTree }) => fromTree(input, aside, 0) !== FAILED)
      if (index >= 0) return values[index]
      return refuseUnsupported(run, input) ?? refuse(run, describeTree(run, input))
    }
  }
  return overriding(anyOf(literals), engine, { node: { effect: 'messages' } })
}

const byTag = (
  origin: Origin,
  members: ReadonlyArray<Impl>,
  tags: ReadonlyArray<Tag>
): Codec<unknown> => {
  const { key, name = key, numbered } = tags[0].field
  const values = tags.map(({ value }) => value)
  const cases = new Map(values.map((value, index) => [value, members[index]]))
  return taggedUnion(origin, {
    field: name,
    numbered,
    key: impl(tagCodec(values)),
    keyOf: (value) => (isObject(value) ? getProperty(value, key) : undefined),
    caseFor: (value) => cases.get(value),
    refuse: (value) => ['noMatch', expected(oneOf(values), value)],
    cases,
    closed: true,
    tagged: name === key
  })
}

const byFit = (origin: Origin, members: ReadonlyArray<Impl>): Codec<unknown> => {
  const inOrder = anyOf(members)
  const fromTree = readOneOf(members.length, (index) => members[index].fromTree, {
    wins: 'keepsMost',
    node: impl(inOrder).node,
    branches: members
  })
  const sharesMap = members.every(({ traits }) => traits.sharesMap) ? 'keep' : 'drop'
  return overriding(inOrder, { fromTree }, { origin, sharesMap, node: { effect: 'bestFit' } })
}

const isLazy = (codec: Impl): boolean =>
  unwrap(codec, 'tree', allBut('annotated', 'check')).node._tag === 'lazy'

/**
 * Any of these. Where all are structs with a distinct `literal` under one key, that key picks the
 * member. Otherwise it is the first member that drops nothing, or else the first that keeps the
 * most keys, at any depth.
 */
export const union = <const Members extends ReadonlyArray<SomeCodec>>(
  ...codecs: Members
): Codec<
  TypeOf<Members[number]>,
  Members[number] extends SomeCodec<unknown, 'struct'> ? 'struct' : unknown
> => {
  const members = codecs.map(impl)
  if (members.length === 0) throw new Error('union needs at least one member')
  const origin: Origin = ['union', ...members]
  const build = (): Codec<unknown> => {
    const tags = findTags(members)
    return tags ? byTag(origin, members, tags) : byFit(origin, members)
  }
  // It is too early to look into a lazy member.
  return (members.some(isLazy) ? lazy(build) : build()) as never
}
