/** Dates as counts since 1970. */
import type { Codec } from '../../../Codec.js'
import { safeInteger } from '../../codecs/scalars/numbers.js'
import { described } from '../../codecs/wrappers/annotate.js'
import { mapped } from '../../codecs/wrappers/mapping.js'
import { range } from '../../codecs/wrappers/ranges.js'
import { withOtherForm, type OtherForm } from '../../engine/leniency.js'
import { Spelling } from '../../engine/search.js'
import { right } from '../../run/either.js'
import { failure, refusal, type Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { expectedText } from '../../run/messages.js'
import { classOf } from '../../run/objects.js'
import type { Reading } from '../../tree/access.js'
import { dateText } from '../../tree/natives.js'
import { toMilliseconds } from './milliseconds.js'

/** A `Date` lies within this many milliseconds of 1970. */
const MAX_MILLISECONDS = 8.64e15

/** The moment of a format's own instant, or of a `Date` among plain values. */
const findMoment = (input: unknown, { format }: Reading): Result<Date> | undefined => {
  const nanoseconds = format.getInstant?.(input)
  if (nanoseconds !== undefined) {
    const time = toMilliseconds(nanoseconds)
    return Math.abs(time) <= MAX_MILLISECONDS
      ? right(new Date(time))
      : failure('range', expectedText('a value that Date can hold', `${nanoseconds} nanoseconds`))
  }
  const text = dateText(format, input)
  if (text === undefined) return undefined
  return /(Z|[+-]\d\d:\d\d)$/.test(text)
    ? right(new Date(input as Date))
    : refusal('invalid', 'a time with an offset', text)
}

/** Reads an instant as the moment that it names, whatever the unit. `count` checks that moment. */
const asInstant = (count: (date: Date) => Result<number>): OtherForm<Result<Date>> => ({
  kinds: ['other'],
  find: findMoment,
  read: (moment, run) => {
    const counted = moment._tag === 'Left' ? moment : count(moment.right)
    return valueOrFail(run, counted._tag === 'Left' ? counted : moment)
  },
  // Whole seconds under CBOR's tag were always read, so they keep their branch of a choice.
  spellingOf: (input, { format }) =>
    Number.isInteger(format.getNumber(input, 'int')) ? Spelling.exact : Spelling.since1_2
})

const epoch = (name: string, unit: number): Codec<Date> => {
  const most = MAX_MILLISECONDS / unit
  const from = (date: Date): Result<number> => {
    if (classOf(date) !== 'Date') return refusal('type', 'a Date', date)
    const time = date.getTime()
    if (Number.isNaN(time))
      return failure('invalid', expectedText('a valid Date', 'an invalid one'))
    return time % unit === 0
      ? right(time / unit)
      : failure('range', expectedText('whole seconds', date.toISOString()))
  }
  const codec = mapped([name], range(-most, most)(safeInteger), {
    to: (count: number) => right(new Date(count * unit)),
    from
  })
  const show = (date: Date): string => date.toISOString()
  return withOtherForm(asInstant(from), described([name], codec, { show }))
}

/** A `Date` as the milliseconds since 1970, in a `safeInteger`. */
export const epochMillis: Codec<Date> = /* @__PURE__ */ epoch('epochMillis', 1)

/** A `Date` as the seconds since 1970. Writing a fraction of a second is an error. */
export const epochSeconds: Codec<Date> = /* @__PURE__ */ epoch('epochSeconds', 1000)
