/** Equality of codecs. */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { SomeCodec } from '../../Codec.js'
import { isDictionary } from '../run/objects.js'
import { isCodec } from './define.js'
import { MAX_UNROLLED } from './node.js'

const equals = (first: SomeCodec, second: SomeCodec): boolean => {
  // A pair that is met again is being compared further out, or was found equal already.
  const met = new Map<object, Set<object>>()
  let unrolled = 0

  const same = (a: unknown, b: unknown): boolean => {
    if (Object.is(a, b)) return true
    if (isCodec(a) && isCodec(b)) {
      const partners = met.get(a) ?? new Set()
      if (partners.has(b)) return true
      met.set(a, partners.add(b))
      if (a.node._tag !== b.node._tag) return false
      if (a.node._tag !== 'lazy' || b.node._tag !== 'lazy') return same(a.origin, b.origin)
      if (a.node.source === b.node.source) return true
      // Those that have not met again by the limit count as unequal.
      if (++unrolled > MAX_UNROLLED || !same(a.node.force(), b.node.force())) return false
      unrolled--
      return true
    }
    if (Array.isArray(a) && Array.isArray(b)) {
      return a.length === b.length && a.every((part, index) => same(part, b[index]))
    }
    return isDictionary(a) && isDictionary(b) && same(Object.entries(a), Object.entries(b))
  }

  return same(first, second)
}

/** Compares codecs by structure. Functions given to combinators are compared by identity. */
export const Eq: EqOf<SomeCodec> = { equals }
