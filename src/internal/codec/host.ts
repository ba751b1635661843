/**
 * Several codecs may share one map of a tree: a struct and its flattened fields, or a union and its
 * case. The outermost owns the map and hands the others a `Host`. What a struct asks of a host are
 * methods, so that a bundle without unions or flattened fields holds none of this.
 */
import { describe } from '../base/describe.js'
import { fail, FAILED, full, type Failed, type Run } from '../base/run.js'
import { created, type Reading, type Writing } from '../wire/tree.js'

/** The keys that the unions around a case have written for it, innermost first. */
export interface Tags {
  readonly name: string
  readonly key: unknown
  readonly outer: Tags | undefined
}

/** A shared map. */
export interface Host {
  /** The names that belong to a field, whether or not it is present. */
  readonly claimed: Array<ReadonlySet<string>>
  /** What has been written so far. */
  readonly entries: Array<readonly [string, unknown]>
  tags: Tags | undefined
  /** Whether one of the sharers rejects unknown keys. */
  strict: boolean
  /** Claims names for reading. */
  join(names: ReadonlySet<string>, strict: boolean): void
  /** Claims names for writing, unless one is taken. A case may declare its union's tag. */
  claim(run: Run, names: ReadonlySet<string>): Failed | undefined
  /** Takes what a field's `value` was written as. A flattened field has no name. */
  add(run: Run, name: string | undefined, value: unknown, tree: unknown): void
}

/**
 * Where a value is written: as a field, into a shared map, or on its own. In a `wrapped` field some
 * other codec decides what absence reads as, so only a value that is absent may be left out.
 */
export type Place = 'field' | 'wrapped' | Host | undefined

/** The two directions of a codec over trees. */
export interface TreeSide {
  /** Returns `FAILED`. The input is `undefined` for an absent field. */
  readonly fromTree: (input: unknown, run: Reading, depth: number, host?: Host) => unknown
  /** Returns `FAILED`, or `OMITTED` where the place allows it. */
  readonly toTree: (value: unknown, run: Writing, depth: number, place?: Place) => unknown
}

/** What `toTree` yields where it leaves its parent nothing to write. */
export const OMITTED: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.omitted')

/** The place of a codec that does not decide how its field's absence is read. */
export const wrapped = <P extends Place>(place: P): P | 'wrapped' =>
  place === 'field' ? 'wrapped' : place

/** The shared map that a place is, if it is one. */
export const hostOf = (place: Place): Host | undefined =>
  typeof place === 'object' ? place : undefined

/** Whether a name belongs to one of the sharers. */
export const isClaimed = (host: Host, name: string): boolean =>
  host.claimed.some((names) => names.has(name))

/** The tag of that name. */
export const findTag = (tags: Tags | undefined, name: string): Tags | undefined =>
  tags && (tags.name === name ? tags : findTag(tags.outer, name))

/** Records that two sharers want one name. */
export const collide = (run: Run, name: string): Failed =>
  fail(run, 'invalid', `two fields are named ${describe(name)}`, { path: [name] })

/** What a sharer yielded, once it is known to have written into the shared map. */
export const merged = (run: Run, tree: unknown): unknown =>
  tree === OMITTED || tree === FAILED ? tree : fail(run, 'unsupported', 'expected a struct codec')

function join(this: Host, names: ReadonlySet<string>, strict: boolean): void {
  this.claimed.push(names)
  this.strict ||= strict
}

function claim(this: Host, run: Run, names: ReadonlySet<string>): Failed | undefined {
  for (const name of names) {
    if (isClaimed(this, name) && !findTag(this.tags, name)) return collide(run, name)
  }
  this.claimed.push(names)
}

function add(this: Host, run: Run, name: string | undefined, value: unknown, tree: unknown): void {
  if (name === undefined) return void merged(run, tree)
  const tag = findTag(this.tags, name)
  if (!tag) this.entries.push([name, tree])
  else if (tag.key !== value) collide(run, name)
}

/** A map that nobody has claimed a name of. */
export const newHost = (): Host => ({
  claimed: [],
  entries: [],
  tags: undefined,
  strict: false,
  join,
  claim,
  add
})

/** Records an issue for each of `keys`, and tells whether there were any. */
export const rejectKeys = (run: Run, keys: ReadonlyArray<string>): boolean => {
  keys.some(
    (key) =>
      fail(run, 'unknownKey', `expected no key ${describe(key)}`, { path: [key] }) && full(run)
  )
  return keys.length > 0
}

/** The keys of a map that belong to none of its sharers. */
export const unclaimed = (run: Reading, map: unknown, host: Host): ReadonlyArray<string> =>
  (run.format.getKeys(map) ?? []).filter((key) => !isClaimed(host, key))

/** A tree side that needs a host. Where it is handed none, it makes one and owns the map. */
export const hosting = (side: {
  readonly fromTree: (input: unknown, run: Reading, depth: number, host: Host) => unknown
  readonly toTree: (value: unknown, run: Writing, depth: number, host: Host) => unknown
}): TreeSide => ({
  fromTree: (input, run, depth, outer) => {
    const host = outer ?? newHost()
    const value = side.fromTree(input, run, depth, host)
    if (outer || !host.strict || (value === FAILED && full(run))) return value
    return rejectKeys(run, unclaimed(run, input, host)) ? FAILED : value
  },
  toTree: (value, run, depth, place) => {
    const host = hostOf(place) ?? newHost()
    const result = side.toTree(value, run, depth, host)
    return result === FAILED || host === place
      ? result
      : created(run, run.format.createMap(host.entries))
  }
})

/** A function that undoes whatever is done to the host from now on. */
export const snapshot = (host: Host): (() => void) => {
  const { tags, strict } = host
  const claims = host.claimed.length
  const entries = host.entries.length
  return () => {
    host.claimed.length = claims
    host.entries.length = entries
    host.tags = tags
    host.strict = strict
  }
}
