/** A map or a record as a map of a tree. */
import { mayRead, Spelling } from '../../engine/search.js'
import { notTreeOf } from '../../engine/secrets.js'
import {
  isOwned,
  OMITTED,
  sharedMapOf,
  unownedKeys,
  type TreeSide
} from '../../engine/sharedMap.js'
import type { Key } from '../../run/errors.js'
import { tooDeep } from '../../run/issues.js'
import { FAILED, hasEnoughIssues, type Failed } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import {
  BYTE_KEYS,
  createMap,
  keyFor,
  keysOf,
  type ByteKeys,
  type Entry as TreeEntry,
  type Reading
} from '../../tree/access.js'
import { refuseRepeat, shownKey, type Entry, type MapParts } from './entries.js'
import { gather } from './skipping.js'

/** The entries whose keys are byte strings. Those have no name, so the key's codec reads their trees. */
const byteKeysOf = (run: Reading, map: unknown): ByteKeys<unknown> | undefined => {
  const entries = run.format[BYTE_KEYS]?.(map)
  return entries && mayRead(run, Spelling.since1_2) ? entries : undefined
}

/** As a map of the format. In a shared map it has the keys that no other codec owns. */
export const asMap = ({ node, keys, accept, build }: MapParts): TreeSide => {
  const { key, value } = node
  const isNumeric = keys.isNumeric()
  return {
    fromTree: (input, run, depth, place) => {
      const shared = sharedMapOf(place)
      const names = shared ? unownedKeys(run, input, shared) : keysOf(run, input)
      if (!names) return notTreeOf(run, node, 'a map', input)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      shared?.owned.push(new Set(names))
      const byteKeys = key.node._tag === 'string' ? undefined : byteKeysOf(run, input)
      const nameAt = (index: number): Key =>
        byteKeys?.[index] ? index : shownKey(key, names[index])
      const readKey = keys.reader(run, depth + 1)
      const readEntry = (index: number): Entry | Failed => {
        const name = names[index]
        const mark = run.issues.length
        const trees = byteKeys?.[index]
        const k = readKey(name, trees?.[0])
        if (k === FAILED) for (const issue of run.issues.slice(mark)) issue.isOfKey = true
        if (k === FAILED && hasEnoughIssues(run)) return FAILED
        const tree = trees ? trees[1] : run.format.getField(input, name)
        const v = value.fromTree(tree, run, depth + 1)
        return k === FAILED || v === FAILED ? FAILED : [k, v, index]
      }
      const treeAt = (index: number): unknown => run.format.getField(input, names[index])
      const entries = gather(run, node, depth, {
        count: names.length,
        read: readEntry,
        treeAt,
        keyAt: nameAt
      })
      return entries === FAILED ? FAILED : build(entries, run, (at) => nameAt(entries[at][2] ?? at))
    },
    toTree: (map, run, depth, place) => {
      const shared = sharedMapOf(place)
      const entries = accept(map, run, depth, shared?.discriminators)
      if (entries === FAILED) return FAILED
      const names = new Set<string>()
      let name: unknown
      const writeEntry = (index: number): TreeEntry | Failed => {
        const [k, v] = entries[index]
        // Reset first, so that `nameAt` does not see the previous name if this key throws.
        name = undefined
        name = keys.write(k, run, depth + 1)
        if (typeof name !== 'string') return FAILED
        // Reading would hand every key to the first codec that takes the rest.
        if (names.has(name) || (shared && (shared.rest || isOwned(shared, name))))
          return refuseRepeat(run, key, name)
        names.add(name)
        const tree = value.toTree(v, run, depth + 1)
        return tree === FAILED
          ? FAILED
          : [keyFor(run, name, isNumeric && /^-?\d+$/.test(name)), tree]
      }
      const nameAt = (index: number): Key => {
        const known = typeof name === 'string' ? name : entries[index][0]
        return typeof known === 'object' || typeof known === 'function'
          ? index
          : shownKey(key, String(known))
      }
      const trees = collect(run, entries.length, writeEntry, nameAt)
      if (trees === FAILED) return FAILED
      if (!shared) return createMap(run, trees)
      shared.owned.push(names)
      shared.rest ??= names
      for (const entry of trees) shared.entries.push(entry)
      return OMITTED
    }
  }
}
