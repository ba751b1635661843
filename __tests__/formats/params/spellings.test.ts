import Big from 'big.js'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Decoder from 'transcodec/Decoder'
import * as NumberType from 'transcodec/NumberType'
import * as Params from 'transcodec/Params'
import { modes, outcome, type AnyCodec } from '../../support/modes.js'

type Row = readonly [codec: AnyCodec, input: Params.Input, outcome: unknown]

const a = (codec: AnyCodec): AnyCodec => C.struct({ a: codec })
const or = <A>(value: A, codec: C.Codec<A>): AnyCodec => C.withDefault(() => value)(codec)
const strict = { unknownKeys: 'reject' } as const
const texts = C.record(C.string)

const formOf = (...pairs: ReadonlyArray<readonly [string, string | File]>): FormData => {
  const form = new FormData()
  for (const [key, value] of pairs) form.append(key, value)
  return form
}

const ifMatch = C.named('If-Match')(C.string)
const headers: ReadonlyArray<Row> = [
  [a(ifMatch), { 'if-match': 'v3' }, { a: 'v3' }],
  [a(C.optional(ifMatch)), { 'if-match': 'v3', Other: '1' }, { a: 'v3' }],
  [a(ifMatch), { 'if-match': 'v3', 'If-Match': 'v4' }, { a: 'v4' }],
  [C.struct({ Accept: C.list(C.string) }, strict), { accept: ['x', 'y'] }, { Accept: ['x', 'y'] }],
  [C.struct({ 'X-A.b': C.int }), { 'x-a.b': '1' }, { 'X-A.b': 1 }],
  [C.struct({ Age: C.int }), { age: 'x' }, 'type | Age: expected int, found "x"'],
  [C.struct({ Name: C.optional(C.string), name: C.string }), { name: 'x' }, { name: 'x' }],
  [
    C.struct({ Name: C.optional(C.string), more: C.flatten(C.struct({ name: C.string })) }),
    { name: 'x' },
    { more: { name: 'x' } }
  ],
  [C.struct({ isAdmin: or(false, C.boolean) }), { isadmin: '1' }, { isAdmin: false }],
  [C.struct({ PORT: or(80, C.int) }), { port: '1' }, { PORT: 80 }],
  [a(C.optional(ifMatch)), 'if-match=v3', {}],
  [
    C.struct({ a: ifMatch, rest: C.flatten(texts) }),
    { 'if-match': 'v3', host: 'h' },
    { a: 'v3', rest: { host: 'h' } }
  ],
  [
    C.sum('X-Event')({ push: a(ifMatch) }),
    { 'x-event': 'push', 'if-match': 'v3' },
    { 'X-Event': 'push', a: 'v3' }
  ],
  [C.union(a(ifMatch), texts), { 'if-match': 'v3' }, { 'if-match': 'v3' }],
  [C.union(C.struct({}), a(C.optional(ifMatch))), { 'if-match': 'v3' }, { a: 'v3' }],
  [C.alt(() => texts)(a(C.optional(ifMatch))), { 'if-match': 'v3' }, { a: 'v3' }]
]

const urls: ReadonlyArray<Row> = [
  [texts, '/search?page=3', { page: '3' }],
  [texts, 'https://a.test/?tag=a', { tag: 'a' }],
  [texts, 'git+ssh://a.test?a=1?2&b=3#c=4', { a: '1?2', b: '3' }],
  [texts, new URL('https://a.test/?tag=a#b=1'), { tag: 'a' }],
  [texts, '/a=1', {}],
  [texts, '/a#b?c=1', {}],
  [texts, '#tab=faq', { tab: 'faq' }],
  [texts, '??a=1', { '?a': '1' }],
  [texts, 'next=/x?page=9', { next: '/x?page=9' }],
  [texts, 'to=https://a.test/?b', { to: 'https://a.test/?b' }],
  [texts, 'color=#fff', { color: '#fff' }]
]

