/** Values as Python's cbor2 and msgpack write them. `python.node.ts` asks the real programs. */
import Big from 'big.js'
import * as C from 'transcodec'
import * as N from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'

/** A Python expression, its bytes in hex, and what a codec reads in them. */
export type Sample = readonly [python: string, hex: string, codec: C.Codec<any>, value: unknown]

const id = '00112233-4455-6677-8899-aabbccddeeff'
const bigInteger = N.codec(N.bigInteger)
const bigDecimal = N.codec(N.bigDecimal)
const moment = 'datetime(2025, 2, 3, 4, 5, 6, tzinfo=timezone.utc)'
const finer = 'datetime(2025, 2, 3, 4, 5, 6, 789999, tzinfo=timezone.utc)'
const byBytes = new Map<Uint8Array, number>([
  [Uint8Array.of(1), 1],
  [Uint8Array.of(255, 0), 2]
])

export const cbor: ReadonlyArray<Sample> = [
  [`UUID('${id}')`, 'd8255000112233445566778899aabbccddeeff', C.uuid, id],
  [`UUID('${id}').bytes`, '5000112233445566778899aabbccddeeff', C.uuid, id],
  ["Decimal('19.90')", 'c482211907c6', N.decimal(2), new Big('19.9')],
  ["Decimal('-1.2E+3')", 'c482022b', N.decimal(0), new Big(-1200)],
  [
    "Decimal('25000.000000000000000001')",
    'c48231c24a054b40b1f852bda00001',
    N.decimal(18),
    new Big('25000.000000000000000001')
  ],
  ["Decimal('-1.5E-300')", 'c48239012c2e', bigDecimal, new Big('-1.5e-300')],
  ['7', '07', bigInteger, 7n],
  ['2**64 - 1', '1bffffffffffffffff', bigInteger, 2n ** 64n - 1n],
  ['2**80', 'c24b0100000000000000000000', bigInteger, 2n ** 80n],
  ['-2**80', 'c34affffffffffffffffffff', bigInteger, -(2n ** 80n)],
  ['bytes([1, 255])', '4201ff', C.byteArray, Int8Array.of(1, -1)],
  ['{bytes([1]): 1, bytes([255, 0]): 2}', 'a241010142ff0002', C.mapOf(C.bytes, C.int), byBytes],
  [
    `{UUID('${id}'): 1}`,
    'a1d8255000112233445566778899aabbccddeeff01',
    C.mapOf(C.uuid, C.int),
    new Map([[id, 1]])
  ],
  [moment, 'c11a67a04072', Time.epochMillis, new Date('2025-02-03T04:05:06Z')],
  [moment, 'c11a67a04072', Time.epochSeconds, new Date('2025-02-03T04:05:06Z')],
  [finer, 'c1fb41d9e8101cb28f58', Time.epochMillis, new Date('2025-02-03T04:05:06.789Z')]
]

export const messagePack: ReadonlyArray<Sample> = [
  [`UUID('${id}').bytes`, 'c41000112233445566778899aabbccddeeff', C.uuid, id],
  ['-7', 'f9', bigInteger, -7n],
  ['2**64 - 1', 'cfffffffffffffffff', bigInteger, 2n ** 64n - 1n],
  ['bytes([1, 255])', 'c40201ff', C.byteArray, Int8Array.of(1, -1)],
  ['{bytes([1]): 1, bytes([255, 0]): 2}', '82c4010101c402ff0002', C.mapOf(C.bytes, C.int), byBytes],
  [moment, 'd6ff67a04072', Time.epochSeconds, new Date('2025-02-03T04:05:06Z')],
  [finer, 'd7ffbc59b66067a04072', Time.epochMillis, new Date('2025-02-03T04:05:06.789Z')]
]
