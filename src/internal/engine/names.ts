/**
 * Which field of a struct gets which name. Two fields of one name are a mistake, but a name that was
 * only kept, as by `partial`, gives way to the field's key.
 *
 *     struct({ k: partial(named('wire')(S)) }) // {"wire":{…}}
 *     struct({ k: partial(named('wire')(S)), wire: int }) // {"k":{…},"wire":1}
 *
 * This is settled when the struct is built, without a look into lazy codecs. Stored data relies on it.
 */
import type { Field, SomeCodec } from '../../Codec.js'
import { describe } from '../run/messages.js'
import { earlyClaimsOfField } from './claims.js'
import { impl } from './define.js'
import type { FieldNode, Node } from './node.js'
import { isOwned, type SharedMap } from './sharedMap.js'
import { declaredFields } from './wrappers.js'

/** A key of a struct with its codec. */
export type Member = readonly [key: string, codec: SomeCodec, madeUpFor?: FieldNode['madeUpFor']]

/** The field of a member. It has its kept names if all of them are free. */
const toField = (
  [key, property, madeUpFor]: Member,
  isFree: (name: string) => boolean
): FieldNode => {
  const codec = impl(property)
  const { field, layout = 'other' } = codec.traits
  const { keptNames = [], flattened, optional = false } = field
  const [name, ...aliases] =
    field.names ?? (keptNames.every(isFree) ? new Set([...keptNames, key]) : [key])
  return {
    key,
    name: flattened ? undefined : name,
    aliases,
    numbered: name === field.number,
    optional,
    codec,
    layout,
    levels: flattened ? 0 : 1,
    isInherited: key in Object.prototype || name in Object.prototype,
    madeUpFor
  }
}

const repeatsIn = (names: ReadonlyArray<string>): ReadonlyArray<string> => {
  const met = new Set<string>()
  return names.filter((name) => {
    const isRepeat = met.has(name)
    met.add(name)
    return isRepeat
  })
}

/** The fields of a struct, under their names. */
export interface Naming {
  readonly fields: ReadonlyArray<FieldNode>
  /** The kept names that the struct, or one flattened into it, must not use. */
  readonly contested: ReadonlyArray<string>
  /** The fields in a shared map. Where another codec wants a kept name, all go by their keys. */
  readonly fieldsIn: (shared: SharedMap) => ReadonlyArray<FieldNode>
}

/** Names the members of a struct. It throws if they cannot share one map. */
export const nameFields = (members: ReadonlyArray<Member>): Naming => {
  const byKey = members.map((member) => toField(member, () => false))
  const claims = byKey.map(earlyClaimsOfField)
  const keys = claims.flatMap(({ keys }) => keys)
  const [twice] = repeatsIn(keys)
  if (twice !== undefined) throw new Error(`two fields are named ${describe(twice)}`)
  const [rest, second] = claims.filter(({ takesRest }) => takesRest === 'yes')
  if (second) throw new Error('only one flattened field can take the other keys')
  const kept = claims.flatMap(({ keptNames }) => keptNames)
  if (kept.length === 0) return { fields: byKey, contested: kept, fieldsIn: () => byKey }
  const contested = rest ? kept : repeatsIn([...keys, ...kept])
  const fields = members.map((member) => toField(member, (name) => !contested.includes(name)))
  const clashesIn = (shared: SharedMap): boolean =>
    kept.some((name) => isOwned(shared, name) || shared.contested.includes(name))
  return { fields, contested, fieldsIn: (shared) => (clashesIn(shared) ? byKey : fields) }
}

/** The name and the aliases of a field. A flattened one has none. */
export const namesOf = ({ name, aliases }: Field): ReadonlyArray<string> =>
  name === undefined ? [] : [name, ...aliases]

/** Whether a field's name depends on the codecs that share its map. */
export const mayGiveWay = ({ codec }: FieldNode): boolean =>
  codec.traits.field.keptNames !== undefined

/** The field that has a name for certain, and would not give way to a union's. */
export const declaredAs = (node: Node, name: string): FieldNode | undefined =>
  declaredFields(node)?.find(
    (field) => field.name !== undefined && earlyClaimsOfField(field).keys[0] === name
  )

/** A key that none of these is, for a field that the library makes up. */
export const unusedKey = (start: string, taken: ReadonlyArray<unknown>): string =>
  taken.includes(start) ? unusedKey(`${start}.`, taken) : start
