// The built package on Cloudflare Workers. Run `npm run build` first.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { after, before, describe, test } from 'node:test'
import { consumer, root } from './consumer.mjs'
import { runInWorkerd } from './workerd.mjs'

const user = consumer()

before(() => {
  fs.mkdirSync(path.join(user.folder, 'node_modules'))
  fs.symlinkSync(root, path.join(user.folder, 'node_modules/transcodec'), 'junction')
})

after(user.remove)

for (const [date, atStartUp] of [
  ['2025-06-01', true],
  ['2024-09-01', false]
]) {
  describe(`compile, with the compatibility date ${date}`, () => {
    let report

    before(() => {
      report = runInWorkerd(user, 'workerCompile.mjs', date)
    })

    test(`the host generates code ${atStartUp ? 'at start-up alone' : 'at no time'}`, () =>
      assert.deepEqual(report.canGenerate, { atStartUp, later: false }))

    test('the plain codec takes the good input, refuses the bad, and runs no generated code', () => {
      const { results, generated } = report.plain
      assert.deepEqual(results['Derive.is'], [true, false])
      for (const name of report.names.filter((name) => /code$|Value$/.test(name)))
        assert.deepEqual(
          results[name].map(({ _tag }) => _tag),
          ['Right', 'Left'],
          name
        )
      assert.deepEqual(generated, [])
    })

    for (const [kind, title] of [
      ['boundEarly', 'bound at start-up'],
      ['boundLate', 'compiled at start-up and bound later'],
      ['compiledLate', 'compiled later']
    ]) {
      test(`functions that are ${title} give the plain results`, () =>
        assert.deepEqual(report[kind].results, report.plain.results))
    }

    test('functions that are bound at start-up run generated code, if the host allowed it', () =>
      assert.deepEqual(report.boundEarly.generated, atStartUp ? report.names : []))
  })
}

for (const [date, hasTags] of [
  ['2025-06-01', true],
  ['2024-09-01', false],
  ['2023-01-01', false]
]) {
  test(`web classes are known with the compatibility date ${date}`, () =>
    assert.deepEqual(runInWorkerd(user, 'workerClasses.mjs', date), {
      hasTags,
      params: Array(4).fill({ page: 2 }),
      header: { Page: 2 },
      file: 'page: expected int, found a file',
      url: '"https://example.com/"',
      asStructs: ['URLSearchParams', 'FormData', 'Headers', 'Headers'].map(
        (name) => `expected a map, found an instance of ${name}; Params reads that`
      ),
      asData: ['URL', 'File', 'Blob', 'ReadableStream'].map(
        (name) => `expected a tree, found an instance of ${name}`
      ),
      ownObjects: [{ page: 2 }, { page: 2 }, {}],
      ownData: '{"page":2}',
      streamed: [1, 2, 1, 2]
    }))
}