const rounded = (name: string): string =>
  `type | a: expected ${name}, found "1.23457E+11", which has an exponent; a spreadsheet may have rounded it`
const price = NumberType.decimal(2)
const numbers: ReadonlyArray<Row> = [
  [a(C.list(C.double)), 'a=.5&a=1e-7&a=1E%2B3&a=-.5e1', { a: [0.5, 1e-7, 1000, -5] }],
  [a(C.float), 'a=.1', { a: Math.fround(0.1) }],
  [a(C.quoted(C.double)), 'a=.5', { a: 0.5 }],
  [a(C.doubleArray), 'a=.5', { a: Float64Array.of(0.5) }],
  [a(C.list(price)), { a: ['.5', '1E+3'] }, { a: [new Big('0.5'), new Big(1000)] }],
  [a(price), 'a=1e-7', 'range | a: expected at most 2 decimal places, found 7'],
  [a(price), 'a=1e999999999', expect.stringMatching(/^\w+ \| a: .*digits/)],
  [a(C.float), 'a=1e39', 'range | a: expected a 32-bit float, found 1e+39'],
  [a(C.double), 'a=1e999', 'range | a: expected a finite number, found "1e999"'],
  [a(C.double), 'a=1,5', 'type | a: expected double, found "1,5"'],
  [a(C.int), { a: '1.23457E+11' }, rounded('int')],
  [a(C.long), { a: '1.23457E+11' }, rounded('long')],
  [a(C.safeInteger), { a: '1.23457E+11' }, rounded('an integer')],
  [a(C.sensitive(C.int)), 'a=7e77', expect.not.stringContaining('7e77')],
  [a(C.union(C.double, C.string)), 'a=1e3', { a: '1e3' }],
  [a(C.union(price, C.string)), 'a=.5', { a: '.5' }],
  [a(C.either(C.double, C.boolean)), 'a=.5', { a: E.left(0.5) }]
]

const phone = C.minSize(7)(C.string)
const tooShort = expect.stringMatching(/^size \| a: /)
const guest = C.struct({ age: C.int, mail: C.email, name: C.string })
const untouched = new File([], '')
const blanks: ReadonlyArray<Row> = [
  [a(C.optional(phone)), 'a=', {}],
  [a(C.nullable(phone)), 'a=', { a: null }],
  [a(C.option(phone)), 'a', { a: O.none }],
  [a(C.optional(phone)), 'a=1', tooShort],
  [a(C.optional(C.string)), 'a=', { a: '' }],
  [a(or('development', phone)), 'a=', tooShort],
  [a(or('development', C.string)), 'a=', { a: '' }],
  [a(C.list(C.nullable(phone))), 'a=&a=1234567', { a: [null, '1234567'] }],
  [a(C.optional(guest)), 'a.age=&a.mail=&a.name=', {}],
  [a(C.optional(guest)), { a: { age: '', mail: '', name: '' } }, {}],
  [a(C.optional(guest)), 'a.age=1&a.name=', 'missing | a.mail: expected string, found nothing'],
  [a(C.optional(C.flatten(guest))), 'age=&mail=&name=', {}],
  [a(C.optional(C.flatten(guest))), 'age=&name=x', expect.stringMatching(/^missing \| age: /)],
  [a(C.optional(C.string)), formOf(['a', untouched]), {}],
  [a(C.nullable(C.bytes)), formOf(['a', untouched]), { a: null }],
  [
    a(C.optional(C.string)),
    formOf(['a', new File([], 'empty.txt')]),
    'type | a: expected string, found a file'
  ],
  [C.union(a(C.optional(phone)), a(C.string)), 'a=', { a: '' }],
  [C.union(C.struct({ a: C.optional(phone), b: or(1, C.int) }), C.struct({})), 'a=', {}],
  [C.union(C.struct({ a: C.optional(phone), b: C.int }), C.struct({})), 'a=&b=1', { b: 1 }]
]

