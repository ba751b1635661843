import * as Snbt from 'transcodec/Snbt'
import { left, right } from '../support/results.js'
import { sharedBytes, sharedJson } from './shared.js'
import { countTags, toTag } from './trees.js'

const inEachSyntax = (entries: Array<any>) =>
  entries.flatMap((entry) =>
    (entry.syntax === 'both' ? ['modern', 'legacy'] : [entry.syntax]).map((syntax) => ({
      ...entry,
      syntax
    }))
  )

const cases = sharedJson('corpus/snbt/cases.json')
const characterByName = (name: string) => (name.toUpperCase() === 'SNOWMAN' ? '☃' : undefined)

test('every case is here', () => expect(cases).toHaveLength(189))

test.each(inEachSyntax(cases))('$syntax: $text', ({ text, syntax, value, error }) => {
  const result = Snbt.read({ syntax, characterByName })(text)
  if (error) expect(left(result)).toMatchObject([{ line: 1, column: expect.any(Number) }])
  else {
    expect(right(result)).toEqual(toTag(value))
    expect(Snbt.read({ syntax })(right(Snbt.write({ syntax })(right(result))))).toEqual(result)
  }
})

test.each(inEachSyntax(sharedJson('corpus/snbt/index.json')))(
  '$syntax: $file',
  ({ file, syntax, tags }) => {
    const tag = right(Snbt.read({ syntax })(sharedBytes(`corpus/snbt/${file}`)))
    expect(countTags(tag)).toBe(tags)
    for (const indent of [0, 2]) {
      expect(right(Snbt.read({ syntax })(right(Snbt.write({ syntax, indent })(tag))))).toEqual(tag)
    }
  }
)
