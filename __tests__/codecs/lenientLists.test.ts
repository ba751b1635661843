/** `skipInvalid` and `separated`. */
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import * as Time from 'transcodec/Time'
import { formats, treeFormats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, right } from '../support/results.js'
import { codes, tables } from '../support/tables.js'

const word = C.minSize(2)(C.string)
const id = C.struct({ id: word })

describe.each(treeFormats)('skipInvalid, $name', ({ carry, encode }) => {
  test.each<[AnyCodec, unknown, unknown]>([
    [C.list(word), ['ab', 'c', 'de'], ['ab', 'de']],
    [C.array(id), [{ id: 'a' }, { id: 'ab' }], [{ id: 'ab' }]],
    [C.set(word), ['c', 'ab'], new Set(['ab'])],
    [C.record(word), { a: 'ab', b: 'c' }, { a: 'ab' }],
    [C.mapOf(C.int, word), { 1: 'ab', x: 'ab', 2: 'c' }, new Map([[1, 'ab']])],
    [C.mapOf(id, id), [[{ id: 'a' }, { id: 'ab' }]], new Map()],
    [C.label('Words')(C.nonEmpty(C.list(word))), ['c', 'ab'], ['ab']]
  ])('%s', (codec, input, value) =>
    expect(right(carry(C.unknown, input, C.skipInvalid(codec)))).toEqual(value)
  )

  test('only the collection itself skips, and writing does not', () => {
    const words = C.list(word)
    expect(right(carry(C.unknown, [['ab'], ['ab', 'c']], C.skipInvalid(C.list(words))))).toEqual([
      ['ab']
    ])
    expect(codes(encode(C.skipInvalid(words), ['c']))).toEqual(['size'])
    expect(codes(carry(C.unknown, { a: 'x' }, C.skipInvalid(words)))).toEqual(['type'])
  })

  test('the ways round for listOrSingle and separated', () => {
    const some = C.union(C.skipInvalid(C.list(word)), C.listOrSingle(word))
    expect(right(carry(C.unknown, ['ab', 'c'], some))).toEqual(['ab'])
    expect(right(carry(C.unknown, 'ab', some))).toEqual(['ab'])
    const ids = pipe(
      C.separated(',')(C.string),
      C.imap(RA.filterMap(C.fromKey(C.int)), RA.map(C.toKey(C.int)))
    )
    expect(right(carry(C.unknown, '1,x,3', ids))).toEqual([1, 3])
  })

  test('a size around it is that of what is left', () =>
    expect(right(carry(C.unknown, ['c', 'ab'], C.maxSize(1)(C.skipInvalid(C.list(word)))))).toEqual(
      ['ab']
    ))

  test('to a union, what it leaves out is dropped', () => {
    const codec = C.union(C.skipInvalid(C.list(word)), C.list(C.string))
    expect(right(carry(C.unknown, ['ab', 'c'], codec))).toEqual(['ab', 'c'])
  })

  test('flattened, and within a choice that puts lenient spellings last', () => {
    const at = '2024-01-02 03:04:05Z'
    const codec = C.struct({ id: C.string, times: C.flatten(C.skipInvalid(C.record(Time.date))) })
    expect(right(carry(C.unknown, { id: 'a', at, bad: 'b' }, C.alt(() => C.int)(codec)))).toEqual({
      id: 'a',
      times: { at: new Date(at) }
    })
  })
})

const numbers = C.separated(',')(C.byte)
const texts = C.separated(',')(C.string)
const scopes = C.separated(' ')(C.string)
const idOrAll = pipe(
  C.union(C.byte, C.literal('all')),
  C.keyable<number | 'all'>(String, (text) =>
    text === 'all' ? O.some(text) : C.fromKey(C.byte)(text)
  )
)

describe.each(formats)('separated, $name', ({ carry, encode, family }) => {
  test('a round trip', () =>
    expect(right(carry(C.struct({ numbers }), { numbers: [1, 2] }))).toEqual({ numbers: [1, 2] }))

  test.each([['a,b'], [' a'], ['']])('%j only fits in binary', (item) => {
    const result = encode(texts, [item])
    if (family === 'binary') right(result)
    else
      expect(drawn(result)).toEqual([
        `invalid | [0]: expected an item that reads back as it is between ",", found "${item}"`
      ])
  })
})

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson } = tables(mode)
  forms([
    [numbers, [1, 2], '02 01 02', '"1,2"'],
    [numbers, [], '00', '""'],
    [
      C.separated(',')(C.double),
      [1, 2.5, 1e7],
      '03 3ff0000000000000 4004000000000000 416312d000000000',
      '"1,2.5,10000000"'
    ],
    [
      C.separated(',')(C.float),
      [Math.fround(0.1), -0, Infinity],
      '03 3dcccccd 80000000 7f800000',
      '"0.1,-0,Infinity"'
    ],
    [C.separated(',')(idOrAll), [1, 'all'], '02 0001 01', '"1,all"'],
    [texts, ['', 'a'], '02 00 0161', '",a"'],
    [C.skipInvalid(C.list(C.byte)), [1], '01 01', '[1]']
  ])
  reads([
    [numbers, '" 1 , 2 "', [1, 2]],
    [numbers, '" "', []],
    [scopes, '" read  write "', ['read', 'write']]
  ])
  badJson([
    [numbers, '"1,x"', 'type | [1]: expected byte, found "x"'],
    [C.separated(',')(C.boolean), '"yes"', 'type | [0]: expected boolean, found "yes"'],
    [numbers, '[1]', 'type | expected string, found a list'],
    [C.maxSize(1)(numbers), '"1,2"', 'size | expected a size of at most 1, found 2'],
    [C.separated(',')(C.sensitive(C.byte)), '"1,x"', 'type | [1]: expected byte, found (hidden)']
  ])

  test('a limit is never skipped, and the limits hold between separators', () => {
    const deep = C.skipInvalid(C.list(C.list(C.int)))
    expect(codes(mode.fromTree(deep, [[1]], { limits: { maxDepth: 1 } }))).toEqual(['limit'])
    expect(codes(mode.fromTree(numbers, 'a,b,c', { limits: { maxErrors: 2 } }))).toEqual([
      'type',
      'type'
    ])
  })

  test('the derivations see a list', () => {
    const codec = mode.use(numbers)
    expect(Derive.show(codec).show([1, 2])).toBe('[1, 2]')
    expect(outcome(Derive.parse(codec)([1, 300]))).toBe(
      'range | [1]: expected -128 to 127, found 300'
    )
    expect([[1], '1'].map(Derive.is(codec))).toEqual([true, false])
  })
})

test('what cannot work throws when it is built', () => {
  expect(() => C.skipInvalid(C.int)).toThrow('skipInvalid takes a list')
  expect(() => C.skipInvalid(C.listOrSingle(C.int))).toThrow(
    'not listOrSingle(int); use union(skipInvalid(list(item)), listOrSingle(item))'
  )
  expect(() => C.skipInvalid(numbers)).toThrow(
    'not separated(byte, ","); read the items as strings, and keep those that fromKey(item) reads'
  )
  expect(() => C.separated('')).toThrow('separated takes some text')
  expect(() => pipe(id, C.separated(','))).toThrow('is not keyable')
})