const off = or(false, C.boolean)
const flags: ReadonlyArray<Row> = [
  [a(off), '?a', { a: true }],
  [a(off), new URL('https://a.test/?b&a'), { a: true }],
  [a(C.boolean), 'a', { a: true }],
  [a(C.optional(C.literal(true))), 'a', { a: true }],
  [a(C.quoted(off)), 'a', { a: true }],
  [a(C.list(C.boolean)), 'a&a=no', { a: [true, false] }],
  [a(off), 'a=', { a: false }],
  [a(off), new URLSearchParams('a'), { a: false }],
  [a(or(5, C.int)), 'a', { a: 5 }],
  [C.unknown, 'a', { a: '' }],
  [a(C.union(C.boolean, C.string)), 'a', { a: '' }],
  [a(C.union(C.int, C.boolean)), 'a', { a: true }],
  [C.union(a(off), C.struct({ b: C.int })), 'a', { a: true }],
  [C.union(a(off), C.struct({ b: C.int })), 'a&b=1', { b: 1 }],
  [C.alt(() => C.struct({}))(a(off)), 'a', { a: true }],
  [C.union(a(or(5, C.int)), a(C.boolean)), 'a', { a: 5 }],
  [C.union(C.struct({ a: C.intArray, b: C.int }), a(C.boolean)), 'a', { a: true }],
  [a(off), 'a[]', { a: false }]
]

const order = C.struct({ id: C.int, items: C.list(C.struct({ sku: C.string })) })
const parsed: ReadonlyArray<Row> = [
  [a(C.struct({ max: C.int })), { a: { max: '5' } }, { a: { max: 5 } }],
  [a(C.struct({ b: C.int, c: C.int })), { a: { b: '1' }, 'a.c': '2' }, { a: { b: 1, c: 2 } }],
  [a(C.struct({ b: C.list(C.int) })), { a: { c: 1 } }, { a: { b: [] } }],
  [a(C.list(C.int)), { a: { 0: '1', 1: 2 } }, { a: [1, 2] }],
  [a(texts), { a: { 'b.c': 'x', gone: undefined } }, { a: { 'b.c': 'x' } }],
  [a(C.list(C.int)), { a: {} }, 'type | a: expected a list, found a map'],
  [a(C.boolean), { a: true }, { a: true }],
  [a(C.list(C.int)), { a: 1 }, { a: [1] }],
  [a(C.long), { a: 2n ** 60n }, { a: 2n ** 60n }],
  [a(C.optional(C.list(C.int))), { a: null }, {}],
  [
    C.unknown,
    { a: [1], b: { c: ['x'], d: [], e: {}, f: null, g: false } },
    { a: [1], b: { c: ['x'], d: [], e: {}, f: null, g: false } }
  ],
  [a(C.string), { a: 1 }, 'type | a: expected string, found 1'],
  [a(C.string), { a: true }, 'type | a: expected string, found true'],
  [a(C.boolean), { a: 1 }, 'type | a: expected boolean, found 1'],
  [a(C.long), { a: 2 ** 60 }, expect.stringMatching(/^range \| a: .* may have lost digits$/)],
  [
    a(C.int),
    { a: { b: '1' }, 'a[]': '2' },
    'type | a: expected int, found both a value and nested keys'
  ],
  [C.union(a(C.int), C.struct({ b: C.string })), { a: 1, b: 'x' }, { b: 'x' }],
  [C.union(a(C.struct({})), C.struct({ b: C.string })), { a: {}, b: 'x' }, { b: 'x' }],
  [
    C.union(order, C.struct({ id: C.int })),
    {
      id: '1',
      items: [
        { sku: 'a', x: '1' },
        { sku: 'b', x: '1' }
      ]
    },
    { id: 1, items: [{ sku: 'a' }, { sku: 'b' }] }
  ]
]

const notUtf8 = (path: string): string =>
  `invalid | ${path}: expected percent-encoded UTF-8, found bytes of another encoding`
