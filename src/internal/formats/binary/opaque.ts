/** Codecs that are defined by their bytes alone. */
import type { Codec } from '../../../Codec.js'
import { expectEnd, runRead } from '../../bytes/cursor.js'
import { runWrite, written, type Sink } from '../../bytes/sink.js'
import { bytes } from '../../codecs/scalars/bytes.js'
import { define, impl, type BinarySide, type Origin } from '../../engine/define.js'
import type { TreeSide } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import type { Result } from '../../run/errors.js'
import { addErrors, markEnclosed } from '../../run/issues.js'
import { extrasOf, FAILED, orThrow, type Run } from '../../run/run.js'

/** Runs `body` with an inner run over bytes, to which it gives its part of the outer run's state. */
export type Join = <A>(outer: Run, inner: Run, body: () => A) => A

/** The two runs share only the count of empty items. */
const apart: Join = (outer, inner, body) => {
  const extras = extrasOf(outer)
  const own = (inner.extras = { emptyItems: extras.emptyItems })
  try {
    return body()
  } finally {
    extras.emptyItems = own.emptyItems
  }
}

/** The value of a call over bytes that was made inside a run over a tree. */
const enclosedValue = <A>(run: Run, result: Result<A>): unknown => {
  if (result._tag === 'Right') return result.right
  const mark = run.issues.length
  addErrors(run, result.left)
  return markEnclosed(run, mark)
}

/** A codec that has only a binary side. In trees it is `bytes`. */
export const opaque = <A>(
  origin: Origin,
  { read, write }: BinarySide,
  join: Join = apart,
  carrier: TreeSide = impl(bytes)
): Codec<A> =>
  define(origin, { _tag: 'custom', name: origin[0], sides: 'binary' }, noTraits, {
    read,
    write,
    fromTree: (input, run, depth) => {
      const data = carrier.fromTree(input, run, depth)
      if (data === FAILED) return FAILED
      const result = runRead(run, data, (cursor) => {
        const value = join(run, cursor, () => read(cursor, depth))
        expectEnd(cursor)
        return value
      })
      return enclosedValue(run, result)
    },
    toTree: (value, run, depth) => {
      const result = runWrite(run, value, (value, sink) => {
        join(run, sink, () => write(value, sink, depth))
        return written(sink)
      })
      const data = enclosedValue(run, result)
      return data === FAILED ? FAILED : carrier.toTree(data, run, depth)
    }
  })

/**
 * The check that a scalar or a list makes of a value, for a binary side that writes those values in
 * its own way. The two sides then refuse the same values in the same words. It throws `FAILED`.
 */
export const checkOf = <A>(codec: Codec<A>): ((value: unknown, sink: Sink, depth: number) => A) => {
  const { accept = (same): unknown => same } = impl(codec)
  return (value, sink, depth) => orThrow(accept(value, sink, depth)) as A
}
