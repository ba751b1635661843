import * as E from 'fp-ts/lib/Either.js'
import type * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import { fitting, statedAt, strictFaults, withNulls } from '../derive/strictSchemas.js'
import { openApi30Faults, openApi30ValidatorOf, validatorOf } from '../derive/validators.js'
import type { Dice } from './support/dice.js'
import { jsonValues } from './support/formats.js'
import { law, type Trial } from './support/law.js'
import type { Recipe } from './support/model.js'
import { recipesOf } from './support/recipes.js'
import { rows } from './support/rows/index.js'

const formats = [jsonValues]
const targets = ['draft-2020-12', 'draft-07'] as const

/** Ajv compiles a function for each schema, which takes long. */
const share = 0.1

/** The schema, unless it is refused with a place and a remedy. */
const schemaOf = ({ model, count, fail }: Trial, options: Json.SchemaOptions) => {
  const schema = E.tryCatch(() => Json.schema(model.codec, options), String)
  if (E.isRight(schema)) return schema.right
  if (!/cannot describe .*, at .*; \w|supply the answer .*, at /.test(schema.left))
    fail('the refusal lacks a place or a remedy', { error: schema.left })
  count('refused')
  return undefined
}

const writtenBy = ({ model, draw }: Trial): ReadonlyArray<unknown> =>
  Array.from({ length: 5 }, () => jsonValues.encode(model.codec)(model.value(draw())))
    .filter(E.isRight)
    .map(({ right }) => right)

law('Described: a validator of OpenAPI 3.0 accepts what encode writes', {
  formats,
  share,
  atLeast: { accepted: 2 },
  atMost: { refused: 0.25 },
  check: (trial) => {
    const side = trial.draw().pick(['decode', 'encode'] as const)
    const refPrefix = trial.draw().pick([undefined, '#/components/schemas/'])
    const schema = schemaOf(trial, { target: 'openapi-3.0', side, refPrefix })
    if (!schema) return
    const faults = refPrefix ? openApi30Faults(schema) : []
    if (faults.length > 0) trial.fail('it is not valid', { faults, schema: JSON.stringify(schema) })
    const validate = openApi30ValidatorOf(schema)
    for (const json of writtenBy(trial)) {
      if (!validate(json)) trial.fail('it is refused', { json, schema: JSON.stringify(schema) })
      trial.count('accepted')
    }
  }
})

/** The rows that a strict schema always refuses are rare, so that most codecs have one. */
const isRefused = (name: string) =>
  /record|map|keeping|decoder|guard|tuple|unknown|dependent|dispatch|exact/i.test(name)
const refusedRows = Object.keys(rows)
  .filter(isRefused)
  .map((name) => rows[name])
const { make } = recipesOf((row) => (refusedRows.includes(row) ? 0.1 : (row.weight ?? 1)))

const inStruct = (dice: Dice): Recipe => ({
  row: 'struct',
  parts: [make(dice, 'field', 2 + dice.below(7))],
  seed: dice.below(2 ** 30)
})

const strictLaw = { formats, share, recipe: inStruct, atMost: { refused: 0.6 } }

law('Described: a strict schema accepts what encode writes, with null for what is absent', {
  ...strictLaw,
  atLeast: { accepted: 1 },
  check: (trial) => {
    const schema = schemaOf(trial, { strict: true, target: trial.draw().pick(targets) })
    if (!schema) return
    const text = JSON.stringify(schema)
    const faults = strictFaults(schema)
    if (faults.length > 0) trial.fail('it is not strict', { faults, schema: text })
    const validate = validatorOf(schema)
    for (const json of writtenBy(trial)) {
      if (!withNulls(schema, json).some((filled) => validate(filled)))
        trial.fail('it is refused', { json, schema: text })
      trial.count('accepted')
    }
  }
})

/** The words by which a description may state the constraint behind an error of each code. */
const wordsFor: Partial<Record<C.ErrorCode, RegExp>> = {
  range: /m(in|ax)imum|check: it must be a valid/i,
  size: /m(in|ax)(Size|Length|Items)|check: it must be a valid/
}

law('Described: what fits a strict schema decodes, or fails on what a description states', {
  ...strictLaw,
  atLeast: { decoded: 2, stated: 0.2 },
  check: (trial) => {
    const schema = schemaOf(trial, { strict: true })
    if (!schema) return
    const validate = validatorOf(schema)
    for (let turn = 0; turn < 10; turn++) {
      const json = fitting(schema, trial.draw())
      if (json === undefined || !validate(json)) continue
      const result = Json.fromValue(trial.model.codec)(json)
      const isStated = (error: C.CodecError): boolean =>
        (wordsFor[error.code] ?? /check:/).test(statedAt(schema, error.path)) ||
        // One branch fits the schema, and it need not be the one whose errors are kept.
        (error.code === 'noMatch' && statedAt(schema, error.path, 'below') !== '')
      if (E.isRight(result)) trial.count('decoded')
      else if (result.left.every(isStated)) trial.count('stated')
      else trial.fail('it fails', { json, errors: result.left, schema: JSON.stringify(schema) })
    }
  }
})