const malformed: ReadonlyArray<Row> = [
  [a(C.int), 'a=1&utm=50%off&%zz=1&b.c=%E9', { a: 1 }],
  [a(C.struct({ b: C.int })), 'a.b=1&a%5B%E9%5D=1', { a: { b: 1 } }],
  [a(C.optional(C.string)), 'a=%E9', notUtf8('a')],
  [a(C.enumName(['x'])), 'a=%E9', notUtf8('a')],
  [a(C.list(C.int)), 'a=%E9', notUtf8('a')],
  [a(C.list(C.int)), 'a=1&a=%E9', notUtf8('a[1]')],
  [C.unknown, 'a.b=%E9', notUtf8('a.b')],
  [texts, 'caf%E9=1', notUtf8('["caf%E9"]')],
  [C.struct({}, strict), 'a=%', 'unknownKey | a: expected no key "a"'],
  [a(C.sensitive(C.string)), 'a=50%off', expect.not.stringContaining('off')]
]

const file = C.fromGuard((value): value is File => value instanceof File, 'File')
const photo = new File(['x'], 'photo.png')
const ids = C.separated(',')(C.int)
const keeping = C.struct({ a: C.optional(ifMatch), n: C.list(C.int) }, { unknownKeys: 'keep' })
const event = C.sum('t')({ ping: C.struct({}) }, C.struct({ all: C.list(C.int) }))
const combinators: ReadonlyArray<Row> = [
  [a(file), formOf(['a', photo]), { a: photo }],
  [a(C.list(file)), { a: [photo, photo] }, { a: [photo, photo] }],
  [a(C.struct({ b: file })), { a: { b: photo } }, { a: { b: photo } }],
  [a(C.optional(file)), formOf(['a', untouched]), {}],
  [a(C.list(file)), formOf(['a', untouched]), { a: [] }],
  [a(file), formOf(['a', untouched]), 'missing | a: expected File, found nothing'],
  [a(file), 'a=x', 'type | a: expected File, found "x"'],
  [a(file), { a: [photo, photo] }, 'type | a: expected File, found a list'],
  [C.alt(() => C.struct({}))(a(file)), { a: photo }, { a: photo }],
  [a(ids), 'a=1,+2', { a: [1, 2] }],
  [a(ids), 'a=', { a: [] }],
  [a(ids), 'a=1,x', 'type | a[1]: expected int, found "x"'],
  [a(ids), 'a=1,2&a=&a=3', { a: [1, 2, 3] }],
  [a(ids), { a: ['1,2', '3'] }, { a: [1, 2, 3] }],
  [a(ids), 'a[]=1,2', { a: [1, 2] }],
  [a(ids), 'a=1,2&a=x', 'type | a[2]: expected int, found "x"'],
  [a(ids), 'a=1&a=%E9', notUtf8('a')],
  [a(ids), formOf(['a', '1'], ['a', photo]), 'type | a: expected string, found a file'],
  [a(ids), '', { a: [] }],
  [a(a(ids)), '', { a: { a: [] } }],
  [a(C.named('a', 'b')(ids)), 'b=1', { a: [1] }],
  [a(C.optional(ids)), '', {}],
  [a(C.optional(ids)), 'a=', {}],
  [a(C.withDefault((): ReadonlyArray<number> => [7])(ids)), 'a=', { a: [7] }],
  [a(C.separated(',')(C.boolean)), 'a=1,yes,OFF', { a: [true, true, false] }],
  [a(C.separated(',')(C.double)), 'a=.5,1e3', { a: [0.5, 1000] }],
  [a(C.separated(',')(C.double)), 'a=NaN', 'type | a[0]: expected double, found "NaN"'],
  [a(C.union(ids, C.string)), 'a=', { a: [] }],
  [a(C.union(C.string, ids)), 'a=1&a=2', expect.stringContaining('a repeated key')],
  [a(C.union(C.string, ids)), '', expect.stringMatching(/^missing \| a: /)],
  [a(C.list(C.quoted(C.boolean))), 'a=on&a=1&a=TRUE&a=no', { a: [true, true, true, false] }],
  [a(C.quoted(C.boolean)), 'a=2', 'type | a: expected boolean, found "2"'],
  [a(C.union(C.quoted(C.boolean), C.string)), 'a=on', { a: 'on' }],
  [a(C.quoted(C.union(C.boolean, C.int))), 'a=1', { a: 1 }],
  [a(C.skipInvalid(C.list(C.int))), 'a=1&a=x&a=&a=2', { a: [1, 2] }],
  [keeping, 'b=&c.d=1&e=1&e=2', { n: [], b: '', c: { d: '1' }, e: ['1', '2'] }],
  [keeping, { 'if-match': 'v3', host: 'h' }, { a: 'v3', n: [], host: 'h' }],
  [keeping, 'a=1', expect.stringMatching(/^invalid \| a: /)],
  [event, 't=new', { t: 'other', code: 'new', all: [] }],
  [C.intersect(C.struct({ b: C.list(C.int) }))(a(off)), 'a', { a: true, b: [] }]
]

