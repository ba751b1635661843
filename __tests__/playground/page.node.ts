// The playground in Chromium.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import { after, before, test } from 'node:test'
import type { Browser, Page } from 'playwright-core'
import { PNG } from 'pngjs'
import { buildSite } from '../../playground/server/build.js'
import { serve, type Server } from '../../playground/server/serve.js'
import { launch } from '../support/chromium.mjs'
import { click, drop, paste, pasteOnly, pointAt, settled, text, texts, visit } from './browser.js'

let server: Server
let browser: Browser

before(async () => {
  server = await serve(await buildSite(), 0)
  browser = await launch()
})
after(async () => {
  server?.close()
  await browser?.close()
})

const onPage = (name: string, use: (page: Page) => Promise<void>) =>
  test(name, () => visit(browser, server.url, use))

const IMPORTS = `import * as C from 'transcodec'\n`

const problems = (page: Page) => texts(page, '#problems .message')
const marks = (page: Page, id: string) => texts(page, `#${id} .cm-lintRange-error`)
const hex = async (page: Page) => (await text(page, '#hex')).trim()

const noteOf = (page: Page, path: string) =>
  text(page, `#fields div:has(.path:text-is("${path}")) .note`)

const enter = async (page: Page, code: string, value: string): Promise<void> => {
  await pasteOnly(page, 'code', IMPORTS + code)
  await paste(page, 'value', value)
}

const picture = (width: number, height: number): Buffer => {
  const png = new PNG({ width, height })
  png.data = randomBytes(png.data.length)
  return PNG.sync.write(png, { filterType: 0 })
}

const pick = async (page: Page, name: string, buffer: Buffer): Promise<void> => {
  const chooser = page.waitForEvent('filechooser')
  await page.getByRole('button', { name: 'Open or drop a file' }).press('Enter')
  await (await chooser).setFiles({ name, buffer, mimeType: 'application/octet-stream' })
  await page.locator('#file-name', { hasText: name }).waitFor()
  await settled(page)
}

// Values and errors

onPage('a bad value shows its error at its place, and once mended its bytes', async (page) => {
  await page.locator('#value .cm-content').getByText('2', { exact: true }).dblclick()
  await page.keyboard.type('200')
  await settled(page)
  assert.deepEqual(await problems(page), ['items[0].quantity: expected 1 to 99, found 200'])
  assert.deepEqual(await marks(page, 'value'), ['200'])
  assert.equal(await hex(page), '')

  // An error in the list selects its value.
  await page.locator('#problems button').click()
  await page.keyboard.type('42')
  await settled(page)
  assert.deepEqual(await problems(page), [])
  assert.deepEqual(await marks(page, 'value'), [])
  assert.match(await hex(page), /^a4 10 .* 05 54 45 41 2d 37 2a 06 /)
})

onPage('a missing field is marked at its object, and an unknown one at its key', async (page) => {
  await enter(
    page,
    `const A = C.list(C.struct({ a: C.int }, { unknownKeys: 'reject' }))`,
    '[{}, {"a": 1, "b\\n": 2}]'
  )
  assert.equal((await problems(page)).length, 2)
  assert.deepEqual(await marks(page, 'value'), ['{', '"b\\n"'])
})

onPage('bad JSON is marked at its line and column', async (page) => {
  await paste(page, 'value', '{\n  "id": oops\n}')
  assert.match((await problems(page)).join(), /\(line 2, column 9\)$/)
  assert.deepEqual(await marks(page, 'value'), ['oops'])
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.press('Delete')
  await settled(page)
  assert.match((await problems(page)).join(), /^input ended/)
})

onPage('each format has its size and a bar, and the codec its schema', async (page) => {
  await enter(page, 'const A = C.struct({ a: C.short })', '{"a": 1}')
  assert.deepEqual(await texts(page, '.format pre'), [
    '00 01',
    'a1 61 61 01',
    '81 a1 61 01',
    '0a 00 00 02 00 01 61 00 01 00',
    '{a:1s}',
    '{"a":1}'
  ])
  const sizes = [2, 4, 4, 10, 6, 7]
  assert.deepEqual(
    await texts(page, '.size'),
    sizes.map((size) => `${size} bytes`)
  )
  assert.deepEqual(
    await page.locator('.bar').evaluateAll((bars) => bars.map((bar) => bar.style.width)),
    sizes.map((size) => `${size * 10}%`)
  )
  assert.match(await text(page, '#schema .cm-content'), /"maximum": 32767/)
})

onPage('a format that cannot write the value says so, and the others show', async (page) => {
  await enter(page, 'const A = C.struct({ a: C.list(C.nullable(C.int)) })', '{"a": [null]}')
  assert.deepEqual(await texts(page, '.refused .name'), ['NBT', 'SNBT'])
  assert.match((await texts(page, '.refused .bad'))[0], /^a\[0\]: .*null/)
  assert.deepEqual(await texts(page, 'summary .name'), ['Binary', 'CBOR', 'MessagePack', 'JSON'])
  assert.equal(await hex(page), '01 00')
})

