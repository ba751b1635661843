// io-ts-types' wrappers copy a type and replace how it decodes. io-ts sometimes looks through them.
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { fromNullable, withFallback, withMessage } from 'io-ts-types'
import * as Arbitrary from 'transcodec/Arbitrary'
import * as IoTs from 'transcodec/IoTs'
import * as Nbt from 'transcodec/Nbt'
import { modes, outcome, plain } from '../support/modes.js'
import { right, toHex } from '../support/results.js'
import { runsOf } from '../support/runs.js'

const cat = { kind: 'cat', lives: 9 } as const
const dog = { kind: 'dog', name: 'Rex' } as const
const Cat = t.type({ kind: t.literal('cat'), lives: t.number })
const Dog = t.type({ kind: t.literal('dog'), name: t.string })
const Pet = t.union([withFallback(Cat, cat), Dog])
const ByTag = t.union([t.strict({ kind: withFallback(t.literal('cat'), 'cat') }), Dog])
const Scores = t.record(withFallback(t.keyof({ a: null, b: null }), 'a'), t.boolean)

describe.each(modes)('$name', (mode) => {
  const noKind = 'missing | kind: expected one of "cat", "dog", found nothing'
  const fish = 'noMatch | kind: expected one of "cat", "dog", found "fish"'

  test.each<[string, t.Mixed, unknown, unknown]>([
    ['a member', Pet, dog, dog],
    ['a member', Pet, { kind: 'cat' }, cat],
    ['a member', Pet, { kind: 'dog' }, 'missing | name: expected string, found nothing'],
    ['a member', Pet, { kind: 'fish' }, fish],
    ['a member', Pet, {}, noKind],
    ['a member', Pet, 1, 'type | expected a map, found 1'],
    ['a member of an inner union', t.union([Pet, t.string]), 'x', 'x'],
    ['a member of an inner union', t.union([t.null, Pet]), dog, dog],
    ['a member of an inner union', t.union([t.null, Pet]), null, null],
    ['a member of a union with no tag', t.union([withFallback(Cat, cat), Dog, t.null]), dog, cat],
    [
      'a recursive member',
      t.union([
        withFallback(
          t.recursion('Cat', () => Cat),
          cat
        ),
        Dog
      ]),
      dog,
      dog
    ],
    ['a tag', ByTag, dog, dog],
    ['a tag', ByTag, {}, noKind],
    ['a tag in an intersection', t.intersection([t.type({}), ByTag]), { kind: 'fish' }, fish],
    ['keys', Scores, { a: true, b: true, c: false }, { a: true, b: true }],
    ['keys', Scores, { a: true }, 'missing | b: expected boolean, found nothing'],
    ['t.any', t.record(t.string, withMessage(t.any, String)), [1], [1]]
  ])('around %s: %#', (_, type, input, expected) => {
    const codec = IoTs.fromType(type)
    const result = mode.fromTree(codec, input)
    expect(outcome(result)).toEqual(expected)
    expect(outcome(mode.fromText(codec, JSON.stringify(input)))).toEqual(expected)
    expect(E.getOrElseW(() => 'refused')(type.decode(input))).toEqual(
      E.isRight(result) ? expected : 'refused'
    )
  })

  test.each<[t.Mixed, unknown, string]>([
    [Pet, dog, '01 03526578 00'],
    [Pet, cat, '00 00 02 046b696e64 02 03636174 056c69766573 03 4022000000000000'],
    [ByTag, { kind: 'cat' }, '00 02 03636174'],
    [Scores, { a: true, b: false }, '02 0161 01 0162 00']
  ])('the binary form has the wrapper as an opaque part: %#', (type, value, hex) => {
    const codec = IoTs.fromType(type)
    expect(toHex(right(mode.toBytes(codec, value)))).toBe(hex.replaceAll(' ', ''))
    expect(right(mode.fromBytes(codec, hex))).toEqual(value)
    expect(right(Nbt.decode(codec)(right(Nbt.encode(mode.use(codec))(value))))).toEqual(value)
  })

  test('a record without one of its keys is not written where it would not be read', () =>
    expect(outcome(mode.toText(IoTs.fromType(Scores), { a: true }))).toBe(
      'missing | b: expected boolean, found nothing'
    ))
})

test('the arbitrary of a record has all its keys', () =>
  fc.assert(fc.property(Arbitrary.of(IoTs.fromType(Scores)), Scores.is)))

test('a wrapper does not run a recursive definition early', () => {
  const Early = t.recursion<unknown>('Early', () => Late)
  const codec = IoTs.fromType(t.union([t.null, withMessage(Early, String)]))
  const Late: t.Mixed = Cat
  expect(right(plain.fromTree(codec, cat))).toEqual(cat)
})

test('random unions, intersections and records with wrappers read as in io-ts', () => {
  const perhapsWrapped = (types: fc.Arbitrary<t.Mixed>, fallback: unknown) =>
    fc
      .tuple(types, fc.nat(9))
      .map(
        ([type, choice]): t.Mixed =>
          [
            withFallback(type, fallback),
            fromNullable(type, fallback),
            withMessage(type, String),
            t.readonly(type),
            t.recursion('Inner', () => type)
          ][choice] ?? type
      )
  const literals = perhapsWrapped(
    fc.constantFrom('a', 'b', 'c', 1).map((tag) => t.literal(tag)),
    'a'
  )
  const objects = fc
    .tuple(fc.constantFrom(t.type, t.strict), fc.constantFrom('x', 'x', 'y'), literals)
    .map(([make, key, tag]): t.Mixed => make({ [key]: tag }))
  const several = (members: fc.Arbitrary<t.Mixed>) =>
    fc.array(members, { minLength: 2, maxLength: 3 }) as fc.Arbitrary<[t.Mixed, t.Mixed]>
  const unionsOf = (members: fc.Arbitrary<t.Mixed>) =>
    several(members).map((all): t.Mixed => t.union(all))
  const unions = unionsOf(perhapsWrapped(objects, 'member'))
  const keys = fc.constantFrom<t.Mixed>(t.literal('x'), t.keyof({ y: null }), t.string)
  const domains = perhapsWrapped(fc.oneof(keys, unionsOf(perhapsWrapped(keys, 'x'))), 'y')
  const types = fc.oneof(
    unions,
    unionsOf(fc.oneof(perhapsWrapped(unions, 'union'), objects, fc.constantFrom(t.null, t.string))),
    several(fc.oneof(objects, unionsOf(objects))).map((parts) => t.intersection(parts)),
    domains.map((domain) => t.record(domain, t.string))
  )
  const tags = fc.constantFrom('a', 'b', 'c', 1, null)
  const records = fc.record(
    { x: tags, y: tags, z: tags },
    { requiredKeys: [], noNullPrototype: true }
  )
  const inputs = fc.array(fc.oneof({ arbitrary: records, weight: 5 }, tags), { minLength: 8 })
  fc.assert(
    fc.property(
      types.map((type) => Object.assign(type, { [fc.toStringMethod]: () => type.name })),
      inputs,
      (type: t.Mixed, all) => {
        const codec = IoTs.fromType(type)
        for (const input of all) {
          const [ours, theirs] = [plain.fromTree(codec, input), type.decode(input)]
          expect([input, E.isRight(ours) && ours]).toEqual([input, E.isRight(theirs) && theirs])
        }
      }
    ),
    { numRuns: runsOf(500) }
  )
})
