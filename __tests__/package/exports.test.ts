// A pattern in `exports` would make editors offer the internal modules, so each entry is listed.
import fs from 'node:fs'
import path from 'node:path'

const root = path.join(__dirname, '../..')

const filesOf = (entry: string) => ({
  import: `./dist/esm/${entry}.js`,
  require: `./dist/cjs/${entry}.js`
})

test('package.json exports each entry of src, and no other module', () => {
  const entries = fs
    .readdirSync(path.join(root, 'src'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => path.basename(file, '.ts'))
  expect(JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8')).exports).toEqual({
    '.': filesOf('index'),
    ...Object.fromEntries(entries.map((entry) => [`./${entry}`, filesOf(entry)])),
    './package.json': './package.json'
  })
})
