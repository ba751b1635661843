/** The grammar of SNBT. */
import type { ErrorCode } from '../../run/errors.js'
import { catchUnderKey, tooDeep } from '../../run/issues.js'
import { describe, expected, expectedText, type Message } from '../../run/messages.js'
import type { Failed, Run } from '../../run/run.js'
import { trimmed } from '../../tree/arrays.js'
import type { Empties } from '../nbt/empties.js'
import type { Tag } from '../nbt/tag.js'
import { Scanner, type CharacterByName } from './scanner.js'
import { bitsOf, legacyMeaning, modernMeaning, type IntegerType } from './words.js'

const arrayTypes: Readonly<Record<string, 'byte' | 'int' | 'long' | undefined>> = {
  B: 'byte',
  I: 'int',
  L: 'long'
}

const isQuote = (character: string): boolean => character === '"' || character === "'"

/** A UUID as four ints. As in Java, a group may leave out its leading zeros. */
const uuidOf = (text: string): Tag | undefined => {
  if (!/^[\da-f]{1,8}(-[\da-f]{1,4}){3}-[\da-f]{1,12}$/i.test(text)) return undefined
  const sizes = [8, 4, 4, 4, 12]
  const groups = text.split('-').map((group, index) => group.padStart(sizes[index], '0'))
  const intAt = (at: number): number => parseInt(groups.join('').slice(at, at + 8), 16)
  return { type: 'intArray', value: Int32Array.from([0, 8, 16, 24], intAt) }
}

/** Reads one text. `depth` counts the containers around a value. */
export class Parser extends Scanner {
  constructor(
    run: Run,
    text: string,
    modern: boolean,
    characterByName: CharacterByName | undefined,
    private readonly empties: Empties
  ) {
    super(run, text, modern, characterByName)
  }

  /** The tag that the whole text spells. It throws `FAILED`. */
  document(): Tag {
    const tag = this.value(0)
    if (this.peek() === '') return tag
    const found = String.fromCodePoint(this.text.codePointAt(this.at) ?? 0)
    throw this.refuse(
      this.at,
      'trailing',
      expectedText('the end', describe(found) + this.commentNote())
    )
  }

  private value(depth: number, plain: IntegerType = 'int'): Tag {
    const first = this.peek()
    if (first === '{') return this.compound(depth)
    if (first === '[') return this.bracketed(depth)
    if (isQuote(first)) return { type: 'string', value: this.quoted() }
    const start = this.at
    const word = this.word('a value')
    const meaning = this.modern ? modernMeaning(word, plain) : legacyMeaning(word)
    if (meaning._tag === 'Left') {
      const [code, what] = meaning.left
      throw depth > 0
        ? this.refusePart(start, code, expected(what, word))
        : this.refuse(start, code, expected(what, word))
    }
    const isCall = this.modern && meaning.right.type === 'string' && this.peek() === '('
    return isCall ? this.call(start, word, depth) : meaning.right
  }

  /** Records that a container's part is wrong, unless the text ends there and may have cut it. */
  private refusePart(start: number, code: ErrorCode, message: Message): Failed {
    return this.at < this.text.length ? this.refuse(start, code, message) : this.unexpected('more')
  }

  /** Moves into a container. */
  private enter(depth: number): void {
    if (depth >= this.run.limits.maxDepth) throw tooDeep(this.run)
    this.at++
  }

  /** Moves past the comma after a part, which only the last may lack. */
  private separator(close: string): void {
    if (this.take(',') || this.peek() === close) return
    const lacksComma = this.followsLineBreak() && /[\w"'{[.+-]/.test(this.peek())
    const note = lacksComma ? '; a line break does not stand for a comma' : this.commentNote()
    throw this.unexpected(`"," or "${close}"`, note)
  }

  private compound(depth: number): Tag {
    this.enter(depth)
    if (this.take('}'))
      return { type: 'compound', value: this.empties.of('compound', Map<string, Tag>) }
    const entries = new Map<string, Tag>()
    while (!this.take('}')) {
      const key = isQuote(this.peek()) ? this.quoted() : this.word('a key or "}"')
      if (!this.take(':')) throw this.unexpected('":"')
      try {
        entries.set(key, this.value(depth + 1))
      } catch (thrown) {
        throw catchUnderKey(this.run, thrown, key)
      }
      this.separator('}')
    }
    return { type: 'compound', value: entries }
  }

  /** The parts up to a closing bracket. */
  private items<A>(read: (before: ReadonlyArray<A>) => A): Array<A> {
    const items: Array<A> = []
    while (!this.take(']')) {
      try {
        items.push(read(items))
      } catch (thrown) {
        throw catchUnderKey(this.run, thrown, items.length)
      }
      this.separator(']')
    }
    return trimmed(items)
  }

  /** A list, or an array, which like its binary form is no level of nesting. */
  private bracketed(depth: number): Tag {
    const start = this.at++
    const type = arrayTypes[this.peek()]
    this.at++
    if (type && this.take(';')) return this.array(type, depth)
    this.at = start
    this.enter(depth)
    const value = this.items<Tag>(([first]) => {
      const { at } = this
      const item = this.value(depth + 1)
      if (this.modern || !first || first.type === item.type) return item
      const message = expectedText(`another ${first.type}`, `an item of type ${item.type}`)
      throw this.refusePart(at, 'type', message)
    })
    return { type: 'list', value }
  }

  private array(type: 'byte' | 'int' | 'long', depth: number): Tag {
    const numbers = this.items(() => {
      const { at } = this
      if ('[{'.includes(this.peek())) throw this.unexpected('a number')
      const item = this.value(depth + 1, type)
      const isNarrower = bitsOf[item.type as IntegerType] < bitsOf[type]
      if (item.type === type || (this.modern && isNarrower)) return item.value as number | bigint
      const message = expectedText(`items of type ${type}`, `one of type ${item.type}`)
      throw this.refusePart(at, 'type', message)
    })
    if (type === 'byte') return { type: 'byteArray', value: Int8Array.from(numbers, Number) }
    if (type === 'int') return { type: 'intArray', value: Int32Array.from(numbers, Number) }
    return { type: 'longArray', value: BigInt64Array.from(numbers, BigInt) }
  }

  /** `bool(…)` or `uuid(…)`, whose name stands at `start`. */
  private call(start: number, name: string, depth: number): Tag {
    if (name !== 'bool' && name !== 'uuid') {
      throw this.refuse(start, 'invalid', expected('the operation bool or uuid', name))
    }
    this.enter(depth)
    const { type, value } = this.value(depth + 1)
    this.take(',')
    if (!this.take(')')) throw this.unexpected('")"')
    if (name === 'bool' && (typeof value === 'number' || typeof value === 'bigint')) {
      return { type: 'byte', value: value ? 1 : 0 }
    }
    const uuid = name === 'uuid' && type === 'string' && uuidOf(value)
    if (uuid) return uuid
    const what = name === 'bool' ? 'a number or a boolean' : 'a UUID as a string'
    const found = typeof value === 'object' ? `a tag of type ${type}` : describe(value)
    throw this.refuse(start, 'invalid', expectedText(`${what} in ${name}()`, found))
  }
}
