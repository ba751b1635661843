import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import { build } from './support/build.js'
import { diceOf, type Dice } from './support/dice.js'
import { binary, convert, formats, jsonValues, type Format } from './support/formats.js'
import { law, type Trial } from './support/law.js'
import type { Model, Recipe } from './support/model.js'
import { contains, hasTrait, holds, recipesOf } from './support/recipes.js'
import { isPlainObject, rebuild, STRANGER } from './support/values.js'

const SIZES = [4, 8, 16]

/** No run may take more steps than this, so that none hangs. */
const MOST_STEPS = 300_000

let steps = 0
let allowed = Infinity

/** Past the allowance every step throws, so whatever is still tried fails at once. */
const step = () => {
  if (++steps > allowed) throw new Error('too many steps')
}

const counted =
  (work: (...inputs: Array<any>) => unknown) =>
  (...inputs: Array<unknown>) => {
    step()
    return work(...inputs)
  }

const countingTranscoder = Object.fromEntries(
  Object.entries(Json.Transcoder).map(([name, method]) => [name, counted(method)])
) as unknown as C.Transcoder<unknown>

const countingTrees: Format = {
  name: 'a Transcoder that counts',
  encode: (codec) => codec.encode(countingTranscoder),
  decode: (codec) => codec.decode(countingTranscoder)
}

const passOn = counted((value) => value)

/** Checks that pass everything, and leaves that count, so that only the size decides the steps. */
const buildCounting = (recipe: Recipe): Model =>
  build(recipe, {
    isLax: true,
    isSteady: true,
    step,
    wrap: ({ row, codec }) => (row.parts.length > 0 ? codec : C.imap(passOn, passOn)(codec))
  })

/** Text within text doubles in length at each level, so embeds are left out. */
const { make, kinOf } = recipesOf((row) => (hasTrait(row, 'embeds') ? 0 : (row.weight ?? 1)))

const isSelf = ({ row }: Recipe) => row === 'self'

const goesOn = ({ row, parts }: Recipe) =>
  row === 'recursive' && parts[0].row === 'fields' && contains(parts[1], isSelf)

const end: Recipe = { row: 'fields', parts: [{ row: 'long', parts: [], seed: 0 }], seed: 0 }

const recursion = (dice: Dice): Recipe => {
  const body = () => make(dice, 'map', 1 + dice.below(5), true)
  const recipeOf = (row: string, ...parts: Array<Recipe>) => ({ row, parts, seed: dice.below(99) })
  // Work multiplies where each level has a choice, and most of all in a map that it shares.
  const choice = () => {
    const first = body()
    const members = [first, dice.oneIn(2) ? body() : kinOf(dice, first, 'map', true)]
    return recipeOf(dice.pick(['union', 'alt']), ...(dice.oneIn(2) ? members : members.reverse()))
  }
  const more = dice.pick([
    body,
    choice,
    () => recipeOf('struct', recipeOf('flatten', choice())),
    () => recipeOf(dice.pick(['sum', 'dispatchToOne', 'migrate', 'refine']), choice())
  ])()
  const recipe = { row: 'recursive', parts: [end, more], seed: 0 }
  return goesOn(recipe) ? recipe : recursion(dice)
}

/** The number at the bottom of a deep value, by which it is found again in a tree. */
const BOTTOM = 424242

type Spoil = (part: Record<string, unknown>) => unknown

const strangers = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [STRANGER + index, 1]))

const spoilers: Record<string, Spoil> = {
  valid: (part) => part,
  'with an unknown key': (part) => ({ ...part, ...strangers(1) }),
  invalid: () => 'wrong'
}

const spoilBottom = (value: unknown, spoil: Spoil) =>
  rebuild(value, (part) =>
    isPlainObject(part) && Object.values(part).some((it) => it === BOTTOM || it === BigInt(BOTTOM))
      ? spoil(part)
      : part
  )

/** Whether the value of this seed holds another of its kind. */
const nests = (model: Model, seed: number): boolean => {
  let isNested = false
  model.value({ ...diceOf(seed), fuel: 1, self: () => (isNested = true) })
  return isNested
}

/** A value of so many like levels, each of which holds the next once. */
const nested = (model: Model, seed: number, depth: number): unknown => {
  const endWith = (number: number) =>
    rebuild(model.value({ ...diceOf(seed), fuel: 0 }), (part) =>
      typeof part === 'bigint' ? BigInt(number) : part
    )
  let value = endWith(BOTTOM)
  for (let level = 0; level < depth; level++) {
    const unused = [value]
    value = model.value({ ...diceOf(seed), fuel: 1, self: () => unused.pop() ?? endWith(0) })
  }
  return value
}

