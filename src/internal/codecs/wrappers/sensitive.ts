/** Secrets, which errors, `Derive.show` and `Binary.explain` must not give away. */
import type { Codec } from '../../../Codec.js'
import { concealFrom } from '../../engine/conceal.js'
import { define, impl } from '../../engine/define.js'
import type { Node, Reword } from '../../engine/node.js'
import { HIDDEN } from '../../engine/secrets.js'
import { sharedMapOf } from '../../engine/sharedMap.js'
import type { Run } from '../../run/run.js'
import { rewording } from './reword.js'

declare module '../../run/run.js' {
  interface Extras {
    /** Runs the read of a `sensitive` value, for a hex dump that must know where that lies. */
    watchSecret?: (node: Node, read: () => unknown) => unknown
    /** Learns the case that a union is about to read, whose secrets could not be seen before. */
    watchCase?: (union: Node, chosen: Node) => void
  }
}

/**
 * No error from within the codec quotes its value, nor one from a codec around it.
 * `Derive.show` and `Binary.explain` hide it too.
 */
export const sensitive = <A, K>(codec: Codec<A, K>): Codec<A, K> => {
  const reword: Reword = (run, mark) => concealFrom(run, mark, impl(codec).node)
  const inner = impl(
    rewording(['sensitive', codec], codec, {
      sensitive: true,
      reword,
      reapply: sensitive,
      annotations: { show: () => HIDDEN }
    })
  )
  const secretly = (run: Run, step: () => unknown): unknown => {
    const watch = run.extras?.watchSecret
    return watch ? watch(inner.node, step) : step()
  }
  return define(inner.origin, inner.node, inner.traits, {
    ...inner,
    read: (cursor, depth) => secretly(cursor, () => inner.read(cursor, depth)),
    fromTree: (input, run, depth, place) => {
      const shared = sharedMapOf(place)
      if (shared) shared.conceal = reword
      return secretly(run, () => inner.fromTree(input, run, depth, place))
    }
  })
}
