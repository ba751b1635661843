import vm from 'node:vm'
import fc from 'fast-check'
import { Temporal } from 'temporal-polyfill'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as Time from 'transcodec/Time'
import { modes } from '../support/modes.js'
import { drawn, left, right } from '../support/results.js'
import { tables } from '../support/tables.js'
import { expectSoundAnswers, read, rewritten, write } from './support.js'

const names = Object.keys(Time).filter((name) => Time[name].shape && !name.startsWith('epoch'))

test.each(names)('%s describes its values', (name) => expectSoundAnswers(Time[name]))

test('no global is patched', () =>
  expect((globalThis as { Temporal?: unknown }).Temporal).not.toBe(Temporal))

test.each([
  ['localDate', '-0001-06-05', '-000001-06-05'],
  ['localDate', '+10000-02-29', '+010000-02-29'],
  ['localDate', '0000-12-31', '0000-12-31'],
  ['localDate', '-271821-04-19', '-271821-04-19'],
  ['localTime', '09:05', '09:05:00'],
  ['localTime', '09:05:00.500', '09:05:00.5'],
  ['localTime', '09:05:10.000100', '09:05:10.0001'],
  ['localDateTime', '2025-01-15T00:00:00.000000001', '2025-01-15T00:00:00.000000001'],
  ['zonedDateTime', '2025-01-15T10:30Z', '2025-01-15T10:30:00+00:00[+00:00]'],
  ['zonedDateTime', '2025-01-15T10:30Z[UTC]', '2025-01-15T10:30:00+00:00[UTC]'],
  ['zonedDateTime', '2025-01-15T10:30-00:30', '2025-01-15T10:30:00-00:30[-00:30]'],
  [
    'zonedDateTime',
    '1970-01-01T00:00-00:44:30[Africa/Monrovia]',
    '1970-01-01T00:00:00-00:45[Africa/Monrovia]'
  ],
  ['instant', '1969-12-31T23:59:59.999999999Z', '1969-12-31T23:59:59.999999999Z'],
  ['instant', '+275760-09-13T00:00:00Z', '+275760-09-13T00:00:00Z'],
  ['duration', 'PT0S', 'PT0S'],
  ['duration', 'PT48H0.01S', 'PT48H0.01S'],
  ['duration', 'PT-1H-30M-10.5S', '-PT1H30M10.5S']
])('%s: %s is Temporal’s %s', (name, java, iso) => {
  expect(String(right(read(Time[name], java)))).toBe(iso)
  expect(rewritten(Time[name], java)).toBe(java)
})

test.each([
  ['localDateTime', '2025-01-15t10:15:00.0', '2025-01-15T10:15'],
  ['zonedDateTime', '2025-01-15T10:30+00:00', '2025-01-15T10:30Z'],
  [
    'zonedDateTime',
    '2025-01-15T10:30+05:00[Europe/Berlin]',
    '2025-01-15T06:30+01:00[Europe/Berlin]'
  ],
  ['zonedDateTime', '2025-01-15T10:30+00:00:15[UTC]', '2025-01-15T10:29:45Z[UTC]'],
  ['zonedDateTime', '2025-01-15T10:30Z[GMT+01:00]', '2025-01-15T11:30+01:00'],
  ['instant', '2025-01-01T00:00:00+00:00:01', '2024-12-31T23:59:59Z'],
  ['date', '2025-01-15T10:30:00.120000000Z', '2025-01-15T10:30:00.120Z'],
  ['duration', 'p2dt90m', 'PT49H30M'],
  ['duration', '-PT-1M+0,5S', 'PT59.5S'],
  ['duration', 'PT1M-0.5S', 'PT59.5S']
])('%s reads %s and writes %s', (name, text, written) =>
  expect(rewritten(Time[name], text)).toBe(written)
)

test.each([
  [
    'localDate',
    'invalid',
    [
      '2023-02-29',
      '2024-13-01',
      '2024-00-10',
      '10000-01-01',
      '+2024-01-01',
      '-0000-01-01',
      '20240229',
      '2024-02-29\n'
    ]
  ],
  ['localDate', 'range', ['+275760-09-14', '-999999999-01-01']],
  ['localTime', 'invalid', ['24:00', '23:59:60', '9:05', '09:05:00.0000000001']],
  ['localDateTime', 'invalid', ['2025-01-15', '2025-01-15 10:30', '2025-01-15T10:30Z']],
  [
    'zonedDateTime',
    'invalid',
    ['2025-01-15T10:30[UTC]', '2025-01-15T10:30+18:01', '2025-01-15T10:30Z[Mars/Olympus]']
  ],
  ['zonedDateTime', 'range', ['2025-01-15T10:30+05:30:15']],
  ['instant', 'invalid', ['2016-12-31T23:59:60Z', '2025-01-15T10:30:00']],
  ['instant', 'range', ['+275760-09-13T00:00:00.000000001Z']],

  ['date', 'range', ['+275760-09-13T00:00:00.001Z']],
  ['duration', 'invalid', ['P', 'PT', 'P1Y', 'P1W', 'PT1.5H', `PT${'9'.repeat(1e6)}S`]],
  ['duration', 'range', ['PT9007199254740992S']]
])('%s gives %s', (name, code, texts) =>
  expect(texts.map((text) => left(read(Time[name], text))[0].code)).toEqual(texts.map(() => code))
)

