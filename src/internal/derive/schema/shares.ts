/** What structs, unions and flattened fields ask of the object that they share. */
import { isNullAbsent, type Absentable } from '../../engine/absence.js'
import { claimsOf } from '../../engine/claims.js'
import type { Impl } from '../../engine/define.js'
import { isLeaf, writesTag, type NodeOf } from '../../engine/node.js'
import { identityOf } from '../../engine/walk.js'
import { unwrap } from '../../engine/wrappers.js'
import { narrow, unbounded } from '../bounds.js'
import { casesOf } from '../cases.js'
import { equality } from '../eq.js'
import { demanding, demandsOf } from './checks.js'
import {
  expectKnown,
  read,
  reads,
  recovers,
  skipsInvalid,
  unknowable,
  write,
  writesNothing,
  type Context
} from './context.js'
import { fieldClaim, mayBeMissing } from './fields.js'
import { among, never, type Schema } from './keywords.js'
import { descriptionOf, notesFor, suppliedSchema } from './notes.js'
import { hasOrder, shareSchema, someClaim, sureNames, type Claim, type Share } from './objects.js'
import { notStrict } from './strict.js'
import { notJson, onlyMerges, propertyClaim } from './values.js'

const isEnum = (codec: Impl): boolean => {
  const { node } = unwrap(codec, 'tree')
  return node._tag === 'enum' && node.reads !== 'custom'
}

/** The field that names one case of a union. */
export const keyClaim = (context: Context, node: NodeOf<'sum'>, key: unknown): Claim => {
  const { field, key: codec } = node
  const claim = (schema: Schema, isOptional: boolean): Claim => ({
    _tag: 'claim',
    properties: [[field, schema]],
    required: isOptional ? [] : [field]
  })
  if (context.side === 'value') return node.tagged ? claim(among([key]), false) : { _tag: 'claim' }
  if (!writesTag(node, key)) return { _tag: 'claim' }
  const test = (found: unknown): boolean => equality(codec, context.options)(found, key)
  const gives = (tree: unknown): boolean => {
    const result = read(context, codec, tree)
    return result._tag === 'Right' && test(result.right)
  }
  const json = write(context, codec, key)
  const written = json._tag === 'Right' ? [json.right] : []
  if (context.side === 'encode') {
    const isOptional = gives(undefined) && mayBeMissing(context, codec)
    if (!context.strict) return claim(among(written), isOptional)
    return claim(among(isOptional && gives(null) ? [...written, null] : written), false)
  }
  // An enum may read more spellings than it writes.
  const schema =
    isEnum(codec) && !reads(context, codec, null)
      ? context.member(codec, field, narrow(unbounded, { constraint: { _tag: 'predicate' }, test }))
      : among([...new Set([...written, null])].filter(gives))
  return claim(schema, gives(undefined))
}

/** The cases of a union. The earlier versions of a versioned codec are only ever read. */
export const listCases = (
  context: Context,
  codec: Impl,
  node: NodeOf<'sum'>
): ReadonlyArray<readonly [key: unknown, codec: Impl]> => {
  const { options, side } = context
  const cases = casesOf(node, options.registries)
  if (!cases) throw unknowable(context, codec)
  const isOld = ({ node }: Impl): boolean =>
    node._tag === 'transform' && node.role?._tag === 'oldVersion'
  return [...cases].filter(([, each]) => side === 'decode' || !isOld(each))
}

/** The share of a codec that may lead to new ones without end. */
const unrolled = (context: Context, part: () => Impl, open: ReadonlyArray<unknown>): Share =>
  context.unroll(() => shareOf(context, part(), open)) ?? { _tag: 'claim', rest: {} }

/** One case of a union, with its key. */
export const caseShare = (
  context: Context,
  node: NodeOf<'sum'>,
  key: unknown,
  codec: Impl,
  open: ReadonlyArray<unknown>
): Share => {
  // An example of the case alone would lack the key.
  const notes = notesFor(context, codec, { ...descriptionOf(codec), examples: undefined })
  return {
    _tag: 'all',
    shares: [
      { ...keyClaim(context, node, key), notes },
      // The cases of an open union may be made on demand, as a lazy codec is.
      node.closed ? shareOf(context, codec, open) : unrolled(context, () => codec, open)
    ]
  }
}

/** A claim to a codec's names that asks nothing of their values. */
const ownership = (codec: Impl, conditions: ReadonlyArray<Schema>): Claim => ({
  _tag: 'claim',
  properties: claimsOf(codec).keys.map((name) => [name, {}]),
  conditions
})

