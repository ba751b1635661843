/** A component as a map: one of seven kinds of content, with its style and its children. */
import { pipe } from 'fp-ts/lib/function.js'
import type { Codec, SomeCodec, StructCodec } from '../../../Codec.js'
import type { TreeKind } from '../../../Transcoder.js'
import { sum, type SumOf } from '../../codecs/choices/sum.js'
import { taggedUnion } from '../../codecs/choices/taggedUnion.js'
import { withTag } from '../../codecs/choices/tagging.js'
import { list } from '../../codecs/collections/list.js'
import { struct } from '../../codecs/records/struct.js'
import { string } from '../../codecs/scalars/scalar.js'
import { overriding } from '../../codecs/wrappers/annotate.js'
import { optional } from '../../codecs/wrappers/optional.js'
import { nonEmpty } from '../../codecs/wrappers/sizes.js'
import { impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import { OMITTED } from '../../engine/sharedMap.js'
import { fail } from '../../run/issues.js'
import { expected, expectedText, oneOf } from '../../run/messages.js'
import { FAILED } from '../../run/run.js'
import { isMap, type Reading } from '../../tree/access.js'
import { fieldOf } from '../forms.js'
import { key } from '../key.js'
import { makeArguments } from './argument.js'
import type { Grammar } from './grammar.js'
import type { Component } from './model.js'
import { makeProfile } from './profile.js'
import type { Styling } from './style.js'

/** A field that is checked and then left out of the tree. */
const unwritten = (codec: SomeCodec): SomeCodec =>
  overriding(impl(codec), {
    toTree: (value, run, depth) =>
      impl(codec).toTree(value, run, depth) === FAILED ? FAILED : OMITTED
  })

/**
 * A `sum` whose tag is not written, and need not be read. Without it, the case is the first whose
 * sign is there: a key, which must hold one of some kinds of tree. If no key does, the first that
 * is there at all gives the error.
 */
const inferred = <
  Tag extends string,
  Cases extends { readonly [name: string]: SomeCodec<unknown, 'struct'> }
>(
  grammar: Grammar,
  tag: Tag,
  cases: Cases,
  signs: ReadonlyArray<
    readonly [name: keyof Cases & string, key: string, ...kinds: Array<TreeKind>]
  >
): StructCodec<SumOf<Tag, Cases>> => {
  const { origin, node } = impl(sum(tag)(cases))
  const members = node as NodeOf<'sum'>
  const codec = taggedUnion<SumOf<Tag, Cases>, 'struct'>(origin, {
    ...members,
    key: impl(unwritten(members.key)),
    refuse: (name) => ['noMatch', expected(oneOf(Object.keys(cases)), name)]
  })
  const keys = signs.map(([, key]) => key)
  const isTagged = (run: Reading, input: unknown): boolean => {
    const given = fieldOf(run, input, tag)
    if (given === undefined) return false
    return !grammar.ignoresUnknownTags || Object.hasOwn(cases, run.format.getString(given) ?? '')
  }
  return overriding(codec, {
    fromTree: (input, run, depth, place) => {
      if (!isMap(run, input) || isTagged(run, input))
        return impl(codec).fromTree(input, run, depth, place)
      const present = signs.filter(([, key]) => fieldOf(run, input, key) !== undefined)
      if (present.length === 0)
        return fail(run, 'missing', expectedText(`${oneOf(keys)} as a key`, 'none of them'))
      const fitting = present.find(([, key, ...kinds]) =>
        kinds.some((kind) => kind === run.format.kindOf(fieldOf(run, input, key)))
      )
      const [name] = fitting ?? present[0]
      const value = impl(cases[name]).fromTree(input, run, depth, place)
      return value === FAILED ? FAILED : withTag(value, tag, name)
    }
  })
}

/** The map form of a component whose parts are read and written by `component`. */
export const makeMapForm = (
  component: Codec<Component>,
  { fields, withLegacy }: Styling,
  grammar: Grammar
): StructCodec<Component> => {
  const common = { ...fields, extra: pipe(list(component), nonEmpty, optional) }
  const separator = optional(component)
  const text = grammar.text(string)
  const flag = optional(grammar.flag)
  const nbt = { nbt: text, interpret: flag, plain: flag, separator }
  const fallback = optional(component)
  const content: StructCodec<Component> = inferred(
    grammar,
    'type',
    {
      text: struct({ text, ...common }),
      translatable: struct({
        translate: text,
        fallback: optional(text),
        with: optional(makeArguments(component)),
        ...common
      }),
      score: struct({ score: struct({ name: text, objective: text }), ...common }),
      selector: struct({ selector: text, separator, ...common }),
      keybind: struct({ keybind: text, ...common }),
      nbt: inferred(
        grammar,
        'source',
        {
          block: struct({ ...nbt, block: text, ...common }),
          entity: struct({ ...nbt, entity: text, ...common }),
          storage: struct({ ...nbt, storage: grammar.text(key), ...common })
        },
        [
          ['block', 'block', 'string'],
          ['entity', 'entity', 'string'],
          ['storage', 'storage', 'string']
        ]
      ),
      object: inferred(
        grammar,
        'object',
        {
          atlas: struct({ atlas: optional(key), sprite: key, fallback, ...common }),
          player: struct({ player: makeProfile(), hat: flag, fallback, ...common })
        },
        [
          ['atlas', 'sprite', 'string'],
          ['player', 'player', 'string', 'map']
        ]
      )
    },
    [
      ['text', 'text', 'string'],
      ['translatable', 'translate', 'string'],
      ['score', 'score', 'map'],
      ['selector', 'selector', 'string'],
      ['keybind', 'keybind', 'string'],
      ['nbt', 'nbt', 'string'],
      ['object', 'sprite', 'string'],
      ['object', 'player', 'string', 'map']
    ]
  )
  return withLegacy(content)
}
