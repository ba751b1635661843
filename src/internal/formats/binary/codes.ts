/** Enums and unions that are numbered, or otherwise marked, as another protocol chose. */
import type { Codec, SomeCodec, StructCodec, TypeOf } from '../../../Codec.js'
import { failAt, runRead, type Cursor } from '../../bytes/cursor.js'
import { runWrite, written } from '../../bytes/sink.js'
import { namedCases, OTHER, type SumOf } from '../../codecs/choices/sum.js'
import { bothStructs } from '../../codecs/records/both.js'
import { expectStruct, struct } from '../../codecs/records/struct.js'
import { caseName, enumName } from '../../codecs/scalars/enums.js'
import { checked } from '../../codecs/wrappers/check.js'
import { defineSplit } from '../../codecs/wrappers/custom.js'
import { impl, readOf, type Impl, type Origin } from '../../engine/define.js'
import { draw, type ErrorCode } from '../../run/errors.js'
import { resolveOptions } from '../../run/limits.js'
import { describe, expected, expectedText, oneOf } from '../../run/messages.js'
import type { Failed } from '../../run/run.js'
import { checkOf, opaque } from './opaque.js'

/** What may stand for a name in bytes. */
type Code = number | bigint | string | boolean

/** The keys of a table, as the strings that they are at run time. */
type NamesOf<Table> = `${Extract<keyof Table, string | number>}`

/** Names and their codes, to be looked up either way. */
export interface Table<K> {
  readonly codes: ReadonlyMap<string, K>
  readonly names: ReadonlyMap<K, string>
}

/** Throws unless a code reads back as it was written. */
const expectCode = (codec: Impl, name: string, code: unknown): void => {
  const settings = resolveOptions(undefined)
  const bytes = runWrite(settings, code, (code, sink) => {
    codec.write(code, sink, 0)
    return written(sink)
  })
  const back = bytes._tag === 'Left' ? bytes : runRead(settings, bytes.right, codec.read)
  if (back._tag === 'Right' && back.right === code) return
  const reason = back._tag === 'Left' ? draw(back.left) : `it reads back as ${describe(back.right)}`
  throw new RangeError(`the code of ${name} does not fit ${codec}: ${reason}`)
}

/** The table of some names and codes. It throws if two names have one code. */
export const tableOf = <K>(entries: ReadonlyArray<readonly [string, K]>): Table<K> => {
  const names = new Map<K, string>()
  for (const [name, each] of entries) {
    if (names.has(each))
      throw new Error(`${names.get(each)} and ${name} have the same code, ${describe(each)}`)
    names.set(each, name)
  }
  return { codes: new Map(entries), names }
}

/** Records a code that is not in the table. */
export const unknownCode = (
  cursor: Cursor,
  offset: number,
  error: ErrorCode,
  { names }: Table<unknown>,
  code: unknown
): Failed => failAt(cursor, offset, error, expected(oneOf([...names.keys()]), code))

/**
 * The names of `tree`, as their codes in bytes. An unknown code is an error, or else the name
 * `OTHER`. That name takes no bytes, since its case has the code as a field.
 */
const coded = <K>(
  origin: Origin,
  code: Codec<K>,
  table: Table<K>,
  tree: Codec<string>,
  unknown: ErrorCode | typeof OTHER
): Codec<string> => {
  table.codes.forEach((each, name) => expectCode(impl(code), name, each))
  const { write } = impl(code)
  const read = readOf(code)
  const nameOf = checkOf(tree)
  const binary = opaque<string>(origin, {
    read: (cursor, depth) => {
      const { offset } = cursor
      const found = read(cursor, depth)
      const name = table.names.get(found)
      if (name !== undefined) return name
      if (unknown !== OTHER) throw unknownCode(cursor, offset, unknown, table, found)
      cursor.offset = offset
      return OTHER
    },
    write: (value, sink, depth) => {
      const name = nameOf(value, sink, depth)
      if (table.codes.has(name)) write(table.codes.get(name), sink, depth)
    }
  })
  return defineSplit(origin, binary, tree)
}

/** One of some names, each with a code that `code` writes. In trees it is the name. */
export const enumOf =
  <K extends Code>(code: Codec<K>) =>
  <Codes extends { readonly [name: string]: K }>(codes: Codes): Codec<NamesOf<Codes>> => {
    const entries = Object.entries(codes)
    if (entries.length === 0) throw new Error('enumOf needs at least one value')
    const origin = ['enumOf', code, { ...codes }] as const
    const names = enumName(Object.keys(codes))
    return coded(origin, code, tableOf(entries), names, 'invalid') as never
  }

/** The case for unknown codes: the code, then the fields of `other`. */
const otherCase = <K>(code: Codec<K>, { names }: Table<K>, other: SomeCodec): SomeCodec => {
  expectStruct('the case for other codes', other)
  const unknown = checked(['unknownCode', code], code, {
    constraint: { _tag: 'predicate' },
    test: (value) => !names.has(value),
    code: 'invalid',
    message: (value) =>
      expectedText('an unknown code', `${describe(value)}, which is that of ${names.get(value)}`)
  })
  return bothStructs(impl(struct({ code: unknown })), impl(other))
}

/** The code and the struct of each case, by name. */
type CodedCases<K> = { readonly [name: string]: readonly [K, SomeCodec<unknown, 'struct'>] }

/** The value of a `sumOf`. `Other` is the codec for unknown codes, or `never`. */
type CodedSum<Tag extends string, K, Cases extends CodedCases<K>, Other> =
  | SumOf<Tag, { [Name in keyof Cases as NamesOf<Pick<Cases, Name>>]: Cases[Name][1] }>
  | SumOf<Tag, { other: SomeCodec<{ code: K } & TypeOf<Other>> }>

/**
 * A `sum` whose cases each have a code that `code` writes. An unknown code is a `noMatch`, or goes
 * to the struct `other`, whose value has the tag `'other'` and the `code`.
 */
export const sumOf =
  <Tag extends string, K extends Code>(tag: Tag, code: Codec<K>) =>
  <Cases extends CodedCases<K>, Other extends SomeCodec<unknown, 'struct'> = never>(
    cases: Cases,
    other?: Other
  ): StructCodec<CodedSum<Tag, K, Cases, Other>> => {
    const entries = Object.entries(cases)
    const table = tableOf(entries.map(([name, [each]]) => [name, each]))
    const members = new Map<string, SomeCodec>(entries.map(([name, [, codec]]) => [name, codec]))
    if (other && (members.has(OTHER) || tag === 'code'))
      throw new Error('with a case for other codes, no case may be named "other" and no tag "code"')
    if (other) members.set(OTHER, otherCase(code, table, other))
    if (members.size === 0) throw new Error('sumOf needs at least one case')
    const names = caseName([...members.keys()])
    const key = coded(['caseCode', code], code, table, names, other ? OTHER : 'noMatch')
    return namedCases(['sumOf', tag, code, { ...cases }, other], tag, key, members)
  }
