/** Values that exist only in memory, such as a `File`. */
import type { Codec } from '../../Codec.js'
import { described } from '../codecs/wrappers/annotate.js'
import { define, expectFunction, type Origin } from '../engine/define.js'
import { isField, OMITTED } from '../engine/sharedMap.js'
import { noTraits } from '../engine/traits.js'
import { fail, wrongType } from '../run/issues.js'
import type { Failed, Run } from '../run/run.js'
import { IN_MEMORY, mismatch } from '../tree/access.js'
import { Discard } from '../tree/convert.js'
import { isInMemory } from './trees.js'

/**
 * A value that exists only in memory. `Json.fromValue`, `Json.toValue`, `Params.decode` and `Derive`
 * pass it through if the guard holds. In any other format it is `unsupported`.
 */
export const fromGuard = <A>(is: (value: unknown) => value is A, name: string): Codec<A> => {
  const origin: Origin = [name, expectFunction('fromGuard', is)]
  const refuse = (run: Run): Failed => fail(run, 'unsupported', `${name} exists only in memory`)
  const check = (value: unknown, run: Run): unknown =>
    is(value) ? value : wrongType(run, name, value)
  const throwing = (run: Run): never => {
    throw refuse(run)
  }
  const codec = define<A>(origin, { _tag: 'custom', name, sides: 'tree' }, noTraits, {
    read: throwing,
    write: (_, sink) => throwing(sink),
    fromTree: (input, run) => {
      const { format } = run
      if (isInMemory(run)) return check(input, run)
      if (!format[IN_MEMORY]) return refuse(run)
      if (input === undefined) return check(input, run)
      const own = format[IN_MEMORY](input)
      const value = own === undefined ? format.getString(input) : own
      return value === undefined ? mismatch(run, name, input) : check(value, run)
    },
    toTree: (value, run, _, place) => {
      if (!isInMemory(run) && run.format !== Discard) return refuse(run)
      const checked = check(value, run)
      return checked === undefined && isField(place) ? OMITTED : checked
    }
  })
  return described(origin, codec, { is, equals: Object.is })
}
