// The cases that the tree formats share. Each input is a map whose key "a" holds the load.
import * as Nbt from '../../dist/esm/Nbt.js'
import * as Snbt from '../../dist/esm/Snbt.js'
import { C, Cbor, Json, MessagePack } from '../transcodec.mjs'
import { failsWith, gives, hasAll } from './checks.mjs'
import { flattenedUnion, ignoring, jsonLike, overlapping } from './codecs.mjs'
import { fill, hex, join, keyOf, nest, uint32, varint } from './inputs.mjs'

/** A function from a piece to the input of some size, with `head(count)` before the pieces. */
const between = (head, tail, separator) => (piece) => (size) => {
  const { bytes, count } = fill(size, piece, separator)
  return { count, bytes: join(head(count), bytes, tail) }
}

const textLoads = (quote) => {
  const open = `{${quote}a${quote}:`
  const list = between(() => `${open}[`, ']}', ',')
  const map = between(() => `${open}{`, '}}', ',')
  return {
    'empty maps': list('{}'),
    'empty lists': list('[]'),
    'nested lists': list(nest('[', '', ']')),
    'nested maps': list(nest(open, '{}', '}')),
    'a stray key 30 deep': list(nest(open, '{"text":"","stray":0}', '}', 30)),
    'small numbers': list('0'),
    'maps of the key 999': list('{"999":0}'),
    keys: map((index) => `${quote}${keyOf(index)}${quote}:0`),
    'keys that are numbers': map((index) => `"${9_999_999 - index}":0`),
    escapes: between(() => `${open}"`, '"}')('\\n'),
    'one number': between(() => `${open}0.`, '}')('1'),
    'endless nesting': between(() => open, '')('['),
    list
  }
}

const json = textLoads('"')
const snbt = textLoads('')

/** CBOR and MessagePack differ only in their first bytes. */
const itemLoads = ({ map, list, text, longMap, longList, emptyBytes, wide }) => {
  const key = (name) => join([text + name.length], name)
  const open = join([map + 1], key('a'))
  const listOf = between((count) => join(open, [longList], uint32(count)), '')
  const mapOf = between((count) => join(open, [longMap], uint32(count)), '')
  const stray = join([map + 2], key('text'), key(''), key('stray'), [0])
  return {
    'empty maps': listOf([map]),
    'empty lists': listOf([list]),
    'empty byte strings': listOf(emptyBytes),
    'nested lists': listOf(nest([list + 1], [list])),
    'nested maps': listOf(nest(open, [map])),
    'a stray key 30 deep': listOf(nest(open, stray, '', 30)),
    'maps of an empty byte string': listOf(join(open, emptyBytes)),
    'small numbers': listOf([0]),
    'maps of the key 999': listOf(join([map + 1], key('999'), [0])),
    'wide numbers': listOf(join([wide], hex('7fffffffffffffff'))),
    keys: mapOf((index) => join(key(keyOf(index)), [0])),
    'endless nesting': between(() => open, '')([list + 1]),
    mapOf
  }
}

const cbor = itemLoads({
  map: 0xa0,
  list: 0x80,
  text: 0x60,
  longMap: 0xba,
  longList: 0x9a,
  emptyBytes: [0x40],
  wide: 0x1b
})

const messagePack = itemLoads({
  map: 0x80,
  list: 0x90,
  text: 0xa0,
  longMap: 0xdf,
  longList: 0xdd,
  emptyBytes: [0xc4, 0],
  wide: 0xcf
})

// Bedrock's network dialect is the densest, and detection tries others before it.
const nbtList = (id, piece) =>
  between((count) => join(hex('0a00 09 0161'), [id], varint(count * 2)), [0])(piece)
const nbtStray = join(hex('08 04'), 'text', hex('00 01 05'), 'stray', hex('00 00'))

