/**
 * Describe a value once; read and write it in any format. Import it as `C`.
 *
 * @module transcodec
 */

export { draw } from './internal/run/errors.js'
export type { CodecError, ErrorCode, Errors, Result } from './internal/run/errors.js'
export type { Bytes } from './internal/bytes/input.js'
export { defaultLimits } from './internal/run/limits.js'
export type { Limits, Options } from './internal/run/limits.js'
export type * from './Transcoder.js'
export * from './Codec.js'

export { Eq } from './internal/engine/eq.js'

// Single values
export { boolean, string } from './internal/codecs/scalars/scalar.js'
export {
  byte,
  double,
  float,
  int,
  long,
  safeInteger,
  short,
  varint
} from './internal/codecs/scalars/numbers.js'
export {
  byteArray,
  doubleArray,
  floatArray,
  intArray,
  longArray,
  shortArray
} from './internal/codecs/collections/packed.js'
export { base64url, bytes } from './internal/codecs/scalars/bytes.js'
export { uuid } from './internal/values/uuid.js'
export { email } from './internal/values/email.js'
export { path, uri, url } from './internal/values/locations.js'

export { charset } from './internal/values/charset.js'
export { literal, unit } from './internal/codecs/scalars/constants.js'
export {
  enumDynamic,
  enumFriendly,
  enumLowercase,
  enumName,
  enumOrdinal,
  enumValue
} from './internal/codecs/scalars/enums.js'
export type { EnumValues } from './internal/codecs/scalars/enums.js'
export { unknown } from './internal/data/unknown.js'
export { fromGuard } from './internal/data/fromGuard.js'
export { quoted } from './internal/codecs/wrappers/quoted.js'
export { raw } from './internal/codecs/scalars/raw.js'
export type { RawValue } from './internal/codecs/scalars/raw.js'

// Records
export { struct } from './internal/data/struct.js'
export { intersect } from './internal/codecs/records/intersect.js'
export { flatten, under } from './internal/codecs/records/struct.js'
export type {
  KeepingKind,
  Properties,
  PropertiesKind,
  Simplify,
  StructOf,
  StructOptions
} from './internal/codecs/records/struct.js'
export { extend, omit, partial, pick } from './internal/codecs/records/reshape.js'

export {
  annotate,
  brand,
  named,
  numbered,
  withDescription as describe
} from './internal/codecs/wrappers/annotate.js'
export { label, withMessage } from './internal/codecs/wrappers/reword.js'
export { sensitive } from './internal/codecs/wrappers/sensitive.js'
export type { Brand } from './internal/codecs/wrappers/annotate.js'

// Collections
export { tuple } from './internal/codecs/collections/tuple.js'
export {
  array,
  booleanArray,
  iterable,
  list,
  listOrSingle,
  nonEmptyList,
  set
} from './internal/codecs/collections/list.js'
export { separated } from './internal/codecs/collections/separated.js'
export { skipInvalid } from './internal/codecs/collections/skipInvalid.js'
export { mapOf } from './internal/codecs/collections/map.js'
export { record } from './internal/codecs/collections/record.js'
export { fromKey, keyable, toKey } from './internal/codecs/collections/keys.js'

// Absence and choice
export { exactOptional, nullable, option, optional } from './internal/codecs/wrappers/optional.js'
export { fallback, recover, withDefault } from './internal/codecs/wrappers/defaults.js'
export { alt } from './internal/codecs/choices/alt.js'
export { either } from './internal/codecs/choices/either.js'
export { union } from './internal/codecs/choices/union.js'
export { sum } from './internal/codecs/choices/sum.js'
export type { SumOf } from './internal/codecs/choices/sum.js'
export { dispatch, registryUnion } from './internal/codecs/choices/dispatch.js'
export type { Case, Registry } from './internal/codecs/choices/dispatch.js'
export { dependent } from './internal/codecs/choices/dependent.js'
export { lazy, recursive } from './internal/codecs/wrappers/lazy.js'
export { migrate, version } from './internal/codecs/choices/version.js'
export type { VersionedKind, VersionOptions } from './internal/codecs/choices/version.js'

// Mappings and checks
export {
  imap,
  Invariant,
  stringResolver,
  transform,
  validate
} from './internal/codecs/wrappers/transform.js'

export { check, pattern, refine } from './internal/codecs/wrappers/check.js'
export type { CheckOn, Problem } from './internal/codecs/wrappers/check.js'
export {
  atLeast,
  atMost,
  between,
  negative,
  negativeOrZero,
  positive,
  positiveOrZero,
  range
} from './internal/codecs/wrappers/ranges.js'
export { maxSize, minSize, nonEmpty } from './internal/codecs/wrappers/sizes.js'
export type { Sized } from './internal/codecs/wrappers/sizes.js'
export { make, split } from './internal/codecs/wrappers/custom.js'

// Speed
export { compile } from './internal/compile/compile.js'
