/** Code that tests and takes apart the values of codecs, whatever the format. */
import * as N from '../codecs/scalars/numbers.js'
import { impl, type Impl } from '../engine/define.js'
import type { FieldNode, NodeOf } from '../engine/node.js'
import { classOf, getProperty, isDictionary, isRecord } from '../run/objects.js'
import type { Emit } from './direction.js'
import { depthAt, enter, tagsOf, type Site } from './site.js'
import { Unit, type Code } from './unit.js'

/** The class of each packed array, and the codec of its items. */
export const packedTypes = {
  byte: { type: Int8Array, item: /* @__PURE__ */ impl(N.byte) },
  short: { type: Int16Array, item: /* @__PURE__ */ impl(N.short) },
  int: { type: Int32Array, item: /* @__PURE__ */ impl(N.int) },
  long: { type: BigInt64Array, item: /* @__PURE__ */ impl(N.long) },
  float: { type: Float32Array, item: /* @__PURE__ */ impl(N.float) },
  double: { type: Float64Array, item: /* @__PURE__ */ impl(N.double) }
}

/** Requires an integer of the node's type and range. */
export const requireInteger = ({ unit, value }: Site, { min, max }: NodeOf<'integer'>): void => {
  if (min === -0x80000000)
    return unit.require(`typeof ${value} === "number" && (${value} | 0) === ${value}`)
  const type =
    typeof min === 'bigint' ? `typeof ${value} === "bigint"` : `Number.isInteger(${value})`
  unit.require(`${type} && ${value} >= ${unit.constant(min)} && ${value} <= ${unit.constant(max)}`)
}

/** Requires a number that is finite at the node's width, and gives it at that width. */
export const requireFinite = ({ unit, value }: Site, { width }: NodeOf<'float'>): Code => {
  unit.require(`typeof ${value} === "number"`)
  const number = width === 'float' ? unit.let(`Math.fround(${value})`) : value
  unit.require(`Number.isFinite(${number})`)
  return number
}

/** Requires an object of fields. The usual one is told without a call. */
export const requireObject = ({ unit, value }: Site): void =>
  unit.require(`${value}?.constructor === Object || ${unit.call(isRecord, value)}`)

/** Up to here comparing one by one beats a look-up. */
const MAX_COMPARED = 8

/** Code for whether a value is one of these. */
export const isAmong = (unit: Unit, value: Code, values: ReadonlyArray<unknown>): Code =>
  values.length > MAX_COMPARED
    ? `${unit.constant(new Set(values))}.has(${value})`
    : `(${values.map((each) => `${value} === ${unit.constant(each)}`).join(' || ') || 'false'})`

/** Code for whether an unknown key is a reason to give up, if it ever is. */
export const refusesUnknown = ({ trial }: Site, strict: boolean): Code | undefined =>
  strict ? 'true' : trial?.lossless

/** Requires that an object has no key but these and the tags, where `when` holds. */
export const requireKeys = (
  { unit, value, discriminators }: Site,
  keys: ReadonlyArray<string>,
  when: Code | undefined,
  isAbsent: (member: Code) => Code = () => 'false'
): void => {
  if (when === undefined) return
  const key = unit.fresh()
  const isKnown = isAmong(unit, key, [...keys, ...tagsOf(discriminators).map(({ name }) => name)])
  unit.block(`if (${when}) for (const ${key} in ${value})`, () =>
    unit.require(
      `${isKnown} || !Object.hasOwn(${value}, ${key}) || ${isAbsent(`${value}[${key}]`)}`
    )
  )
}

/** Requires the value of a struct. A property that is `undefined` is no unknown key. */
export const requireStruct = (site: Site, { fields, unknownKeys }: NodeOf<'struct'>): void => {
  const keys = fields.map(({ key }) => key)
  const when = refusesUnknown(site, unknownKeys === 'reject')
  requireObject(site)
  requireKeys(site, keys, when, (member) => `${member} === undefined`)
}

