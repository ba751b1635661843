/** The codecs at the leaves of randomly composed ones, each with an arbitrary of its values. */
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Json from 'transcodec/Json'

/** In which formats every value encodes, and decodes to an equal one. */
export interface Formats {
  readonly binary: boolean
  /** As text and as trees. */
  readonly json: boolean
  readonly nbt: boolean
  readonly snbt: boolean
}

/** A codec, its values, and what the codecs around it need to know. */
export interface Sample extends Formats {
  readonly codec: C.Codec<any, any>
  readonly values: fc.Arbitrary<any>
  /** Whether some value is null, or absent, in trees. */
  readonly nothing: boolean
  /** Whether some value is left out of trees as a field, where null would be written. */
  readonly omits?: boolean
  /** Whether it has both absence and null, which trees tell apart only in a field. */
  readonly needsField?: boolean
  /** The types of value that it may accept. Alternatives that share none cannot overlap. */
  readonly accepts: ReadonlyArray<string>
  /** Likewise, the kinds of tree that it may read. Booleans count as numbers, as in NBT. */
  readonly reads: ReadonlyArray<string>
}

export const ANYTHING = 'boolean number bigint string list object map null'.split(' ')

export const everywhere: Formats = { binary: true, json: true, nbt: true, snbt: true }

export const leaf = <A>(
  codec: C.Codec<A, any>,
  values: fc.Arbitrary<A>,
  accepts: string,
  reads = accepts,
  formats: Partial<Formats> = {}
): Sample => ({
  codec,
  values,
  nothing: false,
  accepts: accepts.split(' '),
  reads: reads.split(' '),
  ...everywhere,
  ...formats
})

const integers = (min: number, max: number, ...codecs: Array<C.Codec<number>>) =>
  codecs.map((codec) => leaf(codec, fc.integer({ min, max }), 'number'))

const bigints = (min: bigint, max: bigint, ...codecs: Array<C.Codec<bigint>>) =>
  codecs.map((codec) =>
    leaf(codec, fc.oneof(fc.bigInt({ min, max }), fc.bigInt(0n, 300n)), 'bigint', 'number string')
  )

const finite = { noNaN: true, noDefaultInfinity: true }
const notAsText = { json: false, snbt: false }
const few = { maxLength: 4 }

const numbers = [
  ...integers(-128, 127, C.byte),
  ...integers(-32768, 32767, C.short, Binary.int16LE),
  ...integers(-(2 ** 31), 2 ** 31 - 1, C.int, C.varint, Binary.int32LE, Binary.zigzagInt),
  ...integers(0, 255, Binary.uint8),
  ...integers(0, 65535, Binary.uint16, Binary.uint16LE),
  ...integers(0, 2 ** 24 - 1, Binary.uint24, Binary.uint24LE),
  ...integers(-(2 ** 23), 2 ** 23 - 1, Binary.int24, Binary.int24LE),
  ...integers(0, 2 ** 32 - 1, Binary.uint32, Binary.uint32LE),
  ...integers(1, 9, C.range(1, 9)(C.int), pipe(C.byte, C.positive, C.atMost(9))),
  ...integers(-9, -1, pipe(C.varint, C.negative, C.atLeast(-9))),
  ...integers(0, 0, pipe(C.short, C.positiveOrZero, C.negativeOrZero)),
  ...bigints(
    -(2n ** 63n),
    2n ** 63n - 1n,
    C.long,
    Binary.int64LE,
    Binary.varlong,
    Binary.zigzagLong
  ),
  ...bigints(0n, 2n ** 64n - 1n, Binary.uint64, Binary.uint64LE),
  ...bigints(0n, 2n ** 60n, C.range(0, 2n ** 60n)(C.long)),
  ...[C.float, Binary.floatLE].map((codec) => leaf(codec, fc.float(finite), 'number')),
  ...[C.double, Binary.doubleLE].map((codec) => leaf(codec, fc.double(finite), 'number')),
  leaf(C.float, fc.oneof(fc.float(), fc.constant(NaN)), 'number', 'number', notAsText),
  leaf(C.double, fc.oneof(fc.double(), fc.constant(-Infinity)), 'number', 'number', notAsText)
]

