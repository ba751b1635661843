/**
 * Numbers that are written with more digits than a double keeps, as `2.000000000000000001` is. Parsing
 * leaves no trace of that, so the text is searched, once a codec asks that must not round.
 */

/** The digits of a number from the first to the last that is not zero. */
const significantDigits = (literal: string): string => {
  const digits = literal.replace(/e.*/i, '').replace(/^[-0.]+|\./g, '')
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}

/** A double keeps 15 digits, unless it is very near zero. */
const SUSPECT = /\d[\d.]{15}|e-\d{3}/i

/** The values of the numbers in some JSON text that do not print as they were written. */
export const roundedNumbers = (text: string): ReadonlySet<number> => {
  const rounded = new Set<number>()
  if (!SUSPECT.test(text)) return rounded
  let isInString = false
  for (const [token] of text.matchAll(/\\.|"|-?\d[\d.eE+-]*/g)) {
    if (token === '"') isInString = !isInString
    if (isInString || !SUSPECT.test(token)) continue
    const value = Number(token)
    if (significantDigits(token) !== significantDigits(`${value}`)) rounded.add(value)
  }
  return rounded
}
