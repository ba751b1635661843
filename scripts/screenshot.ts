// `npm run playground:screenshot`: remakes the README's picture of the playground.
import fs from 'node:fs'
import { PNG } from 'pngjs'
import { pointAt, visit } from '../__tests__/playground/browser.js'
import { launch } from '../__tests__/support/chromium.mjs'
import { buildSite } from '../playground/server/build.js'
import { serve } from '../playground/server/serve.js'

/** The picture ships in the package, and flat colours deflate best without filters. */
const repack = (file: Buffer): Buffer =>
  PNG.sync.write(PNG.sync.read(file), { colorType: 2, filterType: 0, deflateStrategy: 0 })

const main = async (): Promise<void> => {
  const site = await buildSite()
  const browser = await launch()
  const server = await serve(site, 0)
  try {
    await visit(browser, server.url, async (page) => {
      await page.setViewportSize({ width: 1280, height: 790 })
      await pointAt(page, '06 43 55 50')
      fs.writeFileSync('docs/playground.png', repack(await page.screenshot()))
    })
  } finally {
    server.close()
    await browser.close()
  }
}

void main()
