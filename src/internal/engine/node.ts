/**
 * A node is a codec's `Shape` as the library sees it: its parts have their engines, and it says
 * what users need not know. A fold switches over the tags with no `default`, so that the compiler
 * lists each fold that a new case is missing from.
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Annotations, Codec, Field, Shape, SomeCodec } from '../../Codec.js'
import type { Run } from '../run/run.js'
import type { Reading } from '../tree/access.js'
import type { BinarySide, Engine, Impl } from './define.js'
import type { Plan } from './plan.js'
import type { Discriminator, SharedMap } from './sharedMap.js'
import type { Getters, Term } from './term.js'
import type { LayoutName } from './traits.js'

/** The case of `Shape` with a given tag, with these members added or made more precise. */
type Refined<T extends Shape['_tag'], Members = unknown> = Omit<
  Extract<Shape, { readonly _tag: T }>,
  keyof Members
> &
  Readonly<Members>

/** A field of a struct. */
export interface FieldNode extends Field {
  readonly codec: Impl
  /** The codec's layout, if it has one. Strings compare fastest with nothing but strings. */
  readonly layout: LayoutName | 'other'
  /** What the field adds to the depth: 1, or 0 if it is flattened. */
  readonly levels: 0 | 1
  /** Whether `Object.prototype` has a member of its key or its name, such as `constructor`. */
  readonly isInherited: boolean
  /**
   * The library made its key up, for a mapping that hides it: the field is some `part` of the value
   * that users see, or holds that value's `otherKeys`.
   */
  readonly madeUpFor?: 'part' | 'otherKeys'
}

/** How an integer's bytes are laid out. Its range tells how many a fixed layout has. */
export type IntegerLayout = 'bigEndian' | 'littleEndian' | 'varint' | 'zigzag' | 'bits'

/** What a built-in codec may tell the derivations besides. */
export interface BuiltInAnnotations<A> extends Annotations<A> {
  /** In place of `schema`, for what is written. */
  readonly writtenSchema?: Annotations<A>['schema']
  /** In place of either, with `Json.schema`'s option `formats`. */
  readonly formatSchema?: Annotations<A>['schema']
  /** Whether each value is the string that is written, so that checks on it describe the JSON. */
  readonly isOwnText?: boolean
}

/** Changes the messages of the issues from `mark` on. `isAbsent` if they are of an absent field. */
export type Reword = (run: Run, mark: number, isAbsent: boolean) => void

/**
 * All that an annotation changes in the directions that it replaces:
 *
 * - `messages`: what errors say.
 * - `keys`: how a value is spelled as a map key.
 * - `instants`: a format that has instants holds the value as one.
 * - `spellings`: it reads trees of the kinds `alsoReads`, and tagged ones, in its own way.
 * - `tags`: a format that has tags puts one on the value.
 * - `skipsInvalid`: a collection leaves out the items that it cannot read.
 * - `bestFit`: an `alt` reads the branch that keeps most, and not the first.
 */
export type Effect =
  'messages' | 'keys' | 'instants' | 'spellings' | 'tags' | 'skipsInvalid' | 'bestFit'

/** A kind of tree that a codec may read besides its own. `other` has dates and bytes. */
export type ExtraKind = 'number' | 'other'

interface AnnotatedMembers {
  inner: Impl
  annotations?: BuiltInAnnotations<unknown>
  /** The directions that it runs itself. Without an `effect`, no fold can see through them. */
  replaces: ReadonlyArray<keyof Engine>
  effect?: Effect
  /** Whether the JSON Schema of `inner` serves for it, though it is opaque. */
  hasInnerSchema?: boolean
  /** The `typeof` of all its values, where a mapping hides that. */
  holds?: 'string' | 'object'
  /** Whether it reads spellings that come last in a choice. */
  isLenient?: boolean
  /** The kinds of tree that it reads besides those of `inner`. */
  alsoReads?: ReadonlyArray<ExtraKind>
  /** What it does to its codec's issues, which is all that `label` and its like change. */
  reword?: Reword
  /** Puts it around a codec that was made from its own, where it must not be lost. */
  reapply?: <A, K>(codec: Codec<A, K>) => Codec<A, K>
}