const missing: ReadonlyArray<Row> = [
  [a(or('development', C.string)), { a: '' }, { a: 'development' }],
  [a(C.optional(C.string)), 'a=', {}],
  [a(C.string), 'a=', 'missing | a: expected string, found nothing'],
  [a(C.string), 'a=+', { a: ' ' }],
  [a(C.list(C.string)), 'a=', { a: [] }],
  [a(C.tuple(C.nullable(C.string), C.string)), 'a=&a=x', { a: [null, 'x'] }],
  [a(C.optional(C.struct({ b: C.optional(C.string) }))), 'a.b=', {}],
  [a(off), 'a', { a: true }],
  [texts, 'a=&b=1', { b: '1' }],
  [C.unknown, 'a=&b=1', { b: '1' }],
  [C.struct({}, strict), 'a=', {}]
]

describe.each(modes)('$name', ({ use }) => {
  describe.each([
    ['headers in lower case', headers, {}],
    ['URLs', urls, {}],
    ['numbers', numbers, {}],
    ['blank inputs', blanks, {}],
    ['flags', flags, {}],
    ['parsed values', parsed, {}],
    ['bad percent-encoding', malformed, {}],
    ['files, and other combinators', combinators, {}],
    ['blank: missing', missing, { blank: 'missing' }]
  ] as const)('%s', (_, rows, options) => {
    test.each(rows)('%s from %j', (codec, input, expected) =>
      expect(outcome(Params.decode(use(codec), options)(input))).toStrictEqual(expected)
    )
  })

  test('a decoder that was made from a codec finds its headers', () => {
    const decoder = Decoder.map(({ a }: { a: string }) => a)(use(a(ifMatch)))
    for (const input of [{ 'if-match': 'v3' }, new Headers({ 'if-match': 'v3' })])
      expect(outcome(Params.decode(decoder)(input))).toBe('v3')
  })

  test('an object that holds itself ends in a limit', () => {
    const cycle: Record<string, unknown> = {}
    cycle.a = cycle.b = cycle
    expect(outcome(Params.decode(use(C.unknown))(cycle))).toMatch(/^limit \| /)
  })
})

test('escapes are well formed just where decodeURIComponent says so', () => {
  const read = Params.decode(a(C.string))
  const edges = ['7f', '80', '8F', '90', '9f', 'A0', 'bf', 'c0']
  const tails = [
    '',
    ...edges.flatMap((edge) => ['', '%80', '%80%bf'].map((end) => `%${edge}${end}`))
  ]
  for (let lead = 0x70; lead < 0x100; lead++)
    for (const text of tails.map((tail) => `%${lead.toString(16)}${tail}`))
      expect(O.fromEither(read(`a=${text}`))).toEqual(
        O.tryCatch(() => ({ a: decodeURIComponent(text) }))
      )
})

test('another value for blank is a mistake in the program', () =>
  expect(() => Params.decode(texts, { blank: 'null' as never })).toThrow(
    'blank must be "missing", not "null"'
  ))
