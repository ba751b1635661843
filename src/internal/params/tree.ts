/**
 * Parameters as a tree. They have no structure of their own (`a=1` is a number, a string or a list of
 * one), so each node is made for the codecs that may read it, when the first of them comes to it.
 * It is made once, since choices keep their outcomes by the identity of a tree.
 */
import type { TreeKind } from '../../Transcoder.js'
import type { NodeOf } from '../engine/node.js'
import { remember } from '../run/objects.js'
import { joined, nobody, type Audience } from './audience.js'
import {
  groupByName,
  isIndex,
  isValue,
  isWholeNested,
  type Groups,
  type Param,
  type Params
} from './keys.js'
import {
  asLeaf,
  emptyList,
  isEmptyValue,
  isValueGiven,
  unreadable,
  valuesTree,
  type Leaf,
  type Rules
} from './leaves.js'
import { audienceOfField, sharersOf, withIdleParts, type Sharers } from './sharers.js'
import { mayReadNew, Respelled } from './spellings.js'
import { FLAG, isAllBlank } from './values.js'

/** A node. An absent one is `undefined`. */
export type Tree = string | Leaf | Branch

type Part = Tree | Respelled<Tree | undefined> | undefined

/** What the nodes of one call have in common. */
export interface Source extends Rules {
  /** Who reads the case that some parameters name. */
  readonly caseOf: (sum: NodeOf<'sum'>, params: Params, source: Source) => Audience
  /** Groups parameters under the names that their fields have. */
  readonly group: (params: Params, sharers: Sharers, areOutermost: boolean) => Groups
  /** The parameters as they were given. */
  readonly outermost: Params
  /** Keys are in lower case, and match a name in any case. */
  readonly ignoresCase: boolean
  /** The nodes are only made to find a tail. Doing so again among them would take exponential time. */
  readonly isTrial: boolean
  /** The nodes that several keys may have: those of a caller's objects, and the empty ones. */
  shared: Map<unknown, Map<Audience, Branch>> | undefined
  /** Which of a caller's objects hold only blanks. */
  blanks: Map<object, boolean> | undefined
}

/** Groups parameters under the names that their keys have. */
export const groupAsSpelled: Source['group'] = (params, { names }, areOutermost) =>
  groupByName(params, names, areOutermost)

const isOneObject = (params: Params): boolean => params.length === 1 && isWholeNested(params[0])

const areBlank = (params: Params, source: Source): boolean =>
  params.length > 0 &&
  params.every(({ value }) =>
    typeof value === 'string' ? value === '' : isAllBlank(value, (source.blanks ??= new Map()))
  )

const isFlag = ({ value }: Param): boolean => value === FLAG

/** Whether the parameters of a key are there for their audience. */
const isGiven = (params: Params, audience: Audience, source: Source): boolean => {
  if (params.length === 1 && isValue(params[0]))
    return isValueGiven(params[0].value, audience, source)
  if (!source.isBlankMissing) return params.length > 0
  return params.length > 0 && (!areBlank(params, source) || params.some(isFlag))
}

/** The lowest index that is no name, if the names are not just the indexes of a list. */
const gapIn = (groups: Groups): number | undefined => {
  for (let index = 0; index < groups.size; index++) if (!groups.has(`${index}`)) return index
  return undefined
}

/** The node of keys that have further names: a map, or a list if those are its indexes. */
export class Branch {
  readonly isBlank: boolean
  /** The caller's own object or list, if it is just that. */
  readonly parsed: unknown
  /** The parameters, until a codec looks inside. */
  private params: Params | undefined
  private sharers: Sharers | undefined
  private gap: number | undefined
  /** Most deep nodes have one part, for which a `Map` would take most of the memory. */
  private onlyName: string | undefined
  private parts: Part | Map<string, Part>

  constructor(
    params: Params,
    private readonly audience: Audience,
    readonly source: Source,
    private ownKind?: TreeKind
  ) {
    this.isBlank = areBlank(params, source)
    this.parsed = params !== source.outermost && isOneObject(params) ? params[0].value : undefined
    this.params = params
    this.sharers = this.gap = this.onlyName = this.parts = undefined
  }

  private open(): Sharers {
    const { params = [], audience, source } = this
    if (this.sharers) return this.sharers
    const found = sharersOf(audience, (sum) => source.caseOf(sum, params, source))
    const groups = source.group(params, found, params === source.outermost)
    const sharers = withIdleParts(found, (name, readers) =>
      isGiven(groups.get(name) ?? [], readers, source)
    )
    const gap = gapIn(groups)
    // Each group gives way to its node, so that a large map is not held twice.
    const parts = groups as Map<string, unknown> as Map<string, Part>
    groups.forEach((group, name) => {
      const asField = audienceOfField(sharers, name)
      const asItem = gap === undefined ? audience.itemAt(Number(name)) : nobody
      const readers = joined(asField === nobody ? sharers.others : asField, asItem)
      parts.set(name, partOf(group, readers, source))
    })
    this.gap = gap
    this.ownKind ??= this.findKind(groups)
    if (parts.size === 1) [[this.onlyName, this.parts]] = parts
    else this.parts = parts
    this.params = undefined
    return (this.sharers = sharers)
  }

