/** CBOR, as RFC 8949 has it. */
import { formsOf, type HeadsByKind, type Leads } from '../items/forms.js'
import { isNode } from '../items/item.js'
import type { Syntax } from '../items/syntax.js'
import { holdsInteger } from './bignums.js'
import { createInstant, getInstant } from './instants.js'
import * as M from './majors.js'
import { readToken } from './read.js'
import { writeFloat, writeInteger, writeOwn, writeShortestFloat } from './write.js'

const headsOfCbor = (): HeadsByKind => ({
  unsigned: M.headsOf(M.UNSIGNED),
  text: M.headsOf(M.TEXT),
  bytes: M.headsOf(M.BYTES),
  list: M.headsOf(M.LIST),
  map: M.headsOf(M.MAP)
})

const leadsOfCbor = (): Leads => ({
  null: M.SIMPLE + M.NULL,
  false: M.SIMPLE + M.FALSE,
  true: M.SIMPLE + M.TRUE,
  float32: M.SIMPLE + M.FOLLOWS_32,
  float64: M.SIMPLE + M.FOLLOWS_64
})

const otherIntegers = (): ReadonlyArray<readonly [number, number]> => [
  ...Array.from({ length: M.FOLLOWS_8 }, (_, low) => [M.NEGATIVE + low, 1] as const),
  ...[1, 2, 4, 8].map((size, index) => [M.NEGATIVE + M.FOLLOWS_8 + index, 1 + size] as const),
  [M.UNSIGNED + M.FOLLOWS_64, 9]
]

const syntaxOf = (
  isDeterministic: boolean,
  heads = headsOfCbor(),
  leads = leadsOfCbor()
): Syntax => ({
  name: 'CBOR',
  heads,
  leads,
  forms: formsOf(heads, leads, otherIntegers()),
  mayBeNothing: (lead) => lead === M.SIMPLE + M.UNDEFINED || M.majorOf(lead) === M.TAG,
  readToken,
  writeInteger,
  writeFloat: isDeterministic ? writeShortestFloat : writeFloat,
  writeOwn,
  sortsKeys: isDeterministic,
  holdsInteger,
  isUndefined: (item) => isNode('simple', item) && item.value === M.UNDEFINED,
  getInstant,
  createInstant
})

/** Floats keep their widths, and keys their order. */
export const cbor: Syntax = /* @__PURE__ */ syntaxOf(false)

/** The core deterministic encoding of section 4.2.1. */
export const deterministicCbor: Syntax = /* @__PURE__ */ syntaxOf(true)
