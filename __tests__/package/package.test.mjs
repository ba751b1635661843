// The built package, as its users meet it. Run `npm run build` first.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { after, before, describe, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { transformSync } from 'esbuild'
import { brokenLinksOf, examplesOf, pagesIn } from '../../scripts/manual.mjs'
import { report, reportFile } from './api.mjs'
import { runInBrowser } from './browser.mjs'
import { consumer, entries, root, run, sourceOf, specifierOf, tool } from './consumer.mjs'
import { editorOn } from './editor.mjs'
import { node26For } from './node26.mjs'
import { bundle, programs, sizeOf } from './sizes.mjs'
import {
  checkBytesAndTimes,
  checkDefaults,
  checkWithNewest,
  compileAcrossPackages,
  complaintsAbout,
  installCompiler,
  shownTypes
} from './types.mjs'

const user = consumer()
let tarball

before(() => {
  const packed = run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', user.folder)
  tarball = path.join(user.folder, packed.trim().split('\n').at(-1))
  user.install(tarball, 'fp-ts@2', 'io-ts@2', 'fast-check@4')
})

after(user.remove)

const expectExampleRuns = ({ write, node }) => {
  const source = fs.readFileSync(path.join(root, 'examples/start.ts'), 'utf8')
  for (const [format, file] of [
    ['esm', 'start.mjs'],
    ['cjs', 'start.cjs']
  ]) {
    const output = node(write(file, transformSync(source, { loader: 'ts', format }).code))
    assert.match(output, /03 41 64 61 00 00 00 24 00 00\n[^]*age: expected 0 to 150, found 200/)
  }
}

test('the example runs from the tarball, under import and require', () => expectExampleRuns(user))

test('the example runs from a git URL, without the optional peers', (context) => {
  const other = consumer()
  context.after(other.remove)
  other.install(`git+${pathToFileURL(root)}`)
  expectExampleRuns(other)
})

const expectEntriesAgree = ({ write, node }) => {
  const script = `import assert from 'node:assert/strict'
    import { createRequire } from 'node:module'
    const require = createRequire(import.meta.url)
    for (const name of ${JSON.stringify(entries.map(specifierOf))}) {
      assert.deepEqual(Object.keys(await import(name)), Object.keys(require(name)).sort())
    }
    assert.throws(() => require('transcodec/internal/run/run'), { code: 'ERR_PACKAGE_PATH_NOT_EXPORTED' })
    const C = await import('transcodec')
    const mixed = C.compile(C.struct({ a: require('transcodec').optional(require('transcodec').int) }))
    console.log(require('transcodec/Json').encode(mixed)({}).right, C.draw(require('transcodec/Binary').encode(mixed)({ a: '' }).left))`
  assert.equal(node(write('entries.mjs', script)), '{} a: expected int, found ""\n')
}

test('each entry has the same exports under import and require, and internals are hidden', () =>
  expectEntriesAgree(user))

/** Runs a file of `programs` in a consumer, and gives what it printed. */
const runProgram = ({ write, node }, file) => node(write(file, sourceOf(file)))

test('arbitraries generate and shrink with fast-check 4', () =>
  assert.match(runProgram(user, 'arbitrary.mjs'), /^4\./))

test('web streams decode', () => void runProgram(user, 'webStream.mjs'))

test('a CommonJS suite runs under Jest, with no transform', () => {
  user.write('suite/entries.json', entries.map(specifierOf))
  user.write('suite/suite.test.js', sourceOf('jestSuite.cjs'))
  user.node(tool('jest'), '--config', user.write('suite/jest.json', { transform: {} }))
})

for (const version of ['5.4', '7']) {
  describe(`TypeScript ${version}`, () => {
    let tsc

    before(() => {
      user.install('expect-type@1')
      tsc = installCompiler(user, version)
    })

    test('reads the types of written bytes and of times', () => checkBytesAndTimes(user, tsc))

    test('takes the defaults that fit a codec, and no others', () => checkDefaults(user, tsc))

    test('names both types when a default does not fit', () => {
      const complaints = complaintsAbout(user, tsc, [
        'pipe(C.array(C.string), C.withDefault(() => new Date()))',
        'pipe(C.array(C.string), C.fallback(() => new Date()))',
        'pipe(C.array(C.string), C.recover(() => right(new Date())))',
        'C.withDefault(() => new Date())(C.array(C.string))'
      ])
      assert.equal(complaints.length, 4)
      for (const complaint of complaints) {
        assert.match(complaint, /\bDate\b/)
        assert.match(complaint, /string\[\]/)
      }
    })
  })
}