describe.each(modes)('$name: the part that names no time is named', (mode) => {
  const refusals = (codec, expected: string, ...texts: Array<string>) =>
    texts.map(
      (text) => [codec, `"${text}"`, `invalid | expected ${expected}, found "${text}"`] as const
    )
  const tooLate = (codec, text: string, reason: string) =>
    [
      codec,
      `"${text}"`,
      `invalid | expected a day that exists, found "${text}" (${reason})`
    ] as const

  tables(mode).badJson([
    tooLate(Time.localDate, '2024-02-30', 'February 2024 has 29 days'),
    tooLate(Time.localDateTime, '1900-02-29T10:00', 'February 1900 has 28 days'),
    tooLate(Time.zonedDateTime, '2025-04-31T10:00Z[UTC]', 'April 2025 has 30 days'),
    tooLate(Time.instant, '2023-02-30T10:00:00Z', 'February 2023 has 28 days'),
    tooLate(Time.date, '2023-11-31T10:00:00Z', 'November 2023 has 30 days'),
    ...refusals(Time.localDate, 'a month from 1 to 12', '2024-13-01', '2024-00-10'),
    ...refusals(Time.localDate, 'a day from 1 to 31', '2024-12-32', '2024-12-00'),
    ...refusals(Time.localTime, 'an hour from 0 to 23', '24:00', '25:61'),
    ...refusals(Time.localDateTime, 'a minute from 0 to 59', '2024-01-01T10:60'),
    ...refusals(Time.instant, 'a second from 0 to 59', '2016-12-31T23:59:60Z'),
    ...refusals(Time.localDate, 'a date such as 2024-02-29', '25:00', '2024-02-30T10:00'),
    [
      Time.date,
      '"2024-01-01T10:00:00+18:01"',
      'invalid | expected an offset within 18 hours, found "+18:01"'
    ],
    [
      Time.zonedDateTime,
      '"2024-01-01T10:00+05:60"',
      'invalid | expected an offset with minutes and seconds from 0 to 59, found "+05:60"'
    ]
  ])
})

test('the schema’s pattern refuses an hour that no clock shows', () => {
  const pattern = new RegExp(Json.schema(Time.localTime).pattern as string, 'u')
  expect(['23:59', '24:00', '10:60'].map((text) => pattern.test(text))).toEqual([
    true,
    false,
    false
  ])
})

test('what Java’s forms cannot say is not written', () => {
  const Event = C.struct({
    day: Time.localDate,
    at: Time.zonedDateTime,
    lasts: Time.duration,
    made: Time.date,
    time: Time.localTime
  })
  const event = {
    day: new Temporal.PlainDate(2025, 1, 15, 'gregory'),
    at: new Temporal.ZonedDateTime(0n, '+23:00'),
    lasts: Temporal.Duration.from({ months: 1 }),
    made: new Date(NaN),
    time: { [Symbol.toStringTag]: 'Temporal.PlainTime' }
  }
  expect(drawn(write(Event, event))).toEqual([
    'invalid | day: expected the calendar "iso8601", found "gregory"',
    'range | at: expected an offset within 18 hours, found "+23:00"',
    'invalid | lasts: expected a duration with no years, months or weeks, found "P1M"',
    'invalid | made: expected a valid Date, found an invalid one',
    'type | time: expected a Temporal.PlainTime, found an object that only has its tag'
  ])
})

test('a duration keeps its length, with a day as 24 hours', () => {
  const value = Temporal.Duration.from({ days: 1, minutes: 90, nanoseconds: 2e9 })
  expect(right(write(Time.duration, value))).toBe('PT25H30M2S')
  expect(Temporal.Duration.compare(right(read(Time.duration, 'PT25H30M2S')), value)).toBe(0)
})

test('values of another implementation or realm are written', () => {
  const native = { [Symbol.toStringTag]: 'Temporal.Instant', epochNanoseconds: 1n }
  expect(right(write(Time.instant, native))).toBe('1970-01-01T00:00:00.000000001Z')
  expect(right(write(Time.date, vm.runInNewContext('new Date(0)')))).toBe('1970-01-01T00:00:00Z')
})

test('every Date is written as its own calendar has it, and reads back', () =>
  fc.assert(
    fc.property(fc.date({ noInvalidDate: true }), (date) => {
      const text = right(write(Time.date, date))
      expect(parseInt(text)).toBe(date.getUTCFullYear())
      expect(text).toContain(date.toISOString().slice(-20, -5))
      expect(right(read(Time.date, text))).toEqual(date)
    })
  ))

test.each([
  '2036-07-01T02:00+02:00[Europe/Berlin]',
  '2150-07-01T02:00:00.000000001+02:00[Europe/Berlin]',
  '2150-01-01T02:00+01:00[Europe/Berlin]',
  '2150-07-01T10:00+10:00[Australia/Sydney]',
  '2150-01-01T10:00+11:00[Australia/Sydney]',
  '2019-05-20T12:00Z[Africa/Casablanca]'
])('%s keeps its offset, whether or not the polyfill knows the rule', (text) =>
  expect(rewritten(Time.zonedDateTime, text)).toBe(text)
)

describe.each(modes)('dates as counts, $name', (mode) => {
  const { forms, badJson, badValues } = tables(mode)

  forms([
    [Time.epochMillis, new Date(-1500), 'b717', '-1500'],
    [Time.epochSeconds, new Date(2000), '04', '2']
  ])
  badJson([
    [
      Time.epochSeconds,
      '8640000000001',
      'range | expected -8640000000000 to 8640000000000, found 8640000000001'
    ]
  ])
  badValues([
    [
      Time.epochSeconds,
      new Date(1500),
      'range | expected whole seconds, found 1970-01-01T00:00:01.500Z'
    ],
    [Time.epochMillis, 1500, 'type | expected a Date, found 1500'],
    [Time.epochMillis, new Date(NaN), 'invalid | expected a valid Date, found an invalid one']
  ])
})
