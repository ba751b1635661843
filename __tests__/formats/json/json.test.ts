import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import { transcoderLaws } from '../../support/laws.js'
import { modes, outcome } from '../../support/modes.js'
import { drawn, fromHex, left, right } from '../../support/results.js'
import { codes, tables } from '../../support/tables.js'

const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0) ?? 0).buffer)

const encodings: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32()
}

describe('Json.Transcoder', () => transcoderLaws(Json.Transcoder))

describe.each(modes)('$name', (mode) => {
  const { toText, fromText, toTree, fromTree } = mode

  describe('64-bit integers', () => {
    const SAFE = 2n ** 53n - 1n

    test.each([
      [SAFE, Number(SAFE)],
      [-SAFE, -Number(SAFE)],
      [SAFE + 1n, '9007199254740992'],
      [-SAFE - 2n, '-9007199254740993']
    ])('%p is bare digits in text, and %p in a tree', (value, tree) => {
      expect(outcome(toText(C.long, value))).toBe(`${value}`)
      expect(outcome(toTree(C.long, value))).toBe(tree)
      expect(outcome(fromText(C.long, `${value}`))).toBe(value)
      expect(outcome(fromText(C.long, JSON.stringify(tree)))).toBe(value)
      expect(outcome(fromTree(C.long, tree))).toBe(value)
      expect(outcome(fromTree(C.long, value))).toBe(value)
    })

    test('a number that has lost digits is an error', () => {
      expect(outcome(fromTree(C.long, 2 ** 53))).toBe(
        'range | expected long, found 9007199254740992, which may have lost digits'
      )
    })

    test('the digits are exact wherever they stand, and a string of them stays a string', () => {
      const codec = C.tuple(
        C.string,
        pipe(
          C.int,
          C.alt(() => C.long)
        ),
        C.longArray,
        C.double
      )
      const digits = '9007199254740993'
      expect(outcome(fromText(codec, `["${digits}",${digits},[${digits}],${digits}]`))).toEqual([
        digits,
        BigInt(digits),
        BigInt64Array.of(BigInt(digits)),
        2 ** 53
      ])
      expect(outcome(fromText(C.long, '1e18'))).toBe(10n ** 18n)
      expect(codes(fromText(C.long, '9223372036854775808'))).toEqual(['range'])
    })
  })

  describe('writing', () => {
    test('a float has the fewest digits that read back', () =>
      fc.assert(
        fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), (value) => {
          const text = right(toText(C.float, value))
          const digits = text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '').length
          expect(Math.fround(Number(text))).toBe(value)
          if (digits > 1) expect(Math.fround(Number(value.toPrecision(digits - 1)))).not.toBe(value)
        })
      ))

    test.each([undefined, 0, 2, '\t'])(
      'an indent of %p lays text out as JSON.stringify does',
      (indent) =>
        fc.assert(
          fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
            const tree = JSON.parse(text)
            expect(outcome(toText(C.raw, { tree, transcoder: Json.Transcoder }, { indent }))).toBe(
              JSON.stringify(tree, null, indent)
            )
          })
        )
    )

    test('an indent leaves the punctuation inside strings alone', () => {
      const codec = C.struct({ 'a:{': C.list(C.string), b: C.struct({}) })
      const value = { 'a:{': ['\\', '",]'], b: {} }
      expect(outcome(toText(codec, value, { indent: 1 }))).toBe(JSON.stringify(value, null, 1))
    })

    test('a lone surrogate is escaped, and reads back', () => {
      expect(outcome(toText(C.string, 'a\udc00'))).toBe('"a\\udc00"')
      expect(outcome(fromText(C.string, '"a\\udc00"'))).toBe('a\udc00')
    })

    test('a Map keeps its order, integer-like keys included', () => {
      const codec = C.list(C.mapOf(C.int, C.boolean))
      const text = '[{"10":true,"-1":true,"2":false}]'
      const maps = right(fromText(codec, text))
      expect([...maps[0].keys()]).toEqual([10, -1, 2])
      expect(outcome(toText(codec, maps))).toBe(text)
    })
  })

  describe('text as people save it', () => {
    test.each(Object.keys(encodings))('%s, with and without a byte-order mark', (name) => {
      for (const mark of ['', '\ufeff']) {
        expect(
          outcome(fromText(C.list(C.string), encodings[name](`${mark}\r\n["é😀",\r"\ufeff"]\n`)))
        ).toEqual(['é😀', '\ufeff'])
        expect(outcome(fromText(C.int, encodings[name](`${mark}7`)))).toBe(7)
        expect(outcome(fromText(C.string, encodings[name](`${mark}"一"`)))).toBe('一')
      }
    })

    test('a string may start with a byte-order mark too', () => {
      expect(outcome(fromText(C.int, '\ufeff7'))).toBe(7)
    })

    test('other bytes get the cause and the place', () => {
      expect(left(fromText(C.string, Buffer.from('\n"café"', 'latin1')))).toMatchObject([
        {
          code: 'invalid',
          message: expect.stringMatching(/UTF-8.*0xe9.*Windows-1252/),
          offset: 5,
          line: 2,
          column: 5
        }
      ])
      expect(codes(fromText(C.string, fromHex('22 e2 82')))).toEqual(['incomplete'])
      expect(outcome(fromText(C.string, fromHex('fffe 2200 00dc 2200')))).toMatch(
        /^invalid \| expected UTF-16LE/
      )
    })
  })

  describe('syntax errors', () => {
    test.each([
      ['', 'incomplete | input ended: expected a value (line 1, column 1)'],
      [
        '[1,]',
        'invalid | expected a value, found "]"; JSON allows no trailing comma (line 1, column 4)'
      ],
      ['{\r\n "a" 1}', 'invalid | expected ":", found "1" (line 2, column 6)'],
      ["{\r\r'a':1}", 'invalid | expected a name in double quotes, found "\'" (line 3, column 1)'],
      ['01', 'invalid | expected the end, found "1" (line 1, column 2)'],
      ['"a\nb"', 'invalid | expected a closing quote, found "\\n" (line 1, column 3)'],
      ['"\\x"', 'invalid | expected an escape, found "x" (line 1, column 3)'],
      ['[\u00a0]', 'invalid | expected a value, found "\u00a0" (U+00A0) (line 1, column 2)'],
      [
        'NaN',
        'invalid | expected a value, found "N"; JSON has no NaN or Infinity (line 1, column 1)'
      ]
    ])('%j', (text, error) => expect(drawn(fromText(C.raw, text))).toEqual([error]))

    test('every strict prefix of a document is incomplete', () => {
      const text = '{"a": [-1.5e+3, true, null, "\\u00e9\\n"], "b": {}}'
      for (let size = 0; size < text.length; size++)
        expect(codes(fromText(C.raw, text.slice(0, size)))).toEqual(['incomplete'])
    })
  })

  describe('embed', () => {
    const Embedded = C.struct({ n: C.byte, e: Json.embed(C.struct({ a: C.long })) })
    const { forms, badBytes, badJson } = tables(mode)
    forms([
      [Embedded, { n: 1, e: { a: 2n } }, '01 07 7b2261223a327d', '{"n":1,"e":"{\\"a\\":2}"}'],
      [Json.embed(Json.embed(C.boolean)), true, '06 227472756522', '"\\"true\\""']
    ])
    badBytes([
      [Embedded, '01 02 7b7d', 'missing | e.a: expected long, found nothing (offset 1)'],
      [Embedded, '01 01 7b', /^invalid \| e: the enclosed data ended/],
      [Embedded, '01 02 7b', /^incomplete \| e: /]
    ])
    badJson([[Embedded, '{"n":1,"e":{}}', 'type | e: expected string, found a map']])

    test('it gives raw a binary form', () => {
      const bytes = right(
        mode.toBytes(Json.embed(C.raw), right(fromText(C.raw, '[9007199254740993]')))
      )
      expect(outcome(toText(C.raw, right(mode.fromBytes(Json.embed(C.raw), bytes))))).toBe(
        '[9007199254740993]'
      )
    })
  })

  test('a 64-bit integer keeps every digit in JSON text', () => {
    const codec = C.struct({ id: C.long })
    expect(outcome(fromText(codec, '{"id":9007199254740993}'))).toEqual({ id: 9007199254740993n })
    expect(outcome(toText(codec, { id: 9007199254740993n }))).toBe('{"id":9007199254740993}')
  })
})

test.each([
  ['[1, ]', 'expected a value, found "]"; JSON allows no trailing comma'],
  ['[1] // one', 'expected the end, found "/"; JSON has no comments']
])('%s is refused with its cause', (text, message) => {
  expect(Json.decode(C.raw)(text)).toMatchObject({ left: [{ code: 'invalid', message }] })
})

describe.each(modes)('fromValue and toValue, $name', ({ use }) => {
  const Row = use(C.struct({ id: C.long, tags: C.list(C.string) }))

  test('go between values and plain JSON', () => {
    const [row, json] = [2n ** 60n, '1152921504606846976'].map((id) => ({ id, tags: ['a'] }))
    expect(right(Json.toValue(Row)(row as never))).toEqual(json)
    expect(right(Json.fromValue(Row)(json))).toEqual(row)
  })

  test('take the options', () => {
    const options = { limits: { maxDepth: 1 } }
    const row = { id: 1n, tags: [] }
    for (const result of [Json.fromValue(Row, options)(row), Json.toValue(Row, options)(row)])
      expect(left(result)).toMatchObject([{ code: 'limit', path: ['tags'] }])
  })
})
