/** Plain data of any shape. */
import * as t from 'io-ts'
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import * as IoTs from 'transcodec/IoTs'
import { modes, outcome } from '../support/modes.js'
import { codes, tables } from '../support/tables.js'

describe.each(modes)('$name', (mode) => {
  const { reads } = tables(mode)

  const data = { a: [1.5, 'b', true, null], c: {} }

  test('is itself in trees, and in binary what io-ts’s unknown is', () => {
    expect(outcome(mode.fromTree(C.unknown, data))).toEqual(data)
    expect(outcome(mode.toText(C.unknown, data))).toBe(JSON.stringify(data))
    expect(mode.toBytes(C.unknown, data)).toEqual(mode.toBytes(IoTs.fromType(t.unknown), data))
  })

  test('is plain data in both directions', () => {
    const cycle: any = {}
    cycle.self = cycle
    for (const [value, code] of [
      [{ a: new Date(0) }, 'type'],
      [[() => 1], 'type'],
      [cycle, 'limit']
    ]) {
      for (const run of [mode.fromTree, mode.toText, mode.toBytes])
        expect(codes(run(C.unknown, value))).toEqual([code])
      expect(Derive.is(C.unknown)(value)).toBe(false)
    }
  })

  reads([[C.struct({ a: C.optional(C.unknown) }), '{"a":null}', { a: null }]])
})
