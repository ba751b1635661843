/** The schemas of single values, and of map keys, which are strings whatever their codec. */
import type { Impl } from '../../engine/define.js'
import { isContainer, type NodeOf } from '../../engine/node.js'
import { innerOf } from '../../engine/wrappers.js'
import {
  floatRange,
  MAX_FLOAT,
  narrow,
  nextFloat,
  passes,
  through,
  unbounded,
  wholeRange,
  type Bounds
} from '../bounds.js'
import { portable, quote } from '../regexp.js'
import { demanding, rangeLines } from './checks.js'
import { isOutput, type Context } from './context.js'
import { among, anyOf, keywords, never, sizes, spelled, type Schema } from './keywords.js'
import { suppliedSchema } from './notes.js'

const anyDigits = (count: number): string => (count === 0 ? '' : `\\d{${count}}`)

/** The numerals from `low` to `high`, which have the same length. */
const between = (low: string, high: string): string => {
  if (low === high) return low
  const rest = low.length - 1
  if (low[0] === high[0]) return low[0] + between(low.slice(1), high.slice(1))
  const [zeros, nines] = ['0'.repeat(rest), '9'.repeat(rest)]
  const first = Number(low[0]) + (low.endsWith(zeros) ? 0 : 1)
  const last = Number(high[0]) - (high.endsWith(nines) ? 0 : 1)
  const parts = [
    low.endsWith(zeros) ? '' : low[0] + between(low.slice(1), nines),
    first > last ? '' : (first < last ? `[${first}-${last}]` : first) + anyDigits(rest),
    high.endsWith(nines) ? '' : high[0] + between(zeros, high.slice(1))
  ].filter(Boolean)
  return parts.length > 1 ? `(?:${parts.join('|')})` : parts[0]
}

/** The numerals from `min` to `max`, neither negative, after a prefix. There may be none. */
const numerals = (prefix: string, min: bigint, max: bigint): ReadonlyArray<string> => {
  if (min > max) return []
  const [low, high] = [`${min}`, `${max}`]
  const lengths = Array.from({ length: high.length - low.length + 1 }, (_, n) => low.length + n)
  const parts = lengths.map((length) =>
    between(
      length === low.length ? low : '1'.padEnd(length, '0'),
      length === high.length ? high : '9'.repeat(length)
    )
  )
  return [`${prefix}(?:${parts.join('|')})`]
}

/** The greater of two bigints. */
const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b)

/** With `formats`, the pattern of a range gives way to one of any digits if it is longer than this. */
const MAX_PATTERN = 100

const isTooLong = ({ formats }: Context, forms: ReadonlyArray<string>): boolean =>
  formats && forms.join('|').length > MAX_PATTERN

/** The integers of a range as text, given what may stand before the digits for each sign. */
export const integerText = (
  context: Context,
  [min, max]: readonly [bigint, bigint],
  plus: string,
  minus: string
): ReadonlyArray<string> => {
  const bySign = [
    [plus, numerals(plus, greater(min, 0n), max)],
    [minus, numerals(minus, greater(-max, 0n), -min)]
  ] as const
  return bySign.flatMap(([sign, forms]) => (isTooLong(context, forms) ? [`${sign}\\d+`] : forms))
}

/** Strings. A pattern that JSON Schema cannot express is left out. */
export const stringSchema = (context: Context, { minSize, maxSize, patterns }: Bounds): Schema => {
  const [pattern, ...others] = patterns.flatMap((regExp) => portable(regExp) ?? [])
  // A character beyond U+FFFF counts twice towards a size, and once towards a length.
  const minLength = isOutput(context) ? Math.ceil(minSize / 2) : minSize
  return keywords({
    type: 'string',
    ...sizes('Length', minLength, maxSize),
    pattern,
    allOf: others.length > 0 ? others.map((pattern) => ({ pattern })) : undefined
  })
}

