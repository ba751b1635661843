/** A whole schema document: it ties recursion and shared parts together through `$defs`. */
import type { Impl } from '../../engine/define.js'
import { MAX_UNROLLED, type NodeOf, type Wrapper } from '../../engine/node.js'
import { identityOf } from '../../engine/walk.js'
import { unwrap } from '../../engine/wrappers.js'
import type { Key } from '../../run/errors.js'
import { once, remember } from '../../run/objects.js'
import { unbounded, type Bounds } from '../bounds.js'
import type { Context, Request } from './context.js'
import { schemaOf, showsChecks } from './fold.js'
import { allOf, never, type Schema } from './keywords.js'
import { keepsSchema } from './notes.js'
import { DEFS } from './subschemas.js'

/** A codec under some checks, whose schema is made or being made. */
interface Entry {
  /** How many arrays and objects lay around it. */
  readonly level: number
  readonly label: string | undefined
  schema?: Schema
  /** Its name in `$defs`, once something refers to it. */
  name?: string
}

/** With `refPrefix`, a labelled codec. It is always referred to. */
interface Component extends Entry {
  readonly inner: Impl
}

/** A schema whose text is longer than this is referred to rather than repeated. */
const MAX_REPEATED = 400

/**
 * The same with `refPrefix`, where names that we make up could clash with another document's, and for
 * a target that has no place for them.
 */
const MAX_REPEATED_UNLABELLED = 20_000

/** Codecs that unroll without end are cut off at this depth, or sooner if they branch. */
const MAX_UNROLLED_DEPTH = 32

const labelOf = (codec: Impl): string | undefined => {
  const { node } = unwrap(
    codec,
    'tree',
    (wrapper) => wrapper._tag === 'annotated' && !!wrapper.label
  )
  return node._tag === 'annotated' ? node.label : undefined
}

/** Whether a codec is all that a label names, as `self` is in `label(name)(recursive(…))`. */
const isWhole = ({ inner }: Component, codec: Impl): boolean => {
  const core = (outer: Impl): Impl =>
    unwrap(outer, 'tree', (wrapper: Wrapper) => !keepsSchema(wrapper))
  return core(inner) === core(codec)
}

/** A document of draft 2020-12, as the fold gives it. */
interface Folded {
  readonly document: Schema
  /** What the keywords of supplied schemas hold. */
  readonly supplied: ReadonlySet<unknown>
}

