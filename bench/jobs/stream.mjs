// Decodes 1 GB of `messages`, or one JSON `array` of that size, from a Node stream whose chunks cut
// through the values.
import assert from 'node:assert'
import { Readable } from 'node:stream'
import * as Stream from '../../dist/esm/Stream.js'
import { Binary, codecsOf, Json, right } from '../transcodec.mjs'
import { workloads } from '../workloads.mjs'

const codec = codecsOf(workloads.order.schema).compiled
const { orders } = workloads.batch.value
const encoded = (format) => orders.map((order) => right(format.encode(codec)(order)))

const { decode, block, marks } = {
  messages: { decode: Stream.decode, block: Buffer.concat(encoded(Binary)), marks: ['', '', ''] },
  array: {
    decode: Stream.decodeJsonArray,
    block: Buffer.from(encoded(Json).join()),
    marks: ['[', ',', ']']
  }
}[process.argv[2]]
const blocks = Math.ceil(1e9 / block.length)

function* chunks() {
  const [open, separator, close] = marks.map((mark) => Buffer.from(mark))
  for (let count = 0; count < blocks; count++) {
    yield count === 0 ? open : separator
    for (let at = 0; at < block.length; at += 65_536)
      yield Buffer.from(block.subarray(at, at + 65_536))
  }
  yield close
}

// The heap's peak in each half of the stream: if it is flat, the two are alike.
const heap = [0, 0]
let values = 0
const start = process.cpuUsage()
for await (const result of decode(codec)(Readable.from(chunks()))) {
  assert.equal(right(result).id, orders[values % orders.length].id)
  if (values++ % 997 !== 0) continue
  const half = values < (blocks * orders.length) / 2 ? 0 : 1
  heap[half] = Math.max(heap[half], process.memoryUsage().heapUsed)
}
assert.equal(values, blocks * orders.length)
const { user, system } = process.cpuUsage(start)
console.log(
  JSON.stringify({
    bytes: blocks * block.length,
    values,
    seconds: (user + system) / 1e6,
    heap,
    rss: process.resourceUsage().maxRSS * 1024
  })
)
