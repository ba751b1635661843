/** Tries a codec on the user's value or file. */
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'
import type { Outcome, Problem, Report } from '../protocol.js'
import { cut } from './cut.js'
import { fieldsOf } from './dump.js'
import { encodingsOf } from './formats.js'

const MIB = 2 ** 20

/** The default of `maxBytes`. A larger file is not even loaded. */
const MAX_FILE = 256 * MIB

/** A larger file is explained, but not written in other formats. */
const MAX_CONVERTED = 4 * MIB

const MAX_TEXT = 200_000

const UNREADABLE = `The codec cannot read this file as binary.
The hex dump shows how far it got.
To open a PNG, choose the example "PNG file".`

const problemsOf = (source: Problem['source'], errors: C.Errors): Array<Problem> =>
  errors.map((error) => ({
    source,
    message: C.draw([error]),
    path: error.path,
    atKey: error.code === 'unknownKey',
    line: error.line,
    column: error.column
  }))

/** The errors of JSON text, or its value in each format. */
export const reportOnText = (codec: C.Codec<unknown>, text: string): Report => {
  const value = Json.decode(codec)(text)
  if (value._tag === 'Left') return { problems: problemsOf('value', value.left) }
  const encodings = encodingsOf(codec, value.right)
  const bytes = Binary.encode(codec)(value.right)
  if (bytes._tag === 'Left') return { problems: [], encodings }
  const again = Binary.decode(codec)(bytes.right)
  const error = again._tag === 'Left' ? again.left[0] : undefined
  return { problems: [], encodings, fields: fieldsOf(codec, bytes.right, error) }
}

const reportOnBytes = (codec: C.Codec<unknown>, bytes: Uint8Array): Report => {
  const value = Binary.decode(codec)(bytes)
  if (value._tag === 'Left')
    return {
      problems: problemsOf('file', value.left),
      fields: fieldsOf(codec, bytes, value.left[0]),
      json: { error: UNREADABLE }
    }
  const read = { problems: [], fields: fieldsOf(codec, bytes) }
  if (bytes.length > MAX_CONVERTED) {
    const error = `A file over ${MAX_CONVERTED / MIB} MiB is explained, but not converted.`
    return { ...read, json: { error } }
  }
  const json = Json.encode(codec, { indent: 2 })(value.right)
  return {
    ...read,
    encodings: encodingsOf(codec, value.right),
    json: json._tag === 'Left' ? { error: C.draw(json.left) } : { text: cut(json.right, MAX_TEXT) }
  }
}

/** The fields of a file as far as they can be read, and then its error or its value. */
export const reportOnFile = async (codec: C.Codec<unknown>, file: File): Promise<Report> => {
  const refuse = (message: string): Report => ({ problems: [{ source: 'file', message }] })
  if (file.size > MAX_FILE) return refuse(`The file is larger than ${MAX_FILE / MIB} MiB.`)
  const buffer = await file.arrayBuffer().catch(() => undefined)
  return buffer
    ? reportOnBytes(codec, new Uint8Array(buffer))
    : refuse('The file cannot be read. It may be a folder, or have changed since it was opened.')
}

/** The codec's JSON Schema, or why it has none. */
export const schemaOf = (codec: C.Codec<unknown>): Outcome => {
  try {
    return { text: cut(JSON.stringify(Json.schema(codec), null, 2), MAX_TEXT) }
  } catch (thrown) {
    return { error: String(thrown) }
  }
}
