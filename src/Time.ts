/**
 * Dates, times and durations as Temporal values, in the text forms of `java.time`. Each is a string
 * in every format, and can be a map key.
 *
 * @module transcodec/Time
 */

export { localDate, localDateTime, localTime } from './internal/values/time/local.js'
export { zonedDateTime } from './internal/values/time/zoned.js'
export { date, instant } from './internal/values/time/instant.js'
export { duration } from './internal/values/time/duration.js'
