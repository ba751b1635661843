/** Expressions for ranges of integers that are written as text. */

const anyDigits = (count: number): string => (count === 0 ? '' : `\\d{${count}}`)

/** The numerals from `low` to `high`, which have the same length. */
const between = (low: string, high: string): string => {
  if (low === high) return low
  const rest = low.length - 1
  if (low[0] === high[0]) return low[0] + between(low.slice(1), high.slice(1))
  const [zeros, nines] = ['0'.repeat(rest), '9'.repeat(rest)]
  const first = Number(low[0]) + (low.endsWith(zeros) ? 0 : 1)
  const last = Number(high[0]) - (high.endsWith(nines) ? 0 : 1)
  const parts = [
    low.endsWith(zeros) ? '' : low[0] + between(low.slice(1), nines),
    first > last ? '' : (first < last ? `[${first}-${last}]` : first) + anyDigits(rest),
    high.endsWith(nines) ? '' : high[0] + between(zeros, high.slice(1))
  ].filter(Boolean)
  return parts.length > 1 ? `(?:${parts.join('|')})` : parts[0]
}

/** The numerals from `min` to `max`, neither negative, after a prefix. There may be none. */
export const numerals = (prefix: string, min: bigint, max: bigint): ReadonlyArray<string> => {
  if (min > max) return []
  const [low, high] = [`${min}`, `${max}`]
  const lengths = Array.from({ length: high.length - low.length + 1 }, (_, n) => low.length + n)
  const parts = lengths.map((length) =>
    between(
      length === low.length ? low : '1'.padEnd(length, '0'),
      length === high.length ? high : '9'.repeat(length)
    )
  )
  return [`${prefix}(?:${parts.join('|')})`]
}

/** The greater of two bigints. */
export const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b)
