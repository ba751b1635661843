/** A struct in trees: a map, which it may share with other codecs. */
import { claimsOf } from '../../engine/claims.js'
import type { Accept } from '../../engine/define.js'
import { isCountingLoss } from '../../engine/loss.js'
import type { FieldNode, NodeOf } from '../../engine/node.js'
import { readingOrder, type Plan } from '../../engine/plan.js'
import { holdsSecret, notTreeOf } from '../../engine/secrets.js'
import {
  addField,
  claimKeys,
  expectMerged,
  leaveUnread,
  OMITTED,
  sharedMapOf,
  withSharedMap,
  type TreeSide
} from '../../engine/sharedMap.js'
import { addThrown, prependPath, tooDeep } from '../../run/issues.js'
import { getProperty, isPolluted, type Dictionary } from '../../run/objects.js'
import { FAILED, hasEnoughIssues } from '../../run/run.js'
import {
  createMap,
  expectClearKey,
  hasPlainValues,
  isMap,
  keyFor,
  type Entry
} from '../../tree/access.js'
import { isInt32 } from '../scalars/numbers.js'
import { assign } from './structValues.js'

/** Whether a plain value decodes to itself, so that the call of the field's codec can be saved. */
const isDecoded = ({ layout }: FieldNode, value: unknown): boolean => {
  if (typeof value === 'string') return layout === 'utf8'
  if (typeof value !== 'number') return layout === 'boolean' && typeof value === 'boolean'
  if (layout === 'int32' || layout === 'varint') return isInt32(value)
  return layout === 'float64' && Number.isFinite(value)
}

const reading = (node: NodeOf<'struct'>): TreeSide['fromTree'] => {
  let alone: Plan | undefined
  return (input, run, depth, place) => {
    if (!isMap(run, input)) return notTreeOf(run, node, 'a map', input)
    if (depth >= run.limits.maxDepth) return tooDeep(run)
    const shared = sharedMapOf(place)
    const plan = shared ? node.plan(shared) : (alone ??= node.plan())
    const { names, strict } = plan
    const fields = shared ? readingOrder(plan, input, run, depth) : plan.fields
    if (shared) {
      shared.owned.push(names)
      shared.strict ||= strict
    }
    const { format, issues } = run
    const object: Dictionary = {}
    const start = issues.length
    const outer = shared?.pending
    const isPlain = hasPlainValues(format) && !isPolluted()
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]
      const mark = issues.length
      let { name } = field
      let tree = input
      let value: unknown
      try {
        if (name !== undefined && isPlain && !field.isInherited) {
          tree = (input as Dictionary)[name]
          if (isDecoded(field, tree)) {
            object[field.key] = tree
            continue
          }
        } else if (name !== undefined) tree = format.getField(input, name)
        for (let at = 0; tree === undefined && at < field.aliases.length; at++) {
          tree = format.getField(input, field.aliases[at])
          if (tree !== undefined) name = field.aliases[at]
        }
        if (name !== undefined && !isPlain) expectClearKey(run, input, name)
        if (name === undefined && shared) shared.pending = { fields, from: index + 1, outer }
        value = field.codec.fromTree(
          tree,
          run,
          depth + field.levels,
          field.levels ? 'field' : shared
        )
      } catch (thrown) {
        value = addThrown(run, thrown)
      }
      if (value === FAILED) {
        prependPath(run, mark, name, tree === undefined)
        if (hasEnoughIssues(run)) return FAILED
        // A record would take the keys that a failed choice has left, and quote its secrets.
        if (name === undefined && holdsSecret(field.codec.node))
          shared?.owned.push(claimsOf(field.codec).possibleKeys)
      } else assign(object, field, value)
    }
    if (shared) shared.pending = outer
    else if (strict || isCountingLoss(run))
      leaveUnread(run, input, format.getKeys(input)?.filter((key) => !names.has(key)) ?? [], strict)
    return issues.length > start ? FAILED : object
  }
}

const writing =
  (node: NodeOf<'struct'>, accept: Accept<Dictionary>): TreeSide['toTree'] =>
  (value, run, depth, place) => {
    const { issues } = run
    const start = issues.length
    const shared = sharedMapOf(place)
    const { fields, names } = node.plan(shared)
    const object = accept(value, run, depth, shared?.discriminators)
    if (object === FAILED || (shared && claimKeys(run, shared, names) === FAILED)) return FAILED
    const entries: Array<Entry> = []
    for (const { key, name, numbered, levels, codec } of fields) {
      const mark = issues.length
      let isAbsent = false
      let member: unknown
      let tree: unknown
      try {
        member = getProperty(object, key)
        isAbsent = member === undefined
        tree = codec.toTree(member, run, depth + levels, levels ? 'field' : shared)
      } catch (thrown) {
        tree = addThrown(run, thrown)
      }
      if (tree === FAILED) prependPath(run, mark, name, isAbsent)
      else if (tree === OMITTED) continue
      else if (name === undefined) expectMerged(run, tree)
      else {
        const entry: Entry = [keyFor(run, name, numbered), tree]
        if (shared) addField(run, shared, name, member, entry)
        else entries.push(entry)
      }
      if (issues.length > mark && hasEnoughIssues(run)) return FAILED
    }
    if (issues.length > start) return FAILED
    return shared ? OMITTED : createMap(run, entries)
  }

/** The tree side of a struct. Its flattened fields must not use the `contested` names. */
export const structTrees = (
  node: NodeOf<'struct'>,
  accept: Accept<Dictionary>,
  contested: ReadonlyArray<string>
): TreeSide => {
  const side = { fromTree: reading(node), toTree: writing(node, accept) }
  return node.fields.some(({ name }) => name === undefined) ? withSharedMap(side, contested) : side
}
