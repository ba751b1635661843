/**
 * An audience is the codecs that may read one key. There are several in an untagged union, and they
 * all get the same tree. Equal audiences are one object, so what is known of one is worked out once,
 * and recursion comes back to an audience that it has met.
 */
import { tuple } from '../codecs/collections/tuple.js'
import { impl } from '../engine/define.js'
import type { Node } from '../engine/node.js'
import { once, remember } from '../run/objects.js'
import {
  anything,
  asOptional,
  commonSeparator,
  readsAnything,
  readsList,
  readsMap,
  takesFlag,
  takesMissingAsEmpty,
  wantsOf,
  type Wants
} from './wants.js'

/** Some codecs, and what holds for at least one of them. */
export interface Audience {
  readonly members: ReadonlyArray<Wants>
  readonly nodes: ReadonlyArray<Node>
  readonly readsList: boolean
  readonly readsMap: boolean
  readonly readsAnything: boolean
  readonly isOptional: boolean
  readonly takesEmptyText: boolean
  readonly takesFlag: boolean
  readonly takesMissingAsEmpty: () => boolean
  /** Whether an empty value is absence to one that is optional. */
  readonly omitsEmptyText: boolean
  /** Whether a key with no `=` is absence, or an empty list, to one that takes no flag. */
  readonly omitsFlag: () => boolean
  /** Whether it is certain that all of them only read a single value. */
  readonly readsSingleValue: boolean
  /** If all are `separated` alike, what parts the items. The key then follows the rules of a list. */
  readonly separator: string | undefined
  /** Who reads the item at an index of a list. */
  readonly itemAt: (index: number) => Audience
  /** The same codecs, where a missing key must stay absent. */
  readonly asOptional: () => Audience
  /** What it has given when joined with others. */
  readonly joined: WeakMap<Audience, Audience>
}

const pairs = /* @__PURE__ */ new WeakMap<Node, Wants>()

/** What a node wants of the item at an index of a list. */
const wantsOfItem = (node: Node, index: number): Wants | [] => {
  if (node._tag === 'list') return wantsOf(node.item)
  if (node._tag === 'tuple') return index < node.items.length ? wantsOf(node.items[index]) : []
  if (node._tag === 'map' && !node.keyed())
    return remember(pairs, node, () => wantsOf(impl(tuple(node.key, node.value))))
  return readsAnything(node) ? anything : []
}

const itemsFor = (nodes: ReadonlyArray<Node>): Audience['itemAt'] => {
  const longest = nodes.reduce(
    (most, node) => Math.max(most, node._tag === 'tuple' ? node.items.length : 0),
    0
  )
  const known: Array<Audience> = []
  return (index) =>
    (known[Math.min(index, longest)] ??= audienceOf(
      nodes.flatMap((node) => wantsOfItem(node, index))
    ))
}

const omitsFlag = (wants: Wants): boolean =>
  !takesFlag(wants) && !wants.takesEmptyText && (wants.isOptional || takesMissingAsEmpty(wants))

const gather = (members: ReadonlyArray<Wants>): Audience => {
  const nodes = [...new Set(members.flatMap(({ nodes }) => nodes))]
  const separator = commonSeparator(members.map(({ separator }) => separator))
  return {
    members,
    separator,
    nodes,
    readsList: nodes.some(readsList),
    readsMap: nodes.some(readsMap),
    readsAnything: nodes.some(readsAnything),
    isOptional: members.some(({ isOptional }) => isOptional),
    takesEmptyText: !separator && members.some(({ takesEmptyText }) => takesEmptyText),
    takesFlag: members.some(takesFlag),
    takesMissingAsEmpty: once(() =>
      members.some((wants) => (separator ? !wants.isOptional : takesMissingAsEmpty(wants)))
    ),
    omitsEmptyText: members.some((wants) => wants.isOptional && !wants.takesEmptyText),
    omitsFlag: once(() => members.some(omitsFlag)),
    readsSingleValue:
      members.length > 0 && ![readsList, readsMap, readsAnything].some((test) => nodes.some(test)),
    itemAt: itemsFor(nodes),
    asOptional: once(() => audienceOf(members.map(asOptional))),
    joined: new WeakMap()
  }
}

/** The audience of a key that no codec reads. */
export const nobody: Audience = /* @__PURE__ */ gather([])

/** A member's number, and the audiences whose newest member it is. They last as long as it does. */
interface Membership {
  readonly number: number
  readonly audiences: Map<string, Audience>
}

const memberships = /* @__PURE__ */ new WeakMap<Wants, Membership>()
let memberCount = 0

const membershipOf = (wants: Wants): Membership =>
  remember(memberships, wants, () => ({ number: memberCount++, audiences: new Map() }))

/** The audience of some codecs. */
export const audienceOf = (codecs: ReadonlyArray<Wants>): Audience => {
  if (codecs.length === 0) return nobody
  const members = [...new Set(codecs)]
  const newestFirst = members.map(membershipOf).sort((a, b) => b.number - a.number)
  const numbers = newestFirst.map(({ number }) => number).join()
  return remember(newestFirst[0].audiences, numbers, () => gather(members))
}

/** The codecs of two audiences. */
export const joined = (first: Audience, second: Audience): Audience => {
  if (first === nobody) return second
  if (second === nobody || second === first) return first
  return remember(first.joined, second, () => audienceOf([...first.members, ...second.members]))
}
