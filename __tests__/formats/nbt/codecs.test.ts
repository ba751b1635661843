import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import * as Nbt from 'transcodec/Nbt'
import * as Stream from 'transcodec/Stream'
import { transcoderLaws } from '../../support/laws.js'
import { modes, outcome } from '../../support/modes.js'
import { drawn, fromHex, left, right, toHex } from '../../support/results.js'
import * as T from './tags.js'

const toTag = <A>(codec: C.Codec<A>, value: A) => codec.encode(Nbt.Transcoder)(value)
const fromTag = <A>(codec: C.Codec<A>, tag: unknown) => codec.decode(Nbt.Transcoder)(tag as never)

describe('Transcoder', () => {
  describe('laws', () => transcoderLaws(Nbt.Transcoder))

  test('writes each width as its tag, and leaves absent fields out', () => {
    const codec = C.struct({
      on: C.boolean,
      ids: C.intArray,
      shorts: C.shortArray,
      size: C.float,
      none: C.nullable(C.int)
    })
    const value = {
      on: true,
      ids: Int32Array.of(1),
      shorts: Int16Array.of(2),
      size: 0.5,
      none: null
    }
    expect(right(toTag(codec, value))).toEqual(
      T.compound({ on: T.byte(1), ids: T.ints(1), shorts: T.list(T.short(2)), size: T.float(0.5) })
    )
    expect(right(Nbt.decode(codec)(right(Nbt.encode(codec)(value))))).toEqual(value)
  })

  test('reads a number of another width only where it fits', () => {
    expect(right(fromTag(C.int, T.long(5n)))).toBe(5)
    expect(right(fromTag(C.longArray, T.ints(1)))).toEqual(BigInt64Array.of(1n))
    expect(left(fromTag(C.byte, T.int(300)))[0].code).toBe('range')
    expect(left(fromTag(C.boolean, T.byte(2)))[0].code).toBe('type')
    expect(left(fromTag(C.list(C.int), T.ints(1)))[0].code).toBe('type')
  })

  test('refuses what NBT cannot hold, at its path', () => {
    const codec = C.struct({ a: C.list(C.nullable(C.int)), b: C.string, c: C.raw })
    const c = { tree: [2n ** 63n + 1n], transcoder: Json.Transcoder }
    expect(drawn(Nbt.encode(codec)({ a: [1, null], b: 'x'.repeat(65536), c }))).toEqual([
      'unsupported | a[1]: NBT has no null; only a field can be left out',
      'unsupported | b: NBT cannot hold a string or key of more than 65535 bytes',
      'unsupported | c[0]: NBT cannot hold 9223372036854775809, which is beyond 64 signed bits'
    ])
  })

  test.each([null, 5, {}, T.byte(300), { type: 'string', value: 1 }, { type: 'compound' }])(
    'reads nothing from %p',
    (garbage) => {
      for (const codec of [
        C.int,
        C.string,
        C.boolean,
        C.intArray,
        C.struct({}),
        C.record(C.int),
        C.raw
      ]) {
        expect(
          left(fromTag(C.list(codec as C.Codec<any>), T.list(garbage as never)))
        ).toMatchObject([{ code: 'type', path: [0] }])
      }
    }
  )
})

