/**
 * JSON, as plain values and as text.
 *
 * @module transcodec/Json
 */
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Codec, Decoder, Encoder } from './Codec.js'
import type { Bytes } from './internal/bytes/input.js'
import { withStandard } from './internal/derive/standard.js'
import { prepare, toTreeOf } from './internal/engine/adapters.js'
import { impl } from './internal/engine/define.js'
import { blankComments } from './internal/formats/json/comments.js'
import { addPositions } from './internal/formats/json/positions.js'
import { jsonReader } from './internal/formats/json/read.js'
import { Transcoder } from './internal/formats/json/transcoder.js'
import { writeJson } from './internal/formats/json/write.js'
import type { Result } from './internal/run/errors.js'
import { resolveOptions, type Options } from './internal/run/limits.js'
import { describe } from './internal/run/messages.js'
import { FAILED, startRun } from './internal/run/run.js'
import { attempt, tryBody } from './internal/run/steps.js'
import { acceptText, indentation } from './internal/tree/text.js'

// Plain values

export { Transcoder } from './internal/formats/json/transcoder.js'

/** Reads a plain value, such as a body that a framework has parsed. */
export const fromValue = <A>(
  decoder: Decoder<A>,
  options?: Options
): ((input: unknown) => Result<A>) => decoder.decode(Transcoder, options)

/** Writes a plain value, which `JSON.stringify` takes. A long beyond 2^53 is a string. */
export const toValue = <A>(
  encoder: Encoder<A>,
  options?: Options
): ((value: A) => Result<unknown>) => encoder.encode(Transcoder, options)

// Text

/** What `decode` takes. */
export interface DecodeOptions extends Options {
  /** Whether to read line comments, block comments and trailing commas too. */
  readonly comments?: boolean
  /** Whether every error has a line and a column, and not only one of syntax. Valid input is no slower. */
  readonly positions?: boolean
}

/** Reads JSON text, given as a string or as bytes in UTF-8, UTF-16 or UTF-32. Longs are exact. */
export const decode = <A>(
  decoder: Decoder<A>,
  options?: DecodeOptions
): ((input: string | Bytes) => Result<A>) => {
  const settings = resolveOptions(options)
  prepare(decoder, 'readJson')
  const readJson = jsonReader(decoder)
  const comments = options?.comments
  const positions = options?.positions
  return (input) => {
    const run = startRun<unknown>(settings, undefined)
    return attempt(run, () => {
      const given = acceptText(run, input)
      const text = given !== FAILED && comments ? blankComments(run, given) : given
      if (text === FAILED) return FAILED
      if (!positions) return readJson(run, text, 0) as A
      const value = tryBody(run, () => readJson(run, text, 0) as A)
      return value === FAILED ? addPositions(run, text) : value
    })
  }
}

/** What `encode` takes. */
export interface EncodeOptions extends Options {
  /** A number of spaces, or white space of your own, for each level. There is none by default. */
  readonly indent?: number | string
}

/** Writes JSON text. Longs are bare digits, and a `Map` keeps its order. */
export const encode = <A>(
  encoder: Encoder<A>,
  options?: EncodeOptions
): ((value: A) => Result<string>) => {
  const settings = resolveOptions(options)
  prepare(encoder, 'writeJsonText')
  const toTree = toTreeOf(encoder)
  const indent = indentation(options?.indent)
  return (value) => {
    const run = startRun<unknown>(settings, undefined)
    return attempt(run, () => writeJson(run, toTree, value, 0, indent))
  }
}

export { embed } from './internal/formats/json/embed.js'

// Schemas

export { schema, type SchemaOptions } from './internal/derive/schema/targets.js'
export type { Schema } from './internal/derive/schema/keywords.js'

/**
 * The same codec, which is also a Standard Schema that decodes `unknown`, with its JSON Schema.
 * `strict` is that of `schema`, for the input. With `output: 'json'` it gives the value back as the
 * codec writes it, as a response or the `outputSchema` of an MCP tool needs.
 */
export const standard = <A, K, Output extends 'json' | undefined = undefined>(
  codec: Codec<A, K>,
  options?: Options & { readonly strict?: boolean; readonly output?: Output }
): Codec<A, K> &
  StandardSchemaV1<unknown, Output extends 'json' ? unknown : A> &
  StandardJSONSchemaV1<unknown, Output extends 'json' ? unknown : A> => {
  const { strict, output } = options ?? {}
  if (output !== undefined && output !== 'json')
    throw new RangeError(`output must be "json", not ${describe(output)}`)
  const read = fromValue(impl(codec), options)
  const write = output && toValue(impl(codec), options)
  const check = (input: unknown): Result<unknown> => {
    const value = read(input)
    return write && value._tag === 'Right' ? write(value.right) : value
  }
  // Sound: `check` gives an `A` just where it writes nothing.
  return withStandard(codec, 'decode', check as (input: unknown) => Result<never>, options, {
    strict,
    output: write ? 'encode' : 'value'
  })
}
