/** Codecs of a single value, which take no bytes. */
import type { Codec } from '../../../Codec.js'
import { expectFunction } from '../../engine/define.js'
import { dropFields, dropProperties, isCountingLoss } from '../../engine/loss.js'
import { wrongType } from '../../run/issues.js'
import { describe } from '../../run/messages.js'
import { classOf, isObject } from '../../run/objects.js'
import { isMap, isNothing, keysOf, mismatch } from '../../tree/access.js'
import { exactNumber } from '../../tree/exactNumber.js'
import { scalar } from './scalar.js'

/** Whether a value would read back as this constant, which may be a fresh copy each time. */
export const isSameConstant = (constant: unknown, value: unknown, depth = 0): boolean => {
  if (Object.is(constant, value) || typeof constant === 'function') {
    return typeof value === typeof constant
  }
  if (typeof constant !== 'object' || typeof value !== 'object' || !constant || !value) return false
  if (classOf(constant) !== classOf(value)) return false
  // The bound ends a constant that refers to itself.
  if (depth > 4) return true
  if (Symbol.iterator in constant) {
    const items = Array.from(constant as Iterable<unknown>)
    const actual = Array.from(value as Iterable<unknown>)
    return (
      items.length === actual.length &&
      items.every((item, at) => isSameConstant(item, actual[at], depth + 1))
    )
  }
  if (classOf(constant) === 'Date') return Object.is(Number(constant), Number(value))
  const actual = new Map(Object.entries(value))
  return Object.entries(constant).every(([key, member]) =>
    isSameConstant(member, actual.get(key), depth + 1)
  )
}

const writeNothing = (): void => undefined

/** A constant. It takes no bytes, and is an empty map in trees; null or absence is read too. */
export const unit = <A>(value: () => A): Codec<A> =>
  scalar<A>(['unit', value], {
    node: { _tag: 'unit', value: expectFunction('unit', value) },
    accept: (actual, run) => {
      const constant = value()
      if (isCountingLoss(run) && isObject(actual) && isObject(constant))
        dropProperties(
          run,
          actual,
          Object.keys(actual).filter((key) => !(key in constant))
        )
      return isSameConstant(constant, actual)
        ? constant
        : wrongType(run, 'the constant of the unit', actual)
    },
    read: () => value(),
    write: writeNothing,
    fromTree: (input, run) => {
      if (isCountingLoss(run)) dropFields(run, input, keysOf(run, input) ?? [])
      return isNothing(run, input) || isMap(run, input)
        ? value()
        : mismatch(run, 'an empty map', input)
    },
    create: (to) => to.createMap([])
  })

const nullLiteral = (): Codec<unknown> =>
  scalar<unknown>(['literal', null], {
    node: { _tag: 'literal', value: null },
    accept: (actual, run) => (actual === null ? null : wrongType(run, 'null', actual)),
    read: () => null,
    write: writeNothing,
    fromTree: (input, run) =>
      input !== undefined && isNothing(run, input) ? null : mismatch(run, 'null', input),
    create: (to) => to.createNull()
  })

/** Exactly this value. It takes no bytes, and is itself in trees. */
export const literal = <const A extends string | number | boolean | null>(value: A): Codec<A> => {
  if (value === null) return nullLiteral() as Codec<A>
  const type = typeof value
  if (type === 'number' ? !Number.isFinite(value) : type !== 'string' && type !== 'boolean') {
    throw new TypeError(
      `literal takes a string, a finite number or a boolean, not ${describe(value)}`
    )
  }
  const name = describe(value)
  const width = Object.is(value, Number(value) | 0) ? 'int' : 'double'
  return scalar<A>(['literal', value], {
    node: { _tag: 'literal', value },
    accept: (actual, run) => (actual === value ? value : wrongType(run, name, actual)),
    read: () => value,
    write: writeNothing,
    fromTree: (input, run) => {
      const from = run.format
      if (input === undefined) return mismatch(run, name, input)
      const found =
        type === 'string'
          ? from.getString(input)
          : type === 'number'
            ? exactNumber(from, input, width)
            : from.getBoolean(input)
      return found === value ? value : mismatch(run, name, input)
    },
    create: (to) =>
      typeof value === 'string'
        ? to.createString(value)
        : typeof value === 'number'
          ? (to.createAnyNumber?.(value) ?? to.createNumber(value, width))
          : to.createBoolean(value === true)
  })
}
