import { Readable } from 'node:stream'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Get from 'transcodec/Get'
import * as Put from 'transcodec/Put'
import * as Stream from 'transcodec/Stream'
import { drawn, fromHex, right, toHex } from '../support/results.js'
import { collect, cutAt, inChunksOf } from './chunks.js'

const feedAll = (codec, chunks, options?) => {
  let state = Stream.start(codec, options)
  const all: Array<C.Result<any>> = []
  for (const chunk of chunks) {
    const [results, next] = Stream.feed(chunk)(state)
    all.push(...results)
    state = next
  }
  return [...all, ...Stream.end(state)]
}

const joined = (codec, values) =>
  Buffer.concat(values.map((value) => right(Binary.encode(codec)(value))))

const looped = (item) =>
  Binary.of<any>(
    pipe(
      Binary.get(C.varint),
      Get.flatMap((count) =>
        Get.ChainRec.chainRec<[number, any], any>([count, null], ([left, read]) =>
          left === 0
            ? Get.of(E.right(read))
            : Get.Monad.map(Binary.get(item), (value) => E.left([left - 1, { value, read }]))
        )
      )
    ),
    () => Put.fail('only read')
  )

const Mixed = C.struct({
  id: C.varint,
  text: Binary.cString,
  rows: C.list(C.sum('kind')({ a: C.struct({ cells: C.list(C.string) }), b: C.struct({}) })),
  index: C.mapOf(C.string, C.optional(C.tuple(C.long, C.boolean))),
  framed: Binary.prefixed(Binary.uint8)(C.struct({ tail: Binary.rest }))
})

const mixed = fc.record({
  id: fc.integer(),
  text: fc.stringMatching(/^[a-zé€]{0,80}$/),
  rows: fc.array(
    fc.oneof(
      fc.record({ kind: fc.constant('a'), cells: fc.array(fc.string()) }),
      fc.constant({ kind: 'b' })
    )
  ),
  index: fc
    .array(
      fc.tuple(
        fc.string(),
        fc.option(fc.tuple(fc.bigInt(-9n, 9n), fc.boolean()), { nil: undefined })
      )
    )
    .map((pairs) => new Map(pairs)),
  framed: fc.record({ tail: fc.uint8Array() })
})

describe.each([
  ['plain', (codec) => codec],
  ['compiled', C.compile]
])('%s', (_, prepare: any) => {
  test('frames arrive whole from single bytes and from every split', () => {
    const bytes = joined(C.string, ['€€', 'z'])
    const splits = Array.from(bytes, (_, at) => cutAt(bytes, [at]))
    for (const chunks of [inChunksOf(1, bytes), ...splits]) {
      expect(feedAll(prepare(C.string), chunks)).toEqual([E.right('€€'), E.right('z')])
    }
  })

  test('every split gives the same values', () => {
    const codec = prepare(Mixed)
    fc.assert(
      fc.property(fc.array(mixed, { maxLength: 4 }), fc.array(fc.nat(2000)), (values, cuts) => {
        const bytes = joined(Mixed, values)
        expect(feedAll(codec, cutAt(bytes, cuts)).map(right)).toEqual(values)
        expect(feedAll(codec, inChunksOf(1, bytes)).map(right)).toEqual(values)
      }),
      { numRuns: 40 }
    )
  })

  test('every split of a damaged stream gives the same errors', () => {
    const codec = prepare(Mixed)
    fc.assert(
      fc.property(
        fc.array(mixed, { minLength: 1, maxLength: 3 }),
        fc.nat(),
        fc.nat(255),
        fc.nat(9),
        (values, at, byte, cut) => {
          const whole = joined(Mixed, values)
          whole[at % whole.length] = byte
          const bytes = whole.subarray(0, whole.length - cut)
          expect(feedAll(codec, inChunksOf(3, bytes))).toEqual(feedAll(codec, [bytes]))
        }
      )
    )
  })

  test.each([
    ['a list', (item) => C.list(item)],
    ['a list after a struct of lists', (item) => C.tuple(C.struct({ all: C.list(item) }))],
    [
      'a replicated Get',
      (item) =>
        Binary.of(
          Get.Monad.chain(Binary.get(C.varint), (n) => Get.replicate(n, Binary.get(item))),
          () => Put.fail('')
        )
    ],
    ['a Get that loops', looped]
  ])('%s in small chunks reads each item about once', (_, container) => {
    let reads = 0
    const item = pipe(
      C.string,
      C.imap(
        (text) => (reads++, text),
        (text) => text
      )
    )
    const bytes = joined(C.list(C.string), [Array(5000).fill('item')])
    const results = feedAll(prepare(container(item)), inChunksOf(7, bytes))
    expect(results.map((result) => result._tag)).toEqual(['Right'])
    expect(reads).toBeLessThan(5010)
  })
})

test('a message is given by the chunk that completes it', () => {
  const codec = C.list(C.struct({ a: C.int, b: C.string }))
  const value = Array(300).fill({ a: 1, b: '' })
  let state = Stream.start(codec)
  const counts = inChunksOf(1, joined(codec, [value])).map((chunk) => {
    const [results, next] = Stream.feed(chunk)(state)
    state = next
    return results.length
  })
  expect(counts.indexOf(1)).toBe(counts.length - 1)
})