describe('tag and compound', () => {
  test('keep everything in NBT and in binary', () => {
    const tag = T.compound({ a: { type: 'list', value: [], elementType: 'long' }, b: T.short(1) })
    for (const codec of [Nbt.tag, Nbt.compound] as Array<C.Codec<any>>) {
      expect(right(Nbt.decode(codec)(right(Nbt.encode(codec)(tag))))).toEqual(tag)
      const bytes = right(Binary.encode(codec)(tag))
      expect(toHex(bytes)).toBe('0a09000161040000000002000162000100')
      expect(right(Binary.decode(codec)(bytes))).toEqual(tag)
    }
  })

  test('convert from and to other formats, and never drop a null', () => {
    const text = '{"2":[1,"a"],"1":9007199254740993,"x":0.5}'
    const tag = right(Json.decode(Nbt.compound)(text))
    expect([...tag.value]).toEqual([
      ['2', T.list(T.int(1), T.string('a'))],
      ['1', T.long(9007199254740993n)],
      ['x', T.double(0.5)]
    ])
    expect(right(Json.encode(Nbt.tag)(tag))).toBe(text)
    expect(left(Json.decode(Nbt.tag)('{"a":[null],"b":null}'))).toMatchObject([
      { code: 'unsupported', path: ['a', 0] },
      { code: 'unsupported', path: ['b'] }
    ])
  })

  test('compound takes nothing else', () => {
    expect(drawn(toTag(Nbt.compound, T.int(1) as never))).toEqual([
      'type | expected a compound tag, found one of type int'
    ])
    expect(left(Binary.decode(Nbt.compound)(fromHex('0101')))).toMatchObject([
      { code: 'type', offset: 0 }
    ])
    expect(left(fromTag(C.struct({ a: Nbt.tag }), T.compound()))[0].code).toBe('missing')
  })

  test("a flattened compound keeps a struct's other keys", () => {
    const codec = C.struct({ rest: C.flatten(Nbt.compound), id: C.string })
    const tag = T.compound({ id: T.string('pig'), age: T.short(3) })
    const value = right(fromTag(codec, tag))
    expect(value).toEqual({ id: 'pig', rest: T.compound({ age: T.short(3) }) })
    expect(right(toTag(codec, value))).toEqual(tag)
    expect(right(Binary.decode(codec)(right(Binary.encode(codec)(value))))).toEqual(value)
    expect(left(toTag(codec, { id: 'cow', rest: tag }))).toMatchObject([
      { code: 'invalid', path: ['id'] }
    ])
  })

  test('have answers for the derivations', () => {
    const { equals } = Derive.eq(Nbt.tag)
    const [a, b] = [T.double(NaN), T.list(T.bytes(1, 2))]
    expect(equals(T.compound({ a, b }), T.compound({ b, a }))).toBe(true)
    expect(equals(T.compound({ a }), T.compound({ b: a }))).toBe(false)
    expect([equals(T.int(1), T.byte(1)), equals(T.ints(1), T.ints(2))]).toEqual([false, false])
    expect(Derive.show(Nbt.tag).show(T.compound({ b }))).toBe('{"b": [byteArray(1, 2)]}')
    expect([b, T.list(null as never), T.compound()].map(Derive.is(Nbt.tag))).toEqual([
      true,
      false,
      true
    ])
    expect(Derive.is(Nbt.compound)(b)).toBe(false)
    expect(Json.schema(Nbt.compound)).toMatchObject({ type: 'object' })
    expect([`${Nbt.tag}`, `${Nbt.embed(C.int)}`]).toEqual(['Nbt.tag', 'Nbt.embed(int)'])
    fc.assert(
      fc.property(Arbitrary.of(Nbt.compound), (tag) =>
        equals(tag, right(Nbt.decode(Nbt.tag)(right(Nbt.encode(Nbt.tag)(tag)))))
      )
    )
  })
})

describe('embed', () => {
  const Item = C.struct({ id: pipe(C.byte, C.positive) })
  const Packet = C.struct({ item: Nbt.embed(C.optional(Item)), slot: C.byte })

  test('is network NBT in binary, and the codec itself in trees', () => {
    const value = { item: { id: 5 }, slot: 9 }
    expect(toHex(right(Binary.encode(Packet)(value)))).toBe('0a0100026964050009')
    expect(right(Binary.decode(Packet)(fromHex('0a0100026964050009')))).toEqual(value)
    expect(right(Json.encode(Packet)(value))).toBe('{"item":{"id":5},"slot":9}')
  })

  test('absence is a lone zero', () => {
    expect(toHex(right(Binary.encode(Packet)({ slot: 9 })))).toBe('0009')
    expect(right(Binary.decode(Packet)(fromHex('0009')))).toStrictEqual({ slot: 9 })
    expect(left(Binary.decode(Nbt.embed(Item))(fromHex('00')))[0].code).toBe('type')
  })

  test('errors have a path and an offset', () => {
    expect(left(Binary.decode(Packet)(fromHex('0a0100026964000009')))).toMatchObject([
      { code: 'range', path: ['item', 'id'], offset: 0 }
    ])
  })

  test('needed counts what the open containers still lack', () => {
    // The first of three strings has one of its nine bytes.
    expect(
      left(Binary.decode(Nbt.tag)(fromHex('0a 09000161 08 00000003 0009 61616161')))
    ).toMatchObject([{ code: 'incomplete', path: ['a', 0], needed: 5 + 2 * 2 + 1 }])
  })

  const streamed = <A>(codec: C.Codec<A>, bytes: Uint8Array, size: number) => {
    const results: Array<C.Result<A>> = []
    let state = Stream.start(codec)
    for (let at = 0; at < bytes.length; at += size) {
      const [done, next] = Stream.feed(bytes.subarray(at, at + size))(state)
      results.push(...done)
      state = next
    }
    return results
  }

  test('a stream gives each message as soon as it is whole', () => {
    const codec = C.tuple(Nbt.tag, C.byte, Nbt.tag)
    fc.assert(
      fc.property(T.anyTag(), T.anyTag(), fc.integer({ min: 1, max: 9 }), (first, second, size) => {
        const value: C.TypeOf<typeof codec> = [first, 7, second]
        const bytes = right(Binary.encode(codec)(value))
        expect(streamed(codec, Buffer.concat([bytes, bytes]), size).map(right)).toEqual([
          value,
          value
        ])
      })
    )
  })

  test('a large message may trickle in', () => {
    const entries = Array.from({ length: 20000 }, (_, index) => [`k${index}`, T.byte(1)])
    const bytes = right(Binary.encode(Nbt.compound)(T.compound(Object.fromEntries(entries))))
    expect(streamed(Nbt.compound, bytes, 16).map((each) => right(each).value.size)).toEqual([20000])
  })

  test.each([`0a 0a000161 0d`, `09 ${'0900000001'.repeat(600)}`])(
    'a stream reports faults as decode does (%#)',
    (hex) => {
      expect(streamed(Nbt.tag, fromHex(hex), 1)).toEqual([Binary.decode(Nbt.tag)(fromHex(hex))])
    }
  )
})

