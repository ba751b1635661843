/** A map in trees: a map of the format if its keys can be spelled, and else a list of pairs. */
import { impl } from '../../engine/define.js'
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
  itemsOf,
  keyFor,
  keysOf,
  type ByteKeys,
  type Entry as TreeEntry,
  type Reading
} from '../../tree/access.js'
import { createList } from '../../tree/convert.js'
import { refuseRepeat, shownKey, type Entry, type MapParts } from './entries.js'
import { hasNumberKeys, isNewKey, readKey, writeKey } from './keys.js'
import { skipperOf } from './skipping.js'
import { tuple } from './tuple.js'

/** The entries whose keys are byte strings. Those have no name, so the key's codec reads their trees. */
const byteKeysOf = (run: Reading, map: unknown): ByteKeys<unknown> | undefined => {
  const entries = run.format[BYTE_KEYS]?.(map)
  return entries && mayRead(run, Spelling.since1_2) ? entries : undefined
}

/** As a map of the format. In a shared map it has the keys that no other codec owns. */
const asMap = ({ node, accept, build }: MapParts): TreeSide => {
  const { key, value } = node
  const isNumeric = hasNumberKeys(key)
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
      let seen: Set<string> | undefined
      const readEntry = (index: number): Entry | Failed => {
        const name = names[index]
        const mark = run.issues.length
        const trees = byteKeys?.[index]
        let k = trees ? key.fromTree(trees[0], run, depth + 1) : readKey(key, name, run, depth + 1)
        if (typeof k === 'object' && !isNewKey(key, k, (seen ??= new Set()), run))
          k = refuseRepeat(run, key, name)
        if (k === FAILED) for (const issue of run.issues.slice(mark)) issue.isOfKey = true
        if (k === FAILED && hasEnoughIssues(run)) return FAILED
        const tree = trees ? trees[1] : run.format.getField(input, name)
        const v = value.fromTree(tree, run, depth + 1)
        return k === FAILED || v === FAILED ? FAILED : [k, v, index]
      }
      const treeAt = (index: number): unknown => run.format.getField(input, names[index])
      const entries =
        skipperOf(
          run,
          node,
          depth
        )?.(run, { count: names.length, read: readEntry, treeAt, keyAt: nameAt }) ??
        collect(run, names.length, readEntry, nameAt)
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
        name = writeKey(key, k, run, depth + 1)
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

/** As a list of pairs. */
const asPairs = ({ node, accept, build }: MapParts): TreeSide => {
  // The map counts as one level, as it does in binary, so a pair is run at the map's depth.
  const pair = impl(tuple(node.key, node.value))
  return {
    fromTree: (input, run, depth) => {
      const trees = itemsOf(run, input)
      if (!trees) return notTreeOf(run, node, 'a list of pairs', input)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      const read = (index: number): Entry | Failed => {
        const entry = pair.fromTree(trees[index], run, depth) as Entry | Failed
        return entry === FAILED ? FAILED : [entry[0], entry[1], index]
      }
      const entries =
        skipperOf(
          run,
          node,
          depth
        )?.(run, { count: trees.length, read, treeAt: (index) => trees[index] }) ??
        collect(run, trees.length, read)
      return entries === FAILED ? FAILED : build(entries, run, (at) => entries[at][2] ?? at)
    },
    toTree: (map, run, depth) => {
      const entries = accept(map, run, depth)
      if (entries === FAILED) return FAILED
      return createList(
        run,
        collect(run, entries.length, (index) => pair.toTree(entries[index], run, depth))
      )
    }
  }
}

/** The tree side of a map. It forces lazy codecs. */
export const mapTrees = (parts: MapParts): TreeSide =>
  parts.node.keyed() ? asMap(parts) : asPairs(parts)
