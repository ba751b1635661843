import fc from 'fast-check'
import * as C from 'transcodec'
import type { Tag } from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'
import { drawn, left, right } from '../../support/results.js'
import { runsOf } from '../../support/runs.js'
import * as T from '../nbt/tags.js'

const modern = Snbt.read()
const legacy = Snbt.read({ syntax: 'legacy' })

describe('reading', () => {
  test.each<[string, Tag]>([
    ['{ a : 1b , "b c":\'x"\' , a:TRUE, }', T.compound({ a: T.byte(1), 'b c': T.string('x"') })],
    ['{"":-0.0,__proto__:[]}', T.compound({ '': T.double(-0), ['__proto__']: T.list() })],
    ['[B,I]', T.list(T.string('B'), T.string('I'))],
    ['[ L ; -9223372036854775808L, ]', T.longs(-(2n ** 63n))],
    ['[1f,.5F,007f,1e-99f]', T.list(T.float(1), T.float(0.5), T.float(7), T.float(0))],
    ['-0', T.int(0)],
    ['"a\r\nb"', T.string('a\r\nb')]
  ])('both syntaxes read %j', (text, tag) => {
    expect([right(modern(text)), right(legacy(text))]).toEqual([tag, tag])
  })

  test.each<[string, Tag]>([
    [
      '[0b,0B1,0b11b,0x1_0s,0x1f,200ub]',
      T.list(T.byte(0), T.int(1), T.byte(3), T.short(16), T.int(31), T.byte(-56))
    ],
    [`0x${'0'.repeat(100)}1`, T.int(1)],
    ['[-0x1si,1e1_0]', T.list(T.int(-1), T.double(1e10))],
    ['[B;0xff,1]', T.bytes(-1, 1)],
    ['[L;4294967296,1s]', T.longs(4294967296n, 1n)],
    ['"\\x41\\ud800\\U0001F600\\s\\\'"', T.string("A\ud800😀 '")],
    ['[bool (0.5), bool(bool(0L),), bool]', T.list(T.byte(1), T.byte(0), T.string('bool'))],
    ["uuid('1-2-3-4-5')", T.ints(1, 0x20003, 0x40000, 5)]
  ])('the modern syntax reads %j', (text, tag) => expect(right(modern(text))).toEqual(tag))

  test.each([
    '0x',
    '0x_1',
    '0b2',
    '0_1',
    '1_.0',
    '1._0',
    '1e_1',
    '1u',
    '1.0b',
    '.',
    '-',
    '-0x1',
    '1e'
  ])('%s is no modern number, and a legacy string', (text) => {
    expect(left(modern(text))[0].message).toMatch(/; syntax: 'legacy' reads this text$/)
    expect(right(legacy(text))).toEqual(T.string(text))
  })

  test.each([
    ['{\r\n a: [1,\r  2 3]}', 'invalid | a: expected "," or "]", found "3" (line 3, column 5)'],
    ['{a: “x”}', 'invalid | a: expected a value, found "“" (U+201C) (line 1, column 5)'],
    ['{a:1} {', 'trailing | expected the end, found "{" (line 1, column 7)'],
    ['', 'incomplete | input ended: expected a value (line 1, column 1)'],
    [
      '[I; 1, 2L]',
      'type | [1]: expected items of type int, found one of type long (line 1, column 8)'
    ],
    ['[I;[I;]]', 'invalid | [0]: expected a number, found "[" (line 1, column 4)'],
    ['1e39f', 'range | expected a number that fits a float, found "1e39f" (line 1, column 1)'],
    ['"\\q"', 'invalid | expected an escape, found "q" (line 1, column 3)'],
    [
      '"\\U00110000"',
      'invalid | expected a code point of at most 0010FFFF, found "00110000" (line 1, column 4)'
    ],
    ['sin(1)', 'invalid | expected the operation bool or uuid, found "sin" (line 1, column 1)'],
    [
      '{n:128b}',
      `range | n: expected a signed byte (-128 to 127), found "128b"; syntax: 'legacy' reads this text (line 1, column 4)`
    ]
  ])('refuses %j', (text, error) => expect(drawn(modern(text))).toEqual([error]))

  test('a legacy error names the modern syntax', () => {
    expect(drawn(legacy('[1, a]'))).toEqual([
      "type | [1]: expected another int, found an item of type string; syntax: 'modern' reads this text (line 1, column 5)"
    ])
  })

  test('text is incomplete wherever it is cut', () => {
    const text = `{a:[-1.5e-3f,0x1Fus],"b":[L;1L],c:'\\u2603\\N{x}',d:bool(true)}`
    const read = Snbt.read({ characterByName: () => 'x' })
    right(read(text))
    for (let size = 0; size < text.length; size++) {
      expect(left(read(text.slice(0, size)))).toMatchObject([{ code: 'incomplete', needed: 1 }])
    }
  })

  test('names of characters come from characterByName', () => {
    const read = (characterByName?: (name: string) => string | undefined) =>
      Snbt.read({ characterByName })('["\\N{Snow man}"]')
    expect(right(read((name) => name))).toEqual(T.list(T.string('Snow man')))
    expect(left(read())[0]).toMatchObject({ code: 'unsupported', column: 6 })
    expect(left(read(() => undefined))[0].code).toBe('invalid')
    const throwing = () => {
      throw new Error('no table')
    }
    expect(left(read(throwing))).toMatchObject([
      { code: 'custom', message: 'no table', path: [0], line: 1 }
    ])
  })

  test.each([
    ['1.000000059604644775390625', 1],
    ['1.000000059604644775390625000000000000001', 1 + 2 ** -23],
    ['1.000000178813934326171874999999999999999', 1 + 2 ** -23],
    ['0.001000000178813934326171875e3', 1 + 2 ** -22],
    ['340282356779733661637539395458142568447', 2 ** 128 - 2 ** 104],
    ['7.0064923216240853546186479164495806565e-46', 2 ** -149]
  ])('%sf is rounded once', (digits, value) => {
    expect(right(modern(`${digits}f`))).toEqual(T.float(value))
    expect(right(legacy(`-${digits}f`))).toEqual(T.float(-value))
  })

  test('text is read as people save it', () => {
    const text = '{a:\r\n"é😀"}\n'
    const wide = Buffer.from(`\ufeff${text}`, 'utf16le')
    for (const input of [`\ufeff${text}`, Buffer.from(text), wide, Buffer.from(wide).swap16()]) {
      expect(right(modern(input))).toEqual(T.compound({ a: T.string('é😀') }))
    }
    expect(left(modern(Buffer.from('{a:"é"}', 'latin1')))[0].message).toMatch(/Windows-1252/)
    expect(left(modern(5 as never))[0].code).toBe('type')
  })
})

