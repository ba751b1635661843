/**
 * The usual forms of items, by their first byte. Loops over many items look these up, and leave
 * every other byte to the format's `readToken`.
 */
import { int32At } from '../../bytes/numbers.js'
import type { Heads } from './heads.js'

/** What a first byte starts. From `UNSIGNED` on, nothing follows the head. */
export const UNUSUAL = 0
export const LIST = 1
export const MAP = 2
export const TEXT = 3
export const BYTES = 4
export const UNSIGNED = 5
export const FLOAT32 = 6
export const FLOAT64 = 7
export const NULL = 8
export const FALSE = 9
export const TRUE = 10
/** Any other integer of a fixed size. Only the format knows its value. */
export const INTEGER = 11

/** The heads of the items that start with an unsigned number. */
export type HeadsByKind = Readonly<Record<'unsigned' | 'text' | 'bytes' | 'list' | 'map', Heads>>

/** The first bytes of the other usual items. */
export type Leads = Readonly<Record<'null' | 'false' | 'true' | 'float32' | 'float64', number>>

/** Tables with an entry for each first byte. */
export interface Forms {
  /** Its form, the size of its head, and that head's number if it is small. A float is all head. */
  readonly rows: Uint16Array
  /** The size of the whole item, if this byte tells it and nothing can be wrong with it. Else 0. */
  readonly scalarSizes: Uint8Array
  /** The size of the whole item, if it is text and this byte tells it. Else 0. */
  readonly textSizes: Uint8Array
}

/** The tables of a format. `integers` has the first byte and the size of its other integers. */
export const formsOf = (
  heads: HeadsByKind,
  leads: Leads,
  integers: ReadonlyArray<readonly [lead: number, size: number]>
): Forms => {
  const rows = new Uint16Array(256)
  const scalarSizes = new Uint8Array(256)
  const textSizes = new Uint8Array(256)
  const note = (lead: number | undefined, form: number, headSize: number, number = 0): void => {
    if (lead === undefined) return
    rows[lead] = form | (headSize << 4) | (number << 8)
    if (form >= UNSIGNED) scalarSizes[lead] = headSize
    if (form === TEXT && headSize === 1) textSizes[lead] = 1 + number
  }
  const noteHeads = ({ base, small, lead8, lead16, lead32 }: Heads, form: number): void => {
    for (let number = 0; number < small; number++) note(base + number, form, 1, number)
    note(lead8, form, 2)
    note(lead16, form, 3)
    note(lead32, form, 5)
  }
  noteHeads(heads.list, LIST)
  noteHeads(heads.map, MAP)
  noteHeads(heads.text, TEXT)
  noteHeads(heads.bytes, BYTES)
  noteHeads(heads.unsigned, UNSIGNED)
  note(leads.float32, FLOAT32, 5)
  note(leads.float64, FLOAT64, 9)
  note(leads.null, NULL, 1)
  note(leads.false, FALSE, 1)
  note(leads.true, TRUE, 1)
  for (const [lead, size] of integers) note(lead, INTEGER, size)
  return { rows, scalarSizes, textSizes }
}

/** The form in a row. */
export const formOf = (row: number): number => row & 0xf

/** How many bytes the head takes, from a row. */
export const headSizeOf = (row: number): number => (row >> 4) & 0xf

/** The number of the head at an offset, whose row is given. */
export const headNumber = (row: number, bytes: Uint8Array, at: number): number => {
  const size = headSizeOf(row)
  if (size === 1) return row >> 8
  if (size === 2) return bytes[at + 1]
  return size === 3 ? (bytes[at + 1] << 8) | bytes[at + 2] : int32At(bytes, at + 1) >>> 0
}
