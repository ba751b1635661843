// Every case of the bounds benchmark. A case has a `format` and a `name`, an `input(size)` that gives
// bytes and the count of their pieces, a `codec()`, the `decode` of its format, and a `check`.
import assert from 'node:assert'
import * as Params from '../../dist/esm/Params.js'
import * as Stream from '../../dist/esm/Stream.js'
import { Binary, C } from '../transcodec.mjs'
import { failsWith, gives, hasAll } from './checks.mjs'
import { ignoring, jsonLike, overlapping } from './codecs.mjs'
import { fill, hex, join, keyOf, nest, uint32, varint } from './inputs.mjs'
import { treeCases } from './trees.mjs'

const casesOf = (format, decode, rows) =>
  rows.map(([name, input, codec, check]) => ({ format, decode, name, input, codec, check }))

const counted = (piece) => (size) => {
  const { bytes, count } = fill(size, piece)
  return { count, bytes: join(varint(count), bytes) }
}

const listOf = (codec) => () => C.list(codec())
const lists = () => C.recursive((self) => C.list(self))

const binary = casesOf('binary', Binary.decode, [
  ['empty maps, into unknown', counted([0, 0]), listOf(() => C.unknown), hasAll()],
  [
    'maps of the key 999',
    counted(join([1, 3], '999', [0])),
    listOf(() => C.record(C.byte)),
    hasAll()
  ],
  ['empty structs', counted([0]), listOf(ignoring), hasAll()],
  ['nested lists', counted(nest([1], [0])), lists, hasAll()],
  [
    'nested maps, into overlapping unions',
    counted(nest([2, 1], [2, 0, 0], [0])),
    listOf(overlapping),
    hasAll()
  ],
  [
    'longs that differ in high bits, into a set',
    counted((index) => join(uint32(index), hex('00000000'))),
    () => C.set(C.long),
    hasAll()
  ],
  [
    'lists of items that take no bytes',
    counted([127]),
    () => C.list(C.list(C.struct({}))),
    failsWith('limit')
  ],
  ['endless nesting', counted([1]), lists, failsWith('limit')]
])

const query = (piece) => (size) => fill(size, piece, '&')
const underA = (codec) => () => C.struct({ a: codec() })
const hasAllUnderA = hasAll(({ a }) => a)
const twentyLists = () =>
  C.struct(Object.fromEntries(Array.from({ length: 20 }, (_, at) => [keyOf(at), C.list(C.string)])))
const tagged = () => C.sum('t')({ x: C.struct({ all: C.list(C.int) }), y: C.struct({}) })
const twoTuples = () => C.recursive((self) => C.union(C.tuple(self), C.tuple(self, self), C.string))

const params = casesOf('Params', (codec) => (bytes) => Params.decode(codec)(bytes.toString()), [
  ['keys, ignored', query(keyOf), ignoring, gives({})],
  ['escapes', query('a=%C3%A9+'), underA(listOf(() => C.string)), hasAllUnderA],
  [
    'nested keys, into unknown',
    query((at) => `a.${keyOf(at)}${'.a'.repeat(100)}=x`),
    underA(() => C.unknown),
    hasAllUnderA
  ],
  [
    'nested keys, into a JSON-like union',
    query((at) => `a.${keyOf(at)}${'.a'.repeat(100)}=x`),
    underA(jsonLike),
    hasAllUnderA
  ],
  [
    'nested indexes, into a union of tuples',
    query((at) => `a.${at}${'.0'.repeat(26)}=x`),
    underA(listOf(twoTuples)),
    hasAllUnderA
  ],
  ['rows of 20 lists', query((at) => `a.${at}.k0=x`), underA(listOf(twentyLists)), hasAllUnderA],
  ['one key, with no values', query('a'), underA(() => C.unknown), hasAllUnderA],
  ['keys, into unknown', query(keyOf), () => C.unknown, hasAll()],
  ['bad escapes, ignored', query('%FF=%'), ignoring, gives({})],
  ['rows of tagged unions', query((at) => `a.${at}.t=x`), underA(listOf(tagged)), hasAllUnderA],
  [
    'blanks, each refused',
    query('a='),
    underA(listOf(() => C.optional(C.nonEmpty(C.string)))),
    hasAllUnderA
  ],
  [
    'exponents, into a union',
    query('a=1e3'),
    underA(listOf(() => C.union(C.boolean, C.double))),
    hasAllUnderA
  ],
  ['endless nesting', (size) => fill(size, 'a.'), () => C.unknown, failsWith('limit')],
  ['each an error', query('a=x'), underA(listOf(() => C.int)), failsWith('type', 100)]
])

/** Counts a stream's results by their outcome, and keeps none. */
const tallying = (decode) => (codec) => async (bytes) => {
  const tally = {}
  for await (const result of decode(codec)([bytes])) {
    const outcome = result.left?.[0].code ?? 'read'
    tally[outcome] = (tally[outcome] ?? 0) + 1
  }
  return tally
}

const each = (outcome) => (tally, count) => assert.deepStrictEqual(tally, { [outcome]: count })
const lines = (piece) => (size) => fill(size, join(piece, '\n'))

const jsonLines = casesOf('JSON Lines', tallying(Stream.decodeJsonLines), [
  ['small numbers', lines('0'), () => C.int, each('read')],
  ['blank lines', lines(''), () => C.int, (tally) => assert.deepStrictEqual(tally, {})],
  ['empty maps, into a JSON-like union', lines('{}'), jsonLike, each('read')],
  ['each of the wrong type', lines('0'), () => C.string, each('type')],
  [
    'each 100 errors, 250 deep',
    lines(nest('[', Array(100).fill(0).join(), ']')),
    lists,
    each('type')
  ],
  ['each bad syntax', lines('x'), () => C.int, each('invalid')],
  ['each bad UTF-8', lines([0x80]), () => C.int, each('invalid')]
])

const items = (piece) => (size) => {
  const { bytes, count } = fill(size, piece, ',')
  return { count, bytes: join('[', bytes, ']') }
}

const jsonArray = casesOf('JSON array stream', tallying(Stream.decodeJsonArray), [
  ['small numbers', items('0'), () => C.int, each('read')],
  ['each of the wrong type', items('0'), () => C.string, each('type')]
])

/** The cases by their titles. */
export const cases = new Map(
  [...treeCases, ...jsonLines, ...jsonArray, ...binary, ...params].map((each) => [
    `${each.format}: ${each.name}`,
    each
  ])
)
