/**
 * Minecraft's NBT, as tags in memory and as bytes in five dialects.
 *
 * @module transcodec/Nbt
 */
import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import type { Decoder, Encoder } from './Codec.js'
import { withRest } from './internal/bytes/cursor.js'
import type { Bytes } from './internal/bytes/input.js'
import { runWrite } from './internal/bytes/sink.js'
import { sourceOf } from './internal/engine/adapters.js'
import { discreetly } from './internal/engine/conceal.js'
import {
  expectOptions,
  expectPrefixOptions,
  type File,
  type PrefixOptions,
  type ReadOptions,
  type WriteOptions
} from './internal/formats/nbt/file.js'
import { runNbtRead } from './internal/formats/nbt/foreign.js'
import { readFile, readFirst } from './internal/formats/nbt/readFile.js'
import { toTag, Transcoder } from './internal/formats/nbt/transcoder.js'
import { writeFile } from './internal/formats/nbt/writeFile.js'
import type { Result } from './internal/run/errors.js'
import { resolveOptions } from './internal/run/limits.js'

// Model

export type { Tag, TagOf } from './internal/formats/nbt/tag.js'
export { Transcoder } from './internal/formats/nbt/transcoder.js'
export type { Dialect } from './internal/formats/nbt/dialects.js'
export type { Compression } from './internal/formats/nbt/compression.js'
export type { File, PrefixOptions, ReadOptions, WriteOptions } from './internal/formats/nbt/file.js'

// Files

const fileReader = (
  options: ReadOptions | undefined,
  mayShare: boolean
): ((input: Bytes) => Result<File>) => {
  const settings = resolveOptions(options)
  expectOptions(options)
  const own = { ...options, limits: { ...options?.limits } }
  return (input) => runNbtRead(settings, input, (cursor) => readFile(cursor, own, mayShare))
}

const prefixReader = (
  options: PrefixOptions,
  mayShare: boolean
): ((input: Bytes) => Result<[File, Uint8Array]>) => {
  const settings = resolveOptions(options)
  expectPrefixOptions(options)
  const own = { ...options }
  const first = withRest((cursor) => readFirst(cursor, own, mayShare))
  return (input) => runNbtRead(settings, input, first)
}

/** Reads a whole file. Its dialect and compression are detected unless they are given. */
export const read = (options?: ReadOptions): ((input: Bytes) => Result<File>) =>
  fileReader(options, false)

/** Reads the first of several uncompressed documents, and gives it with a view of the rest. */
export const readPrefix = (
  options: PrefixOptions
): ((input: Bytes) => Result<[File, Uint8Array]>) => prefixReader(options, false)

/** Writes a file, as the options say, else as the file does, else as uncompressed `java`. */
export const write = (
  options?: WriteOptions
): ((file: Pick<File, 'root'> & Partial<File>) => Result<ReturnType<Uint8Array['slice']>>) => {
  const settings = resolveOptions(options)
  expectOptions(options)
  const own = { ...options }
  return (file) => runWrite(settings, file, (file, sink) => writeFile(file, sink, own))
}

// Values

/** Reads a value from the root of a file. */
export const decode = <A>(
  decoder: Decoder<A>,
  options?: ReadOptions
): ((input: Bytes) => Result<A>) =>
  flow(
    fileReader(options, true),
    discreetly(sourceOf(decoder)),
    E.map(({ root }) => root),
    E.flatMap(decoder.decode(Transcoder, options))
  )

/** Reads a value from the first of several uncompressed documents, with a view of the rest. */
export const decodePrefix = <A>(
  decoder: Decoder<A>,
  options: PrefixOptions
): ((input: Bytes) => Result<[A, Uint8Array]>) => {
  const fromTag = decoder.decode(Transcoder, options)
  return flow(
    prefixReader(options, true),
    discreetly(sourceOf(decoder)),
    E.flatMap(([{ root }, rest]) =>
      pipe(
        fromTag(root),
        E.map((value): [A, Uint8Array] => [value, rest])
      )
    )
  )
}

/** Writes a value as the root of a file. */
export const encode = <A>(
  encoder: Encoder<A>,
  options?: WriteOptions
): ((value: A) => Result<ReturnType<Uint8Array['slice']>>) =>
  flow(toTag(encoder, Transcoder, options), E.bindTo('root'), E.flatMap(write(options)))

// Codecs

export { compound, embed, tag } from './internal/formats/nbt/codecs.js'
