/** Arbitraries of codecs that are one of several. */
import { withTag } from '../../codecs/choices/tagging.js'
import type { Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { once } from '../../run/objects.js'
import { FAILED } from '../../run/run.js'
import { unbounded, type Bounds } from '../bounds.js'
import { casesOf } from '../cases.js'
import { equality } from '../eq.js'
import { branchFinder, guard } from '../is.js'
import { cannotDerive } from '../traverse.js'
import { shortestOf } from './baseCase.js'
import { kept, later, mapped, written, type Builder } from './builder.js'
import { choice, fairChoice, nothing } from './search.js'
import type { Values } from './shrinking.js'

/** The error for a codec whose values cannot be made. */
export const unknowable = (codec: Impl): Error =>
  cannotDerive('Arbitrary.of', codec, 'Arbitrary.using(arbitrary) or C.annotate({ sample })')

/** The values of any of these codecs. */
export const anyOf = (
  builder: Builder,
  codec: Impl,
  branches: ReadonlyArray<readonly [Impl, Values]>
): Values => {
  if (branches.length === 0) return nothing(codec)
  const codecs = branches.map(([branch]) => branch)
  const sources = branches.map(([, values]) => values)
  return choice(
    builder.effort,
    sources,
    once(() => shortestOf(codecs, builder.casesOf))
  )
}

/** The values of an `alt`. One that another branch would write, and perhaps round, is left out. */
export const alternatives = (
  builder: Builder,
  codec: Impl,
  node: NodeOf<'alt'>,
  bounds: Bounds
): Values => {
  const tagged = node.branches.map((branch) => {
    const values = mapped(builder, codec, builder.valuesOf(branch, bounds), (value) => [
      branch,
      value
    ])
    return [branch, values] as const
  })
  return mapped(builder, codec, anyOf(builder, codec, tagged), ([branch, value]: Array<unknown>) =>
    branchFinder(builder.options)(node, value) === branch ? value : FAILED
  )
}

/** The cases of a union that can be written. A versioned codec has one key for all its values. */
export const writableCases = (
  node: NodeOf<'sum'>,
  registries: object | undefined
): ReadonlyMap<unknown, Impl> | undefined => {
  const all = casesOf(node, registries)
  if (!all || !node.closed || node.tagged) return all
  const newest = node.keyOf({})
  return all.has(newest) ? new Map([...all].filter(([key]) => key === newest)) : all
}

/** The values of a union, each from the case that its key names. */
export const cases = (builder: Builder, codec: Impl, node: NodeOf<'sum'>): Values => {
  const known = builder.casesOf(node)
  if (!known) throw unknowable(codec)
  const isSameKey = equality(node.key, builder.options)
  const branches = [...known].map(([key, branch]) => {
    const make = once(() => builder.valuesOf(branch, unbounded))
    // An open union can hold itself with no lazy codec between.
    const values = mapped(
      builder,
      codec,
      node.closed ? make() : later(builder, codec, make),
      (value) => {
        if (node.tagged) return withTag(value, node.field, key, branch)
        return isSameKey(node.keyOf(value), key) ? value : FAILED
      }
    )
    return [branch, values] as const
  })
  return anyOf(builder, codec, branches)
}

/** The values of a codec, or nothing if it is opaque. */
export const knownValues = (
  builder: Builder,
  codec: Impl,
  bounds: Bounds
): ReadonlyArray<Values> => {
  const { length } = builder.pending
  try {
    return [builder.valuesOf(codec, bounds)]
  } catch {
    builder.pending.length = length
    return []
  }
}

/** The values that both sides of a `split` take, drawn from whichever can be seen into. */
export const sides = (
  builder: Builder,
  codec: Impl,
  { tree, binary }: NodeOf<'split'>,
  bounds: Bounds
): Values => {
  const sources = [tree, binary].flatMap((side) => knownValues(builder, side, bounds))
  // Asked again, the tree side throws the error that names its opaque part.
  if (sources.length === 0) return builder.valuesOf(tree, bounds)
  if (sources.length === 1) return written(builder, codec, sources[0])
  const values = written(builder, codec, fairChoice(builder.effort, codec, sources))
  return kept(builder, codec, values, guard(tree, builder.options))
}
