/** Finds the characters in an editor that a path, or a line and a column, stands for. */
import { ensureSyntaxTree, syntaxTree } from '@codemirror/language'
import type { EditorState } from '@codemirror/state'
import type { SyntaxNode } from '@lezer/common'
import type { Path, Problem } from '../protocol.js'

/** The characters from `from` up to `to`. */
export interface Range {
  readonly from: number
  readonly to: number
}

const VALUE = /^(?:Object|Array|String|Number|True|False|Null)$/

const unquote = (text: string): string | undefined => {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** The keys of a path as the hex dump draws it, such as `items[2].sku`. */
export const parsePath = (drawn: string): Path =>
  Array.from(
    drawn.matchAll(/\[(\d+)\]|\[("(?:\\.|[^"\\])*")\]|[^.[]+/g),
    ([name, index, quoted]) => (index ? Number(index) : quoted ? (unquote(quoted) ?? quoted) : name)
  )

const childOf = (state: EditorState, node: SyntaxNode, key: Path[number]): SyntaxNode | null => {
  let index = 0
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (VALUE.test(child.name) && index++ === key) return child
    const name = child.name === 'Property' ? child.firstChild : null
    if (name && unquote(state.sliceDoc(name.from, name.to)) === `${key}`) return child.lastChild
  }
  return null
}

/** The deepest value that the text has along the path, and whether that is the path's end. */
const follow = (state: EditorState, path: Path): { node: SyntaxNode | null; found: boolean } => {
  const tree = ensureSyntaxTree(state, state.doc.length, 200) ?? syntaxTree(state)
  let node = tree.topNode.firstChild
  for (const key of path) {
    const child = node && childOf(state, node, key)
    if (!child) return { node, found: false }
    node = child
  }
  return { node, found: true }
}

/** The JSON value at a path, if the text has one there. */
export const rangeOfPath = (state: EditorState, path: Path): Range | undefined => {
  const { node, found } = follow(state, path)
  return node && found && node.from < node.to ? node : undefined
}

/** The word or the character at a column, or without one the whole line. */
const rangeInLine = ({ doc }: EditorState, number: number, column: number | undefined): Range => {
  const { from, to, text } = doc.line(Math.min(number, doc.lines))
  if (column === undefined) return { from: to - text.trimStart().length, to }
  const start = Math.min(column - 1, text.length)
  const [word] = /^\w+|.?/.exec(text.slice(start)) ?? ['']
  return { from: from + start, to: from + start + word.length }
}

/** Where to mark a problem. A missing field is marked at the brace of the object that lacks it. */
export const rangeOfProblem = (state: EditorState, problem: Problem): Range | undefined => {
  if (problem.line !== undefined) return rangeInLine(state, problem.line, problem.column)
  if (!problem.path) return undefined
  const { node, found } = follow(state, problem.path)
  if (!node) return undefined
  if (!found && node.firstChild) return { from: node.from, to: node.from + 1 }
  const { from, to } = (problem.atKey && node.parent?.getChild('PropertyName')) || node
  return { from, to }
}
