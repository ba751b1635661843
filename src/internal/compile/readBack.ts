/**
 * Code for the value that a check judges on writing, which has been written and so is valid. Records
 * and lists are copied in place, and for anything else the codec is asked.
 */
import type { Impl } from '../engine/define.js'
import { readBack, tripOf } from '../engine/readBack.js'
import type { WireForm } from '../engine/wrappers.js'
import { remember } from '../run/objects.js'
import type { Run } from '../run/run.js'
import { buildList, buildStruct, copyOptional } from './build.js'
import { emit, mergeValues, type Direction, type Emit } from './direction.js'
import { depthAt, enter, type Site } from './site.js'
import type { Code } from './unit.js'
import * as V from './values.js'

const emitIn = (direction: Direction<Code>, codec: Impl, site: Site): Code => {
  if (!codec.traits.readBack) return site.value
  // A lazy codec keeps what it has found of a recursive value, for the checks further out.
  return codec.node._tag === 'lazy' ? direction.fallback(codec, site) : emit(direction, codec, site)
}

const directionFor = (form: WireForm): Direction<Code> => {
  const part: Emit<Code> = (codec, site) => emitIn(direction, codec, site)
  const inside = ({ inner }: { readonly inner: Impl }, site: Site): Code => part(inner, site)
  const direction: Direction<Code> = {
    name: 'accept',
    hasOffset: false,
    emitters: {
      annotated: inside,
      check: inside,
      default: inside,
      recover: inside,
      float: (_, { unit, value }) => unit.let(`Math.fround(${value})`),
      struct: ({ fields }, site) => {
        const { unit, value } = site
        const siteOf = enter(site)
        return buildStruct(site, fields, ({ key, name, codec }) => {
          const member = unit.let(V.property(unit, value, key))
          return part(codec, name === undefined ? { ...site, value: member } : siteOf(member))
        })
      },
      list: (node, site) => {
        if (node.collection !== 'array') return undefined
        const { unit, value } = site
        const siteOf = enter(site)
        return buildList(site, node, `${value}.length`, (index) =>
          part(node.item, siteOf(unit.let(`${value}[${index}]`)))
        )
      },
      optional: (node, site) => copyOptional(site, node, part)
    },
    fallback: (codec, site) => {
      const { unit, value, discriminators } = site
      const ask = (value: unknown, run: Run, depth: number): unknown =>
        readBack(codec, value, tripOf(run, form), depth, discriminators)
      return unit.let(unit.call(ask, value, unit.run(), depthAt(site)))
    },
    invoke: (call, { unit }) => unit.attempt(call),
    merge: mergeValues,
    frame: (unit, body) => unit.line(`return ${body()}`)
  }
  return direction
}

const directions = /* @__PURE__ */ new Map<WireForm, Direction<Code>>()

/** Code for the value at a site as a codec will read it back. */
export const readBackAt = (
  codec: Impl,
  { unit, value, level, discriminators }: Site,
  form: WireForm
): Code => {
  const direction = remember(directions, form, () => directionFor(form))
  return emitIn(direction, codec, { unit, value, level, discriminators })
}
