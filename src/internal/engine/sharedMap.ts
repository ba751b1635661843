/**
 * Several codecs may share one map of a tree: a struct and its flattened fields, or a union and its
 * case. The outermost creates a `SharedMap` and hands it to the others.
 *
 *     sum('type')({ cat: struct({ lives: int }) }) // {"type":"cat","lives":9}
 *     // The union owns the key "type", and the struct owns "lives".
 */
import { fail } from '../run/issues.js'
import { describe } from '../run/messages.js'
import type { Dictionary } from '../run/objects.js'
import { FAILED, hasEnoughIssues, type Failed, type FormatRun, type Run } from '../run/run.js'
import { createMap, type Entry, type Reading, type Writing } from '../tree/access.js'
import { dropFields, isCountingLoss, peekProperty } from './loss.js'
import type { FieldNode, Reword } from './node.js'
import { isSearching, remembering } from './search.js'

/** The field that names the case of a union, with those of the unions around that one. */
export interface Discriminator {
  readonly name: string
  /** The value of the field, which selects the case. */
  readonly key: unknown
  /** Whether the union has put it into the shared map. In binary it stands before the case. */
  readonly isInMap?: boolean
  readonly outer: Discriminator | undefined
}

/** The fields that will read a map after the current one, for each struct around that. */
export interface Pending {
  /** They are not known yet within the head of a `dependent`. */
  readonly fields: ReadonlyArray<FieldNode> | undefined
  readonly from: number
  readonly outer: Pending | undefined
}

/** A map that several codecs read or write. */
export interface SharedMap {
  /** The keys that belong to some codec's field, whether or not they are present. */
  readonly owned: Array<ReadonlySet<string>>
  /** The kept names that must not be used, because another codec may want them. */
  readonly contested: Array<string>
  /** What has been written so far. */
  readonly entries: Array<Entry>
  discriminators: Discriminator | undefined
  /** Whether one of the codecs rejects unknown keys. */
  strict: boolean
  /** Takes secrets out of the errors for unknown keys, if one of the codecs is `sensitive` as a whole. */
  conceal: Reword | undefined
  /** The keys that have been written by a codec which takes the rest. */
  rest: ReadonlySet<string> | undefined
  pending: Pending | undefined
}

/**
 * Where a tree stands: as a field, in a shared map, or on its own. In an `innerField` some other
 * codec decides what absence reads as, so only a value that is absent may be left out.
 */
export type Place = 'field' | 'innerField' | SharedMap | undefined

/** The two directions of a codec over trees. */
export interface TreeSide {
  /** Returns `FAILED`. The input is `undefined` for an absent field. */
  readonly fromTree: (input: unknown, run: Reading, depth: number, place?: Place) => unknown
  /** Returns `FAILED`, or `OMITTED` where the place allows it. */
  readonly toTree: (value: unknown, run: Writing, depth: number, place?: Place) => unknown
}

/** What `toTree` yields where it leaves its parent nothing to write. */
export const OMITTED: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.omitted')

/** Whether a place is a field of a struct. */
export const isField = (place: Place): place is 'field' | 'innerField' => typeof place === 'string'

/** The place of a codec that does not decide how its field's absence is read. */
export const asInnerField = <P extends Place>(place: P): P | 'innerField' =>
  place === 'field' ? 'innerField' : place

/** The place of a codec that writes for another, but decides nothing and can share no map. */
export const asUnshared = (place: Place): 'innerField' | undefined =>
  isField(place) ? 'innerField' : undefined

/** The shared map that a place is, if it is one. */
export const sharedMapOf = (place: Place): SharedMap | undefined =>
  isField(place) ? undefined : place

/** A map of which no key is owned yet. */
export const newSharedMap = (discriminators?: Discriminator): SharedMap => ({
  owned: [],
  contested: [],
  entries: [],
  discriminators,
  strict: false,
  conceal: undefined,
  rest: undefined,
  pending: undefined
})

/** Whether a key belongs to one of the codecs. */
export const isOwned = (shared: SharedMap, name: string): boolean =>
  shared.owned.some((names) => names.has(name))

/** The keys of a map that belong to none of the codecs that share it. */
export const unownedKeys = (run: Reading, map: unknown, shared: SharedMap): ReadonlyArray<string> =>
  (run.format.getKeys(map) ?? []).filter((key) => !isOwned(shared, key))

/** The discriminator of that name, among this one and those around it. */
export const findDiscriminator = (
  innermost: Discriminator | undefined,
  name: string
): Discriminator | undefined =>
  innermost && (innermost.name === name ? innermost : findDiscriminator(innermost.outer, name))

/** Discriminators in parts that `===` can compare. */
export const contextOfTags = (tags: Discriminator | undefined): ReadonlyArray<unknown> =>
  tags ? [tags.name, tags.key, ...contextOfTags(tags.outer)] : []

/** The keys that would be lost on writing a value. The unions around it write their own. */
export const unwrittenKeys = (
  value: Dictionary,
  isWritten: (key: string) => boolean,
  discriminators: Discriminator | undefined
): ReadonlyArray<string> =>
  Object.keys(value).filter(
    (key) =>
      !isWritten(key) &&
      !findDiscriminator(discriminators, key) &&
      peekProperty(value, key) !== undefined
  )

/** Records that two codecs want one key. */
export const collide = (run: Run, name: string): Failed =>
  fail(run, 'invalid', `two fields are named ${describe(name)}`, { path: [name] })