/** Integers: numbers where those are exact, and quoted digits beyond. */
const integerSchema = (context: Context, node: NodeOf<'integer'>, bounds: Bounds): Schema => {
  const [min, max] = wholeRange(node, bounds)
  const safe = BigInt(Number.MAX_SAFE_INTEGER)
  const beyond = [
    ...numerals('', greater(min, safe + 1n), max),
    ...numerals('-', greater(-max, safe + 1n), -min)
  ]
  // Text is written with bare digits, however many they are. A model's may go through `JSON.parse`.
  const [low, high] = isOutput(context) ? [min, max] : [greater(min, -safe), -greater(-max, -safe)]
  const format = context.formats && beyond.length > 0 && max < 2n ** 63n ? 'int64' : undefined
  const bare = keywords({ type: 'integer', format, minimum: Number(low), maximum: Number(high) })
  const text = spelled(isTooLong(context, beyond) ? ['-?[1-9]\\d{15,19}'] : beyond)
  // The string comes first, or a validator that coerces would round it to a number.
  return anyOf([demanding(context, text, rangeLines(min, max)), low > high ? never() : bare])
}

/** The keyword for one end of a range. A float's lies halfway to the next, as input is rounded. */
const limit = (width: 'float' | 'double', bound: number, outward: 1 | -1): Schema => {
  const [inclusive, exclusive] =
    outward > 0 ? ['maximum', 'exclusiveMaximum'] : ['minimum', 'exclusiveMinimum']
  if (width === 'double') {
    if (bound === outward * Number.MAX_VALUE) return {}
    return bound === -outward * Number.MIN_VALUE ? { [exclusive]: 0 } : { [inclusive]: bound + 0 }
  }
  const next = bound === outward * MAX_FLOAT ? outward * 2 ** 128 : nextFloat(bound, outward)
  const halfway = (bound + next) / 2
  return { [Math.fround(halfway) === bound ? inclusive : exclusive]: halfway }
}

/** Numbers of any width. */
export const numberSchema = (
  context: Context,
  node: NodeOf<'integer' | 'float'>,
  bounds: Bounds
): Schema => {
  if (node._tag === 'integer') return integerSchema(context, node, bounds)
  const [min, max] = floatRange(node.width, bounds)
  if (min > max) return never()
  return { type: 'number', ...limit(node.width, min, -1), ...limit(node.width, max, 1) }
}

/** A pattern counts no more groups of base64 than this, since V8 keeps each on a stack. */
const MAX_COUNTED = 65_536

/** Canonical base64 of a number of bytes within the bounds. */
export const bytesSchema = (
  { side }: Context,
  { minSize, maxSize }: Bounds,
  urlSafe = false
): Schema => {
  const digit = urlSafe ? '[A-Za-z0-9_-]' : '[A-Za-z0-9+/]'
  const padding = side === 'decode' ? ['(?:==)?', '=?'] : ['', '']
  const [two, one] = urlSafe ? padding : ['==', '=']
  const tails = ['', `${digit}[AQgw]${two}`, `${digit}{2}[AEIMQUYcgkosw048]${one}`]
  const forms = tails.flatMap((tail, odd) => {
    const least = Math.max(0, Math.ceil((minSize - odd) / 3))
    const most = Math.floor((maxSize - odd) / 3)
    return least > most ? [] : [{ tail, least, most }]
  })
  if (forms.length === 0) return never()
  const contentEncoding = urlSafe ? 'base64url' : 'base64'
  // With no count inside or around it, this loop needs no stack.
  const anyGroups = `(?:${digit.repeat(4)})*`
  if (forms.every(({ least, most }) => (most < Infinity ? most : least) <= MAX_COUNTED)) {
    const groups = (least: number, most: number): string => {
      if (most < Infinity) return `(?:${digit}{4}){${least},${most}}`
      return least > 0 ? `${digit}{${4 * least}}${anyGroups}` : anyGroups
    }
    const counted = forms.map(({ tail, least, most }) => groups(least, most) + tail)
    return { ...spelled(counted), contentEncoding }
  }
  // A tail has one to four characters.
  const measured = forms.map(({ tail, least, most }) => ({
    ...spelled([anyGroups + tail]),
    ...sizes('Length', 4 * least + (tail ? 1 : 0), 4 * most + (tail ? 4 : 0))
  }))
  return { ...anyOf(measured), contentEncoding }
}

