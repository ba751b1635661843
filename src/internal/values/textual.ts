/** Values that are a string in every format, and so map keys too, with samples of them. */
import type { Annotations, Codec } from '../../Codec.js'
import { string } from '../codecs/scalars/scalar.js'
import { described } from '../codecs/wrappers/annotate.js'
import { mapped } from '../codecs/wrappers/mapping.js'
import type { Origin } from '../engine/define.js'
import type { ReadBack } from '../engine/readBack.js'
import { noTraits } from '../engine/traits.js'
import { right } from '../run/either.js'
import { failure, refusal, type Result } from '../run/errors.js'
import { expected, render } from '../run/messages.js'

const isString = (value: unknown): value is string => typeof value === 'string'

/** How a type is written as text. Two values are equal if their texts are. */
export interface TextForm<A> {
  /** The type of the values, as messages name it. */
  readonly type: string
  /** Their `typeof`, if it is known. */
  readonly holds?: 'string' | 'object'
  readonly is: (value: unknown) => value is A
  readonly parse: (text: string) => Result<A>
  readonly print: (value: A) => Result<string>
  /** Whether `print` is sure to succeed, where that is quicker to tell than to try. */
  readonly isPrintable?: (value: A) => boolean
  /** What JSON Schema can say of the text. */
  readonly schema?: Annotations<A>['schema']
  /** The type of JSON in which it is read too, without quotes. */
  readonly bareType?: 'integer'
  /** What it says in place of that with the option `formats`. */
  readonly formatSchema?: Annotations<A>['schema']
  /** Whether the checks around the codec go into its schema, as a value is its own text. */
  readonly isOwnText?: boolean
  readonly sample: NonNullable<Annotations<A>['sample']>
  readonly readBack?: ReadBack
}

/** A codec of values that are written as text.  */
export const textual = <A>(origin: Origin, form: TextForm<A>): Codec<A> => {
  const print = (value: unknown): Result<string> =>
    form.is(value) ? form.print(value) : refusal('type', form.type, value)
  const traits = { ...noTraits, readBack: form.readBack }
  const codec = mapped<string, A>(origin, string, { to: form.parse, from: print, traits })
  const spell = (value: A): string => {
    const text = print(value)
    return text._tag === 'Right' ? text.right : String(value)
  }
  const schema = { type: 'string', ...form.schema }
  return described(
    origin,
    codec,
    {
      equals: (first, second) => spell(first) === spell(second),
      show: (value) => (isString(value) ? JSON.stringify(value) : spell(value)),
      is: (value) =>
        form.is(value) && (form.isPrintable?.(value) || form.print(value)._tag === 'Right'),
      schema: form.bareType ? { anyOf: [schema, { type: form.bareType }] } : schema,
      writtenSchema: form.bareType && schema,
      formatSchema: form.formatSchema && { type: 'string', ...form.formatSchema },
      isOwnText: form.isOwnText,
      sample: form.sample
    },
    form.holds
  )
}

/** What the derivations are told of some strings. */
type Derived<A> = Pick<TextForm<A>, 'schema' | 'formatSchema' | 'isOwnText' | 'sample'>

/** The strings that `parse` gives. It may read other spellings, which cannot be written. */
export const canonicalText = <A extends string>(
  name: string,
  parse: (text: string) => Result<A>,
  demand: (canonical: A) => string,
  derived: Derived<A>
): Codec<A> =>
  textual<A>([name], {
    type: 'string',
    holds: 'string',
    is: (value): value is A => isString(value),
    parse,
    print: (text) => {
      const canonical = parse(text)
      return canonical._tag === 'Left' || canonical.right === text
        ? canonical
        : // As plain text, since the demand quotes the value too and `sensitive` would keep that.
          failure('invalid', render(expected(demand(canonical.right), text)))
    },
    ...derived
  })

/** The strings that pass a test, as they are. */
export const checkedText = (
  name: string,
  what: string,
  test: (text: string) => boolean,
  derived: Derived<string>
): Codec<string> => {
  const check = (text: string): Result<string> =>
    test(text) ? right(text) : refusal('invalid', what, text)
  return textual([name], {
    type: 'string',
    holds: 'string',
    is: isString,
    parse: check,
    print: check,
    ...derived
  })
}

/** A source of random integers. Both bounds are inclusive. */
export type Random = (min: number, max: number) => number

/** One of the items. */
export const sampleOf = <A>(random: Random, items: ArrayLike<A>): A =>
  items[random(0, items.length - 1)]

/** Text of `min` to `max` characters of an alphabet. */
export const sampleText = (random: Random, alphabet: string, min: number, max: number): string =>
  Array.from({ length: random(min, max) }, () => sampleOf(random, alphabet)).join('')

/** A short word in lower case. */
export const sampleWord = (random: Random): string =>
  sampleText(random, 'abcdefghijklmnopqrstuvwxyz', 1, 8)

/** One to three words with slashes between them. */
export const samplePath = (random: Random): string =>
  Array.from({ length: random(1, 3) }, () => sampleWord(random)).join('/')
