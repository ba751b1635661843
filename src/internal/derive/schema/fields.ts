/**
 * A codec as a field, where absence and null mean other things than elsewhere.
 *
 *     optional(int) // in a list it writes null, and as a field it leaves its key out
 */
import { isNullAbsent, mayOmit, mayWriteNull, type Guess } from '../../engine/absence.js'
import type { Impl } from '../../engine/define.js'
import type { FieldNode } from '../../engine/node.js'
import { unwrap } from '../../engine/wrappers.js'
import { Transcoder } from '../../formats/json/transcoder.js'
import type { Result } from '../../run/errors.js'
import { resolveOptions } from '../../run/limits.js'
import { startRun } from '../../run/run.js'
import { attempt } from '../../run/steps.js'
import { equality } from '../eq.js'
import { read, reads, type Context } from './context.js'
import {
  anyOf,
  orNull,
  withOneNull,
  withoutNull,
  withoutNullBranch,
  type Schema
} from './keywords.js'
import { isSupplying } from './notes.js'
import { having, objectSchema, type Claim } from './objects.js'
import { notStrict } from './strict.js'

/** A codec that cannot be seen into is taken to write whatever it reads. */
const writesIfItReads =
  (context: Context, tree: undefined | null): Guess =>
  (opaque) =>
    reads(context, opaque, tree)

/** Whether a field may be missing from what is written. */
export const mayBeMissing = (context: Context, codec: Impl): boolean =>
  mayOmit(codec, writesIfItReads(context, undefined))

const readNullField = ({ options }: Context, codec: Impl): Result<unknown> =>
  attempt(startRun(resolveOptions(options), Transcoder, 1), (run) =>
    codec.fromTree(null, run, 0, 'field')
  )

const readsNullField = (context: Context, codec: Impl): boolean =>
  readNullField(context, codec)._tag === 'Right'

/** In a field, null may get past an `optional`, and a check around that then sees null. */
const readSchema = (context: Context, name: string, codec: Impl): Schema => {
  const schema = context.member(codec, name)
  const [asField, elsewhere] = [readsNullField(context, codec), reads(context, codec, null)]
  if (asField !== elsewhere) return asField ? orNull(schema) : withoutNull(schema)
  const { node } = unwrap(codec, 'tree')
  // `optional(nullable(…))` would list null twice.
  return node._tag === 'optional' && !isNullAbsent(node, 'field') ? withOneNull(schema) : schema
}

/** A field that is read under its name or, where that is absent, under the first alias there is. */
const readClaim = (context: Context, name: string, { codec, aliases }: FieldNode): Claim => {
  const schema = readSchema(context, name, codec)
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
  const schema = context.member(codec, name)
  return {
    _tag: 'claim',
    properties: [
      [
        name,
        mayWriteNull(codec, 'field', writesIfItReads(context, null))
          ? schema
          : withoutNullBranch(schema)
      ]
    ],
    required: mayBeMissing(context, codec) ? [] : [name]
  }
}

/** Whether null reads as the value that absence gives. A default may give a new one each time. */
const isNullAsAbsent = (context: Context, codec: Impl, absent: unknown): boolean => {
  const asNull = readNullField(context, codec)
  if (asNull._tag === 'Left') return false
  const { node } = unwrap(codec, 'tree', ({ _tag }) => _tag === 'default')
  if ((node._tag === 'optional' || node._tag === 'default') && isNullAbsent(node, 'field'))
    return true
  return equality(codec, context.options)(asNull.right, absent)
}

const isSupplied = (context: Context, codec: Impl): boolean =>
  unwrap(codec, 'tree', (wrapper) => wrapper._tag === 'default' || isSupplying(context, wrapper))
    .node._tag === 'annotated'

/** Under `strict` every field is there, and null stands for its absence. */
const strictClaim = (context: Context, name: string, field: FieldNode): Claim => {
  const written = context.member(field.codec, name)
  // What a `recover` mends is still an error, and no model should be offered it.
  const { node } = unwrap(
    field.codec,
    'tree',
    ({ _tag }) => _tag === 'recover' || _tag === 'default'
  )
  const codec = node._tag === 'recover' ? node.inner : field.codec
  const absent = read(context, codec, undefined)
  // `unknown` reads absence as it reads anything, and a schema supplied for it says what to send.
  const mayBeAbsent = absent._tag === 'Right' && (field.optional || !isSupplied(context, codec))
  if (mayBeAbsent && !isNullAsAbsent(context, codec, absent.right)) {
    const remedy = readsNullField(context, codec)
      ? 'use just one of C.optional, C.nullable and C.withDefault'
      : 'a model sends null for an absent field, which this one refuses, so use C.optional in place of C.exactOptional or the like'
    throw notStrict('a field where null differs from absence', [...context.path, name], remedy)
  }
  const present = readsNullField(context, codec) ? written : withoutNullBranch(written)
  const schema = mayBeAbsent ? orNull(written) : present
  return { _tag: 'claim', properties: [[name, schema]], required: [name] }
}

/** What a field that is not flattened asks of its struct's JSON. */
export const fieldClaim = (context: Context, name: string, field: FieldNode): Claim => {
  if (context.strict) return strictClaim(context, name, field)
  return (context.side === 'decode' ? readClaim : writtenClaim)(context, name, field)
}