/** Well-formed text, short and long, and some that has tripped other libraries. */
export const texts = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.string({ unit: 'binary', minLength: 30, maxLength: 50 }),
  fc.constantFrom(
    '',
    '__proto__',
    'constructor',
    '10',
    '2',
    '\ufeffa',
    '\0😀',
    '"\\\n\u2028',
    'null'
  )
)

const strings = [
  ...[C.string, Binary.stringOf(Binary.uint16LE), C.maxSize(100)(C.string)].map((codec) =>
    leaf(codec, texts, 'string')
  ),
  leaf(
    Binary.cString,
    texts.map((text) => text.replaceAll('\0', '')),
    'string'
  ),
  leaf(C.nonEmpty(C.string), fc.string({ minLength: 1 }), 'string'),
  leaf(C.pattern(/^[a-f]+$/)(C.string), fc.stringMatching(/^[a-f]+$/), 'string'),
  leaf(
    C.url,
    fc.webUrl().map((text) => new URL(text)),
    'object',
    'string'
  ),
  leaf(C.uri, fc.constantFrom('urn:isbn:0', '../a?b#c', 'http://example.com'), 'string'),
  leaf(C.path, fc.constantFrom('a/b.txt', '/é'), 'string'),
  leaf(C.charset, fc.constantFrom('UTF-8', 'ISO-8859-1'), 'string'),
  leaf(C.uuid, fc.uuid(), 'string'),
  leaf(
    C.separated(', ')(C.short),
    fc.array(fc.integer({ min: -300, max: 300 })),
    'list object',
    'string'
  ),
  leaf(
    C.stringResolver(
      (n: number) => `#${n}`,
      (text) => (/^#\d$/.test(text) ? O.some(+text[1]) : O.none)
    ),
    fc.nat(9),
    ANYTHING.join(' '),
    'string'
  )
]

const packed = [
  leaf(C.byteArray, fc.int8Array(few), 'object', 'list'),
  leaf(C.shortArray, fc.int16Array(few), 'object', 'list'),
  leaf(C.intArray, fc.int32Array({ maxLength: 80, size: 'max' }), 'object', 'list'),
  leaf(C.longArray, fc.bigInt64Array(few), 'object', 'list'),
  leaf(C.floatArray, fc.float32Array({ ...few, ...finite }), 'object', 'list'),
  leaf(C.doubleArray, fc.float64Array({ ...few, ...finite }), 'object', 'list'),
  leaf(C.doubleArray, fc.float64Array(few), 'object', 'list', notAsText),
  leaf(C.booleanArray, fc.array(fc.boolean(), few), 'list'),
  leaf(C.bytes, fc.uint8Array(), 'object', 'string'),
  leaf(Binary.fixedBytes(3), fc.uint8Array({ minLength: 3, maxLength: 3 }), 'object', 'string'),
  leaf(Binary.prefixed(C.varint)(Binary.rest), fc.uint8Array(), 'object', 'string')
]

enum Level {
  Low = 1,
  High = 5
}
const suits = ['Hearts', 'SPADES', 'it\'s "odd"\n'] as const
const suit = fc.constantFrom(...suits)

const constants = [
  leaf(C.boolean, fc.boolean(), 'boolean', 'number'),
  leaf(C.literal('`${x}`'), fc.constant('`${x}`' as const), 'string'),
  leaf(C.literal(1.5), fc.constant(1.5 as const), 'number'),
  leaf(C.literal(7), fc.constant(7 as const), 'number'),
  leaf(C.literal(false), fc.constant(false as const), 'boolean', 'number'),
  leaf(
    C.unit(() => 'unit'),
    fc.constant('unit'),
    'string',
    'map null'
  ),
  leaf(C.enumName(suits), suit, 'string'),
  leaf(C.enumOrdinal(suits), suit, 'string', 'number'),
  leaf(C.enumLowercase(suits), suit, 'string'),
  leaf(C.enumDynamic(suits), suit, 'string', 'string number'),
  leaf(
    C.enumFriendly(suits, (name) => `of ${name}`),
    suit,
    'string'
  ),
  leaf(C.enumName(Level), fc.constantFrom(Level.Low, Level.High), 'number', 'string')
]

const intInRaw = pipe(
  C.raw,
  C.transform(
    ({ tree, transcoder }) => pipe(C.int.decode(transcoder)(tree), E.mapLeft(C.draw)),
    (tree: number) => E.right({ tree, transcoder: Json.Transcoder })
  )
)

const pair = pipe(
  C.tuple(C.byte, C.byte),
  C.keyable(
    (xy) => xy.join(','),
    (key) => O.some(key.split(',').map(Number) as [number, number])
  )
)

const oddNames = ['__proto__', 'constructor', '"];\n\\ \u2028']

const others = [
  leaf(C.safeInteger, fc.maxSafeInteger(), 'number', 'number string'),
  leaf(C.quoted(C.double), fc.double(finite), 'number', 'number string'),
  leaf(C.quoted(C.long), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), 'bigint', 'number string'),
  leaf(C.base64url, fc.uint8Array(), 'object', 'string'),
  leaf(C.email, fc.constantFrom('a@b', "o'k+1@example.com"), 'string'),
  leaf(C.enumValue(Level), fc.constantFrom(Level.Low, Level.High), 'number'),
  leaf(C.enumValue(['a', 0.5]), fc.constantFrom('a' as const, 0.5 as const), 'string number'),
  {
    ...leaf(C.literal(null), fc.constant(null), 'null', 'null', { nbt: false, snbt: false }),
    nothing: true
  },
  leaf(intInRaw, fc.integer(), ANYTHING.join(' '), 'number', { binary: false }),
  leaf(pair, fc.tuple(fc.nat(9), fc.nat(9)), 'list'),
  leaf(
    Binary.bits({ high: 3, low: 13 }),
    fc.tuple(fc.nat(7), fc.nat(8191)).map(([high, low]) => ({ high, low })),
    'object',
    'map'
  ),
  leaf(
    C.struct({ magic: Binary.magic([0xca, 0xfe]), size: C.varint }),
    fc.nat().map((size) => ({ size })),
    'object',
    'map'
  ),
  leaf(
    C.struct(Object.fromEntries(oddNames.map((name) => [name, C.optional(C.byte)]))),
    fc.subarray(oddNames).map((names) => Object.fromEntries(names.map((name) => [name, 1]))),
    'object',
    'map'
  )
]

