/**
 * Writing CBOR or MessagePack. As in `write.ts`, a procedure keeps the offset in the variable `at`.
 * An emitter gives code for whether its field is to be left out, and the struct then takes it back.
 * That of a flattened field writes no head, and gives code for how many entries it has written.
 */
import { isDetached } from '../../bytes/input.js'
import type { Sink } from '../../bytes/sink.js'
import type { Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { asInnerField, findDiscriminator } from '../../engine/sharedMap.js'
import { correctHead } from '../../formats/items/heads.js'
import type { Syntax } from '../../formats/items/syntax.js'
import { writeByTree } from '../../formats/items/values.js'
import { extrasOf, startRun, type Run } from '../../run/run.js'
import { emit, mergeValues, type Direction } from '../direction.js'
import { handOver, writeByte } from '../onSink.js'
import {
  fieldsInTrees,
  flattenedAt,
  hasKnownKeys,
  membersOf,
  ownedAt,
  sharedWith
} from '../sharing.js'
import { depthAt, enter, tagsOf, type Site } from '../site.js'
import { choiceWriters } from '../treeChoices.js'
import { Unit, type Code } from '../unit.js'
import * as V from '../values.js'
import { encodingWrappers, requireWritten } from '../wrappers.js'
import { bytesOf, bytesOfCase, bytesOfTagKey, hasPlainKeys, keyOf } from './constants.js'
import { alwaysWritten, leafWriters, writeConstant, writeCount, WRITTEN } from './writeLeaves.js'

/** A run in which a check judges a value. A `split` would take the sink itself for its binary side. */
const asTreeRun = (sink: Sink): Run => ({ ...startRun(sink, undefined), extras: extrasOf(sink) })

/** A call that moves the sink's offset, and tells whether its field is to be left out. */
const handOverField = (unit: Unit, call: Code): Code => {
  const isOmitted = unit.let()
  handOver(unit, `(${isOmitted} = ${call})`)
  return isOmitted
}

/** The direction from values to a format's bytes. */
export const toItems = (syntax: Syntax): Direction<Code> => {
  const { heads, leads } = syntax
  const write = (codec: Impl, site: Site): Code => emit(direction, codec, site)

  /** Writes the tags and the fields of a struct, and gives code for how many entries that made. */
  const writeEntries = (node: NodeOf<'struct'>, site: Site, struct: Impl): Code => {
    const { unit, value, discriminators } = site
    V.requireStruct(site, node)
    const part = enter(site)
    const shared = sharedWith(site, membersOf(struct))
    const tags = tagsOf(discriminators, site.shared?.tags)
    for (const { union, key } of tags) {
      const entry = [...bytesOfTagKey(syntax, union), ...bytesOfCase(syntax, union, key)]
      writeConstant(unit, Uint8Array.from(entry))
    }
    const count = unit.let(`${tags.length}`)
    for (const field of fieldsInTrees(node)) {
      const member = unit.let(V.property(unit, value, field.key))
      if (field.name === undefined) {
        unit.line(`${count} += ${write(field.codec, flattenedAt(site, member, shared))}`)
        continue
      }
      const before = unit.let('at')
      writeConstant(unit, bytesOf(syntax, keyOf(field)))
      const isOmitted = write(field.codec, { ...part(member), place: 'field' })
      const repeated = findDiscriminator(discriminators, field.name)
      if (repeated) V.requireConstant(part(member), repeated.key)
      unit.line(`if (${repeated ? 'true' : isOmitted}) at = ${before}; else ${count}++`)
    }
    return count
  }

  /** The head first counts every known field, and is corrected if there were more or fewer. */
  const writeStruct = (node: NodeOf<'struct'>, site: Site, struct: Impl): Code => {
    const { unit } = site
    if (site.shared) return writeEntries(node, site, struct)
    const names = [...tagsOf(site.discriminators), ...membersOf(struct).fields]
    const guess = `${new Set(names.map(({ name }) => name)).size}`
    const start = unit.let('at')
    writeCount(unit, heads.map, guess)
    const count = writeEntries(node, site, struct)
    unit.block(`if (${count} !== ${guess})`, () =>
      handOver(unit, unit.call(correctHead, 'run', unit.constant(heads.map), start, guess, count))
    )
    return WRITTEN
  }

  const writeAbsent = ({ unit, shared, place }: Site, { absence }: NodeOf<'optional'>): Code => {
    if (shared) return '0'
    if (place && absence !== 'null') return 'true'
    writeByte(unit, leads.null)
    return WRITTEN
  }

  const writeItems = (site: Site, items: Code, item: Impl): Code => {
    const { unit } = site
    const part = enter(site)
    const count = unit.let(`${items}.length`)
    writeCount(unit, heads.list, count)
    unit.loop(count, (index) => write(item, part(unit.let(`${items}[${index}]`))))
    return WRITTEN
  }

  const direction: Direction<Code> = {
    name: 'toTree',
    hasOffset: true,
    emitters: {
      ...encodingWrappers(write),
      ...choiceWriters(() => direction),
      ...leafWriters(syntax),
      split: ({ tree }, site) => write(tree, site),
      check: (node, site) => {
        const output = write(node.inner, site)
        requireWritten(site, node, () => site.unit.call(asTreeRun, 'run'))
        return output
      },

      packed: ({ width }, site) => {
        const { unit, value } = site
        const { type, item } = V.packedTypes[width]
        const isOfType = `${value}[Symbol.toStringTag] === ${unit.constant(type.name)}`
        unit.require(`ArrayBuffer.isView(${value}) && ${isOfType}`)
        unit.require(`!${unit.call(isDetached, value)}`)
        return writeItems(site, value, item)
      },
      struct: (node, site, codec) =>
        hasKnownKeys(codec, site) ? writeStruct(node, site, codec) : undefined,
      tuple: alwaysWritten((node, site) => {
        writeCount(site.unit, heads.list, `${node.items.length}`)
        V.eachOfTuple(site, node, write)
      }),
      list: (node, site, codec) => writeItems(site, V.itemsOf(site, node, codec), node.item),
      map: (node, site) => {
        if (!hasPlainKeys(node.key)) return undefined
        const { unit, shared } = site
        const part = enter(site)
        const count = unit.let('0')
        V.eachEntry(
          site,
          node,
          (key, value) => {
            if (shared) unit.require(`!${V.isAmong(unit, key, ownedAt(site))}`)
            write(node.key, part(key))
            write(node.value, part(value))
          },
          (size) => (shared ? unit.line(`${count} = ${size}`) : writeCount(unit, heads.map, size))
        )
        return shared ? count : WRITTEN
      },

      optional: (node, site) => {
        if (node.exact && !site.place && !site.shared) return undefined
        return mergeValues(site.unit, (give) =>
          V.matchOptional(
            site,
            node,
            () => give(writeAbsent(site, node)),
            (value) => give(write(node.inner, { ...site, value, place: undefined }))
          )
        )
      },
      default: ({ inner, omits }, site) => {
        const { unit, value, place } = site
        const isOmitted = write(inner, { ...site, place: asInnerField(place) })
        if (!omits || place !== 'field') return isOmitted
        return unit.let(`${unit.call(omits, value)} || ${isOmitted}`)
      }
    },
    fallback: (codec, site) => {
      const { unit, value, place } = site
      const plain = (value: unknown, sink: Sink, depth: number): boolean =>
        writeByTree(syntax, sink, depth, (run) => codec.toTree(value, run, depth, place))
      return handOverField(unit, unit.call(plain, value, 'run', depthAt(site)))
    },
    invoke: (call, { unit }) => handOverField(unit, call),
    merge: mergeValues,
    frame: (unit, body) => {
      unit.line('let at = run.offset')
      const isOmitted = body()
      unit.line('run.offset = at')
      unit.line(`return ${isOmitted}`)
    }
  }
  return direction
}
