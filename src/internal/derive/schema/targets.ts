/** What can be asked of a schema, and the steps from the fold's document to each target's. */
import type { SomeCodec } from '../../../Codec.js'
import { impl, type Impl } from '../../engine/define.js'
import type { Options } from '../../run/limits.js'
import { describe } from '../../run/messages.js'
import type { Request } from './context.js'
import { documentOf } from './document.js'
import { toDraft07 } from './draft07.js'
import type { Schema } from './keywords.js'
import { toOpenApi30 } from './openApi30.js'
import { toStrict } from './strict.js'
import { withTypes } from './types.js'

const toDraft2020 = (document: Schema): Schema => ({
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  ...document
})

const spellerFor = (target: string): ((document: Schema, keepsDefs: boolean) => Schema) => {
  if (target === 'draft-2020-12') return toDraft2020
  if (target === 'draft-07') return toDraft07
  if (target === 'openapi-3.0') return toOpenApi30
  throw new RangeError(
    `target must be "draft-2020-12", "draft-07" or "openapi-3.0", not ${describe(target)}`
  )
}

/** The document for one of the targets. Any other throws. */
export const documentFor = (codec: Impl, target: string, request: Request): Schema => {
  const spell = spellerFor(target)
  const { strict, refPrefix } = request
  // A model needs one spelling of each value, and the written one is always read.
  const { document, supplied } = documentOf(
    codec,
    strict ? { ...request, side: 'encode' } : request,
    target !== 'openapi-3.0'
  )
  const whole = strict ? toStrict(document, refPrefix) : withTypes(document, refPrefix, supplied)
  // A copy, which shares nothing within itself or with the codec's annotations.
  return JSON.parse(JSON.stringify(spell(whole, refPrefix !== undefined)))
}

/** What `schema` takes. */
export interface SchemaOptions extends Options {
  /** The default is `'draft-2020-12'`, which is also that of OpenAPI 3.1. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0'
  /** Whether to describe what is read, which is the default, or what is written. */
  readonly side?: 'decode' | 'encode'
  /** Whether to use `format`, such as `date-time`, in place of long patterns and look-arounds. */
  readonly formats?: boolean
  /**
   * Makes each labelled part a `$ref` of this prefix and its label. The parts stand under `$defs`,
   * for you to move. A tagged union gets `oneOf` and OpenAPI's `discriminator`.
   */
  readonly refPrefix?: string
  /**
   * For the structured output of language models: every object is closed and requires all its
   * properties. It turns `formats` on, and is the same on both sides. What it cannot say throws.
   */
  readonly strict?: boolean
}

/**
 * The JSON Schema of the trees that the codec reads, or writes. Recursion goes through `$defs`, where
 * `label` gives the names.
 */
export const schema = (codec: SomeCodec, options: SchemaOptions = {}): Schema => {
  const {
    target = 'draft-2020-12',
    side = 'decode',
    strict = false,
    formats = strict,
    refPrefix
  } = options
  if (side !== 'decode' && side !== 'encode')
    throw new RangeError(`side must be "decode" or "encode", not ${describe(side)}`)
  return documentFor(impl(codec), target, { options, side, formats, refPrefix, strict })
}
