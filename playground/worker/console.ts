/** A `console` that keeps what is printed, for the page to show. */
import { cut } from './cut.js'

const MAX_LENGTH = 20_000
const MAX_ITEMS = 100
const MAX_DEPTH = 6

const some = <A>(items: Iterable<A>, showItem: (item: A) => string): string => {
  const shown: Array<string> = []
  for (const item of items) {
    if (shown.length === MAX_ITEMS) return `${shown.join(', ')}, …`
    shown.push(showItem(item))
  }
  return shown.join(', ')
}

const showKey = (key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)

/** A value on one line, much as Node prints it. */
const show = (value: unknown, parents: ReadonlyArray<object> = []): string => {
  if (typeof value === 'string') return parents.length > 0 ? JSON.stringify(value) : value
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return '[Function]'
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  if (parents.length > MAX_DEPTH || parents.includes(value)) return '…'
  const part = (item: unknown): string => show(item, [...parents, value])
  if (Symbol.iterator in value) {
    const kind = Array.isArray(value)
      ? ''
      : `${Object.prototype.toString.call(value).slice(8, -1)} `
    return `${kind}[${some(value as Iterable<unknown>, part)}]`
  }
  if (typeof value.toString === 'function' && value.toString !== Object.prototype.toString)
    return String(value)
  const name = value.constructor && value.constructor !== Object ? `${value.constructor.name} ` : ''
  return `${name}{ ${some(Object.entries(value), ([key, item]) => `${showKey(key)}: ${part(item)}`)} }`
}

/** A console, and a function that gives what it has printed so far. */
export const recorder = (): { console: object; printed: () => string } => {
  let text = ''
  const log = (...values: Array<unknown>): void => {
    if (text.length <= MAX_LENGTH) text += `${values.map((value) => show(value)).join(' ')}\n`
  }
  return {
    console: { ...console, log, info: log, warn: log, error: log, debug: log },
    printed: () => cut(text, MAX_LENGTH)
  }
}
