/** Trees with one thing changed, most of them close to valid. */
import fc from 'fast-check'

const scalars = [
  ...[null, true, false, 0, 1, 2, -1, 1.5, 0.1, 128, 256, 2 ** 31, 2 ** 53, 1e39, -1e39],
  ...['', 'a', 'A', 'b', 'x', 'abcd', '12', 'AA==', 'AAA=', 'AB==', 'cat', 'dot'],
  ...['9007199254740991', '9007199254740992', '9223372036854775807', '9223372036854775808'],
  ...['-9223372036854775808', '-9223372036854775809', '18446744073709551616']
]

const names = ['a', 'b', 'c', 'old', 'older', 'type', 'x', '1', '-7', '300', 'true', '__proto__']

const junk = fc.oneof(
  { arbitrary: fc.constantFrom<unknown>(...scalars), weight: 5 },
  {
    arbitrary: fc.constantFrom('[]', '{}', '[1]', '{"a":1}').map((text) => JSON.parse(text)),
    weight: 1
  }
)

const replaced = <A>(items: ReadonlyArray<A>, at: number, ...by: Array<A>) => [
  ...items.slice(0, at),
  ...by,
  ...items.slice(at + 1)
]

/** `extra` are further values to put in. */
export const damaged = (
  tree: unknown,
  extra: ReadonlyArray<unknown> = []
): fc.Arbitrary<unknown> => {
  const other = extra.length > 0 ? fc.oneof(junk, fc.constantFrom(...extra)) : junk
  if (typeof tree === 'number') return fc.oneof(other, fc.constantFrom(tree + 1, tree - 1, -tree))
  if (typeof tree === 'string') {
    return fc.oneof(other, fc.constantFrom(`${tree}a`, tree.slice(1), tree.toUpperCase()))
  }
  if (typeof tree !== 'object' || tree === null) return other
  const entries = Object.entries(tree)
  const name = fc.constantFrom(...names)
  const edits: Array<fc.Arbitrary<Array<[string, unknown]>>> = [
    fc.tuple(name, other).map((entry) => [...entries, entry])
  ]
  if (entries.length > 0) {
    const index = fc.nat(entries.length - 1)
    const inside = index.chain((at) =>
      damaged(entries[at][1], extra).map((value) => replaced(entries, at, [entries[at][0], value]))
    )
    edits.push(
      index.map((at) => replaced(entries, at)),
      fc.tuple(index, name).map(([at, key]) => replaced(entries, at, [key, entries[at][1]])),
      ...[inside, inside, inside]
    )
  }
  const rebuild = (all: Array<[string, unknown]>) =>
    Array.isArray(tree) ? all.map(([, value]) => value) : Object.fromEntries(all)
  return fc.oneof(
    { arbitrary: other, weight: 1 },
    { arbitrary: fc.oneof(...edits).map(rebuild), weight: 8 }
  )
}
