/** Standard Schema and Standard JSON Schema, by which other libraries take a codec. */
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Codec } from '../../Codec.js'
import { impl } from '../engine/define.js'
import type { Result } from '../run/errors.js'
import type { Options } from '../run/limits.js'
import type { Side } from './schema/context.js'
import { documentFor } from './schema/document.js'

/** A codec that also validates with `check`, which takes the side `input` and gives values. */
export const withStandard = <Input, A, K>(
  codec: Codec<A, K>,
  input: Side,
  check: (input: unknown) => Result<A>,
  options: Options = {}
): Codec<A, K> & StandardSchemaV1<Input, A> & StandardJSONSchemaV1<Input, A> => {
  const validate = (given: unknown): StandardSchemaV1.Result<A> => {
    const result = check(given)
    return result._tag === 'Right' ? { value: result.right } : { issues: result.left }
  }
  const schemaOf =
    (side: Side): StandardJSONSchemaV1.Converter['input'] =>
    ({ target }) =>
      documentFor(impl(codec), target, { options, side, formats: true, refPrefix: undefined })
  const jsonSchema = { input: schemaOf(input), output: schemaOf('value') }
  return { ...codec, '~standard': { version: 1, vendor: 'transcodec', validate, jsonSchema } }
}
