/**
 * `Derive.is`, generated. An emitter requires that the value is one of the codec's. Beneath a mapping
 * it also gives a clean copy, since that is what the mapping's way back is tried on.
 */
import type { Field, SomeCodec } from '../../Codec.js'
import { guard, type Guarded } from '../derive/is.js'
import { resembles } from '../derive/mappings.js'
import { parse } from '../derive/parse.js'
import { startGuarding } from '../derive/parsing.js'
import { impl, type Impl } from '../engine/define.js'
import { bareShape, type ShapeOf } from '../engine/shapes.js'
import { resolveOptions } from '../run/limits.js'
import { getProperty, isObject } from '../run/objects.js'
import { FAILED } from '../run/run.js'
import { buildCase, buildList, buildStruct, eitherValue, optionalValue } from './build.js'
import { emitChoice } from './choices.js'
import { emit, mergeValues, type Direction, type Emit, type Emitters } from './direction.js'
import { entryOf } from './entry.js'
import { generate, tryFast } from './fast.js'
import { keysBuiltBy } from './fields.js'
import { emitOpenUnion } from './openUnions.js'
import { depthAt, enter, inCase, type Site } from './site.js'
import type { Code } from './unit.js'
import * as V from './values.js'
import { encodingWrappers, mapBack, mapForth } from './wrappers.js'

const check: Emit<Code> = (codec, site) => emit(checking, codec, site)
const copy: Emit<Code> = (codec, site) => emit(copying, codec, site)

/** Requires `resembles`. Two objects of one class are compared in place. */
const requireAlike = ({ unit, value }: Site, model: Code, keys?: ReadonlyArray<string>): void => {
  const areObjects = [value, model].map((each) => unit.call(isObject, each)).join(' && ')
  const requireType = (member: Code, key: Code): void =>
    unit.require(`typeof ${member} === typeof ${model}[${key}]`)
  unit.block(`if (${areObjects} && ${value}.constructor === ${model}.constructor)`, () => {
    if (keys)
      return keys.forEach((key) => requireType(V.property(unit, value, key), unit.constant(key)))
    const key = unit.fresh()
    unit.block(`for (const ${key} in ${model})`, () =>
      requireType(unit.call(getProperty, value, key), key)
    )
  })
  unit.block('else', () => unit.require(unit.call(resembles, value, model)))
}

/** Checks the fields of a struct in turn, as the function that it gives is called. */
const eachField = (
  shape: ShapeOf<'struct'>,
  site: Site,
  struct: Impl,
  part: Emit<Code>
): ((field: Field) => Code) => {
  const { unit } = site
  const siteOf = V.enterStruct(site, shape)
  return (field) => {
    const member = siteOf(field)
    const result = part(field.codec, member)
    if (field.name === undefined && bareShape(field.codec)._tag === 'map') {
      for (const owned of struct.traits.sharing?.ownKeys ?? [])
        unit.require(`!Object.hasOwn(${member.value}, ${unit.constant(owned)})`)
    }
    return result
  }
}

/** A count that may not fit its codec is left to the plain codec, and so is a generator. */
const isUsualList = ({ count, collection }: ShapeOf<'list'>): boolean =>
  collection !== 'iterable' && (typeof count === 'number' || impl(count).traits.layout === 'varint')

/** The emitters that work alike with and without a copy. */
const emitters = (direction: () => Direction<Code>, byFit: boolean): Emitters<Code> => {
  const part: Emit<Code> = (codec, site) => emit(direction(), codec, site)
  const annotated = ({ inner, annotations }: ShapeOf<'annotated'>, site: Site): Code => {
    if (!annotations?.is) return part(inner, site)
    site.unit.require(site.unit.call(annotations.is, site.value))
    return site.value
  }
  return {
    ...encodingWrappers(part),
    annotated,
    overridden: annotated,
    default: ({ inner }, site) => part(inner, site),
    transform: (shape, site) => {
      const { unit } = site
      const source = copy(shape.inner, { ...site, value: mapBack(site, shape) })
      const back = unit.let(mapForth(unit, shape, source))
      requireAlike(site, back, keysBuiltBy(shape))
      return back
    },

    boolean: (_, site) => V.requireType(site, 'boolean'),
    string: (_, site, { traits }) =>
      traits.layout === 'utf8' ? V.requireType(site, 'string') : undefined,
    integer: (shape, site) => {
      V.requireInteger(site, shape)
      return typeof shape.min === 'number' ? site.unit.let(`${site.value} + 0`) : site.value
    },
    float: ({ width }, { unit, value }) => {
      unit.require(`typeof ${value} === "number"`)
      if (width === 'double') return value
      const rounded = unit.let(`Math.fround(${value})`)
      unit.require(`Number.isFinite(${rounded}) || !Number.isFinite(${value})`)
      return rounded
    },
    literal: ({ value }, site) => {
      V.requireConstant(site, value)
      return site.value
    },
    enum: ({ values }, site) =>
      site.unit.let(`${site.unit.constant(values)}[${V.indexIn(site, values)}]`),

    tuple: (shape, site) => site.unit.let(`[${V.eachOfTuple(site, shape, part).join(', ')}]`),
    optional: (shape, site) =>
      mergeValues(site.unit, (give) =>
        V.matchOptional(
          site,
          shape,
          () => give(optionalValue(site.unit, shape)),
          (value) => give(optionalValue(site.unit, shape, part(shape.inner, { ...site, value })))
        )
      ),
    either: (shape, site) =>
      mergeValues(site.unit, (give) =>
        V.matchEither(site, shape, (codec, value, isRight) =>
          give(eitherValue(isRight, part(codec, { ...site, value, discriminators: undefined })))
        )
      ),
    alt: ({ branches }, site, codec) =>
      emitChoice(direction(), codec, site, { branches, view: 'value', byFit, branch: part })
  }
}

