/** io-ts's unions, each in the most compact form that its members allow. */
import * as t from 'io-ts'
import { anyOf } from '../codecs/choices/alt.js'
import { taggedUnion } from '../codecs/choices/taggedUnion.js'
import { caseName, enumName } from '../codecs/scalars/enums.js'
import { adapted, sorted } from '../data/primitives.js'
import { isInMemory, isNull } from '../data/trees.js'
import { impl, type Engine, type Impl } from '../engine/define.js'
import { expected, oneOf } from '../run/messages.js'
import { getProperty, type Dictionary } from '../run/objects.js'
import { nameOf } from './opaque.js'
import { constant, withShortcuts } from './primitives.js'
import {
  membersOf,
  outlineOf,
  stringsOf,
  structureOf,
  type Convert,
  type Literal,
  type Type
} from './types.js'
import { hasWrappedTag, readByTag } from './wrappers.js'

/** The literal that an object type demands under a key. */
const tagOf = (type: Type, tag: string): Literal | undefined => {
  const structure = structureOf(type)
  if (structure._tag === 'RefinementType') return tagOf(structure.type, tag)
  const property = outlineOf(type)?.properties.get(tag)
  const own = property?.required ? structureOf(property.type) : undefined
  const value = own?._tag === 'LiteralType' ? own.value : undefined
  return typeof value === 'number' && !Number.isFinite(value) ? undefined : value
}

/** A union whose members each have a literal of their own under one key. */
const tagged = (type: Type, field: string, convert: Convert): Impl | undefined => {
  const members = membersOf(type)
  const keys = members.flatMap((member) => tagOf(member, field) ?? [])
  if (new Set(keys).size < members.length) return undefined
  const cases = new Map<unknown, Impl>(keys.map((key, at) => [key, convert(members[at])]))
  const caseFor = (key: unknown): Impl | undefined => cases.get(key)
  const names = keys.filter((key) => typeof key === 'string')
  return impl(
    taggedUnion([nameOf(type), caseFor], {
      field,
      key: impl(names.length === keys.length ? caseName(names) : anyOf(keys.map(constant))),
      keyOf: (value) => getProperty(value as Dictionary, field),
      caseFor,
      refuse: (key) => ['noMatch', expected(oneOf(keys), key)],
      cases,
      closed: true,
      tagged: true
    })
  )
}

const isNothing = (type: Type): boolean =>
  ['NullType', 'UndefinedType', 'VoidType'].includes(structureOf(type)._tag)

/** In NBT a boolean is a number too, and what stands for null is a map. */
const isLookalike = (type: Type): boolean => {
  const structure = structureOf(type)
  if (structure._tag === 'LiteralType') return typeof structure.value === 'boolean'
  return structure._tag === 'BooleanType' || structure._tag === 'NullType'
}

/** Whether a type might read a scalar, such as null, as something else. */
const mayConvert = (type: Type): boolean => {
  const structure = structureOf(type)
  if (structure._tag === 'RefinementType') return membersOf(structure.type).some(mayConvert)
  if (structure._tag === 'RecursiveType' || structure._tag === 'IntersectionType') {
    return !outlineOf(type)
  }
  return structure._tag === 'Opaque'
}

/** Lookalikes go first, but never past a member that might make something else of them. */
const inReadingOrder = (members: ReadonlyArray<Type>): ReadonlyArray<Type> => {
  const barrier = members.findIndex(mayConvert)
  const movable = members.slice(0, barrier < 0 ? undefined : barrier).filter(isLookalike)
  return [...movable, ...members.filter((member) => !movable.includes(member))]
}

const isScalar = (type: Type): boolean =>
  ['StringType', 'NumberType', 'BooleanType', 'LiteralType'].includes(structureOf(type)._tag)

/** The first member that fits. In memory a scalar needs no search, unless one might convert it. */
const firstOf = (members: ReadonlyArray<Type>, convert: Convert): Impl => {
  const codec = impl(anyOf(members.map(convert)))
  const scalars = members.filter(isScalar)
  if (scalars.length === 0 || members.some(mayConvert)) return codec
  return withShortcuts(codec, {
    fromTree: (input, run, depth, place) =>
      typeof input !== 'object' && isInMemory(run) && scalars.some(({ is }) => is(input))
        ? input
        : codec.fromTree(input, run, depth, place)
  })
}

