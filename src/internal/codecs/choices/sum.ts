/** Tagged unions. In binary, the key and then the case; in trees, one map that holds both. */
import type { Option } from 'fp-ts/lib/Option.js'
import type { Codec, SomeCodec, StructCodec, TypeOf } from '../../../Codec.js'
import { catchAtOffset, readParts, type Sequence } from '../../bytes/cursor.js'
import { concealFrom } from '../../engine/conceal.js'
import { define, impl, type Impl, type Origin } from '../../engine/define.js'
import { declaredAs } from '../../engine/names.js'
import type { NodeOf } from '../../engine/node.js'
import { partReadBack, remembered, type ReadBack } from '../../engine/readBack.js'
import { lookAhead } from '../../engine/search.js'
import { HIDDEN, holdsSecret, notTreeOf, notValueOf, secrecyOf } from '../../engine/secrets.js'
import { collide, expectMerged, isOwned, OMITTED, withSharedMap } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import { bareNode } from '../../engine/wrappers.js'
import type { ErrorCode } from '../../run/errors.js'
import { catchUnderKey, fail, prependPath } from '../../run/issues.js'
import { describe, expected, expectedText, oneOf, type Message } from '../../run/messages.js'
import { getProperty, isObject, type Dictionary } from '../../run/objects.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { tryStep } from '../../run/steps.js'
import { expectClearKey, isMap, keyFor, type Reading } from '../../tree/access.js'
import { expectOrdered, expectStruct, type Simplify } from '../records/struct.js'
import { caseName } from '../scalars/enums.js'
import { string } from '../scalars/scalar.js'
import { usersStep } from '../wrappers/annotate.js'
import { overwrittenField, withTag } from './tagging.js'

/** What makes a union. */
export interface Union extends Omit<NodeOf<'sum'>, '_tag' | 'caseIn'> {
  /** The error for a key that has no case. */
  readonly refuse: (key: unknown, registries: object | undefined) => readonly [ErrorCode, Message]
}

/** A union whose case is named by a key. Every codec of the node `sum` is made here. */
export const taggedUnion = <A, K>(origin: Origin, { refuse, ...union }: Union): Codec<A, K> => {
  const { field, numbered, keyOf, caseFor, cases, tagged, key: keyCodec } = union
  cases?.forEach((codec, key) => expectStruct(`the case ${describe(key)}`, codec))
  const names = new Set([field])
  const readKey = (input: unknown, run: Reading, depth: number): unknown =>
    keyCodec.fromTree(run.format.getField(input, field), run, depth + 1, 'field')
  const caseIn: NodeOf<'sum'>['caseIn'] = (input, run, depth) => {
    const found = lookAhead(run, () => caseFor(orThrow(readKey(input, run, depth)), run.registries))
    return found === FAILED ? undefined : found
  }
  const node: NodeOf<'sum'> = { _tag: 'sum', ...union, caseIn }
  const keySequence: Sequence = { read: keyCodec.read, key: () => field }

  /** Runs a step on the key, and reports its failure under the key's field. */
  const onKey = <B>(
    run: Run,
    isAbsent: boolean,
    step: (key: unknown, run: Run) => B | Failed,
    key?: unknown
  ): B | Failed => {
    const mark = run.issues.length
    const result = tryStep(run, step, key)
    if (result !== FAILED) return result
    const isSecret = holdsSecret(keyCodec.node) || [...(cases?.values() ?? [])].some(secrecyOf)
    if (isSecret) concealFrom(run, mark, node)
    return prependPath(run, mark, field, isAbsent)
  }
  const findCase = (key: unknown, run: Run): Impl | Failed => {
    const codec = caseFor(key, run.registries)
    return codec ? impl(codec) : fail(run, ...refuse(key, run.registries))
  }
  const select = (run: Run, key: unknown): Impl | Failed => onKey(run, false, findCase, key)
  const findKey = usersStep({ node }, keyOf)
  const keyToWrite = (value: unknown, run: Run): unknown =>
    (tagged ? isObject(value) : value !== undefined)
      ? findKey(value, run)
      : notValueOf(run, node, 'an object', value)
  const complete = (value: unknown, key: unknown, codec: Impl, run: Run): unknown => {
    if (!tagged) return value
    const name = overwrittenField(value, field, key, codec)
    if (name === undefined) return withTag(value, field, key, codec)
    const what = `${describe(key)}, since it is also the tag ${describe(field)}`
    const found = holdsSecret(codec.node) ? HIDDEN : describe((value as Dictionary)[field])
    return fail(run, 'invalid', expectedText(what, found), { path: [name] })
  }

  const of: ReadBack['of'] = (value, trip, depth, outer) => {
    const key = keyOf(value)
    const codec = caseFor(key, trip.run.registries)
    const back = codec
      ? partReadBack(codec, value, trip, depth, { name: field, key, outer })
      : value
    return tagged && back !== value ? withTag(back, field, key, codec) : back
  }
  const traits = {
    ...noTraits,
    sharesMap: true,
    readBack: { of: union.closed ? of : remembered(of) }
  }
  return define(origin, node, traits, {
    accept: keyToWrite,
    read: (cursor, depth) => {
      const start = cursor.offset
      const [key] = readParts(cursor, depth + 1, 1, keySequence)
      const codec = select(cursor, key)
      if (codec === FAILED) throw catchAtOffset(cursor, start)
      const value = complete(codec.read(cursor, depth), key, codec, cursor)
      if (value === FAILED) throw catchAtOffset(cursor, start)
      return value
    },
    write: (value, sink, depth, outer) => {
      const key = orThrow(keyToWrite(value, sink))
      try {
        keyCodec.write(key, sink, depth + 1)
      } catch (thrown) {
        throw catchUnderKey(sink, thrown, field, key === undefined)
      }
      const codec = orThrow(select(sink, key))
      codec.write(value, sink, depth, { name: field, key, outer })
    },
    ...withSharedMap({
      fromTree: (input, run, depth, shared) => {
        if (!isMap(run, input)) return notTreeOf(run, node, 'a map', input)
        shared.owned.push(names)
        const tree = run.format.getField(input, field)
        const key = onKey(run, tree === undefined, () => {
          expectClearKey(run, input, field)
          return keyCodec.fromTree(tree, run, depth + 1, 'field')
        })
        const codec = key === FAILED ? FAILED : select(run, key)
        if (codec === FAILED) return FAILED
        const value = codec.fromTree(input, run, depth, shared)
        return value === FAILED ? FAILED : complete(value, key, codec, run)
      },
      toTree: (value, run, depth, shared) => {
        const key = keyToWrite(value, run)
        if (key === FAILED) return FAILED
        const tree = onKey(run, key === undefined, () =>
          keyCodec.toTree(key, run, depth + 1, 'field')
        )
        const codec = tree === FAILED ? FAILED : select(run, key)
        if (codec === FAILED) return FAILED
        if (isOwned(shared, field)) return collide(run, field)
        shared.owned.push(names)
        if (tree !== OMITTED) shared.entries.push([keyFor(run, field, numbered), tree])
        const { discriminators } = shared
        shared.discriminators = { name: field, key, isInMap: true, outer: discriminators }
        const result = expectMerged(run, codec.toTree(value, run, depth, shared))
        shared.discriminators = discriminators
        return result
      }
    })
  })
}