/** Emits a union, with `closed` for one whose cases are known. */
const emitUnion = (
  direction: Direction<Code>,
  codec: Impl,
  site: Site,
  closed: (key: Code, cases: ReadonlyMap<unknown, SomeCodec>) => Code
): Code | undefined => {
  const shape = codec.shape as ShapeOf<'sum'>
  if (shape.closed && shape.cases) return closed(V.keyOf(site, shape), shape.cases)
  return emitOpenUnion(direction, codec, site, () => {
    const key = V.keyOf(site, shape)
    check(shape.key, enter(site)(key))
    return key
  })
}

const common: Omit<Direction<Code>, 'emitters'> = {
  name: 'accept',
  hasOffset: false,
  fallback: (codec, site) => {
    const { unit, value, discriminators, trial } = site
    // Only a choice of the plain codec's counts the keys that a branch drops.
    if (trial?.lossless) unit.require(`!${trial.lossless}`)
    const [plain, tags] = [codec, discriminators].map((each) => unit.constant(each))
    return unit.attempt(unit.call(parse, plain, value, unit.run(), depthAt(site), tags))
  },
  invoke: (call, { unit }) => unit.attempt(call),
  merge: mergeValues,
  frame: (unit, body) => unit.line(`return ${body()}`)
}

/** The direction that gives a clean copy. */
const copying: Direction<Code> = {
  ...common,
  emitters: {
    .../* @__PURE__ */ emitters(() => copying, true),
    struct: (shape, site, codec) =>
      buildStruct(site, shape.fields, eachField(shape, site, codec, copy)),
    list: (shape, site, codec) => {
      if (!isUsualList(shape)) return undefined
      const { unit } = site
      const inside = enter(site)
      const items = V.itemsOf(site, shape, codec)
      return buildList(site, shape, unit.let(`${items}.length`), (index) =>
        copy(shape.item, inside(unit.let(`${items}[${index}]`)))
      )
    },
    sum: (shape, site, codec) =>
      emitUnion(copying, codec, site, (key) => buildCase(site, shape, key, copy))
  }
}

/** The direction that only checks. What its emitters give is not used. */
const checking: Direction<Code> = {
  ...common,
  emitters: {
    .../* @__PURE__ */ emitters(() => checking, false),
    struct: (shape, site, codec) => {
      shape.fields.forEach(eachField(shape, site, codec, check))
      return site.value
    },
    list: (shape, site, codec) => {
      if (!isUsualList(shape)) return undefined
      const { unit, value } = site
      const inside = enter(site)
      const items = V.itemsOf(site, shape, codec)
      unit.loop(`${items}.length`, (index) =>
        check(shape.item, inside(unit.let(`${items}[${index}]`)))
      )
      return value
    },
    map: (shape, site) => {
      if (site.discriminators || impl(shape.key).traits.rounding) return undefined
      const inside = enter(site)
      V.eachEntry(site, shape, (key, member) => {
        check(shape.key, inside(key))
        check(shape.value, inside(member))
      })
      return site.value
    },
    sum: (shape, site, codec) =>
      emitUnion(checking, codec, site, (key, cases) => {
        site.unit.select(key, cases, (each, key) => check(each, inCase(site, shape, key)))
        return site.value
      })
  }
}

/** The guards of a plain codec, which try generated code first. */
export const generatedGuard = (codec: SomeCodec): Guarded['guard'] => {
  const generated = generate(checking, codec)
  return (options) => {
    const settings = resolveOptions(options)
    const plain = guard(codec, options)
    return entryOf(generated, settings.limits.maxDepth, {
      succeeded: () => true,
      gaveUp: plain,
      withRun: (value) =>
        tryFast(generated(), value, startGuarding(settings), 0) !== FAILED || plain(value)
    })
  }
}
