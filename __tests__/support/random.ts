/**
 * Randomly composed codecs, each with an arbitrary of its values and the formats in which it must
 * round-trip. It draws from every combinator and layout, and owes nothing to `transcodec/Arbitrary`.
 */
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Cbor from 'transcodec/Cbor'
import * as Fields from 'transcodec/Fields'
import * as Json from 'transcodec/Json'
import { total } from './layouts.js'
import { ANYTHING, leaves, texts, type Formats, type Sample } from './leaves.js'

export type { Formats, Sample }

type Samples = fc.Arbitrary<Sample>
type Wrap = (inner: Sample, seed: number) => Sample

const few = { maxLength: 3 }
const notInTrees = { json: false, nbt: false, snbt: false }

const allOf = (...parts: ReadonlyArray<Formats>): Formats => ({
  binary: parts.every(({ binary }) => binary),
  json: parts.every(({ json }) => json),
  nbt: parts.every(({ nbt }) => nbt),
  snbt: parts.every(({ snbt }) => snbt)
})

/** NBT has no null, so only a field may be absent there. In JSON only a field has both. */
const alone = (sample: Sample): Sample =>
  sample.nothing
    ? { ...sample, json: sample.json && !sample.needsField, nbt: false, snbt: false }
    : sample

const defined = ({ values }: Sample) => values.filter((value) => value !== undefined)

const oneValue = (sample: Sample, seed: number): unknown =>
  fc.sample(defined(sample), { seed, numRuns: 1 })[0]

const container = (
  codec: Sample['codec'],
  values: Sample['values'],
  accepts: string,
  reads: string,
  ...parts: ReadonlyArray<Formats>
): Sample => ({
  codec,
  values,
  nothing: false,
  accepts: accepts.split(' '),
  reads: reads.split(' '),
  ...allOf(...parts)
})

const keeping =
  (wrap: (codec: Sample['codec']) => Sample['codec']): Wrap =>
  (inner) => ({ ...inner, codec: wrap(inner.codec) })

const boxed = (inner: Sample, codec: Sample['codec']): Sample => ({
  ...inner,
  codec,
  values: inner.values.map((box) => ({ box })),
  accepts: ANYTHING
})

/** Any two named codecs may meet in one struct, so no name is used twice. */
let names = 0

/** Wrappers after which a struct is still a struct. */
const structWraps: ReadonlyArray<Wrap> = [
  keeping(C.label('Labelled')),
  keeping(C.refine(() => true, 'never')),
  keeping(C.validate(E.right)),
  keeping(C.check(() => [])),
  keeping(C.withMessage('reworded')),
  keeping(C.sensitive),
  keeping(C.describe({ description: 'described' })),
  keeping((codec) => C.named(`name ${names++}`)(codec)),
  keeping(C.brand<'Branded'>()),
  keeping((codec) => C.lazy(() => codec)),
  keeping((codec) => C.split({ binary: codec, tree: codec })),
  keeping(Binary.prefixed(C.varint)),
  keeping(Binary.prefixed(Binary.uint32LE)),
  keeping(Binary.checksummed(Binary.uint8, total)),
  // Fill may be missing at the end, so something follows it: input that is cut off must be refused.
  keeping((codec) => pipe(codec, Binary.aligned(4, 0xaa), Binary.checksummed(C.varint, total))),
  keeping((codec) => pipe(codec, Binary.aligned(3), Binary.prefixed(C.varint))),
  keeping(
    C.imap(
      (value) => value,
      (value) => value
    )
  )
]

/** The manual's exception "nested absence": a tree has one way to be absent, and NBT has no null. */
const aroundAbsence = (inner: Sample): Partial<Sample> =>
  inner.nothing ? { ...notInTrees, json: inner.json && !inner.omits, needsField: true } : {}

const absent = (inner: Sample, codec: Sample['codec'], values: Sample['values']): Sample => ({
  ...inner,
  ...aroundAbsence(inner),
  codec,
  values,
  nothing: true,
  omits: true,
  accepts: [...inner.accepts, 'null', 'object'],
  reads: [...inner.reads, 'null']
})

