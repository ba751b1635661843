/** What annotations say of a schema: `describe`'s notes, and schemas that are supplied whole. */
import type { Description } from '../../../Codec.js'
import type { Impl } from '../../engine/define.js'
import type { BuiltInAnnotations, NodeOf, Wrapper } from '../../engine/node.js'
import { unwrap } from '../../engine/wrappers.js'
import { read, write, type Context } from './context.js'
import { keywords, type Schema } from './keywords.js'

/** The schema that an annotation supplies for this side, if any. */
export const suppliedSchema = (
  { side, formats, supplied }: Context,
  node: NodeOf<'annotated'>
): Schema | undefined => {
  const annotations: BuiltInAnnotations<unknown> = node.annotations ?? {}
  const { schema, writtenSchema, formatSchema } = annotations
  const chosen = (formats && formatSchema) || (side !== 'decode' && writtenSchema) || schema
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
  { title, description, examples, deprecated, format }: Description = {}
): Schema =>
  keywords({
    title,
    description,
    examples: examples?.map((example) => exampleOf(context, codec, example)),
    deprecated,
    format
  })

/** What all the descriptions around a codec say. The outermost wins. */
export const descriptionOf = (codec: Impl): Description => {
  const layers: Array<Description> = []
  unwrap(codec, 'tree', (wrapper) => {
    if (wrapper._tag === 'annotated' && wrapper.description) layers.unshift(wrapper.description)
    return false
  })
  return Object.assign({}, ...layers)
}
