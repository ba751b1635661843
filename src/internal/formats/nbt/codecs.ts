/** Codecs whose values are tags. */
import { expected } from '../../base/describe.js'
import { left, right } from '../../base/either.js'
import { FAILED } from '../../base/run.js'
import type { Codec, StructCodec } from '../../codec/codec.js'
import { define } from '../../codec/define.js'
import { described } from '../../combinators/annotate.js'
import { noBinarySide } from '../../combinators/custom.js'
import { mapOf } from '../../combinators/map.js'
import { string } from '../../combinators/scalar.js'
import { mapped } from '../../combinators/transform.js'
import { convert } from '../../wire/convert.js'
import { withFormat } from '../../wire/tree.js'
import { compoundAnswers, tagAnswers } from './answers.js'
import { checkTag } from './check.js'
import { embed } from './embed.js'
import { isTag, type Tag, type TagOf } from './tag.js'
import { isOfTags, Transcoder } from './transcoder.js'

const anyTag = (name: string): Codec<Tag> => {
  const inTrees = define<Tag>(
    [name],
    { _tag: 'custom', name, sides: 'tree' },
    {
      read: (cursor) => noBinarySide(cursor, name),
      write: (_, sink) => noBinarySide(sink, name),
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
    }
  )
  return described([name], embed(inTrees), tagAnswers)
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
        if (!isTag(given)) return left(expected('a compound tag', given))
        return given.type === 'compound'
          ? right(given.value)
          : left(`expected a compound tag, found one of type ${given.type}`)
      },
      codes: ['type', 'type']
    }
  )
  return described([name], embed(inTrees), compoundAnswers)
}

/** `tag` for compounds alone. Flattened, it takes the keys that its struct has no field for. */
export const compound: StructCodec<TagOf<'compound'>> = /* @__PURE__ */ anyCompound('Nbt.compound')