/** A struct that can be taken apart and put together again. */
export interface Reshapable {
  readonly fields: ReadonlyArray<FieldNode>
  /** A struct like it with these fields, from which those that are `removed` have been taken. */
  readonly withFields: (
    fields: Readonly<Record<string, SomeCodec>>,
    removed: ReadonlyArray<FieldNode>
  ) => SomeCodec
}

/** What one of the library's own mappings is for. */
export type MappingRole =
  /** It builds the result of `Fields`. */
  | { readonly _tag: 'fields'; readonly term: Term; readonly getters: Getters }
  /** It takes the value of `codec` from under one key. */
  | { readonly _tag: 'under'; readonly codec: Impl }
  /** It upgrades an old version, which is only ever read. */
  | { readonly _tag: 'oldVersion' }
  /** `validate`: `to` runs on writing too, on the value as `inner` would read it back. */
  | { readonly _tag: 'validate' }
  /** It has no way back, as it was made from a decoder. `next` reads its result, in `compose`. */
  | { readonly _tag: 'readOnly'; readonly next?: Impl }
  /** It spells the value of a `split` as text: a list, if there is a `separator` between items. */
  | { readonly _tag: 'text'; readonly separator?: string }
  /** It puts the other keys of a map beside the fields of a struct. */
  | ({ readonly _tag: 'keepsKeys'; readonly dropsKeys: boolean } & Reshapable)

/** A binary side in terms of another codec's. `compile` hands it generated code in place of that. */
export interface Enclosure {
  readonly inner: Impl
  /** Whether `inner` writes the items of the value, and not the value itself. */
  readonly isList?: boolean
  readonly around: (inner: BinarySide) => BinarySide
}

/** A codec whose tree stands in the bytes, as in `Cbor.embed`. Its format adds what it needs. */
export interface Embedded {
  readonly codec: Impl
}

interface SumMembers {
  key: Impl
  caseFor: (key: unknown, registries: object | undefined) => Impl | undefined
  cases: ReadonlyMap<unknown, Impl> | undefined
  registry?: (registries: object | undefined) => ReadonlyMap<unknown, Impl> | undefined
  tail?: (head: unknown) => Impl
  /** The key of a case that takes all unknown tags. In trees it reads and writes the tag itself. */
  otherCase?: string
  /** The case that a map names, or the tail that its head leads to. It leaves no trace on the run. */
  caseIn: (input: unknown, run: Reading, depth: number) => Impl | undefined
}

interface TransformMembers {
  inner: Impl
  role?: MappingRole
  /** `tags` are those of the unions whose case the value is. */
  from: (value: unknown, tags?: Discriminator) => Either<string, unknown>
  /** `to`, for a mapping that runs codecs and so needs the run's limits. It may give `FAILED`. */
  toInRun?: (value: unknown, run: Run, depth: number) => unknown
}

interface CustomMembers {
  /** The codecs that it is known to use, though not how. */
  parts?: ReadonlyArray<Impl>
  enclosure?: Enclosure
  embedded?: Embedded
}

/** What a codec is made of. */
export type Node =
  | Refined<'boolean'>
  | Refined<'string', { length?: Impl }>
  | Refined<'integer', { layout?: IntegerLayout }>
  | Refined<'float'>
  | Refined<'packed'>
  | Refined<'bytes'>
  | Refined<'unit'>
  | Refined<'literal'>
  | Refined<'enum'>
  | Refined<'raw'>
  | Refined<'struct', { fields: ReadonlyArray<FieldNode>; plan: (shared?: SharedMap) => Plan }>
  | Refined<'tuple', { items: ReadonlyArray<Impl> }>
  | Refined<'list', { item: Impl; count: Impl | number }>
  | Refined<'map', { key: Impl; value: Impl }>
  | Refined<'optional', { inner: Impl }>
  | Refined<'default', { inner: Impl }>
  | Refined<'recover', { inner: Impl }>
  | Refined<'either', { left: Impl; right: Impl }>
  | Refined<'alt', { branches: ReadonlyArray<Impl> }>
  | Refined<'sum', SumMembers>
  | Refined<'transform', TransformMembers>
  | Refined<'check', { inner: Impl }>
  | Refined<'lazy', { force: () => Impl; source: unknown }>
  | Refined<'annotated', AnnotatedMembers>
  | Refined<'split', { binary: Impl; tree: Impl }>
  | Refined<'embed', { inner: Impl }>
  | Refined<'custom', CustomMembers>

