/** Code that builds the values of codecs from their decoded parts, whatever the format. */
import { overwrittenField, withTag } from '../codecs/choices/tagging.js'
import { isWideBigint } from '../codecs/collections/collisions.js'
import type { Impl } from '../engine/define.js'
import type { FieldNode, NodeOf, Wrapper } from '../engine/node.js'
import { isReplaced, unwrap } from '../engine/wrappers.js'
import { none } from '../run/either.js'
import { setProperty } from '../run/objects.js'
import { MAX_RESERVED } from '../run/steps.js'
import { mergeValues, type Emit } from './direction.js'
import { inCase, type Site } from './site.js'
import { Unit, type Code } from './unit.js'
import { matchOptional } from './values.js'

/** A member of an object to build. It is there if `when` holds, or if there is no `when`. */
export interface Member {
  /** Without a key, the value is an object whose members are added. */
  readonly key: string | undefined
  readonly value: Code
  readonly when?: Code
}

/** Builds an object, as far as possible with one literal. */
export const buildObject = (unit: Unit, members: ReadonlyArray<Member>): Code => {
  const optional = members.findIndex(({ when }) => when !== undefined)
  const sure = optional < 0 ? members.length : optional
  // Only in brackets is `__proto__` a key like any other.
  const keyOf = (key: string): Code =>
    key === '__proto__' ? `[${unit.constant(key)}]` : unit.constant(key)
  const literal = members
    .slice(0, sure)
    .map(({ key, value }) => (key === undefined ? `...${value}` : `${keyOf(key)}: ${value}`))
  const object = unit.let(`{ ${literal.join(', ')} }`)
  for (const { key, value, when = 'true' } of members.slice(sure)) {
    const name = unit.constant(key)
    if (key === undefined) unit.line(`${object} = { ...${object}, ...${value} }`)
    else if (key in Object.prototype)
      unit.line(`if (${when}) ${unit.call(setProperty, object, name, value)}`)
    else unit.line(`if (${when}) ${object}[${name}] = ${value}`)
  }
  return object
}

/** Builds a struct from its decoded fields. As the case of a sum it starts with the tag. */
export const buildStruct = (
  { unit, tag }: Site,
  fields: ReadonlyArray<FieldNode>,
  decode: (field: FieldNode) => Code
): Code => {
  const members = fields.map((field): Member => {
    const value = decode(field)
    return { key: field.key, value, when: field.optional ? `${value} !== undefined` : undefined }
  })
  return buildObject(
    unit,
    tag ? [{ key: tag.name, value: unit.constant(tag.key) }, ...members] : members
  )
}

/** Whether a wrapper may change a value, or look at it. */
const seesValue = (wrapper: Wrapper): boolean =>
  wrapper._tag !== 'annotated' || isReplaced(wrapper, 'read') || isReplaced(wrapper, 'fromTree')

/** Decodes the case that `key` names, and gives it with its tag if the sum's values have one. */
export const buildCase = (
  site: Site,
  union: NodeOf<'sum'>,
  key: Code,
  decode: Emit<Code>
): Code => {
  const { unit } = site
  const { field, cases = new Map<unknown, Impl>(), tagged } = union
  return mergeValues(unit, (give) =>
    unit.select(key, cases, (codec, key) => {
      const inside = inCase(site, union, key)
      if (!tagged) return give(decode(codec, inside))
      const { node } = unwrap(codec, 'tree', seesValue)
      // Building the object with its tag saves the copy that adding it later would take.
      if (node._tag === 'struct' && node.fields.every(({ key }) => key !== field))
        return give(decode(codec, { ...inside, tag: inside.discriminators }))
      const value = unit.let(decode(codec, inside))
      const parts = [value, unit.constant(field), unit.constant(key), unit.constant(codec)]
      const hasTag = node._tag === 'struct' && `${value}[${parts[1]}] === ${parts[2]}`
      unit.block(`if (${hasTag})`, () => give(value))
      unit.block('else', () => {
        unit.require(`${unit.call(overwrittenField, ...parts)} === undefined`)
        give(unit.call(withTag, ...parts))
      })
    })
  )
}

/** Builds a list or a set of `count` decoded items. */
export const buildList = (
  { unit, most }: Site,
  { collection }: NodeOf<'list'>,
  count: Code,
  decode: (index: Code) => Code
): Code => {
  if (most !== undefined) unit.require(`${count} <= ${most}`)
  const items = unit.let(`new Array(Math.min(${count}, ${MAX_RESERVED}))`)
  unit.loop(count, (index) => unit.line(`${items}[${index}] = ${decode(index)}`))
  if (collection !== 'set') return items
  unit.require(`!${items}.some(${unit.constant(isWideBigint)})`)
  return unit.let(`new Set(${items})`)
}

/** Builds a map or a record of `count` decoded entries, whose keys must be distinct. */
export const buildMap = (
  { unit, most }: Site,
  { collection }: NodeOf<'map'>,
  count: Code,
  decode: (index: Code) => readonly [key: Code, value: Code]
): Code => {
  if (most !== undefined) unit.require(`${count} <= ${most}`)
  const map = unit.let(collection === 'map' ? 'new Map()' : '{}')
  unit.loop(count, (index) => {
    const [key, value] = decode(index).map((part) => unit.let(part))
    if (collection === 'map') {
      unit.require(`typeof ${key} !== "bigint" || !${unit.call(isWideBigint, key)}`)
      return unit.line(`${map}.set(${key}, ${value})`)
    }
    unit.require(`!Object.hasOwn(${map}, ${key})`)
    unit.line(unit.call(setProperty, map, key, value))
  })
  if (collection === 'map') unit.require(`${map}.size === ${count}`)
  return map
}

/** Code for an optional's absent value, and for its present one. */
export const optionalValue = (
  unit: Unit,
  { absence }: NodeOf<'optional'>,
  content?: Code
): Code => {
  if (absence !== 'none') return content ?? absence
  return content === undefined ? unit.constant(none) : `{ _tag: "Some", value: ${content} }`
}

/** Code for a copy of an optional value, whose content `part` copies. */
export const copyOptional = (
  site: Site,
  node: NodeOf<'optional'>,
  part: (codec: Impl, site: Site) => Code
): Code =>
  mergeValues(site.unit, (give) =>
    matchOptional(
      site,
      node,
      () => give(optionalValue(site.unit, node)),
      (value) => give(optionalValue(site.unit, node, part(node.inner, { ...site, value })))
    )
  )

/** Code for one side of an `Either`. */
export const eitherValue = (isRight: boolean, content: Code): Code =>
  isRight ? `{ _tag: "Right", right: ${content} }` : `{ _tag: "Left", left: ${content} }`
