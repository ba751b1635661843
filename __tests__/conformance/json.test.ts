import * as C from 'transcodec'
import * as Json from 'transcodec/Json'
import { left, right } from '../support/results.js'
import { sharedJson } from './shared.js'

const cases = sharedJson('corpus/json/cases.json').map((each) => ({
  ...each,
  bytes: Buffer.from(each.base64, 'base64')
}))

test('every case of JSONTestSuite is here', () => expect(cases).toHaveLength(281))

test.each(cases.filter(({ accept }) => accept))('accepts $name', ({ bytes }) => {
  const tree = JSON.parse(bytes.toString())
  const raw = right(Json.decode(C.raw)(bytes))
  expect(JSON.parse(right(Json.encode(C.raw)(raw)))).toEqual(tree)
  // A long that the native parser would round sends the same text through the exact one.
  const pair = right(Json.decode(C.tuple(C.long, C.raw))(`[9007199254740993,${bytes}]`))
  expect(JSON.parse(right(Json.encode(C.raw)(pair[1])))).toEqual(tree)
})

test.each(cases.filter(({ accept }) => !accept))('refuses $name', ({ bytes }) => {
  expect(left(Json.decode(C.raw)(bytes))).toEqual([
    expect.objectContaining({ line: expect.any(Number), column: expect.any(Number) })
  ])
})
