/** MessagePack, as its specification has it. */
import { formsOf } from '../items/forms.js'
import { isNode } from '../items/item.js'
import type { Syntax } from '../items/syntax.js'
import { extensions, FIXED_EXTENSION, heads, leads, otherIntegers } from './leads.js'
import { readToken } from './read.js'
import { createInstant, getInstant } from './timestamps.js'
import { writeFloat, writeInteger, writeOwn } from './write.js'

/** The format. It has no `undefined`, so msgpackr writes an extension of type 0 and one zero byte. */
export const messagePack: Syntax = {
  name: 'MessagePack',
  heads,
  leads,
  forms: /* @__PURE__ */ formsOf(heads, leads, /* @__PURE__ */ otherIntegers()),
  mayBeNothing: (lead) =>
    lead === FIXED_EXTENSION ||
    lead === extensions.lead8 ||
    lead === extensions.lead16 ||
    lead === extensions.lead32,
  readToken,
  writeInteger,
  writeFloat,
  writeOwn,
  sortsKeys: false,
  holdsInteger: (value) =>
    BigInt.asIntN(64, value) === value || BigInt.asUintN(64, value) === value,
  isUndefined: (item) =>
    isNode('extension', item) && item.code === 0 && item.data.length === 1 && item.data[0] === 0,
  getInstant,
  createInstant
}
