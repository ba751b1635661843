/**
 * What a branch loses of its input. All branches are given the same input, so the one that keeps the
 * most keys is the one that loses the fewest, counting those inside whatever it drops.
 *
 *     { id: 1, items: [{ sku: 'a' }, { sku: 'b' }] } // dropping `items` loses three keys
 */
import type { TranscoderReader } from '../../Transcoder.js'
import { classOf, remember, type Dictionary } from '../run/objects.js'
import type { Run } from '../run/run.js'
import type { Reading } from '../tree/access.js'
import type { Search } from './search.js'

/** A dropped tree of some format, or without a format a dropped value. */
interface Dropped {
  readonly part: unknown
  readonly format: TranscoderReader<unknown> | undefined
}

/** Some dropped keys. Those inside them are only counted if two branches must be compared. */
export interface Loss {
  keys: number
  inside: Array<Dropped | Loss> | undefined
}

/** Whether a choice wants to know what the current branch drops. */
export const isCountingLoss = (run: Run): boolean => run.extras?.search?.countsLoss === true

const noLoss = (): Loss => ({ keys: 0, inside: undefined })

/** Adds a finished loss to one that is still growing. */
export const addLoss = (loss: Loss | undefined, more: Loss | undefined): Loss | undefined => {
  if (!more) return loss
  const sum = loss ?? noLoss()
  if (more.inside) (sum.inside ??= []).push(more)
  else sum.keys += more.keys
  return sum
}

const drop = (run: Run, keys: number, dropped: Dropped | undefined): void => {
  const search = run.extras?.search
  if (!search?.countsLoss) return
  const loss = (search.loss ??= noLoss())
  loss.keys += keys
  if (dropped) (loss.inside ??= []).push(dropped)
}

/** Notes that a tree is not read. It stands under `keys` keys: 1 in a map, and 0 in a list. */
export const dropTree = (run: Reading, part: unknown, keys: number): void => {
  const { format } = run
  const kind = part === undefined ? part : format.kindOf(part)
  drop(run, keys, kind === 'map' || kind === 'list' ? { part, format } : undefined)
}

/** What a getter gives. One that throws has no value that could be lost, but it is there. */
export const peekProperty = (object: Dictionary, key: string): unknown => {
  try {
    return object[key]
  } catch {
    return null
  }
}

/** Notes that some keys of a map are not read. */
export const dropFields = (run: Reading, map: unknown, keys: ReadonlyArray<string>): void => {
  if (!isCountingLoss(run)) return
  for (const key of keys)
    dropTree(
      run,
      orNothing(() => run.format.getField(map, key)),
      1
    )
}

/** Notes that some properties of a value are not written. */
export const dropProperties = (run: Run, value: Dictionary, keys: ReadonlyArray<string>): void => {
  if (!isCountingLoss(run)) return
  for (const key of keys) {
    const part = peekProperty(value, key)
    drop(run, 1, typeof part === 'object' ? { part, format: undefined } : undefined)
  }
}

/** Notes that an instance will read back as one of another class, which counts as much as a key. */
export const dropClass = (run: Run): void => drop(run, 1, undefined)

/** What is dropped was never checked, so looking at it may fail. */
const orNothing = <A>(look: () => A): A | undefined => {
  try {
    return look()
  } catch {
    return undefined
  }
}

/** What lies directly inside a tree or a value, and whether that stands under keys. */
type Content = readonly [parts: ReadonlyArray<unknown>, areKeyed: boolean]

const contentOfTree = (format: TranscoderReader<unknown>, tree: unknown): Content => {
  const kind = tree === undefined ? tree : format.kindOf(tree)
  if (kind !== 'map') return [(kind === 'list' && format.getList(tree)) || [], false]
  return [(format.getKeys(tree) ?? []).map((key) => format.getField(tree, key)), true]
}

const contentOfValue = (value: unknown): Content => {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [[], false]
  const name = classOf(value)
  if (name === 'Map' || name === 'Set')
    return [[...(value as Set<unknown>).values()], name === 'Map']
  return [Object.values(value).filter((part) => part !== undefined), name !== 'Array']
}

/** Getters can make up parts without end. */
const MAX_WEIGHED = 2 ** 22

/** How many keys lie within a part. Inner choices come first, so their counts spare the outer ones. */
const keysWithin = (search: Search, { part: root, format }: Dropped): number => {
  const known: Map<unknown, number> = remember(
    (search.weights ??= new Map()),
    format,
    () => new Map()
  )
  return remember(known, root, () => {
    const pending = [root]
    const met = new Set<unknown>()
    let [keys, room] = [0, MAX_WEIGHED]
    while (pending.length > 0 && room > 0) {
      const part = pending.pop()
      keys += known.get(part) ?? 0
      if (known.has(part) || met.has(part)) continue
      const content = orNothing(() => (format ? contentOfTree(format, part) : contentOfValue(part)))
      const [parts, areKeyed] = content ?? [[], false]
      // Only objects can be shared, or lead back to themselves.
      if (parts.length > 0 && typeof part === 'object') met.add(part)
      if (areKeyed) keys += parts.length
      for (let index = 0; index < parts.length && room-- > 0; index++) pending.push(parts[index])
    }
    return keys
  })
}

/** How many keys are lost, at any depth. */
export const weigh = (search: Search, loss: Loss | undefined): number => {
  if (!loss) return 0
  for (const each of loss.inside ?? [])
    loss.keys += 'part' in each ? keysWithin(search, each) : weigh(search, each)
  loss.inside = undefined
  return loss.keys
}

/** Notes that a fallback replaces a tree. That is a loss only if the tree has keys. */
export const dropReplaced = (run: Reading, part: unknown): void => {
  const search = run.extras?.search
  const keys = search?.countsLoss ? keysWithin(search, { part, format: run.format }) : 0
  if (keys > 0) drop(run, keys, undefined)
}

/** How many keys would be lost with these fields of a map. */
export const weighFields = (
  { format }: Reading,
  search: Search,
  map: unknown,
  keys: ReadonlyArray<string>
): number =>
  keys.reduce(
    (sum, key) =>
      sum + 1 + keysWithin(search, { part: orNothing(() => format.getField(map, key)), format }),
    0
  )
