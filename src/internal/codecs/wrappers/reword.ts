/** Wrappers that change what a codec's errors say, and nothing else. */
import type { Codec } from '../../../Codec.js'
import { impl, printedAs, type Origin } from '../../engine/define.js'
import type { NodeOf, Reword } from '../../engine/node.js'
import { isField } from '../../engine/sharedMap.js'
import { toError, type CodecError, type Issue } from '../../run/errors.js'
import { addThrown } from '../../run/issues.js'
import {
  expectedText,
  isMessage,
  render,
  usersText,
  withPrefix,
  type Message
} from '../../run/messages.js'
import { FAILED, type Run } from '../../run/run.js'
import { annotated } from './annotate.js'

/** A codec whose issues pass through `node.reword` on their way out. */
export const rewording = <A, K>(
  origin: Origin,
  codec: Codec<A, K>,
  node: Omit<NodeOf<'annotated'>, '_tag' | 'inner' | 'replaces'> & { readonly reword: Reword }
): Codec<A, K> => {
  const inner = impl(codec)
  const watch = (run: Run, isAbsent: boolean, step: () => unknown): unknown => {
    const mark = run.issues.length
    let result: unknown
    try {
      result = step()
    } catch (thrown) {
      addThrown(run, thrown)
      node.reword(run, mark, isAbsent)
      throw FAILED
    }
    if (result === FAILED) node.reword(run, mark, isAbsent)
    return result
  }
  return annotated(origin, codec, {
    node: { ...node, effect: 'messages' },
    engine: {
      read: (cursor, depth) => watch(cursor, false, () => inner.read(cursor, depth)),
      write: (value, sink, depth, discriminators) =>
        watch(sink, value === undefined, () => inner.write(value, sink, depth, discriminators)),
      fromTree: (input, run, depth, place) =>
        watch(run, input === undefined && isField(place), () =>
          inner.fromTree(input, run, depth, place)
        ),
      toTree: (value, run, depth, place) =>
        watch(run, value === undefined && isField(place), () =>
          inner.toTree(value, run, depth, place)
        )
    }
  })
}

/** The issues from `mark` on that are about the value itself, and whose words are not final. */
const ownIssues = (run: Run, mark: number): ReadonlyArray<Issue> =>
  run.issues
    .slice(mark)
    .filter(
      ({ path, code, message }) =>
        path.length === 0 && code !== 'limit' && !(isMessage('Custom', message) && message.isFinal)
    )

/** Names a codec: in messages, in `toString` and in JSON Schema. */
export const label =
  (name: string) =>
  <A, K>(codec: Codec<A, K>): Codec<A, K> => {
    const reword: Reword = (run, mark) => {
      for (const issue of ownIssues(run, mark)) {
        const { code, message } = issue
        const namesType = code === 'type' && isMessage('Mismatch', message)
        issue.message = namesType ? expectedText(name, message.found) : withPrefix(name, message)
      }
    }
    return printedAs(() => name, rewording(['label', codec, name], codec, { label: name, reword }))
  }

/** What a message may quote of the value. */
const subjectOf = (message: Message): unknown => {
  if (isMessage('Prefixed', message)) return subjectOf(message.message)
  if (isMessage('Custom', message)) return message.subject
  return isMessage('Mismatch', message) ? [message.found, render(message)] : render(message)
}

/** Rewords the errors at the codec's own path. One that an inner `withMessage` worded stays. */
export const withMessage =
  (message: string | ((error: CodecError) => string)) =>
  <A, K>(codec: Codec<A, K>): Codec<A, K> => {
    const reword: Reword = (run, mark, isAbsent) => {
      for (const issue of ownIssues(run, mark)) {
        // That a format cannot hold the value is no fault of the input's.
        if (issue.code === 'unsupported') continue
        const isMissing = isAbsent && (issue.code === 'type' || issue.code === 'noMatch')
        try {
          issue.message =
            typeof message === 'string'
              ? usersText(message, undefined, true)
              : usersText(
                  message(toError({ ...issue, code: isMissing ? 'missing' : issue.code })),
                  subjectOf(issue.message),
                  true
                )
        } catch (thrown) {
          run.issues.splice(run.issues.indexOf(issue), 1)
          addThrown(run, thrown)
        }
      }
    }
    return rewording(['withMessage', codec, message], codec, { reword })
  }
