/**
 * Traits are what a codec tells the codecs around it. They come in groups, and a wrapper must say of
 * each group whether it keeps it, so a new group cannot be forgotten anywhere.
 *
 *     inherit(inner, { field: 'keep', sharesMap: 'keep', readBack: 'keep', layout: 'drop' })
 */
import type { ReadBack } from './readBack.js'

/** How a codec behaves as a field of a struct. */
export interface FieldTraits {
  /** Its name on the wire, then its aliases. Without them, the name is the struct's key. */
  readonly names?: ReadonlyArray<string>
  /**
   * The names of the codec that it was made from, as by `partial`. They apply unless one of them is
   * contested, and the key is read after them: stored data may have the field under its key.
   */
  readonly keptNames?: ReadonlyArray<string>
  /** The name that `numbered` gave it. While that is its name, it stands for an integer key. */
  readonly number?: string
  /** Its own fields go into its parent's map. */
  readonly flattened?: boolean
  /** `undefined` means that the value has no such key. */
  readonly optional?: boolean
}

/** The layouts of the commonest scalars, for which structs and `compile` have fast paths. */
export type LayoutName =
  | 'boolean'
  | 'int8'
  | 'int16'
  | 'int32'
  | 'int64'
  | 'varint'
  | 'float32'
  | 'float64'
  | 'utf8'
  | 'bytes'

/** The groups of traits. One that is `undefined` does not apply to the codec. */
export interface Traits {
  readonly field: FieldTraits
  /** Whether it can be flattened, or be the case of a union. */
  readonly sharesMap: boolean
  /** How a value changes on being written and read, if it can. */
  readonly readBack: ReadBack | undefined
  /** The codec does just what the root entry's scalar of this layout does, errors included. */
  readonly layout: LayoutName | undefined
}

/** The traits of a codec that has nothing to tell. */
export const noTraits: Traits = {
  field: {},
  sharesMap: false,
  readBack: undefined,
  layout: undefined
}

/** The traits of a wrapper: for each group the inner codec's, none, or a value of its own. */
export const inherit = (
  { traits }: { readonly traits: Traits },
  choices: { readonly [Group in keyof Traits]: 'keep' | 'drop' | Traits[Group] }
): Traits => {
  const choose = <Group extends keyof Traits>(group: Group): Traits[Group] => {
    const choice = choices[group]
    return choice === 'keep'
      ? traits[group]
      : choice === 'drop'
        ? noTraits[group]
        : (choice as Traits[Group])
  }
  return {
    field: choose('field'),
    sharesMap: choose('sharesMap'),
    readBack: choose('readBack'),
    layout: choose('layout')
  }
}

/** The traits of a wrapper that leaves values as they are, such as a check. */
export const sameValues = (inner: { readonly traits: Traits }): Traits =>
  inherit(inner, { field: 'keep', sharesMap: 'keep', readBack: 'keep', layout: 'drop' })
