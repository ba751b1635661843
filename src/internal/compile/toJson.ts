/** Writing JSON, as plain values or as text: the two differ only in their `Target`. */
import { writeKey } from '../codecs/collections/keys.js'
import { mayOmit } from '../engine/absence.js'
import type { Impl } from '../engine/define.js'
import { OMITTED } from '../engine/sharedMap.js'
import { Transcoder } from '../formats/json/transcoder.js'
import { resolveOptions } from '../run/limits.js'
import { startRun } from '../run/run.js'
import { shortestFloat } from '../tree/decimals.js'
import { emit, plainAt, type Direction } from './direction.js'
import { ownedAt } from './sharing.js'
import { depthAt, enter, type Site, type Tag } from './site.js'
import type { Constant, Entry, Target } from './targets.js'
import { treeWriters, type MapPart, type TreeLayout } from './treeWriters.js'
import { Unit } from './unit.js'
import * as V from './values.js'

/** The tree of a tag. It throws unless that is a constant, which leaves the union plain. */
const treeOf = ({ union, key }: Tag): Constant => {
  const run = startRun(resolveOptions(undefined), Transcoder)
  const tree = union.key.toTree(key, run, 0, 'field')
  if (tree === null || ['string', 'number', 'boolean'].includes(typeof tree))
    return tree as Constant
  throw new Error('the key of a union is no constant in JSON')
}

/** The direction from values to JSON of the given target. */
export const toJson = <Out>(target: Target<Out>): Direction<Out> => {
  const write = (codec: Impl, site: Site): Out => emit(direction, codec, site)

  const merge: Direction<Out>['merge'] = (unit, branches) => {
    const result = unit.let()
    branches((output) => unit.line(`${result} = ${target.code(unit, output)}`))
    return target.of(result)
  }
  /** A flattened field gives its entries, and any other a map of them. */
  const mapAt = ({ shared }: Site, entries: Out): Out => (shared ? entries : target.map(entries))

  const entriesOf = (unit: Unit, part: MapPart<Out>): ReadonlyArray<Entry<Out>> => {
    if (part._tag === 'tag')
      return [{ name: part.tag.name, output: target.constant(unit, treeOf(part.tag)) }]
    const output = part.emit()
    if (part._tag === 'flattened') return [{ name: undefined, output }]
    const { name, field, isRepeat } = part
    if (isRepeat) return []
    if (!mayOmit(field.codec)) return [{ name, output }]
    const tree = unit.let(target.code(unit, output))
    return [{ name, output: target.of(tree), when: `${tree} !== ${unit.constant(OMITTED)}` }]
  }

  const layout: TreeLayout<Out> = {
    struct: (site, parts) =>
      mapAt(
        site,
        target.known(
          site.unit,
          parts.flatMap((part) => entriesOf(site.unit, part))
        )
      ),
    null: ({ unit }) => target.constant(unit, null),
    omitted: ({ unit, shared }) =>
      shared ? target.known(unit, []) : target.of(unit.constant(OMITTED)),
    omittedIf: ({ unit }, condition, output) =>
      target.of(unit.let(`${condition} ? ${unit.constant(OMITTED)} : ${target.code(unit, output)}`))
  }

  const direction: Direction<Out> = {
    name: 'toTree',
    hasOffset: false,
    emitters: {
      ...treeWriters(() => direction, layout),
      // JSON has no instants, and no other effect changes what it writes.
      overridden: ({ inner, effect }, site) => effect && write(inner, site),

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
