/** Which member of a union wins, and what choosing costs. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import * as NumberType from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'
import { formats, treeFormats } from '../support/formats.js'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { drawn, left, right } from '../support/results.js'

const id = C.struct({ id: C.int })
const order = C.struct({ id: C.int, items: C.list(C.struct({ sku: C.string })) })
const given = { id: 1, items: ['a', 'b'].map((sku) => ({ sku, note: 'x' })) }
const kept = { id: 1, items: [{ sku: 'a' }, { sku: 'b' }] }

describe.each(formats)('the member that keeps most is written, $name', ({ carry }) => {
  test.each<AnyCodec>([
    C.union(order, id),
    C.union(id, order),
    C.alt(() => id)(order),
    C.union(C.validate<any>((value) => E.right({ ...value }))(id), order)
  ])('%s', (codec) => expect(right(carry(codec, given))).toEqual(kept))
})

describe.each(treeFormats)('the member that keeps most is read, $name', ({ carry }) => {
  const read = (codec: AnyCodec, value: unknown) => outcome(carry(C.unknown, value, codec))

  test('whichever comes first, and in a shared map too', () => {
    for (const codec of [C.union(order, id), C.union(id, order)]) {
      expect(read(codec, given)).toEqual(kept)
      expect(read(C.struct({ body: C.flatten(codec) }), given)).toEqual({ body: kept })
      expect(read(C.sum('t')({ a: codec }), { t: 'a', ...given })).toEqual({ t: 'a', ...kept })
    }
  })

  test('an alt still reads its first match', () =>
    expect(read(C.alt(() => order)(id), given)).toEqual({ id: 1 }))

  test('an opaque codec keeps all that it is given', () => {
    const opaque = C.struct({ items: C.unknown })
    expect(read(C.union(order, opaque), given)).toEqual({ items: given.items })
  })

  test('a tie goes to the first', () => {
    const [a, b] = [C.struct({ a: C.int }), C.struct({ b: C.int })]
    expect(read(C.union(b, a), { a: 2, b: 3 })).toEqual({ b: 3 })
  })

  test('what a fallback replaces is lost', () => {
    const mended = C.struct({
      items: pipe(
        C.list(id),
        C.fallback<any>(() => [])
      )
    })
    expect(read(C.union(mended, order), kept)).toEqual(kept)
  })

  test('a lenient spelling counts if no member keeps as much without it', () => {
    const at = '2024-01-02 03:04:05Z'
    const dated = C.struct({ id: C.int, at: Time.date })
    const spelled = C.struct({ id: C.int, at: C.string })
    expect(read(C.union(id, dated), { id: 2, at })).toEqual({ id: 2, at: new Date(at) })
    expect(read(C.union(dated, spelled), { id: 2, at, more: 2 })).toEqual({ id: 2, at })
  })

  test('a branch that a strict struct would make fail is passed over', () => {
    const none = C.struct({}, { unknownKeys: 'reject' })
    const codec = C.struct({
      one: C.flatten(C.alt(() => id)(none)),
      two: C.flatten(C.struct({ n: C.int }))
    })
    expect(read(codec, { id: 2, n: 3 })).toEqual({ one: { id: 2 }, two: { n: 3 } })
    expect(read(codec, { n: 3 })).toEqual({ one: {}, two: { n: 3 } })
  })
})

describe.each(modes)('$name', (mode) => {
  describe('recursion through a union in a shared map runs each level a few times', () => {
    let calls = 0
    const text = C.refine(() => ++calls > 0, 'never')(C.string)
    const bodyOf = (self: AnyCodec) =>
      C.union(C.struct({ text }), C.struct({ name: text, child: self }), C.struct({ child: self }))
    const nest = (depth: number, wrap: (body: object) => object): object =>
      wrap(depth === 0 ? { text: 'a', stranger: 1 } : { name: 'b', child: nest(depth - 1, wrap) })

    test.each<[AnyCodec, (body: object) => object, (body: object) => object]>([
      [
        C.recursive<any>((self) => C.struct({ body: C.flatten(bodyOf(self)) })),
        (body) => body,
        (body) => ({ body })
      ],
      [
        C.recursive<any>((self) => C.sum('t')({ a: bodyOf(self) })),
        (body) => ({ t: 'a', ...body }),
        (body) => ({ t: 'a', ...body })
      ]
    ])('%s', (codec, asTree, asValue) => {
      for (const run of [
        () => mode.fromTree(codec, nest(200, asTree)),
        () => mode.toText(codec, nest(200, asValue))
      ]) {
        calls = 0
        right(run())
        expect(calls).toBeLessThanOrEqual(4 * 200)
      }
      right(mode.toBytes(codec, nest(200, asValue)))
    })
  })

  test('a cyclic value, or a getter that throws, is judged as by the plain codec', () => {
    const codec = C.recursive<any>((self) => C.union(C.struct({}), C.struct({ a: self })))
    const cycle: any = {}
    cycle.a = cycle
    expect(Derive.is(mode.use(codec))(cycle)).toBe(false)
    const throwing = Object.defineProperty({}, 'b', { enumerable: true, get: () => JSON.parse('') })
    expect(outcome(mode.toText(codec, throwing))).toBe('{}')
  })

  test('very many members, and many levels of shared ones', () => {
    const members = Array.from({ length: 1000 }, (_, at) =>
      C.struct({ [`k${at}`]: C.optional(C.int) })
    )
    expect(outcome(mode.fromText(C.union(...members), '{"k999":1}'))).toEqual({ k999: 1 })
    let shared: AnyCodec = C.int
    for (let level = 0; level < 40; level++) shared = C.union(shared, shared)
    expect(outcome(mode.fromText(shared, '1'))).toBe(1)
    expect(left(mode.fromText(shared, '"a"'))[0].code).toBe('noMatch')
  })

  test('bigints that would collide in a Set or a Map are a limit', () => {
    const big = NumberType.codec(NumberType.bigInteger)
    const keys = (count: number) =>
      Array.from({ length: count }, (_, at) => `${BigInt(at + 2) << 64n}`)
    const asMap = (count: number) => Object.fromEntries(keys(count).map((key) => [key, 1]))
    expect(right(mode.fromTree(C.set(big), keys(1024))).size).toBe(1024)
    const refusal = [
      'limit | more than 1024 bigints share their lowest 64 bits; raise limits.maxDepth'
    ]
    expect(drawn(mode.fromTree(C.set(big), keys(1025)))).toEqual(refusal)
    expect(drawn(mode.fromTree(C.mapOf(big, C.int), asMap(1025)))).toEqual(refusal)
    expect(right(mode.fromTree(C.set(big), keys(1025), { limits: { maxDepth: 600 } })).size).toBe(
      1025
    )
  })

  describe('the causes of a noMatch', () => {
    const address = C.struct({ street: C.nonEmpty(C.string), zip: C.int })
    const form = C.struct({ to: C.list(C.union(C.string, address)) })
    const causesOf = ({ causes }: C.CodecError) => causes?.map(({ code, path }) => [code, path])

    test('are all the errors of the branch that got furthest, with whole paths', () => {
      const input = { to: [{ street: '', zip: 'x' }] }
      for (const result of [
        mode.fromTree(form, input),
        mode.toTree(form, input),
        Derive.parse(mode.use(form))(input)
      ]) {
        const [error] = left(result)
        expect(causesOf(error)).toEqual([
          ['size', ['to', 0, 'street']],
          ['type', ['to', 0, 'zip']]
        ])
        expect(Object.keys(error)).toEqual(['code', 'path', 'message'])
      }
    })

    test('prefer a bad value to a missing one', () => {
      const contact = C.union(C.struct({ phone: C.string }), C.struct({ email: C.email }))
      expect(causesOf(left(mode.fromTree(contact, { email: 'a' }))[0])).toEqual([
        ['invalid', ['email']]
      ])
    })

    test("outlive a user's decoder and embedded text", () => {
      const codec = C.struct({ text: Json.embed(C.make({ decode: form.decode }, form, 'form')) })
      const bytes = right(Binary.encode(C.string)('{"to":[{"street":"a"}]}'))
      expect(causesOf(left(mode.fromBytes(codec, bytes))[0])).toEqual([
        ['missing', ['text', 'to', 0, 'zip']]
      ])
    })
  })
})