/** Requires the value of a struct, and gives a function for the site of each field's value. */
export const enterStruct = (site: Site, node: NodeOf<'struct'>): ((field: FieldNode) => Site) => {
  const { unit, value, level } = site
  requireStruct(site, node)
  const part = enter(site)
  return ({ key, name }) => {
    const member = part(unit.let(property(unit, value, key)))
    return name === undefined ? { ...member, level } : member
  }
}

/** Requires an array of the tuple's length, and emits each item in turn. */
export const eachOfTuple = <Out>(
  site: Site,
  { items }: NodeOf<'tuple'>,
  emit: Emit<Out>
): Array<Out> => {
  const { unit, value } = site
  unit.require(`Array.isArray(${value}) && ${value}.length === ${items.length}`)
  const part = enter(site)
  return items.map((item, index) => emit(item, part(unit.let(`${value}[${index}]`))))
}

/** Requires a boolean or a string, and gives it. */
export const requireType = ({ unit, value }: Site, type: 'boolean' | 'string'): Code => {
  unit.require(`typeof ${value} === "${type}"`)
  return value
}

/** Requires that the value at a site is this very one. */
export const requireConstant = ({ unit, value }: Site, constant: unknown): void =>
  unit.require(`${value} === ${unit.constant(constant)}`)

/** Code for `getProperty`. Engines fold the test away for as long as nobody pollutes the prototype. */
export const property = (unit: Unit, object: Code, key: string): Code => {
  const name = unit.constant(key)
  return `(Object.prototype[${name}] === undefined ? ${object}[${name}] : ${unit.call(getProperty, object, name)})`
}

/** The key of a union's value. */
export const keyOf = (site: Site, { field, keyOf, tagged }: NodeOf<'sum'>): Code => {
  const { unit, value } = site
  if (tagged) requireObject(site)
  else unit.require(`${value} !== undefined`)
  return unit.let(tagged ? property(unit, value, field) : unit.call(keyOf, value))
}

/** Requires an array, of the list's count if that is fixed. */
export const requireArray = ({ unit, value }: Site, { count }: NodeOf<'list'>): Code => {
  unit.require(`Array.isArray(${value})`)
  if (typeof count === 'number') unit.require(`${value}.length === ${count}`)
  return value
}

/** The items of a list's value, as an array. The plain codec gets those of any other collection. */
export const itemsOf = (site: Site, node: NodeOf<'list'>, { accept }: Impl): Code => {
  const { unit, value } = site
  if (node.collection === 'array') return requireArray(site, node)
  return unit.attempt(unit.call(accept, value, unit.run(), depthAt(site)))
}

/** Emits `body` for each entry of a map or a record, after `start` with their number. */
export const eachEntry = (
  { unit, value }: Site,
  { collection }: NodeOf<'map'>,
  body: (key: Code, value: Code) => void,
  start?: (size: Code) => void
): void => {
  const key = unit.fresh()
  if (collection === 'map') {
    const member = unit.fresh()
    unit.require(`${unit.call(classOf, value)} === "Map"`)
    const size = unit.let(`${value}.size`)
    start?.(size)
    const seen = unit.let('0')
    unit.block(`for (const [${key}, ${member}] of ${value})`, () => {
      unit.line(`${seen}++`)
      body(key, member)
    })
    unit.require(`${seen} === ${size}`)
  } else {
    unit.require(unit.call(isDictionary, value))
    const keys = unit.let(`Object.keys(${value})`)
    start?.(`${keys}.length`)
    unit.block(`for (const ${key} of ${keys})`, () => body(key, unit.let(`${value}[${key}]`)))
  }
}

/** Emits one branch for an absent value, and one for the content of a present one. */
export const matchOptional = (
  site: Site,
  { absence }: NodeOf<'optional'>,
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
  { left, right }: NodeOf<'either'>,
  body: (codec: Impl, content: Code, isRight: boolean) => void
): void => {
  const { unit, value } = site
  requireObject(site)
  unit.select(`${value}._tag`, Object.entries({ Left: left, Right: right }), (codec, side) =>
    body(codec, unit.let(side === 'Left' ? `${value}.left` : `${value}.right`), side === 'Right')
  )
}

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
