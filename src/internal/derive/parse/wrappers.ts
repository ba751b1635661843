/** Checking values in memory through annotations, mappings and codecs that cannot be seen into. */
import { usersStep } from '../../codecs/wrappers/annotate.js'
import type { Impl } from '../../engine/define.js'
import type { NodeOf } from '../../engine/node.js'
import type { Discriminator } from '../../engine/sharedMap.js'
import { isReplaced } from '../../engine/wrappers.js'
import { addThrown, fail, valueOrFail } from '../../run/issues.js'
import { usersText } from '../../run/messages.js'
import { FAILED, restore, snapshot } from '../../run/run.js'
import { tryWithBudget } from '../../run/steps.js'
import { plain } from '../traverse.js'
import { pathThrough, resembles } from './mappings.js'
import { failAsWritten, fitsBytes, inTree, notOf, type Parsing, type Step } from './parsing.js'

/** An `is` annotation has the last word. What it lets through is copied if its codec can do that. */
const parseVouched: Step<Impl> = (codec, value, run, depth, tags) => {
  if (run.isGuard) return value
  const before = snapshot(run)
  const copy = tryWithBudget(run, 1, () => run.parse(codec, value, run, depth, tags), undefined)
  restore(run, before)
  return copy === FAILED ? value : copy
}

/** An annotation may vouch for a value, refuse it, or reword its errors. */
export const parseAnnotated: Step<Impl> = (codec, value, run, depth, tags) => {
  const node = codec.node as NodeOf<'annotated'>
  const mark = run.issues.length
  try {
    const verdict = node.annotations?.is?.(value)
    if (verdict) return parseVouched(node.inner, value, run, depth, tags)
    const isRefused = verdict !== undefined
    if (isRefused && run.isGuard) return fail(run, 'type', '')
    const copy = run.parse(node.inner, value, run, depth, tags)
    if (copy !== FAILED && !isRefused) return copy
    // That the codec inside has no way to look at the value is not why it is refused.
    const isUnexplained = isRefused && run.issues[mark]?.code === 'unsupported'
    if (isUnexplained) run.issues.length = mark
    if (copy !== FAILED || isUnexplained) notOf(codec, value, run)
    if (isReplaced(node, 'toTree')) failAsWritten(codec, value, run, depth, mark)
  } catch (thrown) {
    addThrown(run, thrown)
  }
  node.reword?.(run, mark, value === undefined)
  return FAILED
}

/** The value that a mapping gives for the copy of its source. */
export const parseMapped = (
  codec: Impl,
  node: NodeOf<'transform'>,
  value: unknown,
  source: unknown,
  run: Parsing,
  depth: number,
  tags: Discriminator | undefined
): unknown => {
  const { inner, to } = node
  const mark = run.issues.length
  const copy = run.parse(inner, source, run, depth, tags)
  if (copy === FAILED) {
    for (const issue of run.isGuard ? [] : run.issues.slice(mark))
      issue.path = pathThrough(node, value, source, issue.path)
    return FAILED
  }
  const mapBack = (): unknown => {
    const back = to(copy)
    if (back._tag === 'Left') return fail(run, 'custom', usersText(back.left, copy))
    if (resembles(value, back.right)) return back.right
    // The copy may be of another class than its source, as an iterable's is an array.
    const uncopied = to(source)
    const isAlike = uncopied._tag === 'Right' && resembles(value, uncopied.right)
    return isAlike ? back.right : notOf(codec, value, run)
  }
  return usersStep(inner, mapBack)(copy, run)
}

/** The binary side is asked and not folded over, which would double the work at each level. */
export const parseSplit: Step<NodeOf<'split'>> = ({ binary, tree }, value, run, depth, tags) => {
  if (tree.node._tag === 'custom') return run.parse(binary, value, run, depth, tags)
  const copy = inTree(run, () => run.parse(tree, value, run, depth, tags))
  const fits = copy !== FAILED && fitsBytes(run, (sink) => binary.write(value, sink, depth, tags))
  return fits ? copy : FAILED
}

/** A codec that cannot be seen into writes the value and reads it back. */
export const parseOpaque = (codec: Impl, value: unknown, run: Parsing): unknown => {
  const tree = valueOrFail(run, codec.encode(plain(), run)(value))
  const back = tree === FAILED ? FAILED : valueOrFail(run, codec.decode(plain(), run)(tree))
  return back === FAILED || resembles(value, back) ? back : notOf(codec, value, run)
}
