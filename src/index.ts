/**
 * Describe a value once; read and write it in any format. Import it as `C`.
 *
 * @module transcodec
 */

export { draw } from './internal/base/errors.js'
export type { CodecError, ErrorCode, Errors, Result } from './internal/base/errors.js'
export type { Bytes } from './internal/base/bytes.js'
export { defaultLimits } from './internal/base/limits.js'
export type { Limits, Options } from './internal/base/limits.js'
export type {
  NumberArray,
  Transcoder,
  TranscoderReader,
  TranscoderWriter,
  TreeKind,
  Width
} from './internal/wire/transcoder.js'
export type {
  Annotations,
  CheckedKind,
  Codec,
  Constraint,
  Decoder,
  Encoder,
  Field,
  MappedKind,
  Shape,
  SomeCodec,
  StructCodec,
  TypeOf
} from './internal/codec/codec.js'
export { Eq } from './internal/codec/eq.js'

// Single values
export { boolean, string } from './internal/combinators/scalar.js'
export { byte, double, float, int, long, short, varint } from './internal/combinators/numbers.js'
export {
  byteArray,
  doubleArray,
  floatArray,
  intArray,
  longArray,
  shortArray
} from './internal/combinators/packed.js'
export { bytes } from './internal/combinators/bytes.js'
export { uuid } from './internal/combinators/uuid.js'
export { url } from './internal/values/url.js'
export { uri } from './internal/values/uri.js'
export { path } from './internal/values/path.js'
export { charset } from './internal/values/charset.js'
export { literal, unit } from './internal/combinators/constants.js'
export {
  enumDynamic,
  enumFriendly,
  enumLowercase,
  enumName,
  enumOrdinal
} from './internal/combinators/enums.js'
export type { EnumValues } from './internal/combinators/enums.js'
export { raw } from './internal/combinators/raw.js'
export type { RawValue } from './internal/combinators/raw.js'

// Records
export { struct } from './internal/combinators/struct.js'
export type {
  Properties,
  PropertiesKind,
  Simplify,
  StructOf,
  StructOptions
} from './internal/combinators/struct.js'
export { extend, omit, partial, pick } from './internal/combinators/reshape.js'
export { flatten } from './internal/combinators/flatten.js'
export { annotate, brand, label, named } from './internal/combinators/annotate.js'
export type { Brand } from './internal/combinators/annotate.js'

// Collections
export { tuple } from './internal/combinators/tuple.js'
export { booleanArray, iterable, list, listOrSingle, set } from './internal/combinators/list.js'
export { mapOf, record } from './internal/combinators/map.js'
export { fromKey, keyable, toKey } from './internal/combinators/keys.js'

// Absence and choice
export { nullable, option, optional } from './internal/combinators/optional.js'
export { fallback, recover, withDefault } from './internal/combinators/defaults.js'
export { alt, either } from './internal/combinators/alt.js'
export { dispatch, registryUnion, sum } from './internal/combinators/sum.js'
export type { Case, Registry, SumOf } from './internal/combinators/sum.js'
export { lazy, recursive } from './internal/combinators/lazy.js'
export { migrate, version } from './internal/combinators/version.js'
export type { VersionedKind, VersionOptions } from './internal/combinators/version.js'

// Mappings and checks
export {
  imap,
  Invariant,
  stringResolver,
  transform,
  validate
} from './internal/combinators/transform.js'
export { pattern, refine } from './internal/combinators/check.js'
export type { CheckOn } from './internal/combinators/check.js'
export {
  atLeast,
  atMost,
  negative,
  negativeOrZero,
  positive,
  positiveOrZero,
  range
} from './internal/combinators/ranges.js'
export { maxSize, minSize, nonEmpty } from './internal/combinators/sizes.js'
export type { Sized } from './internal/combinators/sizes.js'
export { make, split } from './internal/combinators/custom.js'

// Speed
export { compile } from './internal/compile/compile.js'
