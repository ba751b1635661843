import fc from 'fast-check'
import * as C from 'transcodec'
import * as Stream from 'transcodec/Stream'
import { modes } from '../support/modes.js'
import { drawn, right } from '../support/results.js'
import { collect, cutAt, encodings, inChunksOf } from './chunks.js'

const Row = C.struct({ id: C.long, name: C.string })
const rows = [
  { id: 9007199254740993n, name: 'é€😀' },
  { id: 2n, name: '\u0a0d\n' }
]
const text = (ending: string) =>
  ['{"id":9007199254740993,"name":"é€😀"}', '', ' \t', '{"id":2,"name":"\u0a0d\\n"}'].join(ending)

const read = async (codec, input: string | Buffer, options?) =>
  (await collect(Stream.decodeJsonLines(codec, options)(inChunksOf(2, Buffer.from(input))))).map(
    (result) => (result._tag === 'Right' ? result.right : drawn(result).join())
  )

test.each(Object.entries(encodings))(
  '%s is read with any mark, line ending and split',
  (_, encode) =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom('', '\ufeff'),
        fc.constantFrom('\n', '\r\n', '\r'),
        fc.boolean(),
        fc.array(fc.nat(200)),
        async (mark, ending, closed, cuts) => {
          const bytes = encode(mark + text(ending) + (closed ? ending : ''))
          expect(
            (await collect(Stream.decodeJsonLines(Row)(cutAt(bytes, cuts)))).map(right)
          ).toEqual(rows)
        }
      )
    )
)

test('a bad line gives its number, and the stream goes on', async () => {
  expect(await read(C.list(C.int), '[1]\r\n\r\n[x]\r\n["a"]\r\n[2\r\n[3]\r\n[4,')).toEqual([
    [1],
    'invalid | expected a value, found "x" (line 3, column 2)',
    'type | [0]: expected int, found "a" (line 4)',
    'invalid | the enclosed data ended: expected "," or "]" (line 5, column 3)',
    [3],
    'incomplete | input ended: expected a value (line 7, column 4)'
  ])
})

describe.each(modes)('$name: one JSON array', ({ use }) => {
  const hint = 'this looks like one JSON array, not JSON Lines (read it with Json.decode)'
  const Id = use(C.struct({ id: C.int }))

  test.each([
    [Id, '[{"id":1},{"id":2}]', `type | ${hint}: expected a map, found a list (line 1)`],
    [Id, '\ufeff\r\n []\r\n', `type | ${hint}: expected a map, found a list (line 2)`],
    [
      Id,
      '[\n  {"id":1}\n]',
      `invalid | ${hint}: the enclosed data ended: expected a value (line 1, column 2)`
    ],
    [
      Id,
      '[{"id":1},\n{"id":2}]',
      `invalid | ${hint}: the enclosed data ended: expected a value (line 1, column 11)`
    ],
    [use(C.list(C.int)), '[[1]]', `type | [0]: ${hint}: expected int, found a list (line 1)`]
  ])('is named: %s %j', async (codec, input, error) =>
    expect((await read(codec, input))[0]).toBe(error)
  )

  test.each([
    [Id, '{"id":1}\n[]', 'type | expected a map, found a list (line 2)'],
    [Id, '"[]"', 'type | expected a map, found "[]" (line 1)'],
    [use(C.list(C.int)), '["a"]', 'type | [0]: expected int, found "a" (line 1)'],
    [use(C.list(C.int)), '[1,', 'incomplete | input ended: expected a value (line 1, column 4)']
  ])('is not blamed for another fault: %s %j', async (codec, input, error) =>
    expect((await read(codec, input)).at(-1)).toBe(error)
  )
})

test('a line in a legacy encoding names the cause', async () => {
  expect(await read(C.string, Buffer.from('"a"\n"é"\n"b"', 'latin1'))).toEqual([
    'a',
    expect.stringMatching(/^invalid \| expected UTF-8, found byte 0xe9.*\(line 2, column 2\)$/),
    'b'
  ])
})

test('a line past maxBytes is skipped', async () => {
  expect(await read(C.int, `1\n${'9'.repeat(99)}\n2`, { limits: { maxBytes: 8 } })).toEqual([
    1,
    'limit | the line exceeds limits.maxBytes (8) (line 2)',
    2
  ])
})

test.each(['', '\ufeff', '\n\n'])('%j holds no values', async (input) => {
  expect(await read(C.int, input)).toEqual([])
})

test('lines are written as UTF-8 with LF', async () => {
  const lines = await collect(Stream.encodeJsonLines(Row)(rows))
  expect(Buffer.concat(lines.map(right<Uint8Array>)).toString()).toBe(
    `${text('\n').replace('\n\n \t', '')}\n`
  )
})
