/** A CodeMirror editor, with the few things that the page asks of one. */
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands'
import { bracketMatching, indentOnInput, type Language } from '@codemirror/language'
import { setDiagnostics } from '@codemirror/lint'
import { EditorState } from '@codemirror/state'
import { EditorView, keymap, lineNumbers } from '@codemirror/view'
import type { Path, Problem } from '../protocol.js'
import { lighting, setLit } from './lighting.js'
import { rangeOfPath, rangeOfProblem } from './places.js'
import { theme } from './theme.js'

/** An editor on the page. */
export interface Editor {
  readonly text: () => string
  /** Replaces the text, in a way that can be undone. */
  readonly setText: (text: string) => void
  /** Underlines these problems, and no others. */
  readonly mark: (problems: ReadonlyArray<Problem>) => void
  /** Puts the cursor at a problem. */
  readonly goTo: (problem: Problem) => void
  /** Lights a part of a JSON text, or none, and scrolls to it. */
  readonly light: (path: Path | undefined) => void
}

/** Unlike `scrollIntoView`, this never moves the page, and with it the byte under the pointer. */
const reveal = (view: EditorView, position: number): void => {
  const { scrollTop, clientHeight } = view.scrollDOM
  const { top, bottom } = view.lineBlockAt(position)
  if (top < scrollTop || bottom + view.documentPadding.top > scrollTop + clientHeight)
    view.scrollDOM.scrollTop = top - clientHeight / 2
}

/** Fills `host` with an editor, which is read-only without `onChange`. Tab leaves it. */
export const createEditor = (
  host: HTMLElement,
  label: string,
  language: Language,
  onChange?: () => void
): Editor => {
  const view = new EditorView({
    // In a shadow root CodeMirror needs no inline style sheet, which the page's policy forbids.
    parent: host.attachShadow({ mode: 'open' }),
    extensions: [
      language,
      theme,
      lineNumbers(),
      onChange ? history() : [],
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      lighting,
      EditorState.readOnly.of(!onChange),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange?.())
    ]
  })
  const text = (): string => view.state.doc.toString()
  return {
    text,
    setText: (insert) => {
      if (insert === text()) return
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        selection: { anchor: 0 },
        annotations: isolateHistory.of('full')
      })
      view.scrollDOM.scrollTo(0, 0)
    },
    mark: (problems) => {
      const diagnostics = problems.flatMap((problem) => {
        const range = rangeOfProblem(view.state, problem)
        return range ? [{ ...range, severity: 'error' as const, message: problem.message }] : []
      })
      view.dispatch(setDiagnostics(view.state, diagnostics))
    },
    goTo: (problem) => {
      const range = rangeOfProblem(view.state, problem)
      if (range)
        view.dispatch({ selection: { anchor: range.from, head: range.to }, scrollIntoView: true })
      view.focus()
    },
    light: (path) => {
      const range = path && rangeOfPath(view.state, path)
      view.dispatch({ effects: setLit.of(range) })
      if (range) reveal(view, range.from)
    }
  }
}
