/**
 * An outline is what can be told of a codec's inputs at a glance: their kind, and the kinds of their
 * fields. An input outside the outline cannot fit, so a choice need not try that branch.
 *
 *     outlineOf(optional(literal('a')), 'value') // undefined, or the string "a"
 */
import type { Field, Shape, SomeCodec } from '../../Codec.js'
import { getProperty, type Dictionary } from '../run/objects.js'
import { impl } from './define.js'
import { isOverridden, type Overriding, type ShapeOf } from './shapes.js'

/** `typeof`, with kinds of their own for null and arrays. A tree's bigint counts as a number. */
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
export type View = 'value' | 'json' | 'items'

const kindOf = (input: unknown): Kind => {
  const type = typeof input
  if (type === 'object') return input === null ? 'null' : Array.isArray(input) ? 'array' : type
  return type === 'function' || type === 'symbol' ? 'other' : type
}

const kinds = (...all: ReadonlyArray<Kind>): Outline => all.map((kind) => ({ kind }))

const oneOf = (all: ReadonlyArray<unknown>): ReadonlyArray<Form> =>
  [...new Set(all.map(kindOf))].map((kind) => ({
    kind,
    values: all.filter((value) => kindOf(value) === kind)
  }))

const joined = (outlines: ReadonlyArray<Outline>): Outline =>
  outlines.includes(undefined) ? undefined : outlines.flatMap((outline) => outline ?? [])

/** Lazy codecs may unroll without end, so one outline looks at no more codecs than this. */
const MAX_VISITS = 256

/** One walk over a codec. Fields are looked into, but not the fields of fields. */
interface Walk {
  readonly view: View
  readonly isField: boolean
  readonly budget: { visits: number }
}

/** The key that a field surely has. Aliases, and names that give way, leave that open. */
const keyOf = ({ key, name, aliases, codec }: Field, view: View): string | undefined => {
  if (view === 'value') return key
  return aliases.length > 0 || impl(codec).traits.field.keptNames ? undefined : name
}

const ofStruct = ({ fields }: ShapeOf<'struct'>, walk: Walk): Outline => {
  const known = (walk.isField ? [] : fields).flatMap((field) => {
    const key = keyOf(field, walk.view)
    const outline = key === undefined ? key : visit(field.codec, { ...walk, isField: true })
    return outline ? [[key as string, outline] as const] : []
  })
  const keys = fields.flatMap((field) => keyOf(field, walk.view) ?? [])
  return [{ kind: 'object', fields: known, keys: keys.length === fields.length ? keys : undefined }]
}

const ofAnnotated = (shape: Overriding, walk: Walk): Outline => {
  const { inner, purpose, annotations, holds } = shape
  if (walk.view === 'value') {
    if (holds) return kinds(holds)
    const isReplaced = isOverridden(shape, 'write') || isOverridden(shape, 'toTree')
    return annotations?.is || (isReplaced && !purpose) ? undefined : visit(inner, walk)
  }
  const isReplaced = purpose === 'instants' ? walk.view === 'items' : !purpose
  return isOverridden(shape, 'fromTree') && isReplaced ? undefined : visit(inner, walk)
}

/** The shapes whose values and trees differ. */
type Differing = Exclude<
  Shape,
  ShapeOf<'boolean' | 'string' | 'float' | 'literal' | 'tuple' | 'struct'>
>

const ofValues = (shape: Differing, of: (codec: SomeCodec) => Outline): Outline => {
  switch (shape._tag) {
    case 'integer':
      return typeof shape.min === 'bigint' ? kinds('bigint') : [{ kind: 'number', isInteger: true }]
    case 'enum':
      return oneOf(shape.values)
    case 'list':
      return kinds('array', ...(shape.collection === 'array' ? [] : (['object'] as const)))
    case 'packed':
    case 'bytes':
    case 'map':
    case 'either':
      return kinds('object')
    case 'sum': {
      const tags = shape.closed && shape.cases && oneOf([...shape.cases.keys()])
      return shape.tagged && tags ? [{ kind: 'object', fields: [[shape.field, tags]] }] : undefined
    }
    case 'optional':
      return shape.absence === 'none'
        ? kinds('object')
        : joined([kinds(shape.absence), of(shape.inner)])
    case 'default':
    case 'recover':
      return of(shape.inner)
    case 'split':
      return joined([of(shape.binary), of(shape.tree)])
    default:
      return undefined
  }
}

