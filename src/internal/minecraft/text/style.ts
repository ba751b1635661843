/** The fields that style text, which every kind of component shares. */
import { pipe } from 'fp-ts/lib/function.js'
import type { Codec, SomeCodec, StructCodec } from '../../../Codec.js'
import { map } from '../../../Decoder.js'
import { tuple } from '../../codecs/collections/tuple.js'
import { struct } from '../../codecs/records/struct.js'
import { float, int } from '../../codecs/scalars/numbers.js'
import { string } from '../../codecs/scalars/scalar.js'
import { annotate, named, overriding } from '../../codecs/wrappers/annotate.js'
import { optional } from '../../codecs/wrappers/optional.js'
import { range } from '../../codecs/wrappers/ranges.js'
import { impl } from '../../engine/define.js'
import { right } from '../../run/either.js'
import { refusal, type Result } from '../../run/errors.js'
import { oneOf } from '../../run/messages.js'
import { FAILED, hasEnoughIssues } from '../../run/run.js'
import { canonicalText, sampleOf, sampleText } from '../../values/textual.js'
import { intSchema, listSchema } from '../arrays.js'
import { byKind, fieldOf, readOnly } from '../forms.js'
import { key } from '../key.js'
import { makeClickEvents, makeHoverEvent } from './events.js'
import type { Grammar } from './grammar.js'
import { makeLegacyHoverEvent } from './legacyHover.js'
import { colorNames, type Color, type Component, type Style } from './model.js'

const parse = (text: string): Result<Color> => {
  if (/^#[\da-f]{6}$/i.test(text)) return right(text.toUpperCase() as Color)
  const name = colorNames.find((name) => name === text)
  return name ? right(name) : refusal('invalid', `"#RRGGBB" or ${oneOf(colorNames)}`, text)
}

/** A colour. Hexadecimal digits are read in either case; the game writes and hashes upper case. */
const makeColor = (): Codec<Color> =>
  canonicalText('color', parse, () => 'a colour in upper case', {
    schema: { pattern: `^(#[0-9a-fA-F]{6}|${colorNames.join('|')})$` },
    sample: (random): Color =>
      random(0, 1)
        ? sampleOf(random, colorNames)
        : `#${sampleText(random, '0123456789ABCDEF', 6, 6)}`
  })

const toArgb = ([red, green, blue, alpha]: ReadonlyArray<number>): number =>
  [alpha, red, green, blue].reduce((argb, part) => (argb << 8) | Math.fround(part * 255), 0)

/** ARGB as an int. Four floats from 0 to 1 are read too, in the order red, green, blue, alpha. */
const makeShadowColor = (): Codec<number> => {
  const part = pipe(float, range(0, 1))
  const forms = { number: int, list: pipe(tuple(part, part, part, part), map(toArgb)) }
  const schema = { anyOf: [intSchema, listSchema(4, { type: 'number', minimum: 0, maximum: 1 })] }
  return annotate<number>({ schema })(
    overriding(int, { fromTree: byKind('an int or four floats', forms) })
  )
}

/** What it takes to give a struct a style. */
export interface Styling {
  readonly fields: { readonly [K in keyof Style]-?: SomeCodec<Style[K], 'optional'> }
  /** Reads the legacy events too. They are checked even where a modern one takes their place. */
  readonly withLegacy: <A extends Style>(codec: Codec<A, 'struct'>) => StructCodec<A>
}

/** The styling whose tooltips are read and written by `component`. */
export const makeStyling = (component: Codec<Component>, grammar: Grammar): Styling => {
  const click = makeClickEvents(grammar)
  const flag = optional(grammar.flag)
  const legacy = impl(
    struct({
      clickEvent: grammar.event(readOnly(click.legacy)),
      hoverEvent: grammar.event(readOnly(makeLegacyHoverEvent(component, grammar)))
    })
  )
  return {
    fields: {
      color: grammar.color(makeColor()),
      shadowColor: pipe(makeShadowColor(), optional, named('shadow_color')),
      bold: flag,
      italic: flag,
      underlined: flag,
      strikethrough: flag,
      obfuscated: flag,
      clickEvent: pipe(click.modern, optional, named('click_event')),
      hoverEvent: pipe(makeHoverEvent(component), optional, named('hover_event')),
      insertion: optional(grammar.text(string)),
      font: optional(grammar.text(key))
    },
    withLegacy: (codec) =>
      overriding(
        codec,
        {
          fromTree: (input, run, depth, place) => {
            const modern = impl(codec).fromTree(input, run, depth, place)
            const old = fieldOf(run, input, 'clickEvent') ?? fieldOf(run, input, 'hoverEvent')
            if (old === undefined || (modern === FAILED && hasEnoughIssues(run))) return modern
            const events = legacy.fromTree(input, run, depth, place)
            return modern === FAILED || events === FAILED
              ? FAILED
              : Object.assign({}, events, modern)
          }
        },
        { node: { hasInnerSchema: true } }
      )
  }
}
