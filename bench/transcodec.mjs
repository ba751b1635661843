// The built package, and the workloads' codecs.
import * as C from '../dist/esm/index.js'
import { fieldsOf, fold, mapValues } from './workloads.mjs'

export { C }
export * as Binary from '../dist/esm/Binary.js'
export * as Cbor from '../dist/esm/Cbor.js'
export * as Derive from '../dist/esm/Derive.js'
export * as Fields from '../dist/esm/Fields.js'
export * as IoTs from '../dist/esm/IoTs.js'
export * as Json from '../dist/esm/Json.js'
export * as MessagePack from '../dist/esm/MessagePack.js'
export * as Time from '../dist/esm/Time.js'

export const codecOf = fold({
  ...C,
  struct: (go, fields) => C.struct(fieldsOf(go, fields)),
  array: (go, item) => C.list(go(item)),
  nullable: (go, inner) => C.nullable(go(inner)),
  optional: (go, inner) => C.optional(go(inner)),
  ordinal: (_, names) => C.enumName(names),
  map: (go, key, value) => C.mapOf(go(key), go(value)),
  sum: (go, tag, cases) => C.sum(tag)(mapValues(cases, (each) => go(each)))
})

/** A workload's codec, plain and compiled. */
export const codecsOf = (schema) => ({
  plain: codecOf(schema),
  compiled: C.compile(codecOf(schema))
})

export const right = (result) => {
  if (result._tag === 'Left') throw new Error(C.draw(result.left))
  return result.right
}
