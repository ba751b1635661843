/**
 * The syntax of nested keys: `a.b`, `a[b]`, `a.0.b` and `a[]`. A key is taken apart one name at a
 * time, and only as far as a codec looks, so the keys that nobody wants cost nothing.
 */
import { isNested, partsOf } from './values.js'

/** A value under a key, some of whose names have been taken. */
export interface Param {
  readonly key: string
  /**
   * Where the `.` or `[` of the next name is, or -1 before the first name. A key of just one name
   * starts at its end, which spares a copy of most parameters.
   */
  readonly at: number
  readonly value: unknown
  /** Whether it comes from inside an object or a list that another program has parsed. */
  readonly isParsed: boolean
}

/** Some parameters, in the order given. */
export type Params = ReadonlyArray<Param>

/** Whether a name has what would end it in a key. */
export const isPunctuated = (name: string): boolean => name.includes('.') || name.includes('[')

/** A parameter as it was given. */
export const param = (key: string, value: unknown): Param => ({
  key,
  at: isPunctuated(key) ? -1 : key.length,
  value,
  isParsed: false
})

/** Whether a key goes on with just `[]`, which marks an item of a list. */
export const isItem = ({ key, at }: Param): boolean =>
  at >= 0 && at === key.length - 2 && key.endsWith('[]')

const hasNoMoreNames = (param: Param): boolean => param.at === param.key.length || isItem(param)

/** Whether nothing is nested in a parameter: neither in its key, nor in its value. */
export const isValue = (param: Param): boolean => hasNoMoreNames(param) && !isNested(param.value)

/** Whether all that is left of a parameter is an object or a list. */
export const isWholeNested = (param: Param): boolean =>
  hasNoMoreNames(param) && isNested(param.value)

/** Whether a name is an index of a list. */
export const isIndex = (name: string): boolean => /^(0|[1-9]\d*)$/.test(name)

/** What is known of the names that keys may start with. */
export interface Names {
  /** Whether a field has this name. */
  readonly has: (name: string) => boolean
  /** The names of fields that have dots or brackets of their own, longest first. */
  readonly punctuated: ReadonlyArray<string>
  /** Whether any other key is one name, because nothing can be nested under it. */
  readonly othersAreWhole: boolean
}

const endsName = (key: string, at: number): boolean =>
  at === key.length || key[at] === '.' || key[at] === '['

/** Where a name ends that is not in brackets. */
const endOfName = (key: string, start: number, names: Names): number => {
  for (const name of names.punctuated)
    if (key.startsWith(name, start) && endsName(key, start + name.length))
      return start + name.length
  let end = start
  while (!endsName(key, end)) end++
  const isWhole = end < key.length && names.othersAreWhole && !names.has(key.slice(start, end))
  return isWhole ? key.length : end
}

/** Parameters by name. */
export type Groups = Map<string, Array<Param>>

const add = (groups: Groups, name: string, param: Param): void => {
  const group = groups.get(name)
  if (group) group.push(param)
  else groups.set(name, [param])
}

/** Parameters by the next name of their keys, in the order given. */
export const groupByName = (params: Params, names: Names, areOutermost: boolean): Groups => {
  const groups: Groups = new Map()
  for (const each of params) {
    const { key, at, value, isParsed } = each
    if (areOutermost && at >= 0) add(groups, key, each)
    else if (hasNoMoreNames(each)) {
      for (const [name, part] of partsOf(value))
        add(groups, name, { key: '', at: 0, value: part, isParsed: true })
    } else if (at >= 0 && key[at] === '[') {
      // A bracket that is not closed as it should be is part of a name.
      const close = key.indexOf(']', at)
      const isClosed = close >= 0 && endsName(key, close + 1)
      const name = isClosed ? key.slice(at + 1, close) : key.slice(at)
      add(groups, name, { key, at: isClosed ? close + 1 : key.length, value, isParsed })
    } else {
      const end = endOfName(key, at + 1, names)
      add(groups, key.slice(at + 1, end), { key, at: end, value, isParsed })
    }
  }
  return groups
}

/** The key of a name under another key. Brackets keep a name with dots in one piece. */
export const nestedKey = (parent: string, name: string): string =>
  isPunctuated(name) && !name.includes(']') ? `${parent}[${name}]` : `${parent}.${name}`