describe('an editor', () => {
  const specifiers = entries.map(specifierOf)

  for (const resolution of ['node10', 'node16', 'bundler']) {
    test(`finds every entry under ${resolution} resolution`, () => {
      const imports = [...specifiers, 'transcodec/index'].map(
        (specifier, index) => `export * as entry${index} from '${specifier}'`
      )
      assert.deepEqual(editorOn(user, resolution, imports.join('\n')).errors(), [])
      assert.match(
        editorOn(user, resolution, "export * from 'transcodec/Gone'").errors().join(),
        /Cannot find module/
      )
    })
  }

  // node10 does not read `exports`, so no package can hide a file from it.
  for (const resolution of ['node16', 'bundler']) {
    test(`offers imports from the entries alone under ${resolution} resolution`, () => {
      const offered = editorOn(user, resolution, "import 'transcodec'\n").offeredModules()
      const ours = offered.filter((specifier) => specifier.includes('transcodec'))
      assert.deepEqual(
        ours.filter((specifier) => !specifiers.includes(specifier)),
        []
      )
      assert.ok(ours.includes('transcodec') && ours.includes('transcodec/Json'), ours.join())
    })
  }
})

test('publint and attw find nothing', () => {
  run(root, tool('publint'), 'run', tarball, '--strict')
  run(
    root,
    tool('attw'),
    tarball,
    '--entrypoints',
    ...entries.map((entry) => (entry === 'index' ? '.' : entry))
  )
})

for (const type of ['module', 'commonjs']) {
  test(`60 composed codecs keep their types across packages of type ${type}`, () => {
    assert.doesNotMatch(
      fs.readFileSync(compileAcrossPackages(user, type), 'utf8'),
      /\bany\b|internal/
    )
  })
}

test('types are shown by their members, through nested fields and unions', () => {
  const person = 'C.struct({ name: C.string, home: C.struct({ zip: C.int }) })'
  const codecs = [
    person,
    `pipe(${person}, C.omit('name'), C.partial)`,
    "C.struct({ pet: C.sum('type')({ cat: C.struct({ lives: C.int }) }) })",
    'C.list(C.union(C.string, C.struct({ ok: C.literal(true) })))'
  ]
  assert.deepEqual(shownTypes(user, codecs), [
    '{ name: string; home: { zip: number; }; }',
    '{ home?: { zip: number; } | undefined; }',
    '{ pet: { type: "cat"; lives: number; }; }',
    'readonly (string | { ok: true; })[]'
  ])
})

test('the public API is that of the committed report', () => {
  assert.equal(report(), fs.readFileSync(reportFile, 'utf8'))
  assert.doesNotMatch(report(), /\bany\b/)
})

