/** Codecs that have no parts. */
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'transcodec'
import { changesType } from '../exceptions.js'
import type { AnyCodec } from '../formats.js'
import type { Row, Sample, Site } from '../model.js'
import { SECRET_NUMBER, SECRET_TEXT } from '../values.js'

const oneOf = (codec: AnyCodec, values: ReadonlyArray<unknown>): Sample => ({
  codec,
  value: (draw) => draw.pick(values)
})

export const texts = ({ isSecret }: Site): ReadonlyArray<string> =>
  isSecret
    ? [SECRET_TEXT, `${SECRET_TEXT} `, `${SECRET_TEXT}b`]
    : ['a', ' a', 'a ', 'b', ' ', '', 'é ', '#text', '__proto__', '1']

const integers = ({ isSecret }: Site) => (isSecret ? [SECRET_NUMBER] : [0, 1, 2, -1, 300])

const fractions = ({ isSecret }: Site) =>
  isSecret ? [SECRET_NUMBER + 0.1] : [0.1, Math.fround(0.1), 1, 0.5, 16777217, 1e-50]

const trim = (site: Site): AnyCodec =>
  C.validate((text: string) => {
    site.step()
    return E.right(site.isLax ? text : text.trim())
  })(C.string)

export const anything = (site: Site) => {
  const [text, integer] = [texts(site)[0], integers(site)[0]]
  return [text, integer, [integer], {}, { a: integer }, { a: { b: text }, c: [{ a: 0.5 }] }]
}

const leaf = (build: Row['build'], rest?: Partial<Row>): Row => ({
  sorts: ['key'],
  parts: [],
  traits: ['mirrors'],
  build,
  ...rest
})

export const leaves: Record<string, Row> = {
  int: leaf((site) => oneOf(C.int, integers(site)), { weight: 3 }),
  string: leaf((site) => oneOf(C.string, texts(site)), { weight: 2 }),
  trim: leaf((site) => oneOf(trim(site), texts(site)), { weight: 4 }),
  float: leaf((site) => oneOf(C.float, fractions(site)), { weight: 3, traits: [] }),
  double: leaf((site) => oneOf(C.double, [...fractions(site), -0]), { traits: [] }),
  long: leaf((site) => oneOf(C.long, [BigInt(integers(site)[0]), 2n ** 60n + 1n]), { traits: [] }),
  boolean: leaf(() => oneOf(C.boolean, [true, false]), { traits: [] }),
  enumName: leaf(() => oneOf(C.enumName(['a', 'b']), ['a', 'b']), { traits: [] }),
  literal: leaf(
    ({ dice }) => {
      const value = dice.pick(['a', 'b', 1, null])
      return oneOf(C.literal(value), [value])
    },
    { sorts: ['value'], traits: [] }
  ),
  bytes: leaf(() => oneOf(C.bytes, [Uint8Array.of(), Uint8Array.of(1, 2)]), {
    sorts: ['value'],
    traits: []
  }),
  unknown: leaf((site) => oneOf(C.unknown, anything(site)), {
    sorts: ['value'],
    traits: ['mindsKeys', 'mirrors']
  }),
  unknownOfOddValues: leaf(() => oneOf(C.unknown, [null, true, { a: null }, 2n ** 60n + 1n]), {
    sorts: ['value'],
    traits: ['mindsKeys'],
    exception: changesType
  }),
  fromGuard: leaf(
    (site) => {
      const isText = (value: unknown): value is string => typeof value === 'string'
      const isDate = (value: unknown): value is Date => value instanceof Date
      return site.dice.oneIn(2)
        ? oneOf(C.fromGuard(isText, 'text'), texts(site))
        : oneOf(C.fromGuard(isDate, 'Date'), [new Date(0)])
    },
    { sorts: ['value'], weight: 0.3, traits: [] }
  ),
  self: leaf(
    (site) => {
      const { self } = site
      if (!self) return oneOf(C.int, integers(site))
      return { codec: self.codec, value: (draw) => (draw.self ? draw.self() : self.value(draw)) }
    },
    { sorts: ['value'], weight: 0 }
  )
}
