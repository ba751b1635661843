// Jest cannot load native Temporal or temporal-polyfill 1 here, so a second copy of the bundled
// polyfill plays the caller's. The checks of the built package run the real ones.
import fc from 'fast-check'
import { Temporal as Bundled } from 'temporal-polyfill'
import * as C from 'transcodec'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import * as Time from 'transcodec/Time'
import { modes } from '../support/modes.js'
import { right } from '../support/results.js'
import { misbuilt } from '../support/tables.js'

let Own: typeof Bundled
jest.isolateModules(() => (Own = jest.requireActual('temporal-polyfill').Temporal))
const own = Time.using(Own!)

const rows = [
  ['localDate', 'PlainDate', '2024-02-29'],
  ['localTime', 'PlainTime', '09:05'],
  ['localDateTime', 'PlainDateTime', '2025-01-15T10:30'],
  ['zonedDateTime', 'ZonedDateTime', '2025-01-15T10:30+01:00[Europe/Berlin]'],
  ['instant', 'Instant', '2025-01-15T10:30:00Z'],
  ['duration', 'Duration', 'PT1H30M']
]

test('there are six codecs', () => expect(Object.keys(own)).toEqual(rows.map(([name]) => name)))

test('the ready-made codecs have the values of Time.Temporal', () =>
  expect(Time.Temporal).toBe(Bundled))

describe.each(rows)('%s', (name, className, text) => {
  const codec = own[name]
  const value = Own[className].from(text)

  test.each(modes)('$name: gives the caller’s objects, and writes anyone’s', (mode) => {
    const bytes = right(mode.toBytes(codec, value))
    expect(bytes).toEqual(right(mode.toBytes(C.string, text)))
    for (const read of [mode.fromBytes(codec, bytes), mode.fromText(codec, `"${text}"`)]) {
      expect(right(read)).toBeInstanceOf(Own[className])
      expect(String(right(read))).toBe(String(value))
    }
    const bundled = right(mode.fromTree(Time[name], text))
    expect(bundled).toBeInstanceOf(Bundled[className])
    expect(bundled).not.toBeInstanceOf(Own[className])
    expect(right(mode.toTree(codec, bundled))).toBe(text)
  })

  test('the derivations work with the caller’s objects', () => {
    const [other] = fc.sample(Arbitrary.of(codec), { numRuns: 1, seed: 1 })
    expect(other).toBeInstanceOf(Own[className])
    expect(Derive.eq(codec).equals(value, Own[className].from(text))).toBe(true)
    expect(Derive.eq(codec).equals(value, other)).toBe(false)
    expect([value, text].map(Derive.is(codec))).toEqual([true, false])
    expect(Derive.show(codec).show(value)).toBe(text)
    expect(Json.schema(codec)).toEqual(Json.schema(Time[name]))
  })

  test('codecs are equal if their implementation is the same', () => {
    expect(String(codec)).toBe(name)
    expect(C.Eq.equals(Time.using(Bundled)[name], Time[name])).toBe(true)
    expect(C.Eq.equals(codec, Time[name])).toBe(false)
  })
})

misbuilt([
  [() => Time.using(undefined as never), 'using takes the Temporal namespace, not nothing'],
  [
    () => Time.using({ Temporal: Own } as never),
    'using takes the Temporal namespace, not an object'
  ]
])

test('one class is no implementation', () =>
  expect(() => Time.using(Time.Temporal.Instant as never)).toThrow())
