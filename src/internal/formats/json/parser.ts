/**
 * The JSON parser for what the native one gets wrong or cannot tell: integers beyond 2^53, the order
 * of integer-like keys, and the place of a syntax error.
 */
import { addThrown, tooDeep } from '../../run/issues.js'
import { setProperty, type Dictionary } from '../../run/objects.js'
import type { Failed, Run } from '../../run/run.js'
import { trimmed } from '../../tree/arrays.js'
import { failInText, placeIn } from '../../tree/text.js'

/** The keys of the objects that JavaScript would list in another order. */
export type KeyOrders = WeakMap<object, ReadonlyArray<string>>

/** Whether JavaScript may have moved one of these keys to the front. */
export const mayBeReordered = (keys: ReadonlyArray<string>): boolean =>
  keys.length > 1 && keys[0] >= '0' && keys[0] < ':'

/** A number with a fraction or an exponent. It is a bigint if it is whole and a double would round it. */
const exactly = (literal: string): number | bigint => {
  const value = Number(literal)
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !Number.isFinite(value)) return value
  if (Math.abs(value) > 2 ** 64 || literal.length > 64) return value
  const [mantissa, exponent = '0'] = literal.split(/e/i)
  const [whole, fraction = ''] = mantissa.split('.')
  const digits = BigInt(whole + fraction)
  const shift = BigInt(Number(exponent) - fraction.length)
  if (shift >= 0n) return digits * 10n ** shift
  return digits % 10n ** -shift === 0n ? digits / 10n ** -shift : value
}

/** Whether a character code is that of a digit. */
export const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39

/** The usual reasons why a file that was written by hand is no JSON. */
export const causeAt = (text: string, at: number): string => {
  if (text.startsWith('//', at) || text.startsWith('/*', at)) return '; JSON has no comments'
  if (/^(NaN|Infinity)/.test(text.slice(at, at + 8))) return '; JSON has no NaN or Infinity'
  const isAfterComma =
    (text[at] === ']' || text[at] === '}') && text.slice(0, at).trimEnd().endsWith(',')
  return isAfterComma ? '; JSON allows no trailing comma' : ''
}

const QUOTE = 0x22
const PLUS = 0x2b
const COMMA = 0x2c
const MINUS = 0x2d
const DOT = 0x2e
const ZERO = 0x30
const COLON = 0x3a
const CAPITAL_E = 0x45
const OPEN_LIST = 0x5b
const BACKSLASH = 0x5c
const CLOSE_LIST = 0x5d
const SMALL_E = 0x65
const OPEN_MAP = 0x7b
const CLOSE_MAP = 0x7d

/** What `peek` gives at the end of the text. */
const END = -1

const words = [
  ['true', true],
  ['false', false],
  ['null', null]
] as const

class Parser {
  private at = 0
  /** Names that were read, by their first letter. The next object mostly has the same ones. */
  private readonly names: Array<string | undefined> = []
  orders: KeyOrders | undefined

  constructor(
    private readonly run: Run,
    private readonly text: string,
    private readonly maxDepth: number
  ) {}

  document(): unknown {
    const value = this.value(0)
    if (this.peek() !== END) throw this.expected('the end')
    return value
  }

  private expected(what: string): Failed {
    const { run, text, at } = this
    return failInText(run, text, at, what, causeAt(text, at))
  }

  private current(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : END
  }

  /** The code of the next character that is not white space. */
  private peek(): number {
    for (; ; this.at++) {
      const code = this.current()
      if (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09) return code
    }
  }

  private accept(code: number): boolean {
    if (this.peek() !== code) return false
    this.at++
    return true
  }

  private value(depth: number): unknown {
    const code = this.peek()
    if (code === QUOTE) return this.string()
    if (code === OPEN_MAP) return this.object(this.enter(depth))
    if (code === OPEN_LIST) return this.array(this.enter(depth))
    if (code === MINUS || isDigit(code)) return this.number()
    for (const [word, value] of words)
      if (word.charCodeAt(0) === code) return this.word(word, value)
    throw this.expected('a value')
  }

  private enter(depth: number): number {
    if (depth >= this.maxDepth) throw tooDeep(this.run, placeIn(this.text, this.at))
    this.at++
    return depth + 1
  }

