/** What the parts of the schema fold share. */
import type { Impl } from '../../engine/define.js'
import { isReadOnly, type Node, type NodeOf } from '../../engine/node.js'
import { isOpaque } from '../../engine/wrappers.js'
import { Transcoder } from '../../formats/json/transcoder.js'
import type { Key, Result } from '../../run/errors.js'
import type { Options } from '../../run/limits.js'
import type { Bounds } from '../bounds.js'
import { cannotDerive } from '../traverse.js'
import type { Schema } from './keywords.js'
import { placeOf, type Path } from './statements.js'

/** What a schema describes: the JSON that is read, the JSON that is written, or values in memory. */
export type Side = 'decode' | 'encode' | 'value'

/** What is asked of a whole document. */
export interface Request {
  readonly options: Options
  readonly side: Side
  readonly formats: boolean
  readonly refPrefix: string | undefined
  readonly strict: boolean
  /** Whether the format of a time must make room for the years outside 0000 to 9999. */
  readonly allYears?: boolean
}

/** The ways on from one codec to those inside it. */
export interface Context extends Request {
  /** The way to the value that is being described. */
  readonly path: Path
  /** Collects what the keywords of supplied schemas hold, which is to stay as it was written. */
  readonly supplied: Set<unknown>
  /** Whether this is inside a `quoted`. */
  readonly isQuoted: boolean
  /** Whether this is inside a `sensitive`, where no default may be shown. */
  readonly isSecret: boolean
  /** The context inside a `sensitive`. */
  readonly secret: () => Context
  /** The schema of a codec that reads the same JSON value. */
  readonly same: (codec: Impl, bounds: Bounds) => Schema
  /** The schema of a codec that reads an item or a property of it. */
  readonly member: (codec: Impl, key: Key, bounds?: Bounds) => Schema
  /** The schema of the codec inside a `quoted`. */
  readonly quoted: (codec: Impl, bounds: Bounds) => Schema
  /** Goes into a lazy codec, unless too many have been unrolled. */
  readonly unroll: <A>(step: () => A) => A | undefined
}

/** Asks the decoder itself about one tree. `undefined` is an absent field. */
export const read = ({ options }: Context, codec: Impl, tree: unknown): Result<unknown> =>
  codec.decode(Transcoder, options)(tree)

/** Whether the decoder takes a tree. */
export const reads = (context: Context, codec: Impl, tree: unknown): boolean =>
  read(context, codec, tree)._tag === 'Right'

/** A value's JSON. The transcoder is a copy, since for itself an io-ts type would leave a bigint. */
export const write = ({ options }: Context, codec: Impl, value: unknown): Result<unknown> =>
  codec.encode({ ...Transcoder }, options)(value)

/** Whether a `recover` mends what no codec reads, as `fallback` does. */
export const recovers = (context: Context, codec: Impl): boolean =>
  context.side === 'decode' && reads(context, codec, Symbol('no tree'))

/** Whether a collection takes any item on this side, and leaves out those that it cannot read. */
export const skipsInvalid = ({ side }: Context, { effect }: NodeOf<'annotated'>): boolean =>
  side === 'decode' && effect === 'skipsInvalid'

/** Whether all that is written must fit. A strict schema has that side's spelling, but is for reading. */
export const isOutput = ({ side, strict }: Context): boolean => side === 'encode' && !strict

/** Whether this is the writing side of a codec that only reads. */
export const writesNothing = (context: Context, node: Node): boolean =>
  isOutput(context) && isReadOnly(node)

/** The error for a codec whose trees cannot be described. */
export const unknowable = ({ path }: Context, codec: Impl): Error =>
  new Error(
    `${cannotDerive('Json.schema', codec, 'C.annotate({ schema })').message}, ${placeOf(path)}`
  )

/** Throws if a codec has its own way with this side's trees, and does not vouch for its parts' schema. */
export const expectKnown = (context: Context, codec: Impl): void => {
  const { node } = codec
  const { side, strict } = context
  if (node._tag !== 'annotated' || node.quoted || node.hasInnerSchema) return
  const readsUnseen = (side === 'decode' || strict) && isOpaque(node, 'fromTree')
  if (readsUnseen || (side === 'encode' && isOpaque(node, 'toTree')))
    throw unknowable(context, codec)
}