test('a struct of three fields bundles to under 20 kB, with no compiler', () => {
  for (const program of [programs.validating, programs.binary]) {
    const size = sizeOf(user.folder, program)
    assert.ok(size < 20_000, `${size} bytes`)
    assert.doesNotMatch(bundle(user.folder, program), /Function\(/)
  }
  assert.match(bundle(user.folder, programs.compiled), /Function\(/)
})

describe('the manual in the package', () => {
  const installed = path.join(user.folder, 'node_modules/transcodec')
  const readme = path.join(installed, 'README.md')

  test('has every page, and no generated reference', () => {
    assert.deepEqual(pagesIn(installed), pagesIn(root))
    assert.ok(!fs.existsSync(path.join(installed, 'docs/api')))
  })

  test('links only to files and headings that are in the package', () =>
    assert.deepEqual(
      pagesIn(installed).flatMap((page) => brokenLinksOf(installed, page)),
      []
    ))

  test('would be caught linking to a missing file, a missing heading or the outside', () => {
    const bad = ['gone.md', '#gone', '../package.json']
    const links = [...bad, '#a-title', 'page.md#a-title'].map((link) => `[text](${link})`)
    user.write('links/page.md', `# A \`title\`\n\n${links.join(' ')}`)
    assert.deepEqual(
      brokenLinksOf(path.join(user.folder, 'links'), 'page.md'),
      bad.map((link) => `page.md links to ${link}, which does not exist`)
    )
  })

  test("gives the bundle sizes of the README's example, to within 1 kB", () => {
    const text = fs.readFileSync(readme, 'utf8')
    const { code } = transformSync(examplesOf(readme)[0].code, { loader: 'ts' })
    for (const [claim, program] of [
      [/bundles to (\d+) kB/, code],
      [/shrinks to (\d+) kB/, code.replace(/fp-ts\/lib\/(\w+)\.js/g, 'fp-ts/$1')]
    ]) {
      const size = sizeOf(user.folder, program)
      assert.ok(Math.abs(size - claim.exec(text)[1] * 1000) <= 1000, `${claim}: ${size} bytes`)
    }
  })
})

test('Time.using and Time.date bring no polyfill into a bundle', () => {
  const program = (codecs) => `import * as Time from 'transcodec/Time'\nconsole.log(${codecs})`
  // Every implementation has this class, and the codecs do not mention it.
  const polyfill = /PlainYearMonth/
  assert.doesNotMatch(bundle(user.folder, program('Time.using(Temporal), Time.date')), polyfill)
  assert.match(bundle(user.folder, program('Time.instant')), polyfill)
})

const roundTrips = (wrap) => `import * as C from 'transcodec'
  import * as Binary from 'transcodec/Binary'
  import * as Json from 'transcodec/Json'
  import * as Nbt from 'transcodec/Nbt'
  const codec = ${wrap}(C.struct({ id: C.long, names: C.list(C.string), samples: C.doubleArray }))
  const value = { id: 2n ** 62n + 1n, names: ['Ada', 'é😀', '€'.repeat(400)], samples: new Float64Array(99).fill(0.1) }
  const show = (value) => [value.id, value.names, value.samples].join()
  globalThis.result = [[Binary], [Json], [Nbt, { compression: 'gzip' }]].map(([format, options]) =>
    show(format.decode(codec)(format.encode(codec, options)(value).right).right) === show(value))`

test('binary, JSON and gzipped NBT round-trip in a browser under a strict policy', async () => {
  const outcome = await runInBrowser(bundle(user.folder, roundTrips('')))
  assert.deepEqual(outcome, { errors: [], result: [true, true, true], violations: [] })
})

test('compile works there too, and its refused attempt is what the policy reports', async () => {
  const outcome = await runInBrowser(bundle(user.folder, roundTrips('C.compile')))
  assert.deepEqual(outcome, { errors: [], result: [true, true, true], violations: ['eval'] })
})

test('text is read there from shared and resizable buffers', async () => {
  const outcome = await runInBrowser(bundle(user.folder, sourceOf('sharedBuffers.mjs')))
  assert.deepEqual(outcome, { errors: [], result: [true], violations: [] })
})

test('where code generation is disabled, plain codecs never reach for it', () => {
  const spy = user.write(
    'spy.cjs',
    'globalThis.Function = new Proxy(Function, { construct: () => process.exit(1), apply: () => process.exit(1) })'
  )
  const main = user.write('plain.mjs', `${roundTrips('')}\nconsole.log(globalThis.result.join())`)
  assert.equal(
    user.node('--disallow-code-generation-from-strings', '-r', `./${spy}`, main),
    'true,true,true\n'
  )
})

describe('on Node 26, beside fast-check 5 and temporal-polyfill 1', () => {
  let modern

  before(() => {
    modern = consumer()
    modern.install(tarball, 'fp-ts@2', 'io-ts@2', 'fast-check@5', 'temporal-polyfill@1')
    const node = node26For(modern)
    modern.node = (...args) => run(modern.folder, node, ...args)
    assert.match(modern.node('--version'), /^v26\./)
  })

  after(() => modern.remove())

  test('the example runs, and the entries agree', () => {
    expectExampleRuns(modern)
    expectEntriesAgree(modern)
  })

  test('binary, JSON and gzipped NBT round-trip', () => {
    for (const wrap of ['', 'C.compile']) {
      const source = `${roundTrips(wrap)}\nconsole.log(globalThis.result.join())`
      assert.equal(modern.node(modern.write('trips.mjs', source)), 'true,true,true\n')
    }
  })

  test('Time.using works with native Temporal and with the polyfill', () =>
    void runProgram(modern, 'temporal.mjs'))

  test('arbitraries generate and shrink', () =>
    assert.match(runProgram(modern, 'arbitrary.mjs'), /^5\./))

  test('web streams decode', () => void runProgram(modern, 'webStream.mjs'))

  test('the types fit web APIs, each Temporal and fast-check', () => checkWithNewest(modern))
})
