/** Chunks of bytes or text as text, in any encoding that JSON may have and however they are cut. */
import type { Issue } from '../run/errors.js'
import type { Settings } from '../run/limits.js'
import { FAILED, startRun } from '../run/run.js'
import { decodeText, detectEncoding, type Encoding } from '../tree/text.js'
import { append, drop, emptyBacklog, sizeOf, viewOf } from './backlog.js'

/** The encoding of a stream that starts with text. */
export const UTF8: Encoding = { unit: 1, littleEndian: true, skip: 0 }

/** Two bytes of ASCII tell UTF-8, so a short first line need not wait for more. */
export const tellsEncoding = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 || (bytes[0] > 0 && bytes[0] < 0x80 && bytes[1] > 0)

/** The whole characters of a chunk, and what is wrong with the bytes after them, if anything. */
export interface Characters {
  readonly text: string
  readonly fault?: Issue
}

/** A function from each chunk to the characters that it ends. No chunk is the end of the input. */
export const readCharacters = (
  settings: Settings
): ((chunk?: Uint8Array | string) => Characters) => {
  let backlog = emptyBacklog
  let encoding: Encoding | undefined

  const drain = (mayGoOn: boolean): Characters => {
    const bytes = viewOf(backlog)
    if (!encoding && mayGoOn && !tellsEncoding(bytes)) return { text: '' }
    // A byte-order mark stays, for the reader to skip, as one in a chunk of text does.
    encoding ??= { ...detectEncoding(bytes), skip: 0 }
    const run = startRun(settings, undefined)
    const whole = decodeText(run, bytes, encoding)
    const [issue] = run.issues
    const end = issue?.offset ?? bytes.length
    const text = whole === FAILED ? decodeText(run, bytes.subarray(0, end), encoding) : whole
    backlog = drop(backlog, end)
    const isFault = issue && !(mayGoOn && issue.code === 'incomplete')
    // Sound: the bytes before the first fault are well formed.
    return {
      text: text as string,
      fault: isFault ? { ...issue, offset: backlog.offset } : undefined
    }
  }

  return (chunk) => {
    if (typeof chunk !== 'string') {
      if (chunk) backlog = append(backlog, chunk)
      return drain(chunk !== undefined)
    }
    const before = sizeOf(backlog) > 0 ? drain(false) : { text: '' }
    encoding ??= UTF8
    return before.fault ? before : { text: before.text + chunk }
  }
}
