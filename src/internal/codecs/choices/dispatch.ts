/** Open unions, whose cases a function or a registry finds. */
import type { Option } from 'fp-ts/lib/Option.js'
import type { Codec, SomeCodec, StructCodec } from '../../../Codec.js'
import { impl, type Impl } from '../../engine/define.js'
import { expected, oneOf } from '../../run/messages.js'
import { string } from '../scalars/scalar.js'
import { taggedUnion } from './taggedUnion.js'

/** A case of an open union of `A`: a struct codec of `A` or of any part of it. */
export type Case<A> = SomeCodec<A, 'struct'>

/** An open union: `keyOf` names a value's case and `codecFor` finds its codec. */
export const dispatch = <K, A>(
  key: Codec<K>,
  options: {
    readonly keyOf: (value: A) => K
    readonly codecFor: (key: K) => Option<Case<A>>
    /** The key's name in trees. The default is `'type'`. */
    readonly field?: string
  }
): StructCodec<A> => {
  const { keyOf, codecFor, field = 'type' } = options
  return taggedUnion(['dispatch', key, field, keyOf, codecFor], {
    field,
    key: impl(key),
    keyOf: keyOf as (value: unknown) => K,
    caseFor: (key) => {
      const found = codecFor(key as K)
      return found._tag === 'Some' ? impl(found.value) : undefined
    },
    refuse: (key) => ['noMatch', expected('a known key', key)],
    cases: undefined,
    closed: false,
    tagged: false
  })
}

/** The cases of a union, by key. */
export type Registry<A> = ReadonlyMap<string, Case<A>>

type Registered = ReadonlyMap<string, Impl> | undefined

/**
 * An open union whose cases are in a registry: a map, or a function that selects one from the
 * `registries` of each call's options. The key is a string.
 */
export const registryUnion = <A, Registries = Readonly<Record<string, Registry<A> | undefined>>>(
  registry: Registry<A> | ((registries: Registries) => Registry<A> | undefined),
  options: {
    readonly keyOf: (value: A) => string
    /** The key's name in trees. The default is `'type'`. */
    readonly field?: string
  }
): StructCodec<A> => {
  const { keyOf, field = 'type' } = options
  // Sound: every codec is an `Impl`, and a case that is no codec is found out when it is used.
  const select = (registries: object | undefined): Registered =>
    (typeof registry === 'function'
      ? registries && registry(registries as Registries)
      : registry) as Registered
  const cases = typeof registry === 'function' ? undefined : select(undefined)
  return taggedUnion(
    ['registryUnion', field, cases ? Object.fromEntries(cases) : registry, keyOf],
    {
      field,
      key: impl(string),
      keyOf: keyOf as (value: unknown) => string,
      caseFor: (key, registries) => select(registries)?.get(key as string),
      refuse: (key, registries) => {
        const known = select(registries)
        return known
          ? ['noMatch', expected(oneOf([...known.keys()]), key)]
          : ['unsupported', 'this union needs its registry in options.registries']
      },
      cases,
      registry: select,
      closed: false,
      tagged: false
    }
  )
}
