/** From a recipe to a codec and its values. */
import * as C from 'transcodec'
import { diceOf } from './dice.js'
import { binary, nbt, type AnyCodec, type Format } from './formats.js'
import type { Built, Model, Recipe, Row, Site, Surroundings } from './model.js'
import { rows } from './rows/index.js'
import { withoutKeys } from './values.js'

/** Mostly the same few, so that structs overlap; then those that a library might use for itself. */
const usualKeys = ['a', 'b', 'c']
const oddKeys = [
  '#text',
  '#0',
  '#1',
  '...',
  '__proto__',
  'constructor',
  'type',
  'value',
  '_tag',
  ''
]

export interface Settings extends Partial<Pick<Site, 'isLax' | 'isSteady' | 'step' | 'defaulted'>> {
  /** May put something around each codec. */
  readonly wrap?: (built: Built) => AnyCodec
}

const nothing = () => {}

const buildIn = (recipe: Recipe, around: Surroundings, settings: Settings): Model => {
  const row = rows[recipe.row]
  const dice = diceOf(recipe.seed)
  const parts: Array<Model> = []
  const ownKeys: Array<string> = []
  const same: Site['same'] = (index = 0, changes) =>
    (parts[index] = buildIn(recipe.parts[index], { ...around, ...changes }, settings))
  const { keys, parentKeys, tags, isSecret, isKey, self, embeddedIn } = around
  const { codec, value } = row.build({
    keys,
    parentKeys,
    tags,
    isSecret,
    isKey,
    self,
    embeddedIn,
    dice,
    partCount: recipe.parts.length,
    isLax: settings.isLax ?? false,
    isSteady: settings.isSteady ?? false,
    step: settings.step ?? nothing,
    defaulted: settings.defaulted ?? nothing,
    same,
    inner: (index, changes) => same(index, { keys: new Set(), tags: [], ...changes }),
    branches: (start = 0, changesAt) => {
      const before = [...around.keys]
      return recipe.parts.slice(start).map((_, index) => {
        const own = new Set(before)
        const branch = same(start + index, { keys: own, ...changesAt?.(index) })
        for (const key of own) keys.add(key)
        return branch
      })
    },
    key: (taken = around.keys) => {
      const wishes = dice.oneIn(4) ? [dice.pick(oddKeys), ...usualKeys] : usualKeys
      let key = wishes.find((wish) => !taken.has(wish)) ?? 'k'
      while (taken.has(key)) key += 'k'
      taken.add(key)
      ownKeys.push(key)
      return key
    }
  })
  const built = { row, codec, parts: parts.map((it) => it.codec), tags, isKey, embeddedIn }
  return {
    codec: settings.wrap?.(built) ?? codec,
    value,
    text: () => {
      const keys = ownKeys.length > 0 ? JSON.stringify(ownKeys) : ''
      const inner = parts.length > 0 ? `(${parts.map(({ text }) => text()).join(', ')})` : ''
      return recipe.row + keys + inner
    }
  }
}

export const build = (recipe: Recipe, settings: Settings = {}): Model =>
  buildIn(
    recipe,
    { keys: new Set(), parentKeys: new Set(), tags: [], isSecret: false, isKey: false },
    settings
  )

/** Each codec that `suits` and that writing a value passes through, with the value that it gets. */
export const visits = (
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
  visits(recipe, value, format, (row) => row.exception !== undefined).some(([built, part]) => {
    const { row, embeddedIn } = built
    const isInherited = !embeddedIn || (embeddedIn === nbt && format !== binary)
    return row.exception?.(part, isInherited ? format : embeddedIn, built)
  })
