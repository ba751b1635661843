/** Code that tests, takes apart and builds the values of codecs, whatever the format. */
import { none } from '../base/either.js'
import { classOf, getProperty, isDictionary, isRecord, setProperty } from '../base/objects.js'
import type { Field, ShapeOf, SomeCodec } from '../codec/codec.js'
import { impl } from '../codec/define.js'
import { findTag } from '../codec/host.js'
import { withTag } from '../combinators/sum.js'
import type { Site } from './direction.js'
import type { Code, Unit } from './unit.js'

/** Requires an integer of the shape's type and range. */
export const requireInteger = ({ unit, value }: Site, { min, max }: ShapeOf<'integer'>): void => {
  if (min === -0x80000000)
    return unit.require(`typeof ${value} === "number" && (${value} | 0) === ${value}`)
  const type =
    typeof min === 'bigint' ? `typeof ${value} === "bigint"` : `Number.isInteger(${value})`
  unit.require(`${type} && ${value} >= ${unit.constant(min)} && ${value} <= ${unit.constant(max)}`)
}

/** Requires a number that is finite at the shape's width, and gives it at that width. */
export const requireFinite = ({ unit, value }: Site, { width }: ShapeOf<'float'>): Code => {
  unit.require(`typeof ${value} === "number"`)
  const number = width === 'float' ? unit.let(`Math.fround(${value})`) : value
  unit.require(`Number.isFinite(${number})`)
  return number
}

/** Requires an object of fields. The usual one is told without a call. */
export const requireObject = ({ unit, value }: Site): void => {
  const isPlain = `typeof ${value} === "object" && ${value}?.constructor === Object && !Array.isArray(${value})`
  unit.require(`(${isPlain}) || ${unit.call(isRecord, value)}`)
}

/** Requires that an object has none but these keys. */
export const requireKeys = ({ unit, value, tags }: Site, keys: ReadonlyArray<string>): void => {
  const known = new Set(keys)
  const isKnown = (key: string): boolean => known.has(key) || findTag(tags, key) !== undefined
  unit.require(`Object.keys(${value}).every(${unit.constant(isKnown)})`)
}

/** Code for `getProperty`. Engines fold the test away for as long as nobody pollutes the prototype. */
export const property = (unit: Unit, object: Code, key: string): Code => {
  const name = unit.constant(key)
  return `(Object.prototype[${name}] === undefined ? ${object}[${name}] : ${unit.call(getProperty, object, name)})`
}

/** A member of an object to build. It is there if `when` holds, or if there is no `when`. */
export interface Member {
  readonly key: string
  readonly value: Code
  readonly when?: Code
}

/** Builds an object, as far as possible with one literal. */
export const buildObject = (unit: Unit, members: ReadonlyArray<Member>): Code => {
  const optional = members.findIndex(({ when }) => when !== undefined)
  const sure = optional < 0 ? members.length : optional
  // Only in brackets is `__proto__` a key like any other.
  const keyOf = (key: string): Code =>
    key === '__proto__' ? `[${unit.constant(key)}]` : unit.constant(key)
  const literal = members.slice(0, sure).map(({ key, value }) => `${keyOf(key)}: ${value}`)
  const object = unit.let(`{ ${literal.join(', ')} }`)
  for (const { key, value, when = 'true' } of members.slice(sure)) {
    const name = unit.constant(key)
    const store =
      key in Object.prototype
        ? unit.call(setProperty, object, name, value)
        : `${object}[${name}] = ${value}`
    unit.line(`if (${when}) ${store}`)
  }
  return object
}

/** Builds a struct from its decoded fields. As the case of a sum it starts with the tag. */
export const buildStruct = (
  { unit, tag }: Site,
  fields: ReadonlyArray<Field>,
  decode: (field: Field) => Code
): Code => {
  const members = fields.map((field): Member => {
    const value = decode(field)
    return { key: field.key, value, when: field.optional ? `${value} !== undefined` : undefined }
  })
  return buildObject(
    unit,
    tag ? [{ key: tag.name, value: unit.constant(tag.key) }, ...members] : members
  )
}

/** Decodes the case that `key` names, and gives it with its tag if the sum's values have one. */
export const buildCase = (
  site: Site,
  { field, cases = new Map<unknown, SomeCodec>(), tagged }: ShapeOf<'sum'>,
  key: Code,
  decode: (codec: SomeCodec, site: Site) => Code
): Code => {
  const { unit } = site
  const result = unit.let()
  unit.select(key, cases, (codec, key) => {
    const tags = { name: field, key, outer: site.tags }
    const { shape } = codec
    // Building the object with its tag saves the copy that adding it later would take.
    const takesTag =
      tagged &&
      !unit.isCrowded &&
      shape._tag === 'struct' &&
      shape.fields.every(({ key, name }) => key !== field && name !== undefined)
    const value = decode(codec, {
      unit,
      value: site.value,
      level: site.level,
      tags,
      tag: takesTag ? tags : undefined
    })
    const whole =
      tagged && !takesTag
        ? unit.call(withTag, value, unit.constant(field), unit.constant(key))
        : value
    unit.line(`${result} = ${whole}`)
  })
  return result
}

/** The key of a union's value. */
export const keyOf = (site: Site, { field, keyOf, tagged }: ShapeOf<'sum'>): Code => {
  const { unit, value } = site
  if (tagged) requireObject(site)
  else unit.require(`${value} !== undefined`)
  return unit.let(tagged ? property(unit, value, field) : unit.call(keyOf, value))
}