/** More lazy codecs than this, in one look at a codec, are taken to go on without end. */
export const MAX_UNROLLED = 1000

/** The case of `Node` with a given tag. */
export type NodeOf<T extends Node['_tag']> = Extract<Node, { readonly _tag: T }>

/** The members that only nodes have. */
const internalMembers = [
  'layout',
  'replaces',
  'effect',
  'hasInnerSchema',
  'holds',
  'isLenient',
  'alsoReads',
  'reword',
  'reapply',
  'role',
  'toInRun',
  'otherCase',
  'enclosure',
  'parts',
  'source',
  'plan',
  'caseIn',
  'embedded'
]

/** A node as users see it. Sound: a node is a shape with more members. */
export const shapeOf = (node: Node): Shape =>
  internalMembers.some((member) => member in node)
    ? (Object.fromEntries(
        Object.entries(node).filter(([member]) => !internalMembers.includes(member))
      ) as Shape)
    : node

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

/** A node that holds no other codec's values. */
export type Leaf = NodeOf<(typeof leafTags)[number]>

/** A node whose value has parts, each one level deeper. */
export type Container = NodeOf<(typeof containerTags)[number]>

/** A node that writes just what one inner codec writes. */
export type Wrapper = NodeOf<(typeof wrapperTags)[number]>

/** Whether a node has one of these tags. */
export const hasTagIn = (tags: ReadonlyArray<string>, node: Node): boolean =>
  tags.includes(node._tag)

/** Whether a node is a `Leaf`. */
export const isLeaf = (node: Node): node is Leaf => hasTagIn(leafTags, node)

/** Whether a node is a `Container`. */
export const isContainer = (node: Node): node is Container => hasTagIn(containerTags, node)

/** Whether a node is a `Wrapper`. */
export const isWrapper = (node: Node): node is Wrapper => hasTagIn(wrapperTags, node)

/** The codecs directly inside one, as a tree has them. A lazy codec is not forced. */
export const childrenOf = (node: Node): ReadonlyArray<Impl> => {
  if (isLeaf(node) || node._tag === 'lazy') return []
  if (isWrapper(node)) return [node._tag === 'split' ? node.tree : node.inner]
  switch (node._tag) {
    case 'struct':
      return node.fields.map(({ codec }) => codec)
    case 'tuple':
      return node.items
    case 'list':
      return [node.item]
    case 'map':
      return [node.key, node.value]
    case 'optional':
    case 'embed':
      return [node.inner]
    case 'either':
      return [node.left, node.right]
    case 'alt':
      return node.branches
    case 'sum':
      return node.tail ? [node.key] : [...(node.cases?.values() ?? [])]
  }
}

/** Whether a node is a union whose cases are only found with a value in hand. */
export const isOpenUnion = (node: Node): boolean => node._tag === 'sum' && !node.closed

/** Whether a codec only reads, as one that was made from a decoder does. */
export const isReadOnly = (
  node: Node
): node is NodeOf<'transform'> & { role: { _tag: 'readOnly' } } =>
  node._tag === 'transform' && node.role?._tag === 'readOnly'

/** Whether a union writes the tag of this case in trees. */
export const writesTag = ({ otherCase }: NodeOf<'sum'>, key: unknown): boolean =>
  otherCase === undefined || key !== otherCase
