/**
 * An outline is what can be told of a codec's inputs at a glance: their kind, and the kinds of their
 * fields. An input outside the outline cannot fit, so a choice need not try that branch.
 *
 *     outlineOf(optional(literal('a')), 'value') // undefined, or the string "a"
 */
import { getProperty, isObject, isRecord, type Dictionary } from '../run/objects.js'
import type { Impl } from './define.js'
import { mayGiveWay } from './names.js'
import type { FieldNode, Node, NodeOf } from './node.js'
import { isOpaque } from './wrappers.js'

/**
 * `typeof`, with kinds of their own for null and arrays. In a tree, a bigint counts as a number, and
 * an object that is no map, such as a `Date` or bytes, as `other`.
 */
export type Kind =
  'undefined' | 'null' | 'boolean' | 'number' | 'bigint' | 'string' | 'array' | 'object' | 'other'

/** Some inputs of one kind. */
export interface Form {
  readonly kind: Kind
  /** All that there are, where they can be listed. */
  readonly values?: ReadonlyArray<unknown>
  readonly isInteger?: boolean
  readonly fields?: ReadonlyArray<readonly [key: string, outline: ReadonlyArray<Form>]>
  /** The keys of all a struct's fields, where they are sure. It drops any other. */
  readonly keys?: ReadonlyArray<string>
}

/** The forms of a codec's inputs, or `undefined` if any input may fit. */
export type Outline = ReadonlyArray<Form> | undefined

/** The inputs in question: values to write, JSON's plain values, or the trees of CBOR or MessagePack. */
export type Inputs = 'value' | 'json' | 'items'

const kindOf = (input: unknown): Kind => {
  const type = typeof input
  if (type === 'object') return input === null ? 'null' : Array.isArray(input) ? 'array' : type
  return type === 'function' || type === 'symbol' ? 'other' : type
}

/** Whether a tree is an object that is neither a map nor a list. */
export const isOtherObject = (tree: unknown): boolean => isObject(tree) && !isRecord(tree)

const kinds = (...all: ReadonlyArray<Kind>): Outline => all.map((kind) => ({ kind }))

const oneOf = (all: ReadonlyArray<unknown>): ReadonlyArray<Form> =>
  [...new Set(all.map(kindOf))].map((kind) => ({
    kind,
    values: all.filter((value) => kindOf(value) === kind)
  }))

const unionOf = (outlines: ReadonlyArray<Outline>): Outline =>
  outlines.includes(undefined) ? undefined : outlines.flatMap((outline) => outline ?? [])

/** Lazy codecs may unroll without end, so one outline looks at no more codecs than this. */
const MAX_VISITS = 256

/** One walk over a codec. Fields are looked into, but not the fields of fields. */
interface Walk {
  readonly inputs: Inputs
  readonly isField: boolean
  readonly budget: { visits: number }
}

/** The key that a field surely has. Aliases, and names that give way, leave that open. */
const keyOf = (field: FieldNode, inputs: Inputs): string | undefined => {
  const { key, name, aliases } = field
  if (inputs === 'value') return key
  return aliases.length > 0 || mayGiveWay(field) ? undefined : name
}

const ofStruct = ({ fields }: NodeOf<'struct'>, walk: Walk): Outline => {
  const known = (walk.isField ? [] : fields).flatMap((field) => {
    const key = keyOf(field, walk.inputs)
    const outline = key === undefined ? key : visit(field.codec, { ...walk, isField: true })
    return outline ? [[key as string, outline] as const] : []
  })
  const keys = fields.flatMap((field) => keyOf(field, walk.inputs) ?? [])
  return [{ kind: 'object', fields: known, keys: keys.length === fields.length ? keys : undefined }]
}

const ofAnnotated = (node: NodeOf<'annotated'>, walk: Walk): Outline => {
  const { inner, effect, annotations, holds, alsoReads = [] } = node
  if (walk.inputs === 'value') {
    if (holds) return kinds(holds)
    const isUnknown = annotations?.is || isOpaque(node, 'write') || isOpaque(node, 'toTree')
    return isUnknown ? undefined : visit(inner, walk)
  }
  const readsMore = isOpaque(node, 'fromTree') || (effect === 'instants' && walk.inputs === 'items')
  return readsMore ? undefined : unionOf([visit(inner, walk), kinds(...alsoReads)])
}

/** The nodes whose values and trees differ. */
type Differing = Exclude<
  Node,
  NodeOf<'boolean' | 'string' | 'float' | 'literal' | 'tuple' | 'struct'>
>

