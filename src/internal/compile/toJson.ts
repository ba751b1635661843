/** Writing JSON, as plain values or as text: the two differ only in their `Target`. */
import type { SomeCodec } from '../../Codec.js'
import { writeKey } from '../codecs/collections/keys.js'
import { impl } from '../engine/define.js'
import {
  innerOf,
  isOverridden,
  isWrapper,
  type Overriding,
  type ShapeOf
} from '../engine/shapes.js'
import { findDiscriminator, OMITTED, wrapped } from '../engine/sharedMap.js'
import { Transcoder } from '../formats/json/transcoder.js'
import { resolveOptions } from '../run/limits.js'
import { startRun } from '../run/run.js'
import { shortestFloat } from '../tree/decimals.js'
import { emit, plainAt, type Direction } from './direction.js'
import {
  fieldsInTrees,
  flattenedAt,
  hasKnownKeys,
  membersOf,
  ownedAt,
  sharedWith
} from './sharing.js'
import { depthAt, enter, tagsOf, type Site, type Tag } from './site.js'
import type { Constant, Entry, Target } from './targets.js'
import { choiceWriters } from './treeChoices.js'
import * as V from './values.js'
import { encodingWrappers } from './wrappers.js'

/** The tree of a tag. It throws unless that is a constant, which leaves the union plain. */
const treeOf = ({ union, key }: Tag): Constant => {
  const run = startRun(resolveOptions(undefined), Transcoder)
  const tree = impl(union.key).toTree(key, run, 0, 'field')
  if (tree === null || ['string', 'number', 'boolean'].includes(typeof tree))
    return tree as Constant
  throw new Error('the key of a union is no constant in JSON')
}

/** Whether a codec may leave its field out. */
const mayOmit = (codec: SomeCodec): boolean => {
  const { shape } = codec
  if (isOverridden(shape, 'toTree') && !(shape as Overriding).purpose) return true

  if (shape._tag === 'optional') return shape.absence !== 'null'
  if (shape._tag === 'default' && shape.omits) return true
  if (isWrapper(shape)) return shape._tag === 'lazy' || mayOmit(innerOf(shape, 'tree'))
  return ['alt', 'either', 'unit', 'custom'].includes(shape._tag)
}

