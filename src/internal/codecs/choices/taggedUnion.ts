/** Tagged unions. In binary, the key and then the case; in trees, one map that holds both. */
import type { Codec } from '../../../Codec.js'
import { catchAtOffset, readParts, type Sequence } from '../../bytes/cursor.js'
import { concealFrom } from '../../engine/conceal.js'
import { define, impl, type Impl, type Origin } from '../../engine/define.js'
import { writesTag, type NodeOf } from '../../engine/node.js'
import { partReadBack, remembered, type ReadBack } from '../../engine/readBack.js'
import { lookAhead } from '../../engine/search.js'
import { HIDDEN, holdsSecret, notTreeOf, notValueOf, secrecyOf } from '../../engine/secrets.js'
import { collide, expectMerged, isOwned, OMITTED, withSharedMap } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import type { ErrorCode } from '../../run/errors.js'
import { catchUnderKey, fail, prependPath } from '../../run/issues.js'
import { describe, expectedText, type Message } from '../../run/messages.js'
import { isObject, type Dictionary } from '../../run/objects.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { tryStep } from '../../run/steps.js'
import { expectClearKey, isMap, keyFor, type Reading } from '../../tree/access.js'
import { expectStruct } from '../records/struct.js'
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
      cursor.extras?.watchCase?.(node, codec.node)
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
        const isInMap = writesTag(node, key)
        if (isInMap && tree !== OMITTED) shared.entries.push([keyFor(run, field, numbered), tree])
        const { discriminators } = shared
        shared.discriminators = { name: field, key, isInMap, outer: discriminators }
        const result = expectMerged(run, codec.toTree(value, run, depth, shared))
        shared.discriminators = discriminators
        return result
      }
    })
  })
}
