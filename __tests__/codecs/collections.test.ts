import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import { formats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { right, toHex } from '../support/results.js'
import { codes, misbuilt, tables } from '../support/tables.js'

const ID = '00112233-4455-6677-8899-aabbccddeeff'
const Pair = C.tuple(C.byte, C.byte)
const Keyed = pipe(
  Pair,
  C.refine(([x]) => x >= 0, 'x is negative'),
  C.keyable(
    (pair) => pair.join(':'),
    (key) => (/^-?\d:\d$/.test(key) ? O.some([parseInt(key), +key.slice(-1)] as const) : O.none)
  )
)
const keyedBy = (key: AnyCodec) => C.mapOf(key, C.boolean)
const one = (key: unknown) => new Map([[key, true]])

describe.each(modes)('$name', (mode) => {
  const { forms, reads, badJson, badBytes, badValues } = tables(mode)

  describe('tuples, lists and sets', () => {
    forms([
      [C.tuple(), [], '', '[]'],
      [C.tuple(C.byte, C.string), [1, 'a'], '01 0161', '[1,"a"]'],
      [C.list(C.byte), [], '00', '[]'],
      [C.list(C.list(C.byte)), [[1], []], '02 0101 00', '[[1],[]]'],
      [C.list(C.optional(C.byte)), [1, undefined, 2], '03 0101 00 0102', '[1,null,2]'],
      [C.set(C.byte), new Set([2, 1]), '02 02 01', '[2,1]'],
      [C.iterable(C.byte), [1], '01 01', '[1]'],
      [C.listOrSingle(C.byte), [1], '01 01', '[1]']
    ])
    reads([
      [C.set(C.byte), '[1,1,2]', new Set([1, 2])],
      [C.listOrSingle(C.byte), '1', [1]],
      [C.listOrSingle(Pair), '[1,2]', [[1, 2]]]
    ])
    badJson([
      [Pair, '[1]', 'size | expected 2 items, found 1'],
      [Pair, '[1,2,3]', 'size | expected 2 items, found 3'],
      [
        Pair,
        '["a",null]',
        'type | [0]: expected byte, found "a"',
        'type | [1]: expected byte, found null'
      ],
      [C.list(C.byte), '{"length":0}', 'type | expected a list, found a map'],
      [C.list(C.set(C.byte)), '[[],[1,"a"]]', 'type | [1][1]: expected byte, found "a"'],
      [C.listOrSingle(C.byte), '"a"', 'type | expected byte, found "a"'],
      [C.listOrSingle(C.byte), '[1,"a"]', 'type | [1]: expected byte, found "a"'],
      [C.struct({ a: C.listOrSingle(C.byte) }), '{}', 'missing | a: expected a list, found nothing']
    ])
    badBytes([
      [
        C.list(C.short),
        '02 0001 00',
        'incomplete | [1]: input ended: expected 2 bytes, found 1 (offset 3)'
      ],
      [C.list(C.byte), 'ffffffff0f', 'invalid | expected a count, found -1 (offset 0)'],
      [C.tuple(C.byte, C.boolean), '00 07', 'invalid | [1]: expected 0 or 1, found 7 (offset 1)']
    ])
    badValues([
      [Pair, [1, 2, 3], 'size | expected 2 items, found 3'],
      [C.list(C.string), 'abc', 'type | expected a list, found "abc"'],
      [C.list(C.byte), new Array(1), 'type | [0]: expected byte, found nothing'],
      [
        C.list(C.byte),
        [0, 'a', 'b'],
        'type | [1]: expected byte, found "a"',
        'type | [2]: expected byte, found "b"'
      ],
      [C.set(C.byte), [1], 'type | expected a Set, found a list'],
      [C.iterable(C.byte), {}, 'type | expected an iterable, found an object']
    ])

    test('a generator is run once, under checks and alternatives too', () => {
      function* count() {
        yield* [1, 300]
      }
      const sized = pipe(C.iterable(C.short), C.minSize(2), C.maxSize(2))
      expect(toHex(right(mode.toBytes(sized, count())))).toBe('020001012c')
      expect(
        outcome(
          mode.toText(
            pipe(
              C.iterable(C.byte),
              C.alt(() => sized)
            ),
            count()
          )
        )
      ).toBe('[1,300]')
    })
  })

  describe('maps and records', () => {
    forms([
      [keyedBy(C.string), one('a'), '01 0161 01', '{"a":true}'],
      [keyedBy(C.byte), one(-1), '01 ff 01', '{"-1":true}'],
      [keyedBy(C.long), one(2n ** 62n), '01 4000000000000000 01', '{"4611686018427387904":true}'],
      [keyedBy(C.double), one(1), '01 3ff0000000000000 01', '{"1.0":true}'],
      [keyedBy(C.float), one(1e10), '01 501502f9 01', '{"1.0E10":true}'],
      [keyedBy(C.boolean), one(false), '01 00 01', '{"false":true}'],
      [keyedBy(C.uuid), one(ID), `01 ${ID.replaceAll('-', '')} 01`, `{"${ID}":true}`],
      [keyedBy(C.enumOrdinal(['a', 'b'])), one('b'), '01 01 01', '{"1":true}'],
      [keyedBy(C.enumLowercase(['A'])), one('A'), '01 00 01', '{"a":true}'],
      [
        keyedBy(pipe(C.byte, C.positive, C.imap(BigInt, Number))),
        one(1n),
        '01 01 01',
        '{"1":true}'
      ],
      [keyedBy(C.lazy(() => C.label('Id')(C.byte))), one(1), '01 01 01', '{"1":true}'],
      [keyedBy(Keyed), one([1, 2]), '01 0102 01', '{"1:2":true}'],
      [Keyed, [1, 2], '0102', '[1,2]'],
      [keyedBy(Pair), one([1, 2]), '01 0102 01', '[[[1,2],true]]'],
      [keyedBy(C.nullable(C.string)), one(null), '01 00 01', '[[null,true]]'],
      [C.record(C.byte), { b: 1, '': 2 }, '02 0162 01 00 02', '{"b":1,"":2}'],
      [C.record(C.optional(C.byte)), { a: undefined }, '01 0161 00', '{"a":null}']
    ])
    reads([
      [keyedBy(C.double), '{"1":true}', one(1)],
      [C.record(C.byte), '{"a":1,"a":2}', { a: 2 }]
    ])
    badJson([
      [keyedBy(C.byte), '{"x":true}', 'type | x: expected byte, found "x"'],
      [keyedBy(C.byte), '{"":true}', 'type | [""]: expected byte, found ""'],
      [keyedBy(C.byte), '{"300":true}', 'range | ["300"]: expected -128 to 127, found 300'],
      [
        keyedBy(C.byte),
        '{"1":true,"01":true}',
        'invalid | ["01"]: expected distinct keys, found 1 again'
      ],
      [keyedBy(C.positive(C.byte)), '{"0":true}', 'range | ["0"]: expected more than 0, found 0'],
      [
        keyedBy(C.maxSize(1)(C.string)),
        '{"ab":true}',
        'size | ab: expected a size of at most 1, found 2'
      ],
      [
        keyedBy(C.enumDynamic(['a'])),
        '{"0":true}',
        'invalid | ["0"]: expected one of "a", found "0"'
      ],
      [keyedBy(Keyed), '{"-1:2":true}', 'custom | ["-1:2"]: x is negative'],
      [keyedBy(Pair), '{}', 'type | expected a list of pairs, found a map'],
      [keyedBy(Pair), '[[[1,2],0]]', 'type | [0][1]: expected boolean, found 0'],
      [C.record(C.byte), '[]', 'type | expected a map, found a list'],
      [
        C.record(C.byte),
        '{"a":"x","b":null}',
        'type | a: expected byte, found "x"',
        'type | b: expected byte, found null'
      ]
    ])
    badBytes([
      [keyedBy(C.string), '01 0161 02', 'invalid | a: expected 0 or 1, found 2 (offset 3)'],
      [
        keyedBy(C.byte),
        '02 0101 0100',
        /^invalid \| \["1"\]: expected distinct keys, found 1 again/
      ],
      [
        C.record(C.byte),
        '02 016101 016102',
        /^invalid \| a: expected distinct keys, found "a" again/
      ]
    ])
    badValues([
      [keyedBy(C.string), { a: true }, 'type | expected a Map, found an object'],
      [C.record(C.boolean), one('a'), 'type | expected a plain object, found an instance of Map'],
      [C.record(C.byte), { a: 'x' }, 'type | a: expected byte, found "x"']
    ])

    test.each([
      [C.float, [0.1, Math.fround(0.1)]],
      [
        pipe(
          C.string,
          C.validate((key) => E.right(key.trim()))
        ),
        ['a', 'a ']
      ]
    ])('keys of %s that would read back alike are not written', (key, keys) => {
      const map = new Map<unknown, boolean>(keys.map((each) => [each, true]))
      expect(codes(mode.toBytes(keyedBy(key), map))).toEqual(['invalid'])
      expect(codes(mode.toText(keyedBy(key), map))).toEqual(['invalid'])
    })

    test('toKey and fromKey give the functions of a key, checks included', () => {
      const Digit = mode.use(C.range(0, 9)(C.int))
      expect(C.toKey(Digit)(7)).toBe('7')
      expect(['7', '10', '1.5', ' 7', ''].map(C.fromKey(Digit))).toEqual([
        O.some(7),
        ...Array(4).fill(O.none)
      ])
      expect(C.toKey(mode.use(Keyed))([1, 2])).toBe('1:2')
      expect(C.fromKey(mode.use(Keyed))('1:2')).toEqual(O.some([1, 2]))
    })
  })

  describe('array and nonEmptyList', () => {
    forms([
      [C.array(C.byte), [1], '01 01', '[1]'],
      [C.nonEmptyList(C.byte), [1], '01 01', '[1]']
    ])
    badJson([[C.nonEmptyList(C.byte), '[]', 'size | expected a size of at least 1, found 0']])
  })
})

describe.each(formats.filter(({ family, isSerialised }) => isSerialised || family === 'nbt'))(
  '$name',
  ({ carry }) => {
    test('a Map keeps its order, whatever its keys', () => {
      const map = new Map(['b', '10', '2'].map((key) => [key, 1]))
      expect([...right(carry(C.mapOf(C.string, C.int), map))]).toEqual([...map])
    })
  }
)

misbuilt([
  [() => C.toKey(Pair), 'tuple(byte, byte) is not keyable'],
  [() => C.list(undefined as never), 'expected a codec, found nothing']
])
