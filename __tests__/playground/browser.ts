/** Serves the playground, and drives it in headless Chromium as a user would. */
import assert from 'node:assert/strict'
import type { Browser, Page } from 'playwright-core'

/** No test is about time; this only ends one that hangs. */
const PATIENCE = 120_000

/** Waits until the page shows the outcome of the last change. */
export const settled = (page: Page): Promise<void> =>
  page.locator('#results[aria-busy=false]').waitFor()

/** Opens the page for `use`, and fails if it throws or logs an error, as it does for its policy. */
export const visit = async (
  browser: Browser,
  url: string,
  use: (page: Page) => Promise<void>
): Promise<void> => {
  const page = await browser.newPage({ viewport: { width: 1280, height: 860 } })
  try {
    const errors: Array<string> = []
    page.setDefaultTimeout(PATIENCE)
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => {
      if (message.type() === 'error' && message.location().url.endsWith('/page.js'))
        errors.push(message.text())
    })
    await page.goto(url)
    await settled(page)
    await use(page)
    assert.deepEqual(errors, [])
  } finally {
    await page.close()
  }
}

/** Pastes `text` over all that an editor holds, and does not wait for the outcome. */
export const pasteOnly = async (page: Page, id: 'code' | 'value', text: string): Promise<void> => {
  const editor = page.locator(`#${id} .cm-content`)
  await editor.press('ControlOrMeta+a')
  await editor.evaluate((target, text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', text)
    target.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  }, text)
}

/** Pastes `text` over all that an editor holds. */
export const paste = async (page: Page, id: 'code' | 'value', text: string): Promise<void> => {
  await pasteOnly(page, id, text)
  await settled(page)
}

/** Clicks the button of this name. */
export const click = async (page: Page, name: string): Promise<void> => {
  await page.getByRole('button', { name, exact: true }).click()
  await settled(page)
}

/** Moves the pointer to the first byte of the field that has these bytes. It may span two lines. */
export const pointAt = async (page: Page, hex: string): Promise<void> => {
  const { x, y } = await page
    .locator('#hex span', { hasText: hex })
    .evaluate((field) => field.getClientRects()[0].toJSON() as { x: number; y: number })
  await page.mouse.move(x + 8, y + 8)
}

/** Drops a file on the editor of the code. */
export const drop = async (page: Page, name: string, bytes: Uint8Array): Promise<void> => {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([Uint8Array.from(bytes)], name))
      return transfer
    },
    { name, bytes: [...bytes] }
  )
  await page.dispatchEvent('#code .cm-content', 'drop', { dataTransfer })
  await settled(page)
}

/** The text of each element that a selector finds. */
export const texts = (page: Page, selector: string): Promise<Array<string>> =>
  page.locator(selector).allTextContents()

/** The text of the one element that a selector finds, once it is there. */
export const text = async (page: Page, selector: string): Promise<string> =>
  (await page.locator(selector).textContent()) ?? ''
