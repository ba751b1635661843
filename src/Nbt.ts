/**
 * Minecraft's NBT, as tags in memory and as bytes in five dialects.
 *
 * @module transcodec/Nbt
 */

export type { Tag, TagOf } from './internal/formats/nbt/tag.js'
export { Transcoder } from './internal/formats/nbt/transcoder.js'
export type { Dialect } from './internal/formats/nbt/dialects.js'
export type { Compression } from './internal/formats/nbt/compression.js'
export type { File, ReadOptions, WriteOptions } from './internal/formats/nbt/file.js'
export { decode, read } from './internal/formats/nbt/read.js'
export { encode, write } from './internal/formats/nbt/write.js'
export { compound, tag } from './internal/formats/nbt/codecs.js'
export { embed } from './internal/formats/nbt/embed.js'
