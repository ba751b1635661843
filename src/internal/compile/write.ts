/** Writing bytes. An emitter gives `true` once it has added its code. */
import { countEmptyItem } from '../bytes/cursor.js'
import { writeFloat32, writeFloat64 } from '../bytes/numbers.js'
import { writeString } from '../bytes/utf8.js'
import { writeVarint } from '../bytes/varint.js'
import type { Impl } from '../engine/define.js'
import type { Node } from '../engine/node.js'
import { emitChoice } from './choices.js'
import { emit, type Direction } from './direction.js'
import { emitEmbedded } from './embedded.js'
import { emitEnclosed } from './enclosures.js'
import { fixed, handOver, writeByte } from './onSink.js'
import { emitOpenUnion } from './openUnions.js'
import { depthAt, enter, inCase, type Site } from './site.js'
import { Unit, type Code } from './unit.js'
import * as V from './values.js'
import { encodingWrappers } from './wrappers.js'

const write = (codec: Impl, site: Site): true => emit(writing, codec, site)

/** An emitter from a function that only adds code. */
const always =
  <S>(body: (node: S, site: Site) => void) =>
  (node: S, site: Site): true => {
    body(node, site)
    return true
  }

/** Varints of one and two bytes are written in place. */
const writeVarintInline = (unit: Unit, value: Code): true => {
  unit.block(`if (${value} >>> 7 === 0)`, () => writeByte(unit, value))
  unit.block(`else if (${value} >>> 14 === 0)`, () =>
    fixed(unit, 2, `run.bytes[at] = ${value} | 128; run.bytes[at + 1] = ${value} >> 7`)
  )
  unit.block('else', () => handOver(unit, unit.call(writeVarint, 'run', value)))
  return true
}

const writeFloat = ({ unit, value }: Site, size: 4 | 8): true => {
  unit.require(`typeof ${value} === "number"`)
  const stored = size === 4 ? `Math.fround(${value})` : value
  unit.block(`if (Number.isFinite(${stored}))`, () =>
    fixed(unit, size, `run.view.setFloat${size * 8}(at, ${value})`)
  )
  unit.block('else', () => {
    unit.require(`!Number.isFinite(${value})`)
    handOver(unit, unit.call(size === 4 ? writeFloat32 : writeFloat64, 'run', value))
  })
  return true
}

/** Scalars of the common layouts are written in place, and the others by their codecs. */
const writeScalar = (node: Node, site: Site, { traits }: Impl): true | undefined => {
  const { unit, value } = site
  if (node._tag === 'integer') V.requireInteger(site, node)
  switch (traits.layout) {
    case 'int8':
      return writeByte(unit, value)
    case 'int16':
      return fixed(unit, 2, `run.view.setInt16(at, ${value})`)
    case 'int32':
      return fixed(unit, 4, `run.view.setInt32(at, ${value})`)
    case 'int64':
      return fixed(unit, 8, `run.view.setBigInt64(at, ${value})`)
    case 'varint':
      return writeVarintInline(unit, value)
    case 'float32':
      return writeFloat(site, 4)
    case 'float64':
      return writeFloat(site, 8)
    case 'utf8':
      return handOver(unit, unit.call(writeString, 'run', V.requireType(site, 'string')))
    default:
      return undefined
  }
}

/** Writes an item of a repetition, and counts it if it took no bytes. */
const writeItem = (unit: Unit, body: () => void): void => {
  const start = unit.let('at')
  body()
  unit.line(`if (at === ${start}) ${unit.call(countEmptyItem, 'run')}`)
}

/** The direction from values to bytes. */
export const writing: Direction<true> = {
  name: 'write',
  hasOffset: true,
  emitters: {
    .../* @__PURE__ */ encodingWrappers(write, 'binary'),
    // A format of bytes has no instants, and no other effect changes what it writes.
    overridden: ({ inner, effect }, site) => effect && write(inner, site),
    default: ({ inner }, site) => write(inner, site),
    split: ({ binary }, site) => write(binary, site),
    custom: (node, site) =>
      emitEmbedded(node, 'writing', site) ? true : emitEnclosed(writing, node, site),

    boolean: (_, site) => writeByte(site.unit, `${V.requireType(site, 'boolean')} ? 1 : 0`),
    integer: writeScalar,
    float: writeScalar,
    string: writeScalar,
    literal: always(({ value }, site) => V.requireConstant(site, value)),
    enum: ({ values }, site) => writeVarintInline(site.unit, V.indexIn(site, values)),

    struct: always((node, site) => {
      const siteOf = V.enterStruct(site, node)
      for (const field of node.fields) write(field.codec, siteOf(field))
    }),
    tuple: always((node, site) => V.eachOfTuple(site, node, write)),
    list: (node, site, codec) => {
      const { unit } = site
      const part = enter(site)
      const items = V.itemsOf(site, node, codec)
      const length = unit.let(`${items}.length`)
      if (typeof node.count !== 'number') write(node.count, part(length))
      unit.loop(length, (index) =>
        writeItem(unit, () => write(node.item, part(unit.let(`${items}[${index}]`))))
      )
      return true
    },
    map: (node, site) => {
      if (site.discriminators || node.key.traits.readBack) return undefined
      const { unit } = site
      const part = enter(site)
      V.eachEntry(
        site,
        node,
        (key, value) =>
          writeItem(unit, () => write(node.key, part(key)) && write(node.value, part(value))),
        (size) => writeVarintInline(unit, size)
      )
      return true
    },

    optional: always((node, site) =>
      V.matchOptional(
        site,
        node,
        () => writeByte(site.unit, 0),
        (value) => writeByte(site.unit, 1) && write(node.inner, { ...site, value })
      )
    ),
    either: always((node, site) =>
      V.matchEither(site, node, (codec, value, isRight) => {
        writeByte(site.unit, isRight ? 1 : 0)
        write(codec, { ...site, value, discriminators: undefined })
      })
    ),
    alt: ({ branches }, site, codec) =>
      emitChoice(writing, codec, site, {
        branches,
        inputs: 'value',
        byFit: true,
        branch: (branch, site, index) =>
          writeVarintInline(site.unit, `${index}`) && write(branch, site)
      }),
    sum: (node, site, codec) => {
      if (!node.closed || !node.cases)
        return emitOpenUnion(writing, codec, site, () => V.keyOf(site, node))
      const key = V.keyOf(site, node)
      const keySite = enter(site)
      site.unit.select(key, node.cases, (codec, key) => {
        write(node.key, keySite(site.unit.let(site.unit.constant(key))))
        write(codec, inCase(site, node, key))
      })
      return true
    }
  },
  fallback: (codec, site) => {
    const { unit, value, discriminators } = site
    return handOver(
      unit,
      unit.call(codec.write, value, 'run', depthAt(site), unit.constant(discriminators))
    )
  },
  invoke: (call, { unit }) => handOver(unit, call),
  merge: (_, branches) => {
    branches(() => undefined)
    return true
  },
  frame: (unit, body) => {
    unit.line('let at = run.offset')
    body()
    unit.line('run.offset = at')
  }
}
