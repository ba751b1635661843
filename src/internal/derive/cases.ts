/** Finding the cases of a union without a value in hand. */
import type { Impl } from '../engine/define.js'
import { isContainer, MAX_UNROLLED, type NodeOf } from '../engine/node.js'
import { narrow, passes, through, unbounded, wholeRange, type Bounds } from './bounds.js'

/** An integer key with more values than this is not tried value by value. */
const MAX_KEYS = 65_536n

/** Every value of a codec that has few, or `undefined`. */
const valuesOf = (
  { node }: Impl,
  bounds: Bounds,
  unrolled = 0
): ReadonlyArray<unknown> | undefined => {
  const kept = (values: ReadonlyArray<unknown>): ReadonlyArray<unknown> =>
    values.filter((value) => passes(bounds, value))
  if (isContainer(node)) return undefined
  switch (node._tag) {
    case 'boolean':
      return kept([false, true])
    case 'literal':
      return kept([node.value])
    case 'enum':
      return kept(node.values)
    case 'integer': {
      const [min, max] = wholeRange(node, bounds)
      if (max - min >= MAX_KEYS) return undefined
      const all = Array.from({ length: Number(max - min) + 1 }, (_, step) => min + BigInt(step))
      return kept(typeof node.min === 'bigint' ? all : all.map(Number))
    }
    case 'check':
      return valuesOf(node.inner, narrow(bounds, node), unrolled)
    case 'annotated':
    case 'default':
    case 'recover':
      return valuesOf(node.inner, bounds, unrolled)
    case 'split':
      return valuesOf(node.tree, bounds, unrolled) ?? valuesOf(node.binary, bounds, unrolled)
    case 'transform':
      return valuesOf(node.inner, through(bounds, node), unrolled)?.flatMap((value) => {
        const result = node.to(value)
        return result._tag === 'Right' ? [result.right] : []
      })
    case 'optional': {
      if (node.absence === 'none') return undefined
      const present = valuesOf(node.inner, bounds, unrolled)
      return present && [...present, ...kept([node.absence === 'null' ? null : undefined])]
    }
    case 'lazy':
      return unrolled < MAX_UNROLLED ? valuesOf(node.force(), bounds, unrolled + 1) : undefined
    case 'alt': {
      const values: Array<unknown> = []
      const isFinite = node.branches.every((branch) => {
        const own = valuesOf(branch, bounds, unrolled)
        own?.forEach((value) => values.push(value))
        return own
      })
      return isFinite ? values : undefined
    }
    case 'string':
    case 'float':
    case 'packed':
    case 'bytes':
    case 'unit':
    case 'raw':
    case 'custom':
    case 'either':
    case 'sum':
    case 'embed':
      return undefined
  }
}

/** The cases of a union by key, where they can be listed. */
export const casesOf = (
  node: NodeOf<'sum'>,
  registries: object | undefined
): ReadonlyMap<unknown, Impl> | undefined => {
  if (node.cases || node.registry) return node.cases ?? node.registry?.(registries)
  const entries = valuesOf(node.key, unbounded)?.flatMap((key) => {
    const codec = node.caseFor(key, registries)
    return codec ? [[key, codec] as const] : []
  })
  return entries && new Map(entries)
}
