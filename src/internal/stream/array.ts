/** The items of one JSON array, each read as soon as it has arrived. */
import type { Decoder } from '../../Codec.js'
import { prepare } from '../engine/adapters.js'
import { isJson } from '../formats/json/native.js'
import { causeAt, parse } from '../formats/json/parser.js'
import { jsonReader } from '../formats/json/read.js'
import { left } from '../run/either.js'
import type { Result } from '../run/errors.js'
import { exceed, prependPath } from '../run/issues.js'
import { resolveOptions, type Options, type Settings } from '../run/limits.js'
import { FAILED, startRun, type Failed } from '../run/run.js'
import { finish, toErrors, tryBody } from '../run/steps.js'
import { failInText, placeFrom } from '../tree/text.js'
import { readCharacters } from './characters.js'
import type { Consumer } from './consumers.js'
import { Cutter, takesItem, type Piece, type Stage } from './pieces.js'

/** A text that brings the parser to each stage, so that it words an error as for the whole array. */
const leadsTo: Readonly<Record<Stage, string>> = {
  beforeArray: '',
  beforeFirst: '[',
  afterItem: '[0 ',
  afterComma: '[0,',
  inString: '["',
  afterArray: '[]'
}

const LINES = '; if each line is a value, read it with decodeJsonLines'

/** The error of a piece that is no JSON, or is out of place. */
const badSyntax = (settings: Settings, piece: Piece): Result<never> => {
  const run = startRun(settings, undefined)
  const lead = leadsTo[piece.stage]
  const text = lead + piece.text + piece.next
  if (lead) parse(run, text, settings.limits.maxDepth + 1)
  else
    failInText(run, text, 0, 'the "[" of an array', text.startsWith('{') ? LINES : causeAt(text, 0))
  const start = { line: piece.line, column: piece.column - lead.length }
  for (const issue of run.issues) {
    const { line, column } = issue
    if (line && column) Object.assign(issue, placeFrom(start, { line, column }))
  }
  return finish<never>(run, FAILED)
}

/** Starts consumers of one JSON array. */
export const arrayItems = <A>(decoder: Decoder<A>, options?: Options): (() => Consumer<A>) => {
  const settings = resolveOptions(options)
  prepare(decoder, 'readJson')
  const readJson = jsonReader(decoder)

  const readItem = (text: string | undefined, index: number): Result<A> => {
    const run = startRun<unknown>(settings, undefined)
    const value = tryBody(run, () =>
      text === undefined ? exceed(run, 'maxBytes', 'the item') : readJson(run, text, 0)
    )
    if (value === FAILED) prependPath(run, 0, index)
    return finish(run, value as A | Failed)
  }

  return () => {
    const read = readCharacters(settings)
    const cutter = new Cutter(settings.limits.maxBytes)
    let index = 0

    const last = (result: Result<A>): Result<A> => {
      consumer.done = true
      return result
    }

    const resultOf = (piece: Piece): Result<A> => {
      const { stage, text, isBroken } = piece
      if (text === undefined) return readItem(text, index++)
      // A number that the input ends in may have lost digits, so it is no item.
      const result = takesItem(stage) && !isBroken ? readItem(text, index++) : undefined
      return result && (result._tag === 'Right' || isJson(text))
        ? result
        : last(badSyntax(settings, piece))
    }

    function* resultsOf(chunk?: Uint8Array | string): Iterable<Result<A>> {
      const { text, fault } = read(chunk)
      const pieces = cutter.cut(text)
      for (const piece of chunk === undefined && !fault ? [...pieces, ...cutter.end()] : pieces) {
        yield resultOf(piece)
        if (consumer.done) return
      }
      const { stage } = cutter
      const place = cutter.place()
      if (fault) {
        yield last(left(toErrors([{ ...fault, ...place }])))
      } else if (chunk === undefined && stage !== 'afterArray') {
        yield last(badSyntax(settings, { ...place, stage, text: '', next: '', isBroken: true }))
      }
    }

    const consumer: Consumer<A> = {
      take: (bytes) => [resultsOf(bytes)],
      takeText: (text) => [resultsOf(text)],
      done: false,
      offset: 0
    }
    return consumer
  }
}
