/** io-ts's object types, and intersections of them, as one struct. */
import type { Either } from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { describe } from '../base/describe.js'
import { left, right } from '../base/either.js'
import { getProperty, isRecord, once, setProperty, type Dictionary } from '../base/objects.js'
import type { SomeCodec } from '../codec/codec.js'
import { impl, type Impl } from '../codec/define.js'
import { annotated, described } from '../combinators/annotate.js'
import { flatten } from '../combinators/flatten.js'
import { record } from '../combinators/map.js'
import { optional } from '../combinators/optional.js'
import { product } from '../combinators/struct.js'
import { mapped } from '../combinators/transform.js'
import { nameOf } from './opaque.js'
import { adapted } from './primitives.js'
import { stringsOf, structureOf, type Convert, type Type } from './types.js'
import { unknown } from './unknown.js'

interface Property {
  readonly type: Type
  readonly required: boolean
}

/** An object type. Unless it is `exact`, its values keep the keys that it does not know. */
export interface Outline {
  readonly properties: ReadonlyMap<string, Property>
  readonly exact: boolean
}

const outline = (
  entries: ReadonlyArray<readonly [string, Type]>,
  required: boolean,
  exact: boolean
): Outline => ({
  properties: new Map(entries.map(([key, type]) => [key, { type, required }])),
  exact
})

/**
 * Both types of one property. As in io-ts, the last that changes the value has its way. It is left
 * opaque, since taking the two apart might not end where both are recursive.
 */
const both = (a: Type, b: Type): Type => {
  const lastChange = (base: unknown, first: unknown, second: unknown): unknown =>
    second === base ? first : second
  return new t.Type(
    `(${a.name} & ${b.name})`,
    (value): value is unknown => a.is(value) && b.is(value),
    (input, context) => {
      const first = a.validate(input, context)
      const second = b.validate(input, context)
      if (first._tag === 'Left') return first
      return second._tag === 'Left' ? second : right(lastChange(input, first.right, second.right))
    },
    (value) => lastChange(value, a.encode(value), b.encode(value))
  )
}

/** A property that two members of an intersection both have. */
const overlap = (first: Property, second: Property): Property => {
  const required = first.required || second.required
  if (first.type === second.type) return { type: first.type, required }
  const [a, b] = [first, second].map(({ type, required: own }): Type =>
    own || !required ? type : t.union([type, t.undefined])
  )
  const narrowest = [a, b].find((type) => {
    const structure = structureOf(type)
    return (
      structure._tag === 'LiteralType' &&
      [a, b].every((each) => each.encode === t.identity && each.is(structure.value))
    )
  })
  return { type: narrowest ?? both(a, b), required }
}

const merge = (first: Outline, second: Outline): Outline => {
  const properties = new Map(first.properties)
  second.properties.forEach((property, key) => {
    const before = properties.get(key)
    properties.set(key, before ? overlap(before, property) : property)
  })
  return { properties, exact: first.exact && second.exact }
}

/** The outline of a type, if it is an object type with nothing else to it. */
export const outlineOf = (type: Type, insideExact = false): Outline | undefined => {
  const structure = structureOf(type)
  switch (structure._tag) {
    case 'InterfaceType':
    case 'PartialType':
      return outline(Object.entries(structure.props), structure._tag === 'InterfaceType', false)
    case 'ReadonlyType':
      return outlineOf(structure.type, insideExact)
    case 'IntersectionType': {
      const outlines = structure.types.map((member) => outlineOf(member, insideExact))
      const isWhole = outlines.every((each) => each !== undefined)
      return isWhole && outlines.length > 0 ? outlines.reduce(merge) : undefined
    }
  }
  // `t.exact` finds no keys in the types below, and so strips them.
  if (insideExact) return undefined
  switch (structure._tag) {
    case 'RecursiveType':
      return outlineOf(structure.type)
    case 'ExactType': {
      const inner = outlineOf(structure.type, true)
      return inner && { ...inner, exact: true }
    }
    case 'DictionaryType': {
      const keys = stringsOf(structure.domain)
      return (
        keys &&
        outline(
          keys.map((key) => [key, structure.codomain]),
          true,
          true
        )
      )
    }
    default:
      return undefined
  }
}

/** A property of a `partial`. Null is not absence, and the type may have a value for absence. */
const partial = (type: Type, inner: Impl): Impl => {
  const isFilled = once(() => type.decode(undefined)._tag === 'Right')
  return adapted(`optional(${nameOf(type)})`, optional(inner), {
    fromTree: (input, run, depth) =>
      input !== undefined || isFilled() ? inner.fromTree(input, run, depth) : undefined
  })
}

/** A property has its key, even if its type was made from a `named` or flattened codec. */
const unplaced = (codec: Impl): SomeCodec =>
  codec.traits.names || codec.traits.flattened
    ? annotated(codec.origin, codec, { traits: { names: undefined, flattened: false } })
    : codec

/** The codec of an object type: its properties in order, then a map of any others. */
export const object = (name: string, { properties, exact }: Outline, convert: Convert): Impl => {
  const members = [...properties].map(
    ([key, { type, required }]) =>
      [key, unplaced(required ? convert(type) : partial(type, convert(type)))] as const
  )
  let others = '...'
  while (properties.has(others)) others += '.'
  const rest = flatten(described(['unknownKeys'], record(unknown()), { sample: () => ({}) }))
  const fields = product<Dictionary, 'struct'>(
    [name],
    exact ? members : [...members, [others, rest]],
    'ignore'
  )
  const to = (parts: Dictionary): Either<string, Dictionary> => {
    const value: Dictionary = {}
    properties.forEach(({ required }, key) => {
      const member = getProperty(parts, key)
      if (required || member !== undefined) setProperty(value, key, member)
    })
    if (exact) return right(value)
    for (const [key, member] of Object.entries(parts[others] as Dictionary)) {
      // Only bytes can say such a thing.
      if (properties.has(key)) return left(`expected distinct keys, found ${describe(key)} again`)
      setProperty(value, key, member)
    }
    return right(value)
  }
  const from = (value: Dictionary): Dictionary => {
    // What is no object goes on to the struct, whose error is a `type` error.
    if (exact || !isRecord(value)) return value
    const parts: Dictionary = {}
    properties.forEach((_, key) => setProperty(parts, key, getProperty(value, key)))
    parts[others] = Object.fromEntries(
      Object.entries(value).filter(([key, member]) => !properties.has(key) && member !== undefined)
    )
    return parts
  }
  return impl(
    mapped([name, to], fields, {
      to,
      codes: ['invalid', 'type'],
      from: (value: Dictionary) => right(from(value))
    })
  )
}
