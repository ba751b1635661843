/** Code that looks at the next item, so that a choice knows which branches may fit. */
import type { TranscoderReader } from '../../../Transcoder.js'
import type { Cursor } from '../../bytes/cursor.js'
import type { Heads } from '../../formats/items/heads.js'
import { numberOf, type Item } from '../../formats/items/item.js'
import { Opening, type Syntax } from '../../formats/items/syntax.js'
import { FAILED } from '../../run/run.js'
import { mergeValues } from '../direction.js'
import { peek } from '../onCursor.js'
import type { Site } from '../site.js'
import type { Code } from '../unit.js'
import { readWith } from './readLeaves.js'

const leadsOf = ({ base, small, lead8, lead16, lead32 }: Heads): ReadonlyArray<number> => [
  ...Array.from({ length: small }, (_, number) => base + number),
  ...(lead8 === undefined ? [] : [lead8]),
  lead16,
  lead32
]

/** For each of the usual first bytes, a value of the kind that it starts. */
const standInsByLead = ({ heads, leads }: Syntax, readsText: boolean): ReadonlyArray<unknown> => {
  const standIns = new Array<unknown>(256).fill(undefined)
  const note = (standIn: unknown, leads: ReadonlyArray<number>): void =>
    leads.forEach((lead) => (standIns[lead] = standIn))
  if (!readsText) note('', leadsOf(heads.text))
  note([], leadsOf(heads.list))
  note({}, leadsOf(heads.map))
  note(0, leadsOf(heads.unsigned))
  note(true, [leads.false, leads.true])
  note(null, [leads.null])
  return standIns
}

/** What stands for bytes, and for other items that JSON has no kind for. */
const OTHER = /* @__PURE__ */ Symbol('other')

/** Gives a `Glimpse` of the next item, and leaves it unread. It gives up on a tag. */
export const glimpseItem = (
  syntax: Syntax,
  transcoder: TranscoderReader<Item>,
  site: Site,
  readsText: boolean
): Code => {
  const { unit } = site
  const readLeaf = (cursor: Cursor): unknown => {
    const token = syntax.readToken(cursor)
    if (typeof token !== 'object') return token
    if (token instanceof Opening) return FAILED
    return numberOf(token) ?? (transcoder.kindOf(token) === 'null' ? null : OTHER)
  }
  return mergeValues(unit, (give) => {
    const usual = unit.let(`${unit.constant(standInsByLead(syntax, readsText))}[bytes[at]]`)
    unit.block(`if (${usual} !== undefined)`, () => give(usual))
    unit.block('else', () => give(peek(unit, () => readWith(site, readLeaf))))
  })
}
