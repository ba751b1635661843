import * as C from 'transcodec'
import * as Crc32c from 'transcodec/Crc32c'
import { right } from '../support/results.js'
import { sharedJson } from './shared.js'
import { toTag } from './trees.js'

/** A codec for a typed tree, and the tree's value. */
const typed = ({ type, value }): [C.Codec<any>, unknown] => {
  if (type === 'null') return [C.nullable(C.int), null]
  if (type === 'list') {
    const items = value.map(typed)
    return [C.tuple(...items.map(([codec]) => codec)), items.map(([, item]) => item)]
  }
  if (type !== 'compound') return [C[type], toTag({ type, value }).value]
  const fields = value.map(([name, tree], index) => [`f${index}`, name, ...typed(tree)])
  return [
    C.struct(Object.fromEntries(fields.map(([key, name, codec]) => [key, C.named(name)(codec)]))),
    Object.fromEntries(fields.map(([key, , , member]) => [key, member]))
  ]
}

const cases: Array<any> = sharedJson('corpus/hash.json')

test('every case is here', () => expect(cases).toHaveLength(69))

test.each(cases)('$source: $value.type gives $hash', ({ value, hash }) => {
  const [codec, plain] = typed(value)
  expect(right(Crc32c.hash(codec)(plain))).toBe(hash)
})
