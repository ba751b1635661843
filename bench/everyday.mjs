// The codecs that people write from day to day, each beside its equal in zod. A row is a list of
// 100 items. `json` gives the item of an index as `JSON.parse` would.
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as z from 'zod'
import { Binary, C, Fields, IoTs, Time } from './transcodec.mjs'
import { below, word } from './workloads.mjs'

const hex = (length) => word(length, '0123456789abcdef')
const uuid = () => `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`
const instant = () => new Date(1_797_811_200_000 + below(2 ** 30)).toISOString()
const point = () => ({ x: below(2000), y: below(2000) })
const figure = (index) =>
  index % 2 ? { kind: 'circle', r: below(99) } : { kind: 'box', w: below(99), h: below(99) }

class Point {
  constructor(x, y) {
    this.x = x
    this.y = y
  }
}

const x = Fields.field('x', C.int, ({ x }) => x)
const y = Fields.field('y', C.int, ({ y }) => y)
const [circle, box] = [{ r: C.int }, { w: C.int, h: C.int }]
const inOrder = ({ from, to }) => from <= to

const zodPoint = z.object({ x: z.int32(), y: z.int32() })
const zodDate = z.iso.datetime().transform((text) => new Date(text))
const [zodCircle, zodBox] = [{ r: z.int32() }, { w: z.int32(), h: z.int32() }]
const zodFigure = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('circle'), ...zodCircle }),
  z.object({ kind: z.literal('box'), ...zodBox })
])

const roles = ['admin', 'member', 'guest']

/** A user, as a web API would send one. */
const payload = {
  codec: C.struct({
    id: C.uuid,
    email: C.email,
    name: pipe(C.string, C.minSize(1), C.maxSize(80)),
    role: C.enumName(roles),
    createdAt: Time.date,
    logins: pipe(C.safeInteger, C.atLeast(0)),
    bio: C.nullable(C.string),
    locale: pipe(
      C.string,
      C.withDefault(() => 'en')
    ),
    team: C.union(C.string, C.struct({ id: C.int, name: C.string })),
    address: C.optional(C.struct({ city: C.string, zip: pipe(C.string, C.pattern(/^\d{5}$/)) })),
    tags: C.list(C.string),
    flags: C.record(C.boolean)
  }),
  zod: z.object({
    id: z.uuid(),
    email: z.email(),
    name: z.string().min(1).max(80),
    role: z.enum(roles),
    createdAt: zodDate,
    logins: z.int().min(0),
    bio: z.string().nullable(),
    locale: z.string().default('en'),
    team: z.union([z.string(), z.object({ id: z.int32(), name: z.string() })]),
    address: z.object({ city: z.string(), zip: z.string().regex(/^\d{5}$/) }).optional(),
    tags: z.array(z.string()),
    flags: z.record(z.string(), z.boolean())
  }),
  json: (index) => ({
    id: uuid(),
    email: `${word(8)}@${word(6)}.example`,
    name: word(14),
    role: roles[below(3)],
    createdAt: instant(),
    logins: below(5000),
    bio: index % 2 ? word(60) : null,
    ...(index % 3 ? { locale: 'de' } : {}),
    team: index % 2 ? word(8) : { id: below(999), name: word(8) },
    ...(index % 4 ? { address: { city: word(9), zip: word(5, '0123456789') } } : {}),
    tags: [word(5), word(7)],
    flags: { beta: true, staff: index % 5 === 0 }
  })
}

