/** Code for the mapping of a codec that `Fields` made: its getters and its functions, called in place. */
import type { MappingRole, NodeOf } from '../engine/node.js'
import type { Term } from '../engine/term.js'
import { buildObject } from './build.js'
import type { Site } from './site.js'
import { Unit, type Code } from './unit.js'
import { property } from './values.js'

const partsOf = ({
  role
}: NodeOf<'transform'>): Extract<MappingRole, { _tag: 'fields' }> | undefined =>
  role?._tag === 'fields' ? role : undefined

/** Code for the value of a term. `fields` has the code of each field's value. */
const evaluate = (unit: Unit, term: Term, fields: ReadonlyArray<Code>): Code => {
  switch (term._tag) {
    case 'field':
      return fields[term.index]
    case 'constant':
      return unit.constant(term.value)
    case 'call': {
      const f = unit.let(evaluate(unit, term.f, fields))
      return unit.let(`${f}(${term.parts.map((part) => evaluate(unit, part, fields)).join(', ')})`)
    }
    case 'record':
      return buildObject(
        unit,
        term.members.map(([key, member]) => ({ key, value: evaluate(unit, member, fields) }))
      )
  }
}

/** Builds the result from the record of fields. It declines any other mapping. */
export const buildOfFields = (
  unit: Unit,
  node: NodeOf<'transform'>,
  source: Code
): Code | undefined => {
  const parts = partsOf(node)
  if (!parts) return undefined
  const record = unit.let(source)
  const fields = parts.getters.map(([key]) => unit.let(property(unit, record, key)))
  return evaluate(unit, parts.term, fields)
}

/** Takes the record of fields from the value at a site. It declines any other mapping. */
export const takeFields = ({ unit, value }: Site, node: NodeOf<'transform'>): Code | undefined => {
  const parts = partsOf(node)
  if (!parts) return undefined
  unit.require(`${value} !== undefined && ${value} !== null`)
  return buildObject(
    unit,
    parts.getters.map(([key, get]) => ({ key, value: unit.call(get, value) }))
  )
}

/** The keys of the object that a mapping builds, where `Fields` tells them. */
export const keysBuiltBy = (node: NodeOf<'transform'>): ReadonlyArray<string> | undefined => {
  const term = partsOf(node)?.term
  return term?._tag === 'record' ? term.members.map(([key]) => key) : undefined
}
