import fc from 'fast-check'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Derive from 'transcodec/Derive'
import * as Json from 'transcodec/Json'
import { itemFormats } from '../formats/items/support.js'
import { examples } from '../support/random.js'
import { right } from '../support/results.js'
import { runsOf } from '../support/runs.js'
import { tangles } from './tangles.js'

const numRuns = runsOf(400)

const limits = fc.oneof(
  fc.constant({}),
  fc.record(
    { maxDepth: fc.nat(4), maxBytes: fc.nat(40), maxEmptyItems: fc.nat(3), maxErrors: fc.nat(3) },
    { requiredKeys: [] }
  )
)

const junk = fc.oneof(
  fc.anything({ withBigInt: true, withMap: true, withSet: true, withDate: true, maxDepth: 1 }),
  fc.constantFrom(undefined, null, -0, NaN, 2 ** 31, 2 ** 53, 1e39, '9007199254740993', '\ud800')
)

/** A copy in which the part that `steps` lead to is replaced, or joined by another. */
const damage = (value: any, [step, ...steps]: number[], replacement: unknown): unknown => {
  if (step === undefined || typeof value !== 'object' || value === null) return replacement
  const change = (items: any[], f) =>
    items.map((item, at) => (at === step % items.length ? f(item) : item))
  const deeper = (part) => damage(part, steps, replacement)
  if (Array.isArray(value)) return step > 6 ? [...value, replacement] : change(value, deeper)
  if (value instanceof Set) return new Set(change([...value], deeper))
  if (value instanceof Map) {
    return new Map(
      change([...value], ([key, part]) => (step > 6 ? [replacement, part] : [key, deeper(part)]))
    )
  }
  if (step > 6) return { ...value, extra: replacement }
  return Object.fromEntries(change(Object.entries(value), ([key, part]) => [key, deeper(part)]))
}

const steps = fc.array(fc.nat(7), { maxLength: 4 })

/** Everything that can be seen of a result, the order of keys included. A reader is no part of it. */
const seen = (value: any): unknown => {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value
  if (value instanceof Date) return [value.getTime()]
  if (Symbol.iterator in value) return [value.constructor.name, ...Array.from(value, seen)]
  return Object.entries(value).map(([key, part]) => [key, key === 'transcoder' ? null : seen(part)])
}

/** A codec is compiled once, since the cases of an open union only get code when they come again. */
const compiled = new WeakMap<object, unknown>()

const expectAlike = (codec, run: (codec) => any) => {
  if (!compiled.has(codec)) compiled.set(codec, C.compile(codec))
  const plain = run(codec)
  expect(seen(run(compiled.get(codec)))).toStrictEqual(seen(plain))
  return plain._tag === 'Right' ? plain.right : undefined
}

test('bytes are written and read alike, good or damaged', () =>
  fc.assert(
    fc.property(
      examples(),
      limits,
      steps,
      junk,
      fc.nat(),
      fc.nat(255),
      ([{ codec }, value], limits, steps, junk, at, byte) => {
        expectAlike(codec, (codec) => Binary.encode(codec, { limits })(damage(value, steps, junk)))
        expectAlike(codec, (codec) => Binary.encode(codec, { limits })(value))
        const bytes =
          expectAlike(codec, (codec) => Binary.encode(codec)(value)) ?? Uint8Array.of(byte)
        const changed = bytes.map((each, index) => (index === at % bytes.length ? byte : each))
        for (const input of [bytes, changed, bytes.subarray(0, at % bytes.length)]) {
          expectAlike(codec, (codec) => Binary.decode(codec, { limits })(input))
        }
      }
    ),
    { numRuns }
  ))