/** The direction from values to JSON of the given target. */
export const toJson = <Out>(target: Target<Out>): Direction<Out> => {
  const write = (codec: SomeCodec, site: Site): Out => emit(direction, codec, site)

  const merge: Direction<Out>['merge'] = (unit, branches) => {
    const result = unit.let()
    branches((output) => unit.line(`${result} = ${target.code(unit, output)}`))
    return target.of(result)
  }
  const omitted = ({ unit }: Site): Out => target.of(unit.constant(OMITTED))
  /** A flattened field gives its entries, and any other a map of them. */
  const mapAt = ({ shared }: Site, entries: Out): Out => (shared ? entries : target.map(entries))

  const writeStruct = (shape: ShapeOf<'struct'>, site: Site, struct: SomeCodec): Out => {
    const { unit, value, discriminators } = site
    V.requireStruct(site, shape)
    const part = enter(site)
    const shared = sharedWith(site, membersOf(struct))
    const tags = tagsOf(discriminators, site.shared?.tags).map((tag): Entry<Out> => ({
      name: tag.name,
      output: target.constant(unit, treeOf(tag))
    }))
    const entries = fieldsInTrees(shape).flatMap(({ key, name, codec }): Array<Entry<Out>> => {
      const member = unit.let(V.property(unit, value, key))
      if (name === undefined)
        return [{ name, output: write(codec, flattenedAt(site, member, shared)) }]
      const output = write(codec, { ...part(member), place: 'field' })
      const repeated = findDiscriminator(discriminators, name)
      if (repeated) {
        V.requireConstant(part(member), repeated.key)
        return []
      }
      if (!mayOmit(codec)) return [{ name, output }]
      const tree = unit.let(target.code(unit, output))
      return [{ name, output: target.of(tree), when: `${tree} !== ${unit.constant(OMITTED)}` }]
    })
    return mapAt(site, target.known(unit, [...tags, ...entries]))
  }

  const writeAbsent = (site: Site, { absence }: ShapeOf<'optional'>): Out => {
    if (site.shared) return target.known(site.unit, [])
    return site.place && absence !== 'null' ? omitted(site) : target.constant(site.unit, null)
  }

  const direction: Direction<Out> = {
    name: 'toTree',
    hasOffset: false,
    emitters: {
      ...encodingWrappers(write),
      ...choiceWriters(() => direction),
      overridden: ({ inner, purpose }, site) => purpose && write(inner, site),
      split: ({ tree }, site) => write(tree, site),

      boolean: (_, site) => target.boolean(site.unit, V.requireType(site, 'boolean')),
      string: (_, site) => target.string(site.unit, V.requireType(site, 'string')),
      float: (shape, site) => {
        const number = V.requireFinite(site, shape)
        const { unit } = site
        return target.float(
          unit,
          shape.width === 'float' ? unit.let(unit.call(shortestFloat, number)) : number
        )
      },
      integer: (shape, site) => {
        V.requireInteger(site, shape)
        return target[typeof shape.min === 'bigint' ? 'long' : 'integer'](site.unit, site.value)
      },
      literal: ({ value }, site) => {
        V.requireConstant(site, value)
        return target.constant(site.unit, value)
      },
      enum: ({ values, written }, site) =>
        target.of(`${site.unit.constant(written.map(target.tree))}[${V.indexIn(site, values)}]`),

      struct: (shape, site, codec) =>
        hasKnownKeys(codec, site) ? writeStruct(shape, site, codec) : undefined,
      tuple: (shape, site) => target.tuple(site.unit, V.eachOfTuple(site, shape, write)),
      list: (shape, site, codec) => {
        const { unit } = site
        const part = enter(site)
        const items = V.itemsOf(site, shape, codec)
        return target.list(unit, unit.let(`${items}.length`), (index) =>
          write(shape.item, part(unit.let(`${items}[${index}]`)))
        )
      },
      map: (shape, site) => {
        if (!shape.keyed()) return undefined
        const { unit } = site
        const part = enter(site)
        const isText = shape.key.shape._tag === 'string'
        const names = isText ? '' : unit.let('new Set()')
        const nameOf = (key: string): string => {
          if (isText) {
            unit.require(`typeof ${key} === "string" && !${V.isAmong(unit, key, ownedAt(site))}`)
            return key
          }
          const name = unit.attempt(
            unit.call(
              writeKey,
              unit.constant(plainAt(site, shape.key)),
              key,
              unit.run(),
              depthAt(part())
            )
          )
          unit.require(`!${names}.has(${name})`)
          unit.line(`${names}.add(${name})`)
          return name
        }
        const entries = target.found(unit, (add) =>
          V.eachEntry(site, shape, (key, value) =>
            add(nameOf(key), write(shape.value, part(value)))
          )
        )
        return mapAt(site, entries)
      },

      optional: (shape, site) => {
        if (shape.exact && !site.place && !site.shared) return undefined
        return merge(site.unit, (give) =>
          V.matchOptional(
            site,
            shape,
            () => give(writeAbsent(site, shape)),
            (value) => give(write(shape.inner, { ...site, value, place: undefined }))
          )
        )
      },
      default: ({ inner, omits }, site) => {
        const { unit, value } = site
        const output = write(inner, { ...site, place: wrapped(site.place) })
        if (!omits || site.place !== 'field') return output
        return target.of(
          unit.let(
            `${unit.call(omits, value)} ? ${unit.constant(OMITTED)} : ${target.code(unit, output)}`
          )
        )
      }
    },
    fallback: (codec, site) => {
      const { unit, value, place } = site
      const call = unit.call(codec.toTree, value, unit.run(), depthAt(site), unit.constant(place))
      return target.of(unit.attempt(call))
    },
    merge,
    invoke: (call, { unit }) => target.of(unit.attempt(call)),
    frame: (unit, body) => unit.line(`return ${target.code(unit, body())}`)
  }
  return direction
}
