/**
 * What an issue says. A message keeps its parts until the call ends, so a codec such as `label` can
 * change one of them without parsing text.
 *
 *     render(expected('int', 'a')) // 'expected int, found "a"'
 */
import { classOf } from './objects.js'

/** Why no alternative fits. */
interface NoMatch {
  readonly reasons: string
  readonly lacksBinaryForm: boolean
  /** Whether just one branch takes input of this type. */
  readonly hasOneCandidate: boolean
}

/** The parts of the sentences that other code needs to take apart. */
type Parts =
  | { readonly _tag: 'Mismatch'; readonly expected: string; readonly found: string }
  | { readonly _tag: 'Ended'; readonly detail: string }
  | ({ readonly _tag: 'NoMatch' } & NoMatch)
  | { readonly _tag: 'NoBinaryForm' }
  | { readonly _tag: 'Custom'; readonly subject: unknown; readonly isFinal: boolean }
  | { readonly _tag: 'Prefixed'; readonly prefix: string; readonly message: Message }

/** Plain text, or text with the parts that it was made of. */
export type Message = string | (Parts & { readonly text: string })

/** A message as text. */
export const render = (message: Message): string =>
  typeof message === 'string' ? message : message.text

/** Whether a message has this tag. */
export const isMessage = <Tag extends Parts['_tag']>(
  tag: Tag,
  message: Message
): message is Extract<Message, { _tag: Tag }> => typeof message !== 'string' && message._tag === tag

/** `expected …, found …`, where what was found is in words already. */
export const expectedText = (expected: string, found: string | number): Message => ({
  _tag: 'Mismatch',
  expected,
  found: `${found}`,
  text: `expected ${expected}, found ${found}`
})

/** `expected …, found …`, for any value that was found. */
export const expected = (what: string, found: unknown): Message =>
  expectedText(what, describe(found))

/** `expected distinct keys, found … again`. */
export const repeatedKey = (key: unknown): Message =>
  expectedText('distinct keys', `${describe(key)} again`)

/** `input ended`, followed by `detail`. */
export const inputEnded = (detail: string, subject = 'input'): Message => ({
  _tag: 'Ended',
  detail,
  text: `${subject} ended${detail}`
})

/** `prefix: message`. */
export const withPrefix = (prefix: string, message: Message): Message => ({
  _tag: 'Prefixed',
  prefix,
  message,
  text: `${prefix}: ${render(message)}`
})

/** A message with a note at its end. */
export const withNote = (message: Message, note: string): Message =>
  isMessage('Mismatch', message)
    ? expectedText(message.expected, message.found + note)
    : render(message) + note

/** A user's words, which may quote `subject`. If `isFinal`, no codec further out rewords them. */
export const usersText = (text: unknown, subject: unknown, isFinal = false): Message => ({
  _tag: 'Custom',
  subject,
  isFinal,
  text: String(text)
})

/** `no alternative fits: reasons`. */
export const noAlternative = (parts: NoMatch): Message => ({
  ...parts,
  _tag: 'NoMatch',
  text: `no alternative fits: ${parts.reasons}`
})

/** `name has no binary form`, and the remedy. */
export const treesOnly = (name: string): Message => ({
  _tag: 'NoBinaryForm',
  text: `${name} has no binary form; wrap it in Json.embed or Nbt.embed`
})

/** Whether a failure is due to a codec that only works in trees, and not to the value. */
export const lacksBinaryForm = (message: Message): boolean => {
  if (isMessage('Prefixed', message)) return lacksBinaryForm(message.message)
  return isMessage('NoMatch', message)
    ? message.lacksBinaryForm
    : isMessage('NoBinaryForm', message)
}

/** Text cut to about `length` characters. */
export const cut = (text: string, length = 40): string =>
  text.length > length ? `${text.slice(0, length)}…` : text

/** A short description of a value. Input may be huge or hostile, so objects are not opened. */
export const describe = (value: unknown): string => {
  if (typeof value === 'string') return JSON.stringify(cut(value))
  if (value === undefined) return 'nothing'
  if (Object(value) !== value) return Object.is(value, -0) ? '-0' : cut(String(value))
  if (typeof value === 'function') return 'a function'
  const name = classOf(value)
  return name === 'Array' ? 'a list' : name === 'Object' ? 'an object' : `an instance of ${name}`
}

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
