/** Code that writes single items. The usual form is written in place, and any other by the format. */
import { isDetached, isUint8Array } from '../../bytes/input.js'
import { writeBytes } from '../../bytes/sink.js'
import type { NodeOf } from '../../engine/node.js'
import { writeHead, type Heads } from '../../formats/items/heads.js'
import type { Syntax } from '../../formats/items/syntax.js'
import { writeText } from '../../formats/items/text.js'
import { writeByteString } from '../../formats/items/writer.js'
import type { Emitters } from '../direction.js'
import { fixed, handOver, writeByte } from '../onSink.js'
import type { Site } from '../site.js'
import { Unit, type Code } from '../unit.js'
import * as V from '../values.js'
import { bytesOf } from './constants.js'

/** What an emitter gives for a value that is never left out. */
export const WRITTEN: Code = 'false'

/** Stores known bytes, four at a time. */
export const writeConstant = (unit: Unit, bytes: Uint8Array): void => {
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  const stores: Array<Code> = []
  let index = 0
  for (; index + 4 <= bytes.length; index += 4)
    stores.push(`run.view.setInt32(at + ${index}, ${view.getInt32(index)})`)
  for (; index < bytes.length; index++) stores.push(`run.bytes[at + ${index}] = ${bytes[index]}`)
  fixed(unit, bytes.length, stores.join('; '))
}

/** Writes a number that may be small enough for one byte, or else runs the call `otherwise`. */
const writeSmall = (unit: Unit, { base, small }: Heads, number: Code, otherwise: Code): void => {
  unit.block(`if (${number} >= 0 && ${number} < ${small})`, () =>
    writeByte(unit, `${base} + ${number}`)
  )
  unit.block('else', () => handOver(unit, otherwise))
}

/** Writes the head of a list or a map. */
export const writeCount = (unit: Unit, heads: Heads, count: Code): void =>
  writeSmall(unit, heads, count, unit.call(writeHead, 'run', unit.constant(heads), count))

/** An emitter from a function that only adds code. */
export const alwaysWritten =
  <S>(body: (node: S, site: Site) => void) =>
  (node: S, site: Site): Code => {
    body(node, site)
    return WRITTEN
  }

/** The emitters of leaves. */
export const leafWriters = (syntax: Syntax): Emitters<Code> => {
  const { heads, leads } = syntax

  const writeInteger = (node: NodeOf<'integer'>, site: Site): void => {
    const { unit, value } = site
    V.requireInteger(site, node)
    const call = unit.call(syntax.writeInteger, 'run', value)
    if (typeof node.min === 'bigint') handOver(unit, call)
    else writeSmall(unit, heads.unsigned, value, call)
  }

  const writeFloat = ({ width }: NodeOf<'float'>, { unit, value }: Site): void => {
    const [lead, bits] = width === 'float' ? [leads.float32, 32] : [leads.float64, 64]
    unit.require(`typeof ${value} === "number"`)
    const stored = width === 'float' ? `Math.fround(${value})` : value
    const store = `run.bytes[at] = ${lead}; run.view.setFloat${bits}(at + 1, ${value})`
    unit.block(`if (Number.isFinite(${stored}))`, () => fixed(unit, 1 + bits / 8, store))
    unit.block('else', () => {
      unit.require(`!Number.isFinite(${value})`)
      handOver(unit, unit.call(syntax.writeFloat, 'run', value, `${bits}`))
    })
  }

  return {
    boolean: alwaysWritten((_, site) =>
      writeByte(site.unit, `${V.requireType(site, 'boolean')} ? ${leads.true} : ${leads.false}`)
    ),
    string: alwaysWritten((_, site) => {
      const { unit } = site
      const text = V.requireType(site, 'string')
      handOver(unit, unit.call(writeText, 'run', unit.constant(heads.text), text))
    }),
    bytes: alwaysWritten((_, { unit, value }) => {
      unit.require(`${unit.call(isUint8Array, value)} && !${unit.call(isDetached, value)}`)
      handOver(unit, unit.call(writeByteString, unit.constant(syntax), 'run', value))
    }),
    integer: alwaysWritten(writeInteger),
    float: alwaysWritten(writeFloat),
    literal: alwaysWritten(({ value }, site) => {
      V.requireConstant(site, value)
      writeConstant(site.unit, bytesOf(syntax, value))
    }),
    enum: alwaysWritten(({ values, written }, site) => {
      const { unit } = site
      const forms = unit.constant(written.map((form) => bytesOf(syntax, form)))
      handOver(unit, unit.call(writeBytes, 'run', `${forms}[${V.indexIn(site, values)}]`))
    })
  }
}
