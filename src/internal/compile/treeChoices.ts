/** The emitters of choices that all formats of trees share. */
import type { SomeCodec } from '../../Codec.js'
import type { View } from '../engine/outline.js'
import type { ShapeOf } from '../engine/shapes.js'
import { enclosed, wrapped } from '../engine/sharedMap.js'
import { eitherValue } from './build.js'
import { emitChoice, orPlain, type Choice, type Glimpse } from './choices.js'
import { emit, type Direction, type Emitters } from './direction.js'
import { emitOpenUnion } from './openUnions.js'
import { hasKnownKeys } from './sharing.js'
import { inCase, type Site } from './site.js'
import type { Code } from './unit.js'
import { keyOf, matchEither } from './values.js'

/** Reading. `glimpse` is for a direction that does not have its input at hand. */
export const choiceReaders = (
  direction: () => Direction<Code>,
  view: View,
  glimpse?: Glimpse
): Emitters<Code> => {
  const read = (codec: SomeCodec, site: Site): Code => emit(direction(), codec, site)
  const choose = (codec: SomeCodec, site: Site, choice: Omit<Choice<Code>, 'view'>): Code =>
    emitChoice(direction(), codec, site, { ...choice, view, glimpse })
  return {
    alt: ({ branches }, site, codec) =>
      choose(codec, site, { branches, byFit: false, branch: read }),
    either: ({ left, right }, site, codec) =>
      choose(codec, site, {
        branches: [left, right],
        byFit: false,
        branch: (side, site, index) =>
          eitherValue(index > 0, read(side, { ...site, place: enclosed(site.place) }))
      }),
    recover: ({ inner }, site, codec) =>
      orPlain(direction(), codec, site, (site) => read(inner, { ...site, most: undefined })),
    overridden: ({ inner, purpose }, site, codec) => {
      if (purpose === 'bestFit') {
        const { branches } = inner.shape as ShapeOf<'alt'>
        return choose(codec, site, { branches, byFit: true, branch: read })
      }
      const isIdle = purpose === 'messages' || (purpose === 'instants' && view === 'json')
      return isIdle ? read(inner, site) : undefined
    }
  }
}

/** Writing. */
export const choiceWriters = <Out>(direction: () => Direction<Out>): Emitters<Out> => ({
  alt: ({ branches }, site, codec) =>
    emitChoice(direction(), codec, site, {
      branches,
      view: 'value',
      byFit: true,
      branch: (branch, site, index) =>
        emit(direction(), branch, index > 0 ? { ...site, place: wrapped(site.place) } : site)
    }),
  sum: (shape, site, codec) => {
    const { unit } = site
    const { cases } = shape
    if (!cases || !hasKnownKeys(codec, site))
      return emitOpenUnion(direction(), codec, site, () => keyOf(site, shape))
    const key = keyOf(site, shape)
    return direction().merge(unit, (give) =>
      unit.select(key, cases, (each, key) =>
        give(emit(direction(), each, inCase(site, shape, key)))
      )
    )
  },
  either: (shape, site) =>
    direction().merge(site.unit, (give) =>
      matchEither(site, shape, (codec, value) =>
        give(emit(direction(), codec, { ...site, value, place: enclosed(site.place) }))
      )
    )
})
