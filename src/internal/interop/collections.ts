/** io-ts's tuples and records, which take more than the core's do. */
import { right } from '../base/either.js'
import { isDictionary, type Dictionary } from '../base/objects.js'
import { collect, tooDeep } from '../base/run.js'
import { impl, type Impl } from '../codec/define.js'
import { newHost } from '../codec/host.js'
import { record } from '../combinators/map.js'
import { mapped } from '../combinators/transform.js'
import { tuple } from '../combinators/tuple.js'
import { itemsOf, keysOf, mismatch } from '../wire/tree.js'
import { adapted } from './primitives.js'
import type { Type } from './types.js'

/** A tuple that drops extra items, and reads those that are missing as `undefined`. */
export const looseTuple = (name: string, items: ReadonlyArray<Impl>): Impl =>
  adapted(name, tuple(...items), {
    fromTree: (input, run, depth) => {
      const trees = itemsOf(run, input)
      if (!trees) return mismatch(run, 'a list', input)
      if (depth >= run.limits.maxDepth) return tooDeep(run)
      return collect(run, items.length, (at) => items[at].fromTree(trees[at], run, depth + 1))
    }
  })

/** A record that drops the keys outside its domain, without a look at their values. */
export const recordOver = (name: string, domain: Type, values: Impl): Impl => {
  const all = impl(record(values))
  const inDomain = adapted(name, all, {
    fromTree: (input, run, depth) => {
      const keys = keysOf(run, input)
      if (!keys) return mismatch(run, 'a map', input)
      // A record passes over the names that are claimed.
      const host = newHost()
      host.claimed.push(new Set(keys.filter((key) => domain.decode(key)._tag === 'Left')))
      return all.fromTree(input, run, depth, host)
    }
  })
  const rekey = (object: unknown, keysFor: (key: string) => ReadonlyArray<unknown>): unknown =>
    isDictionary(object)
      ? (Object.fromEntries(
          Object.entries(object).flatMap(([key, value]) => keysFor(key).map((to) => [to, value]))
        ) as Dictionary)
      : object
  const decodeKey = (key: string): ReadonlyArray<unknown> => {
    const result = domain.decode(key)
    return result._tag === 'Right' ? [result.right] : []
  }
  return impl(
    mapped([name, decodeKey], inDomain, {
      to: (object) => right(rekey(object, decodeKey)),
      from: (object) => right(rekey(object, (key) => (domain.is(key) ? [domain.encode(key)] : []))),
      traits: {}
    })
  )
}
