/** `intersect`: two struct codecs side by side, neither of which knows of the other. */
import type { StructCodec } from '../../../Codec.js'
import { claimsOf, earlyClaimsOf } from '../../engine/claims.js'
import { impl, type Impl } from '../../engine/define.js'
import { discarding, readBack, tripOf } from '../../engine/readBack.js'
import { lookAhead } from '../../engine/search.js'
import { allBut, declaredFields, unwrap } from '../../engine/wrappers.js'
import { right } from '../../run/either.js'
import { describe } from '../../run/messages.js'
import { isObject, once, type Dictionary } from '../../run/objects.js'
import { FAILED, type Run } from '../../run/run.js'
import { defineSplit } from '../wrappers/custom.js'
import { inBoth, joinParts, type Divide } from './both.js'
import { partOf, pickKeys, tailPart } from './parts.js'
import { expectStruct, struct, type Simplify } from './struct.js'

/** The part of a value that a codec writes with the branch that it takes, and not with any other. */
const ownPart = (codec: Impl, value: Dictionary, run: Run, depth: number): Dictionary => {
  const part = partOf(codec, value, run.registries)
  const back = readBack(codec, part, tripOf(run, 'tree'), depth)
  return isObject(back) ? pickKeys(part, Object.keys(back)) : part
}

const isWritable = (codec: Impl, value: Dictionary, run: Run, depth: number): boolean => {
  const part = partOf(codec, value, run.registries)
  const trial = discarding(run)
  return lookAhead(trial, () => codec.toTree(part, trial, depth)) !== FAILED
}

const mindsOtherKeys = (codec: Impl): boolean => claimsOf(codec).takesRest === 'yes'

/** Whether the keys that a codec owns depend on the branch that it takes. */
const hasVaryingKeys = (codec: Impl): boolean => {
  const { keys, keptNames, possibleKeys } = claimsOf(codec)
  return possibleKeys.size > new Set([...keys, ...keptNames]).size
}

interface Sides {
  readonly narrow: Impl
  readonly wide: Impl
  /** Whether `wide` is the first. */
  readonly isSwapped: boolean
  /** Whether `wide` takes the keys that are nobody's. */
  readonly takesRest: boolean
  /** Whether a key that only another branch of `narrow` has is one of those, and would else be dropped. */
  readonly needsBranch: boolean
}

/** Which of two codecs is given just its own keys, and which the others too. It forces lazy codecs. */
const sidesOf = (first: Impl, second: Impl): Sides => {
  const isSwapped = !mindsOtherKeys(second) && (mindsOtherKeys(first) || claimsOf(first).isStrict)
  const [narrow, wide] = isSwapped ? [second, first] : [first, second]
  const takesRest = mindsOtherKeys(wide)
  return { narrow, wide, isSwapped, takesRest, needsBranch: takesRest && hasVaryingKeys(narrow) }
}

/** Divides a value between two codecs. The keys that are nobody's go to one that takes or rejects them. */
const dividing = (first: Impl, second: Impl): Divide => {
  const sides = once(() => sidesOf(first, second))
  return (value, run, depth, tags) => {
    const { registries } = run
    const { narrow, wide, isSwapped, takesRest, needsBranch } = sides()
    let part = needsBranch ? ownPart(narrow, value, run, depth) : partOf(narrow, value, registries)
    const shared = (other: Dictionary): string | undefined =>
      Object.keys(other).find((key) => Object.hasOwn(part, key))
    if (!takesRest && shared(partOf(wide, value, registries)) !== undefined) {
      // So far that is only a key which some branch has.
      part = ownPart(narrow, value, run, depth)
      const twice = shared(ownPart(wide, value, run, depth))
      const isValid = (codec: Impl): boolean => isWritable(codec, value, run, depth)
      if (twice !== undefined && isValid(narrow) && isValid(wide)) return inBoth(twice)
    }
    const rest = tailPart(wide, value, part, registries, tags)
    return right(isSwapped ? [rest, part] : [part, rest])
  }
}

/** The properties that a codec's values are sure to have, as far as can be seen while it is built. */
const propertiesOf = (codec: Impl): ReadonlyArray<string> => {
  const { node } = unwrap(codec, 'tree', allBut('annotated', 'check'))
  if (node._tag === 'sum' && node.tagged) return [node.field]
  return declaredFields(node)?.map(({ key }) => key) ?? []
}

/** A struct that keeps other keys leaves them to a second one that does. Its bytes stay as they are. */
const besideRest = (codec: Impl, second: Impl): Impl => {
  const { node } = codec
  const role = node._tag === 'transform' ? node.role : undefined
  if (role?._tag !== 'keepsKeys' || role.dropsKeys || earlyClaimsOf(second).takesRest !== 'yes')
    return codec
  const closed = struct(Object.fromEntries(role.fields.map(({ key, codec }) => [key, codec])))
  return impl(defineSplit(codec.origin, codec, impl(closed)))
}

/**
 * The fields of two struct codecs, unions too, in one flat value. In binary, the first and then the
 * second. A key that both have throws, or is `invalid` where that is only known from the value.
 */
export const intersect =
  <B>(that: StructCodec<B>) =>
  <A>(codec: StructCodec<A>): StructCodec<Simplify<A & B>> => {
    const sides = [impl(codec), impl(that)] as const
    for (const side of sides) expectStruct('each side of an intersect', side)
    const [own, others] = sides.map(propertiesOf)
    const twice = own.find((key) => others.includes(key))
    if (twice !== undefined) throw new Error(`two fields are named ${describe(twice)}`)
    const parts = [besideRest(...sides), sides[1]] as const
    if (parts.every((part) => earlyClaimsOf(part).takesRest === 'yes'))
      throw new Error('only one side of an intersect can take the other keys')
    return joinParts(['intersect', ...sides], ...parts, dividing(...parts)) as never
  }
