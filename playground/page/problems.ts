/** The list of errors. */
import type { Problem } from '../protocol.js'
import { byId, counted, element } from './dom.js'

const sources = { code: 'Code', value: 'Value', file: 'File' }

/** Lists the problems, each as a button that calls `onPick`. */
export const showProblems = (
  problems: ReadonlyArray<Problem>,
  onPick: (problem: Problem) => void
): void => {
  const itemOf = (problem: Problem): HTMLElement => {
    const source = element('span', 'source', sources[problem.source])
    const button = element('button', '', source, element('span', 'message', problem.message))
    button.addEventListener('click', () => onPick(problem))
    return element('li', '', button)
  }
  byId('problems').replaceChildren(...problems.map(itemOf))
  const verdict = byId('verdict')
  verdict.textContent = problems.length > 0 ? counted(problems.length, 'error') : 'No errors'
  verdict.className = problems.length > 0 ? 'bad' : 'good'
}
