/** The counts and lengths that go before items. */
import { expected } from '../base/describe.js'
import { FAILED } from '../base/run.js'
import type { Impl } from '../codec/define.js'
import { failAt, type Cursor } from '../wire/cursor.js'
import type { Sink } from '../wire/sink.js'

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
      issue.message = `the size does not fit its prefix: ${issue.message}`
    }
    throw thrown
  }
}
