// The long project: the random tests again, each with its full sample.
const fs = require('node:fs')
const path = require('node:path')
const quick = require('./jest.config.js')

const tests = path.join(__dirname, '__tests__')

const isRandom = (file) =>
  file.startsWith(`laws${path.sep}`) ||
  fs.readFileSync(path.join(tests, file), 'utf8').includes('/support/runs.js')

module.exports = {
  ...quick,
  displayName: 'long',
  globals: { fullSample: true },
  testMatch: fs
    .readdirSync(tests, { recursive: true })
    .filter((file) => !file.startsWith(`consumers${path.sep}`))
    .filter((file) => file.endsWith('.test.ts') && isRandom(file))
    .map((file) => `<rootDir>/__tests__/${file.replaceAll(path.sep, '/')}`)
}
