// The playground reads the table that `Binary.explain` prints. These pin each kind of its rows.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import { fieldsOf, MAX_FIELDS } from '../../playground/worker/dump.js'

const rows = <A>(codec: C.Codec<A>, ...input: Array<number>) => {
  const bytes = Uint8Array.from(input)
  const result = Binary.decode(codec)(bytes)
  const error = result._tag === 'Left' ? result.left[0] : undefined
  return fieldsOf(codec as C.Codec<unknown>, bytes, error).map(
    ({ offset, hex, path, note, failed }) => [offset, hex, path, failed ? 'FAILED' : note]
  )
}

test('a lone value has no path', () => {
  assert.deepEqual(rows(C.byte, 12), [[0, '0c', '', '12']])
  assert.deepEqual(rows(C.string, 4, 97, 32, 32, 98), [[0, '04 61 20 20 62', '', '"a  b"']])
  assert.equal(rows(C.struct({}))[0][2], '')
})

test('a name may look like bytes, or hold spaces and quotes', () => {
  const codec = C.struct({ ab: C.literal(1), 'a  "b"': C.byte, cd: C.short })
  assert.deepEqual(rows(codec, 7, 0, 8), [
    [0, '', 'ab', '1'],
    [0, '07', '["a  \\"b\\""]', '7'],
    [1, '00 08', 'cd', '8']
  ])
})

test('the count of a list at the root has no path, and its items have', () => {
  assert.deepEqual(rows(C.list(C.byte), 1, 5), [
    [0, '01', '', '(1 item)'],
    [1, '05', '[0]', '5']
  ])
})

test('a long field is cut, and a sensitive one hidden', () => {
  const codec = C.struct({ key: C.sensitive(C.byte), data: Binary.rest })
  assert.deepEqual(rows(codec, ...Array(41).fill(1)), [
    [0, '…', 'key', '(hidden)'],
    [1, `${'01 '.repeat(32)}…`, 'data', '[1, 1, 1, 1, 1, 1, 1, 1, …]']
  ])
})

test('the last row is where reading failed', () => {
  const Point = C.struct({ x: C.byte, y: C.short })
  assert.deepEqual(rows(Point, 1, 2), [
    [0, '01', 'x', '1'],
    [1, '02', 'y', 'FAILED']
  ])
  assert.deepEqual(rows(Point), [[0, '', 'x', 'FAILED']])
  assert.deepEqual(rows(C.int), [[0, '', '', 'FAILED']])
  assert.deepEqual(rows(C.byte, 1, 2).at(-1), [1, '02', '', 'FAILED'])
})

test('a failure is shown after the fields that are left out', () => {
  const all = rows(Binary.many(C.boolean), ...Array(20_000).fill(1), 9)
  assert.equal(all.length, MAX_FIELDS + 2)
  assert.deepEqual(all.slice(-2), [
    [MAX_FIELDS, '…', '', `(only the first ${MAX_FIELDS} fields are shown)`],
    [20_000, '09', '[20000]', 'FAILED']
  ])
})
