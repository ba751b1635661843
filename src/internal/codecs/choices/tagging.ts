/**
 * Giving the decoded case of a `sum` its tag, without changing an object that others hold and
 * without losing a field.
 *
 *     withTag({ lives: 9 }, 'type', 'cat') // { type: 'cat', lives: 9 }
 */
import type { Impl } from '../../engine/define.js'
import type { Node, NodeOf, Wrapper } from '../../engine/node.js'
import { unwrap } from '../../engine/wrappers.js'
import { expected, render } from '../../run/messages.js'
import {
  getProperty,
  isInstance,
  isObject,
  setProperty,
  type Dictionary
} from '../../run/objects.js'
import { FAILED } from '../../run/run.js'
import { stepOr } from '../wrappers/mapping.js'

/** The codecs of a choice that a value may belong to. */
const branchesFor = (node: Node, value: unknown): ReadonlyArray<Impl> => {
  if (node._tag === 'alt') return node.branches
  const chosen = node._tag === 'sum' && node.caseFor(node.keyOf(value), undefined)
  return chosen ? [chosen] : []
}

const isMapping = ({ _tag }: Wrapper): boolean => _tag === 'transform'

/** The result of a step of a mapping, or none. A branch that is not the value's own may throw. */
const attemptStep = (step: NodeOf<'transform'>['to'], value: unknown): ReadonlyArray<unknown> => {
  const result = stepOr(step, value, FAILED)
  return result === FAILED ? [] : [result]
}

/** What a codec's mappings give when they take an instance apart and build it again. */
const rebuilt = (codec: Impl, instance: object): ReadonlyArray<unknown> => {
  const { node } = unwrap(codec, 'tree', isMapping)
  if (node._tag !== 'transform')
    return branchesFor(node, instance).flatMap((branch) => rebuilt(branch, instance))
  return attemptStep(node.from, instance).flatMap((source) =>
    source === instance ? rebuilt(node.inner, instance) : attemptStep(node.to, source)
  )
}

/** The instance, or an equal one, that nobody else holds. A mapping may give one instance always. */
const unshared = (codec: Impl, instance: object): unknown => {
  const others = rebuilt(codec, instance)
  if (others.length === 0 || others.includes(instance)) return undefined
  // A default or a fallback may be a constant, whatever the mapping inside it does.
  const { node } = unwrap(codec, 'tree', ({ _tag }) => _tag === 'default' || _tag === 'recover')
  return node._tag === 'default' || node._tag === 'recover' ? others[0] : instance
}

/**
 * A decoded case with its tag. It is a copy, of the same class. A copy has no private fields, so an
 * instance takes the tag itself if `codec` is known to make a new one each time.
 */
export const withTag = (value: unknown, tag: string, key: unknown, codec?: Impl): unknown => {
  if (!isObject(value))
    throw new TypeError(render(expected('a case of a sum to give an object', value)))
  if (getProperty(value, tag) === key) return value
  if (!isInstance(value)) {
    const copy: Dictionary = {}
    setProperty(copy, tag, key)
    for (const name of Object.keys(value)) if (name !== tag) setProperty(copy, name, value[name])
    return copy
  }
  const target = codec && Object.isExtensible(value) && !(tag in value) && unshared(codec, value)
  if (target)
    return Object.defineProperty(target, tag, {
      value: key,
      writable: true,
      enumerable: true,
      configurable: true
    })
  const own = Object.getOwnPropertyDescriptors({ [tag]: key })
  const members = { ...own, ...Object.getOwnPropertyDescriptors(value), ...own }
  return Object.create(Object.getPrototypeOf(value), members)
}

/** The wire name of a field that `before` and `after` differ in, given that `lost` is the difference. */
const changedName = (
  codec: Impl,
  [before, after]: ReadonlyArray<unknown>,
  lost: unknown
): string | undefined => {
  if (!isObject(before) || !isObject(after)) return undefined
  const { node } = unwrap(codec, 'tree', isMapping)
  const differs = (key: string): boolean => {
    const member = getProperty(before, key)
    // A mapping may make new objects each time, which differ for that reason alone.
    const isComparable = member === lost || Object(member) !== member
    return isComparable && !Object.is(member, getProperty(after, key))
  }
  if (node._tag === 'transform') {
    const sources = [before, after].flatMap((value) => attemptStep(node.from, value))
    return changedName(node.inner, sources, lost)
  }
  if (node._tag === 'map') return Object.keys(before).find(differs)
  if (node._tag === 'sum' && node.tagged && differs(node.field)) return node.field
  const names =
    node._tag === 'struct'
      ? node.fields.map(({ key, name, codec }) => {
          if (differs(key)) return name ?? key
          const parts = [getProperty(before, key), getProperty(after, key)]
          return name === undefined ? changedName(codec, parts, lost) : undefined
        })
      : branchesFor(node, before).map((branch) => changedName(branch, [before, after], lost))
  return names.find((name) => name !== undefined)
}

/** The wire name of the field whose decoded value the tag would overwrite, if there is one. */
export const overwrittenField = (
  value: unknown,
  tag: string,
  key: unknown,
  codec: Impl
): string | undefined => {
  const lost = isObject(value) ? getProperty(value, tag) : undefined
  if (lost === undefined || lost === key) return undefined
  return changedName(codec, [value, withTag(value, tag, key)], lost)
}
