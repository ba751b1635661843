/** Code for mappings, checks and annotations, whatever the format. */
import { judgesAsGiven } from '../codecs/wrappers/check.js'
import { lostInMapping } from '../codecs/wrappers/mapping.js'
import type { Impl } from '../engine/define.js'
import type { NodeOf, Wrapper } from '../engine/node.js'
import { cleanedForWriting, tripOf } from '../engine/readBack.js'
import { allBut, innerOf, unwrap, type WireForm } from '../engine/wrappers.js'
import { FAILED, type Run } from '../run/run.js'
import type { Emit, Emitters } from './direction.js'
import { buildOfFields, takeFields } from './fields.js'
import { readBackAt } from './readBack.js'
import { depthAt, type Site } from './site.js'
import { Unit, type Code } from './unit.js'

/** Applies one half of a mapping. */
const applyStep = (unit: Unit, f: unknown, ...values: ReadonlyArray<Code>): Code => {
  const result = unit.let(unit.call(f, ...values))
  unit.require(`${result}._tag === "Right"`)
  return unit.let(`${result}.right`)
}

/** Maps a value that the inner codec has read. */
export const mapForth = (site: Site, node: NodeOf<'transform'>, source: Code): Code => {
  const { unit } = site
  if (node.toInRun) return unit.attempt(unit.call(node.toInRun, source, unit.run(), depthAt(site)))
  return buildOfFields(unit, node, source) ?? applyStep(unit, node.to, source)
}

/** Code for what `validate` is given on writing. A trial that must lose nothing gives up on a dropped key. */
const cleanedAt = (site: Site, inner: Impl, form: WireForm): Code => {
  const { unit, value, discriminators } = site
  if (!inner.traits.readBack) return value
  const clean = (value: unknown, run: Run, depth: number, isLossless?: boolean): unknown => {
    const trip = tripOf(run, form)
    const cleaned = cleanedForWriting(inner, value, trip, depth, discriminators)
    return isLossless && trip.dropped.length > 0 ? FAILED : cleaned
  }
  return unit.attempt(unit.call(clean, value, unit.run(), depthAt(site), `${site.trial?.lossless}`))
}

/** Maps the value at a site to what the inner codec is to write. */
export const mapBack = (given: Site, node: NodeOf<'transform'>, form: WireForm): Code => {
  const isValidation = node.role?._tag === 'validate'
  const site = isValidation ? { ...given, value: cleanedAt(given, node.inner, form) } : given
  const { unit, value, trial, discriminators } = site
  const source =
    takeFields(site, node) ??
    applyStep(unit, isValidation ? node.to : node.from, value, unit.constant(discriminators))
  if (trial?.lossless) {
    const lost = unit.call(
      lostInMapping,
      value,
      source,
      ...[node.to, discriminators].map((each) => unit.constant(each))
    )
    unit.require(`!${trial.lossless} || !${lost}`)
  }
  return source
}

/** Code for whether a value passes a check. Those of bounds are spelled out, since a call costs more. */
const passes = (unit: Unit, { inner, constraint, test }: NodeOf<'check'>, value: Code): Code => {
  const { node } = unwrap(inner, 'tree', allBut('annotated', 'check'))
  const between = (subject: Code, { min, max }: Record<'min' | 'max', unknown>): Code =>
    `${subject} >= ${unit.constant(min)} && ${subject} <= ${unit.constant(max)}`
  const hasLength = node._tag === 'string' || (node._tag === 'list' && node.collection === 'array')
  if (constraint._tag === 'size' && hasLength) return between(`${value}.length`, constraint)
  if (constraint._tag === 'range' && (node._tag === 'integer' || node._tag === 'float'))
    return between(value, constraint) + (constraint.exclusive ? ` && ${value} != 0` : '')
  if (constraint._tag === 'pattern' && node._tag === 'string' && !constraint.regExp.sticky)
    return `${unit.constant(constraint.regExp)}.test(${value})`
  return unit.call(test, value)
}

/** Requires that the value at a site, which was written, passes a check. */
const requireWritten = (site: Site, node: NodeOf<'check'>, form: WireForm): void => {
  const { unit } = site
  const isAsGiven = judgesAsGiven(node) && !site.discriminators
  unit.require(
    passes(unit, node, isAsGiven ? site.value : unit.let(readBackAt(node.inner, site, form)))
  )
}

/** Emits a wrapper, in a direction that gives a value. */
export const decodeWrapped = (decode: Emit<Code>, { node }: Impl, site: Site): Code => {
  const { unit } = site
  if (node._tag === 'transform')
    return mapForth(site, node, decode(node.inner, { ...site, most: undefined }))
  if (node._tag !== 'check') return decode(innerOf(node as Wrapper, 'tree'), site)
  const { inner, constraint } = node
  const bound = constraint._tag === 'size' && constraint.max < (site.most ?? Infinity)
  const value = unit.let(decode(inner, bound ? { ...site, most: constraint.max } : site))
  unit.require(passes(unit, node, value))
  return value
}

/** Whether generated code may read an annotation's text. Only the plain codec knows which is lenient. */
export const knowsSpellings = ({ isLenient }: NodeOf<'annotated'>, { trial }: Site): boolean =>
  !(isLenient && trial?.exact)

/** The emitters of wrappers, for the directions that give a value. */
export const decodingWrappers = (decode: Emit<Code>): Emitters<Code> => ({
  annotated: (node: NodeOf<'annotated'>, site) =>
    knowsSpellings(node, site) ? decode(node.inner, site) : undefined,
  transform: (_, site, codec) => decodeWrapped(decode, codec, site),
  check: (_, site, codec) => decodeWrapped(decode, codec, site)
})

/** The emitters of wrappers, for the directions that take a value. */
export const encodingWrappers = <Out>(encode: Emit<Out>, form: WireForm): Emitters<Out> => ({
  annotated: ({ inner }, site) => encode(inner, site),
  recover: ({ inner }, site) => encode(inner, site),
  transform: (node, site) => encode(node.inner, { ...site, value: mapBack(site, node, form) }),
  check: (node, site) => {
    const output = encode(node.inner, site)
    requireWritten(site, node, form)

    return output
  }
})
