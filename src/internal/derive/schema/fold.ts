/** From a codec's shape to the schema of the JSON trees that it reads or writes. */
import { isNullAbsent } from '../../engine/absence.js'
import type { Impl } from '../../engine/define.js'
import type { BuiltInAnnotations, NodeOf } from '../../engine/node.js'
import { allBut, unwrap } from '../../engine/wrappers.js'
import { fits, itemOf, narrow, passes, through, unbounded, type Bounds } from '../bounds.js'
import { demanding, demandsOf } from './checks.js'
import {
  expectKnown,
  reads,
  recovers,
  skipsInvalid,
  unknowable,
  write,
  writesNothing,
  type Context
} from './context.js'
import { discriminated } from './discriminated.js'
import {
  allOf,
  among,
  anyOf,
  keywords,
  never,
  orNull,
  sizes,
  withoutNull,
  type Schema
} from './keywords.js'
import { bytesSchema, enumSchema, keySchema, numberSchema, stringSchema } from './leaves.js'
import { descriptionOf, isSecretValue, notesFor, suppliedSchema } from './notes.js'
import { anyQuoted, inQuotes } from './quotes.js'
import { wholeSchema } from './shares.js'
import { isOwnJson, valueSchema } from './values.js'

const arraySchema = (items: Schema, min: number, max: number): Schema =>
  min > max ? never() : { type: 'array', items, ...sizes('Items', min, max) }

const tupleSchema = (items: ReadonlyArray<Schema>): Schema =>
  items.length === 0
    ? { type: 'array', maxItems: 0 }
    : { type: 'array', prefixItems: items, minItems: items.length, maxItems: items.length }

const listSchema = (context: Context, node: NodeOf<'list'>, bounds: Bounds): Schema => {
  const [min, max] = typeof node.count === 'number' ? [node.count, node.count] : [0, Infinity]
  const items = context.member(node.item, 0)
  const list = arraySchema(items, Math.max(min, bounds.minSize), Math.min(max, bounds.maxSize))
  return node.orSingle && context.side === 'decode' && fits(bounds, 1)
    ? anyOf([list, context.same(node.item, unbounded)])
    : list
}

const mapSchema = (context: Context, node: NodeOf<'map'>, bounds: Bounds): Schema => {
  const { minSize, maxSize } = bounds
  const values = context.member(node.value, node.keyed() ? '*' : 0)
  if (!node.keyed()) {
    return arraySchema(tupleSchema([context.member(node.key, 0), values]), minSize, maxSize)
  }
  const names = keySchema(context, node.key)
  const saysMore = Object.keys(names).some((keyword) => keyword !== 'type')
  return keywords({
    type: 'object',
    propertyNames: saysMore ? names : undefined,
    additionalProperties: values,
    ...sizes('Properties', minSize, maxSize)
  })
}

/** A collection of anything. Items may be left out, so only its least size says anything. */
const anyItems = ({ node }: Impl, bounds: Bounds): Schema => {
  if (node._tag === 'check') return anyItems(node.inner, narrow(bounds, node))
  if (node._tag === 'annotated') return anyItems(node.inner, bounds)
  if (node._tag === 'map' && node.keyed())
    return {
      type: 'object',
      additionalProperties: {},
      ...sizes('Properties', bounds.minSize, Infinity)
    }
  const count = node._tag === 'list' && typeof node.count === 'number' ? node.count : 0
  return arraySchema({}, Math.max(count, bounds.minSize), Infinity)
}

/** Whether a codec has so few values that the checks can be tried on each. */
const isFew = (codec: Impl): boolean => {
  const { node } = unwrap(codec, 'tree', ({ _tag }) => _tag === 'lazy')
  if (node._tag === 'optional') return isFew(node.inner)
  return ['enum', 'literal', 'boolean'].includes(node._tag)
}

/** Whether some checks may make a difference to a codec's schema. */
export const showsChecks = (codec: Impl, bounds: Bounds): boolean => {
  const { min, max, minSize, maxSize, patterns, tests } = bounds
  const hasBounds = min > -Infinity || max < Infinity || minSize > 0 || maxSize < Infinity
  return hasBounds || patterns.length > 0 || (tests.length > 0 && isFew(codec))
}

/** Whether a codec's value is its tree, so that checks on the one describe the other. */
const isVerbatim = (codec: Impl): boolean =>
  ['string', 'integer', 'float'].includes(
    unwrap(codec, 'tree', allBut('check', 'annotated')).node._tag
  )

/** The schema, less a null that a wrapper turns away although the codec inside it reads one. */
const strictOnNull = (context: Context, outer: Impl, inner: Impl, schema: Schema): Schema =>
  context.side === 'decode' && !reads(context, outer, null) && reads(context, inner, null)
    ? withoutNull(schema)
    : schema

const optionalSchema = (context: Context, node: NodeOf<'optional'>, bounds: Bounds): Schema => {
  if (!isNullAbsent(node, undefined)) return context.same(node.inner, bounds)
  const present = context.same(node.inner, node.absence === 'none' ? unbounded : bounds)
  if (context.side === 'decode') return anyOf([present, { type: 'null' }])
  return node.absence === 'null' && !passes(bounds, null) ? present : orNull(present)
}

