/**
 * Records as an applicative functor, for classes and for fp-ts's `sequenceS`.
 *
 * @module transcodec/Fields
 */
import type { Applicative2 } from 'fp-ts/lib/Applicative.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Functor2 } from 'fp-ts/lib/Functor.js'
import type { Codec, SomeCodec, StructCodec } from './Codec.js'
import { call, constant, evaluator, fromTerm, shifted } from './internal/codecs/records/terms.js'
import { named } from './internal/codecs/wrappers/annotate.js'
import { impl } from './internal/engine/define.js'
import type { Term } from './internal/engine/term.js'
import { once, withProperty } from './internal/run/objects.js'

// Model

/** Fields that are taken from an `O` when writing, and give an `A` when reading. */
export interface Fields<O, A> {
  /** The fields, in wire order. */
  readonly members: ReadonlyArray<{
    readonly codec: SomeCodec
    readonly get: (whole: O) => unknown
  }>
  /** Makes the result from the fields' values, the first of which is at `start`. */
  readonly build: (values: ReadonlyArray<unknown>, start: number) => A
}

/** The term behind each `build` that was made here. */
const terms = /* @__PURE__ */ new WeakMap<object, Term>()

const make = <O, A>(members: Fields<O, A>['members'], term: Term): Fields<O, A> => {
  const evaluate = once(() =>
    evaluator<Parameters<Fields<O, A>['build']>>(
      term,
      (index) =>
        ([values, start]) =>
          values[start + index]
    )
  )
  const build: Fields<O, A>['build'] = (values, start) => evaluate()([values, start]) as A
  terms.set(build, term)
  return { members, build }
}

/** The term of some fields. A `build` of the user's own is called with all their values. */
const termOf = <O, A>({ members, build }: Fields<O, A>): Term =>
  terms.get(build) ??
  call(
    constant((...values: ReadonlyArray<unknown>) => build(values, 0)),
    ...members.map((_, index): Term => ({ _tag: 'field', index }))
  )

// Constructors

/** A field from a codec that is `named` or flattened. */
export const getter =
  <O, A>(get: (whole: O) => A) =>
  (codec: Codec<A>): Fields<O, A> => {
    const { names, flattened } = impl(codec).traits.field
    if (!names && !flattened)
      throw new Error(`getter needs a named or flattened codec, not ${codec}`)
    return make([{ codec, get }], { _tag: 'field', index: 0 })
  }

/** A field: its name on the wire, its codec, and how to get it from the whole. */
export const field = <O, A>(
  name: string,
  codec: Codec<A>,
  get: (whole: O) => NoInfer<A>
): Fields<O, A> =>
  pipe(codec, named(name, ...(impl(codec).traits.field.names?.slice(1) ?? [])), getter<O, A>(get))

/** No fields, and this result. */
export const of = <A, O = unknown>(value: A): Fields<O, A> => make([], constant(value))

// Combinators

/** Changes the result. */
export const map =
  <A, B>(f: (a: A) => B) =>
  <O>(fields: Fields<O, A>): Fields<O, B> =>
    make(fields.members, call(constant(f), termOf(fields)))

/** The fields of both, and a term that `join` makes of theirs. */
const both = <O1, A, O2, B, C>(
  first: Fields<O1, A>,
  second: Fields<O2, B>,
  join: (first: Term, second: Term) => Term
): Fields<O1 & O2, C> =>
  make<O1 & O2, C>(
    [...first.members, ...second.members],
    join(termOf(first), shifted(termOf(second), first.members.length))
  )

/** The fields of a function, then those of its argument. */
export const ap =
  <O2, A>(argument: Fields<O2, A>) =>
  <O1, B>(fields: Fields<O1, (a: A) => B>): Fields<O1 & O2, B> =>
    both(fields, argument, call)

/** The start of do-notation. */
export const Do: Fields<unknown, Record<never, never>> = /* @__PURE__ */ make([], {
  _tag: 'record',
  members: []
})

/** Adds the result of more fields to the record so far. */
export const apS =
  <N extends string, A, O2, B>(name: Exclude<N, keyof A>, fields: Fields<O2, B>) =>
  <O1>(
    before: Fields<O1, A>
  ): Fields<O1 & O2, { readonly [K in keyof A | N]: K extends keyof A ? A[K] : B }> =>
    // fp-ts's own `apS` would lose a value that is named `__proto__`.
    both(before, fields, (record, value) =>
      record._tag === 'record'
        ? { ...record, members: [...record.members, [name, value]] }
        : call(constant(withProperty), record, constant(name), value)
    )

/** Takes the fields from a part of a larger whole. */
export const contramap =
  <P, O>(f: (whole: P) => O) =>
  <A>({ members, build }: Fields<O, A>): Fields<P, A> => ({
    members: members.map(({ codec, get }) => ({ codec, get: (whole) => get(f(whole)) })),
    build
  })

// Conversions

/** The codec of fields that build what they are taken from. */
export const toCodec = <A>(fields: Fields<A, A>): StructCodec<A> =>
  fromTerm(fields.members, termOf(fields), fields.build)

// Instances

/** The name of `Fields` among fp-ts's higher-kinded types. */
export const URI = 'transcodec/Fields'

/** The type of `URI`. */
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind2<E, A> {
    readonly [URI]: Fields<E, A>
  }
}

/** The fp-ts instance for `map`. */
export const Functor: Functor2<URI> = { URI, map: (fields, f) => pipe(fields, map(f)) }

/** The fp-ts instance, for `sequenceS`, `sequenceT` and `traverse`. */
export const Applicative: Applicative2<'transcodec/Fields'> = {
  ...Functor,
  of,
  ap: (fields, argument) => pipe(fields, ap(argument))
}
