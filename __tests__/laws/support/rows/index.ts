/** The table of combinators. A new one is a row in one of these files, and every law then meets it. */
import type { Row } from '../model.js'
import { choices } from './choices.js'
import { collections } from './collections.js'
import { leaves } from './leaves.js'
import { oneWays } from './oneWay.js'
import { records } from './records.js'
import { reshaped } from './reshaped.js'
import { wrappers } from './wrappers.js'

export const rows: Readonly<Record<string, Row>> = {
  ...leaves,
  ...wrappers,
  ...collections,
  ...records,
  ...reshaped,
  ...choices,
  ...oneWays
}
