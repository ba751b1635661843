/** The routines for strings that generated code calls. */
import type { Cursor } from '../wire/cursor.js'
import { decodeUtf8 } from '../wire/utf8.js'

/** The text of `size` bytes, or `undefined` where they are malformed. */
export const textAt = (cursor: Cursor, at: number, size: number): string | undefined =>
  decodeUtf8(cursor.bytes, at, at + size)

// eslint-disable-next-line no-control-regex
const special = /["\\\x00-\x1f\ud800-\udfff]/

/** A string as it stands between JSON's quotes. */
export const escaped = (text: string): string =>
  special.test(text) ? JSON.stringify(text).slice(1, -1) : text
