import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as IoTs from 'transcodec/IoTs'
import * as Json from 'transcodec/Json'
import * as Params from 'transcodec/Params'
import * as Time from 'transcodec/Time'
import { modes, outcome, type AnyCodec } from '../../support/modes.js'

type Row = readonly [codec: AnyCodec, query: string, outcome: unknown]

const ints = C.list(C.int)
const point = C.struct({ x: C.int, y: C.optional(C.int) })
const five = C.withDefault(() => 5)(C.int)

/** The codec of the field `a`, a query, and that field's value or the errors. */
const fields: ReadonlyArray<Row> = [
  [C.int, 'a=-12', -12],
  [C.int, '?a=007', 7],
  [C.int, 'a=30d', 'type | a: expected int, found "30d"'],
  [C.int, 'a=0x10', 'type | a: expected int, found "0x10"'],
  [C.int, 'a=1.5', 'type | a: expected int, found 1.5'],
  [C.int, 'a=+1', 'type | a: expected int, found " 1"'],
  [C.double, 'a=1e3', 1000],
  [C.double, 'a=-0.25', -0.25],
  [C.long, 'a=9007199254740993', 9007199254740993n],
  [C.quoted(C.int), 'a=1', 1],
  [C.string, 'a=1+%2B+%C3%A9=', '1 + é='],
  [C.list(C.boolean), 'a=TRUE&a=1&a=On&a=yes', [true, true, true, true]],
  [C.list(C.boolean), 'a=False&a=0&a=off&a=NO', [false, false, false, false]],
  [C.boolean, 'a=2', 'type | a: expected boolean, found "2"'],
  [C.enumValue(['all', 10]), 'a=10', 10],
  [Time.epochSeconds, 'a=1', new Date(1000)],
  [Json.embed(point), 'a={"x":1}', { x: 1 }],

  [C.int, 'a=', 'missing | a: expected int, found nothing'],
  [C.optional(C.int), 'a=', undefined],
  [C.nullable(C.boolean), 'a=', null],
  [C.option(C.enumName(['x'])), 'a=', O.none],
  [five, 'a=', 5],
  [C.optional(Time.date), 'a=', undefined],
  [C.optional(C.email), 'a=', undefined],
  [C.optional(C.string), 'a=', ''],
  [C.optional(C.union(C.int, C.string)), 'a=', ''],
  [C.optional(C.literal('')), 'a=', ''],
  [C.withDefault(() => 'x')(C.string), 'a=', ''],
  [C.nonEmpty(C.string), 'a=', expect.stringMatching(/^size \| a: /)],
  [C.string, '', 'missing | a: expected string, found nothing'],

  [ints, '', []],
  [ints, 'a=', []],
  [ints, 'a=1', [1]],
  [ints, 'a=1&b=0&a=2', [1, 2]],
  [ints, 'a[]=1&a%5B%5D=2', [1, 2]],
  [ints, 'a.1=2&a[0]=1', [1, 2]],
  [ints, 'a=1&a=x', 'type | a[1]: expected int, found "x"'],
  [ints, 'a=1&a=', 'type | a[1]: expected int, found nothing'],
  [ints, 'a.0=1&a.2=3', 'type | a: expected a list, found indexes that skip 1'],
  [ints, 'a.99999999=1', 'type | a: expected a list, found indexes that skip 0'],
  [ints, 'a.x=1', 'type | a: expected a list, found a map'],
  [C.list(C.nullable(C.int)), 'a=1&a=', [1, null]],
  [C.list(C.string), 'a=', ['']],
  [C.optional(ints), '', undefined],
  [C.exactOptional(ints), 'a=', undefined],
  [C.withDefault((): ReadonlyArray<number> => [7])(ints), '', [7]],
  [C.lazy(() => ints), '', []],
  [C.set(C.int), '', new Set()],
  [C.intArray, 'a=1', Int32Array.of(1)],
  [C.tuple(C.int, C.optional(C.int), C.string), 'a=1&a=&a=', [1, undefined, '']],
  [C.list(ints), 'a.0=1&a.0=2&a.1=3', [[1, 2], [3]]],
  [C.listOrSingle(point), 'a.x=1&a.y=', [{ x: 1 }]],
  [C.named('b', 'c')(ints), 'c=1', [1]],
  [C.named('b', 'c')(ints), '', []],
  [C.int, 'a=1&a=1', 'type | a: expected int, found a repeated key'],
  [C.optional(C.string), 'a=&a=', 'type | a: expected string, found a repeated key'],
  [C.string, 'a[]=x', 'type | a: expected string, found a list'],

  [point, 'a.x=1&a[y]=2', { x: 1, y: 2 }],
  [point, '', 'missing | a: expected a map, found nothing'],
  [point, 'a=1', 'type | a: expected a map, found "1"'],
  [point, 'a=1&a.x=1', 'type | a: expected a map, found both a value and nested keys'],
  [C.struct({ b: ints, c: five }), '', { b: [], c: 5 }],
  [C.list(point), 'a.0.x=1&a[1][x]=2&a[1].y=', [{ x: 1 }, { x: 2 }]],
  [C.list(point), 'a.0.y=1', 'missing | a[0].x: expected int, found nothing'],
  [C.named('b.c')(C.int), 'b.c=1&b=2', 1],
  [C.named('b[]')(ints), 'b[]=1&b[]=2', [1, 2]],
  [C.record(C.int), '', {}],
  [C.record(C.int), 'a.0=1&a.x=&a.y.z=2&a[p.q]=3', { 0: 1, 'y.z': 2, 'p.q': 3 }],
  [C.mapOf(C.int, ints), 'a.0=1', new Map([[0, [1]]])],
  [C.mapOf(point, C.int), 'a.0.0.x=1&a.0.0.y=&a.0.1=2', new Map([[{ x: 1 }, 2]])],
  [C.unknown, 'a.b=1&a.c=&a.d=1&a.d=2&a.e.0=x', { b: '1', c: '', d: ['1', '2'], e: ['x'] }],
  [C.either(C.int, C.string), 'a=1', E.left(1)],
  [C.union(C.int, ints), 'a=1&a=2', [1, 2]],
  [C.make(point, point, 'point'), 'a.x=1', { x: 1 }],

  [
    C.string,
    'a=100%',
    'invalid | a: expected percent-encoded UTF-8, found a % without two hexadecimal digits; write it as %25'
  ],
  [
    C.list(C.struct({ c: C.string })),
    'a.0[c]=caf%E9',
    'invalid | a[0].c: expected percent-encoded UTF-8, found bytes of another encoding'
  ]
]

