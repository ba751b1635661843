/** Closed unions, whose values carry the name of their case. */
import type { SomeCodec, StructCodec, TypeOf } from '../../../Codec.js'
import { claimsOf } from '../../engine/claims.js'
import { impl, type Impl, type Origin } from '../../engine/define.js'
import { declaredAs } from '../../engine/names.js'
import type { Reword } from '../../engine/node.js'
import { bareNode, declaredFields } from '../../engine/wrappers.js'
import { right } from '../../run/either.js'
import { refusal, type Result } from '../../run/errors.js'
import { describe, expected, oneOf } from '../../run/messages.js'
import { getProperty, type Dictionary } from '../../run/objects.js'
import { bothStructs } from '../records/both.js'
import { defineStruct, expectOrdered, expectStruct, type Simplify } from '../records/struct.js'
import { caseName } from '../scalars/enums.js'
import { varint } from '../scalars/numbers.js'
import { string } from '../scalars/scalar.js'
import { described, named } from '../wrappers/annotate.js'
import { checked } from '../wrappers/check.js'
import { defineSplit } from '../wrappers/custom.js'
import { mapped } from '../wrappers/mapping.js'
import { rewording } from '../wrappers/reword.js'
import { taggedUnion } from './taggedUnion.js'

/** One object type where that loses nothing. A class with private members stays an intersection. */
type Merged<A> = A extends unknown ? (Simplify<A> extends A ? Simplify<A> : A) : never

/** The value of a `sum`: each case's, with its name under the tag. `infer` makes hovers spell it out. */
export type SumOf<Tag extends string, Cases> = {
  [Name in keyof Cases & string]: Merged<{ [T in Tag]: Name } & TypeOf<Cases[Name]>>
}[keyof Cases & string] extends infer Each
  ? Each
  : never

const expectOwnTag = (tag: string, name: string, codec: Impl): void => {
  const declared = declaredAs(bareNode(codec), tag)
  if (!declared) return
  const own = bareNode(declared.codec)
  if (declared.key !== tag || (own._tag === 'literal' && own.value !== name)) {
    throw new Error(`the case ${describe(name)} has another field named ${describe(tag)}`)
  }
}

/** A closed union whose values carry their case's name under `tag`. `key` writes those names. */
export const namedCases = <A>(
  origin: Origin,
  tag: string,
  key: SomeCodec,
  members: ReadonlyMap<string, SomeCodec>,
  otherCase?: string
): StructCodec<A> => {
  const cases = new Map([...members].map(([name, codec]) => [name, impl(codec)]))
  cases.forEach((codec, name) => expectOwnTag(tag, name, codec))
  return taggedUnion(origin, {
    field: tag,
    key: impl(key),
    keyOf: (value) => getProperty(value as Dictionary, tag),
    caseFor: (name) => cases.get(name as string),
    refuse: (name) => ['noMatch', expected(oneOf([...cases.keys()]), name)],
    cases,
    closed: true,
    tagged: true,
    otherCase
  })
}

/** The name of the case that takes unknown tags. */
export const OTHER = 'other'

/** The tag of a sum that has `OTHER`, whose index is -1. In trees that is any string but the names. */
const nameOrOther = (names: ReadonlyArray<string>): SomeCodec => {
  const all = [...names, OTHER]
  const origin: Origin = ['caseName', all]
  const known = (name: string): Result<string> =>
    all.includes(name) ? right(name) : refusal('noMatch', oneOf(all), name)
  const binary = mapped<number, string>(origin, varint, {
    to: (index) =>
      index >= -1 && index < names.length
        ? right(names[index] ?? OTHER)
        : refusal(
            'invalid',
            `an index of -1 to ${names.length - 1} for ${oneOf([OTHER, ...names])}`,
            index
          ),
    from: (name) =>
      all.includes(name) ? right(names.indexOf(name)) : refusal('noMatch', oneOf(all), name)
  })
  const tree = mapped<string, string>(origin, string, {
    to: (name) => right(names.includes(name) ? name : OTHER),
    from: known
  })
  return defineSplit(origin, binary, tree)
}

/** Says what to do where `other` collects a key `code` from the input, which the value has no room for. */
const explainKeptCode =
  (other: Impl): Reword =>
  (run, mark) => {
    if (claimsOf(other).possibleKeys.has('code')) return
    for (const issue of run.issues.slice(mark))
      if (issue.code === 'invalid' && issue.path.length === 1 && issue.path[0] === 'code')
        issue.message =
          'this key cannot be kept, since "code" holds the unknown tag; give the case for other ' +
          "tags a field for it, such as errorCode: optional(named('code')(unknown))"
  }

/** The case for unknown tags: the tag as `code`, then the fields of `other`. */
const otherCase = (tag: string, names: ReadonlyArray<string>, other: SomeCodec): Impl => {
  expectStruct('the case for other tags', other)
  if (
    names.includes(OTHER) ||
    tag === 'code' ||
    declaredFields(bareNode(impl(other)))?.some(({ key }) => key === 'code')
  )
    throw new Error(
      'with a case for other tags, no case may be named "other", and no tag or field of it "code"'
    )
  const unknown = checked<string, unknown>(['unknownTag', names], string, {
    constraint: { _tag: 'predicate' },
    test: (code: string) => !names.includes(code),
    code: 'invalid',
    message: (code) => expected('a tag that no case has', code)
  })
  const code = described(['unknownTag', names], unknown, {
    schema: { type: 'string', ...(names.length > 0 && { not: { type: 'string', enum: names } }) }
  })
  const both = bothStructs(
    impl(defineStruct(['struct', { code }], [['code', named(tag)(code)]], 'ignore')),
    impl(other)
  )
  return impl(rewording(both.origin, both as never, { reword: explainKeptCode(impl(other)) }))
}

/** The value of the case for unknown tags, if there is one. */
type OtherOf<Tag extends string, Other> =
  Other extends SomeCodec<infer A> ? SumOf<Tag, { other: SomeCodec<{ code: string } & A> }> : never

/**
 * A closed union. The value and the tree carry the case's name under `tag`; binary has its index,
 * so add new cases at the end. A case may declare the tag itself, as a `literal`.
 *
 * An unknown tag is a `noMatch`, or goes to the struct `other`, whose value has the tag `'other'` and
 * the unknown one as `code`. A number in its place is ignored, as `Array.prototype.map` passes one.
 */
export const sum =
  <Tag extends string>(tag: Tag) =>
  <
    Cases extends { readonly [name: string]: SomeCodec<unknown, 'struct'> },
    Other extends SomeCodec<unknown, 'struct'> | number | undefined = undefined
  >(
    members: Cases,
    other?: Other
  ): StructCodec<SumOf<Tag, Cases> | OtherOf<Tag, Other>> => {
    expectOrdered(members, 'use dispatch')
    const cases = new Map<string, SomeCodec>(Object.entries(members))
    const names = [...cases.keys()]
    if (cases.size === 0) throw new Error('sum needs at least one case')
    if (other === undefined || typeof other === 'number')
      return namedCases(['sum', tag, { ...members }], tag, caseName(names), cases)
    cases.set(OTHER, otherCase(tag, names, other))
    return namedCases(['sum', tag, { ...members }, other], tag, nameOrOther(names), cases, OTHER)
  }
