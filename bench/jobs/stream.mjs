// Decodes 1 GB of messages from a Node stream whose chunks cut through them.
import assert from 'node:assert'
import { Readable } from 'node:stream'
import * as Stream from '../../dist/esm/Stream.js'
import { Binary, codecsOf, right } from '../transcodec.mjs'
import { workloads } from '../workloads.mjs'

const codec = codecsOf(workloads.order.schema).compiled
const { orders } = workloads.batch.value
const block = Buffer.concat(orders.map((order) => right(Binary.encode(codec)(order))))
const blocks = Math.ceil(1e9 / block.length)

function* chunks() {
  for (let count = 0; count < blocks; count++) {
    for (let at = 0; at < block.length; at += 65_536)
      yield Buffer.from(block.subarray(at, at + 65_536))
  }
}

// The heap's peak in each half of the stream: if it is flat, the two are alike.
const heap = [0, 0]
let messages = 0
const start = performance.now()
for await (const result of Stream.decode(codec)(Readable.from(chunks()))) {
  assert.equal(right(result).id, orders[messages % orders.length].id)
  if (messages++ % 997 !== 0) continue
  const half = messages < (blocks * orders.length) / 2 ? 0 : 1
  heap[half] = Math.max(heap[half], process.memoryUsage().heapUsed)
}
assert.equal(messages, blocks * orders.length)
const seconds = (performance.now() - start) / 1000
console.log(
  JSON.stringify({
    bytes: blocks * block.length,
    messages,
    seconds,
    heap,
    rss: process.resourceUsage().maxRSS * 1024
  })
)