  private array(depth: number): Array<unknown> {
    const items: Array<unknown> = []
    if (this.accept(CLOSE_LIST)) return items
    do items.push(this.value(depth))
    while (this.accept(COMMA))
    if (!this.accept(CLOSE_LIST)) throw this.expected('"," or "]"')
    return trimmed(items)
  }

  private object(depth: number): Dictionary {
    const object: Dictionary = {}
    if (this.accept(CLOSE_MAP)) return object
    // Kept from the first key on that JavaScript may move.
    let keys: Set<string> | undefined
    do {
      if (this.peek() !== QUOTE) throw this.expected('a name in double quotes')
      const key = this.name()
      if (!this.accept(COLON)) throw this.expected('":"')
      if (key !== '' && isDigit(key.charCodeAt(0))) keys ??= new Set(Object.keys(object))
      keys?.add(key)
      setProperty(object, key, this.value(depth))
    } while (this.accept(COMMA))
    if (!this.accept(CLOSE_MAP)) throw this.expected('"," or "}"')
    if (keys && keys.size > 1) (this.orders ??= new WeakMap()).set(object, [...keys])
    return object
  }

  private word<A>(word: string, value: A): A {
    for (const letter of word) {
      if (this.text[this.at] !== letter) throw this.expected(word)
      this.at++
    }
    return value
  }

  /** Steps over digits, and gives their value. That is only exact for a safe integer. */
  private digits(): number {
    if (!isDigit(this.current())) throw this.expected('a digit')
    let value = 0
    for (let code; isDigit((code = this.current())); this.at++) value = value * 10 + (code - ZERO)
    return value
  }

  /** Steps over a character, if it is next. */
  private skip(code: number): boolean {
    if (this.current() !== code) return false
    this.at++
    return true
  }

  private number(): number | bigint {
    const start = this.at
    const isNegative = this.skip(MINUS)
    const whole = this.skip(ZERO) ? 0 : this.digits()
    const wholeEnd = this.at
    if (this.skip(DOT)) this.digits()
    if (this.skip(SMALL_E) || this.skip(CAPITAL_E)) {
      if (!this.skip(PLUS)) this.skip(MINUS)
      this.digits()
    }
    const isInteger = this.at === wholeEnd
    if (isInteger && whole <= Number.MAX_SAFE_INTEGER) return isNegative ? -whole : whole
    const literal = this.text.slice(start, this.at)
    return isInteger && Number.isFinite(whole) ? BigInt(literal) : exactly(literal)
  }

  private escape(): void {
    const letter = this.text[++this.at]
    if (!letter || !'"\\/bfnrtu'.includes(letter)) throw this.expected('an escape')
    for (let digits = letter === 'u' ? 4 : 0; digits > 0; digits--) {
      if (!/[0-9a-f]/i.test(this.text[++this.at] ?? '')) throw this.expected('a hexadecimal digit')
    }
  }

  /** A name that is met again is not made again, which saves the engine looking it up. */
  private name(): string {
    const { text, at, names } = this
    const slot = text.charCodeAt(at + 1) & 31
    const known = names[slot]
    if (
      known &&
      text.charCodeAt(at + known.length + 1) === QUOTE &&
      text.startsWith(known, at + 1)
    ) {
      this.at += known.length + 2
      return known
    }
    const name = this.string()
    // Without escapes, a name is its own text.
    if (name.length === this.at - at - 2) names[slot] = name
    return name
  }

  private string(): string {
    const { text } = this
    const start = this.at++
    let escaped = false
    for (let code; (code = text.charCodeAt(this.at)) !== QUOTE; this.at++) {
      if (!(code >= 0x20)) throw this.expected('a closing quote')
      if (code === BACKSLASH) {
        this.escape()
        escaped = true
      }
    }
    this.at++
    // A long slice would keep the whole text alive; the native parser makes a string of its own.
    return escaped || this.at - start > 14
      ? JSON.parse(text.slice(start, this.at))
      : text.slice(start + 1, this.at - 1)
  }
}

/** The tree of some text, with the order of its keys where that would be lost. */
export interface Exact {
  readonly tree: unknown
  readonly orders: KeyOrders | undefined
}

/** Parses some text. */
export const parse = (run: Run, text: string, maxDepth: number): Exact | Failed => {
  try {
    const parser = new Parser(run, text, maxDepth)
    return { tree: parser.document(), orders: parser.orders }
  } catch (thrown) {
    return addThrown(run, thrown)
  }
}
