/**
 * The demands of a codec that no keyword shows. Under `strict` they are put into words, which stand
 * under `$checks` until they join the description.
 */
import type { Impl } from '../../engine/define.js'
import { isReadOnly, type BuiltInAnnotations, type NodeOf } from '../../engine/node.js'
import { unwrap } from '../../engine/wrappers.js'
import type { Constraint } from '../../run/errors.js'
import { cut } from '../../run/messages.js'
import { display } from '../show.js'
import { portable } from '../regexp.js'
import type { Context } from './context.js'
import { sizes, type Schema } from './keywords.js'
import { isSupplying, suppliedSchema } from './notes.js'
import { statementOf } from './statements.js'
import { onlyMerges } from './values.js'

/** A schema with more demands. */
export const demanding = (
  { strict }: Context,
  schema: Schema,
  lines: ReadonlyArray<string>
): Schema =>
  strict && lines.length > 0
    ? { ...schema, $checks: [...((schema.$checks ?? []) as ReadonlyArray<string>), ...lines] }
    : schema

/** The ends of a range, which may be beyond what a JSON number holds. */
export const rangeLines = (
  min: number | bigint,
  max: number | bigint,
  isExclusive = false
): ReadonlyArray<string> => [
  ...(min > -Infinity ? [`${isExclusive ? 'exclusiveMinimum' : 'minimum'}: ${min}`] : []),
  ...(max < Infinity ? [`${isExclusive ? 'exclusiveMaximum' : 'maximum'}: ${max}`] : [])
]

/** Whether the keywords of a codec's schema show a constraint around it. */
const shows = (context: Context, codec: Impl, constraint: Constraint): boolean => {
  const { node } = unwrap(
    codec,
    'tree',
    (wrapper) => wrapper._tag === 'transform' || isSupplying(context, wrapper)
  )
  if (node._tag === 'optional') return shows(context, node.inner, constraint)
  if (['enum', 'literal', 'boolean'].includes(node._tag)) return true
  const annotations: BuiltInAnnotations<unknown> =
    (node._tag === 'annotated' && node.annotations) || {}
  const isText = node._tag === 'string' || annotations.isOwnText === true
  if (constraint._tag === 'pattern') return isText && !!portable(constraint.regExp)
  if (constraint._tag === 'range') return node._tag === 'integer' || node._tag === 'float'
  if (constraint._tag !== 'size') return false
  return node._tag === 'list' ? node.collection === 'array' : isText
}

const checkLines = (
  context: Context,
  { origin }: Impl,
  { constraint, inner }: NodeOf<'check'>
): ReadonlyArray<string> => {
  if (shows(context, inner, constraint)) return []
  switch (constraint._tag) {
    case 'range':
      return rangeLines(constraint.min, constraint.max, constraint.exclusive)
    case 'size':
      return Object.entries(sizes('Size', constraint.min, constraint.max)).map(([end, size]) =>
        statementOf(`${end}, once decoded`, size)
      )
    case 'pattern':
      return [`pattern: ${constraint.regExp}`]
    case 'between': {
      const show = display(inner, context.options)
      return [`between: ${show(constraint.min)} and ${show(constraint.max)}`]
    }
    case 'predicate': {
      const message = origin.slice(1).find((argument) => typeof argument === 'string')
      return [message ? `check: ${message}` : FURTHER]
    }
  }
}

const FURTHER = 'check: it must pass a further check'

/** What the numbers of these codecs mean. Each number in their range is read. */
const UNITS = /* @__PURE__ */ new Map<unknown, string>([
  ['epochSeconds', 'unit: seconds since 1970-01-01T00:00:00Z'],
  ['epochMillis', 'unit: milliseconds since 1970-01-01T00:00:00Z']
])

/** That text must be read by a parser, such as that of a URL. */
const validLine = (codec: Impl): string => `check: it must be a valid ${cut(String(codec), 200)}`

/** What a codec demands besides what its parts do, and what its keywords show. */
export const demandsOf = (context: Context, codec: Impl): ReadonlyArray<string> => {
  const { node, origin } = codec
  if (!context.strict) return []
  if (node._tag === 'check') return checkLines(context, codec, node)
  if (node._tag === 'embed') return [validLine(node.inner)]
  if (node._tag === 'custom') return [validLine(codec)]
  if (node._tag === 'transform') {
    const unit = UNITS.get(origin[0])
    if (unit) return [unit]
    if (node.role?._tag === 'text') return [validLine(codec)]
    if (isReadOnly(node) && node.role.next) return [validLine(node.role.next)]
    const mayFail = node.role
      ? ['validate', 'readOnly'].includes(node.role._tag)
      : origin[0] !== 'imap' && !onlyMerges(node)
    return mayFail ? [FURTHER] : []
  }
  const supplied = node._tag === 'annotated' && suppliedSchema(context, node)
  // The one check of a tag that no case has is the `not` of its schema.
  if (!supplied || 'format' in supplied || origin[0] === 'unknownTag') return []
  return node.annotations?.sample ? [validLine(codec)] : demandsOf(context, node.inner)
}
