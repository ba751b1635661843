/**
 * Cutting the text of one JSON array into its items. Only quotes and brackets are followed here:
 * whether a piece is JSON, and what is wrong with it if not, is for the parser to say.
 */
import { isTooLong, type Place } from '../tree/text.js'

/** Where in the array a piece stands. */
export type Stage =
  'beforeArray' | 'beforeFirst' | 'afterItem' | 'afterComma' | 'inString' | 'afterArray'

/** An item, or something that stands where no item may. */
export interface Piece extends Place {
  readonly stage: Stage
  /** Absent if it was too long to keep. */
  readonly text: string | undefined
  /** The character after a bare word. */
  readonly next: string
  /** Whether it stops short: at the end of the input, or at a control character in a string. */
  readonly isBroken: boolean
}

/** Whether an item may stand at a stage. */
export const takesItem = (stage: Stage): boolean =>
  stage === 'beforeFirst' || stage === 'afterComma'

/** The stage after the punctuation that each stage allows. */
const stagesAfter: Readonly<Record<Stage, Readonly<Record<string, Stage | undefined>>>> = {
  beforeArray: { '[': 'beforeFirst' },
  beforeFirst: { ']': 'afterArray' },
  afterItem: { ',': 'afterComma', ']': 'afterArray' },
  afterComma: {},
  inString: {},
  afterArray: {}
}

const TAB = 0x09
const LF = 0x0a
const CR = 0x0d
const SPACE = 0x20
const QUOTE = 0x22
const COMMA = 0x2c
const BACKSLASH = 0x5c
const MARK = 0xfeff

const isSpace = (code: number): boolean =>
  code === SPACE || code === LF || code === CR || code === TAB
const opens = (code: number): boolean => code === 0x5b || code === 0x7b
const closes = (code: number): boolean => code === 0x5d || code === 0x7d
const endsWord = (code: number): boolean =>
  code === COMMA || code === QUOTE || isSpace(code) || opens(code) || closes(code)

/** So much of a word that is out of place is enough to say what it is. */
const STRAY_LENGTH = 8

/** Tiny chunks are joined this many at a time, since each takes far more memory than its text. */
const MOST_PARTS = 1024

/** Follows the text of one array. */
export class Cutter {
  stage: Stage = 'beforeArray'

  /** How many characters came before the current text, and before the current line. */
  private passed = 0
  private lineStart = 0
  private line = 1
  private lastCr = -2

  /** The piece under way: its place, and what earlier texts had of it. */
  private start: Place | undefined
  private length = 0
  private joined = ''
  private parts: Array<string> = []

  private isWord = false
  private depth = 0
  private isInString = false
  private isEscaped = false
  private isBroken = false

  constructor(private readonly maxBytes: number) {}

  /** The place of an index in the current text, or else of the next character to come. */
  place(at = 0): Place {
    return { line: this.line, column: this.passed + at - this.lineStart + 1 }
  }

  /** The pieces that some more text ends. */
  cut(text: string): Array<Piece> {
    const pieces: Array<Piece> = []
    let at = 0
    if (this.passed === 0 && text.charCodeAt(0) === MARK) at = this.lineStart = 1
    while (at < text.length) {
      if (!this.start) at = this.skipPunctuation(text, at)
      if (at === text.length) break
      const start = this.start ?? this.begin(text, at)
      const end = this.isWord ? this.endOfWord(text, at) : this.endOfEnclosed(text, at)
      this.keep(text.slice(at, end))
      if (end === undefined) break
      const piece = this.finish(start, this.isWord ? text.charAt(end) : '')
      pieces.push(piece)
      // Of a piece that was not kept, the character that broke it is all that there is to show.
      if (piece.isBroken && piece.text === undefined)
        pieces.push({ ...piece, ...this.place(end - 1), stage: 'inString', text: text[end - 1] })
      at = end
    }
    this.passed += text.length
    return pieces
  }

  /** The piece that the end of the input breaks off, if any. */
  end(): Array<Piece> {
    this.isBroken = true
    return this.start ? [this.finish(this.start, '')] : []
  }

  private countLine(code: number, at: number): void {
    if (code !== LF && code !== CR) return
    const index = this.passed + at
    if (code === CR || this.lastCr !== index - 1) this.line++
    if (code === CR) this.lastCr = index
    this.lineStart = index + 1
  }

  private skipPunctuation(text: string, from: number): number {
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at)
      const stage = isSpace(code) ? this.stage : stagesAfter[this.stage][text[at]]
      if (!stage) return at
      this.stage = stage
      this.countLine(code, at)
    }
    return text.length
  }

  private begin(text: string, at: number): Place {
    const code = text.charCodeAt(at)
    this.isWord = !takesItem(this.stage) || !(code === QUOTE || opens(code))
    return (this.start = this.place(at))
  }

  private endOfWord(text: string, from: number): number | undefined {
    const most = takesItem(this.stage) ? Infinity : STRAY_LENGTH
    for (let at = from, { length } = this; at < text.length; at++, length++) {
      if (endsWord(text.charCodeAt(at))) return length === 0 ? at + 1 : at
      if (length === most) return at
    }
    return undefined
  }

  /** Where a string, a list or an object ends. */
  private endOfEnclosed(text: string, from: number): number | undefined {
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (!this.isInString) {
        if (code === QUOTE) this.isInString = true
        else if (opens(code)) this.depth++
        else if (!closes(code)) this.countLine(code, at)
        else if (--this.depth === 0) return at + 1
      } else if (code < SPACE) {
        // Most likely a quote is missing, so what follows would be taken inside out.
        this.isBroken = true
        return at + 1
      } else if (this.isEscaped) this.isEscaped = false
      else if (code === BACKSLASH) this.isEscaped = true
      else if (code === QUOTE) {
        this.isInString = false
        if (this.depth === 0) return at + 1
      }
    }
    return undefined
  }

  /** Whether the piece is too long, as far as its length alone can tell. */
  private overflows(): boolean {
    return this.length > this.maxBytes && takesItem(this.stage)
  }

  private keep(part: string): void {
    this.length += part.length
    if (this.overflows()) this.forget()
    else if (this.joined === '') this.joined = part
    else if (this.parts.push(part) === MOST_PARTS) this.joined += this.parts.splice(0).join('')
  }

  private forget(): void {
    this.joined = ''
    if (this.parts.length > 0) this.parts = []
  }

  private finish({ line, column }: Place, next: string): Piece {
    const { stage, isBroken, joined, parts } = this
    const whole = parts.length > 0 ? joined + parts.join('') : joined
    const isDropped = this.overflows() || (takesItem(stage) && isTooLong(whole, this.maxBytes))
    this.forget()
    this.length = 0
    this.start = undefined
    this.stage = 'afterItem'
    return { stage, text: isDropped ? undefined : whole, next, isBroken, line, column }
  }
}