test('a state can be fed twice, and keeps nothing of the caller', () => {
  const chunk = fromHex('03 01')
  const [, first] = Stream.feed(chunk)(Stream.start(C.list(C.byte)))
  chunk.fill(0xff)
  const [, state] = Stream.feed(fromHex('02'))(first)
  expect(Stream.feed(fromHex('07'))(state)[0]).toEqual([E.right([1, 2, 7])])
  expect(Stream.feed(fromHex('08'))(state)[0]).toEqual([E.right([1, 2, 8])])
  expect(Stream.feed(fromHex('05 06'))(first)[0]).toEqual([E.right([1, 5, 6])])
})

test('a stream that ends inside a message yields one last incomplete', () => {
  const [first, last, ...more] = feedAll(C.int, [fromHex('00000001 00')])
  expect([first, more]).toEqual([E.right(1), []])
  expect(last).toMatchObject({ left: [{ code: 'incomplete', offset: 4, needed: 3 }] })
})

test('a malformed message yields its offset in the stream, and ends it', () => {
  const results = feedAll(C.struct({ ok: C.boolean }), inChunksOf(1, fromHex('01 00 02 01')))
  expect(results).toHaveLength(3)
  expect(drawn(results[2])).toEqual(['invalid | ok: expected 0 or 1, found 2 (offset 2)'])
})

test.each([
  ['claims', C.string, '0161 ffff03'],
  ['grows', C.list(C.byte), '0100 09 010203040506070809']
])('a message that %s past maxBytes is refused', (_, codec, hex) => {
  for (const size of [1, 99]) {
    const [, error] = feedAll(codec, inChunksOf(size, fromHex(hex)), { limits: { maxBytes: 8 } })
    expect(drawn(error)).toEqual(['limit | the message exceeds limits.maxBytes (8) (offset 2)'])
  }
})

test('a frame that is too short for its content is invalid, not waited for', () => {
  const [results] = Stream.feed(fromHex('02 0000'))(Stream.start(Binary.prefixed(C.varint)(C.int)))
  expect(results).toMatchObject([{ left: [{ code: 'invalid', offset: 1 }] }])
})

test('Get.alt waits for its first branch until the stream ends', () => {
  const codec = Binary.of(
    pipe(
      Binary.get(C.short),
      Get.alt(() => Binary.get(C.byte))
    ),
    () => Put.fail('')
  )
  expect(feedAll(codec, inChunksOf(1, fromHex('0102 03'))).map(right)).toEqual([258, 3])
})

test.each([
  ['takes no bytes', C.unit(() => 0), 0],
  ['ends in a rest', Binary.rest, Uint8Array.of(1)]
])('a codec that %s is unsupported', async (_, codec: any, value) => {
  const unsupported = [{ left: [{ code: 'unsupported' }] }]
  expect(feedAll(codec, [fromHex('01')])).toMatchObject(unsupported)
  expect(feedAll(codec, [])).toMatchObject(unsupported)
  expect(await collect(Stream.encode(codec)([value]))).toMatchObject(unsupported)
})

test('a chunk that is not bytes is a type error', async () => {
  const results = await collect(
    Stream.decode(C.byte)([fromHex('01'), 'text' as any, fromHex('02')])
  )
  expect(results).toHaveLength(2)
  expect(drawn(results[1])).toEqual(['type | expected a chunk of bytes, found "text" (offset 1)'])
})

test('a chunk that throws when it is looked at is a Left', () => {
  const { proxy, revoke } = Proxy.revocable(new Uint8Array(1), {})
  revoke()
  expect(feedAll(C.byte, [proxy])).toMatchObject([{ left: [{ code: 'custom' }] }])
  expect(Binary.explain(C.byte)(proxy)).toMatch(/revoked/)
})

test('a Node stream is read on demand, and closed after an error', async () => {
  let pulled = 0
  const endless = function* () {
    for (;;) yield fromHex(++pulled < 50 ? '01' : '02')
  }
  const source = Readable.from(endless(), { highWaterMark: 1 })
  const results = Stream.decode(C.boolean)(source)[Symbol.asyncIterator]()
  expect((await results.next()).value).toEqual(E.right(true))
  expect(pulled).toBeLessThan(5)
  expect(await collect({ [Symbol.asyncIterator]: () => results })).toHaveLength(49)
  expect(source.destroyed).toBe(true)
})

test('encoding goes on after a bad value', async () => {
  const results = await collect(Stream.encode(C.byte)([1, 300, 2]))
  expect(
    results.map((result) => (E.isRight(result) ? toHex(result.right) : result.left[0].code))
  ).toEqual(['01', 'range', '02'])
})

test('web streams join up', async () => {
  const source = Readable.toWeb(Readable.from(['a', '€'])) as any
  const results = source
    .pipeThrough(Stream.encoderStream(C.string))
    .pipeThrough(Stream.decoderStream(C.string))
  expect(await collect(results)).toEqual([E.right('a'), E.right('€')])
})

test('a web stream reports where it was cut off', async () => {
  const source = Readable.toWeb(Readable.from([fromHex('0161 05')])) as any
  expect(await collect(source.pipeThrough(Stream.decoderStream(C.string)))).toMatchObject([
    { right: 'a' },
    { left: [{ code: 'incomplete', offset: 3 }] }
  ])
})
