/** Code that tells what kind of item comes next, so that a choice knows which branches may fit. */
import type { TranscoderReader, TreeKind } from '../../../Transcoder.js'
import type { Cursor } from '../../bytes/cursor.js'
import type { Kind } from '../../engine/outline.js'
import type { Heads } from '../../formats/items/heads.js'
import type { Item } from '../../formats/items/item.js'
import { Opening, type Syntax } from '../../formats/items/syntax.js'
import { FAILED } from '../../run/run.js'
import { mergeValues } from '../direction.js'
import { peek } from '../read.js'
import type { Site } from '../site.js'
import type { Code } from '../unit.js'
import { readWith } from './readLeaves.js'

const leadsOf = ({ base, small, lead8, lead16, lead32 }: Heads): ReadonlyArray<number> => [
  ...Array.from({ length: small }, (_, number) => base + number),
  ...(lead8 === undefined ? [] : [lead8]),
  lead16,
  lead32
]

/** The kind of item that each of the usual first bytes starts. */
const kindsByLead = ({ heads, leads }: Syntax): ReadonlyArray<Kind | undefined> => {
  const kinds = new Array<Kind | undefined>(256).fill(undefined)
  const note = (kind: Kind, leads: ReadonlyArray<number>): void =>
    leads.forEach((lead) => (kinds[lead] = kind))
  note('string', leadsOf(heads.text))
  note('array', leadsOf(heads.list))
  note('object', leadsOf(heads.map))
  note('number', [...leadsOf(heads.unsigned), leads.float32, leads.float64])
  note('boolean', [leads.false, leads.true])
  note('null', [leads.null])
  return kinds
}

const kindOfLeaf = (kind: TreeKind | undefined): Kind => {
  if (kind === undefined) return 'other'
  return kind === 'string' || kind === 'boolean' || kind === 'null' ? kind : 'number'
}

/** Gives the `Kind` of the next item, and leaves it unread. It gives up on a tag. */
export const peekKind = (syntax: Syntax, transcoder: TranscoderReader<Item>, site: Site): Code => {
  const { unit } = site
  const readKind = (cursor: Cursor): unknown => {
    const token = syntax.readToken(cursor)
    return token instanceof Opening ? FAILED : kindOfLeaf(transcoder.kindOf(token))
  }
  return mergeValues(unit, (give) => {
    const usual = unit.let(`${unit.constant(kindsByLead(syntax))}[bytes[at]]`)
    unit.block(`if (${usual} !== undefined)`, () => give(usual))
    unit.block('else', () => give(peek(unit, () => readWith(site, readKind))))
  })
}
