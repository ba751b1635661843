/** Which codecs read the parts of a map or a list. */
import { tuple } from '../codecs/collections/tuple.js'
import { impl, type Impl } from '../engine/define.js'
import { namesOf } from '../engine/names.js'
import type { FieldNode, Node, NodeOf } from '../engine/node.js'
import { anything, isOpaque, wantsOf, type Wants } from './wants.js'

/** A codec that reads a part of a map. One without a name takes the keys that no field has. */
export interface Part {
  readonly name: string | undefined
  readonly wants: Wants
}

/** What must be known of a map to tell its parts. */
export interface Lookup {
  /** Whether the map has a value for a part. */
  readonly has: (part: Part) => boolean
  /** The case of a union that the map names, or the tail of a `dependent`. */
  readonly caseOf: (node: NodeOf<'sum'>) => Impl | undefined
}

/** A part that must stay absent if it is, and so is never taken for an empty list. */
const asOptional = ({ name, wants }: Part): Part => ({
  name,
  wants: { ...wants, isOptional: true }
})

/** The parts that some nodes read of a map, those of flattened fields and cases included. */
export const partsOfMap = (nodes: ReadonlyArray<Node>, map: Lookup): ReadonlyArray<Part> => {
  const met = new Set<Node>()

  const ofCodec = (codec: Impl | undefined): ReadonlyArray<Part> =>
    codec ? wantsOf(codec).nodes.flatMap(ofNode) : []

  const ofField = (field: FieldNode): ReadonlyArray<Part> => {
    const wants = wantsOf(field.codec)
    if (field.name === undefined) {
      const parts = ofCodec(field.codec)
      return wants.isOptional && !parts.some(map.has) ? parts.map(asOptional) : parts
    }
    const parts = namesOf(field).map((name) => ({ name, wants }))
    // An empty list under the name would hide the values under an alias.
    return parts.length > 1 && parts.some(map.has) ? parts.map(asOptional) : parts
  }

  const ofNode = (node: Node): ReadonlyArray<Part> => {
    if (met.has(node)) return []
    met.add(node)
    if (isOpaque(node)) return [{ name: undefined, wants: anything }]
    if (node._tag === 'struct') return node.fields.flatMap(ofField)
    if (node._tag === 'sum' && node.tail) {
      const tail = map.caseOf(node)
      return [...ofCodec(node.key), ...(tail ? ofCodec(tail) : anything.nodes.flatMap(ofNode))]
    }
    if (node._tag === 'sum')
      return [{ name: node.field, wants: wantsOf(node.key) }, ...ofCodec(map.caseOf(node))]
    if (node._tag === 'map' && node.keyed())
      return [{ name: undefined, wants: wantsOf(node.value) }]
    return node._tag === 'list' && node.orSingle ? ofCodec(node.item) : []
  }

  return nodes.flatMap(ofNode)
}

/** What some nodes want of the item at each index of a list. */
export const itemsOfList = (
  nodes: ReadonlyArray<Node>
): ((index: number) => ReadonlyArray<Wants>) => {
  const alike = nodes.flatMap((node): ReadonlyArray<Impl> => {
    if (node._tag === 'list') return [node.item]
    return node._tag === 'map' && !node.keyed() ? [impl(tuple(node.key, node.value))] : []
  })
  const tuples = nodes.flatMap((node) => (node._tag === 'tuple' ? [node.items] : []))
  const ofAll = [...alike.map(wantsOf), ...(nodes.some(isOpaque) ? [anything] : [])]
  return (index) => [...ofAll, ...tuples.flatMap((items) => items[index] ?? []).map(wantsOf)]
}
