/**
 * Types that were made with the constructor of one of io-ts's classes, and a `validate` of their own.
 * They look like any other, but their parts do not tell what they read.
 */
import * as t from 'io-ts'
import { overriding } from '../codecs/wrappers/annotate.js'
import { impl, type Impl } from '../engine/define.js'
import { sharedMapOf, type TreeSide } from '../engine/sharedMap.js'
import { once } from '../run/objects.js'
import { keysOf } from '../tree/access.js'
import { opaque } from './opaque.js'
import { structureOf, type Type } from './types.js'

/** By tag, the source of the `validate` that io-ts makes. Each type has a closure of its own. */
const usualSources = /* @__PURE__ */ once(
  () =>
    new Map<string, string>(
      [t.Int, t.type({}), t.partial({}), t.exact(t.type({})), t.array(t.string)].map((type) => [
        type._tag,
        String(type.validate)
      ])
    )
)

const hasOwnValidate = (type: Type): boolean => {
  const { _tag } = structureOf(type)
  const usual = usualSources().get(_tag)
  if (usual === undefined || usual === String(type.validate)) return false
  // Another build of io-ts has other sources. Only its refinements are worth the doubt.
  return type instanceof t.Type || _tag === 'RefinementType'
}

/** The parts of a type that may be taken apart along with it, or be passed over by a shortcut. */
const mergedParts = (type: Type): ReadonlyArray<Type> => {
  const structure = structureOf(type)
  if (structure._tag === 'ExactType' || structure._tag === 'ReadonlyType') return [structure.type]
  return structure._tag === 'IntersectionType' || structure._tag === 'UnionType'
    ? structure.types
    : []
}

/** Whether a codec that is built from a type's parts would leave out a `validate`. */
export const needsOwnValidate = (type: Type): boolean =>
  hasOwnValidate(type) || mergedParts(type).some(needsOwnValidate)

/** Leaves the trees of a codec to io-ts. Its bytes and its schema are still those of its parts. */
export const validating = (type: Type, codec: Impl): Impl => {
  const whole = opaque(type)
  const fromTree: TreeSide['fromTree'] = (input, run, depth, place) => {
    const shared = sharedMapOf(place)
    shared?.owned.push(new Set(keysOf(run, input)))
    return whole.fromTree(input, run, depth, shared ? undefined : place)
  }
  // Only the parts can add their keys to a map that they share.
  const toTree: TreeSide['toTree'] = (value, run, depth, place) =>
    (sharedMapOf(place) ? codec : whole).toTree(value, run, depth, place)
  const engine = type.encode === t.identity ? { fromTree } : { fromTree, toTree }
  return impl(overriding(codec, engine, { node: { hasInnerSchema: true } }))
}
