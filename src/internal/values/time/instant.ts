/** Moments, in the text of Java's `Instant`. Any offset is read, and UTC is written. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Temporal } from 'temporal-polyfill'
import type { Codec } from '../../../Codec.js'
import type { TranscoderWriter } from '../../../Transcoder.js'
import { overriding } from '../../codecs/wrappers/annotate.js'
import { impl, type Origin } from '../../engine/define.js'
import { withSpellings } from '../../engine/leniency.js'
import type { NodeOf } from '../../engine/node.js'
import { Spelling } from '../../engine/search.js'
import type { TreeSide } from '../../engine/sharedMap.js'
import { right } from '../../run/either.js'
import { failure, type Result } from '../../run/errors.js'
import { fail } from '../../run/issues.js'
import { expectedText } from '../../run/messages.js'
import { classOf } from '../../run/objects.js'
import { isUsualDate, printUsualDate, readUsualDate } from '../../tree/usualDates.js'
import type { Random } from '../textual.js'
import { DATE, FINE_TIME, OFFSET, printMoment, readMoment, TIME, type Groups } from './fields.js'
import { MILLISECOND, toMilliseconds } from './milliseconds.js'
import { sampleMoment, timeCodec, type TemporalApi, type TimeForm } from './form.js'

const what = 'an instant such as 2025-01-15T10:30:00Z'

/** Whether text that was read is Java's. Other services have a space, no seconds, or `+0200`. */
const isJava = (text: string): boolean => /[Tt]\d\d:\d\d:/.test(text) && !/[+-]\d{4}$/.test(text)

const isWholeMilliseconds = (text: string): boolean => !/\.\d{3}0*[1-9]/.test(text)

const isFinerThanNanoseconds = (text: string): boolean => /\.\d{10}/.test(text)

/** How a type of moment is held. */
interface MomentForm<A> extends Pick<TimeForm<A>, 'tag' | 'usual'> {
  /** The pattern of its time of day. */
  readonly time: string
  /** It may throw a `RangeError`, as Temporal does. */
  readonly of: (nanoseconds: bigint) => A
  readonly nanosecondsOf: (value: A) => Result<bigint>
  /** Whether some text is read with nothing cut off, and is Java's. */
  readonly isExact: (text: string) => boolean
}

/** A codec of moments: the format's own instants where it has them, and else text. */
const momentCodec = <A>(
  origin: Origin,
  { tag, usual, time, of, nanosecondsOf, isExact }: MomentForm<A>
): Codec<A> => {
  const print = (value: A): Result<string> => {
    const moment = nanosecondsOf(value)
    return moment._tag === 'Left' ? moment : right(printMoment(moment.right))
  }
  const read = (groups: Groups): Result<A> => right(of(readMoment(groups)))
  const sample = (random: Random): A => of(sampleMoment(random))
  const pattern = [DATE, '[Tt ]', time, OFFSET]
  const spellingOf = (text: string): number => {
    if (isFinerThanNanoseconds(text)) return Spelling.since1_2
    return isExact(text) ? Spelling.exact : Spelling.since1_1
  }
  const codec = withSpellings(
    spellingOf,
    timeCodec(origin, { tag, what, pattern, format: 'date-time', read, print, usual, sample })
  )
  const asText = impl(codec)
  const { annotations } = asText.node as NodeOf<'annotated'>
  /** Whatever is wrong with a value is left for the text's codec to report. */
  const ownInstant = (
    value: unknown,
    to: TranscoderWriter<unknown>
  ): Either<string, unknown> | undefined => {
    const moment = classOf(value) === tag ? nanosecondsOf(value as A) : undefined
    return moment?._tag === 'Right' && typeof moment.right === 'bigint'
      ? to.createInstant?.(moment.right)
      : undefined
  }
  const engine: TreeSide = {
    fromTree: (input, run, depth, place) => {
      const moment = input === undefined ? input : run.format.getInstant?.(input)
      if (moment === undefined) return asText.fromTree(input, run, depth, place)
      try {
        return of(moment)
      } catch {
        return fail(
          run,
          'range',
          expectedText(`a value that ${tag} can hold`, `${moment} nanoseconds`)
        )
      }
    },
    toTree: (value, run, depth, place) => {
      const own = run.format.createInstant && ownInstant(value, run.format)
      return own?._tag === 'Right' ? own.right : asText.toTree(value, run, depth, place)
    }
  }
  return overriding(codec, engine, { node: { annotations, holds: 'object', effect: 'instants' } })
}

/** The codec of an implementation's `Instant`. */
export const instantOf = ({ Instant }: TemporalApi): Codec<Temporal.Instant> =>
  momentCodec(['instant', Instant], {
    tag: 'Temporal.Instant',
    time: TIME,
    of: (nanoseconds) => new Instant(nanoseconds),
    nanosecondsOf: (value) => right(value.epochNanoseconds),
    isExact: isJava
  })

const toDate = (nanoseconds: bigint): Date => {
  const value = new Date(toMilliseconds(nanoseconds))
  if (Number.isNaN(value.getTime())) throw new RangeError('beyond the range of Date')
  return value
}

/** A `Date`, written as `instant` is. What is finer than a millisecond is cut to one. */
export const date: Codec<Date> = /* @__PURE__ */ momentCodec<Date>(['date'], {
  tag: 'Date',
  time: FINE_TIME,
  usual: { read: readUsualDate, has: isUsualDate, print: printUsualDate },
  of: toDate,
  nanosecondsOf: (value) =>
    Number.isNaN(value.getTime())
      ? failure('invalid', expectedText('a valid Date', 'an invalid one'))
      : right(BigInt(value.getTime()) * MILLISECOND),
  isExact: (text) => isJava(text) && isWholeMilliseconds(text)
})
