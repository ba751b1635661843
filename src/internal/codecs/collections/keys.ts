/**
 * Values as the keys of a tree's map. A key is a format whose only trees are strings, so a codec's
 * checks and mappings apply to its keys with no code of their own.
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { CheckedKind, Codec, SomeCodec } from '../../../Codec.js'
import type { Transcoder } from '../../../Transcoder.js'
import { impl, type Impl } from '../../engine/define.js'
import { isContainer, isWrapper, type Node } from '../../engine/node.js'
import { delegatesOf, reach } from '../../engine/walk.js'
import { left, none, right, some } from '../../run/either.js'
import { fail } from '../../run/issues.js'
import { expected } from '../../run/messages.js'
import { FAILED, type FormatRun, type Run } from '../../run/run.js'
import { withFormat, type Reading, type Writing } from '../../tree/access.js'
import { Discard } from '../../tree/convert.js'
import { javaDecimal, shortestFloat } from '../../tree/decimals.js'
import { annotated } from '../wrappers/annotate.js'

const refuse = (): Either<string, string> =>
  left('a map key must be a string, a number or a boolean')
const nothing = (): undefined => undefined

const getNumber = (key: string, isInteger: boolean): number | bigint | undefined => {
  if (isInteger) return /^[+-]?\d{1,64}$/.test(key) ? BigInt(key) : undefined
  if (/^(NaN|[+-]?Infinity)$/.test(key)) return Number(key)
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(key) ? Number(key) : NaN
  return Number.isFinite(value) ? value : undefined
}

/** The format of map keys. Floats are spelled as Java spells them. */
export const Keys: Transcoder<string> & { readonly isKey: true } = {
  isKey: true,
  kindOf: () => 'string',
  getBoolean: (key) => (key === 'true' ? true : key === 'false' ? false : undefined),
  getNumber: (key, wanted) => getNumber(key, wanted !== 'float' && wanted !== 'double'),
  getString: (key) => key,
  getList: nothing,
  getKeys: nothing,
  getField: nothing,
  createNull: refuse,
  createBoolean: (value) => right(`${value}`),
  createNumber: (value, width) =>
    right(
      width === 'float'
        ? javaDecimal(shortestFloat(value))
        : width === 'double'
          ? javaDecimal(value)
          : `${value}`
    ),
  createLong: (value) => right(`${value}`),
  createString: right,
  createList: refuse,
  createMap: refuse
}

/** Whether a codec takes any string as it is. */
const isText = ({ traits }: Impl): boolean => traits.layout === 'utf8'

/** Reads a key within a run over a tree. */
export const readKey = (codec: Impl, key: string, run: Reading, depth: number): unknown =>
  isText(codec) ? key : withFormat(run, Keys, () => codec.fromTree(key, run, depth))

/** Writes a key within a run over a tree. */
export const writeKey = (codec: Impl, value: unknown, run: Writing, depth: number): unknown =>
  isText(codec) && typeof value === 'string'
    ? value
    : withFormat(run, Keys, () => codec.toTree(value, run, depth))

/** Notes a key that is an object, and tells if it is new. `Map` would not see that two are equal. */
export const isNewKey = (codec: Impl, key: unknown, seen: Set<string>, run: Run): boolean => {
  const text = codec.encode(Keys, run)(key)
  if (text._tag !== 'Right') return true
  if (seen.has(text.right)) return false
  seen.add(text.right)
  return true
}

type KeyKind = 'string' | 'number' | 'boolean' | 'own' | undefined

/** The kind of a codec that reads a key itself. */
const ownKind = (node: Node): KeyKind => {
  if (node._tag === 'annotated') return node.keyable ? 'own' : keyKind(node.inner) && 'string'
  if (isWrapper(node) || isContainer(node)) return undefined
  switch (node._tag) {
    case 'string':
    case 'bytes':
    case 'embed':
      return 'string'
    case 'boolean':
      return 'boolean'
    case 'integer':
    case 'float':
      return 'number'
    case 'literal':
      return node.value === null ? undefined : (typeof node.value as KeyKind)
    case 'enum':
      return new Set(node.written.map((form) => typeof form)).size > 1
        ? undefined
        : (typeof node.written[0] as KeyKind)
    case 'custom':
      return node.sides === 'binary' ? 'string' : undefined
    case 'alt':
    case 'either':
    case 'packed':
    case 'unit':
    case 'raw':
    case 'optional':
    case 'sum':
      return undefined
  }
}

const keyReaders = (node: Node): ReadonlyArray<Impl> =>
  node._tag === 'annotated' && (node.keyable || node.quoted) ? [] : delegatesOf(node)

/** Alternatives of different kinds are not keyable: the key `"1"` would not tell them apart. */
const keyKind = (codec: Impl): KeyKind => {
  const { codecs, isComplete } = reach([codec], keyReaders)
  const kinds = new Set(
    isComplete
      ? codecs.filter(({ node }) => keyReaders(node).length === 0).map(({ node }) => ownKind(node))
      : []
  )
  return kinds.size === 1 ? [...kinds][0] : undefined
}

/** Whether a codec's values have a form as keys. It forces lazy codecs. */
export const isKeyable = (codec: Impl): boolean => keyKind(codec) !== undefined

/** Whether a codec's keys are numbers, so that those which are digits stand for integers. */
export const hasNumberKeys = (codec: Impl): boolean => keyKind(codec) === 'number'

const checked = (inner: Impl, value: unknown, run: FormatRun<unknown>, depth: number): boolean =>
  withFormat(run, Discard, (run) => inner.toTree(value, run, depth)) !== FAILED

/** Gives a codec's values a form as map keys. The codec's checks still apply to them. */
export const keyable =
  <A>(toKey: (value: A) => string, fromKey: (key: string) => Option<A>) =>
  <K>(codec: Codec<A, K>): Codec<A, CheckedKind<K>> => {
    const inner = impl(codec)
    return annotated(['keyable', codec, toKey, fromKey], codec, {
      node: { keyable: true, effect: 'keys' },
      engine: {
        fromTree: (input, run, depth, place) => {
          if (!('isKey' in run.format)) return inner.fromTree(input, run, depth, place)
          const found = fromKey(input as string)
          if (found._tag === 'None')
            return fail(run, 'invalid', expected(`a key of ${codec}`, input))
          return checked(inner, found.value, run, depth) ? found.value : FAILED
        },
        toTree: (value, run, depth, place) => {
          if (!('isKey' in run.format)) return inner.toTree(value, run, depth, place)
          return checked(inner, value, run, depth) ? String(toKey(value as A)) : FAILED
        }
      }
    })
  }

/** Throws unless a codec's values have a form as keys. */
export const expectKeyable = (codec: SomeCodec): void => {
  if (!isKeyable(impl(codec))) throw new TypeError(`${codec} is not keyable; wrap it in keyable`)
}

/** The function that spells a value as a map key. A value that the codec refuses gives `String(value)`. */
export const toKey = <A>(codec: Codec<A>): ((value: A) => string) => {
  expectKeyable(codec)
  const encode = codec.encode(Keys)
  return (value) => {
    const key = encode(value)
    return key._tag === 'Right' ? key.right : String(value)
  }
}

/** The function that reads a map key, checks included. */
export const fromKey = <A>(codec: Codec<A>): ((key: string) => Option<A>) => {
  expectKeyable(codec)
  const decode = codec.decode(Keys)
  return (key) => {
    const value = typeof key === 'string' ? decode(key) : undefined
    return value?._tag === 'Right' ? some(value.right) : none
  }
}