const formats = {
  JSON: [Json.decode, { ...json, 'wide numbers': json.list('9007199254740993') }],
  SNBT: [
    Snbt.decode,
    {
      ...snbt,
      'empty byte strings': snbt.list('[B;]'),
      'wide numbers': snbt.list('9007199254740993L')
    }
  ],
  NBT: [
    Nbt.decode,
    {
      'empty maps': nbtList(10, [0]),
      'empty lists': nbtList(9, [0, 0]),
      'empty byte strings': nbtList(7, [0]),
      'maps of an empty byte string': nbtList(10, hex('07 0161 00 00')),
      'nested lists': nbtList(9, nest([9, 2], [0, 0])),
      'nested maps': nbtList(10, nest(hex('0a 0161'), [0], [0])),
      'a stray key 30 deep': nbtList(10, nest(hex('0a 0161'), nbtStray, [0], 30)),
      'small numbers': nbtList(1, [0]),
      'maps of the key 999': nbtList(10, join([1, 3], '999', [0, 0])),
      'wide numbers': nbtList(4, hex('feffffffffffffffff01')),
      keys: between(
        () => hex('0a00 0a 0161'),
        [0, 0]
      )((index) => join([1, keyOf(index).length], keyOf(index), [0])),
      'endless nesting': between(() => hex('0a00 09 0161'), '')([9, 2])
    }
  ],
  CBOR: [
    Cbor.decode,
    {
      ...cbor,
      'keys k·2^64': cbor.mapOf((index) =>
        join(hex('c2 4c'), uint32(index + 1), Buffer.alloc(8), [0])
      )
    }
  ],
  MessagePack: [MessagePack.decode, messagePack]
}

const into = (codec, check = hasAll(({ a }) => a)) => ({
  codec: () => C.struct({ a: codec() }),
  check
})

const readers = {
  ignored: { codec: ignoring, check: gives({}) },
  'into unknown': { ...into(() => C.unknown), isOpaque: true },
  'into raw': {
    ...into(
      () => C.raw,
      hasAll(({ a }) => a.transcoder.getList(a.tree))
    ),
    isOpaque: true
  },
  'into a JSON-like union': into(jsonLike),
  'into overlapping unions': into(() => C.list(overlapping())),
  'into a flattened union': into(() => C.list(flattenedUnion())),
  'into longs': into(() => C.list(C.long)),
  'each an error': into(() => C.list(C.string), failsWith('type', 100)),
  'each an unknown key': into(
    () => C.struct({}, { unknownKeys: 'reject' }),
    failsWith('unknownKey', 100)
  ),
  refused: { ...into(() => C.unknown, failsWith('limit')), isOpaque: true },
  'into a double': {
    ...into(() => C.double, gives({ a: 1 / 9 })),
    isOpaque: true
  }
}

/** Loads with their readers. A format that cannot spell a load leaves it out. */
const pairs = [
  ['empty maps', 'ignored'],
  ['empty byte strings', 'ignored'],
  ['nested maps', 'ignored'],
  ['nested lists', 'ignored'],
  ['maps of an empty byte string', 'ignored'],
  ['keys k·2^64', 'ignored'],
  ['empty lists', 'into unknown'],
  ['keys that are numbers', 'into unknown'],
  ['maps of the key 999', 'into unknown'],
  ['escapes', 'into unknown'],
  ['nested lists', 'into raw'],
  ['empty maps', 'into a JSON-like union'],
  ['nested maps', 'into overlapping unions'],
  ['a stray key 30 deep', 'into a flattened union'],
  ['wide numbers', 'into longs'],
  ['one number', 'into a double'],
  ['small numbers', 'each an error'],
  ['keys', 'each an unknown key'],
  ['endless nesting', 'refused']
]

const withPositions = {
  format: 'JSON',
  name: 'keys, each an unknown key, with positions',
  decode: (codec) => Json.decode(codec, { positions: true }),
  input: json.keys,
  ...readers['each an unknown key']
}

/** A long beyond 2^53 has all of the text read by the exact parser. */
const besideWideLong = (load) => ({
  format: 'JSON',
  name: `${load}, ignored beside a wide long`,
  decode: Json.decode,
  input: (size) => ({ bytes: join('{"id":9007199254740993,', json[load](size).bytes.subarray(1)) }),
  codec: () => C.struct({ id: C.long }),
  check: gives({ id: 9007199254740993n })
})

export const treeCases = [
  ...['nested lists', 'maps of the key 999'].map(besideWideLong),
  withPositions,
  ...Object.entries(formats).flatMap(([format, [decode, loads]]) =>
    pairs
      .filter(([load]) => load in loads)
      .map(([load, reader]) => ({
        format,
        name: `${load}, ${reader}`,
        decode,
        input: loads[load],
        ...readers[reader]
      }))
  )
]
