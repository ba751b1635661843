/**
 * Code for alternatives. The branches' outlines tell which is the first that may fit. Where no later
 * one could fit too, that settles it. Where one could, the branch runs as a trial.
 */
import type { Impl } from '../engine/define.js'
import {
  isOtherObject,
  outlineOf,
  type Form,
  type Inputs,
  type Kind,
  type Outline
} from '../engine/outline.js'
import { unwrittenKeys } from '../engine/sharedMap.js'
import { remember, type Dictionary } from '../run/objects.js'
import { restore, snapshot } from '../run/run.js'
import { fallBack, type Direction } from './direction.js'
import type { Site } from './site.js'
import type { Trial } from './trial.js'
import { Unit, type Code } from './unit.js'
import { property } from './values.js'

/**
 * Emits `body`, and the plain codec for when that gives up. Only the outermost trial is followed by
 * the plain codec, or each level of bad input would read again all that lies below it.
 */
export const orPlain = <Out>(
  direction: Direction<Out>,
  codec: Impl,
  site: Site,
  body: (site: Site) => Out
): Out => {
  if (site.trial) return body(site)
  const { unit } = site
  const saved = unit.let(unit.call(snapshot, unit.run()))
  const start = direction.hasOffset && unit.let('at')
  return direction.merge(unit, (give) =>
    unit.orElse(
      () => give(body({ ...site, trial: {} })),
      () => {
        unit.line(unit.call(restore, 'run', saved))
        if (start) unit.line(`at = ${start}`)
        give(fallBack(direction, codec, site))
      }
    )
  )
}

/** Whether some input lies within both forms. */
const meet = (first: Form, second: Form): boolean => {
  const { values } = second
  if (first.kind !== second.kind) return false
  if (first.values && values) return first.values.some((value) => values.includes(value))
  const fields = new Map(second.fields)
  return (first.fields ?? []).every(([key, outline]) => overlap(outline, fields.get(key)))
}

const overlap = (first: Outline, second: Outline): boolean =>
  !first || !second || first.some((form) => second.some((other) => meet(form, other)))

const isOfKind = (value: Code, kind: Kind): Code => {
  if (kind === 'undefined' || kind === 'null') return `${value} === ${kind}`
  if (kind === 'array') return `Array.isArray(${value})`
  if (kind === 'other') return `(typeof ${value} === "function" || typeof ${value} === "symbol")`
  const isOfType = `typeof ${value} === "${kind}"`
  return kind === 'object'
    ? `${isOfType} && ${value} !== null && !Array.isArray(${value})`
    : isOfType
}

/** Code for `isWithin`. */
export const within = (
  unit: Unit,
  forms: ReadonlyArray<Form>,
  value: Code,
  inputs: Inputs
): Code => {
  const tests = forms.map(({ kind, values, isInteger, fields = [] }) => {
    if (values) return values.map((each) => `${value} === ${unit.constant(each)}`).join(' || ')
    if (isInteger) return `Number.isInteger(${value})`
    if (kind === 'other' && inputs === 'json')
      return `typeof ${value} === "object" && ${unit.call(isOtherObject, value)}`
    const parts = fields.map(([key, forms]) =>
      within(unit, forms, property(unit, value, key), inputs)
    )
    return [isOfKind(value, kind), ...parts].join(' && ')
  })
  const takesBigints = inputs !== 'value' && forms.some(({ kind }) => kind === 'number')
  return `(${[...tests, ...(takesBigints ? [isOfKind(value, 'bigint')] : [])].join(' || ')})`
}

/**
 * Emits a look at input that is yet to be read. It gives a value of the same kind, which is an
 * integer if the input is one. If `readsText`, a string is the very one.
 */
export type Glimpse = (site: Site, readsText: boolean) => Code

/** A choice to emit. */
export interface Alternatives<Out> {
  readonly branches: ReadonlyArray<Impl>
  readonly inputs: Inputs
  /** Whether the branch that keeps most wins, and not the first that fits. */
  readonly byFit: boolean
  readonly glimpse?: Glimpse
  readonly branch: (codec: Impl, site: Site, index: number) => Out
}

