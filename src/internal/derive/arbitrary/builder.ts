/** What the parts of the fold share. */
import * as Binary from '../../../Binary.js'
import type { Annotations } from '../../../Codec.js'
import type { Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { messageOf } from '../../run/errors.js'
import type { Options } from '../../run/limits.js'
import { lacksBinaryForm } from '../../run/messages.js'
import { FAILED } from '../../run/run.js'
import type { Bounds } from '../bounds.js'
import type { Effort } from './effort.js'
import { deferred, select } from './search.js'
import type { Values } from './shrinking.js'

/** Annotations, with the one that `using` adds. */
export interface Supplied extends Annotations<unknown> {
  readonly arbitrary?: Values
}

/** The state of one fold. */
export interface Builder {
  readonly options: Options
  /** Whether numbers must be finite. */
  readonly finite: boolean
  readonly effort: Effort
  /** The parts that have been put off. */
  readonly pending: Array<() => Values>
  /** The cases of a union that can be written. */
  readonly casesOf: (node: NodeOf<'sum'>) => ReadonlyMap<unknown, Impl> | undefined
  readonly valuesOf: (codec: Impl, bounds: Bounds) => Values
}

/** Maps values, dropping those that give `FAILED`. The caller vouches that they are `A`s. */
export const mapped = <A>(
  { effort }: Pick<Builder, 'effort'>,
  codec: Impl,
  source: Values,
  f: (value: A) => unknown
): Values => select(effort, codec, source, f as (value: unknown) => unknown)

/** The values that pass. */
export const kept = (
  builder: Pick<Builder, 'effort'>,
  codec: Impl,
  source: Values,
  test: (value: unknown) => boolean
): Values => mapped(builder, codec, source, (value) => (test(value) ? value : FAILED))

/** The values that the codec writes in binary, if it has that side. */
export const written = (
  builder: Pick<Builder, 'effort' | 'options'>,
  codec: Impl,
  source: Values
): Values => {
  const encode = Binary.encode(codec, builder.options)
  return kept(builder, codec, source, (value) => {
    const bytes = encode(value)
    return bytes._tag === 'Right' || lacksBinaryForm(messageOf(bytes.left[0]))
  })
}

/** Puts off a part that may contain itself. */
export const later = (builder: Builder, codec: Impl, source: () => Values): Values => {
  builder.pending.push(source)
  return deferred(builder.effort, codec, source)
}
