/** Click events, in their modern form and in that from before 1.21.5, and modern hover events. */
import { pipe } from 'fp-ts/lib/function.js'
import type { Codec, Decoder } from '../../../Codec.js'
import { anyOf } from '../../codecs/choices/alt.js'
import { sum } from '../../codecs/choices/sum.js'
import { mapOf } from '../../codecs/collections/map.js'
import { struct } from '../../codecs/records/struct.js'
import { int } from '../../codecs/scalars/numbers.js'
import { string } from '../../codecs/scalars/scalar.js'
import { named, overriding } from '../../codecs/wrappers/annotate.js'
import { mapped } from '../../codecs/wrappers/mapping.js'
import { optional } from '../../codecs/wrappers/optional.js'
import { positive } from '../../codecs/wrappers/ranges.js'
import { impl } from '../../engine/define.js'
import { compound, tag } from '../../formats/nbt/codecs.js'
import type { Tag, TagOf } from '../../formats/nbt/tag.js'
import { right } from '../../run/either.js'
import { refusal } from '../../run/errors.js'
import { isObject } from '../../run/objects.js'
import { isUri } from '../../values/locations.js'
import { checkedText, samplePath } from '../../values/textual.js'
import { uuidCoerced } from '../arrays.js'
import { byKind } from '../forms.js'
import { key, patchKey } from '../key.js'
import { asData } from './data.js'
import type { Grammar } from './grammar.js'
import type { ClickEvent, Component, HoverEvent } from './model.js'

/** Text that passes a test. Its samples begin with `start`. */
const passing = (what: string, test: (text: string) => boolean, start: string): Codec<string> =>
  checkedText(what, what, test, { sample: (random) => start + samplePath(random) })

const makeDialog = (): Codec<string | TagOf<'compound'>> => {
  const inline = asData(compound)
  return overriding(
    anyOf<string | TagOf<'compound'>, unknown>([key, inline]),
    {
      fromTree: byKind<unknown>('a key or a map', { string: key, map: inline }),
      toTree: (value, run, depth) => impl(isObject(value) ? inline : key).toTree(value, run, depth)
    },
    { node: { hasInnerSchema: true } }
  )
}

const makePageText = (): Codec<number> => {
  const digits = mapped<string, number>(['page'], string, {
    to: (text) =>
      /^[+-]?\d{1,10}$/.test(text) && (Number(text) | 0) === Number(text)
        ? right(Number(text))
        : refusal('invalid', 'a page number', text),
    from: (page) => right(`${page}`)
  })
  return overriding(digits, { fromTree: byKind('a page number', { string: digits, number: int }) })
}

/** The codecs of a click event's two forms. */
export const makeClickEvents = (
  grammar: Grammar
): { modern: Codec<ClickEvent>; legacy: Decoder<ClickEvent> } => {
  const url = passing(
    'an http or https URI',
    (text) => /^https?:/i.test(text) && isUri(text),
    'https://example.com/'
  )
  const command = passing(
    'a command with no control character or "§"',
    (text) => !/[^ -~\x80-\uffff]|§/.test(text),
    '/say '
  )
  const value = named('value')
  const textValue = (codec: Codec<string>): Codec<string> => value(grammar.text(codec))
  return {
    modern: sum('action')({
      open_url: struct({ url }),
      open_file: struct({ path: string }),
      run_command: struct({ command }),
      suggest_command: struct({ command }),
      change_page: struct({ page: positive(int) }),
      copy_to_clipboard: struct({ value: string }),
      show_dialog: struct({ dialog: makeDialog() }),
      custom: struct({ id: key, payload: optional(asData(tag)) })
    }),
    legacy: sum('action')({
      open_url: struct({ url: textValue(url) }),
      open_file: struct({ path: textValue(string) }),
      run_command: struct({ command: textValue(command) }),
      suggest_command: struct({ command: textValue(command) }),
      change_page: struct({ page: pipe(makePageText(), positive, value) }),
      copy_to_clipboard: struct({ value: textValue(string) })
    })
  }
}

/** The data components of an item, untyped. */
export const makeItemData = (): Codec<ReadonlyMap<string, Tag>> => mapOf(patchKey, asData(tag))

/** A hover event whose texts are read and written by `component`. */
export const makeHoverEvent = (component: Codec<Component>): Codec<HoverEvent> =>
  sum('action')({
    show_text: struct({ value: component }),
    show_item: struct({ id: key, count: optional(int), components: optional(makeItemData()) }),
    show_entity: struct({ id: key, uuid: uuidCoerced, name: optional(component) })
  })
