/** A site is a place in a procedure where a codec is emitted, with all that the codecs around it ask. */
import type { NodeOf } from '../engine/node.js'
import type { Discriminator } from '../engine/sharedMap.js'
import type { Trial } from './trial.js'
import { Unit, type Code } from './unit.js'

/** The key of a union whose case is known. */
export interface Tag extends Discriminator {
  readonly union: NodeOf<'sum'>
  readonly outer: Tag | undefined
}

/** What a flattened codec knows of the structs around it. */
export interface Shared {
  /** The names of their fields. */
  readonly owned: ReadonlyArray<string>
  /** Whether one of them rejects unknown keys. */
  readonly strict: boolean
  /** The tags that they have seen to. */
  readonly tags: Tag | undefined
}

/** Where in a procedure a codec is emitted. */
export interface Site {
  readonly unit: Unit
  /** The variable that holds the value or the tree at hand. Reading bytes has none. */
  readonly value: Code
  /** How many containers lie between the procedure and here. */
  readonly level: number
  /** The largest size that a check further out will pass. */
  readonly most?: number
  /** The keys of the unions that this is a case of. */
  readonly discriminators?: Tag
  /** The tag that the struct at this very site builds into its value. */
  readonly tag?: Tag
  /** Where a tree stands, if it is a field. */
  readonly place?: 'field' | 'innerField'
  /** Present in a flattened field of a tree. */
  readonly shared?: Shared
  readonly trial?: Trial
}

/** The depth at a site. */
export const depthAt = ({ level }: Site): Code => `depth + ${level}`

/** The site of a value at the same depth, which is no field and no case. */
export const beside = ({ unit, level, trial }: Site, value: Code): Site => ({
  unit,
  value,
  level,
  trial
})

/** Emits the depth check of a container, and gives a function for the sites of its parts. */
export const enter = (site: Site): ((value?: Code) => Site) => {
  site.unit.require(`${depthAt(site)} < max`)
  return (value = 'undefined') => ({ ...beside(site, value), level: site.level + 1 })
}

/** The site of a union's case. */
export const inCase = (site: Site, union: NodeOf<'sum'>, key: unknown): Site => ({
  ...beside(site, site.value),
  shared: site.shared,
  discriminators: { name: union.field, key, union, outer: site.discriminators }
})

/** The tags from the outermost to `innermost`, but for `known` and those around that. */
export const tagsOf = (innermost: Tag | undefined, known?: Tag): ReadonlyArray<Tag> =>
  !innermost || innermost === known ? [] : [...tagsOf(innermost.outer, known), innermost]

/** All that a procedure's code depends on, in parts that `===` can compare. */
export const keyOfSite = ({ place, discriminators, tag, shared, trial }: Site): Array<unknown> => [
  place,
  JSON.stringify([trial, !tag, shared?.owned, shared?.strict, tagsOf(shared?.tags).length]),
  ...tagsOf(discriminators).flatMap(({ union, key }) => [union, key])
]
