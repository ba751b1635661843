/** Reading JSON's plain values. An emitter gives the code of the value that it read. */
import { isNewKey, readKey } from '../codecs/collections/keys.js'
import { isNullAbsent } from '../engine/absence.js'
import type { Impl } from '../engine/define.js'
import { namesOf } from '../engine/names.js'
import type { FieldNode, NodeOf } from '../engine/node.js'
import { COARSE } from '../formats/json/fractions.js'
import { quotedLong, Transcoder } from '../formats/json/transcoder.js'
import { isUnsafeNumber } from '../tree/exactNumber.js'
import { buildCase, buildList, buildMap, optionalValue } from './build.js'
import { orPlain } from './choices.js'
import { emit, mergeValues, plainAt, type Direction } from './direction.js'
import { emitOpenUnion } from './openUnions.js'
import { assemble, flattenedAt, hasKnownKeys, membersOf, ownedAt, sharedWith } from './sharing.js'
import { beside, depthAt, enter, type Site } from './site.js'
import { choiceReaders } from './treeChoices.js'
import type { Code } from './unit.js'
import * as V from './values.js'
import { decodingWrappers } from './wrappers.js'

const read = (codec: Impl, site: Site): Code => emit(fromJson, codec, site)

/** A sparse array can claim any length, so a longer one is left to the plain codec. */
const MAX_PACKED = 2 ** 24

/** `present()`, unless the tree is absent. */
const unlessAbsent = (
  { unit, value }: Site,
  nullIsAbsent: boolean,
  absent: Code,
  present: () => Code
): Code => {
  const result = unit.let()
  const orNull = nullIsAbsent ? ` || ${value} === null` : ''
  unit.line(`if (${value} === undefined${orNull}) ${result} = ${absent}`)
  unit.block('else', () => unit.line(`${result} = ${present()}`))
  return result
}

const readStruct = (codec: Impl, site: Site): Code => {
  const { unit, value } = site
  const members = membersOf(codec)
  const shared = sharedWith(site, members)
  V.requireObject(site)
  // An open part has keys of its own, so looking for unknown ones falls to it.
  if (members.open.length === 0)
    V.requireKeys(site, shared.owned, V.refusesUnknown(site, shared.strict))
  const part = enter(site)
  const treesOf = (field: FieldNode): ReadonlyArray<Code> =>
    namesOf(field).map((name) => V.property(unit, value, name))
  return assemble(codec, site, {
    has: (field) =>
      treesOf(field)
        .map((tree) => `${tree} !== undefined`)
        .join(' || '),
    field: (field) => {
      const [named, ...aliased] = treesOf(field)
      const tree = unit.let(named)
      for (const other of aliased) unit.line(`if (${tree} === undefined) ${tree} = ${other}`)
      return read(field.codec, { ...part(tree), place: 'field' })
    },
    open: (codec) => read(codec, flattenedAt(site, value, shared))
  })
}

const readList = (node: NodeOf<'list'>, site: Site): Code => {
  const { unit } = site
  const part = enter(site)
  const trees = V.requireArray(site, node)
  return buildList(site, node, unit.let(`${trees}.length`), (index) =>
    read(node.item, part(unit.let(`${trees}[${index}]`)))
  )
}

/** The keys of a map, but for those that other codecs own. */
const keysOf = (site: Site): Code => {
  const { unit, value, shared } = site
  // Only the reader of a text knows the order that the keys had there.
  const keys = unit.let(`(run ? run.format : ${unit.constant(Transcoder)}).getKeys(${value})`)
  unit.require(`${keys} !== undefined`)
  if (!shared) return keys
  return unit.let(`${keys}.filter((key) => !${V.isAmong(unit, 'key', ownedAt(site))})`)
}

