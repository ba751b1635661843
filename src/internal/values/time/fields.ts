/** Dates, times of day and offsets as plain numbers, in the text forms of `java.time`. */

/** A day of the proleptic Gregorian calendar. */
export interface DateFields {
  readonly year: number
  readonly month: number
  readonly day: number
}

/** A time of day, split as Temporal splits it. */
export interface TimeFields {
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly millisecond: number
  readonly microsecond: number
  readonly nanosecond: number
}

/** The named groups of a match of the patterns below. */
export type Groups = Readonly<Record<string, string | undefined>>

/** Four digits of a year, or more after a sign; then the month and the day. */
export const DATE = '(?<year>\\d{4}|\\+\\d{5,10}|-(?!0+-)\\d{4,10})-(?<month>\\d\\d)-(?<day>\\d\\d)'

const BELOW_24 = '[01]\\d|2[0-3]'
const BELOW_60 = '[0-5]\\d'

const CLOCK = `(?<hour>${BELOW_24}):(?<minute>${BELOW_60})`

/** Hours and minutes; seconds and their fraction are optional. There is no leap second. */
export const TIME = `${CLOCK}(?::(?<second>${BELOW_60})(?:\\.(?<fraction>\\d{0,9}))?)?`

/** `TIME` with a fraction of any length, for a value that cuts it short anyway. */
export const FINE_TIME = `${CLOCK}(?::(?<second>${BELOW_60})(?:\\.(?<fraction>\\d*))?)?`

/** `Z`, or a sign and hours with optional minutes and seconds: `+02`, `+02:00`, `+0200`. */
export const OFFSET = `(?<offset>[Zz]|[+-]\\d\\d(?:${BELOW_60}|(?::${BELOW_60}){0,2}))`

/** A pattern that also matches `25:61`, so that an error can name the part that is out of range. */
export const withAnyDigits = (pattern: string): string =>
  pattern.replaceAll(BELOW_24, '\\d\\d').replaceAll(BELOW_60, '\\d\\d')

/** The nanoseconds of a second. */
export const SECOND = 1_000_000_000n

const DAY_MS = 86_400_000

// The calendar repeats every 400 years, so `Date` can reckon with years that it cannot hold.
const CYCLE_YEARS = 400
const CYCLE_DAYS = 146_097

const epochDayOf = ({ year, month, day }: DateFields): number => {
  const cycles = Math.floor((year - 2000) / CYCLE_YEARS)
  return Date.UTC(year - cycles * CYCLE_YEARS, month - 1, day) / DAY_MS + cycles * CYCLE_DAYS
}

const dateOfEpochDay = (epochDay: number): DateFields => {
  const cycles = Math.floor(epochDay / CYCLE_DAYS)
  const date = new Date((epochDay - cycles * CYCLE_DAYS) * DAY_MS)
  const year = date.getUTCFullYear() + cycles * CYCLE_YEARS
  return { year, month: date.getUTCMonth() + 1, day: date.getUTCDate() }
}

/** How many days the month of a date has. */
export const daysInMonth = ({ year, month }: DateFields): number =>
  epochDayOf({ year, month: month + 1, day: 1 }) - epochDayOf({ year, month, day: 1 })

/** The day that `DATE` matched. */
export const readDate = ({ year, month, day }: Groups): DateFields => ({
  year: Number(year),
  month: Number(month),
  day: Number(day)
})

const timeOf = (hour: number, minute: number, second: number, nanos: number): TimeFields => ({
  hour,
  minute,
  second,
  millisecond: Math.floor(nanos / 1e6),
  microsecond: Math.floor(nanos / 1e3) % 1000,
  nanosecond: nanos % 1000
})

const nanosOf = (time: TimeFields): number =>
  time.millisecond * 1e6 + time.microsecond * 1e3 + time.nanosecond

/** The time that `TIME` matched. */
export const readTime = ({ hour, minute, second = '0', fraction = '' }: Groups): TimeFields =>
  timeOf(Number(hour), Number(minute), Number(second), Number(fraction.padEnd(9, '0').slice(0, 9)))

/** The seconds of an offset. */
export const readOffset = (offset: string): number => {
  const [hours = 0, minutes = 0, seconds = 0] = (offset.match(/\d\d/g) ?? []).map(Number)
  const size = hours * 3600 + minutes * 60 + seconds
  return offset.startsWith('-') ? 0 - size : size
}

/** Whether an offset in seconds lies within Java's 18 hours. */
export const isJavaOffset = (seconds: number): boolean => Math.abs(seconds) <= 18 * 3600

/** The nanoseconds since 1970 that `DATE`, `TIME` and `OFFSET` matched. */
export const readMoment = (groups: Groups): bigint => {
  const date = readDate(groups)
  const offset = readOffset(groups.offset ?? 'Z')
  const time = readTime(groups)
  const seconds = time.hour * 3600 + time.minute * 60 + time.second - offset
  return (BigInt(epochDayOf(date)) * 86_400n + BigInt(seconds)) * SECOND + BigInt(nanosOf(time))
}

const pad = (value: number, digits = 2): string => String(value).padStart(digits, '0')

/** `2024-02-29`, `-0001-06-05` or `+10000-01-01`. */
export const printDate = ({ year, month, day }: DateFields): string =>
  `${year < 0 ? '-' : year > 9999 ? '+' : ''}${pad(Math.abs(year), 4)}-${pad(month)}-${pad(day)}`

const printSeconds = (time: TimeFields): string =>
  `:${pad(time.second)}.${pad(nanosOf(time), 9)}`.replace(/(\.000000000|(000){1,2})$/, '')

/** `09:05`, with seconds unless they are zero, and a fraction of 3, 6 or 9 digits. */
export const printTime = (time: TimeFields): string =>
  `${pad(time.hour)}:${pad(time.minute)}` +
  (time.second === 0 && nanosOf(time) === 0 ? '' : printSeconds(time))

/** `Z`, `+05:30` or `+00:53:28`. */
export const printOffset = (seconds: number): string => {
  if (seconds === 0) return 'Z'
  const size = Math.abs(seconds)
  const minutes = `${pad(Math.floor(size / 3600))}:${pad(Math.floor(size / 60) % 60)}`
  return (seconds < 0 ? '-' : '+') + minutes + (size % 60 === 0 ? '' : `:${pad(size % 60)}`)
}

/** What a clock in UTC shows at a moment. */
export const clockAt = (epochNanos: bigint): DateFields & TimeFields => {
  const nanos = ((epochNanos % SECOND) + SECOND) % SECOND
  const seconds = Number((epochNanos - nanos) / SECOND)
  const epochDay = Math.floor(seconds / 86_400)
  const rest = seconds - epochDay * 86_400
  const time = timeOf(Math.floor(rest / 3600), Math.floor(rest / 60) % 60, rest % 60, Number(nanos))
  return { ...dateOfEpochDay(epochDay), ...time }
}

/** A moment in UTC, always with its seconds. */
export const printMoment = (epochNanos: bigint): string => {
  const clock = clockAt(epochNanos)
  return `${printDate(clock)}T${pad(clock.hour)}:${pad(clock.minute)}${printSeconds(clock)}Z`
}
