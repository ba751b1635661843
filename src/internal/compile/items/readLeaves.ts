/** Code that reads single items. The usual form is read in place, and any other by the format. */
import { readBytes, type Cursor } from '../../bytes/cursor.js'
import { isUint8Array } from '../../bytes/input.js'
import { float32At, float64At, int32At } from '../../bytes/numbers.js'
import { readUtf8, textAt } from '../../bytes/utf8.js'
import type { NodeOf } from '../../engine/node.js'
import { readHead, type Heads } from '../../formats/items/heads.js'
import { numberOf, textOf, untagged, type Item } from '../../formats/items/item.js'
import { readShallow } from '../../formats/items/skip.js'
import type { Syntax } from '../../formats/items/syntax.js'
import { FAILED } from '../../run/run.js'
import type { Emitters } from '../direction.js'
import { handOver } from '../onCursor.js'
import { depthAt, type Site } from '../site.js'
import { Unit, type Code } from '../unit.js'
import * as V from '../values.js'
import { bytesOf } from './constants.js'

/** Code for whether these bytes come next. */
export const comesNext = (expected: Uint8Array): Code =>
  [
    ...Array.from(expected, (byte, index) => `bytes[at + ${index}] === ${byte}`),
    `at + ${expected.length} <= end`
  ].join(' && ')

/** Calls a function of the cursor and the depth, and gives up on `FAILED`. */
export const readWith = (site: Site, read: (cursor: Cursor, depth: number) => unknown): Code =>
  handOver(site.unit, site.unit.call(read, 'run', depthAt(site)))

/** A branch of `firstOf`: if `when` holds, the item has this value and takes this many bytes. */
interface Usual {
  readonly when: Code
  readonly value: Code
  readonly size: Code | number
}

/** The value of the first usual form that comes next, or else that of `otherwise`. */
export const firstOf = (unit: Unit, forms: ReadonlyArray<Usual>, otherwise: () => Code): Code => {
  const result = unit.let()
  const branches = forms.map(
    ({ when, value, size }) => `if (${when}) { ${result} = ${value}; at += ${size} } else`
  )
  unit.block(branches.join(' '), () => unit.line(`${result} = ${otherwise()}`))
  return result
}

/** The form of a constant. */
export const constantForm = (unit: Unit, bytes: Uint8Array, value: unknown): Usual => ({
  when: comesNext(bytes),
  value: unit.constant(value),
  size: bytes.length
})

/** The forms of a head. */
const headForms = (
  unit: Unit,
  { base, small, lead8, lead16, lead32 }: Heads
): ReadonlyArray<Usual> => [
  {
    when: `at < end && bytes[at] >= ${base} && bytes[at] < ${base + small}`,
    value: `bytes[at] - ${base}`,
    size: 1
  },
  ...(lead8 === undefined
    ? []
    : [{ when: `at + 2 <= end && bytes[at] === ${lead8}`, value: 'bytes[at + 1]', size: 2 }]),
  {
    when: `at + 3 <= end && bytes[at] === ${lead16}`,
    value: '(bytes[at + 1] << 8) | bytes[at + 2]',
    size: 3
  },
  {
    when: `at + 5 <= end && bytes[at] === ${lead32}`,
    value: `${unit.call(int32At, 'bytes', 'at + 1')} >>> 0`,
    size: 5
  }
]

/** Reads the count of a list or a map. It gives up on a tag, and on an indefinite length. */
export const readCount = ({ unit }: Site, heads: Heads): Code => {
  const count = firstOf(unit, headForms(unit, heads), () => '-1')
  unit.require(`${count} >= 0 && ${count} <= end - at`)
  return count
}

/** Up to this many constants, comparing bytes beats reading a value and looking it up. */
export const MAX_MATCHED = 16

