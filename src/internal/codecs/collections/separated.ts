/** A list in one string, as in `tags=a,b` or an OAuth scope. */
import type { Codec } from '../../../Codec.js'
import { impl, type Origin } from '../../engine/define.js'
import { runAlone } from '../../engine/readBack.js'
import { HIDDEN, holdsSecret } from '../../engine/secrets.js'
import { noTraits } from '../../engine/traits.js'
import { fail } from '../../run/issues.js'
import { describe, expectedText } from '../../run/messages.js'
import { FAILED, type Failed, type Run } from '../../run/run.js'
import { attempt, collect } from '../../run/steps.js'
import type { Reading, Writing } from '../../tree/access.js'
import { string } from '../scalars/scalar.js'
import { defineSplit } from '../wrappers/custom.js'
import { mappedInRun } from '../wrappers/mapping.js'
import { sensitive } from '../wrappers/sensitive.js'
import { expectKeyable, readKey, writeKey } from './keys.js'
import { list } from './list.js'

/** The items of some text. Between separators that are white space there are no empty ones. */
const itemsIn = (text: string, separator: string): ReadonlyArray<string> => {
  if (text.trim() === '') return []
  const items = text.split(separator).map((item) => item.trim())
  return separator.trim() === '' ? items.filter((item) => item !== '') : items
}

/**
 * A list that is one string in trees, with each item as it is spelled as a map key. Spaces around an
 * item are dropped, and `""` is empty. An item that would read back otherwise is `invalid`.
 */
export const separated = (separator: string): (<A>(item: Codec<A>) => Codec<ReadonlyArray<A>>) => {
  if (typeof separator !== 'string' || separator === '')
    throw new TypeError(`separated takes some text, not ${describe(separator)}`)
  return <A>(codec: Codec<A>) => {
    expectKeyable(codec)
    const item = impl(codec)
    const asList = list(codec)
    const inBytes = impl(asList)
    const origin: Origin = ['separated', codec, separator]

    const read = (text: unknown, run: Reading, depth: number): unknown => {
      const keys = itemsIn(text as string, separator)
      return collect(run, keys.length, (index) => readKey(item, keys[index], run, depth + 1))
    }
    const write = (value: unknown, run: Run): string | Failed => {
      const items = inBytes.accept?.(value, run, 0) as ReadonlyArray<unknown> | Failed
      if (items === FAILED) return FAILED
      const keys = collect(
        run,
        items.length,
        (index) => writeKey(item, items[index], run as Writing, 1) as string
      )
      if (keys === FAILED) return FAILED
      const text = keys.join(separator)
      const back = itemsIn(text, separator)
      const changed = keys.findIndex((key, index) => key !== back[index])
      if (changed < 0) return text
      const what = `an item that reads back as it is between ${describe(separator)}`
      const found = holdsSecret(item.node) ? HIDDEN : describe(keys[changed])
      return fail(run, 'invalid', expectedText(what, found), { path: [changed] })
    }
    const text = holdsSecret(item.node) ? sensitive(string) : string
    const inTrees = mappedInRun<ReadonlyArray<A>>(origin, impl(text), read, {
      from: (value) => attempt(runAlone(), (run) => write(value, run)),
      traits: { ...noTraits, readBack: inBytes.traits.readBack },
      role: { _tag: 'text' }
    })
    return defineSplit(origin, asList, inTrees)
  }
}
