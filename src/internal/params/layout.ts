/** Who reads which key of a map, as far as that can be told without the map. */
import { claimsOf } from '../engine/claims.js'
import { namesOf } from '../engine/names.js'
import type { FieldNode, Node, NodeOf } from '../engine/node.js'
import { remember } from '../run/objects.js'
import { audienceOf, type Audience } from './audience.js'
import { isPunctuated } from './keys.js'
import { anything, readsAnything, wantsOf, type Wants } from './wants.js'

/** A field that has several names. */
export interface Aliased {
  readonly names: ReadonlyArray<string>
  readonly audience: Audience
}

/** What an audience reads of a map, with the structs that are flattened into its own. */
export interface Layout {
  /** The names of all fields, with the audience of those that have no other name. */
  readonly fields: ReadonlyMap<string, Audience>
  readonly aliased: ReadonlyArray<Aliased>
  /** Who reads the keys that no field has. */
  readonly others: Audience
  /** The flattened fields that may be absent as a whole. */
  readonly optionals: ReadonlyArray<Audience>
  /** The unions, whose cases have fields too. */
  readonly sums: ReadonlyArray<NodeOf<'sum'>>
  /** The names that have dots or brackets, longest first. */
  readonly punctuated: ReadonlyArray<string>
  /** The names of the fields, and those that opaque codecs are known to use. */
  readonly claimed: ReadonlyArray<string>
}

/** The names that have dots or brackets, longest first. */
export const punctuatedAmong = (names: ReadonlyArray<string>): ReadonlyArray<string> =>
  names.filter(isPunctuated).sort((a, b) => b.length - a.length)

const makeLayout = (audience: Audience): Layout => {
  const fields = new Map<string, Array<Wants>>()
  const aliased: Array<Aliased> = []
  const others: Array<Wants> = []
  const optionals: Array<Audience> = []
  const sums: Array<NodeOf<'sum'>> = []
  const unseen: Array<string> = []
  const nodes = new Set<Node>(audience.nodes)

  const readersOf = (name: string): Array<Wants> => remember(fields, name, () => [])
  const share = (wants: Wants): void => wants.nodes.forEach((node) => nodes.add(node))
  const addField = (field: FieldNode): void => {
    const wants = wantsOf(field.codec)
    const names = namesOf(field)
    names.forEach(readersOf)
    if (names.length === 1) readersOf(names[0]).push(wants)
    else if (names.length > 1) aliased.push({ names, audience: audienceOf([wants]) })
    else if (wants.isOptional) optionals.push(audienceOf([wants]))
    else share(wants)
  }

  for (const node of nodes) {
    if (readsAnything(node)) others.push(anything)
    if (node._tag === 'custom') node.parts?.forEach((part) => unseen.push(...claimsOf(part).keys))
    else if (node._tag === 'struct') node.plan().fields.forEach(addField)
    else if (node._tag === 'map' && node.keyed()) others.push(wantsOf(node.value))
    else if (node._tag === 'list' && node.orSingle) share(wantsOf(node.item))
    else if (node._tag === 'sum') {
      sums.push(node)
      if (node.tail) share(wantsOf(node.key))
      else readersOf(node.field).push(wantsOf(node.key))
    }
  }
  return {
    fields: new Map([...fields].map(([name, readers]) => [name, audienceOf(readers)])),
    aliased,
    others: audienceOf(others),
    optionals,
    sums,
    punctuated: punctuatedAmong([...fields.keys()]),
    claimed: [...fields.keys(), ...unseen]
  }
}

const layouts = /* @__PURE__ */ new WeakMap<Audience, Layout>()

/** What an audience reads of a map. */
export const layoutOf = (audience: Audience): Layout =>
  remember(layouts, audience, () => makeLayout(audience))
