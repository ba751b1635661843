/**
 * The public `struct`, which can also keep the keys that it has no field for. Such a struct is one
 * with a flattened record of plain data, and a mapping that puts the record's keys beside the fields.
 */
import type { Codec, SomeCodec } from '../../Codec.js'
import { record } from '../codecs/collections/record.js'
import { pickKeys } from '../codecs/records/parts.js'
import {
  defineStruct,
  flatten,
  struct as closedStruct,
  type KeepingKind,
  type Properties,
  type PropertiesKind,
  type Simplify,
  type StructOf,
  type StructOptions
} from '../codecs/records/struct.js'
import { overriding } from '../codecs/wrappers/annotate.js'
import { defineMapping } from '../codecs/wrappers/mapping.js'
import { earlyClaimsOfField } from '../engine/claims.js'
import { impl, type Engine, type Origin } from '../engine/define.js'
import { dropFields } from '../engine/loss.js'
import { namesOf, unusedKey } from '../engine/names.js'
import type { FieldNode, NodeOf, Reshapable } from '../engine/node.js'
import {
  newSharedMap,
  sharedMapOf,
  unownedKeys,
  unwrittenKeys,
  type Discriminator
} from '../engine/sharedMap.js'
import { left, right } from '../run/either.js'
import { toError, type Result } from '../run/errors.js'
import { describe } from '../run/messages.js'
import { isRecord, setProperty, type Dictionary } from '../run/objects.js'
import { unknown } from './unknown.js'

/** The keys under which a field stands, in values and in trees. */
const keysOfField = (field: FieldNode): ReadonlyArray<string> => [
  field.key,
  ...namesOf(field),
  ...earlyClaimsOfField(field).keys
]

/** The other keys of a map, but for some that are dropped unread. */
const otherKeys = (dropped: ReadonlyArray<string>): SomeCodec => {
  const all = impl(record(unknown))
  if (dropped.length === 0) return flatten(all as never)
  const fromTree: Engine['fromTree'] = (input, run, depth, place) => {
    const shared = sharedMapOf(place) ?? newSharedMap()
    const present = unownedKeys(run, input, shared).filter((key) => dropped.includes(key))
    dropFields(run, input, present)
    shared.owned.push(new Set(present))
    return all.fromTree(input, run, depth, shared)
  }
  return flatten(overriding(all, { fromTree }, { node: { hasInnerSchema: true } }) as never)
}

/** `removed` are the keys of fields that `pick` or `omit` took away. They stay dropped. */
const keepingKeys = <A>(
  members: Properties,
  removed: ReadonlyArray<string>
): Codec<A, KeepingKind> => {
  const { fields } = impl(closedStruct(members)).node as NodeOf<'struct'>
  const properties = new Set(fields.map(({ key }) => key))
  const taken = new Set(fields.flatMap(keysOfField))
  const dropped = removed.filter((key) => !taken.has(key))
  const origin: Origin = [
    'struct',
    { ...members },
    { unknownKeys: 'keep', ...(dropped.length > 0 && { dropped }) }
  ]
  const rest = unusedKey('...', [...properties])
  const inner = defineStruct<Dictionary, 'struct'>(
    origin,
    [...Object.entries(members), [rest, otherKeys(dropped), 'otherKeys']],
    'ignore'
  )

  /** Such a key would stand in for a field, without having passed its checks. */
  const refuseTaken = (keys: ReadonlyArray<string>): Result<never> | undefined => {
    const key = keys.find((key) => taken.has(key))
    const message = `expected no other key ${describe(key)}, since a field has that name`
    return key === undefined
      ? key
      : left([toError({ code: 'invalid', path: [key], message, isOfKey: true })])
  }
  const to = (parts: Dictionary): Result<Dictionary> => {
    const others = parts[rest] as Dictionary
    const value: Dictionary = {}
    for (const key of Object.keys(parts)) if (key !== rest) setProperty(value, key, parts[key])
    const keys = Object.keys(others).filter((key) => !dropped.includes(key))
    for (const key of keys) setProperty(value, key, others[key])
    return refuseTaken(keys) ?? right(value)
  }
  const from = (value: Dictionary, tags?: Discriminator): Result<Dictionary> => {
    // What is no object goes on to the struct, whose error is a `type` error.
    if (!isRecord(value)) return right(value)
    const keys = unwrittenKeys(value, (key) => properties.has(key) || dropped.includes(key), tags)
    const parts = pickKeys(value, [...properties])
    parts[rest] = pickKeys(value, keys)
    return refuseTaken(keys) ?? right(parts)
  }
  const withFields: Reshapable['withFields'] = (others, gone) =>
    keepingKeys(others, [...dropped, ...gone.flatMap(keysOfField)])
  return defineMapping(origin, inner, {
    to,
    from,
    mayChange: dropped.length > 0,
    role: { _tag: 'keepsKeys', fields, withFields, dropsKeys: dropped.length > 0 }
  }) as never
}

/** The codec of a struct, given what it does with unknown keys. */
type StructCodecOf<P extends Properties, UnknownKeys> = [UnknownKeys] extends ['keep']
  ? Codec<Simplify<StructOf<P> & { [key: string]: unknown }>, KeepingKind>
  : Codec<Simplify<StructOf<P>>, PropertiesKind>

/**
 * A record of fields, in declared order. An `optional` field's key is optional in the type too. With
 * `unknownKeys: 'keep'`, other keys stay beside the fields, as `unknown` reads them.
 */
export const struct = <
  P extends Properties,
  UnknownKeys extends 'ignore' | 'reject' | 'keep' = 'ignore' | 'reject'
>(
  fields: P,
  { unknownKeys }: StructOptions<UnknownKeys> = {}
): StructCodecOf<P, UnknownKeys> =>
  (unknownKeys === 'keep'
    ? keepingKeys(fields, [])
    : closedStruct(fields, { unknownKeys })) as never
