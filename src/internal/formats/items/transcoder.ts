/** Items as a tree format. Every `get` looks through tags, unless they are references. */
import type {
  Transcoder,
  TranscoderReader,
  TranscoderWriter,
  TreeKind
} from '../../../Transcoder.js'
import { isUint8Array } from '../../bytes/input.js'
import { left, right } from '../../run/either.js'
import { describe } from '../../run/messages.js'
import type { Run } from '../../run/run.js'
import {
  BYTE_KEYS,
  KEY_FAULT,
  OUTER_TAG,
  outputMeter,
  UNSUPPORTED,
  type ReaderHooks
} from '../../tree/access.js'
import {
  entriesOf,
  fieldOf,
  isByteKey,
  keyFault,
  labelOf,
  UNNAMED,
  unsupportedItem
} from './fields.js'
import {
  describeItem,
  floatItem,
  integerItem,
  isList,
  isNode,
  isPlainTag,
  isWhole,
  numberOf,
  textOf,
  untagged,
  type Item,
  type NodeOf
} from './item.js'
import type { Syntax } from './syntax.js'

/** The name of a reader's format. Registered, so that the ESM and CommonJS builds agree on it. */
const FORMAT: unique symbol = /* @__PURE__ */ Symbol.for('transcodec.items.format')

type Reader<T> = TranscoderReader<T> & ReaderHooks<T> & { readonly [FORMAT]?: string }

/** Every float is a `double`: a narrow one may stand for that very number, and not for a decimal. */
const kindOf = (syntax: Syntax, item: Item): TreeKind | undefined => {
  if (isNode('map', item)) return 'map'
  if (typeof item === 'string') return 'string'
  if (typeof item === 'boolean') return 'boolean'
  if (typeof item === 'bigint') return 'long'
  if (typeof item === 'number')
    return !isWhole(item) ? 'double' : item === (item | 0) ? 'int' : 'long'
  if (isList(item)) return 'list'
  if (isNode('float', item)) return 'double'
  if (isNode('signed', item)) return kindOf(syntax, item.value)
  if (isPlainTag(item)) return kindOf(syntax, item.content)
  return item === null || syntax.isUndefined(item) ? 'null' : undefined
}

const mapOf = (item: Item): NodeOf<'map'> | undefined => {
  if (isNode('map', item)) return item
  return isPlainTag(item) ? mapOf(item.content) : undefined
}

const readerOf = (syntax: Syntax): Reader<Item> => ({
  [FORMAT]: syntax.name,
  kindOf: (item) => kindOf(syntax, item),
  isAbsent: (item) => syntax.isUndefined(untagged(item)),
  getBoolean: (item) => {
    const bare = untagged(item)
    return typeof bare === 'boolean' ? bare : undefined
  },
  getNumber: numberOf,
  getString: textOf,
  getBytes: (item) => {
    const bare = untagged(item)
    return isUint8Array(bare) ? new Uint8Array(bare) : undefined
  },
  getInstant: syntax.getInstant,
  getList: (item) => {
    const bare = untagged(item)
    return isList(bare) ? bare : undefined
  },
  getKeys: (item) => mapOf(item)?.keys.map(labelOf),
  getEntries: (item) => {
    const map = mapOf(item)
    return map && entriesOf(map)
  },
  getField: (item, name) => {
    const map = mapOf(item)
    return map && fieldOf(map, name)
  },
  [KEY_FAULT]: (item, name) => {
    const map = mapOf(item)
    return map && keyFault(map, name)
  },
  [BYTE_KEYS]: (item) => {
    const map = mapOf(item)
    if (!map?.keys.some(isByteKey)) return undefined
    return map.keys.map((key, at) => (isByteKey(key) ? [key, map.values[at]] : undefined))
  },
  [OUTER_TAG]: (item) => (isNode('tag', item) ? item : undefined),
  [UNSUPPORTED]: unsupportedItem,
  describe: (item) =>
    UNNAMED.includes(item) ? 'a key that only raw can keep' : describeItem(item),
  // What is inside is checked when it is written as bytes.
  isTree: (item) =>
    kindOf(syntax, item) !== undefined ||
    isUint8Array(item) ||
    (['tag', 'simple', 'extension'] as const).some((type) => isNode(type, item))
})

const createNull: TranscoderWriter<Item>['createNull'] = () => right(null)

const createNumber: TranscoderWriter<Item>['createNumber'] = (value, width) =>
  right(
    width === 'double' ? floatItem(value, 64) : width === 'float' ? floatItem(value, 32) : value
  )

/** A writer that tells `spend` how many items each container holds. */
const writerOf = (syntax: Syntax, spend: (count: number) => void): TranscoderWriter<Item> => {
  const createMap: NonNullable<TranscoderWriter<Item>['createEntries']> = (entries) => {
    spend(entries.length + 1)
    const keys = new Array<Item>(entries.length)
    const values = new Array<Item>(entries.length)
    for (let at = 0; at < entries.length; at++) {
      const key = entries[at][0]
      keys[at] = typeof key === 'bigint' ? integerItem(key) : key
      values[at] = entries[at][1]
    }
    return right({ type: 'map', keys, values })
  }
  return {
    createNull,
    createBoolean: right,
    createNumber,
    createAnyNumber: right,
    createLong: (value) =>
      syntax.holdsInteger(value)
        ? right(integerItem(value))
        : left(`${syntax.name} cannot hold ${describe(value)}`),
    createString: right,
    createBytes: right,
    createInstant: syntax.createInstant,
    createList: (items) => {
      spend(items.length + 1)
      return right(items)
    },
    createMap,
    createEntries: createMap,
    sharesTrees: (from: Reader<unknown>) => from[FORMAT] === syntax.name
  }
}

/** The `Transcoder` of a format. */
export const transcoderOf = (syntax: Syntax): Transcoder<Item> => ({
  ...readerOf(syntax),
  ...writerOf(syntax, () => undefined),
  // This tree goes to the caller, and may outlive the value.
  createBytes: (value) => right(new Uint8Array(value))
})

/** The writer of a tree that is on its way to bytes. It counts its items against `maxBytes`. */
export const meteredWriter = (syntax: Syntax, run: Run): TranscoderWriter<Item> =>
  // An item takes far more memory than its bytes, so a large limit allows fewer items than bytes.
  writerOf(syntax, outputMeter(run, Math.max(2 ** 24, run.limits.maxBytes / 16)))
