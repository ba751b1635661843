/**
 * The plan of a struct: what the engine, `compile`, the schemas and `Params` must agree on. It is made
 * on first use, when lazy codecs can be forced. What a null or a missing key means is in `absence.ts`.
 */
import type { Reading } from '../tree/access.js'
import { claimsOf, takesRestOf, type Claims } from './claims.js'
import type { Impl } from './define.js'
import { namesOf, type Naming } from './names.js'
import type { FieldNode, NodeOf } from './node.js'
import { unwrap } from './wrappers.js'

/** How a struct uses its map. */
export interface Plan {
  /** The fields under their final names, in the order of trees: one that takes the rest comes last. */
  readonly fields: ReadonlyArray<FieldNode>
  /** The names and aliases of those that are not flattened. */
  readonly names: ReadonlySet<string>
  /** Whether it rejects the keys that nobody owns. */
  readonly strict: boolean
  /** The flattened open unions whose case might take keys that a later field wants. */
  readonly undecided: ReadonlyArray<FieldNode>
}

const restOf = ({ name, codec }: FieldNode): Claims['takesRest'] =>
  name === undefined ? claimsOf(codec).takesRest : 'no'

const restLast = (
  fields: ReadonlyArray<FieldNode>,
  takesRest: (field: FieldNode) => boolean
): ReadonlyArray<FieldNode> => [
  ...fields.filter((field) => !takesRest(field)),
  ...fields.filter(takesRest)
]

const makePlan = (declared: ReadonlyArray<FieldNode>, strict: boolean): Plan => {
  const flattened = declared.filter(({ name }) => name === undefined)
  return {
    fields: restLast(declared, (field) => restOf(field) === 'yes'),
    names: new Set(declared.flatMap(namesOf)),
    strict,
    undecided: flattened
      .filter((field) => restOf(field) !== 'yes')
      .slice(0, -1)
      .filter((field) => restOf(field) === 'maybe')
  }
}

/** The function that gives a struct's plan, on its own or in a shared map. */
export const planner = (
  { fields, fieldsIn }: Naming,
  strict: boolean
): NodeOf<'struct'>['plan'] => {
  let usual: Plan | undefined
  let byKey: Plan | undefined
  return (shared) => {
    const named = shared ? fieldsIn(shared) : fields
    return named === fields
      ? (usual ??= makePlan(fields, strict))
      : (byKey ??= makePlan(named, strict))
  }
}

/** The order in which to read this very map. An open union waits if its case takes the rest. */
export const readingOrder = (
  { fields, undecided }: Plan,
  input: unknown,
  run: Reading,
  depth: number
): ReadonlyArray<FieldNode> => {
  if (undecided.length === 0) return fields
  const waiting = undecided.filter(({ codec }) => takesRestOf(codec, input, run, depth))
  return restLast(fields, (field) => waiting.includes(field) || restOf(field) === 'yes')
}

/** The keys that a field's value must not have: it is a flattened record, and others own them. */
export const keysDeniedTo = (field: FieldNode, struct: Impl): ReadonlyArray<string> =>
  field.name === undefined &&
  unwrap(field.codec, 'tree', ({ _tag }) => _tag === 'transform').node._tag === 'map'
    ? claimsOf(struct).keys
    : []
