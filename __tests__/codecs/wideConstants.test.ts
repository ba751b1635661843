/** Constants beyond 2^53, where several integers round to one number. */
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as IoTs from 'transcodec/IoTs'
import * as Params from 'transcodec/Params'
import { formats, treeFormats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { left, right } from '../support/results.js'
import { codes } from '../support/tables.js'

const field = (n: AnyCodec) => C.struct({ n })

/** Each makes a codec of `{ n }` for one constant. */
const kinds: Array<[string, (n: number) => AnyCodec]> = [
  ['literal', (n) => field(C.literal(n))],
  ['enumValue', (n) => field(C.enumValue([1, n]))],
  ['t.literal', (n) => IoTs.fromType(t.type({ n: t.literal(n) }))],
  ['a tag of a union', (n) => C.union(field(C.literal(1)), field(C.literal(n)))]
]

const refusedAt = (result: C.Result<unknown>) => left(result).flatMap(({ path }) => path)

describe.each(kinds)('%s', (_, codecOf) => {
  const long = field(C.long)

  test.each(treeFormats)('an integer is not rounded to it: $name', ({ carry }) => {
    expect(refusedAt(carry(long, { n: 2n ** 53n + 1n }, codecOf(2 ** 53)))).toEqual(['n'])
    expect(refusedAt(carry(long, { n: -(2n ** 60n) - 1n }, codecOf(-(2 ** 60))))).toEqual(['n'])
  })

  test.each(treeFormats.filter(({ isSerialised }) => isSerialised))(
    'the integer that it equals is read: $name',
    ({ carry }) =>
      expect(outcome(carry(long, { n: 2n ** 60n }, codecOf(2 ** 60)))).toEqual({ n: 2 ** 60 })
  )

  test.each(formats)('it reads back, though text has other digits for it: $name', ({ carry }) => {
    for (const n of [2 ** 53, 2 ** 60, -(2 ** 64), 1e23])
      expect(outcome(carry(codecOf(n), { n }))).toEqual({ n })
  })

  describe.each(modes)('$name', ({ use, fromText, fromTree }) => {
    test.each(['9007199254740993', '9007199254740993.0', '9.007199254740993e15'])(
      'the JSON text %s is refused',
      (text) => expect(refusedAt(fromText(codecOf(2 ** 53), `{"n":${text}}`))).toEqual(['n'])
    )

    test('a bigint in memory is not rounded to it', () =>
      expect(refusedAt(fromTree(codecOf(2 ** 53), { n: 2n ** 53n + 1n }))).toEqual(['n']))

    test('a query is not rounded to it', () => {
      expect(refusedAt(Params.decode(use(codecOf(2 ** 53)))('n=9007199254740993'))).toEqual(['n'])
      for (const n of [2 ** 53, 2 ** 60, 1e23]) {
        const query = right(Params.encode(use(codecOf(n)))({ n }))
        expect(outcome(Params.decode(use(codecOf(n)))(query))).toEqual({ n })
      }
    })
  })
})

describe.each(modes)('$name', ({ fromText, toText }) => {
  test('the next branch gets the integer that a literal refuses', () => {
    const codec = C.union(C.literal(2 ** 53), C.long)
    expect(outcome(fromText(codec, '9007199254740992'))).toBe(2 ** 53)
    expect(outcome(fromText(codec, '9007199254740993'))).toBe(2n ** 53n + 1n)
  })

  test('a key is not rounded to a constant', () => {
    const codec = C.mapOf(C.enumValue([2 ** 53]), C.byte)
    const map = new Map([[2 ** 53, 1]])
    expect(outcome(fromText(codec, right(toText(codec, map))))).toEqual(map)
    expect(codes(fromText(codec, '{"9007199254740993":1}'))).toEqual(['invalid'])
  })
})
