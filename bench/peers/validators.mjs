// The validating peers. Each makes, from a schema, a function and a test of its result.
import { Schema as S } from 'effect'
import * as t from 'io-ts'
import * as Sury from 'sury'
import * as z from 'zod'
import { fieldsOf, fold } from '../workloads.mjs'

const casesOf = (go, tag, cases) =>
  Object.entries(cases).map(([name, [, fields]]) =>
    go(['struct', [[tag, ['literal', name]], ...fields]])
  )

const zod = fold({
  ...{
    boolean: z.boolean(),
    int: z.int32(),
    varint: z.int32(),
    long: z.int(),
    float: z.number(),
    double: z.number(),
    string: z.string()
  },
  literal: (_, name) => z.literal(name),
  struct: (go, fields) => z.object(fieldsOf(go, fields)),
  array: (go, item) => z.array(go(item)),
  nullable: (go, inner) => z.nullable(go(inner)),
  optional: (go, inner) => z.optional(go(inner)),
  ordinal: (_, names) => z.enum(names),
  map: (go, key, value) => z.record(go(key), go(value)),
  sum: (go, tag, cases) => z.discriminatedUnion(tag, casesOf(go, tag, cases))
})

const ioTs = fold({
  ...{
    boolean: t.boolean,
    int: t.Int,
    varint: t.Int,
    long: t.Int,
    float: t.number,
    double: t.number,
    string: t.string
  },
  literal: (_, name) => t.literal(name),
  struct: (go, fields) => t.type(fieldsOf(go, fields)),
  array: (go, item) => t.array(go(item)),
  nullable: (go, inner) => t.union([go(inner), t.null]),
  optional: (go, inner) => t.union([go(inner), t.undefined]),
  ordinal: (_, names) => t.keyof(Object.fromEntries(names.map((name) => [name, null]))),
  map: (go, key, value) => t.record(go(key), go(value)),
  sum: (go, tag, cases) => t.union(casesOf(go, tag, cases))
})

const effect = fold({
  ...{
    boolean: S.Boolean,
    int: S.Int,
    varint: S.Int,
    long: S.Int,
    float: S.Number,
    double: S.Number,
    string: S.String
  },
  literal: (_, name) => S.Literal(name),
  struct: (go, fields) => S.Struct(fieldsOf(go, fields)),
  array: (go, item) => S.Array(go(item)),
  nullable: (go, inner) => S.NullOr(go(inner)),
  optional: (go, inner) => S.optionalKey(go(inner)),
  ordinal: (_, names) => S.Literals(names),
  map: (go, key, value) => S.Record(go(key), go(value)),
  sum: (go, tag, cases) => S.Union(casesOf(go, tag, cases))
})

const sury = fold({
  ...{
    boolean: Sury.boolean,
    int: Sury.int32,
    varint: Sury.int32,
    long: Sury.integer,
    float: Sury.number,
    double: Sury.number,
    string: Sury.string
  },
  literal: (_, name) => Sury.literal(name),
  struct: (go, fields) => Sury.schema(fieldsOf(go, fields)),
  array: (go, item) => Sury.array(go(item)),
  nullable: (go, inner) => Sury.nullable(go(inner)),
  optional: (go, inner) => Sury.optional(go(inner)),
  ordinal: (_, names) => Sury.union(names),
  map: (go, key, value) => Sury.record(go(value)),
  sum: (go, tag, cases) => Sury.union(casesOf(go, tag, cases))
})

const zodRunner = (type) => ({
  run: (input) => type.safeParse(input),
  output: (result) => result.data
})

export const peers = (schema) => ({
  'zod compiled': zodRunner(z.compile(zod(schema))),
  Sury: { run: Sury.parseOrThrow(sury(schema)), output: (result) => result },
  zod: zodRunner(zod(schema)),
  'io-ts': { run: ioTs(schema).decode, output: (result) => result.right },
  'Effect Schema': { run: S.decodeUnknownSync(effect(schema)), output: (result) => result }
})