onPage('each preset is written in every format', async (page) => {
  const names = await texts(page, '#presets button')
  const dumps = new Set<string>()
  for (const name of names) {
    await click(page, name)
    assert.deepEqual(await problems(page), [], name)
    assert.equal((await texts(page, '.size')).length, 6, name)
    assert.match(await text(page, '#schema .cm-content'), /"\$schema"/, name)
    dumps.add(await hex(page))
  }
  assert.equal(dumps.size, 4)
})

// The hex dump

onPage('pointing at a byte lights its field', async (page) => {
  await pointAt(page, '05 54 45 41')
  assert.deepEqual(await texts(page, '#hex .lit'), ['05 54 45 41 2d 37'])
  assert.deepEqual(await texts(page, '#fields .lit span'), ['23', 'items[0].sku', '"TEA-7"'])
  assert.deepEqual(await texts(page, '#value .lit'), ['"TEA-7"'])
  await page.locator('h1').hover()
  assert.deepEqual(await texts(page, '.lit'), [])
})

onPage('the value scrolls to the part that is lit', async (page) => {
  await enter(page, 'const A = C.list(C.byte)', JSON.stringify([...Array(60).keys()], null, 2))
  await pointAt(page, '01')
  await page.waitForFunction(() => {
    const editor = document.getElementById('value')
    const lit = editor?.shadowRoot?.querySelector('.lit')
    return editor && lit && lit.getBoundingClientRect().top > editor.getBoundingClientRect().top
  })
})

onPage('the value can be replaced while a part of it is lit', async (page) => {
  await pointAt(page, '05 54 45 41')
  await paste(page, 'value', '1')
  assert.deepEqual(await marks(page, 'value'), ['1'])
  assert.deepEqual(await texts(page, '.lit'), [])
})

onPage('the keyboard alone reaches the fields, past both editors', async (page) => {
  const focused = page.locator('#fields:focus')
  for (let i = 0; i < 30 && (await focused.count()) === 0; i++) await page.keyboard.press('Tab')
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('ArrowDown')
  assert.deepEqual(await texts(page, '#fields .lit .path'), ['status'])
  assert.deepEqual(await texts(page, '#hex .lit'), ['01'])
})

onPage('a narrow window does not scroll sideways', async (page) => {
  await page.setViewportSize({ width: 360, height: 640 })
  await click(page, 'PNG file')
  await drop(page, `${'a long name '.repeat(9)}.png`, picture(2, 2))
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth))
})

// Code

onPage("the README's example runs as it stands", async (page) => {
  const [, example] = /^```ts\n([^]*?)^```/m.exec(fs.readFileSync('README.md', 'utf8')) ?? []
  await paste(page, 'code', example)
  assert.deepEqual(await texts(page, '.source:text-is("Code")'), [])
  assert.notEqual(await text(page, '#printed'), '')
})

onPage('code may have types, await, Buffer and any of its codecs chosen', async (page) => {
  await enter(
    page,
    `import * as O from 'fp-ts/lib/Option.js'
    import * as t from 'io-ts'
    enum Level { Low, High }
    const Wide: C.Codec<number> = C.int
    const Narrow = await Promise.resolve(C.byte)
    console.log(O.some(1n), Level.High, t.string.name, Buffer.from('AQI=', 'base64').toString('hex'))`,
    '7'
  )
  assert.equal(await text(page, '#printed'), '{ _tag: "Some", value: 1n } 1 string 0102\n')
  assert.equal(await hex(page), '07')
  await page.getByLabel('Use').selectOption('Wide')
  await settled(page)
  assert.equal(await hex(page), '00 00 00 07')
})

onPage('the console shows dates in UTC, and quotes odd keys', async (page) => {
  await enter(page, `console.log({ 'a b': new Date(0) }, new Date(NaN)); const A = C.byte`, '1')
  assert.equal(await text(page, '#printed'), '{ "a b": 1970-01-01T00:00:00.000Z } Invalid Date\n')
})

onPage('every entry of the package can be imported', async (page) => {
  const imports = fs
    .readdirSync('src')
    .filter((file) => /^[A-Z]\w*\.ts$/.test(file))
    .map((file) => `import 'transcodec/${file.slice(0, -3)}'\n`)
  await enter(page, `${imports.join('')}export default C.byte`, '1')
  assert.deepEqual(await problems(page), [])
})

onPage('faults of the code are shown at their lines', async (page) => {
  for (const [code, message, marked] of [
    ['const A = C.struct({ a: ) })', /^SyntaxError: .*\(line 2, column 25\)$/, [')']],
    ['\nC.range(5, 1)', /^RangeError: .*\(line 3\)$/, ['C.range(5, 1)']],
    [`import 'node:fs'`, /no module "node:fs".*\(line 2\)$/, [`import 'node:fs'`]],
    ['throw 1', /^The code threw: 1$/, []],
    ['const a = 1', /declares no codec/, []]
  ] as const) {
    await paste(page, 'code', IMPORTS + code)
    assert.match((await problems(page)).join(), message)
    assert.deepEqual(await marks(page, 'code'), marked)
  }
})

