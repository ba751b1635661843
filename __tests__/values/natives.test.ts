/** The dates and bytes that database drivers and TOML parsers put among plain values. */
import { deepStrictEqual } from 'node:assert'
import { runInNewContext } from 'node:vm'
import * as iarna from '@iarna/toml'
import * as E from 'fp-ts/lib/Either.js'
import * as smol from 'smol-toml'
import * as C from 'transcodec'
import * as Cbor from 'transcodec/Cbor'
import * as Derive from 'transcodec/Derive'
import * as Time from 'transcodec/Time'
import { modes, outcome, type AnyCodec } from '../support/modes.js'
import { right } from '../support/results.js'
import { codes } from '../support/tables.js'

const at = new Date('2025-02-03T04:05:06.789Z')
const whole = new Date('2025-02-03T04:05:06Z')

const toml = `
offset = 1979-05-27T00:32:00-07:00
utc = 1979-05-27T07:32:00Z
local = 1979-05-27T07:32:00
day = 1979-05-27
time = 07:32:00.5
`

describe.each(modes)('$name', (mode) => {
  const read = (codec: AnyCodec, input: unknown) => outcome(mode.fromTree(codec, input))

  test('a Date is read by the codecs of moments, as a copy', () => {
    for (const codec of [Time.date, Time.epochMillis]) {
      expect(read(codec, at)).toEqual(at)
      expect(read(codec, at)).not.toBe(at)
      expect(read(codec, runInNewContext(`new Date(${+at})`))).toEqual(at)
      expect(read(codec, new Date(8.64e15))).toEqual(new Date(8.64e15))
    }
    expect(read(Time.epochSeconds, whole)).toEqual(whole)
    expect(String(read(Time.instant, at))).toBe('2025-02-03T04:05:06.789Z')
    expect(String(read(Time.zonedDateTime, whole))).toBe('2025-02-03T04:05:06+00:00[+00:00]')
  })

  test('but not where a zone would be guessed, or a fraction lost', () => {
    expect(read(Time.localDate, whole)).toBe(
      'invalid | expected a date such as 2024-02-29, found "2025-02-03T04:05:06.000Z"'
    )
    expect(codes(mode.fromTree(Time.localDateTime, at))).toEqual(['invalid'])
    expect(codes(mode.fromTree(Time.localTime, at))).toEqual(['invalid'])
    expect(read(Time.epochSeconds, at)).toBe(
      'range | expected whole seconds, found 2025-02-03T04:05:06.789Z'
    )
  })

  test('nor by other codecs, and an invalid Date by none', () => {
    for (const codec of [C.string, C.double, C.struct({}), C.raw])
      expect(codes(mode.fromTree(codec, at))).toEqual(['type'])
    for (const codec of [Time.date, Time.epochMillis, C.unknown])
      expect(codes(mode.fromTree(codec, new Date(NaN)))).toEqual(['type'])
  })

  test('a Uint8Array or a Buffer is read by the codecs of bytes, as a copy', () => {
    for (const given of [Uint8Array.of(0, 1, 255, 0).subarray(1, 3), Buffer.from([1, 255])]) {
      const values = [C.bytes, C.base64url, C.byteArray].map((codec) => read(codec, given))
      given.fill(0)
      deepStrictEqual(values, [Uint8Array.of(1, 255), Uint8Array.of(1, 255), Int8Array.of(1, -1)])
    }
    expect(read(C.uuid, Buffer.alloc(16, 0xab))).toBe('abababab-abab-abab-abab-abababababab')
    expect(read(C.uuid, Buffer.alloc(15))).toBe(
      'invalid | expected a UUID of 16 bytes, found 15 bytes'
    )
    expect(codes(mode.fromTree(C.maxSize(1)(C.bytes), Buffer.alloc(2)))).toEqual(['size'])
    expect(codes(mode.fromTree(C.shortArray, Buffer.alloc(2)))).toEqual(['type'])
  })

  test('unknown reads them as it does in CBOR, and leaves its input alone', () => {
    const Row = C.struct({ at: C.list(Time.date), data: C.bytes, n: C.double, id: C.long })
    const row = { at: [at, whole], data: Uint8Array.of(1, 255), n: NaN, id: 2n ** 60n }
    const texts = { ...row, at: ['2025-02-03T04:05:06.789Z', '2025-02-03T04:05:06Z'], data: 'Af8=' }
    expect(read(C.unknown, row)).toEqual(texts)
    expect(right(Cbor.decode(C.unknown)(right(Cbor.encode(Row)(row))))).toEqual(texts)
    expect(row.at[0]).toBe(at)
    expect(read(C.unknown, { at, f: () => 1 })).toMatch(/^type \| f: /)
    for (const write of [mode.toTree, mode.toText, mode.toBytes])
      expect(codes(write(C.unknown, { at }))).toEqual(['type'])
    expect(Derive.is(C.unknown)({ at })).toBe(false)
  })

  test('a choice finds the branch that reads them', () => {
    const data = Uint8Array.of(1)
    expect(read(C.either(C.struct({}), Time.date), at)).toEqual(E.right(at))
    expect(read(C.either(Time.epochMillis, C.unknown), at)).toEqual(E.left(at))
    expect(read(C.either(C.byteArray, C.unknown), data)).toEqual(E.left(Int8Array.of(1)))
    expect(read(C.either(C.bytes, C.unknown), data)).toEqual(E.left(data))
    const short = C.struct({ id: C.int })
    const long = C.struct({ id: C.int, at: Time.date, data: C.bytes })
    for (const codec of [C.union(short, long), C.union(long, short)])
      expect(read(codec, { id: 1, at, data })).toEqual({ id: 1, at, data })
  })

  test('but first one that reads the input without them', () => {
    const row = C.alt(() => C.struct({ id: C.int }))(C.struct({ id: C.int, at: Time.date }))
    expect(read(row, { id: 1, at })).toEqual({ id: 1 })
  })

  describe.each([
    ['smol-toml', smol.parse(toml)],
    ['@iarna/toml', iarna.parse(toml)]
  ])('%s', (_, table) => {
    const moment = new Date('1979-05-27T07:32:00Z')

    test('each kind of time is read by its own codec', () => {
      for (const codec of [Time.date, Time.epochMillis, Time.epochSeconds])
        for (const key of ['offset', 'utc']) deepStrictEqual(read(codec, table[key]), moment)
      expect(read(Time.zonedDateTime, table.offset)).toMatchObject({ epochMilliseconds: +moment })
      expect(String(read(Time.localDateTime, table.local))).toBe('1979-05-27T07:32:00')
      expect(String(read(Time.localDate, table.day))).toBe('1979-05-27')
      expect(String(read(Time.localTime, table.time))).toBe('07:32:00.5')
    })

    test('a local date or time is no moment', () => {
      const moments = [Time.date, Time.instant, Time.zonedDateTime, Time.epochMillis]
      for (const codec of moments)
        for (const key of ['local', 'day', 'time'])
          expect(codes(mode.fromTree(codec, table[key]))).toEqual(['invalid'])
    })

    test('unknown gives only the parts that were written', () => {
      expect(read(C.unknown, table)).toMatchObject({
        utc: '1979-05-27T07:32:00Z',
        local: '1979-05-27T07:32:00.000',
        day: '1979-05-27',
        time: '07:32:00.500'
      })
    })
  })
})
