import { pipe } from 'fp-ts/lib/function.js'
import { Temporal } from 'temporal-polyfill'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import * as Time from 'transcodec/Time'
import { right } from '../support/results.js'
import { alpine, reader, type Described } from './notation.js'
import { sharedJson } from './shared.js'

const plain = (codec, value = (spelled) => spelled): Described => ({ codec, value })
const changed = ({ codec, value }: Described, change) => plain(change(codec), value)
const sized = (described: Described, min = 0, max = Infinity) =>
  max === Infinity
    ? described
    : changed(described, (codec) => pipe(codec, C.minSize(min), C.maxSize(max)))
const stream = ({ codec, value }: Described) =>
  plain(C.iterable(codec), (items) => items.map(value))

const time = ({ hour, minute, second, nano }) =>
  new Temporal.PlainTime(hour, minute, second).add({ nanoseconds: nano })
const date = ({ year, month, day }) => new Temporal.PlainDate(year, month, day)
const dateTime = (fields) => date(fields).toPlainDateTime(time(fields))
const zoned = (fields) => {
  const clock = new Temporal.PlainTime().add({ seconds: Math.abs(fields.offsetSeconds) })
  const offset = (fields.offsetSeconds < 0 ? '-' : '+') + clock.toString().slice(0, 5)
  return Temporal.ZonedDateTime.from(`${dateTime(fields)}${offset}[${fields.zone ?? offset}]`)
}

const of = reader({
  ...alpine,
  integer: alpine.int,
  intStream: stream(alpine.int),
  longStream: stream(alpine.long),
  doubleStream: stream(alpine.double),
  localDate: plain(Time.localDate, date),
  localTime: plain(Time.localTime, time),
  localDateTime: plain(Time.localDateTime, dateTime),
  zonedDateTime: plain(Time.zonedDateTime, zoned),
  charset: plain(C.charset),
  uri: plain(C.uri),
  url: plain(C.url, (text) => new URL(text)),
  file: plain(C.path),
  path: plain(C.path),
  enumName: (_, names) => plain(C.enumName(names)),
  enumOrdinal: alpine.ordinal,
  dynamicEnum: (_, names) => plain(C.enumDynamic(names)),
  list: (of, item, min, max) => sized(alpine.array(of, item), min, max),
  map: (of, key, value, min, max) => sized(alpine.map(of, key, value), min, max),
  optional: alpine.option,
  // Both a leaf and a form.
  string: Object.assign((_, min, max) => sized(alpine.string, min, max), alpine.string),
  noneEmptyString: changed(alpine.string, C.nonEmpty),
  range: (of, number, min, max) => changed(of(number), C.range(min, max)),
  positive: (of, number) => changed(of(number), C.positive),
  negativeOrZero: (of, number) => changed(of(number), C.negativeOrZero),
  orElse: (of, inner, value) =>
    changed(
      of(inner),
      C.fallback(() => value)
    ),
  withAlternative: (of, first, other) =>
    changed(
      of(first),
      C.alt(() => of(other).codec)
    )
})

// Temporal values and URLs keep their state out of sight, so they would all look equal.
const isOpaque = (value) => /^(Temporal\.|URL$)/.test(value?.[Symbol.toStringTag] ?? '')
expect.addEqualityTesters([
  (a, b) =>
    isOpaque(a) || isOpaque(b) ? isOpaque(a) && isOpaque(b) && `${a}` === `${b}` : undefined
])

const trips = sharedJson('vectors/lutils-json.json')
const readings = sharedJson('vectors/lutils-json-decode.json')

test('every recorded case is here', () =>
  expect([trips.length, readings.length]).toEqual([119, 52]))

test.each(trips)('LUtils case %#: $codec', ({ codec: schema, value: spelled, json }) => {
  const { codec, value } = of(schema)
  expect(JSON.parse(right(Json.encode(codec)(value(spelled))))).toEqual(json)
  expect(right(Json.decode(codec)(JSON.stringify(json)))).toEqual(value(spelled))
  const bytes = right(Binary.encode(codec)(value(spelled)))
  expect(right(Binary.decode(codec)(bytes))).toEqual(value(spelled))
})

test.each(readings)('LUtils reading %#: $codec', ({ codec: schema, json, result }) => {
  const { codec, value } = of(schema)
  const actual = codec.decode(Json.Transcoder)(json)
  if (result.error) expect(actual._tag).toBe('Left')
  else expect(right(actual)).toEqual(value(result.ok))
})
