import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import { build } from './support/build.js'
import type { Dice } from './support/dice.js'
import { contests } from './support/exemptions.js'
import { binary, convert, jsonValues } from './support/formats.js'
import { law } from './support/law.js'
import type { Recipe } from './support/model.js'
import { contains, hasTrait, holds, recipesOf } from './support/recipes.js'
import { rows } from './support/rows/index.js'
import {
  changeOne,
  damaged,
  rebuild,
  SECRET_KEY,
  withoutKeys,
  SECRET_NUMBER,
  SECRET_TEXT,
  spell
} from './support/values.js'

const inHex = [...Buffer.from(SECRET_TEXT)].map((byte) => byte.toString(16)).join(' ?')
const secret = new RegExp(`${SECRET_TEXT}|${SECRET_NUMBER}|${inHex}`)
const hasSecret = (value: unknown) => secret.test(spell(value))

const { make } = recipesOf((row) => (row.weight ?? 1) * (hasTrait(row, 'hides') ? 10 : 1))

const withSecret = (dice: Dice): Recipe => {
  const recipe = make(dice, 'value', 3 + dice.below(6))
  return holds(recipe, 'hides') ? recipe : withSecret(dice)
}

/** A copy with a secret of the wrong type, or made text once too often, where a secret belongs. */
const misplaced = (value: unknown, dice: Dice) => {
  const change = (part: unknown) =>
    dice.pick([SECRET_TEXT, SECRET_NUMBER + 0.5, spell(part), [SECRET_TEXT]])
  return changeOne(value, dice, change, hasSecret)
}

/** Whether two branches of a choice take a secret. The one that gets it may not know it for one. */
const isContested = (recipe: Recipe, value: unknown, isLax: boolean) =>
  contests(recipe, value, { isLax, isSteady: true }).some(hasSecret)

/** Whether two codecs share one value, so that a key which a secret one lacks may be the other's. */
const passesKeysOn = (recipe: Recipe) =>
  contains(recipe, (part) => /^(dependent|intersect)/.test(part.row) && holds(part, 'mindsKeys'))

/** The cases of a dispatch are behind a function. Until that gives one, nobody knows of its secrets. */
const hidesInCase = (recipe: Recipe) =>
  contains(recipe, ({ row, parts }) =>
    parts.some(
      (part, index) =>
        (row === 'dispatchToOne' || (row === 'dispatch' && index > 0)) && holds(part, 'hides')
    )
  )

const hasSecretStrictStruct = (recipe: Recipe) =>
  contains(
    recipe,
    (part) => hasTrait(rows[part.row], 'hides') && contains(part, (it) => it.row === 'strictStruct')
  )

/** The errors as text. A strict struct that merely holds a secret may name its unknown keys. */
const errorsIn = (recipe: Recipe) => (result: C.Result<unknown>) =>
  result._tag === 'Left'
    ? spell(result.left.filter((it) => it.code !== 'unknownKey' || hasSecretStrictStruct(recipe)))
    : ''

const schemaOptions: ReadonlyArray<Json.SchemaOptions> = [
  {},
  { side: 'encode' },
  { strict: true },
  { target: 'openapi-3.0', refPrefix: '#/components/schemas/' }
]

const schemaOf = (codec: C.Codec<unknown>, options: Json.SchemaOptions) =>
  E.toUnion(E.tryCatch(() => JSON.stringify(Json.schema(C.struct({ codec }), options)), String))

law('Discreet: a secret is in no error, show, schema or hex dump', {
  recipe: withSecret,
  atLeast: { error: 1, show: 0.8, schema: 0.9, 'hex dump': 0.2 },
  check: ({ recipe, format, inMode, draw, count, fail }) => {
    // Were damage to pick another tail or case, a secret would stand at a place that holds none.
    let cases = 0
    const model = build(recipe, { isSteady: true, dispatched: () => cases++ })
    const lax = build(recipe, { isSteady: true, isLax: true })
    const codec = inMode(model.codec)
    const errorsOf = errorsIn(recipe)
    const inspectText = (what: string, text: string, input: unknown, isExempt = () => false) => {
      if (text === '') return
      if (!secret.test(text)) count(what)
      else if (!isExempt()) fail(`the ${what} has the secret`, { input, [what]: text })
    }
    const inspectErrors = (
      run: (input: unknown) => C.Result<unknown>,
      input: unknown,
      shown = input
    ) => {
      cases = 0
      inspectText('error', errorsOf(run(input)), shown, () => cases === 0 && hidesInCase(recipe))
    }
    inspectText(
      'schema',
      schemaOf(codec, schemaOptions[recipe.seed % schemaOptions.length]),
      undefined
    )

    for (let turn = 0; turn < 2; turn++) {
      const drawn = model.value(draw())
      const value = passesKeysOn(recipe)
        ? rebuild(drawn, (it) => withoutKeys(it, [SECRET_KEY]))
        : drawn
      if (!hasSecret(value)) continue
      const isShared = () => isContested(recipe, value, false)
      inspectText('show', Derive.show(codec).show(value), value, isShared)
      for (const each of [value, misplaced(value, draw())]) {
        inspectErrors(format.encode(codec), each)
        inspectErrors(Derive.parse(codec), each)
      }

      if (format === binary) {
        const bytes = binary.encode(lax.codec)(value)
        if (bytes._tag === 'Left') continue
        const isSharedInBytes = () => isContested(recipe, value, true)
        for (const input of [bytes.right, bytes.right.slice(0, -1 - draw().below(4))]) {
          const errors = errorsOf(binary.decode(codec)(input))
          inspectText('error', errors, input, isSharedInBytes)
          inspectText('hex dump', Binary.explain(codec)(input), input, isSharedInBytes)
        }
        continue
      }
      const tree = jsonValues.encode(lax.codec)(value)
      if (tree._tag === 'Left') continue
      for (const each of [tree.right, misplaced(tree.right, draw()), damaged(tree.right, draw())]) {
        const input = convert(each, format)
        if (input._tag === 'Right') inspectErrors(format.decode(codec), input.right, each)
      }
    }
  }
})
