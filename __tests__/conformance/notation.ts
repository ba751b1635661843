// The notation of the recorded vectors, as codecs and values.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'

/** A codec, and how its values are spelled in the vectors. */
export type Described = { codec: C.Codec<any>; value: (spelled: any) => any }

const same = (spelled) => spelled
const float = (spelled) => Number(spelled)
const plain = (codec, value = same): Described => ({ codec, value })
const packed = (codec, type, item = same) => plain(codec, (items) => type.from(items.map(item)))

const leaves = {
  boolean: plain(C.boolean),
  byte: plain(C.byte),
  short: plain(C.short),
  int: plain(C.int),
  varint: plain(C.varint),
  string: plain(C.string),
  uuid: plain(C.uuid),
  long: plain(C.long, BigInt),
  float: plain(C.float, float),
  double: plain(C.double, float),
  unit: plain(C.unit(() => null)),
  booleanArray: plain(C.booleanArray),
  byteArray: packed(C.byteArray, Int8Array),
  shortArray: packed(C.shortArray, Int16Array),
  intArray: packed(C.intArray, Int32Array),
  longArray: packed(C.longArray, BigInt64Array, BigInt),
  floatArray: packed(C.floatArray, Float32Array, float),
  doubleArray: packed(C.doubleArray, Float64Array, float)
}

const forms = {
  array: (of, item) => plain(C.list(of(item).codec), (items) => items.map(of(item).value)),
  nullable: (of, inner) =>
    plain(C.nullable(of(inner).codec), (v) => (v === null ? null : of(inner).value(v))),
  option: (of, inner) =>
    plain(C.option(of(inner).codec), (v) => (v.none ? O.none : O.some(of(inner).value(v.some)))),
  either: (of, l, r) =>
    plain(C.either(of(l).codec, of(r).codec), (v) =>
      'left' in v ? E.left(of(l).value(v.left)) : E.right(of(r).value(v.right))
    ),
  map: (of, k, v) =>
    plain(
      C.mapOf(of(k).codec, of(v).codec),
      (pairs) => new Map(pairs.map(([key, value]) => [of(k).value(key), of(v).value(value)]))
    ),
  ordinal: (_, names) => plain(C.enumOrdinal(names)),
  struct: (of, fields) =>
    plain(
      C.struct(
        Object.fromEntries(
          fields.map(([name, field, aliases = []]) => [
            name,
            C.named(name, ...aliases)(of(field).codec)
          ])
        )
      ),
      (v) => Object.fromEntries(fields.map(([name, field]) => [name, of(field).value(v[name])]))
    )
}

/** Alpine's notation. A form takes the reader of its parts, then the parts. */
export const alpine = { ...leaves, ...forms }

/** The reader of a notation. */
export const reader = (notation) => {
  const of = (schema): Described =>
    Array.isArray(schema) ? notation[schema[0]](of, ...schema.slice(1)) : notation[schema]
  return of
}
