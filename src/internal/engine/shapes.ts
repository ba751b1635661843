/**
 * What every fold over `Shape` needs. A fold switches over the tags with no `default`, so that the
 * compiler reports each one that a new shape is missing from.
 *
 *     const { shape } = unwrap(named('n')(range(0, 9)(int)), 'tree') // the shape of `int`
 */
import type { Codec, Shape, SomeCodec } from '../../Codec.js'
import type { Run } from '../run/run.js'
import { impl, type Engine } from './define.js'

/** The case of `Shape` with a given tag. */
export type ShapeOf<T extends Shape['_tag']> = Extract<Shape, { readonly _tag: T }>

const leafTags = [
  'boolean',
  'string',
  'integer',
  'float',
  'packed',
  'bytes',
  'unit',
  'literal',
  'enum',
  'raw',
  'custom'
] as const

const containerTags = ['struct', 'tuple', 'list', 'map'] as const

const wrapperTags = [
  'annotated',
  'check',
  'transform',
  'default',
  'recover',
  'lazy',
  'split'
] as const

/** A shape that holds no other codec's values. */
export type Leaf = ShapeOf<(typeof leafTags)[number]>

/** A shape whose value has parts, each one level deeper. */
export type Container = ShapeOf<(typeof containerTags)[number]>

/** A shape that writes just what one inner codec writes. */
export type Wrapper = ShapeOf<(typeof wrapperTags)[number]>

const hasTagIn = (tags: ReadonlyArray<string>, shape: Shape): boolean => tags.includes(shape._tag)

/** Whether a shape is a `Leaf`. */
export const isLeaf = (shape: Shape): shape is Leaf => hasTagIn(leafTags, shape)

/** Whether a shape is a `Container`. */
export const isContainer = (shape: Shape): shape is Container => hasTagIn(containerTags, shape)

/** Whether a shape is a `Wrapper`. */
export const isWrapper = (shape: Shape): shape is Wrapper => hasTagIn(wrapperTags, shape)

/** The two wire forms of a codec, which a `split` takes from different codecs. */
export type Side = 'binary' | 'tree'

/** The codec inside a wrapper. A lazy one is forced. */
export const innerOf = (shape: Wrapper, side: Side): SomeCodec => {
  if (shape._tag === 'lazy') return shape.force()
  return shape._tag === 'split' ? shape[side] : shape.inner
}

/** More lazy codecs than this, one straight inside the other, are taken for an endless chain. */
const MAX_LAZY_CHAIN = 32

/**
 * The codec beneath all wrappers. The result is itself a wrapper where `stopAt` holds for it, or
 * where lazy codecs never end. While a codec is being built, stop at lazy ones: it is too early.
 */
export const unwrap = (
  codec: SomeCodec,
  side: Side,
  stopAt?: (wrapper: Wrapper) => boolean
): SomeCodec => {
  let forced = 0
  while (isWrapper(codec.shape) && !stopAt?.(codec.shape)) {
    if (codec.shape._tag === 'lazy' && ++forced > MAX_LAZY_CHAIN) break
    codec = innerOf(codec.shape, side)
  }
  return codec
}

/** For `unwrap`: stops at any wrapper but these. */
export const allBut =
  (...tags: ReadonlyArray<Wrapper['_tag']>) =>
  (wrapper: Wrapper): boolean =>
    !hasTagIn(tags, wrapper)

/** A codec's shape beneath its annotations. */
export const bareShape = (codec: SomeCodec): Shape =>
  unwrap(impl(codec), 'tree', allBut('annotated')).shape

/** The codecs directly inside one, as a tree has them. A lazy codec is not forced. */
export const childrenOf = (shape: Shape): ReadonlyArray<SomeCodec> => {
  if (isLeaf(shape) || shape._tag === 'lazy') return []
  if (isWrapper(shape)) return [innerOf(shape, 'tree')]
  switch (shape._tag) {
    case 'struct':
      return shape.fields.map(({ codec }) => codec)
    case 'tuple':
      return shape.items
    case 'list':
      return [shape.item]
    case 'map':
      return [shape.key, shape.value]
    case 'optional':
    case 'embed':
      return [shape.inner]
    case 'either':
      return [shape.left, shape.right]
    case 'alt':
      return shape.branches
    case 'sum':
      return shape.tail ? [shape.key] : [...(shape.cases?.values() ?? [])]
  }
}

/** Changes the messages of the issues from `mark` on. `isAbsent` if they are of an absent field. */
export type Reword = (run: Run, mark: number, isAbsent: boolean) => void

/** An annotation may also replace some directions of its codec, and then lists them. */
export interface Overriding extends ShapeOf<'annotated'> {
  readonly overrides?: ReadonlyArray<string>
  /**
   * What they are for, where that is all that they change: better `messages`, a format's own
   * `instants`, or reading the branch of an `alt` that is the `bestFit`.
   */
  readonly purpose?: 'messages' | 'instants' | 'bestFit'
  /** The `typeof` of all its values, where a mapping hides that. */
  readonly holds?: 'string' | 'object'
  /** Whether it reads spellings that come last in a choice. */
  readonly isLenient?: boolean
  /** What it does to its codec's issues, which is all that `label` and its like change. */
  readonly reword?: Reword
  /** Puts it around a codec that was made from its own, where it must not be lost. */
  readonly reapply?: <A, K>(codec: Codec<A, K>) => Codec<A, K>
}

/** Whether a shape describes a codec's values, but not what it does in this direction. */
export const isOverridden = (shape: Shape, direction: keyof Engine): boolean =>
  (shape as Overriding).overrides?.includes(direction) === true

/** A codec's shape beneath wrappers of these kinds, unless one reads trees in a way of its own. */
export const shapeAsRead = (codec: SomeCodec, ...through: ReadonlyArray<Wrapper['_tag']>): Shape =>
  unwrap(
    codec,
    'tree',
    (wrapper) => !hasTagIn(through, wrapper) || isOverridden(wrapper, 'fromTree')
  ).shape

/** The annotation of `sensitive`, if a codec has one beneath its wrappers and its absence. */
export const secrecyOf = (codec: SomeCodec): Overriding | undefined => {
  const stopAt = (wrapper: Wrapper): boolean => wrapper._tag === 'lazy' || 'sensitive' in wrapper
  const { shape } = unwrap(codec, 'tree', stopAt)
  if (shape._tag === 'optional') return secrecyOf(shape.inner)
  return shape._tag === 'annotated' ? shape : undefined
}
