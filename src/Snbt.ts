/**
 * SNBT, the text form of NBT that Minecraft's commands use.
 *
 * @module transcodec/Snbt
 */

export type { Syntax } from './internal/formats/snbt/syntax.js'
export { decode, read } from './internal/formats/snbt/read.js'
export type { ReadOptions } from './internal/formats/snbt/read.js'
export { encode, write } from './internal/formats/snbt/write.js'
export type { WriteOptions } from './internal/formats/snbt/write.js'

// Lets the declarations of a user's package name the types of this entry.
export type {} from './Nbt.js'
