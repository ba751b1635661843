/** Standard Schema and Standard JSON Schema, by which other libraries take a codec. */
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Codec } from '../../Codec.js'
import { impl } from '../engine/define.js'
import { messageOf, type CodecError, type Result } from '../run/errors.js'
import { resolveOptions, type Options } from '../run/limits.js'
import { isMessage, type Message } from '../run/messages.js'
import type { Side } from './schema/context.js'
import { documentFor } from './schema/targets.js'

/** A label leaves the message of a choice within its own. A user's words replace it, and are kept. */
const hasOneCandidate = (message: Message): boolean =>
  isMessage('Prefixed', message)
    ? hasOneCandidate(message.message)
    : isMessage('NoMatch', message) && message.hasOneCandidate

/** Where only one branch takes the input's type, its errors tell a form which field to mark. */
const issuesOf = (error: CodecError): ReadonlyArray<CodecError> =>
  error.code === 'noMatch' && hasOneCandidate(messageOf(error)) && error.causes
    ? error.causes.flatMap(issuesOf)
    : [error]

/** What else the JSON Schemas of a Standard Schema depend on. */
interface Settings {
  /** The side of what `check` gives. */
  readonly output?: Side
  /** Whether the schema of the input is strict. */
  readonly strict?: boolean
}

/** A codec that also validates with `check`, which takes the side `input`. */
export const withStandard = <Input, A, K, Output = A>(
  codec: Codec<A, K>,
  input: Side,
  check: (input: unknown) => Result<Output>,
  options: Options = {},
  { output = 'value', strict = false }: Settings = {}
): Codec<A, K> & StandardSchemaV1<Input, Output> & StandardJSONSchemaV1<Input, Output> => {
  const { maxErrors } = resolveOptions(options).limits
  const validate = (given: unknown): StandardSchemaV1.Result<Output> => {
    const result = check(given)
    return result._tag === 'Right'
      ? { value: result.right }
      : { issues: result.left.flatMap(issuesOf).slice(0, maxErrors) }
  }
  const schemaOf =
    (side: Side, strict: boolean): StandardJSONSchemaV1.Converter['input'] =>
    ({ target }) =>
      documentFor(impl(codec), target, {
        options,
        side,
        formats: true,
        refPrefix: undefined,
        strict,
        // The client of an MCP tool refuses a result that does not fit.
        allYears: side === 'encode'
      })
  const jsonSchema = { input: schemaOf(input, strict), output: schemaOf(output, false) }
  return { ...codec, '~standard': { version: 1, vendor: 'transcodec', validate, jsonSchema } }
}
