/** Codecs as text, for `toString`. */
import { describe } from '../run/messages.js'
import { isObject } from '../run/objects.js'
import type { Origin } from './define.js'

/** A codec, or an argument of a combinator, as `toString` shows it. */
const printPart = (part: unknown): string => {
  if (Array.isArray(part)) return `[${printAll(part)}]`
  if (isObject(part) && 'origin' in part) return `${part}`
  if (!isObject(part)) return describe(part)
  const members = Object.entries(part).map(([key, value]) => ` ${key}: ${printPart(value)}`)
  return members.length === 0 ? '{}' : `{${members.join()} }`
}

const printAll = (parts: ReadonlyArray<unknown>): string =>
  parts
    .filter((part) => typeof part !== 'function' && part !== undefined)
    .map(printPart)
    .join(', ')

/** Beyond this length a part that has been printed is cut, or shared parts would multiply the text. */
const MAX_LENGTH = 4000

/** The text that is being printed: its length so far, and the codecs in it. */
let progress: { length: number; readonly printed: Set<Origin> } | undefined

/** The call that made a codec. */
export const printOrigin = (origin: Origin): string => {
  const outer = progress
  const current = (progress ??= { length: 0, printed: new Set() })
  const { length, printed } = current
  try {
    if (origin.length > 1 && length > MAX_LENGTH && printed.has(origin)) return '…'
    printed.add(origin)
    const inside = printAll(origin.slice(1))
    const text = origin[0] + (inside && `(${inside})`)
    current.length = length + text.length
    return text
  } finally {
    progress = outer
  }
}
