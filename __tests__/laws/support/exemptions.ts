/** Finds the parts of a value that a law does not speak of. It is asked only when a law fails. */
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { build, type Settings } from './build.js'
import { binary, type Format } from './formats.js'
import type { Built, Recipe, Row } from './model.js'
import { hasTrait } from './recipes.js'
import { withoutKeys } from './values.js'

/** Each codec that `suits` and that writing a value passes through, with the value that it gets. */
const visits = (
  recipe: Recipe,
  value: unknown,
  format: Format,
  suits: (row: Row) => boolean,
  settings: Settings = {}
): ReadonlyArray<readonly [Built, unknown]> => {
  const seen: Array<readonly [Built, unknown]> = []
  const wrap = (built: Built) => {
    const note = (part: unknown) => {
      seen.push([built, withoutKeys(part, built.tags)])
      return part
    }
    return suits(built.row) ? C.imap((part) => part, note)(built.codec) : built.codec
  }
  format.encode(build(recipe, { ...settings, wrap }).codec)(value)
  return [...seen]
}

/** Whether any part of a value is a listed exception to round trips in this format. */
export const isException = (recipe: Recipe, value: unknown, format: Format): boolean =>
  visits(recipe, value, format, (row) => row.exception !== undefined).some(([built, part]) =>
    built.row.exception?.(part, built.formatIn(format), built)
  )

/** For each part of a value that two branches of a choice take, what each of those makes of it. */
export const contests = (
  recipe: Recipe,
  value: unknown,
  settings?: Settings
): ReadonlyArray<ReadonlyArray<unknown>> =>
  visits(recipe, value, binary, (row) => hasTrait(row, 'chooses'), settings)
    .map(([{ parts }, part]) => parts.map((branch) => Derive.parse(branch)(part)))
    .map((results) => results.filter(E.isRight).map(({ right }) => right))
    .filter((readings) => readings.length > 1)
