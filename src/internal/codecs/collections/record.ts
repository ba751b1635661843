/** Plain objects with any keys. */
import type { Codec, StructCodec } from '../../../Codec.js'
import { isDictionary, setProperty, type Dictionary } from '../../run/objects.js'
import { string } from '../scalars/scalar.js'
import { defineMap, type MapCollection } from './defineMap.js'
import type { KeyRules } from './entries.js'
import { asMap } from './mapTrees.js'

const toRecord: MapCollection['fromEntries'] = (entries) => {
  const record: Dictionary = {}
  for (let index = 0; index < entries.length; index++) {
    const key = entries[index][0] as string
    if (Object.hasOwn(record, key)) return index
    setProperty(record, key, entries[index][1])
  }
  return record
}

const textKeys: KeyRules = {
  keyed: () => true,
  spell: (key) => (typeof key === 'string' ? key : undefined),
  reader: () => (name) => name,
  write: (key) => key,
  isNumeric: () => false
}

/** A plain object with any keys. Flattened, it takes the keys that its struct has no field for. */
export const record = <V>(value: Codec<V>): StructCodec<Readonly<Record<string, V>>> =>
  defineMap(['record', value], string, value, {
    name: 'record',
    noun: 'a plain object',
    toEntries: (object) => (isDictionary(object) ? Object.entries(object) : undefined),
    fromEntries: toRecord,
    keys: textKeys,
    inTrees: asMap
  })