const strict = { unknownKeys: 'reject' } as const
const byTag = C.sum('type')({
  n: C.struct({ v: C.optional(C.int), all: ints }, strict),
  s: C.struct({ v: C.optional(C.string), all: C.optional(ints) })
})
const byFit = C.union(
  C.struct({ n: C.int, v: C.optional(C.int), all: ints }),
  C.struct({ s: C.int, v: C.string, all: C.optional(ints) })
)
const result = C.union(
  C.struct({ ok: C.literal(true), data: ints }),
  C.struct({ ok: C.literal(false), why: C.string })
)
const sized = C.dependent(C.struct({ many: C.optional(C.boolean) }, strict), ({ many }) =>
  many ? C.struct({ v: ints }) : C.struct({ v: C.string })
)
const paged = C.struct({ page: C.optional(C.flatten(C.struct({ size: C.int, sort: ints }))) })
const tree = C.recursive<any>((self) => C.struct({ n: C.optional(C.int), kids: C.list(self) }))

const wholes: ReadonlyArray<Row> = [
  [byTag, 'type=n&v=', { type: 'n', all: [] }],
  [byTag, 'type=s&v=', { type: 's', v: '' }],
  [byTag, 'type=n&x=', 'unknownKey | x: expected no key "x"'],
  [byTag, 'type=', 'missing | type: expected one of "n", "s", found nothing'],
  [byFit, 'n=1&v=', { n: 1, all: [] }],
  [byFit, 's=1&v=', { s: 1, v: '' }],
  [result, 'ok=on', { ok: true, data: [] }],
  [result, 'ok=0&why=', { ok: false, why: '' }],
  [sized, 'many=on&v=', { many: true, v: [] }],
  [sized, 'many=&v=', { v: '' }],
  [paged, 'size=', {}],
  [paged, 'size=1', { page: { size: 1, sort: [] } }],
  [
    C.struct({ p: point, rest: C.flatten(C.record(C.string)) }),
    'p.x=1&b.c=2&d[=3',
    { p: { x: 1 }, rest: { 'b.c': '2', 'd[': '3' } }
  ],
  [tree, 'kids.0.n=&kids.1.n=1', { kids: [{ kids: [] }, { n: 1, kids: [] }] }],
  [C.version(1, point, { implicit: true }), 'x=1&y=&version=', { x: 1 }],
  [IoTs.fromType(t.type({ n: t.number, all: t.array(t.string) })), 'n=1', { n: 1, all: [] }],
  [C.record(C.string), '&&a=1&=2&', { a: '1', '': '2' }],
  [point, 'x=a&y=b', 'type | x: expected int, found "a"\ntype | y: expected int, found "b"'],
  [C.struct({ pin: C.sensitive(C.int) }), 'pin=12x', expect.not.stringContaining('12x')]
]

