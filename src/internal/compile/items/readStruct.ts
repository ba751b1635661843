/**
 * Code that reads a struct from a map. It looks for each key in turn, and goes round again while
 * entries are left. Keys in their declared order thus take one round, and any order is read.
 */
import type { TranscoderReader } from '../../../Transcoder.js'
import type { Cursor } from '../../bytes/cursor.js'
import type { Impl } from '../../engine/define.js'
import { namesOf } from '../../engine/names.js'
import { writesTag, type FieldNode, type NodeOf } from '../../engine/node.js'
import { nodeAsRead } from '../../engine/wrappers.js'
import { nameOf } from '../../formats/items/fields.js'
import { readHead } from '../../formats/items/heads.js'
import type { Item } from '../../formats/items/item.js'
import { readShallow } from '../../formats/items/skip.js'
import type { Syntax } from '../../formats/items/syntax.js'
import { FAILED } from '../../run/run.js'
import { overTree } from '../../tree/access.js'
import { buildMap, optionalValue } from '../build.js'
import { plainAt } from '../direction.js'
import { handOver, peek } from '../onCursor.js'
import { assemble, flattenedAt, membersOf, ownedAt, sharedWith } from '../sharing.js'
import { depthAt, enter, tagsOf, type Site } from '../site.js'
import type { Code } from '../unit.js'
import { isAmong, refusesUnknown } from '../values.js'
import { bytesOf, bytesOfCase, bytesOfTagKey, keyOf } from './constants.js'
import { comesNext, constantForm, firstOf, MAX_MATCHED, readCount, readWith } from './readLeaves.js'

/** What the emitters of maps need from their direction. */
export interface Reader {
  readonly syntax: Syntax
  readonly transcoder: TranscoderReader<Item>
  readonly read: (codec: Impl, site: Site) => Code
}

/** The value of a field that the map lacks. */
const absentValue = ({ transcoder }: Reader, codec: Impl, site: Site): Code => {
  const { unit } = site
  const node = nodeAsRead(codec, 'annotated')
  if (node._tag === 'optional') return optionalValue(unit, node)
  if (node._tag === 'default') return unit.call(node.value)
  const { fromTree } = plainAt(site, codec)
  const ask = (cursor: Cursor, depth: number): unknown =>
    overTree(cursor, transcoder, (run) => fromTree(undefined, run, depth, 'field'))
  unit.fallsBack = true
  return unit.attempt(unit.call(ask, 'run', depthAt(site)))
}

/** A map with an open part is read twice, at each level. This bound keeps the time linear. */
const MAX_SEEKING_DEPTH = 32

/** Moves past an entry that is no field's, and gives its name. A key of `known` or `skipped` fails. */
const skipEntry =
  (
    syntax: Syntax,
    known: ReadonlySet<string>
  ): ((cursor: Cursor, depth: number, skipped: Set<string>) => unknown) =>
  (cursor, depth, skipped) => {
    const name = nameOf(readShallow(syntax, cursor, depth))
    if (name === undefined || known.has(name) || skipped.has(name)) return FAILED
    skipped.add(name)
    readShallow(syntax, cursor, depth)
    return name
  }

