// Turns measurements into the tables and the chart of the performance page.
import { chart } from './chart.mjs'
import { mapValues } from './workloads.mjs'

const table = (head, rows) =>
  [head, head.map((_, column) => (column ? '---:' : '---')), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n')

const time = (ns) =>
  ns < 1e3
    ? `${ns.toFixed(0)} ns`
    : ns < 1e6
      ? `${(ns / 1e3).toPrecision(3)} µs`
      : ns < 1e9
        ? `${(ns / 1e6).toPrecision(3)} ms`
        : `${(ns / 1e9).toPrecision(3)} s`
const times = (ratio) => `${ratio.toFixed(2)}×`
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`

const modes = ['compiled', 'plain']
const peersOf = (row) => Object.keys(row).filter((name) => !modes.includes(name))

/** How many times faster a mode is than the fastest of the named peers, or else of the row's. */
const ratio = (row, mode, peer) =>
  Math.min(...[peer ?? peersOf(row)].flat().map((name) => row[name])) / row[mode]

const titles = {
  everyday: 'Validating everyday shapes, against the faster zod',
  otherJobs: 'The same shapes in other jobs, compiled, against validating them',
  validation: 'Validating records, against the fastest peer',
  binary: 'Binary, against the fastest peer',
  json: 'JSON text with checks, against bare JSON.parse and JSON.stringify',
  items: 'CBOR and MessagePack with checks, against the fastest peer of either',
  nbt: 'NBT, against the faster peer'
}

const otherJobs = ['binary read', 'binary write', 'Derive.is']

/** The races against peers. That of everyday shapes also times other jobs, which are no peers. */
const againstPeers = (races) =>
  Object.entries(races)
    .filter(([, rows]) => rows)
    .map(([name, rows]) => [
      name,
      mapValues(rows, (row) =>
        Object.fromEntries(Object.entries(row).filter(([name]) => !otherJobs.includes(name)))
      )
    ])

const itemSummaries = (format) => [
  [`Reading ${format}, compiled`, 'items', `decode, ${format}`, 'compiled', ['cbor-x', 'msgpackr']],
  [`Writing ${format}, compiled`, 'items', `encode, ${format}`, 'compiled', ['cbor-x', 'msgpackr']],
  [`${format}, plain`, 'items', format, 'plain', ['cborg', '@msgpack/msgpack']]
]

/** A job, its race, the ending of its rows' names, our column, and the columns to beat. */
const summaries = [
  ['Everyday shapes, compiled', 'everyday', '', 'compiled', 'zod compiled'],
  ['Everyday shapes, plain', 'everyday', '', 'plain', 'zod'],
  ...otherJobs.map((job) => [`The same, ${job}`, 'everyday', '', job, 'compiled']),
  ['Validating records, compiled', 'validation', '', 'compiled', 'zod compiled'],
  ['Validating records, compiled', 'validation', '', 'compiled', 'Sury'],
  ['Validating records, plain', 'validation', '', 'plain', 'io-ts'],
  ['Binary, compiled', 'binary', '', 'compiled'],
  ['Binary, plain', 'binary', '', 'plain'],
  ['Reading JSON text, compiled', 'json', 'decode', 'compiled', 'bare JSON'],
  ['Writing JSON text, compiled', 'json', 'encode', 'compiled', 'bare JSON'],
  ...['CBOR', 'MessagePack'].flatMap(itemSummaries),
  ['Reading NBT', 'nbt', 'read', 'plain'],
  ['Writing NBT', 'nbt', 'write', 'plain']
]

const summary = (races) =>
  table(
    ['Job', 'Against', 'Geometric mean', 'Worst cell'],
    summaries
      .filter(([, race]) => races[race])
      .map(([job, race, ending, mode, peer]) => {
        const ratios = Object.entries(races[race])
          .filter(([name]) => name.endsWith(ending))
          .map(([, row]) => ratio(row, mode, peer))
        const mean = Math.exp(ratios.reduce((sum, each) => sum + Math.log(each), 0) / ratios.length)
        const against = peer === 'compiled' ? 'validating them' : (peer ?? 'the fastest peer')
        return [job, [against].flat().join(' or '), times(mean), times(Math.min(...ratios))]
      })
  )

const otherJobsTable = (rows) =>
  table(
    ['', ...otherJobs],
    Object.entries(rows).map(([name, row]) => [
      name,
      ...otherJobs.map((job) => `${time(row[job])} (${times(ratio(row, job, 'compiled'))})`)
    ])
  )

const raceTable = (rows) => {
  const [first] = Object.values(rows)
  const ours = modes.filter((mode) => mode in first)
  return table(
    ['', ...(ours.length > 1 ? ours : ['transcodec']), ...peersOf(first)],
    Object.entries(rows).map(([name, row]) => [
      name,
      ...ours.map((mode) => `${time(row[mode])} (${times(ratio(row, mode))})`),
      ...peersOf(row).map((peer) => time(row[peer]))
    ])
  )
}

const scalingTable = (scaling) =>
  table(
    ['', '10,000 orders', '100,000 orders', 'Time', 'Memory'],
    Object.entries(scaling).map(([name, [small, large]]) => [
      name,
      ...[small, large].map(({ ms, bytes }) => `${time(ms * 1e6)}, ${megabytes(bytes)}`),
      `${(large.ms / small.ms).toFixed(1)}×`,
      `${(large.bytes / small.bytes).toFixed(1)}×`
    ])
  )

/** What one case of the bounds took at one size. */
export const cost = ({ failure, ms, bytes, needsLargerHeap }) =>
  failure ?? `${(ms / 1000).toFixed(2)} s, ${megabytes(bytes)}${needsLargerHeap ? ' †' : ''}`

/** How much of the bound, a second and 100 MB for each megabyte, a case takes at its worse size. */
const shareOfBound = ({ costs }) =>
  Math.max(
    ...costs.map(({ failure, ms, bytes }, at) =>
      failure ? Infinity : Math.max(ms / 1000, bytes / 1e8) / 10 ** at
    )
  )

export const worstOf = (results) =>
  results.reduce((a, b) => (shareOfBound(b) > shareOfBound(a) ? b : a))

export const boundsTable = (results) =>
  table(
    ['Format', 'Cases', 'The worst', '1 MB', '10 MB'],
    [...new Set(results.map(({ format }) => format))].map((format) => {
      const own = results.filter((each) => each.format === format)
      const worst = worstOf(own)
      return [format, own.length, worst.name, ...worst.costs.map(cost)]
    })
  )

const streamLine = ({ bytes, values, seconds, heap, rss }, noun) =>
  `${megabytes(bytes)} in ${values.toLocaleString('en')} ${noun} took ${seconds.toFixed(1)} s. The heap peaked at ` +
  `${megabytes(heap[0])} in the first half and ${megabytes(heap[1])} in the second, and the process at ${megabytes(rss)}.`

export const markdown = ({ machine, races, scaling, streams, sizes }) =>
  [
    machine,
    summary(races),
    '![Speed against the fastest peer, for each workload](performance.svg)',
    ...againstPeers(races).flatMap(([name, rows]) => [
      `### ${titles[name]}`,
      raceTable(rows),
      ...(name === 'everyday' ? [`### ${titles.otherJobs}`, otherJobsTable(races.everyday)] : [])
    ]),
    '### Ten times the size',
    scalingTable(scaling),
    '### A long stream',
    streamLine(streams.messages, 'messages'),
    streamLine(streams.array, 'items of one JSON array'),
    '### Bundle size',
    table(
      ['A struct of a string, an int and a boolean', 'Minified and gzipped'],
      Object.entries(sizes).map(([name, size]) => [name, `${size.toLocaleString('en')} bytes`])
    )
  ].join('\n\n')

export const svg = ({ races }) =>
  chart(
    againstPeers(races).map(([name, rows]) => ({
      title: titles[name],
      rows: Object.entries(rows).map(([cell, row]) => [
        cell,
        Object.fromEntries(
          modes.filter((mode) => mode in row).map((mode) => [mode, ratio(row, mode)])
        )
      ])
    }))
  )
