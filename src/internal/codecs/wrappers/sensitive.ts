/** Secrets, which errors, `Derive.show` and `Binary.explain` must not give away. */
import type { Codec, SomeCodec } from '../../../Codec.js'
import { define, impl } from '../../engine/define.js'
import { childrenOf, type Reword } from '../../engine/node.js'
import {
  expectedText,
  noAlternative,
  usersText,
  withPrefix,
  type Message
} from '../../run/messages.js'
import { classOf, isDictionary } from '../../run/objects.js'
import type { Run } from '../../run/run.js'
import { rewording } from './reword.js'

/** What is shown in place of a secret. */
export const HIDDEN = '(hidden)'

const REFUSAL = 'the value is not valid'

/** A message may quote just the start of a long text. */
const QUOTED_LENGTH = 8

/** No more parts of a value, or of a codec, than this are looked at. */
const MAX_PARTS = 10_000

/** Whether some text may hold a part of a value. */
const mayQuote = (text: string, value: unknown): boolean => {
  const parts = new Set([value])
  for (const part of parts) {
    if (parts.size > MAX_PARTS) return true
    if (part === undefined || part === null || typeof part === 'boolean' || part === '') continue
    const isOpen = Array.isArray(part) || isDictionary(part)
    if (isOpen || classOf(part) === 'Map' || classOf(part) === 'Set') {
      for (const inner of isOpen ? Object.values(part) : (part as Set<unknown>)) parts.add(inner)
      continue
    }
    const spelled = String(part).replace(/^"|"$/g, '').slice(0, QUOTED_LENGTH)
    if ([spelled, JSON.stringify(spelled).slice(1, -1)].some((form) => text.includes(form)))
      return true
  }
  return false
}

const conceal = (message: Message): Message => {
  // Text with no parts is that of an exception, for the most part, and may hold anything.
  if (typeof message === 'string') return REFUSAL
  switch (message._tag) {
    case 'Mismatch':
      return message.found === 'nothing' ? message : expectedText(message.expected, HIDDEN)
    case 'NoMatch':
      return noAlternative(HIDDEN, message.lacksBinaryForm)
    case 'Prefixed':
      return withPrefix(message.prefix, conceal(message.message))
    case 'Custom':
      return usersText(
        mayQuote(message.text, message.subject) ? REFUSAL : message.text,
        undefined,
        message.isFinal
      )
    case 'Ended':
    case 'NoBinaryForm':
      return message
  }
}

const reword: Reword = (run, mark) => {
  for (const issue of run.issues.slice(mark)) {
    if (issue.code === 'limit' || issue.code === 'unknownKey') continue
    const { message } = issue
    // First the safest words, in case looking into the value throws.
    issue.message = REFUSAL
    issue.message = conceal(message)
  }
}

/**
 * No error from within the codec quotes its value, nor one from a check or a mapping around it.
 * `Derive.show` and `Binary.explain` hide it too.
 */
export const sensitive = <A, K>(codec: Codec<A, K>): Codec<A, K> => {
  const inner = impl(
    rewording(['sensitive', codec], codec, {
      sensitive: true,
      reword,
      reapply: sensitive,
      annotations: { show: () => HIDDEN }
    })
  )
  const secretly = (run: Run, step: () => unknown): unknown => {
    const watch = run.extras?.watchSecret
    return watch ? watch(step) : step()
  }
  return define(inner.origin, inner.node, inner.traits, {
    ...inner,
    read: (cursor, depth) => secretly(cursor, () => inner.read(cursor, depth)),
    fromTree: (input, run, depth, place) =>
      secretly(run, () => inner.fromTree(input, run, depth, place))
  })
}

/** Whether any part of a codec is `sensitive`, as far as can be seen. */
export const holdsSecret = (root: SomeCodec): boolean => {
  const parts = new Set([impl(root)])
  for (const { node } of parts) {
    if ('sensitive' in node) return true
    if (parts.size > MAX_PARTS) break
    const others =
      node._tag === 'lazy' ? [node.force()] : node._tag === 'split' ? [node.binary] : []
    for (const part of [...childrenOf(node), ...others]) parts.add(part)
  }
  return false
}
