import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as Stream from 'transcodec/Stream'
import { modes, outcome } from '../support/modes.js'
import { left, right } from '../support/results.js'
import { collect, cutAt, encodings, inChunksOf } from './chunks.js'

describe.each(modes)('$name', ({ use }) => {
  /** The results for some input, which must be the same whole and in the smallest chunks. */
  const resultsOf = async (codec, input: string | Buffer, options?: C.Options) => {
    const decode = Stream.decodeJsonArray(use(codec), options)
    const whole = await collect(decode([input]))
    expect(await collect(decode(inChunksOf(1, Buffer.from(input))))).toEqual(whole)
    if (typeof input === 'string') expect(await collect(decode(input.split('')))).toEqual(whole)
    return whole
  }
  const read = async (...args: Parameters<typeof resultsOf>) =>
    (await resultsOf(...args)).map(outcome)

  const Row = C.struct({ id: C.long, name: C.string })

  test.each(Object.entries(encodings))('%s is read with any mark and split', (_, encode) =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom('', '\ufeff'), fc.array(fc.nat(300)), async (mark, cuts) => {
        const text =
          '\r\n[ {"id":9007199254740993,"name":"é😀\ufeff"},\n{"id":2,"name":"]\\"\\\\"}]\n'
        const chunks = cutAt(encode(mark + text), cuts)
        expect((await collect(Stream.decodeJsonArray(use(Row))(chunks))).map(right)).toEqual([
          { id: 9007199254740993n, name: 'é😀\ufeff' },
          { id: 2n, name: ']"\\' }
        ])
      }),
      { seed: 1, numRuns: 30 }
    )
  )

  test.each(['[]', ' [\n] ', '\ufeff[]'])('%j has no items', async (input) =>
    expect(await read(C.int, input)).toEqual([])
  )

  test('a bad item has its index, and the stream goes on', async () =>
    expect(await read(Row, '[{"id":"x"},null,{"id":1,"name":""}]')).toEqual([
      'type | [0].id: expected long, found "x"\nmissing | [0].name: expected string, found nothing',
      'type | [1]: expected a map, found null',
      { id: 1n, name: '' }
    ]))

  test('bad syntax in an embedded text is only a bad item', async () =>
    expect(await read(Json.embed(C.int), '["x","1"]')).toEqual([
      'invalid | [0]: expected a value, found "x" (line 1, column 1)',
      1
    ]))

  test.each<[string, Array<unknown>]>([
    ['[1 2,3]', [1]],
    ['[1,\r\n]', [1]],
    ['[,1]', []],
    ['[1,,2]', [1]],
    ['[1,\r\r\n\n tru,2]', [1]],
    ['[1x,2]', []],
    ['[1}', [1]],
    ['[1 😀]', [1]],
    ['[1, // one\n2]', [1]],
    ['[NaN]', []],
    ['[[1,\n 2},3]', []],
    ['[{"a":1,{"a":2}]', []],
    ['["a\n,"b"]', []],
    ['["\\x",1]', []],
    ['[1][2]', [1]],
    ['[1]\n,', [1]],
    ['[', []],
    ['[1,', [1]],
    ['[1,23', [1]],
    ['[{}', [{}]],
    ['["a","b', ['a']]
  ])('%j ends with the error of Json.decode', async (input, items) =>
    expect(await resultsOf(C.unknown, input)).toEqual([
      ...items.map(E.right),
      E.left(left(Json.decode(C.unknown)(input)))
    ])
  )

  test('any array, whole or damaged, ends as Json.decode has it', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.jsonValue({ maxDepth: 2 }), { maxLength: 4 }),
        fc.nat(),
        fc.nat(1),
        fc.constantFrom('', ...'[]{}",:\\\n 1x'),
        async (items, place, removed, added) => {
          const whole = [...JSON.stringify(items, null, place % 2)]
          whole.splice(1 + (place % whole.length), removed, added)
          const text = whole.join('')
          const results = await resultsOf(C.unknown, text)
          const expected = Json.decode(C.list(C.unknown))(text)
          if (expected._tag === 'Right') expect(results.map(right)).toEqual(expected.right)
          else expect(results.filter(E.isLeft)).toEqual([expected])
        }
      ),
      { seed: 1, numRuns: 300 }
    ))

  test.each([
    ['', 'incomplete | input ended: expected the "[" of an array (line 1, column 1)'],
    [
      '// a\n[]',
      'invalid | expected the "[" of an array, found "/"; JSON has no comments (line 1, column 1)'
    ],
    ['\n 12', 'invalid | expected the "[" of an array, found "1" (line 2, column 2)'],
    [
      '{"a":1}\n{"a":2}',
      'invalid | expected the "[" of an array, found "{"; if each line is a value, read it with decodeJsonLines (line 1, column 1)'
    ]
  ])('%j is no array', async (input, error) => expect(await read(C.int, input)).toEqual([error]))

  test('a legacy encoding ends the stream, and is named', async () => {
    const [first, last, ...more] = await resultsOf(
      C.string,
      Buffer.from('["a",\n"é","b"]', 'latin1')
    )
    expect([first, more]).toEqual([E.right('a'), []])
    expect(left(last)).toMatchObject([
      {
        message: expect.stringMatching(/^expected UTF-8, found byte 0xe9/),
        offset: 7,
        line: 2,
        column: 2
      }
    ])
  })

  test('input that ends inside a character is incomplete', async () =>
    expect(await read(C.string, Buffer.from('["€').subarray(0, -1))).toEqual([
      'incomplete | input ended inside a UTF-8 character (line 1, column 3)'
    ]))

  describe('the limits are for each item', () => {
    const limits = { maxBytes: 6, maxDepth: 2 }
    const tooLong = (index: number) => `limit | [${index}]: the item exceeds limits.maxBytes (6)`

    test.each([
      [
        '[ "abcd" , "abcde", "€€", ["],[",[1]], 1234567, 1]',
        ['abcd', ...[1, 2, 3, 4].map(tooLong), 1]
      ],
      [
        '[[[]],[[[]]],1]',
        [[[]], 'limit | [1][0][0]: the nesting depth exceeds limits.maxDepth (2)', 1]
      ],
      [
        '["abcdefg',
        [tooLong(0), 'incomplete | input ended: expected "," or "]" (line 1, column 10)']
      ],
      [
        '["abcdefg\n,1,"]',
        [tooLong(0), 'invalid | expected a closing quote, found "\\n" (line 1, column 10)']
      ]
    ])('%j', async (input, results) =>
      expect(await read(C.unknown, input, { limits })).toEqual(results)
    )
  })

  test('an item may come in thousands of chunks', async () =>
    expect(await read(C.string, `["${'ab'.repeat(1500)}"]`)).toEqual(['ab'.repeat(1500)]))

  test('an item is given before the next chunk is asked for, and bad syntax closes the source', async () => {
    const log: Array<unknown> = []
    function* chunks() {
      try {
        for (const chunk of ['[[1]', ',[2],', '[x]', ',[3]]']) {
          log.push(chunk)
          yield chunk
        }
      } finally {
        log.push('closed')
      }
    }
    for await (const result of Stream.decodeJsonArray(use(C.list(C.int)))(chunks()))
      log.push(result._tag)
    expect(log).toEqual(['[[1]', 'Right', ',[2],', 'Right', '[x]', 'Left', 'closed'])
  })
})
