/**
 * Writing a value as parameters. Text loses much (the type of a leaf, an empty list, a null), and
 * whether that matters depends on the codec. So what was written is read back, and refused if it differs.
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Codec } from '../../Codec.js'
import type { TranscoderWriter } from '../../Transcoder.js'
import { equality } from '../derive/eq.js'
import { impl } from '../engine/define.js'
import { left, right } from '../run/either.js'
import type { Key } from '../run/errors.js'
import { exceed, fail } from '../run/issues.js'
import { FAILED, type Failed, type FormatRun, type Run } from '../run/run.js'
import { allowingAmbiguity, outputMeter, withFormat } from '../tree/access.js'
import { plainDecimal, shortestFloat } from '../tree/decimals.js'
import { isTooLong } from '../tree/text.js'
import { nestedKey } from './keys.js'
import { readParams } from './read.js'

/** A leaf keeps its type until it is spelled, so that `1` can be told from `"1"`. */
type Leaf = string | number | bigint | boolean

/** The parts of a map by name, or of a list by index. */
type Parts = ReadonlyMap<Key, Written>

type Written = Leaf | { readonly isList: boolean; readonly parts: Parts }

const isLeaf = (tree: Written | undefined): tree is Leaf | undefined => typeof tree !== 'object'

/** The writing half of the format. */
const writerFor = (run: Run): TranscoderWriter<Written> => {
  const meter = outputMeter(run)
  const container = (isList: boolean, parts: Parts): Either<string, Written> => {
    meter(parts.size)
    return right({ isList, parts })
  }
  return allowingAmbiguity<TranscoderWriter<Written>>({
    createNull: () => left('parameters cannot hold null'),
    createBoolean: right,
    createNumber: (value, width) =>
      Number.isFinite(value)
        ? right(width === 'float' ? shortestFloat(value) : value)
        : left(`parameters cannot hold ${value}`),
    createLong: right,
    createString: right,
    createList: (items) => container(true, new Map(items.entries())),
    createMap: (entries) => container(false, new Map(entries))
  })
}

const toSearchParams = (run: Run, fields: Parts): URLSearchParams | Failed => {
  const params = new URLSearchParams()
  const meter = outputMeter(run)
  const add = (key: string, tree: Written): void => {
    if (isLeaf(tree)) {
      const text = typeof tree === 'number' ? plainDecimal(tree) : `${tree}`
      meter(key.length + text.length)
      return params.append(key, text)
    }
    const isRepeated = tree.isList && [...tree.parts.values()].every(isLeaf)
    tree.parts.forEach((part, name) => add(isRepeated ? key : nestedKey(key, `${name}`), part))
  }
  fields.forEach((tree, name) => add(`${name}`, tree))
  return isTooLong(`${params}`, run.limits.maxBytes)
    ? exceed(run, 'maxBytes', 'the output')
    : params
}

/** The path to the first place where two trees differ. */
const difference = (a?: Written, b?: Written): ReadonlyArray<Key> | undefined => {
  if (isLeaf(a) || isLeaf(b)) return Object.is(a, b) ? undefined : []
  if (a.isList !== b.isList) return []
  for (const key of new Set([...a.parts.keys(), ...b.parts.keys()])) {
    const path = difference(a.parts.get(key), b.parts.get(key))
    if (path) return [key, ...path]
  }
  return undefined
}

/** The parameters of a value, or `FAILED`. */
export const writeParams = <A>(
  run: FormatRun<unknown>,
  codec: Codec<A>,
  value: A
): URLSearchParams | Failed => {
  // Sound: this format's trees are all that `toTree` gives outside a struct.
  const write = (value: unknown): Written | Failed =>
    withFormat(run, writerFor(run), (run) => impl(codec).toTree(value, run, 0)) as Written | Failed
  const refuse = (path: ReadonlyArray<Key>): Failed =>
    fail(run, 'unsupported', 'parameters cannot hold this value: it would not read back', { path })

  const tree = write(value)
  if (tree === FAILED) return FAILED
  if (isLeaf(tree) || tree.isList)
    return fail(run, 'unsupported', 'parameters need a struct or a record at the top')
  const params = toSearchParams(run, tree.parts)
  if (params === FAILED) return FAILED

  const back = readParams(run, codec, params)
  const again = back === FAILED ? FAILED : write(back)
  if (again === FAILED) return run.halted ? FAILED : refuse(run.issues.splice(0)[0].path)
  const path = difference(tree, again)
  if (path) return refuse(path)
  // Alternatives may write one tree for two values. An iterable may be used up, and cannot be compared.
  return run.extras?.drained || equality(impl(codec), run)(value, back) ? params : refuse([])
}
