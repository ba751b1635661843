/** Numbers in text that is no plain decimal, as browsers and spreadsheets write them: `.5`, `1E+3`. */
import { mayRead, Spelling } from '../../engine/search.js'
import { fail } from '../../run/issues.js'
import { describe, expectedText } from '../../run/messages.js'
import type { Failed } from '../../run/run.js'
import { NUMBER_TEXT, type Reading } from '../../tree/access.js'
import { isLooseDecimal } from '../../tree/decimals.js'

const textOf = ({ format }: Reading, input: unknown): string =>
  (input !== undefined && format[NUMBER_TEXT]?.(input)) || ''

/** The text of such a number, for a codec that has fractions. In a choice it comes last. */
export const looseDecimalOf = (run: Reading, input: unknown): string | undefined => {
  const text = textOf(run, input)
  return isLooseDecimal(text) && mayRead(run, Spelling.since1_2) ? text : undefined
}

/** Records why an integer has no exponent, if the input has one: `1.23457E+11` was once an id. */
export const refuseExponent = (run: Reading, name: string, input: unknown): Failed | undefined => {
  const text = textOf(run, input)
  if (!isLooseDecimal(text) || !/e/i.test(text)) return undefined
  const found = `${describe(text)}, which has an exponent; a spreadsheet may have rounded it`
  return fail(run, 'type', expectedText(name, found))
}
