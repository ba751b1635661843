/** The trees of single values. Most are just their text. */
import type { TreeKind } from '../../Transcoder.js'
import { Transcoder as Json } from '../formats/json/transcoder.js'
import { describe } from '../run/messages.js'
import { isFile, remember } from '../run/objects.js'
import type { Run } from '../run/run.js'
import type { Audience } from './audience.js'
import { isItem, isValue, type Param, type Params } from './keys.js'
import { mayCorrect, mayReadNew } from './spellings.js'
import { FLAG, isBlank, isScalar, Malformed } from './values.js'

/** A tree that is more than text, and has no keys. */
export interface Leaf {
  /** What it is to a codec that takes anything. */
  readonly kind: TreeKind | undefined
  /** What it is to a codec of single values. */
  readonly value: unknown
  /** What it is to a codec of lists. An absent item is `undefined`. */
  readonly items: ReadonlyArray<string | Leaf | undefined> | undefined
  /** What errors call it, if it has no kind. */
  readonly description: string | undefined
  readonly isBlank: boolean
  /** For a spelling that a choice tries last: whether it may be read just now. */
  readonly mayRead: (() => boolean) | undefined
  /** For a flag that is empty text too: whether it may be read as `true` just now. */
  readonly isTrue: (() => boolean) | undefined
}

/** What the leaves of one call have in common. */
export interface Rules {
  readonly run: Run
  /** Whether an empty value is missing for strings too. */
  readonly isBlankMissing: boolean
  /** What a flag is to each audience that has met one. */
  flags: Map<Audience, string | Leaf> | undefined
}

const nothing: Leaf = {
  kind: undefined,
  value: undefined,
  items: undefined,
  description: undefined,
  isBlank: false,
  mayRead: undefined,
  isTrue: undefined
}

/** A tree that no codec reads. */
export const unreadable = (description: string): Leaf => ({ ...nothing, description })

/** A list whose key is missing. */
export const emptyList: Leaf = { ...nothing, kind: 'list', items: [] }

/** Text as a `Leaf`, so that more can be said of it. */
export const asLeaf = (tree: string | Leaf): Leaf =>
  typeof tree === 'string'
    ? { ...nothing, kind: 'string', value: tree, isBlank: tree === '' }
    : tree

/** Whether a single value is there for its audience. A blank is absent, unless a string is wanted. */
export const isValueGiven = (value: unknown, audience: Audience, rules: Rules): boolean => {
  if (!isBlank(value) || (value === FLAG && audience.takesFlag)) return true
  return !rules.isBlankMissing && (audience.takesEmptyText || audience.members.length === 0)
}

/** To a boolean that stands alone a flag is just `true`. Beside a string it is empty text first. */
const flagOf = (audience: Audience, { run, isBlankMissing }: Rules): string | Leaf => {
  const { takesFlag, takesEmptyText, omitsEmptyText, readsAnything } = audience
  if (!takesFlag && !readsAnything) return ''
  if (!takesFlag || (takesEmptyText && !isBlankMissing))
    return { ...asLeaf(''), isTrue: () => omitsEmptyText || mayReadNew(run) }
  const mayRead = (): boolean => (omitsEmptyText ? mayCorrect(run) : mayReadNew(run))
  return { ...nothing, kind: 'boolean', value: true, isBlank: true, mayRead }
}

const leafOf = ({ value, isParsed }: Param, audience: Audience, rules: Rules): string | Leaf => {
  if (typeof value === 'string' && !isParsed) return value
  if (value === FLAG)
    return remember((rules.flags ??= new Map()), audience, () => flagOf(audience, rules))
  if (value instanceof Malformed) return { ...unreadable('bad percent-encoding'), value }
  const leaf = { ...nothing, value, isBlank: isBlank(value) }
  if (typeof value === 'string' || isScalar(value))
    return { ...leaf, kind: Json.kindOf(value), mayRead: () => mayReadNew(rules.run) }
  return {
    ...leaf,
    description: isFile(value) ? 'a file' : `${describe(value)}, which is not text`
  }
}

/** The values of a key as the one text of a `separated`. One that is no text stands for all, and fails. */
const separatedTree = (params: Params, audience: Audience, rules: Rules): string | Leaf => {
  const given = params.filter(({ value }) => !isBlank(value))
  const stray = given.find(({ value }) => typeof value !== 'string')
  return stray
    ? leafOf(stray, audience, rules)
    : given.map(({ value }) => value).join(audience.separator)
}

/** The tree of the values of one key: a single value, a list, or both. */
export const valuesTree = (params: Params, audience: Audience, rules: Rules): string | Leaf => {
  if (audience.separator) return separatedTree(params, audience, rules)
  if (params.length > 1 && audience.readsSingleValue) return unreadable('a repeated key')
  const [first] = params
  const isSingle = params.length === 1 && !isItem(first)
  if (isSingle && !audience.readsList && !audience.readsAnything)
    return leafOf(first, audience, rules)
  const items = params.map((item, index) => {
    const readers = audience.itemAt(index)
    return isValueGiven(item.value, readers, rules) ? leafOf(item, readers, rules) : undefined
  })
  if (!isSingle)
    return { ...nothing, kind: 'list', items, isBlank: params.every(({ value }) => isBlank(value)) }
  // Null is no item, and what is malformed is so for a list too.
  const leaf = asLeaf(leafOf(first, audience, rules))
  return first.value === null || first.value instanceof Malformed ? leaf : { ...leaf, items }
}

/** Whether the parameters of a key are one empty value. */
export const isEmptyValue = (params: Params): boolean =>
  params.length === 1 && isValue(params[0]) && isBlank(params[0].value)
