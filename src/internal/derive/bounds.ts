/** What the checks around a codec demand, carried down to the leaf that can meet it. */
import type { NodeOf } from '../engine/node.js'

type Numeric = number | bigint

/** The sum of some checks. */
export interface Bounds {
  readonly min: Numeric
  readonly max: Numeric
  readonly nonZero: boolean
  readonly minSize: number
  readonly maxSize: number
  readonly patterns: ReadonlyArray<RegExp>
  /** All the checks, predicates included, for leaves with few enough values to try each. */
  readonly tests: ReadonlyArray<(value: unknown) => boolean>
}

/** No checks. */
export const unbounded: Bounds = {
  min: -Infinity,
  max: Infinity,
  nonZero: false,
  minSize: 0,
  maxSize: Infinity,
  patterns: [],
  tests: []
}

/** With one more check. One that is there already changes nothing, so that recursion meets itself. */
export const narrow = (
  bounds: Bounds,
  { constraint, test }: Pick<NodeOf<'check'>, 'constraint' | 'test'>
): Bounds => {
  if (bounds.tests.includes(test)) return bounds
  const next = { ...bounds, tests: [...bounds.tests, test] }
  if (constraint._tag === 'range') {
    if (constraint.min > next.min) next.min = constraint.min
    if (constraint.max < next.max) next.max = constraint.max
    next.nonZero ||= constraint.exclusive
  } else if (constraint._tag === 'size') {
    next.minSize = Math.max(next.minSize, constraint.min)
    next.maxSize = Math.min(next.maxSize, constraint.max)
  } else if (constraint._tag === 'pattern') next.patterns = [...next.patterns, constraint.regExp]
  return next
}

/** Whether a value passes every check. One that throws is not passed. */
export const passes = ({ tests }: Bounds, value: unknown): boolean => {
  try {
    return tests.every((test) => test(value))
  } catch {
    return false
  }
}

/** What the bounds of a mapped value say about the value that it is mapped from. */
export const through = (bounds: Bounds, { to }: NodeOf<'transform'>): Bounds => ({
  ...unbounded,
  tests: [
    (value) => {
      const result = to(value)
      return result._tag === 'Right' && passes(bounds, result.right)
    }
  ]
})

/** Whether a size is within the bounds. */
export const fits = ({ minSize, maxSize }: Bounds, size: number): boolean =>
  size >= minSize && size <= maxSize

/** The least and the greatest integer of a type within the bounds. They cross if there is none. */
export const wholeRange = (
  type: { readonly min: Numeric; readonly max: Numeric },
  { min, max, nonZero }: Bounds
): readonly [bigint, bigint] => {
  if (min > type.max || max < type.min) return [1n, 0n]
  const round = (bound: Numeric, by: (value: number) => number): bigint =>
    BigInt(typeof bound === 'bigint' ? bound : by(bound))
  const low = round(min > type.min ? min : type.min, Math.ceil)
  const high = round(max < type.max ? max : type.max, Math.floor)
  return [nonZero && low === 0n ? 1n : low, nonZero && high === 0n ? -1n : high]
}

/** The greatest finite 32-bit float. */
export const MAX_FLOAT = 3.4028234663852886e38

/** The 32-bit float next to this one, upwards or downwards. */
export const nextFloat = (float: number, direction: 1 | -1): number => {
  if (float === 0) return direction * 2 ** -149
  const floats = Float32Array.of(float)
  new Int32Array(floats.buffer)[0] += direction * Math.sign(float)
  return floats[0]
}

/** The least and the greatest finite float of a width within the bounds. They may cross. */
export const floatRange = (
  width: 'float' | 'double',
  { min, max, nonZero }: Bounds
): readonly [number, number] => {
  const single = width === 'float'
  const [least, most] = single ? [2 ** -149, MAX_FLOAT] : [Number.MIN_VALUE, Number.MAX_VALUE]
  const inward = (bound: Numeric, direction: 1 | -1): number => {
    const value = direction * Math.max(direction * Number(bound), -most)
    if (nonZero && value === 0) return direction * least
    const near = single ? Math.fround(value) : value
    return direction * near < direction * value ? nextFloat(near, direction) : near
  }
  return [inward(min, 1), inward(max, -1)]
}

/** The shape of a packed array's items. */
export const itemOf = ({ width }: NodeOf<'packed'>): NodeOf<'integer' | 'float'> => {
  if (width === 'float' || width === 'double') return { _tag: 'float', width }
  if (width === 'long') return { _tag: 'integer', width, min: -(2n ** 63n), max: 2n ** 63n - 1n }
  const half = { byte: 2 ** 7, short: 2 ** 15, int: 2 ** 31 }[width]
  return { _tag: 'integer', width, min: -half, max: half - 1 }
}
