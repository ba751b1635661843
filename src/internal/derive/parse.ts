/**
 * Checking a value in memory: the fold behind `Derive.parse` and `Derive.is`. Each codec's own
 * `accept` checks one level of the value, as it does on writing, so the errors are those of encoding.
 * Every step gives a copy of its part of the value, or `FAILED`.
 */
import type { NumberArray } from '../../Transcoder.js'
import { writingRules } from '../codecs/choices/alt.js'
import { withTag } from '../codecs/choices/tagging.js'
import { shownKey } from '../codecs/collections/entries.js'
import { assign } from '../codecs/records/structValues.js'
import { writeLength } from '../codecs/scalars/count.js'
import { ABSENT } from '../codecs/wrappers/absence.js'
import { usersStep } from '../codecs/wrappers/annotate.js'
import { choose } from '../engine/choosing.js'
import { concealUsersIssues } from '../engine/conceal.js'
import { impl, type Impl } from '../engine/define.js'
import { declaredAs } from '../engine/names.js'
import type { FieldNode, NodeOf, Wrapper } from '../engine/node.js'
import { keysDeniedTo } from '../engine/plan.js'
import { notValueOf } from '../engine/secrets.js'
import { contextOfTags, type Discriminator } from '../engine/sharedMap.js'
import { allBut, innerOf, isReplaced, unwrap } from '../engine/wrappers.js'
import { left, none, right, some } from '../run/either.js'
import type { Key } from '../run/errors.js'
import { addThrown, fail, prependPath, valueOrFail } from '../run/issues.js'
import { cut, repeatedKey, usersText } from '../run/messages.js'
import { getProperty, isObject, type Dictionary } from '../run/objects.js'
import { extrasOf, FAILED, hasEnoughIssues, restore, snapshot, type Failed } from '../run/run.js'
import { collect, tryWithBudget } from '../run/steps.js'
import { pathThrough, resembles } from './mappings.js'
import { failAsWritten, fitsBytes, inTree, type Parsing } from './parsing.js'
import { plain } from './traverse.js'

type Items = ReadonlyArray<unknown>

/** A step for codecs of one shape. `tags` are those of the unions whose case the value is. */
type Step<S, A = unknown> = (
  node: S,
  value: unknown,
  run: Parsing,
  depth: number,
  tags?: Discriminator
) => A | Failed

const notOf = (codec: Impl, value: unknown, run: Parsing): Failed =>
  notValueOf(run, codec.node, cut(`${codec}`, 80), value)

// Containers

/** A flattened record must have no key that belongs to another field of its struct. */
const parseFlattened = (
  struct: Impl,
  field: FieldNode,
  member: unknown,
  run: Parsing,
  depth: number
): unknown => {
  const copy = parse(field.codec, member, run, depth)
  if (copy === FAILED || !isObject(member)) return copy
  const owned = keysDeniedTo(field, struct).find((key) => Object.hasOwn(member, key))
  return owned === undefined ? copy : fail(run, 'invalid', repeatedKey(owned), { path: [owned] })
}

const parseStruct = (
  struct: Impl,
  fields: ReadonlyArray<FieldNode>,
  object: Dictionary,
  run: Parsing,
  depth: number
): Dictionary | Failed => {
  const copy: Dictionary = {}
  const start = run.issues.length
  for (const field of fields) {
    const mark = run.issues.length
    let isAbsent = false
    let result: unknown
    try {
      const member = getProperty(object, field.key)
      isAbsent = member === undefined
      result =
        field.name === undefined
          ? parseFlattened(struct, field, member, run, depth)
          : parse(field.codec, member, run, depth + 1)
    } catch (thrown) {
      result = addThrown(run, thrown)
    }
    if (result === FAILED) {
      prependPath(run, mark, field.key, isAbsent)
      if (hasEnoughIssues(run)) break
    } else assign(copy, field, result)
  }
  return run.issues.length > start ? FAILED : copy
}

/** Looking into a generator would use it up, so for the rest of the run it counts as empty. */
const skipsGenerator = (value: unknown, run: Parsing): boolean => {
  const isGenerator =
    isObject(value) &&
    (value as Partial<Iterable<unknown>>)[Symbol.iterator]?.() === (value as unknown)
  if (isGenerator) (extrasOf(run).drained ??= new Map()).set(value, () => [])
  return isGenerator
}

const parseList: Step<NodeOf<'list'>> = ({ item, count, collection }, content, run, depth) => {
  const items = content as Items
  const copies = collect(run, items.length, (at) => parse(item, items[at], run, depth + 1))
  if (copies === FAILED) return FAILED
  const fits =
    typeof count === 'number' ||
    count.traits.layout === 'varint' ||
    fitsBytes(run, (sink) => writeLength(sink, depth, count, items.length))
  return !fits ? FAILED : collection === 'set' ? new Set(copies) : copies
}