  private findKind(groups: Groups): TreeKind | undefined {
    const { readsList, readsMap } = this.audience
    if (this.gap !== undefined)
      return readsList && !readsMap && [...groups.keys()].every(isIndex) ? undefined : 'map'
    if (this.parsed) return Array.isArray(this.parsed) ? 'list' : 'map'
    return readsMap || groups.size === 0 ? 'map' : 'list'
  }

  /** What it is to a codec that takes anything. A list with a gap is nothing. */
  kind(): TreeKind | undefined {
    this.open()
    return this.ownKind
  }

  /** What errors call it, if it has no kind. */
  description(): string {
    return `indexes that skip ${this.gap}`
  }

  private names(): ReadonlyArray<string> {
    this.open()
    return this.parts instanceof Map ? [...this.parts.keys()] : [this.onlyName as string]
  }

  /** The part whose key is there, which may yet be absent. */
  part(name: string): Tree | undefined {
    this.open()
    const { parts, onlyName } = this
    const part = parts instanceof Map ? parts.get(name) : name === onlyName ? parts : undefined
    return part instanceof Respelled ? part.current() : part
  }

  /** The part under a name. One whose key is missing may be an empty list. */
  field(name: string): Tree | undefined {
    const part = this.part(name)
    if (part !== undefined) return part
    const readers = audienceOfField(this.open(), name)
    // The names that an opaque codec wants were not known when the keys were grouped.
    return readers === nobody && this.source.ignoresCase
      ? this.part(name.toLowerCase())
      : missingTree(readers, this.source)
  }

  /** The names of the parts that are not absent. */
  keys(): ReadonlyArray<string> | undefined {
    return this.kind() && this.names().filter((name) => this.part(name) !== undefined)
  }

  /** The parts in order, if their names are the indexes of a list. */
  items(): ReadonlyArray<Tree | undefined> | undefined {
    this.open()
    if (this.gap !== undefined) return undefined
    const items = this.names().map((_, at) => this.part(`${at}`))
    // `qs` makes an object of a long list, but never of an empty one.
    return items.length === 0 && this.parsed && this.ownKind === 'map' ? undefined : items
  }
}

const sharedBranch = (params: Params, audience: Audience, source: Source, kind?: 'null'): Branch =>
  remember(
    remember((source.shared ??= new Map()), params[0]?.value, () => new Map()),
    audience,
    () => new Branch(params, audience, source, kind)
  )

/** What a missing key is to its audience. */
const missingTree = (audience: Audience, source: Source): Tree | undefined => {
  if (!audience.takesMissingAsEmpty()) return undefined
  if (audience.separator) return audience.isOptional ? { ...asLeaf(''), kind: 'null' } : ''
  if (!audience.isOptional && !audience.readsMap && !audience.readsAnything) return emptyList
  // Members of a union may disagree. Null is absence to one, and another still finds an empty list.
  return sharedBranch([], audience, source, audience.isOptional ? 'null' : undefined)
}

const nestedKeys = /* @__PURE__ */ unreadable('nested keys')
const valueAndKeys = /* @__PURE__ */ unreadable('both a value and nested keys')

/** The node of the parameters under one name. */
const treeOf = (params: Params, audience: Audience, source: Source): Tree | undefined => {
  if (!isGiven(params, audience, source)) return missingTree(audience, source)
  if (params.every(isValue)) {
    const tree = valuesTree(params, audience, source)
    const isAbsentToOne =
      audience.omitsEmptyText && isEmptyValue(params) && !(isFlag(params[0]) && audience.takesFlag)
    return isAbsentToOne ? { ...asLeaf(tree), kind: 'null' } : tree
  }
  if (params.some(isValue)) return valueAndKeys
  // Keys that no codec wants are not taken apart.
  if (audience === nobody) return nestedKeys
  return isOneObject(params)
    ? sharedBranch(params, audience, source)
    : new Branch(params, audience, source)
}

/** Where members of a union disagree about a flag, it is an empty value before it is `true`. */
const partOf = (params: Params, audience: Audience, source: Source): Part => {
  const tree = treeOf(params, audience, source)
  const [first] = params
  if (params.length > 1 || !isFlag(first) || !audience.takesFlag || !audience.omitsFlag())
    return tree
  const empty = treeOf([{ ...first, value: '' }], audience, source)
  return new Respelled(() => (mayReadNew(source.run) ? tree : empty))
}
