/** io-ts's primitive types. Each is a core codec that reads and writes trees as io-ts would. */
import type { SomeCodec } from '../../Codec.js'
import { literal } from '../codecs/scalars/constants.js'
import { double } from '../codecs/scalars/numbers.js'
import { adapted } from '../data/primitives.js'
import { isInMemory } from '../data/trees.js'
import { define, impl, type Impl } from '../engine/define.js'
import type { TreeSide } from '../engine/sharedMap.js'
import { wrongType } from '../run/issues.js'
import { describe } from '../run/messages.js'
import { once } from '../run/objects.js'

/** The same codec, with quicker ways to the same results in trees. */
export const withShortcuts = (codec: Impl, shortcuts: Partial<TreeSide>): Impl =>
  impl(define(codec.origin, codec.node, codec.traits, { ...codec, ...shortcuts }))

/** In memory, just the values that pass: NaN is a number, and a bigint is none. */
const strictly = (name: string, inner: SomeCodec, is: (value: unknown) => boolean): Impl =>
  adapted(name, inner, {
    fromTree: (input, run, depth) => {
      if (!isInMemory(run)) return impl(inner).fromTree(input, run, depth)
      return is(input) ? input : wrongType(run, name, input)
    }
  })

/** `t.number`: a double. */
export const number: () => Impl = /* @__PURE__ */ once(() =>
  strictly('number', double, (value) => typeof value === 'number')
)

/** `t.literal`, of a value that JSON can hold. */
export const constant = (value: string | number | boolean): Impl =>
  typeof value === 'number'
    ? strictly(describe(value), literal(value), (input) => input === value)
    : impl(literal(value))
