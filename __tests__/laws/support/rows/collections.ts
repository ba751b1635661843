/** Lists, sets and maps, with and without a check of their size. */
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import { differsAsText } from '../exceptions.js'
import type { AnyCodec } from '../formats.js'
import type { Draw, Row, Sample, Site } from '../model.js'
import { SECRET_TEXT } from '../values.js'

/** Stands among a map's taken keys once a codec takes all the others. */
export const THE_REST = 'the rest'

const some = <A>(draw: Draw, item: () => A): Array<A> =>
  Array.from({ length: draw.pick([0, 1, 1, 2, 2, 3]) }, item)

const listOf = (
  make: (item: AnyCodec) => AnyCodec,
  collect: (items: Array<unknown>) => unknown,
  rest?: Partial<Row>
): Row => ({
  sorts: ['value'],
  parts: ['value'],
  build: (site) => {
    const item = site.inner()
    return {
      codec: make(item.codec),
      value: (draw) => collect(some(draw, () => item.value(draw)))
    }
  },
  ...rest
})

const recordOf = (site: Site): Sample => {
  const item = site.inner()
  // Two codecs that both take the rest of a map are a mistake in building.
  if (site.keys.has(THE_REST)) return { codec: C.struct({}), value: () => ({}) }
  // Where the map is shared, a key of another codec would make a value that no tree can hold.
  const others = site.keys.size > 0 ? ['#rest', '…'] : ['a', 'b', '#text', '...', '__proto__', '1']
  const keys = site.isSecret ? [SECRET_TEXT, `${SECRET_TEXT}b`] : ['x', 'y', 'z', ...others]
  site.keys.add(THE_REST)
  return {
    codec: C.record(item.codec),
    value: (draw) => Object.fromEntries(some(draw, () => [draw.pick(keys), item.value(draw)]))
  }
}

const mapOf = (site: Site): Sample => {
  const [key, item] = [site.inner(0, { isKey: true }), site.inner(1)]
  return {
    codec: C.mapOf(key.codec, item.codec),
    value: (draw) => new Map(some(draw, () => [key.value(draw), item.value(draw)]))
  }
}

const sized = (row: Row): Row => ({
  ...row,
  weight: 1,
  traits: ['judges', ...(row.traits ?? []).filter((trait) => trait !== 'mirrors')],
  build: (site) => {
    const { codec, value } = row.build(site)
    const check = site.dice.pick<any>([C.nonEmpty, C.minSize(2), C.maxSize(1)])
    return { codec: site.isLax ? codec : check(codec), value }
  }
})

/** Its items may be refused, since the input is written by a lax codec or is damaged. */
const skipping = (row: Row): Row => ({
  ...row,
  weight: 0.5,
  meets: ['refine', 'strictStruct', 'union'],
  traits: ['judges', ...(row.traits ?? []).filter((trait) => trait !== 'mirrors')],
  build: (site) => {
    const { codec, value } = row.build(site)
    // A record that cannot have the rest of its map is an empty struct.
    return { codec: codec.shape._tag === 'struct' ? codec : C.skipInvalid(codec), value }
  }
})

const list = listOf(C.list, (items) => items, { weight: 3, traits: ['mirrors'] })
const set = listOf(C.set, (items) => new Set(items), { meets: ['trim', 'float'] })
const record: Row = {
  sorts: ['map'],
  parts: ['value'],
  weight: 3,
  traits: ['mindsKeys', 'mirrors'],
  build: recordOf
}
const map: Row = {
  sorts: ['value'],
  parts: ['key', 'value'],
  meets: ['trim', 'sensitive'],
  traits: ['mindsKeys'],
  build: mapOf
}

export const collections: Record<string, Row> = {
  list,
  set,
  record,
  mapOf: { ...map, weight: 2 },
  mapOfAnyKey: { ...map, parts: ['value', 'value'], weight: 0.5 },
  sizedList: sized(list),
  sizedSet: sized(set),
  sizedRecord: sized(record),
  sizedMap: sized(map),
  skippingList: skipping(list),
  skippingSet: skipping(set),
  skippingRecord: skipping(record),
  skippingMap: skipping(map),
  skippingSizedList: skipping(sized(list)),
  separated: {
    sorts: ['value'],
    parts: ['key'],
    exception: differsAsText,
    build: (site) => {
      const item = site.inner(0, { isKey: true })
      const separated = C.separated(site.dice.pick([',', ' ', '.', ', ']))
      // Not every single value has a form as a key.
      const codec = E.getOrElse(() => C.list(item.codec))(
        E.tryCatch(() => separated(item.codec), String)
      )
      return { codec, value: (draw) => some(draw, () => item.value(draw)) }
    }
  },
  tuple: {
    sorts: ['value'],
    parts: ['value', 'value'],
    traits: ['mirrors'],
    build: (site) => {
      const items = [site.inner(0), site.inner(1)]
      return {
        codec: C.tuple(...items.map(({ codec }) => codec)),
        value: (draw) => items.map(({ value }) => value(draw))
      }
    }
  }
}