describe('what other dialects allow is named', () => {
  const hash = 'found "#"; SNBT has no comments, and a string with "#" needs quotes'
  const comma = 'a line break does not stand for a comma'

  test.each([
    ['# a\n{}', `invalid | expected a value, ${hash} (line 1, column 1)`],
    ['{\n  # a\n}', `invalid | expected a key or "}", ${hash} (line 2, column 3)`],
    ['{a:1\n# b\n}', `invalid | expected "," or "}", ${hash} (line 2, column 1)`],
    ['{a:#fff}', `invalid | a: expected a value, ${hash} (line 1, column 4)`],
    ['{} # a', `trailing | expected the end, ${hash} (line 1, column 4)`],
    [
      '[1 // a\n]',
      'invalid | expected "," or "]", found "/"; SNBT has no comments (line 1, column 4)'
    ],
    [
      '{\n\ta: 1\n\tb: 2\n}',
      `invalid | expected "," or "}", found "b"; ${comma} (line 3, column 2)`
    ],
    ['[{}\r\n{}]', `invalid | expected "," or "]", found "{"; ${comma} (line 2, column 1)`],
    ['[I;1\n-2]', `invalid | expected "," or "]", found "-"; ${comma} (line 2, column 1)`],
    ['\n[1 2]', 'invalid | expected "," or "]", found "2" (line 2, column 4)'],
    ['[1\n}', 'invalid | expected "," or "]", found "}" (line 2, column 1)']
  ])('%j', (text, error) => {
    expect([drawn(modern(text)), drawn(legacy(text))]).toEqual([[error], [error]])
  })

  test('but not inside a string', () => {
    expect(drawn(modern('"\\#"'))).toEqual([
      'invalid | expected an escape, found "#" (line 1, column 3)'
    ])
  })
})

