import * as E from 'fp-ts/lib/Either.js'
import type * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { build } from './support/build.js'
import { binary, convert, jsonValues } from './support/formats.js'
import { law, spellResult } from './support/law.js'
import type { Recipe } from './support/model.js'
import { contains, hasTrait, holds } from './support/recipes.js'
import { rows } from './support/rows/index.js'
import { damaged, spell, STRANGER, withStrangers } from './support/values.js'

/** A message may quote what it found, unknown keys and all, so errors count by code and path. */
const outcome = (result: C.Result<unknown>) =>
  result._tag === 'Right' ? spell(result.right) : spell(result.left.map((it) => [it.code, it.path]))

/** A key that is rejected or collected in there may leave no trace but another branch or verdict. */
const judgesKeys = (recipe: Recipe) =>
  contains(recipe, (part) => hasTrait(rows[part.row], 'judges') && holds(part, 'mindsKeys'))

/** One of the keys that were added, or a key that a path hides. */
const addedKey = new RegExp(`${STRANGER}\\d|"\\(hidden\\)"`)

const wasMinded = (recipe: Recipe, result: C.Result<unknown>) =>
  holds(recipe, 'mindsKeys') && (addedKey.test(spellResult(result)) || judgesKeys(recipe))

/** An invalid value cannot be cleaned, so `validate` gets its unknown keys and may object first. */
const isRefusedAnyway = (recipe: Recipe, results: ReadonlyArray<C.Result<unknown>>) =>
  contains(recipe, ({ row }) => row === 'validate') &&
  results.every(E.isLeft) &&
  results.some(({ left }) => left.some(({ code }) => code === 'custom'))

law('Indifferent: unknown keys change no result, unless a codec rejects or collects them', {
  atLeast: { 'read alike': 0.5, 'written alike': 0.8 },
  atMost: { 'refused anyway': 0.01 },
  check: ({ recipe, model, format, inMode, draw, count, fail }) => {
    const codec = inMode(model.codec)
    const lax = build(recipe, { isLax: true })
    const compare = (
      name: string,
      run: (input: unknown) => C.Result<unknown>,
      input: unknown,
      showKeys = run
    ) => {
      const extended = withStrangers(input, draw())
      if (spell(extended) === spell(input)) return
      const results = [run(input), run(extended)]
      const [before, after] = results.map(outcome)
      if (before === after) count(`${name} alike`)
      else if (name !== 'read' && isRefusedAnyway(recipe, results)) count('refused anyway')
      else if (!wasMinded(recipe, showKeys(extended)))
        fail(`unknown keys change what is ${name}`, { input, extended, before, after })
    }
    const [decode, parse] = [format.decode(codec), Derive.parse(codec)]
    for (let turn = 0; turn < 2; turn++) {
      const value = model.value(draw())
      compare('written', format.encode(codec), value, parse)
      if (format === binary) {
        compare('parsed', parse, value)
        continue
      }
      const tree = jsonValues.encode(lax.codec)(value)
      if (tree._tag === 'Left') continue
      const input = draw().oneIn(4) ? damaged(tree.right, draw()) : tree.right
      if (convert(input, format)._tag === 'Right')
        compare('read', (each) => E.flatMap(convert(each, format), decode), input)
    }
  }
})
