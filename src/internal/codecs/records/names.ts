/**
 * Which field of a struct gets which name. Two fields of one name are a mistake, but a name that was
 * only kept, as by `partial`, gives way to the field's key.
 *
 *     struct({ k: partial(named('wire')(S)) }) // {"wire":{…}}
 *     struct({ k: partial(named('wire')(S)), wire: int }) // {"k":{…},"wire":1}
 */

import { impl } from '../../engine/define.js'
import type { FieldNode, NodeOf } from '../../engine/node.js'
import { isOwned, sharedMapOf, type Place, type TreeSide } from '../../engine/sharedMap.js'
import type { Sharing } from '../../engine/traits.js'
import { describe } from '../../run/messages.js'
import { namesOf, type Slot } from './slots.js'

const sharingOf = ({ name, codec }: Slot): Sharing | undefined =>
  name === undefined ? codec.traits.sharing : undefined

/** Whether a field takes the keys that no other owns. */
const takesRest = (slot: Slot): boolean => !!sharingOf(slot)?.takesRest

/** Fields in the order of trees: the one that takes the remaining keys comes after all that own some. */
export const restLast = (slots: ReadonlyArray<Slot>): ReadonlyArray<Slot> => [
  ...slots.filter((slot) => !takesRest(slot)),
  ...slots.filter(takesRest)
]

const keptNamesOf = (slot: Slot): ReadonlyArray<string> =>
  (sharingOf(slot) ?? slot.codec.traits.field).keptNames?.filter((name) => name !== slot.key) ?? []

const repeatsIn = (names: ReadonlyArray<string>): ReadonlyArray<string> =>
  names.filter((name, index) => names.indexOf(name) < index)

/** What some fields, which use no kept names, ask of their map. Throws if they cannot share it. */
export const sharingOfFields = (slots: ReadonlyArray<Slot>): Required<Sharing> => {
  const ownKeys = slots.flatMap((slot) => sharingOf(slot)?.ownKeys ?? namesOf(slot))
  const [twice] = repeatsIn(ownKeys)
  if (twice !== undefined) throw new Error(`two fields are named ${describe(twice)}`)
  const [rest, second] = slots.filter(takesRest)
  if (second) throw new Error('only one flattened field can take the other keys')
  const keptNames = slots.flatMap(keptNamesOf)
  return { ownKeys, keptNames, takesRest: !!rest }
}

/** The kept names that another field has, or might have. */
export const contestedIn = ({
  ownKeys,
  keptNames,
  takesRest
}: Required<Sharing>): ReadonlyArray<string> =>
  takesRest ? keptNames : repeatsIn([...ownKeys, ...keptNames])

/** `usual`, except in a shared map where another codec wants one of the names that it kept. */
export const givingWay = (
  keptNames: ReadonlyArray<string>,
  usual: TreeSide,
  byKey: TreeSide
): TreeSide => {
  const sideAt = (place: Place): TreeSide => {
    const shared = sharedMapOf(place)
    const clashes =
      shared && keptNames.some((name) => isOwned(shared, name) || shared.contested.includes(name))
    return clashes ? byKey : usual
  }
  return {
    fromTree: (input, run, depth, place) => sideAt(place).fromTree(input, run, depth, place),
    toTree: (value, run, depth, place) => sideAt(place).toTree(value, run, depth, place)
  }
}

/** The field that has a name for certain, and would not give way to a union's. */
export const declaredAs = ({ fields }: NodeOf<'struct'>, name: string): FieldNode | undefined =>
  fields.find(
    (field) =>
      field.name !== undefined && (impl(field.codec).traits.field.names?.[0] ?? field.key) === name
  )
