/** NBT inside binary data, as Java Edition sends it. */
import { FAILED } from '../../base/run.js'
import type { CheckedKind, Codec } from '../../codec/codec.js'
import { impl, type Origin } from '../../codec/define.js'
import { findTag, newHost, OMITTED, type Host, type Tags } from '../../codec/host.js'
import { joined } from '../../combinators/custom.js'
import { placeAt } from '../../wire/cursor.js'
import { writeByte } from '../../wire/sink.js'
import { created, overTree, type Writing } from '../../wire/tree.js'
import { opaque } from '../binary/monads.js'
import { awaitPayload } from './arrival.js'
import { END, layouts } from './dialects.js'
import { TagReader } from './reader.js'
import { metered } from './toTag.js'
import { Transcoder } from './transcoder.js'
import { writeTag } from './writer.js'

/**
 * The compound of a union's case. The unions have written their tags already, so those are left out,
 * except one that the case declares as a field and will look for when it reads.
 */
const hostOfCase = (tags: Tags): Host => {
  const host = newHost()
  return {
    ...host,
    tags,
    add(run, name, value, tree) {
      const tag = name === undefined ? undefined : findTag(tags, name)
      if (tag && tag === findTag(this.tags, tag.name)) this.entries.push([tag.name, tree])
      else host.add.call(this, run, name, value, tree)
    }
  }
}

/**
 * Network NBT in binary, and the codec as it is in trees. It gives any codec a binary form. A value
 * that a field would leave out, such as an absent `optional`, is the protocol's lone 0 byte.
 */
export const embed = <A, K>(codec: Codec<A, K>): Codec<A, CheckedKind<K>> => {
  const { fromTree, toTree, traits } = impl(codec)
  const origin: Origin = ['Nbt.embed', codec]
  const asCase = (value: unknown, run: Writing, depth: number, tags: Tags): unknown => {
    const host = hostOfCase(tags)
    const tree = toTree(value, run, depth, host)
    return tree === OMITTED ? created(run, run.format.createMap(host.entries)) : tree
  }
  const binary = opaque<A>(origin, {
    read: (cursor, depth) => {
      const start = cursor.offset
      const reader = new TagReader(cursor, layouts.javaNetwork)
      const id = reader.id()
      awaitPayload(cursor, reader, id, depth)
      const root = id === END ? undefined : reader.tag(id, depth)
      const value = overTree(cursor, Transcoder, (run) => fromTree(root, run, depth))
      if (value === FAILED) throw placeAt(cursor, start)
      return value
    },
    write: (value, sink, depth, tags) => {
      const root = overTree(sink, Transcoder, (run) => {
        run.format = metered(Transcoder, run)
        return tags && traits.claims
          ? asCase(value, run, depth, tags)
          : toTree(value, run, depth, 'field')
      })
      if (root === FAILED) throw FAILED
      if (root === OMITTED) writeByte(sink, END)
      else writeTag(sink, null, root, layouts.javaNetwork, depth)
    }
  })
  return joined(origin, binary, codec)
}
