/** Bounds on the size of strings, in UTF-16 units, and of every collection. */
import type { Codec, SomeCodec } from '../../../Codec.js'
import { readFlag, type Cursor } from '../../bytes/cursor.js'
import { readCount } from '../../bytes/varint.js'
import { define, impl, type Impl } from '../../engine/define.js'
import type { Wrapper } from '../../engine/node.js'
import { sharedMapOf } from '../../engine/sharedMap.js'
import { unwrap } from '../../engine/wrappers.js'
import type { Constraint } from '../../run/errors.js'
import { fail } from '../../run/issues.js'
import { describe, expectedText, type Message } from '../../run/messages.js'
import { classOf } from '../../run/objects.js'
import { itemsOf, keysOf, type Reading } from '../../tree/access.js'
import { readLength } from '../scalars/count.js'
import { checked, type CheckOn } from './check.js'

/** Whatever has a size. */
export type Sized = string | Iterable<unknown> | { readonly [key: string]: unknown }

/** The size of a string or a collection. A record's is its number of keys. */
export const sizeOf = (value: Sized): number => {
  if (typeof value === 'string' || Array.isArray(value)) return value.length
  if (ArrayBuffer.isView(value)) return (value as Uint8Array).length
  const kind = classOf(value)
  if (kind === 'Map' || kind === 'Set') return (value as Set<unknown>).size
  return Symbol.iterator in value ? Array.from(value).length : Object.keys(value).length
}

/** Reads the size that the input announces, or gives a lower bound of it. */
const announcedSize = (outer: Impl, cursor: Cursor, depth: number): number => {
  const { node, traits } = impl(unwrap(outer, 'binary', ({ _tag }) => _tag === 'transform'))
  if (node._tag === 'optional') {
    const isPresent = node.absence !== 'none' && readFlag(cursor)
    return isPresent ? announcedSize(node.inner, cursor, depth) : 0
  }
  if (node._tag === 'list') {
    const { count } = node
    return typeof count === 'number' ? count : readLength(cursor, depth, impl(count))
  }
  if (node._tag === 'map' || node._tag === 'packed' || traits.layout === 'bytes')
    return readCount(cursor)
  // A UTF-16 unit takes at most three bytes.
  if (traits.layout === 'utf8') return Math.ceil(readCount(cursor) / 3)
  const length = node._tag === 'string' && node.length
  return length ? Math.ceil(readLength(cursor, depth, impl(length)) / 3) : 0
}

const mayChangeSize = (wrapper: Wrapper): boolean =>
  wrapper._tag === 'annotated'
    ? wrapper.effect === 'skipsInvalid'
    : wrapper._tag === 'transform' || wrapper._tag === 'recover'

/** The size of a tree that is yet to be read, or a lower bound of it. */
const apparentSize = (codec: Impl, input: unknown, run: Reading): number => {
  const { node } = unwrap(codec, 'tree', mayChangeSize)
  if (node._tag === 'optional') return apparentSize(node.inner, input, run)
  if (node._tag === 'map' && node.keyed()) return keysOf(run, input)?.length ?? 0
  const isList = node._tag === 'list' ? !node.orSingle : ['map', 'packed'].includes(node._tag)
  return isList ? (itemsOf(run, input)?.length ?? 0) : 0
}

/** Refuses too many items before any is read, and before a count can be taken for missing input. */
const withEarlyCheck = <A, K>(
  codec: Impl,
  constraint: Constraint & { readonly max: number },
  complain: (found: string) => Message
): Codec<A, K> =>
  define(codec.origin, codec.node, codec.traits, {
    ...codec,
    read: (cursor, depth) => {
      const { offset, observer } = cursor
      cursor.observer = undefined
      let size: number
      try {
        size = announcedSize(codec, cursor, depth)
      } finally {
        cursor.offset = offset
        cursor.observer = observer
      }
      if (size <= constraint.max) return codec.read(cursor, depth)
      throw fail(cursor, 'size', complain(`${size} or more`), { offset, constraint })
    },
    fromTree: (input, run, depth, place) => {
      const size = sharedMapOf(place) ? 0 : apparentSize(codec, input, run)
      return size > constraint.max
        ? fail(run, 'size', complain(`${size}`), { constraint })
        : codec.fromTree(input, run, depth, place)
    }
  })

const sized = (
  name: string,
  parameters: ReadonlyArray<number>,
  min: number,
  max: number
): CheckOn<Sized> => {
  if (!parameters.every((size) => Number.isInteger(size) && size >= 0)) {
    throw new RangeError(
      `${name} takes a whole number of 0 or more, not ${describe(parameters[0])}`
    )
  }
  const complain = (found: number | string): Message =>
    expectedText(`a size of ${max === Infinity ? `at least ${min}` : `at most ${max}`}`, found)
  const constraint = { _tag: 'size', min, max } as const
  return <A, K>(inner: SomeCodec) => {
    const codec = checked<A, K>([name, inner, ...parameters], inner, {
      constraint,
      test: (value: Sized) => {
        const size = sizeOf(value)
        return size >= min && size <= max
      },
      code: 'size',
      message: (value: Sized) => complain(sizeOf(value))
    })
    return (max === Infinity ? codec : withEarlyCheck(impl(codec), constraint, complain)) as never
  }
}

/** A size of `min` or more. */
export const minSize = (min: number): CheckOn<Sized> => sized('minSize', [min], min, Infinity)

/** A size of `max` or less. Too large a count is refused before the items are read. */
export const maxSize = (max: number): CheckOn<Sized> => sized('maxSize', [max], 0, max)

/** A size of 1 or more. */
export const nonEmpty: CheckOn<Sized> = (codec) => sized('nonEmpty', [], 1, Infinity)(codec)
