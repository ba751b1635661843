/** From a codec's shape to an arbitrary of its values. */
import * as fc from 'fast-check'
import type { Impl } from '../../engine/define.js'
import { isReadOnly, type NodeOf } from '../../engine/node.js'
import { identityOf } from '../../engine/walk.js'
import { Transcoder } from '../../formats/json/transcoder.js'
import { left, none, right, some } from '../../run/either.js'
import { once, remember, setProperty, type Dictionary } from '../../run/objects.js'
import { FAILED } from '../../run/run.js'
import { itemOf, narrow, unbounded, wholeRange, type Bounds } from '../bounds.js'
import { novelty } from '../eq.js'
import { guard } from '../is.js'
import { kept, later, mapped, written, type Builder, type Supplied } from './builder.js'
import { alternatives, anyOf, cases, knownValues, sides, unknowable } from './choices.js'
import { dependents } from './dependent.js'
import { roomLeft } from './effort.js'
import { numbers, pack, sampled, strings } from './leaves.js'
import { choice, maybe, nothing } from './search.js'
import { repeat, sequence } from './sequences.js'
import type { Values } from './shrinking.js'

type Pairs = ReadonlyArray<readonly [string, unknown]>

/** The least and the greatest count that a list's prefix can hold. */
const countsOf = (count: Impl | number, bounds = unbounded): readonly [number, number] => {
  if (typeof count === 'number') return [count, count]
  const { node } = count
  if (node._tag === 'literal') return countsOf(Number(node.value))
  if (node._tag === 'check') return countsOf(node.inner, narrow(bounds, node))
  if (node._tag === 'annotated') return countsOf(node.inner, bounds)
  const [min, max] = node._tag === 'integer' ? wholeRange(node, bounds) : [0, Infinity]
  return [Number(min), Number(max)]
}

/** Collections within the bounds. Items of a set and keys of a map differ in content too. */
const collection = (
  builder: Builder,
  codec: Impl,
  node: NodeOf<'list' | 'map'>,
  bounds: Bounds
): Values => {
  const { effort, options, valuesOf } = builder
  const [min, max] = node._tag === 'list' ? countsOf(node.count) : [0, Infinity]
  const sizes = { minSize: Math.max(min, bounds.minSize), maxSize: Math.min(max, bounds.maxSize) }
  const distinct = (
    source: Values,
    key: Impl,
    keyOf: (item: never) => unknown,
    collect: (items: Pairs) => unknown
  ): Values => {
    const fresh = (): ((item: unknown) => boolean) => {
      const isNew = novelty(key, options)
      return (item) => isNew(keyOf(item as never))
    }
    const lists = repeat(effort, codec, source, { ...sizes, novelty: fresh })
    // Shrinking may make two items alike.
    return mapped(builder, codec, lists, (items: Pairs) =>
      items.every(fresh()) ? collect(items) : FAILED
    )
  }
  if (node._tag === 'map') {
    const entries = sequence(effort, [
      valuesOf(node.key, unbounded),
      valuesOf(node.value, unbounded)
    ])
    const collect = (pairs: Pairs): unknown =>
      node.collection === 'map' ? new Map(pairs) : Object.fromEntries(pairs)
    return distinct(entries, node.key, ([key]: Pairs[number]) => key, collect)
  }
  const items = valuesOf(node.item, unbounded)
  if (node.collection !== 'set') return repeat(effort, codec, items, sizes)
  return distinct(
    items,
    node.item,
    (item) => item,
    (all) => new Set(all)
  )
}

const record = (builder: Builder, codec: Impl, { fields }: NodeOf<'struct'>): Values => {
  const members = fields.map((field) => builder.valuesOf(field.codec, unbounded))
  return mapped(builder, codec, sequence(builder.effort, members), (values: Array<unknown>) => {
    const object: Dictionary = {}
    fields.forEach(({ key, optional }, index) => {
      if (values[index] !== undefined || !optional) setProperty(object, key, values[index])
    })
    return object
  })
}