const ofValues = (node: Differing, of: (codec: Impl) => Outline): Outline => {
  switch (node._tag) {
    case 'integer':
      return typeof node.min === 'bigint' ? kinds('bigint') : [{ kind: 'number', isInteger: true }]
    case 'enum':
      return oneOf(node.values)
    case 'list':
      return kinds('array', ...(node.collection === 'array' ? [] : (['object'] as const)))
    case 'packed':
    case 'bytes':
    case 'map':
    case 'either':
      return kinds('object')
    case 'sum': {
      const tags = node.closed && node.cases && oneOf([...node.cases.keys()])
      return node.tagged && tags ? [{ kind: 'object', fields: [[node.field, tags]] }] : undefined
    }
    case 'optional':
      return node.absence === 'none'
        ? kinds('object')
        : unionOf([kinds(node.absence), of(node.inner)])
    case 'default':
    case 'recover':
      return of(node.inner)
    case 'split':
      return unionOf([of(node.binary), of(node.tree)])
    default:
      return undefined
  }
}

const ofTrees = (node: Differing, of: (codec: Impl) => Outline): Outline => {
  switch (node._tag) {
    case 'integer':
      // A long may be quoted.
      return [
        { kind: 'number', isInteger: true },
        ...(typeof node.min === 'bigint' ? [{ kind: 'string' } as const] : [])
      ]
    case 'enum':
      return node.reads === 'exact' ? oneOf(node.written) : kinds('string', 'number')
    case 'bytes':
      return kinds('string', 'other')
    case 'packed':
      return node.width === 'byte' ? kinds('array', 'other') : kinds('array')
    case 'list':
      return node.orSingle ? undefined : kinds('array')
    case 'map':
      return kinds(node.keyed() ? 'object' : 'array')
    case 'sum':
      return kinds('object')
    case 'unit':
      return kinds('undefined', 'null', 'object')
    case 'optional':
    case 'default':
      return unionOf([kinds('undefined', 'null'), of(node.inner)])
    case 'either':
      return unionOf([of(node.left), of(node.right)])
    case 'transform':
      return of(node.inner)
    case 'split':
      return of(node.tree)
    default:
      return undefined
  }
}

const visit = ({ node }: Impl, walk: Walk): Outline => {
  if (++walk.budget.visits > MAX_VISITS) return undefined
  const of = (codec: Impl): Outline => visit(codec, walk)
  switch (node._tag) {
    case 'boolean':
    case 'string':
      return kinds(node._tag)
    case 'float':
      return kinds('number')
    case 'literal':
      return oneOf([node.value])
    case 'tuple':
      return kinds('array')
    case 'struct':
      return ofStruct(node, walk)
    case 'annotated':
      return ofAnnotated(node, walk)
    case 'check':
      return of(node.inner)
    case 'lazy':
      return of(node.force())
    case 'alt':
      return unionOf(node.branches.map(of))
    default:
      return (walk.inputs === 'value' ? ofValues : ofTrees)(node, of)
  }
}

/** The outline of a codec. It forces lazy codecs, and knows nothing of one that throws. */
export const outlineOf = (codec: Impl, inputs: Inputs): Outline => {
  try {
    return visit(codec, { inputs, isField: false, budget: { visits: 0 } })
  } catch {
    return undefined
  }
}

/** Whether an input lies within an outline. It throws where a getter does. */
export const isWithin = (outline: ReadonlyArray<Form>, input: unknown, inputs: Inputs): boolean => {
  const found = inputs !== 'value' && isOtherObject(input) ? 'other' : kindOf(input)
  const isWide = found === 'bigint' && inputs !== 'value'
  for (const { kind, values, isInteger, fields } of outline) {
    if (kind !== (isWide ? 'number' : found)) continue
    if (isWide) return true
    if ((values && !values.includes(input)) || (isInteger && !Number.isInteger(input))) continue
    if (!fields || hasFields(fields, input as Dictionary, inputs)) return true
  }
  return false
}

const hasFields = (
  fields: NonNullable<Form['fields']>,
  input: Dictionary,
  inputs: Inputs
): boolean => {
  for (const [key, outline] of fields)
    if (!isWithin(outline, getProperty(input, key), inputs)) return false
  return true
}

/** Tells whether a branch is worth trying. A branch is outlined when it is first asked about. */
export const screen = (
  branches: ReadonlyArray<Impl>,
  inputs: Inputs
): ((branch: number, input: unknown) => boolean) => {
  const outlines: Array<{ readonly forms: Outline } | undefined> = []
  return (branch, input) => {
    const { forms } = (outlines[branch] ??= { forms: outlineOf(branches[branch], inputs) })
    try {
      return !forms || isWithin(forms, input, inputs)
    } catch {
      // The branch will meet the same fault, and report it.
      return true
    }
  }
}