const parseMap: Step<NodeOf<'map'>> = (node, content, run, depth) => {
  const entries = content as ReadonlyArray<Items>
  const sides = [node.key, node.value]
  const keyAt = (at: number): Key => {
    const [key] = entries[at]
    return node.keyed() && Object(key) !== key ? shownKey(node.key, String(key)) : at
  }
  const parseEntry = (at: number): Items | Failed => {
    const parseSide = (side: number): unknown =>
      parse(sides[side], entries[at][side], run, depth + 1)
    if (!node.keyed()) return collect(run, 2, parseSide)
    const key = parseSide(0)
    const member = key === FAILED ? FAILED : parseSide(1)
    return member === FAILED ? FAILED : [key, member]
  }
  const copies = collect(run, entries.length, parseEntry, keyAt)
  if (copies === FAILED) return FAILED
  const pairs = copies as Array<[string, unknown]>
  return node.collection === 'map' ? new Map(pairs) : Object.fromEntries(pairs)
}

// Choices

/** A branch of an `alt`, with its copy of the value. */
interface Chosen {
  readonly branch: Impl
  readonly copy: unknown
}

/** The branch that writing would take. */
export const chooseBranch: Step<NodeOf<'alt'>, Chosen> = (node, value, run, depth, tags) =>
  choose(run, {
    owner: node,
    input: value,
    context: contextOfTags(tags),
    ...writingRules(node),
    attempt: (index) => {
      const branch = node.branches[index]
      const copy = parse(branch, value, run, depth, tags)
      return copy === FAILED ? FAILED : { branch, copy }
    }
  }) as Chosen | Failed

/** The property that holds a union's key. It differs from the field's name where that is `named`. */
const tagProperty = ({ field, cases }: NodeOf<'sum'>): string => {
  const [first] = cases?.values() ?? []
  const node = first && unwrap(first, 'tree').node
  return (node && declaredAs(node, field)?.key) || field
}

/** The case of a `dependent` has the head in it. A bad head may keep it from finding that case. */
const dependentCase: Step<NodeOf<'sum'>, Impl | undefined> = (node, head, run, depth) => {
  try {
    return node.caseFor(head, run.registries)
  } catch (thrown) {
    if (parse(node.key, head, run, depth) === FAILED) return FAILED
    const mark = run.issues.length
    addThrown(run, thrown)
    return concealUsersIssues(run, mark, node.key.node, head)
  }
}

const parseCase = (
  union: Impl,
  node: NodeOf<'sum'>,
  value: unknown,
  key: unknown,
  run: Parsing,
  depth: number,
  outer: Discriminator | undefined
): unknown => {
  const mark = run.issues.length
  const isListed = node.closed && node.cases?.has(key) === true
  const isKey = isListed || (!node.tail && parse(node.key, key, run, depth + 1) !== FAILED)
  const findCase = usersStep(node.key, (key) => node.caseFor(key, run.registries))
  const chosen = node.tail
    ? dependentCase(node, key, run, depth)
    : isKey && (findCase(key, run) as Impl | undefined | Failed)
  if (chosen === FAILED) return FAILED
  if (!chosen) {
    if (isKey) notOf(node.key, key, run)
    prependPath(run, mark, node.field)
    failAsWritten(union, value, run, depth, mark)
    for (const issue of run.issues.slice(mark)) {
      if (issue.path[0] === node.field) issue.path = [tagProperty(node), ...issue.path.slice(1)]
    }
    return FAILED
  }
  const copy = parse(chosen, value, run, depth, { name: node.field, key, outer })
  if (copy === FAILED && node.tail) return concealUsersIssues(run, mark, node.key.node, key)
  return node.tagged && isObject(copy) ? withTag(copy, node.field, key, chosen) : copy
}

// Wrappers

/** An `is` annotation has the last word. What it lets through is copied if its codec can do that. */
const parseVouched: Step<Impl> = (codec, value, run, depth, tags) => {
  if (run.isGuard) return value
  const before = snapshot(run)
  const copy = tryWithBudget(run, 1, () => parse(codec, value, run, depth, tags), undefined)
  restore(run, before)
  return copy === FAILED ? value : copy
}

