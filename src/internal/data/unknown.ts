/** Plain data of any shape: null, booleans, numbers, bigints, strings, arrays and plain objects. */
import type { Annotations, Codec } from '../../Codec.js'
import { described } from '../codecs/wrappers/annotate.js'
import { converting, define, impl, type Conversion, type Impl } from '../engine/define.js'
import { mayRead, Spelling } from '../engine/search.js'
import { noTraits } from '../engine/traits.js'
import { addErrors } from '../run/issues.js'
import { resolveOptions } from '../run/limits.js'
import { FAILED, startRun } from '../run/run.js'
import { attempt } from '../run/steps.js'
import type { Reading } from '../tree/access.js'
import { Discard } from '../tree/convert.js'
import { dataBytes } from './bytes.js'
import { checkData, copyAsData, isInMemory, readValue, writeValue } from './trees.js'

type Sample = NonNullable<Annotations<unknown>['sample']>

const sampleScalar: Sample = (integer) =>
  [null, true, false, integer(-99, 99) / 4 + 0, integer(0, 99_999).toString(36)][integer(0, 4)]

/** A short list of plain values. */
export const sampleArray: Sample = (integer) =>
  Array.from({ length: integer(0, 3) }, () => sampleScalar(integer))

/** A small record of plain values. */
export const sampleRecord: Sample = (integer) =>
  Object.fromEntries((sampleArray(integer) as Array<unknown>).map((item, at) => [`k${at}`, item]))

/** Any plain data. */
export const sampleData: Sample = (integer) =>
  [sampleScalar, sampleArray, sampleRecord][integer(0, 2)](integer)

/** A codec that is only known by its way to and from plain data. */
export const viaData = (
  name: string,
  { decode, encode }: { readonly decode: Conversion; readonly encode: Conversion },
  annotations: Annotations<unknown>
): Impl => {
  const engine = converting(
    { ...dataBytes, fromTree: readValue, toTree: writeValue },
    decode,
    encode
  )
  const origin = [name, decode, encode] as const
  const opaque = define(origin, { _tag: 'custom', name, sides: 'tree' }, noTraits, engine)
  return impl(described(origin, opaque, annotations))
}

/** Input in memory may hold anything, such as a function or a cycle. Plain data is not copied. */
const fromMemory = (value: unknown, run: Reading): unknown => {
  const mark = run.issues.length
  if (checkData(value, run) !== FAILED) return value
  if (run.halted) return FAILED
  const refusal = run.issues.splice(mark)
  const copy = copyAsData(value, run)
  return copy === FAILED || mayRead(run, Spelling.since1_2) ? copy : addErrors(run, refusal)
}

const makeUnknown = (): Codec<unknown> => {
  const asItIs: Conversion = (value) => value
  const decode: Conversion = (value, run) =>
    isInMemory(run as Reading) ? fromMemory(value, run as Reading) : value
  return viaData(
    'unknown',
    { decode, encode: asItIs },
    {
      is: (value) =>
        attempt(startRun(resolveOptions(undefined), Discard, 1), (run) => checkData(value, run))
          ._tag === 'Right',
      schema: {},
      sample: sampleData
    }
  )
}

/** Plain data. In trees it is itself, and in binary a byte for its kind and then the value. */
export const unknown: Codec<unknown> = /* @__PURE__ */ makeUnknown()
