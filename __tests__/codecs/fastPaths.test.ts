/** A struct reads and writes the commonest scalars itself. A check makes it call their codecs. */
import fc from 'fast-check'
import * as C from 'transcodec'
import { plain, type AnyCodec } from '../support/modes.js'
import { runsOf } from '../support/runs.js'

const scalars = fc.constantFrom<AnyCodec>(C.string, C.int, C.varint, C.double, C.boolean)

const values = fc.oneof(
  fc.anything({ maxDepth: 0, withBigInt: true }),
  fc.constantFrom(-0, 2 ** 31, -(2 ** 31), NaN, Infinity, 0.5, '\ud800')
)

test('a struct’s fast paths give what the fields’ codecs give', () =>
  fc.assert(
    fc.property(scalars, values, fc.uint8Array({ maxLength: 9 }), (codec, a, bytes) => {
      const direct = C.struct({ a: codec })
      const called = C.struct({ a: C.refine(() => true, 'never')(codec) })
      expect(plain.toBytes(direct, { a })).toEqual(plain.toBytes(called, { a }))
      expect(plain.fromTree(direct, { a })).toEqual(plain.fromTree(called, { a }))
      expect(plain.fromBytes(direct, bytes)).toEqual(plain.fromBytes(called, bytes))
    }),
    { numRuns: runsOf(2000) }
  ))
