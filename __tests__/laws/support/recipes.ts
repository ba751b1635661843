/** Random recipes, in which anything stands inside anything, and the ways to make one smaller. */
import type { Dice } from './dice.js'
import type { Recipe, Row, Sort, Trait } from './model.js'
import { rows } from './rows/index.js'

const sortsWithin: Record<Sort, ReadonlyArray<Sort>> = {
  field: ['field', 'value', 'map', 'key'],
  value: ['value', 'map', 'key'],
  map: ['map'],
  key: ['key']
}

/** The widest sort that a row can have where `wanted` is asked for. */
const sortAt = (row: Row, wanted: Sort) => sortsWithin[wanted].find((it) => row.sorts.includes(it))

const sortOfPart = (row: Row, index: number, wanted: Sort): Sort => {
  const sort = row.parts[index]
  return sort === 'same' ? (sortAt(row, wanted) as Sort) : sort
}

const fits = ({ row, parts }: Recipe, wanted: Sort): boolean =>
  sortAt(rows[row], wanted) !== undefined &&
  parts.every((part, index) => fits(part, sortOfPart(rows[row], index, wanted)))

export const hasTrait = (row: Row, trait: Trait): boolean => row.traits?.includes(trait) ?? false

/** Whether the recipe, or any part of it, passes a test. */
export const contains = (recipe: Recipe, test: (part: Recipe) => boolean): boolean =>
  test(recipe) || recipe.parts.some((part) => contains(part, test))

export const holds = (recipe: Recipe, trait: Trait): boolean =>
  contains(recipe, ({ row }) => hasTrait(rows[row], trait))

const sizeOf = ({ parts }: Recipe): number => parts.reduce((sum, part) => sum + sizeOf(part), 1)

const descendants = ({ parts }: Recipe): Array<Recipe> =>
  parts.flatMap((part) => [part, ...descendants(part)])

/** Every recipe that is one step simpler. */
export function* simpler(recipe: Recipe, sort: Sort = 'value'): Generator<Recipe> {
  const { parts } = recipe
  const row = rows[recipe.row]
  if (parts.length > 0) yield { row: sort === 'map' ? 'struct' : 'int', parts: [], seed: 0 }
  yield* descendants(recipe).filter((part) => fits(part, sort))
  for (const [index, part] of parts.entries()) {
    const withPart = (...others: Array<Recipe>) => ({
      ...recipe,
      parts: [...parts.slice(0, index), ...others, ...parts.slice(index + 1)]
    })
    if (parts.length > (row.fewest ?? row.parts.length)) yield withPart()
    for (const other of simpler(part, sortOfPart(row, index, sort))) yield withPart(other)
  }
}

/** Makes recipes from the rows, each picked as often as `weightOf` says. */
export const recipesOf = (weightOf: (row: Row) => number = ({ weight = 1 }) => weight) => {
  const urn = (sort: Sort, suits: (row: Row) => boolean) =>
    Object.entries(rows)
      .filter(([, row]) => sortAt(row, sort) && suits(row))
      .flatMap(([name, row]) => Array<string>(Math.round(weightOf(row) * 10)).fill(name))
  const urnsOf = (sort: Sort) => ({
    ends: urn(sort, (row) =>
      sort === 'map' ? row.sorts.length === 1 && !row.parts.includes('map') : !row.parts.length
    ),
    others: urn(sort, (row) => row.parts.length > 0)
  })
  const urns = {
    field: urnsOf('field'),
    value: urnsOf('value'),
    map: urnsOf('map'),
    key: urnsOf('key')
  }

  /** `size` is about the number of rows. Where `inRecursion`, half of the leaves are `self`. */
  const make = (dice: Dice, sort: Sort, size: number, inRecursion = false): Recipe => {
    const isEnd = size <= 1 || (sort === 'key' && dice.oneIn(2))
    if (isEnd && inRecursion && (sort === 'value' || sort === 'field') && dice.oneIn(2))
      return { row: 'self', parts: [], seed: 0 }
    return makeRow(
      dice,
      dice.pick(isEnd ? urns[sort].ends : urns[sort].others),
      sort,
      size,
      inRecursion
    )
  }

  const makeRow = (
    dice: Dice,
    name: string,
    sort: Sort,
    size: number,
    inRecursion: boolean
  ): Recipe => {
    const row = rows[name]
    const { fewest = row.parts.length } = row
    const least = fewest === 0 && row.parts.length > 0 && !dice.oneIn(8) ? 1 : fewest
    const count = least + dice.below(row.parts.length - least + 1)
    const parts: Array<Recipe> = []
    for (let index = 0; index < count; index++) {
      const partSort = sortOfPart(row, index, sort)
      const share = count === 1 || size <= 1 ? size - 1 : dice.below(size)
      // Alternatives that are nearly the same overlap, which random ones seldom do.
      const isKin = index > 0 && hasTrait(row, 'chooses') && name !== 'recursive' && dice.oneIn(2)
      const goesOn = inRecursion || (name === 'recursive' && index === 1)
      const met = row.meets && size > -2 && dice.oneIn(2) ? dice.pick(row.meets) : undefined
      if (met && !isKin && weightOf(rows[met]) > 0 && sortAt(rows[met], partSort)) {
        parts.push(makeRow(dice, met, partSort, share, goesOn))
        continue
      }
      parts.push(
        isKin ? kinOf(dice, parts[0], partSort, goesOn) : make(dice, partSort, share, goesOn)
      )
    }
    if (hasTrait(row, 'chooses') && name !== 'recursive' && dice.oneIn(2)) parts.reverse()
    return { row: name, parts, seed: dice.below(2 ** 30) }
  }

  /** The same recipe, but for one part that is gone or is another. */
  const kinOf = (dice: Dice, recipe: Recipe, sort: Sort, inRecursion: boolean): Recipe => {
    const { parts } = recipe
    const row = rows[recipe.row]
    if (parts.length === 0) return make(dice, sort, 1, inRecursion)
    if (parts.length > (row.fewest ?? Infinity) && dice.below(sizeOf(recipe)) < 3)
      return { ...recipe, parts: parts.slice(0, -1) }
    const at = dice.below(parts.length)
    const changed = kinOf(dice, parts[at], sortOfPart(row, at, sort), inRecursion)
    return { ...recipe, parts: parts.map((part, index) => (index === at ? changed : part)) }
  }

  return { make, kinOf }
}