/** An outer `nullable` keeps its null, and reads absence as that too. */
const nullable: Wrap = (inner) => ({
  ...absent(inner, C.nullable(inner.codec), fc.option(defined(inner), { freq: 3 })),
  ...(inner.nothing && notInTrees),
  omits: false
})

/** `exactOptional` can only be absent as a field. */
const exactField: Wrap = (inner) =>
  struct({
    exact: absent(inner, C.exactOptional(inner.codec), fc.option(inner.values, { nil: undefined }))
  })

const listed =
  (wrap: (codec: Sample['codec']) => Sample['codec'], sizes: fc.ArrayConstraints = few): Wrap =>
  (item) =>
    container(wrap(item.codec), fc.array(item.values, sizes), 'list object', 'list', alone(item))

/** An item of `many` must take some bytes, and must not start like the terminator. */
const marked = (codec: Sample['codec']): Sample['codec'] =>
  Binary.prefixed(pipe(Binary.uint32, C.atMost(2 ** 24)))(codec)

const defaulted =
  (omit?: { equals: (a: unknown, b: unknown) => boolean }): Wrap =>
  (inner, seed) => {
    const value = oneValue(inner, seed)
    return {
      ...inner,
      ...aroundAbsence(inner),
      codec: pipe(
        inner.codec as C.Codec<{ any?: 1 }>,
        C.withDefault(() => value as never, { omit })
      ),
      values: fc.oneof(defined(inner), fc.constant(value)),
      reads: [...inner.reads, 'null']
    }
  }

const mended =
  (wrap: (value: never) => (codec: C.Codec<{ any?: 1 }>) => Sample['codec']): Wrap =>
  (inner, seed) => ({
    ...inner,
    codec: wrap(oneValue(inner, seed) as never)(inner.codec),
    reads: ANYTHING
  })

/** A codec that is a string in trees, and round-trips wherever its own format does. */
const asString = (inner: Sample, codec: Sample['codec'], fits: boolean): Sample => ({
  ...inner,
  ...{ binary: fits, json: fits, nbt: fits, snbt: fits },
  codec,
  values: defined(inner),
  nothing: false,
  reads: ['string']
})

const recursive: Wrap = (item) => {
  const trees = (depth: number): Sample['values'] =>
    fc
      .tuple(
        defined(item),
        depth === 0 ? fc.constant(0) : fc.array(trees(depth - 1), { maxLength: 2 })
      )
      .map(([item, children]) => ({ item, children: children || [] }))
  const codec = C.recursive<any>((self) => C.struct({ item: item.codec, children: C.list(self) }))
  return container(codec, trees(2), 'object', 'map', item)
}

/** It takes the rest of its map, so it never shares one. */
const keepingKeys: Wrap = (field, seed) => {
  const keep = (fields: C.Properties) => C.struct(fields, { unknownKeys: 'keep' })
  const codec = [
    () => keep({ kept: field.codec }),
    () => C.extend({ kept: field.codec })(keep({ kept: C.int })),
    () => C.pick('kept')(keep({ gone: C.int, kept: field.codec })),
    () => C.omit('gone')(keep({ kept: field.codec, gone: C.int }))
  ][seed % 4]()
  const { values, ...rest } = struct({ kept: field })
  const others = fc.array(fc.tuple(fc.constantFrom('x', 'y', ''), fc.constantFrom('a', 0.5)), few)
  return {
    ...rest,
    codec,
    values: fc.tuple(values, others).map(([own, more]) => ({ ...own, ...Object.fromEntries(more) }))
  }
}

const absenceWraps: ReadonlyArray<Wrap> = [
  (s) => absent(s, C.optional(s.codec), fc.option(s.values, { nil: undefined, freq: 3 })),
  nullable,
  (s) => absent(s, C.option(s.codec), fc.oneof(s.values.map(O.some), fc.constant(O.none))),
  defaulted()
]

