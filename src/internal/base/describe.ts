/** Words for messages. Input may be huge or hostile, so nothing here looks inside an object. */

import { classOf } from './objects.js'

/** Text cut to about `length` characters, and not inside a surrogate pair. */
export const cut = (text: string, length = 40): string =>
  text.length > length
    ? `${text.slice(0, text.charCodeAt(length) >> 10 === 0x37 ? length - 1 : length)}…`
    : text

const nameObject = (value: object): string => {
  const name = classOf(value)
  return name === 'Object' ? 'an object' : `an instance of ${cut(name)}`
}

/** A short description of any value, for the "found" half of a message. */
export const describe = (value: unknown): string => {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(cut(value))
    case 'undefined':
      return 'nothing'
    case 'function':
      return 'a function'
    case 'object':
      return value === null ? 'null' : Array.isArray(value) ? 'a list' : nameObject(value)
    default:
      return Object.is(value, -0) ? '-0' : cut(String(value))
  }
}

/** The usual message: `expected …, found …`. */
export const expected = (what: string, found: unknown): string =>
  `expected ${what}, found ${describe(found)}`

/** The values that would have been right: `one of "a", "b"`. */
export const oneOf = (values: ReadonlyArray<unknown>): string =>
  values.length === 0
    ? 'one of no known values'
    : `one of ${values.slice(0, 64).map(describe).join(', ')}${values.length > 64 ? ', …' : ''}`

/** A count with its noun: `1 byte`, `2 bytes`. */
export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`

/** A byte as two hexadecimal digits. */
export const hexByte = (byte: number): string => byte.toString(16).padStart(2, '0')
