/** Wrappers that say something about a codec and leave its values alone. */
import type { Annotations, Codec, Description, SomeCodec } from '../../../Codec.js'
import { concealUsersIssues } from '../../engine/conceal.js'
import { define, impl, type Engine, type Impl, type Origin } from '../../engine/define.js'
import type { BuiltInAnnotations, NodeOf } from '../../engine/node.js'
import { secrecyOf } from '../../engine/secrets.js'
import { inherit, type FieldTraits } from '../../engine/traits.js'
import { addThrown } from '../../run/issues.js'
import { describe } from '../../run/messages.js'
import { FAILED, type Run } from '../../run/run.js'

/** What an annotation adds to a codec. */
interface Additions {
  readonly node?: Omit<NodeOf<'annotated'>, '_tag' | 'inner' | 'replaces'>
  readonly field?: FieldTraits
  readonly sharesMap?: 'keep' | 'drop'
  /** Directions to run in place of the inner codec's. They are opaque unless `node` has an `effect`. */
  readonly engine?: Partial<Engine>
}

/** A codec with the values of another. Every codec of the node `annotated` is made here. */
export const annotated = <A, K>(
  origin: Origin,
  codec: SomeCodec,
  { node, field, sharesMap = 'keep', engine }: Additions
): Codec<A, K> => {
  const inner = impl(codec)
  const traits = inherit(inner, {
    field: { ...inner.traits.field, ...field },
    sharesMap,
    readBack: 'keep',
    layout: engine ? 'drop' : 'keep'
  })
  const replaces = Object.keys(engine ?? {}) as Array<keyof Engine>
  return define(origin, { _tag: 'annotated', inner, ...node, replaces }, traits, {
    ...inner,
    ...engine
  })
}

/** `annotated` with some directions replaced, by default under the codec's own name. */
export const overriding = <A, K>(
  codec: Codec<A, K>,
  engine: Partial<Engine>,
  { origin = impl(codec).origin, ...additions }: Additions & { readonly origin?: Origin } = {}
): Codec<A, K> => annotated(origin, codec, { ...additions, engine })

/**
 * A field's name on the wire. Aliases are read, in order, when the name is absent. It does nothing
 * outside a struct, which does not look for it inside a `lazy`.
 */
export const named =
  (name: string, ...aliases: ReadonlyArray<string>) =>
  <A, K>(codec: Codec<A, K>): Codec<A, K> =>
    annotated(['named', codec, name, ...aliases], codec, { field: { names: [name, ...aliases] } })

/** `named` for an integer key, as COSE has them. A format without such keys has its digits. */
export const numbered = (key: number): (<A, K>(codec: Codec<A, K>) => Codec<A, K>) => {
  if (!Number.isSafeInteger(key))
    throw new RangeError(`numbered takes an integer, not ${describe(key)}`)
  const name = `${key}`
  return (codec) =>
    annotated(['numbered', codec, key], codec, { field: { names: [name], number: name } })
}

/** A codec that was made from `source`, and keeps its name as a field where that is free. */
export const keepingName = <A, K>(source: SomeCodec, codec: Codec<A, K>): Codec<A, K> => {
  const { names, keptNames, number } = impl(source).traits.field
  const kept = names ?? keptNames
  if (!kept) return codec
  // The function tells it from `named` for `Eq`.
  return annotated(['named', codec, ...kept, keepingName], codec, {
    field: { keptNames: kept, number }
  })
}

/** Whether a codec has names as a field, its own or kept ones. */
export const hasNames = ({ traits: { field } }: Impl): boolean => !!(field.names ?? field.keptNames)

/** The traits that take all such names away. */
export const unnamed: FieldTraits = { names: undefined, keptNames: undefined }

/** Tells the derivations what to use for a codec that they cannot see into. */
export const annotate =
  <A>(annotations: Annotations<A>) =>
  <K>(codec: Codec<A, K>): Codec<A, K> =>
    annotated(['annotate', codec, ...Object.values(annotations)], codec, {
      node: { annotations: annotations as Annotations<unknown> }
    })

/** A built-in codec under its own name, with its annotations for the derivations. */
export const described = <A, K>(
  origin: Origin,
  codec: Codec<A, K>,
  annotations: BuiltInAnnotations<A>,
  holds?: NodeOf<'annotated'>['holds']
): Codec<A, K> =>
  annotated(origin, codec, { node: { annotations: annotations as Annotations<unknown>, holds } })

/** Adds to a codec's JSON Schema. */
export const withDescription =
  (description: Description) =>
  <A, K>(codec: Codec<A, K>): Codec<A, K> =>
    annotated(['describe', codec, { ...description }], codec, {
      node: { description: { ...description } }
    })

/** Marks a type as checked. */
export interface Brand<Name extends string> {
  readonly __brand: { readonly [K in Name]: true }
}

/** `A` under a brand, which is a name or a type of your own. An absent value stays as it is. */
type Branded<A, B> = A extends null | undefined
  ? A
  : A & (B extends string ? ([keyof B] extends [keyof string] ? Brand<B> : B) : B)

/** Brands the type, as in `brand<'UserId'>()`. Nothing changes at run time. */
export const brand =
  <B>() =>
  <A, K>(codec: Codec<A, K>): Codec<Branded<A, B>, K> =>
    codec as unknown as Codec<Branded<A, B>, K>

/**
 * A step of the user's beside `inner`, such as a check. What it throws is an issue, and no issue gives
 * a secret away. If `isMapped`, it takes values that were made from those of `inner`.
 */
export const usersStep =
  <Extra>(
    inner: Pick<Impl, 'node'> | undefined,
    step: (value: unknown, run: Run, extra?: Extra) => unknown,
    isMapped = false
  ): typeof step =>
  (value, run, extra) => {
    const mark = run.issues.length
    let result: unknown
    try {
      result = step(value, run, extra)
    } catch (thrown) {
      result = addThrown(run, thrown)
    }
    return result === FAILED && inner
      ? concealUsersIssues(run, mark, inner.node, value, isMapped)
      : result
  }

/** A codec that was made from `source`, and is `sensitive` if that is. */
export const keepingSecrecy = <A, K>(source: SomeCodec, codec: Codec<A, K>): Codec<A, K> =>
  secrecyOf(impl(source))?.reapply?.(codec) ?? codec
