/** The emitters of choices that all formats of trees share. */
import type { Impl } from '../engine/define.js'
import type { NodeOf } from '../engine/node.js'
import type { Inputs } from '../engine/outline.js'
import { asInnerField, asUnshared } from '../engine/sharedMap.js'
import { eitherValue } from './build.js'
import { emitChoice, orPlain, within, type Alternatives, type Glimpse } from './choices.js'
import { emit, fallBack, mergeValues, type Direction, type Emitters } from './direction.js'
import { emitOpenUnion } from './openUnions.js'
import { hasKnownKeys } from './sharing.js'
import { inCase, type Site } from './site.js'
import type { Code } from './unit.js'
import { keyOf, matchEither } from './values.js'
import { knowsSpellings } from './wrappers.js'

/** Reading. `glimpse` is for a direction that does not have its input at hand. */
export const choiceReaders = (
  direction: () => Direction<Code>,
  inputs: Inputs,
  glimpse?: Glimpse
): Emitters<Code> => {
  const read = (codec: Impl, site: Site): Code => emit(direction(), codec, site)
  const choose = (codec: Impl, site: Site, choice: Omit<Alternatives<Code>, 'inputs'>): Code =>
    emitChoice(direction(), codec, site, { ...choice, inputs, glimpse })
  /** The plain codec reads the other forms. A glimpse gives up on a tag, which may be one too. */
  const readOwnForm = (node: NodeOf<'annotated'>, site: Site, codec: Impl): Code => {
    const { unit } = site
    const forms = node.alsoReads?.map((kind) => ({ kind })) ?? []
    const input = glimpse?.(site, false) ?? site.value
    if (forms.length === 0) return read(node.inner, site)
    return mergeValues(unit, (give) => {
      unit.block(`if ${within(unit, forms, input, inputs)}`, () =>
        give(fallBack(direction(), codec, site))
      )
      unit.block('else', () => give(read(node.inner, site)))
    })
  }
  return {
    alt: ({ branches }, site, codec) =>
      choose(codec, site, { branches, byFit: false, branch: read }),
    either: ({ left, right }, site, codec) =>
      choose(codec, site, {
        branches: [left, right],
        byFit: false,
        branch: (side, site, index) =>
          eitherValue(index > 0, read(side, { ...site, place: asUnshared(site.place) }))
      }),
    recover: ({ inner }, site, codec) =>
      orPlain(direction(), codec, site, (site) => read(inner, { ...site, most: undefined })),
    overridden: (node, site, codec) => {
      const { inner, effect } = node
      if (effect === 'spellings')
        return knowsSpellings(node, site) ? readOwnForm(node, site, codec) : undefined
      if (effect === 'bestFit') {
        const { branches } = inner.node as NodeOf<'alt'>
        return choose(codec, site, { branches, byFit: true, branch: read })
      }
      if (effect === 'skipsInvalid')
        return orPlain(direction(), codec, site, (site) =>
          read(inner, { ...site, most: undefined })
        )
      const isIdle =
        effect === 'messages' || ((effect === 'instants' || effect === 'tags') && inputs === 'json')
      return isIdle ? read(inner, site) : undefined
    }
  }
}

/** Writing. */
export const choiceWriters = <Out>(direction: () => Direction<Out>): Emitters<Out> => ({
  alt: ({ branches }, site, codec) =>
    emitChoice(direction(), codec, site, {
      branches,
      inputs: 'value',
      byFit: true,
      branch: (branch, site, index) =>
        emit(direction(), branch, index > 0 ? { ...site, place: asInnerField(site.place) } : site)
    }),
  sum: (node, site, codec) => {
    const { unit } = site
    const { cases } = node
    if (!cases || !hasKnownKeys(codec, site))
      return emitOpenUnion(direction(), codec, site, () => keyOf(site, node))
    const key = keyOf(site, node)
    return direction().merge(unit, (give) =>
      unit.select(key, cases, (each, key) => give(emit(direction(), each, inCase(site, node, key))))
    )
  },
  either: (node, site) =>
    direction().merge(site.unit, (give) =>
      matchEither(site, node, (codec, value) =>
        give(emit(direction(), codec, { ...site, value, place: asUnshared(site.place) }))
      )
    )
})
