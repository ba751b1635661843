/** From a recipe to a codec and its values. */
import { diceOf } from './dice.js'
import type { AnyCodec } from './formats.js'
import type { Built, Model, Recipe, Site, Surroundings } from './model.js'
import { rows } from './rows/index.js'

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

export interface Settings extends Partial<
  Pick<Site, 'isLax' | 'isSteady' | 'step' | 'unwritable' | 'dispatched'>
> {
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
  const { keys, parentKeys, tags, isSecret, isKey, isHead, self, formatIn } = around
  const { codec, value } = row.build({
    keys,
    parentKeys,
    tags,
    isSecret,
    isKey,
    isHead,
    self,
    formatIn,
    dice,
    partCount: recipe.parts.length,
    isLax: settings.isLax ?? false,
    isSteady: settings.isSteady ?? false,
    step: settings.step ?? nothing,
    unwritable: settings.unwritable ?? nothing,
    dispatched: settings.dispatched ?? nothing,
    finished: () => finished,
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
  const built = { row, codec, parts: parts.map((it) => it.codec), tags, isKey, isHead, formatIn }
  const finished: AnyCodec = settings.wrap?.(built) ?? codec
  return {
    codec: finished,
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
    {
      keys: new Set(),
      parentKeys: new Set(),
      tags: [],
      isSecret: false,
      isKey: false,
      isHead: false,
      formatIn: (whole) => whole
    },
    settings
  )
