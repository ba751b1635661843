/** Reading a number that is to be compared with constants, where rounding would make a false match. */
import type { TranscoderReader, Width } from '../../Transcoder.js'
import { plainDecimal } from './decimals.js'

/** Whether a value is a number so large that several integers round to it. */
export const isUnsafeNumber = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER

/** Loose equality compares the two exactly. */
const isEqual = (number: number, integer: bigint): boolean => number == (integer as unknown)

/** The number of a tree, or `undefined` if it has none or is an integer that no number stands for. */
export const exactNumber = <T>(
  from: TranscoderReader<T>,
  tree: T,
  wanted: Width
): number | undefined => {
  const found = from.getNumber(tree, wanted)
  if (typeof found === 'bigint') return isEqual(Number(found), found) ? Number(found) : undefined
  const digits = isUnsafeNumber(found) ? from.getNumber(tree, 'long') : undefined
  if (found === undefined || typeof digits !== 'bigint') return found
  // The format rounded digits in text. A number is written there as its shortest digits, then zeros.
  return isEqual(found, digits) || plainDecimal(found) === `${digits}` ? found : undefined
}
