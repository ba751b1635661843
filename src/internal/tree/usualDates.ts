/**
 * The text that nearly every `Date` has, `2025-01-15T10:30:00.123Z`, read and written with plain
 * numbers. Any other text, and every error, is left to the general grammar.
 */

const DAY = 86_400_000

/** The days before each month of a year that starts in March, so that a leap day comes last. */
const daysBefore = (monthFromMarch: number): number => ((153 * monthFromMarch + 2) / 5) | 0

/** The days from 1 March of the year 0 to that of a later year. */
const daysToMarch = (year: number): number =>
  year * 365 + (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0)

/** The days from 1 March of the year 0 to the start of 1970. */
const EPOCH = 719_468

/** The days from 1970 to the start of a month, from the year 1 on. Month 13 is the next January. */
const monthStart = (year: number, month: number): number =>
  month > 2
    ? daysToMarch(year) + daysBefore(month - 3) - EPOCH
    : daysToMarch(year - 1) + daysBefore(month + 9) - EPOCH

/** The years 1000 to 9999 in UTC, with or without milliseconds. Only the day may be too large. */
const USUAL =
  /^[1-9]\d\d\d-(?:0[1-9]|1[0-2])-[0-3]\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d\d\d)?Z$/

const ZERO = 0x30

const digitAt = (text: string, at: number): number => text.charCodeAt(at) - ZERO

const pairAt = (text: string, at: number): number => digitAt(text, at) * 10 + digitAt(text, at + 1)

/** The date that some text names, if it is of the usual form. */
export const readUsualDate = (text: string): Date | undefined => {
  if (!USUAL.test(text)) return undefined
  const year = pairAt(text, 0) * 100 + pairAt(text, 2)
  const month = pairAt(text, 5)
  const day = pairAt(text, 8)
  const days = monthStart(year, month) + day - 1
  if (day === 0 || (day > 28 && days >= monthStart(year, month + 1))) return undefined
  const seconds = pairAt(text, 11) * 3600 + pairAt(text, 14) * 60 + pairAt(text, 17)
  const milliseconds = text.length > 20 ? pairAt(text, 20) * 10 + digitAt(text, 22) : 0
  return new Date(days * DAY + seconds * 1000 + milliseconds)
}

/** The starts of the years 1000 and 10000. */
const FIRST = -30_610_224_000_000
const END = 253_402_300_800_000

/** Whether a date lies in the years 1000 to 9999. An invalid one does not. */
export const isUsualDate = (date: Date): boolean => date.getTime() >= FIRST && date.getTime() < END

/** The character code of one of a number's digits. `place` is 1, 10, 100 or 1000. */
const digit = (number: number, place: number): number => ZERO + (((number / place) | 0) % 10)

const DASH = 0x2d
const DOT = 0x2e
const COLON = 0x3a
const T = 0x54
const Z = 0x5a

/** The text of a usual date. `toISOString` takes several times as long. */
export const printUsualDate = (date: Date): string => {
  const days = Math.floor(date.getTime() / DAY)
  const time = (date.getTime() - days * DAY) | 0
  const fromMarch = (days + EPOCH) | 0
  // A guess by the mean length of a year is right, or one too large.
  const guess = ((fromMarch + 2) / 365.2425) | 0
  const marchYear = daysToMarch(guess) > fromMarch ? guess - 1 : guess
  const dayOfYear = fromMarch - daysToMarch(marchYear)
  const monthFromMarch = ((5 * dayOfYear + 2) / 153) | 0
  const year = monthFromMarch < 10 ? marchYear : marchYear + 1
  const month = ((monthFromMarch + 2) % 12) + 1
  const day = dayOfYear - daysBefore(monthFromMarch) + 1
  const hour = (time / 3_600_000) | 0
  const minute = ((time / 60_000) | 0) % 60
  const second = ((time / 1000) | 0) % 60
  const milli = time % 1000
  // prettier-ignore
  const text = String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH,
    digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON,
    digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), DOT,
    digit(milli, 100), digit(milli, 10), digit(milli, 1), Z
  )
  return milli === 0 ? `${text.slice(0, 19)}Z` : text
}
