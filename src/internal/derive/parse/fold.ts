/**
 * Checking a value in memory: the fold behind `Derive.parse` and `Derive.is`. Each codec's own
 * `accept` checks one level of the value, as it does on writing, so the errors are those of encoding.
 * Every step gives a copy of its part of the value, or `FAILED`.
 */
import type { NumberArray } from '../../../Transcoder.js'
import { ABSENT } from '../../codecs/wrappers/absence.js'
import { impl, type Impl } from '../../engine/define.js'
import type { Wrapper } from '../../engine/node.js'
import { allBut, innerOf, isReplaced, unwrap } from '../../engine/wrappers.js'
import { left, none, right, some } from '../../run/either.js'
import type { Settings } from '../../run/limits.js'
import type { Dictionary } from '../../run/objects.js'
import { FAILED, startRun } from '../../run/run.js'
import { collect } from '../../run/steps.js'
import { Discard } from '../../tree/convert.js'
import { chooseBranch, parseCase } from './choices.js'
import { parseList, parseMap, parseStruct, skipsGenerator } from './containers.js'
import { fitsBytes, inTree, type Items, type Parsing, type Step } from './parsing.js'
import { parseAnnotated, parseMapped, parseOpaque, parseSplit } from './wrappers.js'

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

/** A run for a copy of the value, or all its errors. */
export const startParsing = (settings: Settings): Parsing =>
  Object.assign(startRun(settings, Discard), { parse })

/** A run for a verdict alone. */
export const startGuarding = (settings: Settings): Parsing =>
  Object.assign(startRun(settings, Discard, 1), { parse, isGuard: true })
