// Runs every benchmark, prints the results, and writes them into docs/performance.md.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { programs, sizeOf } from '../__tests__/package/sizes.mjs'
import { formatted, rewrite } from './page.mjs'
import { markdown, svg } from './report.mjs'
import { mapValues } from './workloads.mjs'

const here = (file) => path.join(import.meta.dirname, file)

const job = (name, ...args) => {
  console.error(`${name} ${args.join(' ')}`)
  return JSON.parse(
    execFileSync(process.execPath, [here(`jobs/${name}.mjs`), ...args], { encoding: 'utf8' })
  )
}

const versionOf = (name) =>
  JSON.parse(fs.readFileSync(here(`node_modules/${name}/package.json`), 'utf8')).version
const peers = [
  'avsc',
  'protobufjs',
  'msgpackr',
  'protodef',
  'cbor-x',
  'cborg',
  '@msgpack/msgpack',
  'zod',
  'sury',
  'io-ts',
  'effect',
  'prismarine-nbt',
  'nbtify'
]
const formats = [
  'binary compiled',
  'binary plain',
  'JSON compiled',
  'JSON plain',
  'NBT plain',
  'SNBT plain'
]

const results = {
  machine:
    `Node ${process.versions.node} on ${os.type()}, ${os.cpus().length} cores of ${os.cpus()[0].model}. ` +
    `Peers: ${peers.map((name) => `${name} ${versionOf(name)}`).join(', ')}.`,
  races: Object.fromEntries(
    ['everyday', 'binary', 'validation', 'json', 'items', 'nbt'].map((name) => [
      name,
      job('race', name)
    ])
  ),
  scaling: Object.fromEntries(
    formats.map((name) => [
      name,
      ['10', '100'].map((times) => job('scale', ...name.split(' '), times))
    ])
  ),
  streams: { messages: job('stream', 'messages'), array: job('stream', 'array') },
  sizes: mapValues(programs, (program) => sizeOf(here('..'), program))
}

console.log(await formatted(markdown(results)))

// The page shows a whole run or none.
if (results.races.nbt && !process.env.WORKLOADS) {
  await rewrite('measured', markdown(results))
  fs.writeFileSync(here('../docs/performance.svg'), svg(results))
} else console.error('A partial run: docs/performance.md is left as it is.')

// The bounds have no workloads, and write their own part of the page.
if (!process.env.WORKLOADS)
  execFileSync(process.execPath, [here('bounds.mjs')], { stdio: 'inherit' })
