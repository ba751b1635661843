import * as Binary from 'transcodec/Binary'
import { fromHex, left, right, toHex } from '../support/results.js'
import { alpine, reader } from './notation.js'
import { sharedJson } from './shared.js'

const cases = ['alpine-binary', 'alpine-binary-unicode'].flatMap((name) =>
  sharedJson(`vectors/${name}.json`)
)

test('every recorded case is here', () => expect(cases).toHaveLength(268))

test.each(cases)('Alpine case %#', ({ schema, value: spelled, hex }) => {
  const { codec, value } = reader(alpine)(schema)
  const bytes = fromHex(hex)
  expect(toHex(right(Binary.encode(codec)(value(spelled))))).toBe(hex)
  expect(right(Binary.decode(codec)(bytes))).toEqual(value(spelled))
  for (let size = 0; size < bytes.length; size++) {
    expect(left(Binary.decode(codec)(bytes.subarray(0, size)))[0].code).toBe('incomplete')
  }
})
