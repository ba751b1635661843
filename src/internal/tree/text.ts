/** Text as people save it: with or without a byte-order mark, in UTF-8, UTF-16 or UTF-32. */
import { asBytes } from '../bytes/input.js'
import { decodeUtf8 } from '../bytes/platform.js'
import { exceed, fail } from '../run/issues.js'
import { describe, expected, expectedText, hexByte, inputEnded, render } from '../run/messages.js'
import type { Failed, Run } from '../run/run.js'

/** How text is stored: in units of one, two or four bytes, after a mark of `skip` bytes. */
export interface Encoding {
  readonly unit: 1 | 2 | 4
  readonly littleEndian: boolean
  readonly skip: number
}

const marks: ReadonlyArray<readonly [ReadonlyArray<number>, Encoding['unit'], boolean]> = [
  [[0xef, 0xbb, 0xbf], 1, false],
  [[0xff, 0xfe, 0, 0], 4, true],
  [[0, 0, 0xfe, 0xff], 4, false],
  [[0xff, 0xfe], 2, true],
  [[0xfe, 0xff], 2, false]
]

/** Tells the encoding from the first four bytes. */
export const detectEncoding = (bytes: Uint8Array): Encoding => {
  for (const [mark, unit, littleEndian] of marks) {
    if (mark.every((byte, at) => bytes[at] === byte))
      return { unit, littleEndian, skip: mark.length }
  }
  // Every text format here starts with an ASCII character, so the zeros around it tell.
  const [a, b, c, d] = bytes
  const wide = b === 0 && c === 0 && (a === 0 || d === 0)
  return { unit: wide ? 4 : b === 0 || a === 0 ? 2 : 1, littleEndian: a !== 0, skip: 0 }
}

/** A place in text. Both numbers start at 1. */
export interface Place {
  readonly line: number
  readonly column: number
}

/** The place in a whole text, from the place in a part of it and the place where that part starts. */
export const placeFrom = (start: Place, { line, column }: Place): Place => ({
  line: start.line + line - 1,
  column: line === 1 ? start.column + column - 1 : column
})

/** The line and column of an index. A line ends in LF, CRLF or CR. */
export const placeIn = (text: string, index: number): Place => {
  let line = 1
  let start = 0
  for (let at = 0; at < index; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) {
      line++
      start = at + 1
    }
  }
  return { line, column: index - start + 1 }
}

