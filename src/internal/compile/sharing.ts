/**
 * Codecs that share one map of a tree. Generated code knows beforehand which keys are whose: those of
 * a struct and of the structs flattened into it, and then those of one open part at most, which is a
 * union, a lazy codec or a record that takes the rest.
 */
import type { Impl } from '../engine/define.js'
import { mayGiveWay, namesOf } from '../engine/names.js'
import { MAX_UNROLLED, type FieldNode, type Node, type NodeOf } from '../engine/node.js'
import { isReplaced } from '../engine/wrappers.js'
import { buildStruct, optionalValue } from './build.js'
import { mergeValues, type Emit } from './direction.js'
import { beside, tagsOf, type Shared, type Site } from './site.js'
import type { Code } from './unit.js'
import { decodeWrapped } from './wrappers.js'

/** What a struct, with all that is flattened into it, asks of its map. */
export interface Members {
  readonly fields: ReadonlyArray<FieldNode>
  readonly strict: boolean
  readonly open: ReadonlyArray<Impl>
}

/** The codec inside a wrapper that leaves the map to it. */
const insideOf = (node: Node): Impl | undefined => {
  if (isReplaced(node, 'fromTree') || isReplaced(node, 'toTree')) return undefined
  if (node._tag === 'split') return node.tree
  const isWrapper = node._tag === 'annotated' || node._tag === 'check' || node._tag === 'transform'
  return isWrapper ? node.inner : undefined
}

/** The members of a struct codec. */
export const membersOf = (codec: Impl): Members => {
  const { node } = codec
  const asOpen: Members = { fields: [], strict: false, open: [codec] }
  if (node._tag === 'optional' || node._tag === 'default') {
    const members = membersOf(node.inner)
    return members.open.length === 0 ? members : asOpen
  }
  if (node._tag !== 'struct') {
    const inside = insideOf(node)
    return inside ? membersOf(inside) : asOpen
  }
  const parts = node
    .plan()
    .fields.map((field) =>
      field.name === undefined
        ? membersOf(field.codec)
        : { fields: [field], strict: false, open: [] }
    )
  return {
    fields: parts.flatMap(({ fields }) => fields),
    strict: node.plan().strict || parts.some(({ strict }) => strict),
    open: parts.flatMap(({ open }) => open)
  }
}

/** What the codecs further out have made of a map. */
interface Around {
  readonly owned: ReadonlyArray<string>
  readonly tags: ReadonlyArray<string>
  /** Whether the codec at hand is flattened, and not the case of a union. */
  readonly isFlattened: boolean
  /** How many more lazy codecs and unions may be looked into. */
  readonly room: { count: number }
}

const structFits = (codec: Impl, node: NodeOf<'struct'>, around: Around): boolean => {
  const { fields, open } = membersOf(codec)
  const owned = [...around.owned, ...fields.flatMap(namesOf)]
  const isAlone = around.owned.length === 0 && node.fields.every(({ name }) => name !== undefined)
  // A kept name gives way to other codecs, which only the plain codec works out.
  const isSettled = (field: FieldNode): boolean =>
    (isAlone || !mayGiveWay(field)) && !field.aliases.some((alias) => around.tags.includes(alias))
  return (
    new Set(owned).size === owned.length &&
    fields.every(isSettled) &&
    open.length <= 1 &&
    open.every((part) => fits(part, { ...around, owned, isFlattened: true }))
  )
}

const fits = (codec: Impl, around: Around): boolean => {
  const { node } = codec
  const { owned, tags, isFlattened, room } = around
  switch (node._tag) {
    case 'struct':
      return structFits(codec, node, around)
    case 'map':
      return isFlattened && node.key.node._tag === 'string'
    case 'sum': {
      const inside = { ...around, tags: [...tags, node.field], isFlattened: false }
      const cases = [...(node.cases?.values() ?? [])]
      const isFree = !owned.includes(node.field) && !tags.includes(node.field)
      return node.closed && isFree && room.count-- > 0 && cases.every((each) => fits(each, inside))
    }
    case 'lazy':
      return room.count-- > 0 && fits(node.force(), around)
    default: {
      const inside = insideOf(node)
      return inside !== undefined && fits(inside, around)
    }
  }
}

/** Whether generated code can tell whose keys are whose. The outermost codec of a map answers for all. */
export const hasKnownKeys = (codec: Impl, { shared, discriminators }: Site): boolean =>
  shared !== undefined ||
  discriminators !== undefined ||
  fits(codec, { owned: [], tags: [], isFlattened: false, room: { count: MAX_UNROLLED } })

/** What a struct with these members tells the codecs that are flattened into it. */
export const sharedWith = ({ shared, discriminators }: Site, members: Members): Shared => ({
  owned: [...new Set([...(shared?.owned ?? []), ...members.fields.flatMap(namesOf)])],
  strict: members.strict || shared?.strict === true,
  tags: discriminators
})

/** The keys of a map that the codecs around a site own. */
export const ownedAt = ({ shared, discriminators }: Site): ReadonlyArray<string> => [
  ...(shared?.owned ?? []),
  ...tagsOf(discriminators).map(({ name }) => name)
]

/** The site of a flattened field. */
export const flattenedAt = (site: Site, value: Code, shared: Shared): Site => ({
  ...beside(site, value),
  discriminators: site.discriminators,
  shared
})

/** How a direction gets at the members of a map. */
export interface MemberReader {
  /** Code for whether the map has a field. */
  readonly has: (field: FieldNode) => Code
  readonly field: (field: FieldNode) => Code
  readonly open: (codec: Impl) => Code
}

/** Builds the value of a struct, and of all that is flattened into it, from its members. */
export const assemble = (codec: Impl, site: Site, reader: MemberReader): Code => {
  const build: Emit<Code> = (codec, site) => {
    const { node } = codec
    const { unit } = site
    if (node._tag === 'struct') {
      return buildStruct(site, node.plan().fields, (field) =>
        field.name === undefined
          ? build(field.codec, beside(site, site.value))
          : reader.field(field)
      )
    }
    if (node._tag !== 'optional' && node._tag !== 'default')
      return insideOf(node) ? decodeWrapped(build, codec, site) : reader.open(codec)
    const isThere = membersOf(codec).fields.map(reader.has).join(' || ') || 'false'
    return mergeValues(unit, (give) => {
      unit.block(`if (${isThere})`, () => {
        const value = build(node.inner, site)
        give(node._tag === 'optional' ? optionalValue(unit, node, value) : value)
      })
      unit.block('else', () =>
        give(node._tag === 'optional' ? optionalValue(unit, node) : unit.call(node.value))
      )
    })
  }
  return build(codec, site)
}