const wraps: ReadonlyArray<Wrap> = [
  ...structWraps,
  ...absenceWraps,
  exactField,
  (s) => ({ ...container(C.under('under')(s.codec), defined(s), s.accepts.join(' '), 'map', s) }),
  keepingKeys,
  keeping(Cbor.tagged(1000)),
  keeping(C.compile),
  listed(C.array),
  listed(C.nonEmptyList, { ...few, minLength: 1 }),
  (s) =>
    boxed(
      s,
      pipe(
        s.codec,
        C.imap(
          (box) => ({ box }),
          ({ box }) => box
        )
      )
    ),
  (s) =>
    boxed(
      s,
      pipe(
        s.codec,
        C.transform(
          (box) => E.right({ box }),
          ({ box }) => E.right(box)
        )
      )
    ),
  listed(C.list),
  listed((codec) => C.skipInvalid(C.list(codec))),
  listed(C.iterable),
  listed(Binary.listOf(Binary.uint8)),
  listed((codec) => Binary.many(marked(codec), { until: [0xff, 0] })),
  listed((codec) => Binary.prefixed(C.varint)(Binary.many(marked(codec)))),
  listed(Binary.listOf(2), { minLength: 2, maxLength: 2 }),
  listed((codec) => pipe(C.list(codec), C.minSize(1), C.maxSize(3)), { ...few, minLength: 1 }),
  (s, seed) => ({ ...listed(C.listOrSingle)(s, seed), reads: ANYTHING }),
  (s) =>
    container(
      C.set(s.codec),
      fc.array(s.values, few).map((items) => new Set(items)),
      'object',
      'list',
      alone(s)
    ),
  (s) =>
    container(
      C.record(s.codec),
      fc.array(fc.tuple(texts, s.values), few).map(Object.fromEntries),
      'object',
      'map',
      alone(s)
    ),
  defaulted({ equals: isDeepStrictEqual }),
  mended((value) => C.fallback(() => value)),
  mended((value) => C.recover(() => E.right(value))),
  (s) => asString(s, Json.embed(s.codec), alone(s).json),
  (s) => asString(s, Binary.embed(s.codec), s.binary),
  (s) => asString(s, Binary.of(Binary.get(s.codec), Binary.put(s.codec)), s.binary),
  (s) => ({ ...s, codec: C.make(s.codec, s.codec, 'made'), values: defined(s), binary: false }),
  recursive
]

const wrapped = (inner: Samples, choices: ReadonlyArray<Wrap>): Samples =>
  fc.tuple(fc.constantFrom(...choices), inner, fc.nat()).map(([wrap, s, seed]) => wrap(s, seed))

/** Up to four wrappers in any order. Those of absence come often, so that they meet each other. */
const chained = (inner: Samples): Samples => {
  const wrap = fc.oneof(fc.constantFrom(...wraps), fc.constantFrom(...absenceWraps))
  return fc
    .tuple(inner, fc.array(fc.tuple(wrap, fc.nat()), { minLength: 2, maxLength: 4 }))
    .map(([start, chain]) => chain.reduce((s, [wrap, seed]) => wrap(s, seed), start))
}

const shares = (a: ReadonlyArray<string>, b: ReadonlyArray<string>) => a.some((x) => b.includes(x))

const untagged = (first: Sample, second: Sample): Omit<Sample, 'codec' | 'values'> => ({
  ...allOf(alone(first), alone(second)),
  ...(shares(first.reads, second.reads) && notInTrees),
  nothing: first.nothing || second.nothing,
  omits: first.omits || second.omits,
  accepts: [...first.accepts, ...second.accepts],
  reads: [...first.reads, ...second.reads]
})

const either = ([left, right]: readonly [Sample, Sample]): Sample => ({
  ...untagged(left, right),
  codec: C.either(left.codec, right.codec),
  values: fc.oneof(left.values.map(E.left), right.values.map(E.right)),
  accepts: ['object']
})

const alt = ([first, second]: readonly [Sample, Sample]): Sample => ({
  ...untagged(first, second),
  ...(shares(first.accepts, second.accepts) && { ...notInTrees, binary: false }),
  codec: pipe(
    first.codec,
    C.alt(() => second.codec)
  ),
  values: fc.oneof(first.values, defined(second))
})

const union = (pair: readonly [Sample, Sample]): Sample => ({
  ...alt(pair),
  codec: C.union(pair[0].codec, pair[1].codec)
})

