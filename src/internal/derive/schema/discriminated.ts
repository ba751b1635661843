/** A tagged union as OpenAPI has it: `oneOf` its cases, with a `discriminator`. */
import type { Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { unwrap } from '../../engine/wrappers.js'
import { unbounded } from '../bounds.js'
import type { Context } from './context.js'
import { allOf, keywords, never, type Schema } from './keywords.js'
import { keepsSchema } from './notes.js'
import { objectSchema, shareSchema, someClaim } from './objects.js'
import { caseShare, keyClaim, listCases } from './shares.js'

const isLabelled = (codec: Impl): boolean =>
  'label' in unwrap(codec, 'tree', (wrapper) => 'label' in wrapper || !keepsSchema(wrapper)).node

/** Whether a case has the tag among its own fields, and no value for it but one. */
const declaresTag = (codec: Impl, tag: string): boolean => {
  const { node } = unwrap(codec, 'tree', (wrapper) => !keepsSchema(wrapper))
  const field = node._tag === 'struct' && node.fields.find(({ name }) => name === tag)
  return (
    !!field &&
    unwrap(field.codec, 'tree', (wrapper) => !keepsSchema(wrapper)).node._tag === 'literal'
  )
}

/**
 * A labelled case is a reference, unless its own schema would take the tag for an unknown key. Code
 * generators add the tag to what a case refers to directly, so one without the tag is in an `allOf`.
 * There they would take the tag out of a union, so that is spelled out.
 */
const caseSchema = (context: Context, node: NodeOf<'sum'>, key: unknown, codec: Impl): Schema => {
  const share = caseShare(context, node, key, codec, [])
  if (!isLabelled(codec)) return shareSchema(share)
  if (declaresTag(codec, node.field)) return context.same(codec, unbounded)
  const isUnion = unwrap(codec, 'tree').node._tag === 'sum'
  if (isUnion || someClaim(share, (claim) => claim.strict || claim.rest)) return shareSchema(share)
  return allOf([context.same(codec, unbounded), objectSchema([keyClaim(context, node, key)])])
}

/** The schema of a union. OpenAPI can only discriminate by a string that is always there. */
export const discriminated = (context: Context, codec: Impl, node: NodeOf<'sum'>): Schema => {
  const cases = listCases(context, codec, node).map(([key, each]) => {
    const { properties = [], required = [] } = keyClaim(context, node, key)
    const tag = required.length > 0 ? properties[0][1].const : undefined
    return { tag, schema: caseSchema(context, node, key, each) }
  })
  if (cases.length === 0) return never()
  const oneOf = cases.map(({ schema }) => schema)
  if (cases.some(({ tag }) => typeof tag !== 'string')) return { oneOf }
  const refs = cases.flatMap(({ tag, schema: { $ref } }) => ($ref ? [[tag, $ref]] : []))
  const mapping = refs.length > 0 ? Object.fromEntries(refs) : undefined
  return { type: 'object', oneOf, discriminator: keywords({ propertyName: node.field, mapping }) }
}
