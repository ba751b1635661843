/**
 * The reading half of a codec, on its own.
 *
 * @module transcodec/Decoder
 */
import type { Alt1 } from 'fp-ts/lib/Alt.js'
import type { Either } from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import type { Functor1 } from 'fp-ts/lib/Functor.js'
import type { Codec, Decoder, SomeCodec } from './Codec.js'
import { readOneOf } from './internal/codecs/choices/alt.js'
import { mapped, mappedInRun } from './internal/codecs/wrappers/mapping.js'
import { customStep } from './internal/codecs/wrappers/transform.js'
import { decoderOf, fromTreeOf, sourceOf } from './internal/engine/adapters.js'
import { define, impl, isCodec, noBinaryForm, type Impl } from './internal/engine/define.js'
import { isReadOnly, type Node } from './internal/engine/node.js'
import { noTraits } from './internal/engine/traits.js'
import { Transcoder as Json } from './internal/formats/json/transcoder.js'
import { right } from './internal/run/either.js'
import { failure } from './internal/run/errors.js'
import { valueOrFail } from './internal/run/issues.js'
import { once, remember } from './internal/run/objects.js'
import type { Run } from './internal/run/run.js'
import { withFormat, type Reading } from './internal/tree/access.js'

export type { Decoder } from './Codec.js'

const readOnly = {
  from: () => failure('unsupported', 'a codec made from a decoder cannot write'),
  role: { _tag: 'readOnly' }
} as const

/** The codec behind each decoder that is none itself. */
const readers = /* @__PURE__ */ new WeakMap<object, Impl>()

/** A codec that reads as a decoder does. One that cannot be seen into is given a shared map whole. */
const readerOf = (decoder: Decoder<unknown>): Impl =>
  isCodec(decoder)
    ? decoder
    : remember(readers, decoder, () => {
        const source = sourceOf(decoder)
        const node: Node = {
          _tag: 'custom',
          name: 'decoder',
          sides: 'tree',
          parts: source && [source]
        }
        const toTree = (_: unknown, run: Run): unknown => valueOrFail(run, readOnly.from())
        const engine = { ...noBinaryForm('a decoder'), fromTree: fromTreeOf(decoder), toTree }
        return impl(
          define(['decoder', decoder.decode], node, { ...noTraits, sharesMap: true }, engine)
        )
      })

const decoderFrom = <A>(codec: SomeCodec): Decoder<A> => {
  const reader = impl(codec)
  const decoder = decoderOf<A>(reader.fromTree, reader)
  readers.set(decoder, reader)
  return decoder
}

// Constructors

/** A decoder from its function. As an absent field it is given `undefined`. */
export const make = <A>(decode: Decoder<A>['decode']): Decoder<A> =>
  decoderOf(fromTreeOf({ decode }))

// Combinators

/** Goes on from a decoded value, with a step that may fail. */
export const parse =
  <A, B>(f: (a: A) => Either<string, B>) =>
  (decoder: Decoder<A>): Decoder<B> =>
    decoderFrom(
      mapped(['parse', readerOf(decoder), f], readerOf(decoder) as SomeCodec as SomeCodec<A>, {
        to: customStep(f),
        ...readOnly
      })
    )

/** Reads the decoded value with `next`, as `Json.fromValue` would. Its errors keep their codes. */
export const compose =
  <B>(next: Decoder<B>) =>
  <A>(decoder: Decoder<A>): Decoder<B> => {
    const fromTree = fromTreeOf(next)
    const read = (value: unknown, run: Reading, depth: number): unknown =>
      withFormat(run, Json, (run) => fromTree(value, run, depth))
    const [first, second] = [readerOf(decoder), readerOf(next)]
    const mapping = { ...readOnly, role: { ...readOnly.role, next: second } }
    return decoderFrom(mappedInRun(['compose', first, second], first, read, mapping))
  }

/** Changes the decoded value. */
export const map = <A, B>(f: (a: A) => B): ((decoder: Decoder<A>) => Decoder<B>) =>
  parse(flow(f, right))

/** Where the first fails, tries `that`. A `limit` error is never swallowed. */
export const alt =
  <B>(that: () => Decoder<B>) =>
  <A>(decoder: Decoder<A>): Decoder<A | B> => {
    const second = once(() => fromTreeOf(that()))
    const first = fromTreeOf(decoder)
    return decoderOf(
      readOneOf(2, (branch) => (branch === 0 ? first : second()), {
        node: sourceOf(decoder)?.node
      }),
      sourceOf(decoder)
    )
  }

// Conversions

/**
 * A codec that only reads, so that a decoder can be a field, an item or a case. Writing is
 * `unsupported`. Made from a codec by `map`, `parse` or `compose`, it keeps that codec's name as a
 * field, its schema for reading, and its binary form.
 */
export const toCodec = <A>(
  decoder: Decoder<A>
): Codec<A, [A] extends [object] ? 'struct' : unknown> => {
  const reader = readerOf(decoder)
  const codec = isReadOnly(reader.node)
    ? reader
    : mapped(['toCodec', reader], reader, { to: right, ...readOnly })
  return codec as never
}

// Instances

/** The name of `Decoder` among fp-ts's higher-kinded types. */
export const URI = 'transcodec/Decoder'

/** The type of `URI`. */
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly [URI]: Decoder<A>
  }
}

/** The fp-ts instance for `map`. */
export const Functor: Functor1<'transcodec/Decoder'> = {
  URI,
  map: (decoder, f) => pipe(decoder, map(f))
}

/** The fp-ts instance for alternatives. */
export const Alt: Alt1<URI> = { ...Functor, alt: (decoder, that) => pipe(decoder, alt(that)) }