const mapOf = ([key, value]: readonly [Sample, Sample]): Sample => {
  const entries = fc.uniqueArray(fc.tuple(key.values, value.values), {
    ...few,
    comparator: ([a], [b]) => isDeepStrictEqual(a, b)
  })
  const values = entries.map((all) => new Map(all))
  return container(
    C.mapOf(key.codec, value.codec),
    values,
    'object',
    'map list',
    alone(key),
    alone(value)
  )
}

const tuple = (items: ReadonlyArray<Sample>): Sample =>
  container(
    C.tuple(...items.map(({ codec }) => codec)),
    fc.tuple(...items.map(({ values }) => values)),
    'list',
    'list',
    ...items.map(alone)
  )

const struct = (fields: Record<string, Sample>, options?: C.StructOptions): Sample => {
  const entries = Object.entries(fields)
  const values = fc
    .tuple(...entries.map(([key, { values }]) => values.map((value) => [key, value])))
    .map((members) => Object.fromEntries(members.filter(([, value]) => value !== undefined)))
  const codec = C.struct(Object.fromEntries(entries.map(([key, s]) => [key, s.codec])), options)
  return container(codec, values, 'object', 'map', ...Object.values(fields))
}

class Pair {
  constructor(
    readonly first: unknown,
    readonly second: unknown
  ) {}
}

/** Struct codecs. Names end in their level, so that those of one map never collide. */
const structsOf = (level: number, inner: Samples, lower: Samples | undefined): Samples => {
  const [a, b, c, tag] = ['a', 'b', 'c', 'tag'].map((name) => name + level)
  const rename = keeping(C.named(`wire ${level}`, `alias ${level}`))
  const plain = fc.oneof(
    fc.constant(struct({})),
    fc.tuple(inner, inner).map(([x, y]) => struct({ [a]: x, [b]: y })),
    fc.tuple(inner, inner, inner).map(([x, y, z]) => struct({ [c]: x, [a]: rename(y, 0), [b]: z })),
    inner.map((x) => struct({ [a]: x }, { unknownKeys: 'reject' })),
    fc
      .tuple(inner, lower ?? fc.constant(struct({})))
      .map(([x, y]) => struct({ [a]: keeping(C.flatten)(y, 0), [b]: x }))
  )
  const reshaped = fc.tuple(inner, inner).chain(([x, y]) => {
    const both = struct({ [a]: x, [b]: y })
    const one = struct({ [a]: x })
    const partly = struct({ [a]: absent(x, x.codec, fc.option(x.values, { nil: undefined })) })
    return fc.constantFrom(
      { ...both, codec: C.extend({ [b]: y.codec })(one.codec) },
      { ...both, codec: C.extend({ [a]: x.codec })(struct({ [a]: y, [b]: y }).codec) },
      { ...both, codec: C.intersect(struct({ [b]: y }).codec)(one.codec) },
      { ...one, codec: C.pick(a)(both.codec) },
      { ...one, codec: C.omit(b)(both.codec) },
      { ...partly, codec: C.partial(one.codec) }
    )
  })
  const classes = fc.tuple(inner, inner).map(([x, y]) => {
    const fields = pipe(
      Fields.of((first: unknown) => (second: unknown) => new Pair(first, second)),
      Fields.ap(Fields.field(a, x.codec, (pair: Pair) => pair.first)),
      Fields.ap(Fields.field(b, y.codec, (pair: Pair) => pair.second))
    )
    const values = fc.tuple(x.values, y.values).map((both) => new Pair(...both))
    return container(Fields.toCodec(fields), values, ANYTHING.join(' '), 'map', x, y)
  })
  const unions = fc.tuple(plain, plain, fc.nat(4)).map(([x, y, which]): Sample => {
    const literal = (name: string) => container(C.literal(name), fc.constant(name), '', '')
    const own = (name: string, body: Sample) => struct({ [tag]: literal(name), [a]: body })
    const cases = { x: own('x', x), y: own('y', y) }
    const registry = new Map(Object.entries(cases).map(([name, { codec }]) => [name, codec]))
    const keyOf = (value: any): string => value[tag]
    const codecFor = (key: string) => O.fromNullable(registry.get(key))
    const codec = [
      () => C.sum(tag)({ x: x.codec, y: y.codec }),
      () => C.dispatch(C.string, { keyOf, codecFor, field: tag }),
      () => C.registryUnion(registry, { keyOf, field: tag }),
      () => C.union(cases.x.codec, cases.y.codec),
      () =>
        pipe(
          cases.x.codec,
          C.alt(() => cases.y.codec)
        )
    ][which]()
    const tagged = (name: string, s: Sample) => s.values.map((value) => ({ [tag]: name, ...value }))
    const values =
      which === 0
        ? fc.oneof(tagged('x', x), tagged('y', y))
        : fc.oneof(cases.x.values, cases.y.values)
    return container(codec, values, 'object', 'map', x, y)
  })
  const versions = fc.tuple(plain, fc.nat()).map(([s, seed]) => ({
    ...s,
    codec: pipe(
      C.version(1, C.struct({}), { field: tag }),
      C.migrate(200, s.codec, () => oneValue(s, seed))
    )
  }))
  const coded = fc.tuple(plain, plain).map(([x, y]) => {
    const codec = Binary.sumOf(tag, Binary.uint8)({ x: [9, x.codec] }, struct({ [a]: y }).codec)
    const values = fc.oneof(
      x.values.map((value) => ({ [tag]: 'x', ...value })),
      fc.tuple(fc.nat(8), y.values).map(([code, value]) => ({ [tag]: 'other', code, [a]: value }))
    )
    // In a field of its own, since two unions in one map would both have the key `code`.
    return struct({ [a]: container(codec, values, 'object', 'map', x, y) })
  })
  const openSums = fc.tuple(plain, plain).map(([x, y]) => {
    const values = fc.oneof(
      x.values.map((value) => ({ [tag]: 'x', ...value })),
      y.values.map((value) => ({ [tag]: 'other', code: 'y', ...value }))
    )
    const codec = C.sum(tag)({ x: x.codec }, y.codec)
    return struct({ [a]: container(codec, values, 'object', 'map', x, y) })
  })
  const dependents = fc.tuple(plain, plain).map(([x, y]) => {
    const head = C.struct({ [tag]: C.boolean })
    const codec = C.dependent(head, (value) => (value[tag] ? x : y).codec as C.StructCodec<object>)
    const headed = (s: Sample, first: boolean) =>
      s.values.map((rest) => ({ [tag]: first, ...rest }))
    return container(codec, fc.oneof(headed(x, true), headed(y, false)), 'object', 'map', x, y)
  })
  const all = fc.oneof(
    { arbitrary: plain, weight: 4 },
    { arbitrary: unions, weight: 2 },
    coded,
    openSums,
    dependents,
    reshaped,
    classes,
    versions
  )
  return fc.oneof({ arbitrary: all, weight: 3 }, wrapped(all, structWraps))
}

