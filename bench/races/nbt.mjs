import assert from 'node:assert'
import fs from 'node:fs'
import path from 'node:path'
import zlib from 'node:zlib'
import * as nbtify from 'nbtify'
import prismarine from 'prismarine-nbt'
import * as Nbt from '../../dist/esm/Nbt.js'
import { chosen, race } from '../measure.mjs'
import { right } from '../transcodec.mjs'
import { mapValues } from '../workloads.mjs'

const data = process.env.TRANSCODEC_TEST_DATA ?? path.join(import.meta.dirname, '../../../shared')
const folder = path.join(data, 'corpus/nbt')

const format = { rootName: true, endian: 'big', compression: null, bedrockLevel: false }
const read = Nbt.read({ dialect: 'java', compression: 'none' })
const write = Nbt.write()

const libraries = {
  plain: { read: (bytes) => right(read(bytes)), write: (file) => right(write(file)) },
  'prismarine-nbt': {
    read: (bytes) => prismarine.parseUncompressed(bytes, 'big'),
    write: (file) => prismarine.writeUncompressed(file, 'big')
  },
  nbtify: { read: (bytes) => nbtify.read(bytes, format), write: (file) => nbtify.write(file) }
}

export default async () => {
  if (!fs.existsSync(folder)) return undefined
  const files = JSON.parse(fs.readFileSync(path.join(folder, 'index.json'), 'utf8'))
    .filter(({ dialect, tags }) => dialect === 'java' && tags > 300)
    .map(({ file, compression }) => {
      const stored = fs.readFileSync(path.join(folder, file))
      return [file, compression === 'none' ? stored : zlib.unzipSync(stored)]
    })
  const rows = {}
  for (const [name, bytes] of chosen(Object.fromEntries(files))) {
    const trees = {}
    for (const [library, { read }] of Object.entries(libraries)) trees[library] = await read(bytes)
    // prismarine-nbt misreads modified UTF-8, so its output may be a few bytes longer.
    const check = (library) => (written) =>
      assert(
        bytes.equals(written) || (library === 'prismarine-nbt' && written.length > bytes.length)
      )
    rows[`${name}, read`] = await race(
      mapValues(libraries, ({ read, write }, library) => ({
        run: read,
        input: bytes,
        check: async (tree) => check(library)(await write(tree))
      }))
    )
    rows[`${name}, write`] = await race(
      mapValues(libraries, ({ write }, library) => ({
        run: write,
        input: trees[library],
        check: check(library)
      }))
    )
  }
  return rows
}