const defaultSchema = (context: Context, node: NodeOf<'default'>, bounds: Bounds): Schema => {
  const present = context.same(node.inner, bounds)
  if (context.side !== 'decode' && !node.omits && !context.strict) return present
  const schema =
    context.side === 'decode' && isNullAbsent(node, undefined)
      ? anyOf([present, { type: 'null' }])
      : present
  const given = node.value()
  const value = write(context, node.inner, given)
  const isSecret = isSecretValue(context, node.inner, given)
  return value._tag === 'Right' && !isSecret ? { ...schema, default: value.right } : schema
}

/** A supplied schema, with what the checks and the quotes around it add. */
const completed = (
  context: Context,
  supplied: Schema,
  { inner, annotations = {} }: NodeOf<'annotated'>,
  bounds: Bounds
): Schema => {
  const { isOwnText }: BuiltInAnnotations<unknown> = annotations
  if (context.isQuoted && supplied.type !== 'string') return anyOf([anyQuoted(), supplied])
  if (bounds === unbounded || !(isOwnText || isVerbatim(inner))) return supplied
  const checks = isOwnText ? stringSchema(context, bounds) : context.same(inner, bounds)
  // The tools that want formats often cannot read an `allOf`.
  const clashes = Object.keys(checks).some(
    (key) => key in supplied && supplied[key] !== checks[key]
  )
  return context.formats && !clashes ? { ...supplied, ...checks } : allOf([supplied, checks])
}

const annotatedSchema = (
  context: Context,
  codec: Impl,
  node: NodeOf<'annotated'>,
  bounds: Bounds
): Schema => {
  const { inner, label, description } = node
  const isValue = context.side === 'value'
  const supplied = suppliedSchema(context, node)
  if (supplied && (!isValue || isOwnJson(context, node)))
    return completed(context, supplied, node, bounds)
  if (skipsInvalid(context, node))
    return { ...anyItems(inner, bounds), ...notesFor(context, inner, descriptionOf(inner)) }
  expectKnown(context, codec)
  const within = node.sensitive
    ? context.secret().same
    : node.quoted && !isValue
      ? context.quoted
      : context.same
  const schema = strictOnNull(context, codec, inner, within(inner, bounds))

  if (label === undefined) return { ...schema, ...notesFor(context, inner, description) }
  return '$ref' in schema ? schema : { ...schema, title: descriptionOf(inner).title ?? label }
}

const treeSchema = (context: Context, codec: Impl, bounds: Bounds): Schema => {
  const { node } = codec
  const { same, member } = context
  switch (node._tag) {
    case 'boolean': {
      const values = [true, false].filter((value) => passes(bounds, value))
      return values.length === 2 ? { type: 'boolean' } : among(values)
    }
    case 'string':
      return stringSchema(context, bounds)
    case 'integer':
    case 'float':
      return numberSchema(context, node, bounds)
    case 'packed':
      return arraySchema(
        numberSchema(context, itemOf(node), unbounded),
        bounds.minSize,
        bounds.maxSize
      )
    case 'bytes':
      return bytesSchema(context, bounds, node.urlSafe)
    case 'unit':
      return context.side === 'decode'
        ? anyOf([{ type: 'object' }, { type: 'null' }])
        : { type: 'object', maxProperties: 0 }
    case 'literal':
      if (!passes(bounds, node.value)) return never()
      return among([node.value])
    case 'enum':
      return enumSchema(context, node, bounds)
    case 'raw':
      return {}
    case 'struct':
      return wholeSchema(context, codec)
    case 'sum':
      return context.refPrefix === undefined || context.strict || node.tail
        ? wholeSchema(context, codec)
        : discriminated(context, codec, node)
    case 'tuple':
      return fits(bounds, node.items.length)
        ? tupleSchema(node.items.map((item, index) => member(item, index)))
        : never()
    case 'list':
      return listSchema(context, node, bounds)
    case 'map':
      return mapSchema(context, node, bounds)
    case 'optional':
      return optionalSchema(context, node, bounds)
    case 'default':
      return defaultSchema(context, node, bounds)
    case 'recover':
      return recovers(context, codec) ? {} : same(node.inner, bounds)
    case 'either':
      return anyOf([same(node.left, unbounded), same(node.right, unbounded)])
    case 'alt':
      return anyOf(node.branches.map((branch) => same(branch, bounds)))
    case 'transform': {
      if (writesNothing(context, node)) return never()
      const inner = same(node.inner, isFew(node.inner) ? through(bounds, node) : unbounded)
      return strictOnNull(context, codec, node.inner, inner)
    }
    case 'check':
      return strictOnNull(context, codec, node.inner, same(node.inner, narrow(bounds, node)))
    case 'lazy':
      return (
        context.unroll(() => same(node.force(), bounds)) ?? { $comment: 'not described further' }
      )
    case 'annotated':
      return annotatedSchema(context, codec, node, bounds)
    case 'split':
      return same(node.tree, bounds)
    case 'embed':
      return { type: 'string', contentMediaType: node.mediaType }
    case 'custom':
      if (node.sides === 'binary') return bytesSchema(context, unbounded)
      throw unknowable(context, codec)
  }
}

/** The schema of one codec, given the checks around it. */
export const schemaOf = (context: Context, codec: Impl, bounds: Bounds): Schema => {
  const ofValues = context.side === 'value' ? valueSchema(context, codec, bounds) : undefined
  const schema = ofValues ?? treeSchema(context, codec, bounds)
  const spelled = context.isQuoted ? inQuotes(context, codec.node, bounds, schema) : schema
  return demanding(context, spelled, demandsOf(context, codec))
}