const parseAnnotated: Step<Impl> = (codec, value, run, depth, tags) => {
  const node = codec.node as NodeOf<'annotated'>
  const mark = run.issues.length
  try {
    const verdict = node.annotations?.is?.(value)
    if (verdict) return parseVouched(node.inner, value, run, depth, tags)
    const isRefused = verdict !== undefined
    if (isRefused && run.isGuard) return fail(run, 'type', '')
    const copy = parse(node.inner, value, run, depth, tags)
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

const parseMapped = (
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
  const copy = parse(inner, source, run, depth, tags)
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
const parseSplit: Step<NodeOf<'split'>> = ({ binary, tree }, value, run, depth, tags) => {
  if (tree.node._tag === 'custom') return parse(binary, value, run, depth, tags)
  const copy = inTree(run, () => parse(tree, value, run, depth, tags))
  const fits = copy !== FAILED && fitsBytes(run, (sink) => binary.write(value, sink, depth, tags))
  return fits ? copy : FAILED
}

/** A codec that cannot be seen into writes the value and reads it back. */
const parseOpaque = (codec: Impl, value: unknown, run: Parsing): unknown => {
  const tree = valueOrFail(run, codec.encode(plain(), run)(value))
  const back = tree === FAILED ? FAILED : valueOrFail(run, codec.decode(plain(), run)(tree))
  return back === FAILED || resembles(value, back) ? back : notOf(codec, value, run)
}

// The fold

/** Whether a wrapper checks or changes values. The others are skipped, to save stack in recursion. */
const checksValues = (wrapper: Wrapper): boolean => {
  if (wrapper._tag !== 'annotated') return allBut('default', 'recover', 'lazy')(wrapper)
  return !!wrapper.reword || !!wrapper.annotations?.is || isReplaced(wrapper, 'toTree')
}

/** A clean copy of one of a codec's values. It may return or throw `FAILED`. */
export const parse: Step<Impl> = (someCodec, value, run, depth, tags) => {
  const codec = impl(unwrap(someCodec, 'tree', checksValues))
  const { node, accept = (same): unknown => same } = codec
  // First the shapes that have no `accept` of their own, or that apply it last.
  switch (node._tag) {
    case 'annotated':
      return parseAnnotated(codec, value, run, depth, tags)
    case 'default':
    case 'recover':
    case 'lazy':
      return parse(innerOf(node, 'tree'), value, run, depth, tags)
    case 'check': {
      const copy = parse(node.inner, value, run, depth, tags)
      return copy === FAILED || accept(value, run, depth, tags) === FAILED ? FAILED : copy
    }
    case 'alt': {
      const chosen = chooseBranch(node, value, run, depth, tags)
      return chosen === FAILED ? FAILED : chosen.copy
    }
    case 'split':
      return parseSplit(node, value, run, depth, tags)
    case 'embed': {
      const copy = inTree(run, () => parse(node.inner, value, run, depth + 1))
      return copy === FAILED || run.inTree || codec.toTree(value, run, depth) !== FAILED
        ? copy
        : FAILED
    }
    case 'raw':
      return codec.toTree(value, run, depth) === FAILED ? FAILED : value
    case 'custom':
      return parseOpaque(codec, value, run)
  }

  const isIterable = node._tag === 'list' && node.collection === 'iterable'
  const isSkipped = isIterable && run.isGuard && skipsGenerator(value, run)
  const mark = run.issues.length
  const content = accept(value, run, depth, tags)
  if (content === FAILED) return FAILED
  switch (node._tag) {
    case 'boolean':
    case 'integer':
    case 'float':
    case 'unit':
    case 'literal':
    case 'enum':
      return content
    case 'packed':
      return run.isGuard ? content : (content as NumberArray).slice()
    case 'bytes':
      // A `Buffer`'s own `slice` would share its memory.
      return run.isGuard ? content : new Uint8Array(content as Uint8Array)
    case 'string':
      return codec.traits.layout === 'utf8' ||
        fitsBytes(run, (sink) => codec.write(value, sink, depth))
        ? content
        : FAILED
    case 'struct': {
      // `accept` reports unknown keys, and lets the fields add their errors.
      const copy = parseStruct(codec, node.fields, content as Dictionary, run, depth)
      return run.issues.length > mark ? FAILED : copy
    }
    case 'tuple':
      return collect(run, node.items.length, (at) =>
        parse(node.items[at], (content as Items)[at], run, depth + 1)
      )
    case 'list': {
      const copy = parseList(node, content, run, depth)
      return isSkipped && copy !== FAILED ? value : copy
    }
    case 'map':
      return parseMap(node, content, run, depth)
    case 'optional': {
      const isOption = node.absence === 'none'
      if (content === ABSENT) return isOption ? none : value
      const copy = parse(node.inner, content, run, depth, tags)
      return isOption && copy !== FAILED ? some(copy) : copy
    }
    case 'either': {
      const [side, member] = content as Items
      const copy = parse(side === 0 ? node.left : node.right, member, run, depth)
      return copy === FAILED ? FAILED : side === 0 ? left(copy) : right(copy)
    }
    case 'sum':
      return parseCase(codec, node, value, content, run, depth, tags)
    case 'transform':
      return parseMapped(codec, node, value, content, run, depth, tags)
  }
}
