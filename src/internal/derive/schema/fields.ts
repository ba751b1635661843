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

/** A codec that cannot be seen into is taken to write whatever it reads. */
const writesIfItReads =
  (context: Context, tree: undefined | null): Guess =>
  (opaque) =>
    reads(context, opaque, tree)

/** Whether a field may be missing from what is written. */
export const mayBeMissing = (context: Context, codec: Impl): boolean =>
  mayOmit(codec, writesIfItReads(context, undefined))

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
  // `optional(nullable(…))` would list null twice.
  return node._tag === 'optional' && !isNullAbsent(node, 'field') ? withOneNull(schema) : schema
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

/** What a field that is not flattened asks of its struct's JSON. */
export const fieldClaim = (context: Context, name: string, field: FieldNode): Claim =>
  (context.side === 'decode' ? readClaim : writtenClaim)(context, name, field)
