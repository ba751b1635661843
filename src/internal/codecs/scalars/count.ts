/** The counts, lengths and indexes that go before values. */
import { failAt, type Cursor } from '../../bytes/cursor.js'
import type { Sink } from '../../bytes/sink.js'
import { readVarint } from '../../bytes/varint.js'
import type { Impl } from '../../engine/define.js'
import { expected, withPrefix } from '../../run/messages.js'
import { FAILED } from '../../run/run.js'

/** Reads a count with its codec. */
export const readLength = (cursor: Cursor, depth: number, codec: Impl): number => {
  const { offset } = cursor
  const count = codec.read(cursor, depth)
  if (Number.isInteger(count) && (count as number) >= 0) return count as number
  throw failAt(cursor, offset, 'invalid', expected('a count', count))
}

/** Writes a count with its codec. One that does not fit is a `size` error. */
export const writeLength = (sink: Sink, depth: number, codec: Impl, count: number): void => {
  try {
    codec.write(count, sink, depth)
  } catch (thrown) {
    const issue = thrown === FAILED ? sink.issues[0] : undefined
    if (issue?.code === 'range') {
      issue.code = 'size'
      issue.message = withPrefix('the size does not fit its prefix', issue.message)
    }
    throw thrown
  }
}

/** Reads which of `count` branches follows. */
export const readBranch = (cursor: Cursor, count: number): number => {
  const { offset } = cursor
  const branch = readVarint(cursor)
  if (branch >= 0 && branch < count) return branch
  throw failAt(cursor, offset, 'invalid', expected(`a branch of 0 to ${count - 1}`, branch))
}
