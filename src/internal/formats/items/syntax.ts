/** What CBOR and MessagePack each do in their own way. All else in this folder serves both. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Cursor } from '../../bytes/cursor.js'
import type { Sink } from '../../bytes/sink.js'
import type { Forms, HeadsByKind, Leads } from './forms.js'
import type { Item, NodeOf } from './item.js'

/** The start of an item that has `size` others inside it. A size of `Infinity` runs to a break. */
export class Opening {
  constructor(
    readonly type: 'list' | 'map' | 'tag' | 'pieces',
    readonly size: number,
    /** The number of a tag. */
    readonly tag: number | bigint = 0,
    /** Reads the rest of a string that comes in pieces. */
    readonly readPieces?: (cursor: Cursor) => Item
  ) {}
}

/** The start of a list of `count` items. */
export const openList = (count: number): Opening => new Opening('list', count)

/** The start of a map of `count` entries. */
export const openMap = (count: number): Opening => new Opening('map', count * 2)

/** CBOR's byte that ends an item of indefinite length. */
export const BREAK = 0xff

/** A format of items. */
export interface Syntax {
  /** As messages name it. */
  readonly name: string

  readonly heads: HeadsByKind
  readonly leads: Leads
  /** The table of `heads` and `leads`. */
  readonly forms: Forms
  /** Whether an item that starts with this byte may be null or absent, besides `leads.null`. */
  readonly mayBeNothing: (lead: number) => boolean

  /** Reads an item that has no others inside it, or else its start. */
  readonly readToken: (cursor: Cursor) => Item | Opening

  /** Writes an integer for which `holdsInteger` is true. */
  readonly writeInteger: (sink: Sink, value: number | bigint) => void
  readonly writeFloat: (
    sink: Sink,
    value: number,
    bits: NodeOf<'float'>['bits'],
    nan?: Uint8Array
  ) => void
  /** Writes a node that only this format has, and tells whether the item is one. */
  readonly writeOwn: (syntax: Syntax, sink: Sink, item: Item, depth: number) => boolean
  /** Whether the entries of a map are written in the order of their keys' bytes. */
  readonly sortsKeys: boolean

  readonly holdsInteger: (value: bigint) => boolean
  /** Whether an item without tags stands for JavaScript's `undefined`. */
  readonly isUndefined: (item: Item) => boolean
  readonly getInstant: (item: Item) => bigint | undefined
  readonly createInstant: (epochNanoseconds: bigint) => Either<string, Item>
}
