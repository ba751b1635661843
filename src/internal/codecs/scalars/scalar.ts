/**
 * A scalar is a codec of single values: it checks the value, then reads or writes it. Scalars that
 * differ only in their bytes share the rest, and each brings its `Layout`.
 *
 *     text(['string'], { read: readString, write: writeString })
 */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Codec, SomeCodec } from '../../../Codec.js'
import type { TranscoderWriter } from '../../../Transcoder.js'
import { readFlag, type Read } from '../../bytes/cursor.js'
import { writeByte, type Sink } from '../../bytes/sink.js'
import { readString, writeString } from '../../bytes/utf8.js'
import { define, impl, type Origin } from '../../engine/define.js'
import type { Node } from '../../engine/node.js'
import type { ReadBack } from '../../engine/readBack.js'
import { noTraits, type LayoutName } from '../../engine/traits.js'
import { wrongType } from '../../run/issues.js'
import { FAILED, orThrow, type Failed, type Run } from '../../run/run.js'
import { mismatch, orUnsupported, type Reading } from '../../tree/access.js'

/** How a checked value is laid out in bytes. */
export interface Layout<A> {
  /** Only the root entry's scalars have one: see `Traits`. */
  readonly name?: LayoutName
  readonly read: Read<A>
  readonly write: (sink: Sink, value: A) => void
}

/** What makes a scalar. */
export interface Scalar<A> extends Layout<A> {
  readonly node: Node
  readonly readBack?: ReadBack
  /** The value as it will be written, if it is one of the codec's. */
  readonly accept: (value: unknown, run: Run) => A | Failed
  readonly fromTree: (input: unknown, run: Reading) => A | Failed
  readonly create: (to: TranscoderWriter<unknown>, value: A) => Either<string, unknown>
}

/** A codec of single values. */
export const scalar = <A>(origin: Origin, parts: Scalar<A>): Codec<A> => {
  const { node, name, readBack, accept, read, write, fromTree, create } = parts
  const traits = { ...noTraits, readBack, layout: name }
  return define(origin, node, traits, {
    accept,
    read,
    write: (value, sink) => write(sink, orThrow(accept(value, sink))),
    fromTree,
    toTree: (value, run) => {
      const accepted = accept(value, run)
      return accepted === FAILED ? FAILED : orUnsupported(run, create(run.format, accepted))
    }
  })
}

/** One byte, 0 or 1. */
export const boolean: Codec<boolean> = /* @__PURE__ */ scalar<boolean>(['boolean'], {
  node: { _tag: 'boolean' },
  accept: (value, run) => (typeof value === 'boolean' ? value : wrongType(run, 'boolean', value)),
  name: 'boolean',
  read: readFlag,
  write: (sink, value) => writeByte(sink, value ? 1 : 0),
  fromTree: (input, run) =>
    (input === undefined ? input : run.format.getBoolean(input)) ?? mismatch(run, 'boolean', input),
  create: (to, value) => to.createBoolean(value)
})

/** A string in any layout. */
export const text = (origin: Origin, layout: Layout<string>, length?: SomeCodec): Codec<string> =>
  scalar<string>(origin, {
    node: { _tag: 'string', length: length && impl(length) },
    ...layout,
    accept: (value, run) => (typeof value === 'string' ? value : wrongType(run, 'string', value)),
    fromTree: (input, run) =>
      (input === undefined ? input : run.format.getString(input)) ?? mismatch(run, 'string', input),
    create: (to, value) => to.createString(value)
  })

/** A varint length in bytes, then UTF-8. */
export const string: Codec<string> = /* @__PURE__ */ text(['string'], {
  name: 'utf8',
  read: readString,
  write: writeString
})
