// Jest's own strict equality is misled by a key named `constructor`.
import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import * as Binary from 'transcodec/Binary'
import { formats } from '../support/formats.js'
import { modes } from '../support/modes.js'
import { examples, samples } from '../support/random.js'
import { left, right } from '../support/results.js'
import { runsOf } from '../support/runs.js'

const runs = { numRuns: runsOf(300) }

const garbage = fc.anything({
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
  maxDepth: 2
})

test.each(formats)('random codecs round-trip: $name', ({ family, carry }) =>
  fc.assert(
    fc.property(examples(family), ([{ codec }, value]) => {
      deepStrictEqual(right(carry(codec, value)), value)
    }),
    runs
  )
)

describe.each(modes)('random $name codecs', (mode) => {
  const { use, toBytes, fromBytes, toText, fromText, toTree, fromTree } = mode

  test('find every strict prefix incomplete, and never ask for more than is missing', () =>
    fc.assert(
      fc.property(examples('binary'), ([{ codec }, value]) => {
        const bytes = right(toBytes(codec, value))
        const decode = Binary.decode(use(codec))
        for (let size = 0; size < bytes.length; size += 1 + (size >> 5)) {
          const [{ code, needed = 0 }] = left(decode(bytes.subarray(0, size)))
          if (code === 'incomplete' && needed >= 1 && needed <= bytes.length - size) continue
          throw new Error(`${size} of ${bytes.length} bytes gave ${code}, needing ${needed}`)
        }
      }),
      runs
    ))

  test('write again whatever they read from damaged bytes', () =>
    fc.assert(
      fc.property(examples('binary'), fc.nat(), fc.nat(255), ([{ codec }, value], at, byte) => {
        const bytes = right(toBytes(codec, value))
        bytes[at % bytes.length] = byte
        const read = fromBytes(codec, bytes)
        if (read._tag === 'Left') return
        const again = right(toBytes(codec, read.right))
        expect(right(toBytes(codec, right(fromBytes(codec, again))))).toEqual(again)
      }),
      runs
    ))

  test('never throw on garbage', () =>
    fc.assert(
      fc.property(samples, garbage, fc.uint8Array(), ({ codec }, junk, bytes) => {
        const results = [
          ...[toBytes, toText, toTree, fromTree].map((run) => run(codec, junk)),
          ...[junk, bytes].flatMap((input: any) => [
            Binary.decode(use(codec))(input),
            fromText(codec, input)
          ])
        ]
        for (const result of results) {
          if (result._tag === 'Left') expect(result.left[0].message).toMatch(/\S/)
        }
      }),
      runs
    ))
})
