/** Taking secrets out of issues that have been recorded. */
import { left } from '../run/either.js'
import { toIssue, type Issue, type Key, type Result } from '../run/errors.js'
import {
  expectedText,
  isMessage,
  noAlternative,
  render,
  usersText,
  withPrefix,
  type Message
} from '../run/messages.js'
import { classOf, getProperty, isDictionary, isObject, remember } from '../run/objects.js'
import { FAILED, type Failed, type Run } from '../run/run.js'
import { toErrors } from '../run/steps.js'
import type { Impl } from './define.js'
import { isWrapper, type Node } from './node.js'
import { HIDDEN, holdsSecret, isSensitive, mayHoldSecret } from './secrets.js'
import { partsOf, reach } from './walk.js'
import { innerOf } from './wrappers.js'

const REFUSAL = 'the value is not valid'

/** A message may quote just the start of a long text. */
const QUOTED_LENGTH = 8

/** No more parts of a value than this are looked at. */
const MAX_PARTS = 10_000

/** Whether some text may hold a part of a value, or a key in it that its codec does not name. */
const mayQuote = (text: string, value: unknown, node: Node): boolean => {
  const parts = new Set([value])
  for (const part of parts) {
    if (parts.size > MAX_PARTS) return true
    if (part === undefined || part === null || typeof part === 'boolean' || part === '') continue
    const isOpen = Array.isArray(part) || isDictionary(part)
    if (isOpen || classOf(part) === 'Map' || classOf(part) === 'Set') {
      for (const inner of isOpen ? Object.values(part) : (part as Set<unknown>)) parts.add(inner)
      for (const key of isDictionary(part) ? Object.keys(part) : [])
        if (!namesIn(node).has(key)) parts.add(key)
      continue
    }
    const spelled = String(part).replace(/^"|"$/g, '').slice(0, QUOTED_LENGTH)
    if ([spelled, JSON.stringify(spelled).slice(1, -1)].some((form) => text.includes(form)))
      return true
  }
  return false
}

const concealed = (message: Message, node: Node): Message => {
  // Text with no parts is that of an exception, for the most part, and may hold anything.
  if (typeof message === 'string') return REFUSAL
  switch (message._tag) {
    case 'Mismatch':
      return message.found === 'nothing' ? message : expectedText(message.expected, HIDDEN)
    case 'NoMatch':
      return noAlternative({ ...message, reasons: HIDDEN })
    case 'Prefixed':
      return withPrefix(message.prefix, concealed(message.message, node))
    case 'Custom':
      return usersText(
        mayQuote(message.text, message.subject, node) ? REFUSAL : message.text,
        undefined,
        message.isFinal
      )
    case 'Ended':
    case 'NoBinaryForm':
      return message
  }
}

const declared = /* @__PURE__ */ new WeakMap<Node, ReadonlySet<Key>>()

/** The names that a codec has for its fields. Any other key in a path came from the input. */
const namesIn = (root: Node): ReadonlySet<Key> =>
  remember(declared, root, () => {
    const namesOf = ({ node }: { readonly node: Node }): ReadonlyArray<string> => {
      if (node._tag === 'sum') return [node.field]
      const fields = node._tag === 'struct' ? node.fields : []
      return fields.flatMap(({ key, name = key, aliases }) => [key, name, ...aliases])
    }
    return new Set(reach([{ node: root }], partsOf).codecs.flatMap(namesOf))
  })

/** A key of a path that lies within a secret, as it may be shown. */
export const shownWithin = (node: Node, key: Key): Key =>
  typeof key === 'string' && !namesIn(node).has(key) ? HIDDEN : key

const hideKeys = (issue: Issue, node: Node, isSecret: (key: string) => boolean): void => {
  issue.path = issue.path.map((key) =>
    typeof key === 'string' && isSecret(key) ? shownWithin(node, key) : key
  )
}

/** The causes of an issue, changed. Only one level is kept, or each choice would copy all below it. */
const changeCauses = (issue: Issue, change: (cause: Issue) => void): void => {
  issue.causes &&= issue.causes.map((cause) => {
    const copy: Issue = { ...cause, causes: undefined }
    change(copy)
    return copy
  })
}

/** Takes all input out of an issue of this codec's. */
export const conceal = (issue: Issue, node: Node): void => {
  const { code, message } = issue
  hideKeys(issue, node, () => true)
  changeCauses(issue, (cause) => conceal(cause, node))
  if (code === 'limit') return
  // First the safest words, in case looking into the value throws.
  issue.message = REFUSAL
  issue.message = code === 'unknownKey' ? `expected no key ${HIDDEN}` : concealed(message, node)
}

/** `conceal`, for the issues from `mark` on. */
export const concealFrom = (run: Run, mark: number, node: Node): Failed => {
  for (const issue of run.issues.slice(mark)) conceal(issue, node)
  return FAILED
}