/** One object type where that loses nothing. A class with private members stays an intersection. */
type Merged<A> = A extends unknown ? (Simplify<A> extends A ? Simplify<A> : A) : never

/** The value of a `sum`: each case's, with its name under the tag. `infer` makes hovers spell it out. */
export type SumOf<Tag extends string, Cases> = {
  [Name in keyof Cases & string]: Merged<{ [T in Tag]: Name } & TypeOf<Cases[Name]>>
}[keyof Cases & string] extends infer Each
  ? Each
  : never

const expectOwnTag = (tag: string, name: string, codec: Impl): void => {
  const node = bareNode(codec)
  const declared = node._tag === 'struct' && declaredAs(node, tag)
  if (!declared) return
  const own = bareNode(declared.codec)
  if (declared.key !== tag || (own._tag === 'literal' && own.value !== name)) {
    throw new Error(`the case ${describe(name)} has another field named ${describe(tag)}`)
  }
}

/** A closed union whose values carry their case's name under `tag`. `key` writes those names. */
export const namedCases = <A>(
  origin: Origin,
  tag: string,
  key: SomeCodec,
  members: ReadonlyMap<string, SomeCodec>
): StructCodec<A> => {
  const cases = new Map([...members].map(([name, codec]) => [name, impl(codec)]))
  cases.forEach((codec, name) => expectOwnTag(tag, name, codec))
  return taggedUnion(origin, {
    field: tag,
    key: impl(key),
    keyOf: (value) => getProperty(value as Dictionary, tag),
    caseFor: (name) => cases.get(name as string),
    refuse: (name) => ['noMatch', expected(oneOf([...cases.keys()]), name)],
    cases,
    closed: true,
    tagged: true
  })
}

/**
 * A closed union. The value and the tree carry the case's name under `tag`; binary has its index,
 * so add new cases at the end. A case may declare the tag itself, as a `literal`.
 */
export const sum =
  <Tag extends string>(tag: Tag) =>
  <Cases extends { readonly [name: string]: SomeCodec<unknown, 'struct'> }>(
    members: Cases
  ): StructCodec<SumOf<Tag, Cases>> => {
    expectOrdered(members, 'use dispatch')
    const cases = new Map(Object.entries(members))
    if (cases.size === 0) throw new Error('sum needs at least one case')
    return namedCases(['sum', tag, { ...members }], tag, caseName([...cases.keys()]), cases)
  }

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
