import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Derive from 'transcodec/Derive'
import { build } from './support/build.js'
import { binary, convert, type AnyCodec } from './support/formats.js'
import { law, spellResult } from './support/law.js'
import { hasTrait, recipesOf } from './support/recipes.js'
import { isPlainObject, rebuild, withStrangers } from './support/values.js'

/** Codecs whose values look like their trees, so that the keys that they keep can be counted. */
const { make, kinOf } = recipesOf((row) => (hasTrait(row, 'mirrors') ? (row.weight ?? 1) : 0))

const keysIn = (value: unknown): number => {
  let count = 0
  rebuild(value, (part) => {
    if (isPlainObject(part))
      count += Object.values(part).filter((member) => member !== undefined).length
    return part
  })
  return count
}

/** The reference. A member that drops nothing keeps the most, so one rule serves for both. */
const bestOf = (results: ReadonlyArray<C.Result<unknown>>): number => {
  const kept = results.map((result) => (result._tag === 'Right' ? keysIn(result.right) : -1))
  return kept.indexOf(Math.max(...kept))
}

law('a union takes the first member that drops nothing, or else the first that keeps the most', {
  recipe: (dice) => {
    const first = make(dice, 'map', 3 + dice.below(6))
    const others = [kinOf(dice, first, 'map', false), make(dice, 'map', 1 + dice.below(3))]
    const at = dice.below(3)
    return { row: 'union', parts: [...others.slice(0, at), first, ...others.slice(at)], seed: 0 }
  },
  admits: ({ row }) => row === 'union',
  share: 0.5,
  atLeast: { contested: 1, 'won by a later member': 0.2 },
  check: ({ recipe, model, format, inMode, draw, count, fail }) => {
    const members = recipe.parts.map((part) => build(part).codec)
    const union = inMode(model.codec)
    const alt = members.reduce((earlier, next): AnyCodec => C.alt(() => next)(earlier))
    for (let turn = 0; turn < 3; turn++) {
      const drawn = model.value(draw())
      const value = turn === 0 ? drawn : withStrangers(drawn, draw())
      const results = members.map((member) => Derive.parse(member)(value))
      const best = bestOf(results)
      if (results[best]._tag === 'Left') continue
      if (results.filter(E.isRight).length > 1) count('contested')
      if (best > results.findIndex(E.isRight)) count('won by a later member')

      const compare = (what: string, result: C.Result<unknown>, reference: C.Result<unknown>) => {
        const [found, expected] = [spellResult(result), spellResult(reference)]
        if (found !== expected) fail(`another member ${what}`, { value, found, expected })
      }
      const byBest = format.encode(members[best])(value)
      const written =
        format === binary ? E.map((bytes: any) => Uint8Array.of(best, ...bytes))(byBest) : byBest
      compare('parses', Derive.parse(union)(value), results[best])
      compare('writes', format.encode(union)(value), written)
      if (turn === 1) compare('of an alt writes', format.encode(inMode(alt))(value), written)
      if (format !== binary)
        compare('reads', E.flatMap(convert(value, format), format.decode(union)), results[best])
    }
  }
})
