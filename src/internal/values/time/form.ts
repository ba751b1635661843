/** What the codecs of times share. Temporal's own parser is not used: its grammar is not Java's. */
import type { Temporal } from 'temporal-polyfill'
import type { Codec } from '../../../Codec.js'
import type { Origin } from '../../engine/define.js'
import { withOtherForm } from '../../engine/leniency.js'
import { right } from '../../run/either.js'
import { failure, refusal, type Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { expectedText } from '../../run/messages.js'
import { isOfClass } from '../../run/objects.js'
import { dateText } from '../../tree/natives.js'
import { textual, type Random } from '../textual.js'
import { withAnyDigits, type Groups } from './fields.js'
import { refuseImpossible } from './impossible.js'

/** Any implementation of Temporal. All follow one standard, so one's types describe them all. */
export type TemporalApi = typeof Temporal

/** A direct way to and from the text that most values have. It never reports an error. */
export interface UsualForm<A> {
  readonly read: (text: string) => A | undefined
  /** Whether a value is one that `print` takes. */
  readonly has: (value: A) => boolean
  readonly print: (value: A) => string
}

/** How a type of time is written. */
export interface TimeForm<A> {
  /** The values' `Symbol.toStringTag`, which is the same in every implementation of Temporal. */
  readonly tag: string
  /** The text, as messages name it. */
  readonly what: string
  /** The parts of the regular expression that the whole text matches. */
  readonly pattern: ReadonlyArray<string>
  /** JSON Schema's name for the text, if it has one. */
  readonly format?: string
  /** Is given parts that name a time. It may throw a `RangeError`, as Temporal does. */
  readonly read: (groups: Groups, text: string) => Result<A>
  readonly print: (value: A) => Result<string>
  readonly usual?: UsualForm<A>
  readonly sample: (random: Random) => A
}

/** No time is this long, so longer text is refused before any work is done on it. */
const MAX_LENGTH = 200

/** Many tools cannot read these, and without them a pattern only takes a little more. */
const LOOK_AHEAD = /\(\?[=!][^()]*\)/g

/**
 * A codec of times, which also reads the text of a `Date`. With the values' class in `origin`, `Eq`
 * tells implementations apart.
 */
export const timeCodec = <A>(origin: Origin, form: TimeForm<A>): Codec<A> => {
  const { tag, what, format, read, print, usual, sample } = form
  const exact = new RegExp(`^${form.pattern.join('')}$`)
  const loose = new RegExp(withAnyDigits(exact.source))
  const pattern = exact.source.replace(/\?<\w+>/g, '')
  const parseAny = (text: string): Result<A> => {
    const groups = text.length <= MAX_LENGTH && loose.exec(text)?.groups
    if (!groups) return refusal('invalid', what, text)
    try {
      return refuseImpossible(groups, text) ?? read(groups, text)
    } catch {
      return refusal('range', `a value that ${tag} can hold`, text)
    }
  }
  const printAny = (value: A): Result<string> => {
    const text = print(value)
    // Any object can claim the tag.
    return text._tag === 'Left' || exact.test(text.right)
      ? text
      : failure('type', expectedText(`a ${tag}`, 'an object that only has its tag'))
  }
  const parse = (text: string): Result<A> => {
    const value = usual?.read(text)
    return value === undefined ? parseAny(text) : right(value)
  }
  const codec = textual<A>(origin, {
    type: `a ${tag}`,
    holds: 'object',
    is: isOfClass<A>(tag),
    parse,
    print: (value) => (usual?.has(value) ? right(usual.print(value)) : printAny(value)),
    isPrintable: usual?.has,
    schema: { pattern },
    formatSchema: format ? { format } : { pattern: pattern.replace(LOOK_AHEAD, '') },
    sample
  })
  return withOtherForm(
    {
      kinds: ['other'],
      find: (input, { format }) => dateText(format, input),
      read: (text, run) => valueOrFail(run, parse(text))
    },
    codec
  )
}

/** The text of a date in the ISO calendar. Java's forms have no place for another. */
export const inIsoCalendar = (calendarId: string, text: string): Result<string> =>
  calendarId === 'iso8601' ? right(text) : refusal('invalid', 'the calendar "iso8601"', calendarId)

/** Nanoseconds within a second, of any of the precisions that Java writes. */
const sampleNanos = (random: Random): number => {
  const step = 1000 ** random(0, 3)
  return random(0, 1e9 / step - 1) * step
}

/** Nanoseconds since 1970, within some 12,000 years of it. */
export const sampleMoment = (random: Random): bigint =>
  BigInt(random(-4_400_000, 4_400_000) * 86_400 + random(0, 86_399)) * 1_000_000_000n +
  BigInt(sampleNanos(random))
