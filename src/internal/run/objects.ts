/** Safe access to objects that came from outside, perhaps from another realm. */

/** An object seen as a dictionary. */
export type Dictionary = Record<string, unknown>

/** Whether a value is an object other than an array. */
export const isObject = (value: unknown): value is Dictionary =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Whether a value may be read as fields. A `Map`, a `Date` or a promise keeps its content elsewhere. */
export const isRecord = (value: unknown): value is Dictionary =>
  (value as object | undefined)?.constructor === Object ||
  (isObject(value) &&
    (isDictionary(value) ||
      !(holdsParams(value) || /^((Weak)?(Map|Set)|Date|Promise)$|Array/.test(classOf(value)))))

/** Whether a value is one of the web's collections of names and values. */
export const holdsParams = (value: unknown): boolean =>
  /^(URLSearchParams|FormData|Headers)$/.test(classOf(value))

/** Whether a value is a `File` or a `Blob`. */
export const isFile = (value: unknown): boolean => /^(File|Blob)$/.test(classOf(value))

const isUntagged = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object Object]'

/** Cloudflare Workers of older compatibility dates give web classes no `Symbol.toStringTag`. */
const hostLacksTags = /* @__PURE__ */ isUntagged(globalThis.URL?.prototype)

type Globals = Record<string, { readonly prototype?: unknown } | undefined>

/** The name of the nearest class of an object that is a global. That is `Object` for a user's own. */
const globalClassOf = (object: unknown): string => {
  const prototype = Object.getPrototypeOf(object)
  if (prototype === null) return 'Object'
  const name = prototype.constructor?.name
  return prototype === (globalThis as unknown as Globals)[name]?.prototype
    ? name
    : globalClassOf(prototype)
}

/** The built-in class of a value, such as `Map`. Unlike `instanceof`, it works across realms. */
export const classOf = (value: unknown): string =>
  hostLacksTags && isUntagged(value)
    ? globalClassOf(value)
    : Object.prototype.toString.call(value).slice(8, -1)

/** A test for a class of the language itself. It is quicker than `classOf`, which makes a new string. */
export const isOfClass = <A>(name: string): ((value: unknown) => value is A) => {
  const text = `[object ${name}]`
  return (value): value is A => Object.prototype.toString.call(value) === text
}

/** Whether an object's own keys are all that it holds, which is not so for a `Map` or a `Date`. */
export const isDictionary = (value: unknown): value is Dictionary =>
  hostLacksTags ? classOf(value) === 'Object' : isUntagged(value)

/** Whether an object is of a class, and so is no plain object of any realm. */
export const isInstance = (object: object): boolean => {
  const prototype = Object.getPrototypeOf(object)
  return (
    prototype !== Object.prototype &&
    prototype !== null &&
    Object.getPrototypeOf(prototype) !== null
  )
}

/** Whether someone has given `Object.prototype` a member, which every object then seems to have. */
export const isPolluted = (): boolean => {
  for (const _ in Object.prototype) return true
  return false
}

/** A property, inherited getters included. Members of `Object.prototype` count as absent. */
export const getProperty = (object: Dictionary, key: string): unknown => {
  const value = object[key]
  const common = (Object.prototype as Dictionary)[key]
  if (common === undefined || Object.hasOwn(object, key)) return value
  // A method may be that of another realm's prototype, or a class's own `toString`.
  return value === common || typeof value === 'function' || value === Object.getPrototypeOf(object)
    ? undefined
    : value
}

const LAST_INDEX = 2 ** 32 - 2

/**
 * V8 reserves room for every index below a key such as "999", which is 12 kB for one property. It
 * never does so for an object that has once had a huge index.
 */
const keepSparse = (object: Dictionary, index: number): void => {
  if (index <= 16 || index - 1 in object || LAST_INDEX in object) return
  object[LAST_INDEX] = undefined
  delete object[LAST_INDEX]
}

/** Adds an own property, even one named `__proto__` or one that a frozen prototype has. */
export const setProperty = (object: Dictionary, key: string, value: unknown): void => {
  if (key.charCodeAt(0) <= 0x39 && isIntegerLike(key)) keepSparse(object, Number(key))
  if (key in Object.prototype) {
    Object.defineProperties(object, Object.getOwnPropertyDescriptors({ [key]: value }))
  } else object[key] = value
}

/** A copy of a plain record with one more property. */
export const withProperty = (record: unknown, key: string, value: unknown): Dictionary =>
  Object.fromEntries([...Object.entries(record as Dictionary), [key, value]])

/** Whether JavaScript may list this key ahead of those that were added before it. */
export const isIntegerLike = (key: string): boolean => String(Number(key) >>> 0) === key

/** A function that runs `make` on its first call and remembers the result. */
export const once = <A>(make: () => A): (() => A) => {
  let made: { readonly value: A } | undefined
  return () => (made ??= { value: make() }).value
}

/** A `Map` or a `WeakMap`. */
interface Memory<K, V> {
  has(key: K): boolean
  get(key: K): V | undefined
  set(key: K, value: V): unknown
}

/** The value under a key, which is made and kept if it is not there. */
export const remember = <K, V>(memory: Memory<K, V>, key: K, make: () => V): V => {
  if (!memory.has(key)) memory.set(key, make())
  return memory.get(key) as V
}

/** Whether two lists have the very same items. */
export const areSame = (first: ReadonlyArray<unknown>, second: ReadonlyArray<unknown>): boolean =>
  first.length === second.length && first.every((item, index) => item === second[index])