describe.each(modes)('$name', ({ use }) => {
  const read = (codec: AnyCodec, input: unknown, options?: C.Options): any =>
    outcome(Params.decode(use(codec), options)(input as Params.Input))

  test.each(fields)('a: %s from %j', (a, query, expected) => {
    const found = read(C.struct({ a }), query)
    expect(typeof found === 'string' ? found : found.a).toEqual(expected)
  })

  test.each(wholes)('%s from %j', (codec, query, expected) =>
    expect(read(codec, query)).toStrictEqual(expected)
  )

  const Form = C.struct({ n: C.int, tags: C.list(C.string) })

  test('every kind of input', () => {
    const form = new FormData()
    form.append('n', '1')
    form.append('tags', 'a')
    form.append('upload', new Blob(['x']))
    const inputs = [
      new URLSearchParams('n=1&tags=a'),
      form,
      new Headers({ N: '1', Tags: 'a' }),
      { n: ['1'], tags: 'a', gone: undefined, x: '1', 'x.y': '2', 'z[': '%', '[]': '' }
    ]
    for (const input of inputs) expect(read(Form, input)).toEqual({ n: 1, tags: ['a'] })
    expect(read(C.struct({ PATH: C.string }), process.env)).toEqual({ PATH: process.env.PATH })
    expect(read(C.record(C.string), process.env)).toEqual({ ...process.env })
  })

  test('a file, and input of another kind, are type errors', () => {
    const form = new FormData()
    form.append('n', new Blob(['1']))
    form.append('tags', new Blob(['a']))
    expect(read(Form, form)).toBe(
      'type | n: expected int, found a file\ntype | tags[0]: expected string, found a file'
    )
    expect(read(C.unknown, form)).toMatch(/^type \| n: expected a tree, found a file/)
    expect(read(Form, { n: new Map() })).toMatch(/^type \| n: expected int, .*, which is not text$/)
    for (const input of [undefined, null, 1, [], new Map()])
      expect(read(Form, input)).toMatch(/^type \| expected a query string, /)
  })

  test('headers match in any case, and other keys do not', () => {
    const Sent = C.struct({ id: C.named('X-Request-Id')(C.int), ETag: C.string }, strict)
    expect(read(Sent, new Headers({ 'x-request-ID': '1', etag: 'e' }))).toEqual({
      id: 1,
      ETag: 'e'
    })
    expect(read(C.struct({ A: C.optional(C.int) }), 'a=1')).toEqual({})
  })

  test('a registry gives the case', () => {
    const codec = C.registryUnion<any>(({ all }) => all, { keyOf: () => 'x' })
    const registries = { all: new Map([['x', C.struct({ a: ints })]]) }
    expect(read(codec, 'type=x', { registries })).toEqual({ a: [] })
  })

  test('keys of Object.prototype are ordinary keys', () => {
    const query = '__proto__.x=1&constructor.prototype.x=2&__proto__[y]=3'
    expect(JSON.stringify(read(C.unknown, query))).toBe(
      '{"__proto__":{"x":"1","y":"3"},"constructor":{"prototype":{"x":"2"}}}'
    )
    expect(read(C.struct({ toString: C.optional(C.int) }), query)).toEqual({})
    expect(Object.keys(Object.prototype)).toEqual([])
    expect(read(C.unknown, 'a.99999999=1')).toEqual({ a: { 99999999: '1' } })
  })

  test('the limits hold', () => {
    const deep = `${'kids.0.'.repeat(100_000)}n=1`
    for (const codec of [tree, C.unknown])
      expect(read(codec, deep)).toMatch(/^limit \| .*limits.maxDepth \(512\)/)
    expect(read(C.struct({}), deep)).toEqual({})
    const malformed = Params.decode(use(tree), { limits: { maxDepth: 8 } })(`${deep}%`)
    expect(malformed).toMatchObject({ left: [{ code: 'limit', path: { length: 8 } }] })
    for (const input of ['n=1&tags=éé', { n: '1', tags: 'ééé' }])
      expect(read(Form, input, { limits: { maxBytes: 12 } })).toBe(
        'limit | the input exceeds limits.maxBytes (12)'
      )
    for (const query of ['a=x&'.repeat(9), 'a=%&'.repeat(9)]) {
      const errors = read(C.struct({ a: ints }), query, { limits: { maxErrors: 2 } })
      expect(errors.split('\n')).toHaveLength(2)
    }
  })

  test('many keys, and codecs without end', () => {
    const query = Array.from({ length: 5000 }, (_, at) => `a.${at}.type=n`).join('&')
    expect(read(C.struct({ a: C.list(byTag) }), query).a).toHaveLength(5000)
    const nested = C.recursive<any>((self) => C.union(C.list(self), C.int))
    expect(read(C.struct({ a: nested }), 'a=1')).toEqual({ a: [1] })
    const zeros = `a${'.0'.repeat(400)}=1`
    for (const a of [nested, C.unknown]) expect(read(C.struct({ a }), zeros).a).toHaveLength(1)
    const pairs = C.recursive<any>((self) => C.union(C.tuple(self), C.tuple(self, self), C.string))
    const depth = (value: unknown): number => (Array.isArray(value) ? 1 + depth(value[0]) : 0)
    // The value itself is a list of one.
    expect(depth(read(C.struct({ f: pairs }), `f${'.0'.repeat(100)}=x`).f)).toBe(101)
    const loop = C.recursive<any>((self) => C.struct({ next: self }))
    expect(read(loop, '')).toBe('missing | next: expected a map, found nothing')
  })
})