const levelsOf = (level: number): { readonly any: Samples; readonly structs?: Samples } => {
  if (level === 0) return { any: leaves }
  const lower = levelsOf(level - 1)
  const inner = fc.oneof(leaves, lower.any)
  const structs = structsOf(level, inner, lower.structs)
  const pairs = fc.tuple(inner, inner)
  const apart = pairs.filter(([x, y]) => !shares(x.reads, y.reads) && !shares(x.accepts, y.accepts))
  const alternatives = fc.oneof(pairs, apart, apart)
  const any = fc.oneof(
    { arbitrary: wrapped(inner, wraps), weight: 5 },
    { arbitrary: chained(inner), weight: 2 },
    { arbitrary: chained(leaves).map((field) => struct({ field })), weight: 3 },
    { arbitrary: structs, weight: 5 },
    alternatives.map(either),
    alternatives.map(alt),
    alternatives.map(union),
    pairs.map(mapOf),
    fc.array(inner, few).map(tuple)
  )
  return { any, structs }
}

/** Random codecs. A failing property prints the codec as it was composed. */
export const samples: Samples = fc
  .oneof(leaves, ...[1, 2, 2, 3, 3].map((level) => levelsOf(level).any))
  .map((sample) => ({ ...alone(sample), toString: () => String(sample.codec) }))

/** A random codec with one of its values; given a format, a codec that round-trips in it. */
export const examples = (format?: keyof Formats): fc.Arbitrary<[Sample, any]> =>
  samples
    .filter((sample) => !format || sample[format])
    .chain((sample) => sample.values.map((value): [Sample, any] => [sample, value]))
