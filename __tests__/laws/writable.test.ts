import * as E from 'fp-ts/lib/Either.js'
import { build } from './support/build.js'
import { contests, isException } from './support/exemptions.js'
import { roughInput } from './support/inputs.js'
import { law, spellResult } from './support/law.js'
import type { Recipe } from './support/model.js'
import { spell } from './support/values.js'

/** What a later branch read, an earlier one may write: the `float` of `alt(float, double)` rounds it. */
const isCleanedByAnother = (recipe: Recipe, value: unknown) =>
  contests(recipe, value).some((readings) => new Set(readings.map((it) => spell(it))).size > 1)

law('Writable: what decode gives, encode writes, and a second trip changes nothing', {
  atLeast: { unchanged: 1.5 },
  atMost: { exempt: 0.15 },
  check: ({ recipe, format, inMode, draw, count, fail }) => {
    let unwritables = 0
    const codec = inMode(build(recipe, { unwritable: () => unwritables++ }).codec)
    const [encode, decode] = [format.encode(codec), format.decode(codec)]
    const lax = build(recipe, { isLax: true })
    for (let turn = 0; turn < 4; turn++) {
      const input = roughInput(lax, format, draw())
      if (input._tag === 'Left') continue
      unwritables = 0
      const first = decode(input.right)
      if (first._tag === 'Left') continue
      const isUnwritable = unwritables > 0
      const written = encode(first.right)
      const [read, again] = [spellResult(first), spellResult(E.flatMap(written, decode))]
      if (again === read) count('unchanged')
      else if (isUnwritable) count('exempt')
      else if (written._tag === 'Left')
        fail('it is not written', { input: input.right, read, written: again })
      else if (isException(recipe, first.right, format) || isCleanedByAnother(recipe, first.right))
        count('exempt')
      else fail('a second trip changes it', { input: input.right, read, again })
    }
  }
})
