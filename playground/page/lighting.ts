/** Lights a range of an editor's text, until another is lit or the text changes. */
import { StateEffect, StateField } from '@codemirror/state'
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view'
import type { Range } from './places.js'

const lit = Decoration.mark({ class: 'lit' })

/** The effect that lights a range, or none. */
export const setLit = StateEffect.define<Range | undefined>()

/** The extension that shows what `setLit` asks for. */
export const lighting = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { docChanged, effects }) => {
    const effect = effects.find((each) => each.is(setLit))
    if (effect?.value) return Decoration.set(lit.range(effect.value.from, effect.value.to))
    return effect || docChanged ? Decoration.none : marks
  },
  provide: (field) => EditorView.decorations.from(field)
})
