/** JSON text inside other data. */
import type { Codec } from '../../../Codec.js'
import { catchAtOffset } from '../../bytes/cursor.js'
import { string } from '../../codecs/scalars/scalar.js'
import { define, impl } from '../../engine/define.js'
import { partReadBack, type ReadBack } from '../../engine/readBack.js'
import { notTreeOf } from '../../engine/secrets.js'
import { inherit } from '../../engine/traits.js'
import { markEnclosed, tooDeep } from '../../run/issues.js'
import { FAILED, orThrow, type FormatRun } from '../../run/run.js'
import { overTree } from '../../tree/access.js'
import { jsonReader } from './read.js'
import { writeJson } from './write.js'

/** A value as JSON text in a string, in any format. It gives any codec a binary form. */
export const embed = <A>(codec: Codec<A>): Codec<A> => {
  const inner = impl(codec)
  const carrier = impl(string)
  const readJson = jsonReader(inner)
  const fromText = (text: unknown, run: FormatRun<unknown>, depth: number): unknown => {
    if (text === FAILED) return FAILED
    if (depth >= run.limits.maxDepth) return tooDeep(run)
    const mark = run.issues.length
    const value = readJson(run, text as string, depth + 1)
    return value === FAILED ? markEnclosed(run, mark) : value
  }
  const toText = (value: unknown, run: FormatRun<unknown>, depth: number): unknown =>
    depth >= run.limits.maxDepth ? tooDeep(run) : writeJson(run, inner.toTree, value, depth + 1)
  const of: ReadBack['of'] = (value, trip, depth) =>
    partReadBack(inner, value, { ...trip, form: 'tree' }, depth + 1)
  const traits = inherit(inner, {
    field: { ...inner.traits.field, flattened: false, optional: false },
    sharesMap: 'drop',
    readBack: inner.traits.readBack && { ...inner.traits.readBack, of },
    layout: 'drop'
  })
  return define(
    ['Json.embed', inner],
    { _tag: 'embed', inner, mediaType: 'application/json' },
    traits,
    {
      read: (cursor, depth) => {
        const start = cursor.offset
        const text = carrier.read(cursor, depth)
        const value = overTree(cursor, undefined, (run) => fromText(text, run, depth))
        if (value === FAILED) throw catchAtOffset(cursor, start)
        return value
      },
      write: (value, sink, depth) => {
        const text = orThrow(overTree(sink, undefined, (run) => toText(value, run, depth)))
        carrier.write(text, sink, depth)
      },
      fromTree: (input, run, depth) => {
        const text = input === undefined ? input : run.format.getString(input)
        return fromText(text ?? notTreeOf(run, inner.node, 'string', input), run, depth)
      },
      toTree: (value, run, depth) => {
        const text = toText(value, run, depth)
        return text === FAILED ? FAILED : carrier.toTree(text, run, depth)
      }
    }
  )
}