describe('hostile text', () => {
  const many = (part: string) => part.repeat(1e6)

  test('huge numbers are refused', () => {
    for (const text of [
      many('9'),
      `0x${many('f')}`,
      `${many('9')}f`,
      `1e${many('9')}`,
      '1e999999999'
    ]) {
      expect(left(modern(text))[0].code).toBe('range')
    }
    for (const text of [`${many('1')}x`, `1${many('_')}x`, `${many('1')}.${many('1')}e`]) {
      expect(left(modern(text))[0].message.length).toBeLessThan(200)
    }
    expect(right(modern(`1.000000059604644775390625${many('0')}1f`))).toEqual(T.float(1 + 2 ** -23))
  })

  test.each([
    ['[', ']'],
    ['{a:', '}'],
    ['bool(', ')']
  ])('%s nests 512 deep and no more', (open, close) => {
    const text = (depth: number) => `${open.repeat(depth)}1${close.repeat(depth)}`
    right(modern(text(512)))
    expect(drawn(modern(text(513)))[0]).toMatch(/^limit .*limits.maxDepth \(512\) \(line 1/)
    expect(left(Snbt.read({ limits: { maxDepth: 1e9 } })(text(1e5)))).toMatchObject([
      { code: 'limit' }
    ])
  })

  test('any soup of tokens gives a tag that can be written, or an error with its place', () => {
    const unit = fc.constantFrom(...'{}[]:;,"\'\\ 019._-+ebfsuxLIB()', 'bool(', 'uuid(', '[I;')
    fc.assert(
      fc.property(fc.string({ unit }), fc.constantFrom(modern, legacy), (text, read) => {
        const result = read(text)
        if (result._tag === 'Right')
          expect(modern(right(Snbt.write()(result.right)))).toEqual(result)
        else
          expect(result.left).toMatchObject([
            { code: expect.not.stringMatching('custom'), line: 1 }
          ])
      }),
      { numRuns: runsOf(3000) }
    )
  })
})

describe('writing', () => {
  const tag = T.compound({
    id: T.string('a:"b"'),
    'x y': T.list(T.float(0.1), T.float(1e10)),
    '': T.compound({ n: T.long(1n), d: T.double(-0), e: T.list(), s: T.short(2) }),
    b: T.bytes(1, 2)
  })

  test('compact text', () => {
    expect(right(Snbt.write()(tag))).toBe(
      '{id:"a:\\"b\\"","x y":[0.1f,1.0E10f],"":{n:1L,d:-0.0d,e:[],s:2s},b:[B;1b,2b]}'
    )
  })

  test('indented text', () => {
    const small = T.compound({ a: T.list(T.int(1), T.compound()), b: T.longs(1n, 2n) })
    expect(right(Snbt.write({ indent: '\t' })(small))).toBe(
      '{\n\ta: [\n\t\t1,\n\t\t{}\n\t],\n\tb: [L; 1L, 2L]\n}'
    )
    expect(() => Snbt.write({ indent: 'x' })).toThrow(RangeError)
    expect(() => Snbt.write({ syntax: 'old' as never })).toThrow(RangeError)
  })

  test('only the modern syntax escapes controls and lone surrogates', () => {
    const text = T.string('\n\0\ud800😀')
    expect(right(Snbt.write()(text))).toBe('"\\n\\u0000\\ud800😀"')
    expect(right(Snbt.write({ syntax: 'legacy' })(text))).toBe('"\n\0\ud800😀"')
  })

  test('what has no spelling is refused', () => {
    expect(drawn(Snbt.write()(T.list(T.float(NaN))))).toEqual([
      'unsupported | [0]: SNBT cannot hold NaN'
    ])
    expect(left(Snbt.encode(C.double)(-Infinity))[0].code).toBe('unsupported')
    expect(drawn(Snbt.write({ syntax: 'legacy' })(T.list(T.int(1), T.byte(1))))).toEqual([
      'unsupported | [1]: the legacy syntax cannot hold a list of int and byte'
    ])
    expect(left(Snbt.write({ limits: { maxBytes: 4 } })(T.string('€')))[0].code).toBe('limit')
  })

  test('a float whose shortest digits only suit a double gets more', () => {
    const float = T.float(7.038531e-26)
    expect(right(modern(right(Snbt.write()(float))))).toEqual(float)
  })

  test('any finite tag reads back, and legacy text does so in both syntaxes', () => {
    fc.assert(
      fc.property(T.anyTag({ text: T.anyText, finite: true }), fc.nat(2), (tag, indent) => {
        expect(right(modern(Buffer.from(right(Snbt.write({ indent })(tag)))))).toEqual(tag)
        const old = Snbt.write({ indent, syntax: 'legacy' })(tag)
        if (old._tag === 'Left') expect(old.left[0].message).toMatch(/cannot hold a list of/)
        else expect([right(legacy(old.right)), right(modern(old.right))]).toEqual([tag, tag])
      }),
      { numRuns: 300 }
    )
  })

  test('codecs go through encode and decode', () => {
    const Item = C.struct({ id: C.string, on: C.boolean, count: C.optional(C.int) })
    expect(right(Snbt.encode(Item)({ id: 'stone', on: true }))).toBe('{id:"stone",on:1b}')
    expect(right(Snbt.decode(Item)('{id:stone,on:false,count:3b}'))).toEqual({
      id: 'stone',
      on: false,
      count: 3
    })
    expect(left(Snbt.decode(Item)('{id:1}')).map(({ code }) => code)).toEqual(['type', 'missing'])
    expect(right(Snbt.encode(C.string)('a'.repeat(70000)))).toHaveLength(70002)
  })
})