/** A union with no tag. `join` gives the codec of those members that are neither null nor absent. */
const untagged = (
  type: Type,
  all: ReadonlyArray<Type>,
  convert: Convert,
  join: (members: ReadonlyArray<Type>) => Impl
): Impl => {
  const members = inReadingOrder(all)
  const present = members.filter((member) => !isNothing(member))
  if (present.length === members.length || present.length === 0) {
    return firstOf(members, convert)
  }
  // Whatever is neither null nor absent can only be of the others, whose errors say more.
  const others = present.length === 1 ? convert(present[0]) : join(present)
  const nothings = members.filter(isNothing)
  const inOrder = impl(anyOf(members.map(convert)))
  const branchOf = (value: unknown): number => {
    const own =
      value === null || value === undefined ? nothings.findIndex(({ is }) => is(value)) : -1
    return own < 0 ? nothings.length : own
  }
  // With no opaque member, the first that fits null or absence gives just that.
  const isPlain = !present.some(mayConvert)
  return sorted(nameOf(type), [...nothings.map(convert), others], branchOf, {
    fromTree: (input, run, depth) => {
      if (input !== undefined && !isNull(run, input)) return others.fromTree(input, run, depth)
      const nothing = input === undefined ? input : null
      return isPlain && branchOf(nothing) < nothings.length
        ? nothing
        : inOrder.fromTree(input, run, depth)
    }
  })
}

const withoutReadonly = (type: Type): Type => {
  const structure = structureOf(type)
  return structure._tag === 'ReadonlyType' ? withoutReadonly(structure.type) : type
}

const hasTag = (type: Type): boolean => {
  const structure = structureOf(type)
  return structure._tag === 'UnionType' && structure.tag !== undefined
}

/** As `membersOf`, but a union among them stays whole if its tag keeps input from a wrapper. */
const guardedMembersOf = (type: Type): ReadonlyArray<Type> => {
  const structure = structureOf(type)
  if (structure._tag !== 'UnionType') return [type]
  return structure.types
    .map(withoutReadonly)
    .flatMap((member) =>
      hasTag(member) && hasWrappedTag(member) ? [member] : guardedMembersOf(member)
    )
}

/**
 * Reads a tree with the member that io-ts would choose. Unions are otherwise regrouped freely, but
 * a wrapper may accept anything, so here it matters just which of them have a tag.
 */
const readAsDeclared = (type: Type, convert: Convert): Engine['fromTree'] =>
  readByTag(type, convert) ??
  untagged(type, guardedMembersOf(type), convert, (members) => firstOf(members, convert)).fromTree

/** The codec of a union. */
export const unionOf = (type: Type, tag: string | undefined, convert: Convert): Impl => {
  const strings = stringsOf(type)
  if (strings?.length) return impl(enumName(strings))
  const codec =
    (tag === undefined ? undefined : tagged(type, tag, convert)) ??
    untagged(type, membersOf(type), convert, (members) => convert(unionType(members)))
  if (!hasWrappedTag(type)) return codec
  return adapted(nameOf(type), codec, { fromTree: readAsDeclared(type, convert) })
}

/** `t.union`, of any number of members. */
export const unionType = (members: ReadonlyArray<Type>): Type =>
  t.union([...members] as [Type, Type])

/** Spelling out more combinations than this would cost more than it saves. */
const MAX_COMBINATIONS = 256

const intersectionType = (parts: ReadonlyArray<Type>): Type =>
  t.intersection([...parts] as [Type, Type])

/** The codec of an intersection of unions of object types, as a union of intersections. */
export const distributed = (parts: ReadonlyArray<Type>, convert: Convert): Impl | undefined => {
  const choices = parts.map(membersOf)
  const count = choices.reduce((product, { length }) => product * length, 1)
  if (count < 2 || count > MAX_COMBINATIONS || !choices.flat().every((each) => outlineOf(each))) {
    return undefined
  }
  const combinations = choices.reduce<ReadonlyArray<ReadonlyArray<Type>>>(
    (before, members) => before.flatMap((chosen) => members.map((member) => [...chosen, member])),
    [[]]
  )
  const codec = convert(unionType(combinations.map(intersectionType)))
  if (!parts.some((part) => hasWrappedTag(part))) return codec
  // The first union chooses its member, and the intersection with that member chooses the rest.
  const first = choices.findIndex(({ length }) => length > 1)
  const fromTree = readAsDeclared(withoutReadonly(parts[first]), (member) =>
    convert(intersectionType(parts.map((part, at) => (at === first ? member : part))))
  )
  return adapted(nameOf(intersectionType(parts)), codec, { fromTree })
}
