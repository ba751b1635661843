/**
 * SNBT, the text form of NBT that Minecraft's commands use.
 *
 * @module transcodec/Snbt
 */
import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import type { Decoder, Encoder } from './Codec.js'
import { asBytes, type Bytes } from './internal/bytes/input.js'
import { sourceOf } from './internal/engine/adapters.js'
import { discreetly } from './internal/engine/conceal.js'
import { Empties } from './internal/formats/nbt/empties.js'
import { looksLikeNbt } from './internal/formats/nbt/foreign.js'
import type { Tag } from './internal/formats/nbt/tag.js'
import { tagsWithin, toTag, Transcoder } from './internal/formats/nbt/transcoder.js'
import { Parser } from './internal/formats/snbt/parser.js'
import { Printer } from './internal/formats/snbt/printer.js'
import { syntaxOf, type CharacterByName, type Syntax } from './internal/formats/snbt/scanner.js'
import { messageOf, toError, toIssue, type Errors, type Result } from './internal/run/errors.js'
import { addThrown, fail } from './internal/run/issues.js'
import { resolveOptions, type Options, type Settings } from './internal/run/limits.js'
import { expectedText, withNote } from './internal/run/messages.js'
import { FAILED, startRun, type Failed, type Run } from './internal/run/run.js'
import { attempt, finish } from './internal/run/steps.js'
import { acceptText, indentation, placeIn } from './internal/tree/text.js'

export type { Syntax } from './internal/formats/snbt/scanner.js'

// Reading

/** What `read` and `decode` take. */
export interface ReadOptions extends Options {
  /** The default is `modern`. */
  readonly syntax?: Syntax
  /** The character for the name in a `\N{…}` escape. No table of names is built in. */
  readonly characterByName?: (name: string) => string | undefined
}

/** The input as text. Binary NBT is named as such, and not as text in a wrong encoding. */
const acceptSnbt = (run: Run, input: unknown): string | Failed => {
  const bytes = asBytes(input)
  if (!bytes || !looksLikeNbt(bytes)) return acceptText(run, input)
  const message = expectedText('SNBT text', 'binary or gzipped data; Nbt.read reads NBT files')
  return fail(run, 'invalid', message, { offset: 0, line: 1, column: 1 })
}

const parse = (
  settings: Settings,
  text: string,
  syntax: Syntax,
  characterByName: CharacterByName | undefined,
  mayShare: boolean
): Result<Tag> => {
  const run = startRun(settings, undefined)
  const parser = new Parser(run, text, syntax === 'modern', characterByName, new Empties(mayShare))
  try {
    return finish(run, parser.document())
  } catch (thrown) {
    addThrown(run, thrown)
    run.issues.splice(0, Infinity, { ...placeIn(text, parser.at), ...run.issues[0] })
    return finish<Tag>(run, FAILED)
  }
}

const tagReader = (
  options: ReadOptions | undefined,
  mayShare: boolean
): ((input: string | Bytes) => Result<Tag>) => {
  const settings = resolveOptions(options)
  const syntax = syntaxOf(options?.syntax)
  const other = syntax === 'modern' ? 'legacy' : 'modern'
  const characterByName = options?.characterByName
  const fromText = (text: string): Result<Tag> =>
    pipe(
      parse(settings, text, syntax, characterByName, mayShare),
      E.mapLeft((errors): Errors => {
        const [error] = errors
        if (error.code === 'limit' || E.isLeft(parse(settings, text, other, characterByName, true)))
          return errors
        const note = `; syntax: '${other}' reads this text`
        return [toError({ ...toIssue(error), message: withNote(messageOf(error), note) })]
      })
    )
  return (input) =>
    pipe(
      attempt(startRun(settings, undefined), (run) => acceptSnbt(run, input)),
      E.flatMap(fromText)
    )
}

/** Reads SNBT, given as a string or as bytes in UTF-8, UTF-16 or UTF-32. */
export const read = (options?: ReadOptions): ((input: string | Bytes) => Result<Tag>) =>
  tagReader(options, false)

/** Reads a value from SNBT. */
export const decode = <A>(
  decoder: Decoder<A>,
  options?: ReadOptions
): ((input: string | Bytes) => Result<A>) =>
  flow(
    tagReader(options, true),
    discreetly(sourceOf(decoder)),
    E.flatMap(decoder.decode(Transcoder, options))
  )

// Writing

/** What `write` and `encode` take. */
export interface WriteOptions extends Options {
  /** The default is `modern`. */
  readonly syntax?: Syntax
  /** A number of spaces, or white space of your own, for each level. There is none by default. */
  readonly indent?: number | string
}

/** Writes a tag as SNBT. NaN and the infinities have no spelling. */
export const write = (options?: WriteOptions): ((tag: Tag) => Result<string>) => {
  const settings = resolveOptions(options)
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
): ((value: A) => Result<string>) =>
  flow(toTag(encoder, tagsWithin(Infinity), options), E.flatMap(write(options)))
