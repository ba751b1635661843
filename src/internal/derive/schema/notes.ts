/** What annotations say of a schema: `describe`'s notes, and schemas that are supplied whole. */
import type { Description } from '../../../Codec.js'
import { secretsIn } from '../../engine/conceal.js'
import type { Impl } from '../../engine/define.js'
import type { BuiltInAnnotations, NodeOf, Wrapper } from '../../engine/node.js'
import { holdsSecret } from '../../engine/secrets.js'
import { unwrap } from '../../engine/wrappers.js'
import { isOutput, read, write, type Context } from './context.js'
import { keywords, type Schema } from './keywords.js'

/** The formats that refuse ordinary values, such as `root@localhost` and a `|` in a query. */
const NARROW_FORMATS: ReadonlyArray<unknown> = ['email', 'uri']

/** The formats that refuse a year with a sign. */
const TIME_FORMATS: ReadonlyArray<unknown> = ['date-time', 'date']

/** A codec's schema for the option `formats`, unless it would refuse the codec's own output. */
const withFormat = (context: Context, schema: Schema | undefined): Schema | undefined => {
  if (!schema || !context.formats) return undefined
  if (!isOutput(context)) return schema
  const { format, ...others } = schema
  if (NARROW_FORMATS.includes(format)) return undefined
  return context.allYears && TIME_FORMATS.includes(format)
    ? { ...others, anyOf: [{ format }, { pattern: '^[+-]\\d{4}' }] }
    : schema
}

/** The schema that an annotation supplies for this side, if any. */
export const suppliedSchema = (context: Context, node: NodeOf<'annotated'>): Schema | undefined => {
  const { side, supplied } = context
  const annotations: BuiltInAnnotations<unknown> = node.annotations ?? {}
  const { schema, writtenSchema, formatSchema } = annotations
  const chosen = withFormat(context, formatSchema) || (side !== 'decode' && writtenSchema) || schema
  for (const value of Object.values(chosen ?? {})) supplied.add(value)
  return chosen
}

/** Whether a wrapper supplies a schema. */
export const isSupplying = (context: Context, wrapper: Wrapper): boolean =>
  wrapper._tag === 'annotated' && !!suppliedSchema(context, wrapper)

/** Whether a wrapper takes the same JSON as the codec inside it, as far as a schema can tell. */
export const keepsSchema = (wrapper: Wrapper): boolean => {
  if (wrapper._tag === 'check') return wrapper.constraint._tag === 'predicate'
  if (wrapper._tag !== 'annotated') return wrapper._tag === 'lazy'
  return !wrapper.quoted && !wrapper.annotations?.schema
}

/** Whether one of a codec's values must stay out of its schema, as a default or as an example. */
export const isSecretValue = (context: Context, { node }: Impl, value: unknown): boolean =>
  context.isSecret ||
  holdsSecret(node) ||
  secretsIn(node, value, context.options.registries).length > 0

const isSecretExample = (context: Context, codec: Impl, example: unknown): boolean => {
  const decoded = write(context, codec, example)._tag === 'Left' && read(context, codec, example)
  return isSecretValue(
    context,
    codec,
    decoded && decoded._tag === 'Right' ? decoded.right : example
  )
}

/** An example is a value of the codec, or else JSON. */
const exampleOf = (context: Context, codec: Impl, example: unknown): unknown => {
  const json = write(context, codec, example)
  if (context.side !== 'value') return json._tag === 'Right' ? json.right : example
  const value = json._tag === 'Left' && read(context, codec, example)
  return value && value._tag === 'Right' ? value.right : example
}

/** The keywords for a description of a codec. */
export const notesFor = (
  context: Context,
  codec: Impl,
  { title, description, examples = [], deprecated, format }: Description = {}
): Schema => {
  const shown = examples
    .filter((example) => !isSecretExample(context, codec, example))
    .map((example) => exampleOf(context, codec, example))
  return keywords({
    title,
    description,
    examples: shown.length > 0 ? shown : undefined,
    deprecated,
    format
  })
}

/** What all the descriptions around a codec say. The outermost wins. */
export const descriptionOf = (codec: Impl): Description => {
  const layers: Array<Description> = []
  unwrap(codec, 'tree', (wrapper) => {
    if (wrapper._tag === 'annotated' && wrapper.description) layers.unshift(wrapper.description)
    return false
  })
  return Object.assign({}, ...layers)
}
