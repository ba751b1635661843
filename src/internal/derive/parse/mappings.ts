/** What can be found out about a mapping of the user's, whose functions cannot be seen into. */
import type { Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import type { Key } from '../../run/errors.js'
import { classOf, getProperty, isDictionary, isObject, type Dictionary } from '../../run/objects.js'

/** Whether an object of another constructor, perhaps from another realm, can do what the model can. */
const hasMethodsOf = (model: Dictionary, value: Dictionary): boolean => {
  if (classOf(value) !== classOf(model)) return false
  const methods = isDictionary(model) ? Object.getPrototypeOf(model) : null
  return Object.getOwnPropertyNames(methods ?? {}).every(
    (key) => key in value || key in Object.prototype
  )
}

/**
 * Whether a value is of the same type as the one that came back from writing and reading it. A
 * mapping's `from` need not check its argument, so that it gave something proves nothing.
 */
export const resembles = (value: unknown, model: unknown): boolean => {
  if (typeof value !== typeof model) return false
  if (typeof value !== 'object' || value === model) return true
  if (!isObject(value) || !isObject(model)) return classOf(value) === classOf(model)
  if (value.constructor !== model.constructor && !hasMethodsOf(model, value)) return false
  return (
    !isDictionary(model) ||
    Object.keys(model).every((key) => typeof getProperty(value, key) === typeof model[key])
  )
}

type From = NodeOf<'transform'>['from']

/** What `from` puts under a key, for an object whose properties are given by `get`. */
const probe = (from: From, key: Key, get: (property: string) => unknown): unknown => {
  try {
    const source = from(new Proxy({}, { get: (_, property) => get(property as string) }))
    return source._tag === 'Right' ? (source.right as Dictionary)[key] : undefined
  } catch {
    return undefined
  }
}

/** The property that `from` moves to a key: the one whose stand-in arrives there. */
const propertyMovedTo = (from: From, key: Key, value: Dictionary): string | undefined => {
  const read = new Set<string>()
  probe(from, key, (property) => {
    read.add(property)
    return value[property]
  })
  const standIn = {}
  return [...read].find(
    (moved) =>
      probe(from, key, (property) => (property === moved ? standIn : value[property])) === standIn
  )
}

/** Whether the library made up a key of a mapping's source, which users then know nothing of. */
const isMadeUp = (inner: Impl, key: Key): boolean =>
  inner.node._tag === 'struct' &&
  inner.node.fields.some((field) => field.key === key && field.madeUpFor)

/** A path into `source`, which `from` made of `value`, as a path into `value`, as far as is known. */
export const pathThrough = (
  { from, inner }: NodeOf<'transform'>,
  value: unknown,
  source: unknown,
  path: ReadonlyArray<Key>
): ReadonlyArray<Key> => {
  if (path.length === 0 || source === value) return path
  const [key, ...rest] = path
  const property = isObject(value) ? propertyMovedTo(from, key, value) : undefined
  if (property !== undefined) return [property, ...rest]
  // A getter of the user's may have been what failed.
  const isWhole = Object.getOwnPropertyDescriptor(Object(source), key)?.value === value
  return isWhole || isMadeUp(inner, key) ? rest : path
}