/** The direction from JSON trees to values. */
export const fromJson: Direction<Code> = {
  name: 'fromTree',
  hasOffset: false,
  emitters: {
    .../* @__PURE__ */ decodingWrappers(read),
    .../* @__PURE__ */ choiceReaders(() => fromJson, 'json'),
    split: ({ tree }, site) => read(tree, site),

    boolean: (_, site) => V.requireType(site, 'boolean'),
    string: (_, site) => V.requireType(site, 'string'),
    float: (node, site) => V.requireFinite(site, node),
    integer: (node, site) => {
      const { unit, value } = site
      if (node.max >= COARSE) {
        // Only the reader of a text knows whether so large a number had a fraction there.
        unit.block(
          `if (run && typeof ${value} === "number" && Math.abs(${value}) >= ${COARSE})`,
          () => unit.require(`run.format.getNumber(${value}, "long") !== undefined`)
        )
      }
      if (typeof node.min === 'number') {
        V.requireInteger(site, node)
        // Either way, -0 becomes 0.
        return unit.let(node.width === 'long' ? `${value} + 0` : `${value} | 0`)
      }
      const long = unit.let(`Number.isSafeInteger(${value}) ? BigInt(${value}) : ${value}`)
      unit.line(`if (typeof ${long} === "string") ${long} = ${unit.call(quotedLong, long)}`)
      V.requireInteger({ ...site, value: long }, node)
      return long
    },
    packed: ({ width }, site) => {
      const { unit, value } = site
      const { type, item } = V.packedTypes[width]
      unit.require(
        `Array.isArray(${value}) && ${value}.length <= ${Math.min(site.most ?? Infinity, MAX_PACKED)}`
      )
      const array = unit.let(`new ${unit.constant(type)}(${value}.length)`)
      unit.loop(`${array}.length`, (index) =>
        unit.line(
          `${array}[${index}] = ${read(item, beside(site, unit.let(`${value}[${index}]`)))}`
        )
      )
      return array
    },
    literal: ({ value }, site) => {
      // Only the reader of a text knows which digits such a number had there. So too for an enum.
      if (isUnsafeNumber(value)) return undefined
      V.requireConstant(site, value)
      return site.unit.constant(value)
    },
    enum: ({ values, written, reads }, site) =>
      reads === 'exact' && !written.some(isUnsafeNumber)
        ? site.unit.let(`${site.unit.constant(values)}[${V.indexIn(site, written)}]`)
        : undefined,

    struct: (_, site, codec) => (hasKnownKeys(codec, site) ? readStruct(codec, site) : undefined),
    tuple: (node, site) => site.unit.let(`[${V.eachOfTuple(site, node, read).join(', ')}]`),
    list: (node, site, codec) => {
      if (!node.orSingle) return readList(node, site)
      const { unit, value } = site
      return mergeValues(unit, (give) => {
        // A list that does not fit may yet be the one item.
        unit.block(`if (Array.isArray(${value}))`, () =>
          give(orPlain(fromJson, codec, site, (site) => readList(node, site)))
        )
        unit.block('else', () => {
          unit.require(`${value} !== undefined`)
          give(`[${read(node.item, enter(site)(value))}]`)
        })
      })
    },
    map: (node, site) => {
      if (!node.keyed()) return undefined
      const { unit, value } = site
      const part = enter(site)
      const names = keysOf(site)
      const keyCodec = unit.constant(plainAt(site, node.key))
      const seen = node.key.node._tag === 'string' ? undefined : unit.let('new Set()')
      return buildMap(site, node, `${names}.length`, (index) => {
        const name = unit.let(`${names}[${index}]`)
        const key = seen
          ? unit.attempt(unit.call(readKey, keyCodec, name, unit.run(), depthAt(part())))
          : name
        if (seen)
          unit.require(
            `typeof ${key} !== "object" || ${unit.call(isNewKey, keyCodec, key, seen, 'run')}`
          )
        return [key, read(node.value, part(unit.let(`${value}[${name}]`)))]
      })
    },

    optional: (node, site) =>
      unlessAbsent(site, isNullAbsent(node, site.place), optionalValue(site.unit, node), () =>
        optionalValue(site.unit, node, read(node.inner, site))
      ),
    default: (node, site) =>
      unlessAbsent(site, isNullAbsent(node, site.place), site.unit.call(node.value), () =>
        read(node.inner, site)
      ),
    sum: (node, site, codec) => {
      const readTag = (): Code => {
        V.requireObject(site)
        const tree = site.unit.let(V.property(site.unit, site.value, node.field))
        return read(node.key, { ...enter(site)(tree), place: 'field' })
      }
      return hasKnownKeys(codec, site)
        ? buildCase(site, node, readTag(), read)
        : emitOpenUnion(fromJson, codec, site, readTag)
    }
  },
  fallback: (codec, site) => {
    const { unit, value, place } = site
    return unit.attempt(
      unit.call(codec.fromTree, value, unit.run(), depthAt(site), unit.constant(place))
    )
  },
  invoke: (call, { unit }) => unit.attempt(call),
  merge: mergeValues,
  frame: (unit, body) => unit.line(`return ${body()}`)
}
