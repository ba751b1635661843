/** Takes the table of `Binary.explain` apart, so that the page can point at its rows. */
import type * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import type { Field } from '../protocol.js'

/** How many rows the page gets. */
export const MAX_FIELDS = 500

/** An offset and the bytes, which may be none or end in an ellipsis. */
const START = /^( *\d+(?: {2}|$))((?:[\da-f]{2}(?: [\da-f]{2})*(?: …)?|…)?)(?= {2}|$)/

/** Outside quotes a path has no braces, and spaces only around the ellipsis of a long one. */
const PATH = /^(?:"(?:\\.|[^"\\])*"| … |[^ "{])*/

const parse = (table: string): Array<Field> => {
  const rows = table.split('\n').flatMap((line) => {
    const [, offset, hex] = START.exec(line) ?? []
    return offset ? [{ line, offset, hex }] : []
  })
  const hexWidth = Math.max(0, ...rows.map(({ hex }) => hex.length))
  const fields = rows.map(({ line, offset, hex }) => {
    const rest = line.slice(offset.length + hexWidth + 2)
    const path = PATH.exec(rest)?.[0] ?? ''
    return { offset: Number(offset), hex, path, note: rest.slice(path.length) }
  })
  // Where no row has a path the table has no such column, and what looked like one is the note.
  const hasPaths = fields.some(({ note }) => note.startsWith('  '))
  return fields.map(({ path, note, ...bytes }) =>
    hasPaths
      ? { ...bytes, path, note: note.trimStart() }
      : { ...bytes, path: '', note: path + note }
  )
}

const firstOf = (fields: Array<Field>): Array<Field> => {
  const next = fields.at(MAX_FIELDS)
  if (!next) return fields
  const note = `(only the first ${MAX_FIELDS} fields are shown)`
  return [...fields.slice(0, MAX_FIELDS), { offset: next.offset, hex: '…', path: '', note }]
}

/** The fields of the bytes. If reading them gives `error`, the last row is where it failed. */
export const fieldsOf = (
  codec: C.Codec<unknown>,
  bytes: Uint8Array,
  error?: C.CodecError
): Array<Field> => {
  const table = Binary.explain(codec)(bytes)
  const fields = parse(table)
  const failed = error && /\n *\^\^ .*$/.test(table) ? fields.pop() : undefined
  if (!error || !failed) return firstOf(fields)
  // That row has a path and no note.
  const path = failed.path || failed.note
  return [...firstOf(fields), { ...failed, path, note: error.message, failed: true }]
}
