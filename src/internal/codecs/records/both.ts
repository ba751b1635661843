/** Two struct codecs as one: the head and then the tail in binary, and one map in trees. */
import {
  converting,
  define,
  impl,
  type Accept,
  type Conversion,
  type Impl,
  type Origin
} from '../../engine/define.js'
import { runAlone } from '../../engine/readBack.js'
import type { Discriminator } from '../../engine/sharedMap.js'
import { left, right } from '../../run/either.js'
import { toError, type Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { describe } from '../../run/messages.js'
import { isObject, isRecord, type Dictionary } from '../../run/objects.js'
import type { Run } from '../../run/run.js'
import { mapped, type Mapping } from '../wrappers/mapping.js'
import { merge, partOf, tailPart } from './parts.js'
import { defineStruct, flatten } from './struct.js'

type Pair = readonly [head: Dictionary, tail: Dictionary]

/** Takes a value apart. The tags that unions have added belong to neither half. */
export type Divide = (
  value: Dictionary,
  run: Run,
  depth: number,
  tags: Discriminator | undefined
) => Result<Pair>

/** The error for a key that both halves have. */
export const inBoth = (key: string): Result<never> =>
  left([
    toError({ code: 'invalid', path: [key], message: `two fields are named ${describe(key)}` })
  ])

/** The codec of a value that `divide` takes apart into two. */
export const joinParts = (origin: Origin, head: Impl, tail: Impl, divide: Divide): Impl => {
  const members = { '#head': flatten(head as never), '#tail': flatten(tail as never) }
  const pair = defineStruct<Dictionary, 'struct'>(
    ['struct', members],
    Object.entries(members).map(([key, codec]) => [key, codec, 'part']),
    'ignore'
  )
  const to = (parts: Dictionary): Result<Dictionary> => {
    const [first, second] = [parts['#head'], parts['#tail']]
    const twice =
      isObject(first) && isObject(second)
        ? Object.keys(second).find((key) => Object.hasOwn(first, key))
        : undefined
    return twice === undefined ? right(merge(first, second)) : inBoth(twice)
  }
  const split = (
    value: Dictionary,
    run: Run,
    depth: number,
    tags?: Discriminator
  ): Result<Dictionary> => {
    // What is no object goes on to the struct, whose error is a `type` error.
    if (!isRecord(value)) return right(value)
    const parts = divide(value, run, depth, tags)
    return parts._tag === 'Left'
      ? parts
      : right({ '#head': parts.right[0], '#tail': parts.right[1] })
  }
  const from: Mapping<Dictionary, Dictionary>['from'] = (value, tags, run, depth) =>
    split(value, run ?? runAlone(), depth ?? 0, tags)
  const codec = impl(mapped(origin, pair, { to, from }))
  // The run has the registries, which the keys of a union depend on, and what is known of the parts.
  const accept: Accept = (value, run, depth, tags) =>
    valueOrFail(run, split(value as Dictionary, run, depth, tags))
  const join: Conversion = (parts, run) => valueOrFail(run, to(parts as Dictionary))
  return impl(define(origin, codec.node, codec.traits, converting(impl(pair), join, accept)))
}

/** The fields of both structs, in one plain object. The tail is given the keys that the head does not write. */
export const bothStructs = (head: Impl, tail: Impl): Impl =>
  joinParts(['both', head, tail], head, tail, (value, { registries }, _, tags) => {
    const first = partOf(head, value, registries)
    return right([first, tailPart(tail, value, first, registries, tags)])
  })
