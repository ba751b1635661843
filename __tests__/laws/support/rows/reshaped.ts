/** Structs that keep their unknown keys, and structs that are made from others. */
import * as C from 'transcodec'
import { isLeftOut } from '../exceptions.js'
import type { AnyCodec } from '../formats.js'
import type { Draw, Row, Site } from '../model.js'
import { SECRET_KEY } from '../values.js'
import { THE_REST } from './collections.js'
import { anything } from './leaves.js'
import { fieldsOf, objectOf } from './records.js'

type Codecs = Record<string, AnyCodec>

/** Makes the struct of these fields in some roundabout way. `spare` is a key that none of them has. */
type Reshape = (struct: (fields: Codecs) => any, fields: Codecs, spare: string) => AnyCodec

const reshaping = (unknownKeys: 'ignore' | 'keep', reshape: Reshape, rest?: Partial<Row>): Row => ({
  sorts: ['map'],
  parts: ['field', 'field'],
  fewest: 1,
  weight: 0.5,
  traits: unknownKeys === 'keep' ? ['mindsKeys'] : [],
  build: (site: Site) => {
    // Only one codec can take the rest of a map.
    const keeps = unknownKeys === 'keep' && !site.keys.has(THE_REST)
    if (keeps) site.keys.add(THE_REST)
    const [fields, spare] = [fieldsOf(site), site.key()]
    const codecs = Object.fromEntries(fields.map(([key, { codec }]) => [key, codec]))
    const struct = (all: Codecs) => C.struct(all, keeps ? { unknownKeys: 'keep' } : {})
    const otherKeys = site.isSecret ? [SECRET_KEY] : ['x', 'y', '…', spare]
    const other = (draw: Draw) =>
      draw.oneIn(2) && { [draw.pick(otherKeys)]: draw.pick(anything(site)) }
    return {
      codec: reshape(struct, codecs, spare),
      value: (draw) => ({ ...other(draw), ...objectOf(fields, draw), ...other(draw) })
    }
  },
  ...rest
})

/** The first field replaces one of another type, and the second is new. */
const extend: Reshape = (struct, fields) =>
  C.extend(fields)(struct({ [Object.keys(fields)[0]]: C.bytes }))

const pick: Reshape = (struct, fields, spare) =>
  C.pick(...Object.keys(fields))<any>(struct({ [spare]: C.int, ...fields }))

const omit: Reshape = (struct, fields, spare) =>
  C.omit(spare)<any>(struct({ ...fields, [spare]: C.int }))

const partial = (unknownKeys: 'ignore' | 'keep'): Row => {
  const row = reshaping(unknownKeys, (struct, fields) => C.partial(struct(fields)), {
    parts: ['value'],
    exception: (value, ...rest) => Object.values(value).some((it) => isLeftOut(it, ...rest))
  })
  return {
    ...row,
    build: (site) => {
      const { codec, value } = row.build(site)
      return { codec, value: (draw) => (draw.oneIn(4) ? {} : value(draw)) }
    }
  }
}

export const reshaped: Record<string, Row> = {
  keepingStruct: reshaping('keep', (struct, fields) => struct(fields), {
    fewest: 0,
    weight: 2,
    meets: ['flatten', 'named', 'optional'],
    traits: ['mindsKeys', 'mirrors']
  }),
  extend: reshaping('ignore', extend),
  pick: reshaping('ignore', pick, { weight: 0.2 }),
  omit: reshaping('ignore', omit, { weight: 0.2 }),
  partial: partial('ignore'),
  keepingExtend: reshaping('keep', extend),
  keepingPick: reshaping('keep', pick),
  keepingOmit: reshaping('keep', omit),
  keepingPartial: partial('keep'),
  intersect: {
    sorts: ['map'],
    parts: ['map', 'map'],
    weight: 2,
    meets: ['union', 'sum', 'struct', 'keepingStruct'],
    build: (site) => {
      const [first, second] = [site.same(0), site.same(1)]
      return {
        codec: C.intersect(second.codec)(first.codec),
        value: (draw) => ({ ...first.value(draw), ...second.value(draw) })
      }
    }
  }
}
