/** From io-ts types to codecs. */
import type { Option } from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import type { Codec, SomeCodec } from '../../Codec.js'
import { anyOf } from '../codecs/choices/alt.js'
import { list } from '../codecs/collections/list.js'
import { record } from '../codecs/collections/record.js'
import { enumName } from '../codecs/scalars/enums.js'
import { boolean, string } from '../codecs/scalars/scalar.js'
import { annotated, described } from '../codecs/wrappers/annotate.js'
import { checked } from '../codecs/wrappers/check.js'
import { split } from '../codecs/wrappers/custom.js'
import { lazy } from '../codecs/wrappers/lazy.js'
import { bigint, nullValue, undefinedValue } from '../data/primitives.js'
import { expectFunction, impl, isCodec, type Impl } from '../engine/define.js'
import { none } from '../run/either.js'
import { expected, render } from '../run/messages.js'
import { remember } from '../run/objects.js'
import { CODEC } from './bridges.js'
import { looseTuple, object, recordOver } from './containers.js'
import { nameOf, opaque, unknown, unknownArray, unknownRecord } from './opaque.js'
import { needsOwnValidate, validating } from './ownValidate.js'
import * as P from './primitives.js'
import {
  membersOf,
  outlineOf,
  recordOutline,
  stringsOf,
  structureOf,
  wrappedStructureOf,
  type Convert,
  type Type
} from './types.js'
import { distributed, unionOf } from './unions.js'

const refined = (type: Type, inner: Impl, test: (value: unknown) => boolean): Impl => {
  const name = nameOf(type)
  const codec = checked<unknown, unknown>([name, test], inner, {
    constraint: { _tag: 'predicate' },
    test,
    code: 'invalid',
    message: (value) => expected(name, value)
  })
  if (!Object.is(type, t.Int)) return impl(codec)
  return impl(
    described([name], codec, {
      schema: { type: 'integer' },
      sample: (integer) => Math.trunc(integer(-(2 ** 31), 2 ** 31) / 2 ** integer(0, 30)) + 0
    })
  )
}

/** Whether converting a type would run the definition of a recursive one, which may be too soon. */
const looksIntoRecursion = (type: Type): boolean => {
  const structure = wrappedStructureOf(type)
  if ('types' in structure) {
    return structure._tag !== 'TupleType' && structure.types.some(looksIntoRecursion)
  }
  if (structure._tag === 'RecursiveType') return true
  const isWrapper = structure._tag === 'ReadonlyType' || structure._tag === 'RefinementType'
  return isWrapper && looksIntoRecursion(structure.type)
}

const objectOr = (type: Type, convert: Convert, otherwise: () => Impl): Impl => {
  const outline = outlineOf(type)
  return outline ? object(nameOf(type), outline, convert) : otherwise()
}

/** A record whose keys are not plainly known. In binary it is a map, wrappers or not. */
const dictionary = (type: Type, domain: Type, codomain: Type, convert: Convert): Impl => {
  // A record of `t.any` takes arrays too.
  if (structureOf(codomain)._tag === 'AnyType') return opaque(type)
  const binary =
    structureOf(domain)._tag === 'StringType'
      ? impl(record(convert(codomain)))
      : recordOver(nameOf(type), domain, convert(codomain))
  // io-ts finds known keys, and `t.any`, inside a wrapper too.
  const keys = stringsOf(domain, wrappedStructureOf)
  if (!keys && wrappedStructureOf(codomain)._tag !== 'AnyType') return binary
  const tree = keys ? object(nameOf(type), recordOutline(keys, codomain), convert) : opaque(type)
  return impl(split({ binary, tree }))
}

