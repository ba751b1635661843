// Generated code spells a `short` out, and a plain codec calls it. So one that counts its calls
// tells whether anything around it stayed plain.
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Derive from 'transcodec/Derive'
import * as Fields from 'transcodec/Fields'
import * as Json from 'transcodec/Json'
import * as MessagePack from 'transcodec/MessagePack'
import * as Time from 'transcodec/Time'
import type { AnyCodec } from '../support/modes.js'
import { right } from '../support/results.js'

let calls = 0

const counted = Object.fromEntries(
  ['read', 'write', 'fromTree', 'toTree', 'accept'].map((name) => [
    name,
    (...parameters: unknown[]) => (calls++, C.short[name](...parameters))
  ])
)
const short: C.Codec<number> = { ...C.short, ...counted }

class Box {
  constructor(readonly x: number) {}
}

const [X, Y] = [C.struct({ x: short }), C.struct({ y: short })]
const x = Fields.field('x', short, (box: Box) => box.x)
const keyOf = () => 'one'

const shapes: Array<[string, AnyCodec, unknown]> = [
  ['Fields', pipe(Fields.Do, Fields.apS('x', x), Fields.toCodec), { x: 1 }],
  [
    'a class',
    pipe(
      x,
      Fields.map((x) => new Box(x)),
      Fields.toCodec
    ),
    new Box(1)
  ],
  ['flatten', C.struct({ y: short, at: C.flatten(X) }), { y: 2, at: { x: 1 } }],
  ['an optional flatten', C.struct({ at: C.optional(C.flatten(X)) }), { at: { x: 1 } }],
  ['a rest', C.struct({ y: short, at: C.flatten(C.record(short)) }), { y: 2, at: { x: 1 } }],
  ['a flattened sum', C.struct({ at: C.flatten(C.sum('t')({ X })) }), { at: { t: 'X', x: 1 } }],
  [
    'alt',
    pipe(
      C.string,
      C.alt(() => X)
    ),
    { x: 1 }
  ],
  ['either', C.either(C.string, X), { _tag: 'Right', right: { x: 1 } }],
  ['a union of structs', C.union(X, Y), { x: 1 }],
  ['a union of leaves', C.union(C.literal('a'), C.literal('b'), short), 1],
  ['sumOf', Binary.sumOf('t', Binary.uint8)({ X: [7, X] }), { t: 'X', x: 1 }],
  [
    'version',
    pipe(
      C.version(1, Y),
      C.migrate(2, X, ({ y }) => ({ x: y }))
    ),
    { x: 1 }
  ],
  ['dispatch', C.dispatch(C.string, { keyOf, codecFor: () => O.some(X) }), { x: 1 }],
  ['registryUnion', C.registryUnion(new Map([['one', X]]), { keyOf }), { x: 1 }],
  [
    'fallback',
    pipe(
      X,
      C.fallback(() => ({ x: 0 }))
    ),
    { x: 1 }
  ],
  ['listOrSingle', C.listOrSingle(X), [{ x: 1 }]],
  [
    'check',
    pipe(
      X,
      C.check(() => []),
      C.label('X'),
      C.withMessage('no X')
    ),
    { x: 1 }
  ],
  ['a date beside it', C.struct({ at: Time.date, x: short }), { at: new Date(0), x: 1 }]
]

const trees = { encode: Json.toValue, decode: Json.fromValue }
const formats = Object.entries({ trees, Json, Binary, Cbor, MessagePack })

/** How often `short` is called, once an open union has met its case twice. */
const callsOf = (step: () => void): number => {
  step()
  step()
  calls = 0
  step()
  return calls
}

const expectGenerated = (plain: AnyCodec, value: unknown, format: any): void => {
  const trip = (codec: AnyCodec) => () =>
    expect(right(format.decode(codec)(right(format.encode(codec)(value))))).toEqual(value)
  expect(callsOf(trip(plain))).toBeGreaterThan(0)
  expect(callsOf(trip(C.compile(plain)))).toBe(0)
}

test.each(Object.entries({ trees, Json, Binary }))(
  'a later struct of a union is generated for %s',
  (_, format) => {
    expectGenerated(C.union(Y, X), { x: 1 }, format)
    expectGenerated(C.union(C.struct({}), X), { x: 1 }, format)
  }
)

describe.each(shapes)('%s', (_, plain, value) => {
  test.each(formats)('is generated for %s', (_, format) => expectGenerated(plain, value, format))

  test('is generated for Derive.is', () => {
    const tell = (codec: AnyCodec) => () => expect(Derive.is(codec)(value)).toBe(true)
    expect(callsOf(tell(plain))).toBeGreaterThan(0)
    expect(callsOf(tell(C.compile(plain)))).toBe(0)
  })
})
