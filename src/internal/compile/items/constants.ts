/** Items that are known when code is generated, such as keys. They are compared and stored as bytes. */
import { runWrite, written } from '../../bytes/sink.js'
import type { Impl } from '../../engine/define.js'
import type { FieldNode, NodeOf, Wrapper } from '../../engine/node.js'
import { allBut, isReplaced, unwrap } from '../../engine/wrappers.js'
import type { Item } from '../../formats/items/item.js'
import type { Syntax } from '../../formats/items/syntax.js'
import { writeByTree } from '../../formats/items/values.js'
import { resolveOptions } from '../../run/limits.js'
import type { Writing } from '../../tree/access.js'

/** It throws for what the format cannot hold, which leaves the whole codec plain. */
const bytesOfTree = (syntax: Syntax, toTree: (run: Writing) => unknown): Uint8Array => {
  const result = runWrite(resolveOptions(undefined), undefined, (_, sink) => {
    if (writeByTree(syntax, sink, 0, toTree)) throw new Error('a constant was left out')
    return written(sink)
  })
  if (result._tag === 'Left') throw new Error(result.left[0].message)
  return result.right
}

/** The bytes of an item. */
export const bytesOf = (syntax: Syntax, item: Item): Uint8Array => bytesOfTree(syntax, () => item)

/** The key of a field. */
export const keyOf = ({
  name = '',
  numbered
}: Pick<FieldNode, 'name' | 'numbered'>): string | number => (numbered ? Number(name) : name)

/** The bytes of the key under which a union names its case. */
export const bytesOfTagKey = (syntax: Syntax, { field, numbered }: NodeOf<'sum'>): Uint8Array =>
  bytesOf(syntax, keyOf({ name: field, numbered }))

/** The bytes of the value that selects a case of a union. */
export const bytesOfCase = (syntax: Syntax, { key }: NodeOf<'sum'>, value: unknown): Uint8Array =>
  bytesOfTree(syntax, (run) => key.toTree(value, run, 0, 'field'))

/** Whether a codec's keys are just what it writes as values, and differ where the values do. */
export const hasPlainKeys = (codec: Impl): boolean => {
  const isOpaque = (wrapper: Wrapper): boolean =>
    allBut('annotated', 'check')(wrapper) ||
    (wrapper._tag === 'annotated' && wrapper.keyable === true) ||
    isReplaced(wrapper, 'fromTree') ||
    isReplaced(wrapper, 'toTree')
  const { node } = unwrap(codec, 'tree', isOpaque)
  if (node._tag !== 'enum') return node._tag === 'string' || node._tag === 'integer'
  return node.reads === 'exact' && node.written.every((form) => typeof form === 'string')
}
