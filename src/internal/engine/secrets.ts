/**
 * Secrecy belongs to whatever holds a `sensitive` codec: such a codec quotes no input in its own
 * errors. The errors of its other parts still do.
 *
 *     struct({ password: sensitive(string) }) // given '{"password":"…"}' as a string:
 *     // expected a map, found (hidden)
 */
import { fail, wrongType } from '../run/issues.js'
import { expectedText } from '../run/messages.js'
import { remember } from '../run/objects.js'
import type { Failed, Run } from '../run/run.js'
import { mismatch, type Reading } from '../tree/access.js'
import type { Impl } from './define.js'
import { isOpenUnion, type Node, type NodeOf } from './node.js'
import { partsOf, reach } from './walk.js'
import { unwrap } from './wrappers.js'

/** What is shown in place of a secret. */
export const HIDDEN = '(hidden)'

/** Whether a node is that of `sensitive` itself. */
export const isSensitive = (node: Node): boolean =>
  node._tag === 'annotated' && node.sensitive === true

const known = /* @__PURE__ */ new WeakMap<Node, boolean | undefined>()

/** Whether any part of a codec is `sensitive`, or `undefined` if some parts cannot be seen. */
export const holdsSecret = (node: Node): boolean | undefined =>
  remember(known, node, () => {
    const { codecs, isComplete } = reach([{ node }], partsOf)
    const nodes = codecs.map(({ node }) => node)
    return nodes.some(isSensitive) || (isComplete && !nodes.some(isOpenUnion) ? false : undefined)
  })

/** `holdsSecret`, with the cautious answer. */
export const mayHoldSecret = (node: Node): boolean => holdsSecret(node) !== false

/** The annotation of `sensitive`, if a codec's whole value is a secret. A lazy one is not looked into. */
export const secrecyOf = (codec: Impl): NodeOf<'annotated'> | undefined => {
  const { node } = unwrap(
    codec,
    'tree',
    (wrapper) => wrapper._tag === 'lazy' || isSensitive(wrapper)
  )
  if (node._tag === 'optional') return secrecyOf(node.inner)
  return node._tag === 'annotated' ? node : undefined
}

/** `wrongType`, for a codec that has parts. */
export const notValueOf = (run: Run, node: Node, what: string, value: unknown): Failed =>
  ['string', 'number', 'bigint'].includes(typeof value) && mayHoldSecret(node)
    ? fail(run, 'type', expectedText(what, HIDDEN))
    : wrongType(run, what, value)

/** `mismatch`, for a codec that has parts. */
export const notTreeOf = (run: Reading, node: Node, what: string, input: unknown): Failed => {
  const { format } = run
  const quoted =
    input === undefined ? input : (format.getString(input) ?? format.getNumber(input, 'double'))
  return quoted !== undefined && mayHoldSecret(node)
    ? fail(run, 'type', expectedText(what, HIDDEN))
    : mismatch(run, what, input)
}