/** A flattened value is absent when each of its names is missing or null. */
const orAbsent = (context: Context, node: Absentable, share: Share): Share => {
  const { side, strict } = context
  const takesNull = (side === 'decode' || strict) && isNullAbsent(node, 'flattened')
  const names = [...new Set([...claimsOf(node.inner).keys, ...sureNames(share)])]
  if (strict) {
    // A closed object refuses the names that it does not list.
    const nulls = takesNull ? names : []
    const properties = nulls.map((name) => [name, { type: 'null' }] as const)
    return { _tag: 'any', shares: [share, { _tag: 'claim', properties, required: nulls }] }
  }
  const absent: Claim = {
    _tag: 'claim',
    properties: names.map((name) => [name, takesNull ? { type: 'null' } : never()]),
    strict: someClaim(share, (claim) => claim.rest)
  }
  return { _tag: 'any', shares: [share, absent] }
}

/** `open` holds the lazy codecs and unions that this one is inside of, within the one object. */
export const shareOf = (
  context: Context,
  codec: Impl,
  open: ReadonlyArray<unknown> = []
): Share => {
  const { node } = codec
  const identity = identityOf(codec)
  if (open.includes(identity)) return { _tag: 'any', shares: [] }
  const within = [...open, identity]
  const inner = (part: Impl): Share => shareOf(context, part, within)
  const { side } = context
  if (side === 'value' && (isLeaf(node) || (node._tag === 'transform' && !onlyMerges(node))))
    throw notJson(codec)
  if (writesNothing(context, node)) return { _tag: 'any', shares: [] }
  if (isLeaf(node)) throw unknowable(context, codec)
  switch (node._tag) {
    case 'struct': {
      const shares = node.fields.map((field) => {
        if (side === 'value' && !field.madeUpFor) return propertyClaim(context, field)
        return field.name === undefined
          ? inner(field.codec)
          : fieldClaim(context, field.name, field)
      })
      const policy: Claim = { _tag: 'claim', strict: node.plan().strict }
      return { _tag: 'all', shares: [policy, ...shares] }
    }
    case 'sum': {
      // What follows the head of a `dependent` cannot be known without its value.
      if (node.tail) return { _tag: 'all', shares: [inner(node.key), { _tag: 'claim', rest: {} }] }
      const shares = listCases(context, codec, node).map(([key, each]) =>
        caseShare(context, node, key, each, within)
      )
      return { _tag: 'any', shares }
    }
    case 'map':
      return { _tag: 'claim', rest: context.member(node.value, '*') }
    case 'alt':
      return { _tag: 'any', shares: node.branches.map(inner), isOrdered: true }
    case 'optional':
    case 'default':
      if (node._tag === 'default' && side !== 'decode') return inner(node.inner)
      return orAbsent(context, node, inner(node.inner))
    case 'recover':
      return recovers(context, codec) ? ownership(codec, []) : inner(node.inner)
    case 'lazy':
      return unrolled(context, node.force, within)
    case 'annotated': {
      const supplied = side !== 'value' && suppliedSchema(context, node)
      if (supplied) return ownership(codec, [supplied])
      if (skipsInvalid(context, node)) return { _tag: 'claim', rest: {} }
      expectKnown(context, codec)
      return shareOf(node.sensitive ? context.secret() : context, node.inner, within)
    }
    case 'check':
    case 'transform': {
      const $checks = demandsOf(context, codec)
      if ($checks.length === 0) return inner(node.inner)
      return {
        _tag: 'all',
        shares: [inner(node.inner), { _tag: 'claim', conditions: [{ $checks }] }]
      }
    }
    case 'split':
      return inner(node.tree)
    case 'tuple':
    case 'list':
    case 'either':
    case 'embed':
      throw unknowable(context, codec)
  }
}

const FIRST_FITS =
  'check: the first alternative whose fields fit is read, and may refuse other keys'

const closedSchema = (share: Share): Schema =>
  shareSchema({ _tag: 'all', shares: [{ _tag: 'claim', strict: true }, share] })

/** The root of a strict schema is one object, so it throws if a flattened field makes it several. */
const expectNoFlattenedChoice = (context: Context, { fields }: NodeOf<'struct'>): void => {
  const cause = fields.find(
    ({ name, madeUpFor, codec }) =>
      name === undefined && !madeUpFor && 'anyOf' in closedSchema(shareOf(context, codec))
  )
  if (!cause) return
  const what = `the alternatives of the flattened field "${cause.key}"`
  const remedy = 'do not flatten it, or put its struct in a field, as C.under(name) does'
  throw notStrict(what, [], remedy)
}

/** The schema of a struct or a union. Under `strict`, each object that it may be is closed. */
export const wholeSchema = (context: Context, codec: Impl): Schema => {
  const share = shareOf(context, codec)
  if (!context.strict) return shareSchema(share)
  const closed = closedSchema(share)
  if (context.path.length === 0 && 'anyOf' in closed && codec.node._tag === 'struct')
    expectNoFlattenedChoice(context, codec.node)
  const mayRefuse = hasOrder(share) && someClaim(share, (claim) => claim.strict)
  return demanding(context, closed, mayRefuse ? [FIRST_FITS] : [])
}
