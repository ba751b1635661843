/**
 * Reading JSON text. The native parser goes first, unless the text is seen to have wide longs. Only
 * if the codec then meets something that it may have got wrong is the text parsed again, exactly.
 */
import type { Decoder } from '../../../Codec.js'
import type { TranscoderReader, TreeKind, Width } from '../../../Transcoder.js'
import { fromTreeOf } from '../../engine/adapters.js'
import { cut, expectedText, isMessage } from '../../run/messages.js'
import {
  FAILED,
  halt,
  restore,
  snapshot,
  type Failed,
  type FormatRun,
  type Run
} from '../../run/run.js'
import { IS_ROUNDED, PLAIN_VALUES, withFormat } from '../../tree/access.js'
import { lostFractions, type LiteralOf } from './fractions.js'
import { mayBeReordered, parse, type Exact, type KeyOrders } from './parser.js'
import { roundedNumbers } from './rounded.js'
import { Transcoder } from './transcoder.js'
import { mayReadLongs, seemsWide } from './wide.js'

/** Reads the tree of some text. */
class TextReader implements TranscoderReader<unknown> {
  readonly literalOf: LiteralOf
  private rounded: ReadonlySet<number> | undefined = undefined

  /** `doubt` is called on reading something that the native parser may have changed. */
  constructor(
    private readonly text: string,
    private readonly doubt?: () => void,
    private readonly orders?: KeyOrders
  ) {
    this.literalOf = lostFractions(text)
  }

  /** Equal numbers cannot be told apart, so one that was rounded casts doubt on them all. */
  [IS_ROUNDED](tree: unknown): boolean {
    return (this.rounded ??= roundedNumbers(this.text)).has(tree as number)
  }

  get [PLAIN_VALUES](): object {
    return this
  }

  /** Whether a number only looks whole. One that may have lost digits is doubted instead. */
  private hadFraction(tree: unknown): boolean {
    if (typeof tree !== 'number') return false
    if (!this.doubt || Math.abs(tree) <= Number.MAX_SAFE_INTEGER) return !!this.literalOf(tree)
    this.doubt()
    return false
  }

  kindOf(tree: unknown): TreeKind | undefined {
    return this.hadFraction(tree) ? 'double' : Transcoder.kindOf(tree)
  }

  getNumber(tree: unknown, wanted: Width): number | bigint | undefined {
    if (wanted === 'long' && this.hadFraction(tree)) return undefined
    // As a float, digits mean the nearest one, whichever parser read them.
    const isFloat = wanted === 'float' || wanted === 'double'

    return isFloat && typeof tree === 'bigint' ? Number(tree) : Transcoder.getNumber(tree, wanted)
  }

  getKeys(tree: unknown): ReadonlyArray<string> | undefined {
    const keys = Transcoder.getKeys(tree)
    if (!keys || !mayBeReordered(keys)) return keys
    this.doubt?.()
    return this.orders?.get(tree as object) ?? keys
  }

  readonly getBoolean = Transcoder.getBoolean
  readonly getString = Transcoder.getString
  readonly getList = Transcoder.getList
  readonly getField = Transcoder.getField
}

const parseNatively = (text: string): unknown => {
  try {
    return JSON.parse(text)
  } catch {
    return FAILED
  }
}

/** Makes the issues from `mark` on quote fractions as they were written, and not as they were rounded. */
const quoteAsWritten = (run: Run, mark: number, literalOf: LiteralOf): Failed => {
  for (const issue of run.issues.slice(mark)) {
    const { message } = issue
    if (!isMessage('Mismatch', message)) continue
    const literal = literalOf(Number(message.found))
    if (literal) issue.message = expectedText(message.expected, cut(literal))
  }
  return FAILED
}

/** Reads JSON text within a run. */
export type ReadJson = (run: FormatRun<unknown>, text: string, depth: number) => unknown

/** The function that reads a decoder's values from text. */
export const jsonReader = (decoder: Decoder<unknown>): ReadJson => {
  const fromTree = fromTreeOf(decoder)
  const readsLongs = mayReadLongs(decoder)
  const read = (
    run: FormatRun<unknown>,
    reader: TextReader,
    tree: unknown,
    depth: number
  ): unknown => {
    const mark = run.issues.length
    const value = withFormat(run, reader, (run) => fromTree(tree, run, depth))
    return value === FAILED ? quoteAsWritten(run, mark, reader.literalOf) : value
  }
  const readExact = (
    run: FormatRun<unknown>,
    text: string,
    exact: Exact | Failed,
    depth: number
  ): unknown =>
    exact === FAILED
      ? FAILED
      : read(run, new TextReader(text, undefined, exact.orders), exact.tree, depth)

  return (run, text, depth) => {
    const start = snapshot(run)
    const maxDepth = run.limits.maxDepth - depth
    if (readsLongs && seemsWide(text)) {
      const exact = parse(run, text, maxDepth)
      if (exact !== FAILED) return readExact(run, text, exact, depth)
      // The fault may be nesting that the codec never looks into, which the native parser takes.
      restore(run, start)
    }
    const native = parseNatively(text)
    if (native === FAILED) return readExact(run, text, parse(run, text, maxDepth), depth)
    let doubtful = false
    const doubt = (): void => {
      doubtful = true
      // This pass is lost, so let its next issue end it.
      halt(run)
    }
    const value = read(run, new TextReader(text, doubt), native, depth)
    if (!doubtful) return value
    restore(run, start)
    // After the native parser it is the codec that checks the depth, so it must be here too.
    return readExact(run, text, parse(run, text, Infinity), depth)
  }
}
