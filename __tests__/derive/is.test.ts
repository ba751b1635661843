/** `Derive.is` against what encoding says. */
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import { modes, type AnyCodec } from '../support/modes.js'
import { examples, samples } from '../support/random.js'
import { runsOf } from '../support/runs.js'

const zeros = (count: number) => Array.from({ length: count }, () => 0)
const short = Binary.listOf(Binary.uint8)(C.int)

const rows: ReadonlyArray<readonly [AnyCodec, good: unknown, bad: unknown]> = [
  [short, zeros(255), zeros(300)],
  [C.struct({ a: C.optional(short) }), { a: zeros(1) }, { a: zeros(256) }],
  [Binary.stringOf(Binary.uint8), 'é'.repeat(127), 'é'.repeat(128)],
  [Binary.cString, 'a', 'a\0'],
  [Binary.prefixed(Binary.uint8)(C.list(C.int)), zeros(63), zeros(64)],
  [C.split({ binary: short, tree: C.list(C.int) }), zeros(255), zeros(256)],
  [C.split({ binary: C.list(C.int), tree: short }), zeros(256), ['a']],
  [Json.embed(C.double), 1, NaN],
  [Json.embed(short), zeros(256), 1],
  [
    C.mapOf(C.float, C.int),
    new Map([[0.1, 1]]),
    new Map([
      [0.1, 1],
      [Math.fround(0.1), 2]
    ])
  ],
  [
    C.struct({ a: C.int, rest: C.flatten(C.record(C.int)) }),
    { a: 1, rest: { b: 2 } },
    { a: 1, rest: { a: 2 } }
  ]
]

describe.each(modes)('$name', ({ use, toBytes, toText }) => {
  test.each(rows)('%s', (codec, good, bad) => {
    const writes = (value: unknown) =>
      [toBytes, toText].every((write) => write(codec, value)._tag === 'Right')
    expect([good, bad].map(writes)).toEqual([true, false])
    expect([good, bad].map(Derive.is(use(codec)))).toEqual([true, false])
  })
})

test('a generator is not used up, even inside a frame', () => {
  const items = [1, 2].values()
  expect(Derive.is(pipe(C.iterable(C.int), C.maxSize(5), Binary.prefixed(C.varint)))(items)).toBe(
    true
  )
  expect([...items]).toEqual([1, 2])
})

test('whatever passes can be written', () =>
  fc.assert(
    fc.property(samples, examples(), ({ codec, binary, json }, [, value]) => {
      if (!binary || !json || !Derive.is(codec)(value)) return
      const results = [Binary.encode(codec)(value), Json.encode(codec)(value)]
      expect(results.map(({ _tag }) => _tag)).toContain('Right')
    }),
    { numRuns: runsOf(2000) }
  ))
