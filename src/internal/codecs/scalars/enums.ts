/** Enums. In binary they are a varint, mostly the index; they differ in their form in trees. */
import type { Option } from 'fp-ts/lib/Option.js'
import type { Codec } from '../../../Codec.js'
import { failAt } from '../../bytes/cursor.js'
import { readVarint, writeVarint } from '../../bytes/varint.js'
import { define, impl, type BinarySide, type Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { noTraits } from '../../engine/traits.js'
import type { ErrorCode } from '../../run/errors.js'
import { fail } from '../../run/issues.js'
import { describe, expected, expectedText, oneOf } from '../../run/messages.js'
import { orThrow } from '../../run/run.js'
import { describeTree, mismatch, type Reading } from '../../tree/access.js'
import { exactNumber } from '../../tree/exactNumber.js'
import { isInt32 } from './numbers.js'
import { scalar } from './scalar.js'

/** An array of strings, or a TypeScript `enum`. */
export type EnumValues = ReadonlyArray<string> | { readonly [name: string]: string | number }

/** The type of one of the values. */
type EnumValue<E> = E extends ReadonlyArray<infer A> ? A : E[keyof E & string]

type Value = string | number

type AnyValues = EnumValues | ReadonlyArray<Value>

/** A string is its own name, and a number has its member's. */
const membersOf = (values: AnyValues): ReadonlyArray<readonly [name: string, value: Value]> => {
  if (Array.isArray(values)) return values.map((value) => [value, value])
  const members = values as Readonly<Record<string, Value>>
  // A numeric enum also maps each number back to its name.
  const isReverse = ([key, name]: [string, Value]): boolean =>
    typeof members[name] === 'number' && `${members[name]}` === key
  return Object.entries(members)
    .filter((entry) => !isReverse(entry))
    .map(([name, value]) => [typeof value === 'string' ? value : name, value])
}

const indexes = (name: string, keys: ReadonlyArray<Value>): ReadonlyMap<unknown, number> => {
  const map = new Map<unknown, number>()
  keys.forEach((key, index) => {
    if (map.has(key)) throw new Error(`${name} has ${describe(key)} twice`)
    map.set(key, index)
  })
  return map
}

interface Form {
  readonly write: (name: string, index: number, value: never) => Value
  readonly reads: NodeOf<'enum'>['reads']
  /** Whether what is written is the index. */
  readonly isIndex?: boolean
  /** The code for a name that is not known. */
  readonly unknown?: ErrorCode
  /** The value for a name that is not one of those written. */
  readonly resolve?: (name: string) => unknown
}

const enumeration = <A>(
  name: string,
  source: AnyValues,
  form: Form,
  ...extra: ReadonlyArray<unknown>
): Codec<A> => {
  const members = membersOf(source)
  if (members.length === 0) throw new Error(`${name} needs at least one value`)
  const values = members.map(([, value]) => value)
  const written = members.map(([name, value], index) => form.write(name, index, value as never))
  const byValue = indexes(name, values)
  const byWritten = indexes(name, written)
  const { reads, resolve, unknown = 'invalid' } = form
  const hasNames = written.some((form) => typeof form === 'string')
  const readsNumbers = reads === 'index' || written.some((form) => typeof form === 'number')
  const isOrdinal = form.isIndex
  const wanted = written.every((form) => typeof form === 'string' || isInt32(form))
    ? 'int'
    : 'double'
  const indexRange = `an index of 0 to ${values.length - 1}`

  const find = (run: Reading, input: unknown): number | undefined => {
    const text = hasNames ? run.format.getString(input) : undefined
    const number = (readsNumbers ? exactNumber(run.format, input, wanted) : undefined) ?? NaN
    if (text !== undefined) {
      return (
        byWritten.get(reads === 'anyCase' ? text.toLowerCase() : text) ??
        byValue.get(resolve?.(text)) ??
        // Where all leaves are text, a number is a string too.
        byWritten.get(number)
      )
    }
    return byWritten.get(number) ?? (reads === 'index' && number in values ? number : undefined)
  }

  return scalar<Value>(
    [
      name,
      members.map(([name]) => name),
      members.some(([name, value]) => name !== value) &&
      values.some((value) => typeof value === 'number')
        ? values
        : undefined,
      ...extra
    ],
    {
      node: { _tag: 'enum', values, written, reads },
      accept: (value, run) =>
        byValue.has(value)
          ? (value as Value)
          : fail(
              run,
              typeof value === typeof values[0] ? unknown : 'type',
              expected(oneOf(values), value)
            ),
      read: (cursor) => {
        const { offset } = cursor
        const index = readVarint(cursor)
        if (index >= 0 && index < values.length) return values[index]
        throw failAt(
          cursor,
          offset,
          'invalid',
          expected(`${indexRange} for ${oneOf(values)}`, index)
        )
      },
      write: (sink, value) => writeVarint(sink, byValue.get(value) ?? 0),
      fromTree: (input, run) => {
        const index = input === undefined ? input : find(run, input)
        if (index !== undefined) return values[index]
        const from = run.format
        const isOfKind =
          input !== undefined &&
          ((hasNames && from.getString(input) !== undefined) ||
            (readsNumbers && from.getNumber(input, wanted) !== undefined))
        const what = isOrdinal ? `${indexRange} for ${oneOf(values)}` : oneOf(written)
        if (!isOfKind) return mismatch(run, what, input)
        return fail(run, unknown, expectedText(what, describeTree(run, input)))
      },
      create: (to, value) => {
        const form = written[byValue.get(value) ?? 0]
        if (typeof form === 'string') return to.createString(form)
        if (isInt32(form)) return to.createNumber(form, 'int')
        return Number.isSafeInteger(form)
          ? to.createLong(BigInt(form))
          : to.createNumber(form, 'double')
      }
    }
  ) as unknown as Codec<A>
}

/** In trees, the name. */
export const enumName = <const E extends EnumValues>(values: E): Codec<EnumValue<E>> =>
  enumeration('enumName', values, { write: (name) => name, reads: 'exact' })

/** The names of a sum's cases. */
export const caseName = (names: ReadonlyArray<string>): Codec<string> =>
  enumeration('caseName', names, { write: (name) => name, reads: 'exact', unknown: 'noMatch' })

/** In trees, the index. */
export const enumOrdinal = <const E extends EnumValues>(values: E): Codec<EnumValue<E>> =>
  enumeration('enumOrdinal', values, { write: (_, index) => index, isIndex: true, reads: 'exact' })

/** In trees, the name in lower case. Any case is read. */
export const enumLowercase = <const E extends EnumValues>(values: E): Codec<EnumValue<E>> =>
  enumeration('enumLowercase', values, { write: (name) => name.toLowerCase(), reads: 'anyCase' })

/** In trees, the name. An index is read too, except as a map key. */
export const enumDynamic = <const E extends EnumValues>(values: E): Codec<EnumValue<E>> =>
  enumeration('enumDynamic', values, { write: (name) => name, reads: 'index' })

/** In trees, `toName(value)`. Any other name goes to `fromName`, which gives a value or an `Option`. */
export const enumFriendly = <const E extends EnumValues>(
  values: E,
  toName: (value: EnumValue<E>) => string,
  fromName?: (name: string) => Option<EnumValue<E>> | EnumValue<E> | undefined
): Codec<EnumValue<E>> => {
  const resolve = (name: string): unknown => {
    const found: unknown = fromName?.(name)
    return typeof found === 'object' ? (found as { value?: unknown } | null)?.value : found
  }
  const form: Form = {
    write: (_, __, value) => toName(value),
    reads: fromName ? 'custom' : 'exact',
    resolve
  }
  return enumeration('enumFriendly', values, form, toName, fromName)
}

/** The binary side of an enum that is written as its value, given the enum. */
const asVarint = ({ accept }: Impl, values: ReadonlyArray<Value>): BinarySide => ({
  read: (cursor) => {
    const { offset } = cursor
    const value = readVarint(cursor)
    if (values.includes(value)) return value
    throw failAt(cursor, offset, 'invalid', expected(oneOf(values), value))
  },
  write: (value, sink, depth) => writeVarint(sink, orThrow(accept?.(value, sink, depth)) as number)
})

/** In trees, the value itself. In binary too if all are 32-bit integers, and else the index. */
export const enumValue = <const E extends EnumValues | ReadonlyArray<string | number>>(
  source: E
): Codec<EnumValue<E>> => {
  const listed = membersOf(source).map(([, value]) => value)
  // A TypeScript `enum` may have two names for one value.
  const values = Array.isArray(source) ? listed : [...new Set(listed)]
  const odd = values.findIndex((value) => typeof value !== 'string' && !Number.isFinite(value))
  if (odd >= 0)
    throw new TypeError(`enumValue takes strings and finite numbers, not ${describe(values[odd])}`)
  const codec = impl(
    enumeration('enumValue', values, { write: (_, __, value) => value, reads: 'exact' })
  )
  if (!values.every(isInt32)) return codec as never
  const node: NodeOf<'annotated'> = { _tag: 'annotated', inner: codec, replaces: ['read', 'write'] }
  return define(codec.origin, node, noTraits, { ...codec, ...asVarint(codec, values) })
}
