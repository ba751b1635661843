/** Reading bytes. An emitter gives the code of the value that it read. */
import { countEmptyItem } from '../bytes/cursor.js'
import { float32At, float64At, int32At, int64At } from '../bytes/numbers.js'
import { textAt } from '../bytes/utf8.js'
import { readVarint } from '../bytes/varint.js'
import type { Impl } from '../engine/define.js'
import type { Node } from '../engine/node.js'
import { buildCase, buildList, buildMap, buildStruct, eitherValue, optionalValue } from './build.js'
import { emit, mergeValues, type Direction } from './direction.js'
import { emitEmbedded } from './embedded.js'
import { emitEnclosed } from './enclosures.js'
import { frameReading, handOver, peek } from './onCursor.js'
import { emitOpenUnion } from './openUnions.js'
import { depthAt, enter, type Site } from './site.js'
import { Unit, type Code } from './unit.js'
import { decodingWrappers } from './wrappers.js'

const read = (codec: Impl, site: Site): Code => emit(reading, codec, site)

/** A value of `size` bytes. */
const fixed = (unit: Unit, size: Code | number, value: Code): Code => {
  unit.require(`${size} <= end - at`)
  const result = unit.let(value)
  unit.line(`at += ${size}`)
  return result
}

const readFlag = (unit: Unit): Code => {
  const flag = fixed(unit, 1, 'bytes[at]')
  unit.require(`${flag} < 2`)
  return unit.let(`${flag} === 1`)
}

/** Varints of one and two bytes are read in place. */
const readVarintInline = (unit: Unit): Code => {
  const value = fixed(unit, 1, 'bytes[at]')
  unit.block(`if (${value} > 127)`, () => {
    unit.line(`if (at < end && bytes[at] < 128) ${value} = (${value} & 127) | (bytes[at++] << 7)`)
    unit.line(
      `else { run.offset = at - 1; ${value} = ${unit.call(readVarint, 'run')}; at = run.offset }`
    )
  })
  return value
}

const requireCount = (unit: Unit, count: Code): Code => {
  unit.require(`Number.isInteger(${count}) && ${count} >= 0`)
  return count
}

/** Scalars of the common layouts are read in place, and the others by their codecs. */
const readScalar = (_: Node, { unit }: Site, { traits }: Impl): Code | undefined => {
  const load = (size: number, f: unknown): Code => fixed(unit, size, unit.call(f, 'bytes', 'at'))
  switch (traits.layout) {
    case 'int8':
      return fixed(unit, 1, '(bytes[at] << 24) >> 24')
    case 'int16':
      return fixed(unit, 2, '((bytes[at] << 24) >> 16) | bytes[at + 1]')
    case 'int32':
      return load(4, int32At)
    case 'int64':
      return load(8, int64At)
    case 'float32':
      return load(4, float32At)
    case 'float64':
      return load(8, float64At)
    case 'varint':
      return readVarintInline(unit)
    case 'utf8': {
      const size = requireCount(unit, readVarintInline(unit))
      const text = fixed(unit, size, unit.call(textAt, 'run', 'at', size))
      unit.require(`${text} !== undefined`)
      return text
    }
    default:
      return undefined
  }
}

/** Reads an item of a repetition, and counts it if it took no bytes. */
const readItem = <A>(unit: Unit, body: () => A): A => {
  const start = unit.let('at')
  const item = body()
  unit.line(`if (at === ${start}) ${unit.call(countEmptyItem, 'run')}`)
  return item
}

/** The value of the branch that `subject` selects. */
const switchOn = (
  unit: Unit,
  subject: Code,
  branches: ReadonlyArray<readonly [unknown, () => Code]>
): Code => mergeValues(unit, (give) => unit.select(subject, branches, (branch) => give(branch())))

/** The direction from bytes to values. */
export const reading: Direction<Code> = {
  name: 'read',
  hasOffset: true,
  emitters: {
    .../* @__PURE__ */ decodingWrappers(read),
    default: ({ inner }, site) => read(inner, site),
    recover: ({ inner }, site) => read(inner, site),
    split: ({ binary }, site) => read(binary, site),
    custom: (node, site) =>
      emitEmbedded(node, 'reading', site) ?? emitEnclosed(reading, node, site),

    boolean: (_, { unit }) => readFlag(unit),
    integer: readScalar,
    float: readScalar,
    string: readScalar,
    literal: ({ value }, { unit }) => unit.constant(value),
    enum: ({ values }, { unit }) => {
      const index = readVarintInline(unit)
      unit.require(`${index} >= 0 && ${index} < ${values.length}`)
      return unit.let(`${unit.constant(values)}[${index}]`)
    },

    struct: ({ fields }, site) => {
      const part = enter(site)()
      return buildStruct(site, fields, ({ name, codec }) =>
        read(codec, name === undefined ? { ...part, level: site.level } : part)
      )
    },
    tuple: ({ items }, site) => {
      const part = enter(site)()
      return site.unit.let(`[${items.map((item) => read(item, part)).join(', ')}]`)
    },
    list: (node, site) => {
      const { unit } = site
      const { count, item } = node
      const part = enter(site)()
      const length = typeof count === 'number' ? `${count}` : requireCount(unit, read(count, part))
      return buildList(site, node, length, () => readItem(unit, () => read(item, part)))
    },
    map: (node, site) => {
      const { unit } = site
      const part = enter(site)()
      return buildMap(site, node, requireCount(unit, readVarintInline(unit)), () =>
        readItem(unit, () => [read(node.key, part), read(node.value, part)] as const)
      )
    },

    optional: (node, site) =>
      switchOn(site.unit, readFlag(site.unit), [
        [false, () => optionalValue(site.unit, node)],
        [true, () => optionalValue(site.unit, node, read(node.inner, site))]
      ]),
    either: ({ left, right }, site) =>
      switchOn(site.unit, readFlag(site.unit), [
        [false, () => eitherValue(false, read(left, site))],
        [true, () => eitherValue(true, read(right, site))]
      ]),
    alt: ({ branches }, site) =>
      switchOn(
        site.unit,
        readVarintInline(site.unit),
        branches.map((branch, index) => [index, () => read(branch, site)])
      ),
    sum: (node, site, codec) => {
      const readKey = (): Code => read(node.key, enter(site)())
      return node.closed
        ? buildCase(site, node, readKey(), read)
        : emitOpenUnion(reading, codec, site, () => peek(site.unit, readKey))
    }
  },
  fallback: (codec, site) => handOver(site.unit, site.unit.call(codec.read, 'run', depthAt(site))),
  invoke: (call, { unit }) => handOver(unit, call),
  merge: mergeValues,
  frame: frameReading
}
