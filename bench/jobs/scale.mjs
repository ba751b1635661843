// One format at one size, in a process of its own so that its peak memory is its own.
import assert from 'node:assert'
import * as Nbt from '../../dist/esm/Nbt.js'
import * as Snbt from '../../dist/esm/Snbt.js'
import { Binary, codecsOf, Json, right } from '../transcodec.mjs'
import { workloads } from '../workloads.mjs'

const [name, mode, times] = process.argv.slice(2)
const format = { binary: Binary, JSON: Json, NBT: Nbt, SNBT: Snbt }[name]
const { schema, value } = workloads.batch
const codec = codecsOf(schema)[mode]
const trip = (value) => right(format.decode(codec)(right(format.encode(codec)(value))))

for (let pass = 0; pass < 3; pass++) trip(value)
const resting = process.memoryUsage.rss()
const large = { orders: Array(Number(times)).fill(value.orders).flat() }
const start = performance.now()
const back = trip(large)
const ms = performance.now() - start
const bytes = process.resourceUsage().maxRSS * 1024 - resting
assert.deepStrictEqual(back.orders.at(-1), large.orders.at(-1))
assert.equal(back.orders.length, large.orders.length)
console.log(JSON.stringify({ ms, bytes }))
