/** Arbitraries of single values: numbers, strings and samples. */
import * as fc from 'fast-check'
import type { Annotations } from '../../../Codec.js'
import type { NodeOf } from '../../engine/node.js'
import { floatRange, passes, wholeRange, type Bounds } from '../bounds.js'
import { portable, quote, tokensOf } from '../regexp.js'
import { custom, type Values } from './shrinking.js'

/** Numbers within the bounds, or `undefined` if there are none. */
export const numbers = (
  node: NodeOf<'integer' | 'float'>,
  bounds: Bounds,
  finite: boolean
): Values | undefined => {
  if (node._tag === 'integer') {
    const [min, max] = wholeRange(node, bounds)
    if (min > max) return undefined
    return typeof node.min === 'bigint'
      ? fc.bigInt({ min, max })
      : fc.integer({ min: Number(min), max: Number(max) })
  }
  const [min, max] = floatRange(node.width, bounds)
  if (min > max) return undefined
  const single = node.width === 'float'
  // To fast-check, -0 is less than 0.
  const range = { min: min === 0 ? -0 : min, max: max === 0 ? 0 : max, noNaN: true }
  const sources: Array<Values> = [single ? fc.float(range) : fc.double(range)]
  // Floats drawn by their bits are nearly all huge or tiny, so some are drawn in everyday sizes.
  const [low, high] = [Math.ceil(Math.max(min, -1e4) * 8), Math.floor(Math.min(max, 1e4) * 8)]
  if (low < high) sources.unshift(fc.integer({ min: low + 0, max: high + 0 }).map((n) => n / 8 + 0))
  if (!finite) sources.push(fc.constantFrom(NaN, Infinity, -Infinity))
  return fc.oneof(...sources)
}

/** The typed array of some items. */
export const pack = ({ width }: NodeOf<'packed'>, items: unknown): unknown =>
  new {
    byte: Int8Array,
    short: Int16Array,
    int: Int32Array,
    long: BigInt64Array,
    float: Float32Array,
    double: Float64Array
  }[width](items as never)

/** The values of a `sample` annotation. They do not shrink. */
export const sampled = (sample: NonNullable<Annotations<unknown>['sample']>): Values =>
  custom((random, bias) => {
    const integer = (min: number, max: number): number =>
      fc.integer({ min, max }).generate(random, bias).value
    return new fc.Value(sample(integer), undefined)
  })

/** The characters from which a negated class is filled. */
const alphabet = (): ReadonlyArray<string> => [
  ...Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)),
  ...'\t\néßжあ中'
]

/**
 * The expression without what fast-check cannot build. Look-arounds, word boundaries and back
 * references go, to be met by filtering. Negated classes are spelled out, as it would search for
 * ever for a member of one that excludes ASCII.
 */
const buildable = (regExp: RegExp): RegExp => {
  const portableSource = portable(regExp)
  const flags = portableSource !== undefined || /[uv]/.test(regExp.flags) ? 'u' : ''
  let skipped = 0
  const rewrite = (token: string): string => {
    if (skipped > 0 || /^\(\?<?[=!]/.test(token)) {
      skipped += token.startsWith('(') ? 1 : token === ')' ? -1 : 0
      return ''
    }
    if (/^\\([bB1-9]|k<.*)$/.test(token)) return '(?:.{0})'
    if (!token.startsWith('[^')) return token
    const members = alphabet().filter((character) => new RegExp(token, flags).test(character))
    return `[${quote(members.join('')).replace('-', '\\-')}]`
  }
  return new RegExp(
    tokensOf(portableSource ?? regExp.source)
      .map(rewrite)
      .join(''),
    flags
  )
}

const matching = (regExp: RegExp): ReadonlyArray<fc.Arbitrary<string>> => {
  try {
    return [fc.stringMatching(buildable(regExp))]
  } catch {
    return []
  }
}

/** Brings a match to size, by repeating one of its characters or by leaving a stretch out. */
const resize = (text: string, bounds: Bounds): string => {
  const lacking = bounds.minSize - text.length
  const excess = text.length - bounds.maxSize
  if (lacking <= 0 && excess <= 0) return text
  for (let at = 0; at < text.length; at++) {
    const rest = lacking > 0 ? text[at].repeat(lacking) + text.slice(at) : text.slice(at + excess)
    if (passes(bounds, text.slice(0, at) + rest)) return text.slice(0, at) + rest
  }
  return text
}

/** Strings that are likely to be within the bounds. */
export const strings = (bounds: Bounds): fc.Arbitrary<string> => {
  const { minSize, maxSize, patterns } = bounds
  const lengths = { minLength: minSize, maxLength: Math.min(maxSize, minSize + 12) }
  const ascii = fc.string({ ...lengths, unit: 'grapheme-ascii' })
  const placeOf = ({ source }: RegExp): number => +source.endsWith('$') - +source.startsWith('^')
  const matches = [...patterns].sort((a, b) => placeOf(a) - placeOf(b)).flatMap(matching)
  if (matches.length === 0) {
    // A character beyond the basic plane is two units, and may not be cut in half.
    const unicode = fc
      .string({ ...lengths, unit: 'binary' })
      .map((text) => text.slice(0, maxSize).replace(/[\ud800-\udbff]$/, 'é'))
    // Numerals give a mapping that parses its string something to accept.
    const numerals = fc.nat().map((number) => `${number}`.padEnd(minSize, '0').slice(0, maxSize))
    return fc.oneof({ arbitrary: ascii, weight: 5 }, { arbitrary: unicode, weight: 2 }, numerals)
  }
  // Matches put end to end meet patterns that each ask for one thing, such as /^a/ and /\d/.
  const joined = fc.tuple(...matches).map((parts) => parts.join(''))
  return fc.oneof(...matches, joined).map((text) => resize(text, bounds))
}