/** Arrays start at most this long, since a count may be a lie. */
const MAX_RESERVED = 1024

/** Builds a list or a set of `count` decoded items. */
export const buildList = (
  { unit, most }: Site,
  { collection }: ShapeOf<'list'>,
  count: Code,
  decode: (index: Code) => Code
): Code => {
  if (most !== undefined) unit.require(`${count} <= ${most}`)
  const items = unit.let(`new Array(Math.min(${count}, ${MAX_RESERVED}))`)
  unit.loop(count, (index) => unit.line(`${items}[${index}] = ${decode(index)}`))
  return collection === 'set' ? unit.let(`new Set(${items})`) : items
}

/** Builds a map or a record of `count` decoded entries, whose keys must be distinct. */
export const buildMap = (
  { unit, most }: Site,
  { collection }: ShapeOf<'map'>,
  count: Code,
  decode: (index: Code) => readonly [key: Code, value: Code]
): Code => {
  if (most !== undefined) unit.require(`${count} <= ${most}`)
  const map = unit.let(collection === 'map' ? 'new Map()' : '{}')
  unit.loop(count, (index) => {
    const [key, value] = decode(index)
    if (collection === 'map') return unit.line(`${map}.set(${key}, ${value})`)
    unit.require(`!Object.hasOwn(${map}, ${key})`)
    unit.line(unit.call(setProperty, map, key, value))
  })
  if (collection === 'map') unit.require(`${map}.size === ${count}`)
  return map
}

/** The items of a list or a set, as an array. */
export const itemsOf = ({ unit, value }: Site, { collection, count }: ShapeOf<'list'>): Code => {
  unit.require(
    collection === 'set' ? `${unit.call(classOf, value)} === "Set"` : `Array.isArray(${value})`
  )
  const items = collection === 'set' ? unit.let(`Array.from(${value})`) : value
  if (typeof count === 'number') unit.require(`${items}.length === ${count}`)
  return items
}

/** Emits `start` with the size of a map or a record, then `body` for each entry. */
export const eachEntry = (
  { unit, value }: Site,
  { collection }: ShapeOf<'map'>,
  start: (size: Code) => void,
  body: (key: Code, value: Code) => void
): void => {
  const key = unit.fresh()
  if (collection === 'map') {
    const member = unit.fresh()
    unit.require(`${unit.call(classOf, value)} === "Map"`)
    const size = unit.let(`${value}.size`)
    start(size)
    const seen = unit.let('0')
    unit.block(`for (const [${key}, ${member}] of ${value})`, () => {
      unit.line(`${seen}++`)
      body(key, member)
    })
    unit.require(`${seen} === ${size}`)
  } else {
    unit.require(unit.call(isDictionary, value))
    const keys = unit.let(`Object.keys(${value})`)
    start(`${keys}.length`)
    unit.block(`for (const ${key} of ${keys})`, () => body(key, unit.let(`${value}[${key}]`)))
  }
}

/** Code for an optional's absent value, and for its present one. */
export const optionalValue = (
  unit: Unit,
  { absence }: ShapeOf<'optional'>,
  content?: Code
): Code => {
  if (absence !== 'none') return content ?? absence
  return content === undefined ? unit.constant(none) : `{ _tag: "Some", value: ${content} }`
}

/** Emits one branch for an absent value, and one for the content of a present one. */
export const matchOptional = (
  site: Site,
  { absence }: ShapeOf<'optional'>,
  absent: () => void,
  present: (content: Code) => void
): void => {
  const { unit, value } = site
  if (absence === 'none') requireObject(site)
  unit.block(
    `if (${absence === 'none' ? `${value}._tag === "None"` : `${value} === ${absence}`})`,
    absent
  )
  unit.block('else', () => {
    if (absence === 'none') unit.require(`${value}._tag === "Some"`)
    present(absence === 'none' ? unit.let(`${value}.value`) : value)
  })
}

/** Emits a branch for each side of an `Either`. */
export const matchEither = (
  site: Site,
  { left, right }: ShapeOf<'either'>,
  body: (codec: SomeCodec, content: Code, isRight: boolean) => void
): void => {
  const { unit, value } = site
  requireObject(site)
  unit.select(`${value}._tag`, Object.entries({ Left: left, Right: right }), (codec, side) =>
    body(codec, unit.let(side === 'Left' ? `${value}.left` : `${value}.right`), side === 'Right')
  )
}

/** Applies one half of a transform. */
export const applyMapping = (unit: Unit, f: unknown, value: Code): Code => {
  const result = unit.let(unit.call(f, value))
  unit.require(`${result}._tag === "Right"`)
  return unit.let(`${result}.right`)
}

/** Requires that a value which was written passes a check. */
export const requireWritten = ({ unit, value }: Site, { inner, test }: ShapeOf<'check'>): void => {
  const { normalize } = impl(inner).traits
  unit.require(unit.call(test, normalize ? unit.call(normalize, value, unit.run()) : value))
}

/** Up to here comparing one by one beats a look-up. */
const MAX_COMPARED = 8

/** Requires one of these values, and gives its index. */
export const indexIn = ({ unit, value }: Site, values: ReadonlyArray<unknown>): Code => {
  const index = unit.let(
    values.length > MAX_COMPARED
      ? `${unit.constant(new Map(values.map((each, index) => [each, index])))}.get(${value}) ?? -1`
      : values.reduceRight<Code>(
          (rest, each, index) => `${value} === ${unit.constant(each)} ? ${index} : ${rest}`,
          '-1'
        )
  )
  unit.require(`${index} >= 0`)
  return index
}
