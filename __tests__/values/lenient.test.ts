/** Times as services write them. */
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import * as Time from 'transcodec/Time'
import { formats } from '../support/formats.js'
import { modes, outcome } from '../support/modes.js'
import { right } from '../support/results.js'
import { codes, tables } from '../support/tables.js'

const spellings = [
  ['2024-01-02 03:04:05Z', '2024-01-02T03:04:05Z'],
  ['2024-01-02 03:04:05.25+00', '2024-01-02T03:04:05.250Z'],
  ['2024-01-02T03:04:05.000+0200', '2024-01-02T01:04:05Z'],
  ['2024-01-02T03:04:05-0330', '2024-01-02T06:34:05Z'],
  ['2024-03-05T09:00+02:00', '2024-03-05T07:00:00Z']
]

const finer = [
  ['2024-01-02T03:04:05.123456+00:00', '2024-01-02T03:04:05.123Z'],
  ['2024-01-02T03:04:05.999999999Z', '2024-01-02T03:04:05.999Z'],
  ['1969-12-31T23:59:59.9999Z', '1969-12-31T23:59:59.999Z']
]

describe.each(formats.filter(({ hasInstants }) => !hasInstants))('$name', ({ carry }) => {
  test.each(spellings)('instant reads %s', (text, written) => {
    expect(right(carry(Time.instant, right(carry(C.string, text, Time.instant)), C.string))).toBe(
      written
    )
  })
})

describe.each(formats)('$name', ({ carry }) => {
  test.each([...spellings, ...finer])('date reads %s', (text, written) => {
    expect(right(carry(C.string, text, Time.date))).toEqual(new Date(written))
  })
})

describe.each(modes)('$name', (mode) => {
  const { reads, badJson } = tables(mode)
  const orText = C.alt(() => C.string)(Time.date)

  describe('a union turns to them only if no branch fits without them', () => {
    for (const [text, written] of [...spellings, ...finer]) {
      const [json, date] = [`"${text}"`, new Date(written)]
      const inside = C.struct({ at: C.either(Time.date, C.int) })
      reads([
        [orText, json, text],
        [C.either(Time.date, C.string), json, E.right(text)],
        [C.either(Time.date, C.int), json, E.left(date)],
        [C.either(inside, C.record(C.string)), `{"at":${json}}`, E.right({ at: text })],
        [C.either(C.int, inside), `{"at":${json}}`, E.right({ at: E.left(date) })],
        [C.either(C.tuple(Time.date, orText), C.int), `[${json},${json}]`, E.left([date, text])],
        [C.tuple(orText, C.listOrSingle(Time.date)), `[${json},[${json}]]`, [text, [date]]],
        [C.either(Json.embed(Time.date), C.string), JSON.stringify(json), E.right(json)]
      ])
    }
    reads([[orText, '"2024-01-02T03:04:05.120000Z"', new Date('2024-01-02T03:04:05.12Z')]])

    test('so finer text goes to an instant, and a zoned time stays one', () => {
      const read = (codec: C.Codec<any>, text: string) =>
        right(mode.fromText(C.either(Time.date, codec), `"${text}"`))._tag
      expect(read(Time.instant, finer[0][0])).toBe('Right')
      expect(read(Time.zonedDateTime, '2024-03-05T09:00+02:00')).toBe('Right')
    })

    test('and overlapping branches that nest deep are still tried in bounded time', () => {
      const codec = C.recursive<any>((self) =>
        pipe(
          C.struct({ next: self, a: C.int }),
          C.alt(() => C.struct({ next: self })),
          C.alt(() => Time.date)
        )
      )
      const nested = (leaf: string) => `${'{"next":'.repeat(100)}"${leaf}"${'}'.repeat(100)}`
      const value = right(mode.fromText(codec, nested(spellings[0][0])))
      expect(outcome(mode.toText(codec, value))).toBe(nested(spellings[0][1]))
    })
  })

  badJson([
    [
      Time.date,
      '"2024-01-02T03:04:05+0260"',
      'invalid | expected an offset with minutes and seconds from 0 to 59, found "+0260"'
    ],
    [
      Time.date,
      '"2024-01-02T03:04:05+1900"',
      'invalid | expected an offset within 18 hours, found "+1900"'
    ]
  ])

  test('a time with no offset is no moment', () => {
    expect(codes(mode.fromText(Time.date, '"2024-01-02 03:04:05"'))).toEqual(['invalid'])
  })

  describe('keys that are objects are compared by their text', () => {
    badJson([
      [
        C.mapOf(Time.localTime, C.int),
        '{"10:00":1,"10:00:00":2}',
        'invalid | ["10:00:00"]: expected distinct keys, found "10:00:00" again'
      ],
      [
        C.mapOf(C.url, C.int),
        '{"http://a":1,"HTTP://a/":2}',
        'invalid | ["HTTP://a/"]: expected distinct keys, found "HTTP://a/" again'
      ]
    ])

    test('but not in binary, which round-trips them', () => {
      const codec = C.mapOf(
        C.lazy(() => Time.date),
        C.int
      )
      const map = new Map([
        [new Date(0), 1],
        [new Date(0), 2]
      ])
      expect(right(mode.fromBytes(codec, right(mode.toBytes(codec, map)))).size).toBe(2)
    })
  })
})

test('a fallback in a union does not take the place of a date that can be read', () => {
  const codec = C.union(C.int, C.fallback(() => new Date(0))(Time.date))
  for (const mode of modes) {
    expect(right(mode.fromTree(codec, '2024-01-02 03:04:05Z'))).toEqual(new Date(1704164645000))
  }
})
