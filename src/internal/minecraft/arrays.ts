/** UUIDs and positions, which the game keeps as short arrays of numbers. */
import { pipe } from 'fp-ts/lib/function.js'
import type { Annotations, Codec } from '../../Codec.js'
import { fromKey, keyable } from '../codecs/collections/keys.js'
import { intArray } from '../codecs/collections/packed.js'
import { tuple } from '../codecs/collections/tuple.js'
import { struct } from '../codecs/records/struct.js'
import { double, int } from '../codecs/scalars/numbers.js'
import { described, overriding } from '../codecs/wrappers/annotate.js'
import { split } from '../codecs/wrappers/custom.js'
import { mapped } from '../codecs/wrappers/mapping.js'
import { range } from '../codecs/wrappers/ranges.js'
import { imap } from '../codecs/wrappers/transform.js'
import { bits } from '../formats/binary/bits.js'
import { right } from '../run/either.js'
import { failure } from '../run/errors.js'
import { expectedText } from '../run/messages.js'
import { spellUuid, uuid as asText } from '../values/uuid.js'
import { byKind, storedAs } from './forms.js'

/** A value as exactly `count` ints. */
const asInts = <A>(
  count: number,
  to: (ints: Int32Array) => A,
  from: (value: A) => ReadonlyArray<number>
): Codec<A> =>
  mapped(['ints', count], intArray, {
    to: (ints) =>
      ints.length === count
        ? right(to(ints))
        : failure('size', expectedText(`${count} ints`, ints.length)),
    from: (value: A) => right(Int32Array.from(from(value)))
  })

/** The JSON Schema of an int. */
export const intSchema = { type: 'integer', minimum: -0x80000000, maximum: 0x7fffffff }

/** The JSON Schema of a list of exactly `count` items. */
export const listSchema = (
  count: number,
  items: object
): NonNullable<Annotations<never>['schema']> => ({
  type: 'array',
  items,
  minItems: count,
  maxItems: count
})

const toInts = (text: string): ReadonlyArray<number> =>
  (text.replaceAll('-', '').match(/.{8}/g) ?? []).map((word) => parseInt(word, 16))

const fromInts = (ints: Int32Array): string =>
  spellUuid((index) => (ints[index >> 2] >>> (24 - 8 * (index % 4))) & 0xff)

const makeUuid = (name: string, coerced: boolean): Codec<string> => {
  const ints = storedAs(asText, asInts(4, fromInts, toInts))
  const either = byKind('a UUID as four ints or as text', {
    array: ints,
    list: ints,
    string: asText
  })
  const codec = split({
    binary: asText,
    tree: coerced ? overriding(ints, { fromTree: either }) : ints
  })
  const schema = listSchema(4, intSchema)
  const pattern = '^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$'
  return described([name], keyable<string>(String, fromKey(asText))(codec), {
    schema: coerced ? { anyOf: [schema, { type: 'string', pattern }] } : schema
  })
}

/** A lower-case UUID. In trees it is four ints, most significant first; as a map key, its text. */
export const uuid: Codec<string> = /* @__PURE__ */ makeUuid('Minecraft.uuid', false)

/** `uuid`, which also reads the text form from a tree. */
export const uuidCoerced: Codec<string> = /* @__PURE__ */ makeUuid('Minecraft.uuidCoerced', true)

/** Three coordinates; `y` is the height. */
export interface Point {
  readonly x: number
  readonly y: number
  readonly z: number
}

const point = (across: Codec<number>, up = across): Codec<Point> =>
  struct({ x: across, y: up, z: across })

const fromList = (list: ArrayLike<number>): Point => ({ x: list[0], y: list[1], z: list[2] })

type Triple = readonly [number, number, number]

const toList = ({ x, y, z }: Point): Triple => [x, y, z]

/** The bits of each coordinate in a packed position. */
const ACROSS = 26
const UP = 12

const eachWith =
  (f: (value: number, width: number) => number) =>
  ({ x, y, z }: Point): Point => ({ x: f(x, ACROSS), y: f(y, UP), z: f(z, ACROSS) })

const boundsOf = (width: number): [number, number] => [-(2 ** (width - 1)), 2 ** (width - 1) - 1]

const makeBlockPosition = (): Codec<Point> => {
  const signed = (width: number): Codec<number> => pipe(int, range(...boundsOf(width)))
  const packed = imap<Point, Point>(
    eachWith((value, width) => (value << (32 - width)) >> (32 - width)),
    eachWith((value, width) => value & (2 ** width - 1))
  )(bits({ x: ACROSS, z: ACROSS, y: UP }))
  const codec = split({
    binary: storedAs(point(signed(ACROSS), signed(UP)), packed),
    tree: storedAs(point(int), asInts(3, fromList, toList))
  })
  return described(['Minecraft.blockPosition'], codec, {
    schema: listSchema(3, intSchema),
    sample: (random) => fromList([ACROSS, UP, ACROSS].map((width) => random(...boundsOf(width))))
  })
}

/** Three ints in trees. In binary one long, which has 26 bits for `x` and `z` and 12 for `y`. */
export const blockPosition: Codec<Point> = /* @__PURE__ */ makeBlockPosition()

const makeVector = (): Codec<Point> => {
  const doubles = pipe(tuple(double, double, double), imap<Triple, Point>(fromList, toList))
  return described(['Minecraft.vector3d'], storedAs(point(double), doubles), {
    schema: listSchema(3, { type: 'number' })
  })
}

/** Three doubles: a list in trees, and 24 bytes in binary. */
export const vector3d: Codec<Point> = /* @__PURE__ */ makeVector()