const bitFields = { on: 'flag', tilt: { signed: 13 }, mode: [2, { slow: 0, fast: 2 }] } as const
const bitValues = fc.record(
  {
    on: fc.boolean(),
    tilt: fc.integer({ min: -4096, max: 4095 }),
    mode: fc.constantFrom('slow', 'fast')
  },
  { noNullPrototype: true }
)

const layouts = [
  ...(['modifiedUtf8', 'utf16BE', 'utf16LE'] as const).map((encoding) =>
    leaf(Binary.stringIn(encoding)(Binary.uint16), texts, 'string')
  ),
  ...[Binary.stringOf(8), Binary.stringIn('latin1')(4), Binary.stringIn('utf16LE')(8)].map(
    (codec) =>
      leaf(codec, fc.string({ unit: fc.constantFrom('a', 'é', '\x80'), maxLength: 4 }), 'string')
  ),
  leaf(
    Binary.enumOf(Binary.uint16LE)({ low: 3, high: 700 }),
    fc.constantFrom('low', 'high'),
    'string'
  ),
  leaf(Binary.bits(bitFields), bitValues, 'object', 'map'),
  leaf(Binary.bitsLE(bitFields), bitValues, 'object', 'map')
]

/** Every codec that holds no other. */
export const leaves: fc.Arbitrary<Sample> = fc.oneof(
  ...[numbers, strings, packed, constants, others, layouts].map((group) => ({
    arbitrary: fc.constantFrom(...group),
    weight: Math.min(group.length, 12)
  }))
)