const build = (builder: Builder, codec: Impl, bounds: Bounds): Values => {
  const { effort, valuesOf, finite } = builder
  const { node } = codec
  const map = <A>(source: Values, f: (value: A) => unknown): Values =>
    mapped(builder, codec, source, f)
  switch (node._tag) {
    case 'boolean':
      return fc.boolean()
    case 'string':
      if (bounds.minSize > Math.min(bounds.maxSize, roomLeft(effort))) return nothing(codec)
      // A layout may refuse some strings, as `cString` does those with U+0000.
      return written(builder, codec, strings(bounds))
    case 'integer':
    case 'float':
      return numbers(node, bounds, finite) ?? nothing(codec)
    case 'packed': {
      const items = numbers(itemOf(node), unbounded, finite) ?? nothing(codec)
      return map(repeat(effort, codec, items, bounds), (values) => pack(node, values))
    }
    case 'bytes':
      return map(repeat(effort, codec, fc.nat(255), bounds), (bytes: Array<number>) =>
        Uint8Array.from(bytes)
      )
    case 'unit':
      return map(fc.constant(null), () => node.value())
    case 'literal':
      return fc.constant(node.value)
    case 'enum':
      return map(fc.nat(node.values.length - 1), (index: number) => node.values[index])
    case 'raw':
      return map(fc.json({ maxDepth: 2 }), (text: string) => ({
        tree: JSON.parse(text),
        transcoder: Transcoder
      }))
    case 'struct':
      return record(builder, codec, node)
    case 'tuple':
      return sequence(
        effort,
        node.items.map((item) => valuesOf(item, unbounded))
      )
    case 'list':
    case 'map':
      return collection(builder, codec, node, bounds)
    case 'optional':
      return node.absence === 'none'
        ? maybe(effort, none, map(valuesOf(node.inner, unbounded), some))
        : maybe(effort, node.absence === 'null' ? null : undefined, valuesOf(node.inner, bounds))
    case 'either':
      return anyOf(builder, codec, [
        [node.left, map(valuesOf(node.left, unbounded), left)],
        [node.right, map(valuesOf(node.right, unbounded), right)]
      ])
    case 'alt':
      return alternatives(builder, codec, node, bounds)
    case 'sum':
      return node.tail
        ? dependents(builder, codec, node.key, node.tail, fold)
        : cases(builder, codec, node)
    case 'transform': {
      if (isReadOnly(node)) throw unknowable(codec)
      // Many mappings keep the size or the number, so half the values are drawn as if this one did.
      const sources = [...new Set([bounds, unbounded])].map((each) => valuesOf(node.inner, each))
      return map(sources.length > 1 ? choice(effort, sources) : sources[0], (value) => {
        const result = node.to(value)
        return result._tag === 'Right' ? result.right : FAILED
      })
    }
    case 'check': {
      const { constraint } = node
      const inner = valuesOf(node.inner, narrow(bounds, node))
      // An order says nothing of how to make a value, so the bounds may be all that is found.
      const ends = constraint._tag === 'between' ? [constraint.min, constraint.max] : []
      const known = ends.filter(guard(node.inner, builder.options))
      const source =
        known.length > 0
          ? choice(effort, [inner, sampled((integer) => known[integer(0, known.length - 1)])])
          : inner
      return kept(builder, codec, source, node.test)
    }
    case 'lazy':
      return later(
        builder,
        codec,
        once(() => valuesOf(node.force(), bounds))
      )
    case 'annotated': {
      const { arbitrary, sample }: Supplied = node.annotations ?? {}
      if (arbitrary || !sample) return arbitrary ?? valuesOf(node.inner, bounds)
      // A sample knows nothing of the checks around it, which the shape may be able to meet.
      const shaped = bounds === unbounded ? [] : knownValues(builder, node.inner, bounds)
      return choice(effort, [sampled(sample), ...shaped])
    }
    case 'default':
    case 'recover':
      return valuesOf(node.inner, bounds)
    case 'embed':
      return written(builder, codec, valuesOf(node.inner, bounds))
    case 'split':
      return sides(builder, codec, node, bounds)
    case 'custom':
      throw unknowable(codec)
  }
}

/** A fold that makes each codec's arbitrary once. */
export const fold = (parts: Omit<Builder, 'valuesOf'>): Builder['valuesOf'] => {
  const built = new Map<unknown, Map<Bounds, Values>>()
  const builder: Builder = {
    ...parts,
    valuesOf: (codec, bounds) => {
      const byBounds = remember(built, identityOf(codec), () => new Map())
      return remember(byBounds, bounds, () => build(builder, codec, bounds))
    }
  }
  return builder.valuesOf
}
