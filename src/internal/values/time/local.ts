/** Dates and times with no zone. */
import type { Temporal } from 'temporal-polyfill'
import type { Codec } from '../../../Codec.js'
import { withSpellings } from '../../engine/leniency.js'
import { Spelling } from '../../engine/search.js'
import { right } from '../../run/either.js'
import type { Random } from '../textual.js'
import { DATE, printDate, printTime, readDate, readTime, TIME } from './fields.js'
import { inIsoCalendar, sampleMoment, timeCodec, type TemporalApi } from './form.js'

const sampleDateTime = (api: TemporalApi, random: Random): Temporal.PlainDateTime =>
  new api.ZonedDateTime(sampleMoment(random), 'UTC').toPlainDateTime()

/** The codec of an implementation's `PlainDate`. */
export const localDateOf = (api: TemporalApi): Codec<Temporal.PlainDate> =>
  timeCodec(['localDate', api.PlainDate], {
    tag: 'Temporal.PlainDate',
    what: 'a date such as 2024-02-29',
    pattern: [DATE],
    format: 'date',
    read: (groups) => {
      const { year, month, day } = readDate(groups)
      return right(new api.PlainDate(year, month, day))
    },
    print: (date) => inIsoCalendar(date.calendarId, printDate(date)),
    sample: (random) => sampleDateTime(api, random).toPlainDate()
  })

/** The codec of an implementation's `PlainTime`. */
export const localTimeOf = (api: TemporalApi): Codec<Temporal.PlainTime> =>
  timeCodec(['localTime', api.PlainTime], {
    tag: 'Temporal.PlainTime',
    what: 'a time such as 09:05 or 09:05:30.250',
    pattern: [TIME],
    read: (groups) => right(api.PlainTime.from(readTime(groups))),
    print: (time) => right(printTime(time)),
    sample: (random) => sampleDateTime(api, random).toPlainTime()
  })

/** The codec of an implementation's `PlainDateTime`. It also reads SQL's text: a space, and seconds. */
export const localDateTimeOf = (api: TemporalApi): Codec<Temporal.PlainDateTime> =>
  withSpellings(
    (text) => (text.includes(' ') ? Spelling.since1_2 : Spelling.exact),
    timeCodec(['localDateTime', api.PlainDateTime], {
      tag: 'Temporal.PlainDateTime',
      what: 'a date and time such as 2025-01-15T10:30',
      pattern: [DATE, '(?:[Tt]| (?=\\d\\d:\\d\\d:))', TIME],
      read: (groups) => right(api.PlainDateTime.from({ ...readDate(groups), ...readTime(groups) })),
      print: (value) => inIsoCalendar(value.calendarId, `${printDate(value)}T${printTime(value)}`),
      sample: (random) => sampleDateTime(api, random)
    })
  )
