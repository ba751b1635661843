/**
 * Giving the decoded case of a `sum` its tag, without changing an object that others hold and
 * without losing a field.
 *
 *     withTag({ lives: 9 }, 'type', 'cat') // { type: 'cat', lives: 9 }
 */
import type { Shape, SomeCodec } from '../../../Codec.js'
import { unwrap, type ShapeOf, type Wrapper } from '../../engine/shapes.js'
import { expected, render } from '../../run/messages.js'
import {
  getProperty,
  isInstance,
  isObject,
  setProperty,
  type Dictionary
} from '../../run/objects.js'
import { FAILED } from '../../run/run.js'
import { stepOr } from '../wrappers/transform.js'

/** The codecs of a choice that a value may belong to. */
const branchesFor = (shape: Shape, value: unknown): ReadonlyArray<SomeCodec> => {
  if (shape._tag === 'alt') return shape.branches
  const chosen = shape._tag === 'sum' && shape.caseFor(shape.keyOf(value), undefined)
  return chosen ? [chosen] : []
}

const isMapping = ({ _tag }: Wrapper): boolean => _tag === 'transform'

/** The result of a step of a mapping, or none. A branch that is not the value's own may throw. */
const attemptStep = (step: ShapeOf<'transform'>['to'], value: unknown): ReadonlyArray<unknown> => {
  const result = stepOr(step, value, FAILED)
  return result === FAILED ? [] : [result]
}

/** What a codec's mappings give when they take an instance apart and build it again. */
const rebuilt = (codec: SomeCodec, instance: object): ReadonlyArray<unknown> => {
  const { shape } = unwrap(codec, 'tree', isMapping)
  if (shape._tag !== 'transform')
    return branchesFor(shape, instance).flatMap((branch) => rebuilt(branch, instance))
  return attemptStep(shape.from, instance).flatMap((source) =>
    source === instance ? rebuilt(shape.inner, instance) : attemptStep(shape.to, source)
  )
}

/** The instance, or an equal one, that nobody else holds. A mapping may give one instance always. */
const unshared = (codec: SomeCodec, instance: object): unknown => {
  const others = rebuilt(codec, instance)
  if (others.length === 0 || others.includes(instance)) return undefined
  // A default or a fallback may be a constant, whatever the mapping inside it does.
  const { shape } = unwrap(codec, 'tree', ({ _tag }) => _tag === 'default' || _tag === 'recover')
  return shape._tag === 'default' || shape._tag === 'recover' ? others[0] : instance
}

/**
 * A decoded case with its tag. It is a copy, of the same class. A copy has no private fields, so an
 * instance takes the tag itself if `codec` is known to make a new one each time.
 */
export const withTag = (value: unknown, tag: string, key: unknown, codec?: SomeCodec): unknown => {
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
  codec: SomeCodec,
  [before, after]: ReadonlyArray<unknown>,
  lost: unknown
): string | undefined => {
  if (!isObject(before) || !isObject(after)) return undefined
  const { shape } = unwrap(codec, 'tree', isMapping)
  const differs = (key: string): boolean => {
    const member = getProperty(before, key)
    // A mapping may make new objects each time, which differ for that reason alone.
    const isComparable = member === lost || Object(member) !== member
    return isComparable && !Object.is(member, getProperty(after, key))
  }
  if (shape._tag === 'transform') {
    const sources = [before, after].flatMap((value) => attemptStep(shape.from, value))
    return changedName(shape.inner, sources, lost)
  }
  if (shape._tag === 'map') return Object.keys(before).find(differs)
  if (shape._tag === 'sum' && shape.tagged && differs(shape.field)) return shape.field
  const names =
    shape._tag === 'struct'
      ? shape.fields.map(({ key, name, codec }) => {
          if (differs(key)) return name ?? key
          const parts = [getProperty(before, key), getProperty(after, key)]
          return name === undefined ? changedName(codec, parts, lost) : undefined
        })
      : branchesFor(shape, before).map((branch) => changedName(branch, [before, after], lost))
  return names.find((name) => name !== undefined)
}

/** The wire name of the field whose decoded value the tag would overwrite, if there is one. */
export const overwrittenField = (
  value: unknown,
  tag: string,
  key: unknown,
  codec: SomeCodec
): string | undefined => {
  const lost = isObject(value) ? getProperty(value, tag) : undefined
  if (lost === undefined || lost === key) return undefined
  return changedName(codec, [value, withTag(value, tag, key)], lost)
}
