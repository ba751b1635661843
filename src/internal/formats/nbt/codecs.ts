/** Codecs whose binary side is NBT as Java Edition sends it: `embed`, and those of tags. */
import type { CheckedKind, Codec, StructCodec } from '../../../Codec.js'
import { catchAtOffset } from '../../bytes/cursor.js'
import { writeByte } from '../../bytes/sink.js'
import { mapOf } from '../../codecs/collections/map.js'
import { string } from '../../codecs/scalars/scalar.js'
import { described } from '../../codecs/wrappers/annotate.js'
import { defineSplit } from '../../codecs/wrappers/custom.js'
import { mapped } from '../../codecs/wrappers/mapping.js'
import { parseDiscreetly } from '../../engine/conceal.js'
import { define, impl, noBinaryForm, type Origin } from '../../engine/define.js'
import { caseToTree, OMITTED } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import { right } from '../../run/either.js'
import { failure, refusal } from '../../run/errors.js'
import { expectedText } from '../../run/messages.js'
import { FAILED } from '../../run/run.js'
import { overTree, withFormat } from '../../tree/access.js'
import { convert } from '../../tree/convert.js'
import { opaque } from '../binary/opaque.js'
import { compoundAnnotations, tagAnnotations } from './annotations.js'
import { awaitPayload } from './awaitDocument.js'
import { END, layouts } from './dialects.js'
import { TagReader } from './reader.js'
import { checkTag, isTag, type Tag, type TagOf } from './tag.js'
import { isOfTags, metered, Transcoder } from './transcoder.js'
import { writeTag } from './writer.js'

/**
 * Network NBT in binary, and the codec as it is in trees. It gives any codec a binary form. A value
 * that a field would leave out, such as an absent `optional`, is the protocol's lone 0 byte.
 */
export const embed = <A, K>(codec: Codec<A, K>): Codec<A, CheckedKind<K>> => {
  const { fromTree, toTree, traits } = impl(codec)
  const origin: Origin = ['Nbt.embed', codec]
  const binary = opaque<A>(origin, {
    read: (cursor, depth) => {
      const start = cursor.offset
      const reader = new TagReader(cursor, layouts.javaNetwork, { mayShare: true })
      const id = reader.id()
      awaitPayload(cursor, reader, id, depth)
      const root =
        id === END ? undefined : parseDiscreetly(cursor, impl(codec), () => reader.tag(id, depth))
      const value = overTree(cursor, Transcoder, (run) => fromTree(root, run, depth))
      if (value === FAILED) throw catchAtOffset(cursor, start)
      return value
    },
    write: (value, sink, depth, discriminators) => {
      const root = overTree(sink, Transcoder, (run) => {
        run.format = metered(Transcoder, run)
        return discriminators && traits.sharesMap
          ? caseToTree(toTree, value, run, depth, discriminators)
          : toTree(value, run, depth, 'field')
      })
      if (root === FAILED) throw FAILED
      if (root === OMITTED) writeByte(sink, END)
      else writeTag(sink, null, root, layouts.javaNetwork, depth)
    }
  })
  return defineSplit(origin, binary, codec)
}

const anyTag = (name: string): Codec<Tag> => {
  const inTrees = define<Tag>([name], { _tag: 'custom', name, sides: 'tree' }, noTraits, {
    ...noBinaryForm(name),
    fromTree: (input, run, depth) => {
      const from = run.format
      return isOfTags(from)
        ? checkTag(run, input, depth)
        : withFormat(run, Transcoder, (run) => convert(from, input, run, depth))
    },
    toTree: (value, run, depth) => {
      const tag = checkTag(run, value, depth)
      return tag === FAILED || isOfTags(run.format) ? tag : convert(Transcoder, tag, run, depth)
    }
  })
  return described([name], embed(inTrees), tagAnnotations)
}

/** Any tag. NBT keeps it as it is, other trees convert it, and in binary it is network NBT. */
export const tag: Codec<Tag> = /* @__PURE__ */ anyTag('Nbt.tag')

const anyCompound = (name: string): StructCodec<TagOf<'compound'>> => {
  const inTrees = mapped<ReadonlyMap<string, Tag>, TagOf<'compound'>, 'struct'>(
    [name],
    mapOf(string, tag),
    {
      to: (value) => right({ type: 'compound', value }),
      from: (given: Tag) => {
        if (!isTag(given)) return refusal('type', 'a compound tag', given)
        return given.type === 'compound'
          ? right(given.value)
          : failure('type', expectedText('a compound tag', `one of type ${given.type}`))
      }
    }
  )
  return described([name], embed(inTrees), compoundAnnotations)
}

/** `tag` for compounds alone. Flattened, it takes the keys that its struct has no field for. */
export const compound: StructCodec<TagOf<'compound'>> = /* @__PURE__ */ anyCompound('Nbt.compound')
