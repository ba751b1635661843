// The direct paths for usual values must agree with the general ones.
import fc from 'fast-check'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import * as Time from 'transcodec/Time'
import { fromHex, right } from '../support/results.js'
import { runsOf } from '../support/runs.js'

const DAY = 86_400_000
const [print, parse] = [Json.toValue(Time.date), Json.fromValue(Time.date)]

const isRoundTrip = (date: Date): boolean => {
  const text = date.toISOString()
  const short = text.replace('.000', '')
  return (
    right(print(date)) === short && [text, short].every((each) => +right(parse(each)) === +date)
  )
}

test('a date has the text that Date gives it, on every day of a cycle of 400 years', () => {
  const days = Array.from({ length: 146_097 }, (_, day) => new Date(Date.UTC(1800, 0, 1 + day)))
  expect(days.filter((date) => !isRoundTrip(date))).toEqual([])
})

test('and around the end of each February and each year from 999 to 9999', () => {
  const starts = Array.from({ length: 9001 }, (_, at) =>
    [0, 2].map((month) => Date.UTC(999 + at, month))
  )
  const dates = starts
    .flat()
    .flatMap((start) => [-DAY - 1, -1, 0].map((by) => new Date(start + by)))
  expect(dates.filter((date) => !isRoundTrip(date))).toEqual([])
  expect(right(print(new Date(Date.UTC(10000, 0))))).toBe('+10000-01-01T00:00:00Z')
})

test('text in the usual form is read, or refused, as it is with a small z', () => {
  const upTo = (max: number) => fc.nat(max).map((number) => `${number}`.padStart(2, '0'))
  const year = fc.constantFrom('0000', '1900', '2000', '2023', '2024')
  const fraction = fc.constantFrom('', '.', '.5', '.007', '.9999')
  const outcome = (text: string) => {
    const result = parse(text)
    return result._tag === 'Right' ? result.right : result.left[0].message.replace('z"', 'Z"')
  }
  fc.assert(
    fc.property(year, upTo(13), upTo(32), upTo(24), upTo(60), upTo(60), fraction, (...parts) => {
      const [year, month, day, hour, minute, second, fraction] = parts
      const text = `${year}-${month}-${day}T${hour}:${minute}:${second}${fraction}`
      expect(outcome(`${text}Z`)).toEqual(outcome(`${text}z`))
    }),
    { numRuns: runsOf(3000), examples: [['2023', '02', '29', '00', '00', '00', '']] }
  )
})

test("a UUID's bytes are its digits", () =>
  fc.assert(
    fc.property(fc.uuid(), (uuid) => {
      const bytes = fromHex(uuid.replaceAll('-', ''))
      expect(right(Binary.encode(C.uuid)(uuid))).toEqual(bytes)
      expect(right(Binary.decode(C.uuid)(bytes))).toBe(uuid)
    })
  ))

test('a safe integer has the bytes of a zigzag long, on both sides of each power of two', () => {
  const near = Array.from({ length: 54 }, (_, power) => [-1, 0, 1].map((by) => 2 ** power + by))
  const numbers = near.flat().flatMap((number) => [number, 0 - number])
  for (const number of numbers.filter(Number.isSafeInteger)) {
    const bytes = right(Binary.encode(Binary.zigzagLong)(BigInt(number)))
    expect(right(Binary.encode(C.safeInteger)(number))).toEqual(bytes)
    expect(right(Binary.decode(C.safeInteger)(bytes))).toBe(number)
  }
})

describe('JSON text with wide longs', () => {
  afterEach(() => jest.restoreAllMocks())

  const Row = C.struct({ id: C.long })
  const nativeParses = (decode: (text: string) => unknown, text: string): number => {
    const spy = jest.spyOn(JSON, 'parse').mockClear()
    decode(text)
    return spy.mock.calls.filter(([given]) => given === text).length
  }

  test('is parsed once, wherever the long stands', () => {
    for (let spaces = 0; spaces < 17; spaces++) {
      const text = `{"id":${' '.repeat(spaces)}-9007199254740993}`
      expect(nativeParses(Json.decode(Row), text)).toBe(0)
      expect(right(Json.decode(Row)(text))).toEqual({ id: -9007199254740993n })
    }
  })

  test('goes to the native parser if no long is wanted, or its digits are no integer', () => {
    expect(nativeParses(Json.decode(C.struct({})), '{"id":9007199254740993}')).toBe(1)
    expect(nativeParses(Json.decode(Row), '{"id":"9007199254740993"}')).toBe(1)
    expect(nativeParses(Json.decode(Row), '{"id":1,"x":0.9007199254740993}')).toBe(1)
  })

  test('may nest deeply where the codec does not look', () => {
    const text = `{"id":9007199254740993,"x":${'['.repeat(9)}${']'.repeat(9)}}`
    expect(right(Json.decode(Row, { limits: { maxDepth: 3 } })(text))).toEqual({
      id: 9007199254740993n
    })
  })

  test('keeps names apart that start alike, and their order', () => {
    const text = '[9007199254740993,{"a":1,"ab":2,"a\\"":3,"a\\\\":4,"A":5,"7":6,"":7,"2":8}]'
    const [, map] = right(Json.decode(C.tuple(C.long, C.mapOf(C.string, C.int)))(text))
    expect([...map.keys()]).toEqual(['a', 'ab', 'a"', 'a\\', 'A', '7', '', '2'])
  })
})
