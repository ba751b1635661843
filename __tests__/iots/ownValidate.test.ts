/** Types that were made with one of io-ts's constructors, and a `validate` of their own. */
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as Cbor from 'transcodec/Cbor'
import * as IoTs from 'transcodec/IoTs'
import * as Json from 'transcodec/Json'
import { modes } from '../support/modes.js'
import { right } from '../support/results.js'

const refinement = (base: t.Mixed, validate: t.Validate<unknown, any>): t.Mixed =>
  new t.RefinementType('Own', base.is, validate, base.encode, base, () => true)

const Base = t.type({ kind: t.literal('a'), n: t.number })
const Filled = refinement(Base, (input, context) =>
  E.map((value: object) => ({ role: 'guest', ...value }))(Base.validate(input, context))
)
const Trimmed = refinement(t.string, (input, context) =>
  E.map((text: string) => text.trim())(t.string.validate(input, context))
)
const Closed = new t.InterfaceType(
  'Closed',
  Base.is,
  (input, context) =>
    Object.keys(Object(input)).length > 2
      ? t.failure(input, context)
      : Base.validate(input, context),
  Base.encode,
  Base.props
)
const Other = t.type({ kind: t.literal('b') })

const types: ReadonlyArray<t.Mixed> = [
  Filled,
  Trimmed,
  Closed,
  t.type({ n: t.union([Trimmed, t.string, t.number]) }),
  t.partial({ n: Trimmed }),
  t.union([Filled, Other]),
  t.union([Closed, Other, t.null]),
  t.intersection([Closed, t.partial({ x: t.number })])
]

const a = { kind: 'a', n: 1 }
const inputs = [a, { ...a, x: 2 }, { kind: 'b' }, { n: ' x ' }, {}, ' x ', null]

describe.each(modes)('$name', (mode) => {
  test.each(types.map((type) => [type.name, type] as const))('%s reads as in io-ts', (_, type) => {
    const codec = IoTs.fromType(type)
    for (const input of inputs) {
      const wanted = E.mapLeft(() => 'refused')(type.decode(input))
      const results = [
        mode.fromTree(codec, input),
        mode.fromText(codec, JSON.stringify(input)),
        Cbor.decode(mode.use(codec))(right(Cbor.encode(C.unknown)(input)))
      ]
      for (const result of results) expect(E.mapLeft(() => 'refused')(result)).toEqual(wanted)
      if (E.isRight(wanted))
        expect(right(mode.toTree(codec, wanted.right))).toEqual(type.encode(wanted.right))
    }
  })

  test('its bytes and its schema are those of its parts', () => {
    const [own, base] = [Filled, Base].map((type) => IoTs.fromType<any>(type))
    expect(right(mode.toBytes(own, a))).toEqual(right(mode.toBytes(base, a)))
    expect(Json.schema(own)).toEqual(Json.schema(base))
  })
})
