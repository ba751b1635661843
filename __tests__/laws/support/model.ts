/** What a row of the table of combinators is, and what is built from rows. */
import type { Dice } from './dice.js'
import type { AnyCodec, Format } from './formats.js'

/**
 * Where a codec may stand. A `map` can be flattened or be a case, a `key` is a single value, and a
 * `field` only makes sense in a struct. Any `map` or `key` is a `value`, and any `value` a `field`.
 */
export type Sort = 'field' | 'value' | 'map' | 'key'

/** A codec as plain data, which can be made smaller. */
export interface Recipe {
  readonly row: string
  readonly parts: ReadonlyArray<Recipe>
  /** Decides the row's own details: its keys, its default, what its check refuses. */
  readonly seed: number
}

/** The state of drawing one value. */
export interface Draw extends Dice {
  /** How many more times a recursive codec may go into itself. */
  fuel: number
  /** Gives the values of `self`, where a law wants to choose them. */
  readonly self?: () => unknown
}

/** A codec, and a source of values that it is likely to write. They are often not clean. */
export interface Sample {
  readonly codec: AnyCodec
  readonly value: (draw: Draw) => any
}

export interface Model extends Sample {
  readonly text: () => string
}

/** What a codec is built within. */
export interface Surroundings {
  /** The keys that are taken in its map, which it may share with others. */
  readonly keys: Set<string>
  /** For a field, the keys that are taken in its struct's map. */
  readonly parentKeys: Set<string>
  /** The tags that sums around it add to its values. */
  readonly tags: ReadonlyArray<string>
  readonly isSecret: boolean
  /** Whether it is within the key of a map. */
  readonly isKey: boolean
  /** Whether it is within the head of a `dependent`. */
  readonly isHead: boolean
  /** The nearest recursive codec around it. */
  readonly self?: Sample
  /** The format that it is written in, given that of the whole. An `embed` may make them differ. */
  readonly formatIn: (whole: Format) => Format
}

/** What a row builds with. */
export interface Site extends Surroundings {
  readonly dice: Dice
  readonly partCount: number
  /** Whether to leave out checks and cleaning, and write old versions. That makes rough input. */
  readonly isLax: boolean
  /** Whether a dependent keeps to one tail and a dispatch to one case, whatever they are given. */
  readonly isSteady: boolean
  /** Builds a part that stands in this codec's place. */
  same(index?: number, changes?: Partial<Surroundings>): Model
  /** Builds a part that has a place of its own. */
  inner(index?: number, changes?: Partial<Surroundings>): Model
  /** Builds the parts from `start` on as alternatives, which may use the same keys. */
  branches(
    start?: number,
    changesAt?: (index: number) => Partial<Surroundings>
  ): ReadonlyArray<Model>
  /** This codec once it is built, with whatever a law has put around it. */
  finished(): AnyCodec
  /** Takes a key that is free in this codec's map, or in the given one. */
  key(taken?: Set<string>): string
  /** Every function that is handed to the library calls this. */
  step(): void
  /** Called for a value that need not be writable: a default, a fallback, or what a decoder read. */
  unwritable(): void
  /** Called when a dispatch gives a case. */
  dispatched(): void
}

/** One codec of a recipe, as it was built. */
export interface Built extends Pick<Surroundings, 'tags' | 'isKey' | 'isHead' | 'formatIn'> {
  readonly row: Row
  readonly codec: AnyCodec
  readonly parts: ReadonlyArray<AnyCodec>
}

/** Whether a value, as this codec writes it, is a listed exception to round trips. */
export type Exception = (value: any, format: Format, built: Built) => boolean

export type Trait =
  /** It rejects or collects unknown keys. */
  | 'mindsKeys'
  /** What its parts give, or whether they fail, decides what it does. */
  | 'judges'
  /** It is an untagged choice. */
  | 'chooses'
  | 'hides'
  | 'embeds'
  /** Its value has just the keys that its tree has, and is never null. */
  | 'mirrors'

export interface Row {
  /** Where it may stand. A part that is `same` has the sort that was asked of the whole. */
  readonly sorts: ReadonlyArray<Sort>
  readonly parts: ReadonlyArray<Sort | 'same'>
  /** How many of the parts it needs, if not all. */
  readonly fewest?: number
  /** How often it is picked. The default is 1. */
  readonly weight?: number
  /** Rows that are its parts more often than others, since the two have rules that meet. */
  readonly meets?: ReadonlyArray<string>
  readonly traits?: ReadonlyArray<Trait>
  readonly exception?: Exception
  readonly build: (site: Site) => Sample
}
