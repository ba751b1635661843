// What the costliest inputs take. After `npm run build`:
//
//     node bench/bounds.mjs           every case; rewrites its table in docs/performance.md
//     node bench/bounds.mjs 'NBT: e'  the cases whose titles match this regular expression
//
// Each case reads 1 MB plain and compiled, and 10 MB in the costlier way. QUICK=1 leaves that out.
import { execFile } from 'node:child_process'
import os from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { cases } from './bounds/cases.mjs'
import { rewrite } from './page.mjs'
import { boundsTable, cost, worstOf } from './report.mjs'

const HEAP = 512
const SECONDS_A_MEGABYTE = 30

const [filter] = process.argv.slice(2)
const isQuick = Boolean(process.env.QUICK)

const measure = async (title, mode, megabytes, heap = HEAP) => {
  const job = path.join(import.meta.dirname, 'jobs/bound.mjs')
  try {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [`--max-old-space-size=${heap}`, '--expose-gc', job, title, mode, megabytes * 1e6],
      { timeout: megabytes * SECONDS_A_MEGABYTE * 1000 }
    )
    return { ...JSON.parse(stdout), needsLargerHeap: heap > HEAP }
  } catch ({ killed, signal, stderr }) {
    if (killed) return { failure: 'out of time' }
    if (!signal) return { failure: 'wrong result', stderr }
    // Ten times the input may take ten times the memory, which is more than the heap has.
    return heap < HEAP * megabytes
      ? measure(title, mode, megabytes, HEAP * megabytes)
      : { failure: 'out of memory' }
  }
}

const results = []
const waiting = [...cases].filter(([title]) => new RegExp(filter).test(title))
if (waiting.length === 0) throw new Error(`no case matches ${filter}`)

const work = async () => {
  for (let next; (next = waiting.shift());) {
    const [title, { format, name, isOpaque }] = next
    // An opaque codec has nothing to compile.
    const small = []
    for (const mode of isOpaque ? ['plain'] : ['plain', 'compiled'])
      small.push({ mode, costs: [await measure(title, mode, 1)] })
    const { mode, costs } = worstOf(small)
    if (!isQuick) costs.push(costs[0].failure ? costs[0] : await measure(title, mode, 10))
    console.log(
      `${title}: ${small.map((each) => `${each.mode} ${each.costs.map(cost).join(' and ')}`).join('; ')}`
    )
    const failed = costs.find(({ failure }) => failure)
    if (failed?.stderr) console.error(failed.stderr)
    if (failed) process.exitCode = 1
    results.push({
      order: [...cases.keys()].indexOf(title),
      format,
      name: `${name}, ${mode}`,
      costs
    })
  }
}

// A process may take gigabytes, so no more than four run at a time.
await Promise.all(Array.from({ length: Math.min(os.availableParallelism(), 4) }, work))

if (filter || isQuick) console.error('A partial run: the page is left as it is.')
else console.log(await rewrite('bounds', boundsTable(results.sort((a, b) => a.order - b.order))))