/** The document, or `undefined` if lazy codecs to this depth are too many. */
const foldTo = (
  root: Impl,
  request: Request,
  maxRepeated: number,
  maxDepth: number
): Folded | undefined => {
  const { refPrefix, strict } = request
  const components = new Map<Impl, Component>()
  const named = new Map<string, Entry>()
  const supplied = new Set<unknown>()
  const path: Array<Key> = []
  let [depth, unrolled] = [0, 0]
  const isTooMany = (): boolean => unrolled > MAX_UNROLLED && maxDepth > 2

  const refer = (entry: Entry): Schema => {
    const base = entry.label?.replace(/[^\w.-]+/g, '_') || 'Type'
    for (let count = 1; entry.name === undefined; count++) {
      const name = count === 1 && !(base in Object.prototype) ? base : `${base}${count}`
      if (named.has(name)) continue
      entry.name = name
      named.set(name, entry)
    }
    return { $ref: `${refPrefix ?? DEFS}${entry.name}` }
  }

  /** A codec that comes back to itself on the same value never gets to read it. */
  const referBack = (entry: Entry): Schema => (entry.level === path.length ? never() : refer(entry))

  const component = (
    codec: Impl,
    { label, inner }: NodeOf<'annotated'>,
    isSecret: boolean
  ): Schema => {
    const known = components.get(codec)
    if (known) return known.schema ? refer(known) : referBack(known)
    const entry: Component = { level: path.length, label, inner }
    components.set(codec, entry)
    entry.schema = schemaOf(contextOf(entry, false, isSecret), codec, unbounded)
    // A function may make the same labelled codec many times.
    const text = JSON.stringify(entry.schema)
    const isTwin = (other: Entry): boolean =>
      other.label === label && JSON.stringify(other.schema) === text
    entry.name ??= [...named.values()].find(isTwin)?.name
    return refer(entry)
  }

  /** The component further out that a codec comes back to, if any. */
  const enclosing = (codec: Impl): Component | undefined =>
    [...components.values()].find(
      (outer) => !outer.schema && outer.level < path.length && isWhole(outer, codec)
    )

  const unroll: Context['unroll'] = (step) => {
    if (depth >= maxDepth || isTooMany()) return undefined
    unrolled++
    depth++
    const result = step()
    depth--
    return result
  }

  /** Each component has a memory of its own, so that a cycle through one closes at its label. */
  const contextOf = (
    owner: Component | undefined,
    isQuoted: boolean,
    isSecret: boolean
  ): Context => {
    const entries = new Map<unknown, Map<Bounds, Entry>>()
    const inQuotes = once(() => (isQuoted ? context : contextOf(undefined, true, isSecret)))
    const secret = once(() => (isSecret ? context : contextOf(owner, isQuoted, true)))
    let label: string | undefined

    const same = (codec: Impl, bounds: Bounds): Schema => {
      const { node } = codec
      if (refPrefix !== undefined && !isQuoted) {
        if (node._tag === 'annotated' && node.label) {
          const isChecked = showsChecks(node.inner, bounds)
          const checks = isChecked ? same(node.inner, bounds) : {}
          // The checked schema says all that the component does, and `strict` has no `allOf`.
          if (isChecked && strict) return checks
          return allOf([component(codec, node, isSecret), checks])
        }
        const outer = node._tag === 'lazy' && !showsChecks(codec, bounds) && enclosing(codec)
        if (outer) return refer(outer)
      }
      const byBounds = remember(entries, identityOf(codec), () => new Map<Bounds, Entry>())
      const known = byBounds.get(bounds)
      if (known && !known.schema) return referBack(known)
      if (known?.schema) {
        const isShort = !known.name && JSON.stringify(known.schema).length <= maxRepeated
        return isShort ? known.schema : refer(known)
      }
      const outer = label
      // With `refPrefix`, a label's name belongs to its component.
      const own = refPrefix === undefined ? (outer ?? labelOf(codec)) : undefined
      const entry: Entry = { level: path.length, label: own ?? (owner && `${owner.label}.Part`) }
      byBounds.set(bounds, entry)
      label = 'inner' in node || node._tag === 'lazy' ? own : undefined
      entry.schema = schemaOf(context, codec, bounds)
      label = outer
      return entry.name ? refer(entry) : entry.schema
    }

    const context: Context = {
      ...request,
      isQuoted,
      isSecret,
      secret,
      same,
      path,
      supplied,
      member: (codec, key, bounds = unbounded) => {
        path.push(key)
        const schema = same(codec, bounds)
        path.pop()
        return schema
      },
      quoted: (codec, bounds) => inQuotes().same(codec, bounds),
      unroll
    }
    return context
  }

  const body = contextOf(undefined, false, false).same(root, unbounded)
  if (isTooMany()) return undefined
  const $defs = Object.fromEntries([...named].map(([name, entry]) => [name, entry.schema]))
  return { document: { ...body, ...(named.size > 0 && { $defs }) }, supplied }
}

/** The document of a codec, with lazy codecs unrolled as deep as their number allows. */
export const documentOf = (root: Impl, request: Request, hasDefinitions: boolean): Folded => {
  const isFreeToName = hasDefinitions && request.refPrefix === undefined
  const maxRepeated = isFreeToName ? MAX_REPEATED : MAX_REPEATED_UNLABELLED
  for (let maxDepth = MAX_UNROLLED_DEPTH; ; maxDepth /= 2) {
    const folded = foldTo(root, request, maxRepeated, maxDepth)
    if (folded) return folded
  }
}
