/** Layouts such as `prefixed` run as they are, around generated code for the codec inside them. */
import type { BinarySide } from '../engine/define.js'
import type { Enclosure, NodeOf } from '../engine/node.js'
import { fail } from '../run/issues.js'
import { FAILED, type Run } from '../run/run.js'
import { procedureOf, type Direction } from './direction.js'
import { beside, depthAt, type Site } from './site.js'
import type { Procedure } from './unit.js'

/** An enclosure around a procedure. Only the direction that the procedure is for may be called. */
const aroundProcedure = ({ around }: Enclosure, procedure: Procedure, max: number): BinarySide => {
  const call = (value: unknown, run: Run, depth: number): unknown => {
    const result = procedure(value, run, depth, max)
    // A layout takes it that a failure has an issue. The plain codec will find the real one.
    if (result === FAILED) throw fail(run, 'invalid', 'generated code gave up')
    return result
  }
  return around({ read: (cursor, depth) => call(undefined, cursor, depth), write: call })
}

/** `aroundProcedure` for one place in the code. A procedure only exists once the code is linked. */
const linkedLater = (enclosure: Enclosure): ((procedure: Procedure, max: number) => BinarySide) => {
  let last: { readonly max: number; readonly side: BinarySide } | undefined
  return (procedure, max) => {
    if (last?.max !== max) last = { max, side: aroundProcedure(enclosure, procedure, max) }
    return last.side
  }
}

/** Emits an opaque codec that has another inside it, and declines any other. */
export const emitEnclosed = <Out>(
  direction: Direction<Out>,
  node: NodeOf<'custom'>,
  site: Site
): Out | undefined => {
  const { unit, value } = site
  const enclosure = site.trial?.lossless ? undefined : node.enclosure
  const procedure =
    enclosure &&
    procedureOf(direction, enclosure.inner, enclosure.isList ? beside(site, value) : site)
  if (!procedure) return undefined
  const side = unit.call(linkedLater(enclosure), procedure, 'max')
  const call =
    direction.name === 'read'
      ? `read(run, ${depthAt(site)})`
      : `write(${value}, run, ${depthAt(site)})`
  return direction.invoke(`${side}.${call}`, site)
}
