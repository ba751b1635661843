// The binary peers, each set up as its documentation advises. A peer makes, from a schema and a
// JSON value, its own form of the value and the two functions.
import avsc from 'avsc'
import { Packr } from 'msgpackr'
import protobuf from 'protobufjs'
import protodef from 'protodef'
import { fold, mapValues } from '../workloads.mjs'

let names = 0
const same = (value) => value
const primitives = [
  'boolean',
  'int',
  'varint',
  'long',
  'float',
  'double',
  'string',
  'doubleArray',
  'intArray'
]

/** The function that gives a value a peer's form. `forms` holds those that differ from JSON. */
const adapter = (forms) =>
  fold({
    ...Object.fromEntries(primitives.map((name) => [name, same])),
    struct: (go, fields) => (value) =>
      Object.fromEntries(fields.map(([name, field]) => [name, go(field)(value[name])])),
    array: (go, item) => (items) => items.map(go(item)),
    nullable: () => same,
    optional: () => same,
    ordinal: () => same,
    map: () => same,
    ...forms
  })

const avro = (schema, value) => {
  const type = avsc.Type.forSchema(
    fold({
      ...Object.fromEntries(primitives.map((name) => [name, name])),
      varint: 'int',
      doubleArray: { type: 'array', items: 'double' },
      intArray: { type: 'array', items: 'int' },
      struct: (go, fields) => ({
        type: 'record',
        name: `R${names++}`,
        fields: fields.map(([name, field]) => ({ name, type: go(field) }))
      }),
      array: (go, item) => ({ type: 'array', items: go(item) }),
      nullable: (go, inner) => ['null', go(inner)],
      optional: (go, inner) => ['null', go(inner)],
      ordinal: (_, symbols) => ({ type: 'enum', name: `E${names++}`, symbols }),
      map: (go, _, values) => ({ type: 'map', values: go(values) }),
      sum: (go, _, cases) => Object.entries(cases).map(([name, each]) => ({ ...go(each), name }))
    })(schema)
  )
  const adapt = adapter({
    optional: () => (value) => value ?? null,
    sum: (go, tag, cases) => (value) => ({ [value[tag]]: go(cases[value[tag]])(value) })
  })
  return {
    value: adapt(schema)(value),
    encode: (value) => type.toBuffer(value),
    decode: (bytes) => type.fromBuffer(bytes)
  }
}

const msgpackr = (_, value) => {
  const packr = new Packr({ structures: [] })
  return { value, encode: (value) => packr.pack(value), decode: (bytes) => packr.unpack(bytes) }
}

const protobufjs = (schema, value) => {
  const nested = {}
  const declare = (definition) => ((nested[`T${names}`] = definition), { type: `T${names++}` })
  const message = (fields) => ({
    fields: Object.fromEntries(
      fields.map(([name, field], index) => [name, { ...field, id: index + 1 }])
    )
  })
  const types = {
    boolean: 'bool',
    int: 'sfixed32',
    varint: 'int32',
    long: 'int64',
    float: 'float',
    double: 'double',
    string: 'string'
  }
  const root = fold({
    ...mapValues(types, (type) => ({ type })),
    doubleArray: { type: 'double', rule: 'repeated' },
    intArray: { type: 'sfixed32', rule: 'repeated' },
    struct: (go, fields) => declare(message(fields.map(([name, field]) => [name, go(field)]))),
    array: (go, item) => ({ ...go(item), rule: 'repeated' }),
    nullable: (go, inner) => go(inner),
    optional: (go, inner) => go(inner),
    ordinal: (_, symbols) =>
      declare({ values: Object.fromEntries(symbols.map((name, index) => [name, index])) }),
    map: (go, _, values) => ({ ...go(values), keyType: 'string' }),
    sum: (go, tag, cases) =>
      declare({
        ...message(Object.entries(mapValues(cases, (each) => go(each)))),
        oneofs: { [tag]: { oneof: Object.keys(cases) } }
      })
  })(schema)
  const type = protobuf.Root.fromJSON({ nested }).lookupType(root.type)
  const adapt = adapter({
    sum: (go, tag, cases) => (value) => ({ [value[tag]]: go(cases[value[tag]])(value) })
  })
  return {
    value: type.fromObject(adapt(schema)(value)),
    encode: (value) => type.encode(value).finish(),
    decode: (bytes) => type.decode(bytes)
  }
}

const compiledProtodef = (schema, value) => {
  const array = (type) => ['array', { countType: 'varint', type }]
  const container = (fields) => ['container', fields.map(([name, type]) => ({ name, type }))]
  const mapper = (symbols) => ['mapper', { type: 'varint', mappings: { ...symbols } }]
  const root = fold({
    ...{
      boolean: 'bool',
      int: 'i32',
      varint: 'varint',
      long: 'i64',
      float: 'f32',
      double: 'f64',
      string: 'string'
    },
    doubleArray: array('f64'),
    intArray: array('i32'),
    struct: (go, fields) => container(fields.map(([name, field]) => [name, go(field)])),
    array: (go, item) => array(go(item)),
    nullable: (go, inner) => ['option', go(inner)],
    optional: (go, inner) => ['option', go(inner)],
    ordinal: (_, symbols) => mapper(symbols),
    map: (go, key, value) => array(container(Object.entries({ key: go(key), value: go(value) }))),
    sum: (go, tag, cases) =>
      container([
        [tag, mapper(Object.keys(cases))],
        ['data', ['switch', { compareTo: tag, fields: mapValues(cases, (each) => go(each)) }]]
      ])
  })(schema)
  const compiler = new protodef.Compiler.ProtoDefCompiler()
  compiler.addTypesToCompile({ string: ['pstring', { countType: 'varint' }], root })
  const proto = compiler.compileProtoDefSync()
  const adapt = adapter({
    long: BigInt,
    map: () => (map) => Object.entries(map).map(([key, value]) => ({ key, value })),
    sum: (go, tag, cases) => (value) => ({ [tag]: value[tag], data: go(cases[value[tag]])(value) })
  })
  return {
    value: adapt(schema)(value),
    encode: (value) => proto.createPacketBuffer('root', value),
    decode: (bytes) => proto.parsePacketBuffer('root', bytes).data
  }
}

export const peers = { avsc: avro, protobufjs, msgpackr, protodef: compiledProtodef }
