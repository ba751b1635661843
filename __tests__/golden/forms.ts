// A value for each wire form. What they are written as stands in golden.json.
import Big from 'big.js'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { Temporal } from 'temporal-polyfill'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Json from 'transcodec/Json'
import * as Minecraft from 'transcodec/Minecraft'
import * as Nbt from 'transcodec/Nbt'
import * as NumberType from 'transcodec/NumberType'
import * as Time from 'transcodec/Time'
import { layoutForms } from '../support/layouts.js'

const uuid = '123e4567-e89b-12d3-a456-426614174000'
const names = ['Low', 'High'] as const
const Point = C.struct({ x: C.byte, y: C.byte })
const point = { x: 1, y: 2 }
const compound = { type: 'compound', value: new Map([['a', { type: 'short', value: 7 }]]) }

/** The codecs that the entries export, by their names there. */
export const exported = {
  C: {
    ...{ boolean: true, byte: -2, short: -300, int: 70_000, varint: 300, long: 2n ** 53n + 1n },
    ...{
      float: Math.fround(0.1),
      double: -0.25,
      string: 'é\0😀',
      uuid,
      booleanArray: [true, false]
    },
    ...{ byteArray: Int8Array.of(-1), shortArray: Int16Array.of(-2), intArray: Int32Array.of(-3) },
    ...{
      longArray: BigInt64Array.of(-4n),
      floatArray: Float32Array.of(1.5),
      doubleArray: Float64Array.of(2.5)
    },
    ...{
      bytes: Uint8Array.of(255, 0),
      url: new URL('https://example.com/a'),
      uri: '../a%20b',
      path: 'a/b',
      charset: 'UTF-8'
    },
    ...{
      safeInteger: -1704164645000,
      base64url: Uint8Array.of(251, 255),
      email: 'a@example.com',
      unknown: { a: [1.5, 'b', true, null] }
    }
  },
  Binary: {
    ...{
      uint8: 200,
      uint16: 40_000,
      uint32: 3e9,
      uint64: 2n ** 64n - 2n,
      uint16LE: 40_000,
      uint32LE: 3e9,
      uint64LE: 258n
    },
    ...{
      int16LE: -2,
      int32LE: -2,
      int64LE: -2n,
      floatLE: 1.5,
      doubleLE: 1.5,
      varlong: -1n,
      zigzagInt: -65,
      zigzagLong: -65n
    },
    ...{ uint24: 9e6, uint24LE: 9e6, int24: -2, int24LE: -2 },
    ...{ rest: Uint8Array.of(1, 2), cString: 'hi' }
  },
  Time: {
    localDate: Temporal.PlainDate.from('2024-02-29'),
    localTime: Temporal.PlainTime.from('09:05:00.12'),
    localDateTime: Temporal.PlainDateTime.from('2024-02-29T09:05'),
    zonedDateTime: Temporal.ZonedDateTime.from('2024-07-01T09:05[Europe/Berlin]'),
    instant: Temporal.Instant.fromEpochNanoseconds(1n),
    duration: Temporal.Duration.from('PT1H2M3.5S'),
    date: new Date(1500),
    epochMillis: new Date(1500),
    epochSeconds: new Date(2000)
  },
  Nbt: { tag: { type: 'float', value: 1.5 }, compound },
  Minecraft: {
    ...{ key: 'minecraft:stone', uuid, uuidCoerced: uuid, style: { bold: true } },
    ...{ blockPosition: { x: -1, y: 2, z: 3 }, vector3d: { x: 0.5, y: 1, z: 2 } },
    legacyComponent: { type: 'nbt', source: 'storage', nbt: 'a', plain: true, storage: 'a:b' },
    component: {
      type: 'text',
      text: 'a',
      color: 'red',
      extra: [{ type: 'keybind', keybind: 'key.jump' }]
    }
  }
}

export const entries = { C, Binary, Time, Nbt, Minecraft }

