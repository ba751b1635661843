import fs from 'node:fs'
import path from 'node:path'

// The public test files are read where they are: some may not be redistributed.
const root = process.env.TRANSCODEC_TEST_DATA ?? path.join(__dirname, '../../../shared')

export const sharedBytes = (file: string) => new Uint8Array(fs.readFileSync(path.join(root, file)))

export const sharedJson = (file: string) =>
  JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'))

export const sharedFiles = (folder: string) => fs.readdirSync(path.join(root, folder)).sort()