/** Reads a struct, and all that is flattened into it. An open part then reads the map again. */
export const readStruct = (reader: Reader, codec: Impl, site: Site): Code => {
  const { syntax, read } = reader
  const { unit } = site
  const members = membersOf(codec)
  const { fields, open } = members
  const shared = sharedWith(site, members)
  const part: Site = { ...enter(site)(), place: 'field' }
  const names = new Set(fields.flatMap(namesOf))
  const start = unit.let('at')
  if (open.length > 0) unit.require(`${depthAt(site)} <= ${MAX_SEEKING_DEPTH}`)
  const left = unit.let(readCount(site, syntax.heads.map))

  // A value starts as 0 so that one which is a float need not be boxed.
  const slots = fields.map((field) => ({ field, isRead: unit.let('false'), value: unit.let('0') }))
  const tags = tagsOf(site.discriminators)
    .filter(({ name }) => !names.has(name))
    .map((tag) => ({ ...tag, isRead: unit.let('false') }))
  const skipped = unit.let()

  /** An entry under any of these keys. A second one is left to the plain codec. */
  const readEntry = (keys: ReadonlyArray<Uint8Array>, isRead: Code, body: () => void): void => {
    const sizes = keys.map((key) => `${comesNext(key)} ? ${key.length} : `)
    const size = unit.let(`${left} === 0 ? 0 : ${sizes.join('')}0`)
    unit.block(`if (${size} > 0)`, () => {
      unit.require(`!${isRead}`)
      unit.line(`${isRead} = true; at += ${size}; ${left}--`)
      body()
    })
  }

  unit.block(`while (${left} > 0)`, () => {
    const before = unit.let(left)
    for (const { union, key, isRead } of tags) {
      // The union has read this value already.
      const usual = constantForm(unit, bytesOfCase(syntax, union, key), null)
      const skip = (): Code => readWith(part, (cursor, depth) => readShallow(syntax, cursor, depth))
      readEntry([bytesOfTagKey(syntax, union)], isRead, () => firstOf(unit, [usual], skip))
    }
    for (const { field, isRead, value } of slots) {
      const keys = [keyOf(field), ...field.aliases].map((key) => bytesOf(syntax, key))
      readEntry(keys, isRead, () => unit.line(`${value} = ${read(field.codec, part)}`))
    }
    unit.block(`if (${left} === ${before})`, () => {
      const skip = skipEntry(syntax, new Set([...names, ...tags.map(({ name }) => name)]))
      const name = handOver(unit, unit.call(skip, 'run', depthAt(part), `${skipped} ??= new Set()`))
      const refuses = open.length === 0 && refusesUnknown(site, shared.strict)
      if (refuses) unit.require(`!${refuses} || ${isAmong(unit, name, ownedAt(site))}`)
      unit.line(`${left}--`)
    })
  })

  const slotOf = (field: FieldNode): (typeof slots)[number] => slots[fields.indexOf(field)]
  return assemble(codec, site, {
    has: (field) => slotOf(field).isRead,
    field: (field) => {
      const { isRead, value } = slotOf(field)
      unit.block(`if (!${isRead})`, () =>
        unit.line(`${value} = ${absentValue(reader, field.codec, part)}`)
      )
      return value
    },
    open: (codec) => {
      unit.line(`at = ${start}`)
      return read(codec, flattenedAt(site, site.value, shared))
    }
  })
}

/** Reads a flattened record: the entries of a map whose keys no other codec owns. */
export const readRest = ({ syntax, read }: Reader, node: NodeOf<'map'>, site: Site): Code => {
  const { unit } = site
  const part = enter(site)()
  const entries = unit.let('[]')
  unit.loop(readCount(site, syntax.heads.map), () => {
    const key = read(node.key, part)
    unit.block(`if (${isAmong(unit, key, ownedAt(site))})`, () =>
      readWith(part, (cursor, depth) => readShallow(syntax, cursor, depth))
    )
    unit.block('else', () => unit.line(`${entries}.push([${key}, ${read(node.value, part)}])`))
  })
  return buildMap(site, node, `${entries}.length`, (index) => [
    `${entries}[${index}][0]`,
    `${entries}[${index}][1]`
  ])
}

/** Moves from the start of a map to the value under a key. */
const seekValue =
  (syntax: Syntax, key: string | number) =>
  (cursor: Cursor, depth: number): unknown => {
    if (depth > MAX_SEEKING_DEPTH) return FAILED
    for (let left = readHead(cursor, syntax.heads.map); left > 0; left--) {
      if (readShallow(syntax, cursor, depth) === key) return true
      readShallow(syntax, cursor, depth)
    }
    return FAILED
  }

/** Reads the key of a union, wherever it stands, and goes back to the start of the map. */
export const peekTag = ({ syntax, read }: Reader, node: NodeOf<'sum'>, site: Site): Code =>
  peek(site.unit, () => {
    const { unit } = site
    const part: Site = { ...enter(site)(), place: 'field' }
    const start = unit.let('at')
    const keys = [...(node.closed && node.cases ? node.cases.keys() : [])]
      .filter((key) => writesTag(node, key))
      .slice(0, MAX_MATCHED)
    const usual = keys.map((key) => constantForm(unit, bytesOfCase(syntax, node, key), key))
    unit.require(`${readCount(site, syntax.heads.map)} > 0`)
    firstOf(unit, [constantForm(unit, bytesOfTagKey(syntax, node), true)], () => {
      unit.line(`at = ${start}`)
      const name = keyOf({ name: node.field, numbered: node.numbered })
      return readWith(part, seekValue(syntax, name))
    })
    return firstOf(unit, usual, () => read(node.key, part))
  })
