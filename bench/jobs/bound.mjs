// One case of the bounds at one size, in a process of its own so that its peak memory is its own.
import { cases } from '../bounds/cases.mjs'
import { C } from '../transcodec.mjs'

const [title, mode, size] = process.argv.slice(2)
const { input, codec, decode, check } = cases.get(title)
const { bytes, count } = input(Number(size))

const retained = () => {
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

const before = retained()
const resting = process.memoryUsage.rss()
const start = process.cpuUsage()
const result = await decode(mode === 'compiled' ? C.compile(codec()) : codec())(bytes)
const { user, system } = process.cpuUsage(start)
const peak = process.resourceUsage().maxRSS * 1024 - resting
// Errors are no values that were asked for.
const value = result._tag === 'Right' ? Math.max(retained() - before, 0) : 0
check(result, count)
console.log(JSON.stringify({ ms: (user + system) / 1000, bytes: Math.max(peak - value, 0) }))