/** Takes keys for writing, unless one is owned already. A case may declare its union's field. */
export const claimKeys = (
  run: Run,
  shared: SharedMap,
  names: ReadonlySet<string>
): Failed | undefined => {
  for (const name of names) {
    if (isOwned(shared, name) && !findDiscriminator(shared.discriminators, name))
      return collide(run, name)
  }
  shared.owned.push(names)
  return undefined
}

/** Adds the tree of a field, unless a union has written that field already with the same value. */
export const addField = (
  run: Run,
  shared: SharedMap,
  name: string,
  value: unknown,
  entry: Entry
): void => {
  const discriminator = findDiscriminator(shared.discriminators, name)
  if (!discriminator?.isInMap) shared.entries.push(entry)
  else if (discriminator.key !== value) collide(run, name)
}

/** The result of a codec that was given a shared map. It fails if it made a tree of its own. */
export const expectMerged = (run: Run, tree: unknown): unknown =>
  tree === OMITTED || tree === FAILED ? tree : fail(run, 'unsupported', 'expected a struct codec')

/** Records an issue for each of these unknown keys, and tells whether there were any. */
export const rejectKeys = (run: Run, keys: ReadonlyArray<string>): boolean => {
  for (const key of keys) {
    fail(run, 'unknownKey', `expected no key ${describe(key)}`, { path: [key], isOfKey: true })
    if (hasEnoughIssues(run)) break
  }
  return keys.length > 0
}

/** Rejects the keys of a map that nobody has read, or else drops them. It tells whether it rejected any. */
export const leaveUnread = (
  run: Reading,
  map: unknown,
  keys: ReadonlyArray<string>,
  strict: boolean
): boolean => {
  if (!strict) dropFields(run, map, keys)
  return strict && rejectKeys(run, keys)
}

/** Takes the keys of a flattened value that is absent. Had the rest one of them, it would read as present. */
export const reserveKeys = (
  run: Run,
  shared: SharedMap,
  names: ReadonlyArray<string>
): Failed | undefined => {
  const taken = names.find((name) => shared.rest?.has(name))
  shared.owned.push(new Set(names))
  return taken === undefined ? undefined : collide(run, taken)
}

const join = (place: Place, contested: ReadonlyArray<string>): SharedMap => {
  const shared = sharedMapOf(place) ?? newSharedMap()
  for (const name of contested) shared.contested.push(name)
  return shared
}

/** The choices within a shared map depend on its state, so the outcome is kept for the map as a whole. */
const mustKeep = (run: Run, place: Place): boolean => isSearching(run) && !sharedMapOf(place)

const keepingOutcome = <R extends FormatRun<unknown>>(
  step: (input: unknown, run: R, depth: number, place: undefined, isKept: true) => unknown,
  input: unknown,
  run: R,
  depth: number
): unknown =>
  remembering(run, { owner: step, input, context: [run.format, depth] }, () =>
    step(input, run, depth, undefined, true)
  )

/** The two directions of a codec that is given a shared map. */
interface SharingSide {
  readonly fromTree: (input: unknown, run: Reading, depth: number, shared: SharedMap) => unknown
  readonly toTree: (value: unknown, run: Writing, depth: number, shared: SharedMap) => unknown
}

/** A tree side that needs a shared map. Where it is handed none, it is the outermost and makes one. */
export const withSharedMap = (
  side: SharingSide,
  contested: ReadonlyArray<string> = []
): TreeSide => {
  const fromTree = (
    input: unknown,
    run: Reading,
    depth: number,
    place?: Place,
    isKept?: true
  ): unknown => {
    if (!isKept && mustKeep(run, place)) return keepingOutcome(fromTree, input, run, depth)
    const shared = join(place, contested)
    const value = side.fromTree(input, run, depth, shared)
    const isCounted = shared.strict || isCountingLoss(run)
    if (shared === place || !isCounted || (value === FAILED && hasEnoughIssues(run))) return value
    const mark = run.issues.length
    if (!leaveUnread(run, input, unownedKeys(run, input, shared), shared.strict)) return value
    shared.conceal?.(run, mark, false)
    return FAILED
  }
  const toTree = (
    value: unknown,
    run: Writing,
    depth: number,
    place?: Place,
    isKept?: true
  ): unknown => {
    if (!isKept && mustKeep(run, place)) return keepingOutcome(toTree, value, run, depth)
    const shared = join(place, contested)
    const result = side.toTree(value, run, depth, shared)
    return result === FAILED || shared === place ? result : createMap(run, shared.entries)
  }
  return { fromTree, toTree }
}

/** A function that undoes whatever is done to a shared map from now on. */
export const undoLater = (shared: SharedMap): (() => void) => {
  const { discriminators, strict, rest, pending } = shared
  const contestedCount = shared.contested.length
  const ownedCount = shared.owned.length
  const entryCount = shared.entries.length
  return () => {
    shared.owned.length = ownedCount
    shared.entries.length = entryCount
    shared.contested.length = contestedCount
    shared.discriminators = discriminators
    shared.strict = strict
    shared.rest = rest
    shared.pending = pending
  }
}

/** The tree of a case whose unions have written their keys as bytes. It has only those it declares. */
export const caseToTree = (
  toTree: TreeSide['toTree'],
  value: unknown,
  run: Writing,
  depth: number,
  discriminators: Discriminator
): unknown => {
  const shared = newSharedMap(discriminators)
  const tree = toTree(value, run, depth, shared)
  return tree === OMITTED ? createMap(run, shared.entries) : tree
}
