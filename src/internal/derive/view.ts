/** One level of a value, as its codec sees it. `eq` and `show` walk values by it. */
import type { Annotations } from '../../Codec.js'
import type { RawValue } from '../codecs/scalars/raw.js'
import type { Impl } from '../engine/define.js'
import { isLeaf } from '../engine/node.js'
import type { Discriminator } from '../engine/sharedMap.js'
import { valueSideOf } from '../engine/wrappers.js'
import type { Options } from '../run/limits.js'
import { classOf, getProperty, isDictionary, isObject, type Dictionary } from '../run/objects.js'
import { FAILED } from '../run/run.js'
import type { BranchOf } from './is.js'
import { treeOf } from './traverse.js'

/** A value with its codec. Without one, it is taken as the JavaScript value that it is. */
export type Part = readonly [codec: Impl | undefined, value: unknown]

/** What a value consists of. */
export type View =
  /** It has no parts, or none that can be seen. */
  | { readonly _tag: 'atom'; readonly value: unknown }
  /** Another codec has more to say. `tag` is a property that it does not know of. */
  | { readonly _tag: 'as'; readonly part: Part; readonly choice?: unknown; readonly tag?: string }
  /** `some(…)`, `left(…)` and the like. */
  | { readonly _tag: 'call'; readonly name: string; readonly parts: ReadonlyArray<Part> }
  | { readonly _tag: 'list'; readonly parts: ReadonlyArray<Part> }
  /** A key of `undefined` belongs to a part whose fields are the object's own. */
  | {
      readonly _tag: 'object'
      readonly keys: ReadonlyArray<string | undefined>
      readonly parts: ReadonlyArray<Part>
    }
  /** Entries in no order: an item, or a key and its value. */
  | { readonly _tag: 'Set' | 'Map' | 'record'; readonly entries: ReadonlyArray<Entry> }

/** A member of a collection that has no order. */
export type Entry = ReadonlyArray<Part>

/** What a walk over one value keeps. */
export interface Walk {
  readonly options: Options
  readonly branchOf: BranchOf
}

const atom = (value: unknown): View => ({ _tag: 'atom', value })

const as = (codec: Impl | undefined, value: unknown): View => ({
  _tag: 'as',
  part: [codec, value]
})

const call = (name: string, ...parts: ReadonlyArray<Part>): View => ({ _tag: 'call', name, parts })

const itemsOf = (items: unknown, item?: Impl): ReadonlyArray<Part> =>
  Array.from(items as Iterable<unknown>, (value) => [item, value])

const setOf = (items: unknown, item?: Impl): View => ({
  _tag: 'Set',
  entries: itemsOf(items, item).map((part) => [part])
})

const mapOf = (_tag: 'Map' | 'record', map: unknown, key?: Impl, value?: Impl): View => ({
  _tag,
  entries: (_tag === 'Map'
    ? [...(map as Map<unknown, unknown>)]
    : Object.entries(map as object)
  ).map((entry) => [
    [key, entry[0]],
    [value, entry[1]]
  ])
})

const bareView = (value: unknown): View => {
  if (typeof value !== 'object' || value === null) return atom(value)
  const name = classOf(value)
  if (Array.isArray(value)) return { _tag: 'list', parts: itemsOf(value) }
  if (name === 'Set') return setOf(value)
  if (name === 'Map') return mapOf('Map', value)
  if (isDictionary(value)) return mapOf('record', value)
  if (ArrayBuffer.isView(value) && Symbol.iterator in value) {
    return call(`new ${name}`, [undefined, Array.from(value as Uint8Array)])
  }
  const { toJSON } = value as Dictionary
  return typeof toJSON === 'function'
    ? call(`new ${name}`, [undefined, toJSON.call(value)])
    : atom(value)
}

/** A tree in any format, by its content. */
const rawView = (codec: Impl, { tree, transcoder }: RawValue, walk: Walk): View => {
  const content = treeOf(codec, { tree, transcoder }, walk.options)
  return call('raw', [undefined, content === FAILED ? tree : content])
}

const shapedView = (codec: Impl, value: unknown, walk: Walk, tags?: Discriminator): View => {
  const { node } = codec
  const object = value as Dictionary
  if (node._tag === 'float' && node.width === 'float') return atom(Math.fround(value as number))
  if (node._tag === 'unit') return as(undefined, node.value())
  if (node._tag === 'raw') return rawView(codec, value as RawValue, walk)
  if (isLeaf(node)) return bareView(value)
  switch (node._tag) {
    case 'struct':
      return {
        _tag: 'object',
        keys: node.fields.map(({ key, madeUpFor }) => (madeUpFor ? undefined : key)),
        parts: node.fields.map(({ key, codec }) => [codec, getProperty(object, key)])
      }
    case 'tuple':
      return { _tag: 'list', parts: node.items.map((item, index) => [item, object[index]]) }
    case 'list':
      return node.collection === 'set'
        ? setOf(value, node.item)
        : { _tag: 'list', parts: itemsOf(value, node.item) }
    case 'map':
      return mapOf(node.collection === 'map' ? 'Map' : 'record', value, node.key, node.value)
    case 'optional':
      if (node.absence === 'none') {
        return object._tag === 'Some' ? call('some', [node.inner, object.value]) : call('none')
      }
      return value === (node.absence === 'null' ? null : undefined)
        ? atom(value)
        : as(node.inner, value)
    case 'either':
      return object._tag === 'Left'
        ? call('left', [node.left, object.left])
        : call('right', [node.right, object.right])
    case 'alt':
      return as(walk.branchOf(node, value), value)
    case 'sum': {
      const key = node.keyOf(value)
      const part: Part = [node.caseFor(key, walk.options.registries), value]
      const choice = isObject(key) ? treeOf(node.key, key, walk.options) : key
      return { _tag: 'as', part, choice, tag: node.tagged ? node.field : undefined }
    }
    case 'transform': {
      const source = node.from(value, tags)
      return source._tag === 'Right' ? as(node.inner, source.right) : as(undefined, value)
    }
    case 'lazy':
      return as(node.force(), value)
    case 'split':
      return as(valueSideOf(node), value)
    case 'annotated':
    case 'check':
    case 'default':
    case 'recover':
    case 'embed':
      return as(node.inner, value)
  }
}

/** The top level of a value. One that its codec cannot take apart is taken as it is. */
export const viewOf = ([codec, value]: Part, walk: Walk, tags?: Discriminator): View => {
  try {
    return codec ? shapedView(codec, value, walk, tags) : bareView(value)
  } catch {
    return codec ? as(undefined, value) : atom(value)
  }
}

/** The annotations of a part's codec. */
export const annotationsOf = ([codec]: Part): Annotations<unknown> | undefined =>
  codec?.node._tag === 'annotated' ? codec.node.annotations : undefined
