/** A value under one of CBOR's tags. */
import type { Codec } from '../../../Codec.js'
import type { TranscoderReader } from '../../../Transcoder.js'
import { annotated } from '../../codecs/wrappers/annotate.js'
import { impl } from '../../engine/define.js'
import { OMITTED } from '../../engine/sharedMap.js'
import { fail } from '../../run/issues.js'
import { describe, expectedText } from '../../run/messages.js'
import { FAILED } from '../../run/run.js'
import { OUTER_TAG, refuseUnsupported, type Reading } from '../../tree/access.js'
import { integerItem } from '../items/item.js'
import { isBignumTag } from './bignums.js'
import { isArgument } from './write.js'

/** The tag that marks bytes as CBOR. It says nothing of its content (RFC 8949, section 3.4.6). */
const SELF_DESCRIBED = 55_799

/** What stands under a tag. A tree without any tag is itself. */
const contentOf = (run: Reading, tree: unknown, wanted: number | bigint): unknown => {
  const outer = tree === undefined ? tree : run.format[OUTER_TAG]?.(tree)
  if (!outer) return tree
  if (outer.tag === wanted) return outer.content
  if (outer.tag === SELF_DESCRIBED) return contentOf(run, outer.content, wanted)
  return (
    refuseUnsupported(run, tree) ??
    fail(run, 'invalid', expectedText(`the tag ${wanted}`, `the tag ${outer.tag}`))
  )
}

/** A tag as items have it. It throws for one that cannot be written. */
const acceptTag = (tag: number | bigint): number | bigint => {
  if ((typeof tag !== 'bigint' && !Number.isSafeInteger(tag)) || !isArgument(tag))
    throw new RangeError(`Cbor.tagged takes an unsigned integer of 64 bits, not ${describe(tag)}`)
  if (isBignumTag(Number(tag)))
    throw new RangeError(`the tag ${tag} is that of a bignum, which the integer codecs handle`)
  return integerItem(BigInt(tag))
}

/** A codec under a tag, wherever the trees are those of `cbor`. */
export const underTag = (
  cbor: TranscoderReader<unknown>,
  given: number | bigint
): (<A, K>(codec: Codec<A>) => Codec<A, K>) => {
  const tag = acceptTag(given)
  return (codec) => {
    const inner = impl(codec)
    return annotated(['Cbor.tagged', codec, tag], codec, {
      node: { effect: 'tags' },
      // A map that is shared with other codecs has no place for a tag.
      sharesMap: 'drop',
      engine: {
        fromTree: (input, run, depth, place) => {
          const content = contentOf(run, input, tag)
          return content === FAILED ? FAILED : inner.fromTree(content, run, depth, place)
        },
        toTree: (value, run, depth, place) => {
          const content = inner.toTree(value, run, depth, place)
          const isTagged =
            content !== FAILED && content !== OMITTED && run.format.sharesTrees?.(cbor)
          return isTagged ? { type: 'tag', tag, content } : content
        }
      }
    })
  }
}
