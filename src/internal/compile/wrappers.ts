/** Code for mappings, checks and annotations, whatever the format. */
import type { SomeCodec } from '../../Codec.js'
import { countLost } from '../codecs/wrappers/transform.js'
import { impl } from '../engine/define.js'
import { allBut, innerOf, unwrap, type Overriding } from '../engine/shapes.js'
import type { ShapeOf, Wrapper } from '../engine/shapes.js'
import type { Emit, Emitters } from './direction.js'
import { buildOfFields, takeFields } from './fields.js'
import type { Site } from './site.js'
import type { Code, Unit } from './unit.js'

/** Applies one half of a mapping. */
const applyStep = (unit: Unit, f: unknown, value: Code): Code => {
  const result = unit.let(unit.call(f, value))
  unit.require(`${result}._tag === "Right"`)
  return unit.let(`${result}.right`)
}

/** Maps a value that the inner codec has read. */
export const mapForth = (unit: Unit, shape: ShapeOf<'transform'>, source: Code): Code =>
  buildOfFields(unit, shape, source) ?? applyStep(unit, shape.to, source)

/** Maps the value at a site to what the inner codec is to write. */
export const mapBack = (site: Site, shape: ShapeOf<'transform'>): Code => {
  const { unit, value, trial, discriminators } = site
  const source = takeFields(site, shape) ?? applyStep(unit, shape.from, value)
  if (trial?.lossless) {
    const lost = unit.call(
      countLost,
      value,
      source,
      ...[shape.to, discriminators].map((each) => unit.constant(each))
    )
    unit.require(`!${trial.lossless} || ${lost} === 0`)
  }
  return source
}

/** Code for whether a value passes a check. Those of bounds are spelled out, since a call costs more. */
const passes = (unit: Unit, { inner, constraint, test }: ShapeOf<'check'>, value: Code): Code => {
  const { shape } = unwrap(inner, 'tree', allBut('annotated', 'check'))
  const between = (subject: Code, { min, max }: Record<'min' | 'max', unknown>): Code =>
    `${subject} >= ${unit.constant(min)} && ${subject} <= ${unit.constant(max)}`
  const hasLength =
    shape._tag === 'string' || (shape._tag === 'list' && shape.collection === 'array')
  if (constraint._tag === 'size' && hasLength) return between(`${value}.length`, constraint)
  if (constraint._tag === 'range' && (shape._tag === 'integer' || shape._tag === 'float'))
    return between(value, constraint) + (constraint.exclusive ? ` && ${value} != 0` : '')
  if (constraint._tag === 'pattern' && shape._tag === 'string' && !constraint.regExp.sticky)
    return `${unit.constant(constraint.regExp)}.test(${value})`
  return unit.call(test, value)
}

/** Requires that the value at a site, which was written, passes a check. `run` is the code of a run. */
export const requireWritten = (
  { unit, value }: Site,
  shape: ShapeOf<'check'>,
  run = (): Code => unit.run()
): void => {
  const { rounding } = impl(shape.inner).traits
  const stored = rounding ? unit.let(unit.call(rounding.readBack, value, run())) : value
  unit.require(passes(unit, shape, stored))
}

/** Emits a wrapper, in a direction that gives a value. */
export const decodeWrapped = (decode: Emit<Code>, { shape }: SomeCodec, site: Site): Code => {
  const { unit } = site
  if (shape._tag === 'transform')
    return mapForth(unit, shape, decode(shape.inner, { ...site, most: undefined }))
  if (shape._tag !== 'check') return decode(innerOf(shape as Wrapper, 'tree'), site)
  const { inner, constraint } = shape
  const bound = constraint._tag === 'size' && constraint.max < (site.most ?? Infinity)
  const value = unit.let(decode(inner, bound ? { ...site, most: constraint.max } : site))
  unit.require(passes(unit, shape, value))
  return value
}

/** The emitters of wrappers, for the directions that give a value. */
export const decodingWrappers = (decode: Emit<Code>): Emitters<Code> => ({
  // Only the plain codec knows which spellings are lenient.
  annotated: (shape: Overriding, site) =>
    shape.isLenient && site.trial?.exact ? undefined : decode(shape.inner, site),
  transform: (_, site, codec) => decodeWrapped(decode, codec, site),
  check: (_, site, codec) => decodeWrapped(decode, codec, site)
})

/** The emitters of wrappers, for the directions that take a value. */
export const encodingWrappers = <Out>(encode: Emit<Out>): Emitters<Out> => ({
  annotated: ({ inner }, site) => encode(inner, site),
  recover: ({ inner }, site) => encode(inner, site),
  transform: (shape, site) => encode(shape.inner, { ...site, value: mapBack(site, shape) }),
  check: (shape, site) => {
    const output = encode(shape.inner, site)
    requireWritten(site, shape)
    return output
  }
})
