/** The first bytes of MessagePack's items. */
import type { Heads } from '../items/heads.js'
import type { Syntax } from '../items/syntax.js'

/** The items that start with an unsigned number. */
export const heads: Syntax['heads'] = {
  unsigned: { base: 0x00, small: 128, lead8: 0xcc, lead16: 0xcd, lead32: 0xce },
  text: { base: 0xa0, small: 32, lead8: 0xd9, lead16: 0xda, lead32: 0xdb },
  bytes: { base: 0, small: 0, lead8: 0xc4, lead16: 0xc5, lead32: 0xc6 },
  list: { base: 0x90, small: 16, lead8: undefined, lead16: 0xdc, lead32: 0xdd },
  map: { base: 0x80, small: 16, lead8: undefined, lead16: 0xde, lead32: 0xdf }
}

/** Extensions of any size. Their type follows the head. */
export const extensions: Heads = { base: 0, small: 0, lead8: 0xc7, lead16: 0xc8, lead32: 0xc9 }

/** Extensions of these sizes have a first byte each, counted from `FIXED_EXTENSION`. */
export const fixedSizes: ReadonlyArray<number> = [1, 2, 4, 8, 16]
export const FIXED_EXTENSION = 0xd4

/** Constants and floats. */
export const leads = { null: 0xc0, false: 0xc2, true: 0xc3, float32: 0xca, float64: 0xcb } as const

/** The integers that `heads` does not cover. From `SMALL_NEGATIVE` on, a byte is itself, signed. */
export const UINT64 = 0xcf
export const INT8 = 0xd0
export const INT16 = 0xd1
export const INT32 = 0xd2
export const INT64 = 0xd3
export const SMALL_NEGATIVE = 0xe0

/** The first byte and the size of each of those. */
export const otherIntegers = (): ReadonlyArray<readonly [number, number]> => [
  ...Array.from({ length: 0x100 - SMALL_NEGATIVE }, (_, low) => [SMALL_NEGATIVE + low, 1] as const),
  [INT8, 2],
  [INT16, 3],
  [INT32, 5],
  [INT64, 9],
  [UINT64, 9]
]
