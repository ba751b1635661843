/** Fields that are packed into bits. */
import type { Codec, StructCodec } from '../../../Codec.js'
import { advance, type Cursor } from '../../bytes/cursor.js'
import { writeFill } from '../../bytes/sink.js'
import { expectOrdered, struct } from '../../codecs/records/struct.js'
import { enumName } from '../../codecs/scalars/enums.js'
import { integer } from '../../codecs/scalars/numbers.js'
import { boolean } from '../../codecs/scalars/scalar.js'
import { overriding } from '../../codecs/wrappers/annotate.js'
import { defineSplit } from '../../codecs/wrappers/custom.js'
import { impl, type Origin } from '../../engine/define.js'
import { catchUnderKey } from '../../run/issues.js'
import { counted, describe } from '../../run/messages.js'
import { getProperty, isObject, setProperty, type Dictionary } from '../../run/objects.js'
import { tableOf, unknownCode } from './codes.js'
import { checkOf, opaque } from './opaque.js'

/** An unsigned number of that width, one bit as a boolean, a signed number, or names by their codes. */
type BitField =
  | number
  | 'flag'
  | { readonly signed: number }
  | readonly [width: number, codes: { readonly [name: string]: number }]

type BitFields = { readonly [name: string]: BitField }

type ValueOf<F> = F extends 'flag'
  ? boolean
  : F extends readonly [number, infer Codes]
    ? `${Extract<keyof Codes, string | number>}`
    : number

type ValuesOf<Fields> = { -readonly [Name in keyof Fields]: ValueOf<Fields[Name]> } & {}

/** How the values of a field become an unsigned number of `width` bits, and come back. */
interface Packing<A> {
  readonly width: number
  /** Checks the values, and writes them in trees. */
  readonly codec: Codec<A>
  readonly pack: (value: A) => number
  /** `offset` is that of the whole, for the error. It throws `FAILED`. */
  readonly unpack: (bits: number, cursor: Cursor, offset: number) => A
}

/** Fields of up to 53 bits have exact numbers. */
const MAX_WIDTH = 53

const noLayout = { layout: 'bits', read: () => 0, write: () => undefined } as const

const flag: Packing<boolean> = { width: 1, codec: boolean, pack: Number, unpack: Boolean }

const unsigned = (width: number): Packing<number> => ({
  width,
  codec: integer(`uint${width}`, width < 32 ? 'int' : 'long', 0, 2 ** width - 1, noLayout),
  pack: (value) => value,
  unpack: (bits) => bits
})

/** Two's complement. */
const signed = (width: number): Packing<number> => {
  const half = 2 ** (width - 1)
  return {
    width,
    codec: integer(`int${width}`, width <= 32 ? 'int' : 'long', -half, half - 1, noLayout),
    pack: (value) => (value < 0 ? value + 2 * half : value),
    unpack: (bits) => (bits < half ? bits : bits - 2 * half)
  }
}

const named = (width: number, codes: { readonly [name: string]: number }): Packing<string> => {
  const table = tableOf(Object.entries(codes))
  table.names.forEach((name, code) => {
    if (!Number.isInteger(code) || code < 0 || code >= 2 ** width)
      throw new RangeError(`the code of ${name} does not fit ${counted(width, 'bit')}`)
  })
  return {
    width,
    codec: enumName(Object.keys(codes)),
    pack: (name) => table.codes.get(name) as number,
    unpack: (bits, cursor, offset) => {
      const name = table.names.get(bits)
      if (name === undefined) throw unknownCode(cursor, offset, 'invalid', table, bits)
      return name
    }
  }
}

const packingOf = (name: string, field: BitField): Packing<unknown> => {
  const valid = (width: unknown): number => {
    if (typeof width === 'number' && Number.isInteger(width) && width >= 1 && width <= MAX_WIDTH)
      return width
    throw new RangeError(`${name} must be 1 to ${MAX_WIDTH} bits wide, not ${describe(width)}`)
  }
  const packing =
    field === 'flag'
      ? flag
      : Array.isArray(field)
        ? named(valid(field[0]), field[1])
        : isObject(field)
          ? signed(valid(field.signed))
          : unsigned(valid(field))
  // Sound: `pack` only ever sees a value that `codec` has checked.
  return packing as Packing<unknown>
}

/** A field's codec that checks its value and writes nothing. */
const checking = (codec: Codec<unknown>): Codec<unknown> =>
  overriding(codec, { write: checkOf(codec) })

const packed = <A>(origin: Origin, fields: BitFields, little: boolean): StructCodec<A> => {
  expectOrdered(fields, 'choose another name')
  const packings = Object.entries(fields).map(
    ([name, each]) => [name, packingOf(name, each)] as const
  )
  const size = packings.reduce((sum, [, { width }]) => sum + width, 0) / 8
  if (!Number.isInteger(size))
    throw new RangeError(`${origin[0]} must fill whole bytes, not ${size * 8} bits`)

  const structOf = (wrap: (codec: Codec<unknown>) => Codec<unknown>): Codec<Dictionary> =>
    struct(Object.fromEntries(packings.map(([name, { codec }]) => [name, wrap(codec)])))
  const check = impl(structOf(checking)).write
  /** Which byte holds a bit, where bits are counted from the highest. */
  const byteOf = (bit: number): number => (little ? size - 1 - (bit >> 3) : bit >> 3)

  const binary = opaque<Dictionary>(origin, {
    read: (cursor) => {
      const start = advance(cursor, size)
      const object: Dictionary = {}
      let bit = 0
      for (const [name, { width, unpack }] of packings) {
        let bits = 0
        for (const end = bit + width; bit < end; bit++) {
          bits = bits * 2 + ((cursor.bytes[start + byteOf(bit)] >> (7 - (bit % 8))) & 1)
        }
        try {
          setProperty(object, name, unpack(bits, cursor, start))
        } catch (thrown) {
          throw catchUnderKey(cursor, thrown, name)
        }
      }
      return object
    },
    write: (object, sink, depth, discriminators) => {
      check(object, sink, depth, discriminators)
      const start = sink.offset
      writeFill(sink, size, 0)
      let bit = 0
      for (const [name, { width, pack }] of packings) {
        const bits = pack(getProperty(object as Dictionary, name))
        for (let place = width - 1; place >= 0; place--, bit++) {
          sink.bytes[start + byteOf(bit)] |= (Math.floor(bits / 2 ** place) % 2) << (7 - (bit % 8))
        }
      }
    }
  })
  return defineSplit(
    origin,
    binary,
    structOf((codec) => codec)
  ) as never
}

/**
 * Fields of bits, the first in the highest. Together they must fill whole bytes. Each is a width,
 * `'flag'`, `{ signed: width }` or `[width, { name: code }]`. In trees they are a struct.
 */
export function bits<Widths extends { readonly [name: string]: number }>(
  widths: Widths
): StructCodec<{ -readonly [Name in keyof Widths]: number }>
// The first signature serves generic callers, for whom the compiler cannot work out `ValueOf`.
export function bits<Fields extends BitFields>(fields: Fields): StructCodec<ValuesOf<Fields>>
export function bits(fields: BitFields): unknown {
  return packed(['bits', { ...fields }], fields, false)
}

/** `bits` with the bytes of the whole reversed, so that the last field lies in the first byte. */
export const bitsLE = <Fields extends BitFields>(fields: Fields): StructCodec<ValuesOf<Fields>> =>
  packed(['bitsLE', { ...fields }], fields, true)
