// What the costliest inputs take. After `npm run build`:
//
//     node bench/bounds.mjs           every case; rewrites its table in docs/performance.md
//     node bench/bounds.mjs 'NBT: e'  the cases whose titles match this regular expression
//
// MEGABYTES=1 leaves out the larger size, for a quick look.
import { execFile } from 'node:child_process'
import os from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { cases } from './bounds/cases.mjs'
import { rewrite } from './page.mjs'
import { boundsTable, cost } from './report.mjs'

const HEAP = 512
const SECONDS_A_MEGABYTE = 30

const [filter] = process.argv.slice(2)
const sizes = process.env.MEGABYTES?.split(',').map(Number) ?? [1, 10]

const measure = async (title, megabytes, heap = HEAP) => {
  const job = path.join(import.meta.dirname, 'jobs/bound.mjs')
  try {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [`--max-old-space-size=${heap}`, '--expose-gc', job, title, megabytes * 1e6],
      { timeout: megabytes * SECONDS_A_MEGABYTE * 1000 }
    )
    return { ...JSON.parse(stdout), needsLargerHeap: heap > HEAP }
  } catch ({ killed, signal, stderr }) {
    if (killed) return { failure: 'out of time' }
    if (!signal) return { failure: 'wrong result', stderr }
    // Ten times the input may take ten times the memory, which is more than the heap has.
    return heap < HEAP * megabytes
      ? measure(title, megabytes, HEAP * megabytes)
      : { failure: 'out of memory' }
  }
}

const results = []
const waiting = [...cases].filter(([title]) => new RegExp(filter).test(title))
if (waiting.length === 0) throw new Error(`no case matches ${filter}`)

const work = async () => {
  for (let next; (next = waiting.shift());) {
    const [title, { format, name, mode }] = next
    const costs = []
    for (const megabytes of sizes)
      costs.push(costs[0]?.failure ? costs[0] : await measure(title, megabytes))
    console.log(`${title}: ${costs.map(cost).join('; ')}`)
    const failed = costs.find(({ failure }) => failure)
    if (failed?.stderr) console.error(failed.stderr)
    if (failed) process.exitCode = 1
    results.push({ format, name: `${name}, ${mode}`, costs })
  }
}

// A process may take gigabytes, so no more than four run at a time.
await Promise.all(Array.from({ length: Math.min(os.availableParallelism(), 4) }, work))

if (filter || process.env.MEGABYTES) console.error('A partial run: the page is left as it is.')
else console.log(await rewrite('bounds', boundsTable(results)))
