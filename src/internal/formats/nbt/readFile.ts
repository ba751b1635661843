/** Reading a whole file, whose dialect may have to be detected, or the first document of several. */
import { catchAtOffset, expectEnd, startCursor, type Cursor } from '../../bytes/cursor.js'
import type { Issue } from '../../run/errors.js'
import { addErrors, markEnclosed } from '../../run/issues.js'
import { defaultLimits } from '../../run/limits.js'
import { render } from '../../run/messages.js'
import { decompress, detectCompression, type Compression } from './compression.js'
import { COMPOUND, dialects, layouts, type Dialect } from './dialects.js'
import { readDocument } from './document.js'
import type { File, PrefixOptions, ReadOptions } from './file.js'
import { refuseForeign } from './foreign.js'
import { MOST_COST_PER_BYTE, TagReader } from './reader.js'

/** A dialect that did not fit. */
interface Miss {
  readonly dialect: Dialect
  readonly issue: Issue
  readonly needed: number | undefined
  readonly likelihood: number
}

/**
 * Offsets would be a poor guide: a wrong dialect takes a short name for a long one, and so gets far.
 * Of two that were cut off, the one that asks for less is the likelier.
 */
const isLikelier = (miss: Miss, than: Miss): boolean =>
  miss.likelihood === than.likelihood
    ? (miss.needed ?? Infinity) < (than.needed ?? 0)
    : miss.likelihood > than.likelihood

/** Whether the bytes that were left over start as a document does. A lone 0a is a line break. */
const endsAtDocument = ({ code, offset = 0 }: Issue, bytes: Uint8Array): boolean =>
  code === 'trailing' && bytes[offset] === COMPOUND && offset + 1 < bytes.length

const explain = (
  misses: ReadonlyArray<Miss>,
  bytes: Uint8Array,
  compression: Compression
): Issue => {
  const { dialect, issue } = misses.reduce((best, miss) => (isLikelier(miss, best) ? miss : best))
  const notes = [render(issue.message)]
  if (endsAtDocument(issue, bytes)) notes.push('Nbt.readPrefix reads one document of several')
  if (compression !== 'none') notes.push(`the offset is in the data inside the ${compression}`)
  if (misses.length > 1) {
    const tried = dialects.join(', ')
    notes.push(
      `no dialect fits (tried ${tried}; compression ${compression}), ${dialect} is nearest`
    )
  }
  return { ...issue, message: notes.join('; ') }
}

/** The most memory that is granted unasked. Beyond it, a runtime's heap may end first. */
const MOST_ROOM = 2 ** 31

/**
 * The memory that the tags in `size` compressed bytes may take. A few kilobytes can inflate to
 * millions of empty compounds, and still be within `maxBytes`. Unless the caller has set that limit,
 * the bytes earn what they could take if they were not compressed.
 */
const roomFor = (size: number, { limits }: ReadOptions): number => {
  const given = limits?.maxBytes
  return given === undefined
    ? Math.min(defaultLimits.maxBytes + size * MOST_COST_PER_BYTE, MOST_ROOM)
    : Math.max(given, defaultLimits.maxBytes)
}

/** A way to try reading a file. */
interface Attempt {
  readonly dialect: Dialect
  readonly strictText: boolean
}

/** Any bytes pass for a Bedrock string, so detection first tries every dialect with strict text. */
const firstAttempts = (given: Dialect | undefined): Array<Attempt> =>
  given
    ? [{ dialect: given, strictText: false }]
    : dialects.map((dialect) => ({ dialect, strictText: true }))

/** Reads all of a cursor's input as a file. Tags that are only read for a codec `mayShare` content. */
export const readFile = (outer: Cursor, options: ReadOptions, mayShare: boolean): File => {
  const detected = detectCompression(outer.bytes)
  const { compression = detected, repeatedKeys } = options
  const isPlain = compression === 'none'
  if (!isPlain && detected === 'none') refuseForeign(outer, outer.bytes)
  const bytes = isPlain ? outer.bytes : decompress(outer, compression)
  const room = isPlain ? Infinity : roomFor(outer.offset, options)
  const misses: Array<Miss> = []
  const attempts = firstAttempts(options.dialect)
  for (const { dialect, strictText } of attempts) {
    const cursor = startCursor(outer, bytes)
    const reader = new TagReader(cursor, layouts[dialect], {
      room,
      strictText,
      repeatedKeys,
      mayShare
    })
    try {
      const file = readDocument(cursor, reader, dialect)
      expectEnd(cursor)
      return isPlain ? file : { ...file, compression }
    } catch (thrown) {
      catchAtOffset(cursor, cursor.offset, thrown)
    }
    if (cursor.halted) throw addErrors(outer, cursor.issues)
    // Compressed data that is whole cannot be completed by more input.
    const [issue] = cursor.issues
    const { needed } = issue
    if (!isPlain) markEnclosed(cursor, 0)
    if (reader.refusedText) attempts.push({ dialect, strictText: false })
    else misses.push({ dialect, issue, needed, likelihood: reader.likelihood })
  }
  refuseForeign(outer, bytes)
  throw addErrors(outer, [explain(misses, bytes, compression)])
}

/** Reads the document at the start of a cursor's input, and leaves the cursor after it. */
export const readFirst = (
  cursor: Cursor,
  { dialect, repeatedKeys }: PrefixOptions,
  mayShare: boolean
): File => {
  try {
    return readDocument(
      cursor,
      new TagReader(cursor, layouts[dialect], { repeatedKeys, mayShare }),
      dialect
    )
  } catch (thrown) {
    if (!cursor.halted) refuseForeign(cursor, cursor.bytes)
    throw thrown
  }
}
