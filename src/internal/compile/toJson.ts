/** Writing JSON, as plain values or as text: the two differ only in their `Target`. */
import { writeKey } from '../codecs/collections/keys.js'
import type { Impl } from '../engine/define.js'
import { isWrapper, type NodeOf } from '../engine/node.js'
import { asInnerField, findDiscriminator, OMITTED } from '../engine/sharedMap.js'
import { innerOf, isReplaced } from '../engine/wrappers.js'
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
  const tree = union.key.toTree(key, run, 0, 'field')
  if (tree === null || ['string', 'number', 'boolean'].includes(typeof tree))
    return tree as Constant
  throw new Error('the key of a union is no constant in JSON')
}

/** Whether a codec may leave its field out. */
const mayOmit = (codec: Impl): boolean => {
  const { node } = codec
  if (isReplaced(node, 'toTree') && !(node as NodeOf<'annotated'>).effect) return true

  if (node._tag === 'optional') return node.absence !== 'null'
  if (node._tag === 'default' && node.omits) return true
  if (isWrapper(node)) return node._tag === 'lazy' || mayOmit(innerOf(node, 'tree'))
  return ['alt', 'either', 'unit', 'custom'].includes(node._tag)
}

/** The direction from values to JSON of the given target. */
export const toJson = <Out>(target: Target<Out>): Direction<Out> => {
  const write = (codec: Impl, site: Site): Out => emit(direction, codec, site)

  const merge: Direction<Out>['merge'] = (unit, branches) => {
    const result = unit.let()
    branches((output) => unit.line(`${result} = ${target.code(unit, output)}`))
    return target.of(result)
  }
  const omitted = ({ unit }: Site): Out => target.of(unit.constant(OMITTED))
  /** A flattened field gives its entries, and any other a map of them. */
  const mapAt = ({ shared }: Site, entries: Out): Out => (shared ? entries : target.map(entries))

  const writeStruct = (node: NodeOf<'struct'>, site: Site, struct: Impl): Out => {
    const { unit, value, discriminators } = site
    V.requireStruct(site, node)
    const part = enter(site)
    const shared = sharedWith(site, membersOf(struct))
    const tags = tagsOf(discriminators, site.shared?.tags).map((tag): Entry<Out> => ({
      name: tag.name,
      output: target.constant(unit, treeOf(tag))
    }))
    const entries = fieldsInTrees(node).flatMap(({ key, name, codec }): Array<Entry<Out>> => {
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

  const writeAbsent = (site: Site, { absence }: NodeOf<'optional'>): Out => {
    if (site.shared) return target.known(site.unit, [])
    return site.place && absence !== 'null' ? omitted(site) : target.constant(site.unit, null)
  }

  const direction: Direction<Out> = {
    name: 'toTree',
    hasOffset: false,
    emitters: {
      ...encodingWrappers(write),
      ...choiceWriters(() => direction),
      overridden: ({ inner, effect }, site) => effect && write(inner, site),
      split: ({ tree }, site) => write(tree, site),

      boolean: (_, site) => target.boolean(site.unit, V.requireType(site, 'boolean')),
      string: (_, site) => target.string(site.unit, V.requireType(site, 'string')),
      float: (node, site) => {
        const number = V.requireFinite(site, node)
        const { unit } = site
        return target.float(
          unit,
          node.width === 'float' ? unit.let(unit.call(shortestFloat, number)) : number
        )
      },
      integer: (node, site) => {
        V.requireInteger(site, node)
        return target[typeof node.min === 'bigint' ? 'long' : 'integer'](site.unit, site.value)
      },
      literal: ({ value }, site) => {
        V.requireConstant(site, value)
        return target.constant(site.unit, value)
      },
      enum: ({ values, written }, site) =>
        target.of(`${site.unit.constant(written.map(target.tree))}[${V.indexIn(site, values)}]`),

      struct: (node, site, codec) =>
        hasKnownKeys(codec, site) ? writeStruct(node, site, codec) : undefined,
      tuple: (node, site) => target.tuple(site.unit, V.eachOfTuple(site, node, write)),
      list: (node, site, codec) => {
        const { unit } = site
        const part = enter(site)
        const items = V.itemsOf(site, node, codec)
        return target.list(unit, unit.let(`${items}.length`), (index) =>
          write(node.item, part(unit.let(`${items}[${index}]`)))
        )
      },
      map: (node, site) => {
        if (!node.keyed()) return undefined
        const { unit } = site
        const part = enter(site)
        const isText = node.key.node._tag === 'string'
        const names = isText ? '' : unit.let('new Set()')
        const nameOf = (key: string): string => {
          if (isText) {
            unit.require(`typeof ${key} === "string" && !${V.isAmong(unit, key, ownedAt(site))}`)
            return key
          }
          const name = unit.attempt(
            unit.call(
              writeKey,
              unit.constant(plainAt(site, node.key)),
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
          V.eachEntry(site, node, (key, value) => add(nameOf(key), write(node.value, part(value))))
        )
        return mapAt(site, entries)
      },

      optional: (node, site) => {
        if (node.exact && !site.place && !site.shared) return undefined
        return merge(site.unit, (give) =>
          V.matchOptional(
            site,
            node,
            () => give(writeAbsent(site, node)),
            (value) => give(write(node.inner, { ...site, value, place: undefined }))
          )
        )
      },
      default: ({ inner, omits }, site) => {
        const { unit, value } = site
        const output = write(inner, { ...site, place: asInnerField(site.place) })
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