/** The emitters of leaves. */
export const leafReaders = (syntax: Syntax): Emitters<Code> => {
  const { heads, leads } = syntax

  /** Reads any item, and gives up unless `get` finds a value in it. */
  const readAny = (site: Site, get: (item: Item) => unknown): Code =>
    readWith(site, (cursor, depth) => get(readShallow(syntax, cursor, depth)) ?? FAILED)

  const anyNumber = (cursor: Cursor, depth: number): unknown => {
    const unsigned = readHead(cursor, heads.unsigned)
    return unsigned >= 0 ? unsigned : numberOf(readShallow(syntax, cursor, depth))
  }
  const anyText = (cursor: Cursor, depth: number): unknown => {
    const size = readHead(cursor, heads.text)
    return size >= 0 ? readUtf8(cursor, size) : textOf(readShallow(syntax, cursor, depth))
  }
  const anyBytes = (cursor: Cursor, depth: number): unknown => {
    const size = readHead(cursor, heads.bytes)
    if (size >= 0) return readBytes(cursor, size)
    const item = untagged(readShallow(syntax, cursor, depth))
    return isUint8Array(item) ? item : FAILED
  }

  const readText = (site: Site): Code => {
    const { unit } = site
    const { base, small } = heads.text
    const size = unit.let(`bytes[at] - ${base}`)
    const short: Usual = {
      when: `${size} >= 0 && ${size} < ${small} && at + ${size} < end`,
      value: unit.call(textAt, 'run', 'at + 1', size),
      size: `${size} + 1`
    }
    const value = firstOf(unit, [short], () => readWith(site, anyText))
    unit.require(`${value} !== undefined`)
    return value
  }

  const readInteger = (node: NodeOf<'integer'>, site: Site): Code => {
    const { unit } = site
    const found = firstOf(unit, headForms(unit, heads.unsigned), () => readWith(site, anyNumber))
    const isLong = typeof node.min === 'bigint'
    const value = isLong
      ? unit.let(`Number.isSafeInteger(${found}) ? BigInt(${found}) : ${found}`)
      : found
    V.requireInteger({ ...site, value }, node)
    // Adding 0 turns -0 into 0.
    return isLong ? value : unit.let(`${value} + 0`)
  }

  const readFloat = ({ width }: NodeOf<'float'>, site: Site): Code => {
    const { unit } = site
    const [lead, size, load] =
      width === 'float' ? [leads.float32, 5, float32At] : [leads.float64, 9, float64At]
    const when = `bytes[at] === ${lead} && at + ${size} <= end`
    return firstOf(unit, [{ when, value: unit.call(load, 'bytes', 'at + 1'), size }], () => {
      const value = readWith(site, anyNumber)
      unit.require(`typeof ${value} === "number"`)
      // With the plus, engines know that every branch gives a number, and box none.
      if (width === 'double') return `+${value}`
      unit.require(`Number.isFinite(Math.fround(${value})) || !Number.isFinite(${value})`)
      return `Math.fround(${value})`
    })
  }

  /** Reads one of some constants, and gives the value of the same index. */
  const readConstant = (
    site: Site,
    written: ReadonlyArray<string | number | boolean | null>,
    values: ReadonlyArray<unknown> = written
  ): Code => {
    const { unit } = site
    const forms = written.length > MAX_MATCHED ? [] : written
    const usual = forms.map((form, at) => constantForm(unit, bytesOf(syntax, form), values[at]))
    return firstOf(unit, usual, () => {
      const value = readAny(site, (item) => numberOf(item) ?? untagged(item))
      return `${unit.constant(values)}[${V.indexIn({ ...site, value }, written)}]`
    })
  }

  return {
    boolean: (_, site) => readConstant(site, [false, true]),
    string: (_, site) => readText(site),
    bytes: (_, site) => readWith(site, anyBytes),
    integer: readInteger,
    float: readFloat,
    literal: ({ value }, site) => readConstant(site, [value]),
    enum: ({ written, values, reads }, site) =>
      reads === 'exact' ? readConstant(site, written, values) : undefined
  }
}
