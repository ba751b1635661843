import * as C from 'transcodec'
import * as Binary from 'transcodec/Binary'
import * as Nbt from 'transcodec/Nbt'
import * as Snbt from 'transcodec/Snbt'
import { modes } from '../../support/modes.js'
import { right } from '../../support/results.js'

const OWN = 65_536
const ROWS = OWN / 4 + 10

const row: Nbt.Tag = {
  type: 'compound',
  value: new Map<string, Nbt.Tag>([
    ['c', { type: 'compound', value: new Map() }],
    ['b', { type: 'byteArray', value: new Int8Array() }],
    ['i', { type: 'intArray', value: new Int32Array() }],
    ['l', { type: 'longArray', value: new BigInt64Array() }]
  ])
}
const root: Nbt.Tag = { type: 'list', value: Array(ROWS).fill(row) }
const bytes = right(Nbt.write({ dialect: 'javaNetwork' })({ root }))
const text = `[${'{},'.repeat(OWN + 10)}{a:1}]`

const itemsOf = (list: Nbt.Tag) => list.value as ReadonlyArray<Nbt.TagOf<'compound'>>
const countContents = (tags: ReadonlyArray<Nbt.Tag>) => new Set(tags.map(({ value }) => value)).size
const entriesOf = (list: Nbt.Tag) => itemsOf(list).flatMap(({ value }) => [...value.values()])

test('the tags that read gives each have content of their own', () => {
  const options = { dialect: 'javaNetwork' } as const
  for (const file of [right(Nbt.read(options)(bytes)), right(Nbt.readPrefix(options)(bytes))[0]])
    expect(countContents(entriesOf(file.root))).toBe(ROWS * 4)
  expect(countContents(itemsOf(right(Snbt.read()(text))))).toBe(OWN + 11)
})

describe.each(modes)('$name: very many empty tags that a codec reads', ({ use }) => {
  test.each([
    ['Nbt.decode', Nbt.decode(use(Nbt.tag), { dialect: 'javaNetwork' })],
    ['Binary.decode', Binary.decode(use(Nbt.tag))]
  ])('share content in %s, and are written as they were', (_, decode) => {
    const tag = right(decode(bytes))
    expect(countContents(entriesOf(tag))).toBe(OWN + 4)
    expect(Buffer.compare(right(Binary.encode(Nbt.tag)(tag)), bytes)).toBe(0)
  })

  test('share content in SNBT', () =>
    expect(countContents(itemsOf(right(Snbt.decode(use(Nbt.tag))(text))))).toBe(OWN + 2))

  test('give values that share nothing', () => {
    const maps = right(Snbt.decode(use(C.list(C.mapOf(C.string, C.int))))(text))
    expect(new Set(maps).size).toBe(OWN + 11)
    expect(maps.slice(-2)).toEqual([new Map(), new Map([['a', 1]])])
    const rows = right(Nbt.decode(use(C.list(C.struct({ b: C.byteArray }))))(bytes))
    expect(new Set(rows.map(({ b }) => b)).size).toBe(ROWS)
  })
})