const shapes = {
  struct: { codec: C.struct({ x: C.int, y: C.int }), zod: zodPoint, json: point },
  Fields: {
    codec: pipe(Fields.Do, Fields.apS('x', x), Fields.apS('y', y), Fields.toCodec),
    zod: zodPoint,
    json: point
  },
  'Fields, to a class': {
    codec: pipe(
      Fields.of((x) => (y) => new Point(x, y)),
      Fields.ap(x),
      Fields.ap(y),
      Fields.toCodec
    ),
    zod: zodPoint.transform(({ x, y }) => new Point(x, y)),
    json: point
  },
  flatten: {
    codec: C.struct({ id: C.int, at: C.flatten(C.struct({ x: C.int, y: C.int })) }),
    zod: zodPoint.extend({ id: z.int32() }),
    json: () => ({ id: below(2 ** 20), ...point() }),
    asZodHasIt: ({ id, at }) => ({ id, ...at })
  },
  alt: {
    codec: pipe(
      C.string,
      C.alt(() => C.int),
      C.alt(() => C.struct({ x: C.int, y: C.int }))
    ),
    zod: z.union([z.string(), z.int32(), zodPoint]),
    json: (index) => [word(8), below(2000), point()][index % 3]
  },
  'union, tagged': {
    codec: C.union(
      C.struct({ kind: C.literal('circle'), ...circle }),
      C.struct({ kind: C.literal('box'), ...box })
    ),
    zod: zodFigure,
    json: figure
  },
  'union, untagged': {
    codec: C.union(C.struct(circle), C.struct(box)),
    zod: z.union([z.object(zodCircle), z.object(zodBox)]),
    json: (index) => (index % 2 ? { r: below(99) } : { w: below(99), h: below(99) })
  },
  sum: {
    codec: C.sum('kind')({ circle: C.struct(circle), box: C.struct(box) }),
    zod: zodFigure,
    json: figure
  },
  sumOf: {
    codec: Binary.sumOf(
      'kind',
      Binary.uint8
    )({ circle: [7, C.struct(circle)], box: [9, C.struct(box)] }),
    zod: zodFigure,
    json: figure
  },
  version: {
    codec: C.version(1, C.struct({ x: C.int, y: C.int })),
    zod: zodPoint.extend({ version: z.literal(1) }),
    json: () => ({ version: 1, ...point() }),
    asZodHasIt: (value) => ({ version: 1, ...value })
  },
  'Time.date': { codec: Time.date, zod: zodDate, json: instant },
  uuid: { codec: C.uuid, zod: z.uuid(), json: uuid },
  url: {
    codec: C.url,
    zod: z.url(),
    json: () => `https://${word(8)}.example/${word(10)}?q=${word(5)}`,
    asZodHasIt: (url) => url.href
  },
  safeInteger: {
    codec: C.safeInteger,
    zod: z.int(),
    json: () => 1_797_811_200_000 + below(2 ** 30)
  },
  'sizes, range, pattern': {
    codec: C.struct({
      name: pipe(C.string, C.minSize(1), C.maxSize(40)),
      age: pipe(C.int, C.range(0, 150)),
      code: pipe(C.string, C.pattern(/^[a-z]+$/)),
      note: C.optional(C.string)
    }),
    zod: z.object({
      name: z.string().min(1).max(40),
      age: z.int32().min(0).max(150),
      code: z.string().regex(/^[a-z]+$/),
      note: z.string().optional()
    }),
    json: (index) => ({
      name: word(12),
      age: below(99),
      code: word(6),
      ...(index % 2 ? { note: word(20) } : {})
    })
  },
  check: {
    codec: pipe(
      C.struct({ from: C.int, to: C.int }),
      C.check((span) => (inOrder(span) ? [] : [{ message: 'is too early', path: ['to'] }]))
    ),
    zod: z
      .object({ from: z.int32(), to: z.int32() })
      .refine(inOrder, { message: 'is too early', path: ['to'] }),
    json: () => ({ from: below(100), to: 100 + below(100) })
  },
  fromType: {
    codec: IoTs.fromType(t.strict({ x: t.number, y: t.number })),
    zod: z.object({ x: z.number(), y: z.number() }),
    json: point
  },
  record: {
    codec: C.record(C.int),
    zod: z.record(z.string(), z.int32()),
    json: () => ({ views: below(500), errors: below(500), retries: below(500) })
  },
  'API payload': payload
}

/** Each row's list: as a codec, in zod and as parsed JSON, and how zod would have our value. */
export const everyday = Object.fromEntries(
  Object.entries(shapes).map(([name, { codec, zod, json, asZodHasIt = (value) => value }]) => [
    name,
    {
      codec: C.list(codec),
      zod: z.array(zod),
      input: JSON.parse(JSON.stringify(Array.from({ length: 100 }, (_, index) => json(index)))),
      asZodHasIt: (values) => values.map(asZodHasIt)
    }
  ])
)
