/** The two things that JSON is written as: plain values, and text. */
import { toJsonLong } from '../formats/json/transcoder.js'
import { escaped, spellNumber } from '../formats/json/write.js'
import { setProperty } from '../run/objects.js'
import { buildObject } from './build.js'
import type { Code, Unit } from './unit.js'

/** A tree that is known when the code is generated. */
export type Constant = string | number | boolean | null

/** An entry of a struct's map. It is there if `when` holds, or if there is no `when`. */
export interface Entry<Out> {
  /** Without a name, the output is the entries of a flattened field. */
  readonly name: string | undefined
  readonly output: Out
  readonly when?: Code
}

/** Builds outputs from the variables of checked values, and from other outputs. */
export interface Target<Out> {
  /** A constant's tree, now. */
  readonly tree: (value: Constant) => unknown
  /** The output that a variable holds, and the code of an output. */
  readonly of: (tree: Code) => Out
  readonly code: (unit: Unit, output: Out) => Code
  readonly constant: (unit: Unit, value: Constant) => Out
  readonly boolean: (unit: Unit, value: Code) => Out
  readonly integer: (unit: Unit, value: Code) => Out
  readonly long: (unit: Unit, value: Code) => Out
  readonly float: (unit: Unit, value: Code) => Out
  readonly string: (unit: Unit, value: Code) => Out
  readonly tuple: (unit: Unit, items: ReadonlyArray<Out>) => Out
  readonly list: (unit: Unit, count: Code, item: (index: Code) => Out) => Out
  /** The entries of a struct or of a map. They may go into another's, or else `map` closes them. */
  readonly known: (unit: Unit, entries: ReadonlyArray<Entry<Out>>) => Out
  readonly found: (unit: Unit, fill: (add: (name: Code, output: Out) => void) => void) => Out
  readonly map: (entries: Out) => Out
}

const asItIs = (_: Unit, value: Code): Code => value

/** Plain values. An output is the code of one. */
export const values: Target<Code> = {
  tree: (value) => value,
  of: (tree) => tree,
  code: asItIs,
  constant: (unit, value) => unit.constant(value),
  boolean: asItIs,
  integer: (_, value) => `${value} + 0`,
  long: (unit, value) => unit.call(toJsonLong, value),
  float: asItIs,
  string: asItIs,
  tuple: (unit, items) => unit.let(`[${items.join(', ')}]`),
  list: (unit, count, item) => {
    const trees = unit.let('[]')
    unit.loop(count, (index) => unit.line(`${trees}.push(${item(index)})`))
    return trees
  },
  known: (unit, entries) =>
    buildObject(
      unit,
      entries.map(({ name, output, when }) => ({ key: name, value: output, when }))
    ),
  found: (unit, fill) => {
    const map = unit.let('{}')
    fill((name, output) => unit.line(unit.call(setProperty, map, name, output)))
    return map
  },
  map: (entries) => entries
}

/** Text that is known now, or the code of text. Each `+` costs, so known neighbours are joined. */
type Pieces = ReadonlyArray<string | { readonly code: Code }>

const spell = (value: Constant): string =>
  typeof value === 'number' ? spellNumber(value) : JSON.stringify(value)

const concatenate = (unit: Unit, pieces: Pieces): Code => {
  const joined: Array<Pieces[number]> = []
  for (const piece of pieces) {
    const last = joined.length - 1
    if (typeof piece === 'string' && typeof joined[last] === 'string') joined[last] += piece
    else joined.push(piece)
  }
  return joined
    .map((piece) => (typeof piece === 'string' ? unit.constant(piece) : piece.code))
    .join(' + ')
}

const quoted = (unit: Unit, value: Code): Pieces => ['"', { code: unit.call(escaped, value) }, '"']

/** Engines keep joined text as a tree of pieces. Past this length the tree is made one piece. */
const CHUNK = 8192

/** Reading a character makes the engine copy the pieces of a text into one, and free them. */
const flattened = (text: string): string => (text.charCodeAt(0) > 0 ? text : '')

/** Any number of members, with commas between. Text beyond `maxBytes` is left to the plain codec. */
const separated = (unit: Unit, fill: (add: (member: Pieces) => void) => void): Pieces => {
  const [done, text] = [unit.let('""'), unit.let('""')]
  fill((member) => {
    unit.block(`if (${text} === "")`, () => unit.line(`${text} = ${concatenate(unit, member)}`))
    unit.block('else', () => {
      unit.block(`if (${text}.length > ${CHUNK})`, () => {
        unit.line(`${done} += ${unit.call(flattened, text)}; ${text} = ""`)
        unit.require(`${done}.length <= ${unit.run()}.limits.maxBytes`)
      })
      unit.line(`${text} += ${concatenate(unit, [',', ...member])}`)
    })
  })
  return [{ code: `(${done} + ${text})` }]
}

/** The text of an entry. That of a flattened field may be empty. */
const memberOf = (
  unit: Unit,
  { name, output, when }: Entry<Pieces>
): Omit<Entry<Pieces>, 'name'> => {
  if (name !== undefined) return { output: [`${spell(name)}:`, ...output], when }
  if (typeof output[0] === 'string' && output[0] !== '') return { output }
  const code = unit.let(concatenate(unit, output))
  return { output: [{ code }], when: `${code} !== ""` }
}

/** A long run of pieces is put in a variable, so that the code around it does not repeat them. */
const settled = (unit: Unit, pieces: Pieces): Pieces =>
  pieces.length > 64 ? [{ code: unit.let(concatenate(unit, pieces)) }] : pieces

/** Compact text. */
export const text: Target<Pieces> = {
  tree: spell,
  of: (code) => [{ code }],
  code: concatenate,
  constant: (_, value) => [spell(value)],
  boolean: (_, value) => [{ code: `(${value} ? "true" : "false")` }],
  integer: (_, value) => [{ code: `("" + ${value})` }],
  long: (_, value) => [{ code: `("" + ${value})` }],
  float: (unit, value) => [{ code: unit.call(spellNumber, value) }],
  string: quoted,
  tuple: (unit, items) =>
    settled(unit, ['[', ...items.flatMap((item, index) => [index ? ',' : '', ...item]), ']']),
  list: (unit, count, item) => [
    '[',
    ...separated(unit, (add) => unit.loop(count, (index) => add(item(index)))),
    ']'
  ],
  found: (unit, fill) =>
    separated(unit, (add) => fill((name, output) => add([...quoted(unit, name), ':', ...output]))),
  known: (unit, entries) => {
    const members = entries.map((entry) => memberOf(unit, entry))
    if (members.length === 0) return ['']
    // Which member has no comma before it is only known now if the first is always there.
    if (members[0].when !== undefined) {
      return separated(unit, (add) =>
        members.forEach(({ output, when = 'true' }) =>
          unit.block(`if (${when})`, () => add(output))
        )
      )
    }
    const pieces = members.flatMap(({ output, when }, index): Pieces => {
      const pieces = index ? [',', ...output] : output
      return when ? [{ code: `(${when} ? ${concatenate(unit, pieces)} : "")` }] : pieces
    })
    return settled(unit, pieces)
  },
  map: (entries) => ['{', ...entries, '}']
}
