/**
 * The schema of values in memory, which Standard JSON Schema asks for. Most are as they are written;
 * this file has those that differ, and refuses those that are no JSON.
 *
 *     named('n')(quoted(int)) // the property's own key, and a number
 */
import type { Impl } from '../../engine/define.js'
import type { FieldNode, NodeOf } from '../../engine/node.js'
import { valueSideOf } from '../../engine/wrappers.js'
import { cut } from '../../run/messages.js'
import { isDictionary } from '../../run/objects.js'
import { passes, unbounded, type Bounds } from '../bounds.js'
import { write, type Context } from './context.js'
import { among, anyOf, never, orNull, type Schema } from './keywords.js'
import { objectSchema, type Claim } from './objects.js'

/** The error for a codec whose values have no schema. */
export const notJson = (codec: Impl): Error =>
  new Error(
    `the values of ${cut(String(codec), 120)} are not known to be JSON, so they have no JSON Schema; Json.schema describes what it reads and writes`
  )

const isJson = (value: unknown): boolean => {
  if (Array.isArray(value) || isDictionary(value)) return Object.values(value).every(isJson)
  return value === null || Number.isFinite(value) || ['string', 'boolean'].includes(typeof value)
}

/** Whether a supplied schema, which is about the JSON, also describes the values. A sample tells. */
export const isOwnJson = (
  context: Context,
  { inner, annotations }: NodeOf<'annotated'>
): boolean => {
  const value = annotations?.sample?.((min) => min)
  if (!isJson(value)) return false
  const json = write(context, inner, value)
  return json._tag === 'Right' && JSON.stringify(json.right) === JSON.stringify(value)
}

/** One case of fp-ts's `Option` or `Either`. */
const variant = (tag: string, members: Record<string, Schema> = {}): Schema => {
  const properties = Object.entries({ _tag: among([tag]), ...members })
  return objectSchema([{ _tag: 'claim', properties, required: properties.map(([key]) => key) }])
}

/**
 * Whether a mapping only puts the keys of its made-up fields into one object, as those of an io-ts
 * object, an `intersect` and a struct that keeps other keys do.
 */
export const onlyMerges = ({ inner: { node }, role }: NodeOf<'transform'>): boolean =>
  node._tag === 'struct' &&
  (node.fields.some(({ madeUpFor }) => madeUpFor === 'otherKeys') ||
    (!role && node.fields.length > 0 && node.fields.every(({ madeUpFor }) => madeUpFor === 'part')))

/** What a field asks of its struct's value. */
export const propertyClaim = (context: Context, { key, codec, optional }: FieldNode): Claim => {
  const mayBeAbsent = optional || write(context, codec, undefined)._tag === 'Right'
  return {
    _tag: 'claim',
    properties: [[key, context.member(codec, key)]],
    required: mayBeAbsent ? [] : [key]
  }
}

/** The schema of a codec's values, or `undefined` where the rule for what it writes gives it. */
export const valueSchema = (context: Context, codec: Impl, bounds: Bounds): Schema | undefined => {
  const { node } = codec
  const { same, member } = context
  const expectJson = (holds: boolean): void => {
    if (!holds) throw notJson(codec)
  }
  switch (node._tag) {
    case 'boolean':
    case 'string':
    case 'float':
    case 'literal':
    case 'struct':
    case 'tuple':
    case 'sum':
    case 'alt':
    case 'check':
    case 'lazy':
    case 'annotated':
      return undefined
    case 'integer':
      expectJson(typeof node.min === 'number')
      return undefined
    case 'list':
    case 'map':
      expectJson(node.collection === 'array' || node.collection === 'record')
      return undefined
    case 'unit': {
      const value = node.value()
      expectJson(value === undefined || isJson(value))
      return value === undefined ? never() : among([value])
    }
    case 'enum':
      return among(node.values.filter((value) => passes(bounds, value)))
    case 'optional':
      if (node.absence === 'none')
        return anyOf([variant('Some', { value: member(node.inner, 'value') }), variant('None')])
      return node.absence === 'null' && passes(bounds, null)
        ? orNull(same(node.inner, bounds))
        : same(node.inner, bounds)
    case 'either':
      return anyOf([
        variant('Left', { left: member(node.left, 'left') }),
        variant('Right', { right: member(node.right, 'right') })
      ])
    case 'default':
    case 'recover':
    case 'embed':
      return same(node.inner, bounds)
    case 'split':
      return same(valueSideOf(node), bounds)
    case 'transform':
      // What a mapping gives is not known, unless it is one of ours.
      if (node.role?._tag === 'under') return same(node.role.codec, unbounded)
      if (onlyMerges(node)) return same(node.inner, unbounded)
      throw notJson(codec)
    case 'packed':
    case 'bytes':
    case 'raw':
    case 'custom':
      throw notJson(codec)
  }
}