/** The outlines of the branches, with no more detail than can be seen and tells them apart. */
const outlinesOf = <Out>({
  branches,
  inputs,
  glimpse
}: Alternatives<Out>): ReadonlyArray<Outline> => {
  const outlines = branches.map((branch) => outlineOf(branch, inputs))
  const shared = new Map<Kind, boolean>()
  const needed = (form: Form): Form => {
    const { kind, isInteger } = form
    if (
      !remember(
        shared,
        kind,
        () => outlines.filter((outline) => overlap(outline, [{ kind }])).length > 1
      )
    )
      return { kind }
    return glimpse && kind !== 'string' ? { kind, isInteger } : form
  }
  return outlines.map((forms) => forms?.map(needed))
}

/** Code for whether the object at a site has a key that a struct would drop. */
const hasKeyBesides = (
  { unit, value, discriminators }: Site,
  keys: ReadonlyArray<string>
): Code => {
  const isKnown = (key: string): boolean => keys.includes(key)
  const test = (object: Dictionary): boolean =>
    unwrittenKeys(object, isKnown, discriminators).length > 0
  return unit.call(test, value)
}

/** How a branch stands to those that may take the same inputs. */
interface Standing {
  readonly own: Outline
  readonly later: ReadonlyArray<Outline>
  /** A struct that would drop a key other than these makes way for a later branch that may fit. */
  readonly keys: Form['keys']
  /** The later ones, and those that make way for it. Where one may fit too, it runs as a trial. */
  readonly rivals: ReadonlyArray<Outline>
}

const standingsOf = (outlines: ReadonlyArray<Outline>, byFit: boolean): ReadonlyArray<Standing> => {
  const standings: Array<Standing> = []
  outlines.forEach((own, index) => {
    const later = outlines.slice(index + 1).filter((each) => overlap(own, each))
    const keys = byFit && later.length > 0 && own?.length === 1 ? own[0].keys : undefined
    const earlier = standings.filter((each) => each.keys && overlap(own, each.own))
    standings.push({ own, later, keys, rivals: [...earlier.map((each) => each.own), ...later] })
  })
  return standings
}

/** Branches are compared in pairs, and each names its rivals. A choice with more of either stays plain. */
const MAX_BRANCHES = 256
const MAX_RIVALS = 1024

/** Emits `codec`, which is a choice. */
export const emitChoice = <Out>(
  direction: Direction<Out>,
  codec: Impl,
  site: Site,
  choice: Alternatives<Out>
): Out => {
  const { unit } = site
  const { branches, inputs, byFit, glimpse, branch } = choice
  if (branches.length > MAX_BRANCHES) return fallBack(direction, codec, site)
  const outlines = outlinesOf(choice)
  const standings = standingsOf(outlines, byFit)
  if (standings.flatMap(({ rivals }) => rivals).length > MAX_RIVALS)
    return fallBack(direction, codec, site)
  const listsText = outlines.some((forms) => forms?.some(({ values }) => values))

  const firstThatMayFit = (site: Site): Out => {
    const input = glimpse?.(site, listsText) ?? site.value
    const mayFit = (...all: ReadonlyArray<Outline>): Code =>
      `(${all.map((forms) => (forms ? within(unit, forms, input, inputs) : 'true')).join(' || ')})`
    const isTried = ({ own, later, keys }: Standing): Code =>
      keys
        ? `${mayFit(own)} && !(${mayFit(...later)} && ${hasKeyBesides(site, keys)})`
        : mayFit(own)
    const trialOf = ({ rivals }: Standing): Trial | undefined => {
      if (rivals.length === 0) return site.trial
      const outer = site.trial?.lossless
      const isContested = `${outer ?? false} || ${mayFit(...rivals)}`
      return { exact: true, lossless: byFit ? unit.let(isContested) : outer }
    }
    return direction.merge(unit, (give) => {
      standings.forEach((standing, index) =>
        unit.block(`${index > 0 ? 'else ' : ''}if (${isTried(standing)})`, () =>
          give(
            branch(branches[index], { ...site, most: undefined, trial: trialOf(standing) }, index)
          )
        )
      )
      unit.block('else', () => unit.giveUp())
    })
  }
  return standings.some(({ rivals }) => rivals.length > 0)
    ? orPlain(direction, codec, site, firstThatMayFit)
    : firstThatMayFit(site)
}
