/** A codec that holds a secret quotes no input in its own errors. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Decoder from 'transcodec/Decoder'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, left, right, toHex } from '../support/results.js'

const SECRET = 'hunter2'
const secret = C.sensitive(C.string)
const login = C.struct({ user: C.string, password: secret })
const value = { user: 'ann', password: SECRET }
const quoting = C.refine(
  () => false,
  (found) => `bad: ${JSON.stringify(found)}`
)
const raise = (found: unknown): never => {
  throw new Error(`no way on from ${JSON.stringify(found)}`)
}
const open = (key: AnyCodec, codec?: AnyCodec): AnyCodec =>
  C.dispatch<any, any>(key, { keyOf: (it) => it.type, codecFor: () => O.fromNullable(codec) })

const cases: ReadonlyArray<[AnyCodec, unknown, string]> = [
  [login, JSON.stringify(value), 'type | expected a map, found (hidden)'],
  [C.list(secret), SECRET, 'type | expected a list, found (hidden)'],
  [C.tuple(C.lazy(() => secret)), SECRET, 'type | expected a list, found (hidden)'],
  [C.record(secret), SECRET, 'type | expected a map, found (hidden)'],
  [open(C.string, login), SECRET, 'type | expected a map, found (hidden)'],
  [quoting(C.lazy(() => secret)), SECRET, 'custom | the value is not valid'],
  [quoting(login), value, 'custom | the value is not valid'],
  [quoting(open(C.string, login)), { type: 'a', ...value }, 'custom | the value is not valid'],
  [open(secret), { type: SECRET }, 'noMatch | type: expected a known key, found (hidden)'],
  [C.dependent(login, raise), value, 'custom | the value is not valid'],
  [
    C.dependent(login, ({ password }) => C.struct({ again: C.literal(password) })),
    { ...value, again: 'x' },
    'type | again: the value is not valid'
  ],
  [C.mapOf(secret, C.int), { [SECRET]: 'a' }, 'type | ["(hidden)"]: expected int, found "a"'],
  [
    C.sensitive(C.record(C.int)),
    { [SECRET]: 'a' },
    'type | ["(hidden)"]: expected int, found (hidden)'
  ],
  [
    C.union(C.int, C.minSize(8)(secret)),
    SECRET,
    'noMatch | no alternative fits: expected int, found (hidden); or expected a size of at least 8, found (hidden)'
  ],
  [
    pipe(
      C.sensitive(C.version(1, C.struct({}))),
      C.migrate(2, C.struct({ pin: C.int }), () => ({ pin: 0 }))
    ),
    { version: 2, pin: SECRET },
    'type | pin: expected int, found (hidden)'
  ],
  [
    Decoder.toCodec(Decoder.parse((it) => E.left(`bad: ${it}`))(secret)),
    SECRET,
    'custom | the value is not valid'
  ]
]

const everything = (errors: ReadonlyArray<C.CodecError>): string =>
  JSON.stringify(errors) + errors.map(({ causes = [] }) => everything(causes))

describe.each(modes)('$name', (mode) => {
  test.each(cases)('%s', (codec, input, expected) => {
    expect(outcome(mode.fromTree(codec, input))).toBe(expected)
    const results = [mode.fromTree, mode.toText, mode.toBytes].map((run) => run(codec, input))
    for (const result of [...results, Derive.parse(mode.use(codec))(input)])
      if (result._tag === 'Left') expect(everything(result.left)).not.toContain(SECRET)
  })

  test('a repeated key', () => {
    const pairs = right(
      Binary.encode(C.list(C.tuple(C.string, C.byte)))([
        [SECRET, 1],
        [SECRET, 2]
      ])
    )
    expect(drawn(mode.fromBytes(C.mapOf(secret, C.byte), pairs))).toEqual([
      'invalid | ["(hidden)"]: expected distinct keys, found (hidden) (offset 0)'
    ])
  })

  test('the other fields still quote their input, and so do messages that have no secret', () => {
    expect(outcome(mode.fromTree(login, { ...value, user: 5 }))).toBe(
      'type | user: expected string, found 5'
    )
    const taken = C.check(({ user }: any) => [{ message: `${user} is taken`, path: ['user'] }])
    expect(outcome(mode.fromTree(taken(login), value))).toBe('custom | user: ann is taken')
  })

  test.each<[AnyCodec, unknown]>([
    [C.validate<any>(() => E.left('no'))(login), value],
    [C.union(C.int, C.minSize(8)(secret)), SECRET],
    [C.union(C.minSize(8)(secret), C.string), SECRET],
    [C.split({ binary: secret, tree: C.string }), SECRET],
    [C.make(login, login, 'login'), value]
  ])('show hides it in %s', (codec, given) =>
    expect(Derive.show(mode.use(codec)).show(given)).toBe('(hidden)')
  )

  test('no schema has it as a default', () => {
    const inside = C.sensitive(C.struct({ key: C.withDefault(() => SECRET)(C.string) }))
    for (const codec of [
      pipe(
        login,
        C.withDefault(() => value)
      ),
      inside
    ] as Array<AnyCodec>)
      expect(JSON.stringify(Json.schema(mode.use(codec)))).not.toContain(SECRET)
  })

  test('no hex dump has it, wherever the input is cut', () => {
    const codec = mode.use(Cbor.embed(C.dependent(C.struct({}), () => C.struct({ p: secret }))))
    const bytes = right(Binary.encode(codec)({ p: SECRET }))
    for (let size = 0; size <= bytes.length; size++) {
      const dump = Binary.explain(codec)(bytes.subarray(0, size)).replaceAll(' ', '')
      expect(dump).not.toContain(toHex(Buffer.from('hu')))
    }
  })
})

test("a parser's error does not quote it", () => {
  const text = '{user:ann,password:99999999999}'
  expect(left(Snbt.decode(login)(text))[0].message).toMatch(/found \(hidden\)$/)
  expect(left(Snbt.decode(C.struct({}))(text))[0].message).toContain('99999999999')
})

test.each(modes)("$name: a check's message does not quote a key of a secret record", (mode) => {
  const codec = quoting(C.sensitive(C.record(C.struct({}))))
  expect(drawn(mode.fromTree(codec, { [SECRET]: {} })).join()).not.toContain(SECRET)
})

describe.each(modes)('input that ends under a secret key, $name', ({ use }) => {
  const keys = C.sensitive(C.record(C.double))
  test.each<[string, Pick<typeof Binary, 'encode' | 'decode'>, AnyCodec]>([
    ['CBOR', Cbor, keys],
    ['MessagePack', MessagePack, keys],
    ['Cbor.embed', Binary, Cbor.embed(keys)],
    ['MessagePack.embed', Binary, MessagePack.embed(keys)],
    ['Nbt.embed', Binary, Nbt.embed(keys)]
  ])('%s', (_, { encode, decode }, codec) => {
    const bytes = right(encode(codec)({ [SECRET]: 0.1 })).subarray(0, -3)
    expect(left(decode(use(codec))(bytes))).toMatchObject([
      { code: 'incomplete', path: ['(hidden)'] }
    ])
  })
})

test.each(modes)('a record does not quote the case of a sum with a wrong tag, $name', (mode) => {
  const codec = C.struct({
    login: C.flatten(C.sum('type')({ login })),
    rest: C.flatten(C.record(C.int))
  })
  expect(outcome(mode.fromTree(codec, { type: 'logon', password: SECRET }))).toBe(
    'noMatch | type: expected one of "login", found "logon"'
  )
})

test.each(modes)('a secret case does not name the key that it rejects, $name', (mode) => {
  const strict = C.struct({}, { unknownKeys: 'reject' })
  const codec = C.sum('type')({ a: C.sensitive(C.union(strict, C.record(C.int))) })
  expect(outcome(mode.fromTree(codec, { type: 'a', [SECRET]: 'x' }))).toBe(
    'unknownKey | ["(hidden)"]: expected no key (hidden)'
  )
})

test.each(modes)('bytes that end under a key for a secret second decoder, $name', (mode) => {
  const keys = Decoder.compose(C.sensitive(C.record(C.double)))(C.unknown)
  const bytes = right(mode.toBytes(C.unknown, { [SECRET]: 0.1 })).subarray(0, -3)
  expect(left(mode.fromBytes(Decoder.toCodec(keys), bytes))).toMatchObject([
    { code: 'incomplete', path: ['(hidden)'] }
  ])
})

describe('a hex dump of a dependent whose input ends', () => {
  const dump = (last: AnyCodec) => {
    const codec = C.dependent(C.struct({}), () => C.struct({ user: C.string, last }))
    // The length of the name is wrong, so that it would take the next field in.
    return Binary.explain(codec)(Uint8Array.of(9, 0x61, 1, 0x5a))
  }
  test('shows the last bytes', () => expect(dump(C.string)).toContain('61 01 5a'))
  test('unless its tail holds a secret', () => expect(dump(secret)).not.toContain('5a'))
})

test.each(modes)('validate does not quote text that stands for a secret struct, $name', (mode) => {
  const refusing = C.validate<any>((found) => E.left(`bad: ${found}`))
  for (const holder of [login, C.tuple(C.string, secret)] as Array<AnyCodec>)
    expect(outcome(mode.toTree(refusing(holder), JSON.stringify(value)))).toBe(
      'custom | the value is not valid'
    )
})
