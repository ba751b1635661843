/** The values of a struct: building them, checking them, and how they read back. */
import type { Accept } from '../../engine/define.js'
import { dropProperties, isCountingLoss } from '../../engine/loss.js'
import type { FieldNode, NodeOf } from '../../engine/node.js'
import { partReadBack, type ReadBack } from '../../engine/readBack.js'
import { notValueOf } from '../../engine/secrets.js'
import { rejectKeys, unwrittenKeys } from '../../engine/sharedMap.js'
import { tooDeep } from '../../run/issues.js'
import {
  getProperty,
  isInstance,
  isPolluted,
  isRecord,
  setProperty,
  type Dictionary
} from '../../run/objects.js'
import { FAILED, hasEnoughIssues } from '../../run/run.js'

/** Sets the property of a field that was read. */
export const assign = (object: Dictionary, field: FieldNode, value: unknown): void => {
  if (value === undefined && field.optional) return
  if (field.isInherited) setProperty(object, field.key, value)
  else object[field.key] = value
}

/** Checks a value's type and depth. A key that no field has is rejected, or else dropped. */
export const acceptRecord = (node: NodeOf<'struct'>): Accept<Dictionary> => {
  const keys = new Set(node.fields.map(({ key }) => key))
  const strict = node.unknownKeys === 'reject'
  return (value, run, depth, discriminators) => {
    if (!isRecord(value)) return notValueOf(run, node, 'an object', value)
    if (depth >= run.limits.maxDepth) return tooDeep(run)
    if (!strict && !isCountingLoss(run)) return value
    const extra = unwrittenKeys(value, (key) => keys.has(key), discriminators)
    if (!strict) dropProperties(run, value, extra)
    return strict && rejectKeys(run, extra) && hasEnoughIssues(run) ? FAILED : value
  }
}

/** A struct reads back with its fields alone. */
export const structReadBack = ({ fields, unknownKeys }: NodeOf<'struct'>): ReadBack => ({
  of: (value, trip, depth, tags) => {
    if (!isRecord(value)) return value
    const polluted = isPolluted()
    let changed: Map<FieldNode, unknown> | undefined
    let count = 0
    for (const field of fields) {
      const { key, codec, levels } = field
      const member = field.isInherited || polluted ? getProperty(value, key) : value[key]
      const back = partReadBack(codec, member, trip, depth + levels, levels ? undefined : tags)
      if (!Object.is(back, member)) (changed ??= new Map()).set(field, back)
      if (member !== undefined) count++
    }
    if (!changed && !isInstance(value) && Object.keys(value).length === count) return value
    const copy: Dictionary = {}
    for (const field of fields)
      assign(copy, field, changed?.has(field) ? changed.get(field) : getProperty(value, field.key))
    const isField = (key: string): boolean => Object.hasOwn(copy, key)
    const keys = unwrittenKeys(value, isField, tags)
    if (keys.length > 0)
      trip.dropped.push({ object: value, keys, rejects: unknownKeys === 'reject' })
    return changed || !Object.keys(value).every(isField) ? copy : value
  }
})
