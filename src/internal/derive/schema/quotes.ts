/** The schemas of numbers and booleans inside a `quoted`. */
import type { Node } from '../../engine/node.js'
import { plainDecimal } from '../../tree/decimals.js'
import { floatRange, passes, wholeRange, type Bounds } from '../bounds.js'
import { quote } from '../regexp.js'
import { demanding, rangeLines } from './checks.js'
import type { Context } from './context.js'
import { among, anyOf, spelled, type Schema } from './keywords.js'
import { allowedIndexes, integerText } from './leaves.js'

const DECIMAL = '-?\\d+(?:\\.\\d+)?'

const LOOSE_DECIMAL = '-?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][+-]?\\d+)?'

/** Any quoted number or boolean. */
export const anyQuoted = (): Schema => spelled([DECIMAL, 'true', 'false'])

/** Exactly these values. A number is also read with more zeros at either end. */
const constants = ({ side }: Context, values: ReadonlyArray<unknown>): Schema => {
  const spell = (value: unknown): string =>
    typeof value === 'number' ? plainDecimal(value) : String(value)
  if (side !== 'decode' || !values.some((value) => typeof value === 'number'))
    return among(values.map(spell))
  return spelled(
    values.map((value) => {
      if (typeof value !== 'number') return quote(spell(value))
      const sign = value === 0 ? '-?' : value < 0 ? '-' : ''
      const zeros = Number.isInteger(value) ? '(?:\\.0+)?' : '\\d*'
      return `${sign}0*${quote(plainDecimal(Math.abs(value)))}${zeros}`
    })
  )
}

const textSchema = (context: Context, node: Node, bounds: Bounds): Schema | undefined => {
  const kept = (values: ReadonlyArray<unknown>): Schema =>
    constants(
      context,
      values.filter((value) => passes(bounds, value))
    )
  if (node._tag === 'boolean') return kept([true, false])
  if (node._tag === 'literal' && node.value !== null) return kept([node.value])
  if (node._tag === 'float') {
    const text = spelled([context.side === 'decode' ? LOOSE_DECIMAL : DECIMAL])
    return demanding(context, text, rangeLines(...floatRange(node.width, bounds)))
  }
  if (node._tag === 'integer') {
    const [lead, tail] = context.side === 'decode' ? ['0*', '(?:\\.0+)?'] : ['', '']
    const range = wholeRange(node, bounds)
    const forms = integerText(context, range, lead, `-${lead}`)
    return demanding(context, spelled(forms.map((form) => form + tail)), rangeLines(...range))
  }
  if (node._tag !== 'enum') return undefined
  const indexes = allowedIndexes(node, bounds)
  const readsIndex = node.reads === 'index' && context.side === 'decode'
  return constants(context, [
    ...indexes.map((at) => node.written[at]),
    ...(readsIndex ? indexes : [])
  ])
}

/** The schema of a shape in quotes, given its bare one, which is read too. */
export const inQuotes = (context: Context, node: Node, bounds: Bounds, bare: Schema): Schema => {
  const text = textSchema(context, node, bounds)
  if (!text) return bare
  return context.side === 'decode' ? anyOf([text, bare]) : text
}
