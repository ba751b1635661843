/** The one error of a choice in which no branch fits. */
import { drawPath, type Issue } from '../run/errors.js'
import { cut, isMessage, lacksBinaryForm, noAlternative, render } from '../run/messages.js'
import { conceal } from './conceal.js'
import type { Node } from './node.js'
import { mayHoldSecret } from './secrets.js'

/** Whether a branch takes nothing of the input's type. */
const isOfOtherType = ({ code, path, causes }: Issue): boolean =>
  path.length === 0 && (code === 'type' || (causes !== undefined && isOfOtherType(causes[0])))

/** How far a branch got: deeper is further, and at one depth a bad value is further than none. */
const progressOf = ({ code, path, causes }: Issue): number =>
  path.length * 3 +
  (causes ? progressOf(causes[0]) : code === 'missing' ? 0 : code === 'type' ? 1 : 2)

/** The index of the branch that got furthest, given the first issue of each. */
export const furthestBranch = (firsts: ReadonlyArray<Issue>): number => {
  const progress = firsts.map(progressOf)
  return progress.reduce((best, each, index) => (each > progress[best] ? index : best), 0)
}

const reasonOf = ({ path, message }: Issue): string => {
  const reason = isMessage('NoMatch', message) ? message.reasons : render(message)
  return cut(path.length === 0 ? reason : `${drawPath(path)}: ${reason}`, 240)
}

/** One issue for all branches, given the first of each. `causes` are those of the furthest. */
export const noMatch = (
  firsts: ReadonlyArray<Issue>,
  causes: ReadonlyArray<Issue>,
  node: Node | undefined
): Issue => {
  // One branch may quote what another would have hidden.
  if (node && mayHoldSecret(node))
    for (const issue of new Set([...firsts, ...causes])) conceal(issue, node)
  const ranked = [...firsts].sort((a, b) => b.path.length - a.path.length)
  const reasons = [...new Set(ranked.map(reasonOf))]
  const message = noAlternative({
    reasons: reasons.slice(0, 6).join('; or ') + (reasons.length > 6 ? '; …' : ''),
    lacksBinaryForm: firsts.some(({ message }) => lacksBinaryForm(message)),
    hasOneCandidate: firsts.filter((issue) => !isOfOtherType(issue)).length === 1
  })
  return { code: 'noMatch', path: [], message, causes }
}
