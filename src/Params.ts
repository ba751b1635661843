/**
 * Query strings, forms, headers and the environment: keys whose values are all text.
 *
 *     const Search = C.struct({ page: C.int, tag: C.list(C.string) })
 *     Params.decode(Search)('?page=2&tag=a') // right({ page: 2, tag: ['a'] })
 *
 * @module transcodec/Params
 */
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Codec, Decoder } from './Codec.js'
import { withStandard } from './internal/derive/standard.js'
import { readParams } from './internal/params/read.js'
import { writeParams } from './internal/params/write.js'
import type { Result } from './internal/run/errors.js'
import { resolveOptions, type Options } from './internal/run/limits.js'
import { describe } from './internal/run/messages.js'
import { startRun } from './internal/run/run.js'
import { attempt } from './internal/run/steps.js'

/** What `decode` reads. A record has text, or what another program has parsed from it. */
export type Input =
  string | URL | URLSearchParams | FormData | Headers | { readonly [key: string]: unknown }

/** What `decode` and `standard` take. */
interface DecodeOptions extends Options {
  /** With `'missing'`, an empty value is missing for strings too, as in the environment and in CSV. */
  readonly blank?: 'missing'
}

/** Reads parameters. Text is read as the codec asks. */
export const decode = <A>(
  decoder: Decoder<A>,
  options?: DecodeOptions
): ((input: Input) => Result<A>) => {
  const settings = resolveOptions(options)
  const blank = options?.blank
  if (blank !== undefined && blank !== 'missing')
    throw new RangeError(`blank must be "missing", not ${describe(blank)}`)
  return (input) =>
    attempt(
      startRun<unknown>(settings, undefined),
      (run) => readParams(run, decoder, input, blank === 'missing') as A
    )
}

/** The codec as a Standard Schema over `decode`, for a framework's query, header and form validators. */
export const standard = <A, K>(
  codec: Codec<A, K>,
  options?: DecodeOptions
): Codec<A, K> & StandardSchemaV1<unknown, A> & StandardJSONSchemaV1<unknown, A> => {
  const read = decode<A>(codec, options)
  return withStandard<unknown, A, K>(codec, 'decode', (input) => read(input as Input), options)
}

/** Writes a struct or a record as parameters. A value that would not read back is `unsupported`. */
export const encode = <A>(
  codec: Codec<A>,
  options?: Options
): ((value: A) => Result<URLSearchParams>) => {
  const settings = resolveOptions(options)
  return (value) =>
    attempt(startRun<unknown>(settings, undefined), (run) => writeParams(run, codec, value))
}
