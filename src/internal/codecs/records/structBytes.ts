/**
 * A struct in binary: its fields in order, with no names.
 *
 * JavaScript engines cannot inline the call of a field's codec, since it differs from field to
 * field. So the commonest layouts are called by name, and whatever is unusual goes to the codec.
 */
import { readFlag, type Cursor, type Observer } from '../../bytes/cursor.js'
import { readInt32, writeFloat64, writeInt32 } from '../../bytes/numbers.js'
import { writeByte, type Sink } from '../../bytes/sink.js'
import { readString, writeString } from '../../bytes/utf8.js'
import { readVarint, writeVarint } from '../../bytes/varint.js'
import type { Accept, BinarySide } from '../../engine/define.js'
import type { FieldNode } from '../../engine/node.js'
import { catchUnderKey, tooDeep } from '../../run/issues.js'
import { getProperty, isPolluted, type Dictionary } from '../../run/objects.js'
import { orThrow } from '../../run/run.js'
import { isInt32 } from '../scalars/numbers.js'
import { assign } from './structValues.js'

const readField = (
  { layout, codec, levels }: FieldNode,
  cursor: Cursor,
  depth: number
): unknown => {
  if (layout === 'utf8') return readString(cursor)
  if (layout === 'int32') return readInt32(cursor)
  if (layout === 'varint') return readVarint(cursor)
  if (layout === 'boolean') return readFlag(cursor)
  return codec.read(cursor, depth + levels)
}

const writeField = (
  { layout, codec, levels }: FieldNode,
  value: unknown,
  sink: Sink,
  depth: number
): void => {
  if (layout === 'utf8' && typeof value === 'string') writeString(sink, value)
  else if (layout === 'float64' && typeof value === 'number') writeFloat64(sink, value)
  else if (layout === 'int32' && isInt32(value)) writeInt32(sink, value)
  else if (layout === 'varint' && isInt32(value)) writeVarint(sink, value)
  else if (layout === 'boolean' && typeof value === 'boolean') writeByte(sink, value ? 1 : 0)
  else codec.write(value, sink, depth + levels)
}

/** Reads the fields through an observer, which shows them in a hex dump or resumes them in a stream. */
const readObserved = (
  fields: ReadonlyArray<FieldNode>,
  observer: Observer,
  cursor: Cursor,
  depth: number
): Dictionary => {
  const values = observer.parts(cursor, depth, fields.length, {
    read: (cursor, depth, index) => readField(fields[index], cursor, depth),
    key: (index) => fields[index].name
  })
  const object: Dictionary = {}
  fields.forEach((field, index) => assign(object, field, values[index]))
  return object
}

/** The binary side of a struct. */
export const structBytes = (
  fields: ReadonlyArray<FieldNode>,
  accept: Accept<Dictionary>
): BinarySide => ({
  read: (cursor, depth) => {
    if (depth >= cursor.limits.maxDepth) throw tooDeep(cursor)
    if (cursor.observer) return readObserved(fields, cursor.observer, cursor, depth)
    const object: Dictionary = {}
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]
      try {
        assign(object, field, readField(field, cursor, depth))
      } catch (thrown) {
        throw catchUnderKey(cursor, thrown, field.name)
      }
    }
    return object
  },
  write: (value, sink, depth, discriminators) => {
    const object = orThrow(accept(value, sink, depth, discriminators))
    const polluted = isPolluted()
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]
      let isAbsent = false
      try {
        const member =
          field.isInherited || polluted ? getProperty(object, field.key) : object[field.key]
        isAbsent = member === undefined
        writeField(field, member, sink, depth)
      } catch (thrown) {
        throw catchUnderKey(sink, thrown, field.name, isAbsent)
      }
    }
  }
})
