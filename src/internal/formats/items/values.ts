/** From bytes to a codec's values and back, by way of a `Transcoder`, within a run over bytes. */
import type { TranscoderReader } from '../../../Transcoder.js'
import { catchAtOffset, type Cursor } from '../../bytes/cursor.js'
import type { Sink } from '../../bytes/sink.js'
import { parseDiscreetly } from '../../engine/conceal.js'
import type { Impl } from '../../engine/define.js'
import { OMITTED, type Place } from '../../engine/sharedMap.js'
import { FAILED, orThrow } from '../../run/run.js'
import { overTree, type Writing } from '../../tree/access.js'
import { checkItem } from './check.js'
import type { Item } from './item.js'
import { OffsetReader } from './offsetReader.js'
import type { Syntax } from './syntax.js'
import { meteredWriter } from './transcoder.js'
import { writeItem } from './writer.js'

/** Checks the item at the cursor, lets `body` read it by offsets, and moves past it. `codec` may hold secrets. */
export const overOffsets = <A>(
  syntax: Syntax,
  transcoder: TranscoderReader<Item>,
  codec: Impl | undefined,
  cursor: Cursor,
  depth: number,
  body: (reader: OffsetReader, at: number) => A
): A => {
  const start = cursor.offset
  const source = parseDiscreetly(cursor, codec, () => checkItem(syntax, cursor, depth))
  const end = cursor.offset
  const result = body(new OffsetReader(source, transcoder), start)
  cursor.offset = end
  return result
}

/** Checks an item, and then reads its value. An error of the codec's has the item's offset. */
export const readByTree = (
  syntax: Syntax,
  transcoder: TranscoderReader<Item>,
  codec: Impl,
  cursor: Cursor,
  depth: number,
  place?: Place
): unknown => {
  const start = cursor.offset
  const value = overOffsets(syntax, transcoder, codec, cursor, depth, (reader) =>
    overTree(cursor, reader, (run) => codec.fromTree(start, run, depth, place))
  )
  if (value === FAILED) throw catchAtOffset(cursor, start)
  return value
}

/** Writes the tree that `toTree` gives, and tells whether it was left out instead. */
export const writeByTree = (
  syntax: Syntax,
  sink: Sink,
  depth: number,
  toTree: (run: Writing) => unknown
): boolean => {
  const tree = orThrow(
    overTree(sink, undefined as unknown, (run) => {
      run.format = meteredWriter(syntax, run)
      return toTree(run as Writing)
    })
  )
  if (tree !== OMITTED) writeItem(syntax, sink, tree as Item, depth)
  return tree === OMITTED
}