/** Records a syntax error at an index of the text. At the end of the text it is `incomplete`. */
export const failInText = (
  run: Run,
  text: string,
  index: number,
  what: string,
  cause = ''
): Failed => {
  const place = placeIn(text, index)
  const point = text.codePointAt(index)
  if (point === undefined) {
    return fail(run, 'incomplete', inputEnded(`: expected ${what}`), { ...place, needed: 1 })
  }
  const character = String.fromCodePoint(point)
  const code = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`
  // Beyond ASCII a character may be invisible, or look like the one that was expected.
  const found = describe(character) + (point > 126 ? ` (${code})` : '')
  return fail(run, 'invalid', expectedText(what, found + cause), place)
}

/** The longest well-formed start of some bytes. `cutOff` if more bytes could mend the rest. */
interface Prefix {
  readonly text: string
  readonly end: number
  readonly cutOff: boolean
}

const utf8Prefix = (bytes: Uint8Array, start: number): Prefix => {
  let end = start
  let cutOff = false
  scan: while (end < bytes.length) {
    const lead = bytes[end]
    const size = lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
    if (size === 0 || lead > 0xf4) break
    for (let at = 1; at < size; at++) {
      const low = at === 1 && lead === 0xe0 ? 0xa0 : at === 1 && lead === 0xf0 ? 0x90 : 0x80
      const high = at === 1 && lead === 0xed ? 0x9f : at === 1 && lead === 0xf4 ? 0x8f : 0xbf
      cutOff = end + at === bytes.length
      if (cutOff || bytes[end + at] < low || bytes[end + at] > high) break scan
    }
    end += size
  }
  return { text: decodeUtf8(bytes, start, end) ?? '', end, cutOff }
}

const widePrefix = (bytes: Uint8Array, { unit, littleEndian, skip }: Encoding): Prefix => {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const pointAt = (at: number): number =>
    unit === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian)
  const points: Array<number> = []
  let text = ''
  let end = skip
  let cutOff = false
  while (end < bytes.length) {
    cutOff = end + unit > bytes.length
    if (cutOff) break
    const point = pointAt(end)
    if (unit === 2 && point >> 10 === 0x36) {
      cutOff = end + 4 > bytes.length
      if (cutOff || pointAt(end + 2) >> 10 !== 0x37) break
      points.push(point, pointAt(end + 2))
      end += 4
    } else if (point > 0x10ffff || point >> 11 === 0x1b) break
    else {
      points.push(point)
      end += unit
    }
    if (points.length > 4096) text += String.fromCodePoint(...points.splice(0))
  }
  return { text: text + String.fromCodePoint(...points), end, cutOff }
}

/** The runtime's decoder takes microseconds to refuse bytes, so a few are checked here first. */
const FEW_BYTES = 16

/** The text of bytes in a known encoding. */
export const decodeText = (run: Run, bytes: Uint8Array, encoding: Encoding): string | Failed => {
  const { unit, littleEndian, skip } = encoding
  const whole =
    unit === 1 && bytes.length > FEW_BYTES ? decodeUtf8(bytes, skip, bytes.length) : undefined
  if (whole !== undefined) return whole
  const { text, end, cutOff } = unit === 1 ? utf8Prefix(bytes, skip) : widePrefix(bytes, encoding)
  if (end === bytes.length) return text
  const name = unit === 1 ? 'UTF-8' : `UTF-${unit * 8}${littleEndian ? 'LE' : 'BE'}`
  const place = { offset: end, ...placeIn(text, text.length) }
  if (cutOff)
    return fail(run, 'incomplete', inputEnded(` inside a ${name} character`), {
      ...place,
      needed: 1
    })
  const advice = 'if the text is in a legacy encoding such as Windows-1252, save it as UTF-8'
  return fail(run, 'invalid', expectedText(name, `byte 0x${hexByte(bytes[end])}; ${advice}`), place)
}

/** Whether some text takes more than `maxBytes` as UTF-8. */
export const isTooLong = (text: string, maxBytes: number): boolean => {
  if (text.length * 3 <= maxBytes) return false
  let size = text.length
  for (let at = 0; at < text.length && size <= maxBytes; at++) {
    const unit = text.charCodeAt(at)
    if (unit > 0x7f) size += unit > 0x7ff && unit >> 11 !== 0x1b ? 2 : 1
  }
  return size > maxBytes
}

/** A caller's input as text without a byte-order mark, once it is known to be within `maxBytes`. */
export const acceptText = (run: Run, input: unknown): string | Failed => {
  const { maxBytes } = run.limits
  if (typeof input === 'string') {
    if (isTooLong(input, maxBytes)) return exceed(run, 'maxBytes', 'the input')
    return input.charCodeAt(0) === 0xfeff ? input.slice(1) : input
  }
  const bytes = asBytes(input)
  if (!bytes) return fail(run, 'type', expected('a string or bytes', input))
  if (bytes.length > maxBytes) return exceed(run, 'maxBytes', 'the input')
  return decodeText(run, bytes, detectEncoding(bytes))
}

/** The white space for one level, from an `indent` option. Anything else would spoil the text. */
export const indentation = (indent: number | string = 0): string => {
  if (
    typeof indent === 'string' ? /^[ \t]*$/.test(indent) : Number.isInteger(indent) && indent >= 0
  ) {
    return typeof indent === 'string' ? indent : ' '.repeat(indent)
  }
  throw new RangeError(render(expected('an indent that is a count, or spaces and tabs', indent)))
}
