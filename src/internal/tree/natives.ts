/**
 * The objects that database drivers, and parsers of TOML and YAML, put among plain values: dates and
 * bytes. They are no part of JSON, so only the codecs that have a use for them ask.
 */
import type { TranscoderReader } from '../../Transcoder.js'
import { isDetached, isUint8Array } from '../bytes/input.js'
import { isOfClass } from '../run/objects.js'
import { hasPlainValues } from './access.js'

const isDate = /* @__PURE__ */ isOfClass<Date>('Date')

/** Whether a value is a `Date` that has a time. */
export const isValidDate = (value: unknown): value is Date =>
  typeof value === 'object' && isDate(value) && !Number.isNaN(Date.prototype.getTime.call(value))

/** Whether a value is a `Uint8Array` that has its bytes. */
export const isValidBytes = (value: unknown): value is Uint8Array =>
  isUint8Array(value) && !isDetached(value)

/**
 * The text of a `Date` among plain values. Only this tells what one stands for: TOML parsers give a
 * local date or time as a subclass whose time is made up, and whose text has just the true parts.
 */
export const dateText = (format: object, tree: unknown): string | undefined =>
  isValidDate(tree) && hasPlainValues(format) ? tree.toISOString() : undefined

/** A copy of a `Uint8Array` among plain values. */
export const bytesInMemory = (format: object, tree: unknown): Uint8Array | undefined =>
  isValidBytes(tree) && hasPlainValues(format) ? new Uint8Array(tree) : undefined

/** The bytes of a byte string, or of a `Uint8Array` among plain values. */
export const bytesOf = (format: TranscoderReader<unknown>, tree: unknown): Uint8Array | undefined =>
  format.getBytes?.(tree) ?? bytesInMemory(format, tree)
