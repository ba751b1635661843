// What the fuzzer has found.
import * as Binary from 'transcodec/Binary'
import * as Stream from 'transcodec/Stream'
import { collect, inChunksOf } from '../stream/chunks.js'
import { drawn, fromHex } from '../support/results.js'

test.each([1, 2, 3])('a wrong magic gives one message in chunks of %i', async (size) => {
  const read = Stream.decode(Binary.magic([0xca, 0xfe, 0xba]))
  const results = await collect(read(inChunksOf(size, fromHex('ca 00 ba'))))
  expect(results.map(drawn)).toEqual([['invalid | expected ca fe ba, found ca 00 (offset 0)']])
})
