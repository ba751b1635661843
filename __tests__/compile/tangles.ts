/**
 * Random codecs that need not round-trip. Their few keys and values meet all the time, so branches
 * overlap, maps are shared and spellings compete: the cases in which generated code must give up.
 */
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Fields from 'transcodec/Fields'
import * as Time from 'transcodec/Time'
import type { AnyCodec } from '../support/modes.js'

/** A codec with trees that it is likely to read. */
export interface Tangle {
  readonly codec: AnyCodec
  readonly trees: fc.Arbitrary<any>
}

const ID = '123e4567-e89b-12d3-a456-426614174000'
const moments = ['2024-02-29T03:04:05.006Z', '2024-01-02 03:04:05Z', '2023-02-29T03:04:05Z']
const atoms = fc.constantFrom<unknown>(null, true, 1, 2, 0.1, 'x', 'y', '1', ID, ...moments, [], {})
const keys = fc.constantFrom('a', 'b', 'c', 't')

const leaf = (codec: AnyCodec, ...trees: Array<unknown>): Tangle => ({
  codec,
  trees: fc.oneof({ arbitrary: fc.constantFrom(...trees), weight: 12 }, atoms)
})

const leaves = fc.constantFrom(
  leaf(C.int, 1, 2),
  leaf(C.long, 1, '9007199254740993'),
  leaf(C.safeInteger, 1, -(2 ** 40)),
  leaf(pipe(C.int, C.atLeast(2)), 2),
  leaf(C.float, 0.1, 1),
  leaf(C.string, 'x', 'y', ...moments),
  leaf(pipe(C.string, C.pattern(/x/), C.withMessage('no x')), 'x'),
  leaf(C.boolean, true),
  leaf(C.literal('x'), 'x'),
  leaf(C.literal(1), 1),
  leaf(C.enumName(['x', 'y']), 'x', 'y'),
  leaf(C.quoted(C.int), '1'),
  leaf(C.uuid, ID, ID.toUpperCase()),
  leaf(Time.date, ...moments),
  leaf(Time.epochMillis, 1)
)

class Box {
  constructor(readonly content: unknown) {}
}

const same = <A>(value: A) => value
const merged = (...parts: Array<fc.Arbitrary<any>>) =>
  fc.tuple(...parts).map((all) => Object.assign({}, ...all))
const under = (key: string, trees: fc.Arbitrary<unknown>) =>
  trees.map((tree) => (tree === undefined ? {} : { [key]: tree }))
const strays = fc.oneof({ arbitrary: fc.constant({}), weight: 3 }, fc.dictionary(keys, atoms))
const anyOf = (...all: Array<Tangle>) => fc.oneof(...all.map(({ trees }) => trees))

const perhaps = (wrap: (codec: AnyCodec) => AnyCodec, { codec, trees }: Tangle): Tangle => ({
  codec: wrap(codec),
  trees: fc.oneof(trees, trees, fc.constantFrom(undefined, null))
})

/** Codecs that cannot be built, such as a struct with two fields of one name, are left out. */
const built = <P>(parts: fc.Arbitrary<P>, build: (parts: P) => Tangle): fc.Arbitrary<Tangle> =>
  parts
    .map((each) => O.tryCatch(() => build(each)))
    .filter(O.isSome)
    .map(({ value }) => value)

const plainStructs = (inner: fc.Arbitrary<Tangle>) =>
  built(fc.tuple(fc.dictionary(keys, inner, { maxKeys: 2 }), fc.nat(4)), ([fields, strict]) => {
    const entries = Object.entries(fields)
    return {
      codec: C.struct(Object.fromEntries(entries.map(([key, { codec }]) => [key, codec])), {
        unknownKeys: strict === 0 ? 'reject' : 'ignore'
      }),
      trees: merged(strays, ...entries.map(([key, { trees }]) => under(key, trees)))
    }
  })

type Compose = (x: Tangle, y: Tangle, z: Tangle, key: string) => Tangle

const flattening =
  (wrap: (codec: AnyCodec) => AnyCodec): Compose =>
  (x, _, z, key) => ({
    codec: C.struct({ flat: wrap(x.codec), [key]: z.codec }),
    trees: merged(fc.oneof(x.trees, x.trees, strays), under(key, z.trees))
  })

const tagged = (key: string, x: Tangle, y: Tangle, [first, second]: Array<unknown> = ['x', 'y']) =>
  fc.oneof(
    merged(x.trees, fc.constant({ [key]: first })),
    merged(y.trees, fc.constant({ [key]: second }))
  )

const choices: Array<Compose> = [
  (x, y) => ({ codec: C.union(x.codec, y.codec), trees: anyOf(x, y) }),
  (x, y) => ({ codec: C.alt(() => y.codec)(x.codec), trees: anyOf(x, y) })
]