onPage('code that hangs is stopped, and the page goes on', async (page) => {
  const spawned: Array<Promise<unknown>> = []
  page.on('worker', (worker) => spawned.push(new Promise((end) => worker.once('close', end))))
  await enter(page, 'const A = C.refine(() => { for (;;); }, "")(C.byte)', '1')
  assert.match((await problems(page)).join(), /^The code was stopped/)
  await paste(page, 'code', 'while (true) {}')
  assert.match((await problems(page)).join(), /^The code was stopped/)
  assert.ok(spawned.length > 0)
  await Promise.all(spawned)

  await paste(page, 'code', `${IMPORTS}const A = C.byte`)
  assert.deepEqual(await problems(page), [])
  assert.equal(await hex(page), '01')
})

onPage('a run leaves nothing to the next', async (page) => {
  const code = 'console.log(globalThis.seen); globalThis.seen = 1; postMessage(0); const A = C.byte'
  await enter(page, code, '1')
  await paste(page, 'value', '2')
  assert.equal(await text(page, '#printed'), 'undefined\n')
  assert.equal(await hex(page), '02')
})

onPage('markup is shown as text', async (page) => {
  const markup = '<img src=x><b>bold</b>'
  const showsIn = async (...selectors: Array<string>): Promise<void> => {
    for (const selector of selectors)
      assert.ok((await texts(page, selector)).join().includes(markup), selector)
    assert.equal(await page.locator('img[src=x], b').count(), 0)
  }
  const code = `console.log('${markup}'); const A = C.struct({ '${markup}': C.string })`
  await enter(page, code, `{"${markup}": "${markup}"}`)
  await showsIn('#printed', '.path', '.note', '.glance', '.format pre', '#schema .cm-content')
  await paste(page, 'value', `{"${markup}": 1}`)
  await page.locator('#value .cm-lintRange-error').hover()
  await page.locator('.cm-diagnosticText').waitFor()
  await showsIn('#problems', '.cm-diagnosticText')
  await paste(page, 'code', `throw new Error('${markup}')`)
  await showsIn('#problems')
  await drop(page, markup, Uint8Array.of(1))
  await showsIn('#file-name')
})

onPage('neither the code nor the page reaches another server', async (page) => {
  let requests = 0
  const other = http.createServer((_, response) => {
    requests++
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end()
  })
  await once(other.listen(0, '127.0.0.1'), 'listening')
  try {
    const url = `http://127.0.0.1:${(other.address() as AddressInfo).port}/`
    await paste(page, 'code', `await fetch('${url}')`)
    assert.match((await problems(page)).join(), /Failed to fetch/)
    await paste(page, 'code', `await eval('import("${url}")')`)
    assert.match((await problems(page)).join(), /Failed to fetch/)
    await assert.rejects(page.evaluate((url) => fetch(url), url))
    assert.equal(requests, 0)
  } finally {
    other.close()
  }
})

// Files

onPage('a dropped picture is explained, and closing it brings the value back', async (page) => {
  await click(page, 'PNG file')
  await drop(page, 'noise.png', picture(31, 17))
  assert.deepEqual(await problems(page), [])
  assert.match(await hex(page), /^89 50 4e 47 0d 0a 1a 0a /)
  assert.equal(await noteOf(page, 'chunks[0].width'), '31')
  assert.match(await text(page, '#file-value .cm-content'), /"height": 17/)
  await click(page, 'Close file')
  assert.equal(await noteOf(page, 'chunks[0].width'), '1')
})

onPage('a picture that the codec cannot read stays open for the PNG example', async (page) => {
  await drop(page, 'noise.png', picture(3, 2))
  assert.deepEqual(await texts(page, '#problems .source'), ['File'])
  assert.match(await text(page, '#file-value .cm-content'), /choose the example "PNG file"/)
  await click(page, 'PNG file')
  assert.equal(await noteOf(page, 'chunks[0].width'), '3')
  await click(page, 'Order')
  assert.equal(await noteOf(page, 'id'), '1042')
})

onPage('a damaged picture is explained up to its fault', async (page) => {
  const file = picture(4, 4)
  file[19] ^= 1
  await click(page, 'PNG file')
  await drop(page, 'damaged.png', file)
  assert.match((await problems(page)).join(), /^chunks\[0\]: expected the checksum .*offset 29/)
  assert.equal(await noteOf(page, 'chunks[0].height'), '4')
  assert.equal(await text(page, '#fields .failed .offset'), '29')
})

onPage('a large file from the picker is explained in a bounded number of rows', async (page) => {
  await click(page, 'PNG file')
  await pick(page, 'large.png', picture(1500, 1000))
  assert.equal(await noteOf(page, 'chunks[0].width'), '1500')
  assert.match(await text(page, '#file-value .cm-content'), /explained, but not converted/)

  await paste(
    page,
    'code',
    `${IMPORTS}import * as Binary from 'transcodec/Binary'
    const Pairs = Binary.many(C.tuple(Binary.uint8, Binary.uint8))`
  )
  await pick(page, 'pairs.bin', randomBytes(20_000))
  assert.deepEqual(await problems(page), [])
  assert.equal(await page.locator('#fields div').count(), 501)
})
