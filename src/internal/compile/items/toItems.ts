/**
 * Writing CBOR or MessagePack. As in `write.ts`, a procedure keeps the offset in the variable `at`.
 * An emitter gives code for whether its field is to be left out, and the struct then takes it back.
 * That of a flattened field writes no head, and gives code for how many entries it has written.
 */
import { isDetached } from '../../bytes/input.js'
import type { Sink } from '../../bytes/sink.js'
import type { Impl } from '../../engine/define.js'
import { correctHead } from '../../formats/items/heads.js'
import type { Syntax } from '../../formats/items/syntax.js'
import { writeByTree } from '../../formats/items/values.js'
import { emit, mergeValues, type Direction } from '../direction.js'
import { handOver, writeByte } from '../onSink.js'
import { ownedAt } from '../sharing.js'
import { depthAt, enter, type Site } from '../site.js'
import { treeWriters, type MapPart, type TreeLayout } from '../treeWriters.js'
import { Unit, type Code } from '../unit.js'
import * as V from '../values.js'
import { bytesOf, bytesOfCase, bytesOfTagKey, hasPlainKeys, keyOf } from './constants.js'
import { alwaysWritten, leafWriters, writeConstant, writeCount, WRITTEN } from './writeLeaves.js'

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

  /** Writes the parts of a map, and gives code for how many entries that made. */
  const writeEntries = (unit: Unit, parts: ReadonlyArray<MapPart<Code>>): Code => {
    const count = unit.let(`${parts.filter(({ _tag }) => _tag === 'tag').length}`)
    for (const part of parts) {
      if (part._tag === 'tag') {
        const { union, key } = part.tag
        writeConstant(
          unit,
          Uint8Array.from([...bytesOfTagKey(syntax, union), ...bytesOfCase(syntax, union, key)])
        )
      } else if (part._tag === 'flattened') unit.line(`${count} += ${part.emit()}`)
      else {
        const before = unit.let('at')
        writeConstant(unit, bytesOf(syntax, keyOf(part.field)))
        const isOmitted = part.emit()
        unit.line(`if (${part.isRepeat || isOmitted}) at = ${before}; else ${count}++`)
      }
    }
    return count
  }

  const layout: TreeLayout<Code> = {
    // The head first counts every known field, and is corrected if there were more or fewer.
    struct: ({ unit, shared }, parts, known) => {
      if (shared) return writeEntries(unit, parts)
      const start = unit.let('at')
      writeCount(unit, heads.map, `${known}`)
      const count = writeEntries(unit, parts)
      unit.block(`if (${count} !== ${known})`, () =>
        handOver(
          unit,
          unit.call(correctHead, 'run', unit.constant(heads.map), start, `${known}`, count)
        )
      )
      return WRITTEN
    },
    null: ({ unit }) => {
      writeByte(unit, leads.null)
      return WRITTEN
    },
    omitted: ({ shared }) => (shared ? '0' : 'true'),
    omittedIf: ({ unit }, condition, isOmitted) => unit.let(`${condition} || ${isOmitted}`)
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
      ...treeWriters(() => direction, layout),
      ...leafWriters(syntax),

      packed: ({ width }, site) => {
        const { unit, value } = site
        const { type, item } = V.packedTypes[width]
        const isOfType = `${value}[Symbol.toStringTag] === ${unit.constant(type.name)}`
        unit.require(`ArrayBuffer.isView(${value}) && ${isOfType}`)
        unit.require(`!${unit.call(isDetached, value)}`)
        return writeItems(site, value, item)
      },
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
