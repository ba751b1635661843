/** What all directions share: how a node finds its emitter, and what happens if it has none. */
import type { Engine, Impl } from '../engine/define.js'
import { hasTagIn, isContainer, type Node, type NodeOf } from '../engine/node.js'
import { isReplaced } from '../engine/wrappers.js'
import { depthAt, keyOfSite, type Site } from './site.js'
import { onTrial } from './trial.js'
import { Unit, type Code } from './unit.js'

/** An emitter that gives `undefined` declines, before it adds any code. */
type Emitter<S, Out> = (node: S, site: Site, codec: Impl) => Out | undefined

/** The emitters of some nodes. `overridden` is for an annotation that replaces this direction. */
export type Emitters<Out> = { readonly [T in Node['_tag']]?: Emitter<NodeOf<T>, Out> } & {
  readonly overridden?: Emitter<NodeOf<'annotated'>, Out>
}

/** Emits a codec, and gives what the code around it needs. */
export type Emit<Out> = (codec: Impl, site: Site) => Out

/** Reading, writing or checking, in some format. `Out` is what emitting a codec gives. */
export interface Direction<Out> {
  /** The function of the plain codec that it stands in for. */
  readonly name: keyof Engine
  /** Whether its procedures keep an offset in the variable `at`. */
  readonly hasOffset: boolean
  readonly emitters: Emitters<Out>
  /** Emits a call of the plain codec. */
  readonly fallback: (codec: Impl, site: Site) => Out
  /** Emits a call of a procedure. */
  readonly invoke: (call: Code, site: Site) => Out
  /** Emits branches, each of which hands its output to `give`. */
  readonly merge: (unit: Unit, branches: (give: (output: Out) => void) => void) => Out
  /** Emits the body of a procedure around `body`. */
  readonly frame: (unit: Unit, body: () => Out) => void
}

/** `merge`, for outputs that are the code of a value. */
export const mergeValues: Direction<Code>['merge'] = (unit, branches) => {
  const result = unit.let()
  branches((value) => unit.line(`${result} = ${value}`))
  return result
}

/** The plain codec to call at a site. */
export const plainAt = ({ trial }: Site, codec: Impl): Impl =>
  trial?.exact ? onTrial(codec, trial) : codec

/** Emits a call of the plain codec. */
export const fallBack = <Out>(direction: Direction<Out>, codec: Impl, site: Site): Out => {
  const { unit, discriminators, shared } = site
  unit.fallsBack = true
  // The plain codec would not know the other codecs of its map.
  if (direction.name.endsWith('Tree') && (discriminators || shared)) unit.giveUp()
  // Nor would it build the tag into its value.
  if (site.tag) unit.giveUp()
  return direction.fallback(plainAt(site, codec), site)
}

const inline = <Out>(direction: Direction<Out>, codec: Impl, site: Site): Out => {
  const { node } = codec
  const key = isReplaced(node, direction.name) ? 'overridden' : node._tag
  // Sound: the table pairs each tag with the emitter of that node.
  const emitter = direction.emitters[key] as Emitter<Node, Out> | undefined
  return emitter?.(node, site, codec) ?? fallBack(direction, codec, site)
}

/** The name of a codec's procedure. */
export const procedureOf = <Out>(
  direction: Direction<Out>,
  codec: Impl,
  caller: Omit<Site, 'value' | 'level'>
): Code | undefined => {
  const { unit, discriminators, tag, place, shared } = caller
  const trial = caller.trial && { ...caller.trial, lossless: caller.trial.lossless && 'lossless' }
  const site: Site = { unit, value: 'value', level: 0, discriminators, tag, place, shared, trial }
  return unit.procedure([direction, codec, ...keyOfSite(site)], () =>
    direction.frame(unit, () => {
      const { node } = codec
      if (node._tag !== 'lazy') return inline(direction, codec, site)
      // Plain codecs count a lazy one as a level at times. Always doing so errs on the safe side.
      unit.require('depth < max')
      return emit(direction, node.force(), { ...site, level: 1 })
    })
  )
}

/** Emits a call of a procedure, given the code for it. */
export const invoke = <Out>(direction: Direction<Out>, procedure: Code, site: Site): Out => {
  const { value, trial } = site
  const call = `${procedure}(${value}, run, ${depthAt(site)}, max, ${trial?.lossless})`
  return direction.invoke(call, site)
}

const isComposite = (node: Node): boolean =>
  isContainer(node) ||
  hasTagIn(['sum', 'alt', 'either'], node) ||
  (node._tag === 'annotated' && node.effect === 'bestFit')

/** Emits a codec: in place, as a call of its own procedure, or as a call of the plain codec. */
export const emit = <Out>(direction: Direction<Out>, codec: Impl, site: Site): Out => {
  const { node } = codec
  const isApart =
    node._tag === 'lazy' || (site.unit.isCrowded && isComposite(node) && site.most === undefined)
  if (!isApart) return inline(direction, codec, site)
  const name = procedureOf(direction, codec, site)
  return name === undefined ? fallBack(direction, codec, site) : invoke(direction, name, site)
}
