/** Structs, and what a field can be. */
import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'transcodec'
import * as Fields from 'transcodec/Fields'
import { isLeftOut, writesNoKey } from '../exceptions.js'
import type { AnyCodec } from '../formats.js'
import type { Draw, Row, Sample, Site } from '../model.js'
import { SECRET_KEY, STRANGER } from '../values.js'

type Field = readonly [key: string, sample: Sample]

export const fieldsOf = (site: Site): ReadonlyArray<Field> =>
  Array.from({ length: site.partCount }, () => site.key()).map((key, index) => [
    key,
    site.inner(index, { parentKeys: site.keys })
  ])

export const objectOf = (fields: ReadonlyArray<Field>, draw: Draw) =>
  Object.fromEntries(
    fields.map(([key, { value }]) => [key, value(draw)]).filter(([, it]) => it !== undefined)
  )

export const structOf = (site: Site, unknownKeys?: 'reject'): Sample => {
  const fields = fieldsOf(site)
  const codecs = Object.fromEntries(fields.map(([key, { codec }]) => [key, codec]))
  const unknownKey = site.isSecret ? SECRET_KEY : `${STRANGER}s`
  return {
    codec: C.struct(codecs, site.isLax ? {} : { unknownKeys }),
    value: (draw) => ({ ...objectOf(fields, draw), ...(draw.oneIn(8) && { [unknownKey]: 1 }) })
  }
}

const own = (key: string) => (whole: any) => (Object.hasOwn(whole, key) ? whole[key] : undefined)

/** The same record in applicative style. */
const applicativeOf = (site: Site): Sample => {
  const fields = fieldsOf(site)
  const all = fields.reduce<Fields.Fields<any, any>>(
    (earlier, [key, { codec }]) =>
      pipe(earlier, Fields.apS(key as never, Fields.field(key, codec, own(key)))),
    Fields.Do
  )
  return { codec: Fields.toCodec(all), value: (draw) => objectOf(fields, draw) }
}

/** A flattened member has no name, and its neighbour may have one that looks like an index. */
const applicativeWithFlattened = (site: Site): Sample => {
  const name = site.keys.has('#1') ? site.key() : '#1'
  site.keys.add(name)
  const property = site.key()
  const [named, flat] = [site.inner(0), site.inner(1, { keys: site.keys })]
  const all = pipe(
    Fields.Do,
    Fields.apS(name as never, Fields.field(name, named.codec, own(name))),
    Fields.apS(property as never, Fields.getter(own(property))(C.flatten(flat.codec)))
  )
  return {
    codec: Fields.toCodec(all as Fields.Fields<any, any>),
    value: (draw) => ({ [name]: named.value(draw), [property]: flat.value(draw) })
  }
}

const field = (wrap: (site: Site) => (codec: AnyCodec) => any, rest?: Partial<Row>): Row => ({
  sorts: ['field'],
  parts: ['value'],
  build: (site) => {
    const part = site.inner()
    return { codec: wrap(site)(part.codec), value: part.value }
  },
  ...rest
})

const flatten: Row = {
  sorts: ['field'],
  parts: ['map'],
  weight: 14,
  meets: ['lazy', 'alt', 'union', 'dispatchToOne', 'record'],
  build: (site) => {
    const part = site.same(0, { keys: site.parentKeys })
    return { codec: C.flatten(part.codec), value: part.value }
  }
}

/** The same field, of which one value in three is left out. */
const sometimes = (row: Row): Row => ({
  ...row,
  build: (site) => {
    const { codec, value } = row.build(site)
    return { codec, value: (draw) => (draw.oneIn(3) ? undefined : value(draw)) }
  }
})

export const records: Record<string, Row> = {
  struct: {
    sorts: ['map'],
    parts: ['field', 'field', 'field'],
    fewest: 0,
    weight: 14,
    meets: ['flatten', 'optional', 'trim', 'float'],
    traits: ['mirrors'],
    build: (site) => structOf(site)
  },
  strictStruct: {
    sorts: ['map'],
    parts: ['field', 'field'],
    fewest: 0,
    weight: 2,
    traits: ['mindsKeys', 'mirrors'],
    build: (site) => structOf(site, 'reject')
  },
  fields: {
    sorts: ['map'],
    parts: ['value', 'value', 'value'],
    fewest: 1,
    weight: 3,
    build: applicativeOf
  },
  flattenInFields: { sorts: ['map'], parts: ['value', 'map'], build: applicativeWithFlattened },
  under: {
    sorts: ['map'],
    parts: ['map'],
    weight: 0.5,
    build: (site) => {
      const key = site.key()
      // Its value is its part's, so the properties must not meet those of a tag or a head.
      const part = site.inner(0, { keys: site.keys, tags: site.tags })
      return { codec: C.under(key)(part.codec), value: part.value }
    }
  },
  flatten,
  optionalFlatten: sometimes({
    ...flatten,
    weight: 4,
    traits: ['judges'],
    exception: writesNoKey,
    build: (site) => {
      const { codec, value } = flatten.build(site)
      return { codec: C.optional(codec), value }
    }
  }),
  optional: sometimes(
    field(() => C.optional, { weight: 8, traits: ['mirrors'], exception: isLeftOut })
  ),
  exactOptional: sometimes(field(() => C.exactOptional, { exception: isLeftOut })),
  named: field((site) => C.named(site.key(site.parentKeys), site.key(site.parentKeys)), {
    weight: 3
  }),
  numbered: field((site) => {
    let number = 0
    while (site.parentKeys.has(`${number}`)) number++
    site.parentKeys.add(`${number}`)
    return C.numbered(number)
  })
}
