import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Time from 'transcodec/Time'
import { fromHex } from '../../support/results.js'

const Order = C.struct({
  id: pipe(C.short, C.positive),
  note: C.optional(C.string),
  items: C.list(C.sum('kind')({ free: C.struct({}), paid: C.struct({ price: C.float }) })),
  stock: C.mapOf(C.string, C.intArray)
})

describe.each([
  ['plain', Order],
  ['compiled', C.compile(Order)]
])('%s', (_, codec) => {
  const explain = (hex: string) => Binary.explain(codec)(fromHex(hex)).split('\n')

  test('each field has a line', () => {
    expect(explain('0007 01026869 02 00 01 3fc00000 01 0161 0100000009')).toEqual([
      ' 0  00 07           id              7',
      ' 2  01 02 68 69     note            "hi"',
      ' 6  02              items           (2 items)',
      ' 7  00              items[0].kind   "free"',
      ' 8  01              items[1].kind   "paid"',
      ' 9  3f c0 00 00     items[1].price  1.5',
      '13  01              stock           (1 item)',
      '14  01 61           stock           "a"',
      '16  01 00 00 00 09  stock.a         [9]'
    ])
  })

  test('bad input shows what was read, and points at the fault', () => {
    expect(explain('0007 01 02 c328 00')).toEqual([
      '0  00 07           id    7',
      '2  01 02 c3 28 00  note',
      '         ^^ note: expected UTF-8, found malformed bytes (offset 4)'
    ])
  })

  test('cut-off input points past the end', () => {
    expect(explain('0007').at(-1)).toBe(
      '   ^^ note: input ended: expected 1 byte, found 0 (offset 2)'
    )
  })

  test('bytes left over are pointed at', () => {
    expect(explain('0007 00 00 00 ff').slice(-2)).toEqual([
      '5  ff',
      '   ^^ expected the end, found 1 more byte (offset 5)'
    ])
  })
})

test('a single value has one line', () => {
  expect(Binary.explain(C.int)(fromHex('00000100'))).toBe('0  00 00 01 00  256')
})

test('what is not bytes is said to be so', () => {
  expect(Binary.explain(C.int)(null as any)).toBe('expected bytes, found null')
})

test('a long dump is cut short', () => {
  const lines = Binary.explain(Binary.listOf(10_005)(C.byte))(new Uint8Array(10_005)).split('\n')
  expect(lines).toHaveLength(10_001)
  expect(lines.at(-1)).toMatch(/\(5 more fields\)$/)
})

test('a date is shown in UTC', () => {
  expect(Binary.explain(Time.epochMillis)(fromHex('02'))).toContain('1970-01-01T00:00:00.001Z')
})
