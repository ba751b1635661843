/** A tree, carried as it is. */
import type { Codec } from '../../../Codec.js'
import type { TranscoderReader } from '../../../Transcoder.js'
import { define, noBinaryForm } from '../../engine/define.js'
import { noTraits } from '../../engine/traits.js'
import { wrongType } from '../../run/issues.js'
import { isObject } from '../../run/objects.js'
import { FAILED } from '../../run/run.js'
import { detached, withFormat } from '../../tree/access.js'
import { convert, Discard } from '../../tree/convert.js'

/** A tree with the transcoder that reads it: `codec.decode(raw.transcoder)(raw.tree)`. */
export interface RawValue<T = unknown> {
  readonly tree: T
  readonly transcoder: TranscoderReader<T>
}

const isRaw = (value: unknown): value is RawValue =>
  isObject(value) && isObject(value.transcoder) && typeof value.transcoder.kindOf === 'function'

/** Any tree. It is written to its own format as it is, and rebuilt in any other. */
export const raw: Codec<RawValue> = /* @__PURE__ */ define(['raw'], { _tag: 'raw' }, noTraits, {
  ...noBinaryForm('raw'),
  fromTree: (input, run, depth) => {
    const { tree, transcoder } = detached(run, input)
    if (tree !== undefined && transcoder.isTree?.(tree)) return { tree, transcoder }
    const checked = withFormat(run, Discard, (run) => convert(transcoder, tree, run, depth))
    return checked === FAILED ? FAILED : { tree, transcoder }
  },
  toTree: (value, run, depth) => {
    if (!isRaw(value)) return wrongType(run, 'a RawValue', value)
    const { tree, transcoder } = value
    if (transcoder.isTree?.(tree) && run.format.sharesTrees?.(transcoder)) return tree
    const rebuilt = convert(transcoder, tree, run, depth)
    return rebuilt !== FAILED && Object.is(transcoder, run.format) ? tree : rebuilt
  }
})
