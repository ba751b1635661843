/** Reading a value from parameters. */
import type { Decoder } from '../../Codec.js'
import { under } from '../codecs/records/struct.js'
import { fromTreeOf, sourceOf } from '../engine/adapters.js'
import { impl, isCodec, type Impl } from '../engine/define.js'
import type { NodeOf } from '../engine/node.js'
import { beforeFallback } from '../engine/search.js'
import { classOf, remember } from '../run/objects.js'
import { FAILED, type FormatRun } from '../run/run.js'
import { withFormat } from '../tree/access.js'
import { audienceOf, nobody, type Audience } from './audience.js'
import { groupInAnyCase, recordTree } from './headers.js'
import { acceptParams } from './input.js'
import { Reader } from './reader.js'
import { Branch, groupAsSpelled, type Source } from './tree.js'
import { anything, anythingOver, wantsOf, type Wants } from './wants.js'

const tags = /* @__PURE__ */ new WeakMap<object, Wants>()

/** Who reads just the part of a map that names the case of a union. */
const keyReaders = (sum: NodeOf<'sum'>): Audience =>
  audienceOf([
    sum.tail
      ? wantsOf(sum.key)
      : remember(tags, sum, () => wantsOf(impl(under(sum.field)(sum.key))))
  ])

/** Asks a union for its case, in a node of its own: the true one can only be made with the answer. */
const caseOf: Source['caseOf'] = (sum, params, source) => {
  const { run, isTrial } = source
  if (sum.tail && isTrial) return audienceOf([anything])
  const trial = new Branch(params, keyReaders(sum), { ...source, isTrial: true, shared: undefined })
  // The answer is kept, so it must not depend on which spellings a choice is trying just now.
  const found = beforeFallback(run, () =>
    withFormat(run as FormatRun<unknown>, Reader, (run) => sum.caseIn(trial, run, 0))
  ) as Impl | undefined
  if (found) return audienceOf([wantsOf(found)])
  return sum.tail ? audienceOf([anything]) : nobody
}

const wantsOfDecoder = (decoder: Decoder<unknown>): Wants => {
  if (isCodec(decoder)) return wantsOf(decoder)
  const source = sourceOf(decoder)
  return source ? anythingOver(source) : anything
}

/** The value of a caller's input, or `FAILED`. */
export const readParams = (
  run: FormatRun<unknown>,
  decoder: Decoder<unknown>,
  input: unknown,
  isBlankMissing = false
): unknown => {
  const params = acceptParams(run, input)
  if (params === FAILED) return FAILED
  const inputClass = typeof input === 'string' ? undefined : classOf(input)
  const ignoresCase = inputClass === 'Headers'
  const source: Source = {
    run,
    isBlankMissing,
    ignoresCase,
    group: ignoresCase ? groupInAnyCase : groupAsSpelled,
    caseOf,
    isTrial: false,
    outermost: params,
    flags: undefined,
    shared: undefined,
    blanks: undefined
  }
  const audience = audienceOf([wantsOfDecoder(decoder)])
  const tree =
    inputClass === 'Object'
      ? recordTree(params, audience, source)
      : new Branch(params, audience, source)
  return withFormat(run, Reader, (run) => fromTreeOf(decoder)(tree, run, 0))
}
