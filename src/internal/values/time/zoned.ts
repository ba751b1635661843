/** Moments in a time zone. */
import type { Temporal } from 'temporal-polyfill'
import type { Codec } from '../../../Codec.js'
import { withSpellings } from '../../engine/leniency.js'
import { Spelling } from '../../engine/search.js'
import { right } from '../../run/either.js'
import { refusal, type Result } from '../../run/errors.js'
import { sampleOf } from '../textual.js'
import * as F from './fields.js'
import { inIsoCalendar, sampleMoment, timeCodec, type TemporalApi } from './form.js'

/** Making one is slow. There are a few hundred regions, so this stays small. */
const formats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>()

/**
 * A region's offset in seconds at a moment, unless the runtime spells it in an unknown way.
 * temporal-polyfill 0.3 asks the runtime too, but only about some years, and every 60 days in those.
 */
const offsetIn = (timeZone: string, epochMilliseconds: number): number | undefined => {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
  formats.set(timeZone, format)
  const found = /GMT([+-]\d\d(?::\d\d){1,2})?$/.exec(format.format(epochMilliseconds))
  return found ? F.readOffset(found[1] ?? 'Z') : undefined
}

/** The zones that Java spells as an offset: `Z`, `UT`, `+01:00`, `GMT+01:00`. */
const FIXED = /^(?:Z|UT|(?:UTC?|GMT)?([+-]\d\d(?::[0-5]\d){1,2}))$/

const fixedZone = (offset: string): Result<string> => {
  const seconds = F.readOffset(offset)
  if (!F.isJavaOffset(seconds)) return refusal('invalid', 'an offset within 18 hours', offset)
  if (seconds % 60 === 0) return right(seconds === 0 ? '+00:00' : F.printOffset(seconds))
  return refusal('range', 'a region, or an offset of whole minutes as Temporal needs', offset)
}

const zoneOf = ({ ZonedDateTime }: TemporalApi, name: string): Result<string> => {
  const fixed = FIXED.exec(name)
  if (fixed) return fixedZone(fixed[1] ?? 'Z')
  try {
    if (/^[a-z]/i.test(name)) return right(new ZonedDateTime(0n, name).timeZoneId)
  } catch {
    // The runtime has no such zone.
  }
  return refusal('invalid', 'a known time zone', name)
}

const print = (value: Temporal.ZonedDateTime): Result<string> => {
  const { timeZoneId, calendarId } = value
  const isRegion = /^[a-z]/i.test(timeZoneId)
  const ruled = isRegion ? offsetIn(timeZoneId, value.epochMilliseconds) : undefined
  const seconds = ruled ?? value.offsetNanoseconds / 1e9
  const offset = F.printOffset(seconds)
  if (!F.isJavaOffset(seconds)) return refusal('range', 'an offset within 18 hours', offset)
  const clock = F.clockAt(value.epochNanoseconds + BigInt(seconds) * F.SECOND)
  const local = `${F.printDate(clock)}T${F.printTime(clock)}`
  return inIsoCalendar(calendarId, local + offset + (isRegion ? `[${timeZoneId}]` : ''))
}

/** Databases write a space for the `T`, and some an offset with no colon. */
const spellingOf = (text: string): number =>
  / |^[^[]*:[\d.]+[+-]\d{4}/.test(text) ? Spelling.since1_2 : Spelling.exact

/** The codec of an implementation's `ZonedDateTime`. */
export const zonedDateTimeOf = (api: TemporalApi): Codec<Temporal.ZonedDateTime> =>
  withSpellings(
    spellingOf,
    timeCodec(['zonedDateTime', api.ZonedDateTime], {
      tag: 'Temporal.ZonedDateTime',
      what: 'a zoned time such as 2025-01-15T10:30+01:00[Europe/Berlin]',
      pattern: [F.DATE, '[Tt ]', F.TIME, F.OFFSET, '(?:\\[(?<zone>[\\w/+:-]+)\\])?'],
      read: (groups) => {
        const zone = groups.zone ? zoneOf(api, groups.zone) : fixedZone(groups.offset ?? 'Z')
        if (zone._tag === 'Left') return zone
        return right(new api.ZonedDateTime(F.readMoment(groups), zone.right))
      },
      print,
      sample: (random) =>
        new api.ZonedDateTime(
          sampleMoment(random) / 64n,
          sampleOf(random, ['UTC', '+00:00', '-03:30', 'Europe/Berlin', 'America/New_York'])
        )
    })
  )
