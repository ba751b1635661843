/** What the entries of CBOR and MessagePack do. */
import type { CheckedKind, Codec, Decoder, Encoder } from '../../../Codec.js'
import type { Transcoder } from '../../../Transcoder.js'
import { expectEnd, runRead, withRest, type Cursor } from '../../bytes/cursor.js'
import type { Bytes } from '../../bytes/input.js'
import { runWrite, written, type Sink } from '../../bytes/sink.js'
import { defineSplit } from '../../codecs/wrappers/custom.js'
import { sourceOf, toTreeOf } from '../../engine/adapters.js'
import { define, impl, type Engine, type Origin } from '../../engine/define.js'
import type { Node } from '../../engine/node.js'
import { caseToTree } from '../../engine/sharedMap.js'
import { noTraits } from '../../engine/traits.js'
import type { Result } from '../../run/errors.js'
import { valueOrFail } from '../../run/issues.js'
import { resolveOptions, type Options } from '../../run/limits.js'
import { FAILED, startRun, type Failed, type Run } from '../../run/run.js'
import { attempt, runToResult } from '../../run/steps.js'
import type { Writing } from '../../tree/access.js'
import { opaque } from '../binary/opaque.js'
import { awaitItem } from './awaitItem.js'
import type { Item } from './item.js'
import type { OffsetReader } from './offsetReader.js'
import type { Syntax } from './syntax.js'
import { meteredWriter, transcoderOf } from './transcoder.js'
import { overOffsets, readByTree, writeByTree } from './values.js'
import { writeItem } from './writer.js'

declare module '../../engine/node.js' {
  interface Embedded {
    readonly format: Format
  }
}

/** A format of items, with all that is made from its syntax. */
export interface Format {
  readonly syntax: Syntax
  readonly transcoder: Transcoder<Item>
}

/** The format of a syntax. */
export const formatOf = (syntax: Syntax): Format => ({ syntax, transcoder: transcoderOf(syntax) })

/** Runs generated code on a cursor or a sink. It gives `FAILED`, and leaves no trace, if that gives up. */
export type Shortcut = (value: unknown, run: Run, depth: number) => unknown

/** A compiled codec brings its own code for these formats, so that they need not bundle the compiler. */
export interface WithItemCode {
  readonly itemCode: (format: Format, way: 'reading' | 'writing') => Shortcut
}

const shortcut = (
  codec: object & Partial<WithItemCode>,
  format: Format,
  way: 'reading' | 'writing'
): Shortcut => codec.itemCode?.(format, way) ?? (() => FAILED)

/** Reads an item as a value, with all the errors that its tree has. */
const valueReader = <A>(
  format: Format,
  decoder: Decoder<A>,
  options: Options | undefined
): ((cursor: Cursor) => A | Failed) => {
  const { syntax, transcoder } = format
  const direct = shortcut(decoder, format, 'reading')
  const settings = resolveOptions(options)
  // Without a `fromTree` it is a user's own, and is shown items.
  const { fromTree } = decoder as Partial<Engine>
  const codec = sourceOf(decoder)
  const fromItem = decoder.decode(transcoder, options)
  const fromOffset = (reader: OffsetReader, at: number): Result<A> =>
    fromTree
      ? (runToResult(startRun(settings, reader), fromTree, at) as Result<A>)
      : fromItem(reader.itemAt(at))
  return (cursor) => {
    const value = direct(undefined, cursor, 0) as A | Failed
    if (value !== FAILED) return value
    return valueOrFail(cursor, overOffsets(syntax, transcoder, codec, cursor, 0, fromOffset))
  }
}

/** Reads a value from the whole input. */
export const decodeWhole = <A>(
  format: Format,
  decoder: Decoder<A>,
  options: Options | undefined
): ((input: Bytes) => Result<A>) => {
  const settings = resolveOptions(options)
  const read = valueReader(format, decoder, options)
  const whole = (cursor: Cursor): A | Failed => {
    const value = read(cursor)
    if (value !== FAILED) expectEnd(cursor)
    return value
  }
  return (input) => runRead(settings, input, whole) as Result<A>
}

/** Reads a value from the start of the input, and gives it with a view of the rest. */
export const decodeFirst = <A>(
  format: Format,
  decoder: Decoder<A>,
  options: Options | undefined
): ((input: Bytes) => Result<[A, Uint8Array]>) => {
  const settings = resolveOptions(options)
  const read = withRest(valueReader(format, decoder, options))
  const first = (cursor: Cursor): unknown => {
    const pair = read(cursor, 0)
    return pair[0] === FAILED ? FAILED : pair
  }
  return (input) => runRead(settings, input, first) as Result<[A, Uint8Array]>
}

/** Writes a value, or gives all the errors that it has. */
export const encodeWhole = <A>(
  format: Format,
  encoder: Encoder<A>,
  options: Options | undefined
): ((value: A) => Result<ReturnType<Uint8Array['slice']>>) => {
  const settings = resolveOptions(options)
  const { syntax } = format
  const direct = shortcut(encoder, format, 'writing')
  const toTree = toTreeOf(encoder)
  const toItem = (value: A, sink: Sink): Result<Item> =>
    attempt(startRun<unknown>(settings, undefined), (run) => {
      // Generated code that gave up may have run a generator, whose items are kept there.
      run.extras = sink.extras
      run.format = meteredWriter(syntax, run)
      return toTree(value, run as Writing, 0) as Item
    })
  const body = (value: A, sink: Sink): ReturnType<Uint8Array['slice']> | Failed => {
    // Generated code writes keys in their own order.
    if (syntax.sortsKeys || direct(value, sink, 0) === FAILED) {
      const item = valueOrFail(sink, toItem(value, sink))
      if (item === FAILED) return FAILED
      writeItem(syntax, sink, item, 0)
    }
    return written(sink)
  }
  return (value) => runWrite(settings, value, body)
}

/** A codec whose binary side is one item, and which in trees is as it was. */
export const embedItem = <A, K>(
  format: Format,
  name: string,
  codec: Codec<A, K>
): Codec<A, CheckedKind<K>> => {
  const { toTree, traits } = impl(codec)
  const origin: Origin = [name, codec]
  const { syntax, transcoder } = format
  const readDirect = shortcut(codec, format, 'reading')
  const writeDirect = shortcut(codec, format, 'writing')
  const binary = opaque<A>(origin, {
    read: (cursor, depth) => {
      awaitItem(syntax, cursor, depth)
      const value = readDirect(undefined, cursor, depth)
      return value !== FAILED ? value : readByTree(syntax, transcoder, impl(codec), cursor, depth)
    },
    write: (value, sink, depth, discriminators) => {
      if (!discriminators && writeDirect(value, sink, depth) !== FAILED) return
      writeByTree(syntax, sink, depth, (run) =>
        discriminators && traits.sharesMap
          ? caseToTree(toTree, value, run, depth, discriminators)
          : toTree(value, run, depth)
      )
    }
  })
  const node: Node = {
    _tag: 'custom',
    name,
    sides: 'binary',
    embedded: { codec: impl(codec), format }
  }
  return defineSplit(origin, define<A>(origin, node, noTraits, impl(binary)), codec)
}
