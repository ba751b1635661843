/** The emitters of structs and of absence that all formats of trees share. A format only lays them out. */
import { absentForm, mayReadAsDefault, type Standing } from '../engine/absence.js'
import type { Impl } from '../engine/define.js'
import { writesTag, type FieldNode, type NodeOf } from '../engine/node.js'
import { asInnerField } from '../engine/sharedMap.js'
import { emit, type Direction, type Emit, type Emitters } from './direction.js'
import { flattenedAt, hasKnownKeys, membersOf, sharedWith } from './sharing.js'
import { enter, tagsOf, type Site, type Tag } from './site.js'
import { choiceWriters } from './treeChoices.js'
import type { Code } from './unit.js'
import * as V from './values.js'
import { encodingWrappers } from './wrappers.js'

/** What goes into a struct's map, in order. */
export type MapPart<Out> =
  /** The key of a union whose case the struct is. */
  | { readonly _tag: 'tag'; readonly tag: Tag }
  /** A field. One that repeats a tag is only checked, and must not be written again. */
  | {
      readonly _tag: 'field'
      readonly field: FieldNode
      readonly name: string
      readonly isRepeat: boolean
      readonly emit: () => Out
    }
  | { readonly _tag: 'flattened'; readonly emit: () => Out }

/** How a format writes what the shared emitters decide. */
export interface TreeLayout<Out> {
  /** A struct's map, or just its entries if it is flattened. `known` is how many names it has at most. */
  readonly struct: (site: Site, parts: ReadonlyArray<MapPart<Out>>, known: number) => Out
  readonly null: (site: Site) => Out
  /** Nothing: no field, or if it is flattened no entries. */
  readonly omitted: (site: Site) => Out
  /** An output that is left out if the condition holds. */
  readonly omittedIf: (site: Site, condition: Code, output: Out) => Out
}

const standingOf = ({ shared, place }: Site): Standing => (shared ? 'flattened' : place)

/** The emitters of all but leaves and collections. */
export const treeWriters = <Out>(
  direction: () => Direction<Out>,
  layout: TreeLayout<Out>
): Emitters<Out> => {
  const write: Emit<Out> = (codec, site) => emit(direction(), codec, site)

  const writeStruct = (node: NodeOf<'struct'>, site: Site, struct: Impl): Out => {
    const { unit, value, discriminators } = site
    V.requireStruct(site, node)
    const inside = enter(site)
    const members = membersOf(struct)
    const shared = sharedWith(site, members)
    const isWritten = ({ union, key }: Tag): boolean => writesTag(union, key)
    const written = tagsOf(discriminators).filter(isWritten)
    const partOf = (field: FieldNode): MapPart<Out> => {
      const { key, name, codec } = field
      const member = (): Code => unit.let(V.property(unit, value, key))
      if (name === undefined)
        return { _tag: 'flattened', emit: () => write(codec, flattenedAt(site, member(), shared)) }
      const repeated = written.find((tag) => tag.name === name)
      const emit = (): Out => {
        const fieldSite: Site = { ...inside(member()), place: 'field' }
        if (repeated) V.requireConstant(fieldSite, repeated.key)
        return write(codec, fieldSite)
      }
      return { _tag: 'field', field, name, isRepeat: repeated !== undefined, emit }
    }
    const tags = tagsOf(discriminators, site.shared?.tags)
      .filter(isWritten)
      .map((tag): MapPart<Out> => ({
        _tag: 'tag',
        tag
      }))
    const names = new Set([...tagsOf(discriminators), ...members.fields].map(({ name }) => name))
    return layout.struct(site, [...tags, ...node.plan().fields.map(partOf)], names.size)
  }

  return {
    ...encodingWrappers(write, 'tree'),
    ...choiceWriters(direction),
    split: ({ tree }, site) => write(tree, site),
    struct: (node, site, codec) =>
      hasKnownKeys(codec, site) ? writeStruct(node, site, codec) : undefined,
    optional: (node, site) => {
      const form = absentForm(node, standingOf(site))
      if (form === 'unsupported') return undefined
      return direction().merge(site.unit, (give) =>
        V.matchOptional(
          site,
          node,
          () => give(layout[form](site)),
          (value) => give(write(node.inner, { ...site, value, place: undefined }))
        )
      )
    },
    default: (node, site) => {
      if (mayReadAsDefault(node, standingOf(site))) return undefined
      const { inner, omits } = node
      const output = write(inner, { ...site, place: asInnerField(site.place) })
      return omits && site.place === 'field'
        ? layout.omittedIf(site, site.unit.call(omits, site.value), output)
        : output
    }
  }
}
