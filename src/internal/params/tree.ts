/**
 * Parameters as a tree. They have no structure of their own (`a=1` is a number, a string or a list
 * of one), so each node is made for the codecs that will read it.
 */
import type { Node } from '../engine/node.js'
import { tooDeep } from '../run/issues.js'
import { describe } from '../run/messages.js'
import { isFile, once } from '../run/objects.js'
import type { Run } from '../run/run.js'
import { groupByName, isIndex, isValue, type Param } from './keys.js'
import { itemsOfList, partsOfMap, type Lookup } from './parts.js'
import { Reader, type Tree } from './reader.js'
import { canBeEmpty, readsList, readsMap, wantSingleValue, wantsOf, type Wants } from './wants.js'

type Params = ReadonlyArray<Param>

/** The codecs that may read a node. There are several in an untagged union. */
type Readers = ReadonlyArray<Wants>

/** Where a node is being made. */
export interface Context {
  readonly run: Run
  readonly depth: number
  /** Keys are in lower case, and match a name in any case. */
  readonly ignoresCase: boolean
  /** The node is only made to find a tail. Doing so again inside it would take exponential time. */
  readonly isTrial?: boolean
}

const nodesOf = (readers: Readers): ReadonlyArray<Node> => readers.flatMap(({ nodes }) => nodes)

const unreadable = (description: string): Tree => ({ kind: undefined, description })

const leaf = (value: unknown): Tree => {
  if (typeof value === 'string') return { kind: 'string', text: value }
  return unreadable(isFile(value) ? 'a file' : `${describe(value)}, which is not text`)
}

const isEmptyText = (params: Params): boolean =>
  params.length === 1 && isValue(params[0]) && params[0].value === ''

/** Whether a value is there for its codecs. An empty one is absent, unless a string is wanted. */
const isGiven = (params: Params, readers: Readers): boolean =>
  isEmptyText(params)
    ? readers.length === 0 || readers.some(({ takesEmptyText }) => takesEmptyText)
    : params.length > 0

/** The node of the values of one key. */
const valuesNode = (params: Params, readers: Readers): Tree => {
  if (params.length > 1 && wantSingleValue(readers)) return unreadable('a repeated key')
  const readersAt = itemsOfList(nodesOf(readers))
  const items = params.map((item, index) =>
    isGiven([item], readersAt(index)) ? leaf(item.value) : undefined
  )
  const isSingle = params.length === 1 && params[0].rest === ''
  return isSingle ? { ...leaf(params[0].value), items } : { kind: 'list', items }
}

const lookupIn = (params: Params, context: Context): Lookup => {
  const under = (name: string): Params =>
    groupByName(params, { declared: [name], ignoresCase: context.ignoresCase }).get(name) ?? []
  return {
    has: ({ name, wants }) => name !== undefined && isGiven(under(name), [wants]),
    caseOf: ({ field, key, caseFor, tail }) => {
      if (tail) {
        if (context.isTrial) return undefined
        const node = nestedNode(params, [wantsOf(key)], { ...context, isTrial: true })
        // Without its keys, so that a strict head does not reject those of the tail.
        const head = key.decode(Reader, context.run)({ ...node, keys: [] })
        return head._tag === 'Right' ? tail(head.right) : undefined
      }
      const tag = key.decode(Reader, context.run)(nodeOf(under(field), [wantsOf(key)], context))
      return tag._tag === 'Right' ? caseFor(tag.right, context.run.registries) : undefined
    }
  }
}

const mapNode = (
  fields: ReadonlyMap<string, Tree | undefined>,
  keys: ReadonlyArray<string>,
  ignoresCase: boolean
): Tree => ({
  kind: 'map',
  keys,
  field: (name) => fields.get(ignoresCase && !fields.has(name) ? name.toLowerCase() : name)
})

/** The node of keys that have further names: a map, or a list if those are its indexes. */
export const nestedNode = (params: Params, readers: Readers, context: Context): Tree => {
  const { run, depth, ignoresCase } = context
  if (depth >= run.limits.maxDepth) throw tooDeep(run)
  const inside = { ...context, depth: depth + 1 }
  const nodes = nodesOf(readers)
  const parts = partsOfMap(nodes, lookupIn(params, context))
  const partsNamed = (name: string | undefined): Readers =>
    parts.filter((part) => part.name === name).map(({ wants }) => wants)
  const declared = parts.flatMap(({ name }) => name ?? [])
  const others = partsNamed(undefined)
  const othersAreWhole = wantSingleValue(others) && !nodes.some(readsList)
  const groups = groupByName(params, { declared, othersAreWhole, ignoresCase })

  const names = [...groups.keys()]
  const areIndexes = names.every(isIndex)
  const gap = names.findIndex((_, index) => !groups.has(`${index}`))
  const isMapWanted = nodes.some(readsMap)
  if (areIndexes && gap >= 0 && !isMapWanted && nodes.some(readsList))
    return unreadable(`indexes that skip ${gap}`)

  const readersAt = itemsOfList(gap < 0 ? nodes : [])
  const fields = new Map<string, Tree | undefined>()
  for (const name of new Set([...names, ...declared])) {
    const asField = declared.includes(name) ? partsNamed(name) : others
    const asItem = isIndex(name) ? readersAt(Number(name)) : []
    fields.set(name, nodeOf(groups.get(name) ?? [], [...asField, ...asItem], inside))
  }
  const keys = names.filter((name) => fields.get(name))
  const map = mapNode(fields, keys, ignoresCase)
  if (gap >= 0) return map
  const items = names.map((_, index) => fields.get(`${index}`))
  return { ...map, kind: isMapWanted || items.length === 0 ? 'map' : 'list', items }
}

/** An empty list or map. Its fields wait until they are asked for, as a codec may be recursive. */
const emptyNode = (readers: Readers, context: Context): Tree => {
  const whole = once(() => nestedNode([], readers, context))
  return { kind: 'map', items: [], keys: [], field: (name) => whole().field?.(name) }
}

const givenNode = (params: Params, readers: Readers, context: Context): Tree => {
  if (params.every(isValue)) return valuesNode(params, readers)
  if (params.some(isValue)) return unreadable('both a value and nested keys')
  // Keys that no codec wants are not taken apart.
  return readers.length === 0 ? unreadable('nested keys') : nestedNode(params, readers, context)
}

/** The node of the parameters under one name, or `undefined` if it is absent. */
const nodeOf = (params: Params, readers: Readers, context: Context): Tree | undefined => {
  const isThere = isGiven(params, readers)
  if (!isThere && !readers.some((wants) => !wants.isOptional && canBeEmpty(wants))) return undefined
  const node = isThere ? givenNode(params, readers, context) : emptyNode(readers, context)
  // Members of a union may disagree. Null is absence to this one, and the others still find a value.
  const isAbsentToOne = readers.some((wants) => wants.isOptional && !isGiven(params, [wants]))
  return isAbsentToOne ? { ...node, kind: 'null' } : node
}
