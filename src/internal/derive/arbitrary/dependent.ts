/** The values of a `dependent`: a head is drawn, and then a value of its tail. */
import { merge } from '../../codecs/records/parts.js'
import type { Impl } from '../../engine/define.js'
import { resolveOptions } from '../../run/limits.js'
import { unbounded } from '../bounds.js'
import { mapped, written, type Builder } from './builder.js'
import { nothing } from './search.js'
import { chain } from './sequences.js'
import type { Values } from './shrinking.js'

/** A head may ask for a string of any width. One beyond this is passed over before it is written. */
const MAX_TAIL_BYTES = 1_048_576

/** Values of a head, each with one of its tail. Every tail gets a `fold` of its own, and is not kept. */
export const dependents = (
  builder: Builder,
  codec: Impl,
  head: Impl,
  tail: (head: unknown) => Impl,
  fold: (parts: Omit<Builder, 'valuesOf'>) => Builder['valuesOf']
): Values => {
  const { limits, registries } = resolveOptions(builder.options)
  const maxBytes = Math.min(limits.maxBytes, MAX_TAIL_BYTES)
  const modest = { ...builder, options: { limits: { ...limits, maxBytes }, registries } }
  const tailsOf = (value: unknown): Values => {
    let chosen: Impl
    try {
      chosen = tail(value)
    } catch {
      return nothing(codec)
    }
    return fold({ ...modest, pending: [] })(chosen, unbounded)
  }
  const pairs = chain(builder.effort, codec, builder.valuesOf(head, unbounded), tailsOf)
  const merged = mapped(builder, codec, pairs, ([first, second]: Array<unknown>) =>
    merge(first, second)
  )
  return written(modest, codec, merged)
}