const ofTrees = (shape: Differing, of: (codec: SomeCodec) => Outline): Outline => {
  switch (shape._tag) {
    case 'integer':
      // A long may be quoted.
      return [
        { kind: 'number', isInteger: true },
        ...(typeof shape.min === 'bigint' ? [{ kind: 'string' } as const] : [])
      ]
    case 'enum':
      return shape.reads === 'exact' ? oneOf(shape.written) : kinds('string', 'number')
    case 'bytes':
      return kinds('string', 'other')
    case 'packed':
      return kinds('array')
    case 'list':
      return shape.orSingle ? undefined : kinds('array')
    case 'map':
      return kinds(shape.keyed() ? 'object' : 'array')
    case 'sum':
      return kinds('object')
    case 'unit':
      return kinds('undefined', 'null', 'object')
    case 'optional':
    case 'default':
      return joined([kinds('undefined', 'null'), of(shape.inner)])
    case 'either':
      return joined([of(shape.left), of(shape.right)])
    case 'transform':
      return of(shape.inner)
    case 'split':
      return of(shape.tree)
    default:
      return undefined
  }
}

const visit = ({ shape }: SomeCodec, walk: Walk): Outline => {
  if (++walk.budget.visits > MAX_VISITS) return undefined
  const of = (codec: SomeCodec): Outline => visit(codec, walk)
  switch (shape._tag) {
    case 'boolean':
    case 'string':
      return kinds(shape._tag)
    case 'float':
      return kinds('number')
    case 'literal':
      return oneOf([shape.value])
    case 'tuple':
      return kinds('array')
    case 'struct':
      return ofStruct(shape, walk)
    case 'annotated':
      return ofAnnotated(shape, walk)
    case 'check':
      return of(shape.inner)
    case 'lazy':
      return of(shape.force())
    case 'alt':
      return joined(shape.branches.map(of))
    default:
      return (walk.view === 'value' ? ofValues : ofTrees)(shape, of)
  }
}

/** The outline of a codec. It forces lazy codecs, and knows nothing of one that throws. */
export const outlineOf = (codec: SomeCodec, view: View): Outline => {
  try {
    return visit(codec, { view, isField: false, budget: { visits: 0 } })
  } catch {
    return undefined
  }
}

/** Whether an input lies within an outline. It throws where a getter does. */
export const isWithin = (outline: ReadonlyArray<Form>, input: unknown, view: View): boolean => {
  const found = kindOf(input)
  const isWide = found === 'bigint' && view !== 'value'
  for (const { kind, values, isInteger, fields } of outline) {
    if (kind !== (isWide ? 'number' : found)) continue
    if (isWide) return true
    if ((values && !values.includes(input)) || (isInteger && !Number.isInteger(input))) continue
    if (!fields || hasFields(fields, input as Dictionary, view)) return true
  }
  return false
}

const hasFields = (fields: NonNullable<Form['fields']>, input: Dictionary, view: View): boolean => {
  for (const [key, outline] of fields)
    if (!isWithin(outline, getProperty(input, key), view)) return false
  return true
}

/** Tells whether a branch is worth trying. A branch is outlined when it is first asked about. */
export const screen = (
  branches: ReadonlyArray<SomeCodec>,
  view: View
): ((branch: number, input: unknown) => boolean) => {
  const outlines: Array<{ readonly forms: Outline } | undefined> = []
  return (branch, input) => {
    const { forms } = (outlines[branch] ??= { forms: outlineOf(branches[branch], view) })
    try {
      return !forms || isWithin(forms, input, view)
    } catch {
      // The branch will meet the same fault, and report it.
      return true
    }
  }
}
