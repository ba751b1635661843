/** The fields of a struct, prepared once for its four directions. */
import type { Field, SomeCodec } from '../../../Codec.js'
import { impl, type Accept, type Impl } from '../../engine/define.js'
import { dropKeys, unwrittenKeys } from '../../engine/sharedMap.js'
import type { LayoutName } from '../../engine/traits.js'
import { tooDeep, wrongType } from '../../run/issues.js'
import { isRecord, setProperty, type Dictionary } from '../../run/objects.js'
import { FAILED, hasEnoughIssues } from '../../run/run.js'

/** A field, with what the loops over fields need at hand. */
export interface Slot extends Field {
  readonly codec: Impl
  /** The codec's layout, if it has one. Strings compare fastest with nothing but strings. */
  readonly layout: LayoutName | 'other'
  /** What the field adds to the depth: 1, or 0 if it is flattened. */
  readonly levels: 0 | 1
  /** Whether `Object.prototype` has a member of its key or its name, such as `constructor`. */
  readonly isInherited: boolean
}

/** A key of a struct with its codec. */
export type Member = readonly [key: string, codec: SomeCodec]

/** The slot of a member. It has its `keptNames` if all of them are free. */
export const toSlot = ([key, property]: Member, isFree: (name: string) => boolean): Slot => {
  const codec = impl(property)
  const { field, layout = 'other' } = codec.traits
  const { keptNames = [], flattened, optional = false } = field
  const [name, ...aliases] =
    field.names ?? (keptNames.every(isFree) ? new Set([...keptNames, key]) : [key])
  return {
    key,
    name: flattened ? undefined : name,
    aliases,
    numbered: name === field.number,
    optional,
    codec,
    layout,
    levels: flattened ? 0 : 1,
    isInherited: key in Object.prototype || name in Object.prototype
  }
}

/** The name and the aliases of a field. A flattened one has none. */
export const namesOf = ({ name, aliases }: Field): ReadonlyArray<string> =>
  name === undefined ? [] : [name, ...aliases]

/** Sets the property of a field that was read. */
export const assign = (object: Dictionary, slot: Slot, value: unknown): void => {
  if (value === undefined && slot.optional) return
  if (slot.isInherited) setProperty(object, slot.key, value)
  else object[slot.key] = value
}

/** Checks a value's type and depth. If `strict`, a key that no field has is an error. */
export const acceptRecord = (slots: ReadonlyArray<Slot>, strict: boolean): Accept<Dictionary> => {
  const keys = new Set(slots.map(({ key }) => key))
  return (value, run, depth, discriminators) => {
    if (!isRecord(value)) return wrongType(run, 'an object', value)
    if (depth >= run.limits.maxDepth) return tooDeep(run)
    if (!strict && !run.extras?.search) return value
    const extra = unwrittenKeys(value, (key) => keys.has(key), discriminators)
    return dropKeys(run, extra, strict) && hasEnoughIssues(run) ? FAILED : value
  }
}