/** Text whose lower case is this. */
const anyCase = (name: string): string =>
  Array.from(name, (letter) => {
    const upper = letter.toUpperCase()
    return upper !== letter && upper.toLowerCase() === letter
      ? `[${letter}${upper}]`
      : quote(letter)
  }).join('')

/** The indexes of an enum's values that pass the checks. */
export const allowedIndexes = ({ values }: NodeOf<'enum'>, bounds: Bounds): Array<number> =>
  values.flatMap((value, index) => (passes(bounds, value) ? [index] : []))

/** The forms of an enum's values that pass the checks. */
export const enumSchema = ({ side }: Context, node: NodeOf<'enum'>, bounds: Bounds): Schema => {
  const indexes = allowedIndexes(node, bounds)
  const names = indexes.map((index) => node.written[index])
  if (side !== 'decode') return among(names)
  if (node.reads === 'anyCase') return spelled(names.map((name) => anyCase(String(name))))
  if (node.reads === 'custom') return { type: 'string', examples: names }
  return among(node.reads === 'index' ? [...names, ...indexes] : names)
}

const FLOAT = '[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?'

const integerKeys = (context: Context, range: readonly [bigint, bigint]): ReadonlyArray<string> =>
  integerText(context, range, '\\+?0*', '-0*')

const enumKeySchema = (context: Context, node: NodeOf<'enum'>, bounds: Bounds): Schema => {
  if (node.written.every((form) => typeof form === 'string'))
    return enumSchema(context, node.reads === 'index' ? { ...node, reads: 'exact' } : node, bounds)
  return spelled(
    allowedIndexes(node, bounds).flatMap((at) => {
      const form = node.written[at]
      return Number.isSafeInteger(form)
        ? integerKeys(context, [BigInt(form), BigInt(form)])
        : [FLOAT]
    })
  )
}

/** The names that a keyable codec reads. */
export const keySchema = (context: Context, { node }: Impl, bounds: Bounds = unbounded): Schema => {
  if (isContainer(node)) return {}
  switch (node._tag) {
    case 'string':
      return stringSchema(context, bounds)
    case 'bytes':
      return bytesSchema(context, bounds, node.urlSafe)
    case 'boolean':
      return among([true, false].filter((value) => passes(bounds, value)).map(String))
    case 'integer':
      return spelled(integerKeys(context, wholeRange(node, bounds)))
    case 'float':
      return spelled([FLOAT, ...['NaN', '[+-]?Infinity'].filter(() => passes(bounds, NaN))])
    case 'literal':
      if (typeof node.value !== 'number') return among([String(node.value)])
      return Object.is(node.value, node.value | 0)
        ? spelled(integerKeys(context, [BigInt(node.value), BigInt(node.value)]))
        : spelled([FLOAT])
    case 'enum':
      return enumKeySchema(context, node, bounds)
    case 'annotated': {
      if (node.keyable || node.quoted) return {}
      const supplied = suppliedSchema(context, node)
      return supplied?.type === 'string' ? supplied : keySchema(context, node.inner, bounds)
    }
    case 'check':
      return keySchema(context, node.inner, narrow(bounds, node))
    case 'transform':
      return keySchema(context, node.inner, through(bounds, node))
    // Lazy codecs are known to end, or the key would not be keyable.
    case 'default':
    case 'split':
    case 'lazy':
      return keySchema(context, innerOf(node, 'tree'), bounds)
    case 'alt':
      return anyOf(node.branches.map((branch) => keySchema(context, branch, bounds)))
    case 'either':
      return anyOf([keySchema(context, node.left), keySchema(context, node.right)])
    case 'custom':
      return bytesSchema(context, unbounded)
    case 'recover':
    case 'embed':
    case 'packed':
    case 'unit':
    case 'raw':
    case 'optional':
    case 'sum':
      return {}
  }
}
