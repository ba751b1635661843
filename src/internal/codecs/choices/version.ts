/** Stored data of any earlier version, read as the newest. A version is the key of a union. */
import type { Codec, SomeCodec, StructCodec } from '../../../Codec.js'
import { impl, type Impl, type Origin } from '../../engine/define.js'
import { declaredAs } from '../../engine/names.js'
import { bareNode } from '../../engine/wrappers.js'
import { right } from '../../run/either.js'
import { failure } from '../../run/errors.js'
import { describe, expectedText } from '../../run/messages.js'
import { varint } from '../scalars/numbers.js'
import { keepingName, keepingSecrecy } from '../wrappers/annotate.js'
import { withDefault } from '../wrappers/defaults.js'
import { mapped } from '../wrappers/mapping.js'
import { taggedUnion } from './taggedUnion.js'

/** The kind of a codec that `migrate` can carry on. */
export type VersionedKind = 'struct' & { readonly versioned: true }

/** What the first version takes. */
export interface VersionOptions {
  /** The version's name in trees. The default is `'version'`. */
  readonly field?: string
  /** Whether a tree without a version counts as this one. */
  readonly implicit?: boolean
}

const versioned = <A>(
  origin: Origin,
  field: string,
  key: Impl,
  earlier: ReadonlyArray<readonly [number, Impl]>,
  newest: number,
  codec: Impl
): Codec<A, VersionedKind> => {
  const least = (earlier.at(-1)?.[0] ?? -1) + 1
  if (!Number.isInteger(newest) || newest < least || newest > 0x7fffffff) {
    throw new RangeError(`expected a version of ${least} or more, found ${describe(newest)}`)
  }
  const declared = declaredAs(bareNode(codec), field)
  const own = declared && bareNode(declared.codec)
  if (own && !(own._tag === 'literal' && own.value === newest)) {
    throw new Error(
      `version ${newest} has a field named ${describe(field)}; pass another field to version`
    )
  }
  const cases = new Map<unknown, Impl>([...earlier, [newest, codec]])
  return taggedUnion(origin, {
    field,
    key,
    keyOf: () => newest,
    caseFor: (found) => cases.get(found),
    refuse: (found) => [
      'unsupported',
      (found as number) > newest
        ? `the data is of version ${found}, but the newest known is version ${newest}`
        : expectedText(`version ${[...cases.keys()].join(', ')}`, `version ${found}`)
    ],
    cases,
    closed: true,
    tagged: false
  })
}

/** The first version of a stored struct: a varint prefix in binary, a `version` field in trees. */
export const version = <A>(
  number: number,
  codec: StructCodec<A>,
  { field = 'version', implicit = false }: VersionOptions = {}
): Codec<A, VersionedKind> => {
  const key = implicit ? withDefault<number>(() => number)(varint) : varint
  const origin: Origin = ['version', number, codec, { field, implicit }]
  return keepingName(codec, versioned(origin, field, impl(key), [], number, impl(codec)))
}

/** The next version, and the step to it. It reads every earlier version and writes this one. */
export const migrate =
  <A, B, const R extends B>(number: number, codec: StructCodec<B>, step: (previous: A) => R) =>
  (previous: Codec<A, VersionedKind>): Codec<B, VersionedKind> => {
    const node = bareNode(impl(previous))
    if (node._tag !== 'sum' || !node.cases || !node.closed || node.tagged) {
      throw new TypeError(`migrate carries on a codec made by version, not ${previous}`)
    }
    const earlier = [...node.cases].map(([old, oldCodec]): [number, Impl] => [
      old as number,
      impl(
        mapped(['migrated', oldCodec, step], oldCodec as SomeCodec as SomeCodec<A>, {
          to: (value) => right(step(value)),
          from: () => failure('custom', `version ${old} is only read`),
          role: { _tag: 'oldVersion' }
        })
      )
    ])
    const origin: Origin = ['migrate', previous, number, codec, step]
    const next = versioned<B>(origin, node.field, node.key, earlier, number, impl(codec))
    return keepingSecrecy(previous, keepingName(previous, next))
  }
