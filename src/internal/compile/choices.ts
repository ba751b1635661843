/**
 * Code for alternatives. The branches' outlines tell which is the first that may fit. Where no later
 * one could fit too, that settles it. Where one could, the branch runs as a trial.
 */
import type { SomeCodec } from '../../Codec.js'
import { outlineOf, type Form, type Kind, type Outline, type View } from '../engine/outline.js'
import { restore, snapshot } from '../run/run.js'
import { fallBack, type Direction } from './direction.js'
import type { Site } from './site.js'
import type { Code, Unit } from './unit.js'
import { property } from './values.js'

/**
 * Emits `body`, and the plain codec for when that gives up. Only the outermost trial is followed by
 * the plain codec, or each level of bad input would read again all that lies below it.
 */
export const orPlain = <Out>(
  direction: Direction<Out>,
  codec: SomeCodec,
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
const within = (unit: Unit, forms: ReadonlyArray<Form>, value: Code, view: View): Code => {
  const tests = forms.map(({ kind, values, isInteger, fields = [] }) => {
    if (values) return values.map((each) => `${value} === ${unit.constant(each)}`).join(' || ')
    if (isInteger) return `Number.isInteger(${value})`
    const parts = fields.map(([key, forms]) =>
      within(unit, forms, property(unit, value, key), view)
    )
    return [isOfKind(value, kind), ...parts].join(' && ')
  })
  const takesBigints = view !== 'value' && forms.some(({ kind }) => kind === 'number')
  return `(${[...tests, ...(takesBigints ? [isOfKind(value, 'bigint')] : [])].join(' || ')})`
}

/** A choice to emit. */
export interface Choice<Out> {
  readonly branches: ReadonlyArray<SomeCodec>
  readonly view: View
  /** Whether the branch that drops fewest keys wins, and not the first that fits. */
  readonly byFit: boolean
  /** The variable that holds the input's `Kind`, where no more than that can be seen of it. */
  readonly kind?: Code
  readonly branch: (codec: SomeCodec, site: Site, index: number) => Out
}

/** The outlines of the branches, with no more detail than can be seen and tells them apart. */
const outlinesOf = <Out>({ branches, view, kind }: Choice<Out>): ReadonlyArray<Outline> => {
  const outlines = branches.map((branch) => outlineOf(branch, view))
  const takingObjects = outlines.filter((outline) => overlap(outline, [{ kind: 'object' }]))
  const isBare = (form: Form): boolean =>
    kind !== undefined || (form.kind === 'object' && takingObjects.length === 1)
  return outlines.map((forms) => forms?.map((form) => (isBare(form) ? { kind: form.kind } : form)))
}

/** Emits `codec`, which is a choice. */
export const emitChoice = <Out>(
  direction: Direction<Out>,
  codec: SomeCodec,
  site: Site,
  choice: Choice<Out>
): Out => {
  const { unit, value } = site
  const { branches, view, byFit, kind, branch } = choice
  const outlines = outlinesOf(choice)
  const rivals = outlines.map((outline, index) =>
    outlines.slice(index + 1).filter((later) => overlap(outline, later))
  )
  const mayFit = (forms: Outline): Code => {
    if (!forms) return 'true'
    if (!kind) return within(unit, forms, value, view)
    return `(${forms.map((form) => `${kind} === "${form.kind}"`).join(' || ')})`
  }
  const siteOf = (site: Site, index: number): Site => {
    if (rivals[index].length === 0) return site
    const outer = site.trial?.lossless
    const isContested = (): Code => [outer ?? 'false', ...rivals[index].map(mayFit)].join(' || ')
    return { ...site, trial: { exact: true, lossless: byFit ? unit.let(isContested()) : outer } }
  }
  const firstThatMayFit = (site: Site): Out =>
    direction.merge(unit, (give) => {
      branches.forEach((each, index) =>
        unit.block(`${index > 0 ? 'else ' : ''}if (${mayFit(outlines[index])})`, () =>
          give(branch(each, siteOf({ ...site, most: undefined }, index), index))
        )
      )
      unit.block('else', () => unit.giveUp())
    })
  return rivals.some(({ length }) => length > 0)
    ? orPlain(direction, codec, site, firstThatMayFit)
    : firstThatMayFit(site)
}