/** Measures one job at each size. `growth` is what doubling the size may multiply the steps by. */
const expectGrowth = (
  { count, fail }: Trial,
  job: string,
  growth: number,
  inputOf: (size: number) => C.Result<unknown>,
  run: (input: unknown) => C.Result<unknown>
) => {
  const counts: Array<number> = []
  const outcomes = new Set<string>()
  for (const size of SIZES) {
    ;[steps, allowed] = [0, MOST_STEPS]
    const input = inputOf(size)
    if (input._tag === 'Left') return
    ;[steps, allowed] = [0, Math.min(MOST_STEPS, 1000 + 20 * (counts.at(-1) ?? Infinity))]
    const result = run(input.right)
    const isOver = steps > allowed
    counts.push(steps)
    allowed = Infinity
    if (isOver) fail(`${job} was stopped`, { sizes: SIZES, steps: counts, input: input.right })
    if (result._tag === 'Left' && result.left.some(({ code }) => code === 'limit')) return
    outcomes.add(result._tag)
  }
  // What each doubling adds is compared too, since the first levels may be cheaper than the rest.
  const [small, middle, large] = counts
  if (large > growth * middle && large - middle > 1.15 * growth * (middle - small)) {
    const input = inputOf(2)
    fail(`${job} takes too many steps`, { sizes: SIZES, steps: counts, 'input of size 2': input })
  }
  if (large > middle) count(outcomes.has('Left') ? 'refused' : 'accepted')
}

/** Writes and reads the values of each size, spoilt in one way. */
const expectLinear = (
  trial: Trial,
  model: Model,
  valueOf: (size: number) => unknown,
  spoil: (value: unknown, size: number) => unknown,
  growthOfWriting: number
) => {
  const { format } = trial
  const codec = trial.inMode(model.codec)
  allowed = Infinity
  const values = new Map([2, ...SIZES].map((size) => [size, valueOf(size)]))
  const toWrite = (size: number) => E.right(spoil(values.get(size), size))
  const toRead = (size: number) => {
    if (format === binary) return binary.encode(model.codec)(values.get(size))
    const tree = E.map((it) => spoil(it, size))(jsonValues.encode(model.codec)(values.get(size)))
    return format === countingTrees ? tree : E.flatMap(tree, (it) => convert(it, format))
  }
  try {
    expectGrowth(trial, 'writing', growthOfWriting, toWrite, format.encode(codec))
    expectGrowth(trial, 'reading', 2, toRead, format.decode(codec))
  } finally {
    allowed = Infinity
  }
}

const countedFormats = [...formats, ...formats.map(() => countingTrees)]

law('Linear: twice the depth takes at most twice the steps', {
  recipe: recursion,
  admits: goesOn,
  share: 0.2,
  formats: countedFormats,
  atLeast: { accepted: 0.7, refused: 0.12 },
  check: (trial) => {
    const model = buildCounting(trial.recipe)
    const dice = trial.draw()
    const spoil = dice.pick(Object.values(spoilers))
    const seed = Array.from({ length: 6 }, () => dice.below(2 ** 30)).find((it) => nests(model, it))
    if (seed === undefined) return
    // Bytes cannot be kept from a branch that was tried, so each level may write its part again.
    const mayRewrite = trial.format === binary && holds(trial.recipe, 'chooses')
    expectLinear(
      trial,
      model,
      (depth) => nested(model, seed, depth),
      (value) => spoilBottom(value, spoil),
      mayRewrite ? 4 : 2
    )
  }
})

/** A copy whose outermost lists have each of their items so many times. */
const widened = (value: unknown, times: number): unknown => {
  const copies = (items: Array<unknown>) =>
    items.flatMap((item) => Array.from({ length: times }, () => rebuild(item, (it) => it)))
  if (Array.isArray(value)) return copies(value)
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, widened(it, times)]))
}

const withManyStrangers = (value: unknown, count: number) =>
  rebuild(value, (part) => (isPlainObject(part) ? { ...part, ...strangers(count) } : part))

const withWrongLeaves = (value: unknown) =>
  rebuild(value, (part) => (typeof part === 'object' ? part : [[]]))

law('Linear: twice the width takes at most twice the steps', {
  share: 0.25,
  formats: countedFormats,
  atLeast: { accepted: 0.4, refused: 0.1 },
  check: (trial) => {
    const { recipe } = trial
    const dice = trial.draw()
    const value = buildCounting(recipe).value(dice)
    const inList = buildCounting({ row: 'list', parts: [recipe], seed: 0 })
    const keep = (part: unknown) => part
    dice.pick([
      () => expectLinear(trial, inList, (size) => widened([value], size), keep, 2),
      () => expectLinear(trial, inList, (size) => widened([value], size), withWrongLeaves, 2),
      () => expectLinear(trial, inList, (size) => [widened(value, size)], keep, 2),
      () => expectLinear(trial, inList, () => [value], withManyStrangers, 2)
    ])()
  }
})