const composed: Record<string, [C.Codec<any>, unknown]> = {
  unit: [C.unit(() => 0), 0],
  literal: [C.literal('a'), 'a'],
  'enumValue, by value': [C.enumValue([7, 300]), 300],
  'enumValue, by index': [C.enumValue(['a', 0.5]), 0.5],
  'union, by tag': [
    C.union(C.struct({ ok: C.literal(true) }), C.struct({ ok: C.literal(false), n: C.byte })),
    { ok: false, n: 1 }
  ],
  'union, by fit': [C.union(C.struct({ x: C.byte }), Point), point],
  quoted: [C.quoted(C.long), 7n],
  under: [C.under('a')(C.byte), 1],
  numbered: [C.struct({ a: C.numbered(-1)(C.byte) }), { a: 1 }],
  exactOptional: [C.struct({ a: C.exactOptional(C.byte), b: C.exactOptional(C.byte) }), { b: 1 }],
  'NumberType.decimal': [NumberType.decimal(2), new Big('19.9')],
  enumName: [C.enumName(names), 'High'],
  enumOrdinal: [C.enumOrdinal(names), 'High'],
  enumLowercase: [C.enumLowercase(names), 'High'],
  enumDynamic: [C.enumDynamic(names), 'High'],
  enumFriendly: [C.enumFriendly(names, (name) => `${name}!`), 'High'],
  struct: [C.struct({ a: C.named('b')(C.byte), at: C.flatten(Point) }), { a: 9, at: point }],
  absence: [
    C.struct({ a: C.optional(C.byte), b: C.nullable(C.byte), c: C.option(C.byte) }),
    { b: null, c: O.some(1) }
  ],
  withDefault: [
    C.struct({
      a: pipe(
        C.byte,
        C.withDefault(() => 1, { omit: { equals: Object.is } })
      )
    }),
    { a: 1 }
  ],
  tuple: [C.tuple(C.byte, C.string), [1, 'a']],
  list: [C.list(C.byte), [1, 2]],
  set: [C.set(C.byte), new Set([2, 1])],
  listOrSingle: [C.listOrSingle(C.byte), [1]],
  'mapOf, keyable': [
    C.mapOf(C.double, C.byte),
    new Map([
      [1e10, 1],
      [2, 2]
    ])
  ],
  'mapOf, pairs': [C.mapOf(Point, C.byte), new Map([[point, 3]])],
  record: [C.record(C.byte), { a: 1 }],
  either: [C.either(C.byte, C.string), E.right('a')],
  alt: [
    pipe(
      C.byte,
      C.alt(() => Point),
      C.alt(() => C.string)
    ),
    'a'
  ],
  sum: [C.sum('kind')({ none: C.struct({}), point: Point }), { kind: 'point', ...point }],
  dispatch: [C.dispatch(C.short, { keyOf: () => 7, codecFor: () => O.some(Point) }), point],
  registryUnion: [C.registryUnion(new Map([['p', Point]]), { keyOf: () => 'p' }), point],
  version: [C.version(3, Point), point],
  magic: [C.struct({ mark: Binary.magic([0xca, 0xfe]), a: C.byte }), { a: 1 }],
  fixedBytes: [Binary.fixedBytes(2), Uint8Array.of(1, 2)],
  stringOf: [Binary.stringOf(Binary.uint16), 'é'],
  listOf: [Binary.listOf(Binary.uint16)(Binary.listOf(2)(C.byte)), [[1, 2]]],
  prefixed: [Binary.prefixed(C.short)(Point), point],
  bits: [Binary.bits({ high: 3, low: 13 }), { high: 5, low: 258 }],
  ...Object.fromEntries(
    Object.entries(layoutForms).map(([name, [codec, value]]) => [name, [codec, value]])
  ),
  'Binary.of': [Binary.of(Binary.get(Point), Binary.put(Point)), point],
  'Binary.embed': [Binary.embed(Point), point],
  'Json.embed': [Json.embed(Point), point],
  'Cbor.tagged': [Cbor.tagged(1000)(Point), point],
  'Nbt.embed': [Nbt.embed(Point), point],
  'struct, keeping keys': [C.struct({ x: C.byte }, { unknownKeys: 'keep' }), { x: 1, more: 'a' }],
  'extend, replacing': [C.extend({ x: C.string })(Point), { x: 'a', y: 2 }],
  intersect: [C.intersect(C.struct({ z: C.byte }))(Point), { ...point, z: 3 }],
  'sum, other': [
    C.sum('kind')({ none: C.struct({}) }, Point),
    { kind: 'other', code: 'new', ...point }
  ],
  skipInvalid: [C.skipInvalid(C.list(C.byte)), [1, 2]],
  separated: [C.separated(',')(C.byte), [1, 2]],
  'NumberType.codec': [NumberType.codec(NumberType.bigDecimal), new Big('-1.25')],
  dataComponents: [
    Minecraft.dataComponents([
      Minecraft.dataComponent('damage', C.varint),
      Minecraft.dataComponent('rarity', C.string)
    ]),
    { 'minecraft:rarity': 'rare', '!minecraft:damage': true }
  ]
}

export const forms: Record<string, [C.Codec<any>, unknown]> = {
  ...Object.fromEntries(
    Object.entries(exported).flatMap(([entry, values]) =>
      Object.entries(values).map(([name, value]) => [
        `${entry}.${name}`,
        [entries[entry][name], value]
      ])
    )
  ),
  ...composed
}