describe('embed as a case of a sum', () => {
  const strict = { unknownKeys: 'reject' } as const
  const [N, KIND_A, SUB_X] = ['01 0001 6e 07', '08 0004 6b696e64 0001 61', '08 0003 737562 0001 78']
  const Declaring = C.struct({ kind: C.literal('a'), n: C.byte }, strict)
  const Strict = C.struct({ n: C.byte }, strict)
  const within = <A>(codec: C.StructCodec<A>) => C.sum('sub')({ x: codec })
  const asByte = C.imap(
    (n: number) => ({ n }),
    ({ n }) => n
  )(C.byte)

  test.each<[string, C.SomeCodec<unknown, 'struct'>, object, string]>([
    ['a strict struct', Nbt.embed(Strict), {}, `0a ${N} 00`],
    ['a record', Nbt.embed(C.record(C.byte)), {}, `0a ${N} 00`],
    ['a struct that declares the tag', Nbt.embed(Declaring), {}, `0a ${KIND_A} ${N} 00`],
    ['a lazy one that does', Nbt.embed(C.lazy(() => Declaring)), {}, `0a ${KIND_A} ${N} 00`],
    [
      'one that declares an outer tag',
      within(Nbt.embed(Declaring)),
      { sub: 'x' },
      `00 0a ${KIND_A} ${N} 00`
    ],
    [
      'one that declares only the inner tag',
      within(Nbt.embed(C.struct({ sub: C.literal('x'), n: C.byte }, strict))),
      { sub: 'x' },
      `00 0a ${SUB_X} ${N} 00`
    ],
    [
      'a sum whose case declares both',
      Nbt.embed(within(C.extend({ sub: C.literal('x') })(Declaring))),
      { sub: 'x' },
      `0a ${SUB_X} ${KIND_A} ${N} 00`
    ],
    ['a tag that is no compound', C.split({ binary: Nbt.embed(asByte), tree: Strict }), {}, '01 07']
  ])('%s', (_, member, more, hex) => {
    const plain = C.sum('kind')({ a: member })
    const value = { kind: 'a' as const, n: 7, ...more }
    for (const codec of [plain, C.compile(plain)]) {
      const bytes = right(Binary.encode(codec)(value))
      expect(toHex(bytes)).toBe(toHex(fromHex(`00 ${hex}`)))
      expect(right(Binary.decode(codec)(bytes))).toEqual(value)
      expect(right(Json.decode(codec)(right(Json.encode(codec)(value))))).toEqual(value)
    }
  })

  test('a strict struct still refuses other keys', () => {
    const codec = C.sum('kind')({ a: Nbt.embed(Strict) })
    expect(drawn(Binary.encode(codec)({ kind: 'a', n: 7, m: 1 } as never))).toEqual([
      'unknownKey | m: expected no key "m"'
    ])
  })
})

test('raw JSON gets its booleans back from NBT as bytes', () => {
  const bytes = right(Nbt.encode(C.raw)(right(Json.decode(C.raw)('{"on":true,"off":false}'))))
  expect(right(Json.encode(C.raw)(right(Nbt.decode(C.raw)(bytes))))).toBe('{"on":1,"off":0}')
})

describe.each(modes)('$name', ({ use }) => {
  test('NBT strings are modified UTF-8', () => {
    const codec = use(C.struct({ s: C.string }))
    const bytes = right(Nbt.encode(codec)({ s: '\0😀' }))
    expect(toHex(bytes)).toContain('0008c080eda0bdedb880')
    expect(outcome(Nbt.decode(codec)(bytes))).toEqual({ s: '\0😀' })
  })
})

test('a tag cannot be flattened, since it need not be a map', () =>
  expect(() => C.flatten(Nbt.tag as never)).toThrow())