/** Takes what was found out of the errors of a format's parser, where the codec holds a secret. */
export const concealSyntax = (issues: ReadonlyArray<Issue>, source: Impl | undefined): void => {
  if (!source || !holdsSecret(source.node)) return
  for (const issue of issues) {
    hideKeys(issue, source.node, () => true)
    if (typeof issue.message !== 'string') issue.message = concealed(issue.message, source.node)
  }
}

/** `concealSyntax`, for the result of a parser that has had a run of its own. */
export const discreetly =
  (source: Impl | undefined) =>
  <A>(result: Result<A>): Result<A> => {
    if (result._tag === 'Right') return result
    const issues = result.left.map(toIssue)
    concealSyntax(issues, source)
    return left(toErrors(issues))
  }

/** `concealSyntax`, for a parser that works within a run and throws `FAILED`. */
export const parseDiscreetly = <A>(run: Run, source: Impl | undefined, parse: () => A): A => {
  const mark = run.issues.length
  try {
    return parse()
  } catch (thrown) {
    concealSyntax(run.issues.slice(mark), source)
    throw thrown
  }
}

/** The parts of a value with their codecs, or `undefined` where the two cannot be matched up. */
const divide = (
  node: Node,
  value: unknown,
  registries: object | undefined
): ReadonlyArray<readonly [Impl, unknown]> | undefined => {
  switch (node._tag) {
    case 'struct':
      return isObject(value)
        ? node.fields.map(({ key, codec }) => [codec, getProperty(value, key)])
        : undefined
    case 'tuple':
      return Array.isArray(value)
        ? node.items.map((item, index) => [item, value[index]])
        : undefined
    case 'list':
      return Array.isArray(value) ? value.map((item) => [node.item, item]) : undefined
    case 'sum': {
      const key = node.keyOf(value)
      const chosen = node.tail ? node.tail(key) : node.caseFor(key, registries)
      return (
        chosen && [
          [node.key, key],
          [chosen, value]
        ]
      )
    }
    case 'alt':
      return node.branches.map((branch) => [branch, value])
    case 'optional':
      return node.absence === 'none' ? undefined : [[node.inner, value]]
    case 'transform':
    case 'split':
      return undefined
    default:
      return isWrapper(node) && !isSensitive(node) ? [[innerOf(node, 'tree'), value]] : undefined
  }
}

/** The secrets in one of a codec's values. A part that cannot be taken apart counts whole. */
export const secretsIn = (
  root: Node,
  value: unknown,
  registries: object | undefined
): ReadonlyArray<unknown> => {
  const secrets: Array<unknown> = []
  const parts: Array<readonly [Node, unknown]> = [[root, value]]
  const seen = new Map<Node, Set<unknown>>()
  for (const [node, part] of parts) {
    if (part === undefined || part === null || !mayHoldSecret(node)) continue
    // Overlapping branches lead to one part many times.
    const seenBefore = remember(seen, node, () => new Set())
    if (seenBefore.has(part)) continue
    seenBefore.add(part)
    let inside: ReturnType<typeof divide>
    try {
      inside = parts.length > MAX_PARTS ? undefined : divide(node, part, registries)
    } catch {
      inside = undefined
    }
    if (inside) for (const [codec, member] of inside) parts.push([codec.node, member])
    else if (holdsSecret(node) || node._tag !== 'sum') secrets.push(part)
  }
  return secrets
}

/**
 * Takes secrets out of the issues from `mark` on, which a user's function has brought about with a
 * value of this codec in hand. If `isMapped`, the value was made from one, and may hold them anywhere.
 */
export const concealUsersIssues = (
  run: Run,
  mark: number,
  node: Node,
  value: unknown,
  isMapped = false
): Failed => {
  if (!mayHoldSecret(node)) return FAILED
  const secrets = isMapped ? [value] : secretsIn(node, value, run.registries)
  if (secrets.length === 0) return FAILED
  const isWhole = secrets.includes(value)
  const hide = (issue: Issue): void => {
    const { code, message } = issue
    if (code === 'limit') return
    issue.message = REFUSAL
    hideKeys(issue, node, (key) => mayQuote(key, secrets, node))
    changeCauses(issue, hide)
    const isConstant = isMessage('Custom', message) && message.subject === undefined
    // An exception may have the secret in any form.
    const isThrown = code === 'custom' && typeof message === 'string'
    if (isWhole) issue.message = concealed(message, node)
    else if (isConstant || !(isThrown || mayQuote(render(message), secrets, node)))
      issue.message = message
    else if (isMessage('Custom', message))
      issue.message = usersText(REFUSAL, undefined, message.isFinal)
  }
  run.issues.slice(mark).forEach(hide)
  return FAILED
}
