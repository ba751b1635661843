/**
 * The names of headers, which servers hand over in lower case. In `Headers` any name matches in any
 * case. A plain object may as well be the environment, so there the name must look like a header's.
 */
import { once, remember } from '../run/objects.js'
import type { Audience } from './audience.js'
import { groupByName, type Groups, type Names, type Params } from './keys.js'
import { punctuatedAmong } from './layout.js'
import { audienceOfField, type Sharers } from './sharers.js'
import { mayCorrect, mayReadNew, Respelled } from './spellings.js'
import { Branch, type Source } from './tree.js'

/** Pairs of a key and the name of a field that reads it. */
type Renames = ReadonlyArray<readonly [key: string, name: string]>

const inLowerCase = (names: ReadonlyArray<string>): Renames =>
  names.map((name) => [name.toLowerCase(), name])

/** The names, and those keys too. */
const namesWith = (names: Names, renames: Renames): Names => {
  const keys = new Set(renames.map(([key]) => key))
  return {
    has: (name) => keys.has(name) || names.has(name),
    punctuated: punctuatedAmong([...keys, ...names.punctuated]),
    othersAreWhole: names.othersAreWhole
  }
}

const rename = (groups: Groups, renames: Renames): Groups => {
  const moved = renames.map(([key, name]) => [name, groups.get(key)] as const)
  for (const [key] of renames) groups.delete(key)
  for (const [name, group] of moved) if (group) groups.set(name, group)
  return groups
}

/** Groups the keys of `Headers`. */
export const groupInAnyCase: Source['group'] = (params, { layouts, names }, areOutermost) => {
  const declared = layouts.flatMap(({ fields }) => [...fields.keys()])
  const renames = [...new Map(inLowerCase(declared))].filter(([key, name]) => key !== name)
  return rename(groupByName(params, namesWith(names, renames), areOutermost), renames)
}

/** `If-Match` and `Accept` are, but neither `isAdmin` nor `PORT`. */
const isSpeltLikeHeader = (name: string): boolean => /^[A-Z].*[-a-z]/.test(name)

const known = /* @__PURE__ */ new WeakMap<Sharers, Renames>()

/** The names that look like a header's, and whose lower case is no other field's. */
const headersOf = (sharers: Sharers): Renames =>
  remember(known, sharers, () => {
    const claimed = new Set(sharers.layouts.flatMap(({ claimed }) => claimed))
    return inLowerCase([...claimed].filter(isSpeltLikeHeader)).filter(([key]) => !claimed.has(key))
  })

/** The tree of a plain object. If it has headers in lower case, a choice first reads it as it is spelled. */
export const recordTree = (
  params: Params,
  audience: Audience,
  source: Source
): Branch | Respelled<Branch> => {
  /** For each name that is read in lower case, whether its field would do without it. */
  const found: Array<boolean> = []
  const group: Source['group'] = (params, sharers, areOutermost) => {
    const exact = groupByName(params, sharers.names, areOutermost)
    const missing = areOutermost ? headersOf(sharers).filter(([, name]) => !exact.has(name)) : []
    if (missing.length === 0) return exact
    const groups = groupByName(params, namesWith(sharers.names, missing), true)
    const renames = missing.filter(([key]) => groups.has(key))
    for (const [, name] of renames) found.push(audienceOfField(sharers, name).isOptional)
    return renames.length > 0 ? rename(groups, renames) : exact
  }
  const lowered = new Branch(params, audience, { ...source, group })
  lowered.kind()
  if (found.length === 0) return lowered
  const exact = once(() => new Branch(params, audience, source))
  const mayRename = found.every(Boolean) ? mayCorrect : mayReadNew
  return new Respelled(() => (mayRename(source.run) ? lowered : exact()))
}
