/** A whole schema document: it ties recursion and shared parts together through `$defs`. */
import type { SomeCodec } from '../../../Codec.js'
import { impl, type Impl } from '../../engine/define.js'
import type { NodeOf, Wrapper } from '../../engine/node.js'
import { identityOf } from '../../engine/walk.js'
import { unwrap } from '../../engine/wrappers.js'
import type { Options } from '../../run/limits.js'
import { describe } from '../../run/messages.js'
import { once, remember } from '../../run/objects.js'
import { unbounded, type Bounds } from '../bounds.js'
import type { Context, Request } from './context.js'
import { toDraft07 } from './draft07.js'
import { schemaOf, showsChecks } from './fold.js'
import { allOf, never, type Schema } from './keywords.js'
import { keepsSchema } from './notes.js'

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

/** The same with `refPrefix`, where names that we make up could clash with another document's. */
const MAX_REPEATED_UNLABELLED = 20_000

/** Codecs that unroll without end are cut off at this depth, or sooner if they branch. */
const MAX_UNROLLED_DEPTH = 32
const MAX_UNROLLED = 1000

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

/** The document, or `undefined` if lazy codecs to this depth are too many. */
const documentOf = (root: Impl, request: Request, maxDepth: number): Schema | undefined => {
  const { refPrefix } = request
  const maxRepeated = refPrefix === undefined ? MAX_REPEATED : MAX_REPEATED_UNLABELLED
  const components = new Map<Impl, Component>()
  const named = new Map<string, Entry>()
  let [level, depth, unrolled] = [0, 0, 0]
  const isTooMany = (): boolean => unrolled > MAX_UNROLLED && maxDepth > 2

  const refer = (entry: Entry): Schema => {
    const base = entry.label?.replace(/[^\w.-]+/g, '_') || 'Type'
    for (let count = 1; entry.name === undefined; count++) {
      const name = count === 1 && !(base in Object.prototype) ? base : `${base}${count}`
      if (named.has(name)) continue
      entry.name = name
      named.set(name, entry)
    }
    return { $ref: `${refPrefix ?? '#/$defs/'}${entry.name}` }
  }

  /** A codec that comes back to itself on the same value never gets to read it. */
  const referBack = (entry: Entry): Schema => (entry.level === level ? never() : refer(entry))

  const component = (
    codec: Impl,
    { label, inner }: NodeOf<'annotated'>,
    isSecret: boolean
  ): Schema => {
    const known = components.get(codec)
    if (known) return known.schema ? refer(known) : referBack(known)
    const entry: Component = { level, label, inner }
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
      (outer) => !outer.schema && outer.level < level && isWhole(outer, codec)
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
          const checks = showsChecks(node.inner, bounds) ? same(node.inner, bounds) : {}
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
      const entry: Entry = { level, label: own ?? (owner && `${owner.label}.Part`) }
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
      member: (codec, bounds = unbounded) => {
        level++
        const schema = same(codec, bounds)
        level--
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
  return { ...body, ...(named.size > 0 && { $defs }) }
}

/** The document in one of the drafts. Any other target throws. */
export const documentFor = (codec: Impl, target: string, request: Request): Schema => {
  if (target !== 'draft-2020-12' && target !== 'draft-07')
    throw new RangeError(`target must be "draft-2020-12" or "draft-07", not ${describe(target)}`)
  for (let maxDepth = MAX_UNROLLED_DEPTH; ; maxDepth /= 2) {
    const document = documentOf(impl(codec), request, maxDepth)
    if (!document) continue
    const whole =
      target === 'draft-07'
        ? toDraft07(document, request.refPrefix !== undefined)
        : { $schema: 'https://json-schema.org/draft/2020-12/schema', ...document }
    // A copy, which shares nothing within itself or with the codec's annotations.
    return JSON.parse(JSON.stringify(whole))
  }
}

/** What `schema` takes. */
export interface SchemaOptions extends Options {
  /** The default is `'draft-2020-12'`, which is also that of OpenAPI 3.1. */
  readonly target?: 'draft-2020-12' | 'draft-07'
  /** Whether to describe what is read, which is the default, or what is written. */
  readonly side?: 'decode' | 'encode'
  /** Whether to use `format`, such as `date-time`, in place of long patterns and look-arounds. */
  readonly formats?: boolean
  /**
   * Makes each labelled part a `$ref` of this prefix and its label. The parts stand under `$defs`,
   * for you to move. A tagged union gets `oneOf` and OpenAPI's `discriminator`.
   */
  readonly refPrefix?: string
}

/**
 * The JSON Schema of the trees that the codec reads, or writes. Recursion goes through `$defs`, where
 * `label` gives the names.
 */
export const schema = (codec: SomeCodec, options: SchemaOptions = {}): Schema => {
  const { target = 'draft-2020-12', side = 'decode', formats = false, refPrefix } = options
  if (side !== 'decode' && side !== 'encode')
    throw new RangeError(`side must be "decode" or "encode", not ${describe(side)}`)
  return documentFor(impl(codec), target, { options, side, formats, refPrefix })
}
