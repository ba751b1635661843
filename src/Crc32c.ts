/**
 * The CRC-32C hash that Minecraft sends in place of an item's component values.
 *
 * @module transcodec/Crc32c
 */

export { hash, Transcoder } from './internal/formats/crc32c/transcoder.js'
