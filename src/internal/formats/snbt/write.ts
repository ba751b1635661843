/** Writing SNBT. */
import type { Result } from '../../base/errors.js'
import { settle, type Options } from '../../base/limits.js'
import { attempt, startRun } from '../../base/run.js'
import type { Encoder } from '../../codec/codec.js'
import { indentation } from '../../wire/text.js'
import type { Tag } from '../nbt/tag.js'
import { toTag } from '../nbt/toTag.js'
import { tagsWithin } from '../nbt/transcoder.js'
import { Printer } from './printer.js'
import { syntaxOf, type Syntax } from './syntax.js'

/** What `write` and `encode` take. */
export interface WriteOptions extends Options {
  /** The default is `modern`. */
  readonly syntax?: Syntax
  /** A number of spaces, or white space of your own, for each level. There is none by default. */
  readonly indent?: number | string
}

/** Writes a tag as SNBT. NaN and the infinities have no spelling. */
export const write = (options?: WriteOptions): ((tag: Tag) => Result<string>) => {
  const settings = settle(options)
  const modern = syntaxOf(options?.syntax) === 'modern'
  const indent = indentation(options?.indent)
  return (tag) => {
    const run = startRun({ ...settings, limits: { ...settings.limits, maxErrors: 1 } }, undefined)
    return attempt(run, () => new Printer(run, modern, indent).document(tag))
  }
}

/** Writes a value as SNBT. Unlike binary NBT, it holds strings of any length. */
export const encode = <A>(
  encoder: Encoder<A>,
  options?: WriteOptions
): ((value: A) => Result<string>) => {
  const toRoot = toTag(encoder, tagsWithin(Infinity), options)
  const toText = write(options)
  return (value) => {
    const tag = toRoot(value)
    return tag._tag === 'Left' ? tag : toText(tag.right)
  }
}
