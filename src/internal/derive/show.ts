/** Values as text, in the notation of fp-ts's own `Show` instances. */
import { writingRules } from '../codecs/choices/alt.js'
import { secretsIn } from '../engine/conceal.js'
import type { Impl } from '../engine/define.js'
import { MAX_UNROLLED } from '../engine/node.js'
import { HIDDEN, holdsSecret, mayHoldSecret } from '../engine/secrets.js'
import type { Discriminator } from '../engine/sharedMap.js'
import { identityOf } from '../engine/walk.js'
import { resolveOptions, type Options } from '../run/limits.js'
import { describe } from '../run/messages.js'
import { remember } from '../run/objects.js'
import { shortestFloat } from '../tree/decimals.js'
import { branchFinder } from './is.js'
import { annotationsOf, viewOf, type Part, type View, type Walk } from './view.js'

/** A walk, with the containers that are being shown, by codec. */
interface Showing extends Walk {
  readonly open: Map<unknown, Set<unknown>>
  readonly maxDepth: number
}

const showAtom = (value: unknown): string => {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  return value === undefined ? 'undefined' : describe(value)
}

const member = (key: string, text: string): string =>
  `${/^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : JSON.stringify(key)}: ${text}`

const braced = (members: ReadonlyArray<string>): string =>
  members.length === 0 ? '{}' : `{ ${members.join(', ')} }`

/** `discriminators` are the properties that the unions around an object have given it. */
const showContainer = (
  view: Exclude<View, { _tag: 'atom' | 'as' }>,
  discriminators: ReadonlyMap<string, string>,
  inner: (part: Part) => string
): string => {
  const all = (parts: ReadonlyArray<Part>): string => parts.map(inner).join(', ')
  const leading = [...discriminators].map(([key, value]) => member(key, value))
  switch (view._tag) {
    case 'call':
      return view.parts.length === 0 ? view.name : `${view.name}(${all(view.parts)})`
    case 'list':
      return `[${all(view.parts)}]`
    case 'Set':
      return `new Set([${all(view.entries.flat())}])`
    case 'Map':
      return `new Map([${view.entries.map((entry) => `[${all(entry)}]`).join(', ')}])`
    case 'record':
      return braced(view.entries.map(([[, key], value]) => member(String(key), inner(value))))
    case 'object':
      return braced([
        ...leading,
        ...view.parts.flatMap((part, index) => {
          const key = view.keys[index]
          if (part[1] === undefined || (key !== undefined && discriminators.has(key))) return []
          const text = inner(part)
          if (key !== undefined) return [member(key, text)]
          return text === '{}' ? [] : [text.startsWith('{ ') ? text.slice(2, -2) : `...${text}`]
        })
      ])
  }
}

/** Whether going on would show a secret without its `sensitive`, as when a value fits no branch. */
const isExposed = ([codec, value]: Part, view: View, { options }: Walk): boolean => {
  if (!codec || !mayHoldSecret(codec.node)) return false
  const { node } = codec
  const next = view._tag === 'as' ? view.part[0] : codec
  if (!next) return true
  if (node._tag === 'custom') return holdsSecret(node) === true
  if (node._tag === 'split') return holdsSecret(node) === true && !holdsSecret(next.node)
  if (node._tag !== 'alt') return false
  // The value may be meant for another branch, which has failed it or merely comes later.
  const secretsFor = ({ node }: Impl): ReadonlyArray<unknown> =>
    secretsIn(node, value, options.registries)
  const rivals = node.branches.filter(
    (branch, index) => branch !== next && writingRules(node).mayFit?.(index, value)
  )
  const wanted = rivals.flatMap(secretsFor)
  const hidden = new Set(wanted.length > 0 ? secretsFor(next) : [])
  return wanted.some((secret) => !hidden.has(secret))
}

const showPart = (start: Part, showing: Showing, depth: number): string => {
  const { open } = showing
  if (depth > showing.maxDepth) return '…'
  const discriminators = new Map<string, string>()
  let part = start
  let tags: Discriminator | undefined
  for (let unrolled = 0; unrolled <= MAX_UNROLLED;) {
    if (part[0]?.node._tag === 'lazy' || part[0]?.node._tag === 'sum') unrolled++
    const supplied = annotationsOf(part)?.show
    if (supplied) return supplied(part[1])
    const view = viewOf(part, showing, tags)
    if (isExposed(part, view, showing)) return HIDDEN
    if (view._tag === 'atom') {
      const node = part[0]?.node
      const isSingle = node?._tag === 'float' && node.width === 'float'
      return showAtom(isSingle ? shortestFloat(view.value as number) : view.value)
    }
    if (view._tag === 'as') {
      const union = part[0]?.node
      const isSecretTag = union?._tag === 'sum' && holdsSecret(union.key.node)
      if (view.tag !== undefined)
        discriminators.set(view.tag, isSecretTag ? HIDDEN : showAtom(view.choice))
      if (view.tag !== undefined) tags = { name: view.tag, key: view.choice, outer: tags }
      part = view.part
      continue
    }
    // A mapping may hand a value to one of its own parts, so a cycle needs the same codec too.
    const around = remember(open, start[0] && identityOf(start[0]), () => new Set())
    const [, value] = start
    if (around.has(value)) return '…'
    around.add(value)
    const text = showContainer(view, discriminators, (inner) => showPart(inner, showing, depth + 1))
    around.delete(value)
    return text
  }
  return '…'
}

/** The function of `Derive.show`. */
export const display = (codec: Impl, options: Options): ((value: unknown) => string) => {
  const { maxDepth } = resolveOptions(options).limits
  return (value) =>
    showPart(
      [codec, value],
      { options, branchOf: branchFinder(options), open: new Map(), maxDepth },
      0
    )
}
