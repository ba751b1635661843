/** Equality of values. It keeps its own stack, so depth and cycles cannot stop it. */
import type { Impl } from '../engine/define.js'
import { identityOf } from '../engine/walk.js'
import type { Options } from '../run/limits.js'
import { remember } from '../run/objects.js'
import { FAILED } from '../run/run.js'
import { branchFinder } from './is.js'
import { treeOf } from './traverse.js'
import { annotationsOf, viewOf, type Entry, type Part, type View, type Walk } from './view.js'

type Pair = readonly [Part, Part]

/** A comparison, with the pairs of objects that it has met under each codec. */
interface Comparison extends Walk {
  readonly met: Map<unknown, Map<unknown, Set<unknown>>>
}

/** An opaque codec's values are compared by what it writes. */
const comparedView = (part: Part, walk: Walk): View => {
  const [codec, value] = part
  const tree = codec?.node._tag === 'custom' ? treeOf(codec, value, walk.options) : FAILED
  return viewOf(tree === FAILED ? part : [undefined, tree], walk)
}

/** Text that equal values share, and most others do not. It looks at a bounded number of parts. */
const sketch = (parts: ReadonlyArray<Part>, walk: Walk, isNested = false): string => {
  const queue = [...parts]
  const unordered = (entries: ReadonlyArray<Entry>): unknown =>
    isNested || entries.length > 16
      ? entries.length
      : entries.map((entry) => sketch(entry, walk, true)).sort()
  let text = ''
  for (let index = 0; index < queue.length && index < 64; index++) {
    if (annotationsOf(queue[index])?.equals) continue
    const view = comparedView(queue[index], walk)
    if (view._tag === 'as') queue.push(view.part)
    else if ('parts' in view) queue.push(...view.parts.slice(0, 64))
    else if ('entries' in view) text += `${unordered(view.entries)},`
    else if (Object(view.value) !== view.value) text += `${String(view.value)},`
  }
  return text
}

const zip = (firsts: ReadonlyArray<Part>, seconds: ReadonlyArray<Part>): Array<Pair> =>
  firsts.map((first, index) => [first, seconds[index]])

/** Pairs each entry with its equal. Only those that a sketch cannot tell apart are tried out. */
const match = (
  firsts: ReadonlyArray<Entry>,
  seconds: ReadonlyArray<Entry>,
  walk: Walk
): ReadonlyArray<Pair> | undefined => {
  if (firsts.length !== seconds.length) return undefined
  const alike = new Map<string, Array<Entry>>()
  for (const entry of seconds) remember(alike, sketch([entry[0]], walk), () => []).push(entry)
  const pairs: Array<Pair> = []
  for (const entry of [...firsts].reverse()) {
    const candidates = alike.get(sketch([entry[0]], walk)) ?? []
    let index = candidates.length - 1
    if (index === 0) pairs.push(...zip(entry, candidates[0]))
    else while (index >= 0 && !allEqual(zip(entry, candidates[index]), walk)) index--
    if (index < 0) return undefined
    candidates.splice(index, 1)
  }
  return pairs
}

/** The pairs that must be equal for these views to be, or `undefined` if they differ already. */
const pairsOf = (a: View, b: View, walk: Walk): ReadonlyArray<Pair> | undefined => {
  if (a._tag === 'atom' && b._tag === 'atom')
    return a.value === b.value || Object.is(a.value, b.value) ? [] : undefined
  if (a._tag === 'as' && b._tag === 'as') {
    // The cases of an open union may be made afresh each time, so its keys decide.
    if (!('choice' in a)) return a.part[0] === b.part[0] ? [[a.part, b.part]] : undefined
    return zip(
      [a.part, [undefined, a.choice]],
      [
        [a.part[0], b.part[1]],
        [undefined, b.choice]
      ]
    )
  }
  if (a._tag !== b._tag || (a._tag === 'call' && b._tag === 'call' && a.name !== b.name))
    return undefined
  if ('entries' in a && 'entries' in b) return match(a.entries, b.entries, walk)
  const isParallel = 'parts' in a && 'parts' in b && a.parts.length === b.parts.length
  return isParallel ? zip(a.parts, b.parts) : undefined
}

/** Whether a pair is being compared already. Only lazy, open and absent codecs can lead back to it. */
const isMet = ({ met }: Comparison, [[codec, first], [, second]]: Pair): boolean => {
  if (codec ? codec.node._tag !== 'lazy' && codec.node._tag !== 'sum' : Object(first) !== first) {
    return false
  }
  const byFirst = remember(met, codec && identityOf(codec), () => new Map())
  const partners = remember(byFirst, first, () => new Set())
  const wasMet = partners.has(second)
  partners.add(second)
  return wasMet
}

const allEqual = (pending: Array<Pair>, { options, branchOf }: Walk): boolean => {
  const comparison: Comparison = { options, branchOf, met: new Map() }
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [first, second] = pair
    const equals = annotationsOf(first)?.equals
    if (equals && !equals(first[1], second[1])) return false
    if (equals || first[1] === second[1] || isMet(comparison, pair)) continue
    const views = [comparedView(first, comparison), comparedView(second, comparison)] as const
    const pairs = pairsOf(...views, comparison)
    if (!pairs) return false
    for (const each of pairs) pending.push(each)
  }
  return true
}

const startWalk = (options: Options): Walk => ({ options, branchOf: branchFinder(options) })

/** A test of whether a value differs from all that it was given before. */
export const novelty = (codec: Impl, options: Options): ((value: unknown) => boolean) => {
  const walk = startWalk(options)
  const seen = new Map<string, Array<Part>>()
  return (value) => {
    const part: Part = [codec, value]
    const alike = remember(seen, sketch([part], walk), () => [])
    const isNew = !alike.some((other) => allEqual([[other, part]], walk))
    if (isNew) alike.push(part)
    return isNew
  }
}

/** `eq`'s function, for a codec whose registries may be missing. */
export const equality =
  (codec: Impl, options: Options) =>
  (first: unknown, second: unknown): boolean =>
    allEqual(zip([[codec, first]], [[codec, second]]), startWalk(options))
