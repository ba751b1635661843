/** How the editors look. The colours are those of style.css. */
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { tags } from '@lezer/highlight'

const frame = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'var(--code)' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text) !important' },
  '.cm-gutters': { background: 'var(--panel)', color: 'var(--muted)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px', paddingRight: '8px' },
  '.cm-lintRange-error': { backgroundColor: 'var(--bad-tint)' },
  // An outline, so that it does not cover the mark of a missing field.
  '&.cm-focused .cm-matchingBracket': { background: 'none', outline: '1px solid var(--muted)' },
  '.cm-tooltip': { background: 'var(--panel)', border: '1px solid var(--line)' },
  '.lit': { background: 'var(--lit)', borderRadius: '3px' }
})

const syntax = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--keyword)' },
  { tag: [tags.string, tags.regexp], color: 'var(--string)' },
  { tag: [tags.number, tags.bool, tags.null, tags.typeName], color: 'var(--number)' },
  { tag: tags.propertyName, color: 'var(--accent)' },
  { tag: tags.comment, color: 'var(--muted)' }
])

/** The frame and the colours of the syntax. */
export const theme: Extension = [frame, syntaxHighlighting(syntax)]
