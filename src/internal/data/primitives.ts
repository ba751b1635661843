/** The parts of plain data that the root entry has no codec for. They are as io-ts has them. */
import type { Annotations, SomeCodec } from '../../Codec.js'
import { writeVarint } from '../bytes/varint.js'
import { anyOf } from '../codecs/choices/alt.js'
import { bytes } from '../codecs/scalars/bytes.js'
import { unit } from '../codecs/scalars/constants.js'
import { overriding } from '../codecs/wrappers/annotate.js'
import { mapped } from '../codecs/wrappers/mapping.js'
import { impl, type Engine, type Impl } from '../engine/define.js'
import { asInnerField } from '../engine/sharedMap.js'
import { right } from '../run/either.js'
import { refusal } from '../run/errors.js'
import { fail, wrongType } from '../run/issues.js'
import { expectedText } from '../run/messages.js'
import { once } from '../run/objects.js'
import type { Failed } from '../run/run.js'
import { mismatch, orUnsupported, type Reading } from '../tree/access.js'
import { fromZigzag, toZigzag } from './bytes.js'
import { createNull, isInMemory, isNull, writeUndefined } from './trees.js'

/** A codec with some ways of its own. Its values and its bytes are those of `inner`. */
export const adapted = (
  name: string,
  inner: SomeCodec,
  engine: Partial<Engine>,
  annotations?: Annotations<unknown>
): Impl =>
  impl(
    overriding(impl(inner), engine, { origin: [name], node: { annotations, hasInnerSchema: true } })
  )

/** An `alt` whose values show which branch they belong to, so that writing tries no other. */
export const sorted = (
  name: string,
  branches: ReadonlyArray<Impl>,
  branchOf: (value: unknown) => number,
  engine?: Partial<Engine>
): Impl =>
  adapted(name, anyOf(branches), {
    write: (value, sink, depth, discriminators) => {
      const branch = branchOf(value)
      if (branch < 0) throw wrongType(sink, name, value)
      writeVarint(sink, branch)
      branches[branch].write(value, sink, depth, discriminators)
    },
    toTree: (value, run, depth, place) => {
      const branch = branchOf(value)
      if (branch < 0) return wrongType(run, name, value)
      return branches[branch].toTree(value, run, depth, asInnerField(place))
    },
    ...engine
  })

/** Null, which takes no bytes. */
export const nullValue: () => Impl = /* @__PURE__ */ once(() =>
  adapted(
    'null',
    unit(() => null),
    {
      fromTree: (input, run) => (isNull(run, input) ? null : mismatch(run, 'null', input)),
      toTree: (value, run) =>
        value === null ? orUnsupported(run, createNull(run.format)) : wrongType(run, 'null', value)
    },
    { schema: { type: 'null' } }
  )
)

/** `undefined`, which takes no bytes. */
export const undefinedValue: () => Impl = /* @__PURE__ */ once(() =>
  adapted(
    'undefined',
    unit(() => undefined),
    {
      fromTree: (input, run) => (input === undefined ? input : mismatch(run, 'nothing', input)),
      toTree: (value, run, _, place) =>
        value === undefined ? writeUndefined(run, place) : wrongType(run, 'nothing', value)
    },
    { schema: { not: {} } }
  )
)

const readBigint = (input: unknown, run: Reading): bigint | Failed => {
  if (isInMemory(run)) return typeof input === 'bigint' ? input : wrongType(run, 'bigint', input)
  const isNumber = input !== undefined && run.format.kindOf(input) !== 'string'
  const value = isNumber ? run.format.getNumber(input, 'long') : undefined
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return BigInt(value as number)
  return Number.isInteger(value)
    ? fail(run, 'range', expectedText('bigint', `${value}, which may have lost digits`))
    : mismatch(run, 'bigint', input)
}

/** A bigint of any size. In memory it stays a bigint, and in other trees it is a long. */
export const bigint: () => Impl = /* @__PURE__ */ once(() =>
  adapted(
    'bigint',
    mapped(['bigint'], bytes, {
      to: (found: Uint8Array) => right(fromZigzag(found)),
      from: (value: bigint) =>
        typeof value === 'bigint' ? right(toZigzag(value)) : refusal('type', 'bigint', value)
    }),
    {
      fromTree: readBigint,
      toTree: (value, run) => {
        if (typeof value !== 'bigint') return wrongType(run, 'bigint', value)
        return isInMemory(run) ? value : orUnsupported(run, run.format.createLong(value))
      }
    },
    {
      equals: Object.is,
      show: (value) => `${value}n`,
      schema: { type: 'integer' },
      sample: (integer) => BigInt(integer(-(2 ** 31), 2 ** 31)) << BigInt(integer(0, 31))
    }
  )
)
