/**
 * A codec as a field, where absence and null mean other things than elsewhere.
 *
 *     optional(int) // in a list it writes null, and as a field it leaves its key out
 */
import { hasOwnNull } from '../../codecs/wrappers/absence.js'
import type { Impl } from '../../engine/define.js'
import { childrenOf, isWrapper, type FieldNode } from '../../engine/node.js'
import { innerOf, isReplaced, unwrap } from '../../engine/wrappers.js'
import { Transcoder } from '../../formats/json/transcoder.js'
import { resolveOptions } from '../../run/limits.js'
import { startRun } from '../../run/run.js'
import { attempt } from '../../run/steps.js'
import { reads, type Context } from './context.js'
import {
  anyOf,
  orNull,
  withOneNull,
  withoutNull,
  withoutNullBranch,
  type Schema
} from './keywords.js'
import { having, objectSchema, type Claim } from './objects.js'

/** Lazy codecs may lead to new ones without end. */
const MAX_WRITERS = 1000

/** Whether a test holds for a codec, or for one that it hands its whole value to. */
const someWriter = (codec: Impl, test: (writer: Impl) => boolean): boolean => {
  const writers = new Set([codec])
  for (const writer of writers) {
    if (test(writer) || writers.size > MAX_WRITERS) return true
    const { node } = writer
    if (isWrapper(node)) writers.add(innerOf(node, 'tree'))
    if (node._tag === 'alt' || node._tag === 'either')
      for (const branch of childrenOf(node)) writers.add(branch)
  }
  return false
}

/** Whether a codec's shape does not tell what it writes. Then it may write whatever it reads. */
const isOpaque = ({ node }: Impl): boolean =>
  node._tag === 'custom' ||
  node._tag === 'raw' ||
  (isReplaced(node, 'toTree') && !('quoted' in node))

/** Whether a field may be left out of what is written. */
export const mayOmit = (context: Context, codec: Impl): boolean =>
  someWriter(codec, (writer) => {
    const { node } = writer
    if (node._tag === 'optional') return node.absence !== 'null'
    if (node._tag === 'default') return node.omits !== undefined
    return isOpaque(writer) && reads(context, writer, undefined)
  })

const mayWriteNull = (context: Context, codec: Impl, isField: boolean): boolean =>
  someWriter(codec, (writer) => {
    const { node } = writer
    if (node._tag === 'literal') return node.value === null
    if (node._tag === 'optional')
      return !isField || node.absence === 'null' || mayWriteNull(context, node.inner, false)
    if (node._tag === 'either') return isField && mayWriteNull(context, writer, false)
    return isOpaque(writer) && reads(context, writer, null)
  })

const readsNullField = ({ options }: Context, codec: Impl): boolean =>
  attempt(startRun(resolveOptions(options), Transcoder, 1), (run) =>
    codec.fromTree(null, run, 0, 'field')
  )._tag === 'Right'

/** In a field, null may get past an `optional`, and a check around that then sees null. */
const readSchema = (context: Context, codec: Impl): Schema => {
  const schema = context.member(codec)
  const [asField, elsewhere] = [readsNullField(context, codec), reads(context, codec, null)]
  if (asField !== elsewhere) return asField ? orNull(schema) : withoutNull(schema)
  const { node } = unwrap(codec, 'tree')
  const passesNullOn = node._tag === 'optional' && node.absence !== 'null'
  // `optional(nullable(…))` would list null twice.
  return passesNullOn && hasOwnNull(node.inner) ? withOneNull(schema) : schema
}

/** A field that is read under its name or, where that is absent, under the first alias there is. */
const readClaim = (context: Context, name: string, { codec, aliases }: FieldNode): Claim => {
  const schema = readSchema(context, codec)
  const isRequired = !reads(context, codec, undefined)
  const names = [name, ...aliases]
  const conditions = aliases.map((alias, index) =>
    anyOf([
      ...names.slice(0, index + 1).map(having),
      objectSchema([{ _tag: 'claim', properties: [[alias, schema]] }])
    ])
  )
  if (isRequired && aliases.length > 0) conditions.push(anyOf(names.map(having)))
  return {
    _tag: 'claim',
    properties: names.map((each) => [each, each === name ? schema : {}]),
    required: isRequired && aliases.length === 0 ? [name] : [],
    conditions
  }
}

const writtenClaim = (context: Context, name: string, { codec }: FieldNode): Claim => {
  const schema = context.member(codec)
  return {
    _tag: 'claim',
    properties: [[name, mayWriteNull(context, codec, true) ? schema : withoutNullBranch(schema)]],
    required: mayOmit(context, codec) ? [] : [name]
  }
}

/** What a field that is not flattened asks of its struct's JSON. */
export const fieldClaim = (context: Context, name: string, field: FieldNode): Claim =>
  (context.side === 'decode' ? readClaim : writtenClaim)(context, name, field)