/** Each makes a struct codec of the struct codecs `x` and `y`, and any codec `z`. */
const ofStructs: Array<Compose> = [
  ...choices,
  flattening(C.flatten),
  flattening((codec) => C.optional(C.flatten(codec))),
  flattening((codec) => C.flatten(C.lazy(() => codec))),
  (x, _, z) => ({
    codec: C.struct({ rest: C.flatten(C.record(z.codec)), flat: C.flatten(x.codec) }),
    trees: merged(fc.dictionary(keys, z.trees), x.trees)
  }),
  (x, y, _, key) => ({ codec: C.sum(key)({ x: x.codec, y: y.codec }), trees: tagged(key, x, y) }),
  (x, y, _, field) => ({
    codec: C.migrate(2, y.codec, same)(C.version(1, x.codec, { field })),
    trees: tagged(field, x, y, [1, 2])
  }),
  (x, y, _, field) => {
    const cases = new Map([
      ['x', x.codec],
      ['y', y.codec]
    ])
    const keyOf = (value: object) => (field in value ? 'x' : 'y')
    return { codec: C.registryUnion(cases, { keyOf, field }), trees: tagged(field, x, y) }
  },
  (x, _, z, key) => ({
    codec: pipe(
      Fields.Do,
      Fields.apS(
        key,
        Fields.field(key, z.codec, (value: any) => value[key])
      ),
      Fields.apS(
        'flat',
        Fields.field('flat', C.flatten(x.codec), (value: any) => value.flat)
      ),
      Fields.toCodec
    ),
    trees: merged(x.trees, under(key, z.trees))
  }),
  (_, __, z, key) => ({
    codec: pipe(
      Fields.of((content: unknown) => new Box(content)),
      Fields.ap(Fields.field(key, z.codec, (box: Box) => box.content)),
      Fields.toCodec
    ),
    trees: under(key, z.trees)
  }),
  (x) => ({ ...x, codec: C.imap(same, same)(x.codec) }),
  (x) => ({ ...x, codec: C.refine((value: any) => value.a !== 1, 'is one')(x.codec) })
]

/** Each makes a codec of any codecs. */
const ofAny: Array<Compose> = [
  ...choices,
  ...choices,
  (x, y, z) => ({ codec: C.union(x.codec, y.codec, z.codec), trees: anyOf(x, y, z) }),
  (x, y) => ({ codec: C.either(x.codec, y.codec), trees: anyOf(x, y) }),
  (x, y) => ({ codec: C.tuple(x.codec, y.codec), trees: fc.tuple(x.trees, y.trees) }),
  (x) => ({ codec: C.list(x.codec), trees: fc.array(x.trees, { maxLength: 3 }) }),
  (x) => ({ codec: C.set(x.codec), trees: fc.array(x.trees, { maxLength: 3 }) }),
  (x) => ({ codec: C.listOrSingle(x.codec), trees: fc.oneof(x.trees, fc.tuple(x.trees)) }),
  (x) => ({ codec: C.record(x.codec), trees: fc.dictionary(keys, x.trees) }),
  (x) => perhaps(C.optional, x),
  (x) => perhaps(C.nullable, x),
  (x) => perhaps(C.option, x),
  (x) =>
    perhaps(
      C.withDefault((): any => 1),
      x
    ),
  (x, y) => ({ codec: C.fallback((): any => 1)(x.codec), trees: anyOf(x, y) }),
  (x) => ({
    ...x,
    codec: C.imap(
      (content) => new Box(content),
      (box: Box) => box.content
    )(x.codec)
  }),
  (x) => ({ ...x, codec: C.lazy(() => x.codec) })
]

const composed = (ways: Array<Compose>, first: fc.Arbitrary<Tangle>, any: fc.Arbitrary<Tangle>) =>
  built(fc.tuple(fc.constantFrom(...ways), first, first, any, keys), ([compose, ...parts]) =>
    compose(...parts)
  )

const levelOf = (level: number): Record<'any' | 'structs', fc.Arbitrary<Tangle>> => {
  if (level === 0) return { any: leaves, structs: plainStructs(leaves) }
  const lower = levelOf(level - 1)
  const inner = fc.oneof(leaves, lower.any)
  const structs = fc.oneof(plainStructs(inner), {
    arbitrary: composed(ofStructs, lower.structs, inner),
    weight: 2
  })
  return { any: fc.oneof(structs, composed(ofAny, fc.oneof(inner, lower.structs), inner)), structs }
}

/** A codec with some trees. A failing property prints the codec as it was composed. */
export const tangles = fc
  .oneof(...[1, 2, 2, 3].map((level) => levelOf(level).any))
  .chain(({ codec, trees }) =>
    fc.tuple(
      fc.constant({ codec, toString: () => String(codec) }),
      fc.array(trees, { minLength: 4, maxLength: 4 })
    )
  )