test('JSON trees are written and read alike, good or damaged', () =>
  fc.assert(
    fc.property(examples(), limits, steps, junk, ([{ codec }, value], limits, steps, junk) => {
      expectAlike(codec, (codec) =>
        codec.encode(Json.Transcoder, { limits })(damage(value, steps, junk))
      )
      const tree = expectAlike(codec, (codec) => codec.encode(Json.Transcoder, { limits })(value))
      for (const input of [tree, damage(tree, steps, junk)]) {
        expectAlike(codec, (codec) => codec.decode(Json.Transcoder, { limits })(input))
      }
    }),
    { numRuns }
  ))

test('JSON text is written and read alike, good or damaged', () =>
  fc.assert(
    fc.property(
      examples(),
      limits,
      steps,
      junk,
      fc.nat(),
      ([{ codec }, value], limits, steps, junk, at) => {
        expectAlike(codec, (codec) => Json.encode(codec, { limits })(damage(value, steps, junk)))
        expectAlike(codec, (codec) => Json.encode(codec, { limits })(value))
        const text = expectAlike(codec, (codec) => Json.encode(codec)(value)) ?? 'null'
        const cut = at % text.length
        for (const input of [
          text,
          text.slice(0, cut) + text.slice(cut + 1),
          `${text.slice(0, cut)}9${text.slice(cut)}`
        ]) {
          expectAlike(codec, (codec) => Json.decode(codec, { limits })(input))
        }
      }
    ),
    { numRuns }
  ))

test.each(itemFormats)('$name is written and read alike, good or damaged', ({ format }) =>
  fc.assert(
    fc.property(
      examples(),
      limits,
      steps,
      junk,
      fc.nat(),
      fc.nat(255),
      ([{ codec }, value], limits, steps, junk, at, byte) => {
        const write = (value: unknown, options?: C.Options) =>
          expectAlike(codec, (codec) => format.encode(codec, options)(value))
        write(damage(value, steps, junk), { limits })
        write(value, { limits })
        const bytes: Uint8Array = write(value) ?? Uint8Array.of(byte)
        const cut = at % bytes.length
        for (const input of [
          bytes,
          bytes.map((each, index) => (index === cut ? byte : each)),
          Uint8Array.of(...bytes.subarray(0, cut), byte, ...bytes.subarray(cut))
        ]) {
          expectAlike(codec, (codec) => format.decode(codec, { limits })(input))
        }
      }
    ),
    { numRuns }
  )
)

test('values are told alike, good or damaged', () =>
  fc.assert(
    fc.property(examples(), limits, steps, junk, ([{ codec }, value], limits, steps, junk) => {
      for (const input of [value, damage(value, steps, junk)]) {
        expectAlike(codec, (codec) => Derive.is(codec)(input))
        expectAlike(codec, (codec) => Derive.is(codec, { limits })(input))
      }
    }),
    { numRuns }
  ))

test('branches that overlap and maps that are shared work alike, in every direction', () =>
  fc.assert(
    fc.property(tangles, steps, junk, ([{ codec }, trees], steps, junk) => {
      for (const tree of trees) {
        const value = expectAlike(codec, (codec) => codec.decode(Json.Transcoder)(tree))
        expectAlike(codec, (codec) => Json.decode(codec)(JSON.stringify(tree) ?? ''))
        for (const { format } of itemFormats) {
          const bytes = format.encode(C.unknown)(JSON.parse(JSON.stringify(tree) ?? '0'))
          expectAlike(codec, (codec) => format.decode(codec)(right(bytes)))
        }
        for (const input of [value, tree, damage(value, steps, junk)]) {
          expectAlike(codec, (codec) => codec.encode(Json.Transcoder)(input))
          expectAlike(codec, (codec) => Json.encode(codec)(input))
          expectAlike(codec, (codec) => Derive.is(codec)(input))
          for (const { encode, decode } of [Binary, ...itemFormats.map(({ format }) => format)]) {
            const bytes = expectAlike(codec, (codec) => encode(codec)(input))
            if (bytes) expectAlike(codec, (codec) => decode(codec)(bytes))
          }
        }
      }
    }),
    { numRuns }
  ))
