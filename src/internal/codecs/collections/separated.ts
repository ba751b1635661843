/** A list in one string, as in `tags=a,b` or an OAuth scope. */
import type { Codec } from '../../../Codec.js'
import type { TranscoderWriter } from '../../../Transcoder.js'
import { impl, type Origin } from '../../engine/define.js'
import type { Node } from '../../engine/node.js'
import { runAlone } from '../../engine/readBack.js'
import { HIDDEN, holdsSecret } from '../../engine/secrets.js'
import { noTraits } from '../../engine/traits.js'
import { right } from '../../run/either.js'
import { fail } from '../../run/issues.js'
import { describe, expectedText } from '../../run/messages.js'
import { FAILED, type Failed, type Run } from '../../run/run.js'
import { attempt, collect } from '../../run/steps.js'
import { ALL_TEXT, withFormat, type Reading, type Writing } from '../../tree/access.js'
import { plainDecimal, shortestFloat } from '../../tree/decimals.js'
import { string } from '../scalars/scalar.js'
import { defineSplit } from '../wrappers/custom.js'
import { mappedInRun } from '../wrappers/mapping.js'
import { sensitive } from '../wrappers/sensitive.js'
import { expectKeyable, Keys } from './keys.js'
import { list } from './list.js'

/** The items of some text. Between separators that are white space there are no empty ones. */
const itemsIn = (text: string, separator: string): ReadonlyArray<string> => {
  if (text.trim() === '') return []
  const items = text.split(separator).map((item) => item.trim())
  return separator.trim() === '' ? items.filter((item) => item !== '') : items
}

/** Items are written as map keys are, but for Java's spelling of floats. */
const itemWriter = (): TranscoderWriter<string> => ({
  ...Keys,
  createNumber: (value, width) =>
    Number.isFinite(value)
      ? right(plainDecimal(width === 'float' ? shortestFloat(value) : value))
      : Keys.createNumber(value, width)
})

/** Items are read as map keys are, but by the format's own rules where all is text. */
const itemReader = (format: Reading['format'] | undefined): Reading['format'] =>
  (format?.[ALL_TEXT] ? { ...format, isKey: true } : Keys) as Reading['format']

/** The separator, if a node is the one that takes the text of a `separated` apart. */
export const separatorOf = (node: Node): string | undefined =>
  node._tag === 'transform' && node.role?._tag === 'text' ? node.role.separator : undefined

/**
 * A list that is one string in trees, with each item spelled as a map key and numbers as plain
 * decimals. Spaces around an item are dropped, and `""` is empty. An item that would read back
 * otherwise is `invalid`.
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
    const role = { _tag: 'text', separator } as const
    const writer = itemWriter()

    const read = (text: unknown, run: Reading, depth: number): unknown => {
      const keys = itemsIn(text as string, separator)
      return withFormat(run, itemReader(run.format), (run) =>
        collect(run, keys.length, (index) => item.fromTree(keys[index], run, depth + 1))
      )
    }
    const write = (value: unknown, run: Run): string | Failed => {
      const items = inBytes.accept?.(value, run, 0) as ReadonlyArray<unknown> | Failed
      if (items === FAILED) return FAILED
      const keys = withFormat(run as Writing, writer as Writing['format'], (run) =>
        collect(run, items.length, (index) => item.toTree(items[index], run, 1) as string)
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
      role
    })
    return defineSplit(origin, asList, inTrees)
  }
}
