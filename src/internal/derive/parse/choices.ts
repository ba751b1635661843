/** Checking the values of unions in memory. */
import { writingRules } from '../../codecs/choices/alt.js'
import { withTag } from '../../codecs/choices/tagging.js'
import { usersStep } from '../../codecs/wrappers/annotate.js'
import { choose } from '../../engine/choosing.js'
import { concealUsersIssues } from '../../engine/conceal.js'
import type { Impl } from '../../engine/define.js'
import { declaredAs } from '../../engine/names.js'
import type { NodeOf } from '../../engine/node.js'
import { contextOfTags, type Discriminator } from '../../engine/sharedMap.js'
import { unwrap } from '../../engine/wrappers.js'
import { addThrown, prependPath } from '../../run/issues.js'
import { isObject } from '../../run/objects.js'
import { FAILED, type Failed } from '../../run/run.js'
import { failAsWritten, notOf, type Parsing, type Step } from './parsing.js'

/** A branch of an `alt`, with its copy of the value. */
interface Chosen {
  readonly branch: Impl
  readonly copy: unknown
}

/** The branch that writing would take. */
export const chooseBranch: Step<NodeOf<'alt'>, Chosen> = (node, value, run, depth, tags) =>
  choose(run, {
    owner: node,
    input: value,
    context: contextOfTags(tags),
    ...writingRules(node),
    attempt: (index) => {
      const branch = node.branches[index]
      const copy = run.parse(branch, value, run, depth, tags)
      return copy === FAILED ? FAILED : { branch, copy }
    }
  }) as Chosen | Failed

/** The property that holds a union's key. It differs from the field's name where that is `named`. */
const tagProperty = ({ field, cases }: NodeOf<'sum'>): string => {
  const [first] = cases?.values() ?? []
  const node = first && unwrap(first, 'tree').node
  return (node && declaredAs(node, field)?.key) || field
}

/** The case of a `dependent` has the head in it. A bad head may keep it from finding that case. */
const dependentCase: Step<NodeOf<'sum'>, Impl | undefined> = (node, head, run, depth) => {
  try {
    return node.caseFor(head, run.registries)
  } catch (thrown) {
    if (run.parse(node.key, head, run, depth) === FAILED) return FAILED
    const mark = run.issues.length
    addThrown(run, thrown)
    return concealUsersIssues(run, mark, node.key.node, head)
  }
}

/** The copy of the value of a tagged union, given its key. */
export const parseCase = (
  union: Impl,
  node: NodeOf<'sum'>,
  value: unknown,
  key: unknown,
  run: Parsing,
  depth: number,
  outer: Discriminator | undefined
): unknown => {
  const mark = run.issues.length
  const isListed = node.closed && node.cases?.has(key) === true
  const isKey = isListed || (!node.tail && run.parse(node.key, key, run, depth + 1) !== FAILED)
  const findCase = usersStep(node.key, (key) => node.caseFor(key, run.registries))
  const chosen = node.tail
    ? dependentCase(node, key, run, depth)
    : isKey && (findCase(key, run) as Impl | undefined | Failed)
  if (chosen === FAILED) return FAILED
  if (!chosen) {
    if (isKey) notOf(node.key, key, run)
    prependPath(run, mark, node.field)
    failAsWritten(union, value, run, depth, mark)
    for (const issue of run.issues.slice(mark)) {
      if (issue.path[0] === node.field) issue.path = [tagProperty(node), ...issue.path.slice(1)]
    }
    return FAILED
  }
  // A `dependent` has no tag.
  const tags = node.tail ? outer : { name: node.field, key, outer }
  const copy = run.parse(chosen, value, run, depth, tags)
  if (copy === FAILED && node.tail) return concealUsersIssues(run, mark, node.key.node, key)
  return node.tagged && isObject(copy) ? withTag(copy, node.field, key, chosen) : copy
}
