// Runs a script in headless Chromium under a strict content security policy.
import { once } from 'node:events'
import http from 'node:http'
import { launch } from '../support/chromium.mjs'

const policy = "default-src 'none'; script-src 'self'"

const listener = `globalThis.violations = []
addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI))`

/** What the script left in `globalThis.result`, and the violations that the browser reported. */
export const runInBrowser = async (script) => {
  const files = {
    '/': [
      'text/html',
      '<script src="/listener.js"></script><script type="module" src="/main.js"></script>'
    ],
    '/listener.js': ['text/javascript', listener],
    '/main.js': ['text/javascript', script]
  }
  const server = http.createServer(({ url }, response) => {
    const [type, body] = files[url] ?? ['text/plain', '']
    response
      .writeHead(200, {
        'content-type': `${type}; charset=utf-8`,
        'content-security-policy': policy,
        // These two isolate the page, which gives it SharedArrayBuffer.
        'cross-origin-opener-policy': 'same-origin',
        'cross-origin-embedder-policy': 'require-corp'
      })
      .end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const browser = await launch()
  try {
    const page = await browser.newPage()
    const errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    await page.goto(`http://127.0.0.1:${server.address().port}/`)
    // Violations are reported in a later task than the one that caused them.
    await page.waitForTimeout(300)
    return {
      errors,
      ...(await page.evaluate(() => ({
        result: globalThis.result,
        violations: globalThis.violations
      })))
    }
  } finally {
    await browser.close()
    server.close()
  }
}
