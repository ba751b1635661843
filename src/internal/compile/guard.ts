/**
 * `Derive.is`, generated. An emitter requires that the value is one of the codec's. Beneath a mapping
 * it also gives a clean copy, since that is what the mapping's way back is tried on.
 */
import { guard, type Guarded } from '../derive/is.js'
import { parse, startGuarding } from '../derive/parse/fold.js'
import { resembles } from '../derive/parse/mappings.js'
import type { Impl } from '../engine/define.js'
import type { FieldNode, NodeOf } from '../engine/node.js'
import { keysDeniedTo } from '../engine/plan.js'
import { resolveOptions } from '../run/limits.js'
import { getProperty, isObject } from '../run/objects.js'
import { FAILED } from '../run/run.js'
import { buildCase, buildList, buildStruct, eitherValue, copyOptional } from './build.js'
import { emitChoice } from './choices.js'
import { emit, mergeValues, type Direction, type Emit, type Emitters } from './direction.js'
import { entryOf } from './entry.js'
import { generate, tryFast, type Fast } from './fast.js'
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
  node: NodeOf<'struct'>,
  site: Site,
  struct: Impl,
  part: Emit<Code>
): ((field: FieldNode) => Code) => {
  const { unit } = site
  const siteOf = V.enterStruct(site, node)
  return (field) => {
    const member = siteOf(field)
    const result = part(field.codec, member)
    for (const owned of keysDeniedTo(field, struct))
      unit.require(`!Object.hasOwn(Object(${member.value}), ${unit.constant(owned)})`)
    return result
  }
}

/** A count that may not fit its codec is left to the plain codec, and so is a generator. */
const isUsualList = ({ count, collection }: NodeOf<'list'>): boolean =>
  collection !== 'iterable' && (typeof count === 'number' || count.traits.layout === 'varint')

/** The emitters that work alike with and without a copy. */
const emitters = (direction: () => Direction<Code>): Emitters<Code> => {
  const part: Emit<Code> = (codec, site) => emit(direction(), codec, site)
  const annotated = ({ inner, annotations }: NodeOf<'annotated'>, site: Site): Code => {
    if (!annotations?.is) return part(inner, site)
    site.unit.require(site.unit.call(annotations.is, site.value))
    return site.value
  }
  return {
    ...encodingWrappers(part, 'tree'),
    annotated,
    overridden: annotated,
    default: ({ inner }, site) => part(inner, site),
    transform: (node, site) => {
      const { unit } = site
      const source = copy(node.inner, { ...site, value: mapBack(site, node, 'tree') })
      const back = unit.let(mapForth(site, node, source))
      requireAlike(site, back, keysBuiltBy(node))
      return back
    },

    boolean: (_, site) => V.requireType(site, 'boolean'),
    string: (_, site, { traits }) =>
      traits.layout === 'utf8' ? V.requireType(site, 'string') : undefined,
    integer: (node, site) => {
      V.requireInteger(site, node)
      return typeof node.min === 'number' ? site.unit.let(`${site.value} + 0`) : site.value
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

    tuple: (node, site) => site.unit.let(`[${V.eachOfTuple(site, node, part).join(', ')}]`),
    optional: (node, site) => copyOptional(site, node, part),
    either: (node, site) =>
      mergeValues(site.unit, (give) =>
        V.matchEither(site, node, (codec, value, isRight) =>
          give(eitherValue(isRight, part(codec, { ...site, value, discriminators: undefined })))
        )
      ),
    alt: ({ branches }, site, codec) =>
      emitChoice(direction(), codec, site, { branches, inputs: 'value', byFit: true, branch: part })
  }
}

/** Emits a union, with `closed` for one whose cases are known. */
const emitUnion = (
  direction: Direction<Code>,
  codec: Impl,
  site: Site,
  closed: (key: Code, cases: ReadonlyMap<unknown, Impl>) => Code
): Code | undefined => {
  const node = codec.node as NodeOf<'sum'>
  if (node.closed && node.cases) return closed(V.keyOf(site, node), node.cases)
  return emitOpenUnion(direction, codec, site, () => {
    const key = V.keyOf(site, node)
    check(node.key, enter(site)(key))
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
    .../* @__PURE__ */ emitters(() => copying),
    struct: (node, site, codec) =>
      buildStruct(site, node.fields, eachField(node, site, codec, copy)),
    list: (node, site, codec) => {
      if (!isUsualList(node)) return undefined
      const { unit } = site
      const inside = enter(site)
      const items = V.itemsOf(site, node, codec)
      return buildList(site, node, unit.let(`${items}.length`), (index) =>
        copy(node.item, inside(unit.let(`${items}[${index}]`)))
      )
    },
    sum: (node, site, codec) =>
      emitUnion(copying, codec, site, (key) => buildCase(site, node, key, copy))
  }
}

/** The direction that only checks. What its emitters give is not used. */
const checking: Direction<Code> = {
  ...common,
  emitters: {
    .../* @__PURE__ */ emitters(() => checking),
    struct: (node, site, codec) => {
      node.fields.forEach(eachField(node, site, codec, check))
      return site.value
    },
    list: (node, site, codec) => {
      if (!isUsualList(node)) return undefined
      const { unit, value } = site
      const inside = enter(site)
      const items = V.itemsOf(site, node, codec)
      unit.loop(`${items}.length`, (index) =>
        check(node.item, inside(unit.let(`${items}[${index}]`)))
      )
      return value
    },
    map: (node, site) => {
      if (site.discriminators || node.key.traits.readBack) return undefined
      const inside = enter(site)
      V.eachEntry(site, node, (key, member) => {
        check(node.key, inside(key))
        check(node.value, inside(member))
      })
      return site.value
    },
    sum: (node, site, codec) =>
      emitUnion(checking, codec, site, (key, cases) => {
        site.unit.select(key, cases, (each, key) => check(each, inCase(site, node, key)))
        return site.value
      })
  }
}

/** The guards of a plain codec, which try generated code first. */
export const generatedGuard = (
  codec: Impl,
  prepare: (generated: () => Fast) => void
): Guarded['guard'] => {
  const generated = generate(checking, codec)
  return (options) => {
    prepare(generated)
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
