// Each workload is a schema and a seeded value. A schema is the name of a codec, or a list of a
// form and its parts.
const random = (seed) => () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32
const next = random(20261221)
export const below = (n) => Math.floor(next() * n)
const times = (n, make) => Array.from({ length: n }, make)
// Through JSON, so that strings are flat, as they are after any real parse.
export const word = (length, alphabet = 'abcdefghijklmnopqrstuvwxyz') => {
  const letters = [...alphabet]
  return JSON.parse(JSON.stringify(times(length, () => letters[below(letters.length)]).join('')))
}
const struct = (fields) => ['struct', Object.entries(fields)]

const statuses = ['placed', 'paid', 'shipped', 'delivered']
const orderSchema = struct({
  id: 'int',
  customer: struct({ name: 'string', email: 'string', vip: 'boolean' }),
  status: ['ordinal', statuses],
  note: ['nullable', 'string'],
  items: ['array', struct({ sku: 'string', quantity: 'varint', price: 'double' })],
  tags: ['array', 'string']
})
const order = (_, index = 0) => ({
  id: below(2 ** 30),
  customer: { name: word(12), email: word(24), vip: next() < 0.2 },
  status: statuses[below(4)],
  note: index % 2 === 0 ? word(40) : null,
  items: times(8, () => ({
    sku: word(10),
    quantity: 1 + below(300),
    price: below(1e5) / 100 + 0.005
  })),
  tags: times(3, () => word(6))
})

const eventSchema = struct({
  at: 'long',
  user: ['optional', 'string'],
  counters: ['map', 'string', 'varint'],
  action: [
    'sum',
    'kind',
    {
      click: struct({ x: 'int', y: 'int' }),
      search: struct({ query: 'string', page: ['optional', 'varint'] }),
      buy: struct({ order: 'long', total: 'double', coupon: ['optional', 'string'] })
    }
  ]
})
const sometimes = (key, value) => (next() < 0.5 ? { [key]: value } : {})
const actions = [
  () => ({ kind: 'click', x: below(2000), y: below(2000) }),
  () => ({ kind: 'search', query: word(16), ...sometimes('page', below(9)) }),
  () => ({
    kind: 'buy',
    order: BigInt(below(2 ** 30)) * 4099n,
    total: below(1e5) / 100,
    ...sometimes('coupon', word(8))
  })
]
const event = () => ({
  at: 1_797_811_200_000n + BigInt(below(2 ** 30)),
  ...sometimes('user', word(12)),
  counters: new Map(
    ['views', 'errors', 'retries'].slice(below(4)).map((name) => [name, below(500)])
  ),
  action: actions[below(3)]()
})

export const workloads = {
  small: {
    schema: struct({
      id: 'int',
      x: 'double',
      y: 'double',
      z: 'double',
      yaw: 'float',
      onGround: 'boolean'
    }),
    value: { id: 123456, x: 100.25, y: 64.5, z: -2048.125, yaw: 90.5, onGround: true }
  },
  order: { schema: orderSchema, value: order() },
  batch: {
    schema: struct({ orders: ['array', orderSchema] }),
    value: { orders: times(1000, order) }
  },
  numeric: {
    schema: struct({ samples: 'doubleArray', counts: 'intArray' }),
    value: {
      samples: Float64Array.from(times(10000, () => next() * 1000)),
      counts: Int32Array.from(times(10000, () => below(2 ** 30)))
    }
  },
  text: {
    schema: struct({ lines: ['array', 'string'] }),
    value: {
      lines: times(200, (_, i) =>
        word(5 + below(120), i % 3 === 0 ? 'abcde éüß日本語😀' : undefined)
      )
    }
  },
  mixed: {
    schema: struct({ events: ['array', eventSchema] }),
    value: { events: times(100, event) }
  }
}

/** Longs that `JSON.parse` would round. */
export const wideIds = {
  schema: struct({ rows: ['array', struct({ id: 'long', name: 'string' })] }),
  value: { rows: times(100, () => ({ id: 2n ** 62n + BigInt(below(2 ** 30)), name: word(12) })) }
}

/** Folds a schema. Each form is given its parts as they are, and the fold itself. */
export const fold = (forms) => {
  const go = (schema) =>
    Array.isArray(schema) ? forms[schema[0]](go, ...schema.slice(1)) : forms[schema]
  return go
}

export const mapValues = (object, f) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, f(value, key)]))

/** A struct's fields as an object. */
export const fieldsOf = (go, fields) => mapValues(Object.fromEntries(fields), (field) => go(field))

/** A value as peers like it best: numbers for longs, arrays for typed arrays, objects for maps. */
export const asJson = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, part) => {
      if (typeof part === 'bigint') return Number(part)
      return part instanceof Map
        ? Object.fromEntries(part)
        : ArrayBuffer.isView(part)
          ? [...part]
          : part
    })
  )