const build = (type: Type, convert: Convert): Impl => {
  const structure = structureOf(type)
  switch (structure._tag) {
    case 'StringType':
      return impl(string)
    case 'NumberType':
      return P.number()
    case 'BooleanType':
      return impl(boolean)
    case 'BigIntType':
      return bigint()
    case 'NullType':
      return nullValue()
    case 'UndefinedType':
    case 'VoidType':
      return undefinedValue()
    case 'UnknownType':
    case 'AnyType':
      return unknown()
    case 'AnyArrayType':
      return unknownArray()
    case 'AnyDictionaryType':
      return unknownRecord()
    case 'LiteralType': {
      const { value } = structure
      return typeof value === 'number' && !Number.isFinite(value) ? opaque(type) : P.constant(value)
    }
    case 'KeyofType': {
      const keys = Object.keys(structure.keys)
      return keys.length > 0 ? impl(enumName(keys)) : opaque(type)
    }
    case 'ArrayType':
    case 'ReadonlyArrayType':
      return impl(list(convert(structure.type)))
    case 'TupleType':
      return looseTuple(nameOf(type), structure.types.map(convert))
    case 'ReadonlyType':
    case 'RecursiveType':
      return convert(structure.type)
    case 'RefinementType':
      return refined(type, convert(structure.type), structure.predicate)
    case 'InterfaceType':
    case 'PartialType':
    case 'ExactType':
      return objectOr(type, convert, () => opaque(type))
    case 'DictionaryType':
      return objectOr(type, convert, () =>
        dictionary(type, structure.domain, structure.codomain, convert)
      )
    case 'UnionType':
      return membersOf(type).length > 0 ? unionOf(type, structure.tag, convert) : opaque(type)
    case 'IntersectionType':
      return objectOr(type, convert, () => distributed(structure.types, convert) ?? opaque(type))
    default:
      return opaque(type)
  }
}

const deferred = (type: Type, make: () => Impl): Impl => {
  const codec = lazy(make)
  const label = structureOf(type)._tag === 'RecursiveType' ? type.name : undefined
  return impl(label ? annotated([label, codec], codec, { node: { label } }) : codec)
}

/** A function that is run once for each type. That closes recursion and keeps shared parts shared. */
const oncePerType = <A extends object>(f: (type: Type) => A): ((type: Type) => A) => {
  const results = new WeakMap<Type, A>()
  return (type) => remember(results, type, () => f(type))
}

const converter = (replace: (type: Type) => Option<SomeCodec>): Convert => {
  const replacement = oncePerType(replace)

  /** A union is regrouped by what its members are made of, which says nothing of a replacement. */
  const hidesReplacement = (member: Type): boolean => {
    const structure = structureOf(member)
    if (structure._tag === 'Opaque') return false
    if (replacement(member)._tag === 'Some') return true
    if (structure._tag === 'ReadonlyType') return hidesReplacement(structure.type)
    return structure._tag === 'UnionType' && structure.types.some(hidesReplacement)
  }

  const make = (type: Type): Impl => {
    const structure = structureOf(type)
    const codec =
      structure._tag === 'UnionType' && structure.types.some(hidesReplacement)
        ? impl(anyOf(structure.types.map(convert)))
        : build(type, convert)
    return needsOwnValidate(type) ? validating(type, codec) : codec
  }

  const convert: Convert = oncePerType((type) => {
    const replaced = replacement(type)
    if (replaced._tag === 'Some') return impl(replaced.value)
    const original = (type as { readonly [CODEC]?: unknown })[CODEC]
    if (isCodec(original)) return original
    return looksIntoRecursion(type) ? deferred(type, () => make(type)) : make(type)
  })
  return convert
}

/**
 * `fromType`, where `replace` may give the codec of any part, such as an opaque type from another
 * library. That codec must have the part's values.
 */
export const fromTypeWith = (
  replace: (type: t.Mixed) => Option<SomeCodec>
): (<A, O = unknown, Tag = unknown>(
  type: t.Type<A, O> & { readonly _tag?: Tag }
) => Codec<A, Tag extends 'ExactType' ? 'struct' : unknown>) => {
  const convert = converter(expectFunction('fromTypeWith', replace))
  return (type) => {
    if (typeof type?.validate !== 'function') {
      throw new TypeError(
        `${render(expected('an io-ts Type', type))}; for an io-ts Codec, use fromCodec`
      )
    }
    // Sound: the codec gives what the type gives.
    return convert(type as t.Mixed) as never
  }
}

/**
 * The codec of an io-ts type. It reads what the type reads, in every tree format, and has a binary
 * form too. That of a `t.strict` or `t.exact` type can be flattened or be a case of a union.
 */
export const fromType = /* @__PURE__ */ fromTypeWith(() => none)
