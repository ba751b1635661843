/** Reading CBOR or MessagePack. As in `read.ts`, a procedure keeps the offset in the variable `at`. */
import type { TranscoderReader } from '../../../Transcoder.js'
import type { Cursor } from '../../bytes/cursor.js'
import { isNullAbsent } from '../../engine/absence.js'
import type { Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { untagged, type Item } from '../../formats/items/item.js'
import { readShallow } from '../../formats/items/skip.js'
import type { Syntax } from '../../formats/items/syntax.js'
import { readByTree } from '../../formats/items/values.js'
import { buildCase, buildList, buildMap, optionalValue } from '../build.js'
import { orPlain } from '../choices.js'
import { emit, mergeValues, type Direction } from '../direction.js'
import { frameReading, handOver } from '../onCursor.js'
import { emitOpenUnion } from '../openUnions.js'
import { hasKnownKeys } from '../sharing.js'
import { enter, type Site } from '../site.js'
import { choiceReaders } from '../treeChoices.js'
import type { Code } from '../unit.js'
import * as V from '../values.js'
import { decodingWrappers } from '../wrappers.js'
import { hasPlainKeys } from './constants.js'
import { glimpseItem } from './glimpse.js'
import { constantForm, firstOf, leafReaders, readCount, readWith } from './readLeaves.js'
import { peekTag, readRest, readStruct, type Reader } from './readStruct.js'

/** Moves past an item that stands for absence, and tells whether there was one. */
const skipAbsence =
  (syntax: Syntax, takesNull: boolean) =>
  (cursor: Cursor, depth: number): boolean => {
    const { offset } = cursor
    if (!syntax.mayBeNothing(cursor.bytes[offset])) return false
    const item = untagged(readShallow(syntax, cursor, depth))
    if (item === null ? takesNull : syntax.isUndefined(item)) return true
    cursor.offset = offset
    return false
  }

/** The direction from a format's bytes to values. */
export const fromItems = (syntax: Syntax, transcoder: TranscoderReader<Item>): Direction<Code> => {
  const { heads, leads } = syntax
  const read = (codec: Impl, site: Site): Code => emit(direction, codec, site)
  const reader: Reader = { syntax, transcoder, read }

  const unlessAbsent = (
    site: Site,
    node: NodeOf<'optional' | 'default'>,
    absent: Code,
    present: () => Code
  ): Code => {
    const { unit } = site
    const takesNull = isNullAbsent(node, site.place)
    const usual = takesNull ? [constantForm(unit, Uint8Array.of(leads.null), true)] : []
    const isAbsent = firstOf(unit, usual, () => readWith(site, skipAbsence(syntax, takesNull)))
    const result = unit.let()
    unit.line(`if (${isAbsent}) ${result} = ${absent}`)
    unit.block('else', () => unit.line(`${result} = ${present()}`))
    return result
  }

  const readList = (node: NodeOf<'list'>, site: Site): Code => {
    const part = enter(site)()
    const count = readCount(site, heads.list)
    if (typeof node.count === 'number') site.unit.require(`${count} === ${node.count}`)
    return buildList(site, node, count, () => read(node.item, part))
  }

  const direction: Direction<Code> = {
    name: 'fromTree',
    hasOffset: true,
    emitters: {
      ...decodingWrappers(read),
      ...choiceReaders(
        () => direction,
        'items',
        (site, readsText) => glimpseItem(syntax, transcoder, site, readsText)
      ),
      ...leafReaders(syntax),
      split: ({ tree }, site) => read(tree, site),

      packed: ({ width }, site) => {
        const { unit, most } = site
        const { type, item } = V.packedTypes[width]
        const part = enter(site)()
        const count = readCount(site, heads.list)
        if (most !== undefined) unit.require(`${count} <= ${most}`)
        const array = unit.let(`new ${unit.constant(type)}(${count})`)
        unit.loop(count, (index) => unit.line(`${array}[${index}] = ${read(item, part)}`))
        return array
      },
      struct: (_, site, codec) =>
        hasKnownKeys(codec, site) ? readStruct(reader, codec, site) : undefined,
      tuple: ({ items }, site) => {
        const part = enter(site)()
        site.unit.require(`${readCount(site, heads.list)} === ${items.length}`)
        return site.unit.let(`[${items.map((item) => read(item, part)).join(', ')}]`)
      },
      list: (node, site, codec) =>
        node.orSingle
          ? orPlain(direction, codec, site, (site) => readList(node, site))
          : readList(node, site),
      map: (node, site) => {
        if (site.shared) return readRest(reader, node, site)
        if (!hasPlainKeys(node.key)) return undefined
        const part = enter(site)()
        return buildMap(site, node, readCount(site, heads.map), () => [
          read(node.key, part),
          read(node.value, part)
        ])
      },

      optional: (node, site) =>
        unlessAbsent(site, node, optionalValue(site.unit, node), () =>
          optionalValue(site.unit, node, read(node.inner, site))
        ),
      default: (node, site) =>
        unlessAbsent(site, node, site.unit.call(node.value), () => read(node.inner, site)),
      sum: (node, site, codec) =>
        hasKnownKeys(codec, site)
          ? buildCase(site, node, peekTag(reader, node, site), read)
          : emitOpenUnion(direction, codec, site, () => peekTag(reader, node, site))
    },
    fallback: (codec, site) =>
      readWith(site, (cursor, depth) =>
        readByTree(syntax, transcoder, codec, cursor, depth, site.place)
      ),
    invoke: (call, { unit }) => handOver(unit, call),
    merge: mergeValues,
    frame: frameReading
  }
  return direction
}
